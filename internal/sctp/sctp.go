// Package sctp carries whole messages over SCTP (RFC 9260) on three transports:
// the kernel's stack, a user-space stack on a raw IP socket, and the same
// inside UDP (RFC 6951).
//
// A process needs one [Stack]. Its listeners and associations share sockets, so
// that two SCTP ports can sit behind one UDP port and thousands of associations
// cost one socket.
package sctp

import (
	"cmp"
	"context"
	"fmt"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"
)

// PPID is a payload protocol identifier, in host byte order.
type PPID uint32

// The identifiers and ports of TS 36.412 clause 7 and TS 29.168 clause 4.1.
const (
	PPIDS1AP  PPID = 18
	PPIDSBcAP PPID = 24

	PortS1AP  = 36412
	PortSBcAP = 29168
)

const (
	// DefaultUDPPort is the port registered for SCTP inside UDP.
	DefaultUDPPort = 9899
	// DefaultDeadPeer is used where Config.DeadPeer is zero.
	DefaultDeadPeer = 5 * time.Second
	// MinDeadPeer is the least Config.DeadPeer.
	MinDeadPeer = 100 * time.Millisecond
	// DefaultMaxPerPeer is used where Config.MaxPerPeer is zero.
	DefaultMaxPerPeer = 10000
	// MaxMessageSize is the size in octets of the largest message, either way.
	MaxMessageSize = 4 << 20

	// maxStreams is what we offer each way.
	maxStreams = 16
)

// Config says how to listen or dial.
type Config struct {
	// Transport is resolved with Choose. The zero value means Auto.
	Transport Transport
	// Bind lists local addresses or names; none means all. With several, the
	// kernel transport is multihomed, and the others accept on each.
	Bind []string
	// Port is the SCTP port to listen on; 0 picks a free one. Dial ignores it.
	Port uint16
	// UDPPort is the listening side's UDP port, for the udp transport. To Listen,
	// 0 means a free port, so a daemon passes DefaultUDPPort. To Dial, it is the
	// peer's port, and 0 means DefaultUDPPort.
	UDPPort uint16
	// PPID goes out with every message.
	PPID PPID
	// DeadPeer is how long a peer may stay silent before the association ends.
	// It also bounds Dial, Close, and a Send that makes no progress.
	DeadPeer time.Duration
	// MaxPerPeer limits a listener's associations from one IP address.
	MaxPerPeer int
}

// complete fills in the defaults and resolves the transport.
func (c Config) complete() (Config, error) {
	c.DeadPeer = cmp.Or(c.DeadPeer, DefaultDeadPeer)
	c.MaxPerPeer = cmp.Or(c.MaxPerPeer, DefaultMaxPerPeer)
	if c.DeadPeer < MinDeadPeer {
		return c, fmt.Errorf("a dead-peer time of %v is too short: use at least %v", c.DeadPeer, MinDeadPeer)
	}
	var err error
	c.Transport, err = Choose(c.Transport)
	return c, err
}

// Addr is one end of an association.
type Addr struct {
	IPs     []netip.Addr // never empty; several where the end is multihomed
	Port    uint16       // the SCTP port
	UDPPort uint16       // 0 except on the udp transport
}

// AddrPort returns the first IP address with the SCTP port.
func (a Addr) AddrPort() netip.AddrPort {
	if len(a.IPs) == 0 {
		return netip.AddrPort{}
	}
	return netip.AddrPortFrom(a.IPs[0], a.Port)
}

// String gives a form such as "10.0.0.1/10.0.1.1:36412" or
// "[::1]:36412 (UDP port 9899)".
func (a Addr) String() string {
	hosts := make([]string, len(a.IPs))
	for i, ip := range a.IPs {
		hosts[i] = ip.String()
		if ip.Is6() {
			hosts[i] = "[" + hosts[i] + "]"
		}
	}
	s := strings.Join(hosts, "/") + ":" + strconv.Itoa(int(a.Port))
	if a.UDPPort != 0 {
		s += fmt.Sprintf(" (UDP port %d)", a.UDPPort)
	}
	return s
}

// Message is one whole user message. Data belongs to the receiver.
type Message struct {
	Data   []byte
	PPID   PPID
	Stream uint16
}

// Conn is an association. Its methods may be called concurrently. Its owner
// must call Close or Abort, even after it has ended.
type Conn interface {
	// Send queues a copy of msg on stream 0. It blocks while the send buffer is
	// full; if the peer takes nothing for Config.DeadPeer, the association is
	// aborted with ErrStalled.
	Send(msg []byte) error
	// SendOn is Send on one of the streams. Messages keep their order only within a stream.
	SendOn(stream uint16, msg []byte) error
	// Streams returns how many streams it can send on: 1 to 16, as the peer allows.
	Streams() int
	// Receive waits for the next message. After the last one it says why the
	// association ended: io.EOF after the peer's orderly shutdown, ErrClosed
	// after our Close or Abort, else ErrAborted, ErrPeerDead, ErrRestarted,
	// ErrStalled, ErrMessageSize or ErrProtocol.
	Receive() (Message, error)
	// Serve takes the place of Receive, and needs no goroutine of the caller's. It
	// returns at once. handle gets each message, in order within a stream but
	// concurrently for different streams; while it blocks, the peer is held back.
	// After the last message, ended is told why the association ended.
	Serve(handle func(Message), ended func(error))
	// Close delivers what is queued and shuts down. If that takes longer than
	// Config.DeadPeer, it aborts. An error means that messages may be lost.
	Close() error
	// Abort ends the association at once, and tells the peer.
	Abort()
	LocalAddr() Addr
	RemoteAddr() Addr
	Transport() Transport
}

// Listener accepts associations on one SCTP port.
type Listener interface {
	// Accept waits for an association. Its only error is ErrClosed.
	Accept() (Conn, error)
	// Close stops listening. Associations already accepted live on.
	Close() error
	// Addr has the ports really in use.
	Addr() Addr
	Transport() Transport
}

// Stack holds the sockets that listeners and associations share. The zero value
// is ready for concurrent use. It needs no closing: a socket goes with its last user.
type Stack struct {
	mu      sync.Mutex
	sockets map[socketID]*socket
}

// Listen listens on cfg.Port. Listeners of one Stack may name the same UDP port.
func (s *Stack) Listen(cfg Config) (Listener, error) {
	cfg, err := cfg.complete()
	if err != nil {
		return nil, err
	}
	local, err := resolveBind(context.Background(), cfg.Bind)
	if err != nil {
		return nil, err
	}
	if cfg.Transport == Kernel {
		return listenKernel(cfg, local)
	}
	return s.listenUser(cfg, local)
}

// Dial makes one attempt, of at most cfg.DeadPeer from its first packet, to reach
// the peer that has the given addresses or names. Every call looks the names up
// anew and takes a new SCTP source port. ctx governs the attempt only.
func (s *Stack) Dial(ctx context.Context, cfg Config, hosts []string, port uint16) (Conn, error) {
	cfg, err := cfg.complete()
	if err != nil {
		return nil, err
	}
	if len(hosts) == 0 || port == 0 {
		return nil, fmt.Errorf("cannot dial %q, port %d: give the peer's address and SCTP port", hosts, port)
	}
	local, err := resolveBind(ctx, cfg.Bind)
	if err != nil {
		return nil, err
	}
	peer := Addr{Port: port}
	peer.IPs, err = resolvePeer(ctx, hosts, local)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	cfg.Port = 0 // from here on it is the source port
	switch cfg.Transport {
	case Kernel:
		c, err := dialKernel(ctx, cfg, local, peer)
		if err != nil || !forListeners(c.LocalAddr().Port, peer) {
			return c, err
		}
		defer c.Abort()
		return dialKernel(ctx, cfg, local, peer)
	case UDP:
		peer.UDPPort = cmp.Or(cfg.UDPPort, DefaultUDPPort)
	}
	return s.dialUser(ctx, cfg, local, peer)
}
