package live

import (
	"errors"
	"fmt"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// cbcDelay is the longest that an MME which has just come up makes CBCs wait for
// its eNBs. Without them it would accept a warning and have nobody to pass it to.
// It is longer than the longest wait before a redial.
const cbcDelay = lastWait + 500*time.Millisecond

// A server accepts a node's links from other processes.
type server struct {
	loop      *Loop
	node      *host.Node
	spec      model.Node
	listeners []*listener
	unnamed   map[int]*link     // S1 links that have sent nothing yet, by their number
	named     map[node.Name]int // how many of the other S1 links have each name
	accepted  int               // how many S1 links there have been, which numbers them

	open    bool
	starts  int
	missing map[node.Name]bool // eNBs that CBCs still wait for
	waiting []waitingCBC
}

// A listener is where a node listens for one protocol.
type listener struct {
	protocol node.Protocol
	accept   acceptor
	cfg      sctp.Config
	how      string        // why it has this transport
	socket   sctp.Listener // nil while the node is down
	failure  string        // of the last attempt to listen
}

// An acceptor finds out who has dialled, which each protocol tells in its own
// way. It runs off the loop and may block. It returns what the loop must do next.
type acceptor func(*server, sctp.Conn) func()

// acceptors has an entry for each of [model.Protocols].
var acceptors = map[node.Protocol]acceptor{
	node.S1AP: func(s *server, conn sctp.Conn) func() {
		return func() { s.acceptENB(conn) }
	},
	node.SBcAP: func(s *server, conn sctp.Conn) func() {
		name := s.loop.cbcAt(conn.RemoteAddr())
		return func() { s.acceptCBC(conn, name) }
	},
}

type waitingCBC struct {
	conn sctp.Conn
	name node.Name
}

// addServer listens for all of a daemon's peers, or for the external ones of a run.
func (l *Loop) addServer(n *host.Node, daemon bool) error {
	protocols := n.Kind().Listens()
	if len(protocols) == 0 {
		return nil
	}
	spec, _ := l.net.Node(n.Name())
	s := &server{loop: l, node: n, spec: spec, unnamed: map[int]*link{}, named: map[node.Name]int{}}
	for _, protocol := range protocols {
		peer := s.externalPeer(protocol)
		if peer == nil && !daemon || spec.Port(protocol) == nil {
			continue
		}
		if err := s.addListener(protocol, peer); err != nil {
			return fmt.Errorf("%s: %w", spec.Name, err)
		}
	}
	return nil
}

func (s *server) addListener(protocol node.Protocol, peer *model.Endpoint) error {
	l := s.loop
	transport, how, err := l.choose(sctp.Transport(s.spec.Transport), peer)
	if err != nil {
		return err
	}
	ln := &listener{protocol: protocol, accept: acceptors[protocol], cfg: l.listenConfig(s.spec, protocol, transport), how: how}
	if ln.accept == nil {
		return fmt.Errorf("links over %s cannot be accepted", protocol)
	}
	if len(s.listeners) > 0 && transport == sctp.UDP && s.listeners[0].cfg.Transport == sctp.UDP {
		first := s.listeners[0].cfg
		ln.cfg.UDPPort = first.UDPPort
		if everywhere(ln.cfg.Bind) != everywhere(first.Bind) {
			return errors.New("on udp, S1AP and SBc-AP share a UDP port; give a host in both --s1-listen and --sbc-listen, or in neither")
		}
	}
	s.listeners = append(s.listeners, ln)
	l.servers[s.spec.Name] = s
	return s.listen(ln)
}

// externalPeer returns the first external node that dials this one over a protocol, or nil.
func (s *server) externalPeer(protocol node.Protocol) *model.Endpoint {
	for peer := range s.loop.net.Diallers(s.spec) {
		if peer.External && peer.Kind.Over == protocol {
			return peer.Endpoint
		}
	}
	return nil
}

// update makes the server listen while its node is up, and only then.
func (s *server) update() {
	was := s.open
	s.open = s.node.Up()
	if s.open {
		if !was {
			s.starts++
			s.awaitENBs()
			s.reopen(s.starts)
		}
		return
	}
	for _, k := range s.unnamed {
		k.Close()
	}
	s.admitCBCs()
	for _, ln := range s.listeners {
		if ln.socket != nil {
			_ = ln.socket.Close() // it has no error to give
			ln.socket = nil
		}
	}
}

// reopen keeps trying until the node next stops: another program may have taken a port while it was down.
func (s *server) reopen(start int) {
	for _, ln := range s.listeners {
		if ln.socket != nil || !s.open || s.starts != start {
			continue
		}
		if err := s.listen(ln); err != nil {
			if ln.failure != err.Error() {
				ln.failure = err.Error()
				s.loop.notice(s.node.Name(), "", ln.failure)
			}
			s.loop.after(firstWait, func() { s.reopen(start) })
			return
		}
	}
}

func (s *server) listen(ln *listener) error {
	socket, err := s.loop.stack.Listen(ln.cfg)
	if err != nil {
		return err
	}
	at := socket.Addr()
	ln.socket = socket
	ln.failure = ""
	ln.cfg.Port = at.Port
	ln.cfg.UDPPort = at.UDPPort
	s.loop.notice(s.node.Name(), "", fmt.Sprintf("%s %s on %v over %s", model.NoticeListens, ln.protocol, at, ln.how))
	s.loop.spawn(func() { s.serve(ln, socket) })
	return nil
}

// serve accepts associations until the socket is closed. It runs off the loop.
func (s *server) serve(ln *listener, socket sctp.Listener) {
	for {
		conn, err := socket.Accept()
		if err != nil {
			return
		}
		next := ln.accept(s, conn)
		posted := s.loop.postTo(s.loop.queueFor(ln.protocol, s.loop.inputs), func() {
			if ln.socket == socket {
				next()
			} else { // the node has stopped meanwhile
				s.loop.spawn(conn.Abort)
			}
		})
		if !posted {
			conn.Abort()
		}
	}
}

func (s *server) acceptCBC(conn sctp.Conn, name node.Name) {
	s.waiting = append(s.waiting, waitingCBC{conn, name})
	if len(s.missing) == 0 {
		s.admitCBCs()
	}
}

// awaitENBs makes CBCs wait until all eNBs have connected, or for cbcDelay.
func (s *server) awaitENBs() {
	s.missing = map[node.Name]bool{}
	for peer := range s.loop.net.Diallers(s.spec) {
		if peer.Kind.Role != node.RoleCBC {
			s.missing[peer.Name] = true
		}
	}
	start := s.starts
	s.loop.after(cbcDelay, func() {
		if s.starts == start {
			s.admitCBCs()
		}
	})
}

// enbReady notes an eNB whose S1 Setup has been handled, or is about to be.
func (s *server) enbReady(enb node.Name) {
	if s != nil && s.missing[enb] {
		delete(s.missing, enb)
		if len(s.missing) == 0 {
			s.loop.after(0, s.admitCBCs)
		}
	}
}

// admitCBCs gives the waiting CBCs their links. If the MME is down, it ends their associations.
func (s *server) admitCBCs() {
	for _, c := range s.waiting {
		k := s.loop.newLink(s.node, node.SBcAP, c.conn)
		if k.connect(c.name) && s.loop.net.CBC(c.name) == nil && len(s.loop.net.CBCs) > 0 {
			s.loop.notice(s.node.Name(), c.name, "cannot tell which CBC this is; give each CBC of the network its own address")
		}
	}
	s.missing = nil
	s.waiting = nil
}
