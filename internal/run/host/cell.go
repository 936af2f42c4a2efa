package host

import (
	"slices"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// A hostedCell is what a cell has on the air, and the UEs that are in it. It outlives the eNB's restarts.
type hostedCell struct {
	node     *Node
	index    int // among the cells of its eNB
	cfg      *model.Cell
	schedule *scheduler.Schedule // nil while the eNB is down
	shared   *sharedSchedule     // the same, once a UE listens
	bugs     bugs
	tx       *enb.Transmitter
	ues      []*handset
	span     *span // the latest, if it has a crowd
}

// cell returns the cell of that name, or nil if its eNB does not run here.
func (h *Host) cell(name node.Name) *hostedCell {
	cell, e := h.net.Cell(name)
	if cell == nil || h.byName[e.Name] == nil {
		return nil
	}
	cells := h.byName[e.Name].factory.(*enbFactory).cells
	for i := range cells {
		if cells[i].cfg == cell {
			return &cells[i]
		}
	}
	return nil
}

// transmit changes what the cell sends after the present subframe.
func (s *hostedCell) transmit(schedule *scheduler.Schedule) {
	s.schedule = schedule
	s.shared = nil
	s.record()
	for _, u := range s.ues {
		u.retune()
	}
}

func (s *hostedCell) transmitter() *enb.Transmitter {
	if s.tx == nil {
		s.tx = enb.NewTransmitter(s.node.host.enbCell(*s.cfg))
	}
	return s.tx
}

func (s *hostedCell) air() node.Air {
	if s.shared == nil {
		s.shared = s.node.host.schedules.share(s.schedule, s.node.host.Now())
	}
	return s.transmitter().Air(s.bugs.wrap(s.shared.newPlan()))
}

// loss returns the share of what the cell sends that each UE misses.
func (s *hostedCell) loss() float64 { return float64(s.node.factory.(*enbFactory).cfg.Loss) }

func (s *hostedCell) setBugs(b bugs) {
	if s.bugs != b {
		s.bugs = b
		s.transmit(s.schedule)
	}
}

func (s *hostedCell) remove(u *handset) {
	s.ues = slices.DeleteFunc(s.ues, func(o *handset) bool { return o == u })
}
