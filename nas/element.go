package nas

import (
	"errors"
	"fmt"
	"sync"
)

// format tells how an IE is framed (TS 24.007 11.2.1.1).
type format uint8

const (
	formatV format = iota
	formatLV
	formatLVE
	formatHalf // identifier and value share an octet
	formatTV
	formatTLV
	formatTLVE
)

func (f format) optional() bool { return f >= formatHalf }

// lengthOctets returns the size of the length field.
func (f format) lengthOctets() int {
	switch f {
	case formatLV, formatTLV:
		return 1
	case formatLVE, formatTLVE:
		return 2
	}
	return 0
}

// element is a row of a message's table in clause 8, bound to a field of its struct.
type element struct {
	name   string
	value  value
	iei    byte
	format format
	size   uint8 // of the value: exact without a length field, otherwise the least
}

// rows has room for the table of any message. It is reused, since a table is far larger than its message.
type rows [40]element

var spareRows = sync.Pool{New: func() any { return new(rows) }}

func borrowRows() *rows   { return spareRows.Get().(*rows) }
func (r *rows) giveBack() { spareRows.Put(r) }

func mandatory(name string, f format, size uint8, v value) element {
	return element{name: name, value: v, format: f, size: size}
}

func optional(name string, iei byte, f format, size uint8, v value) element {
	return element{name: name, value: v, iei: iei, format: f, size: size}
}

// value is the value part of an IE. decode gets at least the element's size, and
// ignores octets that it does not need (TS 24.007 11.4.2).
type value interface {
	encode(b []byte) ([]byte, error)
	decode(b []byte) error
}

// errAbsent is how an optional value says that there is nothing to encode.
var errAbsent = errors.New("absent")

type valuePointer[T any] interface {
	*T
	value
}

type maybeValue[T any, P valuePointer[T]] struct{ field **T }

func maybe[T any, P valuePointer[T]](field **T) value { return maybeValue[T, P]{field} }

func (m maybeValue[T, P]) encode(b []byte) ([]byte, error) {
	if *m.field == nil {
		return b, errAbsent
	}
	return P(*m.field).encode(b)
}

func (m maybeValue[T, P]) decode(b []byte) error {
	v := new(T)
	if err := P(v).decode(b); err != nil {
		return err
	}
	*m.field = v
	return nil
}

type maybeListValue[T ~[]E, E any, P valuePointer[T]] struct{ field *T }

func maybeList[T ~[]E, E any, P valuePointer[T]](field *T) value {
	return maybeListValue[T, E, P]{field}
}

func (m maybeListValue[T, E, P]) encode(b []byte) ([]byte, error) {
	if *m.field == nil {
		return b, errAbsent
	}
	return P(m.field).encode(b)
}

func (m maybeListValue[T, E, P]) decode(b []byte) error { return P(m.field).decode(b) }

type octetValue[T ~uint8] struct{ field *T }

func octet[T ~uint8](field *T) value { return octetValue[T]{field} }

func (o octetValue[T]) encode(b []byte) ([]byte, error) { return append(b, byte(*o.field)), nil }

func (o octetValue[T]) decode(b []byte) error {
	*o.field = T(b[0])
	return nil
}

type maybeOctetValue[T ~uint8] struct{ field **T }

func maybeOctet[T ~uint8](field **T) value { return maybeOctetValue[T]{field} }

func (o maybeOctetValue[T]) encode(b []byte) ([]byte, error) {
	if *o.field == nil {
		return b, errAbsent
	}
	return append(b, byte(**o.field)), nil
}

func (o maybeOctetValue[T]) decode(b []byte) error {
	*o.field = new(T(b[0]))
	return nil
}

// packed is an octet that holds several fields. The bits of no field are spare.
type packed []bitField

type bitField interface {
	get() (byte, error)
	set(octet byte)
}

func (p packed) encode(b []byte) ([]byte, error) {
	var all byte
	for _, field := range p {
		part, err := field.get()
		if err != nil {
			return b, err
		}
		all |= part
	}
	return append(b, all), nil
}

func (p packed) decode(b []byte) error {
	for _, field := range p {
		field.set(b[0])
	}
	return nil
}

type number[T ~uint8] struct {
	name         string
	field        *T
	shift, width uint8
}

func bits[T ~uint8](name string, field *T, shift, width uint8) bitField {
	return number[T]{name, field, shift, width}
}

func (n number[T]) get() (byte, error) {
	if *n.field>>n.width != 0 {
		return 0, fmt.Errorf("%s %d does not fit in %d bits", n.name, uint8(*n.field), n.width)
	}
	return byte(*n.field) << n.shift, nil
}

func (n number[T]) set(octet byte) { *n.field = T(octet >> n.shift & (1<<n.width - 1)) }

type flag struct {
	field *bool
	shift uint8
}

func (f flag) get() (byte, error) {
	if *f.field {
		return 1 << f.shift, nil
	}
	return 0, nil
}

func (f flag) set(octet byte) { *f.field = octet>>f.shift&1 == 1 }
