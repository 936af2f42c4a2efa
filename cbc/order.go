package cbc

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/node"
)

// Warn starts a warning and returns its serial number. The same warning again,
// while it is live, keeps its number. The outcome comes as events; see also [CBC.Warnings].
func (c *CBC) Warn(w Warning) (cbs.SerialNumber, error) {
	if err := c.checkNew(w); err != nil {
		return 0, err
	}
	b := c.start(w)
	return *b.Warning.Serial, c.commit()
}

func (c *CBC) checkNew(warnings ...Warning) error {
	for i := range warnings {
		if err := warnings[i].validate(); err != nil {
			return err
		}
	}
	return c.makeRoom(len(warnings))
}

// Update replaces the warning of that name by stop and start, the only way
// that changes a running broadcast (TS 36.413 8.12.1.2). See [Warning.NextSerial].
func (c *CBC) Update(w Warning) (cbs.SerialNumber, error) {
	if err := c.checkNew(w); err != nil {
		return 0, err
	}
	old := c.named(w.Name)
	if old == nil {
		return 0, fmt.Errorf("%w %q: it has not been sent, so there is nothing to update", ErrUnknown, w.Name)
	}
	now := c.env.Now()
	was := old.Record
	w.Serial = new(c.updateSerial(&old.Warning, w))
	if old.onAir(now) && *w.Serial == *was.Warning.Serial && w.Repeat == was.Warning.Repeat && w.Broadcasts == was.Warning.Broadcasts {
		w.Delay = was.Start.Sub(now) // only the area changes, so the periods that have passed count
	}
	c.stop(old, Area{})
	c.start(w)
	return *w.Serial, c.commit()
}

// updateSerial takes a new message code once all 16 update numbers are
// used, since handsets would drop the new text as a duplicate (TS 23.041 8.2).
func (c *CBC) updateSerial(old *Warning, w Warning) cbs.SerialNumber {
	s := old.NextSerial(&w)
	w.Serial = nil
	if s != *old.Serial && s == old.NextSerial(&w) && c.byReference[cbs.Reference{MessageID: w.MessageID, Serial: s}] != nil {
		return c.allocate(&w)
	}
	return s
}

// named returns the latest broadcast of that name, or nil.
func (c *CBC) named(name string) *broadcast {
	for _, b := range slices.Backward(c.broadcasts) {
		if b.Warning.Name == name {
			return b
		}
	}
	return nil
}

// Kill stops the warning of w's name in an area. The zero Area stops it wherever
// it runs. If the name is unknown but w has a serial number, the stop is sent for that number.
func (c *CBC) Kill(w Warning, area Area) error {
	now := c.env.Now()
	matches := filter(c.broadcasts, func(b *broadcast) bool { return b.Warning.Name == w.Name && b.live(now) })
	switch latest := c.named(w.Name); {
	case len(matches) > 0:
	case latest != nil:
		matches = append(matches, latest)
	case w.Serial == nil:
		return fmt.Errorf("%w %q: it has not been sent and has no serial, so there is nothing to stop", ErrUnknown, w.Name)
	default:
		matches = append(matches, c.trackForeign(w))
	}
	for _, b := range matches {
		c.stop(b, area)
	}
	return c.commit()
}

// trackForeign tracks a warning that another CBC started, so that its stop can be tracked.
func (c *CBC) trackForeign(w Warning) *broadcast {
	if b := c.byReference[cbs.Reference{MessageID: w.MessageID, Serial: *w.Serial}]; b != nil {
		return b
	}
	b := c.track(&w)
	b.Start = c.env.Now()
	b.begun = true
	b.Ended = new(c.env.Now())
	b.Areas = []AreaChange{{Area: w.Area}}
	return b
}

// KillAll stops every warning in an area, those of other CBCs too. The request
// must name some warning: w gives the identifier and serial number, and may be the zero Warning.
func (c *CBC) KillAll(w Warning, area Area) error {
	if b := c.named(w.Name); b != nil {
		w = b.Warning
	} else if w.Serial == nil {
		w.Serial = new(cbs.SerialNumber)
	}
	c.env.Emit(w.Submitted(node.Stop))
	for _, b := range c.broadcasts {
		if !b.live(c.env.Now()) {
			continue
		}
		removed := c.remove(b, area)
		if removed && b.begun {
			c.expectStop(b, area)
			w.Report = w.Report || b.Warning.Report
		}
	}
	// Every request needs a broadcast. That of a Stop-All is in no list, so no indication or order finds it.
	placeholder := &broadcast{Record: Record{Warning: w}}
	for _, r := range c.ask(placeholder, node.Stop, area, c.pools, 0) {
		r.all = true
	}
	return c.commit()
}

func (c *CBC) start(w Warning) *broadcast {
	now := c.env.Now()
	if w.Serial == nil {
		w.Serial = c.serialFor(&w)
	}
	b := c.track(&w)
	if !b.live(now) || len(b.Areas) == 1 && b.Areas[0].Area.equal(w.Area) {
		for _, area := range b.added() {
			if !area.equal(w.Area) && !slices.ContainsFunc(b.Former, area.equal) {
				b.Former = append(b.Former, area)
			}
		}
		b.Areas = nil
		for i := range b.cells {
			b.cells[i] &^= wanted | writeUnconfirmed
		}
	}
	b.Start = now.Add(w.Delay)
	w.Delay = 0
	b.Warning = w
	b.Ended = nil
	b.Replaced = false
	b.accepted = false
	b.auditedAt = now
	c.newOrder(b, node.Write)
	b.Areas = append(b.Areas, AreaChange{Area: w.Area})
	b.apply(c.cfg.Plan, AreaChange{Area: w.Area})
	c.markChanged(b)
	b.begun = false
	if b.Start > now {
		c.beginLater(b)
	} else {
		c.begin(b)
	}
	return b
}

// serialFor keeps the serial number of a live warning that is started again unchanged, and otherwise allocates one.
func (c *CBC) serialFor(w *Warning) *cbs.SerialNumber {
	if old := c.named(w.Name); old != nil && old.live(c.env.Now()) && old.Warning.sameContent(w) {
		return old.Warning.Serial
	}
	return new(c.allocate(w))
}

func (c *CBC) beginLater(b *broadcast) {
	c.env.At(b.Start, func() {
		if !b.begun && b.Ended == nil && b.Start <= c.env.Now() {
			c.begin(b)
			c.commitOrLog()
		}
	})
}

func (c *CBC) begin(b *broadcast) {
	b.begun = true
	c.env.Emit(b.Warning.Submitted(node.Write))
	// The eNBs replace one ETWS warning by the next, so the older is not to be sent there again.
	for _, old := range c.conflicting(b) {
		if !old.live(c.env.Now()) {
			continue
		}
		if removed := c.remove(old, b.Warning.Area); removed {
			old.Replaced = old.Ended != nil
			c.armRetry(old)
		}
	}
	if len(b.Areas) == 1 || !b.Areas[len(b.Areas)-1].Removed {
		c.ask(b, node.Write, b.Warning.Area, c.pools, 0)
	} else {
		c.writeAgain(b, c.pools, 0)
	}
	c.armTrigger(b)
}

// conflicting returns the broadcasts that cannot share a cell with b.
func (c *CBC) conflicting(b *broadcast) []*broadcast {
	if b.Warning.Concurrent {
		return nil
	}
	return filter(c.broadcasts, func(o *broadcast) bool { return o != b && !o.Warning.Concurrent && o.mayRun(c.env.Now()) })
}

func (c *CBC) stop(b *broadcast, area Area) {
	c.env.Emit(b.Warning.Submitted(node.Stop))
	c.remove(b, area)
	c.newOrder(b, node.Stop)
	if !b.begun {
		return
	}
	areas := []Area{area}
	if area.Everywhere() {
		areas = b.added()
	}
	for _, a := range areas {
		c.expectStop(b, a)
		c.ask(b, node.Stop, a, c.pools, 0)
	}
}

// expectStop records that a stop is due in an area, until checkStopped finds it done.
func (c *CBC) expectStop(b *broadcast, area Area) {
	if !slices.ContainsFunc(b.Stopping, area.equal) {
		b.Stopping = append(b.Stopping, area)
		c.markDirty(b)
	}
	c.armRetry(b)
}

// checkStopped clears Stopping once no stop is outstanding and, with Report, every cell has confirmed.
func (c *CBC) checkStopped(b *broadcast) {
	if len(b.Stopping) == 0 || b.Warning.Report && slices.ContainsFunc(b.cells, func(s cellState) bool { return s.has(stopUnconfirmed) }) {
		return
	}
	stops := func(r *request) bool { return r.kind == node.Stop && (r.broadcast == b || r.all) }
	if !slices.ContainsFunc(c.unsent, stops) && !slices.ContainsFunc(c.pools, func(p *pool) bool { return slices.ContainsFunc(p.open, stops) }) {
		b.Stopping = nil
		c.markDirty(b)
	}
}

// allocate prefers a message code that no remembered warning has, then an
// unused update number. It never takes the number of a live warning.
func (c *CBC) allocate(w *Warning) cbs.SerialNumber {
	const ended, unused = 1, 2 // ranks of a serial number; the higher is the better
	best := cbs.SerialNumber(0)
	bestRank := 0
	for range cbs.MaxCode + 1 {
		c.nextCode++
		first := w.SerialWithCode(c.nextCode)
		used := false
		for update := range cbs.SerialNumber(cbs.MaxUpdate + 1) {
			switch b := c.byReference[cbs.Reference{MessageID: w.MessageID, Serial: first + update}]; {
			case c.cfg.Reserved != nil && c.cfg.Reserved(w.MessageID, first+update):
				used = true
			case b == nil && bestRank < unused:
				best = first + update
				bestRank = unused
			case b != nil && bestRank < ended && !b.live(c.env.Now()):
				best = first + update
				bestRank = ended
				used = true
			case b != nil:
				used = true
			}
		}
		if !used {
			return first + cbs.SerialNumber(c.cfg.FirstUpdate&cbs.MaxUpdate)
		}
	}
	return best
}
