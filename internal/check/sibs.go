package check

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func endRule(k kind) Rule     { return [...]Rule{SIB10, SIB11End, SIB12End}[k] }
func rhythmRule(k kind) Rule  { return [...]Rule{SIB10, SIB11Rhythm, SIB12Rhythm}[k] }
func missingRule(k kind) Rule { return [...]Rule{SIB10, Segments, SIB12Segments}[k] }

// judgeSIBs judges each warning SIB that the UE received.
func (v *stayJudge) judgeSIBs() {
	for k := range warningSIBs {
		for i := range v.byKind[k] {
			r := &v.byKind[k][i]
			b := v.findSender(r)
			switch h := v.heard[b]; {
			case b == nil:
				v.wrong(endRule(k), r, fmt.Sprintf("no %s of %s, which %s has not started", k, label(r.id), v.cell.name), r.String())
			case h == nil || r.at > b.lastSent:
				v.wrong(endRule(k), r, fmt.Sprintf("no %s after %d ms", b, min(b.lastSent+1, b.unlisted, max(b.ended, b.lastSent))), r.String())
			default:
				v.judgeSIB(b, h, r)
				h.received = append(h.received, *r)
			}
		}
		if v.tolerance > 0 {
			v.byKind[k].sort()
		}
	}
	for b, h := range v.heard {
		if h.place == (place{}) { // nothing tells where the window is, so it may be anywhere
			h.place = place{length: v.cell.period(b.kind), period: v.cell.period(b.kind)}
		}
	}
}

// findSender returns the broadcast that r belongs to, and moves r into that
// broadcast's window and time on the air if the tolerance reaches.
func (v *stayJudge) findSender(r *reception) *broadcast {
	late := *r
	late.at += v.tolerance
	b := v.cell.sender(&late)
	h := v.heard[b]
	if h == nil {
		return b
	}
	if before := len(v.byKind[sib1]) - len(v.byKind[sib1].from(r.at)); h.place == (place{}) && before > 0 {
		// The UE has not read SIB1 since b began, and still uses the windows of the previous SIB1.
		l := v.layouts.get(v.byKind[sib1][before-1].layout)
		h.place, h.uplink = l.places[b.kind], l.uplink
	}
	if h.place == (place{}) { // no SIB1 with its bytes: take the window that holds the first reception
		length, period := ms(v.cell.settings.SIWindow), v.cell.period(b.kind)
		h.place = place{mod(r.at+h.phase, period) / length * length, length, period}
	}
	if t := min(max(h.nearest(r.at), b.start), b.lastSent); abs(t-r.at) <= v.tolerance {
		r.at = t
	}
	return b
}

func (v *stayJudge) judgeSIB(b *broadcast, h *broadcastView, r *reception) {
	var previous *reception
	if n := len(h.received); n > 0 {
		previous = &h.received[n-1]
	}
	air := mod(r.at+h.phase, hyperframe)
	if !h.holds(r.at) {
		v.wrong(SIWindow, r, fmt.Sprintf("%s in its window, %s", b.kind, h.place),
			fmt.Sprintf("one %d ms into the period, at %s", air%h.period, v.airTime(r.at)))
		if previous != nil && (r.at-previous.at)%h.period != 0 {
			v.wrong(rhythmRule(b.kind), r, fmt.Sprintf("a multiple of %d ms since the %s before", h.period, b.kind),
				fmt.Sprintf("%d ms", r.at-previous.at))
		}
		return
	}
	if v.tolerance == 0 && (air%sib1Gap == sib1Place || h.uplink&(1<<(air%10)) != 0) {
		v.wrong(SIWindow, r, "no SI message in a subframe of SIB1 or of the uplink", "one at "+v.airTime(r.at))
	}
	window, segment := h.index(r.at), int(r.segment)
	switch {
	case previous != nil && h.holds(previous.at) && h.index(previous.at) == window:
		// Real cells repeat an SI message within its window (TS 36.331 5.2.1.2).
		if previous.segment != r.segment {
			v.wrong(rhythmRule(b.kind), r, fmt.Sprintf("only segment %d in this window", previous.segment), r.String())
		}
	case b.kind == sib10:
	case segment < 0 || segment >= b.segments:
		v.wrong(rhythmRule(b.kind), r, fmt.Sprintf("a segment from 0 to %d", b.segments-1), r.String())
	case !b.shared && v.judgeSegment(b, h, r, previous):
	case r.last != (segment == b.segments-1):
		v.wrong(rhythmRule(b.kind), r, fmt.Sprintf("segment %d alone marked as the last", b.segments-1),
			fmt.Sprintf("segment %d with last = %t", segment, r.last))
	}
}

// judgeSegment reports whether it found fault with the number of r's segment.
func (v *stayJudge) judgeSegment(b *broadcast, h *broadcastView, r, previous *reception) bool {
	window := h.index(r.at)
	due, sent := v.segmentIn(b, h, window)
	switch {
	case !sent:
		v.wrong(Burst, r, fmt.Sprintf("no %s between the passes", b.kind), r.String())
	case due == int(r.segment):
		return false
	case previous != nil && !v.cell.burst() &&
		mod(ms(previous.segment)+window-h.index(previous.at), ms(b.segments)) == ms(r.segment):
		return false // it continues from a wrong number that has been reported
	default:
		v.wrong(rhythmRule(b.kind), r, fmt.Sprintf("%s segment %d", b.kind, due), fmt.Sprintf("segment %d", r.segment))
	}
	return true
}

// passDue is the time from which a window may open for pass k of a burst: every
// UE has then been paged and has read SIB1. A window that opens on a SIB1
// boundary counts too, as its message waits for the new SIB1.
func (v *stayJudge) passDue(b *broadcast, k ms) ms {
	paged := b.start + k*b.repeat + v.cell.cycle()
	if mod(paged-b.start, sib1Period) == 0 {
		return paged
	}
	return paged + sib1Place
}

// segmentIn returns the segment that a broadcast with windows of its own sends in one of them.
func (v *stayJudge) segmentIn(b *broadcast, h *broadcastView, window ms) (segment int, sent bool) {
	m := ms(b.segments)
	if b.kind == sib10 || !v.cell.burst() {
		return int(mod(window-v.firstWindow(b, h), m)), true
	}
	passes := ms(b.count)
	if b.count == 0 {
		passes = never / maxSegments
	}
	if b.repeat < m*h.period { // each pass is overdue when the one before ends
		i := window - v.firstWindow(b, h)
		return int(mod(i, m)), i >= 0 && i < passes*m
	}
	k := min(floorDiv(h.opens(window)-v.passDue(b, 0), b.repeat), passes-1)
	if h.opens(window) < v.passDue(b, k) {
		k--
	}
	i := window - h.after(v.passDue(b, k)-1)
	return int(i), k >= 0 && i < m
}

// judgeLastPeriod checks that a broadcast lasted until the UE could have all of it once more.
func (v *stayJudge) judgeLastPeriod(b *broadcast, h *broadcastView) {
	start := b.start + ms(b.count-1)*b.repeat
	if b.stopped() || b.count == 0 || b.ended == never || start <= v.listening || !v.owes(start, b.lastSent) {
		return
	}
	if lacking := allSegments(b.segments) &^ h.received.from(start).segments(); lacking != 0 {
		v.missing(missingRule(b.kind), b.unlisted, fmt.Sprintf("%s of %s in its last period, from %d ms", lacking, b, start))
	}
}

// primaryLimit is the time that a primary notification may take (TS 22.268 5.2).
const primaryLimit ms = 4000

func (v *stayJudge) judgeLatency(b *broadcast, h *broadcastView) {
	limit := b.start + primaryLimit
	if v.from > b.start || !v.owes(b.start+1, limit) || b.stopped() && b.lastSent <= limit {
		return
	}
	due := fmt.Sprintf("the primary notification %s by %d ms, 4 s after its start", label(b.id), limit)
	if len(h.received) == 0 {
		v.missing(PrimaryLatency, limit, due)
		return
	}
	first := &h.received[0]
	at, line := first.logged, first.line
	if n := v.ue.reactionAfter(first.logged-2*v.tolerance, b.warningKey); n != nil && n.typ == node.Alert && n.stay == v.index {
		at, line = n.at, n.line
	}
	if at > limit+v.tolerance {
		v.add(Violation{Rule: PrimaryLatency, Line: line, At: lte.Time(at), Due: due, Seen: fmt.Sprintf("it took %d ms", at-b.start)})
	}
}
