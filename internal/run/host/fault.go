package host

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// faults are those of a node and of its links. They last until they are healed, restarts or not.
type faults struct {
	kinds   []model.FaultKind // of the node itself, as they were asked for
	silent  bool
	delay   lte.Duration
	refusal refusal
	surplus int                   // broadcasts added to each request
	altered map[cbs.Reference]int // the requested count of each warning that surplus has changed
	links   map[node.Name]linkFault
}

type linkFault struct {
	cut   bool
	delay lte.Duration // each way
}

func (f *faults) link(peer node.Name) linkFault { return f.links[peer] }

// Faults lists the faults of the node itself.
func (n *Node) Faults() []model.FaultKind { return slices.Clone(n.faults.kinds) }

func (h *Host) fault(f *model.Fault) error {
	e := node.Event{Node: f.Node, Type: node.Fault, Kind: string(f.Kind), Peer: f.Peer}
	if f.Peer != "" {
		return h.changeLink(f.Target, e, func(l *linkFault, first bool) {
			if f.Kind == model.Cut {
				l.cut = true
			} else if first { // one end delays both ways
				l.delay = f.Delay
			}
		})
	}
	if u := h.ues[f.Node]; u != nil {
		u.setLoss(f.Rate, e)
		return nil
	}
	if s := h.cell(f.Node); s != nil {
		s.node.emit(e)
		s.setBugs(s.bugs | bugOf(f.Kind))
		if core := s.node.ENB(); core != nil && f.Kind == model.PWSFailure {
			core.Fail(f.Node)
		}
		return nil
	}
	n, err := h.node(f.Node)
	if err != nil {
		return err
	}
	n.emit(e)
	return n.fault(f)
}

func (n *Node) fault(f *model.Fault) (err error) {
	if !slices.Contains(n.faults.kinds, f.Kind) {
		n.faults.kinds = append(n.faults.kinds, f.Kind)
	}
	switch f.Kind {
	case model.Silent:
		n.faults.silent = true
	case model.Slow:
		n.faults.delay = f.Delay
	case model.Down:
		n.stop("this node is down", false)
		n.host.changed(n)
	case model.Refuse:
		refusing, ok := n.factory.(refusingFactory)
		if !ok {
			return fmt.Errorf("%s %s cannot refuse", n.kind.Article, n.kind.Noun)
		}
		n.faults.refusal, err = refusing.refusal(f)
	case model.ExtraBroadcast:
		n.faults.surplus = 1
	case model.MissingBroadcast:
		n.faults.surplus = -1
	case model.PWSFailure:
		if core := n.ENB(); core != nil {
			core.Fail()
		}
	default:
		n.eachCell(func(s *hostedCell) { s.setBugs(s.bugs | bugOf(f.Kind)) })
	}
	return err
}

func (n *Node) eachCell(do func(*hostedCell)) {
	if f, ok := n.factory.(*enbFactory); ok {
		for i := range f.cells {
			do(&f.cells[i])
		}
	}
}

// heal ends the faults of a target. Those of an eNB include its cells', but not its links'.
func (h *Host) heal(t *model.Target) error {
	e := node.Event{Node: t.Node, Type: node.Heal, Peer: t.Peer}
	if t.Peer != "" {
		return h.changeLink(*t, e, func(l *linkFault, _ bool) { *l = linkFault{} })
	}
	if u := h.ues[t.Node]; u != nil {
		u.setLoss(0, e)
		return nil
	}
	if s := h.cell(t.Node); s != nil {
		s.node.emit(e)
		s.setBugs(0)
		if core := s.node.ENB(); core != nil {
			core.Recover(t.Node)
		}
		return nil
	}
	n, err := h.node(t.Node)
	if err != nil {
		return err
	}
	n.emit(e)
	n.faults = faults{links: n.faults.links, altered: n.faults.altered}
	n.eachCell(func(s *hostedCell) { s.setBugs(0) })
	if !n.Up() {
		n.start()
		h.changed(n)
	} else if core := n.ENB(); core != nil {
		core.Recover()
	}
	return nil
}

func (h *Host) restart(name node.Name) error {
	if u := h.ues[name]; u != nil {
		u.restart()
		u.emitPlace()
		return nil
	}
	n, err := h.node(name)
	if err != nil {
		return err
	}
	n.emit(node.Event{Type: node.Restart})
	n.stop("this node restarts", true)
	h.changed(n)
	n.faults.kinds = slices.DeleteFunc(n.faults.kinds, func(k model.FaultKind) bool { return k == model.Down || k == model.PWSFailure })
	n.start()
	h.changed(n)
	return nil
}

func (u *handset) setLoss(rate float64, e node.Event) {
	u.core.Run(u.host.Now())
	u.emit(e)
	u.loss = rate
	u.retune()
}

// changeLink changes whichever ends of a link are here.
func (h *Host) changeLink(t model.Target, e node.Event, change func(l *linkFault, first bool)) error {
	ends := slices.DeleteFunc([]model.Target{t, {Node: t.Peer, Peer: t.Node}}, func(t model.Target) bool { return h.byName[t.Node] == nil })
	if len(ends) == 0 {
		return fmt.Errorf("%s and %s are %w", t.Node, t.Peer, ErrNotHere)
	}
	e.Node, e.Peer = ends[0].Node, ends[0].Peer
	h.byName[e.Node].emit(e)
	for i, end := range ends {
		n := h.byName[end.Node]
		l := n.faults.link(end.Peer)
		change(&l, i == 0)
		if n.faults.links == nil {
			n.faults.links = map[node.Name]linkFault{}
		}
		n.faults.links[end.Peer] = l
		for p := n.port(end.Peer); l.cut && p != nil; p = n.port(end.Peer) {
			p.end("the link is cut")
		}
		if u := h.ues[end.Peer]; l.cut && u != nil && u.cell.node == n && u.modem != nil && u.modem.radio() != nil {
			u.modem.radio().fail()
		}
	}
	for _, end := range ends {
		h.changed(h.byName[end.Node])
	}
	return nil
}
