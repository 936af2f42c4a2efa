package guard

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

const (
	stopAll    = "a stop of all warnings"
	unreadable = "a request whose message identifier cannot be read"
)

// realIdentifier describes an identifier, or is empty for a test identifier.
func realIdentifier(id cbs.MessageID) string {
	if id.IsTest() {
		return ""
	}
	return fmt.Sprintf("message identifier %d", id)
}

// realAlertIn says what in a PDU could start or stop a real alert, or is empty.
// What cannot be read counts as a real alert, since the peer's decoder may make sense of it.
func realAlertIn(protocol node.Protocol, pdu []byte) string {
	p := model.ProtocolOf(protocol)
	if p == nil || p.Alerts == (model.Alerts{}) {
		return fmt.Sprintf("a message in the protocol %q, which cannot be checked for real alerts,", protocol)
	}
	if !model.Initiates(pdu, p.Alerts.Write) && !model.Initiates(pdu, p.Alerts.Stop) {
		return ""
	}
	frame, err := ap.ReadFrame(p.PDU, pdu)
	if err != nil {
		return unreadable
	}
	for _, ie := range slices.Concat(frame.IEs, frame.Extensions) {
		switch uint16(ie.ID) {
		case p.Alerts.StopAll:
			return stopAll
		case p.Alerts.MessageID:
			if len(ie.Value) != 2 {
				return unreadable
			}
			if danger := realIdentifier(cbs.MessageID(binary.BigEndian.Uint16(ie.Value))); danger != "" {
				return danger
			}
		}
	}
	return ""
}
