package yamltree

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Parse reads the one YAML document of a file. Its error is an [*Error].
func Parse(file string, data []byte) (*Node, error) {
	root, err := ParseOptional(file, data)
	if root == nil && err == nil {
		return nil, &Error{Position: Position{File: file, Line: 1, Column: 1}, Message: "the file is empty"}
	}
	return root, err
}

// ParseOptional is [Parse], but returns nil for a file with nothing in it.
func ParseOptional(file string, data []byte) (*Node, error) {
	return parse(file, data, pieceMarks, MaxValues)
}

// ParseSmall is [ParseOptional] for a request, which may have only [MaxSmallValues].
func ParseSmall(name string, data []byte) (*Node, error) {
	return parse(name, data, pieceMarks, MaxSmallValues)
}

func parse(file string, data []byte, pieceMarks, maxWritten int) (root *Node, err error) {
	defer Catch(&err)
	start := Position{File: file, Line: 1, Column: 1}
	if len(data) > MaxFileSize {
		return nil, TooLarge(file)
	}
	text, err := textfile.Decode(data)
	if bad, ok := errors.AsType[*textfile.EncodingError](err); ok {
		FailAt(Position{File: file, Line: bad.Line, Column: bad.Column}, "%v", bad.Err)
	} else if err != nil {
		FailAt(start, "%v", err)
	}
	b := builder{file: file, text: withoutIdleTabs(text), anchors: map[string]anchor{}, pieceMarks: pieceMarks, maxWritten: maxWritten}
	b.checkText()
	root = b.root(piece{b.text, start})
	if root.Kind == Null {
		return nil, nil
	}
	return root, nil
}

// syntaxTree has the library parse a piece. It returns nil for one with nothing in it.
func (b *builder) syntaxTree(p piece) (body ast.Node) {
	b.origin = p.Position
	for _, doc := range b.documents(p.text) {
		if _, directive := doc.Body.(*ast.DirectiveNode); doc.Body == nil || directive {
			continue
		}
		if body != nil {
			secondDocument(b.position(doc.Start, b.position(doc.Body.GetToken(), p.Position)))
		}
		body = doc.Body
	}
	return body
}

func secondDocument(at Position) {
	FailAt(at, "a second YAML document starts here; keep one in a file, and remove the ---")
}

type builder struct {
	file, text          string
	anchors             map[string]anchor
	cuts                map[*token.Token]string
	size                size // so far, with aliases expanded
	deepest             int
	items               int // of all lists
	pieceMarks          int
	written, maxWritten int      // values, without what aliases stand for
	origin              Position // of the piece that the library is reading
}

type size struct{ values, bytes int }

type anchor struct {
	node   *Node
	size   size
	height int
}

func (b *builder) position(t *token.Token, fallback Position) Position {
	if t == nil || t.Position == nil {
		return fallback
	}
	at := Position{File: b.file, Line: b.origin.Line + max(t.Position.Line, 1) - 1, Column: max(t.Position.Column, 1)}
	if at.Line == b.origin.Line {
		at.Column += b.origin.Column - 1
	}
	return at
}

func (b *builder) grow(at Position, by size, depth int) {
	b.size.values += by.values
	b.size.bytes += by.bytes
	b.deepest = max(b.deepest, depth)
	if depth > MaxDepth {
		tooDeep(at)
	}
	if b.size.values > MaxValues || b.size.bytes > 2*MaxFileSize {
		FailAt(at, "with its aliases expanded the file holds more than %d values or %s of text; use fewer aliases",
			MaxValues, textfile.Size(2*MaxFileSize))
	}
}

// count adds a value that is written out.
func (b *builder) count(n *Node, depth int) {
	b.grow(n.Position, size{values: 1}, depth)
	b.written++
	if b.written > b.maxWritten {
		n.Failf("there are more than %d values, which is the limit", b.maxWritten)
	}
}

// node converts a value that stands under key. Near is where to point if it has no place of its own.
func (b *builder) node(from ast.Node, key string, near Position, depth int) *Node {
	n := &Node{Position: near, Key: key}
	if from == nil {
		return n
	}
	n.Position = b.position(from.GetToken(), near)
	b.count(n, depth)
	switch from := from.(type) {
	case *ast.NullNode:
		if t := from.GetToken(); t.Type == token.NullType {
			n.Text = t.Value
		} else {
			n.Position = near
		}
	case *ast.MappingNode:
		b.mapping(n, from.Values, depth)
		if !from.IsFlowStyle && len(from.Values) > 0 {
			n.Position = b.position(from.Values[0].Key.GetToken(), near)
		}
	case *ast.MappingValueNode:
		n.Position = b.position(from.Key.GetToken(), near)
		b.mapping(n, []*ast.MappingValueNode{from}, depth)
	case *ast.MappingKeyNode:
		return b.node(from.Value, key, n.Position, depth)
	case *ast.SequenceNode:
		n.Kind, n.Items = Sequence, make([]*Node, 0, len(from.Values))
		b.addItems(n, from, depth)
	case *ast.AnchorNode:
		return b.anchor(from.Name.GetToken().Value, depth, func() *Node { return b.node(from.Value, key, n.Position, depth) })
	case *ast.AliasNode:
		return b.alias(from.Value.GetToken().Value, key, n.Position, depth)
	case *ast.TagNode:
		return b.tagged(from, key, n.Position, depth)
	case *ast.LiteralNode:
		n.Kind, n.Text, n.Quoted = Scalar, from.Value.Value, true
	default:
		t := from.GetToken()
		n.Kind, n.Text, n.Quoted = Scalar, t.Value, t.Type == token.SingleQuoteType || t.Type == token.DoubleQuoteType
		n.CutAt = b.cuts[t]
	}
	b.size.bytes += len(n.Text)
	return n
}

func (b *builder) addItems(n *Node, from *ast.SequenceNode, depth int) {
	for i, item := range from.Values {
		at := n.Position
		if i < len(from.Entries) {
			at = b.position(from.Entries[i].Start, at)
		}
		b.addItem(n, b.node(item, n.Key, at, depth+1))
	}
}

// anchor gives a name to the value that build returns.
func (b *builder) anchor(name string, depth int, build func() *Node) *Node {
	before, deepest := b.size, b.deepest
	b.deepest = depth
	n := build()
	grown := size{b.size.values - before.values, b.size.bytes - before.bytes}
	b.anchors[name] = anchor{n, grown, b.deepest - depth}
	b.deepest = max(b.deepest, deepest)
	return n
}

func (b *builder) alias(name, key string, at Position, depth int) *Node {
	a, ok := b.anchors[name]
	if !ok {
		hint := "define it above, or put text that starts with * in quotes"
		if near, ok := spelling.Nearest(name, slices.Values(slices.Sorted(maps.Keys(b.anchors)))); ok {
			hint = "did you mean *" + textfile.Excerpt(near) + "?"
		}
		FailAt(at, "no finished anchor &%s stands before this alias; %s", textfile.Excerpt(name), hint)
	}
	b.grow(at, a.size, depth+a.height)
	n := *a.node
	n.Position, n.Key = at, key
	return &n
}

func (b *builder) tagged(from *ast.TagNode, key string, at Position, depth int) *Node {
	tag := from.Start.Value
	if !slices.Contains([]string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!seq", "!!map"}, tag) {
		FailAt(at, "the YAML tag %s means nothing here; remove it, or put text that starts with ! in quotes", textfile.Excerpt(tag))
	}
	n := *b.node(from.Value, key, at, depth)
	if tag == "!!str" && n.Kind <= Scalar {
		n.Kind, n.Quoted = Scalar, true
	}
	return &n
}

func (b *builder) mapping(n *Node, entries []*ast.MappingValueNode, depth int) {
	n.Kind, n.Pairs = Mapping, make([]Pair, 0, len(entries))
	m := pairs{Node: n, seen: make(map[string]*Node, len(entries))}
	b.addPairs(&m, entries, depth)
	m.finish()
}

func (b *builder) addPairs(m *pairs, entries []*ast.MappingValueNode, depth int) {
	for _, e := range entries {
		key := b.node(e.Key, "", m.Position, depth+1)
		m.addKey(key)
		m.add(key, b.node(e.Value, key.Text, key.Position, depth+1))
	}
}

// pairs is a mapping that is being read.
type pairs struct {
	*Node
	seen   map[string]*Node
	merged []*Node
}

func (m *pairs) addKey(key *Node) {
	if key.Kind > Scalar {
		key.Failf("a key must be a word, not a list or keys with values")
	}
	key.Kind = Scalar
	if strings.IndexAny(key.Text, "\u00a0\u3000") == 0 && !key.Quoted {
		key.Failf("this line is indented with a no-break or wide space, which YAML forbids; indent with plain spaces")
	}
	if first := m.seen[key.Text]; first != nil {
		Repeated(key, first)
	}
	m.seen[key.Text] = key
}

func (m *pairs) add(key, value *Node) {
	if key.Is("<<") {
		m.merged = value.List()
	} else {
		m.Pairs = append(m.Pairs, Pair{key, value})
	}
}

func (m *pairs) finish() {
	if len(m.merged) > 0 {
		m.merge(m.merged)
	}
}

// merge adds the entries of other mappings whose keys n lacks.
func (n *Node) merge(others []*Node) {
	has := map[string]bool{}
	for _, p := range n.Pairs {
		has[strings.ToLower(p.Key.Text)] = true
	}
	for _, other := range others {
		if other.Kind != Mapping {
			other.Mismatch("an alias of keys with values, or a list of such aliases")
		}
		for _, p := range other.Pairs {
			if key := strings.ToLower(p.Key.Text); !has[key] {
				has[key] = true
				n.Pairs = append(n.Pairs, p)
			}
		}
	}
}
