package scheduler

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// SIB1 is sent in subframe 5 of even frames, and may change when SFN mod 8 = 0 (TS 36.331 5.2.1.2).
const (
	sib1Period     lte.Duration = 80
	sib1Repetition lte.Duration = 20
	sib1Subframe   lte.Duration = 5
)

const warningSIBs = 3

// NextSIB1 returns the first subframe strictly after t that carries SIB1.
func NextSIB1(t lte.Time) lte.Time { return t.Next(sib1Repetition, sib1Subframe) }

// boundaryAfter returns the first time strictly after t at which SIB1 may change.
func boundaryAfter(t lte.Time) lte.Time { return t.Next(sib1Period, 0) }

// A slot is an entry of schedulingInfoList that a warning SIB can take.
type slot struct {
	entry  int          // counted from 0; entry 0 is SIB2's
	offset lte.Duration // of the subframe that is used, from the start of the SI period
}

// slots returns the first entries whose windows (TS 36.331 5.2.3) hold a usable subframe.
func (r Radio) slots() (slots [warningSIBs]slot) {
	for entry, n := 1, 0; n < warningSIBs; entry++ {
		opens := lte.Duration(entry) * r.SIWindow
		for offset := opens; offset < opens+r.SIWindow; offset++ {
			if r.usable(offset) {
				slots[n] = slot{entry, offset}
				n++
				break
			}
		}
	}
	return slots
}

// usable leaves out SIB1's subframes and the uplink. It also leaves out the
// subframes before a new SIB1, which a UE that waits for that SIB1 would miss.
func (r Radio) usable(offset lte.Duration) bool {
	uplink := r.Duplex == TDD && offset%5 == 2
	return !uplink && offset%sib1Repetition != sib1Subframe && offset%sib1Period > sib1Subframe
}

// PagingOccasion returns how far into each paging cycle a UE listens (TS 36.304 7.1, 7.2).
func (r Radio) PagingOccasion(id lte.UEID) lte.Duration {
	frames := int(r.PagingCycle / lte.Frame)
	nB := 4 * frames >> slices.Index(NBs(), r.NB)
	n := min(frames, nB)
	ns := max(1, nB/frames)
	frame := frames / n * (int(id) % n)
	return lte.Duration(frame)*lte.Frame + r.pagingSubframes(ns)[int(id)/n%ns]
}

func (r Radio) pagingSubframes(ns int) []lte.Duration {
	if r.Duplex == TDD {
		return [...][]lte.Duration{1: {0}, 2: {0, 5}, 4: {0, 1, 5, 6}}[ns]
	}
	return [...][]lte.Duration{1: {9}, 2: {4, 9}, 4: {0, 4, 5, 9}}[ns]
}
