package console

import (
	"cmp"
	"encoding/json"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	maxWarnings = 50
	// grace is how long after an MME's acceptance a broadcast may take to begin.
	grace = 3 * time.Second
)

// snapshot is the lab as it is now, as far as the page shows it.
type snapshot struct {
	Problem  string        `json:"problem,omitempty"`
	Kinds    []kindView    `json:"kinds"`
	Daemons  []daemonView  `json:"daemons"`
	Nodes    []nodeView    `json:"nodes"`
	Groups   []group       `json:"groups,omitempty"`
	Warnings []warningView `json:"warnings"`
	Defined  []api.Defined `json:"defined,omitempty"`
}

// kindView is what the page needs of a [model.Kind]. Each kind gets a column.
type kindView struct {
	Name string        `json:"name"`
	Noun string        `json:"noun"`
	Over node.Protocol `json:"over,omitempty"`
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
	Alarms     []string        `json:"alarms,omitempty"` // in words
}

// delivery says whether a warning is known to have been broadcast.
type delivery string

const (
	awaited   delivery = "awaited"   // not accepted yet, or only just
	broadcast delivery = "broadcast" // by some cell
	nowhere   delivery = "nowhere"   // accepted, and every cell is known not to have begun
	unseen    delivery = "unseen"    // accepted, and not every cell could be watched
)

type warningView struct {
	cbc.Status
	CBC      node.Name `json:"cbc"`
	Heading  string    `json:"heading"`
	Reach    reachView `json:"reach"`
	Delivery delivery  `json:"delivery"`
	WhyNot   []string  `json:"why_not,omitempty"` // in words
}

// reachView is a warning's [tally.Reach] and its [response].
type reachView struct {
	Cells      int         `json:"cells"`
	UEs        int         `json:"ues"`
	FirstAlert lte.Time    `json:"first_alert,omitempty"`
	LastAlert  lte.Time    `json:"last_alert,omitempty"`
	Accepted   lte.Time    `json:"accepted,omitempty"`
	TimedOut   []node.Name `json:"timed_out,omitempty"`
}

func (c *Console) takeSnapshot() json.RawMessage {
	p := snapshot{Daemons: []daemonView{}, Nodes: []nodeView{}, Warnings: []warningView{}, Groups: c.shown.groups, Defined: c.shown.defined(c.watchers)}
	for _, k := range model.Kinds {
		p.Kinds = append(p.Kinds, kindView{k.Name, k.Noun, k.Over})
	}
	for _, w := range c.watchers {
		if !w.guessed {
			p.Daemons = append(p.Daemons, daemonView{w.name, w.client != nil, w.failure})
		}
	}
	for _, name := range client.MissingShards(c.knownDaemons()) {
		p.Daemons = append(p.Daemons, daemonView{Name: name, Failure: "the console has no address for this shard"})
	}
	if len(p.Daemons) == 0 {
		p.Problem = c.problem
	}
	onAir := map[cbs.Reference]int{}
	for _, m := range c.shown.members {
		view := c.nodeView(m)
		for _, cell := range view.CellStates {
			for _, b := range cell.Broadcasts {
				onAir[cbs.Reference{MessageID: b.MessageID, Serial: b.Serial}]++
			}
		}
		p.Nodes = append(p.Nodes, view)
	}
	for _, m := range c.shown.members {
		if m.Role != api.RoleCBC || m.watcher == nil {
			continue
		}
		if state, _ := find(m.watcher.states, m.Name); state != nil {
			for _, s := range state.Warnings {
				s.Start = m.watcher.timeOf(s.Start)
				p.Warnings = append(p.Warnings, c.warningView(m.Name, s, onAir[cbs.Reference{MessageID: s.MessageID, Serial: s.Serial}] > 0))
			}
		}
	}
	slices.Reverse(p.Warnings)
	slices.SortStableFunc(p.Warnings, func(a, b warningView) int { return cmp.Compare(b.Start, a.Start) })
	p.Warnings = p.Warnings[:min(len(p.Warnings), maxWarnings)]
	text, _ := json.Marshal(p) // it was read from JSON
	return text
}

// knownDaemons returns nothing while some daemon is known only by its address, since it could be any.
func (c *Console) knownDaemons() (daemons []api.Daemon) {
	for _, w := range c.watchers {
		switch {
		case w.daemon.Name != "":
			daemons = append(daemons, w.daemon)
		case w.guessed:
		case w.next.Named():
			daemons = append(daemons, api.Daemon{Name: w.name})
		default:
			return nil
		}
	}
	return daemons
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
	s.Warnings, s.ENBs = nil, nil
	s.Alarms = s.Alarms[:min(len(s.Alarms), maxOfRole)]
	for _, a := range s.Alarms {
		if a.Kind != node.AlarmLinkDown { // the page shows each link's state already
			raised := node.Event{Type: node.Alarm, Kind: a.Kind, Peer: a.Peer, Cell: a.Cell}
			view.Alarms = append(view.Alarms, c.history.words.Describe(&raised).Text+wording.Prefixed(". ", wording.AlarmEnd(a.Kind, a.Peer)))
		}
	}
	s.Links = slices.DeleteFunc(slices.Clone(s.Links), func(l api.Link) bool { return c.shown.hidden[l.Peer] })
	view.State = &s
	view.CellStates = cells[:min(len(cells), maxCells)]
	return view
}

func (c *Console) warningView(from node.Name, s cbc.Status, onAir bool) warningView {
	ref := cbs.Reference{MessageID: s.MessageID, Serial: s.Serial}
	reach := c.tally.Reach(ref)
	v := warningView{
		Status: s, CBC: from, Heading: s.MessageID.Category(),
		Reach: reachView{Cells: reach.Cells, UEs: reach.UEs, FirstAlert: reach.FirstAlert, LastAlert: reach.LastAlert},
	}
	v.WhyNot = c.whyNot(s.Name, ref)
	if r := c.responses.find(ref); r != nil {
		v.Reach.Accepted = r.accepted
		v.Reach.TimedOut = r.timedOut
	}
	accepted := v.Reach.Accepted
	if accepted == 0 && slices.ContainsFunc(s.Pools, func(p cbc.PoolStatus) bool { return p.State == cbc.Accepted && p.Request == node.Write }) {
		accepted = s.Start
	}
	switch {
	case onAir || v.Reach.Cells > 0 || s.Confirmed != nil && *s.Confirmed > 0:
		v.Delivery = broadcast
	case accepted == 0 || unix(time.Now().Add(-grace)) < accepted:
		v.Delivery = awaited
	case c.watchedSince(s.Start):
		v.Delivery = nowhere
	default:
		v.Delivery = unseen
	}
	return v
}

// watchedSince reports whether the console has had every event of every eNB since a time.
func (c *Console) watchedSince(t lte.Time) bool {
	for w := range c.shown.enbs {
		if w == nil || w.client == nil || unix(w.since) > t {
			return false
		}
	}
	return true
}
