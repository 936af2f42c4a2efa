package asn1gen

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// resolver turns the syntax that is reachable from the roots into nodes.
type resolver struct {
	*modules
	cfg        Config
	resolved   map[string]*node // by ASN.1 name; nil while under way
	expanding  []string         // the parameterized types under way within one named type
	containers map[string]*node
	nodes      []*node // those with a name
	aliases    []field
	limits     map[string]int64 // the constants that bounds use
	ids        map[string]int64
	messages   []*message
}

// scope binds the parameters of a parameterized type.
type scope map[string]*syntax

func (sc scope) bind(t *syntax) *syntax {
	if arg, ok := sc[t.at.text]; ok {
		return arg
	}
	return t
}

// place says what to call a type. One that is not assigned a name in the ASN.1
// gets the name only if Go needs one.
type place struct {
	name, origin string
	assigned     bool
}

func (p place) child(asn string) place {
	return place{name: p.name + goName(asn), origin: p.origin + "." + asn}
}

func (g *resolver) goName(asn string) string {
	if name, ok := g.cfg.Rename[asn]; ok {
		return name
	}
	return goName(asn)
}

func (g *resolver) number(t token, sc scope) int64 {
	t = sc.bind(&syntax{at: t}).at
	if value, ok := g.values[t.text]; ok {
		t = value
	}
	v, err := strconv.ParseInt(t.text, 10, 64)
	if err != nil {
		t.failf("%s is not a number of 64 bits", t.text)
	}
	return v
}

func (g *resolver) named(ref token) *node {
	if n, ok := g.resolved[ref.text]; ok {
		if n == nil {
			ref.failf("%s is recursive, which is not supported", ref.text)
		}
		return n
	}
	a, ok := g.types[ref.text]
	if !ok {
		ref.failf("type %s is not defined", ref.text)
	}
	g.resolved[ref.text] = nil
	defer func(outer []string) { g.expanding = outer }(g.expanding)
	g.expanding = nil
	p := place{g.goName(ref.text), ref.text, true}
	n := g.resolve(a.typ, nil, p)
	switch {
	case n.name == p.name && n.origin == p.origin:
	case n.hasMethods() || n.fields != nil:
		g.aliases = append(g.aliases, field{asn: ref.text, name: p.name, typ: n})
	default:
		n = g.declare(new(*n), p)
	}
	g.resolved[ref.text] = n
	return n
}

func (g *resolver) declare(n *node, p place) *node {
	n.name, n.origin = p.name, p.origin
	g.nodes = append(g.nodes, n)
	return n
}

func (g *resolver) resolve(t *syntax, sc scope, p place) *node {
	t = sc.bind(t)
	n := &node{root: t.root, extensible: t.extensible}
	switch t.at.text {
	case "NULL":
		n.kind = null
	case "BOOLEAN":
		n.kind = boolean
	case "OBJECT":
		n.kind = oid
	case "INTEGER":
		g.integer(n, t, sc)
	case "ENUMERATED":
		n.kind = enumerated
		for i, m := range t.members {
			n.fields = append(n.fields, field{asn: m.name, name: valueName(m.name), number: int64(i)})
		}
	case "BIT":
		n.kind = bitString
		g.bound(n, t, sc)
	case "OCTET":
		n.kind = octetString
		g.bound(n, t, sc)
		if t.elem != nil && g.looksInto(t.elem) {
			return &node{kind: containing, elem: g.resolve(t.elem, sc, p.child("contents"))}
		}
	case "PrintableString", "VisibleString":
		if !g.cfg.aligned() {
			t.at.failf("character strings are not supported in unaligned PER")
		}
		n.kind = text
		g.bound(n, t, sc)
	case "CHOICE":
		n.kind, n.fields = choice, g.fields(g.generated(t), sc, p)
	case "SEQUENCE":
		g.sequence(n, t, sc, p)
	default:
		return g.reference(t, sc, p)
	}
	if p.assigned || n.fields != nil || n.kind == sequence && n.extensible {
		g.declare(n, p)
	}
	return n
}

func (g *resolver) integer(n *node, t *syntax, sc scope) {
	if t.bounds == nil {
		t.at.failf("an INTEGER without bounds is not supported")
	}
	if ends := t.bounds.ends; len(ends) == 2 && ends[0].text == "0" && ends[1].text == strconv.FormatUint(math.MaxUint64, 10) {
		n.kind = unsigned64
		return
	}
	n.kind = integer
	g.bound(n, t, sc)
	for _, m := range t.members {
		n.fields = append(n.fields, field{asn: m.name, name: goName(m.name), number: g.number(m.value, sc)})
	}
}

func (g *resolver) bound(n *node, t *syntax, sc scope) {
	if t.bounds == nil {
		n.hi = unbounded
		return
	}
	var ends []int64
	for _, end := range t.bounds.ends {
		v := g.number(end, sc)
		ends = append(ends, v)
		if _, ok := g.values[end.text]; ok {
			g.limits[end.text] = v
		}
	}
	n.lo, n.hi, n.extensible = slices.Min(ends), slices.Max(ends), t.bounds.extensible
}

func (g *resolver) sequence(n *node, t *syntax, sc scope, p place) {
	if t.elem != nil {
		n.kind, n.elem = list, g.resolve(t.elem, sc, p.child("item"))
		g.bound(n, t, sc)
		if n.extensible {
			t.at.failf("a SEQUENCE OF with an extensible size is not supported")
		}
		return
	}
	n.kind, n.fields = sequence, g.fields(g.generated(t), sc, p)
	// The root, the additions and each group of them have a bitmap of their own.
	most := max(n.root, len(n.fields)-n.root)
	for _, f := range n.fields {
		if f.group {
			most = max(most, len(f.typ.fields))
		}
	}
	if most >= maxBitmap {
		t.at.failf("more than %d components are not supported", maxBitmap-1)
	}
}

// generated returns the components or alternatives that get code.
func (g *resolver) generated(t *syntax) []member {
	if g.cfg.PartOf != "" {
		return t.members[:t.root]
	}
	return t.members
}

// looksInto reports whether an OCTET STRING that contains a type is decoded as
// that type. It stays octets if the type is one that the string is a part of.
func (g *resolver) looksInto(contained *syntax) bool {
	n, begun := g.resolved[contained.at.text]
	return g.cfg.PartOf == "" && (!begun || n != nil)
}

func (g *resolver) component(m member, sc scope, p place) *node {
	if g.cfg.Opaque != nil && g.cfg.Opaque.MatchString(m.name) {
		return &node{kind: opaque}
	}
	return g.resolve(m.typ, sc, p.child(m.name))
}

func (g *resolver) fields(members []member, sc scope, p place) (fields []field) {
	for _, m := range members {
		if m.group != nil {
			group := &node{kind: sequence, root: len(m.group), fields: g.fields(m.group, sc, p)}
			fields = append(fields, field{typ: group, group: true})
			continue
		}
		f := field{asn: m.name, name: goName(m.name), optional: m.optional, typ: g.component(m, sc, p)}
		if m.value.text != "" {
			f.byDefault, f.number = true, g.defaultValue(f.typ, m.value)
		}
		fields = append(fields, f)
	}
	return fields
}

func (g *resolver) defaultValue(n *node, value token) int64 {
	for _, f := range n.fields {
		if f.asn == value.text && f.typ == nil {
			return f.number
		}
	}
	if n.isWord() {
		bits, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimPrefix(value.text, "'"), "'B"), 2, 64)
		if err != nil {
			value.failf("%s is not a string of bits, such as '0101'B", value.text)
		}
		return bits
	}
	if n.kind != integer {
		value.failf("DEFAULT is supported for INTEGER, ENUMERATED and a BIT STRING of fixed size only")
	}
	return g.number(value, nil)
}

func (g *resolver) reference(t *syntax, sc scope, p place) *node {
	switch {
	case t.bounds != nil || t.elem != nil:
		t.at.failf("a constraint on the defined type %s is not supported", t.at.text)
	case t.classField != "":
		return g.classField(t)
	case t.args == nil:
		return g.named(t.at)
	}
	if shape, ok := containerShapes[t.at.text]; ok && g.cfg.aligned() {
		return g.container(sc.bind(t.args[0]).at, shape)
	}
	a := g.types[t.at.text]
	if len(a.params) != len(t.args) {
		t.at.failf("%s is not defined with %d parameter(s)", t.at.text, len(t.args))
	}
	if slices.Contains(g.expanding, t.at.text) {
		t.at.failf("%s is recursive, which is not supported", t.at.text)
	}
	g.expanding = append(g.expanding, t.at.text)
	defer func() { g.expanding = g.expanding[:len(g.expanding)-1] }()
	inner := scope{}
	for i, param := range a.params {
		inner[param] = sc.bind(t.args[i])
	}
	return g.resolve(a.typ, inner, p)
}
