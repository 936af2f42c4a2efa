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
	} else if len(sources) != 1 {
		return fmt.Errorf("%s holds %d scenarios; name one file", name, len(sources))
	}
	// The steps are not a daemon's business, and may name files that it lacks.
	if s, err := sources[0].Load(); err == nil {
		c.Network, c.Warnings = s.Network, s.Warnings
		return nil
	}
	c.Network, err = sources[0].LoadNetwork()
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
	var names []string
	for i, spec := range s.MMEs {
		name, _, named := strings.Cut(spec, "=")
		if !named {
			name = fmt.Sprintf("mme-%c%s", 'a'+i%26, strings.Repeat("z", i/26))
		}
		names = append(names, name)
	}
	if len(names) == 0 {
		names = []string{"mme-a"}
	}
	if c.Role == node.RoleMME {
		names[0] = cmp.Or(string(s.Name), names[0])
	}
	yaml := fmt.Appendf(nil, "plmn: %q\nmmes:\n", s.PLMN)
	for _, name := range names {
		yaml = fmt.Appendf(yaml, "- {name: %q, pool: main}\n", name)
	}
	if c.Role == node.RoleENB {
		yaml = fmt.Appendf(yaml, "enbs: [{name: %q, id: %d, cells: [{name: cell-%[2]d, id: 1, tac: %d}]}]\nues: [{name: ue-%[2]d, cell: cell-%[2]d}]\n",
			cmp.Or(string(s.Name), fmt.Sprint("enb-", s.ID)), s.ID, s.TAC)
	}
	c.Network, err = scenario.ParseNetwork("flags", yaml)
	if err != nil {
		_, cause, _ := strings.Cut(err.Error(), ": ") // its place is in a file that the user never saw
		return fmt.Errorf("%s", cause)
	}
	return nil
}

// Locate gives MMEs their addresses. Each is "[NAME=]HOST[:PORT]"; those without a name go by the network's order.
func (c *Config) Locate(specs []string) error {
	mmes := c.Network.MMEs
	for i, spec := range specs {
		var m *model.MME
		name, address, named := strings.Cut(spec, "=")
		switch {
		case named:
			m = c.Network.MME(node.Name(name))
			if m == nil {
				return fmt.Errorf("--mme %s: the network has no MME named %q", spec, name)
			}
		case len(specs) != len(mmes):
			return fmt.Errorf("--mme %s: the network has %d MMEs; give an address for each, or write NAME=HOST", spec, len(mmes))
		default:
			m, address = &mmes[i], spec
		}
		port := &m.S1Port
		if c.Role == node.RoleCBC {
			port = &m.SBcPort
		}
		at, err := ParseAddress(address, *port)
		if err != nil {
			return fmt.Errorf("--mme: %w", err)
		} else if at.Host == "" || at.Port == 0 {
			return fmt.Errorf("--mme %q: give a host, and a port other than 0 if any", spec)
		}
		m.Addresses, *port = []string{at.Host}, at.Port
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

// A candidate is a node that a daemon of some role could run.
type candidate struct {
	name     node.Name
	fleet    string
	external bool
}

func candidates(n *model.Network, role node.Role) (kind string, all []candidate) {
	switch role {
	case node.RoleCBC:
		for _, c := range n.CBCs {
			all = append(all, candidate{c.Name, "", c.External})
		}
		return "CBC", all
	case node.RoleMME:
		for _, m := range n.MMEs {
			all = append(all, candidate{m.Name, "", m.External})
		}
		return "MME", all
	}
	for i := range n.ENBs {
		all = append(all, candidate{n.ENBs[i].Name, n.ENBs[i].Fleet, n.ENBs[i].External})
	}
	return "eNB", all
}

// Choices lists the nodes and fleets that [Config.Choose] takes, but not a fleet's members.
func (c *Config) Choices() (names []string) {
	_, all := candidates(c.Network, c.Role)
	for _, n := range all {
		if !n.external {
			names = append(names, cmp.Or(n.fleet, string(n.name)))
		}
	}
	return slices.Compact(names)
}

// Choose sets the nodes to run: one by name, or a fleet. With no name they are
// all eNBs, the only MME, or the first CBC.
func (c *Config) Choose(name string) error {
	const mostListed = 10
	kind, all := candidates(c.Network, c.Role)
	choices := c.Choices()
	hint := "use --node with one of " + strings.Join(choices[:min(len(choices), mostListed)], ", ")
	if len(choices) == 0 {
		hint = "add one that is not external"
	}
	if name == "" && len(choices) > 0 && (len(choices) == 1 || c.Role == node.RoleCBC) {
		name = choices[0]
	}
	c.Name, c.Nodes = cmp.Or(name, "enbs"), nil
	for _, n := range all {
		if named := name != "" && (name == string(n.name) || name == n.fleet); named && n.external {
			return fmt.Errorf("%s is external equipment, which pwslab does not start; %s", name, hint)
		} else if named || name == "" && !n.external {
			c.Nodes = append(c.Nodes, n.name)
		}
	}
	switch {
	case len(c.Nodes) == 0 && name != "":
		return fmt.Errorf("the network has no %s named %q; %s", kind, name, hint)
	case len(c.Nodes) == 0:
		return fmt.Errorf("the network has no %s to run; %s", kind, hint)
	case len(c.Nodes) > 1 && c.Role == node.RoleMME:
		return fmt.Errorf("the network has %d MMEs; %s", len(c.Nodes), hint)
	}
	return nil
}
