package sctp

import (
	"slices"
	"syscall"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// packet is a received packet that has passed its checksum. It is valid only
// while it is being routed.
type packet struct {
	wire.Header
	chunks []wire.Chunk // never empty
	from   path
}

func (p packet) has(t wire.Type) bool {
	return slices.ContainsFunc(p.chunks, func(c wire.Chunk) bool { return c.Type == t })
}

// serve is the socket's one reading goroutine. Nothing that it calls waits for
// a peer or for the owner of an association.
func (s *socket) serve() {
	var scratch []wire.Chunk
	s.link.serve(func(b []byte, from path) { scratch = s.route(b, from, scratch[:0]) })
}

// route passes a packet to whom it concerns, and returns scratch for reuse.
func (s *socket) route(b []byte, from path, scratch []wire.Chunk) []wire.Chunk {
	h, _ := wire.ParseHeader(b)
	s.mu.Lock()
	port := s.ports[h.Destination]
	var listener *userListener
	if port != nil {
		listener = port.listener
	}
	// The tag finds the association, so a multihomed peer may use any address.
	tagged := s.byTag[h.Tag]
	known := s.byPeer[peerKey{from.remote, h.Destination, h.Source}]
	s.mu.Unlock()
	if port == nil && s.id.transport == Raw {
		return scratch // a raw socket also sees the packets of other programs
	}
	h, chunks, err := wire.Parse(b, scratch)
	if err != nil || from.local.IsMulticast() || from.remote.Addr().IsMulticast() {
		return chunks
	}
	p := packet{h, chunks, from}
	switch first := chunks[0]; {
	case p.has(wire.Init):
		if h.Tag == 0 && len(chunks) == 1 { // RFC 9260 clause 8.5.1 A
			s.answerInit(p, listener)
		}
	case isReflected(first):
		if known != nil && known.isPeerTag(h.Tag) { // 8.5.1 B and C
			p.chunks = chunks[:1]
			known.receive(p)
		}
	case tagged != nil && tagged.port == port && tagged.remotePort == h.Source:
		tagged.receive(p)
	case first.Type == wire.CookieEcho && listener != nil:
		listener.receiveCookie(p, port, known)
	case known == nil: // else the tag is wrong, and 8.5 has the packet discarded
		s.answerStray(p)
	}
	return chunks
}

func isReflected(c wire.Chunk) bool {
	return (c.Type == wire.Abort || c.Type == wire.ShutdownComplete) && c.Flags&wire.FlagReflected != 0
}

func (s *socket) answerInit(p packet, l *userListener) {
	theirs, params, ok := wire.ParseOffer(p.chunks[0].Value)
	switch {
	case !ok || theirs.Tag == 0:
	case l == nil:
		s.send(p.from, p.Reply(theirs.Tag), wire.Chunk{Type: wire.Abort})
	default:
		s.send(p.from, p.Reply(theirs.Tag), l.answerInit(p, s.newOffer(p.from.remote), theirs, params))
	}
}

// answerStray handles a packet "out of the blue" (RFC 9260 clause 8.4). The ABORT
// is how a peer learns at once that we have restarted.
func (s *socket) answerStray(p packet) {
	switch {
	case p.Tag == 0, p.has(wire.Abort):
	case p.has(wire.ShutdownAck):
		s.send(p.from, p.Reply(p.Tag), wire.Chunk{Type: wire.ShutdownComplete, Flags: wire.FlagReflected})
	case p.has(wire.ShutdownComplete), p.has(wire.CookieAck), p.has(wire.Error):
	default:
		s.send(p.from, p.Reply(p.Tag), wire.Chunk{Type: wire.Abort, Flags: wire.FlagReflected})
	}
}

// bounced acts on an ICMP error that quotes a packet of ours.
func (s *socket) bounced(b bounce) {
	h, ok := wire.ParseHeader(b.quoted)
	s.mu.Lock()
	a := s.byPeer[peerKey{b.to, h.Source, h.Destination}]
	s.mu.Unlock()
	switch {
	case !ok || a == nil || b.errno == syscall.EMSGSIZE:
	case !a.established.Load():
		a.dial.fail(a, unreachable(s.id.transport, a.RemoteAddr(), describeBounce(b.errno)))
	case b.errno == syscall.ECONNREFUSED && s.id.transport == UDP && a.isPeerTag(h.Tag):
		// RFC 6951 clause 5.5. Not so on raw, where Linux also reports "protocol
		// unreachable" for a socket that is merely full.
		go func() { // a bounce can surface in the write of an end
			a.end(errPortClosed)
			a.watched.probeAnother()
		}()
	}
}

func describeBounce(errno syscall.Errno) string {
	switch errno {
	case syscall.ECONNREFUSED:
		return "ICMP port unreachable"
	case syscall.ENOPROTOOPT, syscall.EPROTO:
		return "ICMP protocol unreachable"
	}
	return errno.Error()
}
