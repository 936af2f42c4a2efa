package daemon

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Load takes the network and the warnings of a scenario or a network file, or of a built-in one.
func (c *Config) Load(name string) error {
	sources, err := scenario.Find([]string{name})
	if err != nil {
		return err
	}
	if len(sources) != 1 {
		return fmt.Errorf("%s holds %d scenarios; name one file", name, len(sources))
	}
	sources[0].Country = c.Country
	sources[0].Shard = c.Shard
	c.Network, c.Warnings, err = sources[0].LoadWithoutSteps()
	return err
}

// Sketch is what a daemon without a file is told of the network.
type Sketch struct {
	Name node.Name // of an MME or an eNB; empty for the default
	PLMN lte.PLMN
	MMEs []string // as for [Config.Locate]
	ID   uint32   // of an eNB
	TAC  uint16   // of its cell
}

// Assume makes up a network. It lists no eNB but the daemon's own, so any may join.
func (c *Config) Assume(s Sketch) (err error) {
	spec := model.NetworkSpec{PLMN: s.PLMN, Country: c.Country}
	for i, flag := range s.MMEs {
		name, _, named := strings.Cut(flag, "=")
		if !named {
			name = defaultMMEName(i)
		}
		spec.MMEs = append(spec.MMEs, node.Name(name))
	}
	if len(spec.MMEs) == 0 {
		spec.MMEs = []node.Name{node.Name(defaultMMEName(0))}
	}
	if c.Role == node.RoleMME {
		spec.MMEs[0] = cmp.Or(s.Name, spec.MMEs[0])
	}
	if c.Role == node.RoleENB {
		spec.ENB = &model.ENBSpec{Name: cmp.Or(s.Name, node.Name(fmt.Sprint("enb-", s.ID))), ID: s.ID, TAC: s.TAC}
	}
	c.Network, err = spec.Network()
	return err
}

// defaultMMEName counts mme-a to mme-z, then mme-az to mme-zz, and so on.
func defaultMMEName(index int) string {
	return fmt.Sprintf("mme-%c%s", 'a'+index%26, strings.Repeat("z", index/26))
}

// Locate sets the addresses of the nodes that this daemon dials. Each spec is
// "[NAME=]HOST[:PORT]". Specs without a name go to the nodes in the network's order.
func (c *Config) Locate(specs []string) error {
	kind := model.KindOf(c.Role)
	peerKind := model.KindOf(kind.Dials)
	peers := slices.Collect(c.Network.NodesOf(kind.Dials))
	peers = slices.DeleteFunc(peers, func(n model.Node) bool { return n.Port(kind.Over) == nil })
	for i, spec := range specs {
		flag := "--" + peerKind.Name
		index := i
		name, address, named := strings.Cut(spec, "=")
		switch {
		case named:
			index = slices.IndexFunc(peers, func(n model.Node) bool { return string(n.Name) == name })
			if index < 0 {
				return fmt.Errorf("%s %s: the network has no %s named %q%s", flag, spec, peerKind.Noun, name, c.withoutProtocol(name))
			}
		case len(specs) != len(peers):
			return fmt.Errorf("%s %s: the network has %d %ss; give an address for each, or write NAME=HOST", flag, spec, len(peers), peerKind.Noun)
		default:
			address = spec
		}
		peer := peers[index]
		port := peer.Port(kind.Over)
		at, err := ParseAddress(address, *port)
		if err != nil {
			return fmt.Errorf("%s: %w", flag, err)
		}
		if at.Host == "" || at.Port == 0 {
			return fmt.Errorf("%s %q: give a host, and a port other than 0 if any", flag, spec)
		}
		peer.Addresses = []string{at.Host}
		*port = at.Port
	}
	return nil
}

// withoutProtocol explains why a node that the network has cannot be dialled.
func (c *Config) withoutProtocol(name string) string {
	if m := c.Network.MME(node.Name(name)); m != nil && m.NoSBc {
		return " that has SBc-AP; remove its sbc_port: none"
	}
	return ""
}

// Tolerate sets which faults of their peers the chosen nodes bear with, in place of what the network says.
func (c *Config) Tolerate(names []string) error {
	faults, err := model.ParseTolerance("tolerate", names)
	if err != nil {
		return fmt.Errorf("--tolerate: %w", err)
	}
	for _, name := range c.Nodes {
		own, _ := c.Network.Node(name)
		*own.Tolerate = faults
	}
	return nil
}

// ParseAddress reads "HOST", "HOST:PORT", ":PORT" or a bare port. An IPv6 address needs brackets only before a port.
func ParseAddress(text string, port uint16) (live.Address, error) {
	text = strings.TrimSpace(text)
	if ip, err := netip.ParseAddr(strings.TrimSuffix(strings.TrimPrefix(text, "["), "]")); err == nil {
		return live.Address{Host: ip.String(), Port: port}, nil
	}
	full := text
	if strings.Trim(text, "0123456789") == "" {
		full = ":" + text
	} else if !strings.Contains(text, ":") {
		full += ":" + strconv.Itoa(int(port))
	}
	host, digits, err := net.SplitHostPort(full)
	if n, bad := strconv.ParseUint(digits, 10, 16); err == nil && bad == nil && !strings.ContainsAny(host, "/ ") {
		return live.Address{Host: host, Port: uint16(n)}, nil
	}
	return live.Address{}, fmt.Errorf("%q is not an address; write HOST or HOST:PORT, with a port up to 65535", text)
}

// Choices lists the nodes and fleets that [Config.Choose] takes, but not a fleet's members.
func (c *Config) Choices() (names []string) {
	for n := range c.Network.NodesOf(c.Role) {
		if !n.External {
			names = append(names, cmp.Or(n.Fleet, string(n.Name)))
		}
	}
	return slices.Compact(names)
}

// Choose sets the nodes to run: one by name, or a fleet. With no name, [model.Kind.ByDefault] decides.
func (c *Config) Choose(name string) error {
	const mostListed = 10
	kind := model.KindOf(c.Role)
	choices := c.Choices()
	hint := "use --node with one of " + strings.Join(choices[:min(len(choices), mostListed)], ", ")
	if len(choices) == 0 {
		hint = "add one that is not external"
	}
	if name == "" && len(choices) > 0 && c.Shard.IsWhole() && (len(choices) == 1 || kind.ByDefault == model.FirstNode) {
		name = choices[0]
	}
	c.Name = c.Shard.Name(cmp.Or(name, kind.Name+"s"))
	c.Nodes = nil
	for n := range c.Network.NodesOf(c.Role) {
		named := name != "" && (name == string(n.Name) || name == n.Fleet)
		if named && n.External {
			return fmt.Errorf("%s is external equipment, which pwslab does not start; %s", name, hint)
		}
		elsewhere := n.Kind.Role == node.RoleENB && c.Network.ENBs[n.Index].Elsewhere
		if (named || name == "" && !n.External) && !elsewhere {
			c.Nodes = append(c.Nodes, n.Name)
		}
	}
	switch {
	case len(c.Nodes) == 0 && !c.Shard.IsWhole() && name != "":
		return fmt.Errorf("shard %v has no eNB of a fleet named %q; check the name, or use no more shards than the fleet has eNBs", c.Shard, name)
	case len(c.Nodes) == 0 && !c.Shard.IsWhole():
		return fmt.Errorf("shard %v has no eNB to run; use no more shards than the network has eNBs", c.Shard)
	case len(c.Nodes) == 0 && name != "":
		return fmt.Errorf("the network has no %s named %q; %s", kind.Noun, name, hint)
	case len(c.Nodes) == 0:
		return fmt.Errorf("the network has no %s to run; %s", kind.Noun, hint)
	case len(c.Nodes) > 1 && kind.ByDefault == model.OnlyNode:
		return fmt.Errorf("the network has %d %ss; %s", len(c.Nodes), kind.Noun, hint)
	}
	return nil
}
