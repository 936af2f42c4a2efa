package sctp

import (
	"bytes"
	"context"
	"errors"
	"net/netip"
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// The handshake is repeated sooner than RTO.Initial would have it, so that a
// fleet whose burst of INITs overflowed a buffer is not kept waiting.
const (
	firstRetry = 200 * time.Millisecond
	lastRetry  = time.Second
)

// dialing is a handshake in progress on raw or udp (RFC 9260 clause 5.1). Each
// of the peer's addresses has a candidate association. INITs go to one more of
// them each round, but only the first to answer gets its cookie back, so the
// peer sees one association.
type dialing struct {
	events     chan dialEvent
	candidates []*association
	cookie     []byte
}

// dialEvent is an INIT ACK (cookie), a failure (err), or else a COOKIE ACK.
type dialEvent struct {
	a      *association
	theirs wire.Offer
	cookie []byte
	from   path
	err    error
}

func (s *Stack) dialUser(ctx context.Context, cfg Config, local []netip.Addr, peer Addr) (Conn, error) {
	d := &dialing{events: make(chan dialEvent, 4*len(peer.IPs))}
	var failure error
	for _, ip := range peer.IPs {
		source := sourceFor(ip, local)
		port, err := s.sourcePort(socketID{cfg.Transport, netip.AddrPortFrom(source, 0)}, cfg.Port, peer)
		if err != nil {
			failure = err
			continue
		}
		remote := netip.AddrPortFrom(ip, peer.UDPPort)
		a := newAssociation(cfg, port, path{source, remote}, peer.Port, port.socket.newOffer(remote))
		a.dial = d
		for !port.socket.add(a) {
			a.ours = port.socket.newOffer(remote)
		}
		port.leave()
		d.candidates = append(d.candidates, a)
	}
	if len(d.candidates) == 0 {
		return nil, failure
	}
	if err := d.run(ctx, cfg, peer); err != nil {
		for _, a := range d.candidates {
			a.Abort()
		}
		return nil, err
	}
	return d.candidates[0], nil
}

// forListeners reports whether a dial must leave a port alone. S1AP's lies among
// the ephemeral ones, and a fleet that redials while its MME restarts on the
// same host would soon take it.
func forListeners(number uint16, peer Addr) bool {
	return number == PortS1AP || number == PortSBcAP || number == peer.Port
}

func (s *Stack) sourcePort(id socketID, number uint16, peer Addr) (*port, error) {
	for {
		p, err := s.openPort(id, number, nil)
		if err != nil || number != 0 || !forListeners(p.number, peer) {
			return p, err
		}
		defer p.leave() // after the next try, which must get another
	}
}

// run leaves one established candidate, or fails.
func (d *dialing) run(ctx context.Context, cfg Config, peer Addr) error {
	d.candidates[0].turn.take(ctx.Done())
	defer d.candidates[0].turn.release()
	deadline := time.NewTimer(cfg.DeadPeer)
	retry := time.NewTimer(0)
	defer deadline.Stop()
	defer retry.Stop()
	var failure error
	for round, wait := 0, firstRetry; len(d.candidates) > 0; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-deadline.C:
			// The peer may be swamped by a fleet's dials, so the next ones come more slowly.
			d.candidates[0].turn.turnstile.noteAnswer(longestTurn)
			return noAnswer(cfg.Transport, peer, cfg.DeadPeer)
		case <-retry.C:
			round++
			d.transmit(round)
			retry.Reset(wait)
			wait = min(2*wait, lastRetry)
		case e := <-d.events:
			switch {
			case !slices.Contains(d.candidates, e.a):
			case e.err != nil:
				if !errors.Is(failure, ErrRefused) { // a refusal says the most
					failure = e.err
				}
				d.drop(func(a *association) bool { return a == e.a })
				retry.Reset(0)
			case e.cookie == nil:
				e.a.turn.answered()
				return nil
			case d.cookie == nil:
				d.drop(func(a *association) bool { return a != e.a })
				d.cookie = e.cookie
				wait = firstRetry
				e.a.port.socket.reroute(e.a, path{e.from.local, e.a.path.Load().remote})
				e.a.theirs.Store(&e.theirs)
				retry.Reset(0)
			}
		}
	}
	return failure
}

func (d *dialing) drop(unwanted func(*association) bool) {
	d.candidates = slices.DeleteFunc(d.candidates, func(a *association) bool {
		if !unwanted(a) {
			return false
		}
		a.Abort()
		return true
	})
}

func (d *dialing) transmit(round int) {
	for _, a := range d.candidates[:min(round, len(d.candidates))] {
		c := wire.Chunk{Type: wire.CookieEcho, Value: d.cookie}
		if d.cookie == nil {
			c = wire.Chunk{Type: wire.Init, Value: a.ours.Append(nil)}
		}
		err := a.port.socket.link.write(a.header().Packet(c), *a.path.Load())
		if isRouteError(err) {
			d.fail(a, unreachable(a.cfg.Transport, a.RemoteAddr(), rootCause(err).Error()))
		}
	}
}

// receive takes a chunk for a candidate, on the socket's goroutine. It starts
// the association there and then, since DATA may follow in the same packet.
func (d *dialing) receive(a *association, c wire.Chunk, from path) {
	switch c.Type {
	case wire.Abort:
		d.fail(a, refused(a.RemoteAddr()))
	case wire.InitAck:
		theirs, params, _ := wire.ParseOffer(c.Value)
		for kind, cookie := range wire.TLVs(params) {
			if kind == wire.ParamStateCookie && len(cookie) > 0 && theirs.Valid() {
				d.post(dialEvent{a: a, theirs: theirs, cookie: bytes.Clone(cookie), from: from})
				return
			}
		}
		d.fail(a, violation("its INIT ACK lacks a mandatory field"))
	case wire.CookieAck:
		if a.theirs.Load() != nil && a.establish() {
			d.post(dialEvent{a: a})
		}
	}
}

func (d *dialing) fail(a *association, err error) { d.post(dialEvent{a: a, err: err}) }

// post never waits. Only a flood of duplicates fills the queue, and the
// deadline covers that.
func (d *dialing) post(e dialEvent) {
	select {
	case d.events <- e:
	default:
	}
}
