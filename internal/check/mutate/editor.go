package mutate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// events point into the editor's log, and are in time order.
type events []*logfile.Entry

// between returns those strictly between two times.
func (es events) between(from, to lte.Time) events {
	es = es[sort.Search(len(es), func(i int) bool { return es[i].At > from }):]
	return es[:sort.Search(len(es), func(i int) bool { return es[i].At >= to })]
}

// stay is what a UE received in one cell, with no loss fault to excuse a gap.
type stay struct {
	ue      node.Name
	until   lte.Time
	pagings events // the flagged ones
	sib1s   events
	texts   [2]events // SIB11, SIB12
	primary bool
	cell    *cell // nil in a log from elsewhere
}

// cell holds a cell's own events.
type cell struct {
	node.CellSettings
	orders events // broadcast_start, and broadcast_end where it was cut off
}

// steady reports whether no broadcast began or was cut off between two times.
// Otherwise a gap in the log may be correct, as the UE may not have been paged yet.
func (s *stay) steady(from, to lte.Time) bool {
	return s.cell == nil || len(s.cell.orders.between(from, to)) == 0
}

// editor changes one stay of a log.
type editor struct {
	*stay
	log     []logfile.Entry
	rand    *rand.Rand
	removed map[*logfile.Entry]bool
	added   []logfile.Entry
	changes []Change
}

func (ed *editor) stays() []*stay {
	var all []*stay
	current, lossy, cells := map[node.Name]*stay{}, map[node.Name]bool{}, map[node.Name]*cell{}
	for i := range ed.log {
		e := &ed.log[i]
		s := current[e.Node]
		switch e.Type {
		case node.CellConfig:
			cells[e.Node] = &cell{CellSettings: *e.CellSettings}
		case node.BroadcastStart, node.BroadcastEnd:
			if c := cells[e.Node]; c != nil && e.Reason != node.EndDone {
				c.orders = append(c.orders, e)
			}
		case node.Fault:
			lossy[e.Node] = true
		case node.RunEnd:
			for _, s := range current {
				s.until = e.At
			}
		case node.Camped, node.Detached:
			delete(current, e.Node)
			if s != nil {
				s.until = e.At
			}
		}
		if !e.Type.IsRadio() {
			continue
		}
		if s == nil {
			s = &stay{ue: e.Node, until: lte.Never, cell: cells[e.Cell]}
			current[e.Node] = s
			all = append(all, s)
		}
		s.add(e)
	}
	for _, s := range all {
		s.trim()
	}
	return slices.DeleteFunc(all, func(s *stay) bool { return lossy[s.ue] })
}

func (s *stay) add(e *logfile.Entry) {
	switch e.Type {
	case node.Paging:
		if e.ETWS || e.CMAS {
			s.pagings = append(s.pagings, e)
		}
	case node.SIB1:
		s.sib1s = append(s.sib1s, e)
	case node.SIB10:
		s.primary = true
	case node.SIB11:
		s.texts[0] = append(s.texts[0], e)
	default:
		s.texts[1] = append(s.texts[1], e)
	}
}

// From TS 36.331 5.2.1.2 and 6.2.2.
const (
	sib1Gap        lte.Duration = 20
	longestWindow  lte.Duration = 40
	shortestPeriod lte.Duration = 80 // of an SI message
)

// trim leaves out the last moments, when the UE was no longer owed anything.
func (s *stay) trim() {
	for _, list := range []*events{&s.pagings, &s.sib1s, &s.texts[0], &s.texts[1]} {
		*list = list.between(-lte.Never, s.until.Add(-longestWindow))
	}
}

// rhythm returns the longest period that a list of events keeps or, where
// jitter hides that, its shortest gap.
func rhythm(es events) lte.Duration {
	var common, shortest lte.Duration
	for i := 1; i < len(es); i++ {
		gap := es[i].At.Sub(es[i-1].At)
		if gap > longestWindow && (shortest == 0 || gap < shortest) {
			shortest = gap
		}
		for gap != 0 {
			common, gap = gap, common%gap
		}
	}
	if common >= shortestPeriod && common%shortestPeriod == 0 {
		return common
	}
	return max((shortest+shortestPeriod/2)/shortestPeriod*shortestPeriod, shortestPeriod)
}

func (s *stay) cycle() lte.Duration {
	if s.cell != nil && s.cell.PagingCycle > 0 {
		return s.cell.PagingCycle
	}
	return rhythm(s.pagings)
}

// runEnd returns the index of the paging that ends the first run of
// consecutive cycles. It is -1 without a primary notification, and where the
// cell's events leave no delay to be inferred.
func (s *stay) runEnd() int {
	if !s.primary || s.cell != nil {
		return -1
	}
	i, cycle := 0, s.cycle()
	for i+1 < len(s.pagings) && s.pagings[i+1].At.Sub(s.pagings[i].At) < cycle*3/2 {
		i++
	}
	return i
}

func shuffled[T any](ed *editor, list []T) []T {
	list = slices.Clone(list)
	ed.rand.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

func describe(e *logfile.Entry) string {
	switch e.Type {
	case node.SIB1:
		return fmt.Sprintf("SIB1 listing %v", e.Scheduled)
	case node.SIB11:
		return fmt.Sprintf("SIB11 segment %d", e.Segment)
	case node.SIB12:
		return fmt.Sprintf("SIB12 segment %d", e.Segment)
	case node.BroadcastEnd:
		return fmt.Sprintf("broadcast_end of %s with broadcasts %d", e.Node, e.Broadcasts)
	}
	return string(e.Type)
}

func (ed *editor) note(e *logfile.Entry, format string, args ...any) {
	ed.changes = append(ed.changes, Change{e.Line, e.At, fmt.Sprintf(format, args...)})
}

func (ed *editor) remove(e *logfile.Entry) {
	ed.note(e, "removed the %s at %d ms", describe(e), e.At)
	ed.removed[e] = true
}

func retime(e *logfile.Entry, to lte.Time) {
	by := to.Sub(e.At)
	if e.Type.IsRadio() && e.Has("sfn") {
		const hyperframe = 10240
		air := lte.Time((lte.Duration(e.SFN)*lte.Frame+lte.Duration(e.Subframe)+by)%hyperframe + hyperframe)
		e.SFN, e.Subframe = air.SFN(), air.Subframe()
	}
	if !e.Wall.IsZero() {
		e.Wall = e.Wall.Add(by.Std())
	}
	e.At = to
	e.JSON = nil
}

func (ed *editor) move(e *logfile.Entry, to lte.Time) {
	ed.note(e, "moved the %s from %d to %d ms", describe(e), e.At, to)
	retime(e, to)
}

// insert adds a copy of model, unless the UE has left by then.
func (ed *editor) insert(model *logfile.Entry, at lte.Time) {
	if at < ed.until {
		e := *model
		retime(&e, at)
		ed.note(&e, "added a %s at %d ms", describe(&e), at)
		ed.added = append(ed.added, e)
	}
}

// replace gives e the message of model, bytes and all.
func (ed *editor) replace(e *logfile.Entry, model logfile.Entry) {
	ed.note(e, "changed the %s at %d ms into a %s", describe(e), e.At, describe(&model))
	e.Scheduled = model.Scheduled
	e.Segment = model.Segment
	e.Last = model.Last
	e.Bytes = model.Bytes
	e.JSON = nil
}

func (ed *editor) result() []logfile.Entry {
	log := ed.log[:0] // the editor's own copy, which it needs no more
	for i := range ed.log {
		if !ed.removed[&ed.log[i]] {
			log = append(log, ed.log[i])
		}
	}
	log = append(log, ed.added...)
	sortByTime(log)
	return log
}
