package scenario

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// part returns a piece of a scalar as a node in the same place.
func part(n *value, text string) *value {
	p := *n
	p.Text = text
	return &p
}

// numbers returns the items of a list, or of a text such as "35.6,139.7".
func numbers(n *value) []*value {
	if n.Kind != yamltree.Scalar {
		return n.Items
	}
	var items []*value
	for text := range strings.SplitSeq(n.Text, ",") {
		items = append(items, part(n, text))
	}
	return items
}

func pointOf(at, lat, lon *value) geo.Point {
	p := geo.Point{Lat: lat.Float(), Lon: lon.Float()}
	failIf(at, model.CheckPosition(itself, p))
	return p
}

type rawPoint struct {
	Lat field[float64] `key:"lat" jsonschema:"required"`
	Lon field[float64] `key:"lon" jsonschema:"required"`
}

func readPoint(n *value) geo.Point {
	items := numbers(n)
	if n.Kind == yamltree.Mapping {
		var raw rawPoint
		yamltree.Decode(n, &raw)
		items = []*value{raw.Lat.Node, raw.Lon.Node}
	}
	if len(items) != 2 {
		n.Failf("a position is two numbers, [latitude, longitude], with a point for decimals; this is %s", textfile.Excerpt(n.String()))
	}
	return pointOf(n, items[0], items[1])
}

func optionalPoint(f field[geo.Point]) *geo.Point {
	if !f.Given() {
		return nil
	}
	return new(f.Value)
}

// metres is a distance, in metres unless it ends in km.
type metres geo.Metres

func (m *metres) ReadYAML(n *value) {
	text := strings.ToLower(n.Word("a distance in metres"))
	scale := 1.0
	if rest, ok := strings.CutSuffix(text, "km"); ok {
		text = rest
		scale = 1000
	}
	*m = metres(part(n, strings.TrimSuffix(text, "m")).Float() * scale)
	n.Check(geo.Circle{Radius: geo.Metres(*m)}.Validate())
}

// readShare reads a number from 0 to 1, or a percentage.
func readShare(n *value) model.Share {
	text, percent := strings.CutSuffix(n.Word("a number from 0 to 1"), "%")
	share := model.Share(part(n, text).Float())
	if percent {
		share /= 100
	}
	if share < 0 || share > 1 {
		n.Failf("%s cannot be %s; use 0 to 1, such as 0.3 or 30%%", n.Subject(), textfile.Excerpt(n.Text))
	}
	return share
}

func readPolygon(n *value) model.Polygon {
	corners := n.Items
	switch n.Kind {
	case yamltree.Sequence:
	case yamltree.Scalar: // as CAP writes it
		for text := range strings.FieldsSeq(strings.ReplaceAll(n.Text, ", ", ",")) {
			corners = append(corners, part(n, text))
		}
	default:
		n.Mismatch("a list of corners, [[lat, lon], ...]")
	}
	p := make(geo.Polygon, len(corners))
	for i, corner := range corners {
		p[i] = readPoint(corner)
	}
	n.Check(p.Validate())
	return model.Polygon(p)
}

type rawCircle struct {
	At     field[geo.Point] `key:"at" doc:"[latitude, longitude]"`
	Centre field[geo.Point] `key:"centre" doc:"The same as at."`
	Center field[geo.Point] `key:"center" doc:"The same as at."`
	Radius field[metres]    `key:"radius" jsonschema:"required" doc:"In metres."`
}

func readCircle(n *value) model.Circle {
	var raw rawCircle
	words := strings.Fields(strings.ReplaceAll(n.Text, ", ", ","))
	switch {
	case n.Kind == yamltree.Mapping:
		yamltree.Decode(n, &raw)
		raw.At = raw.centre(n)
	case len(n.Items) == 3:
		raw.At.Value = pointOf(n, n.Items[0], n.Items[1])
		raw.Radius.ReadYAML(n.Items[2])
	case len(words) == 2: // as CAP writes it, with the radius in kilometres
		raw.At.ReadYAML(part(n, words[0]))
		if !strings.HasSuffix(strings.ToLower(words[1]), "m") {
			words[1] += "km"
		}
		raw.Radius.ReadYAML(part(n, words[1]))
	default:
		n.Failf(`a circle is {at: [lat, lon], radius: metres}, [lat, lon, metres], or as in CAP "lat,lon kilometres"`)
	}
	return model.Circle{Centre: raw.At.Value, Radius: geo.Metres(raw.Radius.Value)}
}

// centre returns the one of its three spellings that was given.
func (r *rawCircle) centre(circle *value) field[geo.Point] {
	given := slices.DeleteFunc([]field[geo.Point]{r.At, r.Centre, r.Center}, func(f field[geo.Point]) bool { return !f.Given() })
	if len(given) == 0 {
		circle.Failf("a circle needs one of at, centre and center")
	}
	if len(given) > 1 {
		given[1].Failf("a circle takes only one of at, centre and center, and has both %s and %s; remove one", given[0].Key, given[1].Key)
	}
	return given[0]
}

type bounds geo.Bounds

type rawBounds struct {
	South field[float64] `key:"south" jsonschema:"required"`
	West  field[float64] `key:"west" jsonschema:"required"`
	North field[float64] `key:"north" jsonschema:"required"`
	East  field[float64] `key:"east" jsonschema:"required"`
}

func (b *bounds) ReadYAML(n *value) {
	sw, ne := &b.SouthWest, &b.NorthEast
	switch items := numbers(n); {
	case n.Kind == yamltree.Mapping:
		var raw rawBounds
		yamltree.Decode(n, &raw)
		*sw, *ne = pointOf(n, raw.South.Node, raw.West.Node), pointOf(n, raw.North.Node, raw.East.Node)
	case len(items) == 4:
		*sw, *ne = pointOf(n, items[0], items[1]), pointOf(n, items[2], items[3])
	case len(items) == 2:
		*sw, *ne = readPoint(items[0]), readPoint(items[1])
	default:
		n.Failf("bounds are two corners, [[lat, lon], [lat, lon]], or the keys south, west, north and east")
	}
	if n.Kind != yamltree.Mapping {
		// Any two opposite corners will do. The box takes the short way round the Earth.
		sw.Lat, ne.Lat = min(sw.Lat, ne.Lat), max(sw.Lat, ne.Lat)
		if width := ne.Lon - sw.Lon; width < 0 && width > -180 {
			sw.Lon, ne.Lon = ne.Lon, sw.Lon
		}
	}
	n.Check(geo.Bounds(*b).Validate())
}
