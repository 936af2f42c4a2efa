package logfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/node"
)

// maxFields bounds the members of one event.
const maxFields = 10_000

// object holds the members of one JSON object. Splitting it here, rather than
// unmarshalling it, tells a missing field from a zero and is several times as fast.
type object struct {
	keys   []string
	values []sheet.Field
}

func (o *object) value(name string) (sheet.Field, bool) {
	for i, key := range o.keys {
		if key == name {
			return o.values[i], true
		}
	}
	return sheet.Field{}, false
}

func (l *Log) readJSON(r io.Reader, take func(*Entry)) error {
	var o object
	var e Entry
	table := &sheet.Table{Name: l.Name}
	for line, err := range rundir.ReadLines(r, l.Name) {
		known := false
		if err == nil {
			e = Entry{Line: line.Number, JSON: line.Text}
			known, err = l.parseLine(&e, &o, table)
		} else if !errors.Is(err, rundir.ErrTorn) {
			return err
		}
		if err := l.deliver(&e, known, err, take); err != nil {
			return err
		}
	}
	return nil
}

func (l *Log) parseLine(e *Entry, o *object, t *sheet.Table) (bool, error) {
	if e.JSON[0] != '{' || !json.Valid(e.JSON) {
		at, cause := sheet.Field{Line: e.Line}, ""
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(e.JSON, &struct{}{})); ok {
			at.Column = utf8.RuneCount(e.JSON[:syntax.Offset])
			cause = ": " + syntax.Error()
		}
		return false, t.Errorf(at, "not an event, which is one JSON object on a line%s", cause)
	}
	o.split(string(e.JSON), e.Line)
	if len(o.keys) > maxFields {
		return false, t.Errorf(sheet.Field{Line: e.Line}, "the event has more than %d fields, which is the limit", maxFields)
	}
	v, ok := o.value("t_ms")
	if !ok {
		return false, t.Errorf(sheet.Field{Line: e.Line}, "%w", o.notAnEvent())
	}
	ms, err := strconv.ParseFloat(v.Text, 64)
	e.At, ok = timeOf(ms)
	if err != nil || !ok {
		return false, t.Errorf(v, "t_ms: %q is not a number of milliseconds", excerpt(v.Text))
	}
	if v, ok := o.value("time"); ok {
		e.Wall, _ = time.Parse(time.RFC3339, v.Text) // t_ms is what counts
	}
	return l.fill(e, o, t)
}

// split takes a valid JSON object apart. A null counts as missing.
func (o *object) split(text string, line int) {
	o.keys, o.values = o.keys[:0], o.values[:0]
	skip := func(i int) int {
		for text[i] <= ' ' || text[i] == ':' || text[i] == ',' {
			i++
		}
		return i
	}
	column, counted := 1, 0
	for i := skip(1); text[i] != '}' && len(o.keys) <= maxFields; {
		keyEnd := valueEnd(text, i)
		start := skip(keyEnd)
		end := valueEnd(text, start)
		column += utf8.RuneCountInString(text[counted:start])
		counted = start
		if value := text[start:end]; value != "null" {
			o.keys = append(o.keys, unquote(text[i:keyEnd]))
			o.values = append(o.values, sheet.Field{Text: unquote(value), Line: line, Column: column})
		}
		i = skip(end)
	}
}

// valueEnd returns the end of the value at text[i], within a valid object.
func valueEnd(text string, i int) int {
	for depth := 0; ; i++ {
		switch c := text[i]; {
		case c == '"':
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			if depth == 0 {
				return i + 1
			}
		case c == '[' || c == '{':
			depth++
		case depth == 0 && (c == ',' || c == '}' || c <= ' '):
			return i
		case c == ']' || c == '}':
			depth--
		}
	}
}

func unquote(value string) string {
	switch {
	case value[0] != '"':
		return value
	case !strings.Contains(value, `\`):
		return value[1 : len(value)-1]
	}
	var s string
	_ = json.Unmarshal([]byte(value), &s) // the line is valid
	return s
}

func names(text string) ([]node.Name, error) {
	var list []node.Name
	if json.Unmarshal([]byte(text), &list) != nil {
		return nil, fmt.Errorf(`%q is not a list such as ["enb-1", "enb-2"]`, excerpt(text))
	}
	return list, nil
}

// AppendJSON appends the entry as a line of JSON Lines: as it was read, or
// else without the fields that a log from elsewhere did not have.
func (e *Entry) AppendJSON(b []byte) []byte {
	if e.JSON != nil {
		return append(append(b, e.JSON...), '\n')
	}
	b = fmt.Appendf(b, `{"t_ms":%d`, e.At)
	if !e.Wall.IsZero() {
		b = e.Wall.UTC().AppendFormat(append(b, `,"time":`...), `"`+WallLayout+`"`)
	}
	name, _ := json.Marshal(e.Node) // a string cannot fail
	b = fmt.Appendf(b, `,"node":%s,"event":%q`, name, e.Type)
	for field, value := range e.Values() {
		if e.Has(field) {
			b = fmt.Appendf(b, ",%q:%s", field, value)
		}
	}
	return append(b, "}\n"...)
}

// Has reports false for a field of a radio event that the log seems not to tell.
func (e *Entry) Has(field string) bool {
	switch {
	case !e.Type.IsRadio():
		return true
	case field == "cell":
		return e.Cell != ""
	case field == "hex":
		return len(e.Bytes) > 0
	case field == "sfn" || field == "subframe":
		return e.SFN != 0 || e.Subframe != 0 || len(e.Bytes) > 0 && e.Cell != ""
	}
	return true
}
