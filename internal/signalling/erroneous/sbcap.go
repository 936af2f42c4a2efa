package erroneous

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// SBcAPResult is the verdict on an SBc-AP PDU.
type SBcAPResult = Result[sbcap.Message, sbcap.CriticalityDiagnostics]

// SBcAP decodes and judges a PDU. serves says whether the node supports a
// message that the release defines; nil means all.
func SBcAP(pdu []byte, serves func(sbcap.Message) bool) SBcAPResult {
	return TolerantSBcAP(pdu, serves, 0)
}

// TolerantSBcAP is [SBcAP] for a node that bears with some faults.
func TolerantSBcAP(pdu []byte, serves func(sbcap.Message) bool, tolerated node.Tolerance) SBcAPResult {
	return sbcapDialect.receive(pdu, serves, tolerated)
}

// SBcAPReference returns the warning that a PDU names, however faulty it is. A part that cannot be read is zero.
func SBcAPReference(pdu []byte) cbs.Reference {
	b := codec.Describe(codec.SBcAP, pdu)
	return cbs.Reference{MessageID: cbs.MessageID(b.MessageID), Serial: cbs.SerialNumber(b.Serial)}
}

var sbcapDialect = dialect[sbcap.Message, sbcap.CriticalityDiagnostics]{
	protocol:        codec.SBcAP,
	pdu:             &schema.SBCAP,
	errorIndication: sbcap.ProcedureErrorIndication,
	diagnosticsID:   sbcap.IDCriticalityDiagnostics,
	refusal:         ap.SuccessfulOutcome, // with a cause other than message-accepted
	decode:          sbcap.Decode,
	encode:          sbcap.Encode,
	name:            sbcap.Name,
	header:          sbcap.HeaderOf,
	findings:        sbcap.Findings,
	diagnostics:     sbcapDiagnostics,
	indication:      sbcapIndication,
}

func sbcapIndication(c cause, d *sbcap.CriticalityDiagnostics) sbcap.Message {
	value := [...]sbcap.Cause{
		transferSyntax:     sbcap.CauseTransferSyntaxError,
		rejected:           sbcap.CauseAbstractSyntaxErrorReject,
		valueRejected:      sbcap.CauseParameterNotRecognised,
		notified:           sbcap.CauseAbstractSyntaxErrorIgnoreAndNotify,
		falselyConstructed: sbcap.CauseAbstractSyntaxErrorFalselyConstructedMessage,
		semantic:           sbcap.CauseSemanticError,
		wrongState:         sbcap.CauseMessageNotCompatibleWithReceiverState,
	}[c]
	return &sbcap.ErrorIndication{Cause: &value, CriticalityDiagnostics: d}
}

func sbcapDiagnostics(r report) *sbcap.CriticalityDiagnostics {
	d := new(sbcap.CriticalityDiagnostics)
	if r.procedure {
		d.ProcedureCode = &r.header.Code
		d.TriggeringMessage = new(sbcap.TriggeringMessage(r.header.Kind))
	}
	if r.criticality {
		d.ProcedureCriticality = &r.header.Criticality
	}
	for _, f := range r.ies {
		item := sbcap.CriticalityDiagnosticsIEListItem{IECriticality: f.Criticality, IEID: f.ID, TypeOfError: sbcap.TypeOfErrorNotUnderstood}
		if f.Fault == ap.MissingIE {
			item.TypeOfError = sbcap.TypeOfErrorMissing
		}
		d.IECriticalityDiagnostics = append(d.IECriticalityDiagnostics, item)
	}
	return d
}
