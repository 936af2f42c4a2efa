// Package terminal tells people at a terminal how a run went: a timeline, the
// verdicts and a progress bar. Users' text cannot steer the terminal.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/pwslab/pwslab/internal/text/textfile"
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

type tone string

const (
	plain tone = ""
	bold  tone = "1"
	dim   tone = "2"
	bad   tone = "31"
	good  tone = "32"
	warn  tone = "33"
)

func (s Style) paint(t tone, text string) string {
	if !s.colour || t == plain || text == "" {
		return text
	}
	return "\x1b[" + string(t) + "m" + text + "\x1b[0m"
}

// Good marks a success.
func (s Style) Good(text string) string { return s.paint(good, text) }

// Bad marks a failure.
func (s Style) Bad(text string) string { return s.paint(bad, text) }

// Dim marks what matters less.
func (s Style) Dim(text string) string { return s.paint(dim, text) }

// Bold marks a heading.
func (s Style) Bold(text string) string { return s.paint(bold, text) }

// safe is the way of all users' text to the terminal.
func safe[T ~string](s T) string { return textfile.Printable(string(s)) }

func pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-uniseg.StringWidth(s)))
}

// seconds writes milliseconds as "1.280 s".
func seconds[T ~int64](ms T) string { return fmt.Sprintf("%d.%03d s", ms/1000, ms%1000) }

// number writes 1020000 as "1,020,000".
func number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && n > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// count writes "1 cell" or "3 cells".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}

// some lists the first few of total names.
func some[T ~string](names []T, total int) string {
	var shown []string
	for _, name := range names[:min(len(names), 4)] {
		shown = append(shown, safe(name))
	}
	s := strings.Join(shown, ", ")
	if total > len(shown) && len(shown) > 0 {
		s += " and " + number(total-len(shown)) + " more"
	}
	return s
}

// wrap breaks text into lines of about width columns, where Unicode allows.
func wrap(text string, width int) (lines []string) {
	line, state := "", -1
	for text != "" {
		var word string
		word, text, _, state = uniseg.FirstLineSegmentInString(text, state)
		if line != "" && uniseg.StringWidth(line+word) > width+1 {
			lines, line = append(lines, strings.TrimRight(line, " ")), ""
		}
		line += word
	}
	return append(lines, line)
}
