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
	kind    node.Request
	warning Warning // as it is sent
	target  target
	all     bool // Stop-All
	once    bool // not kept if no MME takes it: the cells' flags bring it back
	made    int  // its place in CBC.sequence
	madeAt  lte.Time

	pool     *pool
	state    requestState
	next     int  // the MME to try, counted round the pool
	tries    int  // in this turn round the pool
	delayed  bool // its first try failed, so later requests may have overtaken it
	failures []string
	unserved int // how many of them say that no eNB serves the area
}

type requestState uint8

const (
	flying requestState = iota // an MME has been asked
	parked                     // no MME took it; it waits for a retry or a link
	closed
)

// An attempt is a request at one MME.
type attempt struct {
	*request
	overdue, suspected bool
	// twin is an earlier attempt for the same warning. A response does not tell
	// them apart, so the one that it was given may have been meant for this.
	twin *attempt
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
			b.written = c.sequence
		}
		c.unsent = append(c.unsent, &request{
			broadcast: b, kind: kind, warning: b.current(c.env.Now()), target: t, made: c.sequence, madeAt: c.env.Now(), pool: p, next: first,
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
	unknown = b.left(unknown)
	if !unknown.Everywhere() {
		targets = append(targets, a.targets(unknown)...)
	}
	return targets
}

func (c *CBC) open(r *request) {
	r.pool.open = append(r.pool.open, r)
	r.note(PoolStatus{State: Pending})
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
	if r.kind == node.Write && r.shrunk > r.made { // it would start what has since been stopped
		c.close(r)
		if r.Ended == nil {
			c.queue(r.broadcast, node.Write, r.pool, r.next, c.stillWanted(r.broadcast, r.pool, r.target.area))
		}
		return
	}
	for r.state = flying; r.tries < len(r.pool.mmes); {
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
			c.env.Emit(r.about(node.Timeout, m))
			c.alarm(&m.timeoutAlarm, true, node.AlarmMMETimeout, m)
			c.giveUp(a, m, fmt.Sprintf("no response within %v", c.cfg.ResponseTimeout))
			c.settle()
		}
	})
}

// giveUp ends the wait for an attempt. Its twins may not have been accepted after all, so they go again too.
func (c *CBC) giveUp(a *attempt, m *mme, why string) {
	a.overdue = true
	for twin := a.twin; twin != nil; twin = twin.twin {
		if r := twin.request; r.state == closed {
			r.delayed, r.next, r.tries = true, m.index+1, 0
			c.open(r)
		}
	}
	c.failOver(a.request, m, why)
}

func (c *CBC) failOver(r *request, from *mme, why string) {
	if r.state == flying {
		r.delayed, r.failures = true, append(r.failures, fmt.Sprintf("%s: %s", from.name, why))
		c.try(r)
	}
}

func (c *CBC) undelivered(r *request) {
	e := r.event(node.Undelivered, r.kind)
	e.Pool, e.Reason = r.pool.name, strings.Join(r.failures, "; ")
	c.env.Emit(e)
	nowhere := r.unserved == len(r.pool.mmes) && len(r.target.cells) == 0
	r.state, r.delayed, r.tries, r.failures, r.unserved = parked, true, 0, nil, 0
	r.note(PoolStatus{State: Undelivered, Reason: e.Reason})
	switch {
	case r.all: // later it would stop newer warnings as well
		for _, b := range c.broadcasts {
			for _, area := range b.Stopping {
				c.queue(b, node.Stop, r.pool, 0, c.unwanted(b, r.pool, area))
			}
		}
		c.close(r)
	case r.once, r.kind == node.Stop && nowhere:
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

// resume gives parked requests another turn round their pool, if they still matter.
func (c *CBC) resume(p *pool, first int, match func(*request) bool) {
	now := c.env.Now()
	for _, r := range slices.Clone(p.open) {
		switch {
		case r.state != parked || !match(r):
		case r.kind == node.Write && !r.live(now) || !r.mayRun(now):
			c.close(r)
		default:
			r.warning = r.current(now)
			r.next = first
			r.note(PoolStatus{State: Pending})
			c.try(r)
		}
	}
}

func (r *request) about(t node.Type, m *mme) node.Event {
	e := r.event(t, r.kind)
	e.Peer = m.name
	return e
}
