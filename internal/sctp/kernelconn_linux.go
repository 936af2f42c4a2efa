package sctp

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	lksctp "github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

// kernelConn is a Conn on the kernel's stack.
type kernelConn struct {
	*mailbox
	cfg           Config
	file          *os.File
	local, remote Addr
	streams       int
	listener      *kernelListener // nil if dialled

	ending   sync.Mutex // makes a second end wait for the first
	sending  sync.Mutex
	timedOut atomic.Bool // the socket reports that once, perhaps to Send
}

func newKernelConn(cfg Config, file *os.File) *kernelConn {
	c := &kernelConn{mailbox: newMailbox(), cfg: cfg, file: file}
	control(file, func(fd int) {
		c.local = getAddrs(fd, lksctp.SCTP_GET_LOCAL_ADDRS, unix.Getsockname)
		c.remote = getAddrs(fd, lksctp.SCTP_GET_PEER_ADDRS, unix.Getpeername)
		c.streams = outStreams(fd)
	})
	return c
}

func (c *kernelConn) LocalAddr() Addr      { return c.local }
func (c *kernelConn) RemoteAddr() Addr     { return c.remote }
func (c *kernelConn) Transport() Transport { return Kernel }
func (c *kernelConn) Streams() int         { return c.streams }

// read joins the parts of each message, up to MSG_EOR, until the association ends.
func (c *kernelConn) read() {
	buf := make([]byte, 8192)
	oob := make([]byte, 128)
	var data []byte
	for {
		var n, oobn, flags int
		err := await(c.file, syscall.RawConn.Read, func(fd int) (err error) {
			n, oobn, flags, _, err = unix.Recvmsg(fd, buf, oob, 0)
			return err
		})
		switch {
		case err != nil:
			c.end(c.explain(err), false)
			return
		case n == 0:
			c.end(io.EOF, false)
			return
		case flags&lksctp.MSG_NOTIFICATION != 0:
			if c.notified(buf[:n]) {
				return
			}
		case len(data)+n > MaxMessageSize:
			c.end(errOversize, true)
			return
		default:
			data = append(data, buf[:n]...)
			if flags&unix.MSG_EOR != 0 {
				c.deliver(describe(data, oob[:oobn]))
				data = nil
			}
		}
	}
}

// describe adds the stream and PPID of a struct sctp_sndrcvinfo. The kernel
// passes the PPID on as it is on the wire.
func describe(data, oob []byte) Message {
	msg := Message{Data: data}
	messages, _ := unix.ParseSocketControlMessage(oob)
	for _, m := range messages {
		if m.Header.Level == lksctp.SOL_SCTP && m.Header.Type == lksctp.SCTP_CMSG_SNDRCV && len(m.Data) >= 12 {
			msg.Stream = binary.NativeEndian.Uint16(m.Data)
			msg.PPID = PPID(binary.BigEndian.Uint32(m.Data[8:]))
		}
	}
	return msg
}

// notified acts on a struct sctp_assoc_change, and reports whether it was the end.
func (c *kernelConn) notified(b []byte) bool {
	if len(b) < 10 || lksctp.SCTPNotificationType(binary.NativeEndian.Uint16(b)) != lksctp.SCTP_ASSOC_CHANGE {
		return false
	}
	switch lksctp.SCTPState(binary.NativeEndian.Uint16(b[8:])) {
	case lksctp.SCTP_COMM_LOST:
		var errno int
		control(c.file, func(fd int) { errno, _ = unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR) })
		c.end(c.explain(syscall.Errno(errno)), false)
	case lksctp.SCTP_SHUTDOWN_COMP:
		c.end(io.EOF, false)
	case lksctp.SCTP_RESTART:
		c.restarted()
	default:
		return false
	}
	return true
}

// restarted ends this Conn. The kernel has put the peer's new association on the
// old socket, so that goes back to Accept as a new Conn.
func (c *kernelConn) restarted() {
	successor := -1
	if c.listener != nil {
		control(c.file, func(fd int) {
			if dup, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0); err == nil {
				successor = dup
			}
		})
	}
	c.end(ErrRestarted, successor < 0)
	if successor >= 0 {
		c.listener.adopt(os.NewFile(uintptr(successor), "sctp"))
	}
}

// explain says why an association was lost.
func (c *kernelConn) explain(err error) error {
	if errors.Is(err, unix.ETIMEDOUT) {
		c.timedOut.Store(true)
	}
	if c.timedOut.Load() {
		return silentFor(c.cfg.DeadPeer)
	}
	return ErrAborted
}

func (c *kernelConn) Send(msg []byte) error { return c.SendOn(0, msg) }

func (c *kernelConn) SendOn(stream uint16, msg []byte) error {
	c.sending.Lock()
	defer c.sending.Unlock()
	if err := cmp.Or(c.sendable(msg), checkStream(stream, c.streams)); err != nil {
		return err
	}
	err := c.write(stream, msg)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, unix.EMSGSIZE):
		return overBuffer(msg)
	case errors.Is(err, os.ErrDeadlineExceeded):
		c.end(stalledFor(c.cfg.DeadPeer), true)
	}
	if err := c.sendable(msg); err != nil {
		return err
	}
	if errors.Is(err, unix.ESHUTDOWN) {
		return io.EOF
	}
	return c.explain(err)
}

func overBuffer(msg []byte) error {
	return fmt.Errorf("%w: %d octets pass the kernel's send buffer: raise net.core.wmem_max to %d", ErrMessageSize, len(msg), MaxMessageSize)
}

// checkBuffer applies the kernel's own rule: a message must fit the send buffer.
func (c *kernelConn) checkBuffer(msg []byte) (err error) {
	const smallestBuffer = 2048 // so most messages need no system call
	if len(msg) <= smallestBuffer {
		return nil
	}
	control(c.file, func(fd int) {
		if size, failed := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_SNDBUF); failed == nil && len(msg) > size {
			err = overBuffer(msg)
		}
	})
	return err
}

func (c *kernelConn) write(stream uint16, msg []byte) error {
	_ = c.file.SetWriteDeadline(time.Now().Add(c.cfg.DeadPeer))
	return await(c.file, syscall.RawConn.Write, func(fd int) error {
		// The library puts the PPID in network byte order.
		_, err := lksctp.NewSCTPConn(fd, nil).SCTPWrite(msg, &lksctp.SndRcvInfo{Stream: stream, PPID: uint32(c.cfg.PPID)})
		return err
	})
}

func (c *kernelConn) Close() error {
	c.abandon()
	if isClosed(c.ended) {
		c.end(ErrClosed, false) // waits for the port to be free
		return nil
	}
	control(c.file, func(fd int) { _ = unix.Shutdown(fd, unix.SHUT_WR) })
	select {
	case <-c.ended:
	case <-time.After(c.cfg.DeadPeer):
	}
	c.end(stalledFor(c.cfg.DeadPeer), true)
	return c.closeError()
}

func (c *kernelConn) Abort() {
	c.abandon()
	c.end(ErrClosed, true)
}

func (c *kernelConn) end(cause error, abort bool) {
	c.ending.Lock()
	defer c.ending.Unlock()
	if !c.finish(cause) {
		return
	}
	if abort { // RFC 6458 clause 8.1.4
		control(c.file, func(fd int) {
			_ = unix.SetsockoptLinger(fd, unix.SOL_SOCKET, unix.SO_LINGER, &unix.Linger{Onoff: 1})
		})
	}
	_ = c.file.Close()
	if c.listener != nil {
		c.listener.leave(c.remote.IPs[0])
	}
}
