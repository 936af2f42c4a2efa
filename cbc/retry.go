package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func (c *CBC) armRetry(b *broadcast) { c.armRetryAt(b, c.env.Now().Add(c.cfg.RetryInterval)) }

func (c *CBC) armRetryAt(b *broadcast, at lte.Time) {
	if at >= b.retryAt {
		return
	}
	b.retryAt = at
	c.env.At(at, func() {
		if b.retryAt == at {
			b.retryAt = lte.Never
			c.retry(b)
			c.settle()
		}
	})
}

// doubt has a pool's cells told again, since indications were lost while a link was down.
func (c *CBC) doubt(p *pool) {
	reaches := c.addresser(p).reaches
	for _, b := range c.broadcasts {
		if c.watches(b) {
			b.doubt(reaches)
			c.armRetry(b)
		}
	}
}

func (b *broadcast) doubt(match func(cellIndex) bool) {
	for i, s := range b.cells {
		if s.has(touched) && match(cellIndex(i)) {
			b.cells[i] |= doubted
		}
	}
}

// watches reports whether the CBC follows the broadcast cell by cell.
func (c *CBC) watches(b *broadcast) bool {
	now := c.env.Now()
	return b.Warning.Report && b.mayRun(now) && !b.forgettable(now)
}

// retry repeats what no MME accepted and what no cell confirmed, through the next MME of each pool.
func (c *CBC) retry(b *broadcast) {
	now, audit := c.env.Now(), c.cfg.AuditInterval
	b.round++
	if c.watches(b) && audit > 0 && now.Sub(b.auditedAt) >= audit {
		b.auditedAt = now
		b.doubt(func(cellIndex) bool { return true })
	}
	again := false
	for _, p := range c.pools {
		c.resume(p, b.round, func(r *request) bool { return r.broadcast == b })
		again = again || slices.ContainsFunc(p.open, func(r *request) bool { return r.broadcast == b })
	}
	if c.watches(b) {
		again = c.retryCells(b) || again
		if audit > 0 {
			c.armRetryAt(b, b.auditedAt.Add(audit))
		}
	}
	c.checkStopped(b)
	if again {
		c.armRetry(b)
	}
}

// retryCells reports whether some cell is owed something.
func (c *CBC) retryCells(b *broadcast) bool {
	var stops, writes []cellIndex
	live := b.live(c.env.Now())
	for i, s := range b.cells {
		if s.has(doubted) && !s.has(wanted) {
			s |= owesStop
		}
		if s.has(owesStop) {
			stops = append(stops, cellIndex(i))
		}
		if live && s.has(wanted) && s.has(owesWrite|owesStop|doubted) {
			s |= owesWrite
			writes = append(writes, cellIndex(i))
		}
		b.cells[i] = s &^ doubted
	}
	for _, p := range c.pools {
		c.repeat(b, node.Stop, p, stops)
		c.repeat(b, node.Write, p, writes)
	}
	return len(stops)+len(writes) > 0
}

// repeat leaves out the cells that an open request already covers.
func (c *CBC) repeat(b *broadcast, kind node.Request, p *pool, cells []cellIndex) {
	for _, r := range p.open {
		if r.broadcast == b && r.kind == kind {
			cells = without(cells, r.target.cells)
		}
	}
	e := b.event(node.Retry, kind)
	for _, r := range c.queue(b, kind, p, b.round, c.addresser(p).byCells(cells)) {
		r.once = true
		e.Cells += len(r.target.cells)
	}
	e.Pool = p.name
	if e.Cells > 0 {
		c.env.Emit(e)
	}
}
