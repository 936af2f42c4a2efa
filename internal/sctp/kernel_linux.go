package sctp

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	lksctp "github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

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
	err = configureKernel(fd, cfg)
	if err == nil && len(at.IPs) > 0 {
		err = setAddrs(fd, lksctp.SCTP_SOCKOPT_BINDX_ADD, at)
		if err != nil {
			err = bindError("SCTP", at, err)
		}
	}
	if err != nil {
		_ = unix.Close(fd)
		return nil, err
	}
	return os.NewFile(uintptr(fd), "sctp"), nil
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
		err = unix.Listen(fd, backlogSize)
		if err == nil {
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
	file, err := kernelSocket(cfg, Addr{IPs: local, Port: cfg.Port}, hasIPv6(local) || hasIPv6(peer.IPs), false)
	if err != nil {
		return nil, err
	}
	_ = file.SetReadDeadline(time.Now().Add(cfg.DeadPeer))
	stop := context.AfterFunc(ctx, func() { _ = file.SetReadDeadline(time.Now()) })
	err = connect(file, peer)
	if stop() && err == nil {
		_ = file.SetReadDeadline(time.Time{})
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

func connect(file *os.File, peer Addr) (err error) {
	control(file, func(fd int) { err = setAddrs(fd, lksctp.SCTP_SOCKOPT_CONNECTX, peer) })
	if !errors.Is(err, unix.EINPROGRESS) {
		return err
	}
	// The socket is writable all along. The handshake is over when a notification
	// can be read.
	return await(file, syscall.RawConn.Read, func(fd int) error {
		ready, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
		if err != nil {
			return err
		}
		if errno, _ := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR); errno != 0 {
			return syscall.Errno(errno)
		}
		if ready == 0 {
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
