package assemble

import (
	"context"
	"errors"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/traps"
	"github.com/pwslab/pwslab/node"
)

// withTraps makes a live run send its CBCs' alarms, as a daemon does.
// If a trap was not sent, notice hears of it at the end of the run.
func withTraps(inner play.NewStage, notice func(string)) play.NewStage {
	return func(ctx context.Context, o host.Options) (play.Stage, error) {
		t, err := traps.Open(o.Network, func(node.Name) bool { return true })
		if err != nil {
			return nil, err
		}
		s := &trapStage{traps: t, notice: notice}
		emit := o.Emit
		o.Emit = func(e *node.Event, logged bool) {
			if !s.closing {
				t.Observe(e, logged)
			}
			emit(e, logged)
		}
		s.Stage, err = inner(ctx, o)
		if err != nil {
			return nil, errors.Join(err, t.Close())
		}
		return s, nil
	}
}

type trapStage struct {
	play.Stage
	traps   *traps.Traps
	notice  func(string) // may be nil
	closing bool         // links that go down with the run raise no trap
}

func (s *trapStage) Close() error {
	s.closing = true
	err := errors.Join(s.Stage.Close(), s.traps.Close())
	if failures := s.traps.Failures(); len(failures) > 0 && s.notice != nil {
		s.notice((<-failures).Error())
	}
	return err
}
