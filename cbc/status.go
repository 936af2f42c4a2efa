package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// State is how far a warning or a request has come.
type State string

// States of a warning, and of its latest order in one pool.
const (
	Pending     State = "pending"     // an MME's response is awaited
	Accepted    State = "accepted"    // an MME took it, which says nothing of any cell
	Undelivered State = "undelivered" // no MME took it; it will be tried again
)

// Further states of a warning.
const (
	Delayed  State = "delayed"
	Expired  State = "expired"
	Stopping State = "stopping"
	Stopped  State = "stopped"
	Replaced State = "replaced"
)

// States of a cell, for a warning with Report. A cell may also be Stopping or Stopped.
const (
	Unconfirmed State = "unconfirmed"
	Scheduled   State = "scheduled"
	Failed      State = "failed"
)

// Status tells of one warning.
type Status struct {
	Name      string           `json:"name"`
	MessageID cbs.MessageID    `json:"message_id"`
	Serial    cbs.SerialNumber `json:"serial"`
	Text      string           `json:"text,omitempty"`
	Start     lte.Time         `json:"start_ms"`
	State     State            `json:"state"`
	Pools     []PoolStatus     `json:"pools"`
	// Cells counts the cells of the plan that should broadcast it.
	Cells int `json:"cells"`
	// Confirmed counts those that said that they do. Without Report it is nil: the CBC cannot know.
	Confirmed *int `json:"confirmed"`
}

// PoolStatus is the outcome of a warning's latest order in one pool.
type PoolStatus struct {
	Pool    string       `json:"pool"`
	Request node.Request `json:"request"`
	State   State        `json:"state"`
	MME     node.Name    `json:"mme,omitempty"`
	Reason  string       `json:"reason,omitempty"`
}

// An order is the latest start or stop of a broadcast.
type order struct {
	kind  node.Request
	seq   int // the value of CBC.sequence when it was given
	pools []PoolStatus
}

func (c *CBC) newOrder(b *broadcast, kind node.Request) {
	b.latest = order{kind: kind, seq: c.sequence}
}

// setOutcome records a request's outcome. Repeats do not take back an acceptance, and
// the pool is accepted only when all parts of the order that reach known cells are.
func (r *request) setOutcome(s PoolStatus) {
	o := &r.latest
	if r.kind != o.kind || r.seq <= o.seq {
		return
	}
	s.Pool = r.pool.name
	s.Request = r.kind
	outstanding := func(other *request) bool {
		return other.broadcast == r.broadcast && other.kind == r.kind && !other.cellRetry && len(other.target.cells) > 0
	}
	switch i := slices.IndexFunc(o.pools, func(p PoolStatus) bool { return p.Pool == s.Pool }); {
	case i < 0:
		o.pools = append(o.pools, s)
	case o.pools[i].State != Accepted && (s.State != Accepted || !slices.ContainsFunc(r.pool.open, outstanding)):
		o.pools[i] = s
	}
}

// outcomes returns the state of the latest order in each pool. A pool whose
// requests a later change has withdrawn is undelivered, not pending.
func (c *CBC) outcomes(b *broadcast) []PoolStatus {
	pools := append([]PoolStatus{}, b.latest.pools...)
	for _, p := range c.pools {
		i := slices.IndexFunc(pools, func(s PoolStatus) bool { return s.Pool == p.name && s.State == Pending })
		if i >= 0 && !slices.ContainsFunc(p.open, func(r *request) bool { return r.broadcast == b && r.state == inFlight }) {
			pools[i].State = Undelivered
			pools[i].Reason = "withdrawn by a later order"
		}
	}
	return pools
}

// Warnings returns the live warnings and those that ended in the last 24 hours, oldest first.
func (c *CBC) Warnings() []Status { return ies.Map(c.broadcasts, c.status) }

// Warning returns the latest warning of that name.
func (c *CBC) Warning(name string) (s Status, ok bool) {
	if b := c.named(name); b != nil {
		return c.status(b), true
	}
	return s, false
}

func (c *CBC) status(b *broadcast) Status {
	w := &b.Warning
	s := Status{
		Name: w.Name, MessageID: w.MessageID, Serial: *w.Serial, Text: w.Submitted(node.Write).Text,
		Start: b.Start, Pools: c.outcomes(b),
	}
	s.State = b.state(c.env.Now(), s.Pools)
	confirmed := 0
	for _, cell := range b.cells {
		if cell.has(wanted) {
			s.Cells++
		}
		if cell&(wanted|writeUnconfirmed) == wanted {
			confirmed++
		}
	}
	if w.Report {
		s.Confirmed = &confirmed
	}
	return s
}

func (b *broadcast) state(now lte.Time, pools []PoolStatus) State {
	some := func(s State) bool {
		return slices.ContainsFunc(pools, func(p PoolStatus) bool { return p.State == s })
	}
	switch {
	case b.Replaced:
		return Replaced
	case b.Ended != nil && len(b.Stopping) > 0 && b.mayRun(now):
		return Stopping
	case b.Ended != nil:
		return Stopped
	case !b.begun:
		return Delayed
	case some(Pending):
		return Pending
	case !b.live(now) && (b.accepted || len(pools) == 0):
		return Expired
	case !b.accepted:
		return Undelivered
	}
	return Accepted
}

// CellStatus is what a CBC knows of a warning in one cell.
type CellStatus struct {
	Cell  node.Name `json:"cell"`
	State State     `json:"state"`
}

// Cells returns the state of each cell that the warning of that name was ever
// meant for. Without Report, no cell gets beyond Unconfirmed or Stopping.
func (c *CBC) Cells(name string) (cells []CellStatus) {
	b := c.named(name)
	if b == nil {
		return nil
	}
	for i, s := range b.cells {
		cell := &c.cfg.Plan.cells[i]
		state := Scheduled
		switch {
		case !s.has(everWanted):
			continue
		case c.failed[cell.ECGI]:
			state = Failed
		case !s.has(wanted) && s.has(stopUnconfirmed):
			state = Stopping
		case !s.has(wanted):
			state = Stopped
		case s.has(writeUnconfirmed):
			state = Unconfirmed
		}
		cells = append(cells, CellStatus{cell.Name, state})
	}
	return cells
}
