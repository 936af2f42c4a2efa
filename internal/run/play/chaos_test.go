package play_test

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/run/virtual"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

var seedCount = flag.Uint64("seeds", 0, "how many seeds each property test tries")

// forSeeds prints the scenario of a seed that fails, to be replayed with pwslab run.
func forSeeds(t *testing.T, quick, long uint64, generate func(uint64) []byte, judge func(*model.Scenario) []string) {
	failures := 0
	for seed := range seeds(quick, long) {
		yaml := generate(seed)
		s, err := scenario.Parse("random.yaml", yaml, nil)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, yaml)
		}
		if problems := judge(s); len(problems) > 0 {
			t.Errorf("seed %d: %q\nReplay it with this scenario:\n%s", seed, problems, yaml)
			failures++
			if failures == 3 {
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
	*virtual.Sim
	net     *model.Network
	live    map[node.Name]map[string]order
	allowed map[node.Name]map[warningID]bool
}

func (i *intent) Do(a *model.Action) (host.Result, error) {
	result, err := i.Sim.Do(a)
	switch {
	case a.Update != nil:
		i.remove(cbc.Area{}, func(name string, _ order) bool { return name == a.Update.Warning.Name })
	case a.Kill != nil:
		var area cbc.Area
		if a.Kill.Area != nil {
			area = *a.Kill.Area
		}
		i.remove(area, func(name string, _ order) bool { return a.Kill.All || name == a.Kill.Warning.Name })
	}
	for _, w := range result.Started {
		o := order{warningID{w.MessageID, *w.Serial}, w.Repeat, !w.Concurrent}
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

func (i *intent) unresolved() []cbc.Status {
	return slices.DeleteFunc(i.Node("cbc").CBC().Warnings(), func(w cbc.Status) bool {
		// The MMEs refuse an area without cells, and the CBC keeps trying: an eNB may yet serve it.
		nowhere := w.Cells == 0 && w.State != cbc.Stopping
		return nowhere || w.State == cbc.Accepted && *w.Confirmed == w.Cells
	})
}

func TestChaos(t *testing.T) {
	t.Parallel()
	forSeeds(t, 150, 1000, labtest.ChaosScenario, func(s *model.Scenario) (problems []string) {
		problem := func(format string, args ...any) { problems = append(problems, fmt.Sprintf(format, args...)) }
		model := &intent{net: s.Network, live: map[node.Name]map[string]order{}, allowed: map[node.Name]map[warningID]bool{}}
		onAir := map[node.Name]map[order]bool{}
		for _, c := range s.Network.Cells() {
			model.live[c.Name], model.allowed[c.Name], onAir[c.Name] = map[string]order{}, map[warningID]bool{}, map[order]bool{}
		}
		shown := map[string]bool{}
		summary, err := play.Run(t.Context(), s, play.Options{
			Stage: func(_ context.Context, o host.Options) (play.Stage, error) {
				model.Sim = virtual.New(o)
				return model, nil
			},
			Event: func(e *node.Event) {
				id := warningID{e.MessageID, e.Serial}
				switch {
				case e.Type == node.BroadcastStart && e.SIB != lte.SIB10:
					onAir[e.Node][order{id, e.Repeat, e.SIB == lte.SIB11}] = true
				case e.Type == node.BroadcastEnd && e.SIB != lte.SIB10:
					maps.DeleteFunc(onAir[e.Node], func(o order, _ bool) bool { return o.warningID == id })
				case e.Type == node.Alert:
					key := fmt.Sprint(e.Node, e.Kind, id)
					if shown[key] {
						problem("%s alerts twice for %v", e.Node, id)
					}
					shown[key] = true
					if !model.allowed[s.Network.UE(e.Node).Cell][id] {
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
		if len(model.unresolved()) > 0 { // an audit may be under way
			_ = model.Run(t.Context(), model.Now().Add(lte.Second), func() bool { return false })
		}
		for _, w := range model.unresolved() {
			problem("the CBC leaves %s unresolved: %+v", w.Name, w)
		}
		return problems
	})
}
