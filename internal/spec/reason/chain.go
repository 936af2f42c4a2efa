package reason

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Chain returns the events that lead from the stimuli to the action, and from there to the verdict.
func (t Test) Chain() []*Link {
	chain := t.Action.Chain()
	add := func(links ...*Link) {
		for _, l := range links {
			if !slices.ContainsFunc(chain, func(other *Link) bool { return other.Literal == l.Literal && other.Source == l.Source }) {
				chain = append(chain, l)
			}
		}
	}
	for i, step := range t.Steps[t.Condition:] {
		for _, sent := range step.Sent {
			if !sent.Decisive {
				continue
			}
			// Earlier messages are a part of the way, but they were seen already.
			links := sent.Link.Chain()
			start := slices.Index(links, t.Action) + 1
			for k, l := range links[:len(links)-1] {
				if l.Kind == logic.Send && k >= start {
					start = k + 1
				}
			}
			add(links[start:]...)
		}
		if reason := slices.IndexFunc(step.Links, explainsSilence); i > 0 && len(step.Absent) > 0 && reason >= 0 {
			add(step.Links[0], step.Links[reason])
		}
	}
	return chain
}

// Clause returns the clause that asks for the action. For one that only the
// background has, or that nothing forbids, it is the first of the chain.
func (t Test) Clause() string {
	for _, l := range slices.Concat([]*Link{t.Action}, t.Chain()) {
		if l.Source != nil && l.Source.Clause != logic.Background {
			return l.Source.Clause
		}
	}
	return NoClause
}

// NoClause stands for the elementary procedures as a whole, where no link of a chain has a clause.
const NoClause = "5"

// Text words a link.
func (l *Link) Text() string {
	if l.Kind == logic.Start && l.Range.Least > 0 {
		return l.Literal.String() + " for " + l.Range.String()
	}
	return l.Literal.String()
}

// Clause returns the clause that makes the event happen, or "" if no rule does.
func (l *Link) Clause() string {
	if l.Source == nil {
		return ""
	}
	return l.Source.Clause
}

func (l *Link) String() string {
	if l.Source == nil {
		return l.Text()
	}
	return fmt.Sprintf("%s (%s)", l.Text(), l.Clause())
}

func (s Sent) String() string {
	text := strings.TrimSpace(s.Name + " " + s.Cause)
	if len(s.Shows) > 0 {
		text += " with " + strings.Join(s.Shows, " and ")
	}
	return text
}

// Verdicts words what a step adds to the verdict.
func (s *Step) Verdicts() []string {
	var list []string
	for _, sent := range s.Sent {
		switch {
		case sent.Decisive && s.IsWait():
			list = append(list, fmt.Sprintf("%s after %s", sent, s.Elapsed))
		case sent.Decisive:
			list = append(list, sent.String())
		}
	}
	for _, name := range s.Absent {
		list = append(list, "no "+name)
	}
	return list
}
