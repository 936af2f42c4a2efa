package node

import (
	"encoding/hex"
	"iter"
	"strconv"
	"strings"
	"unicode"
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

type field struct {
	kind   ValueKind
	append func([]byte, *Event) []byte
	empty  func(*Event) bool
}

type integer interface {
	~int | ~int64 | ~uint8 | ~uint16 | ~uint32
}

func appendNumber[T integer](b []byte, n T) []byte { return strconv.AppendInt(b, int64(n), 10) }

func number[T integer](get func(*Event) T) field {
	return field{kind: NumberValue, append: func(b []byte, e *Event) []byte { return appendNumber(b, get(e)) }}
}

// identifier is one of message_id and serial, which come and go together.
func identifier[T integer](get func(*Event) T) field {
	f := number(get)
	f.empty = func(e *Event) bool { return e.MessageID == 0 && e.Serial == 0 }
	return f
}

func text[T ~string](get func(*Event) T) field {
	return field{
		kind:   StringValue,
		append: func(b []byte, e *Event) []byte { return appendString(b, get(e)) },
		empty:  func(e *Event) bool { return get(e) == "" },
	}
}

func flag(get func(*Event) bool) field {
	return field{kind: BoolValue, append: func(b []byte, e *Event) []byte { return strconv.AppendBool(b, get(e)) }}
}

func list[T any](kind ValueKind, item func([]byte, T) []byte, get func(*Event) []T) field {
	return field{
		kind: kind,
		append: func(b []byte, e *Event) []byte {
			b = append(b, '[')
			for i, v := range get(e) {
				if i > 0 {
					b = append(b, ',')
				}
				b = item(b, v)
			}
			return append(b, ']')
		},
		empty: func(e *Event) bool { return len(get(e)) == 0 },
	}
}

// appendString writes s as JSON. Control characters are escaped, those above
// ASCII too, so that a log is safe to print on a terminal.
func appendString[T ~string](b []byte, s T) []byte {
	b = append(b, '"')
	for _, r := range string(s) {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r == '\n':
			b = append(b, '\\', 'n')
		case r >= ' ' && r < 0x7F:
			b = append(b, byte(r))
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
			b = hex.AppendEncode(append(b, '\\', 'u'), []byte{byte(r >> 8), byte(r)})
		default:
			b = append(b, string(r)...)
		}
	}
	return append(b, '"')
}

type column struct {
	field
	name     string
	optional bool
}

var columns = func() map[Type][]column {
	all := make(map[Type][]column, len(layouts))
	for _, l := range layouts {
		for spec := range strings.FieldsSeq(l.fields) {
			name, optional := strings.CutSuffix(spec, "?")
			all[l.typ] = append(all[l.typ], column{fields[name], name, optional})
		}
	}
	return all
}()

func (e *Event) has(c *column) bool { return !c.optional || !c.empty(e) }

// FieldKind returns the type of the field of that name, or 0 if no event has it.
func FieldKind(name string) ValueKind { return fields[name].kind }

// Values yields the name and the JSON text of each field after t_ms, time,
// node and event, in the order written. The text is valid until the next one.
func (e *Event) Values() iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		var buf []byte
		for _, c := range columns[e.Type] {
			if !e.has(&c) {
				continue
			}
			buf = c.append(buf[:0], e)
			if !yield(c.name, buf) {
				return
			}
		}
	}
}

// AppendJSON appends the event as one JSON object with the fields of its type.
func (e *Event) AppendJSON(b []byte) []byte {
	b = appendNumber(append(b, `{"t_ms":`...), e.At)
	b = e.Wall.UTC().AppendFormat(append(b, `,"time":"`...), "2006-01-02T15:04:05.000Z")
	b = appendString(append(b, `","node":`...), e.Node)
	b = appendString(append(b, `,"event":`...), e.Type)
	cs := columns[e.Type]
	for i := range cs {
		if c := &cs[i]; e.has(c) {
			b = append(append(append(b, ',', '"'), c.name...), '"', ':')
			b = c.append(b, e)
		}
	}
	return append(b, '}')
}

// MarshalJSON is [Event.AppendJSON].
func (e Event) MarshalJSON() ([]byte, error) { return e.AppendJSON(nil), nil }
