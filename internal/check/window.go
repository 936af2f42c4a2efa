package check

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
)

// longestWindow is the largest si-WindowLength (TS 36.331 6.2.2).
const longestWindow lte.Duration = 40

// findWindow sets the length of the SI window, within which a cell may send an SI
// message in any subframe, and more than once (TS 36.331 5.2.3).
func (k *Case) findWindow(given *lte.Duration, told ms) {
	switch {
	case given != nil:
		k.SIWindow = *given
	case told > 0:
		k.SIWindow = lte.Duration(told)
	case k.hasRepeat(k.SIB10s) || k.hasRepeat(k.SIB11s):
		k.SIWindow = longestWindow
		k.notes = append(k.notes, fmt.Sprintf("SI messages are repeated, so --si-window is taken as the longest: %d ms", longestWindow))
	}
}

func (k *Case) hasRepeat(list []Entry) bool {
	for i := 1; i < len(list); i++ {
		gap := list[i].At - list[i-1].At
		if list[i].Value == list[i-1].Value && gap > 0 && gap+k.slack() < longestWindow {
			return true
		}
	}
	return false
}

// spread is how far apart two subframes of one SI window can be.
func (k *Case) spread() lte.Duration { return max(k.SIWindow-1, 0) }

// play is how far the gap between two SI messages may be from a whole number of periods.
func (k *Case) play() lte.Duration { return k.slack() + k.spread() }

// offStep returns how far a gap is from the nearest whole number of periods.
func offStep(gap, period lte.Duration) lte.Duration { return gap - periodsIn(gap, period)*period }

// judgeDrift finds SI messages that are each in step with the one before, and
// yet do not all fit into one window, as when the period is slightly wrong.
func (k *Case) judgeDrift(f *findings, sib kind, list []Entry, period lte.Duration) {
	var place, earliest, latest lte.Duration
	for i := 1; i < len(list) && period > 0; i++ {
		gap := list[i].At - list[i-1].At
		step := offStep(gap, period)
		place += step
		earliest, latest = min(earliest, place), max(latest, place)
		if latest-earliest <= k.play() {
			continue
		}
		// A step within the tolerance is the clock's drift, and one beyond the window breaks the rhythm.
		if abs(step) > k.slack() && k.inStep(gap, period) {
			k.wrong(f, SIWindow, list[i], fmt.Sprintf("every %s in a window of %d ms, every %d ms", sib, k.SIWindow, period),
				fmt.Sprintf("places that are %d ms apart", latest-earliest))
		}
		place, earliest, latest = 0, 0, 0
	}
}

// windowAdvice returns a note if a window of unknown length could explain a broken rhythm.
func (k *Case) windowAdvice() []string {
	nearMiss := func(list []Entry, period lte.Duration) bool {
		for i := 1; i < len(list) && period > 0; i++ {
			gap := list[i].At - list[i-1].At
			if !k.inStep(gap, period) && abs(offStep(gap, period)) < longestWindow {
				return true
			}
		}
		return false
	}
	if k.SIWindow > 0 || !nearMiss(k.SIB10s, k.SIB10Period) && !nearMiss(k.SIB11s, k.SIB11Period) {
		return nil
	}
	return []string{"the log does not tell the length of the SI window; if the cell moves SI messages within it, give --si-window"}
}
