package check_test

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// Each log must pass, also with jitter under a tolerance, and each fault put into it must be caught.
func TestRandomScenarios(t *testing.T) {
	scenarios, events, tried := 60, 0, map[mutate.Kind]int{}
	if testenv.IsLong() {
		scenarios = 1000
	}
	for seed := range uint64(scenarios) {
		log := play(t, string(labtest.RandomScenario(seed)))
		jittered := paperlog.Jitter(log, 3, seed)
		for i := range log {
			if log[i].Type.IsRadio() {
				events++
			} else {
				jittered[i] = log[i]
			}
		}
		failed := slices.Concat(failures(log, check.Options{}), failures(jittered, check.Options{Tolerance: 3}))
		for _, r := range failed {
			t.Errorf("seed %d, %s: %v %v", seed, r.UE, r.Err, r.Violations[:min(3, len(r.Violations))])
		}
		if len(failed) == 0 {
			tryFaults(t, log, check.Options{}, seed, tried)
		}
	}
	t.Logf("%d scenarios, %d radio events", scenarios, events)
	enoughTried(t, tried, scenarios/10)
}
