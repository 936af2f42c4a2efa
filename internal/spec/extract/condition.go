package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

type tokens = []vocabulary.Token

var (
	fillerWords = prose.NewSet(fillers)
	// clauseOpeners after "and", "or" or a comma start a new clause, and not a further noun.
	clauseOpeners = prose.NewSet(`the a an if when upon it its this there no ue timer is has was contains includes receives does
		supports needs release any after`)
	// inertCues introduce words that limit or stress an action, but do not bring it about.
	inertCues = prose.NewSet("until even prior due")
)

// condition reads the words of a condition.
func (r *reader) condition(words tokens) logic.Condition {
	for len(words) > 0 && (words[0].Text == "," || words[0].Text == "otherwise" || words[0].Text == "else") {
		words = words[1:]
	}
	if len(words) == 0 || inertCues[words[0].Text] {
		return logic.Condition{}
	}
	if cases, rest, ok := r.namedCases(words); ok {
		return logic.And(cases, r.condition(rest))
	}
	if i := lastCue(words); i > 0 {
		return logic.And(r.condition(words[:i]), r.condition(words[i:]))
	}
	switch words[0].Text {
	case "unless", "except":
		return opposite(r.connected(words[1:], 0))
	case "before":
		return r.before(words[1:])
	}
	return r.connected(words, 0)
}

// lastCue finds a word that governs the rest of a condition, or returns 0.
func lastCue(words tokens) int {
	for i, word := range slices.Backward(words) {
		if !word.Quoted && (word.Text == "unless" || word.Text == "before" || word.Text == "until") {
			return i
		}
	}
	return 0
}

func opposite(c logic.Condition) logic.Condition {
	if c.IsEmpty() {
		return c
	}
	return logic.Not(c)
}

// before reads what has not happened yet.
func (r *reader) before(words tokens) logic.Condition {
	if i := indexOfClass(words, vocabulary.Procedure); i >= 0 && slices.ContainsFunc(words, isWord("completed")) {
		return anyOf(logic.Term{Kind: logic.Ongoing}, words[i].Names)
	}
	c := r.connected(words, 0)
	if wrap := (logic.Term{Kind: logic.Wrap}); c.Term == wrap {
		return c // the last moment before it is the only one that can be told
	}
	if c.Term.Kind == logic.Expire {
		return logic.Is(logic.Term{Kind: logic.Running, Name: c.Term.Name})
	}
	if indexOfClass(words, vocabulary.Message) >= 0 {
		return logic.Condition{} // it is so for as long as the procedure runs
	}
	if secured := c.Keep(func(t logic.Term) bool { return t.Kind == logic.Secured }); !secured.IsEmpty() {
		return logic.Not(secured)
	}
	return logic.Is(logic.Term{Kind: logic.Other, Name: "before " + text(words)})
}

// connectives are in the order in which they bind, the loosest first.
var connectives = []struct {
	words []string
	join  func(...logic.Condition) logic.Condition
}{
	{[]string{",", "or"}, logic.Or}, {[]string{",", "and"}, logic.And}, {[]string{";"}, logic.And}, {[]string{","}, logic.And},
	{[]string{"and"}, logic.And}, {[]string{"but"}, logic.And}, {[]string{"or"}, logic.Or},
}

// connected reads clauses that are joined by the connectives from the given one on.
func (r *reader) connected(words tokens, level int) logic.Condition {
	if level == len(connectives) {
		return r.atom(words)
	}
	connective := connectives[level]
	var parts []logic.Condition
	start := 0
	for i := 1; i+len(connective.words) < len(words); i++ {
		next := i + len(connective.words)
		isHere := slices.EqualFunc(words[i:next], connective.words, func(t vocabulary.Token, w string) bool { return t.Text == w && !t.Quoted })
		if isHere && i > start && startsClause(words, i, next) {
			parts = append(parts, r.connected(words[start:i], level+1))
			start = next
		}
	}
	join := connective.join
	if len(parts) > 0 && connective.words[0] == "," && len(connective.words) == 1 && lastConnective(words[start:]) == "or" && len(parts) > 1 {
		join = logic.Or // as in "A, B or C"
	}
	return join(append(parts, r.connected(words[start:], level+1))...)
}

func lastConnective(words tokens) string {
	for i := len(words) - 2; i > 0; i-- {
		if (words[i].Text == "or" || words[i].Text == "and") && startsClause(words, i, i+1) {
			return words[i].Text
		}
	}
	return ""
}

// startsClause reports whether the connective at i joins two clauses, of which the second starts at next.
func startsClause(words tokens, i, next int) bool {
	if next+1 < len(words) && words[next].Text == "the" && isActor(words[i-1].Text) && isActor(words[next+1].Text) && words[i].Text != "," {
		return next+2 < len(words) && words[i-1].Text == words[next+1].Text // "the MME and the UE" is one subject
	}
	if strings.HasPrefix(words[i-1].Text, "hash") { // "X and Y are different" is one clause
		return false
	}
	token := words[next]
	return clauseOpeners[token.Text] || token.Text == `"` && words[i].Text == "," ||
		token.Class == vocabulary.Timer || token.Class == vocabulary.Counter
}

func isActor(word string) bool { return word == "ue" || word == "mme" || word == "network" }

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
	return logic.And(append(parts, other)...)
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
		if slices.ContainsFunc(words[:m.end], isNegation) != (strings.HasPrefix(words[m.start].Text, "non-") && !strings.HasPrefix(term.Name, "non-")) {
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

// namedCases reads "for the cases b, c and d", which refers to the items of the clause.
func (r *reader) namedCases(words tokens) (cases logic.Condition, rest tokens, ok bool) {
	start := slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Text == "cases" || t.Text == "case" || t.Text == "items" })
	if start < 1 || start > 2 || start+1 == len(words) || len(words[start+1].Text) > 2 || len(words[start+1].Text) == 0 {
		return logic.Condition{}, nil, false
	}
	if words[start+1].Text == "of" {
		return logic.Condition{}, nil, false
	}
	end := slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Text == "if" || t.Text == "after" || t.Text == "upon" })
	if end < 0 {
		end = len(words)
	}
	items, isElsewhere := r.items, false
	if i := indexOfClass(words[:end], vocabulary.Number); i > 0 && words[i-1].Text == "subclause" {
		items, isElsewhere = r.listedOptions[words[i].Names[0]], true
	}
	var parts []logic.Condition
	for i := start + 1; i < end; i++ {
		previous := words[i-1].Text
		if c, known := items[words[i].Text]; known && (i == start+1 || previous == "," || previous == "and") {
			parts = append(parts, c)
		}
	}
	if isElsewhere && (len(parts) == 0 || slices.ContainsFunc(parts, logic.Condition.IsEmpty)) {
		return logic.Condition{}, words[end:], true
	}
	return logic.Or(parts...), words[end:], true
}

func isWord(word string) func(vocabulary.Token) bool {
	return func(t vocabulary.Token) bool { return t.Text == word && !t.Quoted }
}

func indexOfClass(words tokens, class vocabulary.Class) int {
	return slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Class == class })
}

// text words tokens again, without a cue before them, so that equal clauses get equal names.
func text(words tokens) string {
	for len(words) > 0 && (prose.IsCue(words[0].Text) || words[0].Text == ",") {
		words = words[1:]
	}
	var b strings.Builder
	for _, word := range words {
		if b.Len() > 0 && word.Text != "," {
			b.WriteByte(' ')
		}
		b.WriteString(word.String())
	}
	return b.String()
}
