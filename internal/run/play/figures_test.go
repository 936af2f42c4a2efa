package play_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/internal/view/terminal"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func printed(t *testing.T, s *summary.Summary, want ...string) {
	t.Helper()
	var b strings.Builder
	if err := terminal.PrintSummary(&b, s, ""); err != nil {
		t.Fatal(err)
	}
	for _, words := range want {
		if !strings.Contains(b.String(), words) {
			t.Errorf("%q is not in:\n%s", words, b.String())
		}
	}
}

const twentyUEs = `
network:
  radio: {paging_cycle: 2560ms}
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 1, cells_per_enb: 1, ues_per_cell: 20}]
warnings: {w: {message_id: 4371, text: Leave now.}}
steps: [%s{warn: w}, {wait: 15s}]`

func TestAFleetsUEsAreSpreadOverThePagingCycle(t *testing.T) {
	t.Parallel()
	nodetest.Equal(t, "the median", played(t, fmt.Sprintf(twentyUEs, ""), nil).Warnings["w"].Reach.P50, new(lte.Duration(1618)))
}

func TestNoTwoUEsShareAnIMSIAndListedOnesKeepTheirs(t *testing.T) {
	t.Parallel()
	net, err := scenario.ParseNetwork("test", []byte(`
mmes: [{name: m}]
fleets: [{name: f, enbs: 3, ues_per_cell: 500, log: alerts}]
ues: [{name: a, cell: f-1-cell-1}, {name: b, cell: f-1-cell-1, imsi: "001010000002000"}, {name: c, cell: f-1-cell-1}]`))
	if err != nil {
		t.Fatal(err)
	}
	all := map[lte.IMSI]bool{}
	for _, u := range net.UEs {
		all[u.IMSI] = true
	}
	nodetest.Equal(t, "different IMSIs", len(all), 4503)
	nodetest.Equal(t, "listed", []lte.IMSI{net.UE("a").IMSI, net.UE("c").IMSI}, []lte.IMSI{"001010000000001", "001010000000002"})
}

func TestReachCountsTheUEsThatGotNothing(t *testing.T) {
	t.Parallel()
	for deaf, want := range map[int]string{
		0:  "half within 1.618 s, 95% within 2.578 s, all within 2.898 s",
		1:  "95% within 2.578 s, 100% never reached",
		10: "95% never reached",
		11: "half never reached",
	} {
		var faults strings.Builder
		for i := range deaf {
			fmt.Fprintf(&faults, "{fault: {node: f-1-cell-1-ue-%d, kind: loss, rate: 100%%}}, ", i+1)
		}
		s := played(t, fmt.Sprintf(twentyUEs, &faults), nil)
		r := s.Warnings["w"].Reach
		nodetest.Equal(t, "shares reached", []bool{r.P50 != nil, r.P95 != nil, r.P99 != nil, r.P100 != nil}, []bool{deaf <= 10, deaf <= 1, deaf == 0, deaf == 0})
		printed(t, s, want)
		if deaf == 10 {
			printed(t, s, "10 UEs of fleet f did not alert: every paging was missed")
		}
	}
}

func TestAnAlertNamesItsCellItsWarningAndItsDelay(t *testing.T) {
	t.Parallel()
	var got []string
	played(t, `
network:
  mmes: [{name: m}]
  enbs: [{name: e, cells: [{name: a}, {name: b}]}]
  ues: [{name: u, cell: a}, {name: v, cell: b}]
warnings: # with one identifier and serial number
  north: {message_id: 4371, serial: 0x4010, text: North., area: {cells: [a]}}
  south: {message_id: 4371, serial: 0x4010, text: South., area: {cells: [b]}}
steps: [{warn: north}, {warn: south}, {wait: 5120ms}, {update: {warning: north, text: Again.}}, {wait: 5s}]`, func(e *node.Event) {
		if e.Type == node.Alert {
			got = append(got, fmt.Sprint(e.Node, " ", e.Cell, " ", e.Warning, " sent at ", int(e.At.Add(-e.Delay))))
		}
	})
	nodetest.Equal(t, "alerts", got, []string{"u a north sent at 2", "v b south sent at 2", "u a north sent at 5122"})
}

func TestAnENBWithNoCellInTheAreaHasNotFailed(t *testing.T) {
	t.Parallel()
	for _, area := range []string{"cells: [a]", "eais: [7]", "tacs: [1]"} {
		played(t, `
network:
  mmes: [{name: m}]
  enbs:
    - {name: enb-1, cells: [{name: a, tac: 1, eai: [7]}, {name: a2, tac: 2}]}
    - {name: enb-2, cells: [{name: b, tac: `+map[bool]string{true: "2", false: "1"}[area == "tacs: [1]"]+`}]}
warnings:
  w: {message_id: 4371, text: Leave now., area: {`+area+`}, report: true}
  x: {message_id: 4372, text: Leave now., area: {`+area+`}}
steps:
  - warn: w
  - expect: {event: trace, message_id: 4371, failed: 0}
  - fault: {node: a, kind: pws_failure}
  - warn: x
  - expect: {event: trace, message_id: 4372, failed: 1, failed_enbs: [enb-1]}`, nil)
	}
}

func TestWarningsThatNeverWentOutAreSaid(t *testing.T) {
	t.Parallel()
	var warnings, steps strings.Builder
	for i := range 300 {
		fmt.Fprintf(&warnings, "  w%03d: {message_id: 4371, text: No. %d, broadcasts: 0}\n", i, i)
		fmt.Fprintf(&steps, "  - warn: w%03d\n", i)
	}
	s := played(t, "network: {mmes: [{name: m}], enbs: [{name: e, cells: [{name: c}]}]}\nwarnings:\n"+warnings.String()+"steps:\n"+steps.String()+"  - wait: 1s", nil)
	const notice = "44 of 300 warnings never went out in any cell: w256, w257, w258, w259 and 40 more"
	nodetest.Equal(t, "notices", s.Notices, []string{notice})
	printed(t, s, notice, "w256: NOT DELIVERED", "the cell already sends 256 concurrent warnings")
}

func TestWhatIsBehindAnExternalENBCannotBeExpected(t *testing.T) {
	t.Parallel()
	for _, expectation := range []string{"node: u, event: alert", "node: c, event: broadcast_start", "event: alert", "event: broadcast_start"} {
		_, err := scenario.Parse("test.yaml", []byte(`
network:
  mmes: [{name: m, address: 127.0.0.1}]
  enbs: [{name: real, external: true, id: 1, cells: [{name: c, id: 1, tac: 1}]}]
  ues: [{name: u, cell: c}]
steps: [{expect_no: {`+expectation+`}}]`), nil)
		if err == nil || !strings.Contains(err.Error(), "could never match") {
			t.Errorf("%s: got %v", expectation, err)
		}
	}
}
