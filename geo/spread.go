package geo

import (
	"fmt"
	"math"
)

// Bounds is a box of latitude and longitude. It crosses the date line when its
// east side has the smaller longitude.
type Bounds struct {
	SouthWest Point `json:"south_west"`
	NorthEast Point `json:"north_east"`
}

// Validate checks the corners and their order.
func (b Bounds) Validate() error {
	for _, corner := range []Point{b.SouthWest, b.NorthEast} {
		if err := corner.Validate(); err != nil {
			return err
		}
	}
	if b.SouthWest.Lat > b.NorthEast.Lat {
		return fmt.Errorf("%w: latitude %v is north of %v; the south-west corner comes first", ErrInvalid, b.SouthWest.Lat, b.NorthEast.Lat)
	}
	return nil
}

// Spread places n sites evenly in rows over valid bounds, and returns them with
// the radius at which they cover all of it. Each site is a neighbour of the one
// before, and the same arguments give the same sites.
func Spread(b Bounds, n int) (sites []Point, radius Metres) {
	if n <= 0 {
		return nil, 0
	}
	height, width := b.NorthEast.Lat-b.SouthWest.Lat, b.NorthEast.Lon-b.SouthWest.Lon
	if width < 0 {
		width += 360
	}
	rows := n
	if across := width * math.Cos(radians(b.SouthWest.Lat+height/2)); across > 0 {
		rows = int(max(1, min(math.Round(math.Sqrt(float64(n)*height/across)), float64(n))))
	}
	sites = make([]Point, 0, n)
	for row := range rows {
		columns := (n - len(sites)) / (rows - row)
		tall, wide := height/float64(rows), width/float64(columns)
		lat := b.SouthWest.Lat + float64((float64(row)+0.5)*tall)
		for i := range columns {
			if row%2 == 1 {
				i = columns - 1 - i
			}
			sites = append(sites, Point{Lat: lat, Lon: math.Remainder(b.SouthWest.Lon+float64((float64(i)+0.5)*wide), 360)})
		}
		site := Point{Lat: lat}
		radius = max(radius, site.Distance(Point{Lat: lat - tall/2, Lon: wide / 2}), site.Distance(Point{Lat: lat + tall/2, Lon: wide / 2}))
		if wide > 180 {
			radius = 180 * metresPerDegree // the farthest point is no longer a corner
		}
	}
	return sites, Metres(math.Ceil(float64(radius)))
}
