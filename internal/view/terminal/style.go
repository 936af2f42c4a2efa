// Package terminal tells people at a terminal how a run went: a timeline, the
// verdicts and a progress bar. Users' text cannot steer the terminal.
package terminal

import (
	"io"
	"os"
	"strings"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/pwslab/pwslab/internal/view/wording"
)

// IsTTY reports whether w is a terminal that can move its cursor.
func IsTTY(w io.Writer) bool {
	f, ok := w.(interface{ Fd() uintptr })
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// Style colours text, or leaves it plain. The zero value is plain.
type Style struct{ colour bool }

// StyleOf returns a style that colours only on a terminal, and never under NO_COLOR.
func StyleOf(w io.Writer) Style { return Style{IsTTY(w) && os.Getenv("NO_COLOR") == ""} }

// sgr is the parameter of an escape sequence that selects a colour or a weight.
type sgr string

const (
	plain sgr = ""
	bold  sgr = "1"
	dim   sgr = "2"
	bad   sgr = "31"
	good  sgr = "32"
	warn  sgr = "33"
)

var sgrOfTone = map[wording.Tone]sgr{wording.Strong: bold, wording.Good: good, wording.Warn: warn, wording.Bad: bad}

func (s Style) paint(code sgr, text string) string {
	if !s.colour || code == plain || text == "" {
		return text
	}
	return "\x1b[" + string(code) + "m" + text + "\x1b[0m"
}

// Good marks a success.
func (s Style) Good(text string) string { return s.paint(good, text) }

// Bad marks a failure.
func (s Style) Bad(text string) string { return s.paint(bad, text) }

// Dim marks what matters less.
func (s Style) Dim(text string) string { return s.paint(dim, text) }

// Bold marks a heading.
func (s Style) Bold(text string) string { return s.paint(bold, text) }

func pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-uniseg.StringWidth(s)))
}

// wrap breaks text into lines of about width columns, where Unicode allows.
func wrap(text string, width int) (lines []string) {
	line := ""
	state := -1
	for text != "" {
		var word string
		word, text, _, state = uniseg.FirstLineSegmentInString(text, state)
		if line != "" && uniseg.StringWidth(line+word) > width+1 {
			lines = append(lines, strings.TrimRight(line, " "))
			line = ""
		}
		line += word
	}
	return append(lines, line)
}
