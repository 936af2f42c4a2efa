package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
)

// block is a paragraph with the more deeply indented ones that follow it.
type block struct {
	document.Paragraph
	children []block
}

// blocks nests the paragraphs, and returns those that are left when one is less indented than level.
func blocks(paragraphs []document.Paragraph, level int) (found []block, rest []document.Paragraph) {
	for len(paragraphs) > 0 && paragraphs[0].Level >= level {
		b := block{Paragraph: paragraphs[0]}
		b.children, paragraphs = blocks(paragraphs[1:], b.Level+1)
		found = append(found, b)
	}
	return found, paragraphs
}

// readBlocks reads paragraphs of one level. One without a marker goes on with the item or the cause before it.
func (r *reader) readBlocks(list []block, outer scope) {
	item := outer
	var causes, allCauses []logic.Condition
	var alternatives []logic.Condition // the conditions of the items so far, for "otherwise"
	for _, b := range list {
		if cause, ok := r.causeHeading(b); ok {
			causes, allCauses = appendRecent(causes, cause), appendRecent(allCauses, cause)
			item = outer.with(logic.Or(causes...))
			r.readBlocks(b.children, item)
			continue
		}
		causes = nil
		if b.Marker == "" {
			item = r.readParagraph(b, item).afterAbnormal(item)
			continue
		}
		if len(alternatives) > 0 {
			r.previous = logic.Or(alternatives...)
		}
		read := r.readParagraph(b, outer)
		if outer.verb != "" && strings.HasSuffix(b.Text, " or") {
			outer.force = logic.May // the first of the alternatives stands for them all
		}
		if !read.leading.IsEmpty() {
			alternatives = appendRecent(alternatives, read.leading)
		}
		if b.Marker != "-" || len(allCauses) == 0 {
			item = read.scope
		}
	}
	if len(allCauses) > 0 {
		r.otherCauses = logic.And(outer.when, logic.Not(logic.Or(allCauses...)))
	}
}

// appendRecent bounds a list that each further item would otherwise copy whole.
func appendRecent(list []logic.Condition, c logic.Condition) []logic.Condition {
	const most = 64
	if len(c.Literals()) > maxTerms {
		return list
	}
	return append(list[max(len(list)-most, 0):], c)
}

// with returns the scope under a further condition. An event in it replaces
// the event that was inherited, and the conditions that went with that. An
// abnormal case gives way only to a later message or expiry.
func (s scope) with(c logic.Condition) scope {
	isCase := slices.ContainsFunc(s.when.Literals(), func(l logic.Literal) bool { return l.Kind == logic.Follow })
	isLater := slices.ContainsFunc(c.Literals(), func(l logic.Literal) bool { return l.Kind == logic.Expire || l.Kind == logic.Receive })
	if c.HasTrigger() && s.when.HasTrigger() && !sharesKind(c, s.when) && (isLater || !isCase) {
		s.when = logic.Condition{}
	}
	s.when = logic.And(s.when, c)
	if len(s.when.Literals()) > maxTerms {
		s.when = logic.Is(logic.Term{Kind: logic.Other, Name: "too many conditions"})
	}
	return s
}

// sharesKind reports whether two conditions may speak of the same event.
func sharesKind(a, b logic.Condition) bool {
	others := b.Literals()
	return slices.ContainsFunc(a.Literals(), func(l logic.Literal) bool {
		return l.IsTrigger() && slices.ContainsFunc(others, func(o logic.Literal) bool { return l.Covers(o.Term) || o.Covers(l.Term) })
	})
}

// paragraph is what reading a paragraph leaves for those that go on with it.
type paragraph struct {
	scope    scope
	leading  logic.Condition // of its first sentence
	abnormal bool            // it declares an abnormal case
}

// afterAbnormal keeps the rest of a cause's block from a case that was declared abnormal.
func (p paragraph) afterAbnormal(s scope) scope {
	if p.abnormal && s.when.HasTrigger() {
		s.when = logic.And(s.when, logic.Not(logic.Is(logic.Term{Kind: logic.Abnormal})))
	}
	return s
}

func (r *reader) readParagraph(b block, outer scope) paragraph {
	if heading, ok := r.itemHeading(b); ok {
		inner := outer.with(heading)
		r.readBlocks(b.children, inner)
		return paragraph{scope: inner}
	}
	texts := prose.Sentences(b.Text)
	if outer.verb != "" && len(texts) > 0 && !strings.Contains(texts[0], "shall") {
		texts[0] = outer.verb + " " + texts[0]
	}
	outer.verb = ""
	result := paragraph{scope: outer}
	first := len(r.rules)
	running := newFlow(outer)
	for i, text := range texts {
		var children []block
		if i == len(texts)-1 {
			children = b.children
		}
		read := r.readSentence(text, children, running)
		running.advance(text, read, i == 0, b.Marker != "")
		if i == 0 {
			result.leading, result.scope = read.leading, outer.with(read.leading)
		}
	}
	result.abnormal = slices.ContainsFunc(r.rules[first:], func(rule logic.Rule) bool { return rule.Then[0].Kind == logic.MarkAbnormal })
	return result
}

// readSentence reads a sentence and the list that it leads into.
func (r *reader) readSentence(text string, children []block, running *flow) sentence {
	r.sentences++
	source := logic.Source{Clause: r.clause, Sentence: r.sentences, Text: text, IsAbnormal: r.isAbnormal}
	previous := r.previous
	read := r.parse(text, running.latest.mood, nil, false)
	s := running.scopeOf(text, read).with(r.unfinished)
	r.unfinished = logic.Condition{}
	if strings.HasPrefix(text, "Other ") && strings.Contains(text, "abnormal") {
		abnormal := logic.Action{Literal: logic.Literal{Term: logic.Term{Kind: logic.MarkAbnormal}}, Force: logic.Does}
		s.when = r.otherCauses
		read = sentence{mood: s.mood, orders: []order{{phrase: phrase{mood: mood{ofUE: true}, actions: []logic.Action{abnormal}}}}}
	}
	isListOfConditions := len(children) > 0 && !givesOrders(children[0]) && read.bareVerb() == "" &&
		(read.open || !strings.HasSuffix(text, ":") || strings.Contains(text, "listed below"))
	if isListOfConditions {
		list := r.listCondition(children)
		r.previous = previous
		read = r.parse(text, s.mood, &list, false)
		if len(read.orders) == 0 && read.open {
			r.unfinished = read.leading // "if A; or B," goes on with "the UE shall" in the next paragraph
		}
	}
	r.addRules(source, read, s)
	if !read.leading.IsEmpty() {
		r.previous = running.denied(read)
	}
	if len(children) > 0 && !isListOfConditions {
		inner := s.with(read.leading)
		if n := len(read.orders); n > 0 && read.orders[n-1].actions != nil && read.orders[n-1].actions[0].Kind == logic.Other {
			inner = inner.with(read.orders[n-1].when) // "take the following actions depending on ..."
		}
		inner.mood, inner.verb = read.mood, read.bareVerb()
		r.readBlocks(children, inner)
		r.previous = read.leading
	}
	return read
}
