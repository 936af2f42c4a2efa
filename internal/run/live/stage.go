package live

import (
	"context"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
)

// Stage returns the Stage of [play.Options] for a live run. It refuses a
// scenario with a step that [Loop.Permit] would refuse.
func Stage(s *model.Scenario, o Options) (play.NewStage, error) {
	if err := guard.New(s.Network, o.AllowRealAlerts).PermitSteps(s.Steps); err != nil {
		return nil, err
	}
	return func(_ context.Context, h host.Options) (play.Stage, error) {
		l, err := New(h, o)
		if err != nil {
			return nil, err
		}
		return l, nil
	}, nil
}
