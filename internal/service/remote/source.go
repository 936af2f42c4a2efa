package remote

import (
	"errors"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
)

// maxSilence is how long the log waits for a daemon that sends nothing.
const maxSilence = time.Second

var errIncomplete = errors.New("some of its events are missing")

// A source is the state of one daemon's stream of events.
type source struct {
	client *client.Client
	state  *api.State // at the start of the run
	boot   string
	offset lte.Duration // from the daemon's time to the run's
	done   lte.Time     // every event before this time of the run has come
	heard  time.Time
	lost   bool

	unseen     bool // the tally has been told that its eNBs cannot be seen
	incomplete bool // events of its present boot are missing
}

// horizon returns the time before which the events of all sources have come,
// not counting those that are lost or silent. It also returns how long ago any was last heard.
func horizon(sources []*source) (t lte.Time, silence time.Duration) {
	silence = time.Hour
	for _, s := range sources {
		silence = min(silence, time.Since(s.heard))
	}
	t = lte.Never
	for _, s := range sources {
		// Silence is measured against the others: if all seem silent, this process has been paused.
		if !s.lost && time.Since(s.heard) < silence+maxSilence {
			t = min(t, s.done)
		}
	}
	if t == lte.Never {
		t = 0
	}
	return t, silence
}
