package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// headingScope reads what the headings above a clause say about all its sentences.
func (r *reader) headingScope(clause *document.Clause) scope {
	s := scope{mood: mood{ofUE: true, force: logic.Does}}
	var state, substate string
	for c := clause; c != nil; c = c.Parent {
		words := r.vocabulary.Tokens(prose.Words(c.Title))
		title := strings.ToLower(c.Title)
		if strings.Contains(title, "network side") || strings.HasSuffix(title, "in the mme") || strings.HasSuffix(title, "ion by the network") {
			s.ofUE = false
		}
		switch i := indexOfClass(words, vocabulary.State); {
		case c == clause && c.Title == strings.ToUpper(c.Title):
			substate = c.Title
		case i >= 0 && state == "" && len(words[i].Names) == 1 && strings.Contains(title, "behaviour"):
			state = words[i].Names[0]
		}
		if i := indexOfClass(words, vocabulary.Procedure); i >= 0 && r.procedure == "" {
			r.procedure = words[i].Names[0]
			if strings.HasPrefix(title, "network initiated") {
				r.procedure = title
			}
		}
		features, _ := r.features(words)
		s.heading = logic.And(append(features, s.heading)...)
	}
	if slices.Contains(r.vocabulary.States, state+"."+substate) {
		state += "." + substate
	}
	if state != "" {
		s.heading = logic.And(s.heading, logic.Is(logic.Term{Kind: logic.InState, Name: state}))
	}
	return s
}

// causeHeading reads a line such as "#22 (Congestion);".
func (r *reader) causeHeading(b block) (logic.Condition, bool) {
	if !strings.HasPrefix(b.Text, "#") || strings.Contains(b.Text, " shall ") {
		return logic.Condition{}, false
	}
	words := r.vocabulary.Tokens(prose.Words(b.Text))
	return anyOf(logic.Term{Kind: logic.Cause}, words[0].Names), words[0].Class == vocabulary.Cause
}

// itemHeading reads an item that only names a case, such as "c) T3410 timeout".
func (r *reader) itemHeading(b block) (logic.Condition, bool) {
	label := strings.TrimSuffix(b.Marker, ")")
	isCase := r.isAbnormal && (label != b.Marker && b.Level == 1 || b.Marker == "" && b.Level > 0 && isCaption(b.Text))
	if !isCase || strings.Contains(b.Text, " shall ") || len(b.Text) > maxSentence {
		return logic.Condition{}, false
	}
	words := r.vocabulary.Tokens(prose.Words(b.Text))
	var c logic.Condition
	if !slices.ContainsFunc(words, isWord("collision")) {
		c = r.heading(words)
	}
	if r.isAbnormal && slices.Contains(r.ownProcedures, r.procedure) && (c.HasTrigger() || c.IsEmpty()) {
		c = logic.And(c, logic.Is(logic.Term{Kind: logic.Ongoing, Name: r.procedure}))
	}
	if b.Marker == "" {
		return c, true
	}
	if c.IsEmpty() || !c.HasTrigger() && !slices.ContainsFunc(c.Literals(), func(l logic.Literal) bool { return l.Kind == logic.Other || l.IsAttribute() }) {
		r.nameItem(b.Marker, c)
		return c, true
	}
	c = logic.Or(c, logic.Is(logic.Term{Kind: logic.Follow, Name: r.clause, Value: label}))
	r.nameItem(b.Marker, c)
	return c, true
}

// isCaption recognises a line such as "Detach due to switch off:", which has neither a verb nor an "if".
func isCaption(text string) bool {
	spans := prose.Split(text)
	return strings.HasSuffix(text, ":") && !strings.HasPrefix(text, "The ") && len(spans) > 0 && spans[0].Role == prose.Statement &&
		!slices.ContainsFunc(spans, func(s prose.Span) bool { return s.Role == prose.Action })
}

// heading reads the heading of a case as one condition, since it has no verbs to divide it by.
func (r *reader) heading(words tokens) logic.Condition {
	if indexOfClass(words, vocabulary.Message) == 0 {
		return r.atom(words)
	}
	return r.condition(words)
}

// nameItem remembers the condition of a lettered item, for "in the cases b and c".
func (r *reader) nameItem(marker string, c logic.Condition) {
	if label, ok := strings.CutSuffix(marker, ")"); ok && len(c.Literals()) <= maxTerms {
		if _, known := r.items[label]; !known {
			r.items[label] = c
		}
	}
}
