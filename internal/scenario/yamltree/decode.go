package yamltree

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Field is a value with the node that it was read from.
type Field[T any] struct {
	Value T
	*Node // nil where the key was left out
}

// Given reports whether the key was there.
func (f Field[T]) Given() bool { return f.Node != nil }

// Or returns the value, or a default where the key was left out.
func (f Field[T]) Or(fallback T) T {
	if f.Given() {
		return f.Value
	}
	return fallback
}

// ReadYAML implements [Reader].
func (f *Field[T]) ReadYAML(n *Node) {
	f.Node = n
	Decode(n, &f.Value)
}

// List is a list that may be written without brackets when it has one item.
type List[T any] []Field[T]

// ReadYAML implements [Reader].
func (l *List[T]) ReadYAML(n *Node) {
	items := n.List()
	*l = make(List[T], len(items))
	for i, item := range items {
		(*l)[i].ReadYAML(item)
	}
}

// Named is a mapping whose keys are the user's own, in the order written.
type Named[T any] []Entry[T]

// Entry is an entry of a [Named].
type Entry[T any] struct {
	Name *Node
	Field[T]
}

// ReadYAML implements [Reader].
func (m *Named[T]) ReadYAML(n *Node) {
	if n.Kind != Mapping && n.Kind != Null {
		n.Mismatch("names, each with a colon and its value")
	}
	*m = make(Named[T], len(n.Pairs))
	for i, p := range n.Pairs {
		(*m)[i].Name = p.Key
		(*m)[i].ReadYAML(p.Value)
	}
}

// Reader is a type that reads itself.
type Reader interface{ ReadYAML(*Node) }

// Enum is a string type with a fixed set of values.
type Enum interface{ Choices() []string }

// Decode fills *v from a node. A struct's fields name their keys in the tag
// "key", and those tagged jsonschema:"required" must be there.
func Decode[T any](n *Node, v *T) { decode(n, reflect.ValueOf(v).Elem()) }

func decode(n *Node, v reflect.Value) {
	switch p := v.Addr().Interface().(type) {
	case Reader:
		p.ReadYAML(n)
		return
	case Enum:
		v.SetString(Choose(n, n.Subject(), p.Choices()))
		return
	}
	switch v.Kind() {
	case reflect.String:
		if n.Kind == Mapping {
			n.Mismatch("text (in quotes if it holds a colon or braces)")
		}
		v.SetString(n.Scalar("text"))
	case reflect.Bool:
		v.SetBool(n.Bool())
	case reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		v.SetUint(n.Uint(0, math.MaxUint64>>(64-v.Type().Bits())))
	case reflect.Float64:
		v.SetFloat(n.Float())
	case reflect.Slice:
		if n.Kind != Sequence && n.Kind != Null {
			n.Mismatch(`a list, each item after "- "`)
		}
		v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
		for i, item := range n.Items {
			decode(item, v.Index(i))
		}
	default:
		decodeStruct(n, v)
	}
}

// DecodeKeys is [Decode] for a struct, even one that is a [Reader].
func DecodeKeys[T any](n *Node, v *T) { decodeStruct(n, reflect.ValueOf(v).Elem()) }

// Keys lists the keys of a struct.
func Keys[T any]() []string { return slices.Clone(layoutOf(reflect.TypeFor[T]()).keys) }

type layout struct {
	keys     []string
	fields   [][]int
	required []int
	byKey    map[string]int // folded
}

var layouts sync.Map // a cache, by reflect.Type

func layoutOf(t reflect.Type) *layout {
	if l, ok := layouts.Load(t); ok {
		return l.(*layout)
	}
	l := &layout{byKey: map[string]int{}}
	for _, f := range reflect.VisibleFields(t) {
		key := f.Tag.Get("key")
		if key == "" || key == "-" {
			continue
		}
		if f.Tag.Get("jsonschema") == "required" {
			l.required = append(l.required, len(l.keys))
		}
		l.byKey[Fold(key)] = len(l.keys)
		l.keys, l.fields = append(l.keys, key), append(l.fields, f.Index)
	}
	layouts.Store(t, l)
	return l
}

func decodeStruct(n *Node, v reflect.Value) {
	l := layoutOf(v.Type())
	if n.Kind != Mapping && n.Kind != Null {
		n.Mismatch("keys with values (" + strings.Join(l.keys, ", ") + ")")
	}
	seen := make([]*Node, len(l.keys))
	for _, p := range n.Pairs {
		i, ok := l.byKey[Fold(p.Key.Text)]
		if !ok {
			UnknownKey(p, "key", l.keys)
		}
		if seen[i] != nil {
			Repeated(p.Key, seen[i])
		}
		seen[i] = p.Key
		decode(p.Value, v.FieldByIndex(l.fields[i]))
	}
	for _, i := range l.required {
		if seen[i] == nil {
			n.Failf("the key %q is missing here; add it", l.keys[i])
		}
	}
}

// UnknownKey reports a key that is none of those known. What is "key" or the like.
func UnknownKey(p Pair, what string, known []string) {
	key, hint := p.Key.Text, Hint(p.Key.Text, slices.Values(known))
	if p.Value.Kind == Null {
		if strings.Contains(key, ":") {
			hint = "put a space after the colon"
		} else if _, near := Nearest(key, slices.Values(known)); !near {
			hint = "between braces a comma ends a value, so put text with commas in quotes; or " + hint
		}
	}
	p.Key.Failf("unknown %s %s; %s", what, textfile.Quote(key), hint)
}

// Repeated reports a key that was given before.
func Repeated(key, first *Node) {
	key.Failf("the key %s is given twice, first on line %d; keep one", textfile.Quote(key.Text), first.Line)
}
