package mme

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/naslog"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// Probe is a NAS message with which a UE is tested. The MME does not send it
// again, and a reject among them changes nothing in the MME.
type Probe struct {
	// Message names a downlink message. The MME fills it in as it would its own.
	Message string
	// Fields is a JSON object whose fields then replace the message's, as in [nas.SetFields].
	Fields []byte
	// Octets, in place of Message, are the body whatever they hold.
	Octets     []byte
	Alter      Alteration
	Protection Protection
	// Count, if set, is used in place of the downlink COUNT, which stays as it is.
	Count *security.Count
}

// Protection tells how a [Probe] is protected. The zero value means as the MME's own messages would be.
type Protection string

// The kinds of protection.
const (
	Plain      Protection = "plain"
	Protected  Protection = "protected"   // with the current context
	Unciphered Protection = "unciphered"  // integrity protection alone
	BadMAC     Protection = "bad_mac"     // one bit of the MAC is wrong
	OldContext Protection = "old_context" // with the context before the current one
	Replay     Protection = "replay"      // the last protected message again, or the last of that name
)

// Alteration is a fault in a [Probe] that takes the keys or the UE's request to make.
type Alteration string

// The first three alter an AuthenticationRequest, and the others a SecurityModeCommand.
const (
	WrongAUTNMAC      Alteration = "autn_mac"
	StaleSQN          Alteration = "stale_sqn"
	NoSeparationBit   Alteration = "separation_bit"
	WrongHashMME      Alteration = "hash_mme"
	WrongCapabilities Alteration = "capabilities"
)

var (
	errNoCurrent = errors.New("the MME has no security context for this UE; let it complete a security mode command first")
	errNoOld     = errors.New("there is no old security context; authenticate the UE again, and complete a security mode command")
)

// Send sends a probe to a subscriber that has a connection.
func (m *MME) Send(imsi lte.IMSI, p Probe) error {
	u := m.subscriber(imsi)
	if u == nil {
		return ErrUnknownSubscriber
	}
	c := u.connection()
	switch {
	case c == nil:
		return ErrNotConnected
	case p.Protection == Replay:
		return c.replay(p.Message)
	}
	out := downlink{name: naslog.Malformed, plain: p.Octets}
	message, _ := nas.Decode(p.Octets, nas.Downlink) // nil if they are no message
	var err error
	if p.Octets == nil {
		message, err = c.compose(p)
		if err == nil {
			out.plain, err = nas.Encode(message)
		}
	}
	if err == nil {
		out.octets, err = c.protectProbe(p, message, out.plain)
	}
	if err != nil {
		return err
	}
	if message != nil {
		out.name, out.cause = nas.Name(message), naslog.Cause(message)
		c.noteSent(message)
	}
	genuine := c.verified && p.Count == nil && (p.Protection == "" || p.Protection == Protected)
	if !genuine {
		c.deliver(out, false)
		return nil
	}
	withBearer := c.needsBearer(message)
	c.secured = true
	c.noteAnswered(message)
	c.deliver(out, withBearer)
	return nil
}

// noteAnswered closes the UE's request if a probe accepts it.
func (c *connection) noteAnswered(message nas.Message) {
	switch message.(type) {
	case *nas.AttachAccept:
		if _, open := c.request.(*nas.AttachRequest); open {
			c.noteAccepted()
			c.request = nil
		}
	case *nas.TrackingAreaUpdateAccept:
		if _, open := c.request.(*nas.TrackingAreaUpdateRequest); open {
			c.noteAccepted()
			c.request = nil
		}
	}
}

func (c *connection) replay(name string) error {
	for _, out := range slices.Backward(c.ue.sent) {
		if name == "" || out.name == name {
			c.deliver(out, false)
			return nil
		}
	}
	if name == "" {
		name = "message"
	}
	return fmt.Errorf("the MME has sent this UE no protected %s that it could replay", name)
}

func (c *connection) protectProbe(p Probe, message nas.Message, plain []byte) ([]byte, error) {
	context, header := c.usualProtection(message)
	switch {
	case p.Protection == Plain || p.Protection == "" && p.Count == nil && context == nil:
		return plain, nil
	case header == nas.IntegrityNewContext: // the command has chosen its context
	case p.Protection == OldContext:
		context, header = c.ue.old, nas.Ciphered
		if context == nil {
			return nil, errNoOld
		}
	case c.ue.current == nil:
		return nil, errNoCurrent
	case p.Protection == Unciphered:
		context, header = c.ue.current, nas.Integrity
	default:
		context, header = c.ue.current, nas.Ciphered
	}
	var octets []byte
	var err error
	if p.Count == nil {
		octets, err = c.protect(context, header, plain)
	} else {
		once := *context
		once.Sent = *p.Count
		octets, err = once.Protect(header, plain)
	}
	if err == nil && p.Protection == BadMAC {
		octets[4] ^= 1
	}
	return octets, err
}

// countStride is the largest step of a COUNT that every receiver can follow (TS 24.301 4.4.3.1).
const countStride = 255

// RaiseCount brings a connected subscriber's downlink NAS COUNT to the given
// one, which the next message will have. A UE follows only small steps, so the MME
// sends an empty EMM INFORMATION each millisecond, 66 s for the whole range. Those
// are not logged as NAS messages. A notice tells the end.
func (m *MME) RaiseCount(imsi lte.IMSI, count security.Count) error {
	c := m.byIMSI[imsi].connection()
	switch {
	case c == nil:
		return ErrNotConnected
	case !c.verified:
		return errNoCurrent
	case count > security.MaxCount || count < c.ue.current.Sent:
		return fmt.Errorf("the downlink NAS COUNT is %d, and can only rise, up to %d", c.ue.current.Sent, security.MaxCount)
	}
	c.secured = true
	c.raiseCount(c.ue.current, count)
	return nil
}

func (c *connection) raiseCount(context *security.Context, count security.Count) {
	switch {
	case context.Sent >= count:
		c.notice(fmt.Sprintf("the downlink NAS COUNT is %d", context.Sent))
	case c.released || c.ue.current != context:
		c.notice(fmt.Sprintf("the downlink NAS COUNT stays at %d: the connection or the security context has ended", context.Sent))
	default:
		context.Sent = min(context.Sent+countStride, count) - 1
		plain, _ := nas.Encode(&nas.EMMInformation{})     // it has no field that could be wrong
		octets, _ := context.Protect(nas.Ciphered, plain) // the COUNT is below the limit
		c.transport(octets)
		c.m.env.At(c.m.env.Now().Add(lte.Subframe), func() { c.raiseCount(context, count) })
	}
}
