package host

import (
	"slices"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// A site is the ground that a cell covers, with the UEs on it. It outlives the eNB's restarts.
type site struct {
	node     *Node
	cfg      *model.Cell
	schedule *scheduler.Schedule // nil while the eNB is down
	bugs     bugs
	tx       *enb.Transmitter
	ues      []*handset
	epoch    *epoch // of its crowd
}

// site returns the cell of that name, or nil if its eNB does not run here.
func (h *Host) site(name node.Name) *site {
	cell, e := h.net.Cell(name)
	if cell == nil || h.byName[e.Name] == nil {
		return nil
	}
	sites := h.byName[e.Name].kernel.(*enbKernel).sites
	for i := range sites {
		if sites[i].cfg == cell {
			return &sites[i]
		}
	}
	return nil
}

// transmit changes what the cell sends after the present subframe.
func (s *site) transmit(schedule *scheduler.Schedule) {
	h := s.node.host
	s.schedule = schedule
	if s.cfg.Crowd.Count > 0 && h.opts.Crowds {
		s.epoch = h.epochs.next(s, h.Now())
	}
	for _, u := range s.ues {
		u.retune()
	}
}

func (s *site) air() node.Air {
	if s.tx == nil {
		s.tx = enb.NewTransmitter(enbCell(*s.cfg))
	}
	return s.tx.Air(s.bugs.wrap(s.schedule.Clone()))
}

func (s *site) setBugs(b bugs) {
	if s.bugs != b {
		s.bugs = b
		s.transmit(s.schedule)
	}
}

func (s *site) remove(u *handset) {
	s.ues = slices.DeleteFunc(s.ues, func(o *handset) bool { return o == u })
}
