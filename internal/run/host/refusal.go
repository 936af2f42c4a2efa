package host

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// A refusal answers warning requests in the core's place.
type refusal interface {
	// answer reports whether it has answered the message, which the core then does not get.
	answer(p *Port, pdu []byte) bool
}

type mmeRefusal struct {
	cause       sbcap.Cause
	diagnostics *sbcap.CriticalityDiagnostics
}

func (*mmeFactory) refusal(f *model.Fault) (refusal, error) {
	i := slices.Index(schema.SBCAP_Cause.Names, f.Cause)
	if i < 0 {
		return nil, fmt.Errorf("%q is no cause of SBc-AP", f.Cause)
	}
	r := &mmeRefusal{cause: sbcap.Cause(schema.SBCAP_Cause.Numbers[i])}
	if id, ok := codec.IEID(codec.SBcAP, f.IE); ok {
		r.diagnostics = &sbcap.CriticalityDiagnostics{IECriticalityDiagnostics: sbcap.CriticalityDiagnosticsIEList{{
			IECriticality: schema.Reject, IEID: sbcap.ProtocolIEID(id), TypeOfError: sbcap.TypeOfErrorNotUnderstood,
		}}}
	}
	return r, nil
}

type enbRefusal struct {
	cause *s1ap.Cause // nil: it answers without an area list
}

func (*enbFactory) refusal(f *model.Fault) (refusal, error) {
	cause := s1Cause(f.Cause)
	if cause == nil && f.Cause != "" {
		return nil, fmt.Errorf("%q is no cause of S1AP", f.Cause)
	}
	return &enbRefusal{cause}, nil
}

// s1Cause finds a cause by name. If several groups have the name, it takes the last, which is the most general.
func s1Cause(name string) *s1ap.Cause {
	for group, field := range slices.Backward(schema.S1AP_Cause.Fields) {
		if i := slices.Index(field.Type.Names, name); i >= 0 {
			return &[]s1ap.Cause{
				{RadioNetwork: new(s1ap.CauseRadioNetwork(i))}, {Transport: new(s1ap.CauseTransport(i))},
				{Nas: new(s1ap.CauseNas(i))}, {Protocol: new(s1ap.CauseProtocol(i))}, {Misc: new(s1ap.CauseMisc(i))},
			}[group]
		}
	}
	return nil
}

func (r *mmeRefusal) answer(p *Port, pdu []byte) bool {
	if p.protocol != node.SBcAP {
		return false
	}
	response := r.response(pdu)
	if response != nil {
		peer.SendSBc(p.instance, p, response)
	}
	return response != nil
}

func (r *mmeRefusal) response(pdu []byte) sbcap.Message {
	switch m, _ := sbcap.Decode(pdu); m := m.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		return &sbcap.WriteReplaceWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, Cause: r.cause, CriticalityDiagnostics: r.diagnostics,
		}
	case *sbcap.StopWarningRequest:
		return &sbcap.StopWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, Cause: r.cause, CriticalityDiagnostics: r.diagnostics,
		}
	}
	return nil
}

func (r *enbRefusal) answer(p *Port, pdu []byte) bool {
	response := r.response(pdu)
	if response != nil {
		peer.SendS1(p.instance, p, response)
	}
	return response != nil
}

// response needs a cause to refuse a Kill: an answer without a list would say that nothing was running.
func (r *enbRefusal) response(pdu []byte) s1ap.Message {
	request, _ := s1ap.Decode(pdu)
	write, isWrite := request.(*s1ap.WriteReplaceWarningRequest)
	_, isKill := request.(*s1ap.KillRequest)
	switch {
	case isWrite && r.cause == nil:
		return &s1ap.WriteReplaceWarningResponse{MessageIdentifier: write.MessageIdentifier, SerialNumber: write.SerialNumber}
	case !isWrite && !isKill || r.cause == nil:
		return nil
	}
	return &s1ap.ErrorIndication{Cause: r.cause, CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{
		ProcedureCode: new(s1ap.HeaderOf(request).Code), TriggeringMessage: new(s1ap.TriggeringMessageInitiatingMessage),
	}}
}
