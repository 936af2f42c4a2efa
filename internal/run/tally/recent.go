package tally

import (
	"maps"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// maxNames bounds the cells, and the UEs, that a [Recent] tells apart.
const maxNames = 1 << 20

// maxRefusals bounds the UEs of which it remembers why they did not show one warning.
const maxRefusals = 10_000

// Recent counts the latest warnings for a watcher that has no description of
// the network and may run for months. It counts cells and UEs as a [Tally]
// does, but learns their names from the events and knows no areas. It may not
// have seen a warning being submitted, so it tells warnings apart by reference.
type Recent struct {
	most        int
	order       []cbs.Reference // oldest first
	byReference map[cbs.Reference]*recentWarning
	cells, ues  positions
}

type recentWarning struct {
	Reach
	cells, ues []mark
	refusals   map[node.Name]finding // of the UEs that have read it and not shown it
}

// Reach says how far a warning has got. Each cell and each UE counts once.
type Reach struct {
	Cells int // that have broadcast it
	UEs   int // that have shown it
	// FirstAlert and LastAlert are the earliest and the latest of the UEs' first alerts.
	FirstAlert, LastAlert lte.Time
}

// NewRecent returns a count that keeps that many warnings, and then forgets the oldest.
func NewRecent(most int) *Recent {
	return &Recent{most: most, byReference: map[cbs.Reference]*recentWarning{}, cells: positions{}, ues: positions{}}
}

// Reach returns the count of a warning. It is zero for one that is unknown or forgotten.
func (r *Recent) Reach(ref cbs.Reference) Reach {
	if w := r.byReference[ref]; w != nil {
		return w.Reach
	}
	return Reach{}
}

// WhyNot returns the UEs that have read a warning and not shown it, by cause.
func (r *Recent) WhyNot(ref cbs.Reference) []summary.Silence {
	var all silences
	if w := r.byReference[ref]; w != nil {
		for _, name := range slices.Sorted(maps.Keys(w.refusals)) {
			all.of(w.refusals[name].cause, false).addMember(name, "")
		}
	}
	return all.sorted()
}

// Add takes an event. The order of events does not matter, but for the times of a UE that alerts twice.
func (r *Recent) Add(e *node.Event) {
	switch e.Type {
	case node.BroadcastStart:
		w := r.warning(e.Reference())
		if r.cells.markNew(&w.cells, e.Node) {
			w.Cells++
		}
	case node.Suppressed, node.Duplicate:
		w := r.warning(e.Reference())
		i, known := r.ues[e.Node]
		shown := known && i < len(w.ues) && w.ues[i]&reached != 0
		// A duplicate tells something only of a warning that the watcher has followed from its start.
		if !shown && len(w.refusals) < maxRefusals && (e.Type == node.Suppressed || w.Cells > 0) {
			w.refusals[e.Node] = w.refusals[e.Node].or(refusalOf(e))
		}
	case node.Alert:
		w := r.warning(e.Reference())
		delete(w.refusals, e.Node)
		if !r.ues.markNew(&w.ues, e.Node) {
			return
		}
		if w.UEs == 0 || e.At < w.FirstAlert {
			w.FirstAlert = e.At
		}
		w.LastAlert = max(w.LastAlert, e.At)
		w.UEs++
	}
}

func (r *Recent) warning(ref cbs.Reference) *recentWarning {
	if w := r.byReference[ref]; w != nil {
		return w
	}
	w := &recentWarning{refusals: map[node.Name]finding{}}
	r.byReference[ref] = w
	r.order = append(r.order, ref)
	if len(r.order) > r.most {
		delete(r.byReference, r.order[0])
		r.order = slices.Delete(r.order, 0, 1)
	}
	return w
}

// positions numbers names in the order in which they were first seen.
type positions map[node.Name]int

// markNew marks a name as reached, and reports whether it was not yet.
// A name beyond maxNames is not remembered, so it is new each time.
func (p positions) markNew(marks *[]mark, name node.Name) bool {
	i, known := p[name]
	if !known {
		if len(p) == maxNames {
			return true
		}
		i = len(p)
		p[name] = i
	}
	if missing := i + 1 - len(*marks); missing > 0 {
		*marks = append(*marks, make([]mark, missing)...)
	}
	isNew := (*marks)[i]&reached == 0
	(*marks)[i] |= reached
	return isNew
}
