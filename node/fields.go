package node

import (
	"encoding/hex"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/lte"
)

// ValueKind is the JSON type of a field.
type ValueKind uint8

// The types that fields have.
const (
	NumberValue ValueKind = iota + 1
	StringValue
	BoolValue
	NumberList
	StringList
)

// A field is a member of [Event], or of one of its optional groups such as [CellSettings].
type field struct {
	name   string
	member int // the index in Event of the field, or of its group
	within int // the index in the group, or notGrouped
	kind   ValueKind
	append appender
}

const notGrouped = -1

// An appender appends a value as JSON.
type appender func([]byte, reflect.Value) []byte

// fields holds what a layout can name. It is derived from the JSON tags of
// [Event], so that the writer of a log and its readers cannot disagree.
var fields = taggedFields()

func taggedFields() map[string]*field {
	all := map[string]*field{}
	for _, f := range reflect.VisibleFields(reflect.TypeFor[Event]()) {
		name := strings.TrimSuffix(f.Tag.Get("json"), ",omitempty")
		switch name {
		case "", "-": // a group, or a field that is not for the log
			continue
		case "t_ms", "time", "node", "event": // every event has these
			continue
		}
		found := &field{name: name, member: f.Index[0], within: notGrouped}
		if len(f.Index) > 1 {
			found.within = f.Index[1]
		}
		found.kind, found.append = encodingOf(f.Type)
		all[name] = found
	}
	return all
}

// FieldKind returns the type of the field of that name, or 0 if no event has it.
func FieldKind(name string) ValueKind {
	if f := fields[name]; f != nil {
		return f.kind
	}
	return 0
}

// in returns the field's value in an event. The fields of an absent group are zero.
func (f *field) in(event reflect.Value) reflect.Value {
	v := event.Field(f.member)
	switch {
	case f.within == notGrouped:
		return v
	case v.IsNil():
		return reflect.Zero(v.Type().Elem()).Field(f.within)
	default:
		return v.Elem().Field(f.within)
	}
}

func isEmpty(v reflect.Value) bool {
	if v.Kind() == reflect.Slice {
		return v.Len() == 0
	}
	return v.IsZero()
}

// encodingOf says how the log writes values of a Go type.
func encodingOf(t reflect.Type) (ValueKind, appender) {
	switch zero := reflect.Zero(t); {
	case t == reflect.TypeFor[Bytes]():
		return StringValue, appendHex
	case t == reflect.TypeFor[lte.PLMN]():
		return StringValue, func(b []byte, v reflect.Value) []byte { return appendString(b, v.Interface().(lte.PLMN).String()) }
	case t.Kind() == reflect.String:
		return StringValue, func(b []byte, v reflect.Value) []byte { return appendString(b, v.String()) }
	case t.Kind() == reflect.Bool:
		return BoolValue, func(b []byte, v reflect.Value) []byte { return strconv.AppendBool(b, v.Bool()) }
	case zero.CanInt():
		return NumberValue, func(b []byte, v reflect.Value) []byte { return strconv.AppendInt(b, v.Int(), 10) }
	case zero.CanUint():
		return NumberValue, func(b []byte, v reflect.Value) []byte { return strconv.AppendUint(b, v.Uint(), 10) }
	case zero.CanFloat():
		return NumberValue, func(b []byte, v reflect.Value) []byte { return strconv.AppendFloat(b, v.Float(), 'f', -1, 64) }
	case t.Kind() == reflect.Pointer: // an optional field whose zero is a value; nil is never written
		kind, value := encodingOf(t.Elem())
		return kind, func(b []byte, v reflect.Value) []byte { return value(b, v.Elem()) }
	case t.Kind() == reflect.Slice:
		switch kind, item := encodingOf(t.Elem()); kind {
		case NumberValue:
			return NumberList, listOf(item)
		case StringValue:
			return StringList, listOf(item)
		}
	}
	panic(fmt.Sprintf("node: the log cannot write a field of type %v", t))
}

func appendHex(b []byte, v reflect.Value) []byte {
	b = append(b, '"')
	b = hex.AppendEncode(b, v.Bytes())
	return append(b, '"')
}

func listOf(item appender) appender {
	return func(b []byte, list reflect.Value) []byte {
		b = append(b, '[')
		for i := range list.Len() {
			if i > 0 {
				b = append(b, ',')
			}
			b = item(b, list.Index(i))
		}
		return append(b, ']')
	}
}
