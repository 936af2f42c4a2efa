package geo_test

import (
	"fmt"

	"github.com/pwslab/pwslab/geo"
)

// A warning for Fiji, across the date line, chooses its cells. A UE in one of
// them then compares its own position with the coordinates.
func Example() {
	cells := geo.NewIndex([]geo.Circle{
		{Centre: geo.Point{Lat: -18.14, Lon: 178.44}, Radius: 5000},  // Suva
		{Centre: geo.Point{Lat: -21.14, Lon: -175.20}, Radius: 5000}, // Tonga
		{Centre: geo.Point{Lat: -18.21, Lon: -178.80}, Radius: 5000}, // Lakeba
	})
	area := geo.Area{Polygons: []geo.Polygon{{
		{Lat: -20, Lon: 177}, {Lat: -20, Lon: -178}, {Lat: -16, Lon: -178}, {Lat: -16, Lon: 177},
	}}}
	fmt.Println(cells.Touching(area))

	octets, simplified, err := geo.EncodeCoordinates(area)
	fmt.Println(len(octets), simplified, err)

	received, err := geo.DecodeCoordinates(octets)
	fmt.Println(received.Contains(geo.Point{Lat: -18.14, Lon: 178.44}), err)
	// Output:
	// [0 2]
	// 24 false <nil>
	// true <nil>
}
