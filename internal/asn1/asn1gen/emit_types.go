package asn1gen

import (
	"fmt"
	"strings"
)

// shared lists the types that both application protocols take from the runtime.
var shared = map[string]bool{"Criticality": true, "ProcedureCode": true, "ProtocolIE-ID": true}

func (e *emitter) types() {
	e.constants()
	for _, n := range e.nodes {
		if !e.embedded[n] && (!e.cfg.aligned() || !shared[n.origin]) {
			e.declaration(n)
		}
	}
	for _, a := range e.aliases {
		e.line("// %s is %s.\ntype %[1]s = %[3]s\n", e.declared.claim(a.name, a.asn), a.asn, a.typ.name)
	}
}

func (e *emitter) constants() {
	e.line("// The bounds that the ASN.1 names.\nconst (")
	for _, asn := range sortedKeys(e.limits) {
		e.line("%s = %d", e.declared.claim(goName(asn), asn), e.limits[asn])
	}
	e.line(")\n")
	if !e.cfg.aligned() {
		return
	}
	e.line("// The procedure codes.\nconst (")
	for _, m := range e.messages {
		if m.kind == 0 {
			e.line("%s ProcedureCode = %d", e.declared.claim("Procedure"+goName(m.procedure), "id-"+m.procedure), m.code)
		}
	}
	e.line(")\n\n// The IE ids.\nconst (")
	for _, asn := range sortedKeys(e.ids) {
		e.line("%s ProtocolIEID = %d", e.declared.claim("ID"+goName(asn), "id-"+asn), e.ids[asn])
	}
	e.line(")\n")
}

func (e *emitter) declaration(n *node) {
	e.line("// %s is %s%s.", e.declared.claim(n.name, n.origin), n.origin, n.summary())
	switch n.kind {
	case sequence, choice, container:
		e.structure(n)
		return
	case bitString:
		if !n.isWord() {
			e.line("type %s = BitString\n", n.name)
			return
		}
	}
	e.line("type %s %s\n", n.name, n.underlying())
	if n.fields == nil {
		return
	}
	e.line("// The values of %s.\nconst (", n.name)
	for _, f := range n.fields {
		e.line("%s %s = %d", e.declared.claim(n.name+f.name, n.origin+"."+f.asn), n.name, f.number)
	}
	e.line(")\n\n// String returns the ASN.1 name.")
	e.line("func (v %s) String() string { return schema.%s.ValueName(int64(v)) }\n", n.name, e.table(n))
}

func (n *node) summary() string {
	switch {
	case n.message != nil:
		return fmt.Sprintf(", the %s of procedure %d", strings.ToLower(messageKinds[n.message.kind][:1])+messageKinds[n.message.kind][1:], n.message.code)
	case n.kind == choice:
		return ", a CHOICE: set exactly one field"
	case n.shape == shapeSingle:
		return ", which holds exactly one IE"
	case n.constraint() != "":
		return ": " + n.constraint()
	}
	return ""
}

// constraint describes the bounds that the Go type does not show.
func (n *node) constraint() string {
	unit, ok := map[kind]string{integer: "", bitString: " bits", octetString: " octets", text: " characters", list: " items"}[n.kind]
	if !ok || n.isArray() || n.kind != integer && n.hi == unbounded {
		return ""
	}
	s := fmt.Sprint(n.lo)
	if n.hi != n.lo {
		s += fmt.Sprint("..", n.hi)
	}
	s += unit
	if n.extensible {
		s += ", extensible"
	}
	return s
}

func (e *emitter) structure(n *node) {
	fields := n.members()
	if containers := n.containers(); containers != nil {
		fields = nil
		for _, c := range containers {
			fields = append(fields, c.fields...)
		}
	}
	taken := names{}
	e.line("type %s struct {", n.name)
	for _, f := range fields {
		e.line("%s %s%s", taken.claim(f.name, n.origin+"."+f.asn), f.goType(), f.comment())
	}
	switch {
	case n.message != nil:
		e.line("\n%s *Irregular // nil unless the message departs from its definition", taken.claim("Irregular", n.origin))
	case n.kind == container:
		e.line("\n%s []RawIE // the IEs in wire order; nil unless they depart from the definition", taken.claim("Layout", n.origin))
	case n.kind == choice && n.extensible:
		e.line("\n%s *UnknownAlternative // from a later release", taken.claim("Unknown", n.origin))
	}
	e.line("}\n")
}

// pointer reports whether the field's Go type is a pointer.
func (f field) pointer() bool { return f.optional && !f.typ.nilable() }

func (f field) goType() string {
	if f.pointer() {
		return "*" + f.typ.goType()
	}
	return f.typ.goType()
}

func (f field) comment() string {
	var notes []string
	if f.presence != "" {
		notes = append(notes, fmt.Sprintf("id %d, %s, %s", f.number, f.criticality, f.presence))
	} else if f.optional && !f.pointer() {
		notes = append(notes, "nil if absent")
	}
	if f.typ.kind == opaque {
		notes = append(notes, "opaque")
	}
	if c := f.typ.constraint(); c != "" && f.typ.name == "" {
		notes = append(notes, c)
	}
	if f.byDefault && f.typ.kind == enumerated {
		notes = append(notes, "nil means "+f.typ.fields[f.number].asn)
	} else if f.byDefault {
		notes = append(notes, fmt.Sprint("nil means ", f.number))
	}
	if notes == nil {
		return ""
	}
	return " // " + strings.Join(notes, "; ")
}
