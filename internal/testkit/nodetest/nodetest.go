// Package nodetest drives one core in a test: an [Env] whose time the test
// moves, and a [Link] that keeps what the core sends.
package nodetest

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Env is a [node.Env]. The zero Env stands at time 0.
type Env struct {
	// Events holds what was emitted and not yet taken, with its time filled in.
	Events []node.Event

	now    lte.Time
	random *rand.Rand
	timers []timer
}

type timer struct {
	at lte.Time
	f  func()
}

// Now returns the time.
func (e *Env) Now() lte.Time { return e.now }

// Rand returns the same numbers in every test.
func (e *Env) Rand() *rand.Rand {
	if e.random == nil {
		e.random = rand.New(rand.NewPCG(1, 2))
	}
	return e.random
}

// At sets a timer.
func (e *Env) At(t lte.Time, f func()) {
	t = max(t, e.now)
	i := sort.Search(len(e.timers), func(i int) bool { return e.timers[i].at > t })
	e.timers = slices.Insert(e.timers, i, timer{t, f})
}

// Emit keeps an event. It panics at one that the log could not write.
func (e *Env) Emit(event node.Event) {
	if err := event.Validate(); err != nil {
		panic(err)
	}
	event.At = e.now
	e.Events = append(e.Events, event)
}

// Run lets time pass, and fires the timers that fall due up to and including its end.
func (e *Env) Run(d lte.Duration) { e.RunUntil(e.now.Add(d)) }

// RunUntil is [Env.Run] up to a time.
func (e *Env) RunUntil(until lte.Time) {
	for len(e.timers) > 0 && e.timers[0].at <= until {
		next := e.timers[0]
		e.now, e.timers = next.at, e.timers[1:]
		next.f()
	}
	e.now = max(e.now, until)
}

// Take removes and returns the events of those types, or all if none is given.
func (e *Env) Take(types ...node.Type) (taken []node.Event) {
	e.Events = slices.DeleteFunc(e.Events, func(event node.Event) bool {
		match := len(types) == 0 || slices.Contains(types, event.Type)
		if match {
			taken = append(taken, event)
		}
		return match
	})
	return taken
}
