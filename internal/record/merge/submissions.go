package merge

import (
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxSubmissions bounds what [Submissions] remembers, since a watcher may run for months.
const maxSubmissions = 10_000

// Submissions gives the alerts in an eNB's daemon what only the sender's daemon
// knows: the warning's name, and when it was submitted. The zero value is ready to use.
type Submissions struct {
	byReference map[cbs.Reference][]submission // oldest first
	order       []cbs.Reference                // one for each submission
}

type submission struct {
	name    string
	at      lte.Time
	wall    time.Time
	stopped bool
}

// Add takes an event, and remembers it if it is a submission. One that repeats a live warning changes nothing.
func (s *Submissions) Add(e *node.Event) {
	if e.Type != node.Submitted {
		return
	}
	ref := e.Reference()
	known := s.byReference[ref]
	live := slices.IndexFunc(known, func(k submission) bool { return k.name == e.Warning && !k.stopped })
	switch {
	case e.Request == node.Stop && live >= 0:
		known[live].stopped = true
	case e.Request != node.Stop && live < 0:
		s.remember(ref, submission{name: e.Warning, at: e.At, wall: e.Wall})
	}
}

func (s *Submissions) remember(ref cbs.Reference, sub submission) {
	if s.byReference == nil {
		s.byReference = map[cbs.Reference][]submission{}
	}
	s.byReference[ref] = append(s.byReference[ref], sub)
	s.order = append(s.order, ref)
	if len(s.order) <= maxSubmissions {
		return
	}
	oldest := s.order[0]
	s.order = s.order[1:]
	s.byReference[oldest] = s.byReference[oldest][1:]
	if len(s.byReference[oldest]) == 0 {
		delete(s.byReference, oldest)
	}
}

// Label writes the warning's name and the delay into an alert that has no name.
// It does nothing if warnings of different names had the alert's identifier and serial number.
func (s *Submissions) Label(e *node.Event) {
	if e.Type != node.Alert || e.Warning != "" {
		return
	}
	var name string
	var delay lte.Duration
	for _, sub := range s.byReference[e.Reference()] {
		since := e.At.Sub(sub.at)
		if !e.Wall.IsZero() && !sub.wall.IsZero() { // each daemon counts t_ms from its own start
			since = lte.DurationOf(e.Wall.Sub(sub.wall))
		}
		if since < 0 {
			continue
		}
		if name != "" && name != sub.name {
			return
		}
		name, delay = sub.name, since
	}
	e.Warning, e.Delay = name, delay
}
