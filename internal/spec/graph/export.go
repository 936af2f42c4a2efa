package graph

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// WriteJSON writes the graph as one JSON object.
func (g *Graph) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(g)
}

// WriteDOT writes the graph for Graphviz.
func (g *Graph) WriteDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "digraph %s {\n  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=sans];\n  edge [fontname=sans, fontsize=10];\n", dotString(g.Standard))
	for _, n := range g.Nodes {
		look := ", fillcolor=" + dotString(n.colour())
		if n.Side == "" {
			look = ", shape=circle"
		}
		fmt.Fprintf(out, "  n%d [label=%s%s];\n", n.ID, dotString(textfile.Clip(n.Label, 80, "…")), look)
	}
	for _, e := range g.Edges {
		look := ""
		if e.Weight < 1 {
			look += ", style=dashed"
		}
		if e.Kind == "prohibition" {
			look += ", arrowhead=tee"
		}
		fmt.Fprintf(out, "  n%d -> n%d [label=%s%s];\n", e.From, e.To, dotString(e.Clause), look)
	}
	fmt.Fprint(out, "}\n")
	return out.Flush()
}

func (n Node) colour() string {
	switch {
	case n.Invocable:
		return "#d6e8ff"
	case n.Observable:
		return "#d9f2d9"
	}
	return "#ffffff"
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(text string) string { return `"` + dotEscapes.Replace(textfile.Printable(text)) + `"` }
