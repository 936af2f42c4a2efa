package reason

import (
	"slices"
	"strconv"
	"time"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// state is what holds of the UE at one time. Its slices are never changed in
// place, so that a copy of the struct is independent.
type state struct {
	on            bool
	name          string // the EMM state
	nameBefore    string // that of before the ongoing procedure
	procedure     string
	request       string // the message that started it
	emergency     bool
	connected     bool
	secured       bool
	nullIntegrity bool
	hadContext    bool // the network knows an earlier security context

	items      []string // that are stored and valid
	area       int      // the tracking area; each move leads to a new one
	registered int      // the area in the TAI list
	forbidden  []int
	counters   []counter
	timers     []timer
	sentValues []string // the timers that take the value which the network sent
	deferred   []*Link  // actions that wait for the release

	now    time.Duration // if every random timer had its least value
	spread time.Duration // how much later it may be
}

type counter struct {
	name  string
	value int
}

type timer struct {
	name        string
	due, spread time.Duration
	start       *Link
}

func (s *state) has(item string) bool {
	switch item {
	case logic.ForbiddenArea:
		return slices.Contains(s.forbidden, s.area)
	case logic.RegisteredArea:
		return s.registered == s.area
	}
	return slices.Contains(s.items, item)
}

func (s *state) set(item string, has bool) {
	switch {
	case item == logic.ForbiddenArea && has:
		s.forbidden = append(slices.Clip(s.forbidden), s.area)
	case item == logic.ForbiddenArea:
		s.forbidden = nil
	case item == logic.RegisteredArea:
		s.registered = s.area
	default:
		s.items = setMember(s.items, item, has)
	}
}

func setMember(list []string, name string, isMember bool) []string {
	list = slices.DeleteFunc(slices.Clone(list), func(other string) bool { return other == name })
	if isMember {
		return append(list, name)
	}
	return list
}

func (s *state) count(name string) int {
	for _, c := range s.counters {
		if c.name == name {
			return c.value
		}
	}
	return 0
}

func (s *state) setCount(name string, value int) {
	others := slices.DeleteFunc(slices.Clone(s.counters), func(c counter) bool { return c.name == name })
	s.counters = append(others, counter{name, value})
}

func (s *state) isRunning(name string) bool {
	return slices.ContainsFunc(s.timers, func(t timer) bool { return t.name == name })
}

func (s *state) stop(name string) {
	if s.isRunning(name) {
		s.timers = slices.DeleteFunc(slices.Clone(s.timers), func(t timer) bool { return t.name == name })
	}
}

// nextTimer returns the timer that is the first to expire.
func (s *state) nextTimer() (timer, bool) {
	if len(s.timers) == 0 {
		return timer{}, false
	}
	return slices.MinFunc(s.timers, func(a, b timer) int { return int(max(-1, min(1, a.due-b.due))) }), true
}

// moment is an event, with all that its rules can ask about.
type moment struct {
	link     *Link
	before   state
	counters *state // counters are read as they change, since "increment it; if it is 5" means the new value
	message  Message
	verified bool

	refused, abnormal bool
}

func (m *Model) holds(at *moment, c logic.Case) bool {
	for _, l := range c {
		if m.isTrue(at, l.Term) == l.Negated {
			return false
		}
	}
	return true
}

func (m *Model) isTrue(at *moment, t logic.Term) bool {
	s := &at.before
	switch t.Kind {
	case logic.InState:
		return logic.IsWithin(s.name, t.Name)
	case logic.Running:
		return s.isRunning(t.Name)
	case logic.Ongoing:
		return s.procedure == t.Name
	case logic.Needed:
		// Whether the user still wants service is not known.
		return t.Name == attach && logic.IsWithin(s.name, deregistered) || t.Name != attach && t.Name != serviceRequest && !s.has(logic.Updated)
	case logic.CounterIs, logic.CounterBelow:
		limit, _ := strconv.Atoi(t.Value) // 0 for what is no number
		return (at.counters.count(t.Name) >= limit) == (t.Kind == logic.CounterIs)
	case logic.Holds:
		return s.has(t.Name)
	case logic.Connected:
		return s.connected
	case logic.Secured:
		return s.secured || at.verified // a good MAC is what establishes it
	case logic.NullIntegrity:
		return s.nullIntegrity
	case logic.Emergency:
		return s.emergency
	case logic.Covered:
		return slices.ContainsFunc(m.byTrigger[keyOf(at.link.Term)], func(r *rule) bool {
			return r.source.Clause == t.Name && !slices.ContainsFunc(r.when, isCovered) && m.holds(at, r.when)
		})
	default:
	}
	if t.IsAttribute() {
		return at.link.Kind == logic.Receive && at.describes(t)
	}
	return t.Covers(at.link.Term)
}

func isCovered(l logic.Literal) bool { return l.Kind == logic.Covered }

func (at *moment) describes(t logic.Term) bool {
	m := &at.message
	switch t.Kind {
	case logic.Cause:
		return m.Cause == t.Name
	case logic.Carries:
		return slices.Contains(m.Carries, t.Name) || t.Name == "EMM cause" && m.Cause != ""
	case logic.Indicates:
		return slices.Contains(m.Indicates, t.Name)
	case logic.Flawed:
		return m.Flaw == t.Name
	case logic.Protected:
		return m.Protection != Plain
	case logic.Verified:
		return at.verified
	case logic.Ciphered:
		return m.Protection != Plain && m.Protection != Unciphered
	case logic.Replayed:
		return m.Protection == Replayed
	case logic.Accepted:
		return !at.refused
	default:
		return t.Kind == logic.Abnormal && at.abnormal
	}
}
