// Package tally counts who got each warning and how fast, and finds why the others did not.
//
// A tally knows the network as it was at the start, and learns everything else
// from events, logged or not: see [Tally.Add]. So a warning counts the same
// whether a step, the console or the control API sent it. So does it
// whether one process runs the network, or several daemons that each count their own crowds.
package tally

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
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

	now    lte.Time // of the latest event
	inCell map[int][]*ue
	faults faultLog

	lastUE  *ue
	staying []*warning // holds all that have stays
	crowds  crowdState

	external  map[node.Name]node.Name // the eNB of each cell that cannot be seen
	unplanned []node.Name             // external eNBs whose cells are not listed, and may be in any area
}

type ue struct {
	name  node.Name
	next  *ue // whose event came after its own, the last time
	index int // in net.UEs
	cell  int // in net.Cells
	on    bool
	at    *geo.Point

	registration registration
}

// New returns a tally with no warnings. It ignores cells and UEs that the network does not list.
func New(net *model.Network) *Tally {
	t := &Tally{
		net: net, cells: cellIndex{cells: net.Cells()}, ues: make(map[node.Name]*ue, len(net.UEs)),
		byName: map[string]*warning{}, claims: map[cbs.Reference][]claim{}, external: map[node.Name]node.Name{},
		inCell: map[int][]*ue{},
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
		placed := &ue{name: u.Name, index: i, cell: t.cells.of(u.Cell), on: u.State != model.Off, at: u.At}
		t.ues[u.Name] = placed
		t.inCell[placed.cell] = append(t.inCell[placed.cell], placed)
	}
	return t
}

// Add takes the next event. Events must come in time order.
func (t *Tally) Add(e *node.Event) {
	t.now = max(t.now, e.At)
	if e.Type != node.CrowdAlerted {
		t.crowds.reachedKnown = false
	}
	switch e.Type {
	case node.Submitted:
		if e.Request == node.Write {
			t.submitted(e)
		} else if w := t.byName[e.Warning]; w != nil {
			w.Stopped = e.At
		}
	case node.Accepted, node.Refused, node.Timeout, node.Undelivered, node.Trace:
		if e.Request == node.Write {
			t.answered(e)
		}
	case node.Notice:
		t.noticed(e)
	case node.Fault, node.Heal, node.Restart, node.Recv:
		t.faulted(e)
	case node.BroadcastStart, node.BroadcastEnd:
		t.broadcast(e)
	case node.Camped, node.Paging, node.SIB10, node.SIB11, node.SIB12, node.Suppressed, node.Duplicate:
		t.received(e)
	case node.Alert:
		t.alerted(e)
	case node.EMMState:
		t.emmState(e)
	default:
		t.addFacts(e)
	}
}

func (t *Tally) addFacts(e *node.Event) {
	switch facts := e.Facts; {
	case facts == nil:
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
	if old := t.continued(e); old != nil {
		old.Names = append(old.Names, e.Warning)
		t.byName[e.Warning] = old
	}
	w := t.named(e.Warning)
	w.Submitted = min(w.Submitted, e.At)
	w.Latest.At = e.At
	w.Latest.Reference = e.Reference()
	w.Latest.Type = e.WarningType
	w.Latest.Text = e.Text
	t.claim(e, w)
	t.submittedAt(e, w)
}

// targeted adds to a warning's area. An update never takes a cell or a UE out of it.
func (t *Tally) targeted(e *node.Event, target *node.Target) {
	w := t.named(target.Warning)
	w.Latest.At = e.At
	w.Latest.Reference = target.Reference()
	w.Latest.Text = target.Text
	w.Latest.Language = target.Language
	w.Latest.Shapes = target.Shapes
	for i := range w.Cells {
		w.Cells[i] &^= added
	}
	update := slices.ContainsFunc(w.Cells, func(m mark) bool { return m&inArea != 0 })
	for _, c := range t.net.CellsIn(cbc.Area{Cells: target.Cells, TAIs: target.TAIs, EAIs: target.EAIs}) {
		if enb := t.external[c.Name]; enb != "" {
			w.ExternalENBs[enb] = true
			continue
		}
		m := &w.Cells[t.cells.of(c.Name)]
		if update && *m&inArea == 0 {
			*m |= added
		}
		*m |= inArea
	}
	for _, enb := range t.unplanned {
		w.ExternalENBs[enb] = true
	}
	for _, u := range t.ues {
		switch {
		case w.Cells[u.cell]&inArea != 0:
			w.include(u)
		case t.inShapes(w, u):
			if w.UEs[u.index]&near == 0 {
				w.notice(u)
			}
			if u.on {
				w.UEs[u.index] |= inside
			}
		}
	}
}

// inShapes reports whether a UE that this tally can see is known to be inside a warning's shapes.
func (t *Tally) inShapes(w *warning, u *ue) bool {
	return u.at != nil && t.external[t.net.Cells()[u.cell].Name] == "" && !w.Latest.Shapes.IsEmpty() && w.Latest.Shapes.Contains(*u.at)
}

// placed counts a UE as in the area of each warning that its cell now broadcasts.
func (t *Tally) placed(name node.Name, place *node.Place) {
	u := t.ues[name]
	cell, known := t.cells.find(place.Cell)
	if u == nil || !known {
		return
	}
	moved := cell != u.cell
	if moved {
		t.inCell[u.cell] = slices.DeleteFunc(t.inCell[u.cell], func(other *ue) bool { return other == u })
		t.inCell[cell] = append(t.inCell[cell], u)
	}
	u.cell = cell
	u.on = !place.Off
	u.at = place.At
	for _, w := range t.warnings {
		if moved {
			t.endStay(w, u.index, cause{Code: summary.LeftCell})
		} else if place.Off {
			t.endStay(w, u.index, cause{Code: summary.SwitchedOff})
		}
		if w.running[cell] > 0 {
			t.beginStay(w, u, true)
		} else if w.Cells[cell]&inArea != 0 {
			w.notice(u)
		}
	}
}

func (t *Tally) broadcast(e *node.Event) {
	cell, known := t.cells.find(e.Node)
	if !known {
		return
	}
	w := t.meant(e, cell)
	if w == nil {
		return
	}
	if e.Type == node.BroadcastStart {
		t.started(w, cell, e)
	} else {
		t.ended(w, cell, e)
	}
}

func (t *Tally) alerted(e *node.Event) {
	u := t.ues[e.Node]
	if u == nil {
		return
	}
	if w := t.meant(e, u.cell); w != nil {
		if w.UEs[u.index]&reached == 0 {
			w.UEs[u.index] |= w.side(u)
		}
		w.alert(u.index, e.At)
	}
}
