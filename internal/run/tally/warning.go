package tally

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A warning is what has been counted of one warning, over all its updates.
// The exported fields are what one tally sends to another.
type warning struct {
	Name      string   `json:"name"`
	Submitted lte.Time `json:"submitted_ms"` // first; lte.Never until then
	Latest    version  `json:"latest"`

	Cells        []mark             `json:"cells"`                  // by position in the network's cells
	UEs          []mark             `json:"ues"`                    // by position in the network's UEs
	FirstAlerts  []lte.Time         `json:"first_alerts"`           // likewise; valid for UEs that are marked reached
	CrowdAlerts  map[lte.Time]int   `json:"crowd_alerts,omitempty"` // how many UEs without names first alerted at each time
	ExternalENBs map[node.Name]bool `json:"external_enbs,omitempty"`

	running []int8 // how many SIBs carry it now, in each cell
}

// A version is a warning as it was sent at one time.
type version struct {
	At        lte.Time      `json:"t_ms"`
	Reference cbs.Reference `json:"reference"`
	Type      string        `json:"type,omitempty"`
	Text      string        `json:"text,omitempty"`
	Language  string        `json:"language,omitempty"`
	Shapes    geo.Area      `json:"shapes,omitzero"`
}

// mark is a set of facts about a cell or a UE.
type mark uint8

const (
	inArea  mark = 1 << iota
	reached      // the cell broadcast it, or the UE alerted
	failed       // the cell failed while it broadcast it, and has not begun again
)

func newWarning(name string, cells, ues int) *warning {
	return &warning{
		Name: name, Submitted: lte.Never,
		Cells: make([]mark, cells), running: make([]int8, cells),
		UEs: make([]mark, ues), FirstAlerts: make([]lte.Time, ues),
		CrowdAlerts: map[lte.Time]int{}, ExternalENBs: map[node.Name]bool{},
	}
}

// include counts a UE as in the area, unless it is off or knows that it is outside the shapes.
func (w *warning) include(u *ue) {
	shapes := w.Latest.Shapes
	if u.on && (u.at == nil || shapes.IsEmpty() || shapes.Contains(*u.at)) {
		w.UEs[u.index] |= inArea
	}
}

// broadcast takes the start or the end of a broadcast in a cell.
func (w *warning) broadcast(cell int, e *node.Event) {
	if e.Type == node.BroadcastStart {
		w.running[cell]++
		w.Cells[cell] = w.Cells[cell]&^failed | reached
		return
	}
	w.running[cell] = max(w.running[cell]-1, 0)
	if e.Reason == node.EndFailed {
		w.Cells[cell] |= failed
	}
}

// alert notes that a UE showed the warning. Only its earliest alert counts.
func (w *warning) alert(ue int, at lte.Time) {
	if w.UEs[ue]&reached == 0 || at < w.FirstAlerts[ue] {
		w.FirstAlerts[ue] = at
	}
	w.UEs[ue] |= inArea | reached
}

// latencies returns how many UEs waited how long for their first alert.
func (w *warning) latencies() map[lte.Duration]int {
	counts := map[lte.Duration]int{}
	for at, ues := range w.CrowdAlerts {
		counts[at.Sub(w.Submitted)] += ues
	}
	for i, m := range w.UEs {
		if m&reached != 0 {
			counts[w.FirstAlerts[i].Sub(w.Submitted)]++
		}
	}
	return counts
}
