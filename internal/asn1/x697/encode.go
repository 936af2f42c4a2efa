package x697

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// FromJSON encodes a JSON value of type t in PER.
func FromJSON(t *schema.Type, v per.Variant, src []byte) ([]byte, error) {
	n, err := parse(src)
	if err != nil {
		return nil, err
	}
	e := encoder{w: per.NewWriter(nil, v)}
	e.value(t, &n)
	encoding, err := e.w.Finish()
	if err != nil {
		return nil, e.path.wrap(err)
	}
	return encoding, nil
}

type encoder struct {
	w    per.Writer
	path path
}

func (e *encoder) failed() bool { return e.w.Err() != nil }

func (e *encoder) failf(format string, args ...any) {
	e.w.Fail("", fmt.Errorf("%w: %s", ErrValue, fmt.Sprintf(format, args...)))
}

// want fails unless ok, and returns ok.
func (e *encoder) want(ok bool, what string, n *node) bool {
	if !ok {
		e.failf("want %s, found %s", what, n)
	}
	return ok
}

func (e *encoder) value(t *schema.Type, n *node) {
	w := &e.w
	switch t.Kind {
	case schema.Null:
		e.want(n.token == nil, "null", n)
	case schema.Boolean:
		v, ok := n.token.(bool)
		e.want(ok, "true or false", n)
		w.Bool(v)
	case schema.Integer:
		if t.Extensible {
			w.ExtInt(e.number(t, n), t.Min, t.Max)
		} else {
			w.Int(e.number(t, n), t.Min, t.Max, "")
		}
	case schema.Unsigned64:
		digits, _ := n.token.(json.Number)
		v, err := strconv.ParseUint(string(digits), 10, 64)
		e.want(err == nil, "a whole number in 0..2^64-1", n)
		w.Whole(v, math.MaxUint64)
	case schema.Enumerated:
		w.Index(int(e.number(t, n)), t.Root, t.Extensible, "")
	case schema.BitString:
		w.BitString(e.bitString(t, n), t.Size, "")
	case schema.OctetString:
		w.Octets(e.hex(n), t.Size, "")
	case schema.Text:
		w.Text(e.text(n, "a string"), t.Size, "")
	case schema.ObjectIdentifier:
		w.OID(e.text(n, "a string of dotted numbers"), "")
	case schema.Containing:
		e.containing(t, n)
	case schema.List:
		e.list(t, n)
	case schema.Sequence:
		if e.object(n, componentNames(t)...) {
			e.sequence(t, n)
		}
	case schema.Choice:
		e.choice(t, n)
	case schema.Keyed:
		e.keyed(t, n)
	}
}

func (e *encoder) text(n *node, what string) string {
	s, ok := n.token.(string)
	e.want(ok, what, n)
	return s
}

func (e *encoder) hex(n *node) []byte {
	b, err := hex.DecodeString(e.text(n, "a string of hex digits"))
	e.want(err == nil, "an even number of hex digits", n)
	return b
}

// number returns an INTEGER, or the index of an enumeration value.
func (e *encoder) number(t *schema.Type, n *node) int64 {
	name, isName := n.token.(string)
	i := slices.Index(t.Names, name)
	switch {
	case t.Kind == schema.Enumerated:
		if i < 0 {
			i = laterIndex(t, name, len(t.Names))
		}
		if i < 0 {
			e.failf("want one of \"%s\", found %s", strings.Join(t.Names, `", "`), n)
		}
		return int64(i)
	case isName && i >= 0:
		return t.Numbers[i]
	}
	digits, _ := n.token.(json.Number)
	v, err := strconv.ParseInt(string(digits), 10, 64)
	if err != nil {
		e.failf("want a whole number in %d..%d, found %s", t.Min, t.Max, n)
	}
	return v
}

// laterIndex returns the index that a name such as "_ext_5" stands for, or -1.
func laterIndex(t *schema.Type, name string, known int) int {
	digits, ok := strings.CutPrefix(name, schema.ExtensionPrefix)
	i, err := strconv.ParseUint(digits, 10, 16)
	if !ok || err != nil || !t.Extensible || t.Root+int(i) < known {
		return -1
	}
	return t.Root + int(i)
}

func (e *encoder) bitString(t *schema.Type, n *node) (b per.BitString) {
	if t.Size.Min == t.Size.Max && !n.isObject() {
		return per.BitString{Bytes: e.hex(n), Len: t.Size.Min}
	}
	if e.object(n, "length", "value") && e.require(n, "length", "value") {
		length := e.number(&schema.Type{Kind: schema.Integer, Min: int64(t.Size.Min), Max: int64(t.Size.Max)}, n.get("length"))
		b = per.BitString{Bytes: e.hex(n.get("value")), Len: int(max(-1, min(length, per.Unbounded-8)))}
	}
	return b
}

func (e *encoder) containing(t *schema.Type, n *node) {
	if _, isHex := n.token.(string); isHex {
		e.w.OpenBytes(e.hex(n))
	} else if e.object(n, "containing") && e.require(n, "containing") {
		e.open(schema.Field{Name: "containing", Type: t.Elem}, n)
	}
}

func (e *encoder) list(t *schema.Type, n *node) {
	if !e.want(n.isArray(), "an array", n) || !e.w.CheckSize(len(n.items), t.Size.Min, t.Size.Max, "") {
		return
	}
	for i, more := 0, true; more; {
		count := len(n.items)
		more = t.Size.Fragmentable()
		if more {
			count, more = e.w.Chunk(count - i)
		} else {
			e.w.Count(count, t.Size.Min, t.Size.Max, "")
		}
		for count += i; i < count; i++ {
			e.value(t.Elem, &n.items[i])
			if e.failed() {
				e.path.item(i)
				return
			}
		}
	}
}
