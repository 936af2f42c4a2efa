package sctp

import (
	"bytes"
	"net/netip"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

// fakeLink checks what the stack sends, and keeps the last packet.
type fakeLink struct {
	t    *testing.T
	mu   sync.Mutex
	last []wire.Chunk
}

func (*fakeLink) serve(func([]byte, path)) {}
func (*fakeLink) timesEmptied() uint64     { return 0 }
func (*fakeLink) hasUnread() bool          { return false }
func (*fakeLink) Close() error             { return nil }

func (l *fakeLink) writeAll(packets []outgoing) {
	for _, p := range packets {
		_ = l.write(p.packet, p.to)
	}
}

func (l *fakeLink) write(b []byte, _ path) error {
	_, chunks, err := wire.Parse(bytes.Clone(b), nil)
	if err != nil {
		l.t.Errorf("sent %x: %v", b, err)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.last = chunks
	return nil
}

// FuzzAdapter gives two packets to an established association, to a listener
// and to a dial, with right ports, tags and checksums so that they get in.
// Nothing may panic or hang, and everything must be freed.
func FuzzAdapter(f *testing.F) {
	offer := wire.Offer{Tag: 7, Window: 1500, OutStreams: 1, InStreams: 1, TSN: 1}
	data := func(flags uint8, tsn uint32, n int) wire.Chunk {
		return wire.Chunk{Flags: flags, Value: wire.Fragment{TSN: tsn, Payload: make([]byte, n)}.Append(nil)}
	}
	body := func(chunks ...wire.Chunk) []byte { return wire.Header{}.Packet(chunks...)[wire.HeaderSize:] }
	f.Add(body(data(wire.FlagBegin, 1, 5)), body(data(wire.FlagEnd, 2, 5), data(whole|wire.FlagUnordered, 3, 1)))
	f.Add(body(data(whole, 1, maxPayload+1)), body(wire.Chunk{Type: wire.Abort}))
	f.Add(body(wire.Chunk{Type: wire.Init, Value: wire.AppendTLV(offer.Append(nil), 0xc000, nil)}), body(wire.Chunk{Type: 0xff}))
	f.Add(body(wire.Chunk{Type: wire.InitAck, Value: wire.AppendTLV(offer.Append(nil), wire.ParamStateCookie, []byte{1})}),
		body(wire.Chunk{Type: wire.CookieAck}, data(whole, 1, 1)))
	f.Add(body(wire.Chunk{Type: wire.Shutdown, Value: make([]byte, 4)}), body(wire.Chunk{Type: wire.ShutdownComplete}))
	f.Add(body(wire.Chunk{Type: wire.Sack, Value: []byte{0, 0, 0, 0, 0, 0, 9, 0, 0, 1, 0, 0, 0, 2, 0, 3}}),
		body(wire.Chunk{Type: wire.Heartbeat, Value: wire.TLV(wire.ParamHeartbeatInfo, []byte{1})}))

	f.Fuzz(func(t *testing.T, first, second []byte) {
		synctest.Test(t, func(t *testing.T) {
			cfg, _ := Config{Transport: UDP}.complete()
			home := netip.MustParseAddr("127.0.0.1")
			from := path{home, netip.AddrPortFrom(home, DefaultUDPPort)}
			link, id := &fakeLink{t: t}, socketID{UDP, netip.AddrPortFrom(home, 0)}
			stack := &Stack{sockets: map[socketID]*socket{}}
			s := newSocket(stack, id)
			s.link, stack.sockets[id] = link, s

			l := newUserListener(cfg)
			port, err := s.claim(PortS1AP, l)
			check(t, err)
			l.ports = append(l.ports, port)
			accepted := newAssociation(cfg, port, from, 1, wire.Offer{Tag: 8, TSN: 1, Window: receiveWindow, OutStreams: 1})
			accepted.theirs.Store(&offer)
			if !accepted.establish() || !s.add(accepted) {
				t.Fatal("no association")
			}
			check(t, accepted.Send(make([]byte, 4000)))

			var running sync.WaitGroup
			drain := func(c Conn) {
				defer c.Abort()
				for _, err := c.Receive(); err == nil; _, err = c.Receive() {
					continue
				}
			}
			running.Go(func() { drain(accepted) })
			synctest.Wait()
			running.Go(func() {
				peer := Addr{[]netip.Addr{home}, 2, DefaultUDPPort}
				if c, err := stack.dialUser(t.Context(), cfg, []netip.Addr{home}, peer); err == nil {
					drain(c)
				}
			})
			synctest.Wait()
			dialled, _, _ := wire.ParseOffer(link.last[0].Value)

			headers := []wire.Header{
				{Source: 1, Destination: PortS1AP, Tag: 8},
				{Source: 2, Destination: s.lastPort, Tag: dialled.Tag},
				{Source: 3, Destination: PortS1AP},
				{Source: 4, Destination: PortS1AP, Tag: 9},
			}
			for _, chunks := range [][]byte{first, second} {
				for _, h := range headers {
					packet := append(make([]byte, wire.HeaderSize), chunks[:min(len(chunks), 65000)]...)
					h.Seal(packet)
					s.route(packet, from, nil)
					synctest.Wait()
				}
			}
			time.Sleep(2 * cfg.DeadPeer) // the peer says no more
			running.Wait()
			check(t, l.Close())
			if n := len(s.byTag) + len(s.byPeer) + len(s.ports) + len(s.turnstiles) + len(s.watches) + len(stack.sockets) + l.total; n != 0 {
				t.Errorf("%d things are left: %+v", n, s)
			}
		})
	})
}
