package console

import (
	"cmp"
	"encoding/json"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	maxWarnings = 50
	// grace is how long after an MME's acceptance a broadcast may take to begin.
	grace = 3 * time.Second
)

// picture is the lab as it is now, as far as the page shows it.
type picture struct {
	Problem  string        `json:"problem,omitempty"`
	Daemons  []daemonView  `json:"daemons"`
	Nodes    []nodeView    `json:"nodes"`
	Groups   []group       `json:"groups,omitempty"`
	Warnings []warningView `json:"warnings"`
	Defined  []api.Defined `json:"defined,omitempty"`
}

type daemonView struct {
	Name    string `json:"name"`
	Reached bool   `json:"reached"`
	Failure string `json:"failure,omitempty"`
}

type nodeView struct {
	member
	// State is missing while no daemon answers for the node.
	State      *api.NodeState  `json:"state,omitempty"`
	CellStates []api.CellState `json:"cell_states,omitempty"`
}

// delivery is what can be said of a warning's way to the air.
type delivery string

const (
	awaited   delivery = "awaited"
	broadcast delivery = "broadcast" // by some cell
	nowhere   delivery = "nowhere"   // accepted, and every cell is known not to have begun
	unseen    delivery = "unseen"    // accepted, and not every cell could be watched
)

type warningView struct {
	cbc.Status
	CBC      node.Name `json:"cbc"`
	Heading  string    `json:"heading"`
	Reach    reach     `json:"reach"`
	Delivery delivery  `json:"delivery"`
}

func (c *Console) draw() []byte {
	p := picture{Daemons: []daemonView{}, Nodes: []nodeView{}, Warnings: []warningView{}, Groups: c.cast.groups, Defined: c.cast.defined(c.watchers)}
	for _, w := range c.watchers {
		if !w.guessed {
			p.Daemons = append(p.Daemons, daemonView{w.name, w.client != nil, w.failure})
		}
	}
	if len(p.Daemons) == 0 {
		p.Problem = c.problem
	}
	onAir := map[warningID]int{}
	for _, m := range c.cast.members {
		view := c.nodeView(m)
		for _, cell := range view.CellStates {
			for _, b := range cell.Broadcasts {
				onAir[warningID{b.MessageID, b.Serial}]++
			}
		}
		p.Nodes = append(p.Nodes, view)
	}
	for _, m := range c.cast.members {
		if m.Role != api.RoleCBC || m.watcher == nil {
			continue
		}
		if state, _ := find(m.watcher.states, m.Name); state != nil {
			for _, s := range state.Warnings {
				s.Start = m.watcher.timeOf(s.Start)
				p.Warnings = append(p.Warnings, c.warningView(m.Name, s, onAir[warningID{s.MessageID, s.Serial}] > 0))
			}
		}
	}
	slices.Reverse(p.Warnings)
	slices.SortStableFunc(p.Warnings, func(a, b warningView) int { return cmp.Compare(b.Start, a.Start) })
	p.Warnings = p.Warnings[:min(len(p.Warnings), maxWarnings)]
	text, _ := json.Marshal(p) // it was read from JSON
	return text
}

func (c *Console) nodeView(m member) nodeView {
	view := nodeView{member: m}
	if m.watcher == nil || m.watcher.client == nil {
		return view
	}
	state, cells := find(m.watcher.states, m.Name)
	if state == nil {
		return view
	}
	s := *state
	s.Warnings, s.ENBs, s.Alarms = nil, nil, s.Alarms[:min(len(s.Alarms), maxOfRole)]
	s.Links = slices.DeleteFunc(slices.Clone(s.Links), func(l api.Link) bool { return c.cast.hidden[l.Peer] })
	view.State, view.CellStates = &s, cells[:min(len(cells), maxCells)]
	return view
}

func (c *Console) warningView(from node.Name, s cbc.Status, onAir bool) warningView {
	v := warningView{Status: s, CBC: from, Heading: s.MessageID.Category(), Delivery: awaited}
	if r := c.reach[warningID{s.MessageID, s.Serial}]; r != nil {
		v.Reach = *r
	}
	accepted := v.Reach.Accepted
	if accepted == 0 && slices.ContainsFunc(s.Pools, func(p cbc.PoolStatus) bool { return p.State == cbc.Accepted && p.Request == node.Write }) {
		accepted = s.Start
	}
	switch {
	case onAir || v.Reach.Cells > 0 || s.Confirmed != nil && *s.Confirmed > 0:
		v.Delivery = broadcast
	case accepted == 0 || unix(time.Now().Add(-grace)) < accepted:
	case c.watchedSince(s.Start):
		v.Delivery = nowhere
	default:
		v.Delivery = unseen
	}
	return v
}

// watchedSince reports whether no broadcast can have escaped the console from then on.
func (c *Console) watchedSince(t lte.Time) bool {
	for w := range c.cast.enbs {
		if w == nil || w.client == nil || unix(w.since) > t {
			return false
		}
	}
	return true
}
