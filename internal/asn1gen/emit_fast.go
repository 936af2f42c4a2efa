package asn1gen

import (
	"fmt"
	"strings"
)

// layout places the fields of a SEQUENCE in one word of aligned PER, for the
// usual case that all optional components and extensions are absent.
type layout struct {
	pos      int64  // in bits from the top of the word
	preamble uint64 // the bits that must be zero
	assign   []string
}

// decodeAtOnce gives a list's loop a fast path for items that fit in a word, such
// as TAIs and cells: warning areas have tens of thousands of them.
func (e *emitter) decodeAtOnce(item *node, x string) {
	if !e.cfg.aligned() || item.kind != sequence {
		return
	}
	// An item starts at the bit of an octet where the one before it ended.
	for phase := range int64(8) {
		l := layout{pos: phase}
		if !l.place(item, "item") || l.pos%8 != phase || l.assign == nil {
			continue
		}
		e.line("if x, ok := r.Peek(%d); ok && x&%#x == 0 {\nitem := &%s", phase, l.preamble, x)
		e.line("%s\nr.Skip(%d)\ncontinue\n}", strings.Join(l.assign, "\n"), l.pos-phase)
		return
	}
}

// take returns the shift that brings the next n bits to the word's low end.
func (l *layout) take(n int64) int64 {
	l.pos += n
	return 64 - l.pos
}

// place reports false if the type's size varies or passes the end of the word.
func (l *layout) place(n *node, x string) bool {
	if n.isArray() && n.hi > 2 || n.isWord() && n.hi > 16 {
		l.pos = (l.pos + 7) &^ 7
	}
	switch {
	case n.isWord():
		l.assign = append(l.assign, fmt.Sprintf("%s = %s(x >> %d & (1<<%d - 1))", x, n.goType(), l.take(n.hi), n.hi))
	case n.isArray():
		for i := range n.hi {
			l.assign = append(l.assign, fmt.Sprintf("%s[%d] = byte(x >> %d)", x, i, l.take(8)))
		}
	case n.kind == sequence:
		for range n.preamble() {
			l.preamble |= 1 << max(l.take(1), 0)
		}
		for _, f := range n.fields[:n.root] {
			if !f.optional && !l.place(f.typ, x+"."+f.name) {
				return false
			}
		}
	default:
		return false
	}
	return l.pos <= 64
}
