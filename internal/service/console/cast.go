package console

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// How much of a network is on show.
const (
	maxOfRole  = 12
	maxCells   = 12 // of an eNB
	fewOfFleet = 1  // of a fleet in a network with too many eNBs
)

// member is a node on show.
type member struct {
	api.Member
	CellCount int      `json:"cell_count,omitempty"`
	watcher   *watcher // of the daemon that runs it, if one does
}

// group is the nodes of one fleet or role that are not on show.
type group struct {
	Fleet string      `json:"fleet,omitempty"`
	Role  api.Role    `json:"role"`
	Nodes int         `json:"nodes"`
	Cells int         `json:"cells"`
	MMEs  []node.Name `json:"mmes,omitempty"`
}

// cast is what the daemons together say of the network, cut to a size that can be drawn.
type cast struct {
	members []member
	groups  []group
	hidden  map[node.Name]bool // nodes and cells
	// enbs holds the daemons that run eNBs, and nil if some eNB has none.
	enbs map[*watcher]bool
}

func newCast(watchers []*watcher) *cast {
	c := &cast{hidden: map[node.Name]bool{}, enbs: map[*watcher]bool{}}
	all := everyMember(watchers)
	total := map[api.Role]int{}
	for _, m := range all {
		total[m.Role]++
	}
	shown, ofFleet := map[api.Role]int{}, map[string]int{}
	for _, m := range all {
		if m.Role == api.RoleENB {
			c.enbs[m.watcher] = true
		}
		crowded := m.Fleet != "" && total[m.Role] > maxOfRole && ofFleet[m.Fleet] >= fewOfFleet
		if crowded || shown[m.Role] >= maxOfRole {
			c.hide(m)
			continue
		}
		shown[m.Role]++
		ofFleet[m.Fleet]++
		m.Cells = m.Cells[:min(len(m.Cells), maxCells)]
		c.members = append(c.members, m)
	}
	return c
}

// everyMember believes the daemon that runs a node over the others.
func everyMember(watchers []*watcher) (all []member) {
	index := map[node.Name]int{}
	for _, w := range watchers {
		if w.topology == nil {
			continue
		}
		for _, m := range w.topology.Nodes {
			i, known := index[m.Name]
			if !known {
				i, index[m.Name] = len(all), len(all)
				all = append(all, member{Member: m, CellCount: len(m.Cells)})
			}
			if m.Here {
				all[i] = member{m, len(m.Cells), w}
			}
		}
	}
	return all
}

func (c *cast) hide(m member) {
	c.hidden[m.Name] = true
	for _, cell := range m.Cells {
		c.hidden[cell] = true
	}
	if len(c.groups) >= maxOfRole {
		m.Fleet = ""
	}
	i := slices.IndexFunc(c.groups, func(g group) bool { return g.Fleet == m.Fleet && g.Role == m.Role })
	if i < 0 {
		i, c.groups = len(c.groups), append(c.groups, group{Fleet: m.Fleet, Role: m.Role, MMEs: m.MMEs})
	}
	c.groups[i].Nodes++
	c.groups[i].Cells += len(m.Cells)
}

// shows reports whether an event belongs on the page. A fault does, whoever it befalls.
func (c *cast) shows(e *node.Event) bool {
	return e.Type == node.Fault || e.Type == node.Heal || !c.hidden[e.Node] && !c.hidden[e.Peer]
}

func (c *cast) defined(watchers []*watcher) []api.Defined {
	for _, m := range c.members {
		if m.Role == api.RoleCBC && slices.Contains(watchers, m.watcher) {
			all := m.watcher.topology.Warnings
			return slices.SortedFunc(slices.Values(all[:min(len(all), maxWarnings)]), func(a, b api.Defined) int { return cmp.Compare(a.Name, b.Name) })
		}
	}
	return nil
}
