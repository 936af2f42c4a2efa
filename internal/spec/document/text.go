package document

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// readText reads a paragraph a line. A heading starts with # signs, or, in a
// text that has no such line, with its clause number. Indentation gives the
// level of a list, and a row of a table has its cells between | signs.
func readText(b *builder, data []byte) error {
	if len(data) > 2*MaxTextSize { // UTF-16 takes twice the room
		return errLongText
	}
	text, err := textfile.Decode(data)
	if errors.Is(err, textfile.ErrLegacy) && textfile.LooksWestern(data) {
		text, err = textfile.DecodeLenient(data)
	}
	if err != nil {
		return fmt.Errorf("neither a Word file nor text: %w", err)
	}
	marked := hasMarkedHeadings(text)
	for line := range strings.Lines(text) {
		if len(line) > MaxParagraphSize {
			return errLongParagraph
		}
		if err := readLine(b, line, marked); err != nil {
			return err
		}
	}
	return nil
}

func readLine(b *builder, line string, marked bool) error {
	text := Tidy(line)
	if depth := headingSigns(line); depth > 0 {
		return b.heading(depth, strings.TrimLeft(text, "# "))
	}
	switch {
	case !marked && isNumberedHeading(line):
		return b.heading(1, text)
	case strings.HasPrefix(text, "|"):
		cells := strings.SplitN(strings.TrimSuffix(text[1:], "|"), "|", maxCells)
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		return b.row(cells)
	case !marked && strings.Count(strings.TrimSpace(line), "\t") > 2: // as Word saves a row
		cells := strings.SplitN(line, "\t", maxCells)
		for i := range cells {
			cells[i] = Tidy(cells[i])
		}
		return b.row(cells)
	}
	return b.paragraph(indentation(line), text)
}

func hasMarkedHeadings(text string) bool {
	for line := range strings.Lines(text) {
		if headingSigns(line) > 0 {
			return true
		}
	}
	return false
}

// headingSigns counts the # signs of a heading. "#22" is a cause, not a heading.
func headingSigns(line string) int {
	rest := strings.TrimLeft(line, "#")
	if strings.TrimLeft(rest, " \t\u00a0") == rest {
		return 0
	}
	return len(line) - len(rest)
}

// isNumberedHeading tells "5.4.2 Authentication" from a sentence, and from its
// entry in the table of contents, which ends with a tab and a page number.
func isNumberedHeading(line string) bool {
	line = strings.TrimRight(line, " \n")
	words := strings.Fields(line)
	if len(words) < 2 || len(words) > 30 || indentation(line) > 0 || !clauseNumberPattern.MatchString(words[0]) {
		return false
	}
	if strings.HasSuffix(strings.TrimRight(line, "0123456789"), "\t") || strings.ContainsAny(line[len(line)-1:], ".;:,") {
		return false
	}
	return strings.ContainsFunc(words[1], unicode.IsUpper)
}

// indentation counts a tab, or up to four spaces, as one level.
func indentation(line string) int {
	blank := line[:len(line)-len(strings.TrimLeft(line, " \t\u00a0"))]
	spaces := strings.Count(blank, " ")
	tabs := strings.Count(blank, "\t")
	if tabs == 0 { // a web page indents with no-break spaces
		spaces += strings.Count(blank, "\u00a0")
	}
	return tabs + (spaces+3)/4
}
