package geojson

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/geo"
)

const (
	outline = `[[8,47],[9,47],[9,48],[8,47]]`
	hole    = `[[8.7,47.1],[8.9,47.3],[8.9,47.1],[8.7,47.1]]`
	polygon = `{"type":"Polygon","coordinates":[` + outline + `,` + hole + `]}`
)

func feature(properties, geometry string) string {
	return `{"type":"Feature","properties":{` + properties + `},"geometry":` + geometry + `}`
}

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func read(text string, conditions ...Condition) (area geo.Area, note string, err error) {
	f, err := Parse("a.geojson", []byte(text))
	if err != nil {
		return area, "", err
	}
	features, err := f.Select(conditions)
	if err != nil {
		return area, "", err
	}
	return f.Area(features, 0)
}

func TestFormsOfOneAreaReadAlike(t *testing.T) {
	var want geo.Area
	want.AddPolygon(geo.Polygon{{Lat: 47, Lon: 8}, {Lat: 47, Lon: 9}, {Lat: 48, Lon: 9}, {Lat: 47, Lon: 8}},
		geo.Polygon{{Lat: 47.1, Lon: 8.7}, {Lat: 47.3, Lon: 8.9}, {Lat: 47.1, Lon: 8.9}, {Lat: 47.1, Lon: 8.7}})
	for name, text := range map[string]string{
		"geometry":              polygon,
		"feature":               feature(`"note":"a \"]\" \\"`, polygon),
		"collection":            collection(feature("", polygon)),
		"array":                 "[" + feature("", polygon) + "]",
		"multipolygon":          `{"coordinates":[[` + outline + `,` + hole + `]],"type":"MultiPolygon"}`,
		"geometry collection":   `{"type":"GeometryCollection","geometries":[` + polygon + `]}`,
		"heights and quotes":    strings.Replace(polygon, "[9,48]", `[ "9", 4.8e1, 0 ]`, 1),
		"BOM and CRLF":          "\uFEFF" + strings.ReplaceAll(polygon, ",", " ,\r\n\t") + "\r\n",
		"Windows-1252":          feature("\"name\":\"Z\xFCrich\"", polygon),
		"an old, harmless crs":  `{"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::4269"}},` + polygon[1:],
		"beside what is no use": collection(feature("", "null"), feature("", `{"type":"Point","coordinates":[1,2]}`), feature("", polygon)),
	} {
		got, note, err := read(text)
		if diff := cmp.Diff(want, got); diff != "" || (note != "") != (name == "beside what is no use") {
			t.Errorf("%s: %v, %q\n%s", name, err, note, diff)
		}
	}
}

func TestAPointWithARadiusIsACircle(t *testing.T) {
	got, _, err := read(feature(`"radius":500`, `{"type":"Point","coordinates":[181,2]}`))
	if diff := cmp.Diff([]geo.Circle{{Centre: geo.Point{Lat: 2, Lon: -179}, Radius: 500}}, got.Circles); diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestSelect(t *testing.T) {
	counties := collection(
		feature(`"NAME":"Marin","STATE":6,"geocode":{"SAME":["006041","006042"]}`, polygon),
		feature(`"NAME":"Kent","STATE":10`, polygon),
		feature(`"NAME":"Kent","STATE":26`, polygon))
	for want, conditions := range map[string][]Condition{
		"2 polygons":                    {{"name", []string{"KENT"}}},
		"3 polygons":                    {{"NAME", []string{"Kent", "Marin"}}},
		"1 polygons":                    {{"NAME", []string{"Kent"}}, {"STATE", []string{"10", "6"}}},
		"1 polygons <nil>":              {{"geocode.SAME", []string{"006042"}}},
		`has "Knet" as its "NAME"`:      {{"NAME", []string{"Marin", "Knet"}}},
		`did you mean "NAME"`:           {{"NAMES", []string{"Kent"}}},
		"meets all of these conditions": {{"NAME", []string{"Kent"}}, {"STATE", []string{"6"}}},
	} {
		area, _, err := read(counties, conditions...)
		if got := fmt.Sprint(len(area.Polygons), " polygons ", err); !strings.Contains(got, want) {
			t.Errorf("%v: got %s, want %s", conditions, got, want)
		}
	}
}

func TestBadFilesNameTheirCause(t *testing.T) {
	ring := func(positions string) string { return `{"type":"Polygon","coordinates":[[` + positions + `]]}` }
	for want, text := range map[string]string{
		"1:1: the file is empty":          " \n",
		"GeoJSON starts with {":           "<kml/>",
		"cut short":                       polygon[:40],
		"2:1: more follows":               polygon + "\n" + polygon,
		"1:19: not valid JSON":            `{"type":"Polygon",}`,
		"TopoJSON":                        `{"type":"Topology"}`,
		"Esri JSON":                       `{"spatialReference":{"wkid":4326},"features":[]}`,
		`it has no "type"`:                `{"a":1}`,
		`are in "EPSG:27700"`:             `{"crs":{"properties":{"name":"EPSG:27700"}},` + polygon[1:],
		"1:35: \"[530000,180000]\" is no": ring("[530000,180000]"),
		"longitude comes first":           ring("[35,139]"),
		"is not in degrees":               ring(`["NaN",1]`),
		"check the brackets":              `{"type":"Polygon","coordinates":` + outline + `}`,
		"holds no polygon, only lines":    `{"type":"LineString","coordinates":` + outline + `}`,
		"only rings of fewer than three":  ring("[1,1],[2,2],[1,1]"),
		"a.geojson holds no polygon":      collection(),
		"more than 200000 points":         ring(strings.Repeat("[1,1],", MaxPoints) + "[1,1]"),
		"more than 10000 polygons":        `{"type":"MultiPolygon","coordinates":[` + strings.Repeat("[[]],", MaxShapes) + `[[]]]}`,
		"nested more than 4 deep":         strings.Repeat(`{"type":"GeometryCollection","geometries":[`, 5) + strings.Repeat("]}", 5),
	} {
		if _, _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(collection(feature(`"radius":5,"a":["\\"]`, `{"type":"MultiPoint","coordinates":[[1,2]]}`), feature("", polygon)))
	f.Fuzz(func(t *testing.T, text string) {
		area, _, err := read(text)
		if err == nil && (area.IsEmpty() || area.Validate() != nil) {
			t.Errorf("%+v was accepted", area)
		}
	})
}
