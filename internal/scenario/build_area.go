package scenario

import (
	"slices"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// region resolves an area, which is never empty and so never everywhere.
func (l *loader) region(f field[rawArea]) model.Region {
	r, n := f.Value, l.net
	at := exactlyOne(f.Node, "an area", "cells, tacs, eais, polygon and circle",
		r.Cells.Node, r.TACs.Node, r.EAIs.Node, r.Polygon.Node, r.Circle.Node)
	if len(at.List()) == 0 {
		at.Failf("%s is an empty list; give at least one, or remove the whole area for everywhere", at.Subject())
	}
	var region model.Region
	switch {
	case r.Cells.Given():
		region.Cells = distinct(r.Cells, func(name field[string]) lte.ECGI {
			cell, _ := n.Cell(resolveName(n, name.Node, node.RoleCell))
			return cell.ECGI
		})
	case r.TACs.Given():
		for _, tac := range distinct(r.TACs, func(f field[uint16]) lte.TAC { return lte.TAC(f.Value) }) {
			region.TAIs = append(region.TAIs, lte.TAI{PLMN: n.PLMN, TAC: tac})
			for _, other := range l.foreignPLMNs()[tac] {
				region.TAIs = append(region.TAIs, lte.TAI{PLMN: other, TAC: tac})
			}
		}
	case r.EAIs.Given():
		region.EAIs = distinct(r.EAIs, func(f field[eai]) lte.EAI { return lte.EAI(f.Value) })
	case r.Polygon.Given():
		region = l.touched(at, geo.Area{Polygons: []geo.Polygon{geo.Polygon(r.Polygon.Value)}})
	default:
		region = l.touched(at, geo.Area{Circles: []geo.Circle{geo.Circle(r.Circle.Value)}})
	}
	return region
}

// foreignPLMNs lists, by TAC, the PLMNs other than the network's whose cells have it.
func (l *loader) foreignPLMNs() map[lte.TAC][]lte.PLMN {
	return l.foreign.get(func() map[lte.TAC][]lte.PLMN {
		plmns := map[lte.TAC][]lte.PLMN{}
		for _, c := range l.net.Cells() {
			if p := c.ECGI.PLMN; p != l.net.PLMN && !slices.Contains(plmns[c.TAC], p) {
				plmns[c.TAC] = append(plmns[c.TAC], p)
			}
		}
		return plmns
	})
}

func (l *loader) touched(at *value, shapes geo.Area) model.Region {
	index, cells := l.net.Index(), l.net.Cells()
	found := index.Touching(shapes)
	if index.Len() == 0 {
		at.Failf("the %s touches no cell, since none has a position; give cells at and radius, or a fleet bounds", at.Subject())
	} else if len(found) == 0 {
		at.Failf("the %s touches no cell; check that positions are [latitude, longitude] and radii in metres", at.Subject())
	}
	l.spend(at, len(found))
	region := model.Region{Shapes: shapes}
	region.Cells = make([]lte.ECGI, len(found))
	for i, position := range found {
		region.Cells[i] = cells[position].ECGI
	}
	return region
}

// spend counts cells that areas list, since a short shape can stand for millions.
func (l *loader) spend(at *value, cells int) {
	l.areaCells += cells
	if l.areaCells > maxAreaCells {
		at.Failf("the areas of this file cover more than %d cells in all; use fewer or smaller ones", maxAreaCells)
	}
}
