package logic

import (
	"slices"
	"strings"
)

// Operator says how a condition is built.
type Operator uint8

// The operators. The zero Condition is an AND of nothing, which always holds.
const (
	OpAnd Operator = iota
	OpOr
	OpNot
	OpTerm
)

// Condition is a term, or the AND, OR or NOT of other conditions.
type Condition struct {
	Operator Operator
	Term     Term
	Parts    []Condition
}

// Is returns the condition that a term holds.
func Is(t Term) Condition { return Condition{Operator: OpTerm, Term: t} }

// Not returns the opposite of a condition.
func Not(c Condition) Condition {
	if c.Operator == OpNot {
		return c.Parts[0]
	}
	return Condition{Operator: OpNot, Parts: []Condition{c}}
}

// And needs all its parts.
func And(parts ...Condition) Condition { return join(OpAnd, parts) }

// Or needs one of its parts.
func Or(parts ...Condition) Condition { return join(OpOr, parts) }

func join(operator Operator, parts []Condition) Condition {
	joined := Condition{Operator: operator}
	for _, part := range parts {
		if part.Operator == operator {
			joined.Parts = append(joined.Parts, part.Parts...)
		} else {
			joined.Parts = append(joined.Parts, part)
		}
	}
	if len(joined.Parts) == 1 {
		return joined.Parts[0]
	}
	return joined
}

// IsEmpty reports whether the condition asks for nothing.
func (c Condition) IsEmpty() bool { return c.Operator == OpAnd && len(c.Parts) == 0 }

// Literal is a term or its opposite.
type Literal struct {
	Term
	Negated bool
}

func (l Literal) String() string {
	if l.Negated {
		return "not " + l.Term.String()
	}
	return l.Term.String()
}

// IsTrigger reports whether the literal is an event that happens.
func (l Literal) IsTrigger() bool { return l.IsEvent() && !l.Negated }

// Literals lists the terms of a condition, with their signs.
func (c Condition) Literals() []Literal { return c.appendLiterals(nil, false) }

func (c Condition) appendLiterals(list []Literal, negated bool) []Literal {
	if c.Operator == OpTerm {
		return append(list, Literal{c.Term, negated})
	}
	for _, part := range c.Parts {
		list = part.appendLiterals(list, negated != (c.Operator == OpNot))
	}
	return list
}

// HasTrigger reports whether the condition names an event that happens.
func (c Condition) HasTrigger() bool { return slices.ContainsFunc(c.Literals(), Literal.IsTrigger) }

// Keep returns the condition without the terms that keep rejects.
func (c Condition) Keep(keep func(Term) bool) Condition {
	if c.Operator == OpTerm {
		if keep(c.Term) {
			return c
		}
		return Condition{}
	}
	var parts []Condition
	for _, part := range c.Parts {
		if kept := part.Keep(keep); !kept.IsEmpty() {
			parts = append(parts, kept)
		}
	}
	switch {
	case len(parts) == 0:
		return Condition{}
	case c.Operator == OpNot:
		return Not(parts[0])
	}
	return join(c.Operator, parts)
}

func (c Condition) String() string {
	if c.Operator == OpTerm {
		return c.Term.String()
	}
	parts := make([]string, len(c.Parts))
	for i, part := range c.Parts {
		parts[i] = part.String()
		if len(part.Parts) > 1 {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	switch c.Operator {
	case OpNot:
		return "not " + parts[0]
	case OpOr:
		return strings.Join(parts, " or ")
	default:
		return strings.Join(parts, " and ")
	}
}
