package reason

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// search looks for runs in whose last step a case holds.
type search struct {
	*Model
	preferPlain bool
	budget      int          // of steps that may still be played
	open        []logic.Term // the events being traced, which must not be needed for themselves
}

// Limits of a search.
const (
	maxDepth   = 4    // of rules between a stimulus and the case
	maxSteps   = 4000 // played for one case in one situation
	maxRepeats = 6    // for a counter to reach its limit
)

func (s *search) do(r *Run, stimuli ...Stimulus) []*Run {
	s.budget -= len(stimuli)
	if next := s.doAll(r, stimuli...); next != nil {
		return []*Run{next}
	}
	return nil
}

// reach returns the ways in which a run can go on until a case holds.
func (s *search) reach(from *Run, c logic.Case, depth int) []*Run {
	trigger, _ := c.Trigger()
	if s.budget <= 0 || depth < 0 || slices.Contains(s.open, trigger) {
		return nil
	}
	s.open = append(s.open, trigger)
	defer func() { s.open = s.open[:len(s.open)-1] }()

	var found []*Run
	for _, start := range s.establish(from, c, depth) {
		for _, run := range s.cause(start, c, depth) {
			if s.momentOf(run, c) == nil {
				run = s.repeat(run, start, c)
			}
			if run != nil {
				found = append(found, run)
			}
		}
	}
	return found
}

// momentOf returns the moment of a run's last step at which a case holds, or nil.
func (m *Model) momentOf(run *Run, c logic.Case) *moment {
	for _, at := range run.last().moments {
		earlier := *at
		earlier.counters = &at.before
		if m.holds(&earlier, c) || m.holds(at, c) {
			return at
		}
	}
	return nil
}

// makers are the events that make a fact hold.
var makers = map[logic.Kind]logic.Kind{logic.Running: logic.Start, logic.InState: logic.Enter, logic.Holds: logic.Store}

// establish returns the run itself if the lasting facts of a case hold in it,
// and else ways to bring about the first that does not.
func (s *search) establish(from *Run, c logic.Case, depth int) []*Run {
	trigger, _ := c.Trigger()
	now := &moment{link: &Link{}, before: from.state, counters: &from.state}
	for _, l := range c {
		maker, isLasting := makers[l.Kind]
		if !isLasting || l.Negated || s.isTrue(now, l.Term) {
			continue
		}
		var runs []*Run
		if !trigger.Kind.IsInvocable() {
			runs = append(runs, from) // the way to the trigger may bring the fact about as well
		}
		for _, run := range s.reach(from, logic.Case{{Term: logic.Term{Kind: maker, Name: l.Name}}}, depth-1) {
			runs = append(runs, s.establish(run, c, depth-1)...)
		}
		return runs
	}
	return []*Run{from}
}

// cause returns ways to make the trigger of a case happen.
func (s *search) cause(from *Run, c logic.Case, depth int) []*Run {
	trigger, _ := c.Trigger()
	var runs []*Run
	switch {
	case trigger.Kind == logic.Receive:
		for _, message := range compose(c, s.preferPlain) {
			runs = append(runs, s.deliver(from, message)...)
		}
	case trigger.Kind == logic.Wrap:
		runs = s.do(from, Stimulus{Event: trigger, Message: askIdentity("IMEI", Protected)})
	case trigger.Kind == logic.SwitchOn && from.state.on:
		runs = s.do(from, event(logic.SwitchOff), event(logic.SwitchOn))
	case trigger.Kind.IsInvocable():
		runs = s.do(from, Stimulus{Event: trigger})
	case trigger.Kind == logic.Expire && from.state.isRunning(trigger.Name):
		runs = s.waitFor(from, trigger)
	case trigger.Kind == logic.Expire:
		for _, started := range s.reach(from, logic.Case{{Term: logic.Term{Kind: logic.Start, Name: trigger.Name}}}, depth) {
			runs = append(runs, s.waitFor(started, trigger)...)
		}
	case trigger.Kind == logic.Leave:
		runs = s.reach(from, logic.Case{{Term: logic.Term{Kind: logic.Initiate}}}, depth-1)
	default:
		for _, r := range s.causes(logic.Literal{Term: trigger}) {
			if isCertain(r) && !slices.Contains(r.when, logic.Literal{Term: logic.Term{Kind: logic.Wrap}}) { // that is too long a way
				runs = append(runs, s.reach(from, r.when, depth-1)...)
			}
		}
	}
	return runs
}

// isCertain leaves out the user's wish for an attach, which does not oblige a UE.
func isCertain(r *rule) bool {
	return !slices.Contains(r.when, logic.Literal{Term: userAsks(attach).Event})
}

// deliver sends a message. One that is to be replayed is first sent as it should be.
func (s *search) deliver(from *Run, message Message) []*Run {
	if message.Protection != Replayed {
		return s.do(from, send(message))
	}
	original := message
	original.Protection = Protected
	return s.do(from, send(original), send(message))
}

// waitFor waits until a timer expires, through whatever the UE sends meanwhile.
func (s *search) waitFor(run *Run, expiry logic.Term) []*Run {
	for range 2 * maxRepeats {
		if !run.state.isRunning(expiry.Name) {
			return nil
		}
		run = s.do(run, Stimulus{Event: expiry})[0]
		if slices.ContainsFunc(run.last().Links, func(l *Link) bool { return l.Term == expiry }) {
			return []*Run{run}
		}
	}
	return nil
}

// repeat makes a counter count: it lets the UE try again, and repeats the last
// stimulus, until the case holds. It returns nil if that does not come about.
func (s *search) repeat(run, start *Run, c logic.Case) *Run {
	counts := func(l logic.Literal) bool {
		return l.Kind == logic.CounterIs && (l.Name == logic.Expiries || run.state.count(l.Name) > start.state.count(l.Name))
	}
	if !slices.ContainsFunc(c, counts) {
		return nil
	}
	stimulus := run.last().Stimulus
	for range maxRepeats {
		if len(run.last().Sent) == 0 {
			run = s.do(run, event(logic.Expire))[0]
		}
		if s.momentOf(run, c) != nil {
			return run
		}
		again := s.do(run, stimulus)
		if again == nil {
			return nil
		}
		run = again[0]
		if s.momentOf(run, c) != nil {
			return run
		}
	}
	return nil
}
