package asn1gen

import (
	"fmt"
	"math"
	"math/bits"
	"regexp"
	"strings"
)

// kind is the name of a schema.Kind, or container or opaque.
type kind string

const (
	null        kind = "Null"
	boolean     kind = "Boolean"
	integer     kind = "Integer"
	unsigned64  kind = "Unsigned64"
	enumerated  kind = "Enumerated"
	bitString   kind = "BitString"
	octetString kind = "OctetString"
	text        kind = "Text"
	oid         kind = "ObjectIdentifier"
	containing  kind = "Containing"
	list        kind = "List"
	sequence    kind = "Sequence"
	choice      kind = "Choice"
	container   kind = "container"
	opaque      kind = "opaque" // not generated; see Config.Opaque
)

// The shapes of a container, named as in package ap.
const (
	shapeIEs        = "IEs"
	shapeExtensions = "Extensions"
	shapeSingle     = "Single"
)

const (
	unbounded = math.MaxInt32
	maxBitmap = 56 // bits that the runtime moves at once
	maxRows   = 64 // IEs that a container's presence word holds
)

// node is a type with every reference resolved.
type node struct {
	kind       kind
	name       string // in Go; empty for a type that is spelt out where it is used
	origin     string // its ASN.1 name, or the path to it
	lo, hi     int64  // of the value or the size
	extensible bool
	root       int
	fields     []field // also enumeration values, named numbers and IEs
	elem       *node
	shape      string
	message    *message
}

type field struct {
	asn, name string
	typ       *node // nameless sequence for an extension group
	optional  bool
	group     bool
	number    int64 // a named number, an IE's id, or a default value
	byDefault bool

	// IEs only.
	criticality string
	presence    string
	typeName    string
}

// message ties a type to its procedure.
type message struct {
	typ         *node
	kind        int // index into messageKinds
	code        int64
	procedure   string
	criticality string
}

var messageKinds = [...]string{"InitiatingMessage", "SuccessfulOutcome", "UnsuccessfulOutcome"}

// goName drops hyphens and starts each part with a capital.
func goName(asn string) string {
	var b strings.Builder
	for part := range strings.SplitSeq(asn, "-") {
		if part != "" {
			b.WriteString(strings.ToUpper(part[:1]) + part[1:])
		}
	}
	return b.String()
}

// negative matches RRC's way to write a value below zero, such as dB-3.
var negative = regexp.MustCompile(`^(dBm?|deltaF|v)-(\d)`)

// valueName is goName for an enumeration value: dB-3 becomes DBMinus3.
func valueName(asn string) string { return goName(negative.ReplaceAllString(asn, "${1}Minus$2")) }

func (n *node) fixed() bool { return n.lo == n.hi && !n.extensible }

// isWord reports whether a BIT STRING is held in an unsigned integer.
func (n *node) isWord() bool { return n.kind == bitString && n.fixed() && n.hi <= 64 }

// isArray reports whether an OCTET STRING is held in an array.
func (n *node) isArray() bool { return n.kind == octetString && n.fixed() && n.hi <= 64 }

// nilable reports whether a nil slice can stand for absence.
func (n *node) nilable() bool {
	return (n.kind == list || n.kind == octetString && !n.isArray()) && n.lo > 0 && !n.extensible
}

// hasMethods reports whether the type gets its own encode and decode.
func (n *node) hasMethods() bool {
	return n.name != "" && (n.kind == sequence || n.kind == choice || n.kind == container || n.kind == list)
}

func (n *node) goType() string {
	switch {
	case n.kind == containing:
		return n.elem.goType()
	case n.name != "":
		return n.name
	}
	return n.underlying()
}

func (n *node) underlying() string {
	switch {
	case n.isWord():
		return fmt.Sprint("uint", width(int(n.hi)))
	case n.isArray():
		return fmt.Sprintf("[%d]byte", n.hi)
	}
	switch n.kind {
	case boolean:
		return "bool"
	case integer:
		if n.extensible {
			return "int64"
		}
		if n.lo < 0 {
			return fmt.Sprint("int", width(1+bits.Len64(uint64(max(n.hi, -n.lo-1)))))
		}
		return fmt.Sprint("uint", width(bits.Len64(uint64(n.hi))))
	case unsigned64:
		return "uint64"
	case enumerated:
		if n.extensible || len(n.fields) > 256 {
			return "uint16"
		}
		return "uint8"
	case bitString:
		return "BitString"
	case octetString:
		return "[]byte"
	case text, oid:
		return "string"
	case list:
		return "[]" + n.elem.goType()
	}
	return "struct{}"
}

func width(n int) int { return max(8, 1<<bits.Len(uint(max(n, 1)-1))) }

// minBits is a lower bound on the size of any encoding of the type. A decoder
// uses it to refuse a list's length before it allocates.
func (n *node) minBits() (size int64) {
	if n.extensible {
		size = 1
	}
	switch {
	case n.kind == sequence:
		for _, f := range n.fields[:n.root] {
			if f.optional {
				size++
			} else {
				size += f.typ.minBits()
			}
		}
		return size
	case n.extensible || n.kind == null || n.kind == opaque:
		return size
	}
	switch n.kind {
	case boolean:
		return 1
	case integer:
		return int64(min(bits.Len64(uint64(n.hi-n.lo)), 8))
	case enumerated, choice:
		return int64(bits.Len(uint(n.root - 1)))
	case bitString:
		return max(n.lo, min(n.hi, 1))
	case octetString, text:
		return max(8*n.lo, min(n.hi, 1))
	case list:
		return max(n.lo*n.elem.minBits(), min(n.hi-n.lo, 1))
	}
	return 8
}

// members returns the fields of the Go struct: extension groups are flattened,
// and everything after the extension marker can be absent.
func (n *node) members() (flat []field) {
	for i, f := range n.fields {
		group := []field{f}
		if f.group {
			group = f.typ.fields
		}
		for _, f := range group {
			f.optional = f.optional || n.kind == choice || n.kind == sequence && i >= n.root
			flat = append(flat, f)
		}
	}
	return flat
}
