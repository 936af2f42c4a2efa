package model

import (
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// Protocol describes one application protocol between nodes.
type Protocol struct {
	Name  node.Protocol // in logs, keys and JSON: "sbcap"
	Title string        // in sentences: "SBc-AP"
	Port  uint16        // the default SCTP port of the listening end
	PPID  uint32        // the SCTP payload protocol identifier
	PDU   *schema.Type  // the ASN.1 type of a whole message

	ErrorIndication uint8 // the code of that procedure
	Alerts          Alerts
}

// Alerts says which messages of a protocol start or stop a warning, and where
// they name it. The guard reads this to tell a real alert from a test.
type Alerts struct {
	Write, Stop uint8  // procedure codes
	MessageID   uint16 // the id of the IE that holds the message identifier
	WarningType uint16 // the id of the IE that holds the type of an ETWS primary notification
	Contents    uint16 // the id of the IE that holds the text, or what a geo-fencing trigger names
	StopAll     uint16 // the id of the IE that makes a stop apply to all warnings
}

// Protocols lists the protocols.
var Protocols = []*Protocol{
	{
		Name: node.S1AP, Title: "S1AP", PDU: &schema.S1AP,
		Port: 36412, PPID: 18, // TS 36.412 clause 7
		ErrorIndication: uint8(s1ap.ProcedureErrorIndication),
		Alerts: Alerts{
			Write:       uint8(s1ap.HeaderOf(&s1ap.WriteReplaceWarningRequest{}).Code),
			Stop:        uint8(s1ap.HeaderOf(&s1ap.KillRequest{}).Code),
			MessageID:   uint16(s1ap.IDMessageIdentifier),
			WarningType: uint16(s1ap.IDWarningType),
			Contents:    uint16(s1ap.IDWarningMessageContents),
			StopAll:     uint16(s1ap.IDKillAllWarningMessages),
		},
	},
	{
		Name: node.SBcAP, Title: "SBc-AP", PDU: &schema.SBCAP,
		Port: 29168, PPID: 24, // TS 29.168 4.1.3
		ErrorIndication: uint8(sbcap.ProcedureErrorIndication),
		Alerts: Alerts{
			Write:       uint8(sbcap.HeaderOf(&sbcap.WriteReplaceWarningRequest{}).Code),
			Stop:        uint8(sbcap.HeaderOf(&sbcap.StopWarningRequest{}).Code),
			MessageID:   uint16(sbcap.IDMessageIdentifier),
			WarningType: uint16(sbcap.IDWarningType),
			Contents:    uint16(sbcap.IDWarningMessageContent),
			StopAll:     uint16(sbcap.IDStopAllIndicator),
		},
	},
}

// ProtocolOf returns the protocol of that name, or nil.
func ProtocolOf(name node.Protocol) *Protocol {
	for _, p := range Protocols {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// ProtocolNames lists the names of [Protocols], in a new slice.
func ProtocolNames() []node.Protocol {
	names := make([]node.Protocol, len(Protocols))
	for i, p := range Protocols {
		names[i] = p.Name
	}
	return names
}

// Describe returns what a log says of a message: its name, its warning and its cause.
func (p *Protocol) Describe(pdu []byte) codec.Brief {
	return codec.Describe(codec.Protocol(p.Name), pdu)
}

// Initiates reports whether a PDU is the initiating message of a procedure.
// It reads only the first two bytes, so the rest may be malformed.
func Initiates(pdu []byte, procedure uint8) bool {
	const choiceBits = 0xE0
	return len(pdu) > 1 && pdu[0]&choiceBits == 0 && pdu[1] == procedure
}
