package host

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
)

type mmeFactory struct {
	cfg  *model.MME
	core *mme.MME
}

func (f *mmeFactory) start(n *Node, env node.Env) node.Core {
	c := f.cfg
	f.core = mme.New(mme.Config{
		Name: c.Name, PLMNs: c.PLMNs, GroupID: c.GroupID, Code: c.Code, Capacity: c.Capacity,
		TraceTimeout: c.TraceTimeout, TimeToWait: c.TimeToWait,
		NASOrder: func(name node.Name) bool {
			peer := n.host.net.CBC(name)
			return c.NASOrder || peer != nil && peer.NASOrder
		},
	}, env)
	return f.core
}

func (f *mmeFactory) stop(bool) { f.core = nil }

// MME returns the node's core if it is an MME and up, or else nil.
func (n *Node) MME() *mme.MME {
	if f, ok := n.factory.(*mmeFactory); ok {
		return f.core
	}
	return nil
}
