package logic

import (
	"slices"
	"strings"
)

// Case is one way in which a condition can hold: all its literals do. It has
// at most one trigger, since two events never happen at the same instant.
type Case []Literal

// Trigger returns the event on which the case holds.
func (c Case) Trigger() (Term, bool) {
	for _, l := range c {
		if l.IsTrigger() {
			return l.Term, true
		}
	}
	return Term{}, false
}

func (c Case) String() string {
	parts := make([]string, len(c))
	for i, l := range c {
		parts[i] = l.String()
	}
	return strings.Join(parts, ", ")
}

// maxCases bounds the cases of one condition, which can grow exponentially.
const maxCases = 200

// Cases multiplies a condition out. Where fixed knows a term's value for good,
// the term is left out, together with the cases that it rules out.
func (c Condition) Cases(fixed func(Term) (value, known bool)) []Case {
	return c.cases(fixed, false)
}

func (c Condition) cases(fixed func(Term) (value, known bool), negated bool) []Case {
	switch {
	case c.Operator == OpTerm:
		value, known := fixed(c.Term)
		if !known {
			return []Case{{{c.Term, negated}}}
		}
		if value == negated {
			return nil
		}
		return []Case{{}}
	case c.Operator == OpNot:
		return c.Parts[0].cases(fixed, !negated)
	case (c.Operator == OpOr) != negated:
		var all []Case
		for _, part := range c.Parts {
			for _, one := range part.cases(fixed, negated) {
				all = appendCase(all, one)
			}
		}
		return all
	}
	all := []Case{{}}
	for _, part := range c.Parts {
		all = multiply(all, part.cases(fixed, negated))
	}
	return all
}

func multiply(left, right []Case) []Case {
	var product []Case
	for _, a := range left {
		for _, b := range right {
			if len(product) == maxCases {
				return product
			}
			if both, ok := a.With(b...); ok {
				product = appendCase(product, both)
			}
		}
	}
	return product
}

// appendCase leaves out a case that only adds to an earlier one.
func appendCase(cases []Case, c Case) []Case {
	implied := func(earlier Case) bool {
		_, hasTrigger := earlier.Trigger()
		return !slices.ContainsFunc(earlier, func(l Literal) bool { return !slices.Contains(c, l) }) &&
			(hasTrigger || len(earlier) == len(c) || !slices.ContainsFunc(c, Literal.IsTrigger))
	}
	if len(cases) == maxCases || slices.ContainsFunc(cases, implied) {
		return cases
	}
	return append(cases, c)
}

// With returns the case with further literals, unless they contradict it.
func (c Case) With(more ...Literal) (Case, bool) {
	both := slices.Clone(c)
next:
	for _, l := range more {
		for i, have := range both {
			rivals := !l.Negated && !have.Negated && (l.IsEvent() && have.IsEvent() || l.Kind == have.Kind && (l.Kind == Cause || l.Kind == InState))
			switch {
			case have == l, rivals && l.Covers(have.Term):
				continue next
			case rivals && have.Covers(l.Term):
				both[i] = l
				continue next
			case rivals, have.Term == l.Term:
				return nil, false
			}
		}
		both = append(both, l)
	}
	return both, true
}
