package host

import (
	"math/rand/v2"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Node is one node of the network, through all its restarts.
type Node struct {
	host  *Host
	name  node.Name
	kind  *model.Kind
	quiet bool        // its events are not logged
	dials []node.Name // whom it connects to
	peers []node.Name // whom setup waits for: those that it dials, and the external nodes that dial it

	factory  factory
	instance *instance // nil while it is down
	starts   int

	ports  []*Port
	faults faults

	waitingUEs []*modem // that will attach once it has its MMEs
}

// An instance is one run of a node's core, from a start to a stop. It is the
// core's [node.Env]. Its timers do not fire once it has stopped.
type instance struct {
	node   *Node
	core   node.Core
	inbox  delayQueue
	random *rand.Rand
}

func (in *instance) Now() lte.Time { return in.node.host.Now() }

func (in *instance) At(t lte.Time, f func()) {
	in.node.host.clock.At(t, func() {
		if in.node.instance == in {
			f()
		}
	})
}

func (in *instance) Emit(e node.Event) {
	if in.node.host.hides(&e) {
		return
	}
	in.node.faults.restoreCount(&e)
	if f, ok := in.node.factory.(*enbFactory); ok && e.Type == node.CellConfig {
		e.Loss = float64(f.cfg.Loss) // of which the core knows nothing
	}
	in.node.emit(e)
}

// Name returns the node's name.
func (n *Node) Name() node.Name { return n.name }

// Kind returns the kind of node.
func (n *Node) Kind() *model.Kind { return n.kind }

// Role returns the role of its kind.
func (n *Node) Role() node.Role { return n.kind.Role }

// Up reports whether it runs.
func (n *Node) Up() bool { return n.instance != nil }

// Reaches reports whether it would take a link with that peer now.
func (n *Node) Reaches(peer node.Name) bool { return n.Up() && !n.faults.link(peer).cut }

// Dials lists the nodes that it connects to, over the protocol that its kind names.
func (n *Node) Dials() []node.Name { return n.dials }

// Linked reports whether it has a link with that peer.
func (n *Node) Linked(peer node.Name) bool { return n.port(peer) != nil }

// port returns the newest link with a peer, or nil.
func (n *Node) port(peer node.Name) *Port {
	for _, p := range slices.Backward(n.ports) {
		if p.peer == peer {
			return p
		}
	}
	return nil
}

func (n *Node) emit(e node.Event) {
	if e.Node == "" {
		e.Node = n.name
	}
	logged := !n.quiet
	if !logged {
		n.eachCell(func(s *hostedCell) { logged = logged || s.cfg.Watched && s.cfg.Name == e.Node })
	}
	n.host.emit(&e, logged)
}

func (n *Node) start() {
	n.instance = &instance{node: n}
	n.instance.core = n.factory.start(n, n.instance)
	n.starts++
}

func (n *Node) stop(reason string, forget bool) {
	if n.instance != nil {
		n.instance = nil // first, so that the core hears nothing of its links' end
		for _, p := range slices.Clone(n.ports) {
			p.end(reason)
		}
	}
	n.factory.stop(forget)
}

// A delayQueue delays calls and keeps them in order, even if the delay shrinks.
type delayQueue struct {
	waiting int
	last    lte.Time // when the last call is due
}

// immediate reports whether a call with that delay would be made at once.
func (q *delayQueue) immediate(delay lte.Duration) bool { return delay == 0 && q.waiting == 0 }

func (q *delayQueue) add(clock node.Clock, delay lte.Duration, f func()) {
	if q.immediate(delay) {
		f()
		return
	}
	q.waiting++
	q.last = max(q.last, clock.Now().Add(delay))
	clock.At(q.last, func() {
		q.waiting--
		f()
	})
}
