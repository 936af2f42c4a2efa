package mme

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/signalling/naslog"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// downlink is a NAS message that is ready to be sent.
type downlink struct {
	name, cause   string
	plain, octets []byte
}

// usualProtection returns the context and the header that a message gets, or nil for none (TS 24.301 4.4.2.3).
func (c *connection) usualProtection(message nas.Message) (*security.Context, nas.SecurityHeader) {
	if _, isCommand := message.(*nas.SecurityModeCommand); isCommand && c.command != nil {
		return c.command.context(), nas.IntegrityNewContext
	}
	if c.verified {
		return c.ue.current, nas.Ciphered
	}
	return nil, nas.Plain
}

// protect uses up a COUNT of the context, unless that is nil.
func (c *connection) protect(context *security.Context, header nas.SecurityHeader, plain []byte) ([]byte, error) {
	if context == nil {
		return plain, nil
	}
	octets, err := context.Protect(header, plain)
	if header == nas.IntegrityNewContext {
		c.command.base.Sent = context.Sent
	}
	return octets, err
}

// send sends a message of the MME's own.
func (c *connection) send(message nas.Message) {
	if c.released {
		return
	}
	if c.m.revise != nil {
		c.m.revise(message)
	}
	plain, err := nas.Encode(message)
	if !peer.Encoded(c.m.env, err) {
		return
	}
	c.noteSent(message)
	context, header := c.usualProtection(message)
	octets, err := c.protect(context, header, plain)
	if err != nil { // the COUNT has wrapped around (4.4.3.5)
		c.notice("the connection is released: " + err.Error())
		c.release(s1ap.CauseNasUnspecified)
		return
	}
	c.secured = c.secured || header == nas.Ciphered
	c.deliver(downlink{nas.Name(message), naslog.Cause(message), plain, octets}, c.needsBearer(message))
}

// noteSent keeps what is needed to understand the UE's answer to a message.
func (c *connection) noteSent(message nas.Message) {
	switch msg := message.(type) {
	case *nas.AuthenticationRequest:
		c.challengeKSI = msg.KSI
	case *nas.SecurityModeCommand:
		if c.command != nil {
			c.command.hashed = msg.HashMME != nil
		}
	case *nas.AttachAccept:
		c.attaching = true
		c.m.offerGUTI(c.ue, msg.GUTI)
	case *nas.TrackingAreaUpdateAccept:
		c.m.offerGUTI(c.ue, msg.GUTI)
	case *nas.GUTIReallocationCommand:
		c.m.offerGUTI(c.ue, &msg.GUTI)
	case *nas.NetworkDetachRequest:
		onlyNonEPS := msg.Type == nas.NetworkIMSIDetach || msg.Type != nas.ReattachRequired && msg.Cause != nil && *msg.Cause == nas.IMSIUnknownInHSS
		c.detaching = !onlyNonEPS
	}
}

// needsBearer reports whether a message travels with Initial Context Setup.
func (c *connection) needsBearer(message nas.Message) bool {
	switch message.(type) {
	case *nas.AttachAccept:
		return c.verified && !c.hasBearer
	case *nas.TrackingAreaUpdateAccept:
		request, ok := c.request.(*nas.TrackingAreaUpdateRequest)
		return ok && request.Active && c.verified && !c.hasBearer
	}
	return false
}

func (c *connection) deliver(out downlink, withBearer bool) {
	pdu, _ := nas.ReadPDU(out.octets) // a tester's octets may be anything, and then count as plain
	if pdu.Header.Wraps() && c.ue != nil {
		c.ue.remember(out)
	}
	event := c.event(node.NASSend, out.name, out.octets, pdu, out.plain)
	event.Cause = out.cause
	c.m.env.Emit(event)
	if withBearer {
		c.setUpBearer(out.octets)
	} else {
		c.transport(out.octets)
	}
}

// ask sends a message, and sends it again until the UE answers. After the last try it gives up.
func (c *connection) ask(message nas.Message, wait lte.Duration, tries int, giveUp func()) {
	c.send(message)
	c.await(message, wait, tries, giveUp)
}

// await is ask for a message that has been sent once.
func (c *connection) await(message nas.Message, wait lte.Duration, tries int, giveUp func()) {
	if c.released {
		return
	}
	c.question = message
	c.timer.Start(c.m.env, wait, func() {
		if tries > 1 {
			c.ask(message, wait, tries-1, giveUp)
			return
		}
		c.question = nil
		c.notice(fmt.Sprintf("the UE did not answer the %s", nas.Name(message)))
		giveUp()
		c.advance()
	})
}

// askEMM is ask with the timer of EMM's procedures, which ends the connection at its fifth expiry.
func (c *connection) askEMM(message nas.Message) {
	c.send(message)
	c.awaitEMM(message)
}

func (c *connection) awaitEMM(message nas.Message) {
	c.await(message, tAnswer, 5, func() { c.release(s1ap.CauseNasUnspecified) })
}

// answered stops the retransmission of the open question, if that is a Q.
func answered[Q nas.Message](c *connection) {
	if _, open := c.question.(Q); open {
		c.dropQuestion()
	}
}

func (c *connection) dropQuestion() {
	c.question = nil
	c.timer.Stop()
}

func (c *connection) peer() node.Name {
	if c.ue == nil {
		return ""
	}
	return c.ue.name
}

func (c *connection) notice(reason string) {
	c.m.env.Emit(node.Event{Type: node.Notice, Peer: c.peer(), Reason: reason})
}

func (c *connection) event(typ node.Type, name string, octets []byte, pdu nas.PDU, plain []byte) node.Event {
	event := naslog.Event(typ, name, octets, pdu, plain)
	event.Peer = c.peer()
	return event
}
