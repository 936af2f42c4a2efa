package remote

import (
	"iter"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// stall is how long the log waits for a daemon that says nothing.
const stall = time.Second

// A source is one daemon's events, in the run's time.
type source struct {
	client *client.Client
	boot   string
	offset lte.Duration
	queue  []queued
	done   lte.Time // every event before this time has come
	heard  time.Time
	lost   bool
}

type queued struct {
	node.Event
	logged bool
}

func (s *source) add(item *api.Item) {
	switch e := item.Event; {
	case e != nil:
		e.At = e.At.Add(s.offset)
		s.queue, s.done = append(s.queue, queued{*e, !item.Unlogged}), max(s.done, e.At)
	case item.Now != nil:
		s.done = max(s.done, item.Now.Add(s.offset))
	}
}

// A merger puts the events of several daemons in order.
type merger struct {
	sources  []*source
	inFlight map[hop]int // messages sent and not yet received
}

type hop struct{ from, to node.Name }

// horizon returns the time before which all events have come, but for those of
// daemons that are lost or stalled, and how long ago any daemon was heard.
func (m *merger) horizon() (t lte.Time, silence time.Duration) {
	t, silence = lte.Never, time.Hour
	for _, s := range m.sources {
		silence = min(silence, time.Since(s.heard))
	}
	for _, s := range m.sources {
		// When all are silent alike, it is this process that has stalled.
		if !s.lost && time.Since(s.heard) < silence+stall {
			t = min(t, s.done)
		}
	}
	if t == lte.Never {
		t = 0
	}
	return t, silence
}

// next returns the time of the earliest event.
func (m *merger) next() lte.Time {
	if s := m.first(); s != nil {
		return s.queue[0].At
	}
	return lte.Never
}

// first returns the source whose event is next. Within a millisecond, a message is not received before it is sent.
func (m *merger) first() (best *source) {
	early := func(s *source) bool {
		e := &s.queue[0]
		return e.Type == node.Recv && m.inFlight[hop{e.Peer, e.Node}] <= 0
	}
	for _, s := range m.sources {
		if len(s.queue) > 0 && (best == nil || s.queue[0].At < best.queue[0].At || s.queue[0].At == best.queue[0].At && early(best) && !early(s)) {
			best = s
		}
	}
	return best
}

// until takes out the events up to and including a time.
func (m *merger) until(t lte.Time) iter.Seq2[*source, *queued] {
	if m.inFlight == nil {
		m.inFlight = map[hop]int{}
	}
	return func(yield func(*source, *queued) bool) {
		for s := m.first(); s != nil && s.queue[0].At <= t; s = m.first() {
			e := &s.queue[0]
			s.queue = s.queue[1:]
			switch e.Type {
			case node.Send:
				m.inFlight[hop{e.Node, e.Peer}]++
			case node.Recv:
				m.inFlight[hop{e.Peer, e.Node}]--
			case node.LinkUp: // what was sent before is lost
				delete(m.inFlight, hop{e.Node, e.Peer})
			}
			if !yield(s, e) {
				return
			}
		}
	}
}
