package nodetest

import (
	"fmt"

	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// T is the part of a test that the helpers need. A rapid.T has it too.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Link is a [node.Link] whose far end is the test.
type Link struct {
	// Sent holds what the core sent and the test has not yet taken.
	Sent [][]byte
	// Stream is that of the last message sent.
	Stream node.Stream
	// Closed says that the core closed the link. It is for the test to call LinkDown.
	Closed bool

	protocol node.Protocol
	peer     node.Name
	core     node.Core
}

// Connect gives a core a new link.
func Connect(core node.Core, protocol node.Protocol, peer node.Name) *Link {
	l := &Link{protocol: protocol, peer: peer, core: core}
	core.LinkUp(l)
	return l
}

// Protocol returns the link's protocol.
func (l *Link) Protocol() node.Protocol { return l.protocol }

// Peer returns the name of the node that the test plays.
func (l *Link) Peer() node.Name { return l.peer }

// Send keeps a message from the core.
func (l *Link) Send(pdu []byte) { l.SendOn(0, pdu) }

// SendOn keeps a message from the core, and notes its stream.
func (l *Link) SendOn(stream node.Stream, pdu []byte) {
	l.Sent = append(l.Sent, pdu)
	l.Stream = stream
}

// Close sets Closed.
func (l *Link) Close() { l.Closed = true }

// Give hands the core bytes, an s1ap.Message or an sbcap.Message.
func (l *Link) Give(t T, message any) {
	t.Helper()
	l.core.Receive(l, Encode(t, message))
}

// Encode returns the PDU of an s1ap.Message or an sbcap.Message. Bytes stay as they are.
func Encode(t T, message any) (pdu []byte) {
	t.Helper()
	var err error
	switch m := message.(type) {
	case []byte:
		pdu = m
	case s1ap.Message:
		pdu, err = s1ap.Encode(m)
	case sbcap.Message:
		pdu, err = sbcap.Encode(m)
	default:
		err = fmt.Errorf("%T is no message", m)
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	return pdu
}

// Take removes and decodes what the core sent. Each message must be regular and an M.
// With M as s1ap.Message or sbcap.Message, any will do.
func Take[M any](t T, l *Link) (messages []M) {
	t.Helper()
	for _, pdu := range l.Sent {
		decoded, err := decode(l.protocol, pdu)
		if err != nil {
			t.Fatalf("%s was sent %x: %v", l.peer, pdu, err)
		}
		m, ok := decoded.(M)
		if !ok {
			t.Fatalf("%s was sent a %T, want %T", l.peer, decoded, m)
		}
		messages = append(messages, m)
	}
	l.Sent = nil
	return messages
}

// One is [Take] for exactly one message.
func One[M any](t T, l *Link) M {
	t.Helper()
	messages := Take[M](t, l)
	if len(messages) != 1 {
		t.Fatalf("%s was sent %d messages, want one %T", l.peer, len(messages), *new(M))
	}
	return messages[0]
}

// None fails if the core has sent something.
func None(t T, links ...*Link) {
	t.Helper()
	for _, l := range links {
		if len(l.Sent) > 0 {
			m, _ := decode(l.protocol, l.Sent[0])
			t.Fatalf("%s was sent a %T, want nothing", l.peer, m)
		}
	}
}

func decode(protocol node.Protocol, pdu []byte) (any, error) {
	if protocol == node.S1AP {
		return regular(pdu, s1ap.Decode, s1ap.Findings)
	}
	return regular(pdu, sbcap.Decode, sbcap.Findings)
}

func regular[M any](pdu []byte, decode func([]byte) (M, error), findings func(M) []s1ap.Finding) (M, error) {
	m, err := decode(pdu)
	if err == nil && len(findings(m)) > 0 {
		err = fmt.Errorf("it is irregular: %v", findings(m))
	}
	return m, err
}
