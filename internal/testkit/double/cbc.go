package double

import (
	"encoding/binary"
	"unicode/utf16"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// These are faults that have been seen in other people's CBCs.

const pageOctets = 82

func fromCBC[M sbcap.Message](m *Message) (message M, ok bool) {
	if m.FromMME || m.Protocol != node.SBcAP {
		return message, false
	}
	decoded, _ := sbcap.Decode(m.PDU) // pwslab's CBC sent it
	message, ok = decoded.(M)
	return message, ok
}

// UCS2WithoutLanguage sends a short UCS2 text under the scheme 0x11, and leaves out the language that this promises.
func UCS2WithoutLanguage(m *Message) {
	r, ok := fromCBC[*sbcap.WriteReplaceWarningRequest](m)
	if !ok || cbs.DCS(*r.DataCodingScheme).Alphabet() != cbs.UCS2 {
		return
	}
	message, _ := cbs.Decode(cbs.DCS(*r.DataCodingScheme), r.WarningMessageContent) // pwslab's CBC encoded it
	var text []byte
	for _, unit := range utf16.Encode([]rune(message.Text)) {
		text = binary.BigEndian.AppendUint16(text, unit)
	}
	contents := make([]byte, 1+pageOctets+1)
	contents[0] = 1
	contents[1+pageOctets] = byte(copy(contents[1:1+pageOctets], text))
	r.DataCodingScheme = new(sbcap.DataCodingScheme(cbs.DCSUCS2Prefixed))
	r.WarningMessageContent = contents
	m.PDU = must(sbcap.Encode(r))
}

// ZeroPadding fills a page of 7-bit text with zero bits.
func ZeroPadding(m *Message) {
	r, ok := fromCBC[*sbcap.WriteReplaceWarningRequest](m)
	if !ok {
		return
	}
	message, _ := cbs.Decode(cbs.DCS(*r.DataCodingScheme), r.WarningMessageContent) // pwslab's CBC encoded it
	page := r.WarningMessageContent[1 : 1+pageOctets]
	for bit := 7 * len(message.Text); bit < 8*pageOctets; bit++ {
		page[bit/8] &^= 1 << (bit % 8)
	}
	m.PDU = must(sbcap.Encode(r))
}

// DropsExtendedMessages takes no notice of a message with protocol extensions.
func DropsExtendedMessages(m *Message) {
	frame, err := ap.ReadFrame(model.ProtocolOf(m.Protocol).PDU, m.PDU)
	if m.FromMME && err == nil && len(frame.Extensions) > 0 {
		m.PDU = nil
	}
}

// NoReloadOfWholeNetwork reloads only the warnings that were started with an area.
func NoReloadOfWholeNetwork() Fault {
	everywhere := map[sbcap.SerialNumber]bool{}
	return func(m *Message) {
		r, ok := fromCBC[*sbcap.WriteReplaceWarningRequest](m)
		switch {
		case !ok:
		case r.GlobalENBID == nil:
			everywhere[r.SerialNumber] = r.WarningAreaList == nil
		case everywhere[r.SerialNumber]:
			m.PDU = nil
			m.Reply = must(sbcap.Encode(&sbcap.WriteReplaceWarningResponse{MessageIdentifier: r.MessageIdentifier, SerialNumber: r.SerialNumber}))
		}
	}
}

// UpdatesWithoutStop never stops a text with the update number 0, which is the one that an update replaces.
func UpdatesWithoutStop(m *Message) {
	r, ok := fromCBC[*sbcap.StopWarningRequest](m)
	if ok && cbs.SerialNumber(r.SerialNumber).Update() == 0 {
		m.PDU = nil
		m.Reply = must(sbcap.Encode(&sbcap.StopWarningResponse{MessageIdentifier: r.MessageIdentifier, SerialNumber: r.SerialNumber}))
	}
}

// IgnoresCause takes every response for an acceptance.
func IgnoresCause(m *Message) {
	if m.isFromMME(node.SBcAP, "WriteReplaceWarningResponse", "StopWarningResponse") {
		m.change(sbcap.IDCause, func([]byte) []byte { return []byte{0} })
	}
}
