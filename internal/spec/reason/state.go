package reason

import (
	"slices"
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
	steady        bool // the eNB passes on what the UE sends: the MME has used the connection, and no accept has ended its purpose
	secured       bool
	nullIntegrity bool
	hadContext    bool // the network knows an earlier security context

	items      []string // that are stored and valid
	area       int      // the tracking area; each move leads to a new one
	registered int      // the area in the TAI list
	forbidden  []int
	counters   []counter
	timers     []timer
	expired    []string // the timers that have expired in the ongoing procedure, once for each time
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
	s.counters = slices.DeleteFunc(slices.Clone(s.counters), func(c counter) bool { return c.name == name })
	s.counters = append(s.counters, counter{name, value})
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
