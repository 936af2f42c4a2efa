// Package explain tells how an event of a standard can be caused and observed.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/reason"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Explanation is what a standard says about an event.
type Explanation struct {
	Event string `json:"event"`
	// Chains lead from what a tester can do, through the event, to what it can see.
	Chains []Chain `json:"chains"`
	// Causes and Effects are the rules with the event among their actions, and in their conditions.
	Causes  []Rule `json:"causes"`
	Effects []Rule `json:"effects"`
}

// Chain is one way to cause an event, and to observe it.
type Chain struct {
	Situation string `json:"situation"`
	Cause     []Link `json:"cause"`
	Observe   []Link `json:"observe"` // empty if no probe shows it
}

// Link is a stimulus, or an event with the clause that makes it happen.
type Link struct {
	Text   string `json:"text"`
	Clause string `json:"clause,omitempty"`
	Role   string `json:"role,omitempty"` // "stimulus" or "observation"
}

// Rule is a rule of the standard, in its terms.
type Rule struct {
	Clause   string `json:"clause"`
	Sentence int    `json:"sentence"`
	When     string `json:"when"`
	Then     string `json:"then"`
}

// Explain explains an event that is given in words, with up to most chains.
func Explain(standard *spec.Standard, words string, most int) (*Explanation, error) {
	c, err := understand(standard, words)
	if err != nil {
		return nil, err
	}
	subject, hasTrigger := c.Trigger()
	if !hasTrigger {
		subject = c[0].Term
	}
	e := &Explanation{Event: c.String(), Chains: []Chain{}, Causes: []Rule{}, Effects: []Rule{}}
	e.addRules(standard, subject)
	if standard.IsAboutAttach() && hasTrigger {
		for _, way := range reason.New(standard).Ways(c, most) {
			e.Chains = append(e.Chains, chainOf(way))
		}
	}
	if len(e.Chains)+len(e.Causes)+len(e.Effects) == 0 {
		return nil, unknownEvent(standard, words)
	}
	return e, nil
}

// events are the events that stand for a fact when that is asked about.
var events = map[logic.Kind]logic.Kind{logic.Running: logic.Start, logic.InState: logic.Enter, logic.Ongoing: logic.Initiate, logic.Holds: logic.Store}

// understand reads the words as a condition, as an action, or as a bare name.
func understand(standard *spec.Standard, words string) (logic.Case, error) {
	words = strings.TrimSpace(words)
	v := standard.Vocabulary
	if timer, ok := spelling.Pick(words, v.Timers); ok {
		return logic.Case{{Term: logic.Term{Kind: logic.Expire, Name: timer}}}, nil
	}
	if message, ok := spelling.Pick(words, v.Messages); ok && !v.IsDownlink(message) {
		return logic.Case{{Term: logic.Term{Kind: logic.Send, Name: message}}}, nil
	}
	condition := standard.Extractor.Condition(words)
	isOther := func(l logic.Literal) bool { return l.Kind == logic.Other }
	if slices.ContainsFunc(condition.Literals(), isOther) || !condition.HasTrigger() {
		for _, rule := range standard.Extractor.Requirement("", words) {
			if action := rule.Then[0]; !isOther(action.Literal) {
				return logic.Case{{Term: action.Term}}, nil
			}
		}
	}
	known := condition.Keep(func(t logic.Term) bool { return t.Kind != logic.Other })
	cases := known.Cases(func(logic.Term) (value, known bool) { return false, false })
	if len(cases) > 0 && len(cases[0]) > 0 {
		return withEvent(cases[0]), nil
	}
	if words == "" {
		return nil, unknownEvent(standard, words)
	}
	return logic.Case{{Term: logic.Term{Kind: logic.Other, Name: strings.ToLower(words)}}}, nil
}

// withEvent turns a fact into the event that brings it about.
func withEvent(c logic.Case) logic.Case {
	first := c[0]
	switch _, hasTrigger := c.Trigger(); {
	case hasTrigger || first.Negated:
	case events[first.Kind] != 0:
		c[0].Kind = events[first.Kind]
	case first.Kind == logic.CounterIs:
		reached := logic.Literal{Term: logic.Term{Kind: logic.Increment, Name: first.Name}}
		return append(logic.Case{reached}, c...)
	}
	return c
}

func unknownEvent(standard *spec.Standard, words string) error {
	v := standard.Vocabulary
	hint := `name a message, a timer, a state or a counter, as in "T3411 expires" or "start timer T3247"`
	if near, ok := spelling.Nearest(words, slices.Values(slices.Concat(v.Messages, v.Timers, v.States))); ok && near != words {
		hint = fmt.Sprintf("did you mean %q?", near)
	}
	return fmt.Errorf("no rule of the document has the event %s; %s", textfile.Quote(words), hint)
}

func (e *Explanation) addRules(standard *spec.Standard, subject logic.Term) {
	isSubject := func(t logic.Term) bool {
		if subject.Kind == logic.Other {
			return strings.Contains(strings.ToLower(t.String()), subject.Name)
		}
		return subject.Covers(t)
	}
	for _, rule := range standard.Rules {
		isCause := slices.ContainsFunc(rule.Then, func(a logic.Action) bool {
			return !a.Negated && (isSubject(a.Term) || subject.Kind == logic.Expire && a.Term == logic.Term{Kind: logic.Start, Name: subject.Name})
		})
		isEffect := slices.ContainsFunc(rule.When.Literals(), func(l logic.Literal) bool { return !l.Negated && isSubject(l.Term) })
		if isCause {
			e.Causes = append(e.Causes, ruleOf(rule))
		}
		if isEffect {
			e.Effects = append(e.Effects, ruleOf(rule))
		}
	}
}

func ruleOf(rule logic.Rule) Rule {
	actions := make([]string, len(rule.Then))
	for i, action := range rule.Then {
		actions[i] = action.String()
	}
	return Rule{rule.Clause, rule.Sentence, rule.When.String(), strings.Join(actions, "; ")}
}

func chainOf(way reason.Way) Chain {
	chain := Chain{Situation: way.Situation, Observe: []Link{}}
	cause := way.Event.Chain()
	chain.Cause = linksOf(way.Steps, cause, way.Preamble)
	if way.Test != nil {
		observe := slices.DeleteFunc(way.Test.Chain(), func(l *reason.Link) bool { return slices.Contains(cause, l) })
		steps := way.Test.Steps[way.Test.Condition:]
		chain.Observe = linksOf(steps, observe, 1)
		for _, step := range steps {
			for _, seen := range step.Verdicts() {
				chain.Observe = append(chain.Observe, Link{Text: seen, Role: "observation"})
			}
		}
	}
	return chain
}

// linksOf lists the links in the order of the steps, each after its stimulus.
// Before the step first, a stimulus is listed only if a link follows from it.
func linksOf(steps []reason.Step, links []*reason.Link, first int) []Link {
	var list []Link
	for i, step := range steps {
		if !step.IsWait() && (i >= first || len(step.Links) > 0 && slices.Contains(links, step.Links[0])) || step.Pause > 0 {
			list = append(list, Link{Text: step.String(), Role: "stimulus"})
		}
		isShown := slices.ContainsFunc(step.Links, func(l *reason.Link) bool { return slices.Contains(links, l) })
		if step.IsWait() && i >= first && !isShown && len(step.Sent) > 0 && !step.Sent[0].Decisive {
			list = append(list, Link{Text: "wait for the next " + step.Sent[0].Name, Role: "stimulus"})
		}
		for k, l := range step.Links {
			if slices.Contains(links, l) && (k > 0 || step.IsWait()) {
				list = append(list, Link{Text: l.Text(), Clause: l.Clause()})
			}
		}
	}
	return list
}
