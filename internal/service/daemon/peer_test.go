package daemon_test

import (
	"context"
	"encoding/binary"
	"io"
	"net"
	"net/netip"
	"sync"
	"testing"
	"time"

	"golang.org/x/net/dns/dnsmessage"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/sctp/wire"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
)

var plmn = lte.PLMN{0x00, 0xF1, 0x10}

func setupRequest(t *testing.T, id lte.ENBID, name string) []byte {
	m := &s1ap.S1SetupRequest{
		GlobalENBID:  ies.S1ENB(lte.GlobalENBID{PLMN: plmn, ID: id}),
		SupportedTAs: s1ap.SupportedTAs{{TAC: lte.TAC(1).Octets(), BroadcastPLMNs: s1ap.BPLMNs{s1ap.PLMNidentity(plmn)}}},
	}
	if name != "" {
		m.ENBname = new(s1ap.ENBname(name))
	}
	return nodetest.Encode(t, m)
}

// next wants a message of that name, with its interface's PPID.
func next(t *testing.T, c sctp.Conn, name string) []byte {
	t.Helper()
	defer time.AfterFunc(patience, c.Abort).Stop()
	m, err := c.Receive()
	check(t, err)
	protocol, ppid := codec.S1AP, sctp.PPIDS1AP
	if c.RemoteAddr().Port == sctp.PortSBcAP {
		protocol, ppid = codec.SBcAP, sctp.PPIDSBcAP
	}
	if got := codec.Describe(protocol, m.Data).Name; got != name || m.PPID != ppid {
		t.Fatalf("received %s with PPID %d, want %s with %d", got, m.PPID, name, ppid)
	}
	return m.Data
}

func ask(t *testing.T, c sctp.Conn, pdu []byte, answer string) []byte {
	t.Helper()
	check(t, c.Send(pdu))
	return next(t, c, answer)
}

// join plays an eNB up to the end of its S1 Setup.
func (s *site) join(id lte.ENBID, name string) sctp.Conn {
	s.Helper()
	c := s.dial(sctp.PortS1AP, sctp.PPIDS1AP)
	ask(s.T, c, setupRequest(s.T, id, name), "S1SetupResponse")
	return c
}

// A bare peer makes its SCTP packets itself.
type bare struct {
	t *testing.T
	*net.UDPConn
	wire.Header
}

func (s *site) bare() *bare {
	c, err := net.DialUDP("udp", nil, &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1), Port: int(s.udpPort)})
	check(s.T, err)
	s.Cleanup(func() { c.Close() })
	return &bare{s.T, c, wire.Header{Source: 1024, Destination: sctp.PortS1AP}}
}

func (b *bare) send(c wire.Chunk) {
	_, err := b.Write(b.Packet(c))
	check(b.t, err)
}

func (b *bare) await(want wire.Type) []byte {
	b.t.Helper()
	check(b.t, b.SetReadDeadline(time.Now().Add(patience)))
	for packet := make([]byte, 1<<16); ; {
		n, err := b.Read(packet)
		check(b.t, err)
		_, chunks, err := wire.Parse(packet[:n], nil)
		check(b.t, err)
		for _, c := range chunks {
			if c.Type == want {
				return c.Value
			}
		}
	}
}

func (b *bare) init(streams uint16) {
	b.send(wire.Chunk{Type: wire.Init, Value: wire.Offer{Tag: 7, Window: 1 << 16, OutStreams: streams, InStreams: streams, TSN: 1}.Append(nil)})
}

// ask makes an association, sends one message with PPID 0, and returns the answer.
func (b *bare) ask(streams uint16, pdu []byte) wire.Fragment {
	b.init(streams)
	theirs, params, _ := wire.ParseOffer(b.await(wire.InitAck))
	b.Tag = theirs.Tag
	for kind, cookie := range wire.TLVs(params) {
		if kind == wire.ParamStateCookie {
			b.send(wire.Chunk{Type: wire.CookieEcho, Value: cookie})
		}
	}
	b.await(wire.CookieAck)
	b.send(wire.Chunk{Type: wire.Data, Flags: wire.FlagBegin | wire.FlagEnd, Value: wire.Fragment{TSN: 1, Payload: pdu}.Append(nil)})
	answer, _ := wire.ParseFragment(b.await(wire.Data))
	return answer
}

// zone is the tests' DNS, so that no look-up leaves the process.
var zone dns

type dns struct{ hosts sync.Map }

func (d *dns) set(t *testing.T, name, ip string) {
	d.hosts.Store(name+".", netip.MustParseAddr(ip))
	t.Cleanup(func() { d.hosts.Delete(name + ".") })
}

func (d *dns) resolver() *net.Resolver {
	return &net.Resolver{PreferGo: true, Dial: func(context.Context, string, string) (net.Conn, error) {
		client, server := net.Pipe()
		go d.answer(server)
		return client, nil
	}}
}

func (d *dns) answer(c net.Conn) {
	defer c.Close()
	var size uint16
	_ = binary.Read(c, binary.BigEndian, &size)
	query, _ := io.ReadAll(io.LimitReader(c, int64(size)))
	var m dnsmessage.Message
	if m.Unpack(query) != nil {
		return
	}
	m.Response, m.Authoritative, m.Additionals = true, true, nil
	q := m.Questions[0]
	if ip, ok := d.hosts.Load(q.Name.String()); !ok {
		m.RCode = dnsmessage.RCodeNameError
	} else if q.Type == dnsmessage.TypeA {
		m.Answers = []dnsmessage.Resource{{
			Header: dnsmessage.ResourceHeader{Name: q.Name, Class: q.Class}, Body: &dnsmessage.AResource{A: ip.(netip.Addr).As4()},
		}}
	}
	reply, _ := m.Pack()
	_, _ = c.Write(append(binary.BigEndian.AppendUint16(nil, uint16(len(reply))), reply...))
}

// needLoopbackNetwork skips where only 127.0.0.1 can be bound, as on macOS.
func needLoopbackNetwork(t *testing.T) {
	c, err := net.ListenPacket("udp", "127.0.0.2:0")
	if err != nil {
		t.Skip(err)
	}
	c.Close()
}
