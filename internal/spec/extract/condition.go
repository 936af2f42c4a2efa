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
