package asnvalue

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
)

func hexOf(b []byte) Value { return text(hex.EncodeToString(b)) }

func octets(n *yamltree.Node) []byte {
	if n.Word("octets in hex") == "" {
		return nil
	}
	b, err := codec.ParseHex(n.Text)
	if err != nil {
		n.Failf("%s: %v", n.Subject(), err)
	}
	return b
}

func checkSize(n *yamltree.Node, size int, t *schema.Type, unit string) {
	switch s := t.Size; {
	case s.Extensible || size >= s.Min && size <= s.Max:
	case s.Min == s.Max:
		n.Failf("%s cannot have %d %s; use %d", n.Subject(), size, unit, s.Min)
	default:
		n.Failf("%s cannot have %d %s; use %d to %d", n.Subject(), size, unit, s.Min, s.Max)
	}
}

func octetString(n *yamltree.Node, t *schema.Type) Value {
	if t.Size.Min == t.Size.Max {
		return hexOf(fixed(n, t, 8*t.Size.Min))
	}
	b := octets(n)
	checkSize(n, len(b), t, "octets")
	return hexOf(b)
}

func (r reader) bitString(n *yamltree.Node, t *schema.Type) Value {
	if t.Size.Min == t.Size.Max && n.Kind != yamltree.Mapping {
		return hexOf(fixed(n, t, t.Size.Min))
	}
	return r.sequence(n, []schema.Field{{Name: "length", Type: &schema.Type{Kind: schema.Integer, Max: math.MaxInt32}}, {Name: "value"}})
}

// fixed reads a string of so many bits, in hex or as a number.
func fixed(n *yamltree.Node, t *schema.Type, bits int) []byte {
	size := (bits + 7) / 8
	if bits > 0 && bits <= 64 && isNumber(n, t, 2*size) {
		return binary.BigEndian.AppendUint64(nil, n.Uint(0, math.MaxUint64>>(64-bits))<<(64-bits))[:size]
	}
	b := octets(n)
	if len(b) != size {
		n.Failf("%s has %d bits, so it takes %d hex digits, not %d", n.Subject(), bits, 2*size, 2*len(b))
	}
	if spare := 8*size - bits; spare > 0 && b[size-1]&(1<<spare-1) != 0 {
		n.Failf("%s has %d bits, which stand first in its hex, so the last %d must be 0; or write a number, such as 0x%x", n.Subject(), bits, spare, b)
	}
	return b
}

// isNumber tells a number from hex, where digits alone could be either.
func isNumber(n *yamltree.Node, t *schema.Type, digits int) bool {
	v, err := spelling.ParseUint(n.Text)
	switch {
	case err != nil || n.Quoted:
		return false
	case strings.HasPrefix(strings.ToLower(n.Text), "0x"), n.Text == "0":
		return true
	case n.Text[0] == '0':
		return false
	case len(n.Text) != digits:
		return true
	}
	switch t {
	case &schema.S1AP_MessageIdentifier, &schema.SBCAP_MessageIdentifier:
		// As hex, the identifiers of warnings lie in a range that TS 23.041 9.4.1.2.2 does not assign.
		const firstWarning, lastWarning = 0x1100, 0x18FF
		return v >= firstWarning && v <= lastWarning
	case &schema.S1AP_SerialNumber, &schema.SBCAP_SerialNumber, &schema.S1AP_PLMNidentity, &schema.SBCAP_PLMNidentity:
		return false // packed fields, which are written in hex
	}
	n.Failf(`%s of %s could be decimal or hex; write %#x for the number, or "%[2]s" in quotes for hex`, n.Subject(), n.Text, v)
	return false
}
