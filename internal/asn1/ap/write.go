package ap

import (
	"math/bits"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// Filler walks over the IEs of a container that is being written.
type Filler struct {
	Index int // the row of the IE whose value is to be written next

	set  schema.Set
	left uint64  // a bit per row still to be written, if there is no layout
	plan []RawIE // what is still to be written, if there is one
	mark per.Mark
	open bool
}

// Fill starts to write a container. present has bit i set if the field of row i
// has a value. layout is nil for a regular container.
func Fill(w *per.Writer, set schema.Set, shape Shape, present uint64, layout []RawIE) Filler {
	f := Filler{set: set, left: present}
	n := bits.OnesCount64(present)
	if layout != nil {
		f.left, f.plan = 0, plan(set, shape, present, layout)
		n = len(f.plan)
	}
	lo, hi := shape.bounds()
	w.Count(n, lo, hi, "IEs")
	return f
}

// plan brings a layout up to date with the optional fields that were cleared or
// set since it was made.
func plan(set schema.Set, shape Shape, present uint64, layout []RawIE) []RawIE {
	added := present
	for i := range set {
		if set[i].Mandatory && shape != Single {
			added &^= 1 << i
		}
	}
	for _, ie := range layout {
		if i := set.Index(uint16(ie.ID)); i >= 0 && ie.Value == nil {
			added &^= 1 << i
		}
	}
	out := make([]RawIE, 0, len(layout))
	addBefore := func(row int) {
		for ; added != 0 && bits.TrailingZeros64(added) < row; added &= added - 1 {
			row := &set[bits.TrailingZeros64(added)]
			out = append(out, RawIE{ID: ID(row.ID), Criticality: row.Criticality})
		}
	}
	for _, ie := range layout {
		i := set.Index(uint16(ie.ID))
		addBefore(i)
		if ie.Value != nil || i >= 0 && present&(1<<i) != 0 {
			out = append(out, ie)
		}
	}
	addBefore(len(set))
	return out
}

// Next ends the current IE and begins the next one whose value is in a field.
func (f *Filler) Next(w *per.Writer) bool {
	if f.open {
		f.open = false
		w.Close(f.mark)
		if w.Err() != nil {
			w.Within(f.set[f.Index].Name)
		}
	}
	if w.Err() != nil {
		return false
	}
	if f.left != 0 {
		f.Index = bits.TrailingZeros64(f.left)
		f.left &= f.left - 1
		row := &f.set[f.Index]
		w.Align()
		w.Bits(uint64(row.ID)<<8|uint64(row.Criticality)<<6, 24)
		f.mark, f.open = w.Open(), true
		return true
	}
	for len(f.plan) > 0 {
		ie := f.plan[0]
		f.plan = f.plan[1:]
		w.Whole(uint64(ie.ID), maxIEs)
		w.Int(int64(ie.Criticality), 0, 2, "criticality")
		if ie.Value == nil {
			f.Index, f.mark, f.open = f.set.Index(uint16(ie.ID)), w.Open(), true
			return true
		}
		w.OpenBytes(ie.Value)
	}
	return false
}

// Any reports whether Fill would write an IE into a container of extensions.
func Any(set schema.Set, present uint64, layout []RawIE) bool {
	if layout == nil {
		return present != 0
	}
	return len(plan(set, Extensions, present, layout)) > 0
}
