// Package virtual drives a whole network in virtual time. It is deterministic and skips idle time.
package virtual

import (
	"context"
	"time"

	"github.com/pwslab/pwslab/internal/run/agenda"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// latency is the time that a message takes over any link, and that a link takes to come back.
const latency = 1 * lte.Subframe

// Sim is a network in virtual time.
type Sim struct {
	*host.Host
	agenda     agenda.Agenda
	connectDue bool // a call of connect is scheduled
}

// New starts every node and connects them. The wall time of the log is fixed, so that runs repeat to the byte.
func New(o host.Options) *Sim {
	s := &Sim{}
	o.Epoch = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	s.Host = host.New(o, &s.agenda, func(*host.Node) { s.reconnect() })
	s.connect()
	return s
}

// Run lets time pass up to and including until, or to the end of the first
// millisecond after which done is true.
func (s *Sim) Run(ctx context.Context, until lte.Time, done func() bool) error {
	s.agenda.Run(s.Now())
	for !done() && ctx.Err() == nil && s.agenda.Step(until) { //nolint:revive // the work is in the condition
	}
	return context.Cause(ctx)
}

// Close does nothing: a Sim holds only memory.
func (s *Sim) Close() error { return nil }

func (s *Sim) reconnect() {
	if !s.connectDue {
		s.connectDue = true
		s.agenda.At(s.Now().Add(latency), s.connect)
	}
}

// connect makes every link that can be made. eNBs come before CBCs, so an MME
// that has come back knows its eNBs before it is given a warning.
func (s *Sim) connect() {
	s.connectDue = false
	for _, n := range s.Nodes() {
		protocol := n.Kind().Over
		for _, name := range n.Dials() {
			if peer := s.Node(name); !n.Linked(name) && n.Reaches(name) && peer.Reaches(n.Name()) {
				pair := &[2]wire{{sim: s}, {sim: s}}
				pair[0].to = peer.Connect(protocol, n.Name(), &pair[1])
				pair[1].to = n.Connect(protocol, name, &pair[0])
			}
		}
	}
}

// A wire carries messages one way.
type wire struct {
	sim  *Sim
	to   *host.Port
	last lte.Time // when the last message arrives
}

func (w *wire) Streams() int { return 1 + node.UEStreams }

func (w *wire) Send(pdu []byte) { w.SendOn(0, pdu) }

func (w *wire) SendOn(stream node.Stream, pdu []byte) {
	w.last = w.sim.Now().Add(latency)
	w.sim.agenda.At(w.last, func() { w.to.ReceiveOn(stream, pdu) })
}

// Close reaches the peer at once, unless a message is still on its way.
func (w *wire) Close() {
	w.sim.agenda.At(w.last, func() {
		w.to.Lost("closed by the peer")
		w.sim.reconnect()
	})
}
