// Package per implements the Packed Encoding Rules of ITU-T X.691, in the
// aligned and the unaligned variant.
//
// A Reader or Writer remembers its first error and stays safe to use after it,
// so that generated code checks once, at the end. Methods that can fail take
// the name of the field, for the error's text.
package per

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Every error of a Reader or Writer wraps one of these.
var (
	ErrTruncated = errors.New("cut short")
	ErrRange     = errors.New("out of range")
	ErrMalformed = errors.New("malformed")
)

// Variant says whether fields are padded to octet boundaries.
type Variant bool

// The two variants of X.691.
const (
	Aligned   Variant = true
	Unaligned Variant = false
)

// Unbounded is the upper bound of a size that has none.
const Unbounded = math.MaxInt32

const (
	fragment = 16384 // the unit of fragmentation (11.9.3.8)
	maxBits  = 56    // the most that Bits moves at once
)

// Size is a SIZE constraint.
type Size struct {
	Min, Max   int
	Extensible bool
}

// Fragmentable reports whether the length is sent as if it had no bounds
// (11.9.4.2).
func (s Size) Fragmentable() bool { return s.Max >= 65536 }

func (s Size) holds(n int) bool { return s.Min <= n && n <= s.Max }

// padded reports whether n items of unit bits each start on an octet boundary
// in the aligned variant (16.9 to 16.11, 17.6 to 17.8).
func (s Size) padded(n, unit int) bool { return n > 0 && (s.Min != s.Max || n*unit > 16) }

func (s Size) refuse(n int) error {
	allowed := strconv.Itoa(s.Min)
	if s.Max != s.Min {
		allowed += ".." + strconv.Itoa(s.Max)
	}
	return fmt.Errorf("size %d is %w (%s)", n, ErrRange, allowed)
}

// BitString is a BIT STRING whose size varies or exceeds 64 bits.
type BitString struct {
	Bytes []byte // left-aligned: the first bit is the top bit of Bytes[0]
	Len   int    // in bits
}

// UnknownAlternative is an alternative that a later release added to a CHOICE.
type UnknownAlternative struct {
	Index int    // counted from 0 over all alternatives, those of the root first
	Value []byte // its encoding
}

func outside(v, lo, hi int64) error { return fmt.Errorf("%d is %w (%d..%d)", v, ErrRange, lo, hi) }

func within(what string, err error) error {
	// An IE and its type often have one name.
	if what == "" || strings.HasPrefix(err.Error(), what+": ") {
		return err
	}
	return fmt.Errorf("%s: %w", what, err)
}

// Flag returns the given bits if set is true, and otherwise 0.
func Flag(set bool, bits uint64) uint64 {
	if set {
		return bits
	}
	return 0
}
