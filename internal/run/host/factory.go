package host

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// A factory makes a new core each time that its node starts, and keeps what outlasts a restart.
type factory interface {
	start(n *Node, env node.Env) node.Core
	// stop ends the core. With forget, what it would have kept on disk goes too.
	stop(forget bool)
}

// A setupFactory is for a kind of node that runs a setup procedure on each new link.
type setupFactory interface {
	// pendingSetup names the procedure while the peer has not answered it, and is empty afterwards.
	pendingSetup(*Port) string
}

// A refusingFactory is for a kind of node that takes the fault [model.Refuse].
type refusingFactory interface {
	refusal(*model.Fault) (refusal, error)
}

// factories has a row for each of [model.Kinds], in the order in which nodes
// start and connect. CBCs come last, so that an MME knows its eNBs before it is given a warning.
var factories = []struct {
	role node.Role
	new  func(net *model.Network, index int) factory
}{
	{node.RoleMME, func(net *model.Network, i int) factory { return &mmeFactory{cfg: &net.MMEs[i]} }},
	{node.RoleENB, func(net *model.Network, i int) factory { return &enbFactory{cfg: &net.ENBs[i]} }},
	{node.RoleCBC, func(net *model.Network, i int) factory { return &cbcFactory{cfg: &net.CBCs[i], index: i} }},
}
