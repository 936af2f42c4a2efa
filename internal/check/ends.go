package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// resolve works out when each broadcast had to end.
func (c *cell) resolve(horizon, tolerance ms) {
	if c.resolved {
		return
	}
	c.resolved = true
	c.horizon = horizon
	if c.replaced {
		c.horizon = c.lastSeen // a process that is killed logs no end
	}
	slices.SortStableFunc(c.broadcasts, func(a, b *broadcast) int { return cmp.Compare(a.start, b.start) })
	if len(c.broadcasts) > 0 && (!c.voted || tolerance > 0) {
		// Every t0 is a SIB1 boundary, which is exact where the UEs' clocks are not.
		c.phase -= mod(c.broadcasts[0].start+c.phase+sib1Period/2, sib1Period) - sib1Period/2
	} else if min(c.phase, hyperframe-c.phase) <= tolerance {
		c.phase = 0 // a run's clock starts with SFN 0, and the rest is jitter
	}
	c.findOverlaps()
	quiet := -never
	for _, b := range c.broadcasts {
		b.fault = nil
		c.resolveEnd(b, tolerance)
		quiet = max(quiet, c.lastEffect(b))
		b.effectsEnd = quiet
	}
}

func (c *cell) lastEffect(b *broadcast) ms {
	if b.closing == never {
		return b.unlisted + c.cycle()
	}
	return b.closing + c.cycle()
}

// findOverlaps groups the SIB12 warnings that are joined by overlaps.
func (c *cell) findOverlaps() {
	var group []*broadcast
	end, segments := -never, 0
	flush := func() {
		for _, b := range group {
			b.shared = len(group) > 1
			b.sharedSegments = segments
		}
		group = group[:0]
		segments = 0
	}
	for _, b := range c.broadcasts {
		b.sharedSegments = b.segments
		if b.kind != sib12 {
			continue
		}
		if b.start >= end {
			flush()
		}
		group = append(group, b)
		segments += b.segments
		end = max(end, b.ended)
	}
	flush()
}

// fits reports whether the last-paged UE gets every segment within a period.
func (c *cell) fits(b *broadcast) bool {
	return !c.burst() && !b.shared && c.cycle()+ms(b.segments)*c.period(b.kind) <= b.repeat
}

// dueEnd returns the earliest and the latest time at which b may leave SIB1 of its own accord.
func (c *cell) dueEnd(b *broadcast) (earliest, latest ms) {
	if b.kind == sib10 {
		end := b.start + ms(c.settings.PrimaryPagingCycles-1)*c.cycle()
		return end, end
	}
	if b.count == 0 {
		return never, never
	}
	n, period := ms(b.count), c.period(b.kind)
	earliest = b.start + n*b.repeat/sib1Period*sib1Period
	lastPeriod, windows := (n-1)*b.repeat, ms(b.segments)
	switch {
	case c.fits(b):
		return earliest, earliest
	case b.shared && c.burst():
		return earliest, never
	case b.shared:
		windows = 2 * ms(b.sharedSegments)
	case c.burst():
		lastPeriod = max(lastPeriod, (n-1)*windows*period)
	}
	return earliest, max(earliest, b.start+lastPeriod+c.cycle()+sib1Place+(windows+1)*period+sib1Period)
}

func (c *cell) resolveEnd(b *broadcast, tolerance ms) {
	earliest, latest := c.dueEnd(b)
	if b.ended != never && b.reason != node.EndDone && b.ended <= latest {
		b.lastSent = b.ended
		b.unlisted = b.start + (floorDiv(b.ended-b.start, sib1Period)+1)*sib1Period
		b.pagingStops = b.unlisted
		b.closing = b.unlisted
		return
	}
	end := min(max(b.ended, earliest), latest)
	b.lastSent = end - 1
	b.unlisted = end
	b.pagingStops = never
	b.closing = never
	if b.kind != sib10 && end != never {
		b.closing = max(end, b.start+ms(b.count)*b.repeat)
	}

	rule, due := BroadcastCount, fmt.Sprintf("%s ends after %d broadcasts, at %d ms", b, b.count, earliest)
	switch {
	case b.kind == sib10:
		rule = SIB10
		due = fmt.Sprintf("%s ends at %d ms", b, earliest)
	case b.count == 0:
		due = fmt.Sprintf("%s goes on until it is killed", b)
	case latest == never:
		due += " or later"
	case latest > earliest:
		due += fmt.Sprintf(" to %d ms", latest)
	}
	switch {
	case b.ended == never && latest+tolerance < c.horizon:
		b.fault = &Violation{Rule: rule, Line: b.line, At: lte.Time(latest), Missing: true, Due: due, Seen: "no broadcast_end"}
	case b.ended != never && (abs(b.ended-end) > tolerance || b.kind != sib10 && b.made != b.count):
		b.fault = &Violation{Rule: rule, Line: b.endLine, At: lte.Time(b.ended), Due: due,
			Seen: fmt.Sprintf("%s ended it after %d, at %d ms", c.name, b.made, b.ended)}
	}
}
