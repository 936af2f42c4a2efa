package reason

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// mainCases is Cases for a condition that may tell a history, such as "has sent A
// and receives B". Of its events it keeps the last, or one that follows from another.
func (f *finder) mainCases(c logic.Condition) []logic.Case {
	if cases := c.Cases(f.standard.Fixed); len(cases) > 0 {
		return withSentCauses(cases)
	}
	rank := func(t logic.Term) int {
		switch {
		case t.Kind == logic.Receive && !f.standard.Vocabulary.IsDownlink(t.Name):
			return -1
		case t.Kind == logic.SwitchOff || t.Kind == logic.Send || t.Kind == logic.Initiate:
			return 0
		case t.Kind.IsInvocable() || t.Kind == logic.Expire:
			return 1
		}
		return 2
	}
	var main logic.Term
	for _, l := range c.Literals() {
		if l.IsTrigger() && (main.Kind == 0 || rank(l.Term) >= rank(main)) {
			main = l.Term
		}
	}
	return c.Keep(func(t logic.Term) bool {
		return t == main || !t.IsEvent() && (main.Kind == logic.Receive || !t.IsAttribute())
	}).Cases(f.standard.Fixed)
}

// withSentCauses makes a cause a part of the message that the UE sends, where no message is received.
func withSentCauses(cases []logic.Case) []logic.Case {
	for i, c := range cases {
		sent := slices.IndexFunc(c, func(l logic.Literal) bool { return l.IsTrigger() && l.Kind == logic.Send })
		cause := slices.IndexFunc(c, func(l logic.Literal) bool { return !l.Negated && l.Kind == logic.Cause })
		if sent >= 0 && cause >= 0 {
			c[sent].Value = c[cause].Name
			cases[i] = slices.Delete(c, cause, cause+1)
		}
	}
	return cases
}

// obstacle says why a condition can never hold.
func (f *finder) obstacle(c logic.Condition) string {
	for _, kind := range []logic.Kind{logic.Feature, logic.Other} {
		for _, l := range c.Literals() {
			if value, known := f.standard.Fixed(l.Term); !known || value != l.Negated || l.Kind != kind {
				continue
			}
			if kind == logic.Feature {
				return fmt.Sprintf("the condition depends on %q, and the UE under test is taken to be otherwise", l.Name)
			}
			return fmt.Sprintf("the condition %q is not understood, so nothing links it to what the network can do", l.Name)
		}
	}
	return "the condition contradicts itself, or names two events at once"
}
