package sctp

import (
	"context"
	"errors"
	"io"
	"net"
	"net/netip"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"
)

// The tests named TestConn hold for every transport. TestKernel runs them under
// a kernel that has SCTP.

func TestConnCarriesWholeMessages(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		client, server := pair(t, cfg)
		for _, n := range []int{1, 2, 3, 4, 1203, 1204, 1205, 8192, 8193, 40000, 65536, 1 << 20, MaxMessageSize} {
			if cfg.Transport == Kernel && n >= 1<<20 && os.Geteuid() != 0 {
				t.Skip("the rest depends on net.core.wmem_max")
			}
			exchange(t, client, server, n)
		}
		wantError(t, client.Send(nil), ErrMessageSize)
		wantError(t, client.Send(make([]byte, MaxMessageSize+1)), ErrMessageSize, "4194305", "4194304")
		exchange(t, client, server, 10)
	})
}

func TestConnSendsOnEveryStream(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		client, server := pair(t, cfg)
		if client.Streams() != maxStreams || server.Streams() != maxStreams {
			t.Fatalf("%d and %d streams, want %d", client.Streams(), server.Streams(), maxStreams)
		}
		for stream := range uint16(maxStreams) {
			check(t, client.SendOn(stream, noise(5)))
			asked := expect(t, server, noise(5))
			check(t, server.SendOn(stream, noise(6)))
			if answered := expect(t, client, noise(6)); asked.Stream != stream || answered.Stream != stream {
				t.Errorf("streams %d and %d, want %d", asked.Stream, answered.Stream, stream)
			}
		}
		if err := client.SendOn(maxStreams, noise(5)); err == nil {
			t.Error("a stream that the association does not have was sent on")
		}
	})
}

func TestThePeerLimitsTheStreams(t *testing.T) {
	p, conn := joinedPuppet(t)
	if got := conn.Streams(); got != int(p.offer.InStreams) {
		t.Errorf("%d streams, and the peer takes %d", got, p.offer.InStreams)
	}
}

func TestConnSendsItsOwnPPID(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		l := listen(t, new(Stack), cfg)
		cfg.PPID = 0
		client, server := dial(t, cfg, l.Addr()), accept(t, l)
		check(t, client.Send(noise(5)))
		asked := expect(t, server, noise(5))
		check(t, server.Send(noise(6)))
		if answered := expect(t, client, noise(6)); asked.PPID != 0 || answered.PPID != 18 {
			t.Errorf("PPIDs %d and %d, want 0 and 18", asked.PPID, answered.PPID)
		}
	})
}

func TestConnCloseDeliversWhatIsQueued(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		client, server := pair(t, cfg)
		check(t, server.Send(noise(7))) // never received, which must not spoil the shutdown
		closed := make(chan error, 1)
		go func() {
			var err error
			for n := range 200 {
				err = errors.Join(err, client.Send(noise(1000+n)))
			}
			closed <- errors.Join(err, client.Close())
		}()
		for n := range 200 {
			expect(t, server, noise(1000+n))
		}
		expectEnd(t, server, io.EOF)
		check(t, <-closed)
		wantError(t, server.Send(noise(1)), io.EOF)
		wantError(t, client.Send(noise(1)), ErrClosed)
		expectEnd(t, client, ErrClosed)
		check(t, errors.Join(client.Close(), server.Close()))
	})
}

func TestConnServe(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		for _, count := range []int{0, 50} {
			client, server := pair(t, cfg)
			for n := range count {
				check(t, client.Send(noise(1+n)))
			}
			check(t, client.Close()) // so all, even the end, has come before Serve
			var sizes []int
			ended := make(chan error)
			server.Serve(func(m Message) { sizes = append(sizes, len(m.Data)) }, func(err error) { ended <- err })
			_, err := within(t, func() (int, error) { return 0, <-ended })
			wantError(t, err, io.EOF)
			if len(sizes) != count || !slices.IsSorted(sizes) {
				t.Errorf("handled messages of the sizes %v, want 1 to %d", sizes, count)
			}
		}
	})
}

func TestConnClosedFromBothEnds(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		for range 20 {
			client, server := pair(t, cfg)
			closed := make(chan error)
			go func() { closed <- client.Close() }()
			check(t, errors.Join(server.Close(), <-closed))
		}
	})
}

func TestConnAbort(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		client, server := pair(t, cfg)
		time.AfterFunc(20*time.Millisecond, client.Abort)
		expectEnd(t, client, ErrClosed)
		expectEnd(t, server, ErrAborted)
		wantError(t, server.Send(noise(1)), ErrAborted)
	})
}

func TestConnStalledReader(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		l := listen(t, new(Stack), cfg)
		good, goodServer := dial(t, cfg, l.Addr()), accept(t, l)
		cfg.DeadPeer = 2 * time.Second
		client, _ := dial(t, cfg, l.Addr()), accept(t, l)
		msg := noise(60000)
		var err error
		for sent := 0; err == nil; sent += len(msg) {
			if sent > 5*MaxMessageSize {
				t.Fatalf("Send has taken %d octets that nobody reads", sent)
			}
			err = client.Send(msg)
			exchange(t, good, goodServer, 100)
		}
		wantError(t, err, ErrStalled)
	})
}

func TestConnAddresses(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		for _, host := range []string{"127.0.0.1", "127.0.0.2", "::1"} {
			if cfg.Transport == Kernel && host == "127.0.0.2" {
				continue // the kernel takes only addresses that an interface lists
			}
			probe, err := net.ListenPacket("udp", net.JoinHostPort(host, "0"))
			if err != nil {
				t.Logf("leaving out %s: %v", host, err)
				continue
			}
			_ = probe.Close()
			cfg.Bind = nil
			l := listen(t, new(Stack), cfg)
			to := l.Addr()
			to.IPs = []netip.Addr{netip.MustParseAddr(host)}
			client, server := dial(t, cfg, to), accept(t, l)
			exchange(t, client, server, 3000)
			if got := client.RemoteAddr(); got.AddrPort() != to.AddrPort() || got.UDPPort != to.UDPPort {
				t.Errorf("dialled %v, reached %v", to, got)
			}
			if got, want := server.RemoteAddr(), client.LocalAddr(); got.Port != want.Port || got.UDPPort != want.UDPPort {
				t.Errorf("the server sees %v, the client is %v", got, want)
			}
			if got := server.LocalAddr(); cfg.Transport != Kernel && got.String() != to.String() {
				t.Errorf("dialled %v, the server answers from %v", to, got)
			}
		}
	})
}

func TestConnTwoPortsOnOneStack(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		var stack Stack
		s1 := listen(t, &stack, cfg)
		cfg.UDPPort = s1.Addr().UDPPort
		sbc := listen(t, &stack, cfg)
		if sbc.Addr().UDPPort != cfg.UDPPort || sbc.Addr().Port == s1.Addr().Port {
			t.Fatalf("listening on %v and %v", s1.Addr(), sbc.Addr())
		}
		enb, enbServer := dial(t, cfg, s1.Addr()), accept(t, s1)
		check(t, s1.Close())
		_, err := s1.Accept()
		wantError(t, err, ErrClosed)
		exchange(t, dial(t, cfg, sbc.Addr()), accept(t, sbc), 10)
		exchange(t, enb, enbServer, 11) // outlives its listener

		_, err = tryDial(t, &stack, cfg, s1.Addr())
		wantError(t, err, ErrRefused, "listens on SCTP port "+strconv.Itoa(int(s1.Addr().Port)))
		again := listen(t, &stack, sameAs(s1, cfg))
		exchange(t, dial(t, cfg, again.Addr()), accept(t, again), 12)
	})
}

func TestConnPortInUse(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		var stack Stack
		l := listen(t, &stack, cfg)
		for _, s := range []*Stack{&stack, new(Stack)} {
			_, err := s.Listen(sameAs(l, cfg))
			wantError(t, err, ErrPortInUse, "127.0.0.1:", "choose another port")
		}
		exchange(t, dial(t, cfg, l.Addr()), accept(t, l), 1)
	})
}

func TestConnFreshSourcePorts(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		var stack Stack
		l := listen(t, &stack, cfg)
		seen := map[uint16]bool{}
		for range 10 {
			c, err := tryDial(t, &stack, cfg, l.Addr())
			check(t, err)
			seen[c.LocalAddr().Port] = true
			check(t, c.Close())
		}
		if len(seen) < 9 { // they are drawn at random
			t.Errorf("10 dials used the ports %v", seen)
		}
	})
}

func TestConnListenerCloseAbortsTheUnaccepted(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		l := listen(t, new(Stack), cfg)
		client := dial(t, cfg, l.Addr())
		check(t, l.Close())
		_, err := within(t, client.Receive)
		// The kernel shuts down, gracefully, what it had not yet handed over.
		if !errors.Is(err, ErrAborted) && (cfg.Transport != Kernel || !errors.Is(err, io.EOF)) {
			t.Errorf("got %v, want an abort", err)
		}
	})
}

func TestConnLimitPerPeer(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		cfg.MaxPerPeer = 1
		l := listen(t, new(Stack), cfg)
		first, firstServer := dial(t, cfg, l.Addr()), accept(t, l)
		second, err := tryDial(t, new(Stack), cfg, l.Addr())
		if err == nil { // the kernel completes the handshake before we can refuse
			expectEnd(t, second, ErrAborted)
		} else {
			wantError(t, err, ErrRefused)
		}
		exchange(t, first, firstServer, 1)
		firstServer.Abort()
		exchange(t, dial(t, cfg, l.Addr()), accept(t, l), 2)
	})
}

func TestConnBadConfig(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		var stack Stack
		l := listen(t, &stack, cfg)
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := stack.Dial(ctx, sameAs(l, cfg), cfg.Bind, l.Addr().Port)
		wantError(t, err, context.Canceled)
		_, err = stack.Dial(t.Context(), cfg, nil, 1)
		wantError(t, err, nil, "give the peer's address")
		_, err = stack.Dial(t.Context(), cfg, []string{"::1"}, 1)
		wantError(t, err, nil, "same IP version")
		_, err = stack.Dial(t.Context(), cfg, []string{"no such name"}, 1) // invalid, so no query leaves
		wantError(t, err, nil, `"no such name"`, "check the name")
		cfg.Bind = []string{"192.0.2.77"}
		_, err = stack.Listen(cfg)
		wantError(t, err, nil, "192.0.2.77", "an address of this host")
		cfg.DeadPeer = time.Millisecond
		_, err = stack.Listen(cfg)
		wantError(t, err, nil, "at least 100ms")
	})
}

func TestChoose(t *testing.T) {
	_, err := Choose("tcp")
	wantError(t, err, nil, `"tcp"`, "auto, kernel, raw or udp")
	var first Transport
	for _, transport := range []Transport{UDP, Raw, Kernel} {
		if got, err := Choose(transport); err != nil {
			wantError(t, err, ErrUnavailable, "use transport")
		} else {
			first = got
		}
	}
	for _, name := range []Transport{"", Auto} {
		if got, err := Choose(name); got != first || err != nil {
			t.Errorf("Choose(%q) = %q, %v; want %q", name, got, err, first)
		}
	}
}

func TestAddrString(t *testing.T) {
	parse := netip.MustParseAddr
	for want, a := range map[string]Addr{
		"10.0.0.1/10.0.1.1:36412":     {IPs: []netip.Addr{parse("10.0.0.1"), parse("10.0.1.1")}, Port: 36412},
		"[::1]:29168 (UDP port 9899)": {[]netip.Addr{parse("::1")}, 29168, 9899},
	} {
		if a.String() != want {
			t.Errorf("got %q, want %q", a, want)
		}
	}
}
