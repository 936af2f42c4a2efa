package host

import (
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

type enbFactory struct {
	cfg   *model.ENB
	core  *enb.ENB
	cells []hostedCell
}

func (h *Host) enbCell(c model.Cell) enb.Cell {
	return enb.Cell{Name: c.Name, ECGI: c.ECGI, TAC: c.TAC, EAIs: c.EAIs, Attach: h.attach}
}

func (f *enbFactory) start(n *Node, env node.Env) node.Core {
	h := n.host
	if f.cells == nil {
		f.cells = make([]hostedCell, len(f.cfg.Cells))
		for i := range f.cells {
			f.cells[i] = hostedCell{node: n, index: i, cfg: &f.cfg.Cells[i]}
		}
	}
	f.core = enb.New(enb.Config{
		Name: f.cfg.Name, ID: f.cfg.ID, Radio: f.cfg.Radio, Cells: ies.Map(f.cfg.Cells, h.enbCell),
		Restarted: n.starts > 0 || h.opts.Daemon, Cache: &h.cache, Tolerate: f.cfg.Tolerate,
		Transmit: func(cell int, s *scheduler.Schedule) {
			if n.Up() {
				f.cells[cell].transmit(s)
			}
		},
		Page: func(cell int, p enb.Page) { f.cells[cell].page(p) },
	}, env)
	return f.core
}

func (f *enbFactory) stop(bool) {
	if f.core == nil {
		return
	}
	for i := range f.cells {
		f.cells[i].transmit(nil)
	}
	f.core.Shutdown()
	f.core = nil
}

func (f *enbFactory) pendingSetup(p *Port) string {
	if answered, _ := f.core.Setup(p); answered {
		return ""
	}
	return "S1 Setup"
}

// ENB returns the node's core if it is an eNB and up, or else nil.
func (n *Node) ENB() *enb.ENB {
	if f, ok := n.factory.(*enbFactory); ok {
		return f.core
	}
	return nil
}
