package scheduler_test

import (
	"flag"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

func init() { _ = flag.Set("rapid.seed", "36331") } // -rapid.seed overrides it

// subframe is all that a cell sent in one.
type subframe struct {
	listing    scheduler.Listing
	etws, cmas bool
	si         []scheduler.Transmission
}

// cell owns a schedule as an eNB does, and writes down every subframe as a listener hears it.
type cell struct {
	owner, listener *scheduler.Schedule
	due             lte.Time
	air             []subframe // by time
	outcomes        []string
}

func newCell(radio scheduler.Radio) *cell {
	return &cell{owner: scheduler.New(radio), listener: scheduler.New(radio), due: lte.Never, air: make([]subframe, 1)}
}

func (c *cell) now() lte.Time { return lte.Time(len(c.air) - 1) }

func (c *cell) runUntil(until lte.Time) *cell {
	for t := c.now() + 1; t <= until; t++ {
		s := subframe{listing: c.listener.Listing(t)}
		if p := c.listener.NextPaging(t); p.At == t {
			s.etws, s.cmas = p.ETWS, p.CMAS
		}
		for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
			if tx := c.listener.NextSI(sib, t-1); tx.At == t {
				s.si = append(s.si, tx)
			}
		}
		c.air = append(c.air, s)
		if t == c.due {
			c.change(func() {})
		}
	}
	return c
}

func (c *cell) change(f func()) *cell {
	c.note(c.owner.Advance(c.now()))
	f()
	c.listener, c.due = c.owner.Clone(), c.owner.NextChange()
	if c.due <= c.now() {
		panic(fmt.Sprintf("at %d the next change is due at %d", c.now(), c.due))
	}
	return c
}

func (c *cell) note(outcomes []scheduler.Outcome) {
	for _, o := range outcomes {
		line := fmt.Sprintf("%d start %d", c.now(), o.Serial)
		if o.Over {
			line = fmt.Sprintf("%d end %d after %d", c.now(), o.Serial, o.Made)
		}
		c.outcomes = append(c.outcomes, line)
	}
}

func (c *cell) start(b *scheduler.Broadcast) *cell { return c.change(func() { c.owner.Start(b) }) }

func (c *cell) stop(b *scheduler.Broadcast) *cell {
	return c.change(func() { c.note(c.owner.Stop(func(o *scheduler.Broadcast) bool { return o == b })) })
}

// spans writes the times at which something holds as half-open intervals.
func (c *cell) spans(holds func(subframe) bool) string {
	var spans []string
	from := -1
	for t, s := range c.air {
		if holds(s) && from < 0 {
			from = t
		} else if !holds(s) && from >= 0 {
			spans, from = append(spans, fmt.Sprintf("%d-%d", from, t)), -1
		}
	}
	if from >= 0 {
		spans = append(spans, fmt.Sprintf("%d-", from))
	}
	return strings.Join(spans, " ")
}

func (c *cell) listed(sib lte.SIB) string {
	return c.spans(func(s subframe) bool { return s.listing.Entry(sib) > 0 })
}

func (c *cell) etws() string { return c.spans(func(s subframe) bool { return s.etws }) }
func (c *cell) cmas() string { return c.spans(func(s subframe) bool { return s.cmas }) }

// sent lists a SIB's transmissions as time:serial.segment.
func (c *cell) sent(sib lte.SIB) string {
	var all []string
	for t, s := range c.air {
		for _, tx := range s.si {
			if tx.Broadcast.SIB == sib {
				all = append(all, fmt.Sprintf("%d:%d.%d", t, tx.Broadcast.Serial, tx.Segment))
			}
		}
	}
	return strings.Join(all, " ")
}

func broadcast(sib lte.SIB, serial cbs.SerialNumber, segments int, period lte.Duration, count int) *scheduler.Broadcast {
	return &scheduler.Broadcast{SIB: sib, Serial: serial, Messages: make([][]byte, segments), Period: period, Count: count}
}

// pagedIn is TS 36.304 7.1 and 7.2, word for word, for one subframe.
func pagedIn(r scheduler.Radio, id int, at lte.Time) bool {
	t := int(r.PagingCycle / 10)
	nB := map[scheduler.NB]int{"4T": 4 * t, "2T": 2 * t, "T": t, "T/2": t / 2, "T/4": t / 4, "T/8": t / 8, "T/16": t / 16, "T/32": t / 32}[r.NB]
	n, ns := min(t, nB), max(1, nB/t)
	sfn := int(at) / 10 % 1024
	if sfn%t != (t/n)*(id%n) {
		return false
	}
	patterns := map[int]string{1: "9", 2: "49", 4: "0459"}
	if r.Duplex == scheduler.TDD {
		patterns = map[int]string{1: "0", 2: "05", 4: "0156"}
	}
	return int(patterns[ns][id/n%ns]-'0') == int(at)%10
}

// inWindow is TS 36.331 5.2.3 for the n-th entry, counted from 1.
func inWindow(n int, w, period lte.Duration, at lte.Time) bool {
	x := (n - 1) * int(w)
	for opened := int(at); opened > int(at)-int(w) && opened >= 0; opened-- {
		if opened%10 == x%10 && opened/10%1024%int(period/10) == x/10 {
			return true
		}
	}
	return false
}

// isSIB1 is TS 36.331 5.2.1.2.
func isSIB1(at lte.Time) bool { return at%10 == 5 && at/10%2 == 0 }
