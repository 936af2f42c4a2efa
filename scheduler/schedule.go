package scheduler

import (
	"iter"
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// Schedule is what a cell sends from some moment on.
//
// A change made at some time affects only later subframes. Whoever owns a
// schedule calls [Schedule.Advance] before each change and at each
// [Schedule.NextChange]; answers about later times are provisional until then.
type Schedule struct {
	radio       Radio
	now         lte.Time
	runs        []run
	sentThrough [warningSIBs]lte.Time // per SIB, the time through which its windows are accounted for
}

// Outcome says that a broadcast has begun or is over.
type Outcome struct {
	*Broadcast
	Over bool
	Made int // broadcasts made, when it is over
}

// New returns an empty schedule for a radio that [Radio.Validate] accepts.
func New(radio Radio) *Schedule { return &Schedule{radio: radio} }

// Radio returns the schedule's settings.
func (s *Schedule) Radio() Radio { return s.radio }

// Clone returns a copy that changes on its own.
func (s *Schedule) Clone() *Schedule {
	c := *s
	c.runs = slices.Clone(s.runs)
	return &c
}

// Advance moves to a time not after [Schedule.NextChange], and reports what begins and ends there.
func (s *Schedule) Advance(now lte.Time) []Outcome {
	s.now = now
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		s.sendThrough(sib, now)
	}
	var outcomes []Outcome
	for i := range s.runs {
		if r := &s.runs[i]; !r.over && r.end <= now {
			r.over = true
			outcomes = append(outcomes, Outcome{Broadcast: r.Broadcast, Over: true, Made: r.Count})
		}
	}
	for i := range s.runs {
		if r := &s.runs[i]; !r.began && r.start <= now {
			r.began = true
			outcomes = append(outcomes, Outcome{Broadcast: r.Broadcast})
		}
	}
	s.runs = slices.DeleteFunc(s.runs, func(r run) bool { return r.goneAt(now, &s.radio) })
	return outcomes
}

// NextChange returns when [Schedule.Advance] is next due, or [lte.Never].
func (s *Schedule) NextChange() lte.Time {
	next := lte.Never
	var stretched [warningSIBs]bool
	for i := range s.runs {
		// An undecided end is due a subframe early, since paging at the end itself depends on the decision.
		switch r := &s.runs[i]; {
		case r.over:
		case !r.began:
			next = min(next, r.start)
		case r.end != lte.Never:
			next = min(next, r.end)
		case r.endless():
		case r.nominalEnd()-1 > s.now: // no looking ahead yet: it may be years away
			next = min(next, r.nominalEnd()-1)
		case !stretched[r.SIB-lte.SIB10]:
			stretched[r.SIB-lte.SIB10] = true
			next = min(next, s.stretchedEnd(r.SIB)-1)
		}
	}
	return next
}

// stretchedEnd looks ahead to the first end among a SIB's broadcasts that have outlasted their nominal one.
func (s *Schedule) stretchedEnd(sib lte.SIB) lte.Time {
	ahead := s.Clone()
	for {
		at, r := ahead.peek(sib)
		undecided := r.end == lte.Never
		ahead.sendThrough(sib, at)
		if undecided && r.end != lte.Never && r.nominalEnd()-1 <= s.now {
			return r.end
		}
	}
}

// Start admits a broadcast, which begins at the next SIB1 boundary.
// Broadcasts in one SIB take turns, a whole pass at a time.
func (s *Schedule) Start(b *Broadcast) {
	r := run{Broadcast: b, start: boundaryAfter(s.now), served: s.now, remaining: len(b.Messages)}
	r.slot = s.slotFor(b.SIB, r.start)
	end := lte.Never
	if b.SIB == lte.SIB10 {
		end = r.start.Add(lte.Duration(s.radio.PrimaryPagingCycles-1) * s.radio.PagingCycle)
	}
	r.endAt(end, end)
	s.runs = append(s.runs, r)
}

// slotFor keeps a SIB in its window while it is on the air, and otherwise takes the first free one.
func (s *Schedule) slotFor(sib lte.SIB, start lte.Time) slot {
	all := s.radio.slots()
	free := all[:]
	for i := range s.runs {
		switch r := &s.runs[i]; {
		case r.end < start:
		case r.SIB == sib:
			return r.slot
		default:
			free = slices.DeleteFunc(free, func(f slot) bool { return f == r.slot })
		}
	}
	return free[0]
}

// Stop ends the running broadcasts that match. They fall silent at once; from
// the next boundary SIB1 leaves them out and one round of paging says so.
func (s *Schedule) Stop(match func(*Broadcast) bool) []Outcome {
	var outcomes []Outcome
	for i := range s.runs {
		r := &s.runs[i]
		if r.over || !match(r.Broadcast) {
			continue
		}
		outcomes = append(outcomes, Outcome{Broadcast: r.Broadcast, Over: true, Made: r.made(s.now, &s.radio)})
		end := boundaryAfter(s.now)
		r.endAt(end, end)
		r.quiet = s.now + 1
		r.over = true
	}
	s.runs = slices.DeleteFunc(s.runs, func(r run) bool { return r.over && !r.began })
	return outcomes
}

// Idle reports whether from a time on the cell sends nothing of any broadcast, not even a paging that tells of its end.
func (s *Schedule) Idle(from lte.Time) bool {
	return !slices.ContainsFunc(s.runs, func(r run) bool { return !r.goneAt(from, &s.radio) })
}

// Running yields the broadcasts that have been admitted and are not over.
func (s *Schedule) Running() iter.Seq[*Broadcast] {
	return func(yield func(*Broadcast) bool) {
		for i := range s.runs {
			if r := &s.runs[i]; !r.over && !yield(r.Broadcast) {
				return
			}
		}
	}
}
