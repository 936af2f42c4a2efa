// Package schema describes the ASN.1 types of S1AP, SBc-AP and RRC as static
// tables, which asn1gen writes. They drive what need not be fast (JSON, names)
// and give the generated codecs their IE ids, order and criticality.
//
// The tables are variables only because Go has no constant structs. Nothing
// changes them.
package schema

import (
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/per"
)

// Kind is the built-in type that a Type derives from.
type Kind uint8

// The kinds of type.
const (
	Null Kind = iota
	Boolean
	Integer
	Unsigned64 // INTEGER (0..2^64-1)
	Enumerated
	BitString
	OctetString
	Text // PrintableString or VisibleString
	ObjectIdentifier
	Containing // OCTET STRING (CONTAINING Elem)
	List       // SEQUENCE OF Elem
	Sequence
	Choice
	Keyed // SEQUENCE {key, criticality, value}, where the key selects a row of Set
)

// Type is an ASN.1 type.
type Type struct {
	Kind       Kind
	Extensible bool
	Min, Max   int64    // Integer
	Size       per.Size // strings and List
	Root       int      // how many Names or Fields precede the extension marker
	Names      []string // Enumerated values, or the named numbers of an Integer
	Numbers    []int64  // Integer: the number of each name
	Fields     []Field  // Sequence, Choice, Keyed
	Elem       *Type
	Set        Set
}

// Field is a component of a SEQUENCE or an alternative of a CHOICE.
type Field struct {
	Name     string // empty for an extension group, whose Type is a Sequence
	Type     *Type  // nil for the value of a Keyed type
	Optional bool   // OPTIONAL or DEFAULT
	Default  *int64 // a number, the index of an enumeration value, or the bits of a short BIT STRING
}

// ExtensionPrefix starts the name of an enumeration value or alternative of a
// later release. Its position, counted from the extension marker, follows.
const ExtensionPrefix = "_ext_"

// ValueName returns the name of an enumeration value or named number.
func (t *Type) ValueName(v int64) string {
	if t.Kind == Enumerated {
		if v >= 0 && v < int64(len(t.Names)) {
			return t.Names[v]
		}
		if t.Extensible {
			return ExtensionPrefix + strconv.FormatInt(v-int64(t.Root), 10)
		}
	}
	for i, number := range t.Numbers {
		if number == v {
			return t.Names[i]
		}
	}
	return strconv.FormatInt(v, 10)
}

// Criticality says what a receiver does with a procedure or IE that it does not
// understand (TS 36.413 10.3.2).
type Criticality uint8

// The criticalities.
const (
	Reject Criticality = iota
	Ignore
	Notify
)

// String returns the ASN.1 name.
func (c Criticality) String() string {
	if c > Notify {
		return strconv.Itoa(int(c))
	}
	return [...]string{"reject", "ignore", "notify"}[c]
}

// Row is an information object: an IE of a container, or a message of a PDU.
type Row struct {
	ID          uint16 // the IE id or procedure code
	Criticality Criticality
	Mandatory   bool
	Name        string // of the id, without "id-"
	TypeName    string
	Type        *Type
}

// Set is an information object set, in the order that its IEs are sent.
type Set []Row

// Index returns the position of the row with the given id, or -1.
func (s Set) Index(id uint16) int {
	for i := range s {
		if s[i].ID == id {
			return i
		}
	}
	return -1
}

// Find returns the row with the given id, or nil.
func (s Set) Find(id uint16) *Row {
	if i := s.Index(id); i >= 0 {
		return &s[i]
	}
	return nil
}

var criticality = Type{Kind: Enumerated, Root: 3, Names: []string{"reject", "ignore", "notify"}}
