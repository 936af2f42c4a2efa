package sctp

import (
	"errors"
	"net"
	"net/netip"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"
)

// socketBuffer holds a burst from thousands of associations, which all arrive
// on one socket. The system may grant less.
const socketBuffer = 16 << 20

// The room for one received packet, and for its control messages.
const (
	maxDatagram = 1 << 16
	maxControl  = 128
)

// path is the way that a packet came or is to go.
type path struct {
	local  netip.Addr     // may be unspecified: the system's choice
	remote netip.AddrPort // with the UDP port, which is 0 on raw
}

// bounce is an ICMP error about a packet that we sent.
type bounce struct {
	to     netip.AddrPort
	quoted []byte
	errno  syscall.Errno
}

// link carries SCTP packets: it is a UDP or raw socket, or a fake in tests.
type link interface {
	// serve reports what arrives, until the link is closed. The packet is valid
	// during the call only.
	serve(receive func(packet []byte, from path))
	// timesEmptied counts how often serve has read all that was waiting.
	timesEmptied() uint64
	// hasUnread reports whether a packet is waiting, where the system can tell.
	hasUnread() bool
	write(packet []byte, to path) error
	// writeAll is best effort. Only one goroutine at a time calls it.
	writeAll([]outgoing)
	Close() error
}

// datagramConn is what net.UDPConn and net.IPConn have in common.
type datagramConn interface {
	net.PacketConn
	syscall.Conn
	SetReadBuffer(int) error
	SetWriteBuffer(int) error
}

// ipLink is a link of one IP version. Bound to all addresses, it learns to
// which of them each packet came, since the peer expects the answer from there.
type ipLink struct {
	datagramConn
	bound   netip.AddrPort
	bounced func(bounce)
	emptied atomic.Uint64
	batches // for reading and writing, in the way of the system
}

func openLink(t Transport, at netip.AddrPort, bounced func(bounce)) (*ipLink, error) {
	ip := at.Addr()
	version := "6"
	if ip.Is4() {
		version = "4"
	}
	l := &ipLink{bound: at, bounced: bounced}
	if t == UDP {
		conn, err := net.ListenUDP("udp"+version, net.UDPAddrFromAddrPort(at))
		if err != nil {
			return nil, bindError("UDP", at, err)
		}
		l.datagramConn = conn
		l.bound = netip.AddrPortFrom(ip, conn.LocalAddr().(*net.UDPAddr).AddrPort().Port())
	} else {
		conn, err := net.ListenIP("ip"+version+":132", &net.IPAddr{IP: ip.AsSlice(), Zone: ip.Zone()})
		if err != nil {
			return nil, bindError("a raw socket to", ip, err)
		}
		l.datagramConn = conn
	}
	// All that follows is an improvement where the system has it.
	for size := socketBuffer; size > 1<<16; size /= 2 { // macOS refuses where Linux trims
		if l.SetReadBuffer(size) == nil && l.SetWriteBuffer(size) == nil {
			break
		}
	}
	tuneLink(l.datagramConn, ip.Is4())
	l.prepareBatches()
	switch ip {
	case netip.IPv4Unspecified():
		_ = ipv4.NewPacketConn(l.datagramConn).SetControlMessage(ipv4.FlagDst, true)
	case netip.IPv6Unspecified():
		_ = ipv6.NewPacketConn(l.datagramConn).SetControlMessage(ipv6.FlagDst, true)
	}
	return l, nil
}

func (l *ipLink) serve(receive func([]byte, path)) {
	for {
		err := l.read(receive)
		switch {
		case err == nil:
		case errors.Is(err, net.ErrClosed):
			return
		case !l.drainBounces():
			time.Sleep(time.Millisecond) // never spin on an error that stays
		}
	}
}

func (l *ipLink) timesEmptied() uint64 { return l.emptied.Load() }

// destination finds the address to which a packet was sent.
func (l *ipLink) destination(control []byte) netip.Addr {
	if len(control) == 0 {
		return l.bound.Addr()
	}
	var dst net.IP
	if l.bound.Addr().Is4() {
		var m ipv4.ControlMessage
		if m.Parse(control) == nil {
			dst = m.Dst
		}
	} else {
		var m ipv6.ControlMessage
		if m.Parse(control) == nil {
			dst = m.Dst
		}
	}
	if ip, ok := netip.AddrFromSlice(dst); ok {
		return ip.Unmap()
	}
	return l.bound.Addr()
}

// source returns the control message that makes a packet leave from an address.
func (l *ipLink) source(ip netip.Addr) []byte {
	switch {
	case ip == l.bound.Addr():
		return nil
	case ip.Is4():
		return (&ipv4.ControlMessage{Src: ip.AsSlice()}).Marshal()
	}
	return (&ipv6.ControlMessage{Src: ip.AsSlice()}).Marshal()
}

func (l *ipLink) write(packet []byte, to path) (err error) {
	control := l.source(to.local)
	// A write fails in place of an earlier one that bounced, perhaps off another
	// peer. The reader may have collected that bounce already, so just try again.
	for range 4 {
		switch conn := l.datagramConn.(type) {
		case *net.UDPConn:
			_, _, err = conn.WriteMsgUDPAddrPort(packet, control, to.remote)
		case *net.IPConn:
			ip := to.remote.Addr()
			_, _, err = conn.WriteMsgIP(packet, control, &net.IPAddr{IP: ip.AsSlice(), Zone: ip.Zone()})
		}
		if err == nil {
			break
		}
		l.drainBounces()
	}
	return err
}

// drainBounces reports the ICMP errors that wait, and whether there were any.
func (l *ipLink) drainBounces() bool {
	bounces := readBounces(l.datagramConn)
	for _, b := range bounces {
		l.bounced(b)
	}
	return len(bounces) > 0
}
