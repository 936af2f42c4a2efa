package per

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

// word is the number of octets that Bits loads at once. Near the end it loads the
// last word and shifts further, so it needs no branch and is small enough to
// inline. An overrun reads zeros and shows afterwards, as pos > end.
const word = 8

// Reader decodes one PER encoding.
type Reader struct {
	buf      []byte
	pos, end int // in bits; end is that of the innermost open type
	pad      int // 7 if aligned, else 0
	err      error
	unknown  bool
}

// NewReader reads from b. No decoded value refers to b.
func NewReader(b []byte, v Variant) Reader {
	r := Reader{buf: b, end: len(b) * 8}
	if len(b) < word {
		r.buf = make([]byte, word)
		copy(r.buf, b)
	}
	if v == Aligned {
		r.pad = 7
	}
	return r
}

// Failed reports whether Err would return an error.
func (r *Reader) Failed() bool { return r.pos > r.end }

// Err returns the first error.
func (r *Reader) Err() error {
	if r.err == nil && r.Failed() {
		r.err = ErrTruncated
	}
	return r.err
}

// Fail records an error, unless there is one already.
func (r *Reader) Fail(what string, err error) {
	if r.err == nil {
		if r.Failed() {
			err = ErrTruncated // what was read past the end means nothing
		}
		r.err = within(what, err)
	}
	r.pos = r.end + 1
}

// Within puts the name of an enclosing field before the error, if there is one.
func (r *Reader) Within(what string) {
	if err := r.Err(); err != nil {
		r.err = within(what, err)
	}
}

// Finish ends the encoding and returns the first error. Unaligned encodings may
// be followed by anything (TS 36.331 8.5); aligned ones by zero octets only.
func (r *Reader) Finish() error {
	r.checkRest()
	return r.Err()
}

func (r *Reader) checkRest() {
	if r.pad == 0 || r.end-r.pos < 8 {
		return
	}
	rest := r.buf[(r.pos+7)>>3 : r.end>>3]
	for _, b := range rest {
		if b != 0 {
			r.Fail("", fmt.Errorf("%w: %d octet(s) left over after the value", ErrMalformed, len(rest)))
			return
		}
	}
}

// TakeUnknown reports whether an enumeration value or alternative of a later
// release was met since the last call.
func (r *Reader) TakeUnknown() bool {
	met := r.unknown
	r.unknown = false
	return met
}

// SetUnknown puts back what TakeUnknown returned.
func (r *Reader) SetUnknown(met bool) { r.unknown = met }

// Bits reads n bits, at most 56.
func (r *Reader) Bits(n int) uint64 {
	p := r.pos
	r.pos += n
	at := min(p>>3, len(r.buf)-word)
	return binary.BigEndian.Uint64(r.buf[at:]) << uint(p-at<<3) >> uint(64-n)
}

// Ahead returns the octets from that of the next bit on, if that bit is number
// phase of its octet. It lets a list's loop take items of fixed layout a [Word]
// at a time, and then Skip them.
func (r *Reader) Ahead(phase int) []byte {
	if r.pos&7 != phase || r.Failed() {
		return nil
	}
	return r.buf[r.pos>>3 : r.end>>3]
}

// Word returns the first eight octets of b.
func Word(b []byte) uint64 { return binary.BigEndian.Uint64(b) }

// Skip passes over n bits.
func (r *Reader) Skip(n int) { r.pos += n }

// Wide reads n bits, at most 64.
func (r *Reader) Wide(n int) uint64 {
	if n <= maxBits {
		return r.Bits(n)
	}
	return r.Bits(n-32)<<32 | r.Bits(32)
}

// Bool reads one bit.
func (r *Reader) Bool() bool { return r.Bits(1) != 0 }

// Align skips to the next octet boundary, in the aligned variant.
func (r *Reader) Align() { r.pos = (r.pos + r.pad) &^ r.pad }

// Whole reads a constrained whole number (11.5), as its offset from the lower
// bound. The result can exceed span; the caller checks.
func (r *Reader) Whole(span uint64) uint64 {
	switch {
	case r.pad == 0 || span < 255:
		return r.Wide(bits.Len64(span))
	case span == 255:
		r.Align()
		return r.Bits(8)
	case span < 65536:
		r.Align()
		return r.Bits(16)
	}
	most := octetsFor(span)
	n := int(r.Bits(bits.Len(uint(most-1)))) + 1
	if n > most {
		r.Fail("", fmt.Errorf("%w: a number of %d octets, where %d is the most", ErrMalformed, n, most))
		return 0
	}
	r.Align()
	return r.Wide(8 * n)
}

// Int reads an INTEGER (lo..hi).
func (r *Reader) Int(lo, hi int64, what string) int64 {
	offset := r.Whole(uint64(hi - lo))
	if offset > uint64(hi-lo) {
		r.Fail(what, outside(lo+int64(offset), lo, hi))
		return lo
	}
	return lo + int64(offset)
}

// ExtInt reads an INTEGER (lo..hi, ...).
func (r *Reader) ExtInt(lo, hi int64, what string) int64 {
	if !r.Bool() {
		return r.Int(lo, hi, what)
	}
	v, n := r.number(what)
	return int64(v<<(64-n)) >> (64 - n)
}

// number reads a length and that many octets (11.7, 11.8).
func (r *Reader) number(what string) (v uint64, width int) {
	n, _ := r.length(what)
	if n < 1 || n > 8 {
		r.Fail(what, fmt.Errorf("a number of %d octets is %w (1..8)", n, ErrRange))
		return 0, 8
	}
	return r.Wide(8 * n), 8 * n
}

// Index reads the index of an enumeration value or alternative (14, 23).
// Those after the extension marker count on from root.
func (r *Reader) Index(root int, extensible bool, what string) int {
	if !extensible || !r.Bool() {
		return int(r.Int(0, int64(root-1), what))
	}
	if !r.Bool() {
		return root + int(r.Bits(6))
	}
	v, _ := r.number(what)
	if v > MaxExtension {
		r.Fail(what, fmt.Errorf("extension %d is %w (0..%d)", v, ErrRange, MaxExtension))
		return 0
	}
	return root + int(v)
}

// MaxExtension is the highest index, counted from the extension marker, that is
// accepted for an enumeration value or alternative.
const MaxExtension = 32767

// ExtEnum reads an extensible ENUMERATED, of which known values have a name.
func (r *Reader) ExtEnum(root, known int, what string) int {
	i := r.Index(root, true, what)
	if i >= known {
		r.unknown = true
	}
	return i
}

// UnknownAlternative reads the value of an alternative that has no name here.
func (r *Reader) UnknownAlternative(index int) *UnknownAlternative {
	r.unknown = true
	return &UnknownAlternative{Index: index, Value: r.OpenBytes()}
}

// length reads a length with no bounds (11.9.3.5 to 11.9.3.8). If more is true,
// another length follows the n items.
func (r *Reader) length(what string) (n int, more bool) {
	r.Align()
	n = int(r.Bits(8))
	switch {
	case n < 0x80:
		return n, false
	case n < 0xC0:
		return n&0x3F<<8 | int(r.Bits(8)), false
	case n == 0xC0 || n > 0xC4:
		r.Fail(what, fmt.Errorf("%w: length octet %#x", ErrMalformed, n))
		return 0, false
	}
	return (n & 7) * fragment, true
}

// has reports whether n items of at least unit bits can follow, and fails if not.
func (r *Reader) has(n, unit int, what string) bool {
	if need := int64(n) * int64(unit); need > int64(r.end-r.pos) {
		r.Fail(what, fmt.Errorf("%w: a length of %d needs %d octet(s), and %d are left", ErrTruncated, n, (need+7)/8, (r.end-r.pos)/8))
		return false
	}
	return true
}

// Count reads the length of a SEQUENCE (SIZE (lo..hi)) OF, with hi below 64K.
// It returns 0 unless the input can hold that many items of unit bits each.
func (r *Reader) Count(lo, hi, unit int, what string) int {
	n := lo + int(r.Whole(uint64(hi-lo)))
	if n > hi {
		r.Fail(what, Size{Min: lo, Max: hi}.refuse(n))
	}
	if !r.has(n, unit, what) {
		return 0
	}
	return n
}

// Chunk is Count for one fragment of a list that may exceed 64K items.
func (r *Reader) Chunk(unit int, what string) (n int, more bool) {
	n, more = r.length(what)
	if !r.has(n, max(unit, 1), what) {
		return 0, false
	}
	return n, more
}

// CheckSize fails unless n is in lo..hi.
func (r *Reader) CheckSize(n, lo, hi int, what string) {
	if s := (Size{Min: lo, Max: hi}); !s.holds(n) {
		r.Fail(what, s.refuse(n))
	}
}

func octetsFor(v uint64) int { return max(1, (bits.Len64(v)+7)/8) }
