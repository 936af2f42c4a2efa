package geo

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"
)

// blob draws n corners round a centre; rough is how far the radius varies.
func blob(rng *rand.Rand, centre Point, degrees float64, n int, rough float64) Polygon {
	p := make(Polygon, n)
	for i := range p {
		angle := 2 * math.Pi * (float64(i) + 0.9*rng.Float64()) / float64(n)
		r := degrees * (1 - rough*rng.Float64()) * (0.8 + 0.2*math.Sin(5*angle))
		p[i] = Point{Lat: max(-90, min(90, centre.Lat+r*math.Sin(angle))), Lon: math.Remainder(centre.Lon+r*math.Cos(angle), 360)}
	}
	return p
}

func near(rng *rand.Rand, centre Point, degrees float64) Point {
	return Point{
		Lat: max(-90, min(90, centre.Lat+degrees*(2*rng.Float64()-1))),
		Lon: math.Remainder(centre.Lon+degrees*(2*rng.Float64()-1), 360),
	}
}

// along returns the point a fraction t of the way along edge i.
func along(p Polygon, i int, t float64) Point {
	a, b := p[i], p[(i+1)%len(p)]
	return Point{Lat: a.Lat + t*(b.Lat-a.Lat), Lon: math.Remainder(a.Lon+t*math.Remainder(b.Lon-a.Lon, 360), 360)}
}

func drawRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

func TestContains(t *testing.T) {
	for name, tc := range map[string]struct {
		polygon Polygon
		in, out []Point
	}{
		"concave":         {Polygon{{0, 0}, {0, 4}, {4, 4}, {1, 2}, {4, 0}}, []Point{{0.5, 2}, {0, 2}, {4, 4}}, []Point{{3, 2}, {4, 2}}},
		"date line":       {Polygon{{-20, 177}, {-20, -178}, {-15, -178}, {-15, 177}, {-20, 177}}, []Point{{-17, 179}, {-17, 180}, {-17, -180}, {-17, -179}}, []Point{{-17, 0}, {-17, 176}, {-17, -177}}},
		"cut at 180":      {Polygon{{0, 170}, {0, 180}, {0, -180}, {0, -170}, {5, -170}, {5, -180}, {5, 180}, {5, 170}}, []Point{{2, 175}, {2, -175}}, []Point{{2, 0}}},
		"across the map":  {Polygon{{10, -180}, {10, 180}, {20, 180}, {20, -180}}, []Point{{15, 0}, {15, 179}}, []Point{{25, 0}}},
		"round the pole":  {Polygon{{80, 0}, {80, 120}, {80, -120}}, []Point{{85, 60}, {85, -60}, {90, 0}}, []Point{{79, 60}}},
		"too few corners": {Polygon{{1, 1}, {2, 2}}, nil, []Point{{1, 1}}},
	} {
		for _, p := range slices.Concat(tc.in, tc.out) {
			want := slices.Contains(tc.in, p)
			if got := tc.polygon.Contains(p); got != want {
				t.Errorf("%s: Contains(%v) = %v", name, p, got)
			}
			if got := NewIndex([]Circle{{Centre: p}}).Touching(Area{Polygons: []Polygon{tc.polygon}}); (len(got) == 1) != want {
				t.Errorf("%s: a cell of radius 0 at %v: %v", name, p, got)
			}
		}
	}
}

func TestValidate(t *testing.T) {
	for want, area := range map[string]Area{
		"latitude comes first":   {Circles: []Circle{{Centre: Point{139, 35}}}},
		"longitude 181":          {Polygons: []Polygon{{{0, 0}, {0, 181}, {1, 1}}}},
		"latitude NaN":           {Circles: []Circle{{Centre: Point{math.NaN(), 0}}}},
		"more than twice":        {Polygons: []Polygon{slices.Repeat(Polygon{{0, 0}, {1, 120}, {2, -120}}, 3)}},
		"radius -1":              {Circles: []Circle{{Radius: -1}}},
		"three different points": {Polygons: []Polygon{{{0, 0}, {1, 1}, {0, 0}}}},
	} {
		if err := area.Validate(); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestCoverageCountsNotOnlyTheSite(t *testing.T) {
	// A hundredth of a degree of longitude is 557 m at 60 degrees north.
	index := NewIndex([]Circle{{Point{60, 10.01}, 550}, {Point{60, 10.01}, 565}, {Radius: -1}, {Point{60, 9.5}, 100_000}})
	got := index.Touching(Area{Polygons: []Polygon{{{59.9, 9.9}, {59.9, 10}, {60.1, 10}, {60.1, 9.9}}}})
	if !slices.Equal(got, []int{1, 3}) || index.Len() != 3 {
		t.Errorf("touching %v of %d", got, index.Len())
	}
	if got := index.Touching(Area{}); got != nil {
		t.Errorf("the empty area touches %v", got)
	}
}

// The judge is orb's own containment test and a walk along every edge.
func TestIndexAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRandom(t)
		centre := Point{Lat: rapid.Float64Range(-70, 70).Draw(t, "lat"), Lon: rapid.SampledFrom([]float64{0, 179.95, -180, 77}).Draw(t, "lon")}
		polygon := blob(rng, centre, 0.2, rapid.IntRange(3, 12).Draw(t, "corners"), 0.8)
		circle := Circle{near(rng, centre, 0.3), Metres(5000 * rng.Float64())}
		cells := make([]Circle, 60)
		for i := range cells {
			cells[i] = Circle{near(rng, centre, 0.3), Metres(4000 * rng.Float64())}
		}
		got := NewIndex(cells).Touching(Area{Polygons: []Polygon{polygon}, Circles: []Circle{circle}})
		local := func(p Point) Point { return Point{p.Lat, math.Remainder(p.Lon-centre.Lon, 360)} }
		var moved Polygon
		for _, p := range polygon {
			moved = append(moved, local(p))
		}
		ring := append(moved.ring(), moved[0].planar())
		for i, c := range cells {
			gap := c.Centre.Distance(circle.Centre) - circle.Radius
			for k := range 100 * len(polygon) {
				gap = min(gap, c.Centre.Distance(along(polygon, k/100, float64(k%100)/100)))
			}
			if planar.RingContains(ring, local(c.Centre).planar()) {
				gap = 0
			}
			const stride = 250 // half the longest step of the walk
			if touched := slices.Contains(got, i); touched && gap > c.Radius+stride || !touched && gap < c.Radius-1 {
				t.Fatalf("cell %v is %.0f m away; touched: %v", c, gap, touched)
			}
		}
	})
}

func TestSpreadCoversItsBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRandom(t)
		corner := Point{rapid.Float64Range(-80, 70).Draw(t, "south"), rapid.SampledFrom([]float64{-5, 175}).Draw(t, "west")}
		tall, wide := rapid.Float64Range(0, 10).Draw(t, "tall"), rapid.Float64Range(0, 10).Draw(t, "wide")
		n := rapid.IntRange(1, 200).Draw(t, "n")
		sites, radius := Spread(Bounds{corner, Point{corner.Lat + tall, math.Remainder(corner.Lon+wide, 360)}}, n)
		if len(sites) != n {
			t.Fatalf("%d sites", len(sites))
		}
		for _, s := range sites {
			if east := math.Remainder(s.Lon-corner.Lon, 360); s.Validate() != nil || s.Lat < corner.Lat || s.Lat > corner.Lat+tall || east < 0 || east > wide+1e-9 {
				t.Fatalf("site %v is outside", s)
			}
		}
		for range 30 {
			p := Point{corner.Lat + tall*rng.Float64(), corner.Lon + wide*rng.Float64()}
			if !slices.ContainsFunc(sites, func(s Point) bool { return s.Distance(p) <= radius+1e-3 }) {
				t.Fatalf("%v is not covered", p)
			}
		}
	})
}

func BenchmarkTouching(b *testing.B) {
	sites, radius := Spread(Bounds{Point{47, 6}, Point{55, 14}}, 100_000)
	cells := make([]Circle, len(sites))
	for i, s := range sites {
		cells[i] = Circle{s, radius}
	}
	b.Run("build", func(b *testing.B) {
		for b.Loop() {
			NewIndex(cells)
		}
	})
	index := NewIndex(cells)
	for name, rough := range map[string]float64{"coast": 0.05, "spikes": 0.95} {
		area := Area{Polygons: []Polygon{blob(rand.New(rand.NewPCG(1, 2)), Point{51, 10}, 4.5, 1000, rough)}}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(index.Touching(area))), "cells")
			}
		})
	}
}
