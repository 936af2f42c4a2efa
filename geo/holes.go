package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// hasInside reports whether q lies in the polygon, and not on its edge.
func (p Polygon) hasInside(q Point) bool {
	if !p.Contains(q) {
		return false
	}
	ring := p.ring()
	for shift := range turns(ring.Bound(), q.planar().Bound()) {
		at := orb.Point{q.Lon - shift, q.Lat}
		for i := range ring {
			if e := edgeOf(ring, i); e.mayMeet(at.Bound()) && cross(e.a, e.b, at) == 0 {
				return false
			}
		}
	}
	return true
}

// outline is a polygon in the plane, with its holes.
type outline struct {
	ring  orb.Ring
	holes []Polygon
}

func (a Area) outlines() []outline {
	outlines := make([]outline, len(a.Polygons))
	for i, p := range a.Polygons {
		outlines[i] = outline{ring: p.ring(), holes: a.holesOf(i)}
	}
	return outlines
}

// slitCorners is what a hole costs besides its own corners: both ends of its slit are passed twice.
const slitCorners = 2

// corners is how many the outline needs to be sent as it is.
func (o outline) corners() int {
	n := len(o.ring)
	for _, hole := range o.holes {
		n += len(hole) + slitCorners
	}
	return n
}

// enclose is the function enclose for a polygon with holes. Where corners are
// short, the holes get up to half of them, the largest holes first.
//
// The ring runs anticlockwise round the polygon and clockwise round each hole,
// so the even-odd rule and the winding number, which Android uses, agree on it.
func (o outline) enclose(limit int) (outer orb.Ring, same bool) {
	forHoles := min(o.corners()-len(o.ring), max(limit/2, limit-len(o.ring)), max(limit-fewCorners, limit-len(o.ring), 0))
	plain, same := enclose(o.ring, limit-forHoles)
	if plain == nil || len(o.holes) == 0 {
		return plain, same
	}
	holes := o.largestHoles((limit - len(plain)) / (3 + slitCorners))
	if !fitWhole(holes, limit-len(plain)) {
		holes = holes[:min(len(holes), max(1, (limit-len(plain))/(fewCorners+slitCorners)))]
	}
	same = same && len(holes) == len(o.holes)
	// Small holes go first, and leave the rest of their share to the large.
	slices.SortStableFunc(holes, func(a, b orb.Ring) int { return cmp.Compare(len(a), len(b)) })
	outer = plain
	for done, hole := range holes {
		inner, exact := inscribe(hole, (limit-len(outer))/(len(holes)-done)-slitCorners)
		if inner == nil || !surrounds(plain, inner) {
			same = false
			continue
		}
		outer = slit(outer, inner)
		same = same && exact
	}
	return outer, same
}

func fitWhole(holes []orb.Ring, corners int) bool {
	for _, hole := range holes {
		corners -= len(hole) + slitCorners
	}
	return corners >= 0
}

// largestHoles lays out at most that many holes on the same turn round the Earth as the polygon.
func (o outline) largestHoles(most int) []orb.Ring {
	type sized struct {
		ring orb.Ring
		area float64
	}
	middle := o.ring.Bound().Center()
	all := make([]sized, len(o.holes))
	for i, hole := range o.holes {
		ring := hole.ring()
		shift := 360 * math.Round((middle.Lon()-ring[0].Lon())/360)
		for j, p := range ring {
			ring[j] = shifted(p, shift)
		}
		all[i] = sized{ring, math.Abs(planar.Area(ring))}
	}
	slices.SortStableFunc(all, func(a, b sized) int { return cmp.Compare(b.area, a.area) })
	rings := make([]orb.Ring, min(len(all), most))
	for i := range rings {
		rings[i] = all[i].ring
	}
	return rings
}

// inscribe returns a clockwise ring of at most limit grid points that lies
// inside a hole, or nil, and whether it still has the hole's corners. On a
// clockwise ring, reduce and snap move inward.
func inscribe(hole orb.Ring, limit int) (inner orb.Ring, same bool) {
	exact := onGrid(hole, orb.CW)
	reduced := exact
	for n := min(limit, len(exact)); n >= 3; n = n * 3 / 4 {
		reduced = reduce(reduced, n)
		if len(reduced) > n {
			break
		}
		inner = snap(reduced)
		if len(inner) >= 3 && inner.Orientation() == orb.CW && !crossesItself(inner) && !edgesMeet(inner, exact) && ringContains(exact, inner[0]) {
			return inner, n == len(exact)
		}
	}
	return nil, false
}

// slit joins a hole to a ring between their nearest corners. The slit is passed
// once in each direction, so it changes nothing for the points beside it.
func slit(ring, hole orb.Ring) orb.Ring {
	from, to := 0, 0
	for i, p := range ring {
		for j, q := range hole {
			if planar.DistanceSquared(p, q) < planar.DistanceSquared(ring[from], hole[to]) {
				from, to = i, j
			}
		}
	}
	return slices.Concat(ring[:from+1], hole[to:], hole[:to+1], ring[from:])
}
