package erroneous

import (
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// maxReported is maxnoofErrors.
const maxReported = 256

// report is the content of a Criticality Diagnostics IE (9.2.1.21).
type report struct {
	header      ap.Header
	procedure   bool // give the procedure code and the triggering message
	criticality bool // give the procedure's criticality
	ies         []ap.Finding
}

// reportable returns the IEs to tell the peer of. Where they do not all fit,
// those that caused the refusal come first.
func reportable(findings []ap.Finding) []ap.Finding {
	ies := slices.DeleteFunc(slices.Clone(findings), func(f ap.Finding) bool {
		return !byCriticality(f) || f.Criticality == schema.Ignore
	})
	if len(ies) > maxReported {
		slices.SortStableFunc(ies, func(a, b ap.Finding) int { return int(a.Criticality) - int(b.Criticality) })
		ies = ies[:maxReported]
	}
	return ies
}

// refuse ends the procedure. A request is refused with its own response where it
// has one that can be filled in, and a faulty response is handled locally.
func (r Result[M, D]) refuse(c cause) Result[M, D] {
	var none M
	r.Proceed = false
	r.Reply = none
	r.Diagnostics = nil
	frame := r.frame()
	ies := reportable(r.findings)
	if frame.Kind != ap.InitiatingMessage {
		return r
	}
	var ok bool
	r.Reply, ok = r.dialect.respond(frame, c, ies)
	if !ok {
		r.Reply = r.dialect.indicate(frame, c, ies)
	}
	return r
}

// canReportInResponse reports whether h is that of a request whose response has
// room for diagnostics.
func (d *dialect[M, D]) canReportInResponse(h ap.Header) bool {
	response := ap.Messages(d.pdu, ap.SuccessfulOutcome).Find(uint16(h.Code))
	if h.Kind != ap.InitiatingMessage || response == nil {
		return false
	}
	ies, _ := ap.Sets(response)
	return ies.Find(uint16(d.diagnosticsID)) != nil
}

// respond returns the response that refuses a request, if there is one.
func (d *dialect[M, D]) respond(request ap.Frame, c cause, ies []ap.Finding) (m M, ok bool) {
	var diagnostics *D
	// Where the normal response refuses, it always has diagnostics (TS 29.168 4.5).
	if len(ies) > 0 || d.refusal == ap.SuccessfulOutcome {
		diagnostics = d.diagnostics(report{header: request.Header, criticality: len(ies) == 0, ies: ies})
	}
	return d.build(d.refusal, request.Code, d.indication(c, diagnostics), request, nil)
}

// indicate returns the Error Indication for a message, or nil for one that is an
// Error Indication itself (10.5).
func (d *dialect[M, D]) indicate(faulty ap.Frame, c cause, ies []ap.Finding) (m M) {
	if faulty.Code == d.errorIndication {
		return m
	}
	var diagnostics *D
	if c != falselyConstructed || len(ies) > 0 {
		diagnostics = d.diagnostics(report{header: faulty.Header, procedure: true, criticality: len(ies) > 0, ies: ies})
	}
	plain := d.indication(c, diagnostics)
	if m, ok := d.build(ap.InitiatingMessage, d.errorIndication, plain, faulty, d.addressees); ok {
		return m
	}
	return plain
}

// build makes any message from its table. The cause and the diagnostics come
// from an Error Indication. Other IEs are copied from the faulty message if they
// are mandatory or listed in also. It fails if a mandatory one is not to be had.
func (d *dialect[M, D]) build(kind ap.Kind, code ap.ProcedureCode, indication M, faulty ap.Frame, also []ap.ID) (m M, ok bool) {
	row := ap.Messages(d.pdu, kind).Find(uint16(code))
	if row == nil {
		return m, false
	}
	pdu, err := d.encode(indication)
	if err != nil {
		return m, false
	}
	verdict, err := ap.ReadFrame(d.pdu, pdu)
	if err != nil {
		return m, false
	}
	reply := ap.Frame{Header: ap.Header{Kind: kind, Code: code, Criticality: row.Criticality}, Message: row}
	table, _ := ap.Sets(row)
	for _, want := range table {
		id := ap.ID(want.ID)
		ie, known, _ := verdict.Find(id)
		if known == nil && (want.Mandatory || slices.Contains(also, id)) {
			ie, known, _ = faulty.Find(id)
		}
		if known != nil {
			reply.IEs = append(reply.IEs, ap.RawIE{ID: id, Criticality: want.Criticality, Value: ie.Value})
		} else if want.Mandatory {
			return m, false
		}
	}
	return d.message(reply)
}

func (d *dialect[M, D]) message(frame ap.Frame) (m M, ok bool) {
	pdu, err := frame.Encode()
	if err == nil {
		m, err = d.decode(pdu)
	}
	return m, err == nil
}
