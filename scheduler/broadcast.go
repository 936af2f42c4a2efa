package scheduler

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// Broadcast is one SIB's part of a warning. It does not change once started.
type Broadcast struct {
	SIB       lte.SIB
	MessageID cbs.MessageID
	Serial    cbs.SerialNumber
	// Messages holds the SI message of each segment.
	Messages [][]byte
	// Period and Count are P and N. A Count of 0 is until stopped.
	// SIB10 lasts for the radio's PrimaryPagingCycles whatever they are.
	Period lte.Duration
	Count  int
	// WithText marks a SIB10 whose request had a text as well, which may end before it.
	WithText bool
}

// Reference returns the identifier and the serial number of the warning.
func (b *Broadcast) Reference() cbs.Reference {
	return cbs.Reference{MessageID: b.MessageID, Serial: b.Serial}
}

// A run is a broadcast in one cell, from its admission to its last paging.
type run struct {
	*Broadcast
	slot slot

	start   lte.Time // t0: SIB1 lists it from here
	end     lte.Time // until here; Never while that is undecided
	quiet   lte.Time // nothing of it is sent from here on
	closing lte.Time // start of the round of paging that tells UEs that it is gone

	began, over bool // whether its start and its end have been reported

	segment      int      // the next one to send
	served       lte.Time // when it was last sent; the longest wait gets the next turn
	passes       int      // over all its segments
	period       int      // the repetition period in which it was last sent
	sentInPeriod int
	remaining    int // segments still to send after the last round of paging
}

func (r *run) endless() bool { return r.Count == 0 }

// goneAt reports whether the closing round of paging is over by a time.
func (r *run) goneAt(t lte.Time, radio *Radio) bool {
	return r.over && r.closing.Add(radio.PagingCycle) <= t
}

func (r *run) periodStart(k int) lte.Time { return r.start.Add(lte.Duration(k) * r.Period) }

// periodAt returns the repetition period that holds t. If the broadcast is
// stretched, the extra time belongs to the last period.
func (r *run) periodAt(t lte.Time) int {
	if r.Period == 0 {
		return 0
	}
	k := int(t.Sub(r.start) / r.Period)
	if r.endless() {
		return k
	}
	return min(k, r.Count-1)
}

// ready returns when the last UE paged in period k has read SIB1.
func (r *run) ready(k int, radio *Radio) lte.Time {
	return r.periodStart(k).Add(radio.PagingCycle + sib1Subframe)
}

// nominalEnd is t0 + NP, rounded down to a SIB1 boundary.
func (r *run) nominalEnd() lte.Time {
	t := r.periodStart(r.Count)
	return t - t%lte.Time(sib1Period)
}

func (r *run) endAt(end, closing lte.Time) { r.end, r.quiet, r.closing = end, end, closing }

// nextWindow returns its first chance to be sent strictly after t, or Never.
func (r *run) nextWindow(t lte.Time, radio *Radio) lte.Time {
	t = max(t, r.start)
	if r.burst(radio) && r.segment == 0 {
		if !r.endless() && r.passes == r.Count {
			return lte.Never
		}
		t = max(t, r.ready(r.passes, radio))
	}
	t = t.Next(radio.Period(r.SIB), r.slot.offset)
	if t < r.quiet {
		return t
	}
	return lte.Never
}

func (r *run) burst(radio *Radio) bool { return radio.RepeatMode == Burst && r.SIB != lte.SIB10 }

// send records that the next segment went out at t. The end is fixed as soon
// as the last-paged UE has had every segment, which stretches it if need be.
func (r *run) send(t lte.Time, radio *Radio) {
	r.served = t
	r.segment++
	if r.segment == len(r.Messages) {
		r.segment = 0
		r.passes++
	}
	if k := r.periodAt(t); k != r.period {
		r.period = k
		r.sentInPeriod = 0
	}
	r.sentInPeriod++

	if r.end != lte.Never || r.endless() {
		return
	}
	if t > r.ready(r.Count-1, radio) {
		r.remaining--
	}
	if r.burst(radio) && r.passes == r.Count || !r.burst(radio) && r.remaining == 0 {
		end := max(r.nominalEnd(), boundaryAfter(t))
		r.endAt(end, max(end, r.periodStart(r.Count)))
	}
}

// made counts the broadcasts so far. In continuous mode the current period
// counts once every segment has gone out in it.
func (r *run) made(now lte.Time, radio *Radio) int {
	switch {
	case r.passes == 0:
		return 0
	case r.SIB == lte.SIB10:
		return 1
	case r.burst(radio):
		return r.passes
	}
	k := r.periodAt(now)
	if k == r.period && r.sentInPeriod >= len(r.Messages) {
		k++
	}
	return max(k, 1)
}

// nextFlag returns the first time from t on at which it flags paging, or Never.
func (r *run) nextFlag(t lte.Time, radio *Radio) lte.Time {
	cycle := radio.PagingCycle
	t = max(t, r.start)
	switch {
	case t >= r.closing.Add(cycle):
		return lte.Never
	case t >= r.closing || r.SIB == lte.SIB10:
		return t
	}
	k := r.periodAt(t)
	round := cycle * lte.Duration(max(radio.SecondaryPagingCycles, 1))
	switch {
	case t < r.periodStart(k).Add(round):
		return t
	case r.endless() || k+1 < r.Count:
		return min(r.periodStart(k+1), r.closing)
	default:
		return r.closing
	}
}
