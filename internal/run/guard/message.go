package guard

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

const (
	stopAll           = "a stop of all warnings"
	unreadable        = "a request whose message identifier cannot be read"
	unreadableType    = "a request whose warning type cannot be read"
	unreadableTrigger = "a geo-fencing trigger that cannot be read"
)

// realIdentifier describes an identifier, or is empty for a test identifier
// that the handsets of the network's profile, if it has one, do not show.
func (g Guard) realIdentifier(id cbs.MessageID) string {
	if !id.IsTest() {
		return fmt.Sprintf("message identifier %d", id)
	}
	if h := g.net.Handsets(); h != nil && h.Listens(id) {
		return fmt.Sprintf("message identifier %d, which handsets of the profile %s show,", id, g.net.Country.Code)
	}
	return ""
}

// realType describes a Warning Type, or is empty for none or a test. A handset
// may sound the alarm for the type, whatever the identifier (TS 23.041 9.3.24).
func realType(t *cbs.WarningType) string {
	if t == nil || t.Kind() == cbs.Test {
		return ""
	}
	return "the warning type " + t.Kind().String()
}

// realAlertIn says what in a PDU could start or stop a real alert, or is empty.
// What cannot be read counts as a real alert, since the peer's decoder may make sense of it.
func (g Guard) realAlertIn(protocol node.Protocol, pdu []byte) string {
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
	var dangerOfType string
	for _, ie := range slices.Concat(frame.IEs, frame.Extensions) {
		switch uint16(ie.ID) {
		case p.Alerts.StopAll:
			if !g.net.AllowStopAll {
				return stopAll
			}
		case p.Alerts.WarningType:
			if len(ie.Value) != 2 {
				return unreadableType
			}
			dangerOfType = cmp.Or(dangerOfType, realType(new(cbs.WarningTypeFromOctets([2]byte(ie.Value)))))
		case p.Alerts.MessageID:
			if len(ie.Value) != 2 {
				return unreadable
			}
			id := cbs.MessageID(binary.BigEndian.Uint16(ie.Value))
			danger := g.realIdentifier(id)
			if id == cbs.GeofencingTrigger {
				danger = g.realTrigger(p, frame)
			}
			if danger != "" {
				return danger
			}
		}
	}
	return dangerOfType
}

// realTrigger describes a geo-fencing trigger that could make handsets show a real
// alert which they have stored. It is empty if the request names only tests, or nothing, as a stop does.
func (g Guard) realTrigger(p *model.Protocol, frame ap.Frame) string {
	const lengthOctets = 2 // before an OCTET STRING (SIZE (1..9600))
	for _, ie := range slices.Concat(frame.IEs, frame.Extensions) {
		if uint16(ie.ID) != p.Alerts.Contents {
			continue
		}
		t, err := cbs.DecodeTrigger(ie.Value[min(lengthOctets, len(ie.Value)):])
		if err != nil || len(t.Warnings) == 0 {
			return unreadableTrigger
		}
		for _, w := range t.Warnings {
			if danger := g.realIdentifier(w.MessageID); danger != "" {
				return "a geo-fencing trigger for " + danger
			}
		}
	}
	return ""
}
