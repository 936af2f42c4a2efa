// Package nas encodes and decodes the non-access stratum (NAS) of LTE, which
// runs between a UE and an MME: every message of EPS mobility management (EMM),
// and those of session management (ESM) for PDN connections and their bearers.
// Clause numbers are those of TS 24.301 V16.8.0.
//
// A message is a struct. An optional information element (IE) is a pointer or a
// slice, and nil when absent. IEs that a receiver ignores are kept in [Extra].
//
// [Encode] and [Decode] work on plain messages. [ReadPDU] takes a security header
// off, and package security checks it and deciphers.
package nas

// Message is a pointer to one of this package's message structs.
type Message interface {
	kind() kind
	elements(rows []element) []element // appends them
	extra() *Extra
}

// Direction tells who sends. Its value is the DIRECTION bit of TS 33.401 annex B.
type Direction uint8

// The directions.
const (
	Uplink Direction = iota
	Downlink
)

// Opposite returns the other direction.
func (d Direction) Opposite() Direction { return d ^ 1 }

// Protocol is a protocol discriminator (9.2).
type Protocol uint8

// The protocols of this package.
const (
	ESM Protocol = 2
	EMM Protocol = 7
)

// MessageType is the code of a message (9.8).
type MessageType uint8

// Extra is part of every message.
type Extra struct {
	// Ignored holds the optional IEs that a receiver passes over: unknown, out of
	// sequence, repeated or syntactically incorrect (7.6, 7.7.1).
	Ignored []RawIE `json:"ignored,omitzero"`
}

func (e *Extra) extra() *Extra { return e }

// RawIE is an optional IE as it is sent.
type RawIE struct {
	// Place counts the message's optional IEs from 1. With 0 the IE goes last.
	Place int `json:"place,omitzero"`
	// Octets begin with the identifier, and include any length.
	Octets Octets `json:"hex"`
}

// BearerID is an EPS bearer identity (9.3.2). 0 means none.
type BearerID uint8

// PTI is a procedure transaction identity (9.4). 0 means none, and 255 is reserved.
type PTI uint8

// ESMHeader is part of every ESM message.
type ESMHeader struct {
	Bearer BearerID `json:"bearer,omitzero"`
	PTI    PTI      `json:"pti,omitzero"`
}

// Header returns the header of the message that embeds it.
func (h *ESMHeader) Header() *ESMHeader { return h }

// ESMMessage is a message of session management.
type ESMMessage interface {
	Message
	Header() *ESMHeader
}

// ServiceRequest is the SERVICE REQUEST (8.2.25). It has no message type, and
// carries its own protection.
type ServiceRequest struct {
	KSI      KSI      `json:"ksi"`
	Sequence uint8    `json:"sequence_number"` // the low five bits of the NAS COUNT
	ShortMAC ShortMAC `json:"short_mac"`
	Extra
}

func (m *ServiceRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("ksi", formatV, 1, packed{bits("sequence_number", &m.Sequence, 0, 5), bits("ksi", &m.KSI, 5, 3)}),
		mandatory("short_mac", formatV, 2, &m.ShortMAC),
	)
}

func (*ServiceRequest) kind() kind { return kind{EMM, 0, uplinkOnly, "ServiceRequest"} }
