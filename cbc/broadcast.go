package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Record is what a CBC must remember of one Message Identifier and Serial Number.
type Record struct {
	// Warning has its Serial set. Its Area is that of the latest order to start.
	Warning Warning `json:"warning"`
	// Sequence orders the records by when they were last started.
	Sequence int `json:"sequence"`
	// Start is when its first period begins.
	Start lte.Time `json:"start_ms"`
	// Areas, applied in order, give where it is to be broadcast.
	Areas []AreaChange `json:"areas"`
	// Former are the areas that it had before an update.
	Former []Area `json:"former,omitempty"`
	// Ended is when it was stopped or replaced in all of its area.
	Ended *lte.Time `json:"ended_ms,omitempty"`
	// Replaced says that another ETWS warning ended it.
	Replaced bool `json:"replaced,omitempty"`
	// Stopping are areas in which a stop has not yet been accepted or confirmed.
	Stopping []Area `json:"stopping,omitempty"`
}

// AreaChange adds an area to a warning, or takes one away.
type AreaChange struct {
	Area    Area `json:"area"`
	Removed bool `json:"removed,omitempty"`
}

// A broadcast is a record, with what is known of carrying it out.
type broadcast struct {
	Record
	cells    []cellState // by index in the plan
	begun    bool        // Start has come and requests were made
	accepted bool        // by some MME, since it was last started
	latest   order

	// The places in CBC.sequence of its last change, of the last that took
	// a part of its area, and of its last request to write.
	changed, shrunk, written int

	round        int // of retries, which choose the MME
	retryAt      lte.Time
	auditedAt    lte.Time
	cancelledVia *mme
	stopsOf      lte.Time // when the stops that were last accepted were made
}

// cellState is a set of flags. Only indications clear the debts, so they count only with Report.
type cellState uint8

const (
	wanted    cellState = 1 << iota // should broadcast it
	touched                         // was wanted at some time
	owesWrite                       // has not confirmed the broadcast
	owesStop                        // has not confirmed a stop
	doubted                         // may have changed unseen, so it is told again
	stopAsked                       // is in the stops that were last accepted, so its eNB's answer speaks for it
	cancelled                       // is wanted, but reported a cancellation through cancelledVia
)

func (s cellState) has(flags cellState) bool { return s&flags != 0 }

const (
	// onceLife is how long a warning without a period is worth delivering.
	onceLife = 10 * lte.Second
	// memory is how long an ended warning is kept: handsets take its serial number for a duplicate that long.
	memory = 24 * lte.Hour
)

func (b *broadcast) reference() cbs.Reference {
	return cbs.Reference{MessageID: b.Warning.MessageID, Serial: *b.Warning.Serial}
}

// expiry is when the last period is over.
func (b *broadcast) expiry() lte.Time {
	switch w := &b.Warning; {
	case w.Repeat == 0 || len(w.Contents) == 0 || w.Broadcasts == 0 && !w.Concurrent:
		return b.Start.Add(onceLife)
	case w.Broadcasts == 0:
		return lte.Never
	default:
		return b.Start.Add(lte.Duration(w.Broadcasts) * w.Repeat)
	}
}

func (b *broadcast) live(now lte.Time) bool { return b.Ended == nil && now < b.expiry() }

func (b *broadcast) onAir(now lte.Time) bool { return b.begun && b.live(now) }

// mayRun reports whether some cell could still be sending it. One that was caught up late ends up to a period later.
func (b *broadcast) mayRun(now lte.Time) bool {
	return b.begun && now < b.expiry().Add(b.Warning.Repeat+onceLife)
}

func (b *broadcast) forgettable(now lte.Time) bool {
	if b.Ended != nil && len(b.Stopping) == 0 {
		return now.Sub(*b.Ended) > memory
	}
	return now.Sub(b.expiry()) > memory
}

// current returns the warning with its count less the periods that have passed (TS 29.168 4.3.3E).
func (b *broadcast) current(now lte.Time) Warning {
	w := b.Warning
	if w.Repeat > 0 && w.Broadcasts > 0 {
		w.Broadcasts = uint16(max(1, int64(w.Broadcasts)-int64(max(now.Sub(b.Start), 0)/w.Repeat)))
	}
	return w
}

// added lists the areas in which it was started.
func (b *broadcast) added() (areas []Area) {
	for _, change := range b.Areas {
		if !change.Removed && !slices.ContainsFunc(areas, change.Area.equal) {
			areas = append(areas, change.Area)
		}
	}
	return areas
}

// left returns what is still wanted of identities that the plan lacks.
func (b *broadcast) left(unknown Area) Area {
	for _, change := range slices.Backward(b.Areas) {
		if !change.Removed {
			break
		}
		unknown = unknown.without(change.Area)
	}
	return unknown
}

// apply follows a change in the cells' flags, and reports whether it touched a wanted cell.
func (b *broadcast) apply(plan *Plan, change AreaChange) (hit bool) {
	for _, i := range plan.cellsOf(change.Area) {
		switch s := &b.cells[i]; {
		case !change.Removed:
			*s |= wanted | touched | owesWrite
		case s.has(wanted):
			*s, hit = *s&^(wanted|owesWrite)|owesStop, true
		}
	}
	return hit
}

// remove takes an area away, and reports whether that changes anything.
func (c *CBC) remove(b *broadcast, area Area) bool {
	if b.Ended != nil {
		return false
	}
	hit, rest := b.apply(c.cfg.Plan, AreaChange{area, true}), false
	for _, a := range b.added() {
		_, unknown := c.cfg.Plan.resolve(a)
		before := b.left(unknown)
		after := before.without(area)
		hit = hit || a.Everywhere() || !after.equal(before)
		rest = rest || !after.Everywhere() || a.Everywhere() && len(b.cells) == 0
	}
	if !hit && !area.Everywhere() {
		return false
	}
	if area.Everywhere() || !rest && !slices.ContainsFunc(b.cells, func(s cellState) bool { return s.has(wanted) }) {
		b.Ended = new(c.env.Now())
	}
	b.Areas = append(b.Areas, AreaChange{area, true})
	c.change(b)
	b.shrunk = b.changed
	return true
}

// change marks a broadcast for saving.
func (c *CBC) change(b *broadcast) {
	c.sequence++
	b.changed = c.sequence
	c.save(b)
}

func (b *broadcast) event(t node.Type, request node.Request) node.Event {
	return node.Event{Type: t, Warning: b.Warning.Name, MessageID: b.Warning.MessageID, Serial: *b.Warning.Serial, Request: request}
}
