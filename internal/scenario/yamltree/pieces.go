package yamltree

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml/ast"
)

// The YAML library takes some 800 bytes for each mark. So a large collection is cut
// between its entries, and the library reads it in pieces of about pieceMarks.
const (
	pieceMarks = 4_000
	// maxUncut bounds a piece that cannot be cut, such as one with a tag.
	maxUncut = 60_000
)

// piece is a part of the file's text, and where it starts.
type piece struct {
	text string
	Position
}

// from returns the piece without its first n bytes.
func (p piece) from(n int) piece {
	gone := p.text[:n]
	if last := strings.LastIndexByte(gone, '\n'); last >= 0 {
		p.Line += strings.Count(gone, "\n")
		p.Column = 1
		gone = gone[last+1:]
	}
	p.Column += utf8.RuneCountInString(gone)
	p.text = p.text[n:]
	return p
}

func (p piece) upTo(n int) piece { return piece{p.text[:n], p.Position} }

// content returns the piece from its first character that is neither space nor comment.
func (p piece) content() piece {
	rest := strings.TrimLeft(p.text, " \t\n")
	for strings.HasPrefix(rest, "#") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeft(rest, " \t\n")
	}
	return p.from(len(p.text) - len(rest))
}

// indented returns the piece from the start of its line, with spaces for what stands before it.
func (p piece) indented() piece {
	p.text = strings.Repeat(" ", p.Column-1) + p.text
	p.Column = 1
	return p
}

const keyPattern = `^("(?:[^"\\\n]|\\.)*"|'(?:[^'\n]|'')*'|[^\s\[\]{},#&*!|>'"%?](?:[^\n#:]|:\S)*?) *:`

var (
	blockKey      = regexp.MustCompile(keyPattern + `(?:\s|$)`)
	flowKey       = regexp.MustCompile(keyPattern + `[\s\[{"]`)
	blockItem     = regexp.MustCompile(`^-(\s|$)`)
	anchorName    = regexp.MustCompile(`^&([\w.-]+)\s`)
	documentStart = regexp.MustCompile(`^(%.*\n)*---\s`)
	documentEnd   = regexp.MustCompile(`\n(---|\.\.\.)(\s|$)`)
	// loneText matches one text, which is one token however many marks it has.
	loneText = regexp.MustCompile(`^("([^"\\]|\\[\s\S])*"|'([^']|'')*'|[\w.-][\w\s.,+-]*)\s*$`)
)

// root reads the file's one value.
func (b *builder) root(p piece) *Node {
	if marksIn(p.text) > b.pieceMarks {
		body := document(p.content())
		if n := b.cut(body, "", 0); n != nil {
			return n
		}
		checkUncut(body)
	}
	return b.node(b.syntaxTree(p), "", p.Position, 0)
}

// checkUncut refuses a piece that is too large for the library, unless it is one text after a dash or a key.
func checkUncut(p piece) {
	if marksIn(p.text) <= maxUncut {
		return
	}
	v := p.content()
	v = v.from(len(blockItem.FindString(v.text))).content()
	v = v.from(len(blockKey.FindString(v.text))).content()
	if !isText(v.text) {
		FailAt(p.content().Position, "this value cannot be read in pieces, and has more than %d lines, commas, colons and brackets; check its syntax, and write it without tags", maxUncut)
	}
}

func isText(text string) bool {
	if !strings.HasPrefix(text, "|") && !strings.HasPrefix(text, ">") {
		return loneText.MatchString(text) && !strings.Contains(text, "- ")
	}
	_, body, _ := strings.Cut(text, "\n")
	body = strings.TrimLeft(body, "\n")
	indent := body[:len(body)-len(strings.TrimLeft(body, " "))]
	for line := range strings.Lines(body) {
		if !strings.HasPrefix(line, indent) && strings.TrimSpace(line) != "" {
			return false
		}
	}
	return true
}

// document returns a file's content without the markers round it.
func document(p piece) piece {
	p = p.from(len(documentStart.FindString(p.text))).content()
	if !strings.Contains(p.text, "\n---") && !strings.Contains(p.text, "\n...") {
		return p
	}
	end := documentEnd.FindStringIndex(p.text)
	if end == nil {
		return p
	}
	if p.from(end[1]).content().text != "" {
		secondDocument(p.from(end[0] + 1).Position)
	}
	return p.upTo(end[0] + 1)
}

// cut reads a collection entry by entry. It returns nil for anything else.
func (b *builder) cut(p piece, key string, depth int) *Node {
	if m := anchorName.FindStringSubmatch(p.text); m != nil {
		if rest := p.from(len(m[0])).content(); shapeOf(rest) != nil && (rest.Line > p.Line || !blockKey.MatchString(rest.text)) {
			return b.anchor(m[1], depth, func() *Node { return b.cut(rest, key, depth) })
		}
	}
	s := shapeOf(p)
	if s == nil {
		return nil
	}
	n := &Node{Position: p.Position, Kind: s.kind, Key: key}
	b.count(n, depth)
	s.checkCount()
	c := collection{builder: b, shape: s, pairs: pairs{Node: n, seen: map[string]*Node{}}, depth: depth}
	rest := s.body
	length, marks := 0, 0 // of the entries that wait at the start of rest
	flush := func() {
		if length > 0 {
			c.addSmall(rest.upTo(length))
		}
		rest = rest.from(length)
		length, marks = 0, 0
	}
	for size := range s.entries {
		more := marksIn(rest.text[length : length+size])
		if marks+more > b.pieceMarks {
			flush()
		}
		if more > b.pieceMarks && c.addLarge(rest.upTo(size)) {
			rest = rest.from(size)
			continue
		}
		length += size
		marks += more
	}
	flush()
	c.finish()
	return n
}

// collection is a sequence or a mapping that is read in pieces.
type collection struct {
	*builder
	*shape
	pairs
	depth int
}

// addSmall has the library read some entries as a collection of their own.
func (c *collection) addSmall(p piece) {
	checkUncut(p)
	if c.brackets == "" {
		p = p.indented()
	} else {
		p.text = c.brackets[:1] + p.text + "\n" + c.brackets[1:]
		p.Column--
	}
	tree := c.syntaxTree(p)
	items, isSequence := tree.(*ast.SequenceNode)
	mapping, isMapping := tree.(*ast.MappingNode)
	switch {
	case isSequence && c.kind == Sequence:
		c.addItems(c.Node, items, c.depth)
	case isMapping && c.kind == Mapping:
		c.addPairs(&c.pairs, mapping.Values, c.depth)
	default:
		c.syntaxError(p.Position, "this does not continue the collection above")
	}
}

// addLarge reads one entry whose value may have to be cut in turn, and reports whether it could.
func (c *collection) addLarge(p piece) bool {
	keyOf := blockKey
	if c.brackets != "" {
		p.text = strings.TrimSuffix(p.text, ",")
		p, keyOf = p.content(), flowKey
	}
	if c.kind == Sequence {
		if c.brackets == "" {
			p = p.from(1)
		}
		if !c.worthCutting(p) {
			return false
		}
		c.addItem(c.Node, c.cut(p.content(), c.Key, c.depth+1))
		return true
	}
	m := keyOf.FindStringSubmatchIndex(p.text)
	if m == nil {
		return false
	}
	rest := p.from(m[3] + strings.IndexByte(p.text[m[3]:], ':') + 1)
	if !c.worthCutting(rest) {
		return false
	}
	key := c.node(c.syntaxTree(p.upTo(m[3])), "", p.Position, c.depth+1)
	c.addKey(key)
	c.add(key, c.cut(rest.content(), key.Text, c.depth+1))
	return true
}

// worthCutting leaves a text with its key or dash, on whose indentation its reading depends.
func (c *collection) worthCutting(p piece) bool {
	p = p.content()
	if m := anchorName.FindString(p.text); m != "" {
		rest := p.from(len(m)).content()
		if rest.Line == p.Line && blockKey.MatchString(rest.text) {
			return false
		}
		p = rest
	}
	s := shapeOf(p)
	return s != nil && (c.brackets == "" || s.brackets != "")
}
