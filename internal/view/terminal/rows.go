package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/node"
)

// Print writes the timeline.
func (t *Timeline) Print(w io.Writer) error {
	style, rows := StyleOf(w), t.rows
	if len(t.sbc)+len(t.s1) > 0 {
		at := 0
		for at < len(rows) && rows[at].at < t.setupCompleted {
			at++
		}
		rows = append(append(rows[:at:at], &row{at: t.setupCompleted, who: "setup", what: t.links()}), rows[at:]...)
	}
	timeWidth, whoWidth := 0, 0
	for _, r := range rows {
		timeWidth = max(timeWidth, len(seconds(r.at)))
		whoWidth = min(24, max(whoWidth, uniseg.StringWidth(safe(r.who))))
	}
	indent := strings.Repeat(" ", timeWidth+whoWidth+6)
	var b strings.Builder
	for _, r := range rows {
		fmt.Fprintf(&b, "  %s  %s  %s%s\n", style.Dim(fmt.Sprintf("%*s", timeWidth, seconds(r.at))),
			pad(safe(r.who), whoWidth), style.paint(r.tone, r.what), style.Dim(r.repeats()))
		for _, line := range quote(r.quote, lineWidth-len(indent)-2) {
			fmt.Fprintf(&b, "%s%s %s\n", indent, style.Dim("│"), style.Bold(line))
		}
	}
	if t.leftOut > 0 {
		fmt.Fprintf(&b, "  %s\n", style.Dim("… and "+count(t.leftOut, "later event")+": see the report"))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (t *Timeline) links() string {
	sbc, s1 := len(t.sbc), "S1 link"
	if t.unlogged {
		s1 = "logged S1 link"
	}
	var kinds []string
	if sbc > 0 {
		kinds = append(kinds, count(sbc, "SBc-AP link"))
	}
	if len(t.s1) > 0 {
		kinds = append(kinds, count(len(t.s1), s1))
	}
	if sbc+len(t.s1) == 1 {
		return kinds[0] + " is up"
	}
	return strings.Join(kinds, " and ") + " are up"
}

func (r *row) add(e *node.Event) {
	const named = 3
	r.more, r.last = r.more+1, e.At
	switch {
	case e.Node == r.who || slices.Contains(r.others, e.Node):
		r.again = true
	case len(r.others) < named:
		r.others = append(r.others, e.Node)
	}
}

func (r *row) repeats() string {
	var s string
	switch {
	case r.more == 0:
		return ""
	case len(r.others) == 0:
		s = " (" + number(r.more+1) + " times"
	case r.again:
		s = " (and " + number(r.more) + " more like it"
	default:
		s = " (also " + some(r.others, r.more)
	}
	if r.last > r.at {
		s += ", until " + seconds(r.last)
	}
	return s + ")"
}

// quote lays out an alert's text.
func quote(text string, width int) (lines []string) {
	for paragraph := range strings.Lines(text) {
		lines = append(lines, wrap(safe(strings.TrimRight(paragraph, "\r\n")), width)...)
	}
	if len(lines) > maxTextLines {
		return append(lines[:maxTextLines-1], "… and "+count(len(lines)-maxTextLines+1, "more line"))
	}
	return lines
}
