package sctp

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestGuestAgreesWithCheckSize(t *testing.T) {
	onlyIn(t, "guest")
	var stack Stack
	cfg := Config{Transport: Kernel, Bind: []string{"127.0.0.1"}, PPID: PPIDSBcAP}
	listener, err := stack.Listen(cfg)
	check(t, err)
	defer listener.Close()
	conn, err := stack.Dial(t.Context(), cfg, cfg.Bind, listener.Addr().Port)
	check(t, err)
	defer conn.Abort()
	far, err := listener.Accept()
	check(t, err)
	defer far.Abort()

	const buffer = 20_000 // the kernel doubles what it is asked for
	control(conn.(*kernelConn).file, func(fd int) { check(t, unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_SNDBUF, buffer/2)) })
	fits, tooLarge := make([]byte, buffer), make([]byte, buffer+1)
	wantError(t, CheckSize(conn, tooLarge), ErrMessageSize, "net.core.wmem_max")
	wantError(t, conn.Send(tooLarge), ErrMessageSize, "net.core.wmem_max")
	check(t, CheckSize(conn, fits))
	check(t, conn.Send(fits))
	got, err := far.Receive()
	check(t, err)
	if len(got.Data) != buffer {
		t.Errorf("%d octets arrived, want %d", len(got.Data), buffer)
	}
}
