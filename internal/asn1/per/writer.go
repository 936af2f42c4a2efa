package per

import (
	"fmt"
	"math/bits"
)

// Writer appends one PER encoding to a buffer. It allocates only to grow that
// buffer.
type Writer struct {
	buf     []byte
	acc     uint64 // its low n bits are not yet in buf
	n       uint   // below 8 between calls
	start   int
	aligned bool
	err     error
}

// NewWriter appends to dst.
func NewWriter(dst []byte, v Variant) Writer {
	return Writer{buf: dst, start: len(dst), aligned: v == Aligned}
}

// Err returns the first error.
func (w *Writer) Err() error { return w.err }

// Fail records an error, unless there is one already.
func (w *Writer) Fail(what string, err error) {
	if w.err == nil {
		w.err = within(what, err)
	}
}

// Within puts the name of an enclosing field before the error, if there is one.
func (w *Writer) Within(what string) {
	if w.err != nil {
		w.err = within(what, w.err)
	}
}

// Finish completes the encoding (11.1) and returns the buffer. After an error
// the buffer has its original length.
func (w *Writer) Finish() ([]byte, error) {
	if w.err != nil {
		return w.buf[:w.start], w.err
	}
	w.complete(w.start)
	return w.buf, nil
}

// complete pads what was written since start to whole octets, at least one.
func (w *Writer) complete(start int) {
	w.flush()
	if len(w.buf) == start {
		w.buf = append(w.buf, 0)
	}
}

func (w *Writer) flush() {
	if w.n > 0 {
		w.buf = append(w.buf, byte(w.acc<<8>>(w.n&7)))
		w.n = 0
	}
}

// Bits writes v, which must fit, in n bits, at most 56.
func (w *Writer) Bits(v uint64, n int) {
	acc, held := w.acc<<(n&63)|v, w.n+uint(n)
	for held >= 8 {
		held -= 8
		w.buf = append(w.buf, byte(acc>>(held&63)))
	}
	w.acc, w.n = acc, held
}

// Wide writes v in n bits, at most 64, and fails if it does not fit.
func (w *Writer) Wide(v uint64, n int, what string) {
	switch {
	case bits.Len64(v) > n:
		w.Fail(what, fmt.Errorf("%#x is %w (%d bits)", v, ErrRange, n))
	case n > maxBits:
		w.Bits(v>>32, n-32)
		w.Bits(v&(1<<32-1), 32)
	default:
		w.Bits(v, n)
	}
}

// Bool writes one bit.
func (w *Writer) Bool(v bool) { w.Bits(Flag(v, 1), 1) }

// Align pads to the next octet boundary, in the aligned variant.
func (w *Writer) Align() {
	if w.aligned {
		w.flush()
	}
}

// Whole writes a constrained whole number (11.5), given as its offset from the
// lower bound, which must not exceed span.
func (w *Writer) Whole(offset, span uint64) {
	switch {
	case !w.aligned || span < 255:
		w.Wide(offset, bits.Len64(span), "")
	case span == 255:
		w.flush()
		w.buf = append(w.buf, byte(offset))
	case span < 65536:
		w.flush()
		w.buf = append(w.buf, byte(offset>>8), byte(offset))
	default:
		n := octetsFor(offset)
		w.Bits(uint64(n-1), bits.Len(uint(octetsFor(span)-1)))
		w.flush()
		w.Wide(offset, 8*n, "")
	}
}

// Int writes an INTEGER (lo..hi).
func (w *Writer) Int(v, lo, hi int64, what string) {
	if v < lo || v > hi {
		w.Fail(what, outside(v, lo, hi))
		return
	}
	w.Whole(uint64(v-lo), uint64(hi-lo))
}

// ExtInt writes an INTEGER (lo..hi, ...).
func (w *Writer) ExtInt(v, lo, hi int64) {
	extended := v < lo || v > hi
	w.Bool(extended)
	if !extended {
		w.Whole(uint64(v-lo), uint64(hi-lo))
		return
	}
	n := bits.Len64(uint64(v^v>>63))/8 + 1 // with room for the sign
	w.number(uint64(v)<<(64-8*n)>>(64-8*n), n)
}

func (w *Writer) number(v uint64, octets int) {
	w.Chunk(octets)
	w.Wide(v, 8*octets, "")
}

// Index writes the index of an enumeration value or alternative (14, 23).
// Those after the extension marker count on from root.
func (w *Writer) Index(i, root int, extensible bool, what string) {
	if extensible {
		w.Bool(i >= root)
	}
	switch added := i - root; {
	case !extensible || added < 0:
		w.Int(int64(i), 0, int64(root-1), what)
	case added < 64:
		w.Bits(uint64(added), 7)
	case added > MaxExtension:
		w.Fail(what, outside(int64(i), 0, int64(root+MaxExtension)))
	default:
		w.Bool(true)
		w.number(uint64(added), octetsFor(uint64(added)))
	}
}

// OneOf returns the position of the alternative that is set. It fails, and
// returns -1, unless there is exactly one.
func (w *Writer) OneOf(what string, set ...bool) int {
	index, n := -1, 0
	for i, ok := range set {
		if ok {
			index = i
			n++
		}
	}
	if n != 1 {
		w.Fail(what, fmt.Errorf("%w: %d alternatives are set; set exactly one", ErrMalformed, n))
		return -1
	}
	return index
}

// UnknownAlternative writes an alternative that comes after the known ones.
func (w *Writer) UnknownAlternative(u *UnknownAlternative, root, known int, what string) {
	if u.Index < known {
		w.Fail(what, fmt.Errorf("%w: alternative %d is not unknown; set its own field", ErrMalformed, u.Index))
		return
	}
	w.Index(u.Index, root, true, what)
	w.OpenBytes(u.Value)
}

// Require fails unless a mandatory member of an extension group is set, and
// returns set.
func (w *Writer) Require(set bool, what string) bool {
	if !set {
		w.Fail(what, fmt.Errorf("%w: it must be set together with the rest of its extension group", ErrMalformed))
	}
	return set
}

// Count writes the length of a SEQUENCE (SIZE (lo..hi)) OF, with hi below 64K.
func (w *Writer) Count(n, lo, hi int, what string) {
	if w.CheckSize(n, lo, hi, what) {
		w.Whole(uint64(n-lo), uint64(hi-lo))
	}
}

// CheckSize reports whether n is in lo..hi, and fails if not.
func (w *Writer) CheckSize(n, lo, hi int, what string) bool {
	s := Size{Min: lo, Max: hi}
	if !s.holds(n) {
		w.Fail(what, s.refuse(n))
	}
	return s.holds(n)
}

// Chunk writes a length with no bounds (11.9.3.5 to 11.9.3.8), for n of the
// items that are left. If more is true, another length must follow them, even
// when it is 0.
func (w *Writer) Chunk(left int) (n int, more bool) {
	w.Align()
	switch {
	case left < 0x80:
		w.Bits(uint64(left), 8)
	case left < fragment:
		w.Bits(0x8000|uint64(left), 16)
	default:
		units := min(left/fragment, 4)
		w.Bits(0xC0|uint64(units), 8)
		return units * fragment, true
	}
	return left, false
}
