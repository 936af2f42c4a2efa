package sctp

import (
	"bytes"
	"errors"
	"net/netip"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

const beat = DefaultDeadPeer / (maxMissedBeats + 1)

// A watchedPeer is a link, in fake time, behind which a peer has many associations.
type watchedPeer struct {
	fakeLink
	socket *socket
	from   path
	ours   []*association // the peer's port is the index plus 1

	heartbeats map[uint16]int // by the peer's port
	answer     func(port uint16) (wire.Chunk, bool)
	unread     bool
	answering  sync.WaitGroup
}

func acknowledge(uint16) (wire.Chunk, bool) { return wire.Chunk{Type: wire.HeartbeatAck}, true }
func ignore(uint16) (wire.Chunk, bool)      { return wire.Chunk{}, false }

// withWatchedPeer gives the peer an association for each Initial TSN.
func withWatchedPeer(t *testing.T, initialTSNs []uint32, test func(*testing.T, *watchedPeer)) {
	synctest.Test(t, func(t *testing.T) {
		cfg, _ := Config{Transport: UDP}.complete()
		home := netip.MustParseAddr("127.0.0.1")
		p := &watchedPeer{from: path{home, netip.AddrPortFrom(home, 1)}, heartbeats: map[uint16]int{}, answer: acknowledge}
		p.socket = newSocket(new(Stack), socketID{UDP, netip.AddrPortFrom(home, 0)})
		p.socket.link = p
		port, err := p.socket.claim(PortS1AP, nil)
		check(t, err)
		for i, tsn := range initialTSNs {
			a := newAssociation(cfg, port, p.from, uint16(i+1), p.socket.newOffer(p.from.remote))
			a.theirs.Store(&wire.Offer{Tag: uint32(i + 1), Window: 1500, OutStreams: 1, InStreams: 1, TSN: tsn})
			if !p.socket.add(a) || !a.establish() {
				t.Fatal("no association")
			}
			defer a.Abort()
			p.change(func() { p.ours = append(p.ours, a) })
		}
		test(t, p)
		p.answering.Wait()
	})
}

func (p *watchedPeer) write(b []byte, _ path) error {
	h, chunks, _ := wire.Parse(bytes.Clone(b), nil)
	if chunks[0].Type != wire.Heartbeat {
		return nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.heartbeats[h.Destination]++
	if c, ok := p.answer(h.Destination); ok {
		p.answering.Go(func() { p.send(h.Destination, c) })
	}
	return nil
}

func (p *watchedPeer) hasUnread() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.unread
}

func (p *watchedPeer) send(port uint16, c wire.Chunk) {
	tag := p.ours[port-1].ours.Tag
	if isReflected(c) {
		tag = uint32(port)
	}
	p.socket.route(wire.Header{Source: port, Destination: PortS1AP, Tag: tag}.Packet(c), p.from, nil)
}

func (p *watchedPeer) change(f func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	f()
}

// after lets time pass, and checks how many associations have ended, all for one cause.
func (p *watchedPeer) after(t *testing.T, d time.Duration, want int, cause error) {
	t.Helper()
	time.Sleep(d)
	synctest.Wait()
	ended := 0
	for _, a := range p.ours {
		if err := a.err(); errors.Is(err, cause) {
			ended++
		} else if err != nil {
			t.Fatalf("an association ended with %v", err)
		}
	}
	if ended != want {
		t.Fatalf("%d associations have ended, want %d", ended, want)
	}
}

func oneSocket() []uint32 { return make([]uint32, 3*beatBatch) }

func TestAFleetTakesTurnsAtHeartbeats(t *testing.T) {
	withWatchedPeer(t, oneSocket(), func(t *testing.T, p *watchedPeer) {
		p.after(t, 30*beat, 0, ErrPeerDead)
		for port := range uint16(len(p.ours)) {
			if n := p.heartbeats[port+1]; n != 10 {
				t.Fatalf("port %d got %d heartbeats in 30 beats, want 10", port+1, n)
			}
		}
	})
}

func TestASilentFleetEndsWithinTheDeadPeerTime(t *testing.T) {
	withWatchedPeer(t, oneSocket(), func(t *testing.T, p *watchedPeer) {
		p.after(t, 2*beat, 0, ErrPeerDead)
		p.change(func() { p.answer = ignore })
		p.after(t, DefaultDeadPeer-beat, 0, ErrPeerDead)
		p.after(t, beat, len(p.ours), ErrPeerDead)
	})
}

func TestOneProgramDoesNotVouchForAnotherAtItsAddress(t *testing.T) {
	withWatchedPeer(t, []uint32{1, 2, 2}, func(t *testing.T, p *watchedPeer) {
		p.change(func() {
			p.answer = func(port uint16) (wire.Chunk, bool) { return wire.Chunk{Type: wire.HeartbeatAck}, port != 1 }
		})
		p.after(t, DefaultDeadPeer, 1, ErrPeerDead)
	})
}

func TestAPeerThatIsHeardGetsLongerToAnswer(t *testing.T) {
	withWatchedPeer(t, []uint32{1}, func(t *testing.T, p *watchedPeer) {
		p.change(func() { p.answer = ignore })
		for range maxOwedBeats {
			p.send(1, wire.Chunk{Type: wire.Heartbeat})
			p.after(t, beat, 0, ErrPeerDead)
		}
		p.after(t, beat, 1, ErrPeerDead)
		wantError(t, p.ours[0].err(), ErrPeerDead, "30s")
	})
}

func TestOurOwnBacklogIsNotBlamedOnThePeer(t *testing.T) {
	withWatchedPeer(t, []uint32{1}, func(t *testing.T, p *watchedPeer) {
		p.change(func() { p.answer, p.unread = ignore, true })
		p.after(t, 3*DefaultDeadPeer, 0, ErrPeerDead)
		p.change(func() { p.unread = false })
		p.after(t, DefaultDeadPeer, 1, ErrPeerDead)
	})
}

func TestAFleetLearnsOfARestartInOneBeat(t *testing.T) {
	withWatchedPeer(t, oneSocket(), func(t *testing.T, p *watchedPeer) {
		p.change(func() {
			p.answer = func(uint16) (wire.Chunk, bool) { return wire.Chunk{Type: wire.Abort, Flags: wire.FlagReflected}, true }
		})
		p.after(t, beat, len(p.ours), ErrAborted)
	})
}

func TestAssociationsOfOneSocketShareAWatch(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		if cfg.Transport == Kernel {
			t.Skip("the kernel sends its own heartbeats")
		}
		l := listen(t, new(Stack), cfg)
		var fleet, other Stack
		var dialled, accepted []*watch
		for _, s := range []*Stack{&fleet, &fleet, &other} {
			c, err := tryDial(t, s, cfg, l.Addr())
			check(t, err)
			dialled = append(dialled, c.(*association).watched.watch.Load())
			accepted = append(accepted, accept(t, l).(*association).watched.watch.Load())
		}
		for _, w := range [][]*watch{dialled, accepted} {
			if w[0] != w[1] || w[0] == w[2] {
				t.Errorf("the watches are %v, want only the first two the same", w)
			}
		}
	})
}

func TestTurnsLastLongerWhileAnswersAreSlow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		gate := &turnstile{taken: make(chan struct{}, maxTurns)}
		one := turn{turnstile: gate}
		heldAfter := func(d time.Duration) bool {
			one.take(nil)
			defer one.answered()
			time.Sleep(d)
			synctest.Wait()
			return len(gate.taken) == 1
		}
		const slow = 4 * shortestTurn
		if heldAfter(slow) {
			t.Error("the first turn did not end")
		}
		for range 5 {
			heldAfter(slow)
		}
		if !heldAfter(slow) {
			t.Error("a slow peer's turn still ends before its answer")
		}
		for range 30 {
			heldAfter(time.Millisecond)
		}
		if heldAfter(slow) {
			t.Error("turns stay long after the peer has become quick")
		}
	})
}

func TestUnansweredDialsSlowTheNextOnes(t *testing.T) {
	t.Parallel()
	var stack Stack
	cfg := local(UDP)
	l := listen(t, new(Stack), cfg)
	var cut atomic.Bool
	to := relay(t, l, func([]byte) bool { return !cut.Load() })
	c, err := tryDial(t, &stack, cfg, to)
	check(t, err)
	gate := c.(*association).turn.turnstile
	gate.answerTime.Store(0)
	cut.Store(true)
	cfg.DeadPeer = MinDeadPeer
	_, err = tryDial(t, &stack, cfg, to)
	wantError(t, err, ErrUnreachable)
	if got := gate.turnLength(); got < longestTurn/2 {
		t.Errorf("a turn lasts %v", got)
	}
}
