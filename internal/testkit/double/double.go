// Package double makes one of pwslab's nodes look like someone else's faulty
// one. A proxy stands on the links to an MME, and changes what passes.
package double

import (
	"context"
	"sync"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// Message is one that is passing the proxy.
type Message struct {
	Protocol node.Protocol
	Name     string // as in a log
	FromMME  bool
	Link     int // tells the associations apart

	// PDU goes on, unless a fault sets it to nil. Reply, if a fault sets it, goes back.
	PDU, Reply []byte
}

// Fault changes messages. The proxy calls it for one message at a time.
type Fault func(*Message)

// EditIEs changes the IEs of a message, and its extensions likewise.
func (m *Message) EditIEs(edit func([]ap.RawIE) []ap.RawIE) {
	frame, err := ap.ReadFrame(model.ProtocolOf(m.Protocol).PDU, m.PDU)
	if err != nil || frame.Message == nil {
		return
	}
	frame.IEs = edit(frame.IEs)
	frame.Extensions = edit(frame.Extensions)
	m.PDU = must(frame.Encode())
}

func must(pdu []byte, err error) []byte {
	if err != nil {
		panic(err) // a fault built a message that cannot exist
	}
	return pdu
}

var loopback = []string{"127.0.0.1"}

type proxy struct {
	stack       sctp.Stack
	mmePort     uint16
	ppid        func(*model.Protocol) sctp.PPID // of what the MME's peers get
	group       sync.WaitGroup
	withoutPPID bool // in what the MME gets

	mu    sync.Mutex
	fault Fault
	links int
}

// Start runs a proxy until the test ends, for the MME that listens on a UDP port
// of 127.0.0.1 with the standard SCTP ports. It returns the UDP port to use in its place.
func Start(tb testing.TB, mmePort uint16, fault Fault) (udpPort uint16) {
	tb.Helper()
	return (&proxy{mmePort: mmePort, fault: fault, ppid: rightPPID}).start(tb)
}

func rightPPID(protocol *model.Protocol) sctp.PPID { return sctp.PPID(protocol.PPID) }

// StartWithPPID is Start for an MME whose only fault is the payload protocol identifier of one protocol.
func StartWithPPID(tb testing.TB, mmePort uint16, faulty node.Protocol, ppid uint32) (udpPort uint16) {
	tb.Helper()
	choose := func(protocol *model.Protocol) sctp.PPID {
		if protocol.Name == faulty {
			return sctp.PPID(ppid)
		}
		return sctp.PPID(protocol.PPID)
	}
	return (&proxy{mmePort: mmePort, fault: func(*Message) {}, ppid: choose}).start(tb)
}

// StartWithoutPPID is like [Start], but changes only the payload protocol identifier of what the MME gets, to 0.
func StartWithoutPPID(tb testing.TB, mmePort uint16) (udpPort uint16) {
	tb.Helper()
	return (&proxy{mmePort: mmePort, fault: func(*Message) {}, ppid: rightPPID, withoutPPID: true}).start(tb)
}

func (p *proxy) start(tb testing.TB) (udpPort uint16) {
	tb.Helper()
	tb.Cleanup(p.group.Wait)
	for _, protocol := range model.Protocols {
		listener, err := p.stack.Listen(sctp.Config{Transport: sctp.UDP, Bind: loopback, Port: protocol.Port, UDPPort: udpPort, PPID: p.ppid(protocol)})
		if err != nil {
			tb.Fatal(err)
		}
		udpPort = listener.Addr().UDPPort
		tb.Cleanup(func() { _ = listener.Close() })
		p.group.Go(func() {
			for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
				p.group.Go(func() { p.serve(tb.Context(), protocol, conn) })
			}
		})
	}
	return udpPort
}

func (p *proxy) serve(ctx context.Context, protocol *model.Protocol, peer sctp.Conn) {
	defer context.AfterFunc(ctx, peer.Abort)()
	cfg := sctp.Config{Transport: sctp.UDP, Bind: loopback, UDPPort: p.mmePort, PPID: sctp.PPID(protocol.PPID)}
	if p.withoutPPID {
		cfg.PPID = 0
	}
	mme, err := p.stack.Dial(ctx, cfg, loopback, protocol.Port)
	if err != nil {
		peer.Abort()
		return
	}
	defer context.AfterFunc(ctx, mme.Abort)()
	p.mu.Lock()
	p.links++
	link := p.links
	p.mu.Unlock()
	var relays sync.WaitGroup
	relays.Go(func() { p.relay(mme, peer, Message{Protocol: protocol.Name, Link: link, FromMME: true}) })
	p.relay(peer, mme, Message{Protocol: protocol.Name, Link: link})
	relays.Wait()
}

// relay ignores failures to send: the other direction's Receive reports them, and ends both.
func (p *proxy) relay(from, to sctp.Conn, direction Message) {
	defer to.Close()
	for {
		received, err := from.Receive()
		if err != nil {
			return
		}
		m := direction
		m.PDU = received.Data
		m.Name = model.ProtocolOf(m.Protocol).Describe(m.PDU).Name
		p.mu.Lock()
		p.fault(&m)
		p.mu.Unlock()
		if m.Reply != nil {
			_ = from.Send(m.Reply)
		}
		if m.PDU != nil {
			_ = to.Send(m.PDU)
		}
	}
}
