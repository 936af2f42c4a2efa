package nas

import "fmt"

// SecurityHeader is a security header type (9.3.1).
type SecurityHeader uint8

// The security header types. All but Plain have integrity protection.
const (
	Plain                SecurityHeader = 0
	Integrity            SecurityHeader = 1
	Ciphered             SecurityHeader = 2
	IntegrityNewContext  SecurityHeader = 3 // only for a SECURITY MODE COMMAND
	CipheredNewContext   SecurityHeader = 4 // only for a SECURITY MODE COMPLETE
	PartiallyCiphered    SecurityHeader = 5 // only for a CONTROL PLANE SERVICE REQUEST
	ServiceRequestHeader SecurityHeader = 12
)

// IsCiphered reports whether the whole message counts as ciphered, be it with EEA0.
func (h SecurityHeader) IsCiphered() bool { return h == Ciphered || h == CipheredNewContext }

// Wraps reports whether a MAC and a sequence number precede the message.
func (h SecurityHeader) Wraps() bool { return h >= Integrity && h <= PartiallyCiphered }

// PDU is a message as it is sent (9.1). If its header wraps nothing, Body is all
// of it, and MAC and Sequence are zero.
type PDU struct {
	Header   SecurityHeader `json:"header"`
	MAC      MAC            `json:"mac"`
	Sequence uint8          `json:"sequence_number"`
	Body     []byte         `json:"-"`
}

const securityHeaderSize = 6

// ReadPDU takes the security header off b, if it has one. Body is part of b.
// Every error is an [*Error].
func ReadPDU(b []byte) (PDU, error) {
	if len(b) == 0 {
		return PDU{}, tooShort(b)
	}
	header := SecurityHeader(b[0] >> 4)
	switch {
	case Protocol(b[0]&0xF) != EMM || header == Plain:
		return PDU{Body: b}, nil
	case header >= ServiceRequestHeader:
		return PDU{Header: ServiceRequestHeader, Body: b}, nil
	case !header.Wraps():
		return PDU{}, &Error{Fault: OtherProtocol, Protocol: EMM, detail: fmt.Errorf("security header type %d is reserved", header)}
	case len(b) <= securityHeaderSize:
		return PDU{}, tooShort(b)
	}
	return PDU{Header: header, MAC: MAC(b[1:5]), Sequence: b[5], Body: b[securityHeaderSize:]}, nil
}

// Octets is the inverse of [ReadPDU].
func (p PDU) Octets() []byte {
	b := make([]byte, 0, securityHeaderSize+len(p.Body))
	if p.Header.Wraps() {
		b = append(b, byte(p.Header)<<4|byte(EMM))
		b = append(b, p.MAC[:]...)
		b = append(b, p.Sequence)
	}
	return append(b, p.Body...)
}
