package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// A pattern is a run of parts that match tokens:
//
//	start|restart   one of these words
//	expir*          a word that starts so
//	TIMER           a name of that vocabulary; the term takes it as its name
//	value?          a part that may be missing
//	...             up to maxGap tokens; at the end, all that is left
//
// Articles, auxiliaries and words of negation may stand between the parts.
type pattern []part

type part struct {
	words, prefixes []string
	class           vocabulary.Class
	optional, gap   bool
}

const maxGap = 14

var classes = map[string]vocabulary.Class{
	"MESSAGE": vocabulary.Message, "TIMER": vocabulary.Timer, "STATE": vocabulary.State, "PROCEDURE": vocabulary.Procedure,
	"COUNTER": vocabulary.Counter, "CAUSE": vocabulary.Cause, "ELEMENT": vocabulary.Element, "NUMBER": vocabulary.Number,
}

var (
	negations = prose.NewSet("not no neither without cannot never except other")
	// transparent words do not interrupt a pattern.
	transparent = prose.NewSet(`a an the its this that any all is are was were be been being has have had having does do did can
		shall should may must will successfully currently still already also then again new immediately than " ' ( )`)
)

func compile(text string) pattern {
	var p pattern
	for field := range strings.FieldsSeq(text) {
		choices, optional := strings.CutSuffix(field, "?")
		next := part{optional: optional, gap: field == "...", class: classes[choices]}
		for word := range strings.SplitSeq(choices, "|") {
			if prefix, ok := strings.CutSuffix(word, "*"); ok {
				next.prefixes = append(next.prefixes, prefix)
			} else {
				next.words = append(next.words, word)
			}
		}
		p = append(p, next)
	}
	return p
}

func (p *part) accepts(token *vocabulary.Token) bool {
	if token.Class == vocabulary.Procedure && slices.Contains(p.words, token.Names[0]) {
		return true
	}
	if p.class != vocabulary.Plain || token.Class != vocabulary.Plain {
		return p.class == token.Class
	}
	for _, prefix := range p.prefixes {
		if strings.HasPrefix(token.Text, prefix) {
			return true
		}
	}
	return slices.Contains(p.words, token.Text)
}

// match is the place where a pattern was found.
type match struct {
	start, end int
	parts      []int // the tokens that its parts matched
}

// find returns the first match.
func (p pattern) find(tokens []vocabulary.Token) (match, bool) {
	for start := range tokens {
		if !p[0].accepts(&tokens[start]) {
			continue
		}
		if m, ok := p[1:].extend(tokens, match{start, start + 1, []int{start}}); ok {
			return m, true
		}
	}
	return match{}, false
}

func (p pattern) extend(tokens []vocabulary.Token, m match) (match, bool) {
	if len(p) == 0 {
		return m, true
	}
	skippable := 0
	if p[0].gap {
		p, skippable = p[1:], maxGap
		if len(p) == 0 {
			m.end = len(tokens)
			return m, true
		}
	}
	for i := m.end; i < len(tokens); i++ {
		if p[0].accepts(&tokens[i]) {
			if whole, ok := p[1:].extend(tokens, match{m.start, i + 1, append(slices.Clip(m.parts), i)}); ok {
				return whole, true
			}
		}
		if i-m.end >= skippable && (!isTransparent(tokens[i]) || i-m.end > 2*maxGap) {
			break
		}
	}
	if p[0].optional {
		return p[1:].extend(tokens, m)
	}
	return match{}, false
}

func isTransparent(t vocabulary.Token) bool { return transparent[t.Text] || isNegation(t) }

func isNegation(t vocabulary.Token) bool { return negations[t.Text] && !t.Quoted }

// withNegation widens a match over the auxiliaries before it, and reports
// whether it is negated. Words after its last part do not count.
func (m match) withNegation(tokens []vocabulary.Token) (match, bool) {
	for m.start > 0 && isTransparent(tokens[m.start-1]) {
		m.start--
	}
	negated := false
	for i := m.start; i < m.parts[len(m.parts)-1]; i++ {
		if isNegation(tokens[i]) && !slices.Contains(m.parts, i) {
			negated = !negated
		}
	}
	return m, negated
}

// names returns what the match's first and second names are, of a vocabulary or a number.
func (m match) names(tokens []vocabulary.Token) (first, second []string) {
	for _, i := range m.parts {
		if first == nil {
			first = tokens[i].Names
		} else if second == nil {
			second = tokens[i].Names
		}
	}
	return first, second
}
