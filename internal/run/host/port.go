package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/node"
)

// Wire is one end of an association, as its driver offers it. Neither method may block or call the host.
type Wire interface {
	Send([]byte)
	// Close ends the association, after what was sent.
	Close()
}

// Port is one end of an association, as its node has it. To the core it is a [node.Link].
type Port struct {
	node     *Node
	life     *life
	protocol node.Protocol
	peer     node.Name
	wire     Wire // nil once it has ended
	index    int  // in node.ports
	quiet    bool
	in, out  line
}

// Connect gives the node a new association. It returns nil, and leaves the
// wire to the caller, unless the node [Node.Reaches] the peer.
func (n *Node) Connect(protocol node.Protocol, peer node.Name, w Wire) *Port {
	if !n.Reaches(peer) {
		return nil
	}
	p := &Port{node: n, life: n.life, protocol: protocol, peer: peer, wire: w, index: len(n.ports), quiet: n.quiet()}
	if n.Role() == node.RoleMME {
		e := n.host.net.ENB(peer)
		p.quiet = e != nil && e.Quiet
	}
	n.ports = append(n.ports, p)
	p.emit(node.Event{Type: node.LinkUp})
	p.life.inbox.pass(p.life, n.faults.delay, func() { p.life.core.LinkUp(p) })
	return p
}

// Protocol returns the link's protocol.
func (p *Port) Protocol() node.Protocol { return p.protocol }

// Peer returns who is at the other end.
func (p *Port) Peer() node.Name { return p.peer }

// Receive takes a message from the wire. Nobody may change it afterwards.
func (p *Port) Receive(pdu []byte) {
	if delay := p.node.faults.link(p.peer).delay; !p.in.idle(delay) {
		p.in.pass(p.life, delay, func() { p.arrive(pdu) })
	} else {
		p.arrive(pdu)
	}
}

func (p *Port) arrive(pdu []byte) {
	if p.wire == nil {
		return
	}
	p.log(node.Recv, pdu)
	switch f := &p.node.faults; {
	case f.silent:
	case p.life.inbox.idle(f.delay):
		p.handle(pdu)
	default:
		p.life.inbox.pass(p.life, f.delay, func() { p.handle(pdu) })
	}
}

func (p *Port) handle(pdu []byte) {
	if f := &p.node.faults; !f.refused(p, pdu) {
		p.life.core.Receive(p, f.miscount(pdu))
	}
}

// Send is for the core.
func (p *Port) Send(pdu []byte) {
	if !p.node.faults.silent {
		p.send(pdu)
	}
}

func (p *Port) send(pdu []byte) {
	if p.wire == nil {
		return
	}
	p.log(node.Send, pdu)
	delay := p.node.faults.link(p.peer).delay
	if p.out.idle(delay) {
		p.wire.Send(pdu)
		return
	}
	p.out.pass(p.life, delay, func() {
		if p.wire != nil {
			p.wire.Send(pdu)
		}
	})
}

// Close is for the core, which must not be called back before it returns.
func (p *Port) Close() { p.life.At(p.life.Now(), func() { p.end("closed by this node") }) }

// Lost tells that the association has ended. It does nothing if the node ended it.
func (p *Port) Lost(reason string) {
	if p.wire == nil {
		return
	}
	n := p.node
	last := n.ports[len(n.ports)-1]
	n.ports[p.index], last.index = last, p.index
	p.wire, n.ports = nil, slices.Delete(n.ports, len(n.ports)-1, len(n.ports))
	p.emit(node.Event{Type: node.LinkDown, Reason: reason})
	if n.life == p.life {
		p.life.inbox.pass(p.life, n.faults.delay, func() { p.life.core.LinkDown(p) })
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
		e.Protocol, e.Peer = p.protocol, p.peer
		p.node.emit(e)
	}
}

func (p *Port) log(t node.Type, pdu []byte) {
	if !p.quiet {
		b := codec.Describe(codec.Protocol(p.protocol), pdu)
		p.emit(node.Event{Type: t, Message: b.Name, MessageID: cbs.MessageID(b.MessageID), Serial: cbs.SerialNumber(b.Serial), Cause: b.Cause, Bytes: pdu})
	}
}
