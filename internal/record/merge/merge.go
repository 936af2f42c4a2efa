// Package merge puts the events of several daemons in one order.
//
// Daemons count whole milliseconds from different instants, so time alone
// would often put a message's arrival before its departure. A [Merger] orders
// by time, but holds a recv event back while the matching send is waiting.
// The events of one source always keep their order.
package merge

import (
	"hash/maphash"
	"iter"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Entry is an event with its origin. S identifies a daemon.
type Entry[S comparable] struct {
	Source S
	// At is the event's time on a clock that all sources share.
	At    lte.Time
	Event *node.Event
	// Unlogged is passed through. It marks an event that is counted but not written.
	Unlogged bool
}

// Merger holds events until the caller knows that no earlier one can come.
// The zero value is ready to use. It is not safe for concurrent use.
type Merger[S comparable] struct {
	// Skew is how far the sources' clocks may differ. A recv waits for a send
	// that is at most this much later; a later send is another copy of the message.
	Skew lte.Duration
	// Limit is the most events that one source may have waiting, or 0 for any
	// number. Beyond it the oldest are dropped.
	Limit int

	queues []*queue[S]            // in the order of first use, which breaks ties
	sends  map[message][]lte.Time // the times of the send events that are waiting
}

type queue[S comparable] struct {
	source  S
	waiting []waiting[S]
}

type waiting[S comparable] struct {
	Entry[S]
	message message // of a send or a recv
}

// message identifies the same bytes at both ends of a link.
type message struct {
	from, to node.Name
	hash     uint64
}

var seed = maphash.MakeSeed()

// Add takes the next event of a source, and keeps the pointer to it.
func (m *Merger[S]) Add(entry Entry[S]) {
	w := waiting[S]{Entry: entry}
	switch e := entry.Event; e.Type {
	case node.Send:
		w.message = message{e.Node, e.Peer, maphash.Bytes(seed, e.Bytes)}
		if m.sends == nil {
			m.sends = map[message][]lte.Time{}
		}
		m.sends[w.message] = append(m.sends[w.message], entry.At)
	case node.Recv:
		w.message = message{e.Peer, e.Node, maphash.Bytes(seed, e.Bytes)}
	}
	q := m.queueOf(entry.Source)
	q.waiting = append(q.waiting, w)
	if m.Limit > 0 && len(q.waiting) > m.Limit {
		m.pop(q)
	}
}

// Next returns the time that [Merger.Until] must be given to yield an event, or [lte.Never] if none is waiting.
func (m *Merger[S]) Next() lte.Time {
	_, due := m.first()
	return due
}

// Until removes and yields the events up to and including a time. [lte.Never] yields all.
func (m *Merger[S]) Until(t lte.Time) iter.Seq[Entry[S]] {
	return func(yield func(Entry[S]) bool) {
		for {
			q, due := m.first()
			if q == nil || due > t || !yield(m.pop(q)) {
				return
			}
		}
	}
}

func (m *Merger[S]) queueOf(source S) *queue[S] {
	if i := slices.IndexFunc(m.queues, func(q *queue[S]) bool { return q.source == source }); i >= 0 {
		return m.queues[i]
	}
	q := &queue[S]{source: source}
	m.queues = append(m.queues, q)
	return q
}

// first returns the queue whose event is next, and when that is due.
func (m *Merger[S]) first() (best *queue[S], bestDue lte.Time) {
	bestDue = lte.Never
	bestHeld := false
	for _, q := range m.queues {
		if len(q.waiting) == 0 {
			continue
		}
		head := &q.waiting[0]
		due := head.At
		held := m.awaitsSend(head)
		if held {
			due = due.Add(m.Skew)
		}
		if best == nil || due < bestDue || due == bestDue && bestHeld && !held {
			best, bestDue, bestHeld = q, due, held
		}
	}
	return best, bestDue
}

// awaitsSend reports whether w is a recv whose send has not been yielded yet.
func (m *Merger[S]) awaitsSend(w *waiting[S]) bool {
	if w.Event.Type != node.Recv {
		return false
	}
	times := m.sends[w.message]
	return len(times) > 0 && times[0] <= w.At.Add(m.Skew)
}

func (m *Merger[S]) pop(q *queue[S]) Entry[S] {
	w := q.waiting[0]
	q.waiting[0] = waiting[S]{} // so that the event can be collected
	q.waiting = q.waiting[1:]
	if w.Event.Type == node.Send {
		if later := m.sends[w.message][1:]; len(later) > 0 {
			m.sends[w.message] = later
		} else {
			delete(m.sends, w.message)
		}
	}
	return w.Entry
}
