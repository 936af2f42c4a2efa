package extract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// mood is what a verb shares with those after it, and a lead-in with its items.
type mood struct {
	ofUE    bool
	force   logic.Force
	negated bool
}

// phrase is a verb with its objects.
type phrase struct {
	mood
	actions []logic.Action
	when    logic.Condition // that applies to this phrase alone
	// means are the actions by which the first one is done: "initiates the procedure by sending ...".
	means []logic.Action
	words tokens
	verb  tokens // if the phrase is only a verb, whose objects are the items of a list
}

var forces = map[string]logic.Force{
	"shall": logic.Shall, "must": logic.Shall, "will": logic.Does, "should": logic.Should,
	"may": logic.May, "can": logic.May, "need": logic.May,
}

// phrases reads a span of actions. It changes the mood as the span does.
func (r *reader) phrases(words tokens, current *mood) []phrase {
	var all []phrase
	isMeans := false
	for len(words) > 0 {
		end := phraseEnd(words, isMeans)
		part := words[:end]
		words = words[end:]
		current.update(part)
		next := r.phrase(part, *current)
		switch {
		case isMeans:
			all[len(all)-1].means = append(all[len(all)-1].means, next.actions...)
			continue
		case part[0].Text == "or" && len(all) > 0:
			next.weaken() // the first of the alternatives stands for them all
		}
		if _, ok := byWording.find(part); ok && len(next.actions) > 1 {
			next.actions, next.means, isMeans = next.actions[:1:1], next.actions[1:], true
		}
		all = append(all, next)
	}
	return all
}

func (p *phrase) weaken() {
	for i := range p.actions {
		p.actions[i].Force = logic.May
	}
}

// phraseEnd returns the index of the "and", "or" or comma before the next verb.
func phraseEnd(words tokens, withGerunds bool) int {
	_, hasMeans := byWording.find(words)
	hasVerb := false
	for i, word := range words {
		hasVerb = hasVerb || prose.IsVerb(word.Text) || prose.IsParticiple(word.Text) || strings.HasSuffix(word.Text, "ing")
		if i == 0 || !hasVerb || word.Quoted || word.Text != "," && word.Text != "and" && word.Text != "or" {
			continue
		}
		next := i + 1
		for next < len(words) && (prose.IsAdverb(words[next].Text) || leadsToVerb[words[next].Text]) {
			next++
		}
		if next == len(words) {
			break
		}
		verb := words[next].Text
		isGerund := (withGerunds || hasMeans) && strings.HasSuffix(verb, "ing")
		if prose.IsVerb(verb) && verb != "update" || prose.IsModal(verb) || isGerund || verb == "state" {
			return i
		}
	}
	return len(words)
}

var (
	leadsToVerb = prose.NewSet("and or , the ue does")
	auxiliaries = prose.NewSet("is are does not can need")
)

// update takes the subject, the modal verb and the negation from a phrase that has them.
func (m *mood) update(words tokens) {
	verb := slices.IndexFunc(words, func(t vocabulary.Token) bool { return prose.IsModal(t.Text) && !t.Quoted })
	if verb < 0 {
		verb = slices.IndexFunc(words, func(t vocabulary.Token) bool { return !t.Quoted && (prose.IsVerb(t.Text) || auxiliaries[t.Text]) })
	}
	if verb < 0 {
		return
	}
	subject := words[:verb]
	has := func(names ...string) bool {
		return slices.ContainsFunc(subject, func(t vocabulary.Token) bool { return slices.Contains(names, t.Text) })
	}
	hasSubject := true
	switch {
	case has("ue", "me", "receiver", "node"):
		m.ofUE = true
	case has("mme", "network", "enb", "amf"):
		m.ofUE = false
	default:
		hasSubject = slices.ContainsFunc(subject, func(t vocabulary.Token) bool { return !leadsToVerb[t.Text] && !prose.IsAdverb(t.Text) })
	}
	force, isModal := forces[words[verb].Text]
	if isModal || hasSubject || words[verb].Text == "does" || words[verb].Text == "not" {
		m.negated = has("no", "neither") || slices.ContainsFunc(words[verb:min(verb+2, len(words))], isWord("not"))
	}
	switch {
	case isModal:
		m.force = force
	case hasSubject:
		m.force = logic.Does
	}
}

func (r *reader) phrase(words tokens, m mood) phrase {
	p := phrase{mood: m, words: words}
	if p.readVerdict(r, words) {
		return p
	}
	type placed struct {
		at     int
		action logic.Action
	}
	var found []placed
	for i := range actionLexicon {
		e := &actionLexicon[i]
		for _, pattern := range e.patterns {
			if where, ok := pattern.find(words); ok {
				for _, term := range r.terms(e, words, where) {
					found = append(found, placed{where.start, r.action(logic.Literal{Term: term, Negated: e.Negated != m.negated}, m.force, words)})
				}
				break
			}
		}
	}
	slices.SortStableFunc(found, func(a, b placed) int { return cmp.Compare(a.at, b.at) })
	for _, f := range found {
		p.actions = append(p.actions, f.action)
	}
	if len(found) > 0 {
		return p
	}
	verb := slices.IndexFunc(words, func(t vocabulary.Token) bool { return prose.IsVerb(t.Text) || prose.IsParticiple(t.Text) })
	switch {
	case verb == len(words)-1 && prose.IsVerb(words[verb].Text):
		p.verb = words[verb:]
	case verb >= 0 || slices.ContainsFunc(words[:len(words)-1], func(t vocabulary.Token) bool { return prose.IsModal(t.Text) }):
		other := logic.Term{Kind: logic.Other, Name: text(withoutSubject(words))}
		p.actions = []logic.Action{{Literal: logic.Literal{Term: other, Negated: m.negated}, Force: m.force}}
	}
	return p
}

// withoutSubject drops "and the UE shall not", but keeps the subject of a passive.
func withoutSubject(words tokens) tokens {
	for len(words) > 1 && (leadsToVerb[words[0].Text] || isActor(words[0].Text) || prose.IsModal(words[0].Text) || prose.IsAdverb(words[0].Text)) {
		words = words[1:]
	}
	return words
}

// terms returns the actions that a match of an entry stands for, one for each name.
func (r *reader) terms(e *entry, words tokens, m match) []logic.Term {
	names, values := m.names(words)
	term := e.Term
	if values != nil {
		term.Value = values[0]
	}
	switch term.Kind {
	case logic.Send, logic.Initiate:
		if r.mentionsFeature(words[:m.end]) || term.Kind == logic.Initiate && r.mentionsFeature(words) {
			return nil
		}
		if i := indexOfClass(words, vocabulary.Cause); i >= 0 && term.Kind == logic.Send {
			term.Value = words[i].Names[0]
		}
	case logic.Start:
		if slices.ContainsFunc(words[m.start:m.end], isWord("e.g")) {
			return nil // examples do not say which of the timers start
		}
	case logic.Enter:
		names = names[:1] // any further one is an option
	case logic.UseSentValue, logic.UseDefault:
		if names == nil && r.lastTimer == "" {
			return nil
		}
		term.Name = append(slices.Clip(names), r.lastTimer)[0]
	case logic.Follow:
		if m.end < len(words) {
			term.Value = words[m.end].Text
		}
	default:
	}
	if term.Name != "" || names == nil {
		return []logic.Term{term}
	}
	terms := make([]logic.Term, len(names))
	for i, name := range names {
		terms[i] = logic.Term{Kind: term.Kind, Name: name, Value: term.Value}
	}
	return terms
}

func (r *reader) mentionsFeature(words tokens) bool {
	parts, _ := r.features(slices.Clone(words))
	return len(parts) > 0
}

func (r *reader) action(l logic.Literal, force logic.Force, words tokens) logic.Action {
	action := logic.Action{Literal: l, Force: force}
	if l.Kind == logic.Start {
		action.Range = timerRange(words)
		if m, ok := sentValueWording.find(words); ok {
			_, negated := m.withNegation(words)
			action.SentValue = !negated
		}
	}
	return action
}

// timerRange reads "between 30 minutes and 60 minutes" or "12 hours".
func timerRange(words tokens) logic.Range {
	for _, wording := range rangeWordings {
		m, ok := wording.find(words)
		if !ok {
			continue
		}
		last := m.parts[len(m.parts)-1]
		most, ok := vocabulary.Duration(words[m.parts[len(m.parts)-2]].Names[0], words[last].Text)
		least, hasUnit := vocabulary.Duration(words[m.start].Names[0], words[m.start+1].Text)
		if !hasUnit {
			least, _ = vocabulary.Duration(words[m.start].Names[0], words[last].Text)
		}
		if ok && least > 0 && least <= most {
			return logic.Range{Least: least, Most: most}
		}
	}
	return logic.Range{}
}
