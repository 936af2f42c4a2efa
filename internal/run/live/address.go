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

// choose returns a node's transport, and words for it. Without one of its own, a node follows its peer.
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

// config is the part that both ends of a link to that MME agree on.
func (l *Loop) config(m *model.MME, protocol node.Protocol, t sctp.Transport) sctp.Config {
	cfg := sctp.Config{
		Transport: t, DeadPeer: l.opts.DeadPeer, PPID: sctp.PPIDS1AP, Port: m.S1Port, UDPPort: cmp.Or(m.UDPPort, sctp.DefaultUDPPort),
	}
	if protocol == node.SBcAP {
		cfg.PPID, cfg.Port = sctp.PPIDSBcAP, m.SBcPort
	}
	if l.opts.UDPPort != nil {
		cfg.UDPPort = *l.opts.UDPPort
	}
	return cfg
}

// target says how a node dials along a route. An MME without an address is on this host.
func (l *Loop) target(from node.Name, r *route) (cfg sctp.Config, hosts []string, port uint16) {
	m, own := l.net.MME(r.mme), l.net.Endpoint(from)
	hosts = m.Addresses
	if len(hosts) == 0 {
		hosts = []string{localhost}
	}
	cfg = l.config(m, r.protocol, r.transport)
	cfg.Bind = own.Bind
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

// listenConfig takes loopback addresses for where to listen too, so that several MMEs can share a host.
func (l *Loop) listenConfig(m *model.MME, protocol node.Protocol, t sctp.Transport) sctp.Config {
	cfg := l.config(m, protocol, t)
	cfg.Bind = m.Bind
	if len(cfg.Bind) == 0 && onLoopback(m.Addresses) {
		cfg.Bind = m.Addresses
	}
	if at, ok := l.opts.Listen[protocol]; ok {
		cfg.Bind, cfg.Port = []string{at.Host}, at.Port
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
