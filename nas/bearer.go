package nas

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"net/netip"
	"strings"
)

// BearerStatus has bit n set if EPS bearer n is active (9.9.2.1).
type BearerStatus uint16

// Has reports whether a bearer is active.
func (s BearerStatus) Has(id BearerID) bool { return s>>id&1 == 1 }

func (s *BearerStatus) encode(b []byte) ([]byte, error) {
	return binary.LittleEndian.AppendUint16(b, uint16(*s)), nil
}

func (s *BearerStatus) decode(b []byte) error {
	*s = BearerStatus(binary.LittleEndian.Uint16(b))
	return nil
}

// QoS is a bearer's quality of service (9.9.4.3).
type QoS struct {
	QCI      uint8  `json:"qci"`
	BitRates Octets `json:"bit_rates,omitzero"`
}

func (q *QoS) encode(b []byte) ([]byte, error) { return append(append(b, q.QCI), q.BitRates...), nil }

func (q *QoS) decode(b []byte) error {
	q.QCI = b[0]
	if len(b) > 1 {
		q.BitRates = b[1:]
	}
	return nil
}

// APN is an access point name, with dots between its labels (9.9.4.1).
type APN string

func checkLabel(label string) error {
	if len(label) > 63 || strings.ContainsFunc(label, func(r rune) bool { return r < ' ' || r > '~' || r == '.' }) {
		return fmt.Errorf("label %.70q is not up to 63 ASCII characters", label)
	}
	return nil
}

func (a *APN) encode(b []byte) ([]byte, error) {
	for label := range strings.SplitSeq(string(*a), ".") {
		if err := checkLabel(label); err != nil {
			return nil, err
		}
		b = append(append(b, byte(len(label))), label...)
	}
	return b, nil
}

func (a *APN) decode(b []byte) error {
	var labels []string
	for len(b) > 0 {
		label, rest, ok := cut(b, formatLV, 0)
		if !ok {
			return errors.New("ends within a label")
		}
		if err := checkLabel(string(label)); err != nil {
			return err
		}
		labels, b = append(labels, string(label)), rest
	}
	*a = APN(strings.Join(labels, "."))
	return nil
}

// PDNAddress is the address that a UE is given (9.9.4.9). Type tells which of the other fields are sent.
type PDNAddress struct {
	Type        PDNType    `json:"type"`
	InterfaceID Octets     `json:"ipv6_interface_id,omitzero"` // eight octets
	IPv4        netip.Addr `json:"ipv4,omitzero"`
}

func (a *PDNAddress) encode(b []byte) ([]byte, error) {
	b = append(b, byte(a.Type))
	switch {
	case a.Type > 7:
		return nil, errors.New("type does not fit in 3 bits")
	case a.Type == 0 || a.Type > IPv4v6:
		return append(b, 0, 0, 0, 0), nil
	case a.Type != IPv4 && len(a.InterfaceID) != 8:
		return nil, fmt.Errorf("type %v needs an ipv6_interface_id of 8 octets", a.Type)
	case a.Type != IPv6 && !a.IPv4.Is4():
		return nil, fmt.Errorf("type %v needs an ipv4 address", a.Type)
	}
	if a.Type != IPv4 {
		b = append(b, a.InterfaceID...)
	}
	if a.Type != IPv6 {
		b = append(b, a.IPv4.AsSlice()...)
	}
	return b, nil
}

func (a *PDNAddress) decode(b []byte) error {
	a.Type, b = PDNType(b[0]&7), b[1:]
	if a.Type == IPv6 && len(b) < 8 || a.Type == IPv4v6 && len(b) < 12 {
		return fmt.Errorf("is too short for type %v", a.Type)
	}
	if a.Type == IPv6 || a.Type == IPv4v6 {
		a.InterfaceID, b = b[:8:8], b[8:]
	}
	if a.Type == IPv4 || a.Type == IPv4v6 {
		a.IPv4 = netip.AddrFrom4([4]byte(b))
	}
	return nil
}

// ESMContainer is an encoded ESM message inside an EMM message (9.9.3.15). It is
// decoded apart, because its errors are ESM's (7.5.2). In JSON it is the
// message, or hex if it holds none.
type ESMContainer []byte

func (c *ESMContainer) encode(b []byte) ([]byte, error) { return (*Octets)(c).encode(b) }
func (c *ESMContainer) decode(b []byte) error           { return (*Octets)(c).decode(b) }

// MarshalJSON writes the form that [ESMContainer] describes.
func (c ESMContainer) MarshalJSON() ([]byte, error) {
	if m, ok := decodeExactly(c).(ESMMessage); ok {
		return MarshalJSON(m)
	}
	return fmt.Appendf(nil, `"%x"`, []byte(c)), nil
}

// UnmarshalJSON reads an ESM message or hex.
func (c *ESMContainer) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		*c = nil
		return nil
	}
	if !bytes.HasPrefix(text, []byte("{")) {
		return (*Octets)(c).UnmarshalText(bytes.Trim(text, `"`))
	}
	fields, m, err := readObject(text)
	if err != nil {
		return fmt.Errorf("esm: %w", err)
	}
	if _, ok := m.(ESMMessage); !ok {
		return errors.New("esm: the message is not one of ESM")
	}
	*c, err = encodeFields(m, fields)
	return err
}
