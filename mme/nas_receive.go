package mme

import (
	"errors"

	"github.com/pwslab/pwslab/internal/signalling/naslog"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// uplink is a NAS message from a UE, after the security checks.
type uplink struct {
	pdu      nas.PDU
	plain    []byte
	message  nas.Message // after a fault, as much as could be read; may be nil
	fault    *nas.Error
	verified bool           // under the current context
	count    security.Count // if verified
	doubt    error          // why a protected message is not verified
}

var (
	errNoContext  = errors.New("the MME has no security context for it")
	errOldContext = errors.New("it is protected with the old security context")
)

func (in *uplink) decode(plain []byte) {
	in.plain = plain
	var err error
	in.message, err = nas.Decode(plain, nas.Uplink)
	in.fault, _ = errors.AsType[*nas.Error](err)
	if in.fault != nil {
		in.message = in.fault.Message
	}
}

func (c *connection) receive(octets []byte) {
	pdu, err := nas.ReadPDU(octets)
	if err != nil {
		c.logReceived(octets, &uplink{}, "ignored: "+err.Error())
		return
	}
	in := &uplink{pdu: pdu}
	if c.ue == nil || !pdu.Header.IsCiphered() { // a first message names the UE, and so the keys
		in.decode(pdu.Body)
		if c.ue == nil && !c.asked && !c.released {
			c.claim(c.sender(in.message))
		}
	}
	if pdu.Header != nas.Plain {
		c.verify(in)
	}
	if in.plain == nil {
		in.decode(pdu.Body) // readable if the ciphering is EEA0
	}
	discard := c.reasonToDiscard(in)
	if response, ok := in.message.(*nas.IdentityResponse); ok && discard == "" && in.fault == nil {
		claimed := c.ue
		c.identified(response.Identity) // before the log, which can then name the UE
		if c.ue != claimed {            // one UE's MAC proves nothing of another
			in.verified = false
		}
	}
	c.logReceived(octets, in, discard)
	c.holdIfAt(in.message)
	if discard == "" {
		c.handle(in)
		c.advance()
	}
}

// sender returns the UE that a request says it is from, or nil.
func (c *connection) sender(message nas.Message) *ue {
	var id nas.Identity
	switch msg := message.(type) {
	case *nas.AttachRequest:
		id = msg.Identity
	case *nas.DetachRequest:
		id = msg.Identity
	case *nas.TrackingAreaUpdateRequest:
		id.GUTI = &msg.OldGUTI
	default:
		if c.stmsi != nil {
			return c.m.holderOfSTMSI(*c.stmsi)
		}
	}
	switch {
	case id.GUTI != nil:
		return c.m.holder(lte.GUTI(*id.GUTI))
	case id.IMSI != "":
		return c.m.subscriber(id.IMSI)
	}
	return nil
}

// verify checks the MAC and deciphers. SECURITY MODE COMPLETE is the one message
// under the context that was commanded, and makes that the current one.
func (c *connection) verify(in *uplink) {
	in.doubt = errNoContext
	u := c.ue
	if u == nil || c.released && u.proved != nil {
		return
	}
	if c.command != nil && !c.released {
		next := c.command.context()
		plain, count, err := next.Open(in.pdu)
		opened := uplink{pdu: in.pdu, verified: true, count: count}
		opened.decode(plain)
		if _, complete := opened.message.(*nas.SecurityModeComplete); complete && err == nil {
			*in = opened
			c.takeIntoUse(next, count)
			return
		}
	}
	if u.current == nil {
		return
	}
	plain, count, err := u.current.Open(in.pdu)
	in.verified, in.count, in.doubt = err == nil, count, err
	if err != nil && u.old != nil && u.old.Integrity() != nas.EIA0 {
		plain, _, err = u.old.Open(in.pdu)
		if err == nil {
			in.doubt = errOldContext
		}
	}
	if err == nil && in.pdu.Header.IsCiphered() {
		in.decode(plain)
	}
}

// reasonToDiscard follows TS 24.301 4.4.4.3 and 4.4.5. It is empty for a message that is to be handled.
func (c *connection) reasonToDiscard(in *uplink) string {
	switch {
	case c.released:
		return "discarded: the connection is being released"
	case in.verified && c.secured && !in.pdu.Header.IsCiphered() && mustBeCiphered(in.message):
		return "discarded: it is not ciphered"
	case in.verified, !c.secured && passesUnverified(in):
		return ""
	case in.doubt != nil:
		return "discarded: " + in.doubt.Error()
	}
	return "discarded: it has no integrity protection"
}

func mustBeCiphered(message nas.Message) bool {
	switch message.(type) {
	case *nas.AttachRequest, *nas.TrackingAreaUpdateRequest, *nas.ServiceRequest:
		return false
	}
	return true
}

func passesUnverified(in *uplink) bool {
	switch msg := in.message.(type) {
	case *nas.AttachRequest, *nas.TrackingAreaUpdateRequest, *nas.DetachRequest, *nas.DetachAccept,
		*nas.AuthenticationResponse, *nas.AuthenticationFailure, *nas.SecurityModeReject:
		return true
	case *nas.IdentityResponse:
		return msg.Identity.IMEI == "" && msg.Identity.IMEISV == "" && msg.Identity.TMSI == nil
	case *nas.ServiceRequest, *nas.ExtendedServiceRequest, *nas.ControlPlaneServiceRequest:
		return in.pdu.Header != nas.Plain
	case nil: // all that it can draw is a status (7.4)
		return in.pdu.Header == nas.Plain
	}
	return false
}

func (c *connection) logReceived(octets []byte, in *uplink, reason string) {
	unreadable := in.pdu.Header.IsCiphered() && in.fault != nil && !in.verified
	name := naslog.Malformed
	switch {
	case unreadable:
		name = nas.Opaque
	case in.message != nil:
		name = nas.Name(in.message)
	case in.fault != nil && in.fault.Fault == nas.UnknownType:
		name = naslog.Unknown
	}
	if reason == "" && in.fault != nil {
		reason = in.fault.Error()
	}
	event := c.event(node.NASRecv, name, c.m.redactNAS(octets), in.pdu, in.plain)
	event.Reason = reason
	if in.fault == nil {
		event.Cause = naslog.Cause(in.message)
	}
	c.m.env.Emit(event)
}
