package sctp

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	lksctp "github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

// The library binds, connects and lists several addresses at once. Its own
// connections block a thread each and have no deadlines, so the descriptors are
// ours, in Go's poller.

func probeKernel() error {
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if err != nil {
		return fmt.Errorf("%w: the kernel gives no SCTP socket (%w); run \"modprobe sctp\" on the host, "+
			"or use transport raw or udp", ErrUnavailable, err)
	}
	return unix.Close(fd)
}

// kernelSocket returns a one-to-one socket (RFC 6458 clause 4), bound if at has
// addresses.
func kernelSocket(cfg Config, at Addr, ipv6, listener bool) (*os.File, error) {
	family := unix.AF_INET
	if ipv6 {
		family = unix.AF_INET6
	}
	fd, err := unix.Socket(family, unix.SOCK_STREAM|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, unix.IPPROTO_SCTP)
	if err != nil {
		return nil, bindError("SCTP", at, err)
	}
	if ipv6 {
		_ = unix.SetsockoptInt(fd, unix.SOL_IPV6, unix.IPV6_V6ONLY, 0)
	}
	if listener { // a restart must not wait for the old associations to close
		_ = unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_REUSEADDR, 1)
	}
	if err = configureKernel(fd, cfg); err == nil && len(at.IPs) > 0 {
		if err = lksctp.SCTPBind(fd, toLibrary(at), lksctp.SCTP_BINDX_ADD_ADDR); err != nil {
			err = bindError("SCTP", at, err)
		}
	}
	if err != nil {
		_ = unix.Close(fd)
		return nil, err
	}
	return os.NewFile(uintptr(fd), "sctp"), nil
}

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

func toLibrary(a Addr) *lksctp.SCTPAddr {
	out := &lksctp.SCTPAddr{Port: int(a.Port)}
	for _, ip := range a.IPs {
		out.IPAddrs = append(out.IPAddrs, net.IPAddr{IP: ip.AsSlice(), Zone: ip.Zone()})
	}
	return out
}

// kernelAddr lists the addresses of one end, with the primary first.
func kernelAddr(primary unix.Sockaddr, all func(int) (*lksctp.SCTPAddr, error)) Addr {
	first := fromSockaddr(primary)
	a := Addr{IPs: []netip.Addr{first.Addr()}, Port: first.Port()}
	if list, err := all(0); err == nil {
		for _, other := range list.IPAddrs {
			if ip, ok := netip.AddrFromSlice(other.IP); ok && !slices.Contains(a.IPs, ip.Unmap()) {
				a.IPs = append(a.IPs, ip.Unmap())
			}
		}
	}
	if len(a.IPs) > 1 && (a.IPs[0].IsUnspecified() || !a.IPs[0].IsValid()) {
		a.IPs = a.IPs[1:]
	}
	return a
}

func hasIPv6(ips []netip.Addr) bool { return slices.ContainsFunc(ips, netip.Addr.Is6) }

type kernelListener struct {
	*backlog
	cfg     Config
	file    *os.File
	addr    Addr
	closing chan struct{}
	serving sync.WaitGroup
	once    sync.Once
}

func listenKernel(cfg Config, local []netip.Addr) (Listener, error) {
	at := Addr{IPs: local, Port: cfg.Port}
	if len(local) == 0 {
		at.IPs = []netip.Addr{netip.IPv6Unspecified()} // takes IPv4 too
	}
	file, err := kernelSocket(cfg, at, hasIPv6(at.IPs), true)
	if len(local) == 0 && errors.Is(err, unix.EAFNOSUPPORT) {
		at.IPs = []netip.Addr{netip.IPv4Unspecified()}
		file, err = kernelSocket(cfg, at, false, true)
	}
	if err != nil {
		return nil, err
	}
	control(file, func(fd int) {
		if err = unix.Listen(fd, backlogSize); err == nil {
			bound, _ := unix.Getsockname(fd)
			at.Port = fromSockaddr(bound).Port()
		}
	})
	if err != nil {
		_ = file.Close()
		return nil, bindError("SCTP", at, err)
	}
	if at.IPs[0] == netip.IPv6Unspecified() {
		at.IPs = wildcards()
	}
	l := &kernelListener{backlog: newBacklog(cfg), cfg: cfg, file: file, addr: at, closing: make(chan struct{})}
	l.serving.Go(l.serve)
	return l, nil
}

func (l *kernelListener) serve() {
	for {
		var accepted int
		err := await(l.file, syscall.RawConn.Read, func(fd int) (err error) {
			accepted, _, err = unix.Accept4(fd, unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK)
			return err
		})
		if err == nil {
			l.adopt(os.NewFile(uintptr(accepted), "sctp"))
			continue
		}
		select {
		case <-l.closing:
			return
		case <-time.After(10 * time.Millisecond): // out of descriptors, for now
		}
	}
}

func (l *kernelListener) adopt(file *os.File) {
	c := newKernelConn(l.cfg, file)
	if !l.admit(c.remote.IPs[0]) {
		c.Abort()
		return
	}
	c.listener = l
	c.goRead(c.read)
	l.offer(c)
}

func (l *kernelListener) Addr() Addr           { return l.addr }
func (l *kernelListener) Transport() Transport { return Kernel }

func (l *kernelListener) Close() error {
	l.once.Do(func() {
		close(l.closing)
		_ = l.file.Close()
		l.serving.Wait()
		l.close()
	})
	return nil
}

func dialKernel(ctx context.Context, cfg Config, local []netip.Addr, peer Addr) (Conn, error) {
	file, err := kernelSocket(cfg, Addr{IPs: local}, hasIPv6(local) || hasIPv6(peer.IPs), false)
	if err != nil {
		return nil, err
	}
	_ = file.SetWriteDeadline(time.Now().Add(cfg.DeadPeer))
	stop := context.AfterFunc(ctx, func() { _ = file.SetWriteDeadline(time.Now()) })
	err = connect(file, peer)
	if stop() && err == nil {
		c := newKernelConn(cfg, file)
		c.goRead(c.read)
		return c, nil
	}
	_ = file.Close()
	errno, _ := errors.AsType[syscall.Errno](err)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errno == unix.ECONNREFUSED, errno == unix.ECONNRESET:
		return nil, refused(peer)
	case errno == 0, errno == unix.ETIMEDOUT:
		return nil, noAnswer(Kernel, peer, cfg.DeadPeer)
	}
	return nil, unreachable(Kernel, peer, describeBounce(errno))
}

func connect(file *os.File, peer Addr) error {
	started := false
	return await(file, syscall.RawConn.Write, func(fd int) error {
		if !started {
			started = true
			if _, err := lksctp.SCTPConnect(fd, toLibrary(peer)); !errors.Is(err, unix.EINPROGRESS) {
				return err
			}
		}
		if errno, _ := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR); errno != 0 {
			return syscall.Errno(errno)
		}
		// The socket counts as writable during the handshake, so ask for the state.
		const established = 4 // as in linux/sctp.h; the library numbers the states otherwise
		status, err := lksctp.NewSCTPConn(fd, nil).GetStatus()
		switch {
		case err != nil: // gone already
			return unix.ECONNRESET
		case status.State < established:
			return unix.EAGAIN
		}
		return nil
	})
}

// await repeats a non-blocking call, each time the file is ready, until it no
// longer says EAGAIN.
func await(file *os.File, ready func(syscall.RawConn, func(uintptr) bool) error, call func(fd int) error) error {
	raw, err := file.SyscallConn()
	if err != nil {
		return err
	}
	var result error
	if err := ready(raw, func(fd uintptr) bool {
		for result = unix.EINTR; errors.Is(result, unix.EINTR); {
			result = call(int(fd))
		}
		return !errors.Is(result, unix.EAGAIN)
	}); err != nil {
		return err
	}
	return result
}
