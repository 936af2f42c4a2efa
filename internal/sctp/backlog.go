package sctp

import (
	"net/netip"
	"sync"
)

const (
	// backlogSize lets a large fleet join at once, however slow Accept is.
	backlogSize = 4096
	// maxAssociations bounds what one listener holds, from all peers together.
	maxAssociations = 50000
)

// backlog is what the listeners of all transports share: the queue of
// associations not yet accepted, and the limits on their number.
type backlog struct {
	queue      chan Conn
	maxPerPeer int

	mu      sync.Mutex
	closed  bool
	total   int
	perPeer map[netip.Addr]int
}

func newBacklog(cfg Config) *backlog {
	return &backlog{queue: make(chan Conn, backlogSize), maxPerPeer: cfg.MaxPerPeer, perPeer: map[netip.Addr]int{}}
}

func (b *backlog) Accept() (Conn, error) {
	if c, ok := <-b.queue; ok {
		return c, nil
	}
	return nil, ErrClosed
}

func (b *backlog) full() bool { return len(b.queue) == cap(b.queue) }

// admit counts an association from peer, if there is room. leave undoes it.
func (b *backlog) admit(peer netip.Addr) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.total >= maxAssociations || b.perPeer[peer] >= b.maxPerPeer {
		return false
	}
	b.total++
	b.perPeer[peer]++
	return true
}

func (b *backlog) leave(peer netip.Addr) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.total--
	b.perPeer[peer]--
	if b.perPeer[peer] == 0 {
		delete(b.perPeer, peer)
	}
}

// offer queues c for Accept, or aborts it if nobody is going to take it.
func (b *backlog) offer(c Conn) {
	b.mu.Lock()
	ok := !b.closed && !b.full()
	if ok {
		b.queue <- c
	}
	b.mu.Unlock()
	if !ok {
		c.Abort()
	}
}

// close aborts what was never accepted. It must be called only once.
func (b *backlog) close() {
	b.mu.Lock()
	b.closed = true
	close(b.queue)
	b.mu.Unlock()
	for c := range b.queue {
		c.Abort()
	}
}
