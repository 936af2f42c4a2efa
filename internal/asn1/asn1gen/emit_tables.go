package asn1gen

import (
	"cmp"
	"fmt"
	"strings"
)

// table returns the name of a named type's variable in package schema.
func (e *emitter) table(n *node) string {
	return strings.ToUpper(cmp.Or(e.cfg.PartOf, e.cfg.Package)) + "_" + n.name
}

func (e *emitter) tables() {
	if e.cfg.aligned() {
		e.pduTable()
	}
	for _, n := range e.nodes {
		e.line("var %s = %s\n", e.table(n), e.literal(n))
	}
}

func (e *emitter) pduTable() {
	e.line("// %s is the protocol's PDU.\nvar %[1]s = Type{Kind: Choice, Extensible: true, Root: 3, Fields: []Field{", strings.ToUpper(e.cfg.Package))
	for kind, name := range messageKinds {
		var rows []field
		for _, m := range e.messages {
			if m.kind == kind {
				rows = append(rows, field{asn: m.procedure, number: m.code, criticality: m.criticality, typeName: m.typ.origin, typ: m.typ})
			}
		}
		e.line("{Name: %q, Type: &%s},", strings.ToLower(name[:1])+name[1:], e.keyed("procedureCode", 255, "value", rows))
	}
	e.line("}}\n")
}

// ref returns a pointer to the type's table.
func (e *emitter) ref(n *node) string {
	switch {
	case n.shape == shapeIEs:
		return fmt.Sprintf("&Type{Kind: List, Size: per.Size{Max: 65535}, Elem: &%s}", e.table(n))
	case n.shape == shapeExtensions:
		return fmt.Sprintf("&Type{Kind: List, Size: per.Size{Min: 1, Max: 65535}, Elem: &%s}", e.table(n))
	case n.name != "":
		return "&" + e.table(n)
	}
	return "&" + e.literal(n)
}

func (e *emitter) keyed(key string, most int, value string, rows []field) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Type{Kind: Keyed, Fields: []Field{{Name: %q, Type: &Type{Kind: Integer, Max: %d}}, ", key, most)
	fmt.Fprintf(&b, "{Name: \"criticality\", Type: &criticality}, {Name: %q}}, Set: Set{\n", value)
	for _, f := range rows {
		fmt.Fprintf(&b, "{%d, %s, %t, %q, %q, %s},\n", f.number, goName(f.criticality), f.presence == "mandatory", f.asn, f.typeName, e.ref(f.typ))
	}
	return b.String() + "}}"
}

// literal returns a type's table. That of a container describes one of its IEs.
func (e *emitter) literal(n *node) string {
	switch n.shape {
	case shapeExtensions:
		return e.keyed("id", 65535, "extensionValue", n.fields)
	case shapeIEs, shapeSingle:
		return e.keyed("id", 65535, "value", n.fields)
	}
	parts := []string{"Kind: " + string(n.kind)}
	add := func(format string, args ...any) { parts = append(parts, fmt.Sprintf(format, args...)) }
	switch n.kind {
	case bitString, octetString, text, list:
		add("Size: %s", n.size())
	case integer:
		add("Min: %d, Max: %d", n.lo, n.hi)
		fallthrough
	default:
		if n.extensible {
			add("Extensible: true")
		}
	}
	if n.elem != nil {
		add("Elem: %s", e.ref(n.elem))
	}
	var names []string
	var numbers []int64
	var fields strings.Builder
	for _, f := range n.fields {
		names, numbers = append(names, f.asn), append(numbers, f.number)
		if f.typ != nil {
			fields.WriteString(e.fieldLiteral(f))
		}
	}
	switch {
	case n.fields == nil:
	case n.kind == integer:
		add("Names: %#v, Numbers: %#v", names, numbers)
	case n.kind == enumerated:
		add("Root: %d, Names: %#v", n.root, names)
	default:
		add("Root: %d, Fields: []Field{\n%s}", n.root, &fields)
	}
	return "Type{" + strings.Join(parts, ", ") + "}"
}

func (e *emitter) fieldLiteral(f field) string {
	s := fmt.Sprintf("{Name: %q, Type: %s", f.asn, e.ref(f.typ))
	if f.optional {
		s += ", Optional: true"
	}
	if f.byDefault {
		s += fmt.Sprintf(", Default: new(int64(%d))", f.number)
	}
	return s + "},\n"
}
