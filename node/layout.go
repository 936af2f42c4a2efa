package node

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// A layout is a row of [eventTable] with its field names resolved.
type layout struct {
	roles   Role
	columns []column // what is written, in order
	unused  []int    // the members of Event that must be empty
	vacant  []extent // the memory that those members take
	partly  []*field // the fields that must be empty in a group of which others are used
}

type column struct {
	*field
	key      string // such as `,"peer":`
	optional bool
	identity bool // message_id or serial, which are left out only if both are zero
}

var layouts = resolveLayouts()

func resolveLayouts() map[Type]*layout {
	all := make(map[Type]*layout, len(eventTable))
	for _, row := range eventTable {
		l := &layout{roles: row.roles}
		unused := map[int]bool{}
		for _, f := range fields {
			unused[f.member] = true
		}
		for word := range strings.FieldsSeq(row.fields) {
			name, optional := strings.CutSuffix(word, "?")
			f := fields[name]
			if f == nil {
				panic(fmt.Sprintf("node: the layout of %s names %q, which is no field of Event", row.typ, name))
			}
			l.columns = append(l.columns, column{
				field: f, key: `,"` + name + `":`, optional: optional, identity: name == "message_id" || name == "serial",
			})
			delete(unused, f.member)
		}
		l.unused = slices.Sorted(maps.Keys(unused))
		l.vacant = extentsOf(l.unused)
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			f := fields[name]
			written := slices.ContainsFunc(l.columns, func(c column) bool { return c.field == f })
			if !unused[f.member] && !written {
				l.partly = append(l.partly, f)
			}
		}
		all[row.typ] = l
	}
	return all
}

var noLayout layout

func (t Type) layout() *layout {
	if l := layouts[t]; l != nil {
		return l
	}
	return &noLayout
}

// omits reports whether the column is left out of an event in which it has the value v.
func (c *column) omits(e *Event, v reflect.Value) bool {
	switch {
	case !c.optional:
		return false
	case c.identity:
		return e.MessageID == 0 && e.Serial == 0
	default:
		return isEmpty(v)
	}
}

// Types lists every type of event.
func Types() []Type {
	types := make([]Type, len(eventTable))
	for i, row := range eventTable {
		types[i] = row.typ
	}
	return types
}

// Roles returns the kinds of node that log events of this type.
func (t Type) Roles() Role { return t.layout().roles }

// Fields names the fields that events of this type can have, after t_ms, time, node and event.
func (t Type) Fields() []string {
	columns := t.layout().columns
	names := make([]string, len(columns))
	for i := range columns {
		names[i] = columns[i].name
	}
	return names
}

// IsRadio reports whether events of this type carry RRC bytes that a UE decoded.
func (t Type) IsRadio() bool {
	switch t {
	case Paging, SIB1, SIB10, SIB11, SIB12:
		return true
	}
	return false
}

// IsSignalling reports whether events of this type are about a UE's connection or registration.
func (t Type) IsSignalling() bool {
	switch t {
	case NASSend, NASRecv, EMMState, RRCSend, RRCRecv, RRCState:
		return true
	}
	return false
}

// Validate returns an error if [Event.AppendJSON] would lose a part of the
// event: its type is unknown, or it sets a field that its type does not have.
func (e *Event) Validate() error {
	l := layouts[e.Type]
	if l == nil {
		return fmt.Errorf("%s logged an event of the unknown type %q", e.Node, e.Type)
	}
	event := reflect.ValueOf(e).Elem()
	if !e.isZeroIn(l.vacant) {
		for _, member := range l.unused {
			if !isEmpty(event.Field(member)) {
				return fmt.Errorf("%s logged a %s event with %s, which such an event does not have", e.Node, e.Type, event.Type().Field(member).Name)
			}
		}
	}
	for _, f := range l.partly {
		if !isEmpty(f.in(event)) {
			return fmt.Errorf("%s logged a %s event with %s, which such an event does not have", e.Node, e.Type, f.name)
		}
	}
	return nil
}
