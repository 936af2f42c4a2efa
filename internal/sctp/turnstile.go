package sctp

import (
	"net/netip"
	"sync"
	"sync/atomic"
	"time"
)

// SCTP paces each association by itself. When a thousand of them to one host
// each send a packet, nothing holds the burst back, and Linux's default socket
// buffer takes fewer than 200. So associations to one remote socket take turns:
// only so many may wait for an answer at once.
const (
	maxTurns = 64
	// A turn that gets no answer ends, lest the silent hold up the rest. It lasts
	// turnFactor times as long as answers have been taking, within these bounds, so
	// a peer that is merely slow is not given more than it can take.
	shortestTurn = 50 * time.Millisecond
	longestTurn  = time.Second
	turnFactor   = 4
)

// turnstileKey has the listening end's SCTP port, so that SBc-AP never waits
// behind a fleet's S1AP, nor one MME of a host behind another.
type turnstileKey struct {
	remote    netip.AddrPort
	listening uint16
}

func (a *association) turnstileKey() turnstileKey {
	if a.dial != nil {
		return turnstileKey{a.key().remote, a.remotePort}
	}
	return turnstileKey{a.key().remote, a.port.number}
}

// turnstile has the turns towards one remote socket.
type turnstile struct {
	key        turnstileKey
	taken      chan struct{}
	answerTime atomic.Int64 // a moving average, as a time.Duration
	users      int          // guarded by socket.mu
}

func (t *turnstile) turnLength() time.Duration {
	return min(max(turnFactor*time.Duration(t.answerTime.Load()), shortestTurn), longestTurn)
}

// noteAnswer smooths as RFC 9260 clause 6.3.1 does. Of two at once, one may be lost.
func (t *turnstile) noteAnswer(took time.Duration) {
	average := t.answerTime.Load()
	t.answerTime.Store(average + (int64(min(took, longestTurn))-average)/8)
}

// turn is one association's use of a turnstile.
type turn struct {
	turnstile *turnstile

	mu     sync.Mutex
	held   bool
	began  time.Time // zero once answered, which may be after the turn has ended
	expiry *time.Timer
}

// take waits for a turn, unless one is held or cancel is closed.
func (t *turn) take(cancel <-chan struct{}) {
	t.mu.Lock()
	held := t.held
	t.mu.Unlock()
	if held {
		return
	}
	select {
	case t.turnstile.taken <- struct{}{}:
	case <-cancel:
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.held: // Send and Close both waited
		<-t.turnstile.taken
	case t.expiry == nil:
		t.expiry = time.AfterFunc(t.turnstile.turnLength(), t.release)
	default:
		t.expiry.Reset(t.turnstile.turnLength())
	}
	t.held = true
	t.began = time.Now()
}

// answered ends the turn because the peer has answered.
func (t *turn) answered() {
	t.mu.Lock()
	if !t.began.IsZero() {
		t.turnstile.noteAnswer(time.Since(t.began))
		t.began = time.Time{}
	}
	t.mu.Unlock()
	t.release()
}

func (t *turn) release() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.held {
		t.held = false
		t.expiry.Stop()
		<-t.turnstile.taken
	}
}
