package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// longestNumber bounds the text that is taken apart as a number.
const longestNumber = 1000

// Float reads a number in any common locale: 1234.5, 1234,5, 1 234,5, 1,234.5,
// 1.2345E3. Whether "1,234" has a fraction follows from the file's other
// numbers; where they do not tell, it is an error.
func (t *Table) Float(f Field) (float64, error) { return t.float(f, t.decimalMark) }

// Small reads a number that is known to lie below 1,000, such as a latitude,
// so that its point or comma can only be the decimal mark.
func (t *Table) Small(f Field) (float64, error) { return t.float(f, onlyMark(tidy(f.Text))) }

// Int reads a whole number: as [Table.Float] does, or in hexadecimal after 0x.
func (t *Table) Int(f Field) (int64, error) {
	s := strings.ToLower(tidy(f.Text))
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return n, nil
	}
	if digits, ok := strings.CutPrefix(s, "0x"); ok {
		n, err := strconv.ParseUint(digits, 16, 63)
		if err != nil {
			return 0, t.Errorf(f, "%q is not a hexadecimal number", f.Text)
		}
		return int64(n), nil
	}
	mark := t.decimalMark
	if mayBeGrouped(s) && !strings.HasSuffix(s, "000") {
		mark = otherMark(onlyMark(s)) // only this reading is a whole number
	}
	v, err := t.float(f, mark)
	switch {
	case err != nil:
		return 0, err
	case roundedByExponent(s):
		return 0, t.Errorf(f, "%q has lost its last digits to scientific notation; format the column as a plain number and save it again", f.Text)
	case v != math.Trunc(v):
		return 0, t.Errorf(f, "%q is not a whole number", f.Text)
	case math.Abs(v) >= 1<<53:
		return 0, t.Errorf(f, "%q is too large", f.Text)
	}
	return int64(v), nil
}

// Bool reads true, yes or 1 and their opposites, also as German, French,
// Spanish, Italian and Dutch spreadsheets write them.
func (t *Table) Bool(f Field) (bool, error) {
	switch strings.ToLower(f.Text) {
	case "true", "yes", "y", "1", "1.0", "wahr", "vrai", "verdadero", "vero", "waar":
		return true, nil
	case "false", "no", "n", "0", "0.0", "falsch", "faux", "falso", "onwaar":
		return false, nil
	}
	return false, t.Errorf(f, "%q is neither true nor false", f.Text)
}

// float reads a number; mark settles a value that can be read in two ways.
func (t *Table) float(f Field, mark byte) (float64, error) {
	s := tidy(f.Text)
	switch {
	case s == "":
		return 0, t.Errorf(f, "a number is missing")
	case len(s) > longestNumber:
		return 0, t.Errorf(f, "%.20q... is too long for a number", f.Text)
	case !mayBeGrouped(s):
		mark = evidentMark(s)
	case mark == 0:
		return 0, t.Errorf(f, "%q may hold a fraction or thousands, and the file does not show which; write it without a thousands separator", f.Text)
	}
	if plain, ok := ungroup(s, mark); ok && strings.Trim(plain, "0123456789+-.eE") == "" {
		if v, err := strconv.ParseFloat(plain, 64); err == nil && !strings.ContainsAny(plain, "xX_") {
			return v, nil
		}
	}
	return 0, t.Errorf(f, "%q is not a number", f.Text)
}

// tidy drops the apostrophe that marks a cell as text, and gives the minus
// sign and the spaces that group digits one form each.
func tidy(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '−':
			return '-'
		case r == '\'' || r == '’' || unicode.IsSpace(r):
			return ' '
		}
		return r
	}, strings.TrimPrefix(width.Fold.String(s), "'"))
}

// ungroup removes thousands separators and makes the decimal mark a point.
func ungroup(s string, mark byte) (plain string, ok bool) {
	whole, fraction, _ := strings.Cut(s, string(rune(mark)))
	groups := strings.Split(strings.ReplaceAll(whole, string(rune(otherMark(mark))), " "), " ")
	for i, group := range groups {
		digits := len(strings.TrimLeft(group, "+-"))
		if len(groups) > 1 && (digits == 0 || digits > 3 || i > 0 && digits < 3) {
			return "", false
		}
	}
	plain = strings.Join(groups, "")
	if fraction != "" {
		plain += "." + fraction
	}
	return plain, true
}

func otherMark(mark byte) byte {
	if mark == ',' {
		return '.'
	}
	return ','
}

// onlyMark returns the mark of a number that has just one.
func onlyMark(s string) byte {
	if strings.Contains(s, ",") {
		return ','
	}
	return '.'
}

// mayBeGrouped reports whether s has the form of 1,234 or 12.345.
func mayBeGrouped(s string) bool {
	s = strings.TrimLeft(s, "+-")
	i := strings.IndexAny(s, ".,")
	return i >= 1 && i <= 3 && len(s) == i+4 && s[0] != '0' && allDigits(s[:i]) && allDigits(s[i+1:])
}

// evidentMark returns the decimal mark of a number with only one reading: the
// last mark, unless that one repeats and so groups digits.
func evidentMark(s string) byte {
	i := strings.LastIndexAny(s, ".,")
	switch {
	case i < 0:
		return '.'
	case strings.IndexByte(s, s[i]) < i:
		return otherMark(s[i])
	}
	return s[i]
}

// decimalMarks holds the marks that a file's unambiguous numbers have.
type decimalMarks struct{ point, comma bool }

func (m *decimalMarks) see(row Row) {
	for _, f := range row {
		isNew := !m.point && strings.Contains(f.Text, ".") || !m.comma && strings.Contains(f.Text, ",")
		repeats := strings.Count(f.Text, ".") > 1 || strings.Count(f.Text, ",") > 1 // and so shows the other mark
		if !isNew && !repeats || len(f.Text) > longestNumber || mayBeGrouped(tidy(f.Text)) {
			continue
		}
		s := tidy(f.Text)
		mark := evidentMark(s)
		if plain, ok := ungroup(s, mark); ok && allDigits(strings.Replace(strings.TrimLeft(plain, "+-"), ".", "", 1)) {
			m.point, m.comma = m.point || mark == '.', m.comma || mark == ','
		}
	}
}

// agreed returns the mark on which the numbers agree, or 0.
func (m *decimalMarks) agreed(delimiter rune) byte {
	switch {
	case m.comma && !m.point:
		return ','
	case !m.comma && (m.point || delimiter == ','):
		return '.'
	}
	return 0
}

// roundedByExponent reports whether s, like 1.23457e+07, has fewer digits than its value.
func roundedByExponent(s string) bool {
	mantissa, exponent, _ := strings.Cut(s, "e")
	power, _ := strconv.Atoi(exponent)
	decimals := 0
	if i := strings.LastIndexAny(mantissa, ".,"); i >= 0 {
		decimals = len(mantissa) - i - 1
	}
	return power > decimals
}

func allDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}
