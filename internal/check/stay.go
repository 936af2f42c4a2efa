package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// stayJudge judges one stay of a UE in a cell. Its buffers serve one stay after another.
type stayJudge struct {
	*findings
	*stay
	index     int
	cell      *cell
	layouts   *layouts
	tolerance ms

	until      ms // nothing is owed from here on
	listening  ms // pagings are owed after this time
	occasion   ms
	losses     spans // in which the UE may have missed anything
	byKind     [kinds]receptions
	broadcasts []*broadcast
	heard      map[*broadcast]*broadcastView
	dues       []duePaging
	reading12  spans

	completions []completion
}

// broadcastView is what one UE knew and received of one broadcast.
type broadcastView struct {
	windows
	uplink   uint16
	received receptions // while it was on the air
}

func (v *stayJudge) judge(c *Checker, f *findings, index int) {
	v.findings = f
	v.stay = &f.ue.stays[index]
	v.index = index
	v.cell = c.cellOf(v.stay)
	v.losses = f.ue.losses
	if v.cell.settings.Loss > 0 {
		v.losses = spans{{v.from, never}}
	}
	v.layouts = &c.layouts
	v.tolerance = ms(c.Options.Tolerance)
	v.cell.resolve(c.horizon(), v.tolerance)
	v.until = min(v.to, v.cell.horizon)
	v.broadcasts = v.cell.during(v.broadcasts[:0], span{v.from, min(v.to, c.latest)})
	v.reading12 = v.reading12[:0]
	v.completions = v.completions[:0]
	missedBefore := v.missed

	v.sortReceptions()
	v.findListening()
	v.judgePagings()
	v.judgeListings()
	v.judgeSIBs()
	v.judgeReadings()
	v.judgeTurns()
	for _, b := range v.broadcasts {
		h := v.heard[b]
		if b.fault != nil && ms(b.fault.At) >= v.from && ms(b.fault.At) <= v.to {
			v.add(*b.fault)
		}
		if b.shared && v.cell.burst() {
			v.judgeWaiting(b, h)
		}
		if b.kind == sib10 {
			v.judgeLatency(b, h)
		} else if v.missed == missedBefore {
			v.judgeLastPeriod(b, h)
		}
		v.noteCompletion(b, h)
	}
}

func (v *stayJudge) sortReceptions() {
	for k := range v.byKind {
		v.byKind[k] = v.byKind[k][:0]
	}
	for _, r := range v.ue.receivedIn(v.index) {
		if r.elsewhere {
			v.wrong(ServingCell, &r, fmt.Sprintf("receptions from %s only", v.stay.cell), r.String()+" from another cell")
			continue
		}
		v.byKind[r.kind] = append(v.byKind[r.kind], r)
	}
	for _, rs := range v.byKind {
		rs.sort()
	}
	var known bool
	v.occasion, known = occasion(&v.cell.settings, v.imsi)
	if !known {
		v.occasion = v.commonOccasion()
	}
	v.snap(v.byKind[paging], v.cell.cycle(), v.occasion)
	v.snap(v.byKind[sib1], sib1Gap, sib1Place)
}

func (rs receptions) sort() {
	slices.SortStableFunc(rs, func(a, b reception) int { return cmp.Compare(a.at, b.at) })
}

// commonOccasion takes the occasion from the pagings, where the log has no IMSI.
func (v *stayJudge) commonOccasion() ms {
	var best ms
	votes := map[ms]int{}
	for _, r := range v.byKind[paging] {
		at := mod(r.at+v.cell.phase, v.cell.cycle())
		votes[at]++
		if votes[at] > votes[best] {
			best = at
		}
	}
	return best
}

// snap moves each reception to the nearest time of a grid, if the tolerance reaches that far.
func (v *stayJudge) snap(rs receptions, period, offset ms) {
	if v.tolerance == 0 {
		return
	}
	for i := range rs {
		if t := v.cell.next(rs[i].at-period/2, period, offset); abs(t-rs[i].at) <= v.tolerance {
			rs[i].at = t
		}
	}
}

// owes reports whether the UE had to get what was sent from start to end.
func (v *stayJudge) owes(start, end ms) bool {
	return start > v.from && end+v.tolerance < v.until && !v.losses.touch(start, end)
}

func (v *stayJudge) nextSIB1(t ms) ms { return v.cell.next(t, sib1Gap, sib1Place) }

// sib1After returns the SIB1 that the UE was to read after t, or nil.
func (v *stayJudge) sib1After(t ms) *reception {
	// A tolerance of half the gap or more can take a SIB1 to a neighbouring subframe 5.
	reach := (v.tolerance + sib1Gap/2) / sib1Gap * sib1Gap
	if found := v.byKind[sib1].within(t+1-reach, v.nextSIB1(t)+reach); len(found) > 0 {
		return &found[0]
	}
	return nil
}

// findListening finds when a UE that entered the cell had read SIB1.
func (v *stayJudge) findListening() {
	v.listening = v.from
	if v.arrival != entering {
		return
	}
	v.listening = v.nextSIB1(v.from)
	switch sib1s := v.byKind[sib1]; {
	case v.sib1After(v.from) != nil:
	case v.owes(v.listening, v.listening):
		v.missing(SIB1, v.listening, "a SIB1 on entering "+string(v.stay.cell))
	case len(sib1s) > 0:
		v.listening = sib1s[0].at
	default:
		if loss, ok := v.losses.touching(v.listening, v.listening); ok {
			v.listening = v.nextSIB1(loss.to)
		}
	}
}

// judgeListings compares each SIB1 with what is on the air, and learns the windows from it.
func (v *stayJudge) judgeListings() {
	if v.heard == nil || len(v.heard) > 8 {
		v.heard = map[*broadcast]*broadcastView{} // clearing a map takes as long as its largest size
	}
	clear(v.heard)
	for _, b := range v.broadcasts {
		v.heard[b] = &broadcastView{windows: windows{phase: v.cell.phase}}
	}
	air := listedBroadcasts{coming: v.broadcasts}
	for i := range v.byKind[sib1] {
		r := &v.byKind[sib1][i]
		if mod(r.at+v.cell.phase, sib1Gap) != sib1Place {
			v.wrong(SIWindow, r, "SIB1 in subframe 5 of an even frame", "one at "+v.airTime(r.at))
		}
		var due listing
		for _, b := range air.at(r.at) {
			due |= 1 << b.kind
			v.learnPlace(b, r)
		}
		if r.listed != due && !v.listedNearby(r, due) {
			v.wrong(SIB1, r, "a SIB1 listing "+due.String(), r.String())
		}
	}
}

// listedNearby reports whether a wide tolerance lets r be from the other side of a change.
func (v *stayJudge) listedNearby(r *reception, due listing) bool {
	if v.tolerance < sib1Gap/2 {
		return false
	}
	differs := r.listed ^ due
	for _, b := range v.broadcasts {
		if abs(b.start-r.logged) <= v.tolerance || abs(b.unlisted-r.logged) <= v.tolerance {
			differs &^= 1 << b.kind
		}
	}
	return differs == 0
}

func (v *stayJudge) learnPlace(b *broadcast, r *reception) {
	l, h, period := v.layouts.get(r.layout), v.heard[b], v.cell.period(b.kind)
	p := l.places[b.kind]
	switch {
	case p == place{}:
	case p.period != period:
		v.wrong(SIWindow, r, fmt.Sprintf("%s scheduled every %d ms", b.kind, period), fmt.Sprintf("every %d ms", p.period))
		p.period = period
		if h.place == (place{}) {
			h.place, h.uplink = p, l.uplink
		}
	case h.place == place{}:
		h.place, h.uplink = p, l.uplink
	case h.place != p:
		v.wrong(SIWindow, r, fmt.Sprintf("%s keeps its window, %s", b.kind, h.place), "a SIB1 that puts it "+p.String())
	}
}

func (v *stayJudge) airTime(t ms) string {
	air := lte.Time(mod(t+v.cell.phase, hyperframe))
	return fmt.Sprintf("SFN %d subframe %d", air.SFN(), air.Subframe())
}
