package cap

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/geo"
)

// Geocode is a code for an area.
type Geocode struct {
	NamedValue
	// Alone is true when its area block has no shape that says the same.
	Alone bool `json:"-"`
}

// holeCode is the name of the geocode by which the German weather service gives a hole in a polygon.
const holeCode = "EXCLUDE_POLYGON"

func isHole(code NamedValue) bool { return strings.EqualFold(code.Name, holeCode) }

func readAreas(w *Warning, areas []Area) {
	seen := make(map[NamedValue]int)
	for a, area := range areas {
		before := len(w.Area.Polygons) + len(w.Area.Circles)
		readShapes(w, a, area)
		alone := len(w.Area.Polygons)+len(w.Area.Circles) == before
		for _, code := range area.Geocodes {
			if isHole(code) {
				continue
			}
			if i, ok := seen[code]; ok {
				w.Geocodes[i].Alone = w.Geocodes[i].Alone || alone
				continue
			}
			seen[code] = len(w.Geocodes)
			w.Geocodes = append(w.Geocodes, Geocode{NamedValue: code, Alone: alone})
		}
	}
}

// readShapes adds the polygons, holes and circles of the area block with that index.
func readShapes(w *Warning, index int, area Area) {
	fault := func(shape string, number int, err error) {
		w.AreaFaults = append(w.AreaFaults, fmt.Sprintf("%s %d of area %d: %v", shape, number+1, index+1, err))
		w.because("A shape is left out: %s.", w.AreaFaults[len(w.AreaFaults)-1])
	}
	var polygons []geo.Polygon
	for i, text := range area.Polygons {
		if polygon, err := parsePolygon(text); err != nil {
			fault("polygon", i, err)
		} else {
			polygons = append(polygons, polygon)
		}
	}
	holes := readHoles(w, index, area, polygons)
	for _, polygon := range polygons {
		// An island in a hole is not part of the hole.
		own := slices.DeleteFunc(slices.Clone(holes), func(hole geo.Polygon) bool { return !cutsInto(hole, polygon) })
		w.Area.AddPolygon(polygon, own...)
	}
	for i, text := range area.Circles {
		if circle, err := parseCircle(text); err != nil {
			fault("circle", i, err)
		} else {
			w.Area.Circles = append(w.Area.Circles, circle)
		}
	}
}

// readHoles returns the holes that are to be cut out of an area block's polygons, and says which are not.
func readHoles(w *Warning, index int, area Area, polygons []geo.Polygon) (holes []geo.Polygon) {
	for _, code := range area.Geocodes {
		if !isHole(code) {
			continue
		}
		if hole, err := parsePolygon(code.Value); err != nil {
			w.because("A hole of area %d is not applied: %v.", index+1, err)
		} else {
			holes = append(holes, hole)
		}
	}
	// Each hole is compared with each polygon.
	const mostWork = 1_000_000
	switch {
	case len(holes) == 0:
		return nil
	case len(polygons) == 0:
		w.because("The holes of area %d are not applied, as it has no polygon to cut them from.", index+1)
		return nil
	case len(holes)*corners(polygons)+len(polygons)*corners(holes) > mostWork:
		w.because("The holes of area %d are not applied, as it has too many holes and polygons; give each polygon an area block of its own.", index+1)
		return nil
	}
	w.because("The polygons of area %d have %s (%s).", index+1, counted(len(holes), "hole"), holeCode)
	if len(area.Circles) > 0 {
		w.because("The holes of area %d are not applied to its circles.", index+1)
	}
	return holes
}

func corners(polygons []geo.Polygon) (n int) {
	for _, p := range polygons {
		n += len(p)
	}
	return n
}

// cutsInto judges by a few corners of the hole, since one may lie on the polygon's edge or just beyond it.
func cutsInto(hole, polygon geo.Polygon) bool {
	const tried = 4
	for i := range tried {
		if polygon.Contains(hole[i*len(hole)/tried]) {
			return true
		}
	}
	return false
}

var spacedComma = regexp.MustCompile(`\s+,`)

// words splits a shape at white space. It keeps "1, 2" together, and drops a
// comma that follows a whole pair.
func words(s string) (all []string) {
	half := ""
	for word := range strings.FieldsSeq(spacedComma.ReplaceAllString(s, ",")) {
		word, half = half+word, ""
		if strings.Index(word, ",") == len(word)-1 {
			half = word
			continue
		}
		all = append(all, strings.TrimSuffix(word, ","))
	}
	if half != "" {
		all = append(all, half)
	}
	return all
}

func parsePolygon(s string) (geo.Polygon, error) {
	pairs := words(s)
	if len(pairs) == 1 { // commas stand between the pairs too
		numbers := strings.Split(pairs[0], ",")
		pairs = nil
		for pair := range slices.Chunk(numbers, 2) {
			pairs = append(pairs, strings.Join(pair, ","))
		}
	}
	polygon := make(geo.Polygon, len(pairs))
	for i, pair := range pairs {
		var err error
		polygon[i], err = parsePoint(pair)
		if err != nil {
			return nil, err
		}
	}
	return polygon, polygon.Validate()
}

// parsePoint passes over a third number, the height that KML tools add.
func parsePoint(s string) (geo.Point, error) {
	if parts := strings.Split(s, ","); len(parts) == 2 || len(parts) == 3 {
		lat, latErr := strconv.ParseFloat(parts[0], 64)
		lon, lonErr := strconv.ParseFloat(parts[1], 64)
		if math.Abs(lon) > 180 && math.Abs(lon) <= 360 {
			lon = math.Remainder(lon, 360) // drawn on a map that runs past the date line
		}
		if latErr == nil && lonErr == nil {
			return geo.Point{Lat: lat, Lon: lon}, nil
		}
	}
	return geo.Point{}, fmt.Errorf("%s is not a point such as 35.68,139.77", quote(s))
}

func parseCircle(s string) (geo.Circle, error) {
	parts := words(strings.TrimSuffix(strings.ToLower(s), "km"))
	if len(parts) == 2 {
		centre, centreErr := parsePoint(parts[0])
		kilometres, radiusErr := strconv.ParseFloat(parts[1], 64)
		if errors.Join(centreErr, radiusErr) == nil {
			circle := geo.Circle{Centre: centre, Radius: geo.Metres(kilometres * 1000)}
			return circle, circle.Validate()
		}
	}
	return geo.Circle{}, fmt.Errorf("%s is not a point and a radius in kilometres, such as 35.68,139.77 10", quote(s))
}
