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
// as TAIs and cells: warning areas have tens of thousands of them. It leaves i
// at the first item that is not of the usual layout, or else at the last.
func (e *emitter) decodeAtOnce(item *node, list, i string) {
	if !e.cfg.aligned() || item.kind != sequence {
		return
	}
	// An item starts at the bit of an octet where the one before it ended.
	for phase := range int64(8) {
		l := layout{pos: phase}
		if !l.place(item, "item") || l.pos%8 != phase || l.assign == nil {
			continue
		}
		bits := l.pos - phase
		e.line("items, first := %s, %s", list, i)
		e.line("for in := r.Ahead(%d); %s < len(items)-1 && len(in) >= 8 && per.Word(in)&%#x == 0; %[2]s, in = %[2]s+1, in[%[4]d:] {", phase, i, l.preamble, bits/8)
		e.line("x, item := per.Word(in), &items[%s]\n%s\n}", i, strings.Join(l.assign, "\n"))
		e.line("r.Skip(%d * (%s - first))", bits, i)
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
