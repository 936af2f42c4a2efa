package play_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func seeds(quick, long uint64) uint64 {
	switch {
	case *seedCount > 0:
		return *seedCount
	case testenv.IsLong():
		return long
	}
	return quick
}

func failedVerdicts(s *summary.Summary, err error) (failed []string) {
	if err != nil {
		return []string{err.Error()}
	}
	for _, step := range s.Steps {
		if !step.Passed {
			failed = append(failed, step.Text+": "+step.Detail)
		}
	}
	for _, c := range s.Checks {
		if !c.Passed {
			failed = append(failed, fmt.Sprint(c.UE, c.Detail, c.Violations[:min(len(c.Violations), 2)]))
		}
	}
	return failed
}

// The run's verdict includes the log checker's on every UE.
func TestEveryUEInTheAreaGetsExactlyTheTextOnce(t *testing.T) {
	t.Parallel()
	forSeeds(t, 150, 1000, labtest.CalmScenario, func(s *model.Scenario) []string {
		want, got := map[string]int{}, map[string]int{}
		for _, w := range s.Warnings {
			for _, u := range s.Network.UEs {
				if cell, _ := s.Network.Cell(u.Cell); !slices.Contains(s.Network.CellsIn(w.Area), cell) {
					continue
				}
				if w.Type != nil {
					want[fmt.Sprint(u.Name, w.MessageID, w.Type.Kind().String())]++
				}
				if w.Text != "" {
					want[fmt.Sprint(u.Name, w.MessageID, w.Text)]++
				}
			}
		}
		result, err := play.Run(t.Context(), s, play.Options{Event: func(e *node.Event) {
			if e.Type == node.Alert {
				got[fmt.Sprint(e.Node, e.MessageID, e.WarningType+e.Text)]++
			}
		}})
		problems := failedVerdicts(result, err)
		if !maps.Equal(got, want) {
			problems = append(problems, cmp.Diff(want, got))
		}
		return problems
	})
}

const fleetScenario = `
network:
  cbc: {response_timeout: 700ms}
  mmes: [{name: a, pool: p}, {name: b, pool: p}]
  fleets:
    - {name: f, enbs: 6, enbs_per_tac: 2, ues_per_cell: 23, log: LOG, radio: {segment_size: 40}}
    - {name: g, enbs: 2, ues_per_cell: 70, log: LOG, radio: {paging_cycle: 320ms, nb: 4T, duplex: tdd, repeat_mode: burst}}
warnings:
  quake: {type: earthquake, text: Take cover., repeat: 5s, broadcasts: 3, area: {tacs: [1, 2, 4]}}
  advice: {message_id: 4370, text: Stay out., repeat: 4s, broadcasts: 0, report: true}
  brief: {message_id: 4371, text: Only some hear this.}
steps:
  - fault: {node: f-2, kind: slow, delay: 333ms}
  - fault: {node: f-3-cell-1, kind: pws_failure}
  - fault: {node: a, kind: silent}
  - warn: quake
  - warn: advice
  - wait: 1s
  - restart: f-1
  - fault: {node: f-4, kind: down}
  - wait: 3s
  - heal: f-4
  - heal: a
  - update: {warning: advice, text: Come back.}
  - wait: 6s
  - warn: brief
  - wait: 1500ms
  - kill: brief
  - wait: 20s
`

func TestAnUnloggedFleetCountsAsItsFullLogDoes(t *testing.T) {
	t.Parallel()
	run := func(log string, event func(*node.Event)) *summary.Summary {
		s, err := scenario.Parse("fleet.yaml", []byte(strings.ReplaceAll(fleetScenario, "LOG", log)), nil)
		if err != nil {
			t.Fatal(err)
		}
		result, err := play.Run(t.Context(), s, play.Options{Event: event})
		if failed := failedVerdicts(result, err); len(failed) > 0 {
			t.Fatal(failed)
		}
		return result
	}

	// This count reads nothing but the log.
	type count struct {
		submitted    int
		cells, first map[node.Name]int
	}
	counts, byID := map[string]*count{}, map[warningID]*count{}
	logged := run("all", func(e *node.Event) {
		switch id := (warningID{e.MessageID, e.Serial}); {
		case e.Type == node.Submitted && counts[e.Warning] == nil:
			counts[e.Warning] = &count{int(e.At), map[node.Name]int{}, map[node.Name]int{}}
			fallthrough
		case e.Type == node.Submitted:
			byID[id] = counts[e.Warning]
		case e.Type == node.BroadcastStart:
			byID[id].cells[e.Node]++
		case e.Type == node.Alert && byID[id].first[e.Node] == 0:
			byID[id].first[e.Node] = int(e.At) - byID[id].submitted
		}
	})
	unlogged := run("none", nil)

	if diff := cmp.Diff(logged.Warnings, unlogged.Warnings, cmpopts.IgnoreFields(summary.Silence{}, "Names")); diff != "" {
		t.Errorf("the summaries differ (-logged +unlogged):\n%s", diff)
	}
	for name, c := range counts {
		delays := slices.Sorted(maps.Values(c.first))
		n, w := len(delays), unlogged.Warnings[name]
		want := []int{len(c.cells), n, delays[(n+1)/2-1], delays[(95*n+99)/100-1], delays[n-1]}
		got := []int{w.Cells, w.UEsAlerted, int(w.Latency.P50), int(w.Latency.P95), int(w.Latency.Max)}
		if !slices.Equal(got, want) {
			t.Errorf("%s: cells, UEs, p50, p95 and max are %v, but %v by the log", name, got, want)
		}
	}
	if w := unlogged.Warnings["brief"]; len(counts) != 3 || w.UEsAlerted == 0 || w.UEsAlerted >= w.UEsInArea-23 {
		t.Errorf("the kill should fall in the middle of the alerts, but %d of %d had one", w.UEsAlerted, w.UEsInArea)
	}
}
