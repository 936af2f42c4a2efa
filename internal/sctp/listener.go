package sctp

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"net/netip"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

const (
	cookieLife = 60 * time.Second // Valid.Cookie.Life, RFC 9260 clause 16
	cookieBody = 8 + 2*wire.OfferSize
	// maxReported bounds how much of what we do not know is quoted back.
	maxReported = 256
)

// userListener listens on raw or udp. It answers an INIT with a signed cookie
// and keeps nothing (RFC 9260 clause 5.1.3), so half-open associations cost no
// memory.
type userListener struct {
	*backlog
	cfg     Config
	secret  [32]byte
	started time.Time

	addr  Addr
	ports []*port
	once  sync.Once
}

func newUserListener(cfg Config) *userListener {
	l := &userListener{backlog: newBacklog(cfg), cfg: cfg, started: time.Now(), addr: Addr{Port: cfg.Port}}
	if cfg.Transport == UDP {
		l.addr.UDPPort = cfg.UDPPort
	}
	_, _ = rand.Read(l.secret[:]) // never fails
	return l
}

func (s *Stack) listenUser(cfg Config, local []netip.Addr) (Listener, error) {
	for tries := 1; ; tries++ {
		l := newUserListener(cfg)
		err := l.bind(s, local)
		if err == nil {
			return l, nil
		}
		_ = l.Close()
		// A port picked for the first address may be taken on a later one.
		picked := len(l.ports) > 0 && (cfg.Port == 0 || cfg.Transport == UDP && cfg.UDPPort == 0)
		if !picked || !errors.Is(err, ErrPortInUse) || tries == 8 {
			return nil, err
		}
	}
}

func (l *userListener) bind(s *Stack, local []netip.Addr) error {
	if len(local) == 0 {
		local = wildcards()
	}
	for _, ip := range local {
		p, err := s.openPort(socketID{l.cfg.Transport, netip.AddrPortFrom(ip, l.addr.UDPPort)}, l.addr.Port, l)
		if err != nil {
			if ip == netip.IPv6Unspecified() && !errors.Is(err, ErrPortInUse) {
				continue // a host without IPv6
			}
			return err
		}
		l.ports = append(l.ports, p)
		l.addr = Addr{append(l.addr.IPs, ip), p.number, p.socket.udpPort}
	}
	return nil
}

func (l *userListener) Addr() Addr           { return l.addr }
func (l *userListener) Transport() Transport { return l.cfg.Transport }

func (l *userListener) Close() error {
	l.once.Do(func() {
		for _, p := range l.ports {
			p.socket.mu.Lock()
			p.listener = nil
			p.socket.mu.Unlock()
			p.leave()
		}
		l.close()
	})
	return nil
}

// answerInit returns the INIT ACK, or an ABORT. We take the peer's address from
// the packet and agree to no extension, so no parameter changes the answer.
func (l *userListener) answerInit(p packet, ours, theirs wire.Offer, params []byte) wire.Chunk {
	if !theirs.Valid() {
		return wire.WithCause(wire.Abort, wire.CauseInvalidParameter, nil)
	}
	ours.OutStreams = min(ours.OutStreams, theirs.InStreams)
	cookie := binary.BigEndian.AppendUint64(nil, uint64(time.Since(l.started)))
	cookie = theirs.Append(ours.Append(cookie))
	cookie = append(cookie, l.sign(cookie, p)...)
	value := appendUnrecognized(ours.Append(nil), params)
	return wire.Chunk{Type: wire.InitAck, Value: wire.AppendTLV(value, wire.ParamStateCookie, cookie)}
}

// appendUnrecognized reports the parameters that ask for it (clause 3.2.1).
func appendUnrecognized(b, params []byte) []byte {
	const skip = 0x8000
	const report = 0x4000
	for kind, value := range wire.TLVs(params) {
		switch kind {
		case wire.ParamIPv4Address, wire.ParamIPv6Address, wire.ParamCookiePreservative, wire.ParamAddressTypes:
			continue
		}
		if kind&report != 0 && len(b)+len(value) < maxReported {
			b = wire.AppendTLV(b, wire.ParamUnrecognized, wire.TLV(kind, value))
		}
		if kind&skip == 0 {
			break
		}
	}
	return b
}

// sign binds a cookie to the peer's SCTP port. It leaves the address out, as a
// multihomed peer may echo the cookie from another.
func (l *userListener) sign(body []byte, p packet) []byte {
	mac := hmac.New(sha256.New, l.secret[:])
	mac.Write(body)
	mac.Write(binary.BigEndian.AppendUint16(nil, p.Source))
	return mac.Sum(nil)
}

// receiveCookie makes an association of a COOKIE ECHO (clause 5.1.5). old is the
// one that the same address and port already have, if any.
func (l *userListener) receiveCookie(p packet, port *port, old *association) {
	cookie := p.chunks[0].Value
	if len(cookie) < cookieBody || !hmac.Equal(cookie[cookieBody:], l.sign(cookie[:cookieBody], p)) {
		return
	}
	issued := l.started.Add(time.Duration(binary.BigEndian.Uint64(cookie)))
	ours, rest, _ := wire.ParseOffer(cookie[8:])
	theirs, _, _ := wire.ParseOffer(rest)
	if p.Tag != ours.Tag || l.full() { // the peer will repeat it
		return
	}
	if late := time.Since(issued) - cookieLife; late > 0 {
		staleness := binary.BigEndian.AppendUint32(nil, uint32(min(late, time.Hour).Microseconds()))
		port.socket.send(p.from, p.Reply(theirs.Tag), wire.WithCause(wire.Error, wire.CauseStaleCookie, staleness))
		return
	}
	if old != nil {
		// Clause 5.2.4 A. Only a cookie issued during the old association shows a
		// restart; an older one is a late duplicate.
		if issued.Before(old.created) {
			return
		}
		old.end(ErrRestarted)
	}
	peer := p.from.remote.Addr()
	if !l.admit(peer) {
		port.socket.send(p.from, p.Reply(theirs.Tag), wire.WithCause(wire.Abort, wire.CauseOutOfResource, nil))
		return
	}
	a := newAssociation(l.cfg, port, p.from, p.Source, ours)
	a.theirs.Store(&theirs)
	a.onEnd = func() { l.leave(peer) }
	if !a.establish() {
		return
	}
	if !port.socket.add(a) {
		a.Abort()
		return
	}
	a.receive(p) // acknowledges the cookie, and takes any DATA behind it
	l.offer(a)
}
