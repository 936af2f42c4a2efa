//go:build !linux

package sctp

import (
	"context"
	"fmt"
	"net/netip"
	"runtime"
	"syscall"
)

func needsLinux(t Transport) error {
	return fmt.Errorf("%w: %s needs Linux, and this is %s; use transport udp", ErrUnavailable, t, runtime.GOOS)
}

func probeKernel() error { return needsLinux(Kernel) }
func probeRaw() error    { return needsLinux(Raw) }

func listenKernel(Config, []netip.Addr) (Listener, error) { return nil, needsLinux(Kernel) }

func dialKernel(context.Context, Config, []netip.Addr, Addr) (Conn, error) {
	return nil, needsLinux(Kernel)
}

func reserveRawPort(netip.AddrPort) (uint16, func(), error) { return 0, nil, needsLinux(Raw) }

// Only Linux gives ICMP errors to an unconnected socket. Elsewhere a dial to a
// closed port times out.

func tuneLink(syscall.Conn, bool)       {}
func readBounces(syscall.Conn) []bounce { return nil }
