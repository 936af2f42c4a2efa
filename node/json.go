package node

import (
	"encoding/hex"
	"iter"
	"reflect"
	"strconv"
	"time"
	"unicode"
)

// Values yields the name and the JSON text of each field after t_ms, time,
// node and event, in the order written. The text is valid until the next one.
func (e *Event) Values() iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		buf := make([]byte, 0, 64)
		event := reflect.ValueOf(e).Elem()
		for _, c := range e.Type.layout().columns {
			v := c.in(event)
			if c.omits(e, v) {
				continue
			}
			buf = c.append(buf[:0], v)
			if !yield(c.name, buf) {
				return
			}
		}
	}
}

// AppendJSON appends the event as one JSON object with the fields of its type.
// [Event.Validate] tells whether that is all of the event.
func (e *Event) AppendJSON(b []byte) []byte {
	b = strconv.AppendInt(append(b, `{"t_ms":`...), int64(e.At), 10)
	b = appendTime(append(b, `,"time":`...), e.Wall)
	b = appendString(append(b, `,"node":`...), e.Node)
	b = appendString(append(b, `,"event":`...), e.Type)
	event := reflect.ValueOf(e).Elem()
	columns := e.Type.layout().columns
	for i := range columns {
		c := &columns[i]
		if v := c.in(event); !c.omits(e, v) {
			b = c.append(append(b, c.key...), v)
		}
	}
	return append(b, '}')
}

// MarshalJSON is [Event.AppendJSON].
func (e Event) MarshalJSON() ([]byte, error) { return e.AppendJSON(nil), nil }

// appendTime writes a time such as "2006-01-02T15:04:05.000Z". It adds the
// milliseconds itself, since package time is much faster with plain RFC 3339.
func appendTime(b []byte, t time.Time) []byte {
	b = t.UTC().AppendFormat(append(b, '"'), time.RFC3339)
	b = b[:len(b)-len("Z")]
	ms := t.Nanosecond() / int(time.Millisecond)
	return append(b, '.', '0'+byte(ms/100), '0'+byte(ms/10%10), '0'+byte(ms%10), 'Z', '"')
}

// appendString writes s as JSON. Control characters are escaped, those above
// ASCII too, so that a log is safe to print on a terminal.
func appendString[T ~string](b []byte, s T) []byte {
	plain := 0
	for plain < len(s) && s[plain] >= ' ' && s[plain] < 0x7F && s[plain] != '"' && s[plain] != '\\' {
		plain++
	}
	b = append(append(b, '"'), s[:plain]...)
	for _, r := range string(s[plain:]) {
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
