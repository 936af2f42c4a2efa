package tally

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// This file follows a warning from a cell to its UEs, to tell why one did not show it.

// An airing is an unbroken time in which a cell had a warning on the air.
type airing struct {
	from, until lte.Time // until is Never while it lasts
	end         string   // the reason of its last broadcast_end
	sib         lte.SIB  // the first to begin; it alone makes a UE alert
	segments    int
	earlier     int32 // the same cell's previous airing, as in warning.latestAiring
}

// A stay is an unbroken time that a UE, which has not shown a warning, spends in an airing of it.
type stay struct {
	cell    int
	airing  airing
	from    lte.Time
	entered bool // it came later, and so reads SIB1 without being paged
	reading bool // it was paged for the warning's SIB, or has read a part of the warning
}

// hear takes a paging, or a SIB of the stay's warning.
func (s *stay) hear(e *node.Event) {
	switch {
	case e.Type != node.Paging:
		s.reading = true
	case s.airing.sib == lte.SIB12:
		s.reading = s.reading || e.CMAS
	default:
		s.reading = s.reading || e.ETWS
	}
}

// A listener is the UE of a stay. Those of a crowd have no name.
type listener struct {
	name node.Name
	id   lte.UEID
}

// judge says why a stay brought no alert. The interruption, which ended it, is the
// cause unless the UE had its chance before that and reception failed.
func (t *Tally) judge(s *stay, l listener, until lte.Time, interruption cause) finding {
	if t.faults.during(t.enbOf(s.cell).Name, s.from, until, Unseen) != "" {
		return finding{unobserved, until}
	}
	radio := t.enbOf(s.cell).Radio
	occasion := s.from.Next(radio.PagingCycle, radio.PagingOccasion(l.id))
	if !s.entered && !s.reading && occasion < until {
		return finding{cause{summary.PagingMissed, t.impairment(s, l, until, model.MissedPaging, model.ShiftedPaging)}, until}
	}
	whole := interruption.Code == summary.ArrivedLate && !s.entered // the broadcast ran its course, with the UE there
	if whole || until.Sub(s.from) >= radio.PassTime(s.airing.sib, s.airing.segments) {
		if detail := t.impairment(s, l, until, model.LostSegment, model.WrongSIPeriod); detail != "" {
			return finding{cause{summary.SegmentsLost, detail}, until}
		}
	}
	if whole {
		return finding{cause{summary.Unknown, "the UE was paged, and had no fault"}, until}
	}
	return finding{interruption, until}
}

// impairment names the loss of the UE or of its cell, or one of some bugs of the cell, during a stay. It is empty if there was none.
func (t *Tally) impairment(s *stay, l listener, until lte.Time, bugs ...model.FaultKind) string {
	if t.faults.during(l.name, s.from, until, model.Loss) != "" {
		return "the UE had the fault loss"
	}
	for _, name := range []node.Name{t.net.Cells()[s.cell].Name, t.enbOf(s.cell).Name} {
		if kind := t.faults.during(name, s.from, until, bugs...); kind != "" {
			return "the cell had the fault " + string(kind)
		}
	}
	if loss := t.enbOf(s.cell).Loss; loss > 0 {
		return fmt.Sprintf("the cell has a loss of %.6g%%", 100*float64(loss))
	}
	return ""
}

// started takes a broadcast_start.
func (t *Tally) started(w *warning, cell int, e *node.Event) {
	w.running[cell]++
	w.Cells[cell] = w.Cells[cell]&^failed | reached
	if w.running[cell] > 1 {
		return
	}
	if len(w.airings) == cap(w.airings) { // append would grow a country's list by only a quarter each time
		w.airings = slices.Grow(w.airings, len(w.airings))
	}
	w.airings = append(w.airings, airing{from: e.At, until: lte.Never, sib: e.SIB, segments: e.Segments, earlier: w.latestAiring[cell]})
	w.latestAiring[cell] = int32(len(w.airings))
	for _, u := range t.inCell[cell] {
		t.beginStay(w, u, false)
	}
}

// ended takes a broadcast_end.
func (t *Tally) ended(w *warning, cell int, e *node.Event) {
	if e.Reason == node.EndFailed {
		w.Cells[cell] |= failed
	}
	if w.running[cell] == 0 { // it ends before it began
		w.hinder(cell, endOf(e.Reason))
		return
	}
	w.running[cell]--
	if w.running[cell] > 0 {
		return
	}
	a := w.airingIn(cell)
	a.until, a.end = e.At, e.Reason
	for _, u := range t.inCell[cell] {
		t.endStay(w, u.index, endOf(e.Reason))
	}
}

// beginStay takes a UE that is in a cell while that broadcasts a warning.
func (t *Tally) beginStay(w *warning, u *ue, entered bool) {
	w.include(u)
	switch {
	case w.UEs[u.index]&reached != 0:
	case !u.on:
		w.find(u.index, finding{cause{Code: summary.SwitchedOff}, t.now})
	case w.stays[u.index] == nil:
		w.stays[u.index] = &stay{cell: u.cell, airing: *w.airingIn(u.cell), from: t.now, entered: entered}
		if len(w.stays) == 1 && !slices.Contains(t.staying, w) {
			t.staying = append(t.staying, w)
		}
	}
}

func (t *Tally) endStay(w *warning, ue int, interruption cause) {
	if s := w.stays[ue]; s != nil {
		delete(w.stays, ue)
		w.find(ue, t.judge(s, t.listener(ue), t.now, interruption))
	}
}

func (t *Tally) listener(ue int) listener {
	return listener{t.net.UEs[ue].Name, t.net.UEs[ue].IMSI.UEID()}
}

// finding returns what is known of a UE if the run ends now.
func (t *Tally) finding(w *warning, ue int) finding {
	f := w.Findings[ue]
	if s := w.stays[ue]; s != nil {
		f = f.or(t.judge(s, t.listener(ue), t.now, cause{Code: summary.RunEnded}))
	}
	return f
}

// received takes an event of a named UE, other than an alert.
func (t *Tally) received(e *node.Event) {
	t.staying = slices.DeleteFunc(t.staying, func(w *warning) bool { return len(w.stays) == 0 })
	if len(t.staying) == 0 && e.Type != node.Suppressed && e.Type != node.Duplicate {
		return // most receptions are repeats of warnings that all have shown
	}
	u := t.ueNamed(e.Node)
	if u == nil {
		return
	}
	if e.Type == node.Paging || e.Type == node.Camped {
		for _, w := range t.staying {
			switch s := w.stays[u.index]; {
			case s == nil:
			case e.Type == node.Paging:
				s.hear(e)
			case e.Cell == t.net.Cells()[s.cell].Name: // it has restarted
				s.entered = true
			}
		}
		return
	}
	switch w := t.meant(e, u.cell); {
	case w == nil || w.UEs[u.index]&reached != 0:
	case e.Type == node.Suppressed, e.Type == node.Duplicate:
		w.find(u.index, refusalOf(e))
	case w.stays[u.index] != nil:
		w.stays[u.index].hear(e)
		t.inheritRefusal(w, u.index, e.Reference())
	}
}

// inheritRefusal takes over why a UE withheld an earlier warning with the reference
// that it now reads. To the UE they are one warning, so it does not say so again.
func (t *Tally) inheritRefusal(w *warning, ue int, ref cbs.Reference) {
	for _, c := range t.claims[ref] {
		if c.warning == w {
			continue
		}
		if f := c.warning.Findings[ue]; f.weight() == withheld {
			w.find(ue, f)
		}
	}
}
