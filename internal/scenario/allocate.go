package scenario

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
)

// enbIDs allocates eNB ids whose cell identities no other eNB has, of whatever
// kind. It deals in blocks of 256 identities, which is what a macro eNB has.
type enbIDs struct {
	taken map[block]bool
	next  uint32
}

type block struct {
	plmn   lte.PLMN
	number uint32
}

const blockBits = 8

func blocksOf(kind lte.ENBKind) uint32 { return 1 << max(kind.CellBits()-blockBits, 0) }

func (a *enbIDs) reserve(id lte.GlobalENBID) {
	for i := range blocksOf(id.Kind) {
		a.taken[block{id.PLMN, uint32(id.Cell(0).Cell)>>blockBits + i}] = true
	}
}

func (a *enbIDs) allocate(at *value, plmn lte.PLMN, kind lte.ENBKind) lte.GlobalENBID {
	size := blocksOf(kind)
	for free := uint32(0); free < size; {
		a.next++
		if a.next >= 1<<lte.Macro.Bits() {
			at.Failf("the %d bits of an eNB id are used up; use fewer eNBs", lte.Macro.Bits())
		}
		free++
		if a.taken[block{plmn, a.next}] || a.next%size != free-1 {
			free = 0
		}
	}
	return lte.GlobalENBID{PLMN: plmn, Kind: kind, ID: lte.ENBID((a.next + 1 - size) << blockBits >> kind.CellBits())}
}

// tacs allocates tracking area codes.
type tacs struct {
	taken map[lte.TAC]bool
	last  lte.TAC
}

// lastTAC lies before the reserved code FFFE (TS 23.003 19.4.2.3).
const lastTAC = 0xFFFD

func (a *tacs) allocate(at *value) lte.TAC {
	for {
		if a.last == lastTAC {
			at.Failf("the %d tracking area codes are used up; raise enbs_per_tac", lastTAC)
		}
		a.last++
		if !a.taken[a.last] {
			return a.last
		}
	}
}

// imsis allocates runs of consecutive IMSIs.
type imsis struct {
	taken  []uint64 // rising, and not below next
	next   uint64
	crowds bool // some have been given to a crowd
}

func newIMSIs(plmn lte.PLMN, given []lte.IMSI) *imsis {
	a := &imsis{next: model.FirstIMSI(plmn)}
	for _, imsi := range given {
		if n, ok := model.IMSINumber(imsi); ok && n >= a.next {
			a.taken = append(a.taken, n)
		}
	}
	slices.Sort(a.taken)
	return a
}

// allocate returns the IMSI of a listed UE. Those come before all crowds.
func (a *imsis) allocate() uint64 {
	for len(a.taken) > 0 && a.taken[0] == a.next {
		a.next, a.taken = a.next+1, a.taken[1:]
	}
	a.next++
	return a.next - 1
}

// allocateCrowd returns the first of count numbers for [model.SpreadIMSI]. Since
// that moves a number within its block, it avoids the blocks that hold other IMSIs.
func (a *imsis) allocateCrowd(count int) (first uint64) {
	blockEnd := func(n uint64) uint64 { return n - n%model.UEIDs + model.UEIDs }
	if !a.crowds {
		a.crowds = true
		a.next = blockEnd(a.next)
	}
	for len(a.taken) > 0 && a.taken[0] < blockEnd(a.next+uint64(count)-1) {
		a.next, a.taken = max(a.next, blockEnd(a.taken[0])), a.taken[1:]
	}
	first = a.next
	a.next += uint64(count)
	return first
}
