package rundir

import (
	"regexp"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// textLine matches the start of a line of [AppendText].
var textLine = regexp.MustCompile(`^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} +\d+\.\d{3} s  `)

// typeWidth is that of the column of event types.
const typeWidth = 15

// AppendText appends e as one line of aligned text: the time of day in UTC,
// seconds since the start, the node (padded to nodeWidth), the event, SFN and
// subframe, and the other fields except hex.
func AppendText(b []byte, e *node.Event, nodeWidth int) []byte {
	// Package time is much faster with RFC 3339 than with any other layout.
	b = e.Wall.UTC().AppendFormat(b, time.RFC3339)
	b[len(b)-len("T15:04:05Z")] = ' '
	b[len(b)-len("Z")] = '.'
	b = appendPadded(b, int64(e.Wall.Nanosecond())/int64(time.Millisecond), 3, '0')
	return AppendTextWithoutWall(b, e, nodeWidth)
}

// AppendTextWithoutWall is [AppendText] without the date and the time of day.
func AppendTextWithoutWall(b []byte, e *node.Event, nodeWidth int) []byte {
	name := textfile.Printable(string(e.Node))
	b = appendPadded(append(b, ' '), int64(e.At/1000), 6, ' ')
	b = appendPadded(append(b, '.'), int64(e.At%1000), 3, '0')
	b = append(append(b, " s  "...), name...)
	if nodeWidth > 0 {
		b = appendSpaces(b, nodeWidth-uniseg.StringWidth(name))
	}
	typ := textfile.Printable(string(e.Type))
	b = append(append(b, "  "...), typ...)
	b = appendSpaces(b, max(0, typeWidth-utf8.RuneCountInString(typ))+1)
	if e.Type.IsRadio() && (e.Cell != "" || e.SFN != 0 || e.Subframe != 0) { // a log from elsewhere may not say where
		b = appendPadded(b, int64(e.SFN), 4, ' ')
		b = strconv.AppendInt(append(b, '.'), int64(e.Subframe), 10)
		b = append(b, ' ')
	} else {
		b = append(b, "       "...)
	}
	shown := *e
	shown.Bytes = nil // which saves turning them into hex
	for field, value := range shown.Values() {
		switch {
		case field == "hex", field == "sfn", field == "subframe", field == "cell" && e.Cell == "":
		case field == "serial":
			const digits = "0123456789ABCDEF"
			b = append(b, " serial=0x"...)
			b = append(b, digits[e.Serial>>12], digits[e.Serial>>8&15], digits[e.Serial>>4&15], digits[e.Serial&15])
		default:
			b = append(append(append(append(b, ' '), field...), '='), unquoteWord(value)...)
		}
	}
	for b[len(b)-1] == ' ' {
		b = b[:len(b)-1]
	}
	return append(b, '\n')
}

// appendPadded appends a number, filled on the left to a width.
func appendPadded(b []byte, n int64, width int, fill byte) []byte {
	var room [20]byte
	digits := strconv.AppendInt(room[:0], n, 10)
	for range width - len(digits) {
		b = append(b, fill)
	}
	return append(b, digits...)
}

func appendSpaces(b []byte, n int) []byte {
	for range n {
		b = append(b, ' ')
	}
	return b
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
