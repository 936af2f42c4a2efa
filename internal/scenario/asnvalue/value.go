// Package asnvalue reads ASN.1 values that are written as X.697 in YAML, and
// compares them with decoded ones.
//
// YAML cannot tell the hex digits 1100 from a number, so the type leads the reading.
package asnvalue

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
)

type shape uint8

const (
	literal shape = iota
	object
	array
	absent
	present
)

// The words that stand for any value, and for none.
const (
	Absent  = "absent"
	Present = "present"
)

// Value is a whole value, or a pattern whose objects may leave out members.
type Value struct {
	shape shape
	text  []byte // of a literal: JSON, spelt as the decoder spells it
	keys  []string
	items []Value // of an array, or under each key
}

func text(s string) Value {
	quoted, _ := json.Marshal(s) // a string always marshals
	return Value{text: quoted}
}

func number(n int64) Value { return Value{text: strconv.AppendInt(nil, n, 10)} }

func (v *Value) add(key string, member Value) {
	v.keys, v.items = append(v.keys, key), append(v.items, member)
}

// IsAbsent reports whether the pattern asks for no value at all.
func (v Value) IsAbsent() bool { return v.shape == absent }

// AppendJSON appends the value in X.697 form.
func (v Value) AppendJSON(b []byte) []byte {
	brackets := "[]"
	switch v.shape {
	case literal:
		return append(b, v.text...)
	case absent:
		return strconv.AppendQuote(b, Absent)
	case present:
		return strconv.AppendQuote(b, Present)
	case object:
		brackets = "{}"
	}
	b = append(b, brackets[0])
	for i, item := range v.items {
		if i > 0 {
			b = append(b, ',')
		}
		if v.shape == object {
			b = append(append(b, text(v.keys[i]).text...), ':')
		}
		b = item.AppendJSON(b)
	}
	return append(b, brackets[1])
}

// Difference is a place where a decoded value departs from a pattern.
type Difference struct{ Path, Want, Got string }

// Compare lists where got, which is nil if there is no value, departs from the
// pattern. A list must have the same items in the same order.
func (v Value) Compare(path string, got json.RawMessage) []Difference {
	var members map[string]json.RawMessage
	var items []json.RawMessage
	var all []Difference
	switch {
	case v.shape == absent && got == nil, v.shape == present && got != nil, v.shape == literal && bytes.Equal(v.text, got):
	case v.shape == object && json.Unmarshal(got, &members) == nil:
		for i, key := range v.keys {
			all = append(all, v.items[i].Compare(path+"."+key, members[key])...)
		}
	case v.shape == array && json.Unmarshal(got, &items) == nil:
		if len(items) != len(v.items) {
			return []Difference{{path, "a list of " + strconv.Itoa(len(v.items)), "a list of " + strconv.Itoa(len(items))}}
		}
		for i, item := range v.items {
			all = append(all, item.Compare(path+"["+strconv.Itoa(i)+"]", items[i])...)
		}
	default:
		d := Difference{path, string(v.AppendJSON(nil)), string(got)}
		if slices.Contains([]shape{absent, present}, v.shape) {
			d.Want = d.Want[1 : len(d.Want)-1]
		}
		if got == nil {
			d.Got = Absent
		}
		return []Difference{d}
	}
	return all
}
