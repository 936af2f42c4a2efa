package tally

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxNames bounds the cells, and the UEs, that a [Recent] tells apart.
const maxNames = 1 << 20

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

// Add takes an event. The order of events does not matter, but for the times of a UE that alerts twice.
func (r *Recent) Add(e *node.Event) {
	switch e.Type {
	case node.BroadcastStart:
		w := r.warning(e.Reference())
		if r.cells.markNew(&w.cells, e.Node) {
			w.Cells++
		}
	case node.Alert:
		w := r.warning(e.Reference())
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
	w := &recentWarning{}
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
