package ies

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// CellReport says that a cell has scheduled a broadcast, or has cancelled one after so many.
type CellReport struct {
	Cell       lte.ECGI
	Broadcasts uint16
}

// Group is the reports of the cells in one tracking area or emergency area.
type Group[K comparable] struct {
	Key   K
	Cells []CellReport
}

// AreaReport is a list of completed, scheduled or cancelled areas, in any of
// its three forms. S1AP takes one form and SBc-AP a mixture.
type AreaReport struct {
	Cells []CellReport
	TAIs  []Group[lte.TAI]
	EAIs  []Group[lte.EAI]
}

// Each calls f for every cell, in whichever form it is listed.
func (r *AreaReport) Each(f func(CellReport)) {
	each := func(cells []CellReport) {
		for _, c := range cells {
			f(c)
		}
	}
	each(r.Cells)
	for _, g := range r.TAIs {
		each(g.Cells)
	}
	for _, g := range r.EAIs {
		each(g.Cells)
	}
}

// Len counts the listed cells.
func (r *AreaReport) Len() (n int) {
	r.Each(func(CellReport) { n++ })
	return n
}

// Merge adds another report, joining groups that have one key. It takes over that report's slices.
func (r *AreaReport) Merge(other AreaReport) {
	r.Cells = append(r.Cells, other.Cells...)
	r.TAIs = mergeGroups(r.TAIs, other.TAIs)
	r.EAIs = mergeGroups(r.EAIs, other.EAIs)
}

func mergeGroups[K comparable](into, groups []Group[K]) []Group[K] {
	if len(into) == 0 { // one answer may have 65535 groups, too many to search
		return groups
	}
	for _, g := range groups {
		into = AddToGroup(into, g.Key, g.Cells...)
	}
	return into
}

// AddToGroup adds cells under a key. It searches from the end, where a neighbour's key is.
func AddToGroup[K comparable](groups []Group[K], key K, cells ...CellReport) []Group[K] {
	for i := len(groups) - 1; i >= 0; i-- {
		if groups[i].Key == key {
			groups[i].Cells = append(groups[i].Cells, cells...)
			return groups
		}
	}
	return append(groups, Group[K]{key, cells})
}

// The generated item types differ only in name, so one pair of helpers serves each shape.
type (
	s1Cell interface {
		~struct {
			ECGI         s1ap.EUTRANCGI
			IEExtensions *s1ap.ProtocolExtensionContainer
		}
	}
	s1CountedCell interface {
		~struct {
			ECGI               s1ap.EUTRANCGI
			NumberOfBroadcasts s1ap.NumberOfBroadcasts
			IEExtensions       *s1ap.ProtocolExtensionContainer
		}
	}
	sbcCell interface {
		~struct {
			ECGI         sbcap.EUTRANCGI
			IEExtensions *sbcap.ProtocolExtensionContainer
		}
	}
	sbcCountedCell interface {
		~struct {
			ECGI               sbcap.EUTRANCGI
			NumberOfBroadcasts sbcap.NumberOfBroadcasts
			IEExtensions       *sbcap.ProtocolExtensionContainer
		}
	}
)

func toS1[T s1Cell](cells []CellReport) []T {
	return Map(cells, func(c CellReport) T { return T{ECGI: S1ECGI(c.Cell)} })
}

func fromS1[T s1Cell](items []T) []CellReport {
	return Map(items, func(item T) CellReport { return CellReport{Cell: FromS1ECGI(s1ap.CellIDBroadcastItem(item).ECGI)} })
}

func toS1Counted[T s1CountedCell](cells []CellReport) []T {
	return Map(cells, func(c CellReport) T {
		return T{ECGI: S1ECGI(c.Cell), NumberOfBroadcasts: s1ap.NumberOfBroadcasts(c.Broadcasts)}
	})
}

func fromS1Counted[T s1CountedCell](items []T) []CellReport {
	return Map(items, func(item T) CellReport {
		c := s1ap.CellIDCancelledItem(item)
		return CellReport{FromS1ECGI(c.ECGI), uint16(c.NumberOfBroadcasts)}
	})
}

func toSBc[T sbcCell](c SBc, cells []CellReport) []T {
	return Map(cells, func(r CellReport) T { return T{ECGI: c.ECGI(r.Cell)} })
}

func fromSBc[T sbcCell](c SBc, items []T) []CellReport {
	return Map(items, func(item T) CellReport { return CellReport{Cell: c.FromECGI(sbcap.CellIdBroadcastListItem(item).ECGI)} })
}

func toSBcCounted[T sbcCountedCell](c SBc, cells []CellReport) []T {
	return Map(cells, func(r CellReport) T {
		return T{ECGI: c.ECGI(r.Cell), NumberOfBroadcasts: sbcap.NumberOfBroadcasts(r.Broadcasts)}
	})
}

func fromSBcCounted[T sbcCountedCell](c SBc, items []T) []CellReport {
	return Map(items, func(item T) CellReport {
		r := sbcap.CellIDCancelledItem(item)
		return CellReport{c.FromECGI(r.ECGI), uint16(r.NumberOfBroadcasts)}
	})
}
