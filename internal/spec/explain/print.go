package explain

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/pwslab/pwslab/internal/spec/graph"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Print writes the explanation for people, with up to most rules of each kind.
func (e *Explanation) Print(w io.Writer, most int) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "Event: %s\n", textfile.Printable(e.Event))
	if len(e.Chains) == 0 {
		fmt.Fprint(out, "\nNo chain of rules leads to it from what a tester can do to a UE.\n")
	}
	for i, chain := range e.Chains {
		fmt.Fprintf(out, "\nChain %d. The UE is %s.\n  To cause it:\n", i+1, chain.Situation)
		printLinks(out, chain.Cause)
		if len(chain.Observe) == 0 {
			fmt.Fprint(out, "  No chain of rules leads on to a message that the network could see.\n")
			continue
		}
		fmt.Fprint(out, "  To observe it:\n")
		printLinks(out, chain.Observe)
	}
	printRules(out, "Rules that lead to it", e.Causes, most)
	printRules(out, "Rules that follow from it", e.Effects, most)
	return out.Flush()
}

func printLinks(out io.Writer, links []Link) {
	for _, l := range links {
		margin := cmp.Or(l.Clause, map[string]string{"stimulus": "do", "observation": "see"}[l.Role])
		fmt.Fprintf(out, "    %-12s %s\n", margin, textfile.Printable(l.Text))
	}
}

func printRules(out io.Writer, heading string, rules []Rule, most int) {
	if len(rules) > 0 {
		fmt.Fprintf(out, "\n%s:\n", heading)
	}
	for _, r := range rules[:min(len(rules), most)] {
		clip := func(text string) string { return textfile.Printable(textfile.Clip(text, 100, "…")) }
		fmt.Fprintf(out, "    %-12s %s => %s\n", r.Clause, clip(cmp.Or(r.When, "always")), clip(r.Then))
	}
	if len(rules) > most {
		fmt.Fprintf(out, "    and %d more, which --json lists\n", len(rules)-most)
	}
}

// Graph returns the chains as a graph, or the nearest rules if there is no chain.
func (e *Explanation) Graph(most int) *graph.Graph {
	g := &graph.Graph{Standard: e.Event}
	add := func(links ...Link) {
		for i, l := range links {
			id := len(g.Nodes)
			g.Nodes = append(g.Nodes, graph.Node{ID: id, Label: l.Text, Side: "ue", Invocable: l.Role == "stimulus", Observable: l.Role == "observation"})
			if i > 0 {
				g.Edges = append(g.Edges, graph.Edge{From: id - 1, To: id, Weight: 1, Clause: l.Clause})
			}
		}
	}
	for _, chain := range e.Chains {
		add(slices.Concat([]Link{{Text: "the UE is " + chain.Situation}}, chain.Cause, chain.Observe)...)
	}
	if len(e.Chains) == 0 {
		for _, r := range slices.Concat(e.Causes[:min(len(e.Causes), most)], e.Effects[:min(len(e.Effects), most)]) {
			add(Link{Text: cmp.Or(r.When, "always")}, Link{Text: r.Then, Clause: r.Clause})
		}
	}
	return g
}
