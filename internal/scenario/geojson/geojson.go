// Package geojson reads areas from GeoJSON (RFC 7946), as agencies publish it.
package geojson

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Limits, far above the needs of a warning.
const (
	MaxSize     = 64 << 20 // bytes of a file
	MaxFeatures = 100_000  // of a file
	MaxShapes   = 10_000   // polygons, holes and circles of one area
	MaxPoints   = 200_000  // of one area
)

// File is a GeoJSON file whose syntax has been checked. Its geometries are read only when they are asked for.
type File struct {
	name     string
	text     string
	Features []Feature
}

// Feature is a geometry with its properties. A file that is a bare geometry has one, without properties.
type Feature struct{ id, properties, geometry value }

// Parse reads a FeatureCollection, a Feature, a geometry or an array of these.
// Name is for messages. An error is a [*textfile.Error].
func Parse(name string, data []byte) (*File, error) {
	f := &File{name: name}
	if len(data) > MaxSize {
		return nil, f.errorf(value{}, "the file is larger than %s", textfile.Size(MaxSize))
	}
	var err error
	f.text, err = textfile.DecodeLenient(data)
	if err != nil {
		return nil, f.errorf(value{}, "%v", err)
	}
	trimmed := strings.TrimLeft(f.text, " \t\n")
	root := value{strings.TrimRight(trimmed, " \t\n"), len(f.text) - len(trimmed)}
	if err := f.checkSyntax(root); err != nil {
		return nil, err
	}
	if !root.isArray() {
		return f, f.addObject(root)
	}
	for item := range root.items() {
		if err := f.addObject(item); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *File) errorf(at value, format string, args ...any) error {
	before := f.text[:at.offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	position := textfile.Position{File: f.name, Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(line)}
	return &textfile.Error{Position: position, Message: fmt.Sprintf(format, args...)}
}

func (f *File) checkSyntax(root value) error {
	switch {
	case root.text == "":
		return f.errorf(value{}, "the file is empty")
	case !root.isObject() && !root.isArray():
		return f.errorf(root, "GeoJSON starts with {, but this starts with %s; %s", textfile.Quote(root.text), convertHint)
	}
	syntax, bad := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(root.text), new(ignored)))
	if !bad {
		return nil
	}
	at := value{offset: root.offset + max(int(syntax.Offset)-1, 0)}
	switch message := syntax.Error(); {
	case strings.Contains(message, "unexpected end"):
		return f.errorf(at, "the file ends inside a value; it may have been cut short")
	case strings.Contains(message, "after top-level value"):
		return f.errorf(at, "more follows the first JSON value; put all features in one FeatureCollection")
	default:
		return f.errorf(at, "not valid JSON: %s", textfile.Printable(message))
	}
}

// ignored takes any JSON value, and keeps nothing.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

const convertHint = "convert the file, for example with ogr2ogr -f GeoJSON -t_srs EPSG:4326"

func (f *File) addObject(object value) error {
	if err := f.checkCRS(object.get("crs")); err != nil {
		return err
	}
	switch kind := strings.ToLower(object.get("type").String()); {
	case kind == "topology":
		return f.errorf(object, "this is TopoJSON, not GeoJSON; %s", convertHint)
	case kind == "" && !object.get("spatialReference").isNull():
		return f.errorf(object, "this is Esri JSON, not GeoJSON; ask the server for f=geojson")
	case kind != "featurecollection":
		return f.addFeature(object)
	}
	for feature := range object.get("features").items() {
		if err := f.addFeature(feature); err != nil {
			return err
		}
	}
	return nil
}

func (f *File) addFeature(object value) error {
	if len(f.Features) == MaxFeatures {
		return f.errorf(object, "the file has more than %d features", MaxFeatures)
	}
	feature := Feature{geometry: object}
	kind := object.get("type")
	if geometry := object.get("geometry"); geometry.text != "" || strings.EqualFold(kind.String(), "Feature") {
		feature = Feature{id: object.get("id"), properties: object.get("properties"), geometry: geometry}
	} else if kind.isNull() {
		return f.errorf(object, `this is not GeoJSON: it has no "type", such as FeatureCollection or Polygon`)
	}
	f.Features = append(f.Features, feature)
	return nil
}

// checkCRS reads the member by which files from before RFC 7946 name their
// coordinate system. It takes those in degrees that lie within metres of WGS 84.
func (f *File) checkCRS(crs value) error {
	name := crs.get("properties").get("name")
	if name.isNull() {
		name = crs.get("properties").get("code")
	}
	text := strings.ToUpper(name.String())
	code := text[strings.LastIndexAny(text, ":/")+1:]
	// WGS 84, then the datums of North America, Europe, France, Australia, New Zealand, Japan, Korea and South America.
	near := []string{"CRS84", "CRS84H", "4326", "4979", "CRS83", "4269", "4617", "4258", "4171", "4283", "7844", "4167", "4612", "6668", "4737", "4674"}
	if name.isNull() || slices.Contains(near, code) {
		return nil
	}
	return f.errorf(name, "the coordinates are in %s, not in degrees of WGS 84; %s", textfile.Quote(name.String()), convertHint)
}

// Values yields the value of a property, or each one if it holds a list. A
// name such as geocode.SAME leads into an object, and id is also the feature's own.
func (f Feature) Values(name string) iter.Seq[string] {
	v := f.properties.get(name)
	if outer, inner, nested := strings.Cut(name, "."); nested && v.isNull() {
		v = f.properties.get(outer).get(inner)
	}
	if v.isNull() && strings.EqualFold(name, "id") {
		v = f.id
	}
	return func(yield func(string) bool) {
		if !v.isArray() && !v.isNull() {
			yield(strings.TrimSpace(v.String()))
		}
		for item := range v.items() {
			if !yield(strings.TrimSpace(item.String())) {
				return
			}
		}
	}
}

// CheckProperty returns an error unless some feature has the property.
func (f *File) CheckProperty(name string) error {
	for _, feature := range f.Features {
		for range feature.Values(name) {
			return nil
		}
	}
	const mostListed = 100
	var known []string
	for _, feature := range f.Features[:min(len(f.Features), 1)] {
		for key := range feature.properties.members() {
			if len(known) < mostListed {
				known = append(known, textfile.Printable(textfile.Excerpt(key)))
			}
		}
	}
	if len(known) == 0 {
		return fmt.Errorf("no feature of %s has the property %s", f.name, textfile.Quote(name))
	}
	return fmt.Errorf("no feature of %s has the property %s; %s", f.name, textfile.Quote(name), spelling.Hint(name, slices.Values(known)))
}

// Condition asks that a property has one of some values, in any letter case.
type Condition struct {
	Property string
	Values   []string
}

// Select returns the features that meet all conditions. A value that no feature
// has is an error, since a misspelt name would leave a region unwarned.
func (f *File) Select(conditions []Condition) ([]Feature, error) {
	chosen := slices.Clone(f.Features)
	for _, c := range conditions {
		if err := f.CheckProperty(c.Property); err != nil {
			return nil, err
		}
		found := make(map[string]bool, len(c.Values))
		for _, text := range c.Values {
			found[strings.ToLower(text)] = false
		}
		has := func(feature Feature) (yes bool) {
			for text := range feature.Values(c.Property) {
				if _, wanted := found[strings.ToLower(text)]; wanted {
					found[strings.ToLower(text)] = true
					yes = true
				}
			}
			return yes
		}
		for _, feature := range f.Features {
			has(feature)
		}
		if i := slices.IndexFunc(c.Values, func(text string) bool { return !found[strings.ToLower(text)] }); i >= 0 {
			return nil, fmt.Errorf("no feature of %s has %s as its %s", f.name, textfile.Quote(c.Values[i]), textfile.Quote(c.Property))
		}
		chosen = slices.DeleteFunc(chosen, func(feature Feature) bool { return !has(feature) })
	}
	if len(chosen) == 0 && len(conditions) > 0 {
		return nil, fmt.Errorf("no feature of %s meets all of these conditions at once", f.name)
	}
	return chosen, nil
}
