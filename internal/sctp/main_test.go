package sctp

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// patience bounds every wait for something that must happen.
const patience = 30 * time.Second

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// transports returns udp and the real SCTP that this host has: never both kinds.
func transports() []Transport {
	if probeKernel() == nil {
		return []Transport{UDP, Kernel}
	}
	return []Transport{UDP, Raw}
}

func need(tb testing.TB, transport Transport) {
	tb.Helper()
	if _, err := Choose(transport); err != nil {
		// Being unprivileged is normal, except in the long tests.
		if testenv.IsLong() {
			testenv.Missing(tb, "%v", err)
		}
		tb.Skip(err)
	}
}

// onEach runs a test on each transport, with a Config for loopback.
func onEach(t *testing.T, test func(*testing.T, Config)) {
	t.Parallel()
	for _, transport := range transports() {
		t.Run(string(transport), func(t *testing.T) {
			t.Parallel()
			need(t, transport)
			test(t, local(transport))
		})
	}
}

func local(transport Transport) Config {
	return Config{Transport: transport, Bind: []string{"127.0.0.1"}, PPID: PPIDS1AP, DeadPeer: patience}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// wantError checks the kind of an error, and that it is one line with the given words.
func wantError(tb testing.TB, err, kind error, words ...string) {
	tb.Helper()
	if err == nil || kind != nil && !errors.Is(err, kind) || strings.Contains(err.Error(), "\n") {
		tb.Fatalf("got error %v, want one line of kind %v", err, kind)
	}
	for _, w := range words {
		if !strings.Contains(err.Error(), w) {
			tb.Errorf("error %q lacks %q", err, w)
		}
	}
}

// within returns what f returns, unless that takes too long.
func within[T any](tb testing.TB, f func() (T, error)) (T, error) {
	tb.Helper()
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = f()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-time.After(patience):
		tb.Fatalf("still waiting after %v", patience)
		panic("unreachable")
	}
}

func listen(tb testing.TB, s *Stack, cfg Config) Listener {
	tb.Helper()
	l, err := s.Listen(cfg)
	check(tb, err)
	tb.Cleanup(func() { _ = l.Close() })
	return l
}

func tryDial(tb testing.TB, s *Stack, cfg Config, to Addr) (Conn, error) {
	var hosts []string
	for _, ip := range to.IPs {
		hosts = append(hosts, ip.String())
	}
	cfg.UDPPort = to.UDPPort
	c, err := s.Dial(tb.Context(), cfg, hosts, to.Port)
	if err == nil {
		tb.Cleanup(c.Abort)
	}
	return c, err
}

func dial(tb testing.TB, cfg Config, to Addr) Conn {
	tb.Helper()
	c, err := tryDial(tb, new(Stack), cfg, to)
	check(tb, err)
	return c
}

func accept(tb testing.TB, l Listener) Conn {
	tb.Helper()
	c, err := within(tb, l.Accept)
	check(tb, err)
	tb.Cleanup(c.Abort)
	return c
}

func pair(tb testing.TB, cfg Config) (client, server Conn) {
	tb.Helper()
	l := listen(tb, new(Stack), cfg)
	return dial(tb, cfg, l.Addr()), accept(tb, l)
}

// noise returns n octets that depend on n alone.
func noise(n int) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{byte(n), byte(n >> 8), byte(n >> 16)}).Read(b)
	return b
}

func expect(tb testing.TB, c Conn, want []byte) Message {
	tb.Helper()
	msg, err := within(tb, c.Receive)
	check(tb, err)
	if !bytes.Equal(msg.Data, want) {
		tb.Fatalf("received %d octets %.16x, want %d octets %.16x", len(msg.Data), msg.Data, len(want), want)
	}
	return msg
}

func expectEnd(tb testing.TB, c Conn, kind error, words ...string) {
	tb.Helper()
	_, err := within(tb, c.Receive)
	wantError(tb, err, kind, words...)
}

// exchange sends n octets each way.
func exchange(tb testing.TB, a, b Conn, n int) {
	tb.Helper()
	check(tb, a.Send(noise(n)))
	expect(tb, b, noise(n))
	check(tb, b.Send(noise(n)))
	expect(tb, a, noise(n))
}

// crash ends a user-space association without a word to the peer.
func crash(c Conn) {
	c.(*association).abandon()
	c.(*association).end(ErrClosed)
}

// sameAs returns a Config that listens where l does.
func sameAs(l Listener, cfg Config) Config {
	cfg.Port, cfg.UDPPort = l.Addr().Port, l.Addr().UDPPort
	return cfg
}

func liveMemory() int64 {
	runtime.GC()
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc + m.StackInuse)
}
