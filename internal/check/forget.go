package check

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A UE's record need not grow with the log. From time to time it is judged as it
// stands. If it breaks no rule, its older part is dropped, and it is from then on
// judged as a UE that was present in its cell at the cut. The cut lies so far back
// that every rule can still see what it needs, and the little that some rule
// needs from before it is kept as a summary.

// lookBack is longer than the time between a cause and its last effect under any
// rule, apart from those that [Checker.cutFor] provides for.
const lookBack = ms(lte.Minute)

// forgotten is the summary of what was dropped from a UE's record.
type forgotten struct {
	receptions int
	stays      int // that are not judged again
	assemblies assemblies
	passes     map[*broadcast]int // that began in the stay that was cut
	nextTry    int                // how many receptions the record must hold
}

// forgetJudged drops what it can, if the record has grown enough since the last try.
func (c *Checker) forgetJudged(u *ue) {
	o := &c.Options
	if o.ForgetAfter == 0 || len(u.received) < max(o.ForgetAfter, u.forgotten.nextTry) {
		return
	}
	if u.camps && o.Tolerance == 0 && o.Given == (Given{}) && c.knowsCells(u) {
		judged := u.stays[u.forgotten.stays:]
		if r := c.judgeInCells(u); len(r.Violations) == 0 {
			c.forget(u)
		}
		for i := range judged {
			if cell := c.cellOf(&judged[i]); cell != nil {
				cell.resolved = false // its broadcasts go on
			}
		}
	}
	u.forgotten.nextTry = 2 * (len(u.received) + len(u.reactions) + len(u.stays)) // so the tries take linear time in all
}

// forget drops the earlier stays of a UE that has just been judged, and the older part of its present one.
func (c *Checker) forget(u *ue) {
	past := &u.forgotten
	last := len(u.stays) - 1
	s := &u.stays[last]
	if s.arrival == away || s.from > c.latest-lookBack {
		return
	}
	if past.stays != last {
		past.stays = last
		past.passes = nil
	}
	cell := c.cellOf(s)
	own := u.receivedIn(last)
	cut := c.cutFor(cell, own)
	if cut > s.from+lookBack {
		s.from = cut - 1
		s.arrival = present
		kept := own.from(cut)
		past.countPasses(cell, own[:len(own)-len(kept)])
		own = kept
		u.thinReactions(cut)
	}
	dropped := u.received[:len(u.received)-len(own)]
	if len(dropped) == 0 {
		return
	}
	past.receptions += len(dropped)
	past.assemblies = past.assemblies.with(dropped)
	u.firstLine = dropped[len(dropped)-1].line
	u.received = slices.Delete(u.received, 0, len(dropped))
	s.first = 0
}

// cutFor returns the time from which the receptions of a stay are still needed.
func (c *Checker) cutFor(cell *cell, received receptions) ms {
	recent := c.latest - lookBack
	unfinished := cell.during(nil, span{recent, never})
	cut := recent
	for _, b := range unfinished {
		cut -= 2 * ms(b.segments) * cell.period(b.kind) // the turns of all are compared with their last ones
	}
	for _, b := range unfinished {
		if b.start >= recent {
			continue
		}
		cut = min(cut, lastTrigger(received, b.kind))
		if b.count > 0 && b.kind != sib10 {
			cut = min(cut, b.start+ms(b.count-1)*b.repeat-1) // its last period is judged as a whole
		}
	}
	return cut
}

// lastTrigger returns when the UE last was paged for a SIB, and then read SIB1.
func lastTrigger(received receptions, sib kind) ms {
	for _, r := range slices.Backward(received) {
		flagged := r.cmas && sib == sib12 || r.etws && sib != sib12
		if r.kind == paging && flagged && slices.ContainsFunc(received.within(r.at+1, r.at+sib1Gap), isSIB1) {
			return r.at
		}
	}
	return -never
}

func isSIB1(r reception) bool { return r.kind == sib1 }

func (f *forgotten) countPasses(cell *cell, dropped receptions) {
	if !cell.burst() {
		return
	}
	if f.passes == nil {
		f.passes = map[*broadcast]int{}
	}
	for i := range dropped {
		if r := &dropped[i]; r.kind == sib12 && r.segment == 0 {
			f.passes[cell.sender(r)]++
		}
	}
}

// thinReactions keeps only the first and the last of the like reactions to one warning's repeats before a time.
func (u *ue) thinReactions(before ms) {
	type streak struct{ length, last int }
	streaks := map[warningKey]streak{}
	const gone node.Type = ""
	for i := range u.reactions {
		n := &u.reactions[i]
		if n.at >= before {
			break
		}
		s := streaks[n.key()]
		previous := &u.reactions[s.last]
		if n.typ != previous.typ || n.stay != previous.stay || n.typ != node.Duplicate && n.typ != node.Suppressed {
			s.length = 0
		}
		if s.length >= 2 {
			previous.typ = gone
		}
		streaks[n.key()] = streak{s.length + 1, i}
	}
	u.reactions = slices.DeleteFunc(u.reactions, func(n reaction) bool { return n.typ == gone })
}
