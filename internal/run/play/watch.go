package play

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A watch collects events for expectations that stand in a row. It knows them
// beforehand, so it keeps only the events that can decide one.
type watch struct {
	expectations []*expectation
	claimable    int // how many events all of them can claim
}

type expectation struct {
	*model.Expectation
	since, deadline lte.Time
	judged          bool
	matches         []*sighting
	hidden          *sighting // the first match during the wait before it
	nearest         []miss
	compared        int
	deciding        []node.Event // once it is judged
}

type sighting struct {
	node.Event
	claimed bool
}

// A miss is an event that does not match, and how far off it is.
type miss struct {
	event       node.Event
	differences []model.Difference
	distance    int
}

const (
	maxNearest  = 3
	maxCompared = 10_000 // events per expectation, in the search for the nearest
	otherType   = 1000   // the distance of an event of another type
)

func newWatch(steps []model.Step, first int, since lte.Time) *watch {
	w := &watch{}
	for _, s := range steps[first:] {
		if s.Expect == nil {
			break
		}
		w.expectations = append(w.expectations, &expectation{Expectation: s.Expect, since: since, deadline: since.Add(s.Expect.Within)})
		w.claimable += s.Expect.Count
	}
	return w
}

// noteHidden keeps what a wait has hidden, to explain a failure.
func (w *watch) noteHidden(waiting *watch) {
	for i, x := range waiting.expectations {
		if len(x.matches) > 0 {
			w.expectations[i].hidden = x.matches[0]
		}
	}
}

func (w *watch) of(x *model.Expectation) *expectation {
	for w.expectations[0].Expectation != x {
		w.expectations = w.expectations[1:]
	}
	return w.expectations[0]
}

func (w *watch) see(e *node.Event) {
	var seen *sighting
	for _, x := range w.expectations {
		switch {
		case x.judged || len(x.matches) > w.claimable:
		case x.Match(e):
			if seen == nil {
				seen = &sighting{Event: *e}
			}
			x.matches = append(x.matches, seen)
		case !x.None && len(x.matches) < x.Count:
			x.consider(e)
		}
	}
}

// consider keeps the nearest misses. An event of the wanted type is nearer than any other.
func (x *expectation) consider(e *node.Event) {
	distance := 0
	if x.Event != "" && x.Event != e.Type {
		distance = otherType
		if x.Node != e.Node || e.Type == node.Fault || e.Type == node.Heal {
			return
		}
	}
	if e.Node == node.Lab && x.Node != node.Lab || x.compared == maxCompared ||
		len(x.nearest) == maxNearest && x.nearest[maxNearest-1].distance <= distance+1 {
		return
	}
	x.compared++
	m := miss{event: *e, differences: x.Differences(e)}
	if distance > 0 {
		m.differences = slices.DeleteFunc(m.differences, func(d model.Difference) bool { return d.Field != "event" })
	}
	m.distance = distance + len(m.differences)
	i, _ := slices.BinarySearchFunc(x.nearest, m.distance+1, func(m miss, d int) int { return m.distance - d })
	x.nearest = slices.Insert(x.nearest, i, m)
	x.nearest = x.nearest[:min(len(x.nearest), maxNearest)]
}

// available returns the first matches that no earlier step claimed, up to a time and a number.
func (x *expectation) available(until lte.Time, most int) (free []*sighting) {
	for _, s := range x.matches {
		if !s.claimed && s.At <= until && len(free) < most {
			free = append(free, s)
		}
	}
	return free
}

func (x *expectation) met() bool {
	return len(x.matches) >= x.Count && len(x.available(x.deadline, x.Count)) == x.Count
}

func (x *expectation) judge(now lte.Time) (at lte.Time, problem string) {
	x.judged = true
	if x.None {
		if free := x.available(lte.Never, 1); len(free) > 0 {
			x.deciding = []node.Event{free[0].Event}
			return free[0].At, "wanted no such event, but saw:\n  " + eventText(&free[0].Event)
		}
		return now, ""
	}
	free := x.available(x.deadline, x.Count)
	if len(free) < x.Count {
		return x.deadline, x.explain(len(free))
	}
	for _, s := range free {
		s.claimed = true
		x.deciding = append(x.deciding, s.Event)
		now = s.At
	}
	return now, ""
}
