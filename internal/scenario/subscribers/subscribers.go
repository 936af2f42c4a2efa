// Package subscribers reads a CSV file of subscribers and their keys. Any value
// in it might be a key, so no message repeats one.
package subscribers

import (
	"errors"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas/security"
)

// The limits of a file.
const (
	MaxFileSize = 256 << 20
	MaxRows     = 1_000_000
)

var (
	imsiHeadings = []string{"imsi"}
	kHeadings    = []string{"k", "ki", "key"}
	headings     = []string{"imsi", "k", "ki", "key", "opc", "op", "sqn"}
)

// columns has -1 for a column that the file lacks.
type columns struct{ imsi, k, opc, op, sqn int }

// ReadFile is [Read] for a file.
func ReadFile(path string) (list []mme.Subscriber, notes []string, err error) {
	data, err := textfile.ReadFile(path, MaxFileSize)
	if err != nil {
		return nil, nil, err
	}
	return Read(path, data)
}

// Read returns the subscribers, and notes on what it assumed. Every error is a [*sheet.Error].
func Read(name string, data []byte) (list []mme.Subscriber, notes []string, err error) {
	t, err := sheet.Read(name, data, headings)
	if err != nil {
		return nil, nil, err
	}
	c, err := findColumns(t)
	if err != nil {
		return nil, nil, err
	}
	lines := map[lte.IMSI]int{}
	padded := false
	for _, row := range t.Rows() {
		at := row.At(c.imsi)
		if len(list) == MaxRows {
			return nil, nil, t.Errorf(at, "the file has more than %d subscribers, which is the limit", MaxRows)
		}
		s, err := readRow(t, c, row)
		if err != nil {
			return nil, nil, err
		}
		if whole := withLeadingZeros(s.IMSI); whole != s.IMSI {
			if !padded {
				t.Notef(at, "no country code begins with 1, so this IMSI and others like it are taken to have lost their leading zeros")
			}
			s.IMSI, padded = whole, true
		}
		if first, twice := lines[s.IMSI]; twice {
			return nil, nil, t.Errorf(at, "this IMSI is also on line %d; keep one of the rows", first)
		}
		lines[s.IMSI] = at.Line
		list = append(list, s)
	}
	if len(list) == 0 {
		return nil, nil, t.Errorf(t.Header[0], "the file has no subscribers")
	}
	return list, t.Notes, nil
}

func findColumns(t *sheet.Table) (c columns, err error) {
	var errs [5]error
	c.imsi, errs[0] = t.Column(imsiHeadings...)
	c.k, errs[1] = t.Column(kHeadings...)
	c.opc, errs[2] = t.Column("opc")
	c.op, errs[3] = t.Column("op")
	c.sqn, errs[4] = t.Column("sqn")
	if err := errors.Join(errs[:]...); err != nil {
		return c, err
	}
	if c.imsi < 0 || c.k < 0 || c.opc < 0 && c.op < 0 {
		return c, t.Errorf(sheet.Field{}, "the file needs a header with the columns imsi, k, and opc or op")
	}
	return c, nil
}

// digits takes away what people put between digits, or before them to keep a spreadsheet from making a number.
func digits(f sheet.Field) string {
	return strings.Join(strings.Fields(strings.Trim(f.Text, `'="`)), "")
}

func withLeadingZeros(imsi lte.IMSI) lte.IMSI {
	if imsi[0] == '1' && len(imsi) == 13 { // the test country, 001
		return "00" + imsi
	}
	return imsi
}

func readRow(t *sheet.Table, c columns, row sheet.Row) (s mme.Subscriber, err error) {
	s.IMSI, err = lte.ParseIMSI(strings.Clone(strings.TrimSuffix(digits(row.At(c.imsi)), ".0")))
	if err != nil {
		return s, t.Errorf(row.At(c.imsi), "an IMSI is 6 to 15 digits; in a spreadsheet, format the column as text")
	}
	s.K, err = readKey(t, row.At(c.k), "k")
	if err != nil {
		return s, err
	}
	op, opc := row.At(c.op), row.At(c.opc)
	switch {
	case op.Text != "" && opc.Text != "":
		err = t.Errorf(op, "this row has both op and opc; give one of them")
	case op.Text != "":
		s.OPc, err = readKey(t, op, "op")
		s.OPc = security.DeriveOPc(s.K, s.OPc)
	default:
		s.OPc, err = readKey(t, opc, "opc")
	}
	if err != nil {
		return s, err
	}
	s.SQN, err = readSQN(t, row.At(c.sqn))
	return s, err
}

func readKey(t *sheet.Table, f sheet.Field, name string) (security.Key, error) {
	key, err := security.ParseKey(strings.TrimPrefix(digits(f), "0x"))
	if err != nil {
		return key, t.Errorf(f, "%s: %v; in a spreadsheet, format the column as text", name, err)
	}
	return key, nil
}

// readSQN reads a number, or the six octets in hex.
func readSQN(t *sheet.Table, f sheet.Field) (security.SQN, error) {
	text := digits(f)
	if text == "" {
		return 0, nil
	}
	if octets, err := strconv.ParseUint(text, 16, 48); err == nil && len(text) == 12 {
		return security.SQN(octets), nil
	}
	n, err := t.Int(f)
	if err != nil || n < 0 || n > int64(security.MaxSQN) {
		return 0, t.Errorf(f, "sqn is a whole number of up to 48 bits, or 12 hex digits")
	}
	return security.SQN(n), nil
}
