// Package agenda is the clock of both drivers: calls kept in order of their time.
package agenda

import (
	"container/heap"

	"github.com/pwslab/pwslab/lte"
)

// Agenda is a [node.Clock] that moves only when it is told to. Calls are kept
// in one list per millisecond, since a warning makes thousands fall due at once.
// The zero Agenda is at time 0.
type Agenda struct {
	now   lte.Time
	times times
	due   map[lte.Time]*slot
	spare []*slot
}

type slot struct {
	at    lte.Time
	calls []func()
}

type times []*slot

func (t times) Len() int           { return len(t) }
func (t times) Less(i, j int) bool { return t[i].at < t[j].at }
func (t times) Swap(i, j int)      { t[i], t[j] = t[j], t[i] }
func (t *times) Push(s any)        { *t = append(*t, s.(*slot)) }
func (t *times) Pop() any {
	last := (*t)[len(*t)-1]
	*t = (*t)[:len(*t)-1]
	return last
}

// Now returns the present.
func (a *Agenda) Now() lte.Time { return a.now }

// At calls f at t, or at the present if t has passed, after those already due then.
func (a *Agenda) At(t lte.Time, f func()) {
	t = max(t, a.now)
	s := a.due[t]
	if s == nil {
		if n := len(a.spare); n > 0 {
			s = a.spare[n-1]
			a.spare = a.spare[:n-1]
		} else {
			s = &slot{}
		}
		if a.due == nil {
			a.due = map[lte.Time]*slot{}
		}
		s.at = t
		a.due[t] = s
		heap.Push(&a.times, s)
	}
	s.calls = append(s.calls, f)
}

// Next returns when a call is next due, or [lte.Never].
func (a *Agenda) Next() lte.Time {
	if len(a.times) == 0 {
		return lte.Never
	}
	return a.times[0].at
}

// Step makes all calls of the next millisecond that has any, those that they add
// included. If that lies after limit it only moves to limit, and returns false.
func (a *Agenda) Step(limit lte.Time) bool {
	if a.Next() > limit || len(a.times) == 0 {
		a.now = max(a.now, limit)
		return false
	}
	s := a.times[0]
	a.now = s.at
	for i := 0; i < len(s.calls); i++ {
		s.calls[i]()
	}
	heap.Pop(&a.times)
	delete(a.due, s.at)
	const maxSpare = 16
	clear(s.calls)
	if len(a.spare) < maxSpare {
		s.calls = s.calls[:0]
		a.spare = append(a.spare, s)
	}
	return true
}

// Run makes all calls that are due up to and including limit, and moves there.
func (a *Agenda) Run(limit lte.Time) {
	for more := true; more; {
		more = a.Step(limit)
	}
}
