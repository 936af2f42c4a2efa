package sctp

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"net/netip"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

func TestPeerOffersFewOrManyStreams(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP))
	for _, streams := range []uint16{1, 65535} {
		p := newPuppet(t, l)
		p.offer.OutStreams, p.offer.InStreams = streams, streams
		agreed := min(streams, maxStreams)
		if answer := p.join(); answer.OutStreams != agreed {
			t.Errorf("offered %d streams, got %d, want %d", streams, answer.OutStreams, agreed)
		}
		c := accept(t, l)
		for stream := range agreed {
			p.send(p.data(whole, stream, 0, noise(9)))
			if msg := expect(t, c, noise(9)); msg.Stream != stream || msg.PPID != 0 {
				t.Errorf("got stream %d, PPID %d; want %d, 0", msg.Stream, msg.PPID, stream)
			}
		}
		check(t, c.Send([]byte("x")))
		if got := p.await(wire.Data).Value[4:]; string(got) != "\x00\x00\x00\x00\x00\x00\x00\x12x" {
			t.Errorf("stream, sequence, PPID and payload are %x", got)
		}
	}
}

func TestInitParameters(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP))
	p := newPuppet(t, l)
	params := wire.AppendTLV(nil, wire.ParamIPv4Address, []byte{127, 0, 0, 9})
	params = wire.AppendTLV(params, wire.ParamIPv6Address, netip.IPv6Loopback().AsSlice())
	params = wire.AppendTLV(params, wire.ParamAddressTypes, []byte{0, 5})
	params = wire.AppendTLV(params, 0x8000, nil)       // skip
	params = wire.AppendTLV(params, 0xc000, nil)       // skip and report
	params = wire.AppendTLV(params, 0x4001, []byte{1}) // stop and report
	params = wire.AppendTLV(params, 0xc002, nil)
	_, answer := p.init(params)
	if want := "\x00\x08\x00\x08\xc0\x00\x00\x04" + "\x00\x08\x00\x09\x40\x01\x00\x05\x01\x00\x00\x00" + "\x00\x07"; !bytes.HasPrefix(answer, []byte(want)) {
		t.Errorf("INIT ACK has the parameters %x, want %x and the cookie", answer, want)
	}
	p.send(cookieEcho(answer), p.data(whole, 0, 0, noise(3)))
	p.await(wire.CookieAck)
	expect(t, accept(t, l), noise(3))

	p = newPuppet(t, l)
	p.offer.InStreams = 0
	p.send(wire.Chunk{Type: wire.Init, Value: p.offer.Append(nil)})
	if !p.await(wire.Abort).HasCause(wire.CauseInvalidParameter) {
		t.Error("the ABORT does not name the invalid parameter")
	}
}

func TestPeerRestarts(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP))
	p := newPuppet(t, l)
	_, early := p.init(nil)
	earlyHeader := p.header
	p.join()
	old := accept(t, l)

	// Neither a late cookie nor a mere INIT may end the association.
	p.write(earlyHeader.Packet(cookieEcho(early)))
	reborn := *p
	reborn.offer.Tag, reborn.offer.TSN = 0xbeef, 1000
	_, params := reborn.init(nil)
	p.send(p.data(whole, 0, 0, noise(1)))
	p.ping()

	for range 2 { // as if the first COOKIE ACK were lost
		reborn.send(cookieEcho(params))
		reborn.await(wire.CookieAck)
	}
	expect(t, old, noise(1))
	expectEnd(t, old, ErrRestarted)
	p.send(p.data(whole, 0, 1, noise(2))) // a straggler with the old tag
	reborn.send(reborn.data(whole, 0, 0, noise(3)))
	expect(t, accept(t, l), noise(3))
	if n := len(l.(*userListener).queue); n != 0 {
		t.Errorf("%d more associations wait", n)
	}
}

func TestBadCookies(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP)).(*userListener)
	p := newPuppet(t, l)
	_, params := p.init(nil)
	good := cookieEcho(params).Value
	for i := range good {
		bad := bytes.Clone(good)
		bad[i] ^= 1
		p.send(wire.Chunk{Type: wire.CookieEcho, Value: bad})
		p.send(wire.Chunk{Type: wire.CookieEcho, Value: good[:i]})
	}
	stale, age := bytes.Clone(good[:cookieBody]), -cookieLife
	binary.BigEndian.PutUint64(stale, uint64(age))
	p.send(wire.Chunk{Type: wire.CookieEcho, Value: append(stale, l.sign(stale, packet{Header: p.header})...)})
	if !p.await(wire.Error).HasCause(wire.CauseStaleCookie) || len(l.queue) != 0 {
		t.Errorf("want a Stale Cookie error and no association; %d wait", len(l.queue))
	}
}

// RFC 9260 clause 8.4.
func TestOutOfTheBlue(t *testing.T) {
	t.Parallel()
	p := newPuppet(t, listen(t, new(Stack), local(UDP)))
	for _, silent := range []wire.Type{wire.Abort, wire.ShutdownComplete, wire.CookieAck, wire.Error} {
		p.header.Tag++
		p.send(wire.Chunk{Type: silent})
	}
	for sent, want := range map[wire.Type]wire.Type{
		wire.Data: wire.Abort, wire.Heartbeat: wire.Abort, wire.Sack: wire.Abort, wire.ShutdownAck: wire.ShutdownComplete,
	} {
		p.header.Tag++
		p.send(wire.Chunk{Type: sent, Value: noise(16)})
		if h, c := p.next(); h != p.header.Reply(p.header.Tag) || c.Type != want || c.Flags != wire.FlagReflected {
			t.Errorf("chunk type %d drew %+v, %+v; want type %d with the tag reflected", sent, h, c, want)
		}
	}
}

func TestOurRestartIsNoticedAtOnce(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		if cfg.Transport == Kernel {
			t.Skip("a kernel does not lose its associations with the process")
		}
		var stack Stack
		l := listen(t, &stack, cfg)
		client := dial(t, cfg, l.Addr())
		crash(accept(t, l))
		check(t, client.Send(noise(1)))
		expectEnd(t, client, ErrAborted)
		exchange(t, dial(t, cfg, l.Addr()), accept(t, l), 2)
	})
}

func TestWrongTagsAndGarbageAreIgnored(t *testing.T) {
	t.Parallel()
	p, c := joinedPuppet(t)
	right := p.header.Tag
	for _, tag := range []uint32{0, right + 1, p.offer.Tag} {
		p.header.Tag = tag
		p.send(wire.Chunk{Type: wire.Abort})
	}
	p.header.Tag = right
	p.send(wire.Chunk{Type: wire.Abort, Flags: wire.FlagReflected})
	abort := p.header.Packet(wire.WithCause(wire.Abort, wire.CauseUserAbort, nil))
	for i := range abort {
		p.write(abort[:i])
		damaged := bytes.Clone(abort)
		damaged[i] ^= 0x10
		p.write(damaged)
		p.write(noise(70 * i))
	}
	p.ping()
	p.send(p.data(whole, 0, 0, noise(1)), wire.Chunk{Type: wire.Abort})
	expect(t, c, noise(1))
	expectEnd(t, c, ErrAborted)
}

// RFC 9260 clause 3.2.
func TestUnknownChunks(t *testing.T) {
	t.Parallel()
	p, c := joinedPuppet(t)
	p.send(wire.Chunk{Type: 0xbf}, wire.Chunk{Type: wire.HeartbeatAck}, p.data(whole, 0, 0, noise(1)))
	expect(t, c, noise(1))
	p.send(wire.Chunk{Type: 0x7f, Value: []byte{9}}, wire.Chunk{Type: wire.Abort})
	if got := p.await(wire.Error).Value; string(got) != "\x00\x06\x00\x09\x7f\x00\x00\x05\x09" {
		t.Errorf("the ERROR has %x", got)
	}
	p.ping()
}

func TestProtocolViolations(t *testing.T) {
	t.Parallel()
	for words, misbehave := range map[string]func(*puppet){
		"no user data": func(p *puppet) { p.send(p.data(whole, 0, 0, nil)) },
		"stream 16":    func(p *puppet) { p.send(p.data(whole, 16, 0, noise(1))) },
		"fragments": func(p *puppet) {
			for sent := 0; sent <= maxFragments; sent += 256 {
				var tiny []wire.Chunk
				for range 256 {
					tiny = append(tiny, p.data(wire.FlagImmediate, 0, 0, []byte{1}))
				}
				p.send(tiny...)
				if sent < maxFragments {
					p.await(wire.Sack)
				}
			}
		},
	} {
		p, c := joinedPuppet(t)
		misbehave(p)
		expectEnd(t, c, ErrProtocol, words)
		if !p.await(wire.Abort).HasCause(wire.CauseProtocolViolation) {
			t.Errorf("%s: the ABORT does not name a protocol violation", words)
		}
	}
}

func TestLostShutdownCompleteIsStillOrderly(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP))
	p := newPuppet(t, l)
	firstTSN := p.join().TSN
	c := accept(t, l)
	p.send(wire.Chunk{Type: wire.Shutdown, Value: binary.BigEndian.AppendUint32(nil, firstTSN-1)})
	p.await(wire.ShutdownAck)
	p.send(wire.Chunk{Type: wire.Abort}) // as from a peer that has already forgotten us
	expectEnd(t, c, io.EOF)
}

func TestChunksOfJumboSize(t *testing.T) {
	t.Parallel()
	p, c := joinedPuppet(t)
	msg := noise(100000)
	chunks := []wire.Chunk{
		p.data(wire.FlagBegin, 0, 0, msg[:maxPayload+1]),
		p.data(0, 0, 0, msg[maxPayload+1:][:maxPayload]),
		p.data(0, 0, 0, msg[2*maxPayload+1:80000]),
		p.data(wire.FlagEnd, 0, 0, msg[80000:]),
	}
	p.send(chunks[3])
	p.send(chunks[3])
	p.send(chunks[0], chunks[1])
	p.send(chunks[2])
	expect(t, c, msg)
	p.send(chunks[2])
	p.send(p.data(whole, 0, 1, noise(9000)))
	expect(t, c, noise(9000))
	for ack := (wire.Ack{}); ack.CumulativeTSN != p.offer.TSN-1; {
		ack, _ = wire.ParseAck(p.await(wire.Sack).Value)
	}
	in := &c.(*association).intake
	in.mu.Lock()
	defer in.mu.Unlock()
	if len(in.tails) != 0 {
		t.Errorf("%d tails are left", len(in.tails))
	}
}

func TestOversizeMessage(t *testing.T) {
	t.Parallel()
	cfg := local(UDP)
	cfg.DeadPeer = 2 * time.Second
	for _, n := range []int{MaxMessageSize + 1, 2 * MaxMessageSize} { // completes; fills the window
		client, server := pair(t, cfg)
		sender := client.(*association)
		sender.engine.SetMaxMessageSize(uint32(n))
		_, err := sender.sendStream(0).Write(make([]byte, n))
		check(t, err)
		expectEnd(t, server, ErrMessageSize, "4194304")
		expectEnd(t, client, ErrAborted)
	}
}

// More than 32,768 small messages fit the window, and would wrap the sequence number.
func TestSlowReaderLosesNothing(t *testing.T) {
	t.Parallel()
	client, server := pair(t, local(UDP))
	const count = 35000
	sent := make(chan error, 1)
	go func() {
		var err error
		for i := uint16(0); i < count && err == nil; i++ {
			err = client.Send(append(binary.BigEndian.AppendUint16(nil, i), "as short as an S1AP answer"...))
		}
		sent <- err
	}()
	time.Sleep(500 * time.Millisecond)
	_, err := within(t, func() (int, error) {
		for i := range uint16(count) {
			if msg, err := server.Receive(); err != nil || binary.BigEndian.Uint16(msg.Data) != i {
				t.Errorf("message %d is %x", i, msg.Data)
				return 0, err
			}
		}
		return 0, <-sent
	})
	check(t, err)
}

// It measures the heap, so it does not run in parallel.
func TestHalfOpenFloodKeepsNothing(t *testing.T) {
	l := listen(t, new(Stack), local(UDP))
	client, server := dial(t, local(UDP), l.Addr()), accept(t, l)
	p := newPuppet(t, l)
	before := liveMemory()
	const count = 10000
	for i := range uint16(count) {
		p.header.Source = i + 1
		p.init(nil)
		if i%500 == 0 {
			exchange(t, client, server, 100)
		}
	}
	if grown := liveMemory() - before; grown > 32*count {
		t.Errorf("%d INITs left %d octets behind", count, grown)
	}
	exchange(t, dial(t, local(UDP), l.Addr()), accept(t, l), 100)
}

func TestLossyPath(t *testing.T) {
	t.Parallel()
	l := listen(t, new(Stack), local(UDP))
	random, seen := rand.New(rand.NewPCG(1, 2)), map[byte]bool{}
	to := relay(t, l, func(packet []byte) bool { // loses the first of each chunk type, and 3 %
		repeated := seen[packet[wire.HeaderSize]]
		seen[packet[wire.HeaderSize]] = true
		return repeated && random.IntN(100) >= 3
	})
	exchange(t, dial(t, local(UDP), to), accept(t, l), 40000)
}

func TestHeartbeats(t *testing.T) {
	t.Parallel()
	cfg := local(UDP)
	cfg.DeadPeer = time.Second
	l := listen(t, new(Stack), cfg)
	var cut atomic.Bool
	client, server := dial(t, cfg, relay(t, l, func([]byte) bool { return !cut.Load() })), accept(t, l)
	time.Sleep(2 * cfg.DeadPeer)
	exchange(t, client, server, 1)
	cut.Store(true)
	check(t, client.Send(noise(1)))
	if err := client.Close(); err == nil {
		t.Error("Close hides that a message was lost")
	}
	expectEnd(t, server, ErrPeerDead, "1s")
}

func TestPeerMovesToAnotherUDPPort(t *testing.T) {
	t.Parallel()
	p, c := joinedPuppet(t)
	p.conn, _ = udpSocket(t)
	p.ping()
	check(t, c.Send(noise(1)))
	p.await(wire.Data)
}

func TestDialTriesEachAddress(t *testing.T) {
	t.Parallel()
	cfg := local(UDP)
	l := listen(t, new(Stack), cfg)
	to := l.Addr()
	to.IPs = slices.Insert(slices.Clone(to.IPs), 0, netip.MustParseAddr("127.0.0.3"))
	client := dial(t, cfg, to)
	exchange(t, client, accept(t, l), 1)
	if got := client.RemoteAddr().String(); got != l.Addr().String() {
		t.Errorf("reached %s, want %v", got, l.Addr())
	}
}

func TestDialFailures(t *testing.T) {
	t.Parallel()
	var stack Stack
	cfg := local(UDP)
	_, silent := udpSocket(t)
	cfg.UDPPort = silent.UDPPort
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err := stack.Dial(ctx, cfg, cfg.Bind, PortS1AP)
	wantError(t, err, context.DeadlineExceeded)
	if runtime.GOOS == "linux" {
		silent := silent
		silent.IPs = []netip.Addr{netip.MustParseAddr("127.0.0.3")} // where its port is closed
		_, err = tryDial(t, &stack, cfg, silent)
		wantError(t, err, ErrUnreachable, "ICMP port unreachable", "kernel or raw")
	}
	cfg.DeadPeer = MinDeadPeer
	_, err = tryDial(t, &stack, cfg, silent)
	wantError(t, err, ErrUnreachable, "no answer in 100ms", "auto can pick udp on one host and real SCTP on another")
	if len(stack.sockets) != 0 {
		t.Errorf("%d sockets are left open", len(stack.sockets))
	}
}

func TestClosedUDPPortEndsTheAssociation(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux reports the ICMP error")
	}
	t.Parallel()
	p, c := joinedPuppet(t)
	check(t, p.conn.Close())
	check(t, c.Send(noise(1)))
	expectEnd(t, c, ErrPeerDead, "UDP port is closed")
}
