package cellplan

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
)

// coreWords are what is left of a longer heading, such as nominal_radius_m, without its qualifiers.
var coreWords = map[string]column{
	"radius": colRadius, "range": colRadius, "reach": colRadius,
	"lat": colLat, "latitude": colLat,
	"lon": colLon, "long": colLon, "lng": colLon, "longitude": colLon,
	"tac": colTAC, "eci": colECI,
}

// qualifiers are the words that do not change what a column holds.
var qualifiers = strings.Fields(`cell site sector antenna tower enb enodeb lte serving service coverage nominal planned
	predicted estimated est approx approximate typical effective average avg mean max maximum
	in of m km metre metres meter meters kilometre kilometres kilometer kilometers
	gps geo position pos location loc centre center wgs 84 dd dec decimal deg degree degrees id code`)

var headingWord = regexp.MustCompile(`[A-Z]+[a-z]*|[a-z]+|[0-9]+|\pL+`)

// meaningOf returns the column that a heading names among qualifiers.
func meaningOf(heading string) (column, bool) {
	words := slices.DeleteFunc(headingWord.FindAllString(heading, -1), func(word string) bool {
		return slices.Contains(qualifiers, strings.ToLower(word))
	})
	c, ok := coreWords[strings.ToLower(strings.Join(words, " "))]
	return c, ok
}

// addQualified fills gaps in the layout from longer headings, where just one fits.
func (l *layout) addQualified(t *sheet.Table) {
	var found [columnCount][]int
	for i, f := range t.Header {
		if c, ok := meaningOf(f.Text); ok && l[c] < 0 && !slices.Contains(l[:], i) {
			found[c] = append(found[c], i)
		}
	}
	has := func(c column) bool { return l[c] >= 0 || len(found[c]) == 1 }
	if !has(colLat) || !has(colLon) {
		found[colLat], found[colLon] = nil, nil
	}
	for c, candidates := range found {
		if len(candidates) == 1 {
			l[c] = candidates[0]
			t.Notef(t.Header[l[c]], "%q is read as the column %s", t.Header[l[c]].Text, headings[c][0])
		}
	}
}
