package mutate

import (
	"slices"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
)

func (ed *editor) missPaging() bool {
	// If secondary pagings follow the primary ones without a gap, a different delay
	// merges two of them. Losing one of those, or the first, would be no fault.
	runEnd, listed := ed.runEnd(), 0
	for listed < runEnd && slices.ContainsFunc(ed.sib1s.between(ed.pagings[listed].At, ed.pagings[listed+1].At), listsSIB10) {
		listed++
	}
	for _, i := range ed.rand.Perm(len(ed.pagings)) {
		if doubtful := listed < runEnd && (i == 0 || i > listed && i <= runEnd); !doubtful {
			ed.remove(ed.pagings[i])
			return true
		}
	}
	return false
}

func listsSIB10(e *logfile.Entry) bool { return slices.Contains(e.Scheduled, lte.SIB10) }

// addPaging prefers an occasion of the UE with a quiet cycle on each side, which no delay explains.
func (ed *editor) addPaging() bool {
	cycle := ed.cycle()
	for _, after := range []struct{ gap, quiet lte.Duration }{{2 * cycle, cycle * 3 / 2}, {cycle/2 + lte.Frame, lte.Frame}} {
		for _, p := range shuffled(ed, ed.pagings) {
			at := p.At.Add(after.gap)
			if at < ed.until && len(ed.pagings.between(p.At, at.Add(after.quiet))) == 0 {
				ed.insert(p, at)
				return true
			}
		}
	}
	return false
}

// shiftPaging moves a paging by 2 to 15 frames, less than half of any cycle.
func (ed *editor) shiftPaging() bool {
	if len(ed.pagings) < 2 {
		return false
	}
	p, by := ed.pagings[ed.rand.IntN(len(ed.pagings))], lte.Duration(2+ed.rand.IntN(14))*lte.Frame
	if p.At.Add(by) >= ed.until || p != ed.pagings[0] && ed.rand.IntN(2) == 0 {
		by = -by
	}
	ed.move(p, p.At.Add(by))
	return true
}

// loseSegment removes every copy of one segment between two pagings that
// enclose a whole repetition period.
func (ed *editor) loseSegment() bool {
	bounds := ed.pagings
	if last := ed.runEnd(); last > 0 {
		bounds = slices.Concat(bounds[:1], bounds[min(last+1, len(bounds)-1):])
	}
	for _, text := range shuffled(ed, ed.texts[:]) {
		for _, i := range ed.rand.Perm(max(0, len(bounds)-1)) {
			// The UE need not receive a window that opened before it had read SIB1.
			period := text.between(bounds[i].At, bounds[i+1].At)
			owed := period.between(bounds[i].At.Add(sib1Gap+longestWindow), lte.Never)
			if len(owed) == 0 || !ed.steady(bounds[i].At, bounds[i+1].At.Add(longestWindow)) {
				continue
			}
			lost := owed[ed.rand.IntN(len(owed))]
			if ed.cell == nil && ed.hasOtherThan(lost) {
				// Nothing tells which pagings enclose a period of this warning, so only its first copy is kept.
				first := slices.IndexFunc(text, func(e *logfile.Entry) bool { return sameWarning(e, lost) && e.Segment == lost.Segment })
				if text[first] == lost {
					continue
				}
				period = text[first+1:]
			}
			for _, e := range period {
				if sameWarning(e, lost) && e.Segment == lost.Segment {
					ed.remove(e)
				}
			}
			return true
		}
	}
	return false
}

func (ed *editor) hasOtherThan(e *logfile.Entry) bool {
	return slices.ContainsFunc(slices.Concat(ed.texts[:]...), func(other *logfile.Entry) bool { return !sameWarning(e, other) })
}

func sameWarning(a, b *logfile.Entry) bool { return a.MessageID == b.MessageID && a.Serial == b.Serial }

// continues reports whether two segments are of one broadcast.
func (s *stay) continues(a, b *logfile.Entry) bool { return sameWarning(a, b) && s.steady(a.At, b.At) }

// misorderSegments swaps two neighbours. Two segments alone would be a rotation, which is no fault.
func (ed *editor) misorderSegments() bool {
	for _, text := range shuffled(ed, ed.texts[:]) {
		if len(text) < 3 {
			continue
		}
		for _, i := range ed.rand.Perm(len(text) - 1) {
			if a, b := text[i], text[i+1]; ed.continues(a, b) && a.Segment != b.Segment {
				first := *a
				ed.replace(a, *b)
				ed.replace(b, first)
				return true
			}
		}
	}
	return false
}

// changePeriod halves the gaps in one pass over the segments or, where there
// is none, puts one reception half of the shortest period early.
func (ed *editor) changePeriod() bool {
	for _, text := range shuffled(ed, ed.texts[:]) {
		if len(text) < 2 {
			continue
		}
		period := rhythm(text)
		follows := func(i int) bool {
			gap := text[i].At.Sub(text[i-1].At)
			return gap > period/2 && gap < period*3/2 && ed.continues(text[i-1], text[i]) && text[i].Segment == text[i-1].Segment+1
		}
		for _, first := range ed.rand.Perm(len(text)) {
			end := first + 1
			for end < len(text) && follows(end) {
				end++
			}
			for _, e := range text[first+1 : end] {
				ed.move(e, text[first].At.Add(e.At.Sub(text[first].At)/2))
			}
			if end > first+1 {
				return true
			}
		}
		for _, i := range ed.rand.Perm(len(text) - 1) {
			if e := text[i+1]; ed.continues(text[i], e) {
				ed.move(e, e.At.Add(-shortestPeriod/2))
				return true
			}
		}
	}
	return false
}

// keepSIB1 lets the UE read the old SIB1 after it has changed.
func (ed *editor) keepSIB1() bool {
	for _, i := range ed.rand.Perm(max(0, len(ed.sib1s)-1)) {
		old, changed := ed.sib1s[i], ed.sib1s[i+1]
		if slices.Equal(old.Scheduled, changed.Scheduled) {
			continue
		}
		// Among the primary pagings the delay can excuse one cycle, so the next SIB1 is stale too.
		stale := ed.sib1s[i+1 : i+2]
		if i+2 < len(ed.sib1s) && listsSIB10(old) && !slices.Equal(old.Scheduled, ed.sib1s[i+2].Scheduled) {
			stale = ed.sib1s[i+1 : i+3]
		}
		for _, e := range stale {
			ed.replace(e, *old)
		}
		return true
	}
	return false
}
