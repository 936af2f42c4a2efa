package reason

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Goal is a requirement in the terms of the standard's rules.
type Goal struct {
	State logic.Condition // before the condition comes about
	Rules []logic.Rule
}

// Test is a run that shows whether a UE does an action.
type Test struct {
	*Run
	Condition int   // the step in which the condition comes about
	Action    *Link // as the text gives it
}

// Gap says which link is missing between a goal and a test.
type Gap struct {
	stage int // how far the search came
	text  string
}

func (g *Gap) Error() string { return g.text }

// The stages of a search.
const (
	stageRead = iota + 1
	stageState
	stageCause
	stageAction
	stageObserve
)

// finder collects the tests of one goal.
type finder struct {
	*Model
	most  int
	tests []Test
	seen  map[string]bool
	gap   Gap
}

// Find returns up to most tests of a goal: one for each way of bringing its
// condition about, and each probe that its actions need. The error is a *Gap.
func (m *Model) Find(goal Goal, most int) ([]Test, error) {
	f := finder{Model: m, most: most, seen: map[string]bool{}}
	f.miss(stageRead, "the expectation names no action that is known")
	starts := f.starts(goal.State)
	for _, r := range goal.Rules {
		actions := slices.DeleteFunc(slices.Clone(r.Then), func(a logic.Action) bool { return a.Kind == logic.Other })
		if len(actions) == 0 {
			f.miss(stageRead, "the action %q is not understood, so nothing links it to a message", r.Then[0].Name)
			continue
		}
		for _, c := range f.casesOf(r.When, actions) {
			f.findCase(starts, c, actions)
		}
	}
	if len(f.tests) == 0 {
		return nil, &f.gap
	}
	return f.tests, nil
}

func (f *finder) miss(stage int, format string, args ...any) {
	if stage > f.gap.stage || stage == stageRead && f.gap.stage == stageRead {
		f.gap = Gap{stage, fmt.Sprintf(format, args...)}
	}
}

// casesOf returns the cases of a condition, each with an event. One that names
// none takes those under which the text has the action.
func (f *finder) casesOf(when logic.Condition, actions []logic.Action) []logic.Case {
	cases := f.mainCases(when)
	if len(cases) == 0 {
		f.miss(stageState, "%s", f.obstacle(when))
	}
	var all []logic.Case
	for _, c := range cases {
		if _, ok := c.Trigger(); ok {
			all = append(all, c)
			continue
		}
		borrowed := []logic.Case{{{Term: actions[0].Term}}} // a prohibition is tested by an attempt
		if !actions[0].Negated {
			borrowed = nil
			for _, r := range f.causes(actions[0].Term) {
				borrowed = append(borrowed, r.when)
			}
		}
		for _, b := range borrowed {
			if both, ok := b.With(c...); ok && len(c) > 0 {
				all = append(all, both)
			}
		}
		f.miss(stageState, "the condition names no event that would make the UE %s", actions[0].Literal)
	}
	return all
}

// obstacle says why a condition can never hold.
func (f *finder) obstacle(c logic.Condition) string {
	for _, kind := range []logic.Kind{logic.Feature, logic.Other} {
		for _, l := range c.Literals() {
			if value, known := f.standard.Fixed(l.Term); !known || value != l.Negated || l.Kind != kind {
				continue
			}
			if kind == logic.Feature {
				return fmt.Sprintf("the condition depends on %q, and the UE under test is taken to be otherwise", l.Name)
			}
			return fmt.Sprintf("the condition %q is not understood, so nothing links it to what the network can do", l.Name)
		}
	}
	return "the condition contradicts itself, or names two events at once"
}

// starts returns the runs at whose end a state holds.
func (f *finder) starts(state logic.Condition) []*Run {
	if state.IsEmpty() {
		return f.situations
	}
	cases := f.mainCases(state)
	var runs []*Run
	for depth := 0; depth < maxDepth && len(runs) == 0; depth++ {
		for _, situation := range f.situations {
			for _, c := range cases {
				s := search{Model: f.Model, budget: maxSteps}
				found := s.reachState(situation, c, depth)
				runs = append(runs, found[:min(len(found), 1)]...)
			}
		}
	}
	if len(cases) == 0 {
		f.miss(stageObserve, "%s", strings.Replace(f.obstacle(state), "condition", "state", 1))
	} else if len(runs) == 0 {
		f.miss(stageObserve, "nothing that the network or the user can do leads to the state %q", state)
	}
	return runs
}

// mainCases is Cases for a condition that may tell a history, such as "has sent A
// and receives B". Of its events it keeps the last, or one that follows from another.
func (f *finder) mainCases(c logic.Condition) []logic.Case {
	if cases := c.Cases(f.standard.Fixed); len(cases) > 0 {
		return cases
	}
	rank := func(t logic.Term) int {
		switch {
		case t.Kind == logic.Send || t.Kind == logic.Initiate:
			return 0
		case t.Kind.IsInvocable() || t.Kind == logic.Expire:
			return 1
		}
		return 2
	}
	var main logic.Term
	for _, l := range c.Literals() {
		if l.IsTrigger() && (main.Kind == 0 || rank(l.Term) >= rank(main)) {
			main = l.Term
		}
	}
	return c.Keep(func(t logic.Term) bool {
		return t == main || !t.IsEvent() && (main.Kind == logic.Receive || !t.IsAttribute())
	}).Cases(f.standard.Fixed)
}

// reachState returns ways in which a run can go on until the event of a case
// has just happened, and its facts hold.
func (s *search) reachState(from *Run, c logic.Case, depth int) []*Run {
	isFact := func(l logic.Literal) bool { return !l.IsEvent() && !l.IsAttribute() }
	history := slices.DeleteFunc(slices.Clone(c), isFact)
	facts := slices.DeleteFunc(slices.Clone(c), func(l logic.Literal) bool { return !isFact(l) })
	runs := []*Run{from}
	trigger, hasTrigger := history.Trigger()
	switch {
	case !hasTrigger:
	case trigger.Kind == logic.SwitchOn || trigger.Kind == logic.SwitchOff:
		if from.state.on != (trigger.Kind == logic.SwitchOn) {
			return nil
		}
	case len(from.Steps) == 0 || s.momentOf(from, history) == nil:
		runs = s.reach(from, history, depth-1)
	}
	var found []*Run
	for _, run := range runs {
		for _, next := range s.establish(run, append(facts[:len(facts):len(facts)], logic.Literal{Term: logic.Term{Kind: logic.Page}}), depth) {
			if s.holds(&moment{link: &Link{}, before: next.state, counters: &next.state}, facts) {
				found = append(found, next)
			}
		}
	}
	return found
}

// findCase looks for the shortest chains first, and for a protected message before a plain one.
func (f *finder) findCase(starts []*Run, c logic.Case, actions []logic.Action) {
	f.miss(stageCause, "no chain of rules leads from what the network or the user can do to %q", c)
	for depth := range maxDepth + 1 {
		for _, preferPlain := range []bool{false, true} {
			isFound := false
			for _, start := range starts {
				s := search{Model: f.Model, preferPlain: preferPlain, budget: maxSteps}
				for _, run := range s.reach(start, c, depth) {
					isFound = f.findTests(run, start, c, actions) || isFound
				}
			}
			if isFound || len(f.tests) >= f.most {
				return
			}
		}
		if trigger, _ := c.Trigger(); trigger.Kind.IsInvocable() && f.gap.stage > stageCause && depth > 0 {
			return // a longer way to the same stimulus shows no more
		}
	}
}

// findTests adds the tests of the actions after a run, and reports whether there are any.
func (f *finder) findTests(run, start *Run, c logic.Case, actions []logic.Action) bool {
	way := wayOf(run, start)
	isFound := false
	for _, action := range actions {
		key := way + action.Literal.String()
		if f.seen[key] || len(f.tests) >= f.most {
			isFound = true
			continue
		}
		link := linkOfAction(run.last(), f.momentOf(run, c), action)
		if link == nil {
			f.miss(stageAction, "no sentence of the standard makes the UE %q on %q", action.Literal, c)
			continue
		}
		observed := f.observe(run, action)
		if observed == nil {
			f.miss(stageObserve, "no chain of rules leads from %q to a message that the network could see", action.Literal)
			continue
		}
		f.seen[key], isFound = true, true
		f.add(Test{observed, len(run.Steps) - 1, link})
	}
	return isFound
}

// add keeps a test, or joins its verdict to that of one with the same steps.
func (f *finder) add(test Test) {
	script := scriptOf(test.Run)
	i := slices.IndexFunc(f.tests, func(other Test) bool { return scriptOf(other.Run) == script })
	if i < 0 {
		f.tests = append(f.tests, test)
		return
	}
	steps := slices.Clone(f.tests[i].Steps)
	for k := range steps {
		steps[k].Sent = slices.Clone(steps[k].Sent)
		for n, sent := range test.Steps[k].Sent {
			mine := &steps[k].Sent[n]
			mine.Decisive = mine.Decisive || sent.Decisive
			mine.Shows = slices.Compact(slices.Sorted(slices.Values(slices.Concat(mine.Shows, sent.Shows))))
		}
		steps[k].Absent = slices.Compact(slices.Sorted(slices.Values(slices.Concat(steps[k].Absent, test.Steps[k].Absent))))
		steps[k].AbsentFor = max(steps[k].AbsentFor, test.Steps[k].AbsentFor)
	}
	joined := *f.tests[i].Run
	joined.Steps = steps
	f.tests[i].Run = &joined
}

func scriptOf(run *Run) string {
	parts := []string{run.Situation}
	for _, step := range run.Steps {
		parts = append(parts, step.String())
	}
	return strings.Join(parts, "; ")
}

// wayOf names the way in which a run brings a condition about. Of runs that
// differ only in their preamble, or in the value that a message indicates, one is enough.
func wayOf(run, start *Run) string {
	var b strings.Builder
	for _, step := range run.Steps[len(start.Steps):] {
		if step.Event.Kind == logic.Receive {
			m := step.Message
			if m.Name == IdentityRequest {
				m.Indicates = nil
			}
			b.WriteString(m.String())
		} else {
			b.WriteString(step.String() + " in " + step.before.state.procedure)
		}
		b.WriteString("; ")
	}
	return b.String()
}
