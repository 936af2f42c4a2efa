package sctp

import (
	"runtime"
	"sync"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// maxQueuedPackets is more than a window of the largest message. Further ones are dropped.
const maxQueuedPackets = 8192

// outgoing is a packet and its way.
type outgoing struct {
	packet []byte
	to     path
}

// A sendQueue collects the DATA and SACK packets of a socket's associations, so
// that a fleet's leave in few system calls. What is queued when the socket closes is lost.
type sendQueue struct {
	mu       sync.Mutex
	waiting  []outgoing
	flushing bool
}

// sendSoon is send through the queue.
func (s *socket) sendSoon(to path, h wire.Header, chunks ...wire.Chunk) {
	packet := h.Packet(chunks...)
	q := &s.queue
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.waiting) < maxQueuedPackets {
		q.waiting = append(q.waiting, outgoing{packet, to})
	}
	if !q.flushing {
		q.flushing = true
		go s.flush()
	}
}

// flush runs until the queue is empty.
func (s *socket) flush() {
	var batch []outgoing
	for {
		runtime.Gosched() // associations that are ready to run add theirs first
		batch = s.queue.exchange(batch[:0])
		if len(batch) == 0 {
			return
		}
		s.link.writeAll(batch)
	}
}

// exchange returns what waits, and keeps the empty slice for what comes next.
func (q *sendQueue) exchange(empty []outgoing) []outgoing {
	q.mu.Lock()
	defer q.mu.Unlock()
	batch := q.waiting
	q.waiting = empty
	q.flushing = len(batch) > 0
	return batch
}
