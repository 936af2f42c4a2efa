// Package sheet reads CSV as spreadsheets save it: in any Unicode encoding or
// Windows-1252, with commas, semicolons, tabs or bars, with a "sep=" line,
// title rows and empty rows, and with numbers in the user's locale.
package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// headerSearch is how many rows are searched for the header and the delimiter.
const headerSearch = 30

// Field is one value, trimmed, and the place where it starts.
type Field struct {
	Text         string
	Line, Column int // from 1; the column counts characters
}

// Row is one record. It has at least one field.
type Row []Field

// At returns field i. Past the row's end, and for the -1 that [Table.Column]
// gives for a missing column, it returns an empty field on the row's line.
func (r Row) At(i int) Field {
	switch {
	case i < 0:
		return Field{Line: r[0].Line, Column: 1}
	case i >= len(r):
		last := r[len(r)-1]
		return Field{Line: last.Line, Column: last.Column + utf8.RuneCountInString(last.Text)}
	}
	return r[i]
}

// Table is a file's content.
type Table struct {
	Name      string
	Delimiter rune
	// Header is nil when the file has none.
	Header Row
	// Notes tells the user what was assumed or passed over, each as "file:line: ...".
	Notes []string

	text        string
	rows        []place
	decimalMark byte // '.', ',', or 0 when the file does not show which
}

// Error is a fault at a place in a file.
type Error struct {
	File         string
	Line, Column int
	Err          error
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d:%d: %v", e.File, e.Line, e.Column, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an [*Error] at a field.
func (t *Table) Errorf(at Field, format string, args ...any) error {
	return &Error{File: t.Name, Line: max(at.Line, 1), Column: max(at.Column, 1), Err: fmt.Errorf(format, args...)}
}

// Notef adds a note about a field's line.
func (t *Table) Notef(at Field, format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf("%s:%d: %s", t.Name, at.Line, fmt.Sprintf(format, args...)))
}

// Key reduces a heading to its letters and digits in lower case, so that
// "Cell ID", "cell_id" and "CellId" are one.
func Key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, width.Fold.String(heading))
}

// Read parses a file of at most 1 GiB; name is for messages. The header is the first of the
// early rows that has the most of the given headings, and at least two.
// Every error is an [*Error].
func Read(name string, data []byte, headings []string) (*Table, error) {
	t := &Table{Name: name}
	text, err := t.decode(data)
	if err != nil {
		return nil, err
	}
	known := make(map[string]bool, len(headings))
	for _, h := range headings {
		known[Key(h)] = true
	}
	text, t.Delimiter = cutSepLine(text)
	if t.Delimiter == 0 {
		t.Delimiter = detectDelimiter(text, known)
	}
	t.text = text
	first := firstRows(text, t.Delimiter)
	at, _ := findHeader(first, known)
	if at >= 0 {
		t.Header = first[at]
		for _, title := range first[:at] {
			t.Notef(title[0], "passed over, as it stands above the header")
		}
	}
	if err := t.index(at + 1); err != nil {
		return nil, err
	}
	return t, nil
}

// Column returns the index of the column that has the first of these headings
// that the file uses, or -1. A heading that stands twice is an error.
func (t *Table) Column(headings ...string) (int, error) {
	for _, heading := range headings {
		match := func(f Field) bool { return hasKey(f.Text, func(key string) bool { return key == Key(heading) }) }
		i := slices.IndexFunc(t.Header, match)
		if i < 0 {
			continue
		}
		if j := slices.IndexFunc(t.Header[i+1:], match); j >= 0 {
			twin := t.Header[i+1+j]
			return -1, t.Errorf(twin, "column %q stands twice; rename or remove one", twin.Text)
		}
		return i, nil
	}
	return -1, nil
}

// hasKey tries a heading whole, then without a unit in brackets.
func hasKey(heading string, is func(key string) bool) bool {
	i := strings.IndexAny(heading, "([")
	return is(Key(heading)) || i > 0 && is(Key(heading[:i]))
}

func (t *Table) decode(data []byte) (string, error) {
	text, err := textfile.Decode(data)
	bad, ok := errors.AsType[*textfile.EncodingError](err)
	if ok && errors.Is(err, textfile.ErrLegacy) && textfile.LooksWestern(data) {
		t.Notef(Field{Line: bad.Line}, "not UTF-8, so read as Windows-1252; if names look wrong, save the file as CSV UTF-8")
		text, err = textfile.DecodeLenient(data)
		bad, ok = errors.AsType[*textfile.EncodingError](err)
	}
	if ok {
		return "", &Error{File: t.Name, Line: bad.Line, Column: bad.Column, Err: bad.Err}
	}
	return text, err
}

// cutSepLine blanks Excel's "sep=;" line, so that line numbers stay true.
func cutSepLine(text string) (rest string, delimiter rune) {
	line, _, _ := strings.Cut(text, "\n")
	hint := strings.ToLower(strings.TrimPrefix(line, `"`))
	if len(hint) < 5 || !strings.HasPrefix(hint, "sep=") || !strings.ContainsRune(",;\t|:", rune(hint[4])) {
		return text, 0
	}
	return text[len(line):], rune(hint[4])
}

// detectDelimiter prefers the delimiter that reveals a header, then the one
// that gives the most fields. The comma is last, as it may be a decimal mark.
func detectDelimiter(text string, known map[string]bool) rune {
	best, bestHeadings, bestFields := ',', 0, 0
	for _, delimiter := range "\t;|," {
		rows := firstRows(text, delimiter)
		_, headings := findHeader(rows, known)
		fields := 0
		for _, row := range rows {
			fields += len(row) - 1
		}
		if headings > bestHeadings || headings == bestHeadings && fields > bestFields {
			best = delimiter
			bestHeadings = headings
			bestFields = fields
		}
	}
	return best
}

func findHeader(rows []Row, known map[string]bool) (at, headings int) {
	at = -1
	for i, row := range rows {
		n := 0
		for _, f := range row {
			if hasKey(f.Text, func(key string) bool { return known[key] }) {
				n++
			}
		}
		if n >= 2 && n > headings {
			at = i
			headings = n
		}
	}
	return at, headings
}
