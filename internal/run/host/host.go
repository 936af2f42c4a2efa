// Package host gives cores a place to run, the same under both drivers. It
// starts and restarts them, logs their links, wraps them in faults, keeps the
// UEs beside their eNBs, and carries out a scenario's actions.
//
// A Host has no goroutine and no transport. Its driver supplies the clock,
// connects its nodes through [Node.Connect], and never calls it concurrently.
package host

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Options describes a host. Only Network and Emit are needed.
type Options struct {
	Network *model.Network
	// Emit gets every event in time order, and may not keep the pointer, though
	// a copy of the event stays valid. Those
	// that are not logged are for counting: they come from unlogged eNBs, cells
	// and UEs, or carry [node.Facts].
	Emit func(e *node.Event, logged bool)
	// Epoch is the wall time of time 0.
	Epoch time.Time
	Seed  uint64
	// Local chooses the nodes to run. The default is all that are not external.
	Local func(node.Name) bool
	// Crowds keeps what is needed for [Host.EmitCrowdAlerts], and emits the pagings
	// and SIBs of UEs that do not log them. A tally needs both.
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
	// Counting, if set, reports whether a reader is counting crowds now; see [Host.CountCrowds].
	Counting func() bool
	// FirstCode is where CBCs begin to allocate message codes.
	FirstCode uint16
	// FirstUpdate is that of [cbc.Config].
	FirstUpdate uint8
	// Store returns where a CBC keeps its warnings over any restart, or nil.
	Store func(cbc node.Name) Store
	// Shown returns what a UE showed before this process started.
	Shown func(ue node.Name) []ue.Shown
}

// Host runs nodes of one network.
type Host struct {
	opts    Options
	net     *model.Network
	clock   node.Clock
	changed func(*Node)

	nodes      []*Node // in the order of factories
	byName     map[node.Name]*Node
	ues        map[node.Name]*handset
	plan       *cbc.Plan
	cache      enb.Cache
	ueCache    ue.Cache
	searchList *ue.SearchList
	spans      spanSet
	schedules  scheduleSet

	attach        bool // some UE attaches, so all cells take UEs
	hss           mme.HSS
	joins         joinQueue
	exposed       bool // to nodes that are not in this process
	unpredictable *rand.Rand

	bypassCode uint16 // the message code of the last warning given straight to an MME; it counts down, as the CBCs' count up
	event      node.Event
}

// New starts the nodes, without links. changed is called whenever a node has
// gone down or come up, or a link of it was cut or healed; see [Node.Reaches].
func New(o Options, clock node.Clock, changed func(*Node)) *Host {
	n := o.Network
	h := &Host{opts: o, net: n, clock: clock, changed: changed, byName: make(map[node.Name]*Node, len(n.ENBs)), ues: map[node.Name]*handset{}}
	h.searchList = n.SearchList()
	external := n.External()
	h.attach = n.Attaches()
	h.exposed = o.Daemon || len(external) > 0
	for _, row := range factories {
		for spec := range n.NodesOf(row.role) {
			if !spec.External && (o.Local == nil || o.Local(spec.Name)) {
				h.add(spec, row.new(n, spec.Index), external)
			}
		}
	}
	for _, n := range h.nodes {
		n.start()
	}
	for i := range n.UEs {
		if s := h.cell(n.UEs[i].Cell); s != nil {
			h.addUE(n.UEs[i], s)
		}
	}
	return h
}

func (h *Host) add(spec model.Node, f factory, external []model.Node) {
	n := &Node{host: h, name: spec.Name, kind: spec.Kind, quiet: spec.Quiet, factory: f, dials: h.net.Dialled(spec)}
	n.peers = slices.Clip(n.dials)
	for _, other := range external {
		if other.Dials(spec) {
			n.peers = append(n.peers, other.Name)
		}
	}
	h.nodes = append(h.nodes, n)
	h.byName[n.name] = n
}

// Nodes returns the nodes that run here, in the order of their start: MMEs, then eNBs, then CBCs.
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
		h.event.Wall = h.WallTime(h.event.At)
	}
	h.opts.Emit(&h.event, logged)
}

// Missing is a link that is not ready for use.
type Missing struct {
	Node, Peer node.Name
	// Procedure is the setup procedure that Peer has not answered. It is empty if the link is not even up.
	Procedure string
	// Faulty describes an answer to it that could not be used, if there was one.
	Faulty string
}

func (m *Missing) String() string {
	if m.Procedure == "" {
		return fmt.Sprintf("%s has no link with %s", m.Node, m.Peer)
	}
	if m.Faulty != "" {
		return fmt.Sprintf("%s answered the %s of %s with a faulty message (%s); its protocol_error event says more", m.Peer, m.Procedure, m.Node, m.Faulty)
	}
	return fmt.Sprintf("%s has not answered the %s of %s", m.Peer, m.Procedure, m.Node)
}

// FirstMissing returns the first link that is not ready, or nil if all are.
func (h *Host) FirstMissing() *Missing {
	for _, n := range h.nodes {
		for _, peer := range n.peers {
			p := n.port(peer)
			if p == nil {
				return &Missing{Node: n.name, Peer: peer}
			}
			if f, ok := n.factory.(setupFactory); ok && f.pendingSetup(p) != "" {
				return &Missing{Node: n.name, Peer: peer, Procedure: f.pendingSetup(p), Faulty: p.setupOutcome()}
			}
		}
	}
	return nil
}

// Awaited tells a person what [Host.FirstMissing] returns, or else which UE has yet to attach. It is empty once setup is over.
func (h *Host) Awaited() string {
	if !h.Attaching() { // this is asked each millisecond, and a large fleet has many links
		if m := h.FirstMissing(); m != nil {
			return m.String()
		}
	}
	return h.joins.awaited()
}

// Attaching reports whether some UE is in the middle of its first attach.
func (h *Host) Attaching() bool { return h.joins.begun > 0 }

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
			mmes = e.MMEs
			pools = nil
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
