package geo

import (
	"encoding/hex"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"
)

// These were worked out from the formulas of ATIS-0700041, apart from this package.
const (
	circleHex = "3028b2beb38d91600141"
	boxHex    = "2060c88889fd27dc8888a02d83c9f4a202d83c9f4a1fd27d"
)

func TestCoordinatesBytes(t *testing.T) {
	area := Area{
		Polygons: []Polygon{{{51, -1}, {51, 1}, {52, 1}, {52, -1}, {51, -1}}},
		Circles:  []Circle{{Point{35.68, 139.77}, 5000}},
	}
	octets, simplified, err := EncodeCoordinates(area)
	if got := hex.EncodeToString(octets); got != boxHex+circleHex || simplified || err != nil {
		t.Errorf("%s, simplified %v, %v", got, simplified, err)
	}
	const waitTimeHex = "100cff"
	octets, _ = hex.DecodeString(waitTimeHex + circleHex)
	got, err := DecodeCoordinates(octets)
	if err != nil || got.Circles[0].Radius != 5015.625 || got.Circles[0].Centre.Distance(area.Circles[0].Centre) > 10 {
		t.Errorf("%+v, %v", got, err)
	}
	for n := range len(octets) {
		if _, err := DecodeCoordinates(octets[:n]); !errors.Is(err, ErrMalformed) {
			t.Errorf("cut to %d octets: %v", n, err)
		}
	}
}

func roundTrip(t rapid.TB, area Area) (Area, bool) {
	octets, simplified, err := EncodeCoordinates(area)
	if err != nil || len(octets) > MaxCoordinates {
		t.Fatalf("%d octets, %v", len(octets), err)
	}
	sent, err := DecodeCoordinates(octets)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return sent, simplified
}

func TestNoPointIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRandom(t)
		centre := Point{rapid.SampledFrom([]float64{0, 48.1, -33, 75, 89.9}).Draw(t, "lat"), rapid.SampledFrom([]float64{0, 11.5, 180, -179.99}).Draw(t, "lon")}
		size := rapid.SampledFrom([]float64{1e-5, 1e-3, 0.1, 5}).Draw(t, "degrees")
		var area Area
		polygons := rapid.SampledFrom([]int{1, 1, 3, 80}).Draw(t, "polygons")
		for range polygons {
			p := blob(rng, near(rng, centre, 2*size), size, 3+rng.IntN(500/polygons), rng.Float64())
			if rng.IntN(4) == 0 {
				i, j := rng.IntN(len(p)), rng.IntN(len(p))
				p[i], p[j] = p[j], p[i] // so that it crosses itself
			}
			area.Polygons = append(area.Polygons, p)
		}
		for range rapid.SampledFrom([]int{0, 0, 2, 120}).Draw(t, "circles") {
			area.Circles = append(area.Circles, Circle{near(rng, centre, 3*size), Metres(size * 1e4 * rng.Float64())})
		}
		sent, _ := roundTrip(t, area)
		check := func(p Point) {
			if !sent.Contains(p) {
				t.Fatalf("%v is lost", p)
			}
		}
		for _, p := range area.Polygons {
			for i := range p {
				check(p[i])
				check(along(p, i, rng.Float64()))
			}
			if q := near(rng, p[0], size); p.Contains(q) {
				check(q)
			}
		}
		for _, c := range area.Circles {
			for range 10 {
				if q := near(rng, c.Centre, float64(c.Radius)/metresPerDegree); c.Contains(q) {
					check(q)
				}
			}
		}
	})
}

func TestSimplifyingAddsLittle(t *testing.T) {
	size := func(p Polygon) float64 { return math.Abs(planar.Area(append(p.ring(), p.ring()[0]))) }
	for _, corners := range []int{100, 185, 186, 1000, 20_000} {
		polygon := blob(rand.New(rand.NewPCG(1, 2)), Point{-17, 179.8}, 1, corners, 0.01)
		sent, simplified := roundTrip(t, Area{Polygons: []Polygon{polygon}})
		// Its convex hull would add a fifth.
		if growth := size(sent.Polygons[0]) / size(polygon); growth < 1 || growth > 1.02 || simplified != (corners > 185) {
			t.Errorf("%d corners: %d sent, area times %.3f, simplified %v", corners, len(sent.Polygons[0]), growth, simplified)
		}
	}
}

func TestHugeAreas(t *testing.T) {
	sent, simplified := roundTrip(t, Area{Polygons: []Polygon{{{80, 0}, {80, 120}, {80, -120}}}})
	if !simplified || !sent.Contains(Point{80, 60}) || !sent.Contains(Point{90, 0}) || sent.Contains(Point{79, 0}) {
		t.Errorf("the polar cap went as %+v", sent)
	}
	world := Area{Polygons: []Polygon{{{-90, -180}, {-90, 180}, {90, 180}, {90, -180}}}}
	if _, _, err := EncodeCoordinates(world); !errors.Is(err, ErrTooWide) {
		t.Errorf("the whole Earth: %v", err)
	}
}

func FuzzCoordinates(f *testing.F) {
	seed, _ := hex.DecodeString(boxHex + circleHex)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, octets []byte) {
		area, err := DecodeCoordinates(octets)
		if err != nil {
			return
		}
		if _, _, err := EncodeCoordinates(area); errors.Is(err, ErrTooWide) {
			return
		}
		sent, _ := roundTrip(t, area)
		for _, polygon := range area.Polygons {
			for _, p := range polygon {
				if !sent.Contains(p) {
					t.Fatalf("%v of %v is lost in %v", p, area, sent)
				}
			}
		}
	})
}

func BenchmarkEncodeCoordinates(b *testing.B) {
	area := Area{Polygons: []Polygon{blob(rand.New(rand.NewPCG(1, 2)), Point{51, 10}, 1, 1000, 0.05)}}
	for b.Loop() {
		roundTrip(b, area)
	}
}
