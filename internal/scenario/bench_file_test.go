package scenario

import (
	"strings"
	"testing"
)

func TestMistakesInABench(t *testing.T) {
	const mme, enb = "device: {role: mme}\n", "device: {role: enb}\n"
	for yaml, want := range map[string]string{
		"plmn: 001-01":                        "a bench names its device",
		"device: mme":                         "1:9: device needs a role",
		"device: {role: enodeb}":              "1:16: unknown role",
		"device: {role: mme, s1_port: 0}":     "1:30: s1_port",
		"device: {role: enb, mmes: [a]}":      "under peers",
		mme + "tacs: []":                      "2:7: tacs is an empty list",
		mme + "margin: 5":                     "2:9:",
		mme + "features: {indication: true}":  `did you mean "indications"`,
		enb + "features: {indications: true}": "no feature of an eNB",
		mme + "snmp: {port: 162}":             "only the alarms of a CBC",
		mme + "air: {capture: a, paging_cycle: 1s, primary_paging_cycles: 1}": "only an eNB",
		enb + "hooks: {restart: {command: reboot now}}":                       "no shell reads it",
		enb + "hooks: {restart: {prompt: a, post: b}}":                        "exactly one of",
		enb + "hooks: {restart: {post: 'file:///a'}}":                         "http://",
		enb + "hooks: {restart: {prompt: 'Lock {cell}.'}}":                    "no placeholder {cell}",
		enb + "hooks: {reboot: {prompt: a}}":                                  "unknown hook",
	} {
		if _, err := ParseBench("bench.yaml", []byte(yaml)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", yaml, err, want)
		}
	}
}

func TestAChoiceNamesAPartOfItsExpectation(t *testing.T) {
	_, err := Parse("case.yaml", []byte(`network: {mmes: [{name: mme-a}]}
steps: [{expect: {node: cbc, event: recv, ies: {Cause: 16}, choice: [Couse]}}]`), nil)
	if err == nil || !strings.Contains(err.Error(), `did you mean "Cause"`) {
		t.Errorf("got %v", err)
	}
}

func FuzzParseBench(f *testing.F) {
	f.Add("device: {role: mme, name: Vendor MME 4.2, address: 127.0.0.1, transport: udp, udp_port: 9899}\nplmn: 001-01\ntacs: [1, 2, 3, 7]")
	f.Add("device: {role: enb, id: 1, cells: [{id: 1}]}\nhooks: {restart: {command: [a, b]}}\npeers: {mmes: [{bind: a}]}")
	f.Fuzz(func(t *testing.T, yaml string) {
		if bench, err := ParseBench("bench.yaml", []byte(yaml)); err == nil && len(bench.Peers.MMEs) == 0 {
			t.Error("a bench without an MME to play")
		}
	})
}
