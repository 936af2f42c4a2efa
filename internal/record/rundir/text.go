package rundir

import (
	"fmt"
	"regexp"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// textLine matches the start of a line of [AppendText].
var textLine = regexp.MustCompile(`^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} +\d+\.\d{3} s  `)

// AppendText appends e as one line of aligned text: the time of day in UTC,
// seconds since the start, the node (padded to nodeWidth), the event, SFN and
// subframe, and the other fields except hex.
func AppendText(b []byte, e *node.Event, nodeWidth int) []byte {
	b = e.Wall.UTC().AppendFormat(b, "2006-01-02 15:04:05.000")
	return AppendTextWithoutWall(b, e, nodeWidth)
}

// AppendTextWithoutWall is [AppendText] without the date and the time of day.
func AppendTextWithoutWall(b []byte, e *node.Event, nodeWidth int) []byte {
	name := textfile.Printable(string(e.Node))
	padding := max(0, nodeWidth-uniseg.StringWidth(name))
	b = fmt.Appendf(b, " %6d.%03d s  %s%*s  %-15s ", e.At/1000, e.At%1000, name, padding, "", textfile.Printable(string(e.Type)))
	if e.Type.IsRadio() && (e.Cell != "" || e.SFN != 0 || e.Subframe != 0) { // a log from elsewhere may not say where
		b = fmt.Appendf(b, "%4d.%d ", e.SFN, e.Subframe)
	} else {
		b = append(b, "       "...)
	}
	for field, value := range e.Values() {
		switch {
		case field == "hex", field == "sfn", field == "subframe", field == "cell" && e.Cell == "":
		case field == "serial":
			b = fmt.Appendf(b, " serial=0x%04X", uint16(e.Serial))
		default:
			b = append(append(append(append(b, ' '), field...), '='), unquoteWord(value)...)
		}
	}
	for b[len(b)-1] == ' ' {
		b = b[:len(b)-1]
	}
	return append(b, '\n')
}

// unquoteWord drops the quotes of a JSON string that is one plain word.
func unquoteWord(value []byte) []byte {
	if len(value) < 3 || value[0] != '"' {
		return value
	}
	word := value[1 : len(value)-1]
	for _, c := range word {
		if c <= ' ' || c == '\\' || c == '=' || c > '~' {
			return value
		}
	}
	return word
}
