package ap

import (
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// Frame is a PDU with the values of its IEs left encoded.
type Frame struct {
	Header
	// Message is the message's row in the PDU type, or nil if it is unknown.
	Message         *schema.Row
	IEs, Extensions []RawIE
}

// Sets returns the tables of a message's protocolIEs and protocolExtensions.
// Each is nil if the message has no such container.
func Sets(message *schema.Row) (ies, extensions schema.Set) {
	for _, f := range message.Type.Fields {
		switch f.Name {
		case "protocolIEs":
			ies = f.Type.Elem.Set
		case "protocolExtensions":
			extensions = f.Type.Elem.Set
		}
	}
	return ies, extensions
}

// ReadFrame splits a PDU of the given type into its IEs.
func ReadFrame(pduType *schema.Type, pdu []byte) (Frame, error) {
	r := per.NewReader(pdu, per.Aligned)
	f := Frame{Header: ReadHeader(&r)}
	f.Message = Messages(pduType, f.Kind).Find(uint16(f.Code))
	if f.Message == nil || f.Message.Type.Fields[0].Name != "protocolIEs" {
		r.OpenBytes()
		return f, r.Finish()
	}
	outer := r.Open()
	added := r.Bool()
	extended := len(f.Message.Type.Fields) > 1 && r.Bool()
	f.IEs = ReadRaw(&r, IEs)
	if extended {
		f.Extensions = ReadRaw(&r, Extensions)
	}
	if added {
		r.SkipAdditions()
	}
	r.Close(outer)
	return f, r.Finish()
}

// Encode returns the PDU of a frame whose Message has protocolIEs.
func (f Frame) Encode() ([]byte, error) {
	w := per.NewWriter(nil, per.Aligned)
	WriteHeader(&w, f.Header, nil)
	mark := w.Open()
	extended := len(f.Extensions) > 0
	w.Bits(per.Flag(extended, 1), len(f.Message.Type.Fields))
	ies := Fill(&w, nil, IEs, 0, f.IEs)
	ies.Next(&w)
	if extended {
		extensions := Fill(&w, nil, Extensions, 0, f.Extensions)
		extensions.Next(&w)
	}
	w.Close(mark)
	return w.Finish()
}

// Find returns the first IE with the given id, and its row, which is nil if the
// message does not define it.
func (f Frame) Find(id ID) (ie RawIE, row *schema.Row, ok bool) {
	if f.Message == nil {
		return RawIE{}, nil, false
	}
	ies, extensions := Sets(f.Message)
	for _, ie := range f.IEs {
		if ie.ID == id {
			return ie, ies.Find(uint16(id)), true
		}
	}
	for _, ie := range f.Extensions {
		if ie.ID == id {
			return ie, extensions.Find(uint16(id)), true
		}
	}
	return RawIE{}, nil, false
}

// SalvageFrame returns the protocolIEs that stand whole at the start of a PDU
// that [ReadFrame] refuses. It trusts neither the message's length nor its count of IEs.
func SalvageFrame(pduType *schema.Type, pdu []byte) (f Frame, ok bool) {
	r := per.NewReader(pdu, per.Aligned)
	f.Header = ReadHeader(&r)
	f.Message = Messages(pduType, f.Kind).Find(uint16(f.Code))
	r.Align()
	form := r.Bits(8) >> 6 // of the length (X.691 11.9.3)
	const twoOctets, fragmented = 2, 3
	if form == twoOctets {
		r.Skip(8)
	}
	r.Skip(8) // the message's preamble
	count := int(r.Bits(16))
	if r.Failed() || form == fragmented || f.Message == nil || f.Message.Type.Fields[0].Name != "protocolIEs" {
		return Frame{}, false
	}
	for range count {
		id, criticality := readKey(&r)
		value := r.OpenBytes()
		if r.Failed() {
			break
		}
		f.IEs = append(f.IEs, RawIE{ID: id, Criticality: criticality, Value: value})
	}
	return f, len(f.IEs) > 0
}
