package asn1gen

// syntax is a type as it is written.
type syntax struct {
	at         token // a keyword such as SEQUENCE, or the name of another type
	classField string
	args       []*syntax // of a parameterized type; values and sets have only at
	members    []member  // components, alternatives, enumeration values or named numbers
	root       int       // how many members precede the extension marker
	extensible bool
	elem       *syntax // SEQUENCE OF, or CONTAINING
	bounds     *bounds // of the value or the size
}

type member struct {
	name     string
	typ      *syntax
	optional bool
	value    token    // after DEFAULT, or the number of a named number
	group    []member // [[ ... ]]
}

// bounds is a union of ranges, of which PER sees the hull.
type bounds struct {
	ends       []token
	extensible bool
}

type assignment struct {
	params []string
	typ    *syntax
}

// modules holds the assignments of all files. 3GPP's names are unique over the
// modules of one protocol, so imports need no resolving.
type modules struct {
	types   map[string]assignment
	values  map[string]token
	objects map[string]stream // classes, objects and object sets, parsed on use
}

func newModules() *modules {
	return &modules{map[string]assignment{}, map[string]token{}, map[string]stream{}}
}

func (m *modules) parse(file, src string) {
	s := &stream{tokens: lex(file, src), last: token{file: file, line: 1}}
	for !s.done() {
		s.skipPast("DEFINITIONS")
		s.expect("AUTOMATIC", "TAGS", "::=", "BEGIN")
		if s.accept("IMPORTS") {
			s.skipPast(";")
		}
		for !s.accept("END") {
			m.assignment(s)
		}
	}
}

func (m *modules) assignment(s *stream) {
	name := s.next()
	_, isType := m.types[name.text]
	_, isValue := m.values[name.text]
	if _, isObject := m.objects[name.text]; isType || isValue || isObject {
		name.failf("%s is defined twice", name.text)
	}
	var params []string
	if s.peek() == "{" {
		for list := s.braces(); !list.done(); {
			t := list.next()
			if list.done() || list.accept(",") {
				params = append(params, t.text)
			}
		}
	}
	switch {
	case !s.accept("::="):
		s.next() // the governor
		s.expect("::=")
		if s.peek() == "{" {
			m.objects[name.text] = *s.braces()
		} else {
			m.values[name.text] = s.next()
		}
	case s.accept("CLASS"):
		m.objects[name.text] = *s.braces()
		s.expect("WITH", "SYNTAX")
		s.braces()
	default:
		m.types[name.text] = assignment{params, parseType(s)}
	}
}

func parseType(s *stream) *syntax {
	t := &syntax{at: s.next()}
	switch t.at.text {
	case "BIT", "OCTET":
		s.expect("STRING")
	case "OBJECT":
		s.expect("IDENTIFIER")
	case "SEQUENCE":
		if s.peek() != "{" {
			t.constraint(s)
			s.expect("OF")
			t.elem = parseType(s)
			return t
		}
		t.parseMembers(s.braces(), parseComponent)
	case "CHOICE":
		t.parseMembers(s.braces(), parseComponent)
	case "ENUMERATED":
		t.parseMembers(s.braces(), func(s *stream) member { return member{name: s.next().text} })
	case "INTEGER":
		if s.peek() == "{" {
			t.parseMembers(s.braces(), parseNamedNumber)
		}
	default:
		if !isUpper(t.at.text[0]) {
			t.at.failf("found %q, want a type", t.at.text)
		}
		if s.accept(".") {
			t.classField = s.next().text
		} else if s.peek() == "{" {
			t.args = parseArguments(s.braces())
		}
	}
	t.constraint(s)
	return t
}

func parseArguments(s *stream) (args []*syntax) {
	for args == nil || !s.done() {
		switch {
		case s.done():
			s.last.failf("the list of parameters is empty")
		case s.peek() == "{":
			args = append(args, &syntax{at: s.braces().next()})
		case isUpper(s.peek()[0]):
			args = append(args, parseType(s))
		default:
			args = append(args, &syntax{at: s.next()})
		}
		if !s.done() {
			s.expect(",")
		}
	}
	return args
}

func (t *syntax) parseMembers(s *stream, parse func(*stream) member) {
	for !s.done() {
		switch {
		case s.accept("..."):
			if t.extensible {
				s.last.failf("a second extension marker is not supported")
			}
			t.extensible = true
		case t.extensible && s.accept("[["):
			group := []member{parse(s)}
			for s.accept(",") {
				group = append(group, parse(s))
			}
			s.expect("]]")
			if t.at.text == "CHOICE" { // brackets do not affect its encoding (X.691 23.8)
				t.members = append(t.members, group...)
			} else {
				t.members = append(t.members, member{group: group})
			}
		default:
			t.members = append(t.members, parse(s))
			if !t.extensible {
				t.root++
			}
		}
		if !s.done() {
			s.expect(",")
		}
	}
	if t.root == 0 && t.at.text != "SEQUENCE" {
		t.at.failf("%s needs a member before any extension marker", t.at.text)
	}
}

func parseComponent(s *stream) member {
	m := member{name: s.next().text, typ: parseType(s), optional: s.accept("OPTIONAL")}
	if s.accept("DEFAULT") {
		m.optional, m.value = true, s.next()
	}
	return m
}

func parseNamedNumber(s *stream) member {
	m := member{name: s.next().text}
	s.expect("(")
	m.value = s.next()
	s.expect(")")
	return m
}

func (t *syntax) constraint(s *stream) {
	if !s.accept("(") {
		return
	}
	switch {
	case t.classField != "": // a table constraint
		for s.peek() == "{" {
			s.braces()
		}
	case s.accept("CONTAINING"):
		t.elem = parseType(s)
	case s.accept("SIZE"):
		s.expect("(")
		t.bounds = parseBounds(s)
		s.expect(")")
	default:
		t.bounds = parseBounds(s)
	}
	s.expect(")")
}

func parseBounds(s *stream) *bounds {
	b := &bounds{ends: []token{s.next()}}
	for s.accept("..") || s.accept("|") {
		b.ends = append(b.ends, s.next())
	}
	if s.accept(",") {
		s.expect("...")
		b.extensible = true
	}
	return b
}
