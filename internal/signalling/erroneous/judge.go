package erroneous

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// cause is a protocol cause, which each dialect has its own number for.
type cause uint8

const (
	transferSyntax cause = iota
	rejected
	valueRejected // rejected, for the value of a known IE
	notified
	falselyConstructed
	semantic
	wrongState
)

// dialect is what tells S1AP from SBc-AP.
type dialect[M, D any] struct {
	protocol        codec.Protocol
	pdu             *schema.Type
	errorIndication ap.ProcedureCode
	diagnosticsID   ap.ID
	refusal         ap.Kind // the kind of message that refuses a request
	addressees      []ap.ID // IEs that an Error Indication repeats from the faulty message

	decode      func([]byte) (M, error)
	encode      func(M) ([]byte, error)
	name        func(M) string
	header      func(M) ap.Header
	findings    func(M) []ap.Finding
	diagnostics func(report) *D
	indication  func(cause, *D) M
}

func (d *dialect[M, D]) receiveStrictly(pdu []byte, serves func(M) bool) Result[M, D] {
	m, err := d.decode(pdu)
	if err != nil { // 10.2, 10.3.4.1A
		r := Result[M, D]{Problem: err.Error(), undecodable: true}
		if !d.isErrorIndication(pdu) {
			r.Reply = d.indication(transferSyntax, nil)
		}
		return r
	}
	h := d.header(m)
	if ap.Messages(d.pdu, h.Kind).Find(uint16(h.Code)) == nil {
		return d.unsupported(m, fmt.Sprintf("%s of procedure %d (%s) is unknown", h.Kind, h.Code, h.Criticality))
	}
	if serves != nil && !serves(m) {
		return d.unsupported(m, fmt.Sprintf("%s (%s) is not supported here", d.name(m), h.Criticality))
	}
	return Result[M, D]{Message: m, dialect: d, pdu: pdu, findings: d.findings(m)}.judge()
}

// isErrorIndication reads no more than the kind and the procedure code. An Error
// Indication is never answered with another (10.5), or two nodes could go on for
// ever.
func (d *dialect[M, D]) isErrorIndication(pdu []byte) bool {
	return len(pdu) >= 2 && pdu[0]>>5 == byte(ap.InitiatingMessage) && ap.ProcedureCode(pdu[1]) == d.errorIndication
}

// unsupported follows 10.3.4.1.
func (d *dialect[M, D]) unsupported(m M, problem string) Result[M, D] {
	r := Result[M, D]{Message: m, Problem: problem}
	h := d.header(m)
	if h.Criticality == schema.Ignore || h.Code == d.errorIndication {
		return r
	}
	c := rejected
	if h.Criticality == schema.Notify {
		c = notified
	}
	r.Reply = d.indication(c, d.diagnostics(report{header: h, procedure: true, criticality: true}))
	return r
}

// byCriticality reports whether a finding's criticality decides what follows.
func byCriticality(f ap.Finding) bool {
	return f.Fault == ap.UnknownIE || f.Fault == ap.UnknownValue || f.Fault == ap.MissingIE
}

// judge follows 10.3.4.2, 10.3.5 and 10.3.6.
func (r Result[M, D]) judge() Result[M, D] {
	var none M
	r.Proceed = true
	r.Reply = none
	r.Diagnostics = nil
	if len(r.findings) == 0 {
		return r
	}
	r.Problem = describe(r.dialect.name(r.Message), r.findings) + r.advice
	if c, fatal := fatalCause(r.findings); fatal {
		return r.refuse(c)
	}
	frame := r.frame()
	r.dropIgnored(frame)
	ies := reportable(r.findings)
	if len(ies) == 0 {
		return r
	}
	if r.dialect.canReportInResponse(frame.Header) {
		r.Diagnostics = r.dialect.diagnostics(report{ies: ies})
	} else {
		r.Reply = r.dialect.indicate(frame, notified, ies)
	}
	return r
}

func fatalCause(findings []ap.Finding) (c cause, fatal bool) {
	for _, f := range findings {
		switch {
		case f.Fault == ap.RepeatedIE || f.Fault == ap.MisorderedIE:
			return falselyConstructed, true
		case fatal || !byCriticality(f) || f.Criticality != schema.Reject:
		case f.Fault == ap.UnknownValue:
			c = valueRejected
			fatal = true
		default:
			c = rejected
			fatal = true
		}
	}
	return c, fatal
}

// frame splits the PDU, which has been decoded already, into its IEs.
func (r Result[M, D]) frame() ap.Frame {
	frame, err := ap.ReadFrame(r.dialect.pdu, r.pdu)
	if err != nil { // the caller has reused the bytes
		return ap.Frame{Header: r.dialect.header(r.Message)}
	}
	return frame
}

// dropIgnored makes the message look as if the optional IEs that are not
// understood had not been received.
func (r *Result[M, D]) dropIgnored(frame ap.Frame) {
	drop := map[ap.ID]bool{}
	for _, f := range r.findings {
		if f.Fault == ap.UnknownValue && !f.Nested {
			_, row, _ := frame.Find(f.ID)
			drop[f.ID] = row != nil && !row.Mandatory
		}
	}
	if len(drop) == 0 || frame.Message == nil {
		return
	}
	dropped := func(ie ap.RawIE) bool { return drop[ie.ID] }
	frame.IEs = slices.DeleteFunc(slices.Clone(frame.IEs), dropped)
	frame.Extensions = slices.DeleteFunc(slices.Clone(frame.Extensions), dropped)
	if m, ok := r.dialect.message(frame); ok {
		r.Message = m
	}
}

// describe keeps to one short line, however many findings there are.
func describe(name string, findings []ap.Finding) string {
	const most = 4
	var parts []string
	more := 0
	for _, f := range findings {
		switch {
		case f.Fault == ap.OtherCriticality:
		case len(parts) < most:
			parts = append(parts, f.String())
		default:
			more++
		}
	}
	if more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	if parts == nil {
		return ""
	}
	return name + ": " + strings.Join(parts, "; ")
}
