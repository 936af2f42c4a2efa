package scheduler_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// TestEveryUEGetsEverySegment judges each subframe by the standards' formulas,
// with warnings of all three SIBs that overlap, and others that are killed among them.
func TestEveryUEGetsEverySegment(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		radio := nodetest.Radios().Draw(t, "radio")
		c := newCell(radio)
		var owed []*scheduler.Broadcast
		sibs := rapid.Permutation([]lte.SIB{lte.SIB10, lte.SIB11, lte.SIB12, lte.SIB12, lte.SIB12}).Draw(t, "sibs")
		for i, sib := range sibs[:rapid.IntRange(1, len(sibs)).Draw(t, "warnings")] {
			b := broadcast(sib, cbs.SerialNumber(i), 1, 0, 1)
			if sib != lte.SIB10 {
				b.Messages = make([][]byte, rapid.IntRange(1, 4).Draw(t, "segments"))
				b.Period = lte.Duration(rapid.IntRange(0, 7).Draw(t, "P")) * lte.Second
				if b.Period > 0 {
					b.Count = rapid.IntRange(1, 3).Draw(t, "N")
				}
			}
			c.runUntil(c.now() + lte.Time(rapid.IntRange(0, 4000).Draw(t, "pause"))).start(b)
			if rapid.IntRange(0, 4).Draw(t, "fate") == 4 {
				c.runUntil(c.now() + lte.Time(rapid.IntRange(0, 3000).Draw(t, "life"))).stop(b)
			} else {
				owed = append(owed, b)
			}
		}
		for c.due != lte.Never {
			c.runUntil(c.due)
		}
		c.runUntil(c.now().Add(2 * radio.PagingCycle))

		checkWindows(t, radio, c.air)
		checkTurns(t, c.air)
		heard := map[lte.Duration]bool{}
		for id := range lte.UEID(1024) {
			occasion := radio.PagingOccasion(id) // proved by TestTS36304_7_PagingOccasions
			if heard[occasion] {
				continue
			}
			heard[occasion] = true
			for _, b := range owed {
				checkReception(t, radio, c.air, occasion, b)
			}
		}
	})
}

// The closest call is the UE that is paged last, where SIB10's period starts with the paging cycle.
func TestTheShortestSIB10ReachesTheLastPagedUE(t *testing.T) {
	radio := scheduler.DefaultRadio()
	radio.PagingCycle, radio.SIB10Period, radio.PrimaryPagingCycles = 320, 320, 3
	for _, radio.SIWindow = range scheduler.SIWindows() {
		for _, radio.Duplex = range []scheduler.Duplex{scheduler.FDD, scheduler.TDD} {
			b := broadcast(lte.SIB10, 1, 1, 0, 1)
			c := newCell(radio).runUntil(300).start(b).runUntil(2000)
			checkWindows(t, radio, c.air)
			checkReception(t, radio, c.air, 319, b)
		}
	}
}

func checkWindows(t nodetest.T, radio scheduler.Radio, air []subframe) {
	for i := 1; i < len(air); i++ {
		at, s, before := lte.Time(i), air[i], air[i-1]
		if s.listing != before.listing && at%80 != 0 {
			t.Fatalf("SIB1 changes at %d, within its period", at)
		}
		for n, entry := range s.listing {
			if entry > 0 && (before.listing[n] > 0 && before.listing[n] != entry || entry == s.listing[(n+1)%3]) {
				t.Fatalf("at %d the listing goes from %v to %v", at, before.listing, s.listing)
			}
		}
		for _, tx := range s.si {
			sib := tx.Broadcast.SIB
			uplink := radio.Duplex == scheduler.TDD && "DSUDDDSUDD"[at%10] == 'U' // TS 36.211 table 4.2-2
			entry := s.listing.Entry(sib)
			if len(s.si) > 1 || uplink || isSIB1(at) || entry == 0 ||
				!inWindow(entry+1, radio.SIWindow, radio.Period(sib), at) || inWindow(1, radio.SIWindow, 160, at) {
				t.Fatalf("SIB%d may not be sent at %d, where SIB1 lists %v", sib, at, s.listing)
			}
		}
	}
}

// checkTurns wants segments in order, and no return to a warning whose pass another one broke.
func checkTurns(t *rapid.T, air []subframe) {
	var last [3]scheduler.Transmission
	broken := map[*scheduler.Broadcast]bool{}
	for _, s := range air {
		for _, tx := range s.si {
			before := &last[tx.Broadcast.SIB-lte.SIB10]
			want := 0
			if b := before.Broadcast; b == tx.Broadcast {
				want = (before.Segment + 1) % len(b.Messages)
			} else if b != nil {
				broken[b] = before.Segment != len(b.Messages)-1
			}
			if tx.Segment != want || broken[tx.Broadcast] {
				t.Fatalf("%+v follows %+v", tx, *before)
			}
			*before = tx
		}
	}
}

// checkReception follows a UE that knows only the SIB1 after each flagged paging.
func checkReception(t nodetest.T, radio scheduler.Radio, air []subframe, occasion lte.Duration, b *scheduler.Broadcast) {
	period := radio.Period(b.SIB)
	got := map[int]bool{}
	entry := 0
	for paging := lte.Time(occasion); int(paging)+int(radio.PagingCycle)+20 < len(air); paging = paging.Add(radio.PagingCycle) {
		sib1 := scheduler.NextSIB1(paging)
		if s := air[paging]; s.etws && b.SIB != lte.SIB12 || s.cmas && b.SIB == lte.SIB12 {
			entry = air[sib1].listing.Entry(b.SIB)
		}
		if entry == 0 {
			continue
		}
		opens := lte.Duration(entry) * radio.SIWindow
		for w := (sib1 - lte.Time(radio.SIWindow)).Next(period, opens); w < sib1.Add(radio.PagingCycle); w = w.Add(period) {
			for at := max(w, sib1); at < min(w.Add(radio.SIWindow), sib1.Add(radio.PagingCycle)); at++ {
				if si := air[at].si; len(si) > 0 && si[0].Broadcast == b {
					got[si[0].Segment] = true
				}
			}
		}
	}
	if len(got) != len(b.Messages) {
		t.Fatalf("the UE of occasion %d got segments %v of %+v", occasion, got, b)
	}
}
