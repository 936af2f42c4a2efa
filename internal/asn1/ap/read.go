package ap

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// Shape is a kind of IE container.
type Shape uint8

// The shapes.
const (
	IEs        Shape = iota // ProtocolIE-Container
	Extensions              // ProtocolExtensionContainer, which is never empty
	Single                  // ProtocolIE-SingleContainer
)

const (
	maxIEs    = 65535
	minIEBits = 16 + 2 + 8 // id, criticality, length
)

func (s Shape) bounds() (lo, hi int) {
	switch s {
	case Extensions:
		return 1, maxIEs
	case Single:
		return 1, 1
	}
	return 0, maxIEs
}

// Reader decodes a PDU and collects its findings.
type Reader struct {
	per.Reader
	Header   Header
	findings []Finding
	depth    int
}

// NewReader reads the header of a PDU. The message follows as an open type.
func NewReader(pdu []byte) Reader {
	r := Reader{Reader: per.NewReader(pdu, per.Aligned)}
	r.Header = ReadHeader(&r.Reader)
	return r
}

// Irregular returns the record of the message just read, or nil if it needs none.
func (r *Reader) Irregular(standard schema.Criticality, ies, extensions []RawIE) *Irregular {
	if r.findings == nil && r.Header.Criticality == standard {
		return nil
	}
	x := &Irregular{IEs: ies, Extensions: extensions, Findings: r.findings}
	if r.Header.Criticality != standard {
		x.Criticality = new(r.Header.Criticality)
	}
	return x
}

// Cursor walks over the IEs of a container that is being read.
type Cursor struct {
	Index int // the row of the IE whose value is next

	set         schema.Set
	shape       Shape
	start       per.Reader
	left        int
	seen        uint64
	outer       per.Outer
	criticality schema.Criticality
	open        bool
	irregular   bool
	unknown     bool // the enclosing IE's own mark, set aside
}

// Container starts to read a container.
func (r *Reader) Container(set schema.Set, shape Shape) Cursor {
	c := Cursor{Index: -1, set: set, shape: shape, start: r.Reader, unknown: r.TakeUnknown()}
	c.left = readCount(&r.Reader, shape)
	r.depth++
	return c
}

func readCount(r *per.Reader, shape Shape) int {
	lo, hi := shape.bounds()
	return r.Count(lo, hi, minIEBits, "IEs")
}

func readKey(r *per.Reader) (ID, schema.Criticality) {
	r.Align()
	key := r.Bits(16 + 2)
	if key&3 > uint64(schema.Notify) {
		r.Fail("criticality", fmt.Errorf("3 is %w (0..2)", per.ErrRange))
	}
	return ID(key >> 2), schema.Criticality(key & 3)
}

// Next leaves the current IE and enters the next one that has a field to fill.
func (c *Cursor) Next(r *Reader) bool {
	if c.open {
		c.open = false
		row := &c.set[c.Index]
		r.Close(c.outer)
		if r.Failed() {
			r.Within(row.Name)
		} else if r.TakeUnknown() {
			r.report(UnknownValue, ID(row.ID), c.criticality, row.Name)
		}
	}
	for c.left > 0 && !r.Failed() {
		c.left--
		id, criticality := readKey(&r.Reader)
		i := c.set.Index(uint16(id))
		switch {
		case i < 0:
			c.report(r, UnknownIE, id, criticality, "")
		case c.seen&(1<<i) != 0:
			c.report(r, RepeatedIE, id, criticality, c.set[i].Name)
		default:
			if c.seen>>i != 0 {
				c.report(r, MisorderedIE, id, criticality, c.set[i].Name)
			}
			if criticality != c.set[i].Criticality {
				c.report(r, OtherCriticality, id, criticality, c.set[i].Name)
			}
			c.seen |= 1 << i
			c.Index, c.criticality, c.outer, c.open = i, criticality, r.Open(), true
			return true
		}
		r.OpenBytes()
	}
	return false
}

func (c *Cursor) report(r *Reader, f Fault, id ID, criticality schema.Criticality, name string) {
	c.irregular = true
	r.report(f, id, criticality, name)
}

func (r *Reader) report(f Fault, id ID, criticality schema.Criticality, name string) {
	r.findings = append(r.findings, Finding{f, id, criticality, name, r.depth > 1})
}

// End finishes the container. It returns its layout, or nil if it is regular.
func (c *Cursor) End(r *Reader) []RawIE {
	for i := range c.set {
		if row := &c.set[i]; row.Mandatory && c.shape != Single && c.seen&(1<<i) == 0 {
			c.report(r, MissingIE, ID(row.ID), row.Criticality, row.Name)
		}
	}
	r.depth--
	r.SetUnknown(c.unknown)
	if !c.irregular || r.Failed() {
		return nil
	}
	// Reading an irregular container twice keeps regular ones free of allocation.
	layout := ReadRaw(&c.start, c.shape)
	var seen uint64
	for k, ie := range layout {
		if i := c.set.Index(uint16(ie.ID)); i >= 0 && seen&(1<<i) == 0 {
			seen |= 1 << i
			layout[k].Value = nil
		}
	}
	return layout
}

// ReadRaw reads a container without decoding its values.
func ReadRaw(r *per.Reader, shape Shape) []RawIE {
	ies := make([]RawIE, readCount(r, shape))
	for i := range ies {
		ies[i].ID, ies[i].Criticality = readKey(r)
		ies[i].Value = r.OpenBytes()
	}
	return ies
}
