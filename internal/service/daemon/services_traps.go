package daemon

import (
	"context"

	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/traps"
	"github.com/pwslab/pwslab/node"
)

// logTrapFailures returns a service that logs a notice for each trap that was not sent.
func logTrapFailures(t *traps.Traps) func(context.Context, *live.Loop) error {
	return func(ctx context.Context, l *live.Loop) error {
		for {
			select {
			case <-ctx.Done():
				return nil
			case failure := <-t.Failures():
				if err := notice(ctx, l, node.Lab, failure.Error()); err != nil {
					return err
				}
			}
		}
	}
}
