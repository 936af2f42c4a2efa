// Package ap holds what S1AP and SBc-AP share: the PDU frame, IE containers,
// and the record of how a received message departs from its IE table.
package ap

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// Kind is the alternative of the PDU that carries a message.
type Kind uint8

// The kinds of message.
const (
	InitiatingMessage Kind = iota
	SuccessfulOutcome
	UnsuccessfulOutcome
)

// String returns the ASN.1 name.
func (k Kind) String() string {
	if k > UnsuccessfulOutcome {
		return fmt.Sprintf("Kind(%d)", uint8(k))
	}
	return [...]string{"initiatingMessage", "successfulOutcome", "unsuccessfulOutcome"}[k]
}

// ProcedureCode identifies an elementary procedure.
type ProcedureCode uint8

// ID identifies an IE.
type ID uint16

// Header is what precedes a message in its PDU.
type Header struct {
	Kind        Kind
	Code        ProcedureCode
	Criticality schema.Criticality
}

// RawIE is an IE as it stands in its container.
type RawIE struct {
	ID          ID
	Criticality schema.Criticality
	// Value is the encoded value. In a layout it is nil where the value is in
	// the IE's own field.
	Value []byte
}

// Irregular records how a message departs from its definition, so that it is
// encoded again as it came. Set it to nil to send the message's fields alone.
type Irregular struct {
	// Criticality is the procedure's, where it is not the standard one.
	Criticality *schema.Criticality
	// IEs and Extensions are the layouts of protocolIEs and protocolExtensions:
	// the IEs in wire order. Each is nil if its container is regular. A mandatory
	// IE that a layout does not list is not sent.
	IEs, Extensions []RawIE
	// Findings covers nested containers too. Encoding ignores it.
	Findings []Finding
}

// Layouts returns the two layouts. x may be nil.
func (x *Irregular) Layouts() (ies, extensions []RawIE) {
	if x == nil {
		return nil, nil
	}
	return x.IEs, x.Extensions
}

// Fault is a way in which an IE departs from its table.
type Fault uint8

// The faults, with their clauses in TS 36.413.
const (
	UnknownIE        Fault = iota // the id is not in the table (10.3.4.2)
	UnknownValue                  // an alternative or enumeration value of a later release (10.3.4.2)
	MissingIE                     // mandatory and absent (10.3.5)
	RepeatedIE                    // the field has the first occurrence (10.3.6)
	MisorderedIE                  // after an IE that should follow it (10.3.6)
	OtherCriticality              // not the table's, which is no error
)

// String describes the fault.
func (f Fault) String() string {
	if f > OtherCriticality {
		return fmt.Sprintf("Fault(%d)", uint8(f))
	}
	return [...]string{"unknown", "not understood", "missing", "repeated", "out of order", "marked with another criticality"}[f]
}

// Finding is one fault of one IE.
type Finding struct {
	Fault       Fault
	ID          ID
	Criticality schema.Criticality // as received; for a missing IE, from the table
	Name        string             // of the id, without "id-"; empty if unknown
	Nested      bool               // in a container inside another IE
}

// String describes the finding, such as "IE 112 SerialNumber (reject) is missing".
func (f Finding) String() string {
	name := ""
	if f.Name != "" {
		name = " " + f.Name
	}
	return fmt.Sprintf("IE %d%s (%s) is %s", f.ID, name, f.Criticality, f.Fault)
}

// ReadHeader reads the start of a PDU. The message follows as an open type.
func ReadHeader(r *per.Reader) (h Header) {
	if r.Bool() {
		r.Fail("type of message", fmt.Errorf("%w: it is neither a request nor an outcome", per.ErrMalformed))
	}
	h.Kind = Kind(r.Int(0, 2, "type of message"))
	h.Code = ProcedureCode(r.Whole(255))
	h.Criticality = schema.Criticality(r.Int(0, 2, "criticality"))
	return h
}

// WriteHeader writes the start of a PDU. x may be nil.
func WriteHeader(w *per.Writer, h Header, x *Irregular) {
	h = h.With(x)
	w.Bool(false)
	w.Int(int64(h.Kind), 0, 2, "type of message")
	w.Whole(uint64(h.Code), 255)
	w.Int(int64(h.Criticality), 0, 2, "criticality")
}

// With returns the header with the criticality that x records. x may be nil.
func (h Header) With(x *Irregular) Header {
	if x != nil && x.Criticality != nil {
		h.Criticality = *x.Criticality
	}
	return h
}

// Messages returns the messages of one kind in a protocol's PDU type.
func Messages(pdu *schema.Type, k Kind) schema.Set { return pdu.Fields[k].Type.Set }
