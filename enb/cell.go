package enb

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// Cell describes one cell.
type Cell struct {
	Name node.Name
	ECGI lte.ECGI
	TAC  lte.TAC
	EAIs []lte.EAI
	// Attach lets UEs connect. The cell then also sends SIB3, and announces emergency service.
	Attach bool
}

func (c *Cell) tai() lte.TAI { return lte.TAI{PLMN: c.ECGI.PLMN, TAC: c.TAC} }

type cell struct {
	Cell
	enb      *ENB
	index    int
	schedule *scheduler.Schedule // shared, so never changed
	due      lte.Time            // when the schedule next changes; timers for other times do nothing
	failed   bool
	restart  int // the eNB's count of restarts when this cell last restarted
}

func (c *cell) do(cmd command) *transition {
	e := c.enb
	t := e.cfg.Cache.apply(c.schedule, e.env.Now(), cmd)
	c.schedule = t.schedule
	for _, event := range t.events {
		event.Node = c.Name
		e.env.Emit(event)
	}
	if c.due != t.next {
		c.due = t.next
		if c.due != lte.Never {
			e.env.At(c.due, c.wake)
		}
	}
	e.cfg.Transmit(c.index, c.schedule)
	return t
}

func (c *cell) wake() {
	if c.due <= c.enb.env.Now() {
		c.do(command{})
	}
}

func (c *cell) running(ref cbs.Reference) bool {
	for b := range c.schedule.Running() {
		if b.Reference() == ref {
			return true
		}
	}
	return false
}

func (c *cell) publishConfig() {
	r := c.enb.cfg.Radio
	c.enb.env.Emit(node.Event{Node: c.Name, Type: node.CellConfig, CellSettings: &node.CellSettings{
		ENB: c.enb.cfg.Name, PLMN: c.ECGI.PLMN, TAC: c.TAC, CellID: c.ECGI.Cell,
		PagingCycle: r.PagingCycle, NB: string(r.NB), Duplex: string(r.Duplex), SIWindow: r.SIWindow,
		SIB10Period: r.SIB10Period, SIB11Period: r.SIB11Period, SIB12Period: r.SIB12Period,
		SegmentSize: r.SegmentSize, PrimaryPagingCycles: r.PrimaryPagingCycles, RepeatMode: string(r.RepeatMode),
		SecondaryPagingCycles: r.SecondaryPagingCycles,
	}})
	c.enb.cfg.Transmit(c.index, c.schedule)
}

// CellState is a cell's part of an eNB's state.
type CellState struct {
	Name       node.Name
	Failed     bool
	Broadcasts []*scheduler.Broadcast
}

// Cells returns the state of each cell.
func (e *ENB) Cells() []CellState {
	states := make([]CellState, len(e.cells))
	for i := range e.cells {
		c := &e.cells[i]
		states[i] = CellState{Name: c.Name, Failed: c.failed, Broadcasts: slices.Collect(c.schedule.Running())}
	}
	return states
}
