package logfile

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// field is a member of [node.Event] that an event's type may have.
type field struct {
	name     string
	index    []int
	required bool
}

// shape is what events of one type consist of.
type shape struct {
	typ    node.Type
	fields []field
}

// required lists the fields without which an event would be misjudged.
var required = map[node.Type]string{
	node.SIB1:           "scheduled",
	node.SIB11:          "segment",
	node.SIB12:          "segment",
	node.BroadcastStart: "sib segments repeat_ms broadcasts",
	node.BroadcastEnd:   "sib broadcasts reason",
}

// shapes holds each type under its name and under the [sheet.Key] of that.
var shapes = func() map[string]*shape {
	index := map[string][]int{}
	for _, f := range reflect.VisibleFields(reflect.TypeFor[node.Event]()) {
		index[strings.TrimSuffix(f.Tag.Get("json"), ",omitempty")] = f.Index
	}
	all := map[string]*shape{}
	for _, typ := range node.Types() {
		s := &shape{typ: typ}
		for _, name := range typ.Fields() {
			s.fields = append(s.fields, field{name, index[name], strings.Contains(" "+required[typ]+" ", " "+name+" ")})
		}
		all[string(typ)], all[sheet.Key(string(typ))] = s, s
	}
	return all
}()

// record is a line or a row, whose values are found by the names of fields.
type record interface {
	// value returns the text of a field, and whether the record has it.
	value(name string) (sheet.Field, bool)
}

// fill sets the node, the type and the type's fields of e. It reports false for an unknown type.
func (l *Log) fill(e *Entry, r record, t *sheet.Table) (bool, error) {
	name, _ := r.value("node")
	typ, _ := r.value("event")
	name.Text = strings.TrimSpace(name.Text)
	if name.Text == "" || typ.Text == "" {
		return false, t.Errorf(sheet.Field{Line: e.Line}, "%w", errNoEvent)
	}
	s := shapes[typ.Text]
	if s == nil {
		s = shapes[sheet.Key(typ.Text)]
		if s == nil {
			l.passOver(e.Line, fmt.Sprintf("an event of the unknown type %q", excerpt(typ.Text)))
			return false, nil
		}
	}
	e.Node = node.Name(strings.Clone(name.Text))
	e.Type = s.typ
	if s.typ == node.CellConfig {
		e.CellSettings = &node.CellSettings{}
	}
	event := reflect.ValueOf(&e.Event).Elem()
	for _, f := range s.fields {
		v, ok := r.value(f.name)
		if f.required && (!ok || v.Text == "" && f.name != "scheduled") {
			return false, t.Errorf(sheet.Field{Line: e.Line, Column: v.Column}, "a %s event needs %s", s.typ, f.name)
		}
		if !ok {
			continue
		}
		to := fieldAt(event, f.index)
		if v.Text == "" {
			continue
		}
		if err := set(to, v, t); err != nil {
			if at, ok := errors.AsType[*sheet.Error](err); ok {
				err = at.Err
			}
			return false, t.Errorf(v, "%s: %w", f.name, err)
		}
	}
	if s.typ == node.Paging {
		_, etws := r.value("etws")
		if _, cmas := r.value("cmas"); !etws && !cmas {
			return false, t.Errorf(sheet.Field{Line: e.Line}, "a paging event needs etws or cmas")
		}
	}
	return true, nil
}

// fieldAt returns a field of an event, and makes the embedded struct that holds it if that is nil.
func fieldAt(v reflect.Value, index []int) reflect.Value {
	for _, i := range index {
		if v.Kind() == reflect.Pointer {
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
}

func set(to reflect.Value, v sheet.Field, t *sheet.Table) (err error) {
	switch p := to.Addr().Interface().(type) {
	case *bool:
		*p, err = t.Bool(v)
	case *float64:
		*p, err = t.Small(v)
	case *[]lte.SIB:
		*p, err = numbers[lte.SIB](strings.ReplaceAll(strings.ToLower(v.Text), "sib", ""), 99)
	case *[]lte.TAC:
		*p, err = numbers[lte.TAC](v.Text, 1<<16-1)
	case *[]node.Name:
		*p, err = names(v.Text)
	case encoding.TextUnmarshaler:
		err = p.UnmarshalText([]byte(v.Text))
	default:
		if to.Kind() == reflect.String {
			to.SetString(strings.Clone(v.Text))
			return nil
		}
		return setNumber(to, v, t)
	}
	return err
}

func setNumber(to reflect.Value, v sheet.Field, t *sheet.Table) error {
	n, err := strconv.ParseInt(v.Text, 10, 64)
	if err != nil {
		n, err = t.Int(v)
		if err != nil {
			return err
		}
	}
	switch {
	case n < 0 || n > int64(maxTime) || to.CanInt() && to.OverflowInt(n) || to.CanUint() && to.OverflowUint(uint64(n)):
		return fmt.Errorf("%d is out of range", n)
	case to.CanInt():
		to.SetInt(n)
	default:
		to.SetUint(uint64(n))
	}
	return nil
}

var zeroFraction = regexp.MustCompile(`\.0+\b`)

// numbers reads a list with or without brackets. A point separates items too,
// because a spreadsheet takes 10,11 for a number and saves it in its own way.
func numbers[T ~uint16](text string, limit uint64) ([]T, error) {
	list := []T{}
	if text == "none" || text == "-" {
		return list, nil
	}
	for item := range strings.FieldsFuncSeq(zeroFraction.ReplaceAllString(text, ""), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`[](){}"',;.|+/&`, r) }) {
		n, err := strconv.ParseUint(item, 10, 16)
		if err != nil || n > limit {
			return nil, fmt.Errorf("%q is not a list such as [10, 11]", excerpt(text))
		}
		list = append(list, T(n))
	}
	return list, nil
}
