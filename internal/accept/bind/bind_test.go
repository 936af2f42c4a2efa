package bind_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func benchOf(t *testing.T, yaml string) *model.Bench {
	t.Helper()
	bench, err := scenario.ParseBench("bench.yaml", []byte(yaml))
	if err != nil {
		t.Fatal(err)
	}
	return bench
}

func bindCase(t *testing.T, name string, bench *model.Bench) (*bind.Case, error) {
	t.Helper()
	sources, err := scenario.Find([]string{name})
	if err != nil {
		t.Fatal(err)
	}
	s, err := sources[0].Load()
	if err != nil {
		t.Fatal(err)
	}
	return bind.Bind(s, bench)
}

// standIn lets one of pwslab's nodes be the device, set up as the bench says and not as the case does.
func standIn(c *bind.Case, bench *model.Bench) {
	net := c.Scenario.Network
	net.Endpoint(c.Device).External = false
	if e := net.ENB(c.Device); e != nil {
		e.ID = bench.Device.ENB.ID
		e.Cells = bench.Device.ENB.Cells
		net.Reindex()
	}
}

func TestTheLibraryPassesWhateverTheDeviceServes(t *testing.T) {
	library := map[string]*model.Acceptance{}
	for _, source := range scenario.BuiltIn() {
		library[source.Name()], _ = source.Acceptance()
	}
	for yaml, atLeast := range map[string]int{
		"{device: {role: mme, mnc_order: nas}, plmn: 310-410, tacs: [99, 7, 3, 40000], peers: {first_enb_id: 70000}}":                41,
		"{device: {role: mme}, plmn: 999-99, tacs: [5]}":                                                                             15,
		"{device: {role: enb, id: 2, id_type: home, cells: [{tac: 2}]}, plmn: 262-01}":                                               38,
		"{device: {role: enb, id: 2, cells: [{id: 1, tac: 9}, {id: 0, tac: 8}, {id: 7, tac: 9}, {id: 8, tac: 9}, {id: 9, tac: 1}]}}": 39,
	} {
		bench := benchOf(t, yaml)
		applied := 0
		for name, acceptance := range library {
			if bind.Judges(acceptance, bench.Device.Role) != nil {
				continue
			}
			c, err := bindCase(t, name, bench)
			if err != nil {
				continue
			}
			applied++
			standIn(c, bench)
			result, err := play.Run(t.Context(), c.Scenario, play.Options{Event: func(e *node.Event) {
				if e.MessageID != 0 && !e.MessageID.IsTest() || e.WarningType != "" && e.WarningType != "test" {
					t.Errorf("%s on %s has a real alert: %+v", name, yaml, e)
				}
			}})
			if err != nil {
				t.Fatal(err)
			}
			for _, step := range result.Steps {
				if !step.Passed {
					t.Errorf("%s on %s: %s\n%s", name, yaml, step.Text, step.Detail)
				}
			}
		}
		if applied < atLeast {
			t.Errorf("%d cases apply to %s, want at least %d", applied, yaml, atLeast)
		}
	}
}

func TestWhyACaseDoesNotApply(t *testing.T) {
	for _, c := range []struct{ name, bench, reason string }{
		{"stop-all", "device: {role: mme}", "allow_stop_all"},
		{"stop-routing", "{device: {role: mme}, tacs: [1, 2]}", "3 tracking areas"},
		{"report-forms", "{device: {role: mme}, features: {indications: no}}", "Indications"},
		{"indications-to-every-cbc", "{device: {role: mme}, features: {several_cbcs: no}}", "more than one CBC"},
		{"reset-crossing", "device: {role: mme}", "cannot be caused"},
		{"restart-indication", "device: {role: enb}", "the hook restart"},
		{"failure-and-restart", "{device: {role: enb}, hooks: {fail_cell: {prompt: Lock it.}}}", "the hook restore_cell"},
		{"kill-part", "device: {role: enb}", "2 cells"},
		{"several-mmes", "device: {role: enb}", "a further MME"},
	} {
		if _, err := bindCase(t, c.name, benchOf(t, c.bench)); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s on %s: got %v, want a reason with %q", c.name, c.bench, err, c.reason)
		}
	}
}

// firstWanting returns the first expectation of a message, as it binds a device and as pwslab would have it.
func firstWanting(t *testing.T, name, bench, message string) (shall, exact *model.Expectation) {
	t.Helper()
	c, err := bindCase(t, name, benchOf(t, bench))
	if err != nil {
		t.Fatal(err)
	}
	for i, step := range c.Scenario.Steps {
		if step.Expect != nil && bind.Message(step.Expect) == message {
			return step.Expect, c.Checks[i].Exact
		}
	}
	t.Fatalf("%s expects no %s", name, message)
	return nil, nil
}

func response(t *testing.T, at, from node.Name, p node.Protocol, procedure json.Number, ies string) *node.Event {
	t.Helper()
	pdu, err := codec.FromJSON(codec.Protocol(p), []byte(`{"successfulOutcome": {"procedureCode": `+string(procedure)+`, "criticality": "reject", "value": {"protocolIEs": [`+ies+`]}}}`))
	if err != nil {
		t.Fatal(err)
	}
	return &node.Event{Node: at, Peer: from, Type: node.Recv, Protocol: p, Message: "WriteReplaceWarningResponse", Bytes: pdu, MessageID: 4381, Serial: 0x4010}
}

func TestTS36413_9_2_1_54_AnAreaListMayHaveAnyFormAndOrder(t *testing.T) {
	const (
		bench = "device: {role: enb, id: 7, cells: [{id: 1}, {id: 2}]}"
		one   = `{"eCGI": {"pLMNidentity": "00f110", "cell-ID": "00007010"}}`
		two   = `{"eCGI": {"pLMNidentity": "00f110", "cell-ID": "00007020"}}`
	)
	shall, exact := firstWanting(t, "content-concurrent", bench, "WriteReplaceWarningResponse")
	for list, want := range map[string][2]bool{
		`{"cellID-Broadcast": [` + two + `,` + one + `]}`:                                                                          {true, true},
		`{"tAI-Broadcast": [{"tAI": {"pLMNidentity": "00f110", "tAC": "0001"}, "completedCellinTAI": [` + one + `,` + two + `]}]}`: {true, false},
		`{"cellID-Broadcast": [` + one + `]}`:                                                                                      {false, false},
	} {
		e := response(t, "mme-a", "enb-1", node.S1AP, "36", `{"id": 120, "criticality": "ignore", "value": `+list+`}`)
		if got := [2]bool{shall.Match(e), exact.Match(e)}; got != want {
			t.Errorf("%s: passes, and passes without a remark: %v, want %v", list, got, want)
		}
	}
}

func TestTS29168_4_3_3_3_AnyCauseButAcceptedRefuses(t *testing.T) {
	shall, _ := firstWanting(t, "sbc-error-refused-request", "device: {role: mme}", "WriteReplaceWarningResponse")
	const diagnostics = `{"id": 2, "criticality": "ignore", "value": {"iE-CriticalityDiagnostics": [{"iECriticality": "reject", "iE-ID": 999, "typeOfError": "not-understood"}]}}`
	for cause, want := range map[string]bool{"16": true, "1": true, "0": false} {
		e := response(t, "cbc", "mme-a", node.SBcAP, "0", `{"id": 1, "criticality": "reject", "value": `+cause+`},`+diagnostics)
		if shall.Match(e) != want {
			t.Errorf("cause %s: %v, want a match: %t", cause, shall.Differences(e), want)
		}
	}
}

func TestTheMarginLengthensLimitsButNotTheLeastWait(t *testing.T) {
	shall, exact := firstWanting(t, "setup-failure", "{device: {role: enb}, margin: 2s}", "S1SetupRequest")
	if shall.Within != 35*lte.Second || exact.Within != shall.Within {
		t.Errorf("an eNB has %v to dial again and ask, want setup_timeout and answer_timeout", shall.Within)
	}
	for name, want := range map[string]lte.Duration{"setup-failure": 4700, "error-reject-reset": 2100} {
		c, err := bindCase(t, name, benchOf(t, "{device: {role: enb}, margin: 2s}"))
		if err != nil {
			t.Fatal(err)
		}
		var watched lte.Duration
		for _, step := range c.Scenario.Steps {
			if step.Expect != nil && step.Expect.None {
				watched += step.Expect.Within
			}
		}
		if watched != want {
			t.Errorf("%s watches for silence for %v, want %v", name, watched, want)
		}
	}
}
