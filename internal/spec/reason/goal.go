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
	// IsQuoted tells that the rules are the standard's own, so that their conditions lack nothing.
	IsQuoted bool
}

// Test is a run that shows whether a UE does an action.
type Test struct {
	*Run
	Condition int   // the step in which the condition comes about
	Action    *Link // as the text gives it
	Checks    []Check
}

// Check is an action of a goal on which a test gives a verdict.
type Check struct {
	Asked logic.Action
	Given logic.Range // the value that the text gives the action's timer
	// Exception is a run in which the condition holds too, but the text does not
	// ask for the action. It is looked for only where a UE is to ignore or omit something.
	Exception *Run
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
	most     int
	isQuoted bool
	tests    []Test
	seen     map[string]bool
	gap      Gap

	exceptions map[logic.Literal]*Run
}

// Find returns up to most tests of a goal: one for each way of bringing its
// condition about, and each probe that its actions need. The error is a *Gap.
func (m *Model) Find(goal Goal, most int) ([]Test, error) {
	f := finder{Model: m, most: most, isQuoted: goal.IsQuoted, seen: map[string]bool{}, exceptions: map[logic.Literal]*Run{}}
	f.miss(stageRead, "the expectation names no action that is known")
	starts := f.starts(goal.State)
	if !mentionsEmergency(goal) && slices.ContainsFunc(starts, isOrdinary) {
		starts = slices.DeleteFunc(slices.Clone(starts), func(r *Run) bool { return !isOrdinary(r) })
	}
	for _, r := range goal.Rules {
		actions := slices.DeleteFunc(slices.Clone(r.Then), func(a logic.Action) bool { return a.Kind == logic.Other })
		if len(actions) == 0 {
			f.miss(stageRead, "the action %q is not understood, so nothing links it to a message", r.Then[0].Name)
			continue
		}
		if !slices.ContainsFunc(actions, f.mayShow) {
			f.miss(stageRead, "no chain of rules leads from %q to a message that the network could see", actions[0].Literal)
			continue
		}
		cases := f.mainCases(r.When)
		if len(cases) == 0 {
			f.miss(stageState, "%s", f.obstacle(r.When))
		}
		for _, c := range cases {
			f.findCases(starts, c, actions)
		}
	}
	if len(f.tests) == 0 {
		return nil, &f.gap
	}
	for _, test := range f.tests {
		for i, check := range test.Checks {
			test.Checks[i].Exception = f.exceptions[check.Asked.Literal]
		}
	}
	return f.tests, nil
}

// mayShow spares the search for an action that has no effect on the model.
func (m *Model) mayShow(action logic.Action) bool {
	switch action.Kind {
	case logic.Include:
		return slices.Contains(visible, action.Name) || slices.Contains(settable[IdentityRequest], action.Name)
	case logic.Start, logic.Stop, logic.UseSentValue, logic.UseDefault:
		return slices.ContainsFunc(m.causes(logic.Literal{Term: logic.Term{Kind: logic.Start, Name: action.Name}}), isCertain) ||
			action.Kind == logic.Start
	case logic.Enter:
		return strings.HasPrefix(action.Name, "EMM-")
	default:
		return true
	}
}

func isOrdinary(r *Run) bool { return !r.state.emergency }

func mentionsEmergency(goal Goal) bool {
	literals := goal.State.Literals()
	for _, r := range goal.Rules {
		literals = append(literals, r.When.Literals()...)
	}
	return slices.ContainsFunc(literals, func(l logic.Literal) bool {
		return !l.Negated && (l.Kind == logic.Emergency || l.Kind == logic.NullIntegrity || l.Name == logic.NullContext || l.Name == "EIA0")
	})
}

func (f *finder) miss(stage int, format string, args ...any) {
	if stage > f.gap.stage || stage == stageRead && f.gap.stage == stageRead {
		f.gap = Gap{stage, fmt.Sprintf(format, args...)}
	}
}

// findCases tries a case as it stands. If that gives nothing, it adds what the
// text has among the conditions of the action: a missing event, say, or a cause.
func (f *finder) findCases(starts []*Run, c logic.Case, actions []logic.Action) {
	action := actions[0].Literal
	if _, hasTrigger := c.Trigger(); !hasTrigger {
		f.miss(stageState, "the condition names no event that would make the UE %q", action)
	} else if f.findCase(starts, c, actions) || f.gap.stage == stageObserve && !action.Negated {
		return
	}
	if len(c) == 0 {
		return
	}
	var rules []*rule
	switch {
	case slices.Contains(c, logic.Literal{Term: logic.Term{Kind: logic.Accepted}, Negated: true}):
		rules = f.causes(logic.Literal{Term: logic.Term{Kind: logic.Refuse}})
	case !f.isQuoted:
		rules = f.causes(action)
	}
	var conditions []logic.Case
	if action.Negated && action.Kind == logic.Initiate {
		conditions = append(conditions, logic.Case{{Term: action.Term}}) // a prohibition is tested by an attempt
	}
	for _, r := range rules {
		if isCertain(r) {
			conditions = append(conditions, r.when)
		}
	}
	for _, condition := range conditions {
		if both, ok := c.With(condition...); ok && len(both) > len(c) {
			f.findCase(starts, both, actions)
		}
	}
}

// findCase looks for the shortest chains first, and for a protected message
// before a plain one. It reports whether it found a test.
func (f *finder) findCase(starts []*Run, c logic.Case, actions []logic.Action) bool {
	f.miss(stageCause, "no chain of rules leads from what the network or the user can do to %q", c)
	trigger, _ := c.Trigger()
	preferences := []bool{false}
	switch {
	case trigger.Kind == logic.Receive && trigger.Name == "" && isRejection(actions[0].Kind):
		preferences = []bool{true}
	case trigger.Kind == logic.Receive:
		preferences = []bool{false, true}
	}
	isReached := false
	for depth := range maxDepth + 1 {
		wasReached := isReached
		for _, preferPlain := range preferences {
			isFound := len(f.tests) >= f.most
			for _, start := range starts {
				s := search{Model: f.Model, preferPlain: preferPlain, budget: maxSteps}
				for _, run := range s.reach(start, c, depth) {
					isReached = true
					isFound = f.findTests(run, start, c, actions) || isFound
				}
			}
			if isFound {
				return true
			}
		}
		if wasReached { // still longer ways show no more
			break
		}
	}
	return false
}

// findTests adds the tests of the actions after a run, and reports whether there are any.
func (f *finder) findTests(run, start *Run, c logic.Case, actions []logic.Action) bool {
	way := wayOf(run, start)
	isFound := false
	for _, action := range actions {
		f.noteException(run, c, action)
		key := way + action.String()
		if f.seen[key] || len(f.tests) >= f.most {
			isFound = true
			continue
		}
		link := linkOfAction(run.last(), f.momentOf(run, c), c, action)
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
		f.add(Test{observed, len(run.Steps) - 1, link, []Check{{Asked: action, Given: link.Range}}})
	}
	return isFound
}

// noteException keeps the first run in which the text does not bear out a prohibition or a rejection.
func (f *finder) noteException(run *Run, c logic.Case, action logic.Action) {
	if !action.Negated && !isRejection(action.Kind) || f.exceptions[action.Literal] != nil {
		return
	}
	if linkOfAction(run.last(), f.momentOf(run, c), c, action) == nil {
		f.exceptions[action.Literal] = run
	}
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
	f.tests[i].Run = f.tests[i].with(steps)
	f.tests[i].Checks = append(f.tests[i].Checks, test.Checks...)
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
