package sctp

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"io"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	pion "github.com/pion/sctp"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

const (
	// receiveWindow must hold a whole message: pion delivers no parts.
	receiveWindow = MaxMessageSize + 64<<10
	// sendBuffer is how much may be unacknowledged before Send waits.
	sendBuffer = 256 << 10
)

// association is a Conn on raw or udp. pion/sctp does the data transfer:
// fragments, acknowledgements, retransmission, congestion control and shutdown.
// The handshake, tags, heartbeats and aborts are done here.
type association struct {
	*mailbox
	cfg        Config
	port       *port
	remotePort uint16
	created    time.Time
	ours       wire.Offer
	theirs     atomic.Pointer[wire.Offer] // nil before the INIT ACK
	path       atomic.Pointer[path]
	dial       *dialing // nil if accepted
	onEnd      func()
	pipe       *pipe
	intake     intake
	turn       turn
	watched    watched

	established atomic.Bool // publishes the next two
	engine      *pion.Association
	streams     [maxStreams]*pion.Stream // that have been sent on; guarded by sending

	ending  sync.Mutex // makes a second end wait for the first
	sending sync.Mutex
	drained chan struct{}

	allAcked atomic.Bool // a shutdown has come so far that all data is acknowledged
}

// newOffer draws a tag and an Initial TSN that a stranger cannot guess (RFC 9260
// clause 5.3.1). The TSN is the same in all offers to one remote socket, which
// tells a peer like us that these associations live and die together: see watchKey.
func (s *socket) newOffer(to netip.AddrPort) wire.Offer {
	var tag [4]byte
	_, _ = rand.Read(tag[:]) // never fails
	return wire.Offer{
		Tag: max(binary.BigEndian.Uint32(tag[:]), 1), TSN: uint32(maphash.Comparable(s.tsnSeed, to)),
		Window: receiveWindow, OutStreams: maxStreams, InStreams: maxStreams,
	}
}

func newAssociation(cfg Config, port *port, to path, remotePort uint16, ours wire.Offer) *association {
	a := &association{
		mailbox: newMailbox(), cfg: cfg, port: port, remotePort: remotePort, created: time.Now(), ours: ours,
		drained: make(chan struct{}, 1),
	}
	a.path.Store(&to)
	a.pipe = &pipe{a: a, ready: make(chan struct{}, 1)}
	return a
}

// establish starts the data transfer, and reports whether the association lives.
func (a *association) establish() bool {
	theirs := *a.theirs.Load()
	a.intake.start(theirs.TSN)
	var err error
	a.engine, err = startEngine(a.pipe, a.ours, theirs)
	if err == nil {
		_, err = a.openStream(0)
	}
	if err != nil {
		a.abort(violation(err.Error()))
		return false
	}
	a.established.Store(true)
	return a.port.socket.startWatching(a)
}

// receive takes a packet whose tag is right, on the socket's goroutine.
func (a *association) receive(p packet) {
	// RFC 6951 clause 5.4: follow a NAT that moves the peer to another UDP port.
	if to := *a.path.Load(); p.from.remote != to.remote && p.from.remote.Addr() == to.remote.Addr() {
		a.port.socket.reroute(a, path{to.local, p.from.remote})
	}
	a.watched.hear()
	transfer := make([]wire.Chunk, 0, 4) // for pion
	var reported bool
	defer func() { a.pipe.push(transfer) }()
	for _, c := range p.chunks {
		if !a.established.Load() {
			a.dial.receive(a, c, p.from)
			continue
		}
		switch c.Type {
		case wire.Data:
			if c, ok := a.admit(c); ok {
				transfer = append(transfer, c)
			}
		case wire.Sack, wire.ShutdownAck, wire.ShutdownComplete:
			a.watched.answered.Store(true)
			a.turn.answered()
			transfer = append(transfer, c)
		case wire.Shutdown:
			transfer = append(transfer, c)
		case wire.HeartbeatAck:
			a.watched.answered.Store(true)
		case wire.Heartbeat: // answered where it came from: the peer is probing that path
			a.port.socket.send(p.from, a.header(), wire.Chunk{Type: wire.HeartbeatAck, Value: c.Value})
		case wire.CookieEcho: // the first, or our answer was lost (clause 5.2.4 D)
			a.send(wire.Chunk{Type: wire.CookieAck})
		case wire.Abort:
			a.pipe.push(transfer)
			transfer = nil
			a.end(ErrAborted)
			if isReflected(c) {
				a.watched.probeAnother()
			}
			return
		case wire.InitAck, wire.CookieAck, wire.Error: // late duplicates, and advice
		default: // clause 3.2
			if c.Type.Report() && !reported && len(c.Value) < maxReported {
				reported = true
				quoted := wire.TLV(uint16(c.Type)<<8|uint16(c.Flags), c.Value)
				a.send(wire.WithCause(wire.Error, wire.CauseUnrecognizedChunk, quoted))
			}
			if !c.Type.Skip() {
				return
			}
		}
	}
}

func (a *association) Streams() int { return int(min(a.ours.OutStreams, a.theirs.Load().InStreams)) }

func (a *association) Send(msg []byte) error { return a.SendOn(0, msg) }

// sendStream returns nil once the association is shutting down. Each stream has a send buffer of its own.
func (a *association) sendStream(id uint16) *pion.Stream {
	if a.streams[id] == nil {
		s, err := a.engine.OpenStream(id, 0)
		if err != nil {
			return nil
		}
		s.SetBufferedAmountLowThreshold(sendBuffer)
		s.OnBufferedAmountLow(func() { nudge(a.drained) })
		a.streams[id] = s
	}
	return a.streams[id]
}

func (a *association) SendOn(id uint16, msg []byte) error {
	a.sending.Lock()
	defer a.sending.Unlock()
	if err := cmp.Or(a.sendable(msg), checkStream(id, a.Streams())); err != nil {
		return err
	}
	stream := a.sendStream(id)
	if stream == nil {
		return cmp.Or(a.sendable(msg), io.EOF)
	}
	for queued := stream.BufferedAmount(); queued > sendBuffer; queued = stream.BufferedAmount() {
		select {
		case <-a.drained:
		case <-a.ended:
		case <-a.abandoned:
		case <-time.After(a.cfg.DeadPeer):
			if stream.BufferedAmount() == queued {
				a.abort(stalledFor(a.cfg.DeadPeer))
			}
		}
		if err := a.sendable(msg); err != nil {
			return err
		}
	}
	a.turn.take(a.ended)
	if _, err := stream.WriteSCTP(msg, pion.PayloadProtocolIdentifier(a.cfg.PPID)); err != nil {
		if err := a.sendable(msg); err != nil {
			return err
		}
		return io.EOF // the peer has begun to shut down
	}
	return nil
}

func (a *association) Close() error {
	a.abandon()
	if isClosed(a.ended) {
		a.end(ErrClosed) // waits for the ports to be free
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), a.cfg.DeadPeer)
	defer cancel()
	a.turn.take(ctx.Done())
	_ = a.engine.Shutdown(ctx) // fails at once if the peer began first
	select {
	case <-a.ended:
	case <-ctx.Done():
	}
	a.abort(stalledFor(a.cfg.DeadPeer))
	return a.closeError()
}

func (a *association) Abort() {
	a.abandon()
	a.abort(ErrClosed)
}

// abort tells the peer why, and ends the association.
func (a *association) abort(cause error) {
	switch {
	case a.theirs.Load() == nil:
		a.end(cause)
	case errors.Is(cause, ErrProtocol):
		a.end(cause, wire.WithCause(wire.Abort, wire.CauseProtocolViolation, []byte(cause.Error())))
	default:
		a.end(cause, wire.WithCause(wire.Abort, wire.CauseUserAbort, nil))
	}
}

// end stops the association, with a last word to the peer if given. pion's
// goroutines leave when they find the pipe closed.
func (a *association) end(cause error, last ...wire.Chunk) {
	a.ending.Lock()
	defer a.ending.Unlock()
	if a.allAcked.Load() {
		cause = io.EOF // nothing is lost, whatever became of the last packets
	}
	if !a.finish(cause) {
		return
	}
	if len(last) > 0 {
		a.port.socket.send(*a.path.Load(), a.header(), last...)
	}
	a.port.socket.stopWatching(a)
	a.turn.release()
	a.port.socket.remove(a)
	if a.onEnd != nil {
		a.onEnd()
	}
}

func (a *association) send(chunks ...wire.Chunk) {
	if !isClosed(a.ended) {
		a.port.socket.send(*a.path.Load(), a.header(), chunks...)
	}
}

func (a *association) sendSoon(chunks ...wire.Chunk) {
	if !isClosed(a.ended) {
		a.port.socket.sendSoon(*a.path.Load(), a.header(), chunks...)
	}
}

// header is that of a packet to the peer. Its tag is 0 for the INIT.
func (a *association) header() wire.Header {
	h := wire.Header{Source: a.port.number, Destination: a.remotePort}
	if theirs := a.theirs.Load(); theirs != nil {
		h.Tag = theirs.Tag
	}
	return h
}

func (a *association) isPeerTag(tag uint32) bool { return tag != 0 && tag == a.header().Tag }

func (a *association) key() peerKey {
	return peerKey{a.path.Load().remote, a.port.number, a.remotePort}
}

func (a *association) Transport() Transport { return a.cfg.Transport }

func (a *association) LocalAddr() Addr {
	return Addr{[]netip.Addr{a.path.Load().local}, a.port.number, a.port.socket.udpPort}
}

func (a *association) RemoteAddr() Addr {
	remote := a.path.Load().remote
	return Addr{[]netip.Addr{remote.Addr()}, a.remotePort, remote.Port()}
}
