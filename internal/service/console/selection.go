package console

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// How much of a network is shown.
const (
	maxOfRole  = 12
	maxCells   = 12 // of an eNB
	maxOfFleet = 1  // eNBs of one fleet in each shard, if the network has more than maxOfRole
)

// member is a node that is shown.
type member struct {
	api.Member
	CellCount int      `json:"cell_count,omitempty"`
	watcher   *watcher // of the daemon that runs it, if one does
}

// group is the nodes of one fleet or role that are not shown.
type group struct {
	Fleet string      `json:"fleet,omitempty"`
	Role  api.Role    `json:"role"`
	Nodes int         `json:"nodes"`
	Cells int         `json:"cells"`
	MMEs  []node.Name `json:"mmes,omitempty"`
}

// selection is the part of the network that the page shows. A large network does not fit.
type selection struct {
	members []member
	groups  []group
	hidden  map[node.Name]bool // nodes and cells
	// enbs holds the watchers of the daemons that run eNBs. It has the key nil if no known daemon runs some eNB.
	enbs map[*watcher]bool
}

func newSelection(watchers []*watcher) *selection {
	s := &selection{hidden: map[node.Name]bool{}, enbs: map[*watcher]bool{}}
	all := everyMember(watchers)
	total := map[api.Role]int{}
	for _, m := range all {
		total[m.Role]++
	}
	ofRole := map[api.Role]int{}
	type part struct {
		fleet string
		shard *watcher
	}
	ofFleet := map[part]int{}
	for _, m := range all {
		if m.Role == api.RoleENB {
			s.enbs[m.watcher] = true
		}
		fleetIsFull := m.Fleet != "" && total[m.Role] > maxOfRole && ofFleet[part{m.Fleet, m.watcher}] >= maxOfFleet
		if fleetIsFull || ofRole[m.Role] >= maxOfRole {
			s.hide(m)
			continue
		}
		ofRole[m.Role]++
		ofFleet[part{m.Fleet, m.watcher}]++
		m.Cells = m.Cells[:min(len(m.Cells), maxCells)]
		s.members = append(s.members, m)
	}
	return s
}

// everyMember joins the daemons' topologies. Where they differ about a node, the daemon that runs it counts.
func everyMember(watchers []*watcher) (all []member) {
	index := map[node.Name]int{}
	for _, w := range watchers {
		if w.topology == nil {
			continue
		}
		for _, m := range w.topology.Nodes {
			i, known := index[m.Name]
			if !known {
				i = len(all)
				index[m.Name] = i
				all = append(all, member{Member: m, CellCount: len(m.Cells)})
			}
			if m.Here {
				all[i] = member{m, len(m.Cells), w}
			}
		}
	}
	return all
}

func (s *selection) hide(m member) {
	s.hidden[m.Name] = true
	for _, cell := range m.Cells {
		s.hidden[cell] = true
	}
	if len(s.groups) >= maxOfRole {
		m.Fleet = ""
	}
	i := slices.IndexFunc(s.groups, func(g group) bool { return g.Fleet == m.Fleet && g.Role == m.Role })
	if i < 0 {
		i = len(s.groups)
		s.groups = append(s.groups, group{Fleet: m.Fleet, Role: m.Role, MMEs: m.MMEs})
	}
	s.groups[i].Nodes++
	s.groups[i].Cells += len(m.Cells)
}

// shows reports whether an event belongs on the page. A fault or its end does, even at a hidden node.
func (s *selection) shows(e *node.Event) bool {
	return e.Type == node.Fault || e.Type == node.Heal || !s.hidden[e.Node] && !s.hidden[e.Peer]
}

// defined returns the warnings that are configured at the first CBC.
func (s *selection) defined(watchers []*watcher) []api.Defined {
	for _, m := range s.members {
		if m.Role == api.RoleCBC && slices.Contains(watchers, m.watcher) {
			all := m.watcher.topology.Warnings
			return slices.SortedFunc(slices.Values(all[:min(len(all), maxWarnings)]), func(a, b api.Defined) int { return cmp.Compare(a.Name, b.Name) })
		}
	}
	return nil
}
