package emm

import (
	"errors"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// inbound is a received message, as far as it could be read.
type inbound struct {
	pdu   nas.PDU
	plain []byte
	// Either message is set, or fault says why it is not, or the UE could not decipher it.
	message   nas.Message
	fault     *nas.Error
	protected bool // its MAC was right
}

// Why a message is discarded, besides the errors of package security.
var (
	errNotSecured = errors.New("it is not accepted before the connection is secured")
	errPlain      = errors.New("it has no integrity protection, and the connection is secured")
	errUnciphered = errors.New("it is not ciphered, and the connection is secured")
	errNoContext  = errors.New("the UE has no security context")
)

// Receive implements [access.NAS].
func (u *UE) Receive(pdu []byte) {
	if !u.connection.requested {
		return
	}
	in, err := u.admit(pdu)
	u.logReceived(pdu, in, err)
	switch {
	case err != nil:
	case in.fault != nil:
		u.answerFault(in.fault)
	default:
		u.process(in)
	}
	u.proceed()
}

func (in *inbound) decode(plain []byte) {
	in.plain = plain
	m, err := nas.Decode(plain, nas.Downlink)
	if !errors.As(err, &in.fault) {
		in.message = m
	}
}

// readable returns as much of the message as could be read, or nil.
// A faulty message that needs no protection is then answered as clause 7 says.
func (in *inbound) readable() nas.Message {
	if in.fault != nil {
		return in.fault.Message
	}
	return in.message
}

// checkSecurity applies 4.4.3.2, 4.4.4.2 and 4.4.5. With an error, the message is to be discarded.
func (u *UE) checkSecurity(b []byte) (inbound, error) {
	pdu, err := nas.ReadPDU(b)
	if err != nil {
		return inbound{}, err
	}
	in := inbound{pdu: pdu}
	if !pdu.Header.Wraps() {
		in.decode(pdu.Body)
		if u.connection.secured {
			return in, errPlain
		}
		return in, acceptedUnprotected(in.readable())
	}
	if pdu.Header == nas.IntegrityNewContext {
		in.decode(pdu.Body)
		if _, isCommand := in.message.(*nas.SecurityModeCommand); isCommand {
			return in, nil // 5.4.3.3 checks it, with the context that it names
		}
		return in, security.ErrMAC
	}
	return u.checkProtected(in)
}

func (u *UE) checkProtected(in inbound) (inbound, error) {
	plain, err := u.open(in.pdu)
	if err != nil {
		if !in.pdu.Header.IsCiphered() {
			in.decode(in.pdu.Body)
		}
		// Until the connection is secured, a wrong MAC is no worse than none.
		if u.connection.secured || errors.Is(err, security.ErrReplay) || acceptedUnprotected(in.readable()) != nil {
			return in, err
		}
		return in, nil
	}
	in.protected = true
	in.decode(plain)
	_, isReject := rejectionOf(in)
	switch {
	case in.pdu.Header.IsCiphered():
		u.connection.secured = true // 4.4.2.3
	case u.connection.secured:
		return in, errUnciphered
	case !isReject:
		return in, acceptedUnprotected(in.readable())
	}
	return in, nil
}

func (u *UE) open(pdu nas.PDU) ([]byte, error) {
	c := u.contexts.current()
	if c == nil {
		return nil, errNoContext
	}
	plain, _, err := c.Open(pdu)
	return plain, err
}

// acceptedUnprotected is the list of 4.4.4.2. 5.6.1.5 takes SERVICE REJECT #31 off it.
func acceptedUnprotected(message nas.Message) error {
	accepted := false
	switch m := message.(type) {
	case *nas.AuthenticationRequest, *nas.AuthenticationReject, *nas.DetachAccept:
		accepted = true
	case *nas.IdentityRequest:
		accepted = m.Type == nas.IdentityIMSI
	case *nas.AttachReject:
		accepted = m.Cause != nas.NotAuthorizedForCSG
	case *nas.TrackingAreaUpdateReject:
		accepted = m.Cause != nas.NotAuthorizedForCSG
	case *nas.ServiceReject:
		accepted = m.Cause != nas.NotAuthorizedForCSG && m.Cause != nas.RedirectionTo5GCNRequired
	}
	if !accepted {
		return errNotSecured
	}
	return nil
}
