package tally

import (
	"slices"
	"sort"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// crowdState serves one crowd after another. Those of one cell come in a row.
type crowdState struct {
	number int // of the latest

	reachedKnown bool
	cell         int
	reached      []*warning // that the cell has broadcast
}

func (t *Tally) reachedIn(cell int) []*warning {
	c := &t.crowds
	if !c.reachedKnown || c.cell != cell {
		c.reachedKnown = true
		c.cell = cell
		c.reached = c.reached[:0]
		for _, w := range t.warnings {
			if w.Cells[cell]&reached != 0 {
				c.reached = append(c.reached, w)
			}
		}
	}
	return c.reached
}

// crowdAlerted counts the first alert of each warning, once for each UE of the
// crowd, and finds why it did not show the others that its cell broadcast.
func (t *Tally) crowdAlerted(crowd *node.Crowd) {
	cell, known := t.cells.find(crowd.Cell)
	if !known {
		return
	}
	t.crowds.number++
	for i := range crowd.Alerts {
		alert := &crowd.Alerts[i]
		if w := t.meant(alert, cell); w != nil && w.shownBy != t.crowds.number {
			w.shownBy = t.crowds.number
			w.CrowdAlerts[alert.At] += crowd.UEs
		}
	}
	fleet := t.enbOf(cell).Fleet
	var heard *heardIndex
	for _, w := range t.reachedIn(cell) {
		w.CrowdsSeen[fleet] += crowd.UEs
		if w.shownBy == t.crowds.number {
			continue
		}
		if heard == nil {
			heard = t.indexHeard(crowd.Heard, cell)
		}
		w.countCrowd(crowdCount{t.judgeCrowd(w, crowd, cell, heard).cause, fleet, crowd.UEs})
	}
}

// A heardIndex holds places in a crowd's Heard, in order.
type heardIndex struct {
	pagings    []int
	about      map[*warning][]int
	suppressed map[cbs.Reference][]int
}

func (t *Tally) indexHeard(heard []node.Event, cell int) *heardIndex {
	x := &heardIndex{about: map[*warning][]int{}, suppressed: map[cbs.Reference][]int{}}
	for i := range heard {
		e := &heard[i]
		switch e.Type {
		case node.Paging:
			x.pagings = append(x.pagings, i)
			continue
		case node.Suppressed:
			x.suppressed[e.Reference()] = append(x.suppressed[e.Reference()], i)
		}
		w := t.meant(e, cell)
		x.about[w] = append(x.about[w], i)
	}
	return x
}

// judgeCrowd does for a crowd, afterwards, what [Tally.received] and [Tally.endStay] do for a named UE.
func (t *Tally) judgeCrowd(w *warning, crowd *node.Crowd, cell int, heard *heardIndex) (f finding) {
	var refusals []int
	var read []cbs.Reference // as in [Tally.inheritRefusal]
	for _, i := range heard.about[w] {
		e := &crowd.Heard[i]
		if e.Type == node.Duplicate {
			refusals = append(refusals, i)
		}
		if !slices.Contains(read, e.Reference()) {
			read = append(read, e.Reference())
			refusals = append(refusals, heard.suppressed[e.Reference()]...)
		}
	}
	slices.Sort(refusals)
	for _, i := range refusals {
		f = f.or(refusalOf(&crowd.Heard[i]))
	}
	for n := w.latestAiring[cell]; n > 0; n = w.airings[n-1].earlier {
		a := w.airings[n-1]
		s := &stay{cell: cell, airing: a, from: a.from}
		s.hearAll(crowd.Heard, heard.pagings)
		s.hearAll(crowd.Heard, heard.about[w])
		interruption := endOf(a.end)
		if a.until == lte.Never {
			interruption = cause{Code: summary.RunEnded}
		}
		f = t.judge(s, listener{id: crowd.UEID}, min(a.until, t.now), interruption).or(f)
	}
	return f
}

// hearAll takes the events at some places of a list, as far as they lie within the stay's airing.
func (s *stay) hearAll(events []node.Event, places []int) {
	first := sort.Search(len(places), func(i int) bool { return events[places[i]].At >= s.airing.from })
	for _, i := range places[first:] {
		if events[i].At > s.airing.until {
			return
		}
		s.hear(&events[i])
	}
}
