package cellplan

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
)

const (
	defaultTAC = 1

	cellBits = 8 // of a macro eNB's cell identity
	maxCell  = 1<<cellBits - 1
	maxENB   = 1<<20 - 1
	maxECI   = 1<<28 - 1
)

func (r *reader) readRow(record sheet.Row) (row Row, err error) {
	at := func(c column) sheet.Field { return record.At(r.layout[c]) }
	row = Row{Line: record[0].Line, Name: strings.Clone(at(colName).Text), ENBName: strings.Clone(at(colENBName).Text), TAC: defaultTAC}
	for _, name := range []sheet.Field{at(colName), at(colENBName)} {
		if textfile.Printable(name.Text) != name.Text {
			return row, r.Errorf(name, "the name %q holds a line break or a control character; remove it", name.Text)
		}
	}
	row.PLMN, err = r.plmn(at(colPLMN), at(colMCC), at(colMNC))
	if err != nil {
		return row, err
	}
	if err := r.identify(&row, at(colENB), at(colCell), at(colECI)); err != nil {
		return row, err
	}
	if r.has(colTAC) {
		tac, err := r.number(at(colTAC), "the tracking area code", math.MaxUint16)
		if err != nil {
			return row, err
		}
		row.TAC = lte.TAC(tac)
	}
	if at(colEAI).Text != "" {
		eai, err := r.number(at(colEAI), "the emergency area id", uint32(lte.MaxEAI))
		if err != nil {
			return row, err
		}
		row.EAI = new(lte.EAI(eai))
	}
	row.At, err = r.position(at(colLat), at(colLon))
	if err != nil {
		return row, err
	}
	row.Population, err = r.population(at(colPopulation))
	if err != nil {
		return row, err
	}
	row.Radius, err = r.radius(at(colRadius))
	return row, err
}

// population rounds to whole UEs, since an estimate from a map often has a fraction.
func (r *reader) population(f sheet.Field) (*int, error) {
	if f.Text == "" {
		return nil, nil
	}
	whole, err := r.Int(f)
	n := float64(whole)
	if err != nil {
		n, err = r.Float(f)
	}
	if err == nil && (n < 0 || n > MaxPopulation) {
		err = r.Errorf(f, "the population is %s; it must be from 0 to %d", textfile.Excerpt(f.Text), MaxPopulation)
	}
	return new(int(math.Round(n))), err
}

func (r *reader) number(f sheet.Field, what string, limit uint32) (uint32, error) {
	if f.Text == "" {
		return 0, rangeError{error: r.Errorf(f, "%s is missing", what)}
	}
	n, err := r.Int(f)
	if err == nil && (n < 0 || n > int64(limit)) {
		unknown := n == math.MaxInt32 || n == math.MaxUint32 || n == math.MaxInt64
		err = rangeError{r.Errorf(f, "%s is %d; it must be from 0 to %d", what, n, limit), unknown}
	}
	return uint32(n), err
}

// identify sets the eNB and the cell's number. A cell column holds the whole
// 28-bit identity when no eNB is named, or when its value is too large for less.
func (r *reader) identify(row *Row, enb, cell, eci sheet.Field) error {
	if eci.Text == "" && (r.has(colCell) || !r.has(colECI)) {
		eci = sheet.Field{}
		if n, err := r.Int(cell); r.has(colCell) && (err != nil || n > maxCell || !r.has(colENB) && !r.has(colENBName)) {
			eci = cell
		}
	}
	if eci.Line > 0 {
		return r.identifyByECI(row, enb, eci)
	}
	if r.has(colENB) {
		id, err := r.number(enb, "the eNB id", maxENB)
		if err != nil {
			return err
		}
		row.ENB = lte.ENBID(id)
	} else {
		row.ENB = r.allocate(*row)
	}
	if r.has(colCell) {
		var err error
		row.Cell, err = r.number(cell, "the cell id", maxCell)
		return err
	}
	r.cellsOf[row.enbKey()]++
	row.Cell = r.cellsOf[row.enbKey()]
	if row.Cell > maxCell {
		return r.Errorf(enb, "eNB %d has more than %d cells", row.ENB, maxCell)
	}
	return nil
}

func (r *reader) identifyByECI(row *Row, enb, eci sheet.Field) error {
	identity, err := r.number(eci, "the cell identity", maxECI)
	if err != nil {
		return err
	}
	row.ENB, row.Cell = lte.ENBID(identity>>cellBits), identity&maxCell
	if enb.Text == "" {
		return nil
	}
	id, err := r.number(enb, "the eNB id", maxENB)
	if err == nil && lte.ENBID(id) != row.ENB {
		err = r.Errorf(eci, "cell identity %d belongs to eNB %d, not %d; give a cell id from 0 to %d, or 256 times the eNB id plus that", identity, row.ENB, id, maxCell)
	}
	return err
}

// allocate numbers eNBs by their names. A cell without one gets its own eNB.
func (r *reader) allocate(row Row) lte.ENBID {
	key := row.ENBName
	if key == "" {
		key = "\n" + strconv.Itoa(row.Line) // no trimmed name starts so
	}
	if r.allocated[key] == 0 {
		r.allocated[key] = lte.ENBID(len(r.allocated) + 1)
	}
	return r.allocated[key]
}

// plmn puts back the leading zeros that a spreadsheet drops.
func (r *reader) plmn(whole, mcc, mnc sheet.Field) (*lte.PLMN, error) {
	if text := strings.TrimPrefix(whole.Text, "'"); text != "" {
		mcc, mnc = whole, whole
		if i := strings.IndexAny(text, "-/_ "); i >= 0 {
			mcc.Text, mnc.Text = text[:i], strings.TrimLeft(text[i:], "-/_ ")
		} else {
			if len(text) == 3 || len(text) == 4 {
				text = "00" + text // the test MCC 001 is the only one with zeros to lose
			}
			plmn, err := lte.ParsePLMN(text)
			if err != nil {
				return nil, r.Errorf(whole, "%q is not a PLMN such as 001-01", whole.Text)
			}
			return &plmn, nil
		}
	} else if mcc.Text == "" && mnc.Text == "" {
		return nil, nil
	}
	country, err := r.number(mcc, "the MCC", 999)
	if err != nil {
		return nil, err
	}
	network, err := r.number(mnc, "the MNC", 999)
	if err != nil {
		return nil, err
	}
	written, _, _ := strings.Cut(strings.TrimPrefix(mnc.Text, "'"), ".")
	digits := max(2, min(3, len(written)))
	if digits == 2 && (written == "0" || !strings.HasPrefix(written, "0")) && hasLongMNCs(country) {
		digits = 3
		if r.firstPadded.Line == 0 {
			r.firstPadded = mnc
		}
	}
	plmn, err := lte.ParsePLMN(fmt.Sprintf("%03d-%0*d", country, digits, network))
	return &plmn, err
}

// hasLongMNCs knows the larger countries whose MNCs have three digits: Canada,
// the USA, Mexico, Jamaica, Honduras, Argentina and Colombia.
func hasLongMNCs(mcc uint32) bool {
	return mcc >= 310 && mcc <= 316 || slices.Contains([]uint32{302, 334, 338, 708, 722, 732}, mcc)
}

func (r *reader) position(lat, lon sheet.Field) (*geo.Point, error) {
	if lat.Text == "" && lon.Text == "" {
		return nil, nil
	}
	var p geo.Point
	var err error
	p.Lat, err = r.degrees(lat, "latitude", 'N', 'S')
	if err != nil {
		return nil, err
	}
	p.Lon, err = r.degrees(lon, "longitude", 'E', 'W')
	if err != nil {
		return nil, err
	}
	switch {
	case math.Abs(p.Lat) > 90:
		return nil, r.Errorf(lat, "latitude %v is not between -90 and 90; are latitude and longitude swapped, or is the decimal mark lost?", p.Lat)
	case math.Abs(p.Lon) > 180:
		return nil, r.Errorf(lon, "longitude %v is not between -180 and 180; is the decimal mark lost?", p.Lon)
	}
	return &p, nil
}

// degrees reads decimal degrees, also as "33.9° S".
func (r *reader) degrees(f sheet.Field, what string, plus, minus rune) (float64, error) {
	if f.Text == "" {
		return 0, r.Errorf(f, "the %s is missing", what)
	}
	number, sign := f, 1.0
	number.Text = strings.TrimFunc(f.Text, func(c rune) bool {
		if unicode.ToUpper(c) == minus {
			sign = -1
		}
		return c == '°' || c == ' ' || unicode.ToUpper(c) == plus || unicode.ToUpper(c) == minus
	})
	v, err := r.Small(number)
	if err != nil || sign < 0 && v < 0 {
		return 0, r.Errorf(f, "%q is not a %s in decimal degrees, such as -33.865", f.Text, what)
	}
	return sign * v, nil
}

// radius is in metres, unless the value or the heading says km.
func (r *reader) radius(f sheet.Field) (geo.Metres, error) {
	if f.Text == "" {
		return 0, nil
	}
	number, unit := f, 1.0
	if text, ok := strings.CutSuffix(strings.ToLower(f.Text), "km"); ok {
		number.Text, unit = strings.TrimSpace(text), 1000
	} else if text, ok := strings.CutSuffix(text, "m"); ok {
		number.Text = strings.TrimSpace(text)
	} else if r.Header != nil && inKilometres.MatchString(sheet.Key(r.Header[r.layout[colRadius]].Text)) {
		unit = 1000
	}
	v, err := r.Float(number)
	if err == nil && (v < 0 || math.IsInf(v*unit, 0)) {
		err = r.Errorf(f, "the radius is %s; it must be 0 or more metres", f.Text)
	}
	return geo.Metres(v * unit), err
}
