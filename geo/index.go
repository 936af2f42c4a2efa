package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const leafSize = 8

// Index finds the cells whose coverage an area touches. It is a k-d tree that
// never changes once built, so it is safe for concurrent use.
type Index struct {
	cells []cell
	root  *branch
	size  int
}

type cell struct {
	Circle
	box      orb.Bound
	position int
}

// branch holds a run of cells and a box round all their coverage.
type branch struct {
	box       orb.Bound
	cells     []cell
	low, high *branch
}

// NewIndex indexes coverage circles. An invalid circle keeps its position and
// is never touched, so a negative radius can stand for a cell with no place.
func NewIndex(coverage []Circle) *Index {
	x := &Index{size: len(coverage), cells: make([]cell, 0, len(coverage))}
	for i, c := range coverage {
		if c.Validate() == nil {
			x.cells = append(x.cells, cell{Circle: c, box: c.bound(), position: i})
		}
	}
	if len(x.cells) > 0 {
		x.root = grow(x.cells)
	}
	return x
}

// Len returns the number of cells that have a place.
func (x *Index) Len() int { return len(x.cells) }

func grow(cells []cell) *branch {
	b := &branch{box: cells[0].box, cells: cells}
	centres := cells[0].Centre.planar().Bound()
	for i := range cells {
		b.box, centres = b.box.Union(cells[i].box), centres.Extend(cells[i].Centre.planar())
	}
	if len(cells) <= leafSize {
		return b
	}
	axis := longerAxis(centres)
	slices.SortFunc(cells, func(c, d cell) int { return cmp.Compare(c.Centre.planar()[axis], d.Centre.planar()[axis]) })
	b.low, b.high = grow(cells[:len(cells)/2]), grow(cells[len(cells)/2:])
	return b
}

func longerAxis(box orb.Bound) int {
	if box.Top()-box.Bottom() > box.Right()-box.Left() {
		return 1
	}
	return 0
}

// Touching returns, in rising order, the positions in [NewIndex]'s argument of
// the circles that share a point with the area. Invalid shapes touch nothing,
// and a polygon does not touch a circle that lies wholly in one of its holes.
func (x *Index) Touching(area Area) []int {
	if x.root == nil {
		return nil
	}
	touched := make([]bool, x.size)
	for _, c := range area.Circles {
		if c.Validate() != nil {
			continue
		}
		box := c.bound()
		for shift := range turns(box, x.root.box) {
			x.root.markCircle(c, orb.Bound{Min: shifted(box.Min, shift), Max: shifted(box.Max, shift)}, touched)
		}
	}
	var holeOf []int32 // for each cell, the number from 1 of the last polygon in a hole of which it lies
	if len(area.Holes) > 0 {
		holeOf = make([]int32, x.size)
	}
	for i, p := range area.Polygons {
		number := int32(i + 1)
		for _, hole := range area.holesOf(i) {
			x.search(hole, wholly, func(position int) { holeOf[position] = number })
		}
		x.search(p, partly, func(position int) {
			if holeOf == nil || holeOf[position] != number {
				touched[position] = true
			}
		})
	}
	var positions []int
	for i, yes := range touched {
		if yes {
			positions = append(positions, i)
		}
	}
	return positions
}

// overlap says how much of a cell's coverage must lie in a polygon.
type overlap bool

const (
	partly overlap = false
	wholly overlap = true
)

// search calls found with the position of each cell that lies in the polygon.
func (x *Index) search(p Polygon, need overlap, found func(position int)) {
	if p.Validate() != nil {
		return
	}
	ring := p.ring()
	for shift := range turns(ring.Bound(), x.root.box) {
		edges := make([]edge, len(ring), 4*len(ring))
		for i := range ring {
			e := edgeOf(ring, i)
			edges[i] = edge{shifted(e.a, shift), shifted(e.b, shift)}
		}
		s := polygonSearch{bands: newBands(edges), edges: edges, need: need, found: found}
		s.visit(x.root, 0)
	}
}

func shifted(p orb.Point, degrees float64) orb.Point { return orb.Point{p[0] + degrees, p[1]} }

func (b *branch) markCircle(c Circle, box orb.Bound, touched []bool) {
	switch {
	case !b.box.Intersects(box):
	case b.low != nil:
		b.low.markCircle(c, box, touched)
		b.high.markCircle(c, box, touched)
	default:
		for _, cell := range b.cells {
			if !touched[cell.position] && c.Centre.Distance(cell.Centre) <= c.Radius+cell.Radius {
				touched[cell.position] = true
			}
		}
	}
}

// polygonSearch walks down the tree with only the edges that enter each box.
// A box that none enters is inside or outside as a whole.
type polygonSearch struct {
	bands bands
	edges []edge // a stack: each level's edges follow its parent's
	need  overlap
	found func(position int)
}

func (s *polygonSearch) visit(b *branch, from int) {
	top := len(s.edges)
	for _, e := range s.edges[from:top] {
		if e.enters(b.box) {
			s.edges = append(s.edges, e)
		}
	}
	switch near := s.edges[top:]; {
	case len(near) == 0:
		if s.bands.contain(b.box.Center()) {
			for i := range b.cells {
				s.found(b.cells[i].position)
			}
		}
	case b.low != nil:
		s.visit(b.low, top)
		s.visit(b.high, top)
	default:
		for i := range b.cells {
			if c := &b.cells[i]; s.holds(c, near) {
				s.found(c.position)
			}
		}
	}
	s.edges = s.edges[:top]
}

func (s *polygonSearch) holds(c *cell, near []edge) bool {
	if c.reaches(near) {
		return s.need == partly
	}
	return s.bands.contain(c.Centre.planar())
}

// reaches finds each edge's nearest point on a flat map round the cell, and
// measures the true distance to that.
func (c *cell) reaches(edges []edge) bool {
	for _, e := range edges {
		if !e.enters(c.box) {
			continue
		}
		squeeze := math.Cos(radians(c.Centre.Lat))
		ax, ay := (e.a[0]-c.Centre.Lon)*squeeze, e.a[1]-c.Centre.Lat
		dx, dy := (e.b[0]-e.a[0])*squeeze, e.b[1]-e.a[1]
		t := 0.0
		if length := dx*dx + dy*dy; length > 0 {
			t = max(0, min(1, -(ax*dx+ay*dy)/length))
		}
		const slack = 1e-3 // a cell of radius 0 on an edge must not be lost to rounding
		if c.Centre.Distance(Point{Lat: e.a[1] + t*dy, Lon: e.a[0] + t*(e.b[0]-e.a[0])}) <= c.Radius+slack {
			return true
		}
	}
	return false
}

// bands sorts a polygon's edges by latitude, so that a ray meets few of them.
type bands struct {
	box   orb.Bound
	edges [][]edge
}

func newBands(edges []edge) bands {
	b := bands{box: edges[0].bound()}
	var climb float64
	for _, e := range edges {
		b.box = b.box.Extend(e.b)
		climb += math.Abs(e.b[1] - e.a[1])
	}
	// As many bands as keep an edge in about eight of them.
	count := 1
	if climb > 0 {
		count += int(8 * float64(len(edges)) * (b.box.Top() - b.box.Bottom()) / climb)
	}
	b.edges = make([][]edge, min(count, len(edges)))
	for _, e := range edges {
		for i, last := b.at(min(e.a[1], e.b[1])), b.at(max(e.a[1], e.b[1])); i <= last; i++ {
			b.edges[i] = append(b.edges[i], e)
		}
	}
	return b
}

func (b *bands) at(lat float64) int {
	if len(b.edges) == 1 {
		return 0
	}
	return min(int((lat-b.box.Bottom())/(b.box.Top()-b.box.Bottom())*float64(len(b.edges))), len(b.edges)-1)
}

func (b *bands) contain(p orb.Point) bool {
	if !b.box.Contains(p) {
		return false
	}
	inside := false
	for _, e := range b.edges[b.at(p[1])] {
		inside = inside != e.passesEastOf(p)
	}
	return inside
}
