package host

import (
	"slices"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// bugs is a set of scheduling bugs, by their place in bugKinds.
type bugs uint8

type bugKind struct {
	kind model.FaultKind
	wrap func(enb.Plan) enb.Plan
}

var bugKinds = []bugKind{
	{model.MissedPaging, func(p enb.Plan) enb.Plan { return missedPaging{p} }},
	{model.ExtraPaging, func(p enb.Plan) enb.Plan { return extraPaging{p} }},
	{model.ShiftedPaging, func(p enb.Plan) enb.Plan { return shiftedPaging{p} }},
	{model.LostSegment, func(p enb.Plan) enb.Plan { return segmentBug{p, loseSegment} }},
	{model.MisorderedSegment, func(p enb.Plan) enb.Plan { return segmentBug{p, swapSegments} }},
	{model.WrongSIPeriod, func(p enb.Plan) enb.Plan { return segmentBug{p, slowRate} }},
	{model.StaleSIB1, func(p enb.Plan) enb.Plan { return staleSIB1{p} }},
}

// bugOf returns the empty set for a fault that is no scheduling bug.
func bugOf(kind model.FaultKind) bugs {
	if i := slices.IndexFunc(bugKinds, func(b bugKind) bool { return b.kind == kind }); i >= 0 {
		return 1 << i
	}
	return 0
}

func (b bugs) wrap(p enb.Plan) enb.Plan {
	for i, k := range bugKinds {
		if b&(1<<i) != 0 {
			p = k.wrap(p)
		}
	}
	return p
}

// missedPaging pages only in the first cycle of a broadcast.
type missedPaging struct{ enb.Plan }

func (b missedPaging) NextPaging(first lte.Time) scheduler.Paging {
	cycle := b.Radio().PagingCycle
	for range 2 { // a broadcast that has yet to begin does so within this cycle
		p := b.Plan.NextPaging(first)
		if p.At == lte.Never || b.Listing(p.At.Add(-cycle)) == (scheduler.Listing{}) {
			return p
		}
		first = p.At.Add(cycle)
	}
	return scheduler.Paging{At: lte.Never}
}

// extraPaging lets each round of paging last a cycle too long.
type extraPaging struct{ enb.Plan }

func (b extraPaging) NextPaging(first lte.Time) scheduler.Paging {
	p := b.Plan.NextPaging(first)
	if before := b.Plan.NextPaging(first.Add(-b.Radio().PagingCycle)); before.At < first && p.At > first {
		before.At = first
		return before
	}
	return p
}

// shiftedPaging pages one cycle late.
type shiftedPaging struct{ enb.Plan }

func (b shiftedPaging) NextPaging(first lte.Time) scheduler.Paging {
	cycle := b.Radio().PagingCycle
	p := b.Plan.NextPaging(first.Add(-cycle))
	p.At = min(p.At.Add(cycle), lte.Never)
	return p
}

// staleSIB1 goes on listing a SIB for a paging cycle after its end.
type staleSIB1 struct{ enb.Plan }

func (b staleSIB1) Listing(t lte.Time) scheduler.Listing {
	l := b.Plan.Listing(t)
	for i, entry := range b.Plan.Listing(t.Add(-b.Radio().PagingCycle - 2*lte.Frame)) {
		if l[i] == 0 && !slices.Contains(l[:], entry) {
			l[i] = entry
		}
	}
	return l
}

// segmentBug changes the transmissions of SIB11 and SIB12. One without a broadcast leaves its window empty.
type segmentBug struct {
	enb.Plan
	change func(t *scheduler.Transmission, period lte.Duration)
}

func (b segmentBug) NextSI(sib lte.SIB, after lte.Time) scheduler.Transmission {
	t := b.Plan.NextSI(sib, after)
	if t.Broadcast != nil && sib != lte.SIB10 {
		b.change(&t, b.Radio().Period(sib))
	}
	return t
}

// loseSegment never sends the middle segment.
func loseSegment(t *scheduler.Transmission, _ lte.Duration) {
	if t.Segment == len(t.Broadcast.Messages)/2 {
		t.Broadcast = nil
	}
}

// swapSegments exchanges the first two.
func swapSegments(t *scheduler.Transmission, _ lte.Duration) {
	if t.Segment < 2 && len(t.Broadcast.Messages) >= 2 {
		t.Segment = 1 - t.Segment
	}
}

// slowRate sends at twice the period that SIB1 gives. A single segment takes
// three times, since twice keeps step with the paging cycle and may go unseen.
func slowRate(t *scheduler.Transmission, period lte.Duration) {
	window := int(lte.Duration(t.At) / period)
	every := 2
	if len(t.Broadcast.Messages) == 1 {
		every = 3
	}
	t.Segment = window / every % len(t.Broadcast.Messages)
	if window%every != 0 {
		t.Broadcast = nil
	}
}
