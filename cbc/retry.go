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
			c.commitOrLog()
		}
	})
}

// markPoolUncertain makes the next retry cover a pool's cells, since indications were lost while a link was down.
func (c *CBC) markPoolUncertain(p *pool) {
	reaches := c.addresser(p).reaches
	for _, b := range c.broadcasts {
		if c.tracksCells(b) {
			b.markUncertain(reaches)
			c.retryPromptly(b)
		}
	}
}

func (b *broadcast) markUncertain(match func(cellIndex) bool) {
	for i, s := range b.cells {
		if s.has(everWanted) && match(cellIndex(i)) {
			b.cells[i] |= uncertain
		}
	}
}

// tracksCells reports whether the CBC follows the broadcast cell by cell.
func (c *CBC) tracksCells(b *broadcast) bool {
	now := c.env.Now()
	return b.Warning.Report && b.mayRun(now) && !b.forgettable(now)
}

// retry repeats what no MME accepted and what no cell confirmed, through the next MME of each pool.
func (c *CBC) retry(b *broadcast) {
	now := c.env.Now()
	audit := c.cfg.AuditInterval
	b.retries++
	if c.tracksCells(b) && audit > 0 && now.Sub(b.auditedAt) >= audit {
		b.auditedAt = now
		b.backoff.notBefore = now
		b.markUncertain(func(cellIndex) bool { return true })
	}
	again := false
	for _, p := range c.pools {
		c.resume(p, b.retries, func(r *request) bool { return r.broadcast == b })
		again = again || slices.ContainsFunc(p.open, func(r *request) bool { return r.broadcast == b })
	}
	if c.tracksCells(b) {
		c.retryCellsIfDue(b)
		if audit > 0 {
			c.armRetryAt(b, b.auditedAt.Add(audit))
		}
	}
	c.checkStopped(b)
	c.clearUnconfirmed()
	if again {
		c.armRetry(b)
	}
}

// retryCellsIfDue calls retryCells as often as the back-off allows, and arms the next retry.
func (c *CBC) retryCellsIfDue(b *broadcast) {
	now := c.env.Now()
	if now >= b.backoff.notBefore {
		c.noteOverdue(b)
		if repeated := c.retryCells(b); !repeated {
			return
		}
		b.backoff.repeated(now, c.cfg.RetryInterval)
	}
	c.armRetryAt(b, max(b.backoff.notBefore, now.Add(c.cfg.RetryInterval)))
}

// retryCells repeats the stop or the write to each cell that has not confirmed it, and reports whether there was one.
func (c *CBC) retryCells(b *broadcast) bool {
	var stops, writes []cellIndex
	live := b.live(c.env.Now())
	for i, s := range b.cells {
		if s.has(uncertain) && !s.has(wanted) {
			s |= stopUnconfirmed
		}
		if s.has(stopUnconfirmed) {
			stops = append(stops, cellIndex(i))
		}
		if live && s.has(wanted) && s.has(writeUnconfirmed|stopUnconfirmed|uncertain) {
			s |= writeUnconfirmed
			writes = append(writes, cellIndex(i))
		}
		b.cells[i] = s &^ uncertain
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
	for _, r := range c.queue(b, kind, p, b.retries, c.addresser(p).byCells(cells)) {
		r.cellRetry = true
		e.Cells += len(r.target.cells)
	}
	e.Pool = p.name
	if e.Cells > 0 {
		c.env.Emit(e)
	}
}
