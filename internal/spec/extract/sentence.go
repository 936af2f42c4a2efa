package extract

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// scope is what a sentence inherits from its heading, its list and the sentences before it.
type scope struct {
	mood
	heading logic.Condition // always applies
	when    logic.Condition // applies unless the sentence has an event of its own
	verb    string          // of a lead-in such as "the UE shall initiate:"
}

// order is a phrase with the conditions that its sentence puts before it.
type order struct {
	phrase
	leading logic.Condition
}

// sentence is what one sentence says by itself.
type sentence struct {
	orders  []order
	leading logic.Condition // the conditions before its first action; all of them if it has none
	mood    mood            // at its end
	// open tells that it ends within a condition, which a list may go on with.
	open bool
	// namesMessage tells that its leading conditions say which message they are about.
	namesMessage bool
}

// maxSentence is the longest sentence that is read, in bytes. The standards stay below half of it.
const maxSentence = 4000

// parser reads the spans of one sentence.
type parser struct {
	*reader
	sentence
	current  logic.Condition // governs the actions to come
	list     *logic.Condition
	deferred bool
	subject  tokens // that an aside separates from its verb
}

// parse reads a sentence. If list is not nil, the sentence leads into a list of conditions, with that meaning.
func (r *reader) parse(text string, m mood, list *logic.Condition, bareIsAction bool) sentence {
	p := parser{reader: r, sentence: sentence{mood: m}, list: list}
	if len(text) > maxSentence {
		return p.sentence
	}
	spans := prose.Split(text)
	for i, span := range spans {
		words := r.vocabulary.Tokens(span.Words)
		r.noteNames(words)
		isLast := i == len(spans)-1
		isBare := span.Role == prose.Statement && (bareIsAction && len(p.orders) == 0 || i > 0 && prose.IsVerb(span.Words[0].Text))
		switch {
		case len(words) == 0:
		case span.Role == prose.Action || isBare:
			p.readActions(words)
		case span.Role == prose.Condition:
			governsNext := !isLast && (span.Joined || p.lastIsBareSubject(spans, i))
			p.readCondition(words, len(p.orders) == 0 || governsNext, isLast)
		default:
			p.subject = words
		}
		p.open = isLast && span.Role == prose.Condition
	}
	if len(p.orders) == 0 {
		p.leading = p.current
	}
	if p.list != nil {
		p.trail(*p.list, true)
	}
	return p.sentence
}

// lastIsBareSubject recognises "the UE shall, upon ..., stop".
func (p *parser) lastIsBareSubject(spans []prose.Span, i int) bool {
	return i > 0 && prose.IsModal(spans[i-1].Words[len(spans[i-1].Words)-1].Text)
}

func (p *parser) readActions(words tokens) {
	if len(p.orders) == 0 {
		p.leading = p.current
	}
	if prose.IsModal(words[0].Text) {
		words = slices.Concat(p.subject, words)
	}
	p.subject = nil
	for _, next := range p.phrases(words, &p.mood) {
		if len(next.actions) == 0 && next.verb == nil {
			continue
		}
		for i := range next.actions {
			next.actions[i].AfterRelease = p.deferred
			if next.actions[i].Kind == logic.MarkAbnormal { // its subject says which case is meant
				next.actions[i].Negated = false
				subject := words[:max(slices.IndexFunc(words, isWord("considered")), 0)]
				next.when = p.atom(subject).Keep(func(t logic.Term) bool { return t.Kind != logic.Other })
			}
		}
		p.orders = append(p.orders, order{next, p.current})
	}
}

func (p *parser) readCondition(words tokens, leads, isLast bool) {
	if words[0].Text == "otherwise" || words[0].Text == "else" {
		if len(p.orders) > 0 {
			p.previous = p.current
		}
		p.current, leads = otherwise(p.previous), true
	}
	if isActor(words[min(1, len(words)-1)].Text) && !prose.IsCue(words[0].Text) { // a subject that is qualified
		p.mood.update(append(words[:2:2], vocabulary.Token{Text: "is"}))
	}
	takesList := p.list != nil && isLast
	c := p.conditionWithList(words, isLast)
	p.namesMessage = p.namesMessage || leads && indexOfClass(words, vocabulary.Message) >= 0
	isRelease := func(l logic.Literal) bool { return l.Kind == logic.Release }
	switch {
	case words[0].Text == "after" && slices.ContainsFunc(c.Literals(), isRelease):
		p.deferred = true
	case leads && len(p.orders) > 0 && words[0].Text != "otherwise" && words[0].Text != "else":
		p.current = logic.And(p.leading, c)
	case leads:
		p.current = logic.And(p.current, c)
	case words[0].Text == "only" && p.permits():
		p.forbidUnless(c)
	case takesList:
		p.trail(c, c.HasTrigger())
	case !p.qualifiesObject(c):
		p.trail(p.resolve(words, c), c.HasTrigger() && isLast)
	}
}

// conditionWithList reads a condition, and puts the sentence's list where it refers to that.
func (p *parser) conditionWithList(words tokens, isLast bool) logic.Condition {
	_, refers := listedWording.find(words)
	if p.list == nil || !refers && !isLast {
		return p.condition(words)
	}
	list := *p.list
	p.list = nil
	cue := len(words) - 1
	if refers {
		cue = 0
	}
	if words[cue].Text == "unless" || words[cue].Text == "except" {
		return logic.And(p.condition(words[:cue]), opposite(list))
	}
	return logic.And(p.condition(words), list)
}

// otherwise returns the case that a condition leaves: the same event, without the rest.
func otherwise(c logic.Condition) logic.Condition {
	events := c.Keep(func(t logic.Term) bool { return t.IsEvent() || t.Kind == logic.Carries && c.HasTrigger() })
	rest := c.Keep(func(t logic.Term) bool { return !t.IsEvent() })
	if !c.HasTrigger() || rest.IsEmpty() {
		return logic.Not(c)
	}
	if len(events.Literals()) == len(c.Literals()) { // only what the message carries can differ
		events = c.Keep(logic.Term.IsEvent)
	}
	return logic.And(events, logic.Not(rest))
}

// qualifiesObject recognises "send M with key A or mapped key B if the context is
// mapped", where the condition only chooses among the objects.
func (p *parser) qualifiesObject(c logic.Condition) bool {
	last := p.orders[len(p.orders)-1]
	features, _ := p.features(slices.Clone(last.words))
	return slices.ContainsFunc(last.words, isWord("or")) && len(last.actions) > 0 && last.actions[0].Kind == logic.Send &&
		slices.ContainsFunc(features, func(f logic.Condition) bool { return slices.Contains(c.Literals(), logic.Literal{Term: f.Term}) })
}

// trail adds a condition that follows its action: to the last one, or to all that have none.
func (p *parser) trail(c logic.Condition, toAll bool) {
	for i := len(p.orders) - 1; i >= 0; i-- {
		if i < len(p.orders)-1 && (!toAll || p.orders[i].when.HasTrigger()) {
			break
		}
		p.orders[i].when = logic.And(p.orders[i].when, c)
	}
}

var asides = prose.NewSet("if it they the timer is are that still currently already not , any available present possible so running needed necessary required")

// resolve gives "if running" and "if still needed" the name from the action before them.
func (p *parser) resolve(words tokens, c logic.Condition) logic.Condition {
	last := &p.orders[len(p.orders)-1]
	end := slices.IndexFunc(words, func(t vocabulary.Token) bool { return !asides[t.Text] })
	if end < 0 {
		end = len(words)
	}
	aside := words[:end]
	has := func(word string) bool { return slices.ContainsFunc(aside, isWord(word)) }
	switch {
	case len(last.actions) == 0:
		return c
	case has("still") && (has("needed") || has("necessary") || has("required")):
		var procedures []string
		for _, action := range last.actions {
			procedures = append(procedures, action.Name)
		}
		last.when = logic.And(last.when, anyOf(logic.Term{Kind: logic.Needed}, procedures))
		if i := slices.IndexFunc(words, isWord("when")); i >= 0 {
			return p.condition(words[i:])
		}
		return logic.Condition{}
	case end < len(words):
		return c
	case has("running") && has("not"):
		return logic.Not(logic.Is(logic.Term{Kind: logic.Running, Name: last.actions[0].Name}))
	}
	return logic.Condition{} // to stop what is not running, or to delete what is not there, does nothing
}

// permits reports whether the last action is to accept or process a message.
func (p *parser) permits() bool {
	actions := p.orders[len(p.orders)-1].actions
	return len(actions) == 1 && (actions[0].Kind == logic.Refuse || actions[0].Kind == logic.Discard)
}

// forbidUnless turns "accept it only if C" into "refuse it unless C".
func (p *parser) forbidUnless(c logic.Condition) {
	last := p.orders[len(p.orders)-1]
	refusal := last.actions[0]
	if refusal.Negated {
		p.orders = p.orders[:len(p.orders)-1]
		refusal.Negated = false
	} else {
		// "Its COUNT is accepted once, and only if": a second reason to discard a message that has a COUNT.
		last.when = logic.And(last.when.Keep(logic.Term.IsEvent), logic.Is(logic.Term{Kind: logic.Protected}))
	}
	last.actions = []logic.Action{refusal}
	last.when = logic.And(last.when, opposite(c))
	p.orders = append(p.orders, last)
}
