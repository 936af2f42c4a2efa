package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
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

// readBlocks reads paragraphs of one level. One without a marker goes on with the item or the cause before it.
func (r *reader) readBlocks(list []block, outer scope) {
	item := outer
	var causes, allCauses []logic.Condition
	var alternatives []logic.Condition // the conditions of the items so far, for "otherwise"
	for _, b := range list {
		if cause, ok := r.causeHeading(b); ok {
			causes, allCauses = append(causes, cause), append(allCauses, cause)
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
		if !read.leading.IsEmpty() {
			alternatives = append(alternatives, read.leading)
		}
		if b.Marker != "-" || len(allCauses) == 0 {
			item = read.scope
		}
	}
	if len(allCauses) > 0 {
		r.otherCauses = logic.And(outer.when, logic.Not(logic.Or(allCauses...)))
	}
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
	return s
}

// sharesKind reports whether two conditions may speak of the same event.
func sharesKind(a, b logic.Condition) bool {
	others := b.Literals()
	return slices.ContainsFunc(a.Literals(), func(l logic.Literal) bool {
		return l.IsTrigger() && slices.ContainsFunc(others, func(o logic.Literal) bool { return l.Covers(o.Term) || o.Covers(l.Term) })
	})
}

// causeHeading reads a line such as "#22 (Congestion);".
func (r *reader) causeHeading(b block) (logic.Condition, bool) {
	if !strings.HasPrefix(b.Text, "#") || strings.Contains(b.Text, " shall ") {
		return logic.Condition{}, false
	}
	words := r.vocabulary.Tokens(prose.Words(b.Text))
	return anyOf(logic.Term{Kind: logic.Cause}, words[0].Names), words[0].Class == vocabulary.Cause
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

// itemHeading reads an item that only names a case, such as "c) T3410 timeout".
func (r *reader) itemHeading(b block) (logic.Condition, bool) {
	label := strings.TrimSuffix(b.Marker, ")")
	isCase := label != b.Marker && b.Level == 1 && r.isAbnormal || b.Marker == "" && strings.HasSuffix(b.Text, ":") && len(prose.Split(b.Text)) == 1 &&
		prose.Split(b.Text)[0].Role == prose.Statement && b.Level > 0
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

// readSentence reads a sentence and the list that it leads into.
func (r *reader) readSentence(text string, children []block, running *flow) sentence {
	r.sentences++
	source := logic.Source{Clause: r.clause, Sentence: r.sentences, Text: text}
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

func (s sentence) bareVerb() string {
	if n := len(s.orders); n > 0 && s.orders[n-1].verb != nil {
		return s.orders[n-1].verb[0].Text
	}
	return ""
}

func givesOrders(b block) bool {
	return strings.HasPrefix(b.Text, "#") || slices.ContainsFunc(b.children, givesOrders) ||
		len(b.Text) <= maxSentence && slices.ContainsFunc(prose.Split(b.Text), func(s prose.Span) bool {
			return s.Role == prose.Action && (s.IsOrder() || b.Marker == "" || s.Words[0].Start > 0)
		})
}

// listCondition joins the items of a list with the "and" or "or" that ends one of them.
func (r *reader) listCondition(items []block) logic.Condition {
	join := logic.Or
	var parts []logic.Condition
	for _, b := range items {
		if len(b.Text) > maxSentence || b.Marker == "" && items[0].Marker != "" {
			continue
		}
		words := r.vocabulary.Tokens(prose.Words(b.Text))
		if n := len(words); n > 0 && (words[n-1].Text == "and" || words[n-1].Text == "or") {
			if words[n-1].Text == "and" && len(b.children) == 0 {
				join = logic.And
			}
			words = words[:n-1]
		}
		c := r.condition(words)
		if len(b.children) > 0 {
			c = logic.And(c, r.listCondition(b.children))
		}
		if label, ok := strings.CutSuffix(b.Marker, ")"); ok {
			if r.listedOptions[r.clause] == nil {
				r.listedOptions[r.clause] = map[string]logic.Condition{}
			}
			r.listedOptions[r.clause][label] = c.Keep(func(t logic.Term) bool { return t.Kind == logic.Feature })
		}
		if !c.IsEmpty() {
			parts = append(parts, c)
		}
	}
	if len(parts) == 0 {
		return logic.Condition{}
	}
	return join(parts...)
}
