package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxColumns is the most values that a row may have. Spreadsheets have no more.
const MaxColumns = 16384

// place is where a row starts.
type place struct{ offset, line uint32 }

// scanner splits text into rows, as encoding/csv does with lazy quotes. Unlike
// that, it can start at any row, and spends no memory on trailing empty values.
type scanner struct {
	text      string
	delimiter byte
	offset    int
	line      int
	column    int

	// The first value that has swallowed others for want of a closing quote, and the first beyond MaxColumns.
	unclosed, surplus Field
}

func newScanner(text string, delimiter rune, from place) scanner {
	return scanner{text: text, delimiter: byte(delimiter), offset: int(from.offset), line: int(from.line), column: 1}
}

// next reads into row the next one that holds something, without its trailing
// empty fields. At the end of the text the row is empty.
func (s *scanner) next(row Row) (Row, place) {
	for s.offset < len(s.text) {
		start := place{uint32(s.offset), uint32(s.line)}
		row = s.record(row[:0])
		isComment := len(row) == 1 && (strings.HasPrefix(row[0].Text, "#") || strings.HasPrefix(row[0].Text, "```"))
		if len(row) > 0 && !isComment {
			return row, start
		}
	}
	return row[:0], place{}
}

func (s *scanner) record(row Row) Row {
	filled := 0
	for more := true; more; {
		f := s.field()
		switch {
		case len(row) < MaxColumns:
			row = append(row, f)
			if f.Text != "" {
				filled = len(row)
			}
		case f.Text != "" && s.surplus.Line == 0:
			s.surplus = f
		}
		more = s.offset < len(s.text) && s.text[s.offset] == s.delimiter
		s.advance(min(1, len(s.text)-s.offset))
	}
	return row[:filled]
}

// field reads up to the next delimiter or line end.
func (s *scanner) field() Field {
	rest := s.text[s.offset:]
	if s.delimiter != '\t' {
		rest = strings.TrimLeftFunc(rest, func(r rune) bool { return r != '\n' && unicode.IsSpace(r) })
		s.advance(len(s.text) - s.offset - len(rest))
	}
	f := Field{Line: s.line, Column: s.column}
	if !strings.HasPrefix(rest, `"`) {
		end := 0
		for !s.endsAt(rest, end) {
			end++
		}
		f.Text = cleanValue(rest[:end])
		s.advance(end)
		return f
	}
	end, stray := s.closingQuote(rest)
	value := rest[1:end]
	f.Text = cleanValue(strings.ReplaceAll(value, `""`, `"`))
	if stray && s.unclosed.Line == 0 && strings.ContainsAny(value, "\n"+string(rune(s.delimiter))) {
		s.unclosed = f
	}
	s.advance(min(end+1, len(rest)))
	return f
}

func (s *scanner) endsAt(text string, i int) bool {
	return i == len(text) || text[i] == s.delimiter || text[i] == '\n'
}

// closingQuote finds the quote that ends a value. Stray tells that there is none, or a lone one before it.
func (s *scanner) closingQuote(text string) (end int, stray bool) {
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case s.endsAt(text, i+1):
			return i, stray
		case text[i+1] == '"':
			i++
		default:
			stray = true
		}
	}
	return len(text), true
}

func (s *scanner) advance(n int) {
	for _, c := range []byte(s.text[s.offset : s.offset+n]) {
		if c == '\n' {
			s.line++
			s.column = 1
		} else if utf8.RuneStart(c) {
			s.column++
		}
	}
	s.offset += n
}

// cleanValue also unwraps ="001", with which exports protect leading zeros.
func cleanValue(s string) string {
	s = strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	if len(s) >= 3 && strings.HasPrefix(s, `="`) && strings.HasSuffix(s, `"`) {
		return s[2 : len(s)-1]
	}
	return s
}
