package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

type mmeKernel struct {
	cfg  *model.MME
	core *mme.MME
}

func (*mmeKernel) role() node.Role { return node.RoleMME }

func (k *mmeKernel) start(n *Node, env node.Env) node.Core {
	c := k.cfg
	k.core = mme.New(mme.Config{
		Name: c.Name, PLMNs: c.PLMNs, GroupID: c.GroupID, Code: c.Code, Capacity: c.Capacity,
		TraceTimeout: c.TraceTimeout, TimeToWait: c.TimeToWait,
		NASOrder: func(name node.Name) bool {
			peer := n.host.net.CBC(name)
			return c.NASOrder || peer != nil && peer.NASOrder
		},
	}, env)
	return k.core
}

func (k *mmeKernel) stop(bool) { k.core = nil }

type enbKernel struct {
	cfg   *model.ENB
	core  *enb.ENB
	sites []site
}

func (*enbKernel) role() node.Role { return node.RoleENB }

func enbCell(c model.Cell) enb.Cell {
	return enb.Cell{Name: c.Name, ECGI: c.ECGI, TAC: c.TAC, EAIs: c.EAIs}
}

func (k *enbKernel) start(n *Node, env node.Env) node.Core {
	h := n.host
	if k.sites == nil {
		k.sites = make([]site, len(k.cfg.Cells))
		for i := range k.sites {
			k.sites[i] = site{node: n, cfg: &k.cfg.Cells[i]}
		}
	}
	k.core = enb.New(enb.Config{
		Name: k.cfg.Name, ID: k.cfg.ID, Radio: k.cfg.Radio, Cells: ies.Map(k.cfg.Cells, enbCell),
		Restarted: n.starts > 0 || h.opts.Daemon, Cache: &h.cache,
		Transmit: func(cell int, s *scheduler.Schedule) {
			if n.Up() {
				k.sites[cell].transmit(s)
			}
		},
	}, env)
	return k.core
}

func (k *enbKernel) stop(bool) {
	if k.core == nil {
		return
	}
	for i := range k.sites {
		k.sites[i].transmit(nil)
	}
	k.core.Shutdown()
	k.core = nil
}

func (k *enbKernel) answered(p *Port) bool {
	answered, _ := k.core.Setup(p)
	return answered
}

// Store is a [cbc.Store] that can be read back.
type Store interface {
	cbc.Store
	// Records returns all that it holds.
	Records() []cbc.Record
}

type cbcKernel struct {
	cfg    *model.CBC
	index  int
	core   *cbc.CBC
	memory memoryStore
	orders uint16 // given to it, so that a new life does not repeat serial numbers
}

func (*cbcKernel) role() node.Role { return node.RoleCBC }

func (k *cbcKernel) start(n *Node, env node.Env) node.Core {
	const etwsCodes = 256 // which the CBCs share out
	h, c := n.host, k.cfg
	var store Store
	if h.opts.Store != nil {
		store = h.opts.Store(c.Name)
	}
	if store == nil {
		store = &k.memory
	}
	k.core = cbc.New(cbc.Config{
		MMEs: ies.Map(h.net.MMEs, func(m model.MME) cbc.MME {
			return cbc.MME{Name: m.Name, Pool: m.Pool, NASOrder: m.NASOrder || c.NASOrder}
		}),
		Plan: h.cellPlan(), ResponseTimeout: c.ResponseTimeout, RetryInterval: c.RetryInterval, AuditInterval: c.AuditInterval,
		NameCells: c.NameCells, Sole: h.opts.SoleCBC && n.starts == 0,
		FirstCode: h.opts.FirstCode + uint16(k.index*etwsCodes/len(h.net.CBCs)) + k.orders,
		Reserved:  h.opts.Reserved,
		Store:     store, Saved: store.Records(),
	}, env)
	return k.core
}

func (k *cbcKernel) stop(forget bool) {
	k.core = nil
	if forget {
		k.memory = nil
	}
}

// memoryStore stands for the disk of a CBC that has no state file.
type memoryStore []cbc.Record

func (m *memoryStore) Records() []cbc.Record { return ies.Map(*m, cloneRecord) }

func cloneRecord(r cbc.Record) cbc.Record {
	r.Areas, r.Former, r.Stopping = slices.Clone(r.Areas), slices.Clone(r.Former), slices.Clone(r.Stopping)
	return r
}

func (m *memoryStore) Save(records []cbc.Record) error {
	err := m.Delete(records)
	*m = append(*m, ies.Map(records, cloneRecord)...)
	return err
}

func (m *memoryStore) Delete(records []cbc.Record) error {
	for _, r := range records {
		*m = slices.DeleteFunc(*m, func(o cbc.Record) bool {
			return o.Warning.MessageID == r.Warning.MessageID && *o.Warning.Serial == *r.Warning.Serial
		})
	}
	return nil
}

// CBC returns the node's core if it is a CBC and up, or else nil.
func (n *Node) CBC() *cbc.CBC {
	if k, ok := n.kernel.(*cbcKernel); ok {
		return k.core
	}
	return nil
}

// MME is [Node.CBC] for an MME.
func (n *Node) MME() *mme.MME {
	if k, ok := n.kernel.(*mmeKernel); ok {
		return k.core
	}
	return nil
}

// ENB is [Node.CBC] for an eNB.
func (n *Node) ENB() *enb.ENB {
	if k, ok := n.kernel.(*enbKernel); ok {
		return k.core
	}
	return nil
}
