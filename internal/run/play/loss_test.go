package play_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/summary"
)

// The crowd has four paging occasions, so UEs that lost as one would miss every formula by far.
const lossyCrowd = `
network:
  radio: {nb: T/32, %s}
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 4, cells_per_enb: 1, ues_per_cell: 5000}]
warnings:
  w: {message_id: 4370, %s}
steps: [{warn: w}, {wait: 90s}]
`

func silent(w *summary.Warning, cause summary.Cause) (ues int) {
	for _, s := range w.WhyNot {
		if s.Cause == cause {
			ues += s.UEs
		}
	}
	return ues
}

// binomial checks a count of n independent trials against its expectation, within four standard deviations.
func binomial(t *testing.T, what string, got, n int, p float64) {
	t.Helper()
	mean, deviation := float64(n)*p, math.Sqrt(float64(n)*p*(1-p))
	if math.Abs(float64(got)-mean) > 4*deviation {
		t.Errorf("%s: %d of %d, want %.0f ± %.0f", what, got, n, mean, 4*deviation)
	}
}

// With a loss of p, a UE misses all c pagings in each of N rounds with the chance p^(cN).
func TestUEsThatMissEveryPagingAreAsManyAsTheFormulaSays(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		loss           float64
		cycles, rounds int
	}{{0.1, 1, 1}, {0.3, 1, 2}, {0.3, 3, 1}, {0.5, 2, 2}, {1, 4, 2}} {
		radio := fmt.Sprintf("loss: %v, secondary_paging_cycles: %d", c.loss, c.cycles)
		w := played(t, fmt.Sprintf(lossyCrowd, radio, fmt.Sprintf("text: Go., repeat: 20s, broadcasts: %d", c.rounds)), nil).Warnings["w"]
		missed := silent(w, summary.PagingMissed)
		binomial(t, fmt.Sprint(c), missed, w.UEsInArea, math.Pow(c.loss, float64(c.cycles*c.rounds)))
		if w.UEsInArea != 20000 || w.UEsAlerted+missed != w.UEsInArea {
			t.Errorf("%v: %d of %d alerted, and the others: %+v", c, w.UEsAlerted, w.UEsInArea, w.WhyNot)
		}
	}
}

// A burst is sent once, so a UE needs the paging and each of m segments: (1-p)^(m+1).
func TestUEsThatLoseASegmentAreAsManyAsTheFormulaSays(t *testing.T) {
	t.Parallel()
	const p, segments = 0.2, 3 // of the 84 octets of one page
	w := played(t, fmt.Sprintf(lossyCrowd, "loss: 20%, repeat_mode: burst, segment_size: 28", "text: Go., repeat: 20s, broadcasts: 1"), nil).Warnings["w"]
	whole := math.Pow(1-p, segments)
	binomial(t, "alerted", w.UEsAlerted, w.UEsInArea, (1-p)*whole)
	binomial(t, "paging missed", silent(w, summary.PagingMissed), w.UEsInArea, p)
	binomial(t, "segments lost", silent(w, summary.SegmentsLost), w.UEsInArea, (1-p)*(1-whole))
	for _, s := range w.WhyNot {
		if !strings.Contains(s.Reason, "the cell has a loss of 20%") {
			t.Errorf("the reason does not name the loss: %+v", s)
		}
	}
}

// A UE that is always paged has heard a paging within j cycles with the chance 1 - p^j.
func TestAlwaysPagedUEsAreReachedInTheCycleThatTheFormulaSays(t *testing.T) {
	t.Parallel()
	radio := "loss: 0.4, secondary_paging_cycles: always, paging_cycle: 2560ms, sib12_period: 80ms"
	w := played(t, fmt.Sprintf(lossyCrowd, radio, "text: Go., repeat: 60s, broadcasts: 1"), nil).Warnings["w"]
	for share, got := range map[float64]*lte.Duration{0.5: w.Reach.P50, 0.95: w.Reach.P95, 0.99: w.Reach.P99} {
		cycles := lte.Duration(math.Ceil(math.Log(1-share) / math.Log(0.4)))
		const start, reading = 80, 400
		if got == nil || *got <= start+(cycles-1)*2560 || *got > start+cycles*2560+reading {
			t.Errorf("%v were reached after %v, and not in cycle %d", share, got, cycles)
		}
	}
}

func TestACrowdLosesWhatItsLoggedUEsLose(t *testing.T) {
	t.Parallel()
	lossy := strings.Replace(fleetScenario, "network:", "network:\n  radio: {loss: 45%, secondary_paging_cycles: 2}", 1)
	run := func(log string, seed int) *summary.Summary {
		return played(t, fmt.Sprintf("seed: %d\n%s", seed, strings.ReplaceAll(lossy, "LOG", log)), nil)
	}
	logged, counted := run("all", 1), run("none", 1)
	if failed := failedVerdicts(logged, nil); len(failed) > 0 {
		t.Error(failed[0])
	}
	if diff := cmp.Diff(logged.Warnings, counted.Warnings, cmpopts.IgnoreFields(summary.Silence{}, "Names")); diff != "" {
		t.Errorf("the summaries differ (-logged +counted):\n%s", diff)
	}
	if silent(counted.Warnings["brief"], summary.PagingMissed)+silent(counted.Warnings["quake"], summary.PagingMissed) == 0 {
		t.Error("nothing was lost")
	}
	if cmp.Equal(counted.Warnings, run("none", 2).Warnings) {
		t.Error("another seed gives the same losses")
	}
}

func TestTheCheckerPassesLongRoundsOfPaging(t *testing.T) {
	t.Parallel()
	for _, generate := range []func(uint64) []byte{labtest.CalmScenario, labtest.ChaosScenario} {
		forSeeds(t, 10, 200, generate, func(s *model.Scenario) []string {
			for i := range s.Network.ENBs {
				s.Network.ENBs[i].Radio.SecondaryPagingCycles = []int{2, scheduler.AlwaysPaged, 5}[(i+len(s.Steps))%3]
			}
			return failedVerdicts(play.Run(t.Context(), s, play.Options{}))
		})
	}
}

// The log is judged with the cell's own setting changed, and without the cell's events.
func TestTheCheckerCountsTheCyclesOfARound(t *testing.T) {
	t.Parallel()
	const yaml = `
network:
  radio: {secondary_paging_cycles: %d}
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 1, cells_per_enb: 1, ues_per_cell: 128, log: all}]
warnings: {w: {message_id: 4370, text: Go., repeat: 7s, broadcasts: 2}}
steps: [{warn: w}, {wait: 20s}]`
	for _, c := range []struct {
		sent, claimed int
		want          check.Rule
	}{
		{3, 3, ""}, {3, 2, check.StrayPaging}, {3, 4, check.CMASPaging},
		{scheduler.AlwaysPaged, check.AlwaysPaged, ""}, {scheduler.AlwaysPaged, 4, check.StrayPaging}, {1, check.AlwaysPaged, check.CMASPaging},
	} {
		s, err := scenario.Parse("test.yaml", fmt.Appendf(nil, yaml, c.sent), nil)
		if err != nil {
			t.Fatal(err)
		}
		withCells := check.New(check.Options{})
		without := check.New(check.Options{Given: check.Given{
			PagingCycle: new(lte.Duration(1280)), Repeat: new(7 * lte.Second), Broadcasts: new(2), SecondaryPagings: &c.claimed,
		}})
		_, err = play.Run(t.Context(), s, play.Options{Event: func(e *node.Event) {
			changed := *e
			if e.Type == node.CellConfig {
				changed.CellSettings = new(*e.CellSettings)
				changed.SecondaryPagingCycles = c.claimed
			}
			withCells.Add(&changed, 1)
			if e.Type.IsRadio() || e.Type == node.RunEnd {
				without.Add(e, 1)
			}
		}})
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range slices.Concat(withCells.Finish(), without.Finish()) {
			if r.Passed() != (c.want == "") || c.want != "" && !slices.Contains(r.Broken(), c.want) {
				t.Fatalf("%+v: %s: %v %v", c, r.UE, r.Err, r.Violations)
			}
		}
	}
}
