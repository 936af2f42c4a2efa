package vocabulary

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/prose"
)

// Class is the vocabulary that a token belongs to.
type Class uint8

// The classes.
const (
	Plain Class = iota
	Message
	Timer
	State
	Procedure
	Counter
	Cause
	Element // an information element
	Number  // also that of a clause
)

// Token is a plain word, or a list of names of one class with the words that
// go with it: "timers T3411, T3402 or T3346" is one token.
type Token struct {
	Class  Class
	Text   string // of a plain word, in lower case
	Names  []string
	Quoted bool
}

func (t Token) String() string {
	if t.Class == Plain {
		return t.Text
	}
	return strings.Join(t.Names, "/")
}

// nouns are the words that only say what class a name next to them has.
var nouns = map[Class]prose.Set{
	Message:   prose.NewSet("message messages"),
	Timer:     prose.NewSet("timer timers back-off"),
	State:     prose.NewSet("state substate emm"),
	Procedure: prose.NewSet("procedure procedures signalling eps normal periodic"),
	Cause:     prose.NewSet("emm cause causes value values"),
	Element:   prose.NewSet("ie information element"),
}

var listWords = prose.NewSet(", or and a an the")

// Tokens recognises the names among the words, and drops cross-references.
func (v *Vocabulary) Tokens(words []prose.Word) []Token {
	words = withoutReferences(words)
	tokens := make([]Token, 0, len(words))
	for len(words) > 0 {
		token, size := v.next(words, tokens)
		words = words[size:]
		if token.Class == Plain {
			tokens = append(tokens, token)
			continue
		}
		for n := len(tokens); n > 0 && nouns[token.Class][tokens[n-1].Text]; n-- {
			tokens = tokens[:n-1]
		}
		for len(words) > 0 && token.Class != Cause && nouns[token.Class][words[0].Text] && words[0].Text != "eps" {
			words = words[1:]
		}
		if token.Class == Message && len(words) > 0 && words[0].Text == "with" && len(tokens) > 0 && tokens[len(tokens)-1].Text == "the" {
			tokens = append(tokens, token) // in "the A message or the B message with X", X is only of B
			continue
		}
		tokens = appendToList(tokens, token)
	}
	return tokens
}

// next returns the token with which the words start, and how many it takes.
func (v *Vocabulary) next(words []prose.Word, before []Token) (Token, int) {
	word := words[0]
	if title, size := enclosed(words); v.causeTitles[title] != "" && slices.ContainsFunc(before, mentionsCause) {
		return Token{Class: Cause, Names: []string{v.causeTitles[title]}}, size
	}
	isNumber := word.Text[0] >= '0' && word.Text[0] <= '9' && !strings.ContainsAny(word.Text, "gx")
	followsCause := len(before) > 0 && before[len(before)-1].Text == "cause"
	switch found := v.phrases.longest(words); {
	case isCause(word.Text) || isNumber && followsCause:
		_, size := enclosed(words[1:])
		return Token{Class: Cause, Names: []string{"#" + strings.TrimPrefix(word.Text, "#")}}, 1 + size
	case found.class != Plain && !word.Quoted:
		return Token{Class: found.class, Names: []string{found.name}}, found.size
	case isNumber && !word.Quoted:
		return Token{Class: Number, Names: []string{word.Raw}}, 1
	case numerals[word.Text] != "":
		return Token{Class: Number, Names: []string{numerals[word.Text]}}, 1
	}
	return Token{Text: word.Text, Quoted: word.Quoted}, 1
}

var numerals = map[string]string{"four": "4", "five": "5"}

func mentionsCause(t Token) bool { return t.Text == "cause" }

// appendToList joins a name to the list before it, if only commas and the like are between.
func appendToList(tokens []Token, token Token) []Token {
	i := len(tokens) - 1
	for i >= 0 && (listWords[tokens[i].Text] || token.Class == Procedure && tokens[i].Text == "combined") {
		i--
	}
	if i < 0 || tokens[i].Class != token.Class || token.Class == Number {
		return append(tokens, token)
	}
	if !slices.Contains(tokens[i].Names, token.Names[0]) {
		tokens[i].Names = append(tokens[i].Names, token.Names[0])
	}
	return tokens[:i+1]
}

var (
	referenceVerbs = prose.NewSet("specified described defined given indicated")
	referenceWords = prose.NewSet("3gpp ts subclause subclauses clause annex table figure [ ]")
	pointers       = prose.NewSet("proceed follow procedure cases")
	remarks        = prose.NewSet("see i.e e.g supplied s")
)

// withoutReferences drops "(see ...)" and "as specified in subclause 5.1", spells
// out TAU, and drops the parentheses that remain, but for those after a cause.
func withoutReferences(words []prose.Word) []prose.Word {
	kept := make([]prose.Word, 0, len(words))
	for i := 0; i < len(words); {
		size := max(remarkSize(words[i:]), referenceSize(words, i))
		switch {
		case size > 0:
			i += size
			continue
		case words[i].Text == "tau":
			kept = append(kept, prose.Words("TRACKING AREA UPDATE")...)
		case words[i].Text == "clause" || words[i].Text == "clauses": // as later releases say
			kept = append(kept, prose.Words("sub"+words[i].Text)...)
		default:
			kept = append(kept, words[i])
		}
		i++
	}
	return kept
}

// remarkSize measures a remark in parentheses. One that lists timers is kept, since it names them.
func remarkSize(words []prose.Word) int {
	if len(words) < 4 || words[0].Text != "(" || !remarks[words[1].Text] || timerPattern.MatchString(words[3].Raw) {
		return 0
	}
	size := 1
	for size < len(words) && words[size].Bracketed {
		size++
	}
	return size
}

// referenceSize measures a reference at word i, unless it is the object of "proceed" or the like.
func referenceSize(words []prose.Word, i int) int {
	end := i
	if words[end].Text == "as" {
		end++
	}
	if end+2 >= len(words) || i > 0 && pointers[words[i-1].Text] && words[i-1].Text != "procedure" {
		return 0
	}
	leadsIn := referenceVerbs[words[end].Text] && words[end+1].Text == "in" || words[end].Text == "according" && words[end+1].Text == "to"
	if !leadsIn || !referenceWords[words[end+2].Text] || i > 0 && words[i-1].Text == "as" {
		return 0
	}
	isPart := func(k int) bool {
		return k < len(words) && (referenceWords[words[k].Text] || words[k].Text[0] >= '0' && words[k].Text[0] <= '9')
	}
	end += 2
	for isPart(end) || isPart(end+1) && listWords[words[end].Text] {
		end++
	}
	if end+1 < len(words) && (words[end].Text == "item" || words[end+1].Text == "item") {
		return 0 // it points at one case, which can be followed
	}
	return end - i
}
