package wire

import "encoding/binary"

// Sizes of the fixed fields of an INIT or INIT ACK chunk, and of a DATA chunk.
const (
	OfferSize      = 16
	DataHeaderSize = 12
)

// Offer is the fixed part of an INIT or INIT ACK chunk (clause 3.3.2).
type Offer struct {
	Tag        uint32
	Window     uint32
	OutStreams uint16
	InStreams  uint16
	TSN        uint32
}

// ParseOffer splits the value of an INIT or INIT ACK into its fixed part and its
// parameters.
func ParseOffer(b []byte) (o Offer, params []byte, ok bool) {
	if len(b) < OfferSize {
		return o, nil, false
	}
	return Offer{
		Tag:        binary.BigEndian.Uint32(b),
		Window:     binary.BigEndian.Uint32(b[4:]),
		OutStreams: binary.BigEndian.Uint16(b[8:]),
		InStreams:  binary.BigEndian.Uint16(b[10:]),
		TSN:        binary.BigEndian.Uint32(b[12:]),
	}, b[OfferSize:], true
}

// Valid reports whether the offer meets the minimums of clause 3.3.2.
func (o Offer) Valid() bool {
	return o.Tag != 0 && o.Window >= 1500 && o.OutStreams != 0 && o.InStreams != 0
}

// Append appends the offer's wire form.
func (o Offer) Append(b []byte) []byte {
	b = binary.BigEndian.AppendUint32(b, o.Tag)
	b = binary.BigEndian.AppendUint32(b, o.Window)
	b = binary.BigEndian.AppendUint16(b, o.OutStreams)
	b = binary.BigEndian.AppendUint16(b, o.InStreams)
	return binary.BigEndian.AppendUint32(b, o.TSN)
}

// Fragment is the value of a DATA chunk (clause 3.3.1).
type Fragment struct {
	TSN      uint32
	Stream   uint16
	Sequence uint16
	PPID     uint32
	Payload  []byte
}

// ParseFragment reads the value of a DATA chunk, which must have a payload.
func ParseFragment(b []byte) (f Fragment, ok bool) {
	if len(b) <= DataHeaderSize {
		return f, false
	}
	return Fragment{
		TSN:      binary.BigEndian.Uint32(b),
		Stream:   binary.BigEndian.Uint16(b[4:]),
		Sequence: binary.BigEndian.Uint16(b[6:]),
		PPID:     binary.BigEndian.Uint32(b[8:]),
		Payload:  b[DataHeaderSize:],
	}, true
}

// Append appends the fragment's wire form.
func (f Fragment) Append(b []byte) []byte {
	b = binary.BigEndian.AppendUint32(b, f.TSN)
	b = binary.BigEndian.AppendUint16(b, f.Stream)
	b = binary.BigEndian.AppendUint16(b, f.Sequence)
	b = binary.BigEndian.AppendUint32(b, f.PPID)
	return append(b, f.Payload...)
}

// Ack is the head of a SACK chunk (clause 3.3.4).
type Ack struct {
	CumulativeTSN uint32
	Window        uint32
	Gaps          uint16
}

// ParseAck reads the value of a SACK chunk.
func ParseAck(b []byte) (a Ack, ok bool) {
	if len(b) < 12 {
		return a, false
	}
	return Ack{binary.BigEndian.Uint32(b), binary.BigEndian.Uint32(b[4:]), binary.BigEndian.Uint16(b[8:])}, true
}

// SetWindow changes the window in the value of a SACK chunk.
func SetWindow(sack []byte, window uint32) { binary.BigEndian.PutUint32(sack[4:], window) }

// WithCause returns an ABORT or ERROR chunk that has one cause.
func WithCause(t Type, cause uint16, detail []byte) Chunk {
	return Chunk{Type: t, Value: TLV(cause, detail)}
}

// HasCause reports whether an ABORT or ERROR chunk has the given cause.
func (c Chunk) HasCause(cause uint16) bool {
	for kind := range TLVs(c.Value) {
		if kind == cause {
			return true
		}
	}
	return false
}
