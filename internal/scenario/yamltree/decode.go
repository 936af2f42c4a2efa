package yamltree

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/spelling"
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

// readers holds the functions given to [Register]. It changes only while packages are initialised.
var readers = map[reflect.Type]func(*Node) reflect.Value{}

// Register says how to read a type of another package, which cannot be made a
// [Reader]. It may be called only from an init function.
func Register[T any](read func(*Node) T) {
	readers[reflect.TypeFor[T]()] = func(n *Node) reflect.Value { return reflect.ValueOf(read(n)) }
}

// Decode fills *v from a node. A struct is read by its [Members]. A pointer or a
// slice stays nil only if its key is left out. A slice of [Field] must be
// written as a list; any other slice may be written as its only item.
func Decode[T any](n *Node, v *T) { decode(n, reflect.ValueOf(v).Elem()) }

func decode(n *Node, v reflect.Value) {
	if read := readers[v.Type()]; read != nil {
		v.Set(read(n))
		return
	}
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
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		decode(n, v.Elem())
	case reflect.Slice:
		decodeSlice(n, v)
	default:
		decodeStruct(n, v)
	}
}

func decodeSlice(n *Node, v reflect.Value) {
	holdsFields := reflect.PointerTo(v.Type().Elem()).Implements(reflect.TypeFor[Reader]())
	if holdsFields && n.Kind != Sequence && n.Kind != Null {
		n.Mismatch(`a list, each item after "- "`)
	}
	items := n.List()
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		decode(item, v.Index(i))
	}
}

// DecodeKeys is [Decode] for a struct, even one that is a [Reader] or is registered.
func DecodeKeys[T any](n *Node, v *T) { decodeStruct(n, reflect.ValueOf(v).Elem()) }

func decodeStruct(n *Node, v reflect.Value) {
	l := layoutOf(v.Type())
	if n.Kind != Mapping && n.Kind != Null {
		n.Mismatch("keys with values (" + strings.Join(l.keys, ", ") + ")")
	}
	seen := make([]*Node, len(l.keys))
	for _, p := range n.Pairs {
		i := l.find(p)
		if seen[i] != nil {
			Repeated(p.Key, seen[i])
		}
		seen[i] = p.Key
		decode(p.Value, v.FieldByIndex(l.members[i].Index))
	}
	for i := range l.members {
		if l.members[i].Required && seen[i] == nil {
			n.Failf("the key %q is missing here; add it", l.keys[i])
		}
	}
}

// find returns the position of a pair's key among the members.
func (l *layout) find(p Pair) int {
	i, ok := l.byKey[spelling.Fold(p.Key.Text)]
	if !ok {
		UnknownKey(p, "key", l.keys)
	}
	return i
}

// DecodeText reads a text into one member of a struct. If that is a list, the text is added to it.
func DecodeText[T any](v *T, key, text string) (err error) {
	defer Catch(&err)
	l := layoutOf(reflect.TypeFor[T]())
	p := Pair{Key: &Node{Kind: Scalar, Text: key}, Value: &Node{Kind: Scalar, Text: text, Quoted: true}}
	member := l.members[l.find(p)]
	p.Value.Key = member.Key
	field := reflect.ValueOf(v).Elem().FieldByIndex(member.Index)
	decoded := reflect.New(field.Type()).Elem()
	decode(p.Value, decoded)
	if field.Kind() == reflect.Slice && readers[field.Type()] == nil {
		decoded = reflect.AppendSlice(field, decoded)
	}
	field.Set(decoded)
	return nil
}

// UnknownKey reports a key that is none of those known. What is "key" or the like.
func UnknownKey(p Pair, what string, known []string) {
	key, hint := p.Key.Text, spelling.Hint(p.Key.Text, slices.Values(known))
	if p.Value.Kind == Null {
		if strings.Contains(key, ":") {
			hint = "put a space after the colon"
		} else if _, near := spelling.Nearest(key, slices.Values(known)); !near {
			hint = "between braces a comma ends a value, so put text with commas in quotes; or " + hint
		}
	}
	p.Key.Failf("unknown %s %s; %s", what, textfile.Quote(key), hint)
}

// Repeated reports a key that was given before.
func Repeated(key, first *Node) {
	key.Failf("the key %s is given twice, first on line %d; keep one", textfile.Quote(key.Text), first.Line)
}
