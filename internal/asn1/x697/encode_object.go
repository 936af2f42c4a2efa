package x697

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// componentNames returns a type's keys, with extension groups flattened.
func componentNames(t *schema.Type) (names []string) {
	for _, f := range t.Fields {
		if f.Name == "" {
			names = append(names, componentNames(f.Type)...)
		} else {
			names = append(names, f.Name)
		}
	}
	return names
}

// object reports whether n is an object with none but the allowed keys, each
// at most once, and fails if not.
func (e *encoder) object(n *node, allowed ...string) bool {
	if !n.isObject() {
		return e.want(false, "an object {"+strings.Join(allowed, ", ")+"}", n)
	}
	for i, key := range n.keys {
		if !slices.Contains(allowed, key) {
			e.failf("unknown key %.40q; the keys here are {%s}", key, strings.Join(allowed, ", "))
			return false
		}
		if slices.Contains(n.keys[:i], key) {
			e.failf("key %q is given twice", key)
			return false
		}
	}
	return true
}

func (e *encoder) require(n *node, keys ...string) bool {
	for _, key := range keys {
		if n.get(key) == nil {
			e.failf("key %q is missing", key)
			return false
		}
	}
	return true
}

// sent reports whether a component of the object is to be encoded. One that
// equals its DEFAULT is not (X.691 19.5).
func sent(f schema.Field, object *node) bool {
	if f.Name == "" {
		return slices.ContainsFunc(f.Type.Fields, func(f schema.Field) bool { return sent(f, object) })
	}
	n := object.get(f.Name)
	if n == nil || f.Default == nil {
		return n != nil
	}
	var trial encoder // a fault is reported where the component is encoded
	if f.Type.Kind == schema.BitString {
		return !isWord(trial.bitString(f.Type, n), f.Type.Size.Min, *f.Default) || trial.failed()
	}
	return trial.number(f.Type, n) != *f.Default || trial.failed()
}

// isWord reports whether b is exactly that many bits with that value.
func isWord(b per.BitString, size int, value int64) bool {
	want := binary.BigEndian.AppendUint64(nil, uint64(value)<<(64-size))
	return b.Len == size && bytes.Equal(b.Bytes, want[:(size+7)/8])
}

// field encodes a component of the object or, if it has no name, an extension
// group.
func (e *encoder) field(f schema.Field, object *node) {
	switch {
	case e.failed():
	case f.Name == "":
		e.sequence(f.Type, object)
	case e.require(object, f.Name):
		e.value(f.Type, object.get(f.Name))
		if e.failed() {
			e.path.field(f.Name)
		}
	}
}

func (e *encoder) open(f schema.Field, object *node) {
	mark := e.w.Open()
	e.field(f, object)
	e.w.Close(mark)
}

func (e *encoder) sequence(t *schema.Type, n *node) {
	root, additions := t.Fields[:t.Root], t.Fields[t.Root:]
	var added uint64
	for _, f := range additions {
		added = added<<1 | per.Flag(sent(f, n), 1)
	}
	if t.Extensible {
		e.w.Bool(added != 0)
	}
	for _, f := range root {
		if f.Optional {
			e.w.Bool(sent(f, n))
		}
	}
	for _, f := range root {
		if !f.Optional || sent(f, n) {
			e.field(f, n)
		}
	}
	if added == 0 {
		return
	}
	e.w.Additions(added, len(additions))
	for _, f := range additions {
		if sent(f, n) {
			e.open(f, n)
		}
	}
}

func (e *encoder) choice(t *schema.Type, n *node) {
	if len(n.keys) != 1 {
		e.failf("want an object with exactly one of the keys {%s}, found %s", strings.Join(componentNames(t), ", "), n)
		return
	}
	if i := laterIndex(t, n.keys[0], len(t.Fields)); i >= 0 {
		e.w.UnknownAlternative(&per.UnknownAlternative{Index: i, Value: e.hex(&n.items[0])}, t.Root, len(t.Fields), "")
		return
	}
	names := componentNames(t)
	if !e.object(n, names...) {
		return
	}
	i := slices.Index(names, n.keys[0])
	e.w.Index(i, t.Root, t.Extensible, "")
	if i < t.Root {
		e.field(t.Fields[i], n)
	} else {
		e.open(t.Fields[i], n)
	}
}

func (e *encoder) keyed(t *schema.Type, n *node) {
	names := componentNames(t)
	if !e.object(n, names...) || !e.require(n, names...) {
		return
	}
	e.field(t.Fields[0], n)
	e.field(t.Fields[1], n)
	if e.failed() {
		return
	}
	id := e.number(t.Fields[0].Type, n.get(names[0]))
	row, value := t.Set.Find(uint16(id)), n.get(names[2])
	_, isString := value.token.(string)
	switch {
	case len(value.keys) == 1 && value.keys[0] == rawKey:
		e.w.OpenBytes(e.hex(&value.items[0]))
	case row != nil:
		mark := e.w.Open()
		e.value(row.Type, value)
		e.w.Close(mark)
	case isString:
		e.w.OpenBytes(e.hex(value))
	default:
		e.failf("%s %d is not defined here, so its value must be a string of hex digits, not %s", names[0], id, value)
	}
	if e.failed() {
		e.path.field(stepInto(names[2], row))
	}
}
