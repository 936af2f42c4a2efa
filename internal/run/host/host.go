// Package host gives cores a place to run, the same under both drivers. It
// starts and restarts them, logs their links, wraps them in faults, keeps the
// UEs beside their eNBs, and carries out a scenario's actions.
//
// A Host has no goroutine and no transport. Its driver supplies the clock,
// connects its nodes through [Node.Connect], and never calls it concurrently.
package host

import (
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Options describes a host. Only Network and Emit are needed.
type Options struct {
	Network *model.Network
	// Emit gets every event in time order, and may not keep the pointer. Those
	// that are not logged are for counting: they come from unlogged eNBs, cells
	// and UEs, or carry [node.Facts].
	Emit func(e *node.Event, logged bool)
	// Epoch is the wall time of time 0.
	Epoch time.Time
	Seed  uint64
	// Local chooses the CBCs, MMEs and eNBs to run. The default is all that are not external.
	Local func(node.Name) bool
	// Crowds keeps what is needed for [Host.EmitCrowdAlerts].
	Crowds bool
	// CrowdKey, if set, keeps apart the crowds of cells for which it differs. It
	// is empty unless warnings share an identifier and a serial number.
	CrowdKey func(cell node.Name) string
	// SoleCBC says that every warning goes through the network's only CBC.
	SoleCBC bool
	// Reserved is that of [cbc.Config].
	Reserved func(cbs.MessageID, cbs.SerialNumber) bool

	// The rest is for daemons.

	// Daemon makes eNBs report a restart at their first start too, and CBCs refuse expired alerts.
	Daemon bool
	// FirstCode is where CBCs begin to allocate message codes.
	FirstCode uint16
	// Store returns where a CBC keeps its warnings over any restart, or nil.
	Store func(cbc node.Name) Store
	// Shown returns what a UE showed in an earlier life.
	Shown func(ue node.Name) []ue.Shown
}

// Host runs nodes of one network.
type Host struct {
	opts    Options
	net     *model.Network
	clock   node.Clock
	changed func(*Node)

	nodes  []*Node // MMEs, then eNBs, then CBCs
	byName map[node.Name]*Node
	ues    map[node.Name]*handset
	plan   *cbc.Plan
	cache  enb.Cache
	epochs epochs

	bypassCode uint16 // counts down, away from those of the CBCs
	event      node.Event
}

// New starts the nodes, without links. changed is called whenever a node has
// gone down or come up, or a link of it was cut or healed; see [Node.Reaches].
func New(o Options, clock node.Clock, changed func(*Node)) *Host {
	n := o.Network
	h := &Host{opts: o, net: n, clock: clock, changed: changed, byName: make(map[node.Name]*Node, len(n.ENBs)), ues: map[node.Name]*handset{}}
	add := func(name node.Name, at *model.Endpoint, k kernel) {
		if !at.External && (o.Local == nil || o.Local(name)) {
			h.nodes = append(h.nodes, &Node{host: h, name: name, kernel: k})
			h.byName[name] = h.nodes[len(h.nodes)-1]
		}
	}
	for i := range n.MMEs {
		add(n.MMEs[i].Name, &n.MMEs[i].Endpoint, &mmeKernel{cfg: &n.MMEs[i]})
	}
	for i := range n.ENBs {
		add(n.ENBs[i].Name, &n.ENBs[i].Endpoint, &enbKernel{cfg: &n.ENBs[i]})
	}
	for i := range n.CBCs {
		add(n.CBCs[i].Name, &n.CBCs[i].Endpoint, &cbcKernel{cfg: &n.CBCs[i], index: i})
	}
	for _, n := range h.nodes {
		n.start()
	}
	for i := range n.UEs {
		if s := h.site(n.UEs[i].Cell); s != nil {
			h.addUE(n.UEs[i], s)
		}
	}
	return h
}

// Nodes returns the nodes that run here: MMEs, then eNBs, then CBCs.
func (h *Host) Nodes() []*Node { return h.nodes }

// Node returns the node of that name, or nil if it does not run here.
func (h *Host) Node(name node.Name) *Node { return h.byName[name] }

// Now returns the clock's time.
func (h *Host) Now() lte.Time { return h.clock.Now() }

// Emit logs an event at the present.
func (h *Host) Emit(e node.Event) { h.emit(&e, true) }

func (h *Host) emit(e *node.Event, logged bool) {
	h.event = *e
	h.event.At = h.clock.Now()
	if logged {
		h.event.Wall = h.opts.Epoch.Add(lte.Duration(h.event.At).Std())
	}
	h.opts.Emit(&h.event, logged)
}

// Awaited names a link that is not yet up, or an S1 Setup that is not yet answered. It is empty if there is none.
func (h *Host) Awaited() string {
	for _, n := range h.nodes {
		for peer := range h.peers(n) {
			if p := n.port(peer); p == nil {
				return fmt.Sprintf("%s has no link with %s", n.name, peer)
			} else if e, ok := n.kernel.(*enbKernel); ok && !e.answered(p) {
				return fmt.Sprintf("%s has not answered the S1 Setup of %s", peer, n.name)
			}
		}
	}
	return ""
}

// peers yields those that a node dials, and for an MME the external ones that dial it.
func (h *Host) peers(n *Node) iter.Seq[node.Name] {
	if n.Role() != node.RoleMME {
		return slices.Values(n.MMEs())
	}
	return func(yield func(node.Name) bool) {
		for i := range h.net.CBCs {
			if c := &h.net.CBCs[i]; c.External && !yield(c.Name) {
				return
			}
		}
		for i := range h.net.ENBs {
			if e := &h.net.ENBs[i]; e.External && slices.Contains(e.MMEs, n.name) && !yield(e.Name) {
				return
			}
		}
	}
}

// cellPlan is built when it is first needed, and shared by all CBCs.
func (h *Host) cellPlan() *cbc.Plan {
	if h.plan != nil {
		return h.plan
	}
	cells := make([]cbc.Cell, 0, len(h.net.Cells()))
	var mmes []node.Name
	var pools []string
	for i := range h.net.ENBs {
		e := &h.net.ENBs[i]
		if !slices.Equal(e.MMEs, mmes) {
			mmes, pools = e.MMEs, nil
			for _, name := range mmes {
				if pool := h.net.MME(name).Pool; !slices.Contains(pools, pool) {
					pools = append(pools, pool)
				}
			}
		}
		for _, c := range e.Cells {
			cells = append(cells, cbc.Cell{Name: c.Name, ECGI: c.ECGI, TAC: c.TAC, EAIs: c.EAIs, ENB: e.ID, ENBName: e.Name, Pools: pools})
		}
	}
	h.plan = cbc.NewPlan(cells)
	return h.plan
}
