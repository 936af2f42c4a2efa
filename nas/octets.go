package nas

import (
	"encoding/hex"
	"fmt"
)

// Octets is the value of an IE that this package does not look into. In JSON it is hex.
type Octets []byte

// MarshalText writes hex.
func (o Octets) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, o), nil }

// UnmarshalText reads hex.
func (o *Octets) UnmarshalText(text []byte) error {
	b, err := hex.AppendDecode([]byte{}, text)
	if err != nil {
		return fmt.Errorf("%.40q is not pairs of hex digits", text)
	}
	*o = b
	return nil
}

func (o *Octets) encode(b []byte) ([]byte, error) { return append(b, *o...), nil }

func (o *Octets) decode(b []byte) error {
	*o = b
	return nil
}

func parseFixed(into, text []byte, name string) error {
	var o Octets
	if err := o.UnmarshalText(text); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if len(o) != len(into) {
		return fmt.Errorf("%s has %d octet(s), and takes %d", name, len(o), len(into))
	}
	copy(into, o)
	return nil
}

// RAND is the random challenge of an authentication (9.9.3.3).
type RAND [16]byte

// MarshalText writes hex.
func (r RAND) MarshalText() ([]byte, error) { return Octets(r[:]).MarshalText() }

// UnmarshalText reads hex.
func (r *RAND) UnmarshalText(text []byte) error { return parseFixed(r[:], text, "RAND") }

func (r *RAND) encode(b []byte) ([]byte, error) { return append(b, r[:]...), nil }

func (r *RAND) decode(b []byte) error {
	copy(r[:], b)
	return nil
}

// AUTN is an authentication token: SQN xor AK, AMF and MAC (9.9.3.2).
type AUTN [16]byte

// MarshalText writes hex.
func (a AUTN) MarshalText() ([]byte, error) { return Octets(a[:]).MarshalText() }

// UnmarshalText reads hex.
func (a *AUTN) UnmarshalText(text []byte) error { return parseFixed(a[:], text, "AUTN") }

func (a *AUTN) encode(b []byte) ([]byte, error) { return append(b, a[:]...), nil }

func (a *AUTN) decode(b []byte) error {
	copy(a[:], b)
	return nil
}

// AUTS is a resynchronisation token, which hides the USIM's SQN (9.9.3.1).
type AUTS [14]byte

// MarshalText writes hex.
func (a AUTS) MarshalText() ([]byte, error) { return Octets(a[:]).MarshalText() }

// UnmarshalText reads hex.
func (a *AUTS) UnmarshalText(text []byte) error { return parseFixed(a[:], text, "AUTS") }

func (a *AUTS) encode(b []byte) ([]byte, error) { return append(b, a[:]...), nil }

func (a *AUTS) decode(b []byte) error {
	copy(a[:], b)
	return nil
}

// MAC is a message authentication code (9.5).
type MAC [4]byte

// MarshalText writes hex.
func (m MAC) MarshalText() ([]byte, error) { return Octets(m[:]).MarshalText() }

// UnmarshalText reads hex.
func (m *MAC) UnmarshalText(text []byte) error { return parseFixed(m[:], text, "MAC") }

// ShortMAC is the last two octets of a MAC (9.9.3.28).
type ShortMAC [2]byte

// MarshalText writes hex.
func (s ShortMAC) MarshalText() ([]byte, error) { return Octets(s[:]).MarshalText() }

// UnmarshalText reads hex.
func (s *ShortMAC) UnmarshalText(text []byte) error { return parseFixed(s[:], text, "ShortMAC") }

func (s *ShortMAC) encode(b []byte) ([]byte, error) { return append(b, s[:]...), nil }

func (s *ShortMAC) decode(b []byte) error {
	copy(s[:], b)
	return nil
}
