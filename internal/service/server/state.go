package server

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

func (s *Server) hello(r *request) (api.Hello, error) {
	return api.Hello{Daemon: s.opts.Name, Proof: api.Prove(s.opts.Guard.Token, r.text("nonce"))}, nil
}

func (s *Server) health(r *request) (api.Health, error) {
	return api.Health{OK: true}, s.call(r.Context(), func(*host.Host) error { return nil })
}

func (s *Server) ready(r *request) (api.Health, error) {
	return query(r.Context(), s, s.readiness)
}

func (s *Server) readiness(h *host.Host) api.Health {
	if awaited := s.awaited(h); awaited != "" {
		return api.Health{Awaited: awaited}
	}
	refusal := h.Refused()
	return api.Health{OK: refusal == "", Awaited: refusal, Refused: refusal != ""}
}

// awaited says which node or link the daemon waits for, or is empty.
func (s *Server) awaited(h *host.Host) string {
	for _, n := range h.Nodes() {
		if !n.Up() {
			return fmt.Sprintf("%s is down", n.Name())
		}
	}
	if l, ok := s.loop.(liveLoop); ok {
		return l.Awaited()
	}
	return h.Awaited()
}

func (s *Server) state(r *request) (*api.State, error) {
	state := &api.State{}
	page := r.page()
	only := node.Name(r.text("name"))
	if r.err != nil {
		return nil, r.err
	}
	return state, s.call(r.Context(), func(h *host.Host) error {
		nodes, cells, ues := s.choose(h, only)
		*state = api.State{
			Daemon: s.daemon(h), Now: h.Now(), Seq: s.backlog.latest(), Awaited: s.readiness(h).Awaited, Total: s.totals(nodes, cells, ues),
			Nodes: list(pageOf(nodes, page), func(n *host.Node) api.NodeState { return s.nodeState(n, api.Page{Limit: page.Limit}) }),
			Cells: list(pageOf(cells, page), func(name node.Name) api.CellState { return s.cellState(h, name) }),
			UEs:   list(pageOf(ues, page), func(name node.Name) api.Handset { return s.ueState(h, name) }),
		}
		return nil
	})
}

func (s *Server) totals(nodes []*host.Node, cells, ues []node.Name) api.Totals {
	t := api.Totals{Nodes: len(nodes), Cells: len(cells), UEs: len(ues)}
	for _, n := range nodes {
		if n.Up() && !slices.ContainsFunc(n.Dials(), func(peer node.Name) bool { return !n.Linked(peer) }) {
			t.Linked++
		}
	}
	for _, name := range cells {
		cell, _ := s.opts.Network.Cell(name)
		t.Crowd += cell.Crowd.Count
	}
	return t
}

// list maps a slice. The result is never nil, so JSON has [] and not null.
func list[A, B any](from []A, f func(A) B) []B { return append([]B{}, ies.Map(from, f)...) }

// choose lists what belongs to a node, a cell or a UE of this daemon. An empty name chooses everything.
func (s *Server) choose(h *host.Host, only node.Name) (nodes []*host.Node, cells, ues []node.Name) {
	for _, n := range h.Nodes() {
		whole := only == "" || only == n.Name()
		if whole {
			nodes = append(nodes, n)
		}
		described, _ := s.opts.Network.Node(n.Name())
		for i := range described.Cells {
			if cell := described.Cells[i].Name; whole || only == cell {
				cells = append(cells, cell)
			}
		}
	}
	ues = slices.DeleteFunc(h.UENames(), func(name node.Name) bool {
		if only == "" || only == name {
			return false
		}
		u, _ := h.UEState(name)
		return !slices.Contains(cells, u.Cell)
	})
	return nodes, cells, ues
}

func (s *Server) nodeState(n *host.Node, page api.Page) api.NodeState {
	links := n.Links()
	state := api.NodeState{
		Name: n.Name(), Role: api.Role(model.KindOf(n.Role()).Name), Up: n.Up(), Faults: n.Faults(), LinkCount: len(links), LinksUp: linksUp(links),
		Links: ies.Map(pageOf(links, page), func(l host.LinkState) api.Link { return api.Link(l) }),
	}
	if core := n.MME(); core != nil {
		joined := core.ENBs()
		state.ENBCount = len(joined)
		state.ENBs = ies.Map(pageOf(joined, page), func(e mme.ENB) api.JoinedENB {
			return api.JoinedENB{Name: e.Name, ID: e.ID.String(), TACs: list(e.TAIs, func(t lte.TAI) lte.TAC { return t.TAC })}
		})
	}
	if core := n.CBC(); core != nil {
		all := core.Warnings()
		state.WarningCount = len(all)
		state.Warnings = all[max(0, len(all)-page.Limit):]
		state.Alarms = pageOf(slices.SortedFunc(maps.Keys(s.alarms[n.Name()]), func(a, b api.Alarm) int {
			return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Peer, b.Peer), cmp.Compare(a.Kind, b.Kind))
		}), page)
	}
	return state
}

func linksUp(links []host.LinkState) (up int) {
	for _, l := range links {
		if l.Up {
			up++
		}
	}
	return up
}

func (s *Server) cellState(h *host.Host, name node.Name) api.CellState {
	cfg, e := s.opts.Network.Cell(name)
	state := api.CellState{
		Name: name, ENB: e.Name, TAC: cfg.TAC, Coverage: cfg.Coverage, Crowd: cfg.Crowd.Count, Faults: h.Bugs(name),
		Settings: s.cells[name].settings, LastEnd: s.cells[name].lastEnd,
	}
	core := h.Node(e.Name).ENB()
	state.Up = core != nil
	if !state.Up {
		return state
	}
	cell := core.Cells()[slices.IndexFunc(e.Cells, func(c model.Cell) bool { return c.Name == name })]
	if cell.Failed {
		state.Faults = append(state.Faults, model.PWSFailure)
	}
	state.Broadcasts = ies.Map(cell.Broadcasts, func(b *scheduler.Broadcast) api.Broadcast {
		return api.Broadcast{SIB: b.SIB, MessageID: b.MessageID, Serial: b.Serial, Segments: len(b.Messages), Repeat: b.Period, Broadcasts: b.Count}
	})
	return state
}

func (s *Server) ueState(h *host.Host, name node.Name) api.Handset {
	u, _ := h.UEState(name)
	return api.Handset{UE: u.UE, Camped: u.Camped, Loss: u.Loss, EMMState: u.EMM, RRCState: u.RRC, Alerts: ies.Map(s.alerts[name], func(e node.Event) node.Event {
		e.Wall = h.WallTime(e.At)
		return e
	})}

}

func (s *Server) warning(r *request) (*api.WarningState, error) {
	state := &api.WarningState{CellCounts: map[cbc.State]int{}}
	page := r.page()
	name := r.PathValue("name")
	if r.err != nil {
		return nil, r.err
	}
	return state, s.call(r.Context(), func(h *host.Host) (err error) {
		from := cmp.Or(r.from(), s.ownCBC(h))
		n := h.Node(from)
		switch {
		case n == nil || n.Role() != node.RoleCBC:
			return fmt.Errorf("a CBC named %s is %w", from, host.ErrNotHere)
		case !n.Up():
			return fmt.Errorf("%s is %w", from, host.ErrDown)
		}
		var ok bool
		state.Status, ok = n.CBC().Warning(name)
		if !ok {
			return fmt.Errorf("%w %q", cbc.ErrUnknown, name)
		}
		cells := n.CBC().Cells(name)
		for _, c := range cells {
			state.CellCounts[c.State]++
		}
		state.CellStates = append([]cbc.CellStatus{}, pageOf(cells, page)...)
		return nil
	})
}
