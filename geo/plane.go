package geo

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// ring lays a valid polygon out in the plane of longitude and latitude, with
// no jump at the date line and no repeated corner. The ring is left open.
func (p Polygon) ring() orb.Ring {
	ring := make(orb.Ring, 0, len(p)+3)
	var offset float64
	spansMap := false
	for i := range len(p) + 1 {
		corner := p[i%len(p)]
		if i > 0 {
			step := corner.Lon - p[i-1].Lon
			spansMap = spansMap || math.Abs(step) == 360
			if math.Abs(step) > 180 {
				offset -= math.Copysign(360, step)
			}
		}
		ring = append(ring, orb.Point{corner.Lon + offset, corner.Lat})
	}
	bound := ring.Bound()
	switch {
	case spansMap && (offset != 0 || bound.Left() == bound.Right()):
		// An edge from -180 to 180 was drawn right across the map.
		for i := range ring {
			ring[i] = p[i%len(p)].planar()
		}
	case offset != 0:
		// The ring goes round the Earth, so it encloses the nearer pole.
		pole := math.Copysign(90, bound.Center().Lat())
		ring = append(ring, orb.Point{ring[len(p)][0], pole}, orb.Point{ring[0][0], pole})
	}
	return withoutRepeats(ring)
}

func withoutRepeats(ring orb.Ring) orb.Ring {
	ring = slices.Compact(ring)
	if last := len(ring) - 1; last > 0 && ring[0] == ring[last] {
		return ring[:last]
	}
	return ring
}

// turns yields each multiple of 360 degrees that moves a onto b.
func turns(a, b orb.Bound) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		if a.Bottom() > b.Top() || a.Top() < b.Bottom() || math.Abs(b.Left()) > 1e6 {
			return
		}
		for k := math.Ceil((b.Left() - a.Right()) / 360); k*360 <= b.Right()-a.Left(); k++ {
			if !yield(k * 360) {
				return
			}
		}
	}
}

type edge struct{ a, b orb.Point }

func edgeOf(ring orb.Ring, i int) edge { return edge{ring[i%len(ring)], ring[(i+1)%len(ring)]} }

// cross is twice the signed area of a triangle: positive when it turns left.
// The conversions forbid fused multiplication, so all machines agree.
func cross(a, b, c orb.Point) float64 {
	return float64((b[0]-a[0])*(c[1]-a[1])) - float64((b[1]-a[1])*(c[0]-a[0]))
}

// mayMeet reports whether the edge's own box meets box.
func (e edge) mayMeet(box orb.Bound) bool {
	return (e.a[0] >= box.Min[0] || e.b[0] >= box.Min[0]) && (e.a[0] <= box.Max[0] || e.b[0] <= box.Max[0]) &&
		(e.a[1] >= box.Min[1] || e.b[1] >= box.Min[1]) && (e.a[1] <= box.Max[1] || e.b[1] <= box.Max[1])
}

// enters reports whether the edge has a point in box.
func (e edge) enters(box orb.Bound) bool {
	if !e.mayMeet(box) {
		return false
	}
	reach := math.Abs(e.b[0]-e.a[0])*(box.Max[1]-box.Min[1]) + math.Abs(e.b[1]-e.a[1])*(box.Max[0]-box.Min[0])
	return 2*math.Abs(cross(e.a, e.b, box.Center())) <= reach*(1+1e-9)
}

func (e edge) bound() orb.Bound { return e.a.Bound().Extend(e.b) }

// meets reports whether two edges cross or touch.
func (e edge) meets(f edge) bool {
	return cross(e.a, e.b, f.a)*cross(e.a, e.b, f.b) <= 0 && cross(f.a, f.b, e.a)*cross(f.a, f.b, e.b) <= 0 && e.mayMeet(f.bound())
}

// passesEastOf reports whether a ray from p to the east crosses the edge.
func (e edge) passesEastOf(p orb.Point) bool {
	return (e.a[1] > p[1]) != (e.b[1] > p[1]) && (cross(e.a, e.b, p) > 0) == (e.b[1] > e.a[1])
}

func ringContains(ring orb.Ring, p orb.Point) bool {
	inside := false
	for i := range ring {
		e := edgeOf(ring, i)
		if e.mayMeet(p.Bound()) && cross(e.a, e.b, p) == 0 {
			return true
		}
		inside = inside != e.passesEastOf(p)
	}
	return inside
}

// convexHull returns the hull anticlockwise, by Andrew's monotone chain.
func convexHull(points []orb.Point) orb.Ring {
	points = slices.Clone(points)
	slices.SortFunc(points, func(p, q orb.Point) int { return cmp.Or(cmp.Compare(p[0], q[0]), cmp.Compare(p[1], q[1])) })
	points = slices.Compact(points)
	if len(points) < 3 {
		return points
	}
	var hull orb.Ring
	for range 2 {
		start := len(hull)
		for _, p := range points {
			for len(hull) >= start+2 && cross(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}
