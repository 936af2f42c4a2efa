package reason

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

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
