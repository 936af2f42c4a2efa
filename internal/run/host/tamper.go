package host

import (
	"fmt"
	"math"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// A refusal answers warning requests in the core's place.
type refusal struct {
	sbcCause    sbcap.Cause
	diagnostics *sbcap.CriticalityDiagnostics
	s1Cause     *s1ap.Cause // nil: an eNB answers without an area list
}

func newRefusal(role node.Role, f *model.Fault) (*refusal, error) {
	if role == node.RoleENB {
		if cause := s1Cause(f.Cause); cause != nil || f.Cause == "" {
			return &refusal{s1Cause: cause}, nil
		}
		return nil, fmt.Errorf("%q is no cause of S1AP", f.Cause)
	}
	i := slices.Index(schema.SBCAP_Cause.Names, f.Cause)
	if i < 0 {
		return nil, fmt.Errorf("%q is no cause of SBc-AP", f.Cause)
	}
	r := &refusal{sbcCause: sbcap.Cause(schema.SBCAP_Cause.Numbers[i])}
	if id, ok := codec.IEID(codec.SBcAP, f.IE); ok {
		r.diagnostics = &sbcap.CriticalityDiagnostics{IECriticalityDiagnostics: sbcap.CriticalityDiagnosticsIEList{{
			IECriticality: schema.Reject, IEID: sbcap.ProtocolIEID(id), TypeOfError: sbcap.TypeOfErrorNotUnderstood,
		}}}
	}
	return r, nil
}

// s1Cause takes a name that several groups have from the last of them, which is the most general.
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

// refused reports whether it has answered the message.
func (f *faults) refused(p *Port, pdu []byte) bool {
	switch {
	case f.refusal == nil:
	case p.protocol == node.SBcAP:
		if answer := f.refusal.answerSBc(pdu); answer != nil {
			peer.SendSBc(p.life, p, answer)
			return true
		}
	case p.node.Role() == node.RoleENB:
		if answer := f.refusal.answerS1(pdu); answer != nil {
			peer.SendS1(p.life, p, answer)
			return true
		}
	}
	return false
}

func (r *refusal) answerSBc(pdu []byte) sbcap.Message {
	switch m, _ := sbcap.Decode(pdu); m := m.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		return &sbcap.WriteReplaceWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, Cause: r.sbcCause, CriticalityDiagnostics: r.diagnostics,
		}
	case *sbcap.StopWarningRequest:
		return &sbcap.StopWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, Cause: r.sbcCause, CriticalityDiagnostics: r.diagnostics,
		}
	}
	return nil
}

// answerS1 needs a cause to refuse a Kill: an answer without a list would say that nothing was running.
func (r *refusal) answerS1(pdu []byte) s1ap.Message {
	request, _ := s1ap.Decode(pdu)
	write, isWrite := request.(*s1ap.WriteReplaceWarningRequest)
	_, isKill := request.(*s1ap.KillRequest)
	switch {
	case isWrite && r.s1Cause == nil:
		return &s1ap.WriteReplaceWarningResponse{MessageIdentifier: write.MessageIdentifier, SerialNumber: write.SerialNumber}
	case !isWrite && !isKill || r.s1Cause == nil:
		return nil
	}
	return &s1ap.ErrorIndication{Cause: r.s1Cause, CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{
		ProcedureCode: new(s1ap.HeaderOf(request).Code), TriggeringMessage: new(s1ap.TriggeringMessageInitiatingMessage),
	}}
}

type identity struct {
	message cbs.MessageID
	serial  cbs.SerialNumber
}

// miscount makes an eNB broadcast once too often or too seldom, by changing the count that it reads.
func (f *faults) miscount(pdu []byte) []byte {
	if f.surplus == 0 && len(f.altered) == 0 {
		return pdu
	}
	decoded, _ := s1ap.Decode(pdu)
	m, ok := decoded.(*s1ap.WriteReplaceWarningRequest)
	if !ok {
		return pdu
	}
	id, asked := identity{cbs.MessageID(m.MessageIdentifier), cbs.SerialNumber(m.SerialNumber)}, int(m.NumberofBroadcastRequest)
	delete(f.altered, id)
	count := asked + f.surplus
	if f.surplus == 0 || asked == 0 || count == 0 || count > math.MaxUint16 || m.RepetitionPeriod == 0 {
		return pdu
	}
	m.NumberofBroadcastRequest = s1ap.NumberofBroadcastRequest(count)
	changed, err := s1ap.Encode(m)
	if err != nil {
		return pdu
	}
	if f.altered == nil {
		f.altered = map[identity]int{}
	}
	f.altered[id] = asked
	return changed
}

// restoreCount has the log give the count that was requested, against which the UEs are judged.
func (f *faults) restoreCount(e *node.Event) {
	if asked, ok := f.altered[identity{e.MessageID, e.Serial}]; ok && e.Type == node.BroadcastStart && e.Repeat > 0 {
		e.Broadcasts = asked
	}
}
