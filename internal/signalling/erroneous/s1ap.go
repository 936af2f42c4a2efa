package erroneous

import (
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// S1APResult is the verdict on an S1AP PDU.
type S1APResult = Result[s1ap.Message, s1ap.CriticalityDiagnostics]

// S1AP decodes and judges a PDU. serves says whether the node supports a message
// that the release defines; nil means all.
func S1AP(pdu []byte, serves func(s1ap.Message) bool) S1APResult {
	return TolerantS1AP(pdu, serves, 0)
}

// TolerantS1AP is [S1AP] for a node that bears with some faults.
func TolerantS1AP(pdu []byte, serves func(s1ap.Message) bool, tolerated node.Tolerance) S1APResult {
	return s1apDialect.receive(pdu, serves, tolerated)
}

var s1apDialect = dialect[s1ap.Message, s1ap.CriticalityDiagnostics]{
	protocol:        codec.S1AP,
	pdu:             &schema.S1AP,
	errorIndication: s1ap.ProcedureErrorIndication,
	diagnosticsID:   s1ap.IDCriticalityDiagnostics,
	refusal:         ap.UnsuccessfulOutcome,
	addressees:      []ap.ID{s1ap.IDMMEUES1APID, s1ap.IDENBUES1APID}, // 8.7.2.2
	decode:          s1ap.Decode,
	encode:          s1ap.Encode,
	name:            s1ap.Name,
	header:          s1ap.HeaderOf,
	findings:        s1ap.Findings,
	diagnostics:     s1apDiagnostics,
	indication:      s1apIndication,
}

func s1apIndication(c cause, d *s1ap.CriticalityDiagnostics) s1ap.Message {
	value := [...]s1ap.CauseProtocol{
		transferSyntax:     s1ap.CauseProtocolTransferSyntaxError,
		rejected:           s1ap.CauseProtocolAbstractSyntaxErrorReject,
		valueRejected:      s1ap.CauseProtocolAbstractSyntaxErrorReject,
		notified:           s1ap.CauseProtocolAbstractSyntaxErrorIgnoreAndNotify,
		falselyConstructed: s1ap.CauseProtocolAbstractSyntaxErrorFalselyConstructedMessage,
		semantic:           s1ap.CauseProtocolSemanticError,
		wrongState:         s1ap.CauseProtocolMessageNotCompatibleWithReceiverState,
	}[c]
	return &s1ap.ErrorIndication{Cause: &s1ap.Cause{Protocol: &value}, CriticalityDiagnostics: d}
}

func s1apDiagnostics(r report) *s1ap.CriticalityDiagnostics {
	d := new(s1ap.CriticalityDiagnostics)
	if r.procedure {
		d.ProcedureCode = &r.header.Code
		d.TriggeringMessage = new(s1ap.TriggeringMessage(r.header.Kind))
	}
	if r.criticality {
		d.ProcedureCriticality = &r.header.Criticality
	}
	for _, f := range r.ies {
		item := s1ap.CriticalityDiagnosticsIEItem{IECriticality: f.Criticality, IEID: f.ID, TypeOfError: s1ap.TypeOfErrorNotUnderstood}
		if f.Fault == ap.MissingIE {
			item.TypeOfError = s1ap.TypeOfErrorMissing
		}
		d.IEsCriticalityDiagnostics = append(d.IEsCriticalityDiagnostics, item)
	}
	return d
}
