// Package tally counts who got each warning and how fast, from all events, logged or not.
package tally

import (
	"slices"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/summary"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Tally follows the warnings of one run.
type Tally struct {
	net      *model.Network
	cells    cellIndex
	ues      map[node.Name]*ue
	warnings []*warning
	byName   map[string]*warning
	byID     map[identity][]claim
	sharing  []*warning // those with an identity that another has too

	external  map[node.Name]node.Name // the eNB of each cell that cannot be seen
	unplanned []node.Name             // external eNBs whose cells are not listed, and may be in any area
}

type ue struct {
	index int // in net.UEs
	cell  int
	on    bool
	at    *geo.Point
}

type warning struct {
	summary.Warning
	name      string
	submitted bool
	cells     []mark
	running   []int8 // SIBs on the air in each cell
	ues       []mark
	external  map[node.Name]bool   // eNBs
	latencies map[lte.Duration]int // how many UEs had each
}

// mark is a set of facts about a cell or a UE.
type mark uint8

const (
	inArea  mark = 1 << iota
	reached      // the cell broadcast it, or the UE alerted
	failed
)

// New returns a tally with no warnings.
func New(net *model.Network) *Tally {
	t := &Tally{
		net: net, cells: cellIndex{cells: net.Cells()}, ues: make(map[node.Name]*ue, len(net.UEs)),
		byName: map[string]*warning{}, byID: map[identity][]claim{}, external: map[node.Name]node.Name{},
	}
	for i := range net.ENBs {
		if e := &net.ENBs[i]; e.External {
			for _, c := range e.Cells {
				t.external[c.Name] = e.Name
			}
			if len(e.Cells) == 0 {
				t.unplanned = append(t.unplanned, e.Name)
			}
		}
	}
	for i, u := range net.UEs {
		t.ues[u.Name] = &ue{index: i, cell: t.cells.of(u.Cell), on: u.State != model.Off, at: u.At}
	}
	return t
}

func (t *Tally) named(name string) *warning {
	w := t.byName[name]
	if w == nil {
		cells := len(t.net.Cells())
		w = &warning{
			name: name, cells: make([]mark, cells), running: make([]int8, cells),
			ues: make([]mark, len(t.net.UEs)), latencies: map[lte.Duration]int{}, external: map[node.Name]bool{},
		}
		t.byName[name], t.warnings = w, append(t.warnings, w)
	}
	return w
}

// Started adds the area of a warning that a CBC or an MME was given.
func (t *Tally) Started(order *model.Warning) {
	w := t.named(order.Name)
	w.MessageID, w.Serial, w.Text, w.Language, w.Shapes = order.MessageID, *order.Serial, order.Text, order.Language, order.Shapes
	for _, c := range t.net.CellsIn(order.Area) {
		if enb := t.external[c.Name]; enb != "" {
			w.external[enb] = true
		} else {
			w.cells[t.cells.of(c.Name)] |= inArea
		}
	}
	for _, enb := range t.unplanned {
		w.external[enb] = true
	}
	for _, u := range t.ues {
		if w.cells[u.cell]&inArea != 0 {
			w.include(u)
		}
	}
}

// include counts a UE as in the area, unless it is off or knows that it is outside the shapes.
func (w *warning) include(u *ue) {
	if u.on && (u.at == nil || len(w.Shapes.Polygons)+len(w.Shapes.Circles) == 0 || w.Shapes.Contains(*u.at)) {
		w.ues[u.index] |= inArea
	}
}

// Acted follows an action that moves a UE or switches it.
func (t *Tally) Acted(a *model.Action) {
	var u *ue
	switch {
	case a.Move != nil:
		u = t.ues[a.Move.UE]
		u.cell = t.cells.of(a.Move.To)
		if a.Move.At != nil {
			u.at = a.Move.At
		}
	case a.PowerOff != "":
		t.ues[a.PowerOff].on = false
	case a.PowerOn != "":
		u = t.ues[a.PowerOn]
		u.on = true
	case t.ues[a.Restart] != nil:
		u = t.ues[a.Restart]
		u.on = true
	}
	for _, w := range t.warnings {
		if u != nil && w.running[u.cell] > 0 {
			w.include(u)
		}
	}
}

// Add takes an event.
func (t *Tally) Add(e *node.Event) {
	switch e.Type {
	case node.Submitted:
		if e.Request == node.Write {
			t.submitted(e)
		}
	case node.BroadcastStart, node.BroadcastEnd:
		if cell, ok := t.cells.find(e.Node); ok {
			t.meant(e, cell).broadcast(cell, e)
		}
	case node.Alert:
		u := t.ues[e.Node]
		if u == nil {
			return
		}
		if w := t.meant(e, u.cell); w != nil && w.ues[u.index]&reached == 0 {
			w.ues[u.index] |= inArea | reached
			w.alerted(e.At, 1)
		}
	}
}

func (t *Tally) submitted(e *node.Event) {
	w := t.named(e.Warning)
	if !w.submitted {
		w.submitted, w.Submitted = true, e.At
	}
	w.MessageID, w.Serial, w.Type, w.Text = e.MessageID, e.Serial, e.WarningType, e.Text
	t.claim(e, w)
}

func (w *warning) broadcast(cell int, e *node.Event) {
	switch {
	case w == nil:
	case e.Type == node.BroadcastStart:
		w.running[cell]++
		w.cells[cell] = w.cells[cell]&^failed | reached
	default:
		w.running[cell] = max(w.running[cell]-1, 0)
		if e.Reason == node.EndFailed {
			w.cells[cell] |= failed
		}
	}
}

func (w *warning) alerted(at lte.Time, ues int) {
	w.UEsAlerted += ues
	w.latencies[at.Sub(w.Submitted)] += ues
}

// AddCrowd takes the alerts that each of so many unnamed UEs had.
func (t *Tally) AddCrowd(alerts []node.Event, ues int) {
	var counted []*warning
	for i := range alerts {
		if w := t.meant(&alerts[i], t.cells.of(alerts[i].Cell)); w != nil && !slices.Contains(counted, w) {
			counted = append(counted, w)
			w.alerted(alerts[i].At, ues)
		}
	}
}
