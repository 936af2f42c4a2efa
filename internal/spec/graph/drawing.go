package graph

import (
	"bufio"
	"fmt"
	"html"
	"io"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Measures of a drawing, in pixels.
const (
	boxWidth, boxHeight = 400, 34
	columnWidth         = boxWidth + 30
	rowHeight           = boxHeight + 30
	margin              = 20
	labelLength         = 56 // characters that fit a box
)

// WriteSVG draws a graph that consists of chains: each in a column, from the top down.
func (g *Graph) WriteSVG(w io.Writer) error {
	type place struct{ x, y int }
	incoming := map[int]Edge{}
	for _, e := range g.Edges {
		incoming[e.To] = e
	}
	places := make([]place, len(g.Nodes))
	next, height := margin, 0
	for _, n := range g.Nodes {
		if e, ok := incoming[n.ID]; ok {
			places[n.ID] = place{places[e.From].x, places[e.From].y + rowHeight}
		} else {
			places[n.ID] = place{next, margin}
			next += columnWidth
		}
		height = max(height, places[n.ID].y+boxHeight+margin)
	}

	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">`+"\n", next, height)
	fmt.Fprint(out, `<rect width="100%" height="100%" fill="#fff"/>`+"\n")
	for _, n := range g.Nodes {
		p := places[n.ID]
		middle := p.x + boxWidth/2
		if e, ok := incoming[n.ID]; ok {
			fmt.Fprintf(out, `<path d="M%d %dv%dm-4 -7l4 7l4 -7" fill="none" stroke="#333"/>`, middle, p.y-rowHeight+boxHeight, rowHeight-boxHeight)
			fmt.Fprintf(out, `<text x="%d" y="%d" fill="#555">%s</text>`+"\n", middle+10, p.y-11, svgText(e.Clause))
		}
		fmt.Fprintf(out, `<g><title>%s</title><rect x="%d" y="%d" width="%d" height="%d" rx="6" fill="%s" stroke="#333"/>`,
			svgText(n.Label), p.x, p.y, boxWidth, boxHeight, n.colour())
		fmt.Fprintf(out, `<text x="%d" y="%d" text-anchor="middle">%s</text></g>`+"\n", middle, p.y+21, svgText(textfile.Clip(n.Label, labelLength, "…")))
	}
	fmt.Fprint(out, "</svg>\n")
	return out.Flush()
}

func svgText(text string) string { return html.EscapeString(textfile.Printable(text)) }
