package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const (
	// clearance, in grid steps, keeps an enclosing edge off the enclosed one by
	// far more than any rounding error.
	clearance = 1e-3
	// longestSpike bounds, in grid steps, how far a sharp corner may move.
	longestSpike = 200
)

// enclose returns a ring of at most limit grid points that contains ring, and
// whether it still has ring's corners. Every result is checked; where none
// passes, as at a pole or for half the Earth, it returns nil.
func enclose(ring orb.Ring, limit int) (outer orb.Ring, same bool) {
	inner := onGrid(ring, orb.CCW)
	// Detail finer than the grid can make a ring cross itself; with fewer
	// corners that detail is gone.
	reduced := inner
	for n := min(limit, len(inner)); n >= 3; n = n * 3 / 4 {
		reduced = reduce(reduced, n)
		if len(reduced) > n {
			break
		}
		outer = snap(reduced)
		if surrounds(outer, inner) {
			return outer, n == len(inner)
		}
	}

	var corners []orb.Point
	for _, p := range convexHull(inner) {
		corners = append(corners, orb.Bound{
			Min: orb.Point{math.Floor(p[0] - clearance), math.Floor(p[1] - clearance)},
			Max: orb.Point{math.Ceil(p[0] + clearance), math.Ceil(p[1] + clearance)},
		}.ToRing()...)
	}
	outer = convexHull(corners)
	if n := min(limit, max(len(inner), fewCorners)); len(outer) > n {
		outer = snap(reduce(outer, n))
	}
	if len(outer) <= limit && surrounds(outer, inner) {
		return outer, false
	}
	return nil, false
}

// onGrid returns a ring in the format's steps, unrounded, running in that direction.
func onGrid(ring orb.Ring, direction orb.Orientation) orb.Ring {
	grid := make(orb.Ring, len(ring))
	for i, p := range ring {
		grid[i] = toGrid(p)
	}
	if grid.Orientation() == -direction {
		grid.Reverse()
	}
	return grid
}

// snap moves each corner of an anticlockwise ring to a near grid point that
// lies outside both of its edges. It returns nil if a corner is too sharp.
func snap(ring orb.Ring) orb.Ring {
	snapped := make(orb.Ring, len(ring))
	for i, p := range ring {
		m, n := outwardNormal(edgeOf(ring, i+len(ring)-1)), outwardNormal(edgeOf(ring, i))
		// This point is 0.75 steps off both edges, and rounding moves it by 0.71 at most.
		scale := 0.75 / (1 + m[0]*n[0] + m[1]*n[1])
		best := orb.Point{math.Round(p[0] + (m[0]+n[0])*scale), math.Round(p[1] + (m[1]+n[1])*scale)}
		if d := planar.Distance(p, best); math.IsNaN(d) || d > longestSpike || scale < 0 {
			return nil
		}
		for k := range 16 {
			q := orb.Point{math.Floor(p[0]) + float64(k%4-1), math.Floor(p[1]) + float64(k/4-1)}
			dx, dy := q[0]-p[0], q[1]-p[1]
			if min(dx*m[0]+dy*m[1], dx*n[0]+dy*n[1]) > clearance && planar.DistanceSquared(p, q) < planar.DistanceSquared(p, best) {
				best = q
			}
		}
		snapped[i] = best
	}
	return withoutRepeats(snapped)
}

func outwardNormal(e edge) orb.Point {
	length := planar.Distance(e.a, e.b)
	return orb.Point{(e.b[1] - e.a[1]) / length, (e.a[0] - e.b[0]) / length}
}

// surrounds proves that outer can be sent and contains inner: it does not cross
// itself, no edges of the two meet, and one corner of inner is inside.
func surrounds(outer, inner orb.Ring) bool {
	if len(outer) < 3 {
		return false
	}
	// Handsets take a polygon of 180 degrees or more for one across the date line.
	if box := outer.Bound(); box.Bottom() < 0 || box.Top() >= steps || box.Right()-box.Left() >= steps/2 {
		return false
	}
	return !crossesItself(outer) && !edgesMeet(outer, inner) && ringContains(outer, inner[0])
}

func crossesItself(ring orb.Ring) bool {
	for i := range ring {
		e := edgeOf(ring, i)
		for j := i + 2; j < len(ring) && j-i < len(ring)-1; j++ {
			if e.meets(edgeOf(ring, j)) {
				return true
			}
		}
	}
	return false
}

func edgesMeet(a, b orb.Ring) bool {
	for i := range a {
		e := edgeOf(a, i)
		box := e.bound()
		for j := range b {
			if f := edgeOf(b, j); f.mayMeet(box) && e.meets(f) {
				return true
			}
		}
	}
	return false
}

// circleRound returns the smallest of the circles that contain a box and have
// their centre in its middle or at a pole.
func circleRound(box orb.Bound) Circle {
	const margin = 1 // metre, against rounding
	best := Circle{Centre: Point{Lat: 90}, Radius: Metres(90-box.Bottom())*metresPerDegree + margin}
	if box.Center().Lat() < 0 {
		best = Circle{Centre: Point{Lat: -90}, Radius: Metres(90+box.Top())*metresPerDegree + margin}
	}
	// In a box of up to 180 degrees, the farthest point from the middle is a corner.
	if box.Right()-box.Left() <= 180 {
		centre := pointAt(box.Center())
		if r := max(centre.Distance(pointAt(box.Min)), centre.Distance(pointAt(box.Max))) + margin; r < best.Radius {
			return Circle{Centre: centre, Radius: r}
		}
	}
	return best
}

// shape is a polygon or a circle on its way into a group.
type shape struct {
	outline
	centre orb.Point
	circle *Circle
}

// merge leaves at most limit shapes. It keeps halving the widest group, then
// puts a convex hull round each group of more than one.
func merge(polygons []outline, circles []Circle, limit int) ([]outline, []Circle) {
	var all []shape
	for _, p := range polygons {
		all = append(all, shape{outline: p, centre: p.ring.Bound().Center()})
	}
	for i, c := range circles {
		all = append(all, shape{outline: outline{ring: c.bound().ToRing()}, centre: c.Centre.planar(), circle: &circles[i]})
	}
	for i := range all {
		s := &all[i]
		shift := 360 * math.Round((all[0].centre[0]-s.centre[0])/360)
		s.centre = shifted(s.centre, shift)
		for j, p := range s.ring {
			s.ring[j] = shifted(p, shift)
		}
	}
	groups := [][]shape{all}
	for len(groups) < limit {
		widest, axis, width, middle := -1, 0, 1e-9, 0.0
		for i, group := range groups {
			box := group[0].centre.Bound()
			for _, s := range group {
				box = box.Extend(s.centre)
			}
			if a := longerAxis(box); box.Max[a]-box.Min[a] > width {
				widest, axis, width, middle = i, a, box.Max[a]-box.Min[a], box.Center()[a]
			}
		}
		if widest < 0 {
			break
		}
		low := slices.DeleteFunc(slices.Clone(groups[widest]), func(s shape) bool { return s.centre[axis] > middle })
		groups[widest] = slices.DeleteFunc(groups[widest], func(s shape) bool { return s.centre[axis] <= middle })
		groups = append(groups, low)
	}
	return hulls(groups)
}

func hulls(groups [][]shape) (polygons []outline, circles []Circle) {
	for _, group := range groups {
		switch {
		case len(group) > 1:
			var points []orb.Point
			for _, s := range group {
				points = append(points, s.ring...)
			}
			polygons = append(polygons, outline{ring: convexHull(points)})
		case group[0].circle != nil:
			circles = append(circles, *group[0].circle)
		default:
			polygons = append(polygons, group[0].outline)
		}
	}
	return polygons, circles
}
