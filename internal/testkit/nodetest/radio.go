package nodetest

import (
	"pgregory.net/rapid"

	"github.com/pwslab/pwslab/scheduler"
)

// Radios draws settings that [scheduler.Radio.Validate] accepts, with SIB10 as short as it allows.
func Radios() *rapid.Generator[scheduler.Radio] {
	return rapid.Custom(func(t *rapid.T) scheduler.Radio {
		periods := rapid.SampledFrom(scheduler.SIPeriods())
		r := scheduler.Radio{
			PagingCycle: rapid.SampledFrom(scheduler.PagingCycles()).Draw(t, "cycle"),
			NB:          rapid.SampledFrom(scheduler.NBs()).Draw(t, "nB"),
			Duplex:      rapid.SampledFrom([]scheduler.Duplex{scheduler.FDD, scheduler.TDD}).Draw(t, "duplex"),
			SIWindow:    rapid.SampledFrom(scheduler.SIWindows()).Draw(t, "window"),
			SIB10Period: periods.Draw(t, "SIB10"), SIB11Period: periods.Draw(t, "SIB11"), SIB12Period: periods.Draw(t, "SIB12"),
			SegmentSize: rapid.IntRange(1, scheduler.MaxSegmentSize).Draw(t, "segment"),
			RepeatMode:  rapid.SampledFrom([]scheduler.RepeatMode{scheduler.Continuous, scheduler.Burst}).Draw(t, "mode"),
		}
		for r.Validate() != nil && r.PrimaryPagingCycles < 20 {
			r.PrimaryPagingCycles++
		}
		return r
	}).Filter(func(r scheduler.Radio) bool { return r.Validate() == nil })
}
