package host

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Node is a CBC, an MME or an eNB through all its restarts.
type Node struct {
	host   *Host
	name   node.Name
	kernel kernel
	life   *life // nil while it is down
	starts int

	ports  []*Port
	faults faults
}

// A kernel makes the cores of one kind of node.
type kernel interface {
	role() node.Role
	start(n *Node, env node.Env) node.Core
	// stop ends the core. With forget, what it would have kept on disk goes too.
	stop(forget bool)
}

// A life is the [node.Env] of one core. Timers die with it.
type life struct {
	node  *Node
	core  node.Core
	inbox line
}

func (l *life) Now() lte.Time { return l.node.host.Now() }

func (l *life) At(t lte.Time, f func()) {
	l.node.host.clock.At(t, func() {
		if l.node.life == l {
			f()
		}
	})
}

func (l *life) Emit(e node.Event) {
	l.node.faults.restoreCount(&e)
	l.node.emit(e)
}

// Name returns the node's name.
func (n *Node) Name() node.Name { return n.name }

// Role returns the kind of node.
func (n *Node) Role() node.Role { return n.kernel.role() }

// Up reports whether it runs.
func (n *Node) Up() bool { return n.life != nil }

// Reaches reports whether it would take a link with that peer now.
func (n *Node) Reaches(peer node.Name) bool { return n.Up() && !n.faults.link(peer).cut }

// MMEs lists those that it dials: none for an MME.
func (n *Node) MMEs() (names []node.Name) {
	switch k := n.kernel.(type) {
	case *enbKernel:
		return k.cfg.MMEs
	case *cbcKernel:
		for i := range n.host.net.MMEs {
			names = append(names, n.host.net.MMEs[i].Name)
		}
	}
	return names
}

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

func (n *Node) quiet() bool {
	e, ok := n.kernel.(*enbKernel)
	return ok && e.cfg.Quiet
}

func (n *Node) emit(e node.Event) {
	if e.Node == "" {
		e.Node = n.name
	}
	logged := !n.quiet()
	if !logged {
		n.eachSite(func(s *site) { logged = logged || s.cfg.Watched && s.cfg.Name == e.Node })
	}
	n.host.emit(&e, logged)
}

func (n *Node) start() {
	n.life = &life{node: n}
	n.life.core = n.kernel.start(n, n.life)
	n.starts++
}

func (n *Node) stop(reason string, forget bool) {
	if n.life != nil {
		n.life = nil // first, so that the core hears nothing of its links' end
		for _, p := range slices.Clone(n.ports) {
			p.end(reason)
		}
	}
	n.kernel.stop(forget)
}

// A line keeps calls in order while they are delayed.
type line struct {
	waiting int
	last    lte.Time
}

func (l *line) idle(delay lte.Duration) bool { return delay == 0 && l.waiting == 0 }

func (l *line) pass(clock node.Clock, delay lte.Duration, f func()) {
	if l.idle(delay) {
		f()
		return
	}
	l.waiting++
	l.last = max(l.last, clock.Now().Add(delay))
	clock.At(l.last, func() {
		l.waiting--
		f()
	})
}
