package asn1gen

import (
	"slices"
	"strings"
)

// containerShapes names the parameterized types that become a struct with a
// field per IE. 3GPP's application protocols all define them alike.
var containerShapes = map[string]string{
	"ProtocolIE-Container":       shapeIEs,
	"ProtocolExtensionContainer": shapeExtensions,
	"ProtocolIE-SingleContainer": shapeSingle,
}

func (g *resolver) object(ref token) *stream {
	s, ok := g.objects[ref.text]
	if !ok {
		ref.failf("%s is not defined", ref.text)
	}
	return &s
}

// objectsOf returns the objects of a set, with those of the sets that it names.
func (g *resolver) objectsOf(set token) (objects []*stream) {
	for s := g.object(set); !s.done(); {
		switch {
		case s.accept("|") || s.accept(",") || s.accept("..."):
		case s.peek() == "{":
			objects = append(objects, s.braces())
		case isUpper(s.peek()[0]):
			objects = append(objects, g.objectsOf(s.next())...)
		default:
			objects = append(objects, g.object(s.next()))
		}
	}
	return objects
}

// classField resolves CLASS.&field outside a container, as in private IEs. No
// set gives the type of their value, and an open type of unknown content is
// encoded like an OCTET STRING (X.691 11.2).
func (g *resolver) classField(t *syntax) *node {
	if len(t.classField) > 1 && isUpper(t.classField[1]) {
		return &node{kind: octetString, hi: unbounded}
	}
	class := g.object(t.at)
	class.skipPast(t.classField)
	return g.named(class.next())
}

func (g *resolver) container(set token, shape string) *node {
	objects := g.objectsOf(set)
	p := place{name: g.goName(set.text), origin: set.text}
	if len(objects) == 0 { // all empty sets share one type
		for origin, s := range containerShapes {
			if s == shape {
				p = place{name: goName(origin), origin: origin}
			}
		}
	}
	if n, ok := g.containers[p.origin+" "+shape]; ok {
		return n
	}
	if len(objects) > maxRows {
		set.failf("more than %d IEs in one set are not supported", maxRows)
	}
	n := &node{kind: container, shape: shape}
	for _, s := range objects {
		f := g.ie(s, p)
		f.optional = f.presence != "mandatory" || shape == shapeSingle
		if slices.ContainsFunc(n.fields, func(other field) bool { return other.number == f.number }) {
			set.failf("%s has id %d twice", set.text, f.number)
		}
		n.fields = append(n.fields, f)
	}
	g.containers[p.origin+" "+shape] = n
	return g.declare(n, p)
}

func (g *resolver) ie(s *stream, set place) (f field) {
	s.expect("ID")
	id := s.next()
	f.asn, f.number = strings.TrimPrefix(id.text, "id-"), g.number(id, nil)
	f.name = goName(f.asn)
	g.ids[f.asn] = f.number
	s.expect("CRITICALITY")
	f.criticality = s.next().text
	if !s.accept("EXTENSION") {
		s.expect("TYPE")
	}
	t := parseType(s)
	f.typ, f.typeName = g.resolve(t, nil, set.child(f.asn)), t.at.text
	if f.typeName == "OCTET" || f.typeName == "BIT" {
		f.typeName += " STRING"
	}
	s.expect("PRESENCE")
	f.presence = s.next().text
	return f
}

// procedures resolves the messages of a set of elementary procedures.
func (g *resolver) procedures(set token) {
	for _, s := range g.objectsOf(set) {
		var types [len(messageKinds)]*node
		s.expect("INITIATING", "MESSAGE")
		types[0] = g.named(s.next())
		for i, word := range []string{"SUCCESSFUL", "UNSUCCESSFUL"} {
			if s.accept(word) {
				s.expect("OUTCOME")
				types[i+1] = g.named(s.next())
			}
		}
		s.expect("PROCEDURE", "CODE")
		code, criticality := s.next(), "ignore"
		if s.accept("CRITICALITY") {
			criticality = s.next().text
		}
		for kind, n := range types {
			if n == nil {
				continue
			}
			if n.message != nil || n.kind != sequence || !n.extensible || n.root != len(n.fields) {
				code.failf("%s is not a message of the usual form, or serves two procedures", n.origin)
			}
			n.message = &message{n, kind, g.number(code, nil), strings.TrimPrefix(code.text, "id-"), criticality}
			g.messages = append(g.messages, n.message)
		}
	}
}

// containers returns the containers whose IEs are fields of a message's struct.
func (n *node) containers() (containers []*node) {
	if n.message == nil {
		return nil
	}
	for _, f := range n.fields {
		if f.typ.kind == container {
			containers = append(containers, f.typ)
		}
	}
	return containers
}
