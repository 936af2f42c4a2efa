package sctp

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func probeRaw() error {
	// Asking for an SCTP socket would load the module, and so cause the trouble.
	if _, err := os.Stat("/proc/net/sctp"); err == nil {
		return fmt.Errorf("%w: raw: this kernel has SCTP and would abort our associations; use transport kernel", ErrUnavailable)
	}
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_RAW|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if err != nil {
		return fmt.Errorf("%w: raw needs CAP_NET_RAW (%w); run as root, grant it with "+
			"\"setcap cap_net_raw+ep\" on the binary, or use transport udp", ErrUnavailable, err)
	}
	return unix.Close(fd)
}

// tuneLink passes the limit on buffer sizes where we may, and asks for ICMP
// errors, which an unconnected socket does not otherwise get.
func tuneLink(conn syscall.Conn, is4 bool) {
	control(conn, func(fd int) {
		_ = unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_RCVBUFFORCE, socketBuffer)
		_ = unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_SNDBUFFORCE, socketBuffer)
		if is4 {
			_ = unix.SetsockoptInt(fd, unix.SOL_IP, unix.IP_RECVERR, 1)
		} else {
			_ = unix.SetsockoptInt(fd, unix.SOL_IPV6, unix.IPV6_RECVERR, 1)
		}
	})
}

// control calls f with the descriptor, unless that is closed.
func control(conn syscall.Conn, f func(fd int)) {
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { f(int(fd)) })
	}
}

// readBounces empties the socket's error queue: see IP_RECVERR in ip(7).
func readBounces(conn syscall.Conn) (bounces []bounce) {
	control(conn, func(fd int) {
		oob := make([]byte, 256)
		for {
			quoted := make([]byte, 8)
			n, oobn, _, to, err := unix.Recvmsg(fd, quoted, oob, unix.MSG_ERRQUEUE|unix.MSG_DONTWAIT)
			if err != nil {
				return
			}
			messages, _ := unix.ParseSocketControlMessage(oob[:oobn])
			for _, m := range messages {
				if h := m.Header; len(m.Data) >= 4 && (h.Level == unix.SOL_IP && h.Type == unix.IP_RECVERR ||
					h.Level == unix.SOL_IPV6 && h.Type == unix.IPV6_RECVERR) {
					bounces = append(bounces, bounce{fromSockaddr(to), quoted[:n], syscall.Errno(binary.NativeEndian.Uint32(m.Data))})
				}
			}
		}
	})
	return bounces
}

func fromSockaddr(sa unix.Sockaddr) netip.AddrPort {
	switch sa := sa.(type) {
	case *unix.SockaddrInet4:
		return netip.AddrPortFrom(netip.AddrFrom4(sa.Addr), uint16(sa.Port))
	case *unix.SockaddrInet6:
		return netip.AddrPortFrom(netip.AddrFrom16(sa.Addr).Unmap(), uint16(sa.Port))
	}
	return netip.AddrPort{}
}

// reserveRawPort claims an SCTP port among all users of the raw transport on
// this host; 0 picks one. The kernel keeps no table of such ports, so we borrow
// TCP's, with a socket that is bound and never listens.
func reserveRawPort(at netip.AddrPort) (port uint16, release func(), err error) {
	ip := at.Addr()
	family := unix.AF_INET6
	sa := unix.Sockaddr(&unix.SockaddrInet6{Addr: ip.As16(), Port: int(at.Port())})
	switch {
	case ip.Is4():
		family = unix.AF_INET
		sa = &unix.SockaddrInet4{Addr: ip.As4(), Port: int(at.Port())}
	case ip.Zone() != "": // a link-local address claims the port on all
		sa = &unix.SockaddrInet6{Port: int(at.Port())}
	}
	fd, err := unix.Socket(family, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return 0, nil, bindError("SCTP", at, err)
	}
	release = func() { _ = unix.Close(fd) }
	if family == unix.AF_INET6 {
		_ = unix.SetsockoptInt(fd, unix.SOL_IPV6, unix.IPV6_V6ONLY, 1)
	}
	err = unix.Bind(fd, sa)
	if err == nil {
		sa, err = unix.Getsockname(fd)
	}
	if err != nil {
		release()
		return 0, nil, bindError("SCTP or TCP", at, err)
	}
	return fromSockaddr(sa).Port(), release, nil
}
