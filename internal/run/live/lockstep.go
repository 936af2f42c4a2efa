package live

import (
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// In virtual time every message takes one millisecond, so what is sent together
// arrives together and in order. Scenarios rely on that: once one eNB has a
// request, so have the others. Real associations promise no order among
// themselves, so the local ones are made to keep it, one hop at a time.

// A lockstep holds arrivals back until all that were sent with them have arrived too.
type lockstep struct {
	hop, next []*arrival // what was sent together, and what has been sent since
	there     int        // how many at the start of hop have arrived
}

type arrival struct{ handle func() }

func (a *arrival) arrive(handle func()) { a.handle = handle }

// add notes a message or a dial that has just been sent.
func (s *lockstep) add() *arrival {
	s.next = append(s.next, &arrival{})
	return s.next[len(s.next)-1]
}

// deliver handles a hop if it is complete, in the order in which it was sent.
func (s *lockstep) deliver() bool {
	if len(s.hop) == 0 {
		s.hop = s.next
		s.next = nil
	}
	for s.there < len(s.hop) && s.hop[s.there].handle != nil {
		s.there++
	}
	hop := s.hop
	if len(hop) == 0 || s.there < len(hop) {
		return false
	}
	s.hop = nil
	s.there = 0
	for _, a := range hop {
		a.handle()
	}
	return true
}

// abandon handles what has arrived, and forgets the rest.
func (s *lockstep) abandon() {
	all := append(s.hop, s.next...) //nolint:gocritic // both are given up
	*s = lockstep{}
	for _, a := range all {
		if a.handle != nil {
			a.handle()
		}
	}
}

// A localEnd is what one end of a local link knows of the other.
type localEnd struct {
	other       *link
	expected    [1 + node.UEStreams][]*arrival // sent by the other end on each stream, and not yet read
	undelivered int                            // read, and waiting for their hop
	closing     bool                           // the other end has closed
}

func (k *link) pairWith(other *link) {
	k.localEnd = &localEnd{other: other}
	k.receive = func(m sctp.Message) {
		stream := m.Stream
		k.undelivered++
		k.expected[stream][0].arrive(func() {
			k.undelivered--
			k.deliver(m)
		})
		k.expected[stream] = k.expected[stream][1:]
	}
}

func (k *link) expect(stream node.Stream) {
	if !k.ended {
		k.expected[stream] = append(k.expected[stream], k.loop.local.messages.add())
	}
}

// expectClose makes the next Run wait until this end has heard of the close, so that a
// step after "down" finds the peers knowing, as in virtual time.
func (k *link) expectClose() {
	if !k.ended {
		k.closing = true
		k.loop.local.closing++
	}
}

// expectNothing lets the hops go on without a link that has ended.
func (k *link) expectNothing() {
	for _, a := range slices.Concat(k.expected[:]...) {
		a.arrive(func() {})
	}
	clear(k.expected[:])
	if k.closing {
		k.loop.local.closing--
	}
}

// afterMessages tells of a link's end after its last messages, and then looks for links to make.
func (k *link) afterMessages(lost func()) {
	tell := func() {
		lost()
		k.loop.connectLocal(time.Millisecond)
	}
	if k.undelivered == 0 {
		tell()
	} else {
		k.loop.local.messages.add().arrive(tell)
	}
}
