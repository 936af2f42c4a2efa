package host

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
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
		TraceTimeout: c.TraceTimeout, TimeToWait: c.TimeToWait, Tolerate: c.Tolerate,
		HSS: n.host.sharedHSS(), Integrity: c.Security.Integrity, Ciphering: c.Security.Ciphering,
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

// sharedHSS returns the HSS of all MMEs here, which outlives their restarts, or nil if the network has no subscribers.
func (h *Host) sharedHSS() mme.HSS {
	if h.hss != nil {
		return h.hss
	}
	var list []mme.Subscriber
	for i := range h.net.UEs {
		if u := &h.net.UEs[i]; u.Subscribed() {
			card := u.Card()
			list = append(list, mme.Subscriber{Name: u.Name, IMSI: u.IMSI, Credentials: card.Credentials, SQN: card.SQN})
		}
	}
	list = append(list, h.net.Subscribers...)
	if len(list) > 0 || h.attach {
		h.hss = mme.NewSubscribers(list)
	}
	return h.hss
}

func pageAtMME(n *Node, imsi lte.IMSI, _ *model.UEStep) error { return n.MME().Page(imsi) }

func releaseAtMME(n *Node, imsi lte.IMSI, _ *model.UEStep) error { return n.MME().Release(imsi) }

func detachAtMME(n *Node, imsi lte.IMSI, s *model.UEStep) error {
	return n.MME().Detach(imsi, s.Reattach)
}
