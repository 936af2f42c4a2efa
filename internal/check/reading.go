package check

import "fmt"

// A trigger is a reason to read SIB1: a flagged paging, or entering the cell.
type trigger struct {
	at         ms
	etws, cmas bool
	sib1       *reception
}

// judgeReadings follows the UE through TS 36.331 5.2.2.4 and 5.3.2.3, and names
// each SIB that it was reading and did not get.
func (v *stayJudge) judgeReadings() {
	var triggers []trigger
	if v.arrival == entering {
		triggers = append(triggers, trigger{v.from, true, true, v.sib1After(v.listening - 1)})
	}
	for _, r := range v.byKind[paging] {
		if !r.etws && !r.cmas {
			continue
		}
		t := trigger{r.at, r.etws, r.cmas, v.sib1After(r.at)}
		// A stray paging has been reported, and what follows it proves nothing.
		if r.stray {
			t.sib1 = nil
		} else if due := v.nextSIB1(r.at); t.sib1 == nil && v.owes(due, due) {
			v.missing(SIB1, due, fmt.Sprintf("a SIB1 at %d ms, after the paging at %d ms", due, r.at))
		}
		triggers = append(triggers, t)
	}
	v.readETWS(triggers)
	v.readCMAS(triggers)
}

func (v *stayJudge) readETWS(triggers []trigger) {
	air := listedBroadcasts{coming: v.broadcasts}
	for i, t := range triggers {
		if !t.etws || t.sib1 == nil {
			continue
		}
		end := never
		for _, next := range triggers[i+1:] {
			if next.etws {
				end = v.nextSIB1(next.at) // until then the old schedule holds
				break
			}
		}
		for _, b := range air.at(t.sib1.at) {
			if b.kind != sib12 && t.sib1.listed.has(b.kind) {
				v.collect(b, t, end)
			}
		}
	}
}

// collect follows the UE until it has had every segment since the trigger.
func (v *stayJudge) collect(b *broadcast, t trigger, end ms) {
	h, received, all := v.heard[b], v.byKind[b.kind], allSegments(b.segments)
	window := h.after(v.readAt(t))
	have := received.within(t.at, h.opens(window)-1).segments()
	for ; have&all != all && h.opens(window) <= end && h.closes(window) <= min(b.lastSent, v.until) && !v.full(); window++ {
		segment, sent := v.segmentIn(b, h, window)
		if !sent && b.count > 0 && h.opens(window) > v.passDue(b, ms(b.count)) {
			return
		}
		got := received.within(h.opens(window), h.opens(window+1)-1)
		have |= got.segments()
		if len(got) > 0 && h.holds(got[0].at) || !sent {
			continue
		}
		if v.owes(h.opens(window), h.closes(window)) {
			v.missingIn(b, h, window, segment)
			have = have.with(segment) // so that one gap makes one violation
		} else {
			window = v.skipLoss(h, window, received)
		}
	}
}

// readAt is the latest time at which the trigger's SIB1 can have been read.
func (v *stayJudge) readAt(t trigger) ms { return max(t.sib1.at, v.nextSIB1(t.at)) }

// skipLoss returns the last window, from this one on, in which a loss fault still explains the silence.
func (v *stayJudge) skipLoss(h *broadcastView, window ms, received receptions) ms {
	loss, ok := v.losses.touching(h.opens(window), h.closes(window))
	if !ok {
		return window
	}
	end := min(loss.to, v.until)
	if next := received.from(h.opens(window + 1)); len(next) > 0 {
		end = min(end, next[0].at)
	}
	return max(window, h.index(end)-1)
}

func (v *stayJudge) missingIn(b *broadcast, h *broadcastView, window ms, segment int) {
	what := b.String()
	switch {
	case segment < 0:
		what = "a SIB12"
	case b.kind != sib10:
		what = fmt.Sprintf("%s segment %d of %s", b.kind, segment, label(b.id))
	}
	v.missing(missingRule(b.kind), h.opens(window), fmt.Sprintf("%s in the window from %d to %d ms", what, h.opens(window), h.closes(window)))
}

// readCMAS follows the UE from a SIB1 that lists SIB12 to one that does not.
func (v *stayJudge) readCMAS(triggers []trigger) {
	air := listedBroadcasts{coming: v.broadcasts}
	sib1s, reading := v.byKind[sib1], false
	for i := range sib1s {
		r := &sib1s[i]
		from := r.at
		for ; len(triggers) > 0 && (triggers[0].sib1 == nil || triggers[0].sib1.at <= r.at); triggers = triggers[1:] {
			if t := triggers[0]; t.cmas && t.sib1 == r && !reading {
				reading = true
				from = v.readAt(t)
			}
		}
		reading = reading && r.listed.has(sib12)
		if !reading {
			continue
		}
		var longest *broadcast
		for _, b := range air.at(r.at) {
			if b.kind == sib12 && (longest == nil || b.lastSent > longest.lastSent) {
				longest = b
			}
		}
		if longest == nil {
			continue
		}
		end := min(longest.lastSent, v.until)
		if i+1 < len(sib1s) {
			next := &sib1s[i+1]
			end = min(end, next.at+v.heard[longest].length-1)
			if !next.listed.has(sib12) {
				end = min(end, next.at)
			}
		}
		v.follow(longest, from, end)
	}
}

// follow demands a SIB12 in each window between two times in which b is on the air.
func (v *stayJudge) follow(b *broadcast, from, end ms) {
	if n := len(v.reading12); n > 0 && v.reading12[n-1].to >= from {
		v.reading12[n-1].to = max(v.reading12[n-1].to, end)
	} else if end >= from {
		v.reading12 = append(v.reading12, span{from, end})
	}
	if b.shared && v.cell.burst() {
		return // only the turns tell which windows are used
	}
	h, received := v.heard[b], v.byKind[sib12]
	for window := h.after(from); h.closes(window) <= end && !v.full(); window++ {
		segment, sent := -1, true
		if !b.shared {
			segment, sent = v.segmentIn(b, h, window)
		}
		if !sent || len(received.within(h.opens(window), h.closes(window))) > 0 {
			continue
		}
		if v.owes(h.opens(window), h.closes(window)) {
			v.missingIn(b, h, window, segment)
		} else {
			window = v.skipLoss(h, window, received)
		}
	}
}
