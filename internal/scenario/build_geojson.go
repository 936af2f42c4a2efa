package scenario

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/geojson"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// rawGeoJSON chooses features of a GeoJSON file.
type rawGeoJSON struct {
	File   field[string]                         `key:"file" jsonschema:"required" doc:"Relative to the file that names it."`
	Where  yamltree.Named[yamltree.List[string]] `key:"where" doc:"Only the features whose properties have these values."`
	Radius field[metres]                         `key:"radius" doc:"Of a circle round each point that has no property radius."`
}

// rawGeocodeFile makes a geocode of each feature of a GeoJSON file.
type rawGeocodeFile struct {
	rawGeoJSON
	Property field[string] `key:"property" jsonschema:"required" doc:"The property that holds a feature's code."`
	Prefix   field[string] `key:"prefix" doc:"Put before each code, such as SAME=0."`
}

// isInline reports whether a value of the key geojson is GeoJSON itself, and names no file.
func isInline(n *value) bool {
	return n.Get("type") != nil || n.Kind == yamltree.Scalar && strings.HasPrefix(strings.TrimSpace(n.Text), "{")
}

// readGeoJSON reads the key geojson. It leaves a file to [loader.fillArea].
func readGeoJSON(n *value) model.GeoJSON {
	if !isInline(n) {
		r := read[brief[rawGeoJSON]](n)
		return model.GeoJSON{File: r.main(r.long.File).Word("the path of a GeoJSON file")}
	}
	text := []byte(n.Text)
	if n.Kind == yamltree.Mapping {
		text = appendJSON(nil, n)
	}
	file, err := geojson.Parse("the GeoJSON", text)
	n.Check(withoutPosition(err))
	shapes, _, err := file.Area(file.Features, 0)
	n.Check(withoutPosition(err))
	return model.GeoJSON{Shapes: shapes}
}

// withoutPosition drops an error's place in a text that the user never saw.
func withoutPosition(err error) error {
	if located, ok := errors.AsType[*textfile.Error](err); ok {
		return errors.New(located.Message)
	}
	return err
}

// appendJSON writes every scalar as a string, which the GeoJSON reader also takes for a number.
func appendJSON(b []byte, n *value) []byte {
	switch n.Kind {
	case yamltree.Scalar:
		quoted, _ := json.Marshal(n.Text) // a string always can be
		return append(b, quoted...)
	case yamltree.Sequence:
		b = append(b, '[')
		for i, item := range n.Items {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendJSON(b, item)
		}
		return append(b, ']')
	case yamltree.Mapping:
		b = append(b, '{')
		for i, p := range n.Pairs {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendJSON(append(appendJSON(b, p.Key), ':'), p.Value)
		}
		return append(b, '}')
	default:
		return append(b, "null"...)
	}
}

// fillArea reads the GeoJSON file that an area names, if any. At is the area's value.
func (l *loader) fillArea(at *value, s *model.AreaSpec) {
	if s == nil || s.GeoJSON == nil || s.GeoJSON.File == "" {
		return
	}
	at = at.Get("geojson")
	r := read[brief[rawGeoJSON]](at)
	file, features := l.features(r.main(r.long.File), &r.long)
	shapes, note, err := file.Area(features, geo.Metres(r.long.Radius.Value))
	failAt(at, err)
	if note != "" {
		l.notice(at, "%s", note)
	}
	s.GeoJSON.Shapes = shapes
}

// features reads the file at a path, and chooses among its features.
func (l *loader) features(path *value, r *rawGeoJSON) (*geojson.File, []geojson.Feature) {
	relative, data := l.read(path, "GeoJSON file")
	file := l.geoJSON[relative]
	if file == nil {
		var err error
		file, err = geojson.Parse(l.display(relative), data)
		failAt(path, err)
		l.geoJSON[relative] = file
	}
	var conditions []geojson.Condition
	for _, entry := range r.Where {
		if len(entry.Value) == 0 {
			entry.Name.Failf("%s has no value; give the one that the features must have", quote(entry.Name.Text))
		}
		c := geojson.Condition{Property: entry.Name.Text}
		for _, item := range entry.Value {
			c.Values = append(c.Values, strings.TrimSpace(item.Value))
		}
		conditions = append(conditions, c)
	}
	features, err := file.Select(conditions)
	failAt(path, err)
	return file, features
}

// failAt reports an error, if there is one, at its own place in another file or else at v.
func failAt(v *value, err error) {
	if _, located := errors.AsType[*textfile.Error](err); located {
		yamltree.Raise(err)
	}
	v.Check(err)
}

// addGeocodes fills the table of geocodes. An entry of the key geocodes outranks a file's.
func (l *loader) addGeocodes(r *rawNetwork) {
	if len(r.Geocodes)+len(r.GeocodeFiles.Value) > 0 {
		l.net.Geocodes = map[string]model.Region{}
	}
	for _, f := range r.GeocodeFiles.Value {
		l.addGeocodeFile(f)
	}
	for _, g := range r.Geocodes {
		code := label(g.Name)
		l.fillArea(g.Node, &g.Value)
		region, err := l.validator.Area(itself, g.Value)
		failIf(g.Node, err)
		l.net.Geocodes[code] = region
	}
}

// addGeocodeFile accepts codes that touch no cell, since a country's file is mostly beyond a test network.
func (l *loader) addGeocodeFile(f field[rawGeocodeFile]) {
	r := &f.Value
	file, features := l.features(r.File.Node, &r.rawGeoJSON)
	r.Property.Check(file.CheckProperty(r.Property.Value))
	var codes []string
	byCode := map[string][]geojson.Feature{}
	listed := 0
	for _, feature := range features {
		for code := range feature.Values(r.Property.Value) {
			listed++
			if listed > geojson.MaxFeatures {
				r.Property.Failf("the file lists more than %d codes", geojson.MaxFeatures)
			}
			if byCode[code] == nil {
				codes = append(codes, code)
			}
			byCode[code] = append(byCode[code], feature)
		}
	}
	touched := 0
	for _, code := range codes {
		shapes, err := file.Shapes(byCode[code], geo.Metres(r.Radius.Value))
		failAt(f.Node, err)
		l.geocodePoints += shapes.Points
		if l.geocodePoints > maxGeocodePoints {
			f.Failf("the geocodes have more than %d points in all; choose fewer with where, or simplify the file", maxGeocodePoints)
		}
		cells, err := l.validator.CellsTouching(itself, shapes.Area)
		failIf(f.Node, err)
		l.net.Geocodes[r.Prefix.Value+code] = model.Region{Area: cells}
		touched += len(cells.Cells)
	}
	if touched == 0 {
		l.notice(f.Node, "none of the %d geocodes of this file touches a cell", len(codes))
	}
}
