package sctp

import (
	"encoding/binary"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// A watch counts beats, of which the dead-peer time has maxMissedBeats+1, rather
// than time. So a pause of our own is not blamed on the peer.
const (
	// A peer is dead after this many beats without any packet from it.
	maxMissedBeats = 4
	// slowPeerFactor times the dead-peer time is how long a heartbeat may go
	// unanswered while other packets show that the peer is running.
	slowPeerFactor = 6
	maxOwedBeats   = slowPeerFactor * (maxMissedBeats + 1)
	// beatBatch is how many associations get a new heartbeat in one beat.
	beatBatch = 64
)

// watchKey names a peer's socket. The address is not enough: on raw all programs
// of a host have the same, and a peer that restarts keeps its own. So the Initial
// TSN is a part, which [socket.newOffer] keeps constant. Other stacks draw one
// for each association, and each of those gets a watch to itself.
type watchKey struct {
	path       path
	initialTSN uint32
	deadPeer   time.Duration
}

// A watch supervises the associations with one peer (RFC 9260 clause 8.3). A
// packet on any of them shows that the peer lives, so they take turns at
// heartbeats, and an idle fleet costs little more than beatBatch associations.
type watch struct {
	socket *socket
	key    watchKey
	heard  atomic.Bool // since the last beat

	mu      sync.Mutex
	timer   *time.Timer
	members []*association
	next    int    // the member whose turn it is
	missed  int    // beats in a row in which nothing was heard
	emptied uint64 // the link's count at the last beat
}

// watched is an association's part in a watch.
type watched struct {
	watch    atomic.Pointer[watch] // nil until established
	answered atomic.Bool           // since its last heartbeat

	// Guarded by watch.mu.
	index     int // in watch.members
	owedBeats int // since the oldest heartbeat without an answer; 0 if there is none
}

// startWatching puts a under its peer's watch, and reports false if it has ended.
func (s *socket) startWatching(a *association) bool {
	key := watchKey{*a.path.Load(), a.theirs.Load().TSN, a.cfg.DeadPeer}
	s.mu.Lock()
	defer s.mu.Unlock()
	if isClosed(a.ended) {
		return false
	}
	w := s.watches[key]
	if w == nil {
		w = &watch{socket: s, key: key}
		s.watches[key] = w
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer == nil {
		// A random phase keeps the heartbeats to many peers from leaving as one burst.
		w.timer = time.AfterFunc(rand.N(w.interval()), w.beat)
	}
	w.heard.Store(true)
	a.watched.index = len(w.members)
	a.watched.watch.Store(w)
	w.members = append(w.members, a)
	return true
}

// stopWatching undoes startWatching, if that succeeded. A watch ends with its last member.
func (s *socket) stopWatching(a *association) {
	s.mu.Lock()
	defer s.mu.Unlock()
	w := a.watched.watch.Load()
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	last := len(w.members) - 1
	moved := w.members[last]
	moved.watched.index = a.watched.index
	w.members[a.watched.index] = moved
	w.members[last] = nil
	w.members = w.members[:last]
	if last == 0 {
		w.timer.Stop()
		delete(s.watches, w.key)
	}
}

func (w *watch) interval() time.Duration { return w.key.deadPeer / (maxMissedBeats + 1) }

// hear notes a packet from the peer.
func (m *watched) hear() {
	if w := m.watch.Load(); w != nil {
		w.heard.Store(true)
	}
}

func (w *watch) beat() {
	probe, failed := w.review()
	for a, cause := range failed {
		a.abort(cause)
	}
	for _, a := range probe {
		a.sendHeartbeat()
	}
}

// review counts a beat. It returns the members that get a heartbeat, and those that must end.
func (w *watch) review() (probe []*association, failed map[*association]error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.members) == 0 {
		return nil, nil
	}
	w.timer.Reset(w.interval())
	w.countSilence()

	failed = map[*association]error{}
	dead := silentFor(w.key.deadPeer)
	for i, a := range w.members {
		m := &a.watched
		if m.owedBeats > 0 && m.answered.Load() {
			m.owedBeats = 0
		}
		hasTurn := (i+len(w.members)-w.next%len(w.members))%len(w.members) < beatBatch
		switch {
		case w.missed >= maxMissedBeats:
			failed[a] = dead
		case m.owedBeats >= maxOwedBeats:
			failed[a] = silentFor(slowPeerFactor * w.key.deadPeer)
		case a.intake.jammed():
			failed[a] = errOversize
		case m.owedBeats > 0:
			m.owedBeats++
			probe = append(probe, a)
		case hasTurn:
			m.answered.Store(false)
			m.owedBeats = 1
			probe = append(probe, a)
		}
	}
	w.next = (w.next + beatBatch) % len(w.members)
	return probe, failed
}

// countSilence does not count a beat during which we never caught up with our
// own socket: the peer's packets may be waiting there.
func (w *watch) countSilence() {
	link := w.socket.link
	emptied := link.timesEmptied()
	heard := w.heard.Swap(false)
	switch {
	case heard:
		w.missed = 0
	case emptied != w.emptied || !link.hasUnread():
		w.missed++
	}
	w.emptied = emptied
}

// probeAnother follows the news that the peer no longer knows one association.
// It has probably lost the others too, and each that it has leads to the next,
// so a fleet learns of a restart as fast as the peer can answer.
func (m *watched) probeAnother() {
	w := m.watch.Load()
	if w == nil {
		return
	}
	if a := w.takeTurn(); a != nil {
		a.sendHeartbeat()
	}
}

// takeTurn returns the next member, or nil if there is none.
func (w *watch) takeTurn() *association {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.members) == 0 {
		return nil
	}
	i := w.next % len(w.members)
	w.next = i + 1
	return w.members[i]
}

func (a *association) sendHeartbeat() {
	info := binary.BigEndian.AppendUint64(nil, uint64(time.Since(a.created)))
	a.send(wire.Chunk{Type: wire.Heartbeat, Value: wire.TLV(wire.ParamHeartbeatInfo, info)})
}
