package sctp

import (
	"fmt"
	"hash/maphash"
	"math/rand/v2"
	"net/netip"
	"sync"
	"syscall"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// socketID says which users may share a socket. On udp, the socket for dialling
// has port 0, and a listener's has its real port.
type socketID struct {
	transport Transport
	at        netip.AddrPort
}

// peerKey names an association as its peer sees it. The UDP port is a part, since
// two processes on one host do not share a table of SCTP ports.
type peerKey struct {
	remote                netip.AddrPort
	localPort, remotePort uint16
}

// socket is a link with the SCTP ports and associations that use it.
type socket struct {
	stack   *Stack
	id      socketID
	udpPort uint16
	link    link
	queue   sendQueue
	tsnSeed maphash.Seed

	mu         sync.Mutex
	ports      map[uint16]*port
	lastPort   uint16
	byTag      map[uint32]*association // by our verification tag
	byPeer     map[peerKey]*association
	turnstiles map[turnstileKey]*turnstile
	watches    map[watchKey]*watch
}

// port is an SCTP port in use by a listener or by associations.
type port struct {
	socket   *socket
	number   uint16
	users    int
	listener *userListener
	release  func() // of the host-wide claim, on raw
}

const firstEphemeralPort = 1 << 15

func newSocket(stack *Stack, id socketID) *socket {
	return &socket{
		stack: stack, id: id, tsnSeed: maphash.MakeSeed(), lastPort: uint16(rand.Uint32()),
		ports: map[uint16]*port{}, byTag: map[uint32]*association{}, byPeer: map[peerKey]*association{},
		turnstiles: map[turnstileKey]*turnstile{}, watches: map[watchKey]*watch{},
	}
}

// openPort claims an SCTP port, 0 for a fresh one, on a socket that it opens if
// need be. l is nil for a dial. The caller must leave the port.
func (s *Stack) openPort(id socketID, number uint16, l *userListener) (*port, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	sock := s.sockets[id]
	if sock == nil || l != nil && id.transport == UDP && id.at.Port() == 0 {
		sock = newSocket(s, id)
		link, err := openLink(id.transport, id.at, sock.bounced)
		if err != nil {
			return nil, err
		}
		sock.link = link
		sock.udpPort = link.bound.Port()
		if l != nil {
			sock.id.at = link.bound
		}
		if s.sockets == nil {
			s.sockets = map[socketID]*socket{}
		}
		s.sockets[sock.id] = sock
		go sock.serve()
	}
	p, err := sock.claim(number, l)
	sock.closeIfIdle()
	return p, err
}

// closeIfIdle needs stack.mu.
func (s *socket) closeIfIdle() {
	s.mu.Lock()
	idle := len(s.ports) == 0
	s.mu.Unlock()
	if idle && s.stack.sockets[s.id] == s {
		delete(s.stack.sockets, s.id)
		_ = s.link.Close()
	}
}

func (s *socket) claim(number uint16, l *userListener) (p *port, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	at := netip.AddrPortFrom(s.id.at.Addr(), number)
	p = s.ports[number]
	switch {
	case p != nil && p.listener != nil:
		return nil, bindError("SCTP", at, syscall.EADDRINUSE)
	case p != nil: // only associations of an earlier listener are left
	case s.id.transport == Raw:
		p = &port{socket: s}
		p.number, p.release, err = reserveRawPort(at)
		if err != nil {
			return nil, err
		}
	case number != 0:
		p = &port{socket: s, number: number}
	default:
		p = s.freshPort()
		if p == nil {
			return nil, fmt.Errorf("%w: all SCTP source ports of %v are taken: bind to further addresses", ErrPortInUse, at.Addr())
		}
	}
	p.users++
	p.listener = l
	s.ports[p.number] = p
	return p, nil
}

// freshPort goes round the range, so that a port rests as long as it can.
func (s *socket) freshPort() *port {
	for range firstEphemeralPort {
		s.lastPort = (s.lastPort + 1) | firstEphemeralPort
		if s.ports[s.lastPort] == nil {
			return &port{socket: s, number: s.lastPort}
		}
	}
	return nil
}

// leave gives up one use of the port. The socket closes with its last port.
func (p *port) leave() {
	s := p.socket
	s.stack.mu.Lock()
	defer s.stack.mu.Unlock()
	s.mu.Lock()
	p.users--
	if p.users == 0 {
		delete(s.ports, p.number)
		if p.release != nil {
			p.release()
		}
	}
	s.mu.Unlock()
	s.closeIfIdle()
}

// add routes packets to a, which becomes a user of its port. It fails if the
// tag is taken, or the port or the association has gone.
func (s *socket) add(a *association) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byTag[a.ours.Tag] != nil || a.port.users == 0 || isClosed(a.ended) {
		return false
	}
	a.port.users++
	key := a.turnstileKey()
	if s.turnstiles[key] == nil {
		s.turnstiles[key] = &turnstile{key: key, taken: make(chan struct{}, maxTurns)}
	}
	a.turn.turnstile = s.turnstiles[key]
	a.turn.turnstile.users++
	s.byTag[a.ours.Tag] = a
	s.byPeer[a.key()] = a
	return true
}

// remove undoes add, if that succeeded.
func (s *socket) remove(a *association) {
	s.mu.Lock()
	if s.byTag[a.ours.Tag] != a {
		s.mu.Unlock()
		return
	}
	delete(s.byTag, a.ours.Tag)
	a.turn.turnstile.users--
	if a.turn.turnstile.users == 0 {
		delete(s.turnstiles, a.turn.turnstile.key)
	}
	if s.byPeer[a.key()] == a {
		delete(s.byPeer, a.key())
	}
	s.mu.Unlock()
	a.port.leave()
}

// reroute sends a's packets along another path from now on.
func (s *socket) reroute(a *association, to path) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byPeer[a.key()] == a {
		delete(s.byPeer, a.key())
		a.path.Store(&to)
		s.byPeer[a.key()] = a
	}
}

// send is best effort, as is the network: SCTP repeats what matters.
func (s *socket) send(to path, h wire.Header, chunks ...wire.Chunk) {
	_ = s.link.write(h.Packet(chunks...), to)
}
