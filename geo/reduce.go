package geo

import (
	"container/heap"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// carefulBelow is the number of corners from which each step is tested against
// the whole ring. Earlier steps are tiny, and the result is checked in any case.
const carefulBelow = 3000

// largeRing is the number of corners from which stale steps would take much memory.
const largeRing = 10_000

// corner is a link in a ring that is being reduced.
type corner struct {
	at         orb.Point
	prev, next *corner
	version    int // rises when steps planned for this corner go stale
}

// step removes one corner by adding a triangle to the polygon.
type step struct {
	corner  *corner
	version int
	cost    float64
	// A concave corner is bridged. A convex one is extended: it and the next
	// give way to tip, where the edges before and after them meet.
	extend bool
	tip    orb.Point
}

// reduce removes corners from an anticlockwise ring until limit are left or no
// step is possible, always by the step that adds the least area.
func reduce(ring orb.Ring, limit int) orb.Ring {
	if len(ring) <= limit {
		return ring
	}
	corners := make([]corner, len(ring))
	for i, p := range ring {
		corners[i] = corner{at: p, prev: &corners[(i+len(ring)-1)%len(ring)], next: &corners[(i+1)%len(ring)]}
	}
	queue := make(stepQueue, 0, len(ring)+len(ring)/4+4)
	for i := range corners {
		queue.plan(&corners[i])
	}
	start, count := &corners[0], len(ring)
	for count > limit && len(queue) > 0 {
		if len(ring) > largeRing && len(queue)+4 > cap(queue) {
			queue.dropStale()
		}
		s := heap.Pop(&queue).(step)
		c := s.corner
		if s.version != c.version || count < carefulBelow && s.blocked() {
			continue
		}
		if s.extend {
			c.next.at = s.tip
		}
		c.prev.next, c.next.prev = c.next, c.prev
		c.version++
		start, count = c.next, count-1
		for _, near := range []*corner{c.prev.prev, c.prev, c.next, c.next.next} {
			queue.plan(near)
		}
	}
	reduced := make(orb.Ring, count)
	for i := range reduced {
		reduced[i], start = start.at, start.next
	}
	return reduced
}

// blocked reports whether the step would make the ring cross itself.
func (s step) blocked() bool {
	first, last := s.corner.prev, s.corner.next
	added := []edge{{first.at, last.at}}
	if s.extend {
		added = []edge{{s.corner.at, s.tip}, {s.tip, last.at}}
	}
	box := added[0].bound().Extend(last.at)
	for c := last.next; c.next != first && c != first; c = c.next {
		if e := (edge{c.at, c.next.at}); e.mayMeet(box) && (e.meets(added[0]) || e.meets(added[len(added)-1])) {
			return true
		}
	}
	return false
}

type stepQueue []step

// plan queues the step that is possible at c, if there is one.
func (q *stepQueue) plan(c *corner) {
	c.version++
	a, b, d, e := c.prev.at, c.at, c.next.at, c.next.next.at
	turn := cross(a, b, d)
	if turn <= 0 {
		heap.Push(q, step{corner: c, version: c.version, cost: -turn})
		return
	}
	converge := cross(orb.Point{}, orb.Point{b[0] - a[0], b[1] - a[1]}, orb.Point{e[0] - d[0], e[1] - d[1]})
	if next := cross(b, d, e); next > 0 && converge > 0 {
		t := next / converge
		tip := orb.Point{b[0] + float64(t*(b[0]-a[0])), b[1] + float64(t*(b[1]-a[1]))}
		if math.Abs(tip[0]-b[0])+math.Abs(tip[1]-b[1]) < steps {
			// A tip stays and is bridged later, so it weighs more than its area, the
			// more so when it is a thin spike.
			cost := 4 * max(t*turn, t*turn*t*turn/planar.DistanceSquared(b, d))
			heap.Push(q, step{corner: c, version: c.version, cost: cost, extend: true, tip: tip})
		}
	}
}

func (q *stepQueue) dropStale() {
	*q = slices.DeleteFunc(*q, func(s step) bool { return s.version != s.corner.version })
	heap.Init(q)
}

func (q stepQueue) Len() int           { return len(q) }
func (q stepQueue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q stepQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *stepQueue) Push(s any)        { *q = append(*q, s.(step)) }

func (q *stepQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
