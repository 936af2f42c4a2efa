package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/ies"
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

// note records a request's outcome. Repeats do not take back an acceptance,
// and the pool is accepted only when all parts of the order are.
func (r *request) note(s PoolStatus) {
	s.Pool, s.Request = r.pool.name, r.kind
	i := slices.IndexFunc(r.pools, func(p PoolStatus) bool { return p.Pool == s.Pool })
	switch {
	case r.made < r.changed:
	case i < 0:
		r.pools = append(r.pools, s)
	case r.pools[i].State == Accepted && r.pools[i].Request == r.kind || r.once:
	case s.State != Accepted || !slices.ContainsFunc(r.pool.open, func(o *request) bool { return o.broadcast == r.broadcast && !o.once }):
		r.pools[i] = s
	}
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
		Start: b.Start, State: b.state(c.env.Now()), Pools: append([]PoolStatus{}, b.pools...),
	}
	confirmed := 0
	for _, cell := range b.cells {
		if cell.has(wanted) {
			s.Cells++
		}
		if cell&(wanted|owesWrite) == wanted {
			confirmed++
		}
	}
	if w.Report {
		s.Confirmed = &confirmed
	}
	return s
}

func (b *broadcast) state(now lte.Time) State {
	some := func(s State) bool {
		return slices.ContainsFunc(b.pools, func(p PoolStatus) bool { return p.State == s })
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
	case !some(Accepted):
		return Undelivered
	case !b.live(now):
		return Expired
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
		cell, state := &c.cfg.Plan.cells[i], Scheduled
		switch {
		case !s.has(touched):
			continue
		case c.failed[cell.ECGI]:
			state = Failed
		case !s.has(wanted) && s.has(owesStop):
			state = Stopping
		case !s.has(wanted):
			state = Stopped
		case s.has(owesWrite):
			state = Unconfirmed
		}
		cells = append(cells, CellStatus{cell.Name, state})
	}
	return cells
}
