// Package sctp dials and listens for SCTP associations (RFC 9260), so that a
// program can exchange the messages of packages sbcap and s1ap with a real peer.
// It runs on the kernel's SCTP, on a raw IP socket, or inside UDP; see [Transport].
//
// An address is a host and an SCTP port, such as "mme.lab.example:29168" or
// "[::1]:36412". A multihomed end lists its hosts with slashes between them:
// "10.0.0.1/10.0.1.1:36412".
//
// This package sends whatever it is given. Unlike the pwslab command, it does
// not hold back real alerts, and real equipment can reach real handsets. Use a
// test identifier, as the example does.
package sctp

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"time"

	transport "github.com/pwslab/pwslab/internal/sctp"
)

// Transport is a way to put SCTP on the network. Kernel and Raw are the same on
// the wire, and talk to each other. UDP talks only to UDP.
type Transport string

// The transports.
const (
	Auto   Transport = "auto"   // the first of the following that works on this host
	Kernel Transport = "kernel" // Linux's own SCTP
	Raw    Transport = "raw"    // IP protocol 132 from user space; needs CAP_NET_RAW
	UDP    Transport = "udp"    // SCTP inside UDP (RFC 6951); needs no privilege
)

// PPID is a payload protocol identifier, which tells the peer what a message is.
type PPID uint32

// The identifiers and ports of TS 36.412 clause 7 and TS 29.168 clause 4.1.
const (
	PPIDS1AP  = PPID(transport.PPIDS1AP)  // 18
	PPIDSBcAP = PPID(transport.PPIDSBcAP) // 24

	PortS1AP  = transport.PortS1AP  // 36412
	PortSBcAP = transport.PortSBcAP // 29168
)

// DefaultUDPPort is 9899, the port registered for SCTP inside UDP.
const DefaultUDPPort = transport.DefaultUDPPort

// Why [Dial] or [Listen] failed. Test for them with [errors.Is].
var (
	ErrUnavailable = transport.ErrUnavailable // this host cannot use the transport
	ErrPortInUse   = transport.ErrPortInUse
	ErrRefused     = transport.ErrRefused     // the peer's host answered, and refused the association
	ErrUnreachable = transport.ErrUnreachable // no route, or no answer within Config.DeadPeer
)

// Why an association ended, besides [io.EOF].
var (
	ErrClosed      = transport.ErrClosed // by this end; it is [net.ErrClosed]
	ErrAborted     = transport.ErrAborted
	ErrPeerDead    = transport.ErrPeerDead
	ErrRestarted   = transport.ErrRestarted
	ErrStalled     = transport.ErrStalled
	ErrProtocol    = transport.ErrProtocol
	ErrMessageSize = transport.ErrMessageSize // a message has 1 octet to 4 MiB
)

// Config says how to dial or listen.
type Config struct {
	// Transport is Auto if it is empty. Auto may choose differently on two
	// hosts, so name the transport if you know the peer's.
	Transport Transport
	// PPID goes out with every message.
	PPID PPID
	// UDPPort is the UDP port of the listening end, on the UDP transport.
	// If it is 0, Dial uses DefaultUDPPort and Listen picks a free port.
	UDPPort uint16
	// From lists the local addresses from which to dial. The default is any.
	// Listen ignores it.
	From []string
	// DeadPeer is how long the peer's SCTP stack may stay silent before the
	// association ends. It also bounds Dial, Close, and a Send that makes no
	// progress. The default is 5 s, and the least is 100 ms.
	DeadPeer time.Duration
}

func (c Config) internal() transport.Config {
	return transport.Config{
		Transport: transport.Transport(c.Transport),
		PPID:      transport.PPID(c.PPID),
		UDPPort:   c.UDPPort,
		DeadPeer:  c.DeadPeer,
	}
}

// Addr is one end of an association.
type Addr struct {
	IPs     []netip.Addr // several if the end is multihomed
	Port    uint16       // the SCTP port
	UDPPort uint16       // 0 except on the UDP transport
}

// String returns the addresses and the SCTP port in the form that [Dial] takes.
// The UDP port goes in [Config].
func (a Addr) String() string { return transport.Addr{IPs: a.IPs, Port: a.Port}.String() }

func splitAddress(address string) (hosts []string, port uint16, err error) {
	hosts = strings.Split(address, "/")
	last := len(hosts) - 1
	host, digits, err := net.SplitHostPort(hosts[last])
	if err != nil {
		return nil, 0, fmt.Errorf("cannot read the address %q: write a host and a port, such as 127.0.0.1:%d", address, PortSBcAP)
	}
	number, err := strconv.ParseUint(digits, 10, 16)
	if err != nil {
		return nil, 0, fmt.Errorf("cannot read the address %q: its port must be a number up to 65535", address)
	}
	hosts[last] = host
	return hosts, uint16(number), nil
}

// stack lets all associations of the program share sockets.
var stack transport.Stack

// Dial makes one attempt to set up an association. The context bounds only that attempt.
func Dial(ctx context.Context, address string, cfg Config) (*Conn, error) {
	hosts, port, err := splitAddress(address)
	if err != nil {
		return nil, err
	}
	settings := cfg.internal()
	settings.Bind = cfg.From
	conn, err := stack.Dial(ctx, settings, hosts, port)
	if err != nil {
		return nil, err
	}
	return &Conn{conn}, nil
}

// Listen accepts associations at an address. An empty host, as in ":29168",
// means every local address, and port 0 means a free port.
func Listen(address string, cfg Config) (*Listener, error) {
	hosts, port, err := splitAddress(address)
	if err != nil {
		return nil, err
	}
	settings := cfg.internal()
	settings.Bind = hosts
	settings.Port = port
	listener, err := stack.Listen(settings)
	if err != nil {
		return nil, err
	}
	return &Listener{listener}, nil
}
