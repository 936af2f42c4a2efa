package console

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxWaiting bounds the events of one daemon that wait for the others'.
const maxWaiting = 10_000

// A merger puts the daemons' events in one order. Their clocks count whole
// milliseconds from different instants, so time alone would often put a
// message's arrival before its departure.
type merger struct {
	queues []*queue
	unsent map[flight]int // messages whose send event is waiting
	latest lte.Time
}

type queue struct {
	daemon string
	events []waiting
}

type waiting struct {
	*node.Event
	flight
}

// flight identifies a message on a link.
type flight struct {
	from, to node.Name
	pdu      string
}

// digest names a PDU for the page, which does not hold the bytes.
func digest(pdu []byte) string {
	sum := sha256.Sum256(pdu)
	return hex.EncodeToString(sum[:8])
}

func (m *merger) add(daemon string, e *node.Event) {
	i := slices.IndexFunc(m.queues, func(q *queue) bool { return q.daemon == daemon })
	if i < 0 {
		i, m.queues = len(m.queues), append(m.queues, &queue{daemon: daemon})
	}
	w, q := waiting{Event: e}, m.queues[i]
	switch e.Type {
	case node.Send:
		w.flight = (flight{e.Node, e.Peer, digest(e.Bytes)})
		if m.unsent == nil {
			m.unsent = map[flight]int{}
		}
		m.unsent[w.flight]++
	case node.Recv:
		w.flight = flight{e.Peer, e.Node, digest(e.Bytes)}
	}
	q.events = append(q.events, w)
	if len(q.events) > maxWaiting {
		m.pop(q)
	}
}

func (m *merger) pop(q *queue) *node.Event {
	w := q.events[0]
	q.events[0], q.events = (waiting{}), q.events[1:]
	if w.Type == node.Send {
		m.unsent[w.flight]--
		if m.unsent[w.flight] == 0 {
			delete(m.unsent, w.flight)
		}
	}
	return w.Event
}

// release passes on the events before a time. Each daemon's keep their order.
func (m *merger) release(before lte.Time, f func(*node.Event)) {
	const skew = 5 // ms; a send that is later than this is another copy of the message
	due := func(q *queue) lte.Time {
		if w := q.events[0]; w.Type == node.Recv && m.unsent[w.flight] > 0 {
			return w.At + skew
		}
		return q.events[0].At
	}
	for {
		if m.queues = slices.DeleteFunc(m.queues, func(q *queue) bool { return len(q.events) == 0 }); len(m.queues) == 0 {
			return
		}
		q := slices.MinFunc(m.queues, func(a, b *queue) int { return cmp.Compare(due(a), due(b)) })
		if due(q) >= before-skew {
			return
		}
		e := m.pop(q)
		if e.At < m.latest && e.At >= m.latest-skew && !e.Type.IsRadio() { // air times must stay on their grid
			e.At = m.latest
		}
		m.latest = max(m.latest, e.At)
		f(e)
	}
}
