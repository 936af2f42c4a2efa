package live

import (
	"context"
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
)

// Stage returns the Stage of [play.Options] for a live run. It refuses a
// scenario with a step that [Loop.Permit] would refuse.
func Stage(s *model.Scenario, o Options) (play.NewStage, error) {
	g := newGuard(s.Network, o.AllowRealAlerts)
	for _, step := range s.Steps {
		if step.Action == nil {
			continue
		}
		if err := g.permit(step.Action); err != nil {
			return nil, fmt.Errorf("%v: %w", step.At, err)
		}
	}
	return func(_ context.Context, h host.Options) (play.Stage, error) {
		l, err := New(h, o)
		if err != nil {
			return nil, err
		}
		return l, nil
	}, nil
}
