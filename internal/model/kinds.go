package model

import (
	"iter"
	"slices"

	"github.com/pwslab/pwslab/node"
)

// Kind describes one kind of network node. Cells and UEs are not nodes: they live inside an eNB.
type Kind struct {
	Role    node.Role
	Name    string // in commands, keys and JSON: "enb"
	Noun    string // in sentences: "eNB"
	Article string // "a" or "an"

	// Dials holds the kinds of node that this kind connects to, and Over is the
	// protocol of those links. Both are zero for a kind that only listens.
	Dials node.Role
	Over  node.Protocol

	// ControlPort is the default TCP port of its daemon's control API.
	ControlPort uint16
	// ByDefault says which nodes its daemon runs when none is named.
	ByDefault Selection

	count func(*Network) int
	node  func(n *Network, index int) Node
}

// Selection picks among the nodes of one kind.
type Selection uint8

// The selections.
const (
	OnlyNode Selection = iota // it is an error if there are several
	FirstNode
	AllNodes
)

// Kinds lists the kinds of node, in the order in which a warning passes through them.
var Kinds = []*Kind{
	{
		Role: node.RoleCBC, Name: "cbc", Noun: "CBC", Article: "a",
		Dials: node.RoleMME, Over: node.SBcAP, ControlPort: 8700, ByDefault: FirstNode,
		count: func(n *Network) int { return len(n.CBCs) },
		node: func(n *Network, i int) Node {
			c := &n.CBCs[i]
			return Node{Name: c.Name, Endpoint: &c.Endpoint, Tolerate: &c.Tolerate, dialsAll: true}
		},
	},
	{
		Role: node.RoleMME, Name: "mme", Noun: "MME", Article: "an",
		ControlPort: 8710, ByDefault: OnlyNode,
		count: func(n *Network) int { return len(n.MMEs) },
		node: func(n *Network, i int) Node {
			m := &n.MMEs[i]
			ports := []listenPort{{node.S1AP, &m.S1Port}, {node.SBcAP, &m.SBcPort}}
			if m.NoSBc {
				ports = ports[:1]
			}
			return Node{Name: m.Name, Endpoint: &m.Endpoint, Tolerate: &m.Tolerate, ports: ports}
		},
	},
	{
		Role: node.RoleENB, Name: "enb", Noun: "eNB", Article: "an",
		Dials: node.RoleMME, Over: node.S1AP, ControlPort: 8720, ByDefault: AllNodes,
		count: func(n *Network) int { return len(n.ENBs) },
		node: func(n *Network, i int) Node {
			e := &n.ENBs[i]
			return Node{Name: e.Name, Endpoint: &e.Endpoint, Tolerate: &e.Tolerate, Fleet: e.Fleet, Quiet: e.Quiet, Cells: e.Cells, peers: e.MMEs}
		},
	},
}

// KindOf returns the kind with that role, or nil: a cell, a UE and the lab have none.
func KindOf(role node.Role) *Kind {
	for _, k := range Kinds {
		if k.Role == role {
			return k
		}
	}
	return nil
}

// KindNamed returns the kind with that [Kind.Name], or nil.
func KindNamed(name string) *Kind {
	for _, k := range Kinds {
		if k.Name == name {
			return k
		}
	}
	return nil
}

// NodeRoles returns the roles of all kinds, as one set.
func NodeRoles() (roles node.Role) {
	for _, k := range Kinds {
		roles |= k.Role
	}
	return roles
}

// Listens lists the protocols over which other kinds dial this one, in the order of [Protocols].
func (k *Kind) Listens() (protocols []node.Protocol) {
	for _, p := range Protocols {
		if slices.ContainsFunc(Kinds, func(other *Kind) bool { return other.Dials&k.Role != 0 && other.Over == p.Name }) {
			protocols = append(protocols, p.Name)
		}
	}
	return protocols
}

// Speaks lists the protocols of all links of this kind, dialled or accepted.
func (k *Kind) Speaks() []node.Protocol {
	if k.Dials == 0 {
		return k.Listens()
	}
	return append(k.Listens(), k.Over)
}

// Node is what nodes of all kinds have in common. Its endpoint, tolerance and ports
// point into the network, so a change to them changes the network.
type Node struct {
	Name  node.Name
	Kind  *Kind
	Index int // in the network's list for its kind, such as [Network.ENBs]
	*Endpoint
	Fleet string // the name of its fleet, if any
	Quiet bool   // nothing about it or its links is logged
	Cells []Cell // of a base station

	Tolerate *node.Tolerance

	dialsAll bool        // it dials every node of the kind that Kind.Dials names, if that listens
	peers    []node.Name // whom it dials otherwise
	ports    []listenPort
}

type listenPort struct {
	protocol node.Protocol
	port     *uint16
}

// Port returns the SCTP port on which the node listens for a protocol, or nil if it does not.
func (n Node) Port(protocol node.Protocol) *uint16 {
	for _, p := range n.ports {
		if p.protocol == protocol {
			return p.port
		}
	}
	return nil
}

// Dials reports whether the node connects to the other one.
func (n Node) Dials(other Node) bool {
	return n.Kind.Dials&other.Kind.Role != 0 && other.Port(n.Kind.Over) != nil && (n.dialsAll || slices.Contains(n.peers, other.Name))
}

func (k *Kind) at(n *Network, index int) Node {
	found := k.node(n, index)
	found.Kind = k
	found.Index = index
	return found
}

// Nodes yields all nodes, kind by kind in the order of [Kinds].
func (n *Network) Nodes() iter.Seq[Node] { return n.NodesOf(NodeRoles()) }

// NodesOf yields the nodes that have one of the roles, in the order of [Network.Nodes].
func (n *Network) NodesOf(roles node.Role) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, k := range Kinds {
			if k.Role&roles == 0 {
				continue
			}
			for i := range k.count(n) {
				if !yield(k.at(n, i)) {
					return
				}
			}
		}
	}
}

// External lists the nodes that are real equipment, in the order of [Network.Nodes].
func (n *Network) External() (nodes []Node) {
	for member := range n.Nodes() {
		if member.External {
			nodes = append(nodes, member)
		}
	}
	return nodes
}

// Node returns the node of that name. It reports false for a cell, a UE or an unknown name.
func (n *Network) Node(name node.Name) (Node, bool) {
	m := n.names()[name]
	k := KindOf(m.Role)
	if k == nil {
		return Node{}, false
	}
	return k.at(n, int(m.Index)), true
}

// Dialled lists the nodes that a node connects to. The caller must not change the list.
func (n *Network) Dialled(from Node) []node.Name {
	if !from.dialsAll {
		return from.peers
	}
	var names []node.Name
	for peer := range n.NodesOf(from.Kind.Dials) {
		if from.Dials(peer) {
			names = append(names, peer.Name)
		}
	}
	return names
}

// Diallers yields the nodes that connect to a node, in the order of [Network.Nodes].
func (n *Network) Diallers(to Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for from := range n.Nodes() {
			if from.Dials(to) && !yield(from) {
				return
			}
		}
	}
}

// Link returns the protocol of the link between two nodes, if they have one.
func (n *Network) Link(a, b node.Name) (node.Protocol, bool) {
	x, knownA := n.Node(a)
	y, knownB := n.Node(b)
	switch {
	case !knownA || !knownB:
		return "", false
	case x.Dials(y):
		return x.Kind.Over, true
	case y.Dials(x):
		return y.Kind.Over, true
	}
	return "", false
}

// Endpoint returns where a node is in live use, or nil for any other name.
func (n *Network) Endpoint(name node.Name) *Endpoint {
	found, _ := n.Node(name)
	return found.Endpoint
}
