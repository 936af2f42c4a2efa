package geo

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func square(centre Point, degrees float64) Polygon {
	s, w, n, e := centre.Lat-degrees, centre.Lon-degrees, centre.Lat+degrees, centre.Lon+degrees
	return Polygon{{s, w}, {s, e}, {n, e}, {n, w}}
}

// windsRound is the test that Android uses: the winding number is not 0.
func windsRound(p Polygon, q Point) bool {
	turns := 0
	for i, a := range p {
		b := p[(i+1)%len(p)]
		left := (b.Lon-a.Lon)*(q.Lat-a.Lat) - (q.Lon-a.Lon)*(b.Lat-a.Lat)
		if a.Lat <= q.Lat && b.Lat > q.Lat && left > 0 {
			turns++
		}
		if a.Lat > q.Lat && b.Lat <= q.Lat && left < 0 {
			turns--
		}
	}
	return turns != 0
}

func TestAHoleBelongsToItsOwnPolygon(t *testing.T) {
	middle := Point{10, 20}
	var area Area
	area.AddPolygon(square(middle, 0.01)) // an island in the hole
	area.AddPolygon(square(middle, 0.2), square(middle, 0.1))
	cells := []Circle{
		{middle, 100},               // on the island
		{Point{10.05, 20.05}, 100},  // in the hole
		{Point{10.05, 20.05}, 6000}, // in the hole, and reaching its edge
		{Point{10.1, 20}, 0},        // on the hole's edge
		{Point{10.15, 20}, 100},     // in the polygon
		{Point{10.3, 20}, 100},      // outside
	}
	if got := NewIndex(cells).Touching(area); !slices.Equal(got, []int{0, 2, 3, 4}) {
		t.Errorf("cells %v", got)
	}
	for i, want := range []bool{true, false, false, true, true, false} {
		if area.Contains(cells[i].Centre) != want {
			t.Errorf("%v is inside: %t", cells[i].Centre, !want)
		}
	}
}

func TestAHoleAcrossTheDateLine(t *testing.T) {
	var area Area
	area.AddPolygon(Polygon{{0, 179}, {0, -179}, {2, -179}, {2, 179}}, Polygon{{0.5, -179.5}, {1.5, -179.5}, {1.5, 179.5}, {0.5, 179.5}})
	sent, simplified := roundTrip(t, area)
	cells := NewIndex([]Circle{{Point{1, 179.9}, 100}, {Point{1, -179.2}, 100}}).Touching(area)
	if simplified || sent.Contains(Point{1, 179.9}) || !sent.Contains(Point{1, -179.2}) || !slices.Equal(cells, []int{1}) {
		t.Errorf("cells %v, sent %v, simplified %t", cells, sent, simplified)
	}
}

func TestCoordinatesWithHolesLoseNobody(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 1))
		middle := Point{rng.Float64()*120 - 60, rng.Float64()*300 - 150}
		limits := Limits{Points: []int{0, 100}[seed%2]}
		holeCentres := []Point{{middle.Lat - 0.2, middle.Lon}, {middle.Lat + 0.2, middle.Lon}}
		var area Area
		area.AddPolygon(blob(rng, middle, 1, 8+rng.IntN(300), 0.1),
			blob(rng, holeCentres[0], 0.1, 8+rng.IntN(200), 0.1), blob(rng, holeCentres[1], 0.1, 8+rng.IntN(20), 0.1))
		octets, _, err := limits.EncodeCoordinates(area)
		if err != nil {
			t.Fatal(err)
		}
		sent, err := DecodeCoordinates(octets)
		if err != nil || len(octets) > MaxCoordinates || limits.Points > 0 && len(sent.Polygons[0]) > limits.Points {
			t.Fatalf("seed %d: %d octets, %v", seed, len(octets), err)
		}
		inside := slices.Concat(area.Polygons[0], area.Holes[0][0], area.Holes[0][1])
		for range 100 {
			inside = append(inside, near(rng, holeCentres[0], 0.15))
		}
		for _, p := range inside {
			if area.Contains(p) && (!sent.Contains(p) || !windsRound(sent.Polygons[0], p)) {
				t.Fatalf("seed %d: %v is lost", seed, p)
			}
		}
		for _, p := range holeCentres {
			if sent.Contains(p) || windsRound(sent.Polygons[0], p) {
				t.Errorf("seed %d: the middle of a hole, %v, is alerted", seed, p)
			}
		}
	}
}

func TestHolesWithoutRoomAreFilledSmallestFirst(t *testing.T) {
	large := Point{10.5, 20}
	var holes []Polygon
	for i := range 100 {
		holes = append(holes, square(Point{10, 19.5 + float64(i)/100}, 0.002))
	}
	var area Area
	area.AddPolygon(square(Point{10, 20}, 1), append(holes, square(large, 0.1))...)
	if sent, simplified := roundTrip(t, area); !simplified || sent.Contains(large) {
		t.Errorf("simplified %t; the large hole is filled: %t", simplified, sent.Contains(large))
	}
}

func TestLimitsOnShapesAndPoints(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 2))
		limits := []Limits{{10, 100}, {1, 8}, {3, 0}}[seed%3]
		var area Area
		var inside []Point
		for range 1 + rng.IntN(14) {
			area.AddPolygon(blob(rng, near(rng, Point{40, -100}, 2), 0.1, 3+rng.IntN(60), 0.3))
			inside = append(inside, area.Polygons[len(area.Polygons)-1]...)
		}
		for range rng.IntN(5) {
			area.Circles = append(area.Circles, Circle{near(rng, Point{40, -100}, 2), 3000})
			inside = append(inside, area.Circles[len(area.Circles)-1].Centre)
		}
		octets, _, err := limits.EncodeCoordinates(area)
		if err != nil {
			t.Fatal(err)
		}
		sent, err := DecodeCoordinates(octets)
		shapes := len(sent.Polygons) + len(sent.Circles)
		points := len(slices.Concat(sent.Polygons...)) + len(sent.Circles)
		if err != nil || shapes > limits.Shapes || limits.Points > 0 && points > limits.Points {
			t.Errorf("seed %d: %d shapes and %d points under %+v; %v", seed, shapes, points, limits, err)
		}
		if i := slices.IndexFunc(inside, func(p Point) bool { return !sent.Contains(p) }); i >= 0 {
			t.Errorf("seed %d: %v is lost", seed, inside[i])
		}
	}
}
