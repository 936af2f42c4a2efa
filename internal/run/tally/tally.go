// Package tally counts who got each warning and how fast.
//
// A tally knows the network as it was at the start, and learns everything else
// from events, logged or not: see [Tally.Add]. So a warning counts the same
// whether a step, the console or the control API sent it. The parts of a
// network can be counted apart and put together with [Tally.Merge].
package tally

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// Tally follows the warnings of one run.
type Tally struct {
	net      *model.Network
	cells    cellIndex
	ues      map[node.Name]*ue
	warnings []*warning // in the order of their first events
	byName   map[string]*warning
	claims   map[cbs.Reference][]claim
	sharing  []*warning // those with a reference that another warning has too

	external  map[node.Name]node.Name // the eNB of each cell that cannot be seen
	unplanned []node.Name             // external eNBs whose cells are not listed, and may be in any area
}

type ue struct {
	index int // in net.UEs
	cell  int // in net.Cells
	on    bool
	at    *geo.Point
}

// New returns a tally with no warnings. It ignores cells and UEs that the network does not list.
func New(net *model.Network) *Tally {
	t := &Tally{
		net: net, cells: cellIndex{cells: net.Cells()}, ues: make(map[node.Name]*ue, len(net.UEs)),
		byName: map[string]*warning{}, claims: map[cbs.Reference][]claim{}, external: map[node.Name]node.Name{},
	}
	for n := range net.NodesOf(node.RoleENB) {
		if !n.External {
			continue
		}
		for _, c := range n.Cells {
			t.external[c.Name] = n.Name
		}
		if len(n.Cells) == 0 {
			t.unplanned = append(t.unplanned, n.Name)
		}
	}
	for i, u := range net.UEs {
		t.ues[u.Name] = &ue{index: i, cell: t.cells.of(u.Cell), on: u.State != model.Off, at: u.At}
	}
	return t
}

// Add takes the next event. Events must come in time order.
func (t *Tally) Add(e *node.Event) {
	var facts node.Facts
	if e.Facts != nil {
		facts = *e.Facts
	}
	switch {
	case e.Type == node.Submitted && e.Request == node.Write:
		t.submitted(e)
	case e.Type == node.BroadcastStart, e.Type == node.BroadcastEnd:
		t.broadcast(e)
	case e.Type == node.Alert:
		t.alerted(e)
	case facts.Target != nil:
		t.targeted(e, facts.Target)
	case facts.Place != nil:
		t.placed(e.Node, facts.Place)
	case facts.Crowd != nil:
		t.crowdAlerted(facts.Crowd)
	}
}

// named returns the warning of that name, which it adds if it is new.
func (t *Tally) named(name string) *warning {
	w := t.byName[name]
	if w == nil {
		w = newWarning(name, len(t.net.Cells()), len(t.net.UEs))
		t.byName[name] = w
		t.warnings = append(t.warnings, w)
	}
	return w
}

func (t *Tally) submitted(e *node.Event) {
	w := t.named(e.Warning)
	w.Submitted = min(w.Submitted, e.At)
	w.Latest.At = e.At
	w.Latest.Reference = e.Reference()
	w.Latest.Type = e.WarningType
	w.Latest.Text = e.Text
	t.claim(e, w)
}

// targeted adds to a warning's area. An update never takes a cell or a UE out of it.
func (t *Tally) targeted(e *node.Event, target *node.Target) {
	w := t.named(target.Warning)
	w.Latest.At = e.At
	w.Latest.Reference = target.Reference()
	w.Latest.Text = target.Text
	w.Latest.Language = target.Language
	w.Latest.Shapes = target.Shapes
	for _, c := range t.net.CellsIn(cbc.Area{Cells: target.Cells, TAIs: target.TAIs, EAIs: target.EAIs}) {
		if enb := t.external[c.Name]; enb != "" {
			w.ExternalENBs[enb] = true
		} else {
			w.Cells[t.cells.of(c.Name)] |= inArea
		}
	}
	for _, enb := range t.unplanned {
		w.ExternalENBs[enb] = true
	}
	for _, u := range t.ues {
		if w.Cells[u.cell]&inArea != 0 {
			w.include(u)
		}
	}
}

// placed counts a UE as in the area of each warning that its cell now broadcasts.
func (t *Tally) placed(name node.Name, place *node.Place) {
	u := t.ues[name]
	cell, known := t.cells.find(place.Cell)
	if u == nil || !known {
		return
	}
	*u = ue{index: u.index, cell: cell, on: !place.Off, at: place.At}
	for _, w := range t.warnings {
		if w.running[cell] > 0 {
			w.include(u)
		}
	}
}

func (t *Tally) broadcast(e *node.Event) {
	cell, known := t.cells.find(e.Node)
	if !known {
		return
	}
	if w := t.meant(e, cell); w != nil {
		w.broadcast(cell, e)
	}
}

func (t *Tally) alerted(e *node.Event) {
	u := t.ues[e.Node]
	if u == nil {
		return
	}
	if w := t.meant(e, u.cell); w != nil {
		w.alert(u.index, e.At)
	}
}

// crowdAlerted counts the first alert of each warning, once for each UE of the crowd.
func (t *Tally) crowdAlerted(crowd *node.Crowd) {
	cell, known := t.cells.find(crowd.Cell)
	if !known {
		return
	}
	var counted []*warning
	for i := range crowd.Alerts {
		alert := &crowd.Alerts[i]
		if w := t.meant(alert, cell); w != nil && !slices.Contains(counted, w) {
			counted = append(counted, w)
			w.CrowdAlerts[alert.At] += crowd.UEs
		}
	}
}
