package double

import (
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// These MMEs do what a case asks about, and something else wrong.

// OtherSerialInResponses accepts each warning under another serial number.
func OtherSerialInResponses(m *Message) {
	if m.isFromMME(node.SBcAP, "WriteReplaceWarningResponse") {
		m.change(sbcap.IDSerialNumber, func(value []byte) []byte { return []byte{value[0], value[1] + 1} })
	}
}

// RefusesStops answers each stop with a refusal.
func RefusesStops(m *Message) {
	if m.isFromMME(node.SBcAP, "StopWarningResponse") {
		m.change(sbcap.IDCause, func([]byte) []byte { return []byte{byte(sbcap.CauseUnspecifedError)} })
	}
}

// errorIndication is that of S1AP, with the cause misc: unspecified.
var errorIndication = []byte{0x00, 0x0f, 0x40, 0x08, 0x00, 0x00, 0x01, 0x00, 0x02, 0x40, 0x01, 0x44}

// ErrorBeforeEachResetAcknowledge sends an Error Indication when it gets a Reset, and then acknowledges it.
// After a message that it must not answer, it looks like an MME whose answer comes late.
func ErrorBeforeEachResetAcknowledge(m *Message) {
	if !m.FromMME && m.Name == "Reset" {
		m.Reply = errorIndication
	}
}

// leftOver is an area indication for the warning 4381 with the serial number 0x4FF0. Its list does not decode.
var leftOver = []byte{
	0x00, 0x03, 0x40, 0x14, 0x00, 0x00, 0x03,
	0x00, 0x05, 0x00, 0x02, 0x11, 0x1d, 0x00, 0x0b, 0x00, 0x02, 0x4f, 0xf0, 0x00, 0x17, 0x00, 0x01, 0x40,
}

// LeftOverIndication reports on some earlier warning whenever a CBC sends anything but an Error Indication of its own.
func LeftOverIndication(m *Message) {
	if !m.FromMME && m.Protocol == node.SBcAP && m.Name != "ErrorIndication" {
		m.Reply = leftOver
	}
}
