package textfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable returns s as one line that cannot steer a terminal: control
// characters, line breaks, bidirectional overrides and invalid bytes become
// escapes such as \n, \x1b and \u202e. All scripts and emoji stay as they are.
func Printable(s string) string {
	if isPlainASCII(s) || utf8.ValidString(s) && !strings.ContainsFunc(s, steers) {
		return s
	}
	var b strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\r':
			b.WriteString(`\r`)
		case r == '\t':
			b.WriteString(`\t`)
		case size == 1 && (r == utf8.RuneError || steers(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case steers(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

func isPlainASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// steers leaves out the joiners and direction marks, which Persian, Hebrew and
// emoji need and which cannot reorder a line.
func steers(r rune) bool {
	return unicode.IsControl(r) ||
		r >= 0x2028 && r <= 0x202E || // line separators, embeddings, overrides
		r >= 0x2066 && r <= 0x2069 || // isolates
		r == 0xFEFF
}
