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
	// FormerSources are those of the alerts that it came from before updates that kept its serial number.
	FormerSources []string `json:"former_sources,omitempty"`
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

	// Values of CBC.sequence; see "Which came first" in the package comment.
	changedSeq int // at the last start or loss of area
	shrunkSeq  int // at the last loss of area
	writtenSeq int // of the last request to write

	trigger   *broadcast // the latest geo-fencing trigger that names it, if any
	triggerAt lte.Time   // when the next is due
	isTrigger bool

	retries       int      // so far; each begins at the next MME of a pool
	retryAt       lte.Time // when the next retry is due, or Never
	backoff       backoff
	auditedAt     lte.Time
	cancelledVia  *mme     // the MME that last reported a wanted cell as cancelled
	stopsQueuedAt lte.Time // when the stops that were last accepted were queued
}

// cellState is a set of flags; see "The state of a cell" in the package comment.
type cellState uint8

const (
	wanted           cellState = 1 << iota // should broadcast the warning
	everWanted                             // was wanted at some time
	writeUnconfirmed                       // has not confirmed the broadcast
	stopUnconfirmed                        // has not confirmed a stop
	uncertain                              // may have changed without the CBC hearing of it
	stopAsked                              // is covered by the stops that were last accepted
	cancelled                              // reported a cancellation while it was wanted
)

// has reports whether any of the flags is set.
func (s cellState) has(flags cellState) bool { return s&flags != 0 }

const (
	// unrepeatedLife is how long a warning without a period is worth delivering.
	unrepeatedLife = 10 * lte.Second
	// keepEnded is how long an ended warning is kept. For that long, handsets treat its serial number as a duplicate.
	keepEnded = 24 * lte.Hour
)

func (b *broadcast) reference() cbs.Reference {
	return cbs.Reference{MessageID: b.Warning.MessageID, Serial: *b.Warning.Serial}
}

// expiry is when the last period is over.
func (b *broadcast) expiry() lte.Time {
	switch w := &b.Warning; {
	case w.Repeat == 0 || len(w.Contents) == 0 || w.Broadcasts == 0 && !w.Concurrent:
		return b.Start.Add(unrepeatedLife)
	case w.Broadcasts == 0:
		return lte.Never
	default:
		return b.Start.Add(lte.Duration(w.Broadcasts) * w.Repeat)
	}
}

func (b *broadcast) live(now lte.Time) bool { return b.Ended == nil && now < b.expiry() }

func (b *broadcast) onAir(now lte.Time) bool { return b.begun && b.live(now) }

// mayRun reports whether some cell could still be sending it. A cell that got
// it late, by a retry or a reload, ends up to one period after the others.
func (b *broadcast) mayRun(now lte.Time) bool {
	return b.begun && now < b.expiry().Add(b.Warning.Repeat+unrepeatedLife)
}

func (b *broadcast) forgettable(now lte.Time) bool {
	if b.Ended != nil && len(b.Stopping) == 0 {
		return now.Sub(*b.Ended) > keepEnded
	}
	return now.Sub(b.expiry()) > keepEnded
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

// stillIn takes cells and areas that the plan lacks, and returns those that have
// not been removed since the broadcast was last started.
func (b *broadcast) stillIn(unknown Area) Area {
	for _, change := range slices.Backward(b.Areas) {
		if !change.Removed {
			break
		}
		unknown = unknown.without(change.Area)
	}
	return unknown
}

// apply sets the cells' flags for a change of area, and reports whether it removed a wanted cell.
func (b *broadcast) apply(plan *Plan, change AreaChange) (hit bool) {
	for _, i := range plan.cellsOf(change.Area) {
		switch s := &b.cells[i]; {
		case !change.Removed:
			*s |= wanted | everWanted | writeUnconfirmed
		case s.has(wanted):
			*s = *s&^(wanted|writeUnconfirmed) | stopUnconfirmed
			hit = true
		}
	}
	return hit
}

// remove takes an area away, and reports whether that changes anything.
func (c *CBC) remove(b *broadcast, area Area) bool {
	if b.Ended != nil {
		return false
	}
	hit := b.apply(c.cfg.Plan, AreaChange{area, true})
	rest := false // whether it is still wanted somewhere outside the plan
	for _, a := range b.added() {
		_, unknown := c.cfg.Plan.resolve(a)
		before := b.stillIn(unknown)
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
	c.markChanged(b)
	b.shrunkSeq = b.changedSeq
	c.stopTrigger(b)
	return true
}

// markChanged numbers a change of the record, and has it saved.
func (c *CBC) markChanged(b *broadcast) {
	c.sequence++
	b.changedSeq = c.sequence
	b.backoff.restart()
	c.markDirty(b)
}

func (b *broadcast) event(t node.Type, request node.Request) node.Event {
	return node.Event{Type: t, Warning: b.Warning.Name, MessageID: b.Warning.MessageID, Serial: *b.Warning.Serial, Request: request}
}
