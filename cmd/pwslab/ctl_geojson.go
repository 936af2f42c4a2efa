package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/geojson"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// geoJSONFlags choose an area from a file. The daemon reads no file, so it is sent the shapes.
type geoJSONFlags struct {
	keyFlags
	file  string
	where []string
}

func addGeoJSONFlags(flags *pflag.FlagSet) *geoJSONFlags {
	f := &geoJSONFlags{keyFlags: newKeyFlags()}
	f.StringVar(&f.file, "geojson", "", "only in the cells that the polygons of this GeoJSON `FILE` touch")
	f.StringArrayVar(&f.where, "where", nil, "with --geojson, only the features with this `PROPERTY=VALUE`; may be repeated")
	flags.AddFlagSet(f.FlagSet)
	return f
}

// read returns nil if neither flag was typed. It tells notes of what it leaves out.
func (f *geoJSONFlags) read(notes io.Writer) (*model.GeoJSON, error) {
	switch {
	case f.Changed("geojson") && f.file == "":
		return nil, errors.New("--geojson is empty; leave it out to mean everywhere")
	case f.file == "" && len(f.where) > 0:
		return nil, errors.New("--where chooses features of a file; add --geojson")
	case f.file == "":
		return nil, nil //nolint:nilnil // no area is no error
	}
	conditions, err := f.conditions()
	if err != nil {
		return nil, err
	}
	data, err := textfile.ReadFile(f.file, geojson.MaxSize)
	if err != nil {
		return nil, err
	}
	file, err := geojson.Parse(f.file, data)
	if err != nil {
		return nil, err
	}
	features, err := file.Select(conditions)
	if err != nil {
		return nil, err
	}
	shapes, note, err := file.Area(features, 0)
	if note != "" {
		fmt.Fprintln(notes, textfile.Printable(note))
	}
	return &model.GeoJSON{Shapes: shapes}, err
}

// conditions joins the values that are given for one property.
func (f *geoJSONFlags) conditions() (conditions []geojson.Condition, err error) {
	for _, text := range f.where {
		property, value, ok := strings.Cut(text, "=")
		if !ok {
			return nil, fmt.Errorf("--where %s: write PROPERTY=VALUE, such as NAME=Kent", textfile.Quote(text))
		}
		property = strings.TrimSpace(property)
		i := slices.IndexFunc(conditions, func(c geojson.Condition) bool { return c.Property == property })
		if i < 0 {
			i = len(conditions)
			conditions = append(conditions, geojson.Condition{Property: property})
		}
		conditions[i].Values = append(conditions[i].Values, strings.TrimSpace(value))
	}
	return conditions, nil
}
