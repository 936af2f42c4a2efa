package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// A restart lists the MMEs that have reported a cell's recent restart.
type restart struct{ via []*mme }

// maxFailed bounds the failed cells that are remembered beyond the plan's.
const maxFailed = 1 << 16

// cellAlarms raises or clears the alarms of cells, and returns those for which that is a change.
func (c *CBC) cellAlarms(m *mme, cells []lte.ECGI, raised bool) (changed []lte.ECGI) {
	for _, id := range cells {
		if c.failed[id] == raised {
			continue
		}
		if !raised {
			delete(c.failed, id)
		} else if len(c.failed) < len(c.cfg.Plan.cells)+maxFailed {
			c.failed[id] = true
		}
		changed = append(changed, id)
		c.env.Emit(node.Event{Type: alarmType(raised), Kind: node.AlarmCellFailure, Peer: m.name, Cell: c.cfg.Plan.name(id)})
	}
	return changed
}

// cellsFailed ties a PWS Failure Indication to each warning that it interrupts (TS 29.168 4.3.3F).
func (c *CBC) cellsFailed(m *mme, ids []lte.ECGI) {
	ids = c.cellAlarms(m, ids, true)
	if len(ids) == 0 {
		return
	}
	for _, id := range ids {
		delete(c.restarts, id)
	}
	cells := c.cfg.Plan.cellsOf(Area{Cells: ids})
	for _, b := range c.broadcasts {
		if lost := c.markLost(b, cells); len(lost) > 0 {
			e := b.event(node.Interrupted, "")
			e.Peer = m.name
			e.Cells = len(lost)
			c.env.Emit(e)
		}
	}
}

// markLost notes that cells no longer have a broadcast, and returns those that should have it.
func (c *CBC) markLost(b *broadcast, cells []cellIndex) []cellIndex {
	if !b.onAir(c.env.Now()) {
		return nil
	}
	lost := filter(cells, func(i cellIndex) bool { return b.cells[i].has(wanted) })
	for _, i := range lost {
		b.cells[i] |= writeUnconfirmed
		c.retryPromptly(b)
	}
	return lost
}

// restarted reloads the cells of a PWS Restart Indication (TS 29.168 4.3.3E).
func (c *CBC) restarted(m *mme, in *sbcap.PWSRestartIndication) {
	listed := ies.Map(in.RestartedCellList, m.FromECGI)
	c.cellAlarms(m, listed, false)
	fresh := filter(listed, func(id lte.ECGI) bool { return c.freshRestart(m, id) })
	if len(fresh) == 0 {
		return
	}
	a := c.addresser(m.pool)
	enb := m.FromENB(in.GlobalENBID)
	cells, unknown := a.resolve(Area{Cells: fresh})
	unknown.TAIs = ies.Map(in.ListOfTAIsRestart, func(t sbcap.ListOfTAIsRestartItem) lte.TAI { return m.FromTAI(t.Tai) })
	unknown.EAIs = ies.Map(in.ListOfEAIsRestart, func(e sbcap.EmergencyAreaID) lte.EAI { return lte.EAIFromOctets(e) })
	for _, b := range c.broadcasts {
		var targets []target
		if lost := c.markLost(b, cells); len(lost) > 0 {
			targets = append(targets, a.list(lost))
		}
		if len(unknown.Cells) > 0 && b.onAir(c.env.Now()) {
			targets = append(targets, b.unplanned(unknown)...)
		}
		for _, r := range c.queue(b, node.Write, m.pool, m.index, targets) {
			r.target.enb = &enb
			e := b.event(node.Reload, "")
			e.Peer = m.name
			e.Cells = len(r.target.area.Cells)
			e.Broadcasts = int(r.warning.Broadcasts)
			c.env.Emit(e)
		}
	}
}

// freshRestart is false if another MME has just reported the same restart.
func (c *CBC) freshRestart(m *mme, id lte.ECGI) bool {
	if r := c.restarts[id]; r != nil && r.via[0].pool == m.pool && !slices.Contains(r.via, m) {
		r.via = append(r.via, m)
		return false
	}
	r := &restart{via: []*mme{m}}
	c.restarts[id] = r
	c.env.At(c.env.Now().Add(c.cfg.ResponseTimeout), func() {
		if c.restarts[id] == r {
			delete(c.restarts, id)
		}
	})
	return true
}

// unplanned addresses restarted cells that the plan lacks, by the identities that their eNB gave.
func (b *broadcast) unplanned(restarted Area) (targets []target) {
	for _, area := range b.added() {
		common := Area{Cells: restarted.Cells}
		if !area.Everywhere() {
			common = restarted.without(restarted.without(area))
		}
		common = b.stillIn(common)
		if !common.Everywhere() {
			targets = append(targets, target{area: common})
		}
	}
	return targets
}
