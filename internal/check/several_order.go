package check

import (
	"cmp"
	"fmt"
	"slices"
)

// segment is a reception of a warning's text.
type segment struct {
	Entry
	of *warning
}

// judgeOrder applies [15] to several warnings. Those that share windows send all
// their segments in turn (TS 36.331 5.2.1.5), in an order that the cell chooses.
func (s *several) judgeOrder(warnings []*warning) {
	for _, text := range []kind{sib11, sib12} {
		var all []segment
		for _, w := range warnings {
			if w.text != text || w.Err != nil || w.Broadcasts == 0 {
				continue
			}
			for _, e := range w.SIB11s {
				all = append(all, segment{e, w})
			}
		}
		slices.SortStableFunc(all, func(a, b segment) int { return cmp.Compare(a.At, b.At) })
		for i, e := range all {
			w := e.of
			switch {
			case !w.checker.Options.Warning.has(w.id):
			case e.Value < 0 || e.Value >= w.Segments:
				s.outOfTurn(e, fmt.Sprintf("a segment from 0 to %d", w.Segments-1))
			case i > 0 && (all[i-1].of == w || text == sib12 && all[i-1].of.overlaps(w)):
				s.judgeNeighbours(all[i-1], e)
			}
		}
	}
}

func (s *several) judgeNeighbours(before, e segment) {
	w, gap := e.of, e.At-before.At
	next := before.Value + 1
	switch windows := periodsIn(gap, w.SIB11Period); {
	case !w.inStep(gap, w.SIB11Period):
		w.wrong(s.findings, rhythmRule(w.text), e.Entry,
			fmt.Sprintf("a multiple of %d ms since the %s at %d ms", w.SIB11Period, w.text, before.At), fmt.Sprintf("%d ms", gap))
	case !w.shared:
		if !w.follows(before.Entry, e.Entry) {
			s.outOfTurn(e, fmt.Sprintf("segment %d, after segment %d at %d ms", (before.Value+int(windows))%w.Segments, before.Value, before.At))
		}
	case windows > 1 || 2*w.play() > w.SIB11Period: // there is no telling what was sent in between
	case windows == 0:
		if before.of != w || before.Value != e.Value {
			s.outOfTurn(e, fmt.Sprintf("only segment %d of %s in this window", before.Value, label(before.of.id)))
		}
	case next < before.of.Segments && before.At < before.of.last-before.of.play():
		if before.of != w || e.Value != next {
			s.outOfTurn(e, fmt.Sprintf("segment %d of %s, whose turn it is", next, label(before.of.id)))
		}
	case e.Value != 0:
		s.outOfTurn(e, "segment 0, as a new turn begins")
	}
}

func (s *several) outOfTurn(e segment, due string) {
	e.of.wrong(s.findings, rhythmRule(e.of.text), e.Entry, due, fmt.Sprintf("segment %d of %s", e.Value, label(e.of.id)))
}
