package sheet

import (
	"iter"
	"slices"
	"strings"
)

// Len counts the rows of data: no titles, comments, empty rows or repeated headers.
func (t *Table) Len() int { return len(t.rows) }

// Row returns row i of the data. Its texts are parts of the whole file's, so clone those that are kept.
func (t *Table) Row(i int) Row { return t.ReadRow(i, nil) }

// ReadRow is [Table.Row], but reuses the memory of another row.
func (t *Table) ReadRow(i int, reuse Row) Row {
	s := newScanner(t.text, t.Delimiter, t.rows[i])
	return s.record(reuse[:0])
}

// Rows yields the data. Each row is valid until the next.
func (t *Table) Rows() iter.Seq2[int, Row] {
	return func(yield func(int, Row) bool) {
		var row Row
		for i := range t.rows {
			row = t.ReadRow(i, row)
			if !yield(i, row) {
				return
			}
		}
	}
}

// Find returns the index of the first row that matches, or -1.
func (t *Table) Find(matches func(Row) bool) int {
	for i, row := range t.Rows() {
		if matches(row) {
			return i
		}
	}
	return -1
}

// Keep drops the rows before from, and those from to on.
func (t *Table) Keep(from, to int) { t.rows = t.rows[from:to] }

// firstRows returns the rows among which the header is looked for.
func firstRows(text string, delimiter rune) []Row {
	var rows []Row
	s := newScanner(text, delimiter, place{line: 1})
	for len(rows) < headerSearch {
		row, _ := s.next(nil)
		if len(row) == 0 {
			break
		}
		rows = append(rows, slices.Clone(row))
	}
	return rows
}

// index finds the rows of data, which follow so many others, and the decimal mark.
// Only their places are kept, as a row's fields take many times the memory of its text.
func (t *Table) index(above int) error {
	var marks decimalMarks
	var row Row
	s := newScanner(t.text, t.Delimiter, place{line: 1})
	for n := 0; ; n++ {
		var start place
		row, start = s.next(row)
		switch {
		case s.unclosed.Line > 0:
			return t.Errorf(s.unclosed, `a quote is not closed where the value ends; close it, and write a quote inside a value as ""`)
		case s.surplus.Line > 0:
			return t.Errorf(s.surplus, "the row has more than %d values, which is the limit; are its line ends lost?", MaxColumns)
		case len(row) == 0:
			t.decimalMark = marks.agreed(t.Delimiter)
			return nil
		case n < above || slices.EqualFunc(row, t.Header, func(a, b Field) bool { return strings.EqualFold(a.Text, b.Text) }):
		case t.Header != nil && len(row) > len(t.Header):
			return t.Errorf(row[len(row)-1], "%d values, but the header has %d; put a value that holds %q in double quotes", len(row), len(t.Header), t.Delimiter)
		default:
			marks.see(row)
			t.rows = append(t.rows, start)
		}
	}
}
