package play_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/node"
)

func TestChaosWithAttachedUEs(t *testing.T) {
	t.Parallel()
	forSeeds(t, 60, 1000, labtest.AttachChaosScenario, func(s *model.Scenario) (problems []string) {
		shown := map[string]bool{}
		summary, err := play.Run(t.Context(), s, play.Options{Event: func(e *node.Event) {
			if e.Type == node.Alert {
				alert := fmt.Sprint(e.Node, " ", e.Kind, " ", e.Reference())
				if shown[alert] {
					problems = append(problems, "a second alert: "+alert)
				}
				shown[alert] = true
			}
		}})
		if err != nil || !summary.Passed {
			return append(problems, fmt.Sprint("the run failed: ", failedVerdicts(summary, err)))
		}
		if got := summary.Network.Attach.Registered; got != len(s.Network.UEs) {
			problems = append(problems, fmt.Sprintf("%d of %d UEs end up registered", got, len(s.Network.UEs)))
		}
		return problems
	})
}
