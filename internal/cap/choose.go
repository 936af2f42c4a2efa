package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/geo"
)

// Coverage is a network's geography. Cells are numbered as in the index.
type Coverage struct {
	// Index may be nil when no cell has a position.
	Index *geo.Index
	// Geocodes gives the cells of "valueName=value", or else of the bare value.
	Geocodes map[string][]int
}

// Selection is where a warning goes.
type Selection struct {
	// Everywhere is true only for a nationwide alert. Otherwise Cells lists at
	// least one cell, in rising order.
	Everywhere bool
	Cells      []int
	// Coordinates are the Warning Area Coordinates, or nil to send none.
	Coordinates []byte
	Simplified  bool
	// UnknownGeocodes are those that the table lacks.
	UnknownGeocodes []Geocode
	// Why continues [Warning.Why].
	Why []string
}

func (s *Selection) because(format string, args ...any) {
	s.Why = append(s.Why, fmt.Sprintf(format, args...))
}

// Choose returns the cells of all of a warning's shapes and geocodes together
// (CAP 1.2, 3.2.4). The error, an [ErrNoArea] or [ErrNoCell], is a refusal.
func (c Coverage) Choose(w Warning, settings profile.Settings) (Selection, error) {
	var s Selection
	if w.Area.IsEmpty() && len(w.Geocodes) == 0 {
		switch {
		case len(w.AreaFaults) > 0:
			// It names a place, so it must not become a nationwide alert.
			return s, fmt.Errorf("%w: %s", ErrNoArea, w.AreaFaults[0])
		case !settings.AllowNationwide:
			return s, fmt.Errorf("%w: the info has no polygon, circle or geocode, and the network does not allow nationwide alerts", ErrNoArea)
		}
		s.Everywhere = true
		s.because("It goes to every cell, as it states no area and the network allows nationwide alerts.")
		return s, nil
	}

	// A circle of radius 0 marks a spot. It chooses cells, but no UE is inside it.
	shapes := geo.Area{Polygons: w.Area.Polygons, Holes: w.Area.Holes, Circles: slices.DeleteFunc(slices.Clone(w.Area.Circles), func(c geo.Circle) bool { return c.Radius == 0 })}
	spots := geo.Area{Circles: slices.DeleteFunc(slices.Clone(w.Area.Circles), func(c geo.Circle) bool { return c.Radius > 0 })}
	byShape := c.touching(shapes)
	s.Cells = union(byShape, c.touching(spots))
	if !w.Area.IsEmpty() {
		s.because("Its shapes touch the coverage of %s.", counted(len(s.Cells), "cell"))
	}
	byCode, codeStandsAlone := c.lookUp(&s, w.Geocodes)
	s.Cells = union(s.Cells, byCode)
	if len(s.Cells) == 0 {
		return s, c.noCell(w, s.UnknownGeocodes)
	}

	switch {
	case w.Area.IsEmpty(), w.NoCoordinates:
	case w.Type != nil:
		s.because("No coordinates are sent, as ETWS has no field for them.")
	case len(s.Cells) > len(byShape) || codeStandsAlone:
		s.because("No coordinates are sent, as they would silence UEs in cells that a geocode or a circle of radius 0 chose.")
	default:
		s.addCoordinates(shapes, settings.ShapeLimits)
	}
	return s, nil
}

func (c Coverage) touching(area geo.Area) []int {
	if c.Index == nil || area.IsEmpty() {
		return nil
	}
	return c.Index.Touching(area)
}

// lookUp also reports whether a geocode with no shape beside it chose cells.
func (c Coverage) lookUp(s *Selection, codes []Geocode) (cells []int, alone bool) {
	for _, code := range codes {
		found, ok := c.Geocodes[code.String()]
		if !ok {
			found, ok = c.Geocodes[code.Value]
		}
		if !ok {
			s.UnknownGeocodes = append(s.UnknownGeocodes, code)
		}
		cells, alone = append(cells, found...), alone || code.Alone && len(found) > 0
	}
	cells = union(cells, nil)
	if len(s.UnknownGeocodes) < len(codes) {
		s.because("The geocode table gives %s.", counted(len(cells), "cell"))
	}
	if len(s.UnknownGeocodes) > 0 {
		s.because("The geocode table lacks %s.", listed(s.UnknownGeocodes))
	}
	return cells, alone
}

func (s *Selection) addCoordinates(shapes geo.Area, limits geo.Limits) {
	var err error
	s.Coordinates, s.Simplified, err = limits.EncodeCoordinates(shapes)
	switch {
	case err != nil:
		s.because("No coordinates are sent: %v.", err)
	case s.Simplified:
		s.because("The shapes go out as %d octets of coordinates, simplified outward.", len(s.Coordinates))
	default:
		s.because("The shapes go out as %d octets of coordinates.", len(s.Coordinates))
	}
}

func (c Coverage) noCell(w Warning, unknown []Geocode) error {
	var causes []string
	switch {
	case w.Area.IsEmpty():
	case c.Index == nil || c.Index.Len() == 0:
		causes = append(causes, "no cell of the network has a position")
	default:
		causes = append(causes, "its shapes lie outside all coverage")
	}
	if len(w.AreaFaults) > 0 {
		causes = append(causes, w.AreaFaults[0])
	}
	if len(unknown) > 0 {
		causes = append(causes, "the network's geocode table lacks "+listed(unknown))
	}
	if len(unknown) < len(w.Geocodes) {
		causes = append(causes, "the geocode table lists no cell for the geocodes that it has")
	}
	return fmt.Errorf("%w: %s", ErrNoCell, strings.Join(causes, "; "))
}

func union(a, b []int) []int {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func listed(codes []Geocode) string {
	const shown = 3
	var names []string
	for _, code := range codes[:min(len(codes), shown)] {
		names = append(names, quote(code.String()))
	}
	if len(codes) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(codes)-shown)
	}
	return strings.Join(names, ", ")
}
