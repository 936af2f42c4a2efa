package live

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

const localhost = "127.0.0.1"

// choose returns a node's transport, and a phrase that says why. A node without one of its own takes its peer's.
func (l *Loop) choose(own sctp.Transport, peer *model.Endpoint) (t sctp.Transport, how string, err error) {
	wanted := cmp.Or(l.opts.Transport, own, sctp.Auto)
	if wanted == sctp.Auto && peer != nil {
		switch sctp.Transport(peer.Transport) {
		case sctp.UDP:
			return sctp.UDP, "udp, as its peer does", nil
		case sctp.Kernel, sctp.Raw:
			t, err = sctp.Choose(sctp.Kernel)
			if err != nil {
				t, err = sctp.Choose(sctp.Raw)
			}
			if err != nil {
				err = fmt.Errorf("its peer is on real SCTP, which this kernel lacks: %w", err)
			}
			return t, string(t) + ", as its peer is on real SCTP", err
		}
	}
	t, err = sctp.Choose(wanted)
	how = string(t)
	if wanted == sctp.Auto {
		how += ", which auto chose"
	}
	return t, how, err
}

// config is the part that both ends of a link agree on. The ports are those of the listening end.
func (l *Loop) config(protocol node.Protocol, t sctp.Transport, port, udpPort uint16) sctp.Config {
	cfg := sctp.Config{
		Transport: t, DeadPeer: l.opts.DeadPeer, PPID: sctp.PPID(model.ProtocolOf(protocol).PPID),
		Port: port, UDPPort: cmp.Or(udpPort, sctp.DefaultUDPPort),
	}
	if l.opts.UDPPort != nil {
		cfg.UDPPort = *l.opts.UDPPort
	}
	return cfg
}

// target says how a node dials along a route. A peer without an address is on this host.
func (l *Loop) target(from node.Name, r *route) (cfg sctp.Config, hosts []string, port uint16) {
	peer, _ := l.net.Node(r.peer)
	hosts = peer.Addresses
	if len(hosts) == 0 {
		hosts = []string{localhost}
	}
	cfg = l.config(r.protocol, r.transport, *peer.Port(r.protocol), peer.UDPPort)
	cfg.Bind = l.net.Endpoint(from).Bind
	if len(cfg.Bind) == 0 && onLoopback(hosts) {
		cfg.Bind = l.loopbackSource(from)
	}
	return cfg, hosts, cfg.Port
}

// onLoopback reports whether there are hosts, and all are on IPv4's loopback network.
func onLoopback(hosts []string) bool {
	return len(hosts) > 0 && !slices.ContainsFunc(hosts, func(host string) bool {
		ip, err := netip.ParseAddr(host)
		return host != "localhost" && (err != nil || !ip.Is4() || !ip.IsLoopback())
	})
}

// everywhere reports whether a listener's hosts stand for all addresses.
func everywhere(hosts []string) bool {
	return len(hosts) == 0 || slices.ContainsFunc(hosts, func(host string) bool { return host == "" || net.ParseIP(host).IsUnspecified() })
}

// loopbackSource is where a node dials from when its MME is on the same host.
// Nothing in SBc-AP names a CBC, so each but the first takes an address of its
// own. macOS has only 127.0.0.1.
func (l *Loop) loopbackSource(name node.Name) []string {
	if own := l.net.Endpoint(name).Addresses; onLoopback(own) && own[0] != localhost && own[0] != "localhost" {
		return own
	}
	if i := slices.IndexFunc(l.net.CBCs, func(c model.CBC) bool { return c.Name == name }); i > 0 && runtime.GOOS != "darwin" {
		return []string{"127.0.24." + strconv.Itoa(i)}
	}
	return nil
}

// listenConfig says where a node listens. One with loopback addresses listens only on those, so that several MMEs can share a host.
func (l *Loop) listenConfig(n model.Node, protocol node.Protocol, t sctp.Transport) sctp.Config {
	cfg := l.config(protocol, t, *n.Port(protocol), n.UDPPort)
	cfg.Bind = n.Bind
	if len(cfg.Bind) == 0 && onLoopback(n.Addresses) {
		cfg.Bind = n.Addresses
	}
	if at, ok := l.opts.Listen[protocol]; ok {
		cfg.Bind = []string{at.Host}
		cfg.Port = at.Port
	}
	return cfg
}

// describe is like [sctp.Addr.String], for hosts that may be names.
func describe(hosts []string, port uint16, cfg sctp.Config) string {
	s := net.JoinHostPort(strings.Join(hosts, "/"), strconv.Itoa(int(port)))
	if cfg.Transport == sctp.UDP {
		s += fmt.Sprintf(" (UDP port %d)", cmp.Or(cfg.UDPPort, sctp.DefaultUDPPort))
	}
	return s
}
