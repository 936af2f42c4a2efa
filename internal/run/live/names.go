package live

import (
	"context"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// names tells eNBs apart by their Global eNB ID.
type names struct {
	listed   map[lte.GlobalENBID]node.Name
	unlisted map[node.Name]*unlistedENB // those that the network does not list, while they are linked
}

type unlistedENB struct {
	id    lte.GlobalENBID
	links int
}

// acceptENB leaves a link without a name until its first message, and ends one that sends none.
func (s *server) acceptENB(conn sctp.Conn) {
	l := s.loop
	k := l.newLink(s.node, node.S1AP, conn)
	var name node.Name // from its S1 Setup
	s.accepted++
	number := s.accepted // the timer holds this and not the link, which can then be freed when it ends
	s.unnamed[number] = k
	k.onEnd = func() {
		delete(s.unnamed, number)
		l.names.release(name)
		s.forgetName(k.peer)
	}
	k.receive = func(m sctp.Message) {
		delete(s.unnamed, number)
		if setup := setupIn(m.Data); setup != nil {
			old := name
			name = l.enbName(setup)
			l.names.release(old)
			if name != old && !s.rename(k, name) {
				return
			}
			s.enbReady(name)
		} else if k.port == nil && !s.rename(k, node.Name("enb@"+conn.RemoteAddr().AddrPort().String())) {
			return
		}
		k.deliver(m)
	}
	l.agenda.At(l.Now().Add(max(l.net.SetupTimeout, 30*lte.Second)), func() {
		if k := s.unnamed[number]; k != nil {
			k.Close()
		}
	})
}

func (s *server) rename(k *link, name node.Name) bool {
	if s.named[name] > 0 {
		s.loop.notice(s.node.Name(), name, "a new association replaces the old; if these are two eNBs, give each its own id")
	}
	s.forgetName(k.peer)
	s.named[name]++
	if k.port == nil {
		return k.connect(name)
	}
	k.peer = name
	return k.port.Rename(name)
}

func (s *server) forgetName(name node.Name) {
	s.named[name]--
	if s.named[name] <= 0 {
		delete(s.named, name)
	}
}

// setupIn returns the S1 Setup Request in pdu if it has a Global eNB ID, or else nil.
func setupIn(pdu []byte) *s1ap.S1SetupRequest {
	if !model.Initiates(pdu, uint8(s1ap.HeaderOf(&s1ap.S1SetupRequest{}).Code)) {
		return nil
	}
	m, _ := s1ap.Decode(pdu) // a faulty one may name its sender all the same
	if setup, ok := m.(*s1ap.S1SetupRequest); ok && setup.GlobalENBID.ENBID != (s1ap.ENBID{}) && setup.GlobalENBID.ENBID.Unknown == nil {
		return setup
	}
	return nil
}

// enbName is the network's name for an eNB, else the one that it gave, else its id. The caller releases it.
func (l *Loop) enbName(setup *s1ap.S1SetupRequest) node.Name {
	n := &l.names
	if n.listed == nil {
		n.listed = make(map[lte.GlobalENBID]node.Name, len(l.net.ENBs))
		n.unlisted = map[node.Name]*unlistedENB{}
		for i := range l.net.ENBs {
			if e := &l.net.ENBs[i]; l.Node(e.Name) == nil {
				n.listed[e.ID] = e.Name
			}
		}
	}
	id := ies.FromS1ENB(setup.GlobalENBID)
	if name, ok := n.listed[id]; ok {
		return name
	}
	name := node.Name(id.String())
	if given := givenName(setup.ENBname); given != "" {
		if holder := n.unlisted[given]; l.net.Role(given) == 0 && (holder == nil || holder.id == id) {
			name = given
		} else {
			name = given + "@" + name
		}
	}
	if n.unlisted[name] == nil {
		n.unlisted[name] = &unlistedENB{id: id}
	}
	n.unlisted[name].links++
	return name
}

// givenName has no "/" and no "@", so it cannot pass for a name that we make up.
func givenName(given *s1ap.ENBname) node.Name {
	const longest = 100
	if given == nil {
		return ""
	}
	name := strings.TrimSpace(textfile.Printable(strings.NewReplacer("/", "_", "@", "_").Replace(string(*given))))
	return node.Name(textfile.Clip(name, longest, ""))
}

func (n *names) release(name node.Name) {
	if s := n.unlisted[name]; s != nil {
		s.links--
		if s.links == 0 {
			delete(n.unlisted, name)
		}
	}
}

// cbcAt names the CBC that dials from an address. It may look names up, so it does not run on the loop.
func (l *Loop) cbcAt(from sctp.Addr) node.Name {
	ctx, cancel := context.WithTimeout(l.ctx, time.Second)
	defer cancel()
	var all, there, anywhere []node.Name
	for i := range l.net.CBCs {
		if c := &l.net.CBCs[i]; l.Node(c.Name) == nil {
			all = append(all, c.Name)
		}
	}
	if len(all) == 1 {
		return all[0]
	}
	for _, name := range all {
		hosts := l.sourcesOf(l.net.CBC(name), from)
		if len(hosts) == 0 {
			anywhere = append(anywhere, name)
		} else if slices.ContainsFunc(hosts, func(host string) bool { return isAt(ctx, host, from) }) {
			there = append(there, name)
		}
	}
	if len(there) == 0 {
		there = anywhere
	}
	if len(there) == 1 {
		return there[0]
	}
	return node.Name("cbc@" + from.IPs[0].String())
}

// sourcesOf lists the hosts that a CBC is known to dial from.
func (l *Loop) sourcesOf(c *model.CBC, from sctp.Addr) []string {
	if own := l.loopbackSource(c.Name); own != nil && len(c.Bind) == 0 && !c.External && from.IPs[0].IsLoopback() {
		return own
	}
	return slices.Concat(c.Addresses, c.Bind)
}

func isAt(ctx context.Context, host string, at sctp.Addr) bool {
	ips, _ := net.DefaultResolver.LookupNetIP(ctx, "ip", strings.Trim(host, "[]")) // a CBC that is not running may have no address
	return slices.ContainsFunc(ips, func(ip netip.Addr) bool { return slices.Contains(at.IPs, ip.Unmap()) })
}
