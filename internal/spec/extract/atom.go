package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// atom reads a clause that has no connective. Words that it cannot account for
// become a term of the kind Other, so that they are not taken to hold.
func (r *reader) atom(words tokens) logic.Condition {
	words = slices.Clone(words)
	whole := text(words)
	parts, isOptional := r.features(words)
	for i := range conditionLexicon {
		e := &conditionLexicon[i]
		for _, p := range e.patterns {
			if m, ok := p.find(words); ok && (!words[m.start].Quoted || !e.IsEvent()) {
				parts = append(parts, e.condition(words, m))
			}
		}
	}
	parts = append(parts, quotedValue(words))
	isAlternative := endsWithUnknownAlternative(words)
	left := slices.DeleteFunc(words, func(t vocabulary.Token) bool {
		return t.Class == vocabulary.Plain && (t.Text == "" || transparent[t.Text] || fillerWords[t.Text])
	})
	if isOptional || !slices.ContainsFunc(left, func(t vocabulary.Token) bool { return !isNegation(t) }) {
		return logic.And(parts...)
	}
	other := logic.Is(logic.Term{Kind: logic.Other, Name: whole})
	// An option that is not listed may be there or not, so neither case is taken to hold.
	if slices.ContainsFunc(left, denies) && !strings.Contains(whole, "support") {
		other = logic.Not(other)
	}
	if known := logic.And(parts...); isAlternative && known.HasTrigger() {
		return logic.Or(known, other)
	}
	return logic.And(append(parts, other)...)
}

// endsWithUnknownAlternative recognises "on expiry of T3411 or of the egg timer", once the known words are used up.
func endsWithUnknownAlternative(words tokens) bool {
	or := slices.IndexFunc(words, isWord("or"))
	isUsedUp := func(t vocabulary.Token) bool { return t.Class == vocabulary.Plain && t.Text == "" }
	return or > 0 && isUsedUp(words[or-1]) && !slices.ContainsFunc(words[or:], isUsedUp) &&
		!slices.ContainsFunc(words[:or], func(t vocabulary.Token) bool { return !isUsedUp(t) && !transparent[t.Text] && !fillerWords[t.Text] })
}

func denies(t vocabulary.Token) bool {
	return isNegation(t) && t.Text != "without" && t.Text != "other"
}

// features finds the optional features that a clause mentions. They decide it,
// whatever else it says: a clause about a feature that the UE lacks does not hold.
func (r *reader) features(words tokens) (parts []logic.Condition, found bool) {
	add := func(p pattern, term logic.Term) {
		m, ok := p.find(words)
		if !ok {
			return
		}
		c := logic.Is(term)
		isDenied := slices.ContainsFunc(words[:m.end], isNegation) || isFollowedByDenial(words[m.end:])
		hasPrefix := strings.HasPrefix(words[m.start].Text, "non-") && !strings.HasPrefix(term.Name, "non-")
		if isDenied != hasPrefix {
			c = logic.Not(c)
		}
		parts = append(parts, c)
	}
	for _, f := range r.optional {
		add(f.pattern, logic.Term{Kind: logic.Feature, Name: f.name})
	}
	add(emergencyWording, logic.Term{Kind: logic.Emergency})
	if len(parts) == 0 {
		return nil, false
	}
	// Only the event that such a clause starts with counts, and nothing that describes the feature.
	end := slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Quoted || isNegation(t) || t.Text == "for" || t.Text == "to" })
	if end >= 0 {
		clear(words[end:])
	}
	if i := indexOfClass(words, vocabulary.Procedure); i >= 0 {
		words[i] = vocabulary.Token{}
	}
	return parts, true
}

// isFollowedByDenial recognises "X optimization is not used".
func isFollowedByDenial(rest tokens) bool {
	i := slices.IndexFunc(rest, isWord("not"))
	return i > 0 && i < 4 && transparent[rest[i-1].Text]
}

// condition returns what a match of the entry says, and uses up its words.
func (e *entry) condition(words tokens, m match) logic.Condition {
	m, negated := m.withNegation(words)
	names, values := m.names(words)
	term := e.Term
	switch {
	case e.Kind == logic.Expire && values != nil:
		names = values // the procedure only describes the timer
	case e.Name == logic.Expiries && names != nil:
		term.Value = names[0]
	case values != nil:
		term.Value = values[0]
	}
	if e.Kind == logic.Carries && e.Name == "" && names == nil {
		term.Kind = 0 // it speaks of a value that an earlier clause named
	}
	// Names in a gap belong to other entries.
	for i := m.start; i < m.end; i++ {
		if slices.Contains(m.parts, i) || words[i].Class != vocabulary.Message {
			words[i] = vocabulary.Token{}
		}
	}
	if term.Kind == 0 {
		return logic.Condition{}
	}
	c := anyOf(term, names)
	if negated != e.Negated {
		c = logic.Not(c)
	}
	for _, l := range e.implies {
		c = logic.And(logic.Is(l.Term), c)
	}
	return c
}

// anyOf returns the condition that the term holds for one of the names, unless it has a name of its own.
func anyOf(term logic.Term, names []string) logic.Condition {
	if term.Name != "" || len(names) == 0 {
		return logic.Is(term)
	}
	parts := make([]logic.Condition, len(names))
	for i, name := range names {
		term.Name = name
		parts[i] = logic.Is(term)
	}
	return logic.Or(parts...)
}

// quotedValue reads the quotations that are left as values that the message indicates, and uses them up.
func quotedValue(words tokens) logic.Condition {
	var values []string
	negated := false
	for i := 0; i < len(words); i++ {
		end := i + 1
		for end < len(words) && words[end].Quoted && words[end].Text != `"` {
			end++
		}
		if words[i].Text != `"` || end == i+1 {
			continue
		}
		negated = negated || slices.ContainsFunc(words[:i], isNegation)
		values = append(values, text(words[i+1:end]))
		clear(words[i:end])
		i = end
	}
	if len(values) == 0 {
		return logic.Condition{}
	}
	c := anyOf(logic.Term{Kind: logic.Indicates}, values)
	if negated {
		return logic.Not(c)
	}
	return c
}
