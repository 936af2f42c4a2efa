package asn1gen

import (
	"fmt"
	"strings"
)

// operand returns x, which may be "*p", fit to be indexed or sliced.
func operand(x string) string {
	if x[0] == '*' {
		return "(" + x + ")"
	}
	return x
}

func (n *node) size() string {
	hi := fmt.Sprint(n.hi)
	if n.hi == unbounded {
		hi = "per.Unbounded"
	}
	if n.extensible {
		hi += ", Extensible: true"
	}
	return fmt.Sprintf("per.Size{Min: %d, Max: %s}", n.lo, hi)
}

// short reports whether an array takes the runtime's aligned fast path.
func (e *emitter) short(n *node) bool { return e.cfg.aligned() && n.hi >= 3 && n.hi <= 8 }

// encode writes the statements that encode x. Errors call it what.
func (e *emitter) encode(n *node, x, what string) {
	switch {
	case n.hasMethods():
		e.line("%s.encode(w)", strings.TrimPrefix(x, "*"))
	case n.isWord():
		if n.hi > 16 && e.cfg.aligned() {
			e.line("w.Align()")
		}
		if n.hi == int64(width(int(n.hi))) && n.hi <= maxBitmap {
			e.line("w.Bits(uint64(%s), %d)", x, n.hi)
		} else {
			e.line("w.Wide(uint64(%s), %d, %q)", x, n.hi, what)
		}
	case n.isArray() && n.hi == 2:
		e.line("w.Pair(%s)", x)
	case n.isArray() && e.short(n):
		e.line("w.Short(%s[:])", operand(x))
	case n.isArray():
		e.line("w.Octets(%s[:], %s, %q)", operand(x), n.size(), what)
	case n.kind == opaque:
		e.line("w.Opaque(%q)", what)
	case n.kind == boolean:
		e.line("w.Bool(bool(%s))", x)
	case n.kind == integer && n.extensible:
		e.line("w.ExtInt(int64(%s), %d, %d)", x, n.lo, n.hi)
	case n.kind == integer:
		e.line("w.Int(int64(%s), %d, %d, %q)", x, n.lo, n.hi, what)
	case n.kind == unsigned64:
		e.line("w.Whole(uint64(%s), 1<<64-1)", x)
	case n.kind == enumerated:
		e.line("w.Index(int(%s), %d, %t, %q)", x, n.root, n.extensible, what)
	case n.kind == bitString:
		e.line("w.BitString(%s, %s, %q)", x, n.size(), what)
	case n.kind == octetString:
		e.line("w.Octets(%s, %s, %q)", x, n.size(), what)
	case n.kind == text:
		e.line("w.Text(string(%s), %s, %q)", x, n.size(), what)
	case n.kind == oid:
		e.line("w.OID(string(%s), %q)", x, what)
	case n.kind == containing:
		e.line("{\nm := w.Open()")
		e.encode(n.elem, x, what)
		e.line("w.Close(m)\n}")
	case n.kind == list:
		e.encodeList(n, x, what)
	}
}

// loop returns the name of a new loop's index, and a func that ends the loop.
func (e *emitter) loop() (string, func()) {
	e.depth++
	return "i" + strings.Repeat("i", e.depth-1), func() { e.depth--; e.line("}") }
}

func (e *emitter) encodeList(n *node, x, what string) {
	i, end := e.loop()
	if n.hi < 65536 {
		e.line("w.Count(len(%s), %d, %d, %q)", x, n.lo, n.hi, what)
		if n.elem.name == "" && n.elem.underlying() == "struct{}" {
			e.line("for range %s {", x)
		} else {
			e.line("for %s := range %s {", i, x)
		}
		e.encode(n.elem, operand(x)+"["+i+"]", what)
		end()
		return
	}
	e.line("w.CheckSize(len(%s), %d, %d, %q)", x, n.lo, n.hi, what)
	e.line("for %s, n, more := 0, 0, true; more; {\nn, more = w.Chunk(len(%s) - %[1]s)", i, x)
	e.line("for n += %s; %[1]s < n; %[1]s++ {", i)
	e.encode(n.elem, operand(x)+"["+i+"]", what)
	e.line("}")
	end()
}

// decode writes the statements that decode into x.
func (e *emitter) decode(n *node, x, what string) {
	assign := func(format string, args ...any) {
		e.line("%s = %s(%s)", x, n.goType(), fmt.Sprintf(format, args...))
	}
	switch {
	case n.hasMethods():
		e.line("%s.decode(r)", strings.TrimPrefix(x, "*"))
	case n.isWord():
		if n.hi > 16 && e.cfg.aligned() {
			e.line("r.Align()")
		}
		if n.hi <= maxBitmap {
			assign("r.Bits(%d)", n.hi)
		} else {
			assign("r.Wide(%d)", n.hi)
		}
	case n.isArray() && n.hi == 2:
		e.line("%s = r.Pair()", x)
	case n.isArray() && e.short(n):
		assign("r.Short(%d)", n.hi)
	case n.isArray():
		e.line("copy(%s[:], r.Octets(%s, %q))", operand(x), n.size(), what)
	case n.kind == opaque:
		e.line("r.Opaque()")
	case n.kind == boolean:
		assign("r.Bool()")
	case n.kind == integer && n.extensible:
		assign("r.ExtInt(%d, %d, %q)", n.lo, n.hi, what)
	case n.kind == integer:
		assign("r.Int(%d, %d, %q)", n.lo, n.hi, what)
	case n.kind == unsigned64:
		assign("r.Whole(1<<64 - 1)")
	case n.kind == enumerated && n.extensible:
		assign("r.ExtEnum(%d, %d, %q)", n.root, len(n.fields), what)
	case n.kind == enumerated:
		assign("r.Int(0, %d, %q)", n.root-1, what)
	case n.kind == bitString:
		e.line("%s = r.BitString(%s, %q)", x, n.size(), what)
	case n.kind == octetString:
		e.line("%s = r.Octets(%s, %q)", x, n.size(), what)
	case n.kind == text:
		assign("r.Octets(%s, %q)", n.size(), what)
	case n.kind == oid:
		assign("r.OID(%q)", what)
	case n.kind == containing:
		e.line("{\nouter := r.Open()")
		e.decode(n.elem, x, what)
		e.line("r.Close(outer)\n}")
	case n.kind == list:
		e.decodeList(n, x, what)
	}
}

func (e *emitter) decodeList(n *node, x, what string) {
	i, end := e.loop()
	if n.hi < 65536 {
		e.line("%s = make(%s, r.Count(%d, %d, %d, %q))", x, n.goType(), n.lo, n.hi, n.elem.minBits(), what)
		e.line("for %s := 0; %[1]s < len(%s) && !r.Failed(); %[1]s++ {", i, x)
		e.decodeAtOnce(n.elem, x, i)
		e.decode(n.elem, operand(x)+"["+i+"]", what)
		end()
		return
	}
	e.line("for %s, n, more := 0, 0, true; more; {\nn, more = r.Chunk(%d, %q)", i, n.elem.minBits(), what)
	e.line("%s = append(%[1]s, make(%s, n)...)", x, n.goType())
	e.line("for ; %s < len(%s) && !r.Failed(); %[1]s++ {", i, x)
	e.decode(n.elem, operand(x)+"["+i+"]", what)
	e.line("}")
	end()
	e.line("r.CheckSize(len(%s), %d, %d, %q)", x, n.lo, n.hi, what)
}

func (f field) value() string {
	if f.pointer() {
		return "*v." + f.name
	}
	return "v." + f.name
}

// what names a field in errors. Its container names an IE.
func (f field) what() string {
	if f.presence != "" {
		return ""
	}
	return f.asn
}

// sent is the condition on which an optional field is encoded. A value equal to
// the DEFAULT is not (X.691 19.5).
func (f field) sent() string {
	if f.byDefault {
		return fmt.Sprintf("v.%s != nil && *v.%[1]s != %d", f.name, f.number)
	}
	return "v." + f.name + " != nil"
}

func (e *emitter) encodeField(f field) { e.encode(f.typ, f.value(), f.what()) }

func (e *emitter) decodeField(f field) {
	if f.pointer() {
		e.line("v.%s = new(%s)", f.name, f.typ.goType())
	}
	e.decode(f.typ, f.value(), f.what())
}
