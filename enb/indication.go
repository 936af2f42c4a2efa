package enb

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// maxIndicated bounds the cells and emergency areas of one indication (TS 36.413 9.1.13.5).
const maxIndicated = 256

// Fail ends all warnings in the named cells, or in every cell if none is
// named, and tells each MME. They take no new warning until [ENB.Recover].
func (e *ENB) Fail(names ...node.Name) {
	cells := e.cellsWhere(func(c *cell) bool { return !c.failed && named(c, names) })
	for _, c := range cells {
		c.failed = true
		c.do(command{reason: node.EndFailed, all: true})
	}
	for _, a := range e.associations {
		e.indicateFailure(a, cells)
	}
}

// Recover undoes [ENB.Fail], and asks through each MME for the cells to be reloaded.
func (e *ENB) Recover(names ...node.Name) {
	e.restarts++
	for _, c := range e.cellsWhere(func(c *cell) bool { return c.failed && named(c, names) }) {
		c.failed = false
		c.restart = e.restarts
	}
	for _, a := range e.associations {
		e.indicateRestart(a)
	}
}

func named(c *cell, names []node.Name) bool { return len(names) == 0 || slices.Contains(names, c.Name) }

func (e *ENB) cellsWhere(match func(*cell) bool) (cells []*cell) {
	for i := range e.cells {
		if c := &e.cells[i]; match(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

func ecgi(c *cell) s1ap.EUTRANCGI { return ies.S1ECGI(c.ECGI) }

// indicateFailure follows TS 36.413 8.12.4.
func (e *ENB) indicateFailure(a *association, cells []*cell) {
	if !a.ready {
		return
	}
	for part := range slices.Chunk(cells, maxIndicated) {
		peer.SendS1(e.env, a.link, &s1ap.PWSFailureIndication{PWSfailedECGIList: ies.Map(part, ecgi), GlobalENBID: ies.S1ENB(e.cfg.ID)})
	}
}

// indicateRestart tells an MME of the restarts that it has not heard of (TS 36.413 8.12.3).
func (e *ENB) indicateRestart(a *association) {
	if !a.ready {
		return
	}
	cells := e.cellsWhere(func(c *cell) bool { return !c.failed && c.restart > a.mme.restarts })
	a.mme.restarts = e.restarts
	for part := range slices.Chunk(cells, maxIndicated) {
		m := &s1ap.PWSRestartIndication{ECGIListForRestart: ies.Map(part, ecgi), GlobalENBID: ies.S1ENB(e.cfg.ID)}
		for _, c := range part {
			if tai := ies.S1TAI(c.tai()); !slices.Contains(m.TAIListForRestart, tai) {
				m.TAIListForRestart = append(m.TAIListForRestart, tai)
			}
			for _, id := range c.EAIs {
				if eai := ies.S1EAI(id); len(m.EmergencyAreaIDListForRestart) < maxIndicated && !slices.Contains(m.EmergencyAreaIDListForRestart, eai) {
					m.EmergencyAreaIDListForRestart = append(m.EmergencyAreaIDListForRestart, eai)
				}
			}
		}
		peer.SendS1(e.env, a.link, m)
	}
}
