package reason

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Way is a run that brings an event about, and the test of that event, if it can be seen.
type Way struct {
	*Run
	Event *Link
	Test  *Test
}

// Ways returns up to most ways of bringing a case about, the shortest first.
func (m *Model) Ways(c logic.Case, most int) []Way {
	var ways []Way
	seen := map[string]int{}
	for depth := 0; depth <= maxDepth && len(ways) == 0; depth++ {
		for _, start := range m.situations {
			s := search{Model: m, budget: maxSteps}
			for _, run := range s.reach(start, c, depth) {
				i, isKnown := seen[wayOf(run, start)]
				switch {
				case !isKnown:
					seen[wayOf(run, start)] = len(ways)
					ways = append(ways, m.way(run, c))
				case ways[i].Test == nil: // another situation may show more
					if way := m.way(run, c); way.Test != nil {
						ways[i] = way
					}
				}
			}
		}
	}
	slices.SortStableFunc(ways, func(a, b Way) int { return a.length() - b.length() })
	return ways[:min(len(ways), most)]
}

// length puts the ways that can be observed before the others.
func (w Way) length() int {
	if w.Test == nil {
		return len(w.Steps) - w.Preamble + maxEvents
	}
	return len(w.Steps) - w.Preamble
}

// way observes an event by itself if it is an action, or else by the first of its consequences that can be seen.
func (m *Model) way(run *Run, c logic.Case) Way {
	way := Way{Run: run, Event: m.momentOf(run, c).link}
	for _, l := range run.last().Links {
		if l.Source == nil || !slices.Contains(l.Chain(), way.Event) {
			continue
		}
		if observed := m.observe(run, l.Action); observed != nil {
			way.Test = &Test{Run: observed, Condition: len(run.Steps) - 1, Action: l}
			break
		}
	}
	return way
}
