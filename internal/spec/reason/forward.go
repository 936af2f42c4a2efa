package reason

import (
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// AnswerTime is how long a UE may take over an answer.
const AnswerTime = 3 * time.Second

// Window returns the times between which a message may come that is due after a timer.
func Window(due logic.Range) logic.Range {
	tolerance := func(d time.Duration) time.Duration { return max(time.Second, (d / 100).Round(time.Second)) }
	return logic.Range{Least: max(due.Least-tolerance(due.Least), 0), Most: due.Most + tolerance(due.Most) + AnswerTime}
}

// linkOfAction returns the link by which a step carries out an action, or nil.
// A prohibition is kept if nothing breaks it.
// Where several rules ask for it, that which is most like the case is named.
func linkOfAction(step *Step, at *moment, c logic.Case, action logic.Action) *Link {
	likeness := func(l *Link) int {
		return len(slices.DeleteFunc(slices.Clone(l.when), func(literal logic.Literal) bool { return !slices.Contains(c, literal) }))
	}
	find := func(negated bool) (best *Link) {
		for _, l := range step.Links[1:] {
			fits := l.Negated == negated && (action.Covers(l.Term) || isRejection(action.Kind) && isRejection(l.Kind))
			if fits && !negated && at.link.Kind == logic.Expire {
				fits = slices.Contains(l.Chain(), at.link) // several timers may expire in one wait
			}
			if fits && (best == nil || likeness(l) > likeness(best)) {
				best = l
			}
		}
		return best
	}
	switch done, ban := find(false), find(true); {
	case !action.Negated:
		return done
	case done != nil:
		return nil
	case ban != nil:
		return ban
	}
	cause := at.link
	if i := slices.IndexFunc(step.Links, func(l *Link) bool { return l.Cause == at.link && !l.Negated && isRejection(l.Kind) }); i >= 0 {
		cause = step.Links[i] // the prohibition is kept because the message is rejected
	}
	return &Link{Action: action, Cause: cause}
}

// isRejection joins "discard" and "not accept", which requirements use for each other.
func isRejection(kind logic.Kind) bool { return kind == logic.Discard || kind == logic.Refuse }

// departures returns the ways in which a UE may fail to do an action, the plainest first.
func departures(action logic.Action) []departure {
	opposite := action
	opposite.Negated = false
	switch {
	case action.Negated:
		return []departure{{force: &opposite}}
	case isRejection(action.Kind):
		processed := []logic.Term{{Kind: logic.Discard}, {Kind: logic.Refuse}}
		return []departure{{omit: processed}, {omit: append(processed, logic.Term{Kind: logic.MarkAbnormal})}}
	case action.Kind == logic.UseDefault:
		opposite.Kind = logic.UseSentValue
		return []departure{{omit: []logic.Term{action.Term}, force: &opposite}}
	}
	return []departure{{omit: []logic.Term{action.Term}}}
}

// observe goes on with a run until the network can tell whether the UE did an
// action in its last step. It returns nil if no probe can.
// A long wait is the last resort, unless the action is about a timer.
func (m *Model) observe(run *Run, action logic.Action) *Run {
	const longWait = 5 * time.Minute
	isTimed := action.Kind == logic.Start || action.Kind == logic.UseSentValue || action.Kind == logic.UseDefault
	last := run.last()
	var slow *Run
	for _, d := range departures(action) {
		departed := m.depart(last.before, last.Stimulus, d, false)
		if marked, differs := compare(run, departed); differs {
			return m.withControl(marked)
		}
		for _, probe := range probes(&run.state) {
			marked := m.try(run, departed, probe)
			switch {
			case marked == nil:
			case isTimed || marked.state.now-run.state.now+marked.last().AbsentFor < longWait:
				return m.withControl(marked)
			case slow == nil:
				slow = marked
			}
		}
	}
	if slow == nil {
		return nil
	}
	return m.withControl(slow)
}

// probes returns the ways in which a tester can make the UE show its state, the least intrusive first.
func probes(s *state) [][]Stimulus {
	var release []Stimulus
	if s.connected {
		release = []Stimulus{event(logic.Release)}
	}
	wait, service := event(logic.Expire), userAsks(serviceRequest)
	oldCommand := send(Message{Name: SecurityModeCommand, Protection: OldContext})
	list := [][]Stimulus{
		{oldCommand},
		slices.Repeat([]Stimulus{wait}, maxRepeats),
	}
	if !s.nullIntegrity { // under EIA0 any MAC will do
		list[0] = []Stimulus{send(askIdentity("IMEI", OldContext)), oldCommand}
	}
	for _, t := range s.timers { // a wish just before the timer may expire, and another when it must have
		w := Window(logic.Range{Least: t.due - s.now, Most: t.due - s.now + t.spread})
		if w.Least > time.Minute && !s.connected {
			list = append(list, []Stimulus{{Event: wait.Event, Pause: w.Least - AnswerTime}, service, {Event: wait.Event, Pause: w.Most - w.Least}, service})
		}
	}
	return append(list,
		append(release, event(logic.Page)),
		append(release, service),
		append(release, event(logic.NewArea)),
		[]Stimulus{event(logic.SwitchOff), event(logic.SwitchOn)},
		[]Stimulus{event(logic.LosePower)},
		append(release, userAsks(attach)),
	)
}

// try plays a probe in both runs. If they come to differ, it returns the first, with the differences marked.
func (m *Model) try(run, departed *Run, probe []Stimulus) *Run {
	hasDiffered := false
	for _, stimulus := range probe {
		run = m.do(run, stimulus)
		if run == nil || !m.canBeWatched(run.last()) {
			return nil
		}
		departed = m.depart(departed, run.last().Stimulus, departure{}, false)
		if stimulus.Pause > 0 {
			continue
		}
		marked, differs := compare(run, departed)
		if differs && !isFounded(marked.last()) {
			return nil
		}
		run, hasDiffered = marked, hasDiffered || differs
		if stimulus.IsWait() && (differs || len(run.last().Sent) == 0) || differs && stimulus.Event.Kind == logic.Release {
			break
		}
	}
	if !hasDiffered {
		return nil
	}
	return run
}

// canBeWatched reports whether the tester would see all that the UE sends in a step, and knows what to expect.
func (m *Model) canBeWatched(step *Step) bool {
	connects := slices.ContainsFunc(step.moments, func(at *moment) bool { return at.link.Kind == logic.Connect })
	isLost := step.Pause > 0 || step.IsWait() && !connects && !step.before.state.steady
	return (len(step.Sent) == 0 || !isLost) && !slices.ContainsFunc(step.Links, m.isUnexplained)
}

// isUnexplained recognises an expiry of which no rule was understood. What follows it cannot be told.
func (m *Model) isUnexplained(l *Link) bool {
	return l.Kind == logic.Expire && len(m.byTrigger[keyOf(l.Term)]) == 0
}

// isFounded reports whether the text vouches for what the UE does in a probe.
// It must give a reason for silence, since a rule that was not understood could
// break that. And it does not oblige a UE to attach just because its user asks.
func isFounded(step *Step) bool {
	if len(step.Sent) > 0 {
		return step.Event != userAsks(attach).Event
	}
	return step.IsWait() || slices.ContainsFunc(step.Links, explainsSilence)
}

func explainsSilence(l *Link) bool { return l.Negated || isRejection(l.Kind) }

// compare marks in the last step of a run what the network sees differently in the other.
func compare(run, departed *Run) (marked *Run, differs bool) {
	step, other := *run.last(), departed.last()
	step.Sent = slices.Clone(step.Sent)
	window := Window(step.Elapsed)
	inTime := !step.IsWait() || other.Elapsed.Most >= window.Least && other.Elapsed.Least <= window.Most
	for i := range step.Sent {
		sent := &step.Sent[i]
		k := slices.IndexFunc(other.Sent, func(o Sent) bool { return o.Name == sent.Name && o.Cause == sent.Cause })
		if k >= 0 && inTime {
			sent.Shows = slices.DeleteFunc(slices.Clone(sent.Includes), func(name string) bool { return slices.Contains(other.Sent[k].Includes, name) })
		}
		sent.Decisive = k < 0 || !inTime || len(sent.Shows) > 0
		differs = differs || sent.Decisive
	}
	for _, o := range other.Sent {
		if !slices.ContainsFunc(step.Sent, func(s Sent) bool { return s.Name == o.Name }) && (!step.IsWait() || len(step.Sent) == 0) {
			step.Absent, differs = append(step.Absent, o.Name), true
		}
	}
	if step.IsWait() && len(step.Absent) > 0 {
		step.AbsentFor = Window(other.Elapsed).Most
	}
	if step.Message.Protection == OldContext {
		step.Sent = nil // whether a UE answers under keys that it no longer has is its own affair
	}
	if !differs {
		return run, false
	}
	return run.with(append(slices.Clone(run.Steps[:len(run.Steps)-1]), step)), true
}

// withControl adds a step in which the UE must answer, if the run ends in silence:
// a UE that has crashed is silent too. After the last COUNT, that step has the first again.
// It returns nil if there is no such step.
func (m *Model) withControl(run *Run) *Run {
	last := run.last()
	if len(last.Sent) > 0 && last.Event.Kind != logic.Wrap {
		return run
	}
	later := run.with(run.Steps) // what runs out during the silence is not to be relied on
	later.state.connected = later.state.connected && !last.IsWait() && !slices.ContainsFunc(run.state.timers, func(t timer) bool {
		return t.due-run.state.now < 3*AnswerTime
	})
	controls := [][]Stimulus{
		{send(askIdentity("IMSI", Plain))},
		{send(askIdentity("IMEI", Protected))},
		{event(logic.SwitchOff), event(logic.SwitchOn)},
		{event(logic.NewArea)},
		{event(logic.SwitchOn)},
	}
	for _, control := range controls {
		if next := m.doAll(later, control...); next != nil && len(next.last().Sent) > 0 {
			return next
		}
	}
	return nil
}
