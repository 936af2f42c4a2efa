package live_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

// verdicts is what must not depend on the driver.
func verdicts(s *summary.Summary) (all []string) {
	for _, step := range s.Steps {
		all = append(all, fmt.Sprint("line ", step.Line, " ", step.Verdict))
	}
	for _, c := range s.Checks {
		all = append(all, fmt.Sprint(c.UE, " ", c.Passed))
	}
	return append(all, fmt.Sprint("passed ", s.Passed, " ", s.Error))
}

type rehearsal struct {
	name     string
	scenario *model.Scenario
	virtual  *summary.Summary
}

// shortScenarios returns the library's that take at most so long.
func shortScenarios(t *testing.T, longest lte.Duration) (short []rehearsal) {
	const mostENBs = 100
	for _, source := range scenario.BuiltIn() {
		if source.OnlyNetwork() {
			continue
		}
		s, err := source.Load()
		if err != nil {
			t.Fatal(err)
		}
		var waits lte.Duration
		for _, step := range s.Steps {
			if step.Wait != nil {
				waits += *step.Wait
			} else if step.Expect != nil && step.Expect.None {
				waits += step.Expect.Within
			}
		}
		if waits > longest || len(s.Network.ENBs) > mostENBs {
			continue
		}
		if virtual, err := play.Run(t.Context(), s, play.Options{}); err == nil && lte.Duration(virtual.Duration) <= longest {
			short = append(short, rehearsal{source.Stem, s, virtual})
		}
	}
	return short
}

func TestShortScenariosReachTheSameVerdictsLive(t *testing.T) {
	t.Parallel()
	longest, most := 2*lte.Second, 12
	if testenv.IsLong() {
		longest, most = 90*lte.Second, 1000
	}
	short := shortScenarios(t, longest)
	if len(short) == 0 {
		t.Fatal("the library has no short scenario")
	}
	// They mostly sleep, so they need not wait for the few places that t.Parallel has.
	var group sync.WaitGroup
	for some := range slices.Chunk(short, (len(short)+most-1)/most) {
		r := some[0]
		group.Go(func() {
			t.Run(r.name, func(t *testing.T) {
				testenv.OnTheWallClock(t, func() string {
					got := runLive(t, r.scenario, live.Options{}, play.Options{})
					if diff := cmp.Diff(verdicts(r.virtual), verdicts(got)); diff != "" {
						return fmt.Sprintf("verdicts (-virtual +live):\n%s\nsteps: %+v\nchecks: %+v", diff, got.Steps, got.Checks)
					}
					return ""
				})
			})
		})
		time.Sleep(100 * time.Millisecond)
	}
	group.Wait()
}

func runLive(t *testing.T, s *model.Scenario, o live.Options, p play.Options) *summary.Summary {
	t.Helper()
	var err error
	p.Stage, err = live.Stage(s, o)
	if err != nil {
		t.Fatal(err)
	}
	result, err := play.Run(t.Context(), s, p)
	if err != nil {
		t.Fatal(err)
	}
	return result
}
