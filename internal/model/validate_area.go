package model

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Area checks the area that stands at a key. The result is never empty, and so never means everywhere.
func (v *Validator) Area(at Key, s AreaSpec) (Region, error) {
	at, err := exactlyOne(at, "an area", "cells, tacs, eais, polygon, circle and geojson",
		at.childIf(s.Cells != nil, "cells"), at.childIf(s.TACs != nil, "tacs"), at.childIf(s.EAIs != nil, "eais"),
		at.childIf(s.Polygon != nil, "polygon"), at.childIf(s.Circle != nil, "circle"), at.childIf(s.GeoJSON != nil, "geojson"))
	if err != nil {
		return Region{}, err
	}
	var region Region
	switch {
	case s.Polygon != nil:
		polygon := geo.Polygon(*s.Polygon)
		if err := polygon.Validate(); err != nil {
			return region, blame(at, err)
		}
		return v.touchedBy(at, geo.Area{Polygons: []geo.Polygon{polygon}})
	case s.Circle != nil:
		circle := geo.Circle(*s.Circle)
		if err := circle.Validate(); err != nil {
			return region, blame(at, err)
		}
		return v.touchedBy(at, geo.Area{Circles: []geo.Circle{circle}})
	case s.GeoJSON != nil:
		return v.geoJSONArea(at, s.GeoJSON)
	case len(s.Cells) > 0:
		region.Cells, err = v.cellIDs(at, s.Cells)
	case len(s.TACs) > 0:
		region.TAIs = v.trackingAreas(s.TACs)
	case len(s.EAIs) > 0:
		region.EAIs = withoutRepeats(s.EAIs)
		if i := slices.IndexFunc(s.EAIs, func(e lte.EAI) bool { return e > lte.MaxEAI }); i >= 0 {
			err = mistakef(at.item(i), "%s cannot be %d; use 0 to %d", at, s.EAIs[i], lte.MaxEAI)
		}
	default:
		err = mistakef(at, "%s is an empty list; give at least one, or remove the whole area for everywhere", at)
	}
	return region, err
}

func withoutRepeats[T comparable](list []T) []T {
	seen := make(map[T]bool, len(list))
	var kept []T
	for _, item := range list {
		if !seen[item] {
			seen[item] = true
			kept = append(kept, item)
		}
	}
	return kept
}

func (v *Validator) cellIDs(at Key, names []node.Name) ([]lte.ECGI, error) {
	ids := make([]lte.ECGI, len(names))
	for i, text := range names {
		name, err := v.net.Resolve(at.item(i), text, node.RoleCell)
		if err != nil {
			return nil, err
		}
		cell, _ := v.net.Cell(name)
		ids[i] = cell.ECGI
	}
	return withoutRepeats(ids), nil
}

// trackingAreas lists each code in the network's PLMN, and in every other PLMN that has a cell with it.
func (v *Validator) trackingAreas(codes []uint16) []lte.TAI {
	foreign := v.foreignPLMNs.get(v.net.foreignPLMNs)
	var tais []lte.TAI
	for _, code := range withoutRepeats(codes) {
		tac := lte.TAC(code)
		tais = append(tais, lte.TAI{PLMN: v.net.PLMN, TAC: tac})
		for _, plmn := range foreign[tac] {
			tais = append(tais, lte.TAI{PLMN: plmn, TAC: tac})
		}
	}
	return tais
}

// foreignPLMNs lists, by TAC, the PLMNs other than the network's whose cells have it.
func (n *Network) foreignPLMNs() map[lte.TAC][]lte.PLMN {
	plmns := map[lte.TAC][]lte.PLMN{}
	for _, c := range n.Cells() {
		if p := c.ECGI.PLMN; p != n.PLMN && !slices.Contains(plmns[c.TAC], p) {
			plmns[c.TAC] = append(plmns[c.TAC], p)
		}
	}
	return plmns
}

func (v *Validator) geoJSONArea(at Key, g *GeoJSON) (Region, error) {
	if g.Shapes.IsEmpty() {
		return Region{}, mistakef(at, "a GeoJSON file cannot be read from here; give its contents instead, or use ctl's --geojson")
	}
	if err := g.Shapes.Validate(); err != nil {
		return Region{}, blame(at, err)
	}
	return v.touchedBy(at, g.Shapes)
}

// touchedBy returns the cells whose coverage the shapes touch, of which there must be one.
func (v *Validator) touchedBy(at Key, shapes geo.Area) (Region, error) {
	cells, err := v.CellsTouching(at, shapes)
	switch {
	case err != nil:
		return Region{}, err
	case !cells.Everywhere():
		return Region{Area: cells, Shapes: shapes}, nil
	case v.net.Index().Len() == 0:
		return Region{}, mistakef(at, "the %s touches no cell, since none has a position; give cells at and radius, or a fleet bounds", at)
	case at.name() == "geojson":
		return Region{}, mistakef(at, "the %s touches no cell; check that its positions are [longitude, latitude], and those of cells [latitude, longitude]", at)
	}
	return Region{}, mistakef(at, "the %s touches no cell; check that positions are [latitude, longitude] and radii in metres", at)
}

// CellsTouching lists the cells whose coverage the shapes touch. If there are
// none, the result is the zero Area, which must not be used: it means everywhere.
func (v *Validator) CellsTouching(at Key, shapes geo.Area) (cbc.Area, error) {
	found := v.net.Index().Touching(shapes)
	if err := v.countCells(at, len(found)); err != nil {
		return cbc.Area{}, err
	}
	cells := v.net.Cells()
	area := cbc.Area{Cells: make([]lte.ECGI, len(found))}
	for i, position := range found {
		area.Cells[i] = cells[position].ECGI
	}
	return area, nil
}

// countCells bounds the work that an input can cause, since a short shape can stand for millions of cells.
func (v *Validator) countCells(at Key, cells int) error {
	v.areaCells += cells
	if v.areaCells > maxAreaCells {
		return mistakef(at, "the areas of this file cover more than %d cells in all; use fewer or smaller ones", maxAreaCells)
	}
	return nil
}
