package per

import (
	"fmt"
)

// Pair reads an OCTET STRING (SIZE (2)), which is never aligned (17.6).
func (r *Reader) Pair() [2]byte {
	v := r.Bits(16)
	return [2]byte{byte(v >> 8), byte(v)}
}

// Short reads an OCTET STRING of a fixed size from 3 to 8, in the aligned
// variant only. The caller copies the result.
func (r *Reader) Short(n int) []byte {
	p := (r.pos + 7) >> 3
	r.pos = (p + n) << 3
	return r.buf[min(p, len(r.buf)-n):][:n]
}

// Octets reads an OCTET STRING (17). It also reads a character string in the
// aligned variant, where each character takes one octet (30.5).
func (r *Reader) Octets(s Size, what string) []byte {
	b, _ := r.sized(s, 8, what)
	return b
}

// BitString reads a BIT STRING (16).
func (r *Reader) BitString(s Size, what string) BitString {
	b, n := r.sized(s, 1, what)
	return BitString{Bytes: b, Len: n}
}

// sized reads a length and that many items of unit bits.
func (r *Reader) sized(s Size, unit int, what string) ([]byte, int) {
	if s.Extensible && r.Bool() {
		return r.fragments(unit, what)
	}
	if s.Fragmentable() {
		b, n := r.fragments(unit, what)
		r.CheckSize(n, s.Min, s.Max, what)
		return b, n
	}
	n := r.Count(s.Min, s.Max, unit, what)
	if s.padded(n, unit) {
		r.Align()
	}
	if !r.has(n, unit, what) {
		return nil, 0
	}
	return r.take(make([]byte, 0, (n*unit+7)/8), n*unit), n
}

func (r *Reader) fragments(unit int, what string) (b []byte, total int) {
	// The first pass finds the size, so that there is one allocation.
	start := r.pos
	var n int
	for more := true; more; total += n {
		n, more = r.Chunk(unit, what)
		r.pos += n * unit
	}
	if r.Failed() {
		return nil, 0
	}
	b, r.pos = make([]byte, 0, (total*unit+7)/8), start
	for more := true; more; {
		n, more = r.length(what)
		b = r.take(b, n*unit)
	}
	return b, total
}

// take appends the next n bits, which must exist, left-aligned.
func (r *Reader) take(b []byte, n int) []byte {
	if r.pos&7 == 0 {
		b = append(b, r.buf[r.pos>>3:][:n/8]...)
		r.pos += n &^ 7
	} else {
		for range n / 8 {
			b = append(b, byte(r.Bits(8)))
		}
	}
	if rest := n & 7; rest > 0 {
		b = append(b, byte(r.Bits(rest)<<(8-rest)))
	}
	return b
}

// Pair writes an OCTET STRING (SIZE (2)), which is never aligned (17.6).
func (w *Writer) Pair(v [2]byte) {
	acc := w.acc<<16 | uint64(v[0])<<8 | uint64(v[1])
	out := acc >> (w.n & 7)
	w.buf = append(w.buf, byte(out>>8), byte(out))
	w.acc = acc
}

// Short writes an OCTET STRING of a fixed size from 3 to 8, in the aligned
// variant only.
func (w *Writer) Short(b []byte) {
	w.flush()
	w.buf = append(w.buf, b...)
}

// Octets writes an OCTET STRING (17).
func (w *Writer) Octets(b []byte, s Size, what string) { w.sized(b, len(b), s, 8, what) }

// BitString writes a BIT STRING (16).
func (w *Writer) BitString(v BitString, s Size, what string) {
	if v.Len < 0 || len(v.Bytes) != (v.Len+7)/8 {
		w.Fail(what, fmt.Errorf("%w: %d bits take %d octet(s), not %d", ErrMalformed, v.Len, (v.Len+7)/8, len(v.Bytes)))
		return
	}
	if rest := v.Len & 7; rest > 0 && v.Bytes[v.Len/8]<<rest != 0 {
		w.Fail(what, fmt.Errorf("%w: a bit is set after the first %d; bit strings are left-aligned", ErrMalformed, v.Len))
		return
	}
	w.sized(v.Bytes, v.Len, s, 1, what)
}

func (w *Writer) sized(b []byte, n int, s Size, unit int, what string) {
	if s.Extensible {
		w.Bool(!s.holds(n))
	}
	switch {
	case !s.holds(n) && !s.Extensible:
		w.Fail(what, s.refuse(n))
	case !s.holds(n) || s.Fragmentable():
		w.fragments(b, n, unit)
	default:
		w.Whole(uint64(n-s.Min), uint64(s.Max-s.Min))
		if s.padded(n, unit) {
			w.Align()
		}
		w.put(b, n*unit)
	}
}

func (w *Writer) fragments(b []byte, left, unit int) {
	for more := true; more; {
		var n int
		n, more = w.Chunk(left)
		w.put(b, n*unit)
		b, left = b[n*unit/8:], left-n
	}
}

// put writes the first n bits of b.
func (w *Writer) put(b []byte, n int) {
	if w.n == 0 {
		w.buf = append(w.buf, b[:n/8]...)
	} else {
		for _, c := range b[:n/8] {
			w.Bits(uint64(c), 8)
		}
	}
	if rest := n & 7; rest > 0 {
		w.Bits(uint64(b[n/8]>>(8-rest)), rest)
	}
}

// Text writes a character string in the aligned variant, an octet for each
// character (30.5). The alphabet is not checked: real peers' names break it.
func (w *Writer) Text(text string, s Size, what string) { w.Octets([]byte(text), s, what) }
