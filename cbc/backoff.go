package cbc

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Indications are optional for an MME (TS 29.168 4.3.3C), so a cell may never
// confirm anything. Repeats to such cells slow down, and an alarm tells of them.
const (
	promptRepeats = 5              // are made one RetryInterval apart; then the pause doubles each time
	mostDoublings = 5              // of the pause
	longestPause  = 5 * lte.Minute // unless RetryInterval is longer
)

// backoff paces a broadcast's repeats to unconfirmed cells.
type backoff struct {
	repeats   int      // since the last news
	notBefore lte.Time // of the next
	overdue   bool     // cells have let the prompt repeats pass, and not all have confirmed since
}

// restart makes the repeats prompt again, after news that gives them a new chance.
func (p *backoff) restart() {
	p.repeats = 0
	p.notBefore = 0
}

// repeated notes a repeat, and sets the time of the next.
func (p *backoff) repeated(now lte.Time, interval lte.Duration) {
	p.repeats++
	if doublings := min(p.repeats-promptRepeats, mostDoublings); doublings > 0 {
		p.notBefore = now.Add(max(interval, min(interval<<doublings, longestPause)))
	}
}

// retryPromptly arms a retry that the back-off does not hold up.
func (c *CBC) retryPromptly(b *broadcast) {
	b.backoff.restart()
	c.armRetry(b)
}

// owed returns the flags of a cell that is yet to confirm something.
func (b *broadcast) owed(now lte.Time) cellState {
	if b.live(now) {
		return writeUnconfirmed | stopUnconfirmed
	}
	return stopUnconfirmed
}

// noteOverdue judges, before a repeat, what has become of the earlier ones.
func (c *CBC) noteOverdue(b *broadcast) {
	owed := b.owed(c.env.Now())
	switch {
	case !slices.ContainsFunc(b.cells, func(s cellState) bool { return s.has(owed) }):
		b.backoff = backoff{}
	case b.backoff.repeats >= promptRepeats:
		b.backoff.overdue = true
		for _, p := range c.pools {
			c.raiseUnconfirmed(b, p)
		}
	}
}

// overdueCells counts the cells of a pool that owe a confirmation. Failed cells have an alarm of their own.
func (c *CBC) overdueCells(b *broadcast, p *pool) (n int) {
	if !b.backoff.overdue || !c.tracksCells(b) {
		return 0
	}
	owed := b.owed(c.env.Now())
	reaches := c.addresser(p).reaches
	for i, s := range b.cells {
		if s.has(owed) && reaches(cellIndex(i)) && !c.failed[c.cfg.Plan.cells[i].ECGI] {
			n++
		}
	}
	return n
}

// raiseUnconfirmed raises a pool's alarm, about its first MME that has a link. Without one, other alarms say more.
func (c *CBC) raiseUnconfirmed(b *broadcast, p *pool) {
	linked := slices.IndexFunc(p.mmes, func(m *mme) bool { return m.link != nil })
	if p.unconfirmedAlarm != nil || linked < 0 {
		return
	}
	cells := c.overdueCells(b, p)
	if cells == 0 {
		return
	}
	p.unconfirmedAlarm = p.mmes[linked]
	c.env.Emit(node.Event{
		Type: node.Alarm, Kind: node.AlarmUnconfirmedCells, Peer: p.unconfirmedAlarm.name,
		Reason: fmt.Sprintf("%d cell(s) have not confirmed %s after %d repeats, which now slow down; if the MME sends no indications, leave `report` out",
			cells, b.Warning.Name, promptRepeats),
	})
}

// clearUnconfirmed clears the alarm of each pool in which no cell is overdue any more.
func (c *CBC) clearUnconfirmed() {
	for _, p := range c.pools {
		if p.unconfirmedAlarm != nil && !slices.ContainsFunc(c.broadcasts, func(b *broadcast) bool { return c.overdueCells(b, p) > 0 }) {
			c.env.Emit(node.Event{Type: node.AlarmCleared, Kind: node.AlarmUnconfirmedCells, Peer: p.unconfirmedAlarm.name})
			p.unconfirmedAlarm = nil
		}
	}
}
