package live

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// headStart is how long an MME that has just come up keeps CBCs waiting for its
// eNBs. It would accept a warning with nobody to pass it to. It outlasts a redial.
const headStart = lastWait + 500*time.Millisecond

// A server is an MME's side of its links with other processes.
type server struct {
	loop    *Loop
	node    *host.Node
	doors   []*door
	unnamed map[int]*link // S1 links that have not spoken, by a serial number
	serial  int

	open    bool
	life    int                // counts its starts
	missing map[node.Name]bool // eNBs that CBCs still wait for
	held    []heldCBC
}

// A door is where an MME listens for one protocol.
type door struct {
	protocol node.Protocol
	cfg      sctp.Config
	how      string
	listener sctp.Listener // nil while it is shut
	failure  string
}

type heldCBC struct {
	conn sctp.Conn
	name node.Name
}

// addServer listens for a daemon's peers, or for the external ones of a run.
func (l *Loop) addServer(n *host.Node, daemon bool) error {
	s := &server{loop: l, node: n, unnamed: map[int]*link{}}
	m := l.net.MME(n.Name())
	for _, protocol := range []node.Protocol{node.S1AP, node.SBcAP} {
		peer := externalPeer(l.net, m.Name, protocol)
		if peer == nil && !daemon {
			continue
		}
		transport, how, err := l.choose(sctp.Transport(m.Transport), peer)
		if err != nil {
			return fmt.Errorf("%s: %w", m.Name, err)
		}
		d := &door{protocol: protocol, cfg: l.listenConfig(m, protocol, transport), how: how}
		if len(s.doors) > 0 && transport == sctp.UDP && s.doors[0].cfg.Transport == sctp.UDP {
			d.cfg.UDPPort = s.doors[0].cfg.UDPPort
			if everywhere(d.cfg.Bind) != everywhere(s.doors[0].cfg.Bind) {
				return fmt.Errorf("%s: on udp, S1AP and SBc-AP share a UDP port; give a host in both --s1-listen and --sbc-listen, or in neither", m.Name)
			}
		}
		s.doors, l.servers[m.Name] = append(s.doors, d), s
		if err := s.listen(d); err != nil {
			return fmt.Errorf("%s: %w", m.Name, err)
		}
	}
	return nil
}

// externalPeer returns the first real eNB or CBC that dials an MME, or nil.
func externalPeer(n *model.Network, mme node.Name, protocol node.Protocol) *model.Endpoint {
	if protocol == node.SBcAP {
		if i := slices.IndexFunc(n.CBCs, func(c model.CBC) bool { return c.External }); i >= 0 {
			return &n.CBCs[i].Endpoint
		}
		return nil
	}
	for i := range n.ENBs {
		if e := &n.ENBs[i]; e.External && slices.Contains(e.MMEs, mme) {
			return &e.Endpoint
		}
	}
	return nil
}

// follow listens while the MME is up, and only then.
func (s *server) follow() {
	was := s.open
	s.open = s.node.Up()
	if s.open {
		if !was {
			s.life++
			s.awaitENBs()
			s.reopen(s.life)
		}
		return
	}
	for _, k := range s.unnamed {
		k.Close()
	}
	s.admitCBCs()
	for _, d := range s.doors {
		if d.listener != nil {
			_ = d.listener.Close() // it has no error to give
			d.listener = nil
		}
	}
}

// reopen keeps trying: another program may have taken a port while the MME was down.
func (s *server) reopen(life int) {
	for _, d := range s.doors {
		if d.listener != nil || !s.open || s.life != life {
			continue
		}
		if err := s.listen(d); err != nil {
			if d.failure != err.Error() {
				d.failure = err.Error()
				s.loop.notice(s.node.Name(), "", d.failure)
			}
			s.loop.after(firstWait, func() { s.reopen(life) })
			return
		}
	}
}

func (s *server) listen(d *door) error {
	l := s.loop
	listener, err := l.stack.Listen(d.cfg)
	if err != nil {
		return err
	}
	at := listener.Addr()
	d.listener, d.failure, d.cfg.Port, d.cfg.UDPPort = listener, "", at.Port, at.UDPPort
	l.notice(s.node.Name(), "", fmt.Sprintf("%s %s on %v over %s", model.NoticeListens, d.protocol, at, d.how))
	l.spawn(func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			var name node.Name
			if d.protocol == node.SBcAP {
				name = l.cbcAt(conn.RemoteAddr())
			}
			if !l.post(func() { s.accepted(d, listener, conn, name) }) {
				conn.Abort()
			}
		}
	})
	return nil
}

func (s *server) accepted(d *door, from sctp.Listener, conn sctp.Conn, cbc node.Name) {
	switch {
	case d.listener != from:
		s.loop.spawn(conn.Abort)
	case d.protocol == node.S1AP:
		s.acceptENB(conn)
	default:
		s.held = append(s.held, heldCBC{conn, cbc})
		if len(s.missing) == 0 {
			s.admitCBCs()
		}
	}
}

func (s *server) awaitENBs() {
	l, life := s.loop, s.life
	s.missing = map[node.Name]bool{}
	for i := range l.net.ENBs {
		if e := &l.net.ENBs[i]; slices.Contains(e.MMEs, s.node.Name()) {
			s.missing[e.Name] = true
		}
	}
	l.after(headStart, func() {
		if s.life == life {
			s.admitCBCs()
		}
	})
}

// joined notes an eNB whose S1 Setup has been handled, or is about to be.
func (s *server) joined(enb node.Name) {
	if s != nil && s.missing[enb] {
		delete(s.missing, enb)
		if len(s.missing) == 0 {
			s.loop.after(0, s.admitCBCs)
		}
	}
}

// admitCBCs ends the head start. If the MME is down, that ends their associations.
func (s *server) admitCBCs() {
	for _, c := range s.held {
		k := s.loop.newLink(s.node, node.SBcAP, c.conn)
		if k.connect(c.name) && s.loop.net.CBC(c.name) == nil {
			s.loop.notice(s.node.Name(), c.name, "cannot tell which CBC this is; give each CBC of the network its own address")
		}
	}
	s.missing, s.held = nil, nil
}
