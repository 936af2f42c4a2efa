package asn1gen

import (
	"fmt"
	"strings"
)

func (e *emitter) codecs() {
	reader := "per.Reader"
	if e.cfg.aligned() {
		reader = "ap.Reader"
	}
	for _, n := range e.nodes {
		if !n.hasMethods() || e.embedded[n] {
			continue
		}
		e.line("func (v *%s) encode(w *per.Writer) {", n.name)
		e.encodeBody(n)
		e.line("}\n\nfunc (v *%s) decode(r *%s) {", n.name, reader)
		e.decodeBody(n)
		e.line("}\n")
	}
	if e.cfg.aligned() {
		e.dispatch()
	}
}

func (e *emitter) encodeBody(n *node) {
	switch {
	case n.containers() != nil:
		e.encodeMessage(n)
	case n.kind == sequence:
		e.encodeSequence(n, false)
	case n.kind == choice:
		e.encodeChoice(n)
	case n.kind == container:
		e.presence(n, "present")
		e.encodeContainer(n, "present", "v.Layout")
	default:
		e.encodeList(n, "*v", n.origin)
	}
}

func (e *emitter) decodeBody(n *node) {
	switch {
	case n.containers() != nil:
		e.decodeMessage(n)
	case n.kind == sequence:
		e.decodeSequence(n, false)
		if n.message != nil {
			e.line("v.Irregular = r.Irregular(Criticality%s, nil, nil)", goName(n.message.criticality))
		}
	case n.kind == choice:
		e.decodeChoice(n)
	case n.kind == container:
		e.decodeContainer(n, "v.Layout =")
	default:
		e.decodeList(n, "*v", n.origin)
	}
}

// perReader is the *per.Reader inside r.
func (e *emitter) perReader() string {
	if e.cfg.aligned() {
		return "&r.Reader"
	}
	return "r"
}

// preamble returns the conditions of the bits before a SEQUENCE's components
// (X.691 19.1, 19.2), first bit first.
func (n *node) preamble() (bits []string) {
	if n.extensible {
		bits = append(bits, "added != 0")
	}
	for _, f := range n.fields[:n.root] {
		if f.optional {
			bits = append(bits, f.sent())
		}
	}
	return bits
}

// bitmap returns an expression with a bit per condition, the first highest.
func bitmap(conditions []string) string {
	var terms []string
	for i, c := range conditions {
		if c != "" {
			terms = append(terms, fmt.Sprintf("per.Flag(%s, 1<<%d)", c, len(conditions)-1-i))
		}
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, " |\n")
}

// encodeSequence also serves an extension group (X.691 19.9), whose fields can
// all be nil.
func (e *emitter) encodeSequence(n *node, group bool) {
	preamble, additions := n.preamble(), n.fields[n.root:]
	if len(additions) > 0 {
		var present []string
		for _, f := range additions {
			var sent []string
			for _, f := range (&node{fields: []field{f}}).members() {
				sent = append(sent, f.sent())
			}
			present = append(present, strings.Join(sent, " || "))
		}
		e.line("added := %s", bitmap(present))
	} else if n.extensible {
		preamble[0] = ""
	}
	if len(preamble) > 0 {
		e.line("w.Bits(%s, %d)", bitmap(preamble), len(preamble))
	}
	for _, f := range n.fields[:n.root] {
		switch {
		case f.optional:
			e.line("if %s {", f.sent())
		case group:
			f.optional = true
			e.line("if w.Require(%s, %q) {", f.sent(), f.asn)
		}
		e.encodeField(f)
		if f.optional {
			e.line("}")
		}
	}
	if len(additions) == 0 {
		return
	}
	e.line("if added == 0 {\nreturn\n}\nw.Additions(added, %d)", len(additions))
	for i, f := range additions {
		e.line("if added&(1<<%d) != 0 {\nm := w.Open()", len(additions)-1-i)
		f.optional = true
		if f.group {
			e.encodeSequence(f.typ, true)
		} else {
			e.encodeField(f)
		}
		e.line("w.Close(m)\n}")
	}
}

func (e *emitter) decodeSequence(n *node, group bool) {
	total := len(n.preamble())
	if total > 0 {
		e.line("present := r.Bits(%d)", total)
	}
	bit := total
	if n.extensible {
		bit--
	}
	for _, f := range n.fields[:n.root] {
		if !f.optional {
			f.optional = group
			e.decodeField(f)
			continue
		}
		bit--
		e.line("if present&(1<<%d) != 0 {", bit)
		e.decodeField(f)
		e.line("}")
	}
	if n.extensible {
		e.decodeAdditions(n.fields[n.root:], total-1)
	}
}

func (e *emitter) decodeAdditions(additions []field, bit int) {
	e.line("if present&(1<<%d) != 0 {", bit)
	if len(additions) == 0 {
		e.line("r.SkipAdditions()\n}")
		return
	}
	e.line("a := r.Additions(%d)\nfor a.Next(%s) {\nswitch a.Index {", len(additions), e.perReader())
	for i, f := range additions {
		e.line("case %d:", i)
		f.optional = true
		if f.group {
			e.decodeSequence(f.typ, true)
		} else {
			e.decodeField(f)
		}
	}
	e.line("}\n}\n}")
}

func (e *emitter) encodeChoice(n *node) {
	var set []string
	for _, f := range n.members() {
		set = append(set, f.sent())
	}
	if n.extensible {
		set = append(set, "v.Unknown != nil")
	}
	e.line("switch w.OneOf(%q, %s) {", n.origin, strings.Join(set, ", "))
	for i, f := range n.members() {
		e.line("case %d:\nw.Index(%[1]d, %d, %t, \"\")", i, n.root, n.extensible)
		if i >= n.root {
			e.line("m := w.Open()")
		}
		e.encodeField(f)
		if i >= n.root {
			e.line("w.Close(m)")
		}
	}
	if n.extensible {
		e.line("case %d:\nw.UnknownAlternative(v.Unknown, %d, %[1]d, %[3]q)", len(n.fields), n.root, n.origin)
	}
	e.line("}")
}

func (e *emitter) decodeChoice(n *node) {
	e.line("switch index := r.Index(%d, %t, %q); index {", n.root, n.extensible, n.origin)
	for i, f := range n.members() {
		e.line("case %d:", i)
		if i >= n.root {
			e.line("outer := r.Open()")
		}
		e.decodeField(f)
		if i >= n.root {
			e.line("r.Close(outer)")
		}
	}
	if n.extensible {
		e.line("default:\nv.Unknown = r.UnknownAlternative(index)")
	}
	e.line("}")
}
