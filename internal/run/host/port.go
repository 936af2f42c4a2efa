package host

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
)

// Wire is one end of an association, as its driver offers it. Neither method may block or call the host.
type Wire interface {
	Send([]byte)
	// Close ends the association, after what was sent.
	Close()
}

// StreamWire is a [Wire] that has streams besides the one that Send uses.
type StreamWire interface {
	Wire
	Streams() int
	SendOn(node.Stream, []byte)
}

// LimitedWire is a [Wire] that cannot carry messages of every size.
type LimitedWire interface {
	Wire
	// CheckSize says why Send would fail for a message of this size.
	CheckSize([]byte) error
}

// Port is one end of an association, as its node has it. To the core it is a [node.StreamLink].
type Port struct {
	node     *Node
	instance *instance
	protocol node.Protocol
	peer     node.Name
	wire     Wire // nil once it has ended
	index    int  // in node.ports
	quiet    bool
	in, out  delayQueue

	wrongPPID   bool // the peer has sent one, and that has been noted
	setupAnswer []byte
}

// Connect gives the node a new association, over one of [model.Protocols]. If
// [Node.Reaches] is false for the peer, it returns nil, and the caller must close the wire.
func (n *Node) Connect(protocol node.Protocol, peer node.Name, w Wire) *Port {
	if !n.Reaches(peer) {
		return nil
	}
	p := &Port{node: n, instance: n.instance, protocol: protocol, peer: peer, wire: w, index: len(n.ports), quiet: n.quietWith(peer)}
	n.ports = append(n.ports, p)
	p.emit(node.Event{Type: node.LinkUp})
	p.instance.inbox.add(p.instance, n.faults.delay, func() { p.instance.core.LinkUp(p) })
	return p
}

// quietWith reports whether a link goes unlogged, which it does if either end is quiet.
func (n *Node) quietWith(peer node.Name) bool {
	if n.quiet {
		return true
	}
	other, _ := n.host.net.Node(peer)
	return other.Quiet
}

// Protocol returns the link's protocol.
func (p *Port) Protocol() node.Protocol { return p.protocol }

// Peer returns who is at the other end.
func (p *Port) Peer() node.Name { return p.peer }

// Receive takes a message from the wire. Nobody may change it afterwards.
func (p *Port) Receive(pdu []byte) { p.ReceiveOn(0, pdu) }

// ReceiveOn is Receive for a message that came on some stream.
func (p *Port) ReceiveOn(stream node.Stream, pdu []byte) { p.receive(envelope{stream: stream}, pdu) }

// ReceiveSCTP is ReceiveOn for a message that came with a payload protocol identifier. A wrong one is only logged.
func (p *Port) ReceiveSCTP(stream node.Stream, ppid uint32, pdu []byte) {
	via := envelope{stream: stream}
	if ppid != model.ProtocolOf(p.protocol).PPID {
		via.ppid = new(ppid)
	}
	p.receive(via, pdu)
}

// An envelope is what SCTP carries beside a message.
type envelope struct {
	stream node.Stream
	ppid   *uint32 // nil if it is the protocol's
}

func (p *Port) receive(via envelope, pdu []byte) {
	if delay := p.node.faults.link(p.peer).delay; !p.in.immediate(delay) {
		p.in.add(p.instance, delay, func() { p.arrive(via, pdu) })
	} else {
		p.arrive(via, pdu)
	}
}

func (p *Port) arrive(via envelope, pdu []byte) {
	if p.wire == nil {
		return
	}
	p.log(node.Recv, via, pdu)
	if via.ppid != nil && !p.wrongPPID {
		p.wrongPPID = true
		want := model.ProtocolOf(p.protocol)
		p.notice(fmt.Sprintf("%s sends with PPID %d, but that of %s is %d; its messages are read all the same", p.peer, *via.ppid, want.Title, want.PPID))
	}
	switch f := &p.node.faults; {
	case f.silent:
	case p.instance.inbox.immediate(f.delay):
		p.handle(pdu)
	default:
		p.instance.inbox.add(p.instance, f.delay, func() { p.handle(pdu) })
	}
}

func (p *Port) handle(pdu []byte) {
	f := &p.node.faults
	if f.refusal != nil && f.refusal.answer(p, pdu) {
		return
	}
	p.noteSetupAnswer(pdu)
	p.instance.core.Receive(p, f.miscount(pdu))
	if len(p.node.waitingUEs) > 0 {
		p.node.admitUEsIfReady()
	}
}

// Send sends a message of the core, unless the node is silent.
func (p *Port) Send(pdu []byte) { p.SendOn(0, pdu) }

// SendOn is Send on a stream. If the peer takes fewer, the streams for UEs share those that there are.
func (p *Port) SendOn(stream node.Stream, pdu []byte) {
	if p.node.faults.silent {
		return
	}
	if w, ok := p.wire.(StreamWire); ok && stream > 0 && w.Streams() > 1 {
		p.sendOn(1+(stream-1)%node.Stream(w.Streams()-1), pdu)
	} else {
		p.send(pdu)
	}
}

func (p *Port) send(pdu []byte) { p.sendOn(0, pdu) }

func (p *Port) sendOn(stream node.Stream, pdu []byte) {
	if p.wire == nil {
		return
	}
	if err := p.checkSize(pdu); err != nil {
		p.notice(peer.Unsent + err.Error())
		return
	}
	p.log(node.Send, envelope{stream: stream}, pdu)
	delay := p.node.faults.link(p.peer).delay
	if p.out.immediate(delay) {
		p.transmit(stream, pdu)
	} else {
		p.out.add(p.instance, delay, func() { p.transmit(stream, pdu) })
	}
}

func (p *Port) checkSize(pdu []byte) error {
	if w, ok := p.wire.(LimitedWire); ok {
		return w.CheckSize(pdu)
	}
	return nil
}

func (p *Port) transmit(stream node.Stream, pdu []byte) {
	switch {
	case p.wire == nil:
	case stream == 0:
		p.wire.Send(pdu)
	default:
		p.wire.(StreamWire).SendOn(stream, pdu)
	}
}

// Close ends the association for the core. It does so from a timer, since a core must not be called from within its own call.
func (p *Port) Close() { p.instance.At(p.instance.Now(), func() { p.end("closed by this node") }) }

// Lost tells that the association has ended. It does nothing if the node ended it.
func (p *Port) Lost(reason string) {
	if p.wire == nil {
		return
	}
	n := p.node
	last := n.ports[len(n.ports)-1]
	n.ports[p.index] = last
	last.index = p.index
	p.wire = nil
	n.ports = slices.Delete(n.ports, len(n.ports)-1, len(n.ports))
	p.emit(node.Event{Type: node.LinkDown, Reason: reason})
	if n.instance == p.instance {
		p.instance.inbox.add(p.instance, n.faults.delay, func() { p.instance.core.LinkDown(p) })
	}
}

func (p *Port) end(reason string) {
	if p.wire != nil {
		p.wire.Close()
		p.Lost(reason)
	}
}

func (p *Port) emit(e node.Event) {
	if !p.quiet {
		e.Protocol = p.protocol
		e.Peer = p.peer
		p.node.emit(e)
	}
}

// notice logs even about a quiet link.
func (p *Port) notice(reason string) {
	p.node.host.Emit(node.Event{Node: p.node.name, Type: node.Notice, Peer: p.peer, Reason: reason})
}

func (p *Port) log(t node.Type, via envelope, pdu []byte) {
	if p.quiet {
		return
	}
	if redactor, ok := p.instance.core.(node.Redactor); ok {
		pdu = redactor.Redact(p, pdu)
	}
	b := model.ProtocolOf(p.protocol).Describe(pdu)
	e := node.Event{Type: t, Message: b.Name, MessageID: cbs.MessageID(b.MessageID), Serial: cbs.SerialNumber(b.Serial), Cause: b.Cause, Stream: via.stream, PPID: via.ppid, Bytes: pdu}
	if b.Keyless != nil {
		e.Bytes = b.Keyless
		e.Wire = pdu
	}
	p.emit(e)
}
