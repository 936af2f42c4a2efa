package server

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
)

func (s *Server) network(r *request) (*api.Topology, error) {
	page := r.page()
	if r.err != nil {
		return nil, r.err
	}
	var cards []api.Card
	if s.opts.Cards != nil {
		cards = s.opts.Cards()
	}
	net := s.opts.Network
	t := &api.Topology{PLMN: net.PLMN, Nodes: []api.Member{}}
	for n := range net.Nodes() {
		if t.Total >= page.Offset && len(t.Nodes) < page.Limit {
			t.Nodes = append(t.Nodes, member(net, n, cards))
		}
		t.Total++
	}
	t.Warnings = list(s.opts.Warnings, func(w *model.Warning) api.Defined {
		return api.Defined{Name: w.Name, MessageID: w.MessageID, Text: w.Text}
	})
	return t, s.call(r.Context(), func(h *host.Host) error {
		for i := range t.Nodes {
			if m := &t.Nodes[i]; h.Node(m.Name) != nil {
				m.Here = true
				m.Control = r.Host
			}
		}
		return nil
	})
}

// member describes a node. The address on its daemon's card outranks the one in the network.
func member(net *model.Network, n model.Node, cards []api.Card) api.Member {
	m := api.Member{
		Name: n.Name, Role: api.Role(n.Kind.Name), MMEs: net.Dialled(n), Fleet: n.Fleet, External: n.External, Control: n.Control,
		Cells: ies.Map(n.Cells, func(c model.Cell) node.Name { return c.Name }),
	}
	if mme := net.MME(n.Name); mme != nil {
		m.Pool = mme.Pool
	}
	for _, c := range cards {
		if (c.Daemon == string(n.Name) || c.Daemon == n.Fleet) && len(c.Addresses) > 0 {
			m.Control = c.Addresses[0]
		}
	}
	return m
}
