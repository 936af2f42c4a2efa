package scheduler

import "github.com/pwslab/pwslab/lte"

// Listing tells, for SIB10, SIB11 and SIB12, which entry of schedulingInfoList
// holds it. Entries count from 0, which is SIB2's, so 0 means not listed.
type Listing [warningSIBs]int

// Entry returns the entry of one SIB.
func (l Listing) Entry(sib lte.SIB) int { return l[sib-lte.SIB10] }

// Listing returns what a SIB1 sent at t lists.
func (s *Schedule) Listing(t lte.Time) Listing {
	var l Listing
	for i := range s.runs {
		if r := &s.runs[i]; r.start <= t && t < r.end {
			l[r.SIB-lte.SIB10] = r.slot.entry
		}
	}
	return l
}

// Paging is a paging message with warning indications.
type Paging struct {
	At         lte.Time
	ETWS, CMAS bool
}

// NextPaging returns the first flagged paging in the occasion at first or a
// whole number of cycles later. Its At is [lte.Never] if there is none.
func (s *Schedule) NextPaging(first lte.Time) Paging {
	cycle := s.radio.PagingCycle
	p := Paging{At: lte.Never}
	for i := range s.runs {
		r := &s.runs[i]
		t := r.nextFlag(first, &s.radio)
		if t == lte.Never {
			continue
		}
		// A round lasts at least a cycle, so it holds the UE's next occasion.
		t = (t - 1).Next(cycle, lte.Duration(first))
		if t < p.At {
			p = Paging{At: t}
		}
		if t == p.At {
			p.ETWS = p.ETWS || r.SIB != lte.SIB12
			p.CMAS = p.CMAS || r.SIB == lte.SIB12
		}
	}
	return p
}

// Transmission is one segment in one subframe.
type Transmission struct {
	At        lte.Time
	Broadcast *Broadcast
	Segment   int
}

// NextSI returns the first transmission of a SIB strictly after t. Its At is
// [lte.Never] if there is none. It moves that SIB on to t, so t must not go
// back from call to call, and each listener needs a [Schedule.Clone] of its own.
func (s *Schedule) NextSI(sib lte.SIB, t lte.Time) Transmission {
	s.sendThrough(sib, t)
	at, r := s.peek(sib)
	if r == nil {
		return Transmission{At: lte.Never}
	}
	return Transmission{At: at, Broadcast: r.Broadcast, Segment: r.segment}
}

// peek finds the next window in which a SIB is sent, and whose turn it is.
// Segments of different warnings are not interleaved (TS 36.331 5.2.1.5).
func (s *Schedule) peek(sib lte.SIB) (lte.Time, *run) {
	at := lte.Never
	turn := (*run)(nil)
	for i := range s.runs {
		r := &s.runs[i]
		if r.SIB != sib {
			continue
		}
		switch t := r.nextWindow(s.sentThrough[sib-lte.SIB10], &s.radio); {
		case t == lte.Never:
		case r.segment > 0:
			return t, r
		case t < at || t == at && r.served < turn.served:
			at = t
			turn = r
		}
	}
	return at, turn
}

func (s *Schedule) sendThrough(sib lte.SIB, through lte.Time) {
	sentThrough := &s.sentThrough[sib-lte.SIB10]
	for *sentThrough < through {
		at, r := s.peek(sib)
		*sentThrough = min(at, through)
		if at <= through {
			r.send(at, &s.radio)
		}
	}
}
