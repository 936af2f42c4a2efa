package extract

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// readVerdict reads "discard the unciphered messages" and the like, and reports whether the words are such.
func (p *phrase) readVerdict(r *reader, words tokens) bool {
	verb := slices.IndexFunc(words, func(t vocabulary.Token) bool { return prose.IsModal(t.Text) })
	verb += 1 + slices.IndexFunc(words[verb+1:], func(t vocabulary.Token) bool { return prose.IsVerb(t.Text) || prose.IsParticiple(t.Text) })
	for _, e := range verdictLexicon {
		m, ok := e.patterns[0].find(words)
		if !ok || m.start != verb {
			continue
		}
		action := logic.Action{Literal: logic.Literal{Term: e.Term, Negated: e.Negated != p.negated}, Force: p.force}
		if slices.ContainsFunc(atMostOnce.patterns, func(once pattern) bool { _, found := once.find(words); return found }) {
			action.Literal = logic.Literal{Term: logic.Term{Kind: logic.Discard}}
			p.actions = []logic.Action{action}
			p.when = logic.And(logic.Is(logic.Term{Kind: logic.Receive}), logic.Is(logic.Term{Kind: logic.Replayed}))
			return true
		}
		object := words[m.end:]
		if prose.IsParticiple(words[m.start].Text) {
			object = slices.DeleteFunc(slices.Clone(words[:m.start]), isNegation)
		}
		if !namesMessage(object) {
			continue
		}
		p.actions = []logic.Action{action}
		p.when = r.atom(object).Keep(func(t logic.Term) bool { return t.Kind != logic.Other })
		return true
	}
	return false
}

// namesMessage reports whether the head of an object is a message.
func namesMessage(object tokens) bool {
	for _, word := range object {
		switch {
		case word.Class == vocabulary.Message, word.Text == "message", word.Text == "messages", word.Text == "it", word.Text == "them":
			return true
		case word.Class != vocabulary.Plain, word.Text == "in", word.Text == "of", word.Text == "sending":
			return false
		}
	}
	return false
}
