// Package extract turns the sentences of a standard into rules.
//
// Package prose finds the spans of a sentence, and package vocabulary the names
// in them. From the top down, the rest is done here:
//
//	heading.go    what headings, cause blocks and lettered cases say
//	clause.go     what a paragraph inherits from them; list.go, lists of conditions
//	flow.go       what a sentence inherits from those before it
//	sentence.go   which conditions govern which actions; "otherwise", "only if"
//	condition.go  AND, OR and NOT within a condition; atom.go, what lies between them
//	action.go     the verbs of an action, with subject and force; verdict.go, "discard"
//	lexicon.go    the wordings of each kind of term, written as in pattern.go
//
// Words that the lexicon does not know become terms of the kind Other. They are
// part of the graph, but no test is built on them.
package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

// Extractor reads the sentences of one standard.
type Extractor struct {
	vocabulary    *vocabulary.Vocabulary
	optional      []feature
	ownProcedures []string
	// listedOptions has, by clause and letter, the options that the items of a list of conditions need.
	// That is all that is known of "case f in subclause 5.6.1.1" once the procedure runs.
	listedOptions map[string]map[string]logic.Condition
}

type feature struct {
	name    string
	pattern pattern
}

// New returns an extractor. Features are the names of optional features, as a
// sentence mentions them. The abnormal cases of the UE's own procedures apply only while those run.
func New(v *vocabulary.Vocabulary, features, ownProcedures []string) *Extractor {
	x := &Extractor{vocabulary: v, ownProcedures: ownProcedures, listedOptions: map[string]map[string]logic.Condition{}}
	for _, name := range features {
		wording := strings.ToLower(name)
		if !strings.Contains(wording, " ") {
			wording += "|non-" + wording
		}
		x.optional = append(x.optional, feature{name, compile(wording)})
	}
	return x
}

// reader holds what the sentences of one clause refer back to.
type reader struct {
	*Extractor
	rules      []logic.Rule
	clause     string
	sentences  int
	isAbnormal bool   // the clause lists abnormal cases
	procedure  string // whose cases they are

	items       map[string]logic.Condition // by letter
	previous    logic.Condition            // what "otherwise" denies
	unfinished  logic.Condition
	otherCauses logic.Condition
	lastMessage logic.Condition // what "the message" is
	lastTimer   string
}

func (x *Extractor) reader(clause string) *reader {
	return &reader{Extractor: x, clause: clause, items: map[string]logic.Condition{}}
}

// Clause returns the rules of a clause, in the order of its text.
func (x *Extractor) Clause(clause *document.Clause) []logic.Rule {
	r := x.reader(clause.Number)
	r.isAbnormal = strings.HasPrefix(clause.Title, "Abnormal")
	r.noteNames(x.vocabulary.Tokens(prose.Words(clause.Title)))
	normative := slices.DeleteFunc(slices.Clone(clause.Paragraphs), func(p document.Paragraph) bool { return p.Text == "" || p.IsNote() })
	list, _ := blocks(normative, 0)
	r.readBlocks(list, r.headingScope(clause))
	return r.rules
}

// Condition reads a condition by itself.
func (x *Extractor) Condition(text string) logic.Condition {
	return x.reader("").condition(x.vocabulary.Tokens(prose.Words(document.Tidy(text))))
}

// Requirement reads the actions that are asked of the UE under a condition.
func (x *Extractor) Requirement(when, then string) []logic.Rule {
	r := x.reader("")
	words := x.vocabulary.Tokens(prose.Words(document.Tidy(when)))
	r.noteNames(words)
	// In "a message other than ...", the standard's own list decides.
	if m, ok := otherMessageWording.find(words); ok {
		words = words[:m.start+1]
	}
	if answer := x.vocabulary.Tokens(prose.Words(then)); indexOfClass(answer, vocabulary.Message) == 0 && len(prose.Split(then)) == 1 &&
		!strings.Contains(then, "shall") {
		then = "send " + then
	}
	s := scope{mood: mood{ofUE: true}, when: r.condition(words)}
	r.previous = s.when
	for _, text := range prose.Sentences(document.Tidy(then)) {
		read := r.parse(text, s.mood, nil, true)
		inner := s
		if strings.HasPrefix(strings.ToLower(text), "otherwise") && r.previous.String() == s.when.String() {
			inner.when = logic.Condition{}
		}
		r.addRules(logic.Source{Text: text}, read, inner)
		if !read.leading.IsEmpty() {
			r.previous = read.leading
		}
	}
	return r.rules
}

// noteNames remembers what "this timer" refers to, and at first also "the message".
func (r *reader) noteNames(words tokens) {
	if i := indexOfClass(words, vocabulary.Message); i >= 0 && r.lastMessage.IsEmpty() && r.clause != "" {
		r.noteMessage(anyOf(logic.Term{Kind: logic.Receive}, words[i].Names))
	}
	if i := indexOfClass(words, vocabulary.Timer); i >= 0 {
		r.lastTimer = words[i].Names[0]
	}
}

// maxTerms bounds the condition of a rule. The standards stay below a third of it.
const maxTerms = 400

// addRules makes a rule of each run of actions that have the same conditions.
func (r *reader) addRules(source logic.Source, read sentence, s scope) {
	r.noteMessage(s.with(read.leading).when)
	first := len(r.rules)
	add := func(ofUE bool, when logic.Condition, actions []logic.Action) {
		if len(actions) == 0 || len(when.Literals()) > maxTerms {
			return
		}
		if n := len(r.rules); n > first && r.rules[n-1].OfUE == ofUE && r.rules[n-1].When.String() == when.String() {
			r.rules[n-1].Then = append(r.rules[n-1].Then, actions...)
			return
		}
		r.rules = append(r.rules, logic.Rule{Source: source, OfUE: ofUE, When: when, Then: slices.Clone(actions)})
	}
	for _, o := range read.orders {
		when := r.withMessage(s.with(logic.And(o.leading, o.when)).when, o.actions)
		add(o.ofUE, logic.And(s.heading, when), o.actions)
		if len(o.means) > 0 {
			facts := o.leading.Keep(func(t logic.Term) bool { return !t.IsEvent() })
			add(o.ofUE, logic.And(logic.Is(o.actions[0].Term), s.heading, facts), o.means)
		}
	}
}

// noteMessage remembers the messages that the UE receives in a condition.
func (r *reader) noteMessage(c logic.Condition) {
	var received []logic.Condition
	for _, l := range c.Literals() {
		if l.Kind == logic.Receive && !l.Negated && l.Name != "" && r.vocabulary.IsDownlink(l.Name) {
			received = append(received, logic.Is(l.Term))
		}
	}
	if len(received) > 0 {
		r.lastMessage = logic.Or(received...)
	}
}

// withMessage adds the event to a condition that only describes "the message", or whose action judges it.
func (r *reader) withMessage(c logic.Condition, actions []logic.Action) logic.Condition {
	describes := slices.ContainsFunc(c.Literals(), func(l logic.Literal) bool {
		return l.IsAttribute() && l.Kind != logic.Indicates || l.Kind == logic.Covered
	})
	indicates := slices.ContainsFunc(c.Literals(), func(l logic.Literal) bool { return l.Kind == logic.Indicates && !l.Negated })
	judges := len(actions) > 0 && (actions[0].Kind == logic.Discard || actions[0].Kind == logic.Refuse)
	triggers := slices.DeleteFunc(c.Literals(), func(l logic.Literal) bool { return !l.IsTrigger() })
	if len(triggers) == 1 && triggers[0].Kind == logic.Receive && c.Operator == logic.OpOr {
		return logic.And(logic.Is(triggers[0].Term), c) // "M with A, or B" means M with B
	}
	if len(triggers) > 0 || !describes && !indicates && !judges {
		return c
	}
	if r.lastMessage.IsEmpty() {
		return logic.And(logic.Is(logic.Term{Kind: logic.Receive}), c)
	}
	return logic.And(r.lastMessage, c)
}
