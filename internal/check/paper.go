package check

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// Solution is a choice of the unknowns of a [Case], with the flags that it leaves set.
type Solution struct {
	// Offset is the time of the first paging, which is 0 unless the log begins with a SIB [12, 13].
	Offset lte.Duration
	// Delay is d.
	Delay lte.Duration
	Flags []Flag
}

// Flag is one of the paper's error flags.
type Flag struct {
	Rule Rule
	// Index counts from 0. It is i for a primary paging, k for a secondary one
	// and for the segments before it, and otherwise a place in the case's list
	// of such events. For a log with no SIB10 it is -1.
	Index int
}

// edge is how long before SIB10 leaves SIB1 a paging makes the UE read the new SIB1.
const edge = lte.Duration(sib1Gap)

// Solve finds the unknowns that leave the fewest flags set. Among equals it
// takes those that end within the log, then the likeliest offset, and then the smallest delay.
func (k *Case) Solve() Solution {
	if k.Err != nil {
		return Solution{}
	}
	s := k.search()
	for f := range k.rhythmFlags() {
		s.add(f)
	}
	return s
}

// add keeps no more flags than are reported.
func (s *Solution) add(f Flag) {
	if len(s.Flags) < MaxViolations {
		s.Flags = append(s.Flags, f)
	}
}

func (k *Case) search() Solution {
	offsets, delays := k.offsets(), k.delays()
	// A wrong choice sets flags throughout a long log. So drop each choice once it has
	// more flags than a limit, and raise the limit only if no choice stays within it.
	for bound := 1; ; bound *= 16 {
		var best *Solution
		limit := 2 * bound
		for _, offset := range offsets {
			for _, d := range delays {
				s, t := Solution{Offset: offset, Delay: d}, trial{Case: k, offset: offset, d: d}
				cost := 0 // a flag counts 2, and an end beyond the log's 1
				if !t.owed(t.lastPaging()) {
					cost = 1
				}
				if cost < limit && t.flags(func(f Flag) bool {
					s.add(f)
					cost += 2
					return cost < limit
				}) {
					best = &s
					limit = cost
					if limit == 0 {
						return s
					}
				}
			}
		}
		if best != nil {
			return *best
		}
	}
}

// offsets lists the times that the first paging can have, the likeliest first.
// It lies within a cycle of the log's start, but may be lost or misplaced
// itself, so the next pagings too may tell where the cycles lie.
func (k *Case) offsets() []lte.Duration {
	if len(k.Pagings) == 0 {
		return []lte.Duration{0}
	}
	var offsets []lte.Duration
	for _, p := range k.Pagings[:min(len(k.Pagings), 3)] {
		early := p.At % k.PagingCycle
		candidates := []lte.Duration{early - k.PagingCycle, early, p.At}
		if p.At == early {
			candidates = []lte.Duration{early, early - k.PagingCycle}
		}
		if p.At >= 2*k.PagingCycle && k.End != Unknown {
			candidates = candidates[:2] // a late start would push what is missing past the log's end
		}
		for _, c := range candidates {
			if !slices.Contains(offsets, c) {
				offsets = append(offsets, c)
			}
		}
	}
	return offsets
}

// steps lists the delays at which a secondary paging moves to another cycle, and 0.
func (k *Case) steps() []lte.Duration {
	steps := []lte.Duration{0}
	for i := 1; i <= k.Broadcasts; i++ {
		d := lte.Duration(i) * k.Repeat % k.PagingCycle
		if d == 0 {
			break // from here on they repeat
		}
		steps = append(steps, d)
	}
	slices.Sort(steps)
	return steps
}

// delays lists the values of d at which any flag can change.
func (k *Case) delays() []lte.Duration {
	delays := k.steps()
	for d := k.PagingCycle - edge; d < k.PagingCycle && k.PrimaryPagings > 1; d++ {
		delays = append(delays, d)
	}
	slices.Sort(delays)
	return slices.Compact(delays)
}

// slack is how far the gap between two timestamps may be off.
func (k *Case) slack() lte.Duration { return 2 * k.Tolerance }
