package geo

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// MaxCoordinates is the most octets of Warning Area Coordinates (TS 36.413).
const MaxCoordinates = 1024

// The layout of ATIS-0700041 5.2.
const (
	tagWaitTime = 1
	tagPolygon  = 2
	tagCircle   = 3

	headerOctets  = 2
	maxItemOctets = 1<<10 - 1
	circleOctets  = headerOctets + 8
	angleBits     = 22
	radiusBits    = 20
	steps         = 1 << angleBits
	radiusStep    = Metres(1000.0 / 64)
)

// fewCorners is the least that a polygon is offered before shapes are merged.
const fewCorners = 8

// The causes of a failure with Warning Area Coordinates.
var (
	// ErrTooWide means that no shapes of the format can cover the area. Send
	// the warning without coordinates, so that every UE shows it.
	ErrTooWide = errors.New("the area is too wide for Warning Area Coordinates")
	// ErrMalformed means that a UE cannot read them, and so shows the warning.
	ErrMalformed = errors.New("malformed Warning Area Coordinates")
)

func polygonOctets(corners int) int { return headerOctets + (2*angleBits*corners+7)/8 }

func cornersIn(octets int) int {
	return (min(octets, maxItemOctets) - headerOctets) * 8 / (2 * angleBits)
}

// toGrid and fromGrid convert between degrees and the format's steps.
func toGrid(p orb.Point) orb.Point {
	return orb.Point{(p[0] + 180) / 360 * steps, (p[1] + 90) / 180 * steps}
}

func fromGrid(p orb.Point) orb.Point { return orb.Point{p[0]*360/steps - 180, p[1]*180/steps - 90} }

// EncodeCoordinates returns an area as Warning Area Coordinates (ATIS-0700041
// 5.2) of at most [MaxCoordinates] octets.
//
// What a UE decodes contains every point of the area: corners and radii are
// rounded outward, as a rule by under 20 m. Where corners had to go, or shapes
// were merged or replaced by simpler ones round them, simplified is true.
//
// The format has no holes, so a polygon's outline takes in each hole by a slit
// of no width. A hole for which there is no room is filled, which counts as simplified.
func EncodeCoordinates(area Area) (octets []byte, simplified bool, err error) {
	return Limits{}.EncodeCoordinates(area)
}

// Limits are a country's bounds on Warning Area Coordinates. A field that is 0 sets no bound.
type Limits struct {
	Shapes int // polygons and circles
	Points int // of all shapes together; a circle has one
}

// EncodeCoordinates is the function [EncodeCoordinates], and simplifies the area further if the limits ask for it.
func (l Limits) EncodeCoordinates(area Area) (octets []byte, simplified bool, err error) {
	if area.IsEmpty() {
		return nil, false, fmt.Errorf("%w: the area has no shape", ErrInvalid)
	}
	if err := area.Validate(); err != nil {
		return nil, false, err
	}
	mostShapes, points := cmp.Or(l.Shapes, MaxCoordinates), cmp.Or(l.Points, MaxCoordinates)
	polygons, circles := area.outlines(), area.Circles
	leastOctets, leastPoints := circleOctets*len(circles), len(circles)
	for _, p := range polygons {
		corners := max(3, min(len(p.ring), fewCorners))
		leastOctets += polygonOctets(corners)
		leastPoints += corners
	}
	if leastOctets > MaxCoordinates || leastPoints > points || len(polygons)+len(circles) > mostShapes {
		polygons, circles = merge(polygons, circles, min(MaxCoordinates/polygonOctets(fewCorners), points/fewCorners, mostShapes))
		simplified = true
	}

	// Small polygons go first, and leave the rest of their share to the large.
	order := make([]int, len(polygons))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(polygons[i].corners(), polygons[j].corners()) })
	items := make([][]byte, len(polygons), len(polygons)+len(circles))
	room := MaxCoordinates - circleOctets*len(circles)
	points -= len(circles)
	for done, i := range order {
		left := len(polygons) - done
		outer, same := polygons[i].enclose(min(cornersIn(room/left), points/left))
		if outer != nil {
			items[i] = polygonItem(outer)
		} else {
			items[i], err = circleItem(circleRound(polygons[i].ring.Bound()))
			if err != nil {
				return nil, false, err
			}
		}
		room -= len(items[i])
		points -= max(len(outer), 1)
		simplified = simplified || !same
	}
	for _, c := range circles {
		item, err := circleItem(c)
		if err != nil {
			return nil, false, err
		}
		items = append(items, item)
	}
	return slices.Concat(items...), simplified, nil
}

func polygonItem(grid orb.Ring) []byte {
	w := newItem(tagPolygon, polygonOctets(len(grid)))
	for _, p := range grid {
		w.writePoint(p)
	}
	return w.octets
}

func circleItem(c Circle) ([]byte, error) {
	grid := toGrid(c.Centre.planar())
	grid = orb.Point{math.Floor(grid[0]), min(math.Floor(grid[1]), steps-1)}
	moved := c.Centre.Distance(pointAt(fromGrid(grid)))
	radius := math.Ceil(float64((c.Radius + moved) / radiusStep))
	if radius >= 1<<radiusBits {
		return nil, fmt.Errorf("%w: it needs a radius of %.0f km, and the limit is 16383 km", ErrTooWide, c.Radius/1000)
	}
	w := newItem(tagCircle, circleOctets)
	w.writePoint(grid)
	w.write(uint32(radius), radiusBits)
	return w.octets, nil
}

// DecodeCoordinates reads Warning Area Coordinates. It passes over the time
// that a UE may wait for its position.
func DecodeCoordinates(octets []byte) (Area, error) {
	var area Area
	for item := 1; len(octets) > 0; item++ {
		if len(octets) < headerOctets {
			return Area{}, fmt.Errorf("%w: item %d is cut short", ErrMalformed, item)
		}
		r := bits{octets: octets}
		tag, length := r.read(4), int(r.read(10))
		r.read(2)
		switch {
		case length > len(octets):
			return Area{}, fmt.Errorf("%w: item %d claims %d octets, but %d are left", ErrMalformed, item, length, len(octets))
		case tag == tagWaitTime && length > headerOctets:
		case tag == tagCircle && length >= circleOctets:
			area.Circles = append(area.Circles, Circle{Centre: r.readPoint(), Radius: Metres(r.read(radiusBits)) * radiusStep})
		case tag == tagPolygon && cornersIn(length) >= 3:
			polygon := make(Polygon, cornersIn(length))
			for i := range polygon {
				polygon[i] = r.readPoint()
			}
			area.Polygons = append(area.Polygons, polygon)
		default:
			return Area{}, fmt.Errorf("%w: item %d, with tag %d and %d octets, is no wait time, polygon or circle", ErrMalformed, item, tag, length)
		}
		octets = octets[length:]
	}
	if area.IsEmpty() {
		return Area{}, fmt.Errorf("%w: they hold no shape", ErrMalformed)
	}
	if err := area.Validate(); err != nil {
		return Area{}, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	return area, nil
}

// bits reads or writes fields, most significant bit first.
type bits struct {
	octets []byte
	at     int
}

func newItem(tag uint32, length int) *bits {
	w := &bits{octets: make([]byte, length)}
	w.write(tag, 4)
	w.write(uint32(length), 10)
	w.write(0, 2)
	return w
}

func (b *bits) write(value uint32, width int) {
	for width--; width >= 0; width-- {
		b.octets[b.at/8] |= byte(value>>width&1) << (7 - b.at%8)
		b.at++
	}
}

func (b *bits) read(width int) (value uint32) {
	for range width {
		value = value<<1 | uint32(b.octets[b.at/8]>>(7-b.at%8)&1)
		b.at++
	}
	return value
}

// writePoint keeps the low bits of a longitude, which wraps it at the date line.
func (b *bits) writePoint(grid orb.Point) {
	b.write(uint32(grid[1]), angleBits)
	b.write(uint32(int64(grid[0])), angleBits)
}

func (b *bits) readPoint() Point {
	lat, lon := b.read(angleBits), b.read(angleBits)
	return pointAt(fromGrid(orb.Point{float64(lon), float64(lat)}))
}
