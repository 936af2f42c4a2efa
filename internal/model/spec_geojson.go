package model

import (
	"encoding/json"

	"github.com/pwslab/pwslab/geo"
)

// GeoJSON is an area in a spec that comes from GeoJSON. The model reads no
// file, so for one that names a file the caller fills in Shapes.
type GeoJSON struct {
	File   string
	Shapes geo.Area
}

type geoJSONFeature struct {
	Type       string            `json:"type"`
	Properties geoJSONProperties `json:"properties"`
	Geometry   geoJSONGeometry   `json:"geometry"`
}

type geoJSONProperties struct {
	Radius geo.Metres `json:"radius,omitempty"`
}

type geoJSONGeometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // nested as deeply as the type asks
}

// MarshalText writes the shapes as a FeatureCollection, with a circle as a point that has a radius.
func (g GeoJSON) MarshalText() ([]byte, error) {
	var features []geoJSONFeature
	for i, outline := range g.Shapes.Polygons {
		rings := [][][2]float64{geoJSONRing(outline)}
		if i < len(g.Shapes.Holes) {
			for _, hole := range g.Shapes.Holes[i] {
				rings = append(rings, geoJSONRing(hole))
			}
		}
		features = append(features, geoJSONFeature{Type: "Feature", Geometry: geoJSONGeometry{"Polygon", rings}})
	}
	for _, c := range g.Shapes.Circles {
		point := geoJSONGeometry{"Point", [2]float64{c.Centre.Lon, c.Centre.Lat}}
		features = append(features, geoJSONFeature{"Feature", geoJSONProperties{c.Radius}, point})
	}
	return json.Marshal(struct {
		Type     string           `json:"type"`
		Features []geoJSONFeature `json:"features"`
	}{"FeatureCollection", features})
}

func geoJSONRing(p geo.Polygon) [][2]float64 {
	positions := make([][2]float64, len(p))
	for i, corner := range p {
		positions[i] = [2]float64{corner.Lon, corner.Lat}
	}
	return positions
}
