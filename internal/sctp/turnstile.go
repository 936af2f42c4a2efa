package sctp

import (
	"net/netip"
	"sync"
	"time"
)

// SCTP paces each association by itself. When a thousand of them to one host
// each send a packet, nothing holds the burst back, and Linux's default socket
// buffer takes fewer than 200. So associations to one remote socket take turns:
// only so many may wait for an answer at once.
const (
	maxTurns = 64
	// maxTurn ends a turn that gets no answer, lest the silent hold up the rest.
	maxTurn = 50 * time.Millisecond
)

// turnstile has the turns towards one remote socket.
type turnstile struct {
	remote netip.AddrPort
	taken  chan struct{}
	users  int // guarded by socket.mu
}

// turn is one association's use of a turnstile.
type turn struct {
	turnstile *turnstile

	mu     sync.Mutex
	held   bool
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
		t.expiry = time.AfterFunc(maxTurn, t.release)
	default:
		t.expiry.Reset(maxTurn)
	}
	t.held = true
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
