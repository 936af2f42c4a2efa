package remote

import (
	"context"
	"fmt"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
)

// maxSkew is how far a daemon's clock may be from this machine's without a notice.
const maxSkew = 10 * time.Millisecond

// clockNotices names the daemons whose clocks are certainly off, since delays are measured across them.
func clockNotices(ctx context.Context, lab *client.Lab) (notices []string) {
	answers, _ := client.AskAll(ctx, lab, func(ctx context.Context, c *client.Client) (time.Duration, error) {
		asked := time.Now()
		state, err := c.State(ctx, "", api.Page{Limit: 1})
		if err != nil {
			return 0, err
		}
		return leastSkew(state.Daemon.Epoch.Add(lte.Duration(state.Now).Std()), asked, time.Now()), nil
	}) // the survey tells of daemons that do not answer
	for _, a := range answers {
		if a.Value.Abs() <= maxSkew {
			continue
		}
		direction := "ahead of"
		if a.Value < 0 {
			direction = "behind"
		}
		notices = append(notices, fmt.Sprintf("the clock of %s is at least %v %s this machine's, so delays may be wrong by as much",
			a.Client.Name(), a.Value.Abs().Truncate(time.Millisecond), direction))
	}
	return notices
}

// leastSkew returns how far a clock is ahead at the least, or behind if negative, given what it read between two of our times.
func leastSkew(read, from, until time.Time) time.Duration {
	return max(read.Sub(until), 0) + min(read.Sub(from), 0)
}
