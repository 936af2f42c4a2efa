package check

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
)

// findEnd sets the time from which nothing is owed. A log that merely stops is not
// blamed for what came later, unless its last SIB1 shows the warning to be over.
func (k *Case) findEnd() {
	c := k.checker
	switch {
	case c.ended:
		k.End = lte.Duration(c.horizon() - ms(k.Zero))
	case len(k.SIB1s) == 0 || k.SIB1s[len(k.SIB1s)-1].Value != 0:
		k.End = lte.Duration(c.latest-ms(k.Zero)) + 1
		if n := len(k.Pagings); n > 0 {
			k.End = max(k.End, k.Pagings[n-1].At+2*k.slack()+1) // a paging that was seen closes its period
		} else if k.End < k.PagingCycle {
			k.End = 0 // the UE's occasion has yet to come
		}
	}
}

// lastPaging returns when the paging that closes the request is due.
func (t trial) lastPaging() lte.Duration {
	last := t.offset
	if t.PrimaryPagings > 0 {
		last = t.lastPrimary()
	}
	if t.Broadcasts > 0 {
		last = max(last, t.lastSecondary())
	}
	return last
}

// cutShort says how much of the request the log covers, or returns "" if it covers all.
// A run that says when it ended has left nothing out.
func (t trial) cutShort(what string) string {
	if t.checker.ended || t.owed(t.lastPaging()) {
		return ""
	}
	seconds := func(d lte.Duration) float64 { return float64(max(d-t.offset, 0)) / float64(lte.Second) }
	return fmt.Sprintf("the log ends after %.1f s of the %.1f s that %s lasts; what was due later is not judged",
		seconds(t.End), seconds(t.lastPaging()), what)
}

// leaveOpen records what could not be judged, which keeps the UE from passing unless the user accepts that.
func (c *Checker) leaveOpen(r *Result, unseen ...string) {
	for _, what := range unseen {
		switch {
		case what == "":
		case c.Options.Partial:
			r.Notes = append(r.Notes, what)
		default:
			r.Unseen = append(r.Unseen, what)
		}
	}
}

// stillOnAir returns a note if a log with cell events stops, with no run_end, during a broadcast to the UE.
func (c *Checker) stillOnAir(v *stayJudge, u *ue) []string {
	if c.ended || u.stays[len(u.stays)-1].arrival == away {
		return nil
	}
	for _, b := range v.broadcasts {
		if b.ended == never && b.fault == nil {
			return []string{fmt.Sprintf("the log ends at %d ms, while %s is on the air; what was due later is not judged", c.latest, b)}
		}
	}
	return nil
}
