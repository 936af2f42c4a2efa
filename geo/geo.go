// Package geo holds the geography of a warning: its area, the cells whose
// coverage that touches, and the Warning Area Coordinates that a UE compares
// with its own position.
//
// A polygon's edges are straight in latitude and longitude and take the short
// way round the Earth, so a polygon may cross the date line.
package geo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"
)

// ErrInvalid reports a point or shape that cannot lie on the Earth.
var ErrInvalid = errors.New("invalid geometry")

// Metres is a distance along the ground.
type Metres float64

const metresPerDegree = orb.EarthRadius * math.Pi / 180

// Point is a position in degrees of WGS 84.
type Point struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

// Validate checks the ranges of latitude and longitude.
func (p Point) Validate() error {
	lat, lon := math.Abs(p.Lat), math.Abs(p.Lon)
	switch {
	case lat <= 90 && lon <= 180:
		return nil
	case lat <= 90:
		return fmt.Errorf("%w: longitude %v is not between -180 and 180", ErrInvalid, p.Lon)
	case lat <= 180 && lon <= 90:
		return fmt.Errorf("%w: latitude %v is not between -90 and 90; latitude comes first, then longitude", ErrInvalid, p.Lat)
	}
	return fmt.Errorf("%w: latitude %v is not between -90 and 90", ErrInvalid, p.Lat)
}

// Distance returns the length of the great circle to q.
func (p Point) Distance(q Point) Metres {
	d := orbgeo.DistanceHaversine(p.planar(), q.planar())
	if math.IsNaN(d) && p.Validate() == nil && q.Validate() == nil {
		return 180 * metresPerDegree // rounding at the antipode
	}
	return Metres(d)
}

func (p Point) planar() orb.Point { return orb.Point{p.Lon, p.Lat} }

func pointAt(p orb.Point) Point { return Point{Lat: p[1], Lon: math.Remainder(p[0], 360)} }

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// Circle is all within a distance of a point. With radius 0 it is that point.
type Circle struct {
	Centre Point  `json:"centre"`
	Radius Metres `json:"radius"`
}

// Validate checks the centre and the radius.
func (c Circle) Validate() error {
	if r := float64(c.Radius); r < 0 || math.IsNaN(r) || math.IsInf(r, 0) {
		return fmt.Errorf("%w: radius %v is not a distance of 0 or more", ErrInvalid, r)
	}
	return c.Centre.Validate()
}

// Contains reports whether p lies in or on the circle.
func (c Circle) Contains(p Point) bool { return c.Centre.Distance(p) <= c.Radius }

// bound returns a box round the circle. Its longitudes may pass 180.
func (c Circle) bound() orb.Bound {
	dLat, dLon := float64(c.Radius)/metresPerDegree+1e-9, 180.0
	if math.Abs(c.Centre.Lat)+dLat < 90 {
		dLon = math.Asin(min(1, math.Sin(radians(dLat))/math.Cos(radians(c.Centre.Lat)))) * 180 / math.Pi
	}
	return orb.Bound{
		Min: orb.Point{c.Centre.Lon - dLon, max(c.Centre.Lat-dLat, -90)},
		Max: orb.Point{c.Centre.Lon + dLon, min(c.Centre.Lat+dLat, 90)},
	}
}

// Polygon is a ring of corners, in either direction. The first may be repeated
// at the end. Where the ring crosses itself, the even-odd rule holds.
type Polygon []Point

// Validate checks the corners, of which three must differ.
func (p Polygon) Validate() error {
	distinct := make(map[Point]bool, 3)
	var lon, west, east float64
	for i, corner := range p {
		if err := corner.Validate(); err != nil {
			return fmt.Errorf("point %d: %w", i+1, err)
		}
		lon += math.Remainder(corner.Lon-p[max(i-1, 0)].Lon, 360)
		west, east = min(west, lon), max(east, lon)
		if east-west > 2*360 {
			return fmt.Errorf("%w: the polygon winds round the Earth more than twice", ErrInvalid)
		}
		if len(distinct) < 3 {
			distinct[corner] = true
		}
	}
	if len(distinct) < 3 {
		return fmt.Errorf("%w: a polygon needs three different points, and this has %d", ErrInvalid, len(distinct))
	}
	return nil
}

// Contains reports whether q lies in or on the polygon. An invalid polygon
// contains nothing.
func (p Polygon) Contains(q Point) bool {
	if p.Validate() != nil {
		return false
	}
	ring := p.ring()
	for shift := range turns(ring.Bound(), q.planar().Bound()) {
		if ringContains(ring, orb.Point{q.Lon - shift, q.Lat}) {
			return true
		}
	}
	return false
}

// Area is the union of its shapes. The zero Area is empty, not everywhere.
type Area struct {
	Polygons []Polygon `json:"polygons,omitempty"`
	Circles  []Circle  `json:"circles,omitempty"`
	// Holes[i] are cut out of Polygons[i], and out of no other shape. A hole's
	// edge is part of the area. The list may be shorter than Polygons.
	Holes [][]Polygon `json:"holes,omitempty"`
}

// AddPolygon adds a polygon, less its holes.
func (a *Area) AddPolygon(p Polygon, holes ...Polygon) {
	if len(holes) > 0 {
		for len(a.Holes) < len(a.Polygons) {
			a.Holes = append(a.Holes, []Polygon{})
		}
		a.Holes = append(a.Holes, holes)
	}
	a.Polygons = append(a.Polygons, p)
}

func (a Area) holesOf(polygon int) []Polygon {
	if polygon < len(a.Holes) {
		return a.Holes[polygon]
	}
	return nil
}

// IsEmpty reports whether the area has no shape.
func (a Area) IsEmpty() bool { return len(a.Polygons)+len(a.Circles) == 0 }

// Validate checks every shape.
func (a Area) Validate() error {
	for i, p := range a.Polygons {
		if err := p.Validate(); err != nil {
			return fmt.Errorf("polygon %d: %w", i+1, err)
		}
		for j, hole := range a.holesOf(i) {
			if err := hole.Validate(); err != nil {
				return fmt.Errorf("hole %d of polygon %d: %w", j+1, i+1, err)
			}
		}
	}
	for i, c := range a.Circles {
		if err := c.Validate(); err != nil {
			return fmt.Errorf("circle %d: %w", i+1, err)
		}
	}
	return nil
}

// Contains reports whether any shape contains p.
func (a Area) Contains(p Point) bool {
	for _, c := range a.Circles {
		if c.Contains(p) {
			return true
		}
	}
	for i, polygon := range a.Polygons {
		if polygon.Contains(p) && !slices.ContainsFunc(a.holesOf(i), func(hole Polygon) bool { return hole.hasInside(p) }) {
			return true
		}
	}
	return false
}
