package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/testkit/double"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// cbcSetup says how a CBC daemon and its bench differ from those of the guide.
type cbcSetup struct {
	// proxy, if set, stands between the CBC and an MME, and returns the UDP port to dial in place of the MME's.
	proxy func(b *testBench, mmePort uint16) uint16
	// capSettings replaces those of the CBC, and hook the bench's way of handing it a message.
	capSettings, hook string
	more              string // keys of the bench
	otherTrap         bool   // the bench awaits a trap that the CBC never sends
}

func withFault(fault double.Fault) cbcSetup {
	return cbcSetup{proxy: func(b *testBench, port uint16) uint16 { return double.Start(b, port, fault) }}
}

// cbc writes a bench, and starts a CBC that knows nothing but the plan.
func (b *testBench) cbc(s cbcSetup) *testBench {
	listened := []uint16{b.port, uint16(sparePort(b.T))}
	trapPort := sparePort(b.T)
	b.write("bench.yaml", `device: {role: cbc, transport: udp, response_timeout: 2s}
peers: {mmes: [{bind: 127.0.0.1, udp_port: %d}, {bind: 127.0.0.1, udp_port: %d, sbc_port: 29168}]}
features: {whole_network: true}
snmp: {bind: 127.0.0.1, port: %d, trap: 1.3.6.1.4.1.32473.29168.0.1}
hooks:
  cap: %s
  restart: {command: [pwslab, ctl, --state, state, restart, cbc]}
%s`, listened[0], listened[1], trapPort, cmp.Or(s.hook, `{command: [pwslab, ctl, --state, state, cap, "{file}"]}`), s.more)
	runIn(b.T, b.dir, "pwslab", "accept", "bench.yaml", "start-1", "--plan", "--out", "plan")
	dialled := slices.Clone(listened)
	for i := range dialled {
		if s.proxy != nil {
			dialled[i] = s.proxy(b, listened[i])
		}
	}
	if s.otherTrap {
		b.write("bench.yaml", "%s", strings.Replace(b.read("bench.yaml"), "32473.29168.0.1", "32473.1", 1))
	}
	b.write("cbc.yaml", `cell_plan: plan/cell-plan.csv
mmes: [{name: mme-a, pool: main, udp_port: %d}, {name: mme-b, pool: main, udp_port: %d}]
cbc: {response_timeout: 2s, snmp: {target: "127.0.0.1:%d"}}
cap: %s
`, dialled[0], dialled[1], trapPort, cmp.Or(s.capSettings, "{language: en, report: true, allow_nationwide: true}"))
	spawn(b, b.dir, nil, "cbc", "--config", "cbc.yaml", "--transport", "udp", "--control", "127.0.0.1:0", "--out", "device", "--state", "state", "--quiet")
	tail(b, filepath.Join(b.dir, "device", "events.jsonl"), "control API at", 1)
	return b
}

func (b *testBench) read(name string) string {
	data, err := os.ReadFile(filepath.Join(b.dir, name))
	must(b, err)
	return string(data)
}

// wantAllCancelled reads the CBC's own log, which the suite never sees.
func (b *testBench) wantAllCancelled() {
	b.Helper()
	live := map[int]bool{}
	for line := range strings.Lines(b.read("device/events.jsonl")) {
		var e struct {
			Event   string `json:"event"`
			Message string `json:"message"`
			ID      int    `json:"message_id"`
			Serial  int    `json:"serial"`
		}
		_ = json.Unmarshal([]byte(line), &e) // the last line may be half written
		if e.Event == "send" && e.Message == "WriteReplaceWarningRequest" {
			live[e.Serial] = true
			if e.ID != 4381 && e.ID != 4394 {
				b.Errorf("the CBC was made to send something other than an exercise: %s", line)
			}
		}
		if e.Event == "send" && e.Message == "StopWarningRequest" {
			delete(live, e.Serial)
		}
	}
	if len(live) > 0 {
		b.Errorf("the CBC never stopped the serial numbers %v", live)
	}
}

func casesForACBC(t *testing.T) (names []string) {
	b := newTestBench(t)
	b.write("bench.yaml", "device: {role: cbc}\nfeatures: {whole_network: true}\nhooks: {cap: {prompt: Send it.}, restart: {prompt: Restart it.}}\n")
	out, err := b.command("--list", "--json").Output()
	must(t, err)
	var listed []accept.Listed
	must(t, json.Unmarshal(out, &listed))
	for _, c := range listed {
		if !c.Applies {
			t.Errorf("%s does not apply: %s", c.Name, c.Reason)
		}
		names = append(names, c.Name)
	}
	return names
}

func TestAcceptOurOwnCBC(t *testing.T) {
	testenv.Long(t)
	names := casesForACBC(t)
	if len(names) < 50 || !slices.Contains(names, "start-13") {
		t.Errorf("want at least 50 cases, with start-13; got %q", names)
	}
	const daemons = 7
	tests := map[string]func(*testBench){}
	for first := range daemons {
		var share []string
		for i := first; i < len(names); i += daemons {
			share = append(share, names[i])
		}
		tests[fmt.Sprint("share ", first+1)] = func(b *testBench) {
			setup := cbcSetup{}
			if first == 0 {
				setup.more = "plmn: 310-410\ntacs: [98, 3, 500]\n"
			}
			b.cbc(setup).want(accept.Pass, "", share...)
			b.wantAllCancelled()
		}
	}
	together(t, tests)
}

func TestAcceptCatchesTheFaultsOfOtherCBCs(t *testing.T) {
	tests := map[string]func(*testBench){}
	for _, row := range []struct {
		name, testCase, clause string
		setup                  cbcSetup
	}{
		{"C1", "text-in-ucs2", "TS 23.038 5", withFault(double.UCS2WithoutLanguage)},
		{"C2", "text-with-spare-bits", "TS 23.038 6.1.2.2", withFault(double.ZeroPadding)},
		{"C3", "stop-1", "TS 29.168 4.1.3", cbcSetup{proxy: func(b *testBench, port uint16) uint16 { return double.StartWithoutPPID(b, port) }}},
		{"C4", "reload-with-extension", "TS 29.168 4.5.3.4.3", withFault(double.DropsExtendedMessages)},
		{"C5", "reload-whole-network", "TS 29.168 4.3.3E.2", withFault(double.NoReloadOfWholeNetwork())},
		{"C6", "update-1", "UPDATE-1", withFault(double.UpdatesWithoutStop)},
	} {
		tests[row.name] = func(b *testBench) {
			c := b.cbc(row.setup).want(accept.Fail, "", row.testCase).Cases[0]
			if len(c.Failures) == 0 || c.Failures[0].Clause != row.clause {
				b.Errorf("the first failure does not name %s: %+v", row.clause, c.Failures)
			}
			guide, err := os.ReadFile(filepath.Join(testenv.Root(b), "docs", "accept-cbc.md"))
			must(b, err)
			if want := fmt.Sprintf("| `%s` | %s |", row.testCase, row.clause); !strings.Contains(string(guide), want) {
				b.Errorf("docs/accept-cbc.md lacks the row %s", want)
			}
		}
	}
	tests["C7 is a remark"] = func(b *testBench) {
		setup := withFault(double.IgnoresCause)
		setup.capSettings = "{}" // with indications, their absence would make it try the mate
		c := b.cbc(setup).want(accept.Pass, "cannot be seen", "failover-on-refusal").Cases[0]
		if !slices.ContainsFunc(c.Remarks, func(f accept.Finding) bool { return strings.HasSuffix(f.Want, "at mme-b") }) {
			b.Errorf("no remark misses the request to the pool mate: %+v", c.Remarks)
		}
	}
	tests["no alarm"] = func(b *testBench) {
		b.cbc(cbcSetup{otherTrap: true}).want(accept.Fail, "cbc alarm: START-13", "start-13")
	}
	tests["a silent CBC"] = func(b *testBench) {
		b.cbc(cbcSetup{hook: "{command: [pwslab, --help]}"}).want(accept.Fail, "got none", "start-8", "timeout-1")
	}
	tests["a hook that fails"] = func(b *testBench) {
		b.cbc(cbcSetup{hook: "{command: [pwslab, no-such-command]}"}).want(accept.Inconclusive, "the hook cap failed", "start-1")
	}
	tests["indications that are not declared"] = func(b *testBench) {
		b.cbc(cbcSetup{capSettings: "{}"}).want(accept.Inconclusive, "indications: false", "start-3")
	}
	tests["a real identifier for an exercise"] = func(b *testBench) {
		fault := func(m *double.Message) {
			m.PDU = bytes.Replace(m.PDU, []byte{0, 5, 0, 2, 0x11, 0x1D}, []byte{0, 5, 0, 2, 0x11, 0x13}, 1)
		}
		b.cbc(withFault(fault)).want(accept.Fail, "TS 23.041 9.4.1.2.2", "text-with-spare-bits")
	}
	tests["Ctrl-C"] = func(b *testBench) {
		run := b.cbc(cbcSetup{}).command("stop-5", "start-1")
		must(b, run.Start())
		tail(b, filepath.Join(b.dir, "device", "events.jsonl"), `"accepted"`, 1)
		must(b, run.Process.Signal(os.Interrupt))
		if r := b.report(run.Wait()); r.Count(accept.Inconclusive) != 2 || len(r.Cases[0].Unstopped) > 0 {
			b.Errorf("want two inconclusive cases and nothing left live, got %+v", r.Cases)
		}
		b.wantAllCancelled()
	}
	together(t, tests)
}
