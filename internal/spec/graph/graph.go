// Package graph links the rules of a standard into an event dependency graph, and exports it.
package graph

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Graph has a node for each term, and for each AND, OR and NOT of a condition.
type Graph struct {
	Standard   string     `json:"standard"`
	Vocabulary Vocabulary `json:"vocabulary"`
	Nodes      []Node     `json:"nodes"`
	Edges      []Edge     `json:"edges"`

	ids map[nodeKey]int
}

// Vocabulary has the names that were read from the document.
type Vocabulary struct {
	Messages   []string          `json:"messages"`
	States     []string          `json:"states"`
	Procedures []string          `json:"procedures"`
	Counters   []string          `json:"counters"`
	Causes     []string          `json:"causes"`
	Timers     map[string]string `json:"timers"` // with their default values, where those are known
}

// Node is an event, a fact, or an operator over the nodes that lead to it.
type Node struct {
	ID    int    `json:"id"`
	Kind  string `json:"kind"` // of a term, or "and", "or", "not", "always" or "never"
	Label string `json:"label"`
	Name  string `json:"name,omitempty"`
	Value string `json:"value,omitempty"`
	Side  string `json:"side,omitempty"` // "ue" or "network"

	Invocable  bool `json:"invocable,omitempty"`  // a tester can cause it directly
	Observable bool `json:"observable,omitempty"` // a tester can see it directly
}

// Edge says that one node leads to another.
type Edge struct {
	From int `json:"from"`
	To   int `json:"to"`
	// Kind is "input" into an operator, "action" or "prohibition" for a rule, and
	// "link" for what follows from the kinds of two terms.
	Kind     string  `json:"kind"`
	Weight   float64 `json:"weight"` // 1 if it must, 0.5 if it may
	Clause   string  `json:"clause,omitempty"`
	Sentence int     `json:"sentence,omitempty"`
}

type nodeKey struct {
	logic.Term
	ofUE     bool
	operator string // with its parts
}

// Build returns the graph of the rules in the numbered clauses, or of all.
func Build(standard *spec.Standard, clauses []string) *Graph {
	v := standard.Vocabulary
	g := &Graph{Standard: standard.Title, Nodes: []Node{}, Edges: []Edge{}, ids: map[nodeKey]int{}}
	g.Vocabulary = Vocabulary{v.Messages, v.States, v.Procedures, v.Counters, v.Causes, map[string]string{}}
	for _, name := range v.Timers {
		g.Vocabulary.Timers[name] = ""
		if value, ok := v.TimerValues[name]; ok {
			g.Vocabulary.Timers[name] = value.String()
		}
	}
	for _, rule := range standard.Rules {
		if len(clauses) == 0 || slices.ContainsFunc(clauses, func(number string) bool { return logic.IsWithin(rule.Clause, number) }) {
			g.addRule(rule)
		}
	}
	g.link()
	return g
}

func (g *Graph) addRule(rule logic.Rule) {
	from := g.condition(rule.When, rule.OfUE)
	for _, action := range rule.Then {
		edge := Edge{From: from, To: g.term(action.Term, rule.OfUE), Kind: "action", Weight: 1, Clause: rule.Clause, Sentence: rule.Sentence}
		if action.Negated {
			edge.Kind = "prohibition"
		}
		if action.Force > logic.Does {
			edge.Weight = 0.5
		}
		g.Edges = append(g.Edges, edge)
	}
}

func (g *Graph) term(t logic.Term, ofUE bool) int {
	node := Node{Kind: t.Kind.String(), Label: t.String(), Name: t.Name, Value: t.Value, Side: "network"}
	if ofUE {
		node.Side, node.Invocable, node.Observable = "ue", t.Kind.IsInvocable(), t.Kind == logic.Send
	}
	id, _ := g.node(nodeKey{Term: t, ofUE: ofUE}, node)
	return id
}

func (g *Graph) node(key nodeKey, node Node) (id int, isNew bool) {
	if id, known := g.ids[key]; known {
		return id, false
	}
	node.ID = len(g.Nodes)
	g.ids[key] = node.ID
	g.Nodes = append(g.Nodes, node)
	return node.ID, true
}

func (g *Graph) condition(c logic.Condition, ofUE bool) int {
	if c.Operator == logic.OpTerm {
		return g.term(c.Term, ofUE)
	}
	kind := map[logic.Operator]string{logic.OpAnd: "and", logic.OpOr: "or", logic.OpNot: "not"}[c.Operator]
	if len(c.Parts) == 0 {
		kind = map[logic.Operator]string{logic.OpAnd: "always", logic.OpOr: "never"}[c.Operator]
	}
	id, isNew := g.node(nodeKey{ofUE: ofUE, operator: kind + " " + c.String()}, Node{Kind: kind, Label: kind})
	for _, part := range c.Parts {
		if isNew {
			g.Edges = append(g.Edges, Edge{From: g.condition(part, ofUE), To: id, Kind: "input", Weight: 1})
		}
	}
	return id
}

// consequences are the kinds of term that follow from another of the same name, and whether they must.
var consequences = map[logic.Kind][]struct {
	kind   logic.Kind
	weight float64
}{
	logic.Start:      {{logic.Running, 1}, {logic.Expire, 1}},
	logic.Enter:      {{logic.InState, 1}},
	logic.Initiate:   {{logic.Ongoing, 1}},
	logic.Store:      {{logic.Holds, 1}},
	logic.Validate:   {{logic.Holds, 1}},
	logic.Increment:  {{logic.CounterIs, 0.5}},
	logic.SetCounter: {{logic.CounterIs, 1}},
	logic.Reset:      {{logic.CounterBelow, 1}},
	logic.Receive:    {{logic.Receive, 1}}, // a message is an instance of "any message"
	logic.InState:    {{logic.InState, 1}}, // and a substate of its state
}

// link adds the edges between terms: within one side, and from a sender to the other side.
func (g *Graph) link() {
	keys := make([]nodeKey, len(g.Nodes))
	byKind := map[logic.Kind][]int{}
	for key, id := range g.ids {
		keys[id] = key
	}
	for id, key := range keys {
		byKind[key.Kind] = append(byKind[key.Kind], id)
	}
	for from, key := range keys {
		add := func(kind logic.Kind, ofUE bool, weight float64) {
			for _, to := range byKind[kind] {
				other := keys[to]
				instance := logic.Term{Kind: kind, Name: key.Name, Value: other.Value}
				if to != from && other.ofUE == ofUE && other.Covers(instance) && (key.Kind != logic.SetCounter || key.Value == other.Value) {
					g.Edges = append(g.Edges, Edge{From: from, To: to, Kind: "link", Weight: weight})
				}
			}
		}
		for _, c := range consequences[key.Kind] {
			add(c.kind, key.ofUE, c.weight)
		}
		if key.Kind == logic.Send {
			add(logic.Receive, !key.ofUE, 1)
		}
	}
}
