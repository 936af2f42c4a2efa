package cbc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Store keeps a CBC's records, by Message Identifier and Serial Number.
type Store interface {
	// Save writes all of the records or none, and returns once they would survive a crash.
	Save([]Record) error
	// Delete forgets records.
	Delete([]Record) error
}

const (
	// MaxLive is how many warnings a CBC carries at once.
	MaxLive = 4096
	// maxKept bounds the live and the ended ones together.
	maxKept = 2 * MaxLive
)

func recordOf(b *broadcast) Record { return b.Record }

func (c *CBC) markDirty(b *broadcast) {
	if !b.isTrigger && !slices.Contains(c.dirty, b) {
		c.dirty = append(c.dirty, b)
	}
}

// commit saves before it sends, so that a crash leaves nothing on the air that
// the CBC does not know. A full disk does not hold a warning back.
func (c *CBC) commit() (err error) {
	if c.cfg.Store != nil && len(c.dirty) > 0 {
		err = c.cfg.Store.Save(ies.Map(c.dirty, recordOf))
		if err != nil {
			err = fmt.Errorf("%w: %w", ErrNotSaved, err)
		}
	}
	if err == nil {
		c.dirty = nil
	}
	for len(c.unsent) > 0 {
		r := c.unsent[0]
		c.unsent = c.unsent[1:]
		c.open(r)
	}
	return err
}

// commitOrLog is commit for timers and messages, which have no caller to return an error to.
func (c *CBC) commitOrLog() {
	if err := c.commit(); err != nil {
		c.env.Emit(node.Event{Type: node.Notice, Reason: err.Error()})
	}
}

// track returns the broadcast of a warning's reference, creating it if need be, and makes it the newest.
func (c *CBC) track(w *Warning) *broadcast {
	ref := cbs.Reference{MessageID: w.MessageID, Serial: *w.Serial}
	b := c.byReference[ref]
	if b == nil {
		b = &broadcast{Record: Record{Warning: *w}, cells: make([]cellState, len(c.cfg.Plan.cells)), retryAt: lte.Never}
		c.byReference[ref] = b
	} else {
		c.broadcasts = slices.DeleteFunc(c.broadcasts, func(o *broadcast) bool { return o == b })
	}
	c.sequence++
	b.Sequence = c.sequence
	c.broadcasts = append(c.broadcasts, b)
	return b
}

// makeRoom forgets old warnings, and refuses if that many more would be too many.
func (c *CBC) makeRoom(more int) error {
	now := c.env.Now()
	excess := len(c.broadcasts) + more - maxKept
	live := 0
	var gone []Record
	c.broadcasts = slices.DeleteFunc(c.broadcasts, func(b *broadcast) bool {
		if b.live(now) {
			live++
			return false
		}
		if len(gone) >= excess && !b.forgettable(now) {
			return false
		}
		gone = append(gone, b.Record)
		delete(c.byReference, b.reference())
		return true
	})
	if c.cfg.Store != nil && len(gone) > 0 {
		_ = c.cfg.Store.Delete(gone) // what stays in the store is forgotten after the next start
	}
	if live+more > MaxLive {
		return fmt.Errorf("%w: %d are live, and the limit is %d; stop some first", ErrTooMany, live, MaxLive)
	}
	return nil
}

// restore sends again all that is not known to be done. Cells take a running warning as a duplicate.
func (c *CBC) restore(records []Record) {
	now := c.env.Now()
	records = filter(records, func(r Record) bool { return r.Warning.Serial != nil })
	slices.SortStableFunc(records, func(a, b Record) int { return cmp.Compare(a.Sequence, b.Sequence) })
	for _, r := range records {
		c.sequence = max(c.sequence, r.Sequence)
		b := c.track(&r.Warning)
		b.Record = r
		b.begun = r.Start <= now
		c.newOrder(b, node.Write)
		if r.Ended != nil {
			c.newOrder(b, node.Stop)
		}
		for _, change := range r.Areas {
			b.apply(c.cfg.Plan, change)
		}
		for i := range b.cells {
			b.cells[i] &^= stopUnconfirmed
		}
		for _, area := range r.Former {
			for _, i := range c.cfg.Plan.cellsOf(area) {
				b.cells[i] |= everWanted
			}
		}
		if c.tracksCells(b) { // indications were lost while the CBC was down
			b.markUncertain(func(i cellIndex) bool { return !b.cells[i].has(wanted) })
			c.armRetry(b)
		}
		if b.mayRun(now) {
			for _, area := range r.Stopping {
				for _, i := range c.cfg.Plan.cellsOf(area) {
					b.cells[i] |= stopUnconfirmed | everWanted
				}
				c.ask(b, node.Stop, area, c.pools, 0)
			}
		}
		switch {
		case !b.live(now):
		case b.begun:
			c.writeAgain(b, c.pools, 0)
			c.armTrigger(b)
		default:
			c.beginLater(b)
		}
	}
	c.commitOrLog()
}
