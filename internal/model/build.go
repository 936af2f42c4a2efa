package model

import (
	"maps"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// This file serves those who put a network together: the scenario loader and
// [NetworkSpec.Network]. None of it may be used on a network that is running.

// DefaultSetupTimeout is how long a network's links may take to come up.
const DefaultSetupTimeout = 30 * lte.Second

// NewCBC returns a CBC with the default settings.
func NewCBC(name node.Name) CBC {
	return CBC{Name: name, ResponseTimeout: 5 * lte.Second, RetryInterval: 30 * lte.Second}
}

// NewMME returns an MME with the default settings, and as yet without a pool or PLMNs.
func NewMME(name node.Name) MME {
	return MME{
		Name:         name,
		Capacity:     255,
		TraceTimeout: 5 * lte.Second,
		TimeToWait:   10 * lte.Second,
		S1Port:       ProtocolOf(node.S1AP).Port,
		SBcPort:      ProtocolOf(node.SBcAP).Port,
	}
}

// Register records the name of a member that is about to be added, and reports
// whether the name was free. If it was not, the network must be thrown away.
func (n *Network) Register(name node.Name, m Member) bool {
	names := n.names()
	before := len(names)
	names[name] = m
	if folded := n.lookup.folded.value; folded != nil {
		key := strings.ToLower(string(name))
		folded[key] = append(folded[key], name)
	}
	return len(names) > before
}

// ReserveNames makes room for that many more calls of [Network.Register].
func (n *Network) ReserveNames(count int) {
	names := make(map[node.Name]Member, len(n.names())+count)
	maps.Copy(names, n.names())
	n.lookup.names.value = names
}

// NoteVisit records that a UE will be in a cell at some time. See [Cell.Watched].
func (n *Network) NoteVisit(u *UE, cell node.Name) {
	if c, _ := n.Cell(cell); c != nil && u != nil && u.Log == LogAll {
		c.Watched = true
	}
}

// CheckPosition refuses a position that is not on the Earth.
func CheckPosition(at Key, p geo.Point) error {
	if err := p.Validate(); err != nil {
		return mistakef(at, "%v; a position is [latitude, longitude] in degrees", err)
	}
	return nil
}

// Reindex must follow any change to the names, ids or lists of a network.
func (n *Network) Reindex() { n.lookup = lookup{} }
