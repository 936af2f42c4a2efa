package x697

import (
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// padding is a set of places where hand-written encoders skip to the next octet, although X.691 does not.
type padding uint8

const (
	afterLongBits     padding = 1 << iota // after a BIT STRING of over 16 bits, such as a cell identity
	beforeShortOctets                     // before an OCTET STRING of one or two octets, such as a TAC
)

// Realign returns the right aligned encoding of a value that was encoded with
// too much padding. It reports false for a right encoding, and for one that has another fault.
func Realign(t *schema.Type, encoding []byte) ([]byte, bool) {
	if _, right := readWhole(t, encoding, 0); right {
		return nil, false
	}
	for _, p := range []padding{afterLongBits, beforeShortOctets, afterLongBits | beforeShortOctets} {
		if value, ok := readWhole(t, encoding, p); ok {
			realigned, err := FromJSON(t, per.Aligned, value)
			return realigned, err == nil
		}
	}
	return nil, false
}

// readWhole decodes a value that needs every octet. A decoder lets zero octets
// follow a value, and those may be the end of a list that it has misread.
func readWhole(t *schema.Type, encoding []byte, p padding) (value []byte, ok bool) {
	read := func(encoding []byte) ([]byte, bool) {
		d := decoder{r: per.NewReader(encoding, per.Aligned), padding: p}
		d.value(t)
		return d.out, d.r.Finish() == nil
	}
	value, ok = read(encoding)
	if last := len(encoding) - 1; ok && last > 0 && encoding[last] == 0 {
		_, spare := read(encoding[:last])
		return value, !spare
	}
	return value, ok
}
