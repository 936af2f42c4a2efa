package scheduler_test

import (
	"errors"
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

func TestTS36304_7_PagingOccasions(t *testing.T) {
	r := scheduler.DefaultRadio()
	if got := r.PagingOccasion(lte.IMSI("001010123456789").UEID()); got != 219 {
		t.Errorf("UE_ID 277 listens at %d, want SFN 21, subframe 9", got)
	}
	for _, r.Duplex = range []scheduler.Duplex{scheduler.FDD, scheduler.TDD} {
		for _, r.PagingCycle = range scheduler.PagingCycles() {
			for _, r.NB = range scheduler.NBs() {
				// The formula has one solution in a cycle, so a hit is the occasion.
				for id := range 1024 {
					offset := r.PagingOccasion(lte.UEID(id))
					afterWrap := lte.Time(10239).Next(r.PagingCycle, offset)
					if offset >= r.PagingCycle || !pagedIn(r, id, lte.Time(offset)) || !pagedIn(r, id, afterWrap) {
						t.Fatalf("%s, cycle %v, nB %s: UE_ID %d is not paged at %d", r.Duplex, r.PagingCycle, r.NB, id, offset)
					}
				}
			}
		}
	}
}

func TestTS36331_5_2_1_2_SIB1IsInSubframe5OfEvenFrames(t *testing.T) {
	for at := lte.Time(10100); at < 10400; at++ {
		want := at + 1
		for !isSIB1(want) {
			want++
		}
		if got := scheduler.NextSIB1(at); got != want {
			t.Fatalf("after %d: %d, want %d", at, got, want)
		}
	}
}

func TestValidate(t *testing.T) {
	type radio = scheduler.Radio
	for _, c := range []struct {
		change  func(*radio)
		refused string
	}{
		{func(*radio) {}, ""},
		{func(r *radio) { r.PagingCycle = 1000 }, "paging_cycle"},
		{func(r *radio) { r.NB = "3T" }, "nb"},
		{func(r *radio) { r.Duplex = "" }, "duplex"},
		{func(r *radio) { r.SIWindow = 0 }, "si_window"},
		{func(r *radio) { r.SIB10Period = 40 }, "sib10_period"},
		{func(r *radio) { r.SIB11Period = 100 }, "sib11_period"},
		{func(r *radio) { r.SIB12Period = 10240 }, "sib12_period"},
		{func(r *radio) { r.SegmentSize = 0 }, "segment_size"},
		{func(r *radio) { r.SegmentSize = 267 }, ""},
		{func(r *radio) { r.SegmentSize = 268 }, "segment_size"},
		{func(r *radio) { r.RepeatMode = "often" }, "repeat_mode"},
		{func(r *radio) { r.SIB10Period = 80 }, ""}, // four windows of 20 ms just fit
		{func(r *radio) { r.SIWindow, r.SIB12Period = 40, 80 }, "si_window"},
		{func(r *radio) { r.PrimaryPagingCycles = 3 }, ""},
		{func(r *radio) { r.PrimaryPagingCycles = 2 }, "primary_paging_cycles"},
		{func(r *radio) { r.PagingCycle, r.SIB10Period = 320, 640 }, ""},
		{func(r *radio) { r.PagingCycle, r.SIB10Period = 320, 1280 }, "primary_paging_cycles"},
	} {
		r := scheduler.DefaultRadio()
		c.change(&r)
		err, refused := r.Validate(), ""
		if setting, ok := errors.AsType[*scheduler.SettingError](err); ok {
			refused = setting.Setting
		}
		if refused != c.refused {
			t.Errorf("%+v: %v, want an error for %q", r, err, c.refused)
		}
	}
}
