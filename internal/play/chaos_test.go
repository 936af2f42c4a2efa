package play_test

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/host"
	"github.com/pwslab/pwslab/internal/labtest"
	"github.com/pwslab/pwslab/internal/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sim"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

var seedCount = flag.Uint64("seeds", 0, "how many seeds each property test tries")

// forSeeds prints the scenario of a seed that fails, to be replayed with pwslab run.
func forSeeds(t *testing.T, quick, long uint64, generate func(uint64) []byte, judge func(*scenario.Scenario) []string) {
	failures := 0
	for seed := range seeds(quick, long) {
		yaml := generate(seed)
		s, err := scenario.Parse("random.yaml", yaml, nil)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, yaml)
		}
		if problems := judge(s); len(problems) > 0 {
			t.Errorf("seed %d: %q\nReplay it with this scenario:\n%s", seed, problems, yaml)
			if failures++; failures == 300 {
				return
			}
		}
	}
}

type warningID struct {
	message cbs.MessageID
	serial  cbs.SerialNumber
}

// order is a warning as a cell should broadcast it.
type order struct {
	warningID
	repeat lte.Duration
	etws   bool
}

// intent follows the operator's orders without the CBC's help.
type intent struct {
	*sim.Sim
	net     *scenario.Network
	live    map[node.Name]map[string]order
	allowed map[node.Name]map[warningID]bool
	// nowhere holds the warnings that were given an area without cells. The
	// MMEs refuse that, and the CBC cannot know that no eNB will ever serve it.
	nowhere map[string]bool
}

func (i *intent) Do(a *scenario.Action) (host.Result, error) {
	result, err := i.Sim.Do(a)
	switch {
	case a.Update != nil:
		i.remove(cbc.Area{}, func(name string, _ order) bool { return name == a.Update.Warning.Name })
	case a.Kill != nil:
		var area cbc.Area
		if a.Kill.Area != nil {
			area = *a.Kill.Area
		}
		for _, w := range i.Node("cbc").CBC().Warnings() {
			i.nowhere[w.Name] = i.nowhere[w.Name] || len(i.net.CellsIn(area)) == 0
		}
		i.remove(area, func(name string, _ order) bool { return a.Kill.All || name == a.Kill.Warning.Name })
	}
	for _, w := range result.Started {
		o := order{warningID{w.MessageID, *w.Serial}, w.Repeat, !w.Concurrent}
		i.nowhere[w.Name] = i.nowhere[w.Name] || len(i.net.CellsIn(w.Area)) == 0
		i.remove(w.Area, func(_ string, other order) bool { return o.etws && other.etws })
		for _, c := range i.net.CellsIn(w.Area) {
			i.live[c.Name][w.Name], i.allowed[c.Name][o.warningID] = o, true
		}
	}
	return result, err
}

func (i *intent) remove(area cbc.Area, match func(string, order) bool) {
	for _, c := range i.net.CellsIn(area) {
		maps.DeleteFunc(i.live[c.Name], match)
	}
}

func TestChaos(t *testing.T) {
	t.Parallel()
	forSeeds(t, 150, 1000, labtest.ChaosScenario, func(s *scenario.Scenario) (problems []string) {
		problem := func(format string, args ...any) { problems = append(problems, fmt.Sprintf(format, args...)) }
		model := &intent{net: s.Network, live: map[node.Name]map[string]order{}, allowed: map[node.Name]map[warningID]bool{}, nowhere: map[string]bool{}}
		onAir := map[node.Name]map[order]bool{}
		for _, c := range s.Network.Cells() {
			model.live[c.Name], model.allowed[c.Name], onAir[c.Name] = map[string]order{}, map[warningID]bool{}, map[order]bool{}
		}
		shown := map[string]bool{}
		summary, err := play.Run(t.Context(), s, play.Options{
			Stage: func(_ context.Context, o host.Options) (play.Stage, error) {
				model.Sim = sim.New(o)
				return model, nil
			},
			Event: func(e *node.Event) {
				switch id := (warningID{e.MessageID, e.Serial}); {
				case e.Type == node.BroadcastStart && e.SIB != lte.SIB10:
					onAir[e.Node][order{id, e.Repeat, e.SIB == lte.SIB11}] = true
				case e.Type == node.BroadcastEnd && e.SIB != lte.SIB10:
					maps.DeleteFunc(onAir[e.Node], func(o order, _ bool) bool { return o.warningID == id })
				case e.Type == node.Alert:
					key := fmt.Sprint(e.Node, e.Kind, id)
					if shown[key] {
						problem("%s alerts twice for %v", e.Node, id)
					}
					if shown[key] = true; !model.allowed[s.Network.UE(e.Node).Cell][id] {
						problem("%s alerts outside the area of %v", e.Node, id)
					}
				}
			},
		})
		if err != nil || !summary.Passed {
			problem("the run failed: %v", failedVerdicts(summary, err))
		}
		for cell, live := range model.live {
			want := map[order]bool{}
			for _, o := range live {
				want[o] = true
			}
			if !maps.Equal(onAir[cell], want) {
				problem("%s ends up broadcasting %v, not %v", cell, onAir[cell], want)
			}
		}
		for _, w := range model.Node("cbc").CBC().Warnings() {
			done := w.State == cbc.Stopped || w.State == cbc.Replaced || w.State == cbc.Accepted && *w.Confirmed == w.Cells
			onlyNowhere := w.Cells == 0 && w.State != cbc.Stopping // all its cells are gone, but not an area that has none
			if !done && !onlyNowhere && !model.nowhere[w.Name] {
				problem("the CBC leaves %s unresolved: %+v", w.Name, w)
			}
		}
		return problems
	})
}
