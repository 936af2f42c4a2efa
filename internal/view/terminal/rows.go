package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/node"
)

// Print writes the timeline.
func (t *Timeline) Print(w io.Writer) error {
	style := StyleOf(w)
	rows := t.rows
	if len(t.links) > 0 {
		at := 0
		for at < len(rows) && rows[at].at < t.setupCompleted {
			at++
		}
		rows = slices.Insert(slices.Clone(rows), at, t.setupRow())
	}
	timeWidth, whoWidth := 0, 0
	for _, r := range rows {
		timeWidth = max(timeWidth, len(wording.Seconds(r.at)))
		whoWidth = min(24, max(whoWidth, uniseg.StringWidth(wording.Safe(r.who))))
	}
	indent := strings.Repeat(" ", timeWidth+whoWidth+6)
	var b strings.Builder
	for _, r := range rows {
		fmt.Fprintf(&b, "  %s  %s  %s%s\n", style.Dim(fmt.Sprintf("%*s", timeWidth, wording.Seconds(r.at))),
			pad(wording.Safe(r.who), whoWidth), style.paint(sgrOfTone[r.phrase.Tone], r.phrase.Text), style.Dim(r.repeats()))
		for _, line := range quote(r.quote, lineWidth-len(indent)-2) {
			fmt.Fprintf(&b, "%s%s %s\n", indent, style.Dim("│"), style.Bold(line))
		}
	}
	if t.leftOut > 0 {
		fmt.Fprintf(&b, "  %s\n", style.Dim("… and "+wording.Count(t.leftOut, "later event")+": see the report"))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// setupRow says how many links of each protocol came up.
func (t *Timeline) setupRow() *row {
	var counts []string
	total := 0
	for _, p := range slices.Backward(model.Protocols) { // from the CBC towards the cells
		links := len(t.links[p.Name])
		if links == 0 {
			continue
		}
		noun := p.Title + " link"
		if p.Name == node.S1AP {
			noun = "S1 link"
			if t.unlogged {
				noun = "logged S1 link"
			}
		}
		counts = append(counts, wording.Count(links, noun))
		total += links
	}
	verb := " are up"
	if total == 1 {
		verb = " is up"
	}
	return &row{at: t.setupCompleted, who: "setup", phrase: wording.Phrase{Text: strings.Join(counts, " and ") + verb + t.attachedAtSetup()}}
}

func (r *row) add(e *node.Event) {
	const named = 3
	r.more++
	r.last = e.At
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
		s = " (" + wording.Number(r.more+1) + " times"
	case r.again:
		s = " (and " + wording.Number(r.more) + " more like it"
	default:
		s = " (also " + wording.List(r.others, r.more)
	}
	if r.last > r.at {
		s += ", until " + wording.Seconds(r.last)
	}
	return s + ")"
}

// quote lays out an alert's text.
func quote(text string, width int) (lines []string) {
	for paragraph := range strings.Lines(text) {
		lines = append(lines, wrap(wording.Safe(strings.TrimRight(paragraph, "\r\n")), width)...)
	}
	if len(lines) > maxTextLines {
		return append(lines[:maxTextLines-1], "… and "+wording.Count(len(lines)-maxTextLines+1, "more line"))
	}
	return lines
}
