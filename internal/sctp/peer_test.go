package sctp

import (
	"bytes"
	"net"
	"net/netip"
	"sync"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

func udpSocket(tb testing.TB) (*net.UDPConn, Addr) {
	tb.Helper()
	conn, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	check(tb, err)
	tb.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetReadBuffer(socketBuffer)
	at := conn.LocalAddr().(*net.UDPAddr).AddrPort()
	return conn, Addr{[]netip.Addr{at.Addr().Unmap()}, PortS1AP, at.Port()}
}

// puppet is a peer on udp whose every packet the test writes.
type puppet struct {
	t      *testing.T
	conn   *net.UDPConn
	to     netip.AddrPort
	header wire.Header
	offer  wire.Offer
}

func newPuppet(t *testing.T, l Listener) *puppet {
	conn, _ := udpSocket(t)
	return &puppet{
		t: t, conn: conn, to: netip.AddrPortFrom(l.Addr().IPs[0], l.Addr().UDPPort),
		header: wire.Header{Source: 777, Destination: l.Addr().Port},
		offer:  wire.Offer{Tag: 0xcafe, Window: 1 << 16, OutStreams: 10, InStreams: 10, TSN: 0xfffffffe},
	}
}

// joinedPuppet returns a puppet and its association at a new listener.
func joinedPuppet(t *testing.T) (*puppet, Conn) {
	l := listen(t, new(Stack), local(UDP))
	p := newPuppet(t, l)
	p.join()
	return p, accept(t, l)
}

func (p *puppet) write(b []byte) {
	p.t.Helper()
	_, err := p.conn.WriteToUDPAddrPort(b, p.to)
	check(p.t, err)
}

func (p *puppet) send(chunks ...wire.Chunk) { p.write(p.header.Packet(chunks...)) }

// next returns the next chunk that leads a packet, other than a heartbeat.
func (p *puppet) next() (wire.Header, wire.Chunk) {
	p.t.Helper()
	for {
		buf := make([]byte, 2048)
		_ = p.conn.SetReadDeadline(time.Now().Add(patience))
		n, err := p.conn.Read(buf)
		check(p.t, err)
		h, chunks, err := wire.Parse(buf[:n], nil)
		check(p.t, err)
		if chunks[0].Type != wire.Heartbeat {
			return h, chunks[0]
		}
	}
}

// await passes over acknowledgements and data to a chunk of the given type.
func (p *puppet) await(want wire.Type) wire.Chunk {
	p.t.Helper()
	for {
		switch _, c := p.next(); c.Type {
		case want:
			return c
		case wire.Sack, wire.Data:
		default:
			p.t.Fatalf("got chunk type %d, want %d", c.Type, want)
		}
	}
}

// init sends an INIT, and returns the answer's offer and parameters.
func (p *puppet) init(params []byte) (wire.Offer, []byte) {
	p.t.Helper()
	p.header.Tag = 0
	p.send(wire.Chunk{Type: wire.Init, Value: append(p.offer.Append(nil), params...)})
	answer, params, _ := wire.ParseOffer(p.await(wire.InitAck).Value)
	p.header.Tag = answer.Tag
	return answer, params
}

func cookieEcho(params []byte) wire.Chunk {
	c := wire.Chunk{Type: wire.CookieEcho}
	for kind, value := range wire.TLVs(params) {
		if kind == wire.ParamStateCookie {
			c.Value = value
		}
	}
	return c
}

func (p *puppet) join() wire.Offer {
	p.t.Helper()
	answer, params := p.init(nil)
	p.send(cookieEcho(params))
	p.await(wire.CookieAck)
	return answer
}

const whole = wire.FlagBegin | wire.FlagEnd | wire.FlagImmediate

// data returns the DATA chunk with the next TSN, and PPID 0.
func (p *puppet) data(flags uint8, stream, sequence uint16, payload []byte) wire.Chunk {
	f := wire.Fragment{TSN: p.offer.TSN, Stream: stream, Sequence: sequence, Payload: payload}
	p.offer.TSN++
	return wire.Chunk{Type: wire.Data, Flags: flags, Value: f.Append(nil)}
}

// ping shows that all sent so far has been dealt with, and drew no other answer.
func (p *puppet) ping() {
	p.t.Helper()
	info := wire.TLV(wire.ParamHeartbeatInfo, []byte("still there?"))
	p.send(wire.Chunk{Type: wire.Heartbeat, Value: info})
	if got := p.await(wire.HeartbeatAck).Value; !bytes.Equal(got, info) {
		p.t.Fatalf("HEARTBEAT ACK has %q, want %q", got, info)
	}
}

// relay stands between one client and a listener on udp, and passes on the
// packets that pass approves. It returns the address to dial.
func relay(t *testing.T, l Listener, pass func(packet []byte) bool) Addr {
	var running sync.WaitGroup
	t.Cleanup(running.Wait)
	conn, addr := udpSocket(t)
	addr.Port = l.Addr().Port
	server := netip.AddrPortFrom(l.Addr().IPs[0], l.Addr().UDPPort)
	running.Go(func() {
		var client netip.AddrPort
		for buf := make([]byte, 2048); ; {
			n, from, err := conn.ReadFromUDPAddrPort(buf)
			if err != nil {
				return
			}
			to := client
			if from != server {
				client, to = from, server
			}
			if pass(buf[:n]) {
				_, _ = conn.WriteToUDPAddrPort(buf[:n], to)
			}
		}
	})
	return addr
}
