package terminal

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func timeline(t *testing.T, events []node.Event) string {
	t.Helper()
	var tl Timeline
	for _, e := range events {
		tl.Add(&e)
	}
	var b strings.Builder
	if err := tl.Print(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTimeline(t *testing.T) {
	got := timeline(t, []node.Event{
		{Node: "cbc", Peer: "mme", Type: node.LinkUp, Protocol: node.SBcAP},
		{Node: "mme", Peer: "cbc", Type: node.LinkUp, Protocol: node.SBcAP},
		{Node: "mme", Peer: "cbc", Type: node.LinkUp, Protocol: node.SBcAP}, // made anew
		{At: 2, Node: "enb", Type: node.Recv, Message: "S1SetupResponse"},
		{At: 2, Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: "flood", MessageID: 4371, Serial: 0x4000},
		{At: 3002, Node: "cbc", Type: node.Timeout, Peer: "mme\x1b[2J", MessageID: 4371, Serial: 0x4000},
		{At: 3100, Node: "ue-1", Type: node.Paging, CMAS: true, SFN: 310},
		{At: 3200, Node: "ue-2", Type: node.Paging, CMAS: true, SFN: 320},
		{At: 3502, Node: "ue-1", Type: node.Alert, Kind: "cmas", MessageID: 4371, Serial: 0x4000, Text: "Go up.\nNow\a"},
		{At: 3822, Node: "ue-2", Type: node.Alert, Kind: "cmas", MessageID: 4371, Serial: 0x4000},
	})
	want := `  0.002 s  setup  1 SBc-AP link and 1 S1 link are up
  0.002 s  cbc    sends flood (identifier 4371, serial 0x4000)
  3.002 s  cbc    time-out: mme\x1b[2J did not answer flood
  3.100 s  ue-1   is paged with cmas-Indication in SFN 310, subframe 0
  3.502 s  ue-1   ALERT flood (cmas) after 3.500 s (also ue-2, until 3.822 s)
                  │ Go up.
                  │ Now\x07
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestUEsShareARowOnlyForTheSameReason(t *testing.T) {
	withholds := func(ue node.Name, reason string) node.Event {
		return node.Event{At: 1620, Node: ue, Type: node.Suppressed, Kind: "cmas", MessageID: 4371, Serial: 0x4000, Reason: reason}
	}
	got := timeline(t, []node.Event{
		{At: 2, Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: "flood", MessageID: 4371, Serial: 0x4000},
		withholds("far", node.SuppressedOutside), withholds("deaf", node.SuppressedOptedOut), withholds("away", node.SuppressedOutside),
	})
	for _, want := range []string{"far   does not show flood: " + node.SuppressedOutside + " (also away)\n", "deaf  does not show flood: the user has opted out"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestAWarningThatContinuesAnotherFollowsIt(t *testing.T) {
	first := summary.Warning{Delivered: true, Cells: 1, UEsInArea: 2, UEsAlerted: 2}
	later := first
	later.Continues = "river"
	var b strings.Builder
	if err := PrintSummary(&b, &summary.Summary{Warnings: map[string]*summary.Warning{"river": &first, "longer": &later}}, ""); err != nil {
		t.Fatal(err)
	}
	before, _, found := strings.Cut(b.String(), "longer: continues river")
	if !found || !strings.Contains(before, "river: 2 of 2 UEs alerted") {
		t.Error(b.String())
	}
}

func TestTimelineOfRecoveryInAnUnloggedFleet(t *testing.T) {
	const w = "flood"
	got := timeline(t, []node.Event{
		{Node: "cbc", Type: node.LinkUp, Protocol: node.SBcAP},
		{Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: w},
		{Node: "cbc", Type: node.Undelivered, Pool: "north", Reason: "mme: its link is down"},
		{Node: "cbc", Type: node.Retry, Pool: "north"},
		{Node: "cbc", Type: node.Accepted, Peer: "mme", UnknownTACs: []lte.TAC{7, 8}},
		{Node: "mme", Type: node.Trace, Asked: 10000, Answered: 10000},
		{Node: "cbc", Type: node.Interrupted, Cells: 3},
		{Node: "cbc", Type: node.Reload, Cells: 1},
		{Node: "cbc", Type: node.Notice, Peer: "mme", Reason: "odd\x1b[2J"},
	})
	want := `  0.000 s  setup  1 SBc-AP link is up
  0.000 s  cbc    sends flood (identifier 0, serial 0x0000)
  0.000 s  cbc    no MME of pool north accepted flood: mme: its link is down
  0.000 s  cbc    repeats flood to pool north
  0.000 s  cbc    mme accepted flood, but does not serve TAC 7, 8
  0.000 s  mme    passed flood to 10,000 eNBs; 10,000 answered
  0.000 s  cbc    flood is interrupted in 3 failed cells
  0.000 s  cbc    reloads flood into 1 restarted cell
  0.000 s  cbc    note on mme: odd\x1b[2J
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTimelineIsBounded(t *testing.T) {
	var events []node.Event
	for i := range 5000 {
		events = append(events, node.Event{At: lte.Time(i), Node: node.Name(fmt.Sprint("enb-", i)), Type: node.Restart})
	}
	got := timeline(t, events)
	if strings.Count(got, "\n") != maxRows+1 || !strings.Contains(got, "4,940 later events") {
		t.Error(got)
	}
}

func TestPrintSummary(t *testing.T) {
	var b strings.Builder
	err := PrintSummary(&b, &summary.Summary{
		File: "a.yaml", Duration: 9000, Notices: []string{"slow\x1b"},
		Steps: []summary.Step{{Text: "warn: a", Verdict: summary.Pass}, {Text: "expect", Line: 7, Verdict: summary.Fail, Detail: "none\nnearest: x"}},
		Checks: []summary.Check{{UE: "ue-1", Passed: true},
			{UE: "ue-2", Violations: []summary.Violation{{Rule: "stray paging", At: 50, Text: "not due"}}}},
		Warnings: map[string]*summary.Warning{
			"b": {Submitted: 1, UEsInArea: 2},
			"c": {Submitted: 2, Type: "test", Delivered: true, Cells: 1, UEsInArea: 2},
			"a": {Delivered: true, Cells: 2, CellsInArea: 3, CellsFailed: 1, FailedCells: []node.Name{"hills"},
				UEsInArea: 1020000, UEsAlerted: 999, Latency: summary.Latency{P50: 700, P95: 1300, Max: 1400}},
		},
	}, "")
	want := `
  pass  warn: a
  FAIL  expect (a.yaml:7)
        none
        nearest: x
  FAIL  log check of ue-2
        stray paging at 0.050 s: not due
  pass  log check of ue-1

  a: 999 of 1,020,000 UEs alerted in 2 of 3 cells; half never reached, 95% never reached
        1 cell failed: hills
  b: NOT DELIVERED. No cell broadcast it; an MME's acceptance only means that it took the request.
  c: broadcast in 1 cell; a UE does not show a test

  note  slow\x1b

FAILED  1 of 2 steps passed, 1 log check failed, in 9.000 s of virtual time
`
	if diff := cmp.Diff(want, b.String()); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestProgress(t *testing.T) {
	var b strings.Builder
	if p := NewProgress(&b, "run"); p.w != nil {
		t.Error("a bar on something that is no terminal")
	}
	p := &Progress{w: &b, label: "run", from: time.Now().Add(time.Hour)}
	p.Set(1, 2)
	if b.Len() != 0 {
		t.Errorf("a short run drew %q", b.String())
	}
	p.from = time.Time{}
	p.Set(51, 100)
	p.Close()
	if !strings.Contains(b.String(), "50%") || !strings.HasSuffix(b.String(), "\r") {
		t.Errorf("a long run drew %q", b.String())
	}
}
