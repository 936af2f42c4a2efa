package cbc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A request is one message for one pool. Every MME that is tried gets the same bytes.
type request struct {
	*broadcast
	kind      node.Request
	warning   Warning // as it is sent
	target    target
	all       bool // Stop-All
	cellRetry bool // dropped if no MME takes it, since the cells' flags cause another
	seq       int  // the value of CBC.sequence when it was queued
	queuedAt  lte.Time

	pool     *pool
	state    requestState
	next     int  // the index of the MME to try, modulo the size of the pool
	tries    int  // MMEs tried since it was opened or resumed
	heldUp   bool // its first try failed, so later requests may have overtaken it
	failures []string
	unserved int // how many of the failures say that no eNB serves the area
}

// event names the warning as the request did. An update may have taken over the record since.
func (r *request) event(t node.Type) node.Event {
	e := r.broadcast.event(t, r.kind)
	e.Warning = r.warning.Name
	return e
}

type requestState uint8

const (
	inFlight requestState = iota // an MME has been asked
	waiting                      // no MME took it; it waits for a retry or a link
	closed
)

// An attempt is a request at one MME.
type attempt struct {
	*request
	overdue  bool // no longer awaited
	faulty   bool // a response came, but could not be used
	repaired bool // repairOvertaken has run, in case it was accepted after all
	// earlier is an attempt for the same warning that was given a response while this
	// one waited. Responses do not tell the two apart, so it may have been for this one.
	earlier *attempt
}

// maxOverdue bounds the attempts kept for a late response, per MME.
const maxOverdue = 4096

// ask queues the requests for an area, each to begin at that MME of its pool.
func (c *CBC) ask(b *broadcast, kind node.Request, area Area, pools []*pool, first int) (requests []*request) {
	for _, p := range pools {
		requests = append(requests, c.queue(b, kind, p, first, c.addresser(p).targets(area))...)
	}
	return requests
}

func (c *CBC) queue(b *broadcast, kind node.Request, p *pool, first int, targets []target) []*request {
	n := len(c.unsent)
	for _, t := range targets {
		c.sequence++
		if kind == node.Write {
			b.writtenSeq = c.sequence
		}
		c.unsent = append(c.unsent, &request{
			broadcast: b, kind: kind, warning: b.current(c.env.Now()), target: t, seq: c.sequence, queuedAt: c.env.Now(), pool: p, next: first,
		})
	}
	return c.unsent[n:]
}

// writeAgain asks for the broadcast in all that is left of its area.
func (c *CBC) writeAgain(b *broadcast, pools []*pool, first int) {
	for _, area := range b.added() {
		if !slices.ContainsFunc(b.Areas, func(change AreaChange) bool { return change.Removed }) {
			c.ask(b, node.Write, area, pools, first)
			continue
		}
		for _, p := range pools {
			c.queue(b, node.Write, p, first, c.stillWanted(b, p, area))
		}
	}
}

func (c *CBC) stillWanted(b *broadcast, p *pool, area Area) []target {
	a := c.addresser(p)
	cells, unknown := a.resolve(area)
	targets := a.byCells(filter(cells, func(i cellIndex) bool { return b.cells[i].has(wanted) }))
	unknown = b.stillIn(unknown)
	if !unknown.Everywhere() {
		targets = append(targets, a.targets(unknown)...)
	}
	return targets
}

func (c *CBC) open(r *request) {
	r.pool.open = append(r.pool.open, r)
	r.setOutcome(PoolStatus{State: Pending})
	c.armRetry(r.broadcast)
	c.try(r)
}

func (c *CBC) close(r *request) {
	r.state = closed
	r.pool.open = slices.DeleteFunc(r.pool.open, func(o *request) bool { return o == r })
	if r.kind != node.Stop {
		return
	}
	for _, b := range c.broadcasts {
		if r.all || b == r.broadcast {
			c.checkStopped(b)
		}
	}
}

// try sends the request to the next MME that has a link.
func (c *CBC) try(r *request) {
	if r.kind == node.Write && r.shrunkSeq > r.seq { // it would start what has since been stopped
		c.close(r)
		if r.Ended == nil {
			c.queue(r.broadcast, node.Write, r.pool, r.next, c.stillWanted(r.broadcast, r.pool, r.target.area))
		}
		return
	}
	r.state = inFlight
	for r.tries < len(r.pool.mmes) {
		m := r.pool.mmes[r.next%len(r.pool.mmes)]
		r.next++
		r.tries++
		if m.link != nil {
			c.send(r, m)
			return
		}
		r.failures = append(r.failures, fmt.Sprintf("%s: its link is down", m.name))
	}
	c.undelivered(r)
}

func (c *CBC) send(r *request, m *mme) {
	if r.kind == node.Write {
		peer.SendSBc(c.env, m.link, writeMessage(m.SBc, &r.warning, &r.target))
	} else {
		peer.SendSBc(c.env, m.link, stopMessage(m.SBc, &r.warning, &r.target, r.all))
	}
	a := &attempt{request: r}
	if len(m.asked) >= maxOverdue && m.asked[0].overdue {
		m.asked = m.asked[1:]
	}
	m.asked = append(m.asked, a)
	c.env.At(c.env.Now().Add(c.cfg.ResponseTimeout), func() {
		if !a.overdue {
			e := r.eventFor(node.Timeout, m)
			why := fmt.Sprintf("no response within %v", c.cfg.ResponseTimeout)
			if a.faulty {
				e.Reason = "answered with a faulty message"
				why = e.Reason
			}
			c.env.Emit(e)
			c.alarm(&m.timeoutAlarm, true, node.AlarmMMETimeout, m)
			c.giveUp(a, m, why)
			c.commitOrLog()
		}
	})
}

// giveUp ends the wait for an attempt. The earlier attempts that may have
// been given its response are sent again too.
func (c *CBC) giveUp(a *attempt, m *mme, why string) {
	a.overdue = true
	for earlier := a.earlier; earlier != nil; earlier = earlier.earlier {
		if r := earlier.request; r.state == closed {
			r.heldUp = true
			r.next = m.index + 1
			r.tries = 0
			c.open(r)
		}
	}
	c.failOver(a.request, m, why)
}

func (c *CBC) failOver(r *request, from *mme, why string) {
	if r.state == inFlight {
		r.heldUp = true
		r.failures = append(r.failures, fmt.Sprintf("%s: %s", from.name, why))
		c.try(r)
	}
}

func (c *CBC) undelivered(r *request) {
	e := r.event(node.Undelivered)
	e.Pool = r.pool.name
	e.Reason = strings.Join(r.failures, "; ")
	c.env.Emit(e)
	noneServes := r.unserved == len(r.pool.mmes) && len(r.target.cells) == 0
	r.state = waiting
	r.heldUp = true
	r.tries = 0
	r.failures = nil
	r.unserved = 0
	r.setOutcome(PoolStatus{State: Undelivered, Reason: e.Reason})
	switch {
	case r.all: // later it would stop newer warnings as well
		for _, b := range c.broadcasts {
			for _, area := range b.Stopping {
				c.queue(b, node.Stop, r.pool, 0, c.unwanted(b, r.pool, area))
			}
		}
		c.close(r)
	case r.cellRetry, r.kind == node.Stop && noneServes:
		c.close(r)
	}
}

// unwanted addresses the part of an area in which a broadcast is not to run.
func (c *CBC) unwanted(b *broadcast, p *pool, area Area) []target {
	a := c.addresser(p)
	if b.Ended != nil {
		return a.targets(area)
	}
	return a.byCells(filter(a.cellsOf(area), func(i cellIndex) bool { return !b.cells[i].has(wanted) }))
}

// resume tries the waiting requests at each MME of their pool again, if they still matter.
func (c *CBC) resume(p *pool, first int, match func(*request) bool) {
	now := c.env.Now()
	for _, r := range slices.Clone(p.open) {
		switch {
		case r.state != waiting || !match(r):
		case r.kind == node.Write && !r.live(now) || !r.mayRun(now):
			c.close(r)
		default:
			r.warning = r.current(now)
			r.next = first
			r.setOutcome(PoolStatus{State: Pending})
			c.try(r)
		}
	}
}

func (r *request) eventFor(t node.Type, m *mme) node.Event {
	e := r.event(t)
	e.Peer = m.name
	return e
}
