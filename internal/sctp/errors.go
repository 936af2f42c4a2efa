package sctp

import (
	"errors"
	"fmt"
	"net"
	"os"
	"syscall"
	"time"
)

// Why listening or dialling failed. Each comes wrapped in one line that has the
// cause and the remedy.
var (
	ErrUnavailable = errors.New("transport unavailable")
	ErrPortInUse   = errors.New("port in use")
	ErrRefused     = errors.New("association refused")
	ErrUnreachable = errors.New("peer unreachable")
)

// Why an association ended, besides io.EOF.
var (
	ErrClosed      = net.ErrClosed
	ErrAborted     = errors.New("the peer aborted the association")
	ErrPeerDead    = errors.New("the peer stopped answering")
	ErrRestarted   = errors.New("the peer restarted")
	ErrStalled     = errors.New("the peer stopped taking messages")
	ErrProtocol    = errors.New("the peer broke the SCTP protocol")
	ErrMessageSize = errors.New("message size out of range")
)

var (
	errOversize   = fmt.Errorf("%w: the peer sent more than %d octets in one message", ErrMessageSize, MaxMessageSize)
	errPortClosed = fmt.Errorf("%w: its UDP port is closed", ErrPeerDead)
)

func checkSize(msg []byte) error {
	if len(msg) == 0 || len(msg) > MaxMessageSize {
		return fmt.Errorf("%w: %d octets, and SCTP here carries 1 to %d", ErrMessageSize, len(msg), MaxMessageSize)
	}
	return nil
}

// CheckSize returns the [ErrMessageSize] that sending a message would give, without sending it.
func CheckSize(c Conn, msg []byte) error {
	if err := checkSize(msg); err != nil {
		return err
	}
	if kernel, ok := c.(interface{ checkBuffer([]byte) error }); ok {
		return kernel.checkBuffer(msg)
	}
	return nil
}

func silentFor(d time.Duration) error  { return fmt.Errorf("%w for %v", ErrPeerDead, d) }
func stalledFor(d time.Duration) error { return fmt.Errorf("%w for %v", ErrStalled, d) }

func refused(peer Addr) error {
	return fmt.Errorf("%w by %v: check that the peer listens on SCTP port %d and has room for another association",
		ErrRefused, peer, peer.Port)
}

func noAnswer(t Transport, peer Addr, d time.Duration) error {
	return unreachable(t, peer, fmt.Sprintf("no answer in %v", d))
}

// unreachable names the one way in which two ends can differ in transport.
func unreachable(t Transport, peer Addr, cause string) error {
	remedy := "that no firewall drops IP protocol 132, and that it is not on transport udp"
	if t == UDP {
		remedy = "that its UDP port is right and open, and that it is not on real SCTP (kernel or raw)"
	}
	return fmt.Errorf("%w: %v over %s: %s; check that the peer is running, %s: "+
		"auto can pick udp on one host and real SCTP on another, so name the transport at both ends",
		ErrUnreachable, peer, t, cause, remedy)
}

// Winsock has its own numbers, which package syscall does not map.
const (
	wsaAddrInUse    = syscall.Errno(10048)
	wsaAddrNotAvail = syscall.Errno(10049)
)

// bindError explains why a port of the given protocol could not be had.
func bindError(protocol string, at fmt.Stringer, err error) error {
	switch {
	case errors.Is(err, syscall.EADDRINUSE), errors.Is(err, wsaAddrInUse):
		return fmt.Errorf("%w: %s %v: stop the program that holds it, or choose another port or address", ErrPortInUse, protocol, at)
	case errors.Is(err, syscall.EADDRNOTAVAIL), errors.Is(err, wsaAddrNotAvail):
		return fmt.Errorf("cannot bind %s %v: %w: bind to an address of this host", protocol, at, rootCause(err))
	case errors.Is(err, os.ErrPermission):
		return fmt.Errorf("cannot bind %s %v: %w: choose a port above 1023", protocol, at, rootCause(err))
	case errors.Is(err, syscall.EMFILE):
		return fmt.Errorf("cannot bind %s %v: %w: raise the limit with ulimit -n", protocol, at, rootCause(err))
	}
	return fmt.Errorf("cannot bind %s %v: %w", protocol, at, rootCause(err))
}

// rootCause strips package net's repetition of the operation and the addresses.
func rootCause(err error) error {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno
	}
	return err
}

func violation(what string) error { return fmt.Errorf("%w: %s", ErrProtocol, what) }

// isRouteError reports whether a packet could not leave this host.
func isRouteError(err error) bool {
	return errors.Is(err, syscall.ENETUNREACH) || errors.Is(err, syscall.EADDRNOTAVAIL) || errors.Is(err, syscall.EINVAL)
}

func checkStream(id uint16, streams int) error {
	if int(id) >= streams {
		return fmt.Errorf("cannot send on stream %d: the association has streams 0 to %d", id, streams-1)
	}
	return nil
}
