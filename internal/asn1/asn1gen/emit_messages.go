package asn1gen

import (
	_ "embed"
	"fmt"
	"regexp"
	"strings"
	"text/template"
)

//go:embed api.go.tmpl
var apiTemplate string

// api writes the functions and runtime types that a package exports.
func (e *emitter) api() {
	var roots []string
	for _, root := range e.cfg.Roots {
		roots = append(roots, e.resolved[root].name)
	}
	err := template.Must(template.New("api").Parse(apiTemplate)).Execute(&e.out, struct {
		Package string
		Aligned bool
		Roots   []string
	}{e.cfg.Package, e.cfg.aligned(), roots})
	if err != nil {
		failf("%w", err)
	}
	for _, m := range regexp.MustCompile(`(?m)^(?:type |func |\t)([A-Z]\w*)(?: +=|\(| struct| interface)`).FindAllStringSubmatch(e.out.String(), -1) {
		e.declared.claim(m[1], "the package's own "+m[1])
	}
}

// presence declares a word with bit i set if the container's IE i has a value.
func (e *emitter) presence(n *node, variable string) {
	var mandatory uint64
	var terms []string
	for i, f := range n.fields {
		if f.optional {
			terms = append(terms, fmt.Sprintf(" |\nper.Flag(%s, 1<<%d)", f.sent(), i))
		} else {
			mandatory |= 1 << i
		}
	}
	e.line("%s := uint64(%#b)%s", variable, mandatory, strings.Join(terms, ""))
}

func (e *emitter) encodeContainer(n *node, present, layout string) {
	e.line("f := ap.Fill(w, schema.%s.Set, ap.%s, %s, %s)", e.table(n), n.shape, present, layout)
	if len(n.fields) == 0 {
		e.line("f.Next(w)")
		return
	}
	e.line("for f.Next(w) {\nswitch f.Index {")
	for i, f := range n.fields {
		e.line("case %d:", i)
		e.encodeField(f)
	}
	e.line("}\n}")
}

func (e *emitter) decodeContainer(n *node, assignLayout string) {
	e.line("c := r.Container(schema.%s.Set, ap.%s)", e.table(n), n.shape)
	if len(n.fields) == 0 {
		e.line("c.Next(r)")
	} else {
		e.line("for c.Next(r) {\nswitch c.Index {")
		for i, f := range n.fields {
			e.line("case %d:", i)
			e.decodeField(f)
		}
		e.line("}\n}")
	}
	e.line("%s c.End(r)", assignLayout)
}

// A message is SEQUENCE {protocolIEs, protocolExtensions OPTIONAL, ...}, with or
// without the second.
func (e *emitter) encodeMessage(n *node) {
	c := n.containers()
	if len(c) != len(n.fields) || len(c) > 2 || n.fields[0].optional || len(c) == 2 && !n.fields[1].optional {
		failf("%s is not a message of the usual form", n.origin)
	}
	e.presence(c[0], "present")
	if len(c) == 1 {
		e.line("ies, _ := v.Irregular.Layouts()\nw.Bits(0, 1)")
		e.encodeContainer(c[0], "present", "ies")
		return
	}
	e.presence(c[1], "extended")
	e.line("ies, extensions := v.Irregular.Layouts()")
	e.line("more := ap.Any(schema.%s.Set, extended, extensions)\nw.Bits(per.Flag(more, 1), 2)", e.table(c[1]))
	e.encodeContainer(c[0], "present", "ies")
	e.line("if more {")
	e.encodeContainer(c[1], "extended", "extensions")
	e.line("}")
}

func (e *emitter) decodeMessage(n *node) {
	c, extensions := n.containers(), "nil"
	e.line("present := r.Bits(%d)", len(c))
	e.decodeContainer(c[0], "ies :=")
	if len(c) == 2 {
		extensions = "extensions"
		e.line("var extensions []RawIE\nif present&1 != 0 {")
		e.decodeContainer(c[1], "extensions =")
		e.line("}")
	}
	e.decodeAdditions(nil, len(c)-1)
	e.line("v.Irregular = r.Irregular(Criticality%s, ies, %s)", goName(n.message.criticality), extensions)
}

// dispatch writes switches where an interface's methods would do, because a
// reader or writer passed through an interface has to live on the heap.
func (e *emitter) dispatch() {
	for _, m := range e.messages {
		e.line("func (v *%s) describe() (string, Header, *Irregular) {", m.typ.name)
		e.line("return %q, Header{Kind: %s, Code: Procedure%s, Criticality: Criticality%s}, v.Irregular\n}\n",
			m.typ.name, messageKinds[m.kind], goName(m.procedure), goName(m.criticality))
	}
	e.line("// encodeMessage reports false if m is of no known type.")
	e.line("func encodeMessage(w *per.Writer, m Message) bool {\nswitch m := m.(type) {")
	for _, m := range e.messages {
		e.line("case *%s:\nm.encode(w)", m.typ.name)
	}
	e.line("default:\nreturn false\n}\nreturn true\n}\n")
	e.line("// decodeMessage reads nothing and returns nil if the header is of no known message.")
	e.line("func decodeMessage(r *ap.Reader) Message {\nswitch int(r.Header.Kind)<<8 | int(r.Header.Code) {")
	for _, m := range e.messages {
		e.line("case %d<<8 | %d:\nm, outer := new(%s), r.Open()\nm.decode(r)\nr.Close(outer)\nreturn m", m.kind, m.code, m.typ.name)
	}
	e.line("}\nreturn nil\n}")
}
