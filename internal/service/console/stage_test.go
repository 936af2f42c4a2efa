package console

import (
	"context"
	"net/http"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
)

// One of two eNBs is silent, so its cell has failed and its UE counts as not alerted.
func TestAWarningFromThePageIsCountedLikeAScriptedOne(t *testing.T) {
	t.Parallel()
	s, err := scenario.Parse("page.yaml", []byte(`
network:
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs:
    - {name: enb-1, cells: [{name: c1, tac: 1}]}
    - {name: enb-2, cells: [{name: c2, tac: 1}]}
  ues: [{name: ue-1, cell: c1}, {name: ue-2, cell: c2}]
steps:
  - fault: {node: enb-2, kind: silent}
  - expect: {event: heal, within: 60s} # by which the test ends the run
  - wait: 200ms`), nil)
	must(t, err)
	stage, err := live.Stage(s, live.Options{})
	must(t, err)
	links := make(chan string)
	show := Show{Scenario: s, Listen: "127.0.0.1:0", Announce: func(link string) { links <- link }}
	ended := make(chan struct{})
	background(t, func(ctx context.Context) error {
		defer close(ended)
		result, err := play.Run(ctx, s, play.Options{Stage: show.Around(stage)})
		if err != nil {
			return err
		}
		w := result.Warnings["flood"]
		if w == nil || w.UEsAlerted != 1 || w.UEsInArea != 2 || w.Cells != 1 || w.CellsInArea != 2 || !slices.Equal(w.FailedCells, []node.Name{"c2"}) {
			t.Errorf("want 1 of 2 UEs, 1 of 2 cells and c2 failed; the summary has %+v", w)
		}
		return nil
	})

	l := &testLab{t: t, console: newConsole(Options{}), link: <-links} // a run's console has no token
	order := func(path, body string) {
		if status, answer := l.post(path, body); status != http.StatusOK {
			t.Fatal(answer)
		}
	}
	l.await("enb-2 is silent", func(s *snapshot) bool {
		return slices.ContainsFunc(s.Nodes, func(n nodeView) bool { return n.State != nil && len(n.State.Faults) > 0 })
	})
	order("/api/warnings?name=flood", `{"message_id":4380,"text":"From the page."}`)
	shown := l.await("a UE alerts", func(s *snapshot) bool { return len(s.Warnings) == 1 && s.Warnings[0].Reach.UEs > 0 }).Warnings[0]
	if shown.Reach.UEs != 1 || shown.Reach.Cells != 1 || shown.Cells != 2 {
		t.Errorf("want 1 UE in 1 of 2 cells; the page has %+v", shown)
	}
	if want := "ue-2 did not alert: the cell failed (its eNB was silent)"; !slices.Equal(shown.WhyNot, []string{want}) {
		t.Errorf("want %q; the page has %q", want, shown.WhyNot)
	}
	order("/api/actions", `{"heal":{"node":"mme-a"}}`)
	<-ended
}
