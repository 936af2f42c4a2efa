package per

import "fmt"

// Outer is where a Reader goes on after an open type.
type Outer struct {
	pos, end int
	buf      *[]byte // nil unless the open type was gathered from fragments
}

// Open confines the reader to the open type that follows (11.2), until Close.
func (r *Reader) Open() Outer {
	start := r.pos
	n, more := r.length("")
	if !more && 8*n <= r.end-r.pos {
		outer := Outer{pos: r.pos + 8*n, end: r.end}
		r.end = outer.pos
		return outer
	}
	if r.err == nil {
		r.pos = start
	}
	b := r.OpenBytes()
	outer := Outer{r.pos, r.end, new(r.buf)}
	if !r.Failed() {
		r.buf, r.pos, r.end = b, 0, 8*len(b)
	}
	return outer
}

// Close leaves an open type.
func (r *Reader) Close(outer Outer) {
	if r.end-r.pos >= 8 {
		r.checkRest()
	}
	if r.Err() != nil {
		outer.pos = outer.end + 1
	}
	r.pos, r.end = outer.pos, outer.end
	if outer.buf != nil {
		r.buf = *outer.buf
	}
}

// OpenBytes reads an open type without decoding it.
func (r *Reader) OpenBytes() []byte {
	b, _ := r.fragments(8, "")
	return b
}

// Additions walks over the extension additions of a SEQUENCE (19.7 to 19.9).
type Additions struct {
	Index int // of the addition that the reader is in

	bitmap, count, known int
	outer                Outer
	open                 bool
}

// Additions reads the bitmap of additions. Those past the known ones are skipped.
func (r *Reader) Additions(known int) Additions {
	var n int
	if !r.Bool() {
		n = int(r.Bits(6)) + 1
	} else if long, more := r.length(""); more || long == 0 {
		r.Fail("extension bitmap", ErrMalformed)
	} else {
		n = long
	}
	a := Additions{Index: -1, bitmap: r.pos, known: known}
	if r.has(n, 1, "extension bitmap") {
		a.count = n
		r.pos += n
	}
	return a
}

// SkipAdditions skips the additions of a SEQUENCE of which none is known.
func (r *Reader) SkipAdditions() {
	a := r.Additions(0)
	a.Next(r)
}

// Next leaves the current addition and enters the next known one that is present.
func (a *Additions) Next(r *Reader) bool {
	if a.open {
		r.Close(a.outer)
		a.open = false
	}
	for a.Index++; a.Index < a.count && !r.Failed(); a.Index++ {
		switch at := a.bitmap + a.Index; {
		case r.buf[at>>3]&(0x80>>(at&7)) == 0:
		case a.Index < a.known:
			a.outer, a.open = r.Open(), true
			return true
		default:
			r.OpenBytes()
		}
	}
	return false
}

// Additions writes the bitmap of n additions, at most 56. The first addition is
// the highest of the n bits.
func (w *Writer) Additions(present uint64, n int) {
	w.Bits(uint64(n-1), 7)
	w.Bits(present, n)
}

// Mark is where an open type began in a Writer.
type Mark struct {
	start int
	acc   uint64
	n     uint
}

// Open begins an open type (11.2), which Close ends.
func (w *Writer) Open() Mark {
	w.Align()
	m := Mark{len(w.buf), w.acc, w.n}
	w.buf, w.n = append(w.buf, 0), 0 // most lengths take one octet
	return m
}

// Close puts the length before an open type.
func (w *Writer) Close(m Mark) {
	body := m.start + 1
	w.complete(body)
	end := len(w.buf)
	switch n := end - body; {
	case m.n == 0 && n < 0x80:
		w.buf[m.start] = byte(n)
	case m.n == 0 && n < fragment:
		w.buf = append(w.buf, 0)
		copy(w.buf[body+1:], w.buf[body:end])
		w.buf[m.start], w.buf[body] = 0x80|byte(n>>8), byte(n)
	default:
		// Shift or fragment the value into the buffer's tail, then move it back.
		w.acc, w.n = m.acc, m.n
		w.fragments(w.buf[body:end], n, 8)
		w.buf = append(w.buf[:m.start], w.buf[end:]...)
	}
}

// OpenBytes writes an open type that is already encoded.
func (w *Writer) OpenBytes(b []byte) { w.fragments(b, len(b), 8) }

// Opaque passes over a value that has no generated code. Its length is not known,
// so this takes the rest of the input, and reading anything after it fails.
func (r *Reader) Opaque() { r.pos = max(r.pos, r.end) }

// Opaque fails, since the value has no generated code.
func (w *Writer) Opaque(what string) { w.Fail(what, fmt.Errorf("%w: it is opaque", ErrMalformed)) }
