package sctp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"time"
	"unsafe"

	lksctp "github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

// The library gives the constants, the structures and sendmsg. The descriptors
// and socket options are ours: its connections block a thread each and have no
// deadlines, and its option calls pass stack addresses as plain integers, which
// go stale when the stack grows.

// The options of RFC 6458 clause 8.1 that the library lacks, as in linux/sctp.h.
type (
	rtoInfo struct {
		_                 int32
		Initial, Max, Min uint32
	}
	assocParams struct {
		_          int32
		MaxRetrans uint16
		_          [14]byte
	}
	peerAddrParams struct {
		_          [4 + 128]byte
		Heartbeat  uint32
		MaxRetrans uint16
		_          [8]byte
		Flags      uint32
		_          [2]byte
	}
)

func configureKernel(fd int, cfg Config) error {
	// The kernel sends only whole messages, so its buffer must hold the largest.
	for forced, limited := range map[int]int{unix.SO_SNDBUFFORCE: unix.SO_SNDBUF, unix.SO_RCVBUFFORCE: unix.SO_RCVBUF} {
		if unix.SetsockoptInt(fd, unix.SOL_SOCKET, forced, MaxMessageSize) != nil {
			_ = unix.SetsockoptInt(fd, unix.SOL_SOCKET, limited, MaxMessageSize)
		}
	}
	// A heartbeat goes out every interval plus RTO. The first after the peer's death
	// and maxMissedBeats+1 more take 0.9 of the dead-peer time.
	const enableHeartbeat = 1
	dead := uint32(min(cfg.DeadPeer, 24*time.Hour).Milliseconds())
	rto := dead / 10
	return errors.Join(
		setOption(fd, lksctp.SCTP_INITMSG, lksctp.InitMsg{
			NumOstreams: maxStreams, MaxInstreams: maxStreams, MaxAttempts: 1000, MaxInitTimeout: uint16(lastRetry.Milliseconds()),
		}),
		setOption(fd, lksctp.SCTP_NODELAY, int32(1)),
		setOption(fd, lksctp.SCTP_EVENTS, lksctp.EventSubscribe{DataIO: 1, Association: 1}),
		setOption(fd, lksctp.SCTP_RTOINFO, rtoInfo{Initial: min(rto, rtoMax), Max: rto, Min: min(rto, rtoMin)}),
		setOption(fd, lksctp.SCTP_ASSOCINFO, assocParams{MaxRetrans: maxMissedBeats}),
		setOption(fd, lksctp.SCTP_PEER_ADDR_PARAMS, peerAddrParams{Heartbeat: dead / 20, MaxRetrans: 2, Flags: enableHeartbeat}),
	)
}

func setOption[T any](fd, option int, value T) error {
	b, err := binary.Append(nil, binary.NativeEndian, value)
	if err == nil {
		err = unix.SetsockoptString(fd, lksctp.SOL_SCTP, option, string(b))
	}
	if err != nil {
		return fmt.Errorf("cannot set SCTP socket option %d: %w", option, err)
	}
	return nil
}

// setAddrs binds or connects to several addresses at once (RFC 6458 clauses 9.1
// and 9.9).
func setAddrs(fd, option int, a Addr) error {
	list := lksctp.SCTPAddr{Port: int(a.Port)}
	for _, ip := range a.IPs {
		list.IPAddrs = append(list.IPAddrs, net.IPAddr{IP: ip.AsSlice(), Zone: ip.Zone()})
	}
	return unix.SetsockoptString(fd, lksctp.SOL_SCTP, option, string(list.ToRawSockAddrBuf()))
}

// getAddrs lists the addresses of one end, with the primary first.
func getAddrs(fd, option int, primary func(int) (unix.Sockaddr, error)) Addr {
	sa, _ := primary(fd)
	first := fromSockaddr(sa)
	a := Addr{IPs: []netip.Addr{first.Addr()}, Port: first.Port()}

	b := make([]byte, 4096) // struct sctp_getaddrs: an id, a count, packed addresses
	size := uint32(len(b))
	if _, _, errno := unix.Syscall6(unix.SYS_GETSOCKOPT, uintptr(fd), lksctp.SOL_SCTP, uintptr(option),
		uintptr(unsafe.Pointer(&b[0])), uintptr(unsafe.Pointer(&size)), 0); errno != 0 {
		return a
	}
	count := binary.NativeEndian.Uint32(b[4:])
	b = b[8:]
	for range count {
		var ip netip.Addr
		if binary.NativeEndian.Uint16(b) == unix.AF_INET {
			ip = netip.AddrFrom4([4]byte(b[4:]))
			b = b[unix.SizeofSockaddrInet4:]
		} else {
			ip = netip.AddrFrom16([16]byte(b[8:])).Unmap()
			b = b[unix.SizeofSockaddrInet6:]
		}
		if !slices.Contains(a.IPs, ip) {
			a.IPs = append(a.IPs, ip)
		}
	}
	if len(a.IPs) > 1 && (a.IPs[0].IsUnspecified() || !a.IPs[0].IsValid()) {
		a.IPs = a.IPs[1:]
	}
	return a
}

// outStreams reads sstat_outstrms from a struct sctp_status (RFC 6458 8.2.1). It is 1 if the association has ended.
func outStreams(fd int) int {
	const at = 18
	b := make([]byte, 256)
	size := uint32(len(b))
	_, _, _ = unix.Syscall6(unix.SYS_GETSOCKOPT, uintptr(fd), lksctp.SOL_SCTP, lksctp.SCTP_STATUS,
		uintptr(unsafe.Pointer(&b[0])), uintptr(unsafe.Pointer(&size)), 0) // a failure leaves b zero
	return max(1, int(binary.NativeEndian.Uint16(b[at:])))
}
