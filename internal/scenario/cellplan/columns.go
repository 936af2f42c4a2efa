package cellplan

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

type column int

const (
	colName column = iota
	colENBName
	colENB
	colECI
	colCell
	colTAC
	colEAI
	colLat
	colLon
	colRadius
	colPLMN
	colMCC
	colMNC
	colRadio
	colSamples    // marks OpenCelliD's data
	colPopulation // has no heading of its own
	columnCount
)

// headings lists each column's names, the most exact first.
var headings = [columnCount][]string{
	colName:    {"cell name", "name", "label", "sector name"},
	colENBName: {"enb name", "enodeb name", "site name"},
	colENB:     {"enb id", "enodeb id", "enb", "enodeb", "site id", "site"},
	colECI:     {"eci", "cell identity", "eutran cell id", "long cid", "global cell id"},
	colCell:    {"local cell id", "cell id", "cid", "ci", "cell", "id", "sector id", "sector"},
	colTAC:     {"tac", "tracking area code", "tracking area", "area", "lac"},
	colEAI:     {"eai", "emergency area id", "emergency area"},
	colLat:     {"lat", "latitude", "lat deg"},
	colLon:     {"lon", "longitude", "lng", "long", "lon deg"},
	colRadius:  {"radius", "range", "radius m", "range m", "radius km", "range km", "cell radius", "coverage radius"},
	colPLMN:    {"plmn", "plmn id", "mcc mnc"},
	colMCC:     {"mcc"},
	colMNC:     {"mnc", "net"},
	colRadio:   {"radio", "rat", "technology", "tech"},
	colSamples: {"samples"},
}

// The units that the key of the radius's heading may end in, beside metres.
var (
	inKilometres = regexp.MustCompile(`(kms?|kilomet(re|er)s?)$`)
	inOtherUnit  = regexp.MustCompile(`(mi|miles?|nm|ft|feet|yds?|yards?)$`)
)

// layout holds the index of each column, or -1.
type layout [columnCount]int

func findLayout(t *sheet.Table) (l layout, err error) {
	if t.Header == nil {
		return openCelliDLayout(t)
	}
	for c, names := range headings {
		l[c], err = t.Column(names...)
		if err != nil {
			return l, err
		}
	}
	// "enb" and "cell" hold numbers in some plans and names in others.
	for _, pair := range [][2]column{{colENB, colENBName}, {colCell, colName}} {
		number, name := pair[0], pair[1]
		l[number] = -1
		for _, heading := range headings[number] {
			switch i, err := t.Column(heading); {
			case err != nil:
				return l, err
			case i < 0:
			case holdsNames(t, i) && (!strings.HasSuffix(heading, " id") || holdsWords(t, i)):
				if l[name] < 0 {
					l[name] = i
				}
			case l[number] < 0:
				l[number] = i
			}
		}
	}
	l.addQualified(t)
	for _, pair := range [][2]column{{colLat, colLon}, {colLon, colLat}, {colMCC, colMNC}, {colMNC, colMCC}} {
		if has, lacks := pair[0], pair[1]; l[has] >= 0 && l[lacks] < 0 {
			return l, t.Errorf(t.Header[l[has]], "there is a column %q but none for %s; add it", t.Header[l[has]].Text, headings[lacks][0])
		}
	}
	if radius := t.Header.At(l[colRadius]); inOtherUnit.MatchString(sheet.Key(radius.Text)) {
		return l, t.Errorf(radius, "%q: give the radius in metres or kilometres", radius.Text)
	}
	return l, nil
}

func (l *layout) findPopulation(t *sheet.Table, heading string) (err error) {
	if heading == "" {
		return nil
	}
	l[colPopulation], err = t.Column(heading)
	if err != nil || l[colPopulation] >= 0 {
		return err
	}
	hint := "the plan has no header"
	var names []string
	for _, f := range t.Header {
		names = append(names, f.Text)
	}
	if names != nil {
		hint = spelling.Hint(heading, slices.Values(names))
	}
	return t.Errorf(t.Header.At(0), "there is no column %s for the population; %s", textfile.Quote(heading), hint)
}

func holdsNames(t *sheet.Table, i int) bool {
	return t.Find(func(row sheet.Row) bool {
		_, err := t.Float(row.At(i))
		if err != nil {
			_, err = t.Int(row.At(i))
		}
		return err == nil
	}) < 0
}

// holdsWords tells ids such as LON001 or B2 from numbers in hexadecimal or in parts, such as 100-1.
func holdsWords(t *sheet.Table, i int) bool {
	notHex := func(row sheet.Row) bool { return strings.Trim(sheet.Key(row.At(i).Text), "0123456789abcdef") != "" }
	likeNumber := func(row sheet.Row) bool { return strings.IndexAny(row.At(i).Text, "0123456789") == 0 }
	return t.Find(likeNumber) < 0 || t.Find(notHex) >= 0
}

// openCelliDLayout is radio,mcc,net,area,cell,unit,lon,lat,range,samples,...
// OpenCelliD's per-country files have no header.
func openCelliDLayout(t *sheet.Table) (l layout, err error) {
	const maxTitles = 1000
	first := t.Find(func(row sheet.Row) bool { return len(row) >= 8 })
	if first < 0 || first > maxTitles || !slices.Contains([]string{"lte", "gsm", "umts", "cdma", "nr"}, sheet.Key(t.Row(first)[0].Text)) {
		return l, t.Errorf(t.Row(0)[0], "no header found; name the columns, as in name,enb,cell,tac,lat,lon,radius, or use OpenCelliD's: radio,mcc,net,area,cell,unit,lon,lat,range")
	}
	for i := range first {
		t.Notef(t.Row(i)[0], "passed over, as it stands above the data")
	}
	t.Keep(first, t.Len())
	for c := range l {
		l[c] = -1
	}
	l[colRadio], l[colMCC], l[colMNC], l[colTAC], l[colECI] = 0, 1, 2, 3, 4
	l[colLon], l[colLat], l[colRadius], l[colSamples] = 6, 7, 8, 9
	return l, nil
}

// unusedHeadings returns the header's columns that the plan does not read,
// other than OpenCelliD's own.
func unusedHeadings(t *sheet.Table, l layout) (unused []sheet.Field) {
	for i, f := range t.Header {
		routine := slices.Contains([]string{"", "unit", "changeable", "created", "updated", "averagesignal"}, sheet.Key(f.Text))
		if !routine && !slices.Contains(l[:], i) {
			unused = append(unused, f)
		}
	}
	return unused
}
