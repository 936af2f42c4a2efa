package scenario

import (
	"hash/fnv"
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
)

// position spreads the UEs of a cell evenly over its coverage, on a sunflower's spiral.
// The cell's name turns and shifts the spiral, so that few UEs in many cells are even too.
func position(ues []model.UE, cell *model.Cell) {
	const goldenAngle = 360 / (math.Phi * math.Phi) // degrees
	name := fnv.New64a()
	name.Write([]byte(cell.Name))
	random := rand.New(rand.NewPCG(name.Sum64(), 0))
	turn, shift := 360*random.Float64(), random.Float64()

	centre := orb.Point{cell.Coverage.Centre.Lon, cell.Coverage.Centre.Lat}
	points := make([]geo.Point, len(ues))
	for i := range ues {
		distance := float64(cell.Coverage.Radius) * math.Sqrt((float64(i)+shift)/float64(len(ues)))
		p := orbgeo.PointAtBearingAndDistance(centre, turn+float64(i)*goldenAngle, distance)
		points[i] = geo.Point{Lat: p.Lat(), Lon: math.Remainder(p.Lon(), 360)}
		ues[i].At = &points[i]
	}
}
