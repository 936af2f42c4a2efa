// Package naslog makes the events with which the UE and the MME log NAS messages.
package naslog

import (
	"bytes"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// The names of messages that could not be decoded.
const (
	Malformed = "Malformed"
	Unknown   = "Unknown"
)

// Event logs the octets of a message. plain is its body before ciphering, or nil if that is not known.
func Event(t node.Type, name string, octets []byte, pdu nas.PDU, plain []byte) node.Event {
	event := node.Event{Type: t, Message: name, Bytes: octets}
	if pdu.Header.IsCiphered() && plain != nil && !bytes.Equal(pdu.Body, plain) {
		pdu.Body = plain
		event.Signalling = &node.Signalling{Plain: pdu.Octets()}
	}
	return event
}

// Cause returns a message's EMM cause as the log has it, or "".
func Cause(message nas.Message) string {
	switch m := message.(type) {
	case *nas.AttachReject:
		return m.Cause.String()
	case *nas.TrackingAreaUpdateReject:
		return m.Cause.String()
	case *nas.ServiceReject:
		return m.Cause.String()
	case *nas.AuthenticationFailure:
		return m.Cause.String()
	case *nas.SecurityModeReject:
		return m.Cause.String()
	case *nas.EMMStatus:
		return m.Cause.String()
	case *nas.NetworkDetachRequest:
		if m.Cause != nil {
			return m.Cause.String()
		}
	}
	return ""
}
