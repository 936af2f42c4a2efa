package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
)

// Store is a [cbc.Store] that can be read back.
type Store interface {
	cbc.Store
	// Records returns all that it holds.
	Records() []cbc.Record
}

type cbcFactory struct {
	cfg    *model.CBC
	index  int
	core   *cbc.CBC
	memory memoryStore
	orders uint16 // how many warnings it was given, so that a restart does not repeat serial numbers
}

func (f *cbcFactory) start(n *Node, env node.Env) node.Core {
	const etwsCodes = 256 // which the CBCs share out
	h := n.host
	c := f.cfg
	store := f.store(n)
	f.core = cbc.New(cbc.Config{
		MMEs: ies.Map(n.dials, func(name node.Name) cbc.MME {
			m := h.net.MME(name)
			return cbc.MME{Name: m.Name, Pool: m.Pool, NASOrder: m.NASOrder || c.NASOrder}
		}),
		Plan: h.cellPlan(), ResponseTimeout: c.ResponseTimeout, RetryInterval: c.RetryInterval, AuditInterval: c.AuditInterval,
		TriggerInterval: c.TriggerInterval, NameCells: c.NameCells, Sole: h.opts.SoleCBC && n.starts == 0,
		FirstCode:   h.opts.FirstCode + uint16(f.index*etwsCodes/len(h.net.CBCs)) + f.orders,
		FirstUpdate: h.opts.FirstUpdate,
		Tolerate:    c.Tolerate,
		Reserved:    h.opts.Reserved,
		Store:       store, Saved: store.Records(),
	}, env)
	return f.core
}

// store returns the CBC's state file, or else its stand-in.
func (f *cbcFactory) store(n *Node) Store {
	if open := n.host.opts.Store; open != nil {
		if store := open(n.name); store != nil {
			return store
		}
	}
	return &f.memory
}

func (f *cbcFactory) stop(forget bool) {
	f.core = nil
	if forget {
		f.memory = nil
	}
}

// memoryStore stands for the disk of a CBC that has no state file.
type memoryStore []cbc.Record

func (m *memoryStore) Records() []cbc.Record { return ies.Map(*m, cloneRecord) }

func cloneRecord(r cbc.Record) cbc.Record {
	r.Areas = slices.Clone(r.Areas)
	r.Former = slices.Clone(r.Former)
	r.FormerSources = slices.Clone(r.FormerSources)
	r.Stopping = slices.Clone(r.Stopping)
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
	if f, ok := n.factory.(*cbcFactory); ok {
		return f.core
	}
	return nil
}
