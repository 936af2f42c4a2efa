package check

import (
	"fmt"
	"slices"
)

// turns is what the UE has seen of one warning that shares its windows.
type turns struct {
	began ms // the start of its latest turn
	heard ms // its latest segment
	count int
}

// judgeTurns judges concurrent SIB12 warnings. The cell may choose their order, but
// it must not interleave their segments (TS 36.331 5.2.1.5), and each must get its turn.
func (v *stayJudge) judgeTurns() {
	air := listedBroadcasts{coming: v.broadcasts}
	seen := map[*broadcast]turns{}
	if past := &v.ue.forgotten; past.stays == v.index {
		for b, count := range past.passes {
			seen[b] = turns{count: count}
		}
	}
	var previous *reception
	var previousSender *broadcast
	unbroken := never // since when the UE has had every window
	for i := range v.byKind[sib12] {
		r := &v.byKind[sib12][i]
		b := v.cell.sender(r)
		h := v.heard[b]
		if h == nil || !b.shared || r.at > b.lastSent || !h.holds(r.at) {
			previous = nil
			continue
		}
		window := h.index(r.at)
		switch {
		case previous != nil && h.index(previous.at) == window && previous.id == r.id:
			continue
		case previous != nil && h.index(previous.at) >= window-1:
			v.judgeSuccession(previousSender, previous, r)
		default:
			unbroken = r.at
			if ms(r.segment) > window-v.firstWindow(b, h) {
				v.wrong(SIB12Rhythm, r, fmt.Sprintf("no segment %d so soon after the start of %s", r.segment, b), r.String())
			}
		}
		if v.cell.burst() {
			v.judgeSharedPass(b, h, r, seen[b].count)
		}
		own := seen[b]
		if r.segment == 0 {
			if own.count > 0 && own.began >= unbroken && !v.cell.burst() {
				v.judgeFairness(r, own.began, air.at(r.at), seen)
			}
			own.began = r.at
			own.count++
		}
		own.heard = r.at
		seen[b] = own
		previous = r
		previousSender = b
	}
}

// firstWindow returns the first window in which b may be sent.
func (v *stayJudge) firstWindow(b *broadcast, h *broadcastView) ms {
	if v.cell.burst() {
		return h.after(v.passDue(b, 0) - 1)
	}
	return h.after(b.start - 1)
}

func (v *stayJudge) judgeSuccession(b *broadcast, previous, r *reception) {
	next := previous.segment + 1
	switch {
	case int(next) < b.segments && r.at <= b.lastSent:
		if r.id != b.id || r.segment != next {
			v.wrong(SIB12Rhythm, r, fmt.Sprintf("SIB12 segment %d of %s, whose turn it is", next, label(b.id)), r.String())
		}
	case r.segment != 0:
		v.wrong(SIB12Rhythm, r, "segment 0, as a new turn begins", r.String())
	}
}

// judgeFairness checks that all others had a turn since r's warning began its last.
func (v *stayJudge) judgeFairness(r *reception, since ms, listed []*broadcast, seen map[*broadcast]turns) {
	for _, other := range listed {
		if other.kind == sib12 && other.id != r.id && other.start <= since && other.lastSent >= r.at && seen[other].heard < since {
			v.wrong(SIB12Rhythm, r, fmt.Sprintf("a turn for %s, which has waited since %d ms", label(other.id), max(other.start, seen[other].heard)),
				fmt.Sprintf("a second turn for %s", label(r.id)))
			return
		}
	}
}

// judgeSharedPass judges a segment of a burst that has to wait for others' bursts.
func (v *stayJudge) judgeSharedPass(b *broadcast, h *broadcastView, r *reception, passes int) {
	window := h.index(r.at)
	switch due := v.passDue(b, ms(passes)); {
	case r.segment != 0:
	case b.count > 0 && passes >= b.count:
		v.wrong(Burst, r, fmt.Sprintf("%d passes of %s", b.count, b), "the start of another")
	case h.closes(window) < due:
		v.wrong(Burst, r, fmt.Sprintf("no pass of %s until %d ms", b, due), "the start of one")
	}
	if next := v.inWindow(h, window+1); r.segment == 1 && v.silent(b, h, window-1) && len(next) > 0 && next[0].id == r.id && next[0].segment == 0 {
		v.wrong(SIB12Rhythm, r, "segment 0, as a pass begins", r.String())
	}
	if next := int(r.segment) + 1; next < b.segments && v.silent(b, h, window+1) {
		v.missingIn(b, h, window+1, next)
	}
}

// judgeWaiting finds an idle window while a pass of b is due and has not begun.
func (v *stayJudge) judgeWaiting(b *broadcast, h *broadcastView) {
	begins := func(r reception) bool { return r.id == b.id && r.segment == 0 }
	for _, reading := range v.reading12 {
		window, step := -never, max(b.repeat, 1)
		for k := max(0, floorDiv(reading.from-v.passDue(b, 0), step)); (b.count == 0 || k < ms(b.count)) && !v.full(); k++ {
			if v.passDue(b, k) > min(reading.to, b.lastSent) {
				break
			}
			window = max(window, h.after(v.passDue(b, k)-1))
			for got := v.inWindow(h, window); len(got) > 0 && !slices.ContainsFunc(got, begins); got = v.inWindow(h, window) {
				window++
			}
			if v.silent(b, h, window) && !v.unsure(h, window, v.passDue(b, k)) {
				v.missingIn(b, h, window, 0)
			}
		}
	}
}

// unsure reports whether the pass may have begun since it was due, in a window that the UE did not read.
func (v *stayJudge) unsure(h *broadcastView, window, due ms) bool {
	reading, _ := v.reading12.touching(h.opens(window), h.closes(window))
	return reading.from >= h.opens(h.after(due-1)) || v.losses.touch(due, h.closes(window))
}

func (v *stayJudge) inWindow(h *broadcastView, window ms) receptions {
	return v.byKind[sib12].within(h.opens(window), h.closes(window))
}

// silent reports whether the UE read a window while b was on the air, and got nothing.
func (v *stayJudge) silent(b *broadcast, h *broadcastView, window ms) bool {
	opens, closes := h.opens(window), h.closes(window)
	reading, ok := v.reading12.touching(opens, closes)
	return ok && reading.from < opens && closes <= min(reading.to, b.lastSent) && v.owes(opens, closes) && len(v.inWindow(h, window)) == 0
}
