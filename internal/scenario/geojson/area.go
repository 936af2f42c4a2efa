package geojson

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Shapes is the union of some features.
type Shapes struct {
	geo.Area
	Points int

	leftOut map[string]int // how many geometries cover no ground, by what they are
	file    *File
	radius  geo.Metres // of the points of the feature being read; 0 if they have none
	count   int
}

// Shapes reads the geometries of features. A point becomes a circle if its
// feature has the property radius, in metres, or else if radius is not 0.
func (f *File) Shapes(features []Feature, radius geo.Metres) (*Shapes, error) {
	s := &Shapes{file: f, leftOut: map[string]int{}}
	for _, feature := range features {
		s.radius = radius
		if own, ok := feature.properties.get("radius").number(); ok && own > 0 {
			s.radius = geo.Metres(own)
		}
		if err := s.addGeometry(feature.geometry, 0); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// Area is [File.Shapes] for features that must cover some ground. The note says what was left out, or is empty.
func (f *File) Area(features []Feature, radius geo.Metres) (area geo.Area, note string, err error) {
	s, err := f.Shapes(features, radius)
	if err != nil {
		return geo.Area{}, "", err
	}
	var parts []string
	for _, kind := range []string{noGeometry, barePoint, line, flatRing} {
		if n := s.leftOut[kind]; n > 0 {
			parts = append(parts, fmt.Sprintf("%s (%d)", kind, n))
		}
	}
	leftOut := strings.Join(parts, ", ")
	switch {
	case s.IsEmpty() && leftOut == "":
		return geo.Area{}, "", fmt.Errorf("%s holds no polygon", f.name)
	case s.IsEmpty():
		return geo.Area{}, "", fmt.Errorf("%s holds no polygon, only %s", f.name, leftOut)
	case leftOut != "":
		note = fmt.Sprintf("these parts of %s cover no ground and are left out: %s", f.name, leftOut)
	}
	return s.Area, note, nil
}

// What can be left out.
const (
	noGeometry = "features without a geometry"
	barePoint  = "points without a radius"
	line       = "lines"
	flatRing   = "rings of fewer than three points"
)

func (s *Shapes) addGeometry(geometry value, depth int) error {
	const maxDepth = 4
	if geometry.isNull() {
		s.leftOut[noGeometry]++
		return nil
	}
	kind := geometry.get("type").String()
	switch strings.ToLower(kind) {
	case "polygon":
		return s.addPolygon(geometry, geometry.get("coordinates"))
	case "multipolygon":
		return s.addEach(geometry, "coordinates", func(rings value) error { return s.addPolygon(geometry, rings) })
	case "point":
		return s.addCircle(geometry, geometry.get("coordinates"))
	case "multipoint":
		return s.addEach(geometry, "coordinates", func(position value) error { return s.addCircle(geometry, position) })
	case "linestring", "multilinestring":
		s.leftOut[line]++
		return nil
	case "geometrycollection":
		if depth == maxDepth {
			return s.file.errorf(geometry, "geometry collections are nested more than %d deep", maxDepth)
		}
		return s.addEach(geometry, "geometries", func(part value) error { return s.addGeometry(part, depth+1) })
	}
	return s.file.errorf(geometry, "the type %s is no geometry; an area is a Polygon or a MultiPolygon", textfile.Quote(kind))
}

func (s *Shapes) addEach(geometry value, member string, add func(value) error) error {
	list := geometry.get(member)
	if !list.isArray() {
		return s.file.errorf(geometry, "this geometry has no array %q", member)
	}
	for item := range list.items() {
		if err := add(item); err != nil {
			return err
		}
	}
	return nil
}

// addPolygon takes the first ring for the outline and the others for holes, whichever way they run (RFC 7946 3.1.6).
func (s *Shapes) addPolygon(geometry, coordinates value) error {
	if !coordinates.isArray() {
		return s.file.errorf(geometry, "this polygon's coordinates are not an array of rings")
	}
	var rings []geo.Polygon
	for list := range coordinates.items() {
		ring, err := s.readRing(list)
		if err != nil {
			return err
		}
		if ring != nil {
			rings = append(rings, ring)
			continue
		}
		s.leftOut[flatRing]++
		if len(rings) == 0 {
			return nil
		}
	}
	if len(rings) > 0 {
		s.AddPolygon(rings[0], rings[1:]...)
	}
	return nil
}

// readRing returns nil for a ring of fewer than three different points, which simplified borders often have.
func (s *Shapes) readRing(list value) (ring geo.Polygon, err error) {
	if !list.isArray() {
		return nil, s.file.errorf(list, "%s", nestingHint)
	}
	if err := s.countShape(list); err != nil {
		return nil, err
	}
	for position := range list.items() {
		p, err := s.readPoint(position)
		if err != nil {
			return nil, err
		}
		ring = append(ring, p)
	}
	second := slices.IndexFunc(ring, func(p geo.Point) bool { return p != ring[0] })
	if second < 0 || !slices.ContainsFunc(ring, func(p geo.Point) bool { return p != ring[0] && p != ring[second] }) {
		return nil, nil
	}
	if err := ring.Validate(); err != nil {
		return nil, s.file.errorf(list, "%v", err)
	}
	return ring, nil
}

func (s *Shapes) addCircle(geometry, position value) error {
	if s.radius == 0 {
		s.leftOut[barePoint]++
		return nil
	}
	if position.isNull() {
		return s.file.errorf(geometry, "this point has no coordinates")
	}
	centre, err := s.readPoint(position)
	if err != nil {
		return err
	}
	circle := geo.Circle{Centre: centre, Radius: s.radius}
	if err := circle.Validate(); err != nil {
		return s.file.errorf(geometry, "%v", err)
	}
	s.Circles = append(s.Circles, circle)
	return s.countShape(geometry)
}

func (s *Shapes) countShape(at value) error {
	s.count++
	if s.count > MaxShapes {
		return s.file.errorf(at, "the area has more than %d polygons, holes and circles; %s", MaxShapes, smallerHint)
	}
	return nil
}

const (
	smallerHint = "choose fewer features, or simplify the file"
	nestingHint = "a position is [longitude, latitude], a ring is an array of positions, and a Polygon an array of rings; check the brackets"
)

// readPoint passes over a third number, the height.
func (s *Shapes) readPoint(position value) (geo.Point, error) {
	s.Points++
	if s.Points > MaxPoints {
		return geo.Point{}, s.file.errorf(position, "the area has more than %d points; %s", MaxPoints, smallerHint)
	}
	numbers := make([]float64, 0, 2)
	for item := range position.items() {
		n, ok := item.number()
		if !ok || len(numbers) == 2 {
			break
		}
		numbers = append(numbers, n)
	}
	if len(numbers) < 2 {
		return geo.Point{}, s.file.errorf(position, "%s is not a position: %s", textfile.Quote(position.text), nestingHint)
	}
	lon, lat := numbers[0], numbers[1]
	switch {
	case math.Abs(lat) <= 90 && math.Abs(lon) <= 180:
		return geo.Point{Lat: lat, Lon: lon}, nil
	case math.Abs(lat) <= 90 && math.Abs(lon) <= 360: // drawn on a map that runs past the date line
		return geo.Point{Lat: lat, Lon: math.Remainder(lon, 360)}, nil
	case math.Abs(lat) <= 180 && math.Abs(lon) <= 90:
		return geo.Point{}, s.file.errorf(position, "latitude %v is not between -90 and 90; in GeoJSON longitude comes first, then latitude", lat)
	}
	return geo.Point{}, s.file.errorf(position, "%s is not in degrees; %s", textfile.Quote(position.text), convertHint)
}
