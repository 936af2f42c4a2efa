package host

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// WallTime returns the wall time of a time of the host's clock.
func (h *Host) WallTime(t lte.Time) time.Time { return h.opts.Epoch.Add(lte.Duration(t).Std()) }

// LinkState tells of a link that a node has, or should have.
type LinkState struct {
	Peer     node.Name
	Protocol node.Protocol
	Up       bool
	Cut      bool
	Delay    lte.Duration
}

// Links lists a node's links by peer: those that are up, those that it dials, and those with a fault.
func (n *Node) Links() []LinkState {
	links := map[node.Name]LinkState{}
	add := func(peer node.Name, p *Port) {
		f := n.faults.link(peer)
		l := LinkState{Peer: peer, Up: p != nil, Cut: f.cut, Delay: f.delay}
		l.Protocol, _ = n.host.net.Link(n.name, peer)
		if p != nil {
			l.Protocol = p.protocol
		}
		links[peer] = l
	}
	for _, peer := range n.peers {
		add(peer, nil)
	}
	for peer, f := range n.faults.links {
		if f != (linkFault{}) {
			add(peer, nil)
		}
	}
	for _, p := range n.ports {
		add(p.peer, p)
	}
	return slices.SortedFunc(maps.Values(links), func(a, b LinkState) int { return cmp.Compare(a.Peer, b.Peer) })
}

// Bugs lists the scheduling bugs of a cell.
func (h *Host) Bugs(cell node.Name) (kinds []model.FaultKind) {
	s := h.cell(cell)
	for _, k := range bugKinds {
		if s != nil && s.bugs&bugOf(k.kind) != 0 {
			kinds = append(kinds, k.kind)
		}
	}
	return kinds
}

// UEState is a UE as it is now.
type UEState struct {
	model.UE
	Camped bool
	Loss   float64
	// EMM and RRC are its states as in the events. They are empty unless it attaches.
	EMM, RRC string
}

// UEState returns the UE of that name, if it is here.
func (h *Host) UEState(name node.Name) (UEState, bool) {
	u := h.ues[name]
	if u == nil {
		return UEState{}, false
	}
	state := UEState{UE: u.cfg, Camped: u.camped, Loss: u.loss}
	if m := u.modem; m != nil {
		state.EMM = m.nas.Status().State
		state.RRC = node.StateIdle
		if m.rrc.Connected() {
			state.RRC = node.StateConnected
		}
	}
	return state, true
}

// UENames lists the UEs that are here, cell by cell.
func (h *Host) UENames() (names []node.Name) {
	for _, n := range h.nodes {
		n.eachCell(func(s *hostedCell) {
			for _, u := range s.ues {
				names = append(names, u.cfg.Name)
			}
		})
	}
	return names
}

// Orders returns the warnings that a CBC has on record, oldest first. Other nodes have none.
func (n *Node) Orders() (warnings []*model.Warning) {
	f, ok := n.factory.(*cbcFactory)
	if !ok {
		return nil
	}
	for _, r := range f.store(n).Records() {
		m, _ := cbs.Decode(r.Warning.DCS, r.Warning.Contents) // raw contents have no text
		warnings = append(warnings, &model.Warning{Warning: r.Warning, Text: m.Text, Language: m.Language})
	}
	return warnings
}
