// Package cellplan reads a list of LTE cells from CSV, in OpenCelliD's columns
// or plainly named ones.
package cellplan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
)

// MaxSize is the most bytes that a caller should read for a plan.
const MaxSize = 256 << 20

// MaxPopulation is the most UEs of one cell.
const MaxPopulation = 1_000_000

// Row is one cell of a macro eNB.
type Row struct {
	Line int
	// Name and ENBName are the plan's, or else like "enb-7-cell-2" and "enb-7".
	// No two cells share a name. The cells of one eNB share its name, and no
	// other eNB has it.
	Name, ENBName string
	// PLMN is nil when the plan leaves it to the network.
	PLMN *lte.PLMN
	ENB  lte.ENBID
	// Cell is the number within the eNB, 0 to 255.
	Cell uint32
	TAC  lte.TAC
	// EAI and At are nil where the plan gives none.
	EAI *lte.EAI
	At  *geo.Point
	// Radius is 0 where the plan gives none.
	Radius geo.Metres
	// Population is the number of UEs. It is nil where the plan gives none, or none was asked for.
	Population *int
}

// Read returns a plan's cells, at least one, in the file's order. The notes are
// for the user: they count the rows that are not LTE, and tell whatever else was
// passed over or assumed. An error is a [*sheet.Error], at file:line:column.
func Read(name string, data []byte) (rows []Row, notes []string, err error) {
	return ReadWithPopulation(name, data, "")
}

// ReadWithPopulation is [Read], and takes each cell's population from the column with that heading, unless it is empty.
func ReadWithPopulation(name string, data []byte, heading string) (rows []Row, notes []string, err error) {
	t, err := sheet.Read(name, data, slices.Concat(headings[:]...))
	if err != nil {
		return nil, nil, err
	}
	if n := t.Len(); n > 0 && slices.Contains([]string{"total", "totals", "grandtotal", "sum"}, sheet.Key(t.Row(n - 1)[0].Text)) {
		t.Notef(t.Row(n - 1)[0], "passed over, as it is a row of totals")
		t.Keep(0, n-1)
	}
	if t.Len() == 0 {
		return nil, nil, t.Errorf(sheet.Field{}, "the plan has no cells")
	}
	r := reader{Table: t, others: map[string]int{}, allocated: map[string]lte.ENBID{}, cellsOf: map[enbKey]uint32{}}
	r.layout, err = findLayout(t)
	if err != nil {
		return nil, nil, err
	}
	if err := r.layout.findPopulation(t, heading); err != nil {
		return nil, nil, err
	}
	rows, err = r.readAll()
	if err != nil {
		return nil, nil, err
	}
	if len(rows) == 0 {
		return nil, nil, t.Errorf(t.Row(0)[0], "the plan has no LTE cells, only %s", r.otherRadios())
	}
	if err := r.nameAll(rows); err != nil {
		return nil, nil, err
	}
	r.addNotes()
	return rows, t.Notes, nil
}

type enbKey struct {
	plmn lte.PLMN
	id   lte.ENBID
}

func (r Row) enbKey() enbKey {
	if r.PLMN == nil {
		return enbKey{id: r.ENB}
	}
	return enbKey{*r.PLMN, r.ENB}
}

type reader struct {
	*sheet.Table
	layout layout

	others    map[string]int       // rows per radio other than LTE
	allocated map[string]lte.ENBID // for eNBs that have only a name
	cellsOf   map[enbKey]uint32    // for cells that have no number
	// The first row of each kind that gets a note.
	firstOther, firstRepeat, firstPadded sheet.Field
	repeats, junk                        int
	firstJunk                            error
}

func (r *reader) has(c column) bool { return r.layout[c] >= 0 }

func (r *reader) readAll() ([]Row, error) {
	type cellKey struct {
		enb  enbKey
		cell uint32
	}
	var rows []Row
	places := map[cellKey]int{}
	for _, record := range r.Rows() {
		if radio := record.At(r.layout[colRadio]); !isLTE(radio.Text) {
			if len(r.others) == 0 {
				r.firstOther = radio
			}
			r.others[strings.ToUpper(radio.Text)]++
			continue
		}
		row, err := r.readRow(record)
		if r.isJunk(err) {
			r.junk++
			r.firstJunk = cmp.Or(r.firstJunk, err)
			continue
		}
		if err != nil {
			return nil, err
		}
		key := cellKey{row.enbKey(), row.Cell}
		switch first, twice := places[key]; {
		case !twice:
			places[key] = len(rows)
			rows = append(rows, row)
		case row.Name == rows[first].Name || r.has(colSamples):
			// OpenCelliD lists a cell once for each area in which it was seen. Two names, though, mean two cells.
			r.repeats++
			if r.repeats == 1 {
				r.firstRepeat = record[0]
			}
		default:
			return nil, r.Errorf(record[0], "cell %d of eNB %d is already on line %d; give each cell one row", row.Cell, row.ENB, rows[first].Line)
		}
	}
	if r.junk > len(rows)+r.repeats {
		return nil, r.firstJunk // it is the column that is wrong
	}
	return rows, nil
}

// rangeError reports a number that is missing or beyond what LTE allows.
type rangeError struct {
	error
	unknown bool // it is a value with which handsets say that they do not know
}

func (e rangeError) Unwrap() error { return e.error }

// isJunk reports whether an error is of the kind that handsets' reports bring into a plan.
func (r *reader) isJunk(err error) bool {
	wrong, ok := errors.AsType[rangeError](err)
	reported := r.has(colSamples) || r.has(colMCC) && !r.has(colENB) && !r.has(colName)
	return ok && (wrong.unknown || reported)
}

func isLTE(radio string) bool {
	key := sheet.Key(radio)
	return key == "" || key == "4g" || strings.Contains(key, "lte") || strings.HasPrefix(key, "eutra")
}

func (r *reader) otherRadios() string {
	var counts []string
	for _, radio := range slices.Sorted(maps.Keys(r.others)) {
		counts = append(counts, fmt.Sprintf("%d %q", r.others[radio], radio))
	}
	return strings.Join(counts, ", ")
}

// nameAll fills in missing names, and checks those that the plan gives.
func (r *reader) nameAll(rows []Row) error {
	severalPLMNs := slices.ContainsFunc(rows, func(row Row) bool { return row.enbKey().plmn != rows[0].enbKey().plmn })
	enbNames, enbOwners, cellLines := map[enbKey]string{}, map[string]*Row{}, make(map[string]int, len(rows))
	for _, row := range rows {
		key := row.enbKey()
		if name := enbNames[key]; name == "" {
			enbNames[key] = row.ENBName
		} else if row.ENBName != "" && row.ENBName != name {
			return r.errorOnLine(row.Line, colENBName, "eNB %d is called %q here and %q above; use one name", row.ENB, row.ENBName, name)
		}
	}
	local := r.namesAreLocal(rows)
	for i := range rows {
		row := &rows[i]
		row.ENBName = enbNames[row.enbKey()]
		switch {
		case row.ENBName != "":
		case severalPLMNs && row.PLMN != nil:
			row.ENBName = fmt.Sprintf("enb-%s-%d", row.PLMN, row.ENB)
		default:
			row.ENBName = fmt.Sprintf("enb-%d", row.ENB)
		}
		if owner, ok := enbOwners[row.ENBName]; !ok {
			enbOwners[row.ENBName] = row
		} else if owner.enbKey() != row.enbKey() {
			return r.errorOnLine(row.Line, colENBName, "%q is already the name of another eNB, on line %d", row.ENBName, owner.Line)
		}
		if row.Name == "" {
			row.Name = fmt.Sprintf("%s-cell-%d", row.ENBName, row.Cell)
		} else if local {
			row.Name = row.ENBName + "-" + row.Name
		}
		if line, ok := cellLines[row.Name]; ok {
			return r.errorOnLine(row.Line, colName, "%q is already the name of the cell on line %d", row.Name, line)
		}
		cellLines[row.Name] = row.Line
	}
	return nil
}

// namesAreLocal reports whether the cells' names stand for their numbers and recur at other eNBs, as sectors A, B and C do.
func (r *reader) namesAreLocal(rows []Row) bool {
	if r.has(colCell) || r.has(colECI) || !r.has(colENB) && !r.has(colENBName) {
		return false
	}
	if i, _ := r.Column(headings[colName]...); i >= 0 {
		return false
	}
	return slices.ContainsFunc(rows, func(row Row) bool { return row.Name == rows[0].Name && row.enbKey() != rows[0].enbKey() })
}

func (r *reader) errorOnLine(line int, c column, format string, args ...any) error {
	i := r.Find(func(record sheet.Row) bool { return record[0].Line == line })
	return r.Errorf(r.Row(i).At(r.layout[c]), format, args...)
}

func (r *reader) addNotes() {
	top := r.Row(0)[0]
	if r.Header != nil {
		top = r.Header[0]
	}
	var unused []string
	for _, f := range unusedHeadings(r.Table, r.layout) {
		unused = append(unused, f.Text)
	}
	if unused != nil {
		r.Notef(top, "columns not used: %q", unused)
	}
	if !r.has(colTAC) {
		r.Notef(top, "there is no tac column, so all cells are in tracking area %d", defaultTAC)
	}
	if len(r.allocated) > 0 {
		r.Notef(top, "there are no eNB ids, so the eNBs are numbered from 1")
	}
	if len(r.cellsOf) > 0 {
		r.Notef(top, "there are no cell ids, so each eNB's cells are numbered from 1")
	}
	if len(r.others) > 0 {
		r.Notef(r.firstOther, "rows left out, as they are not LTE: %s", r.otherRadios())
	}
	if r.repeats > 0 {
		r.Notef(r.firstRepeat, "rows left out, as they repeat an earlier cell: %d", r.repeats)
	}
	if first, ok := errors.AsType[*sheet.Error](r.firstJunk); ok {
		r.Notef(sheet.Field{Line: first.Line}, "rows left out, as they cannot be LTE cells: %d; in this one, %v", r.junk, first.Err)
	}
	if r.firstPadded.Line > 0 {
		r.Notef(r.firstPadded, "MNCs such as %q are read as three digits, as that country's are", r.firstPadded.Text)
	}
}
