package host

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Over a pause of its cell, a UE keeps only what it knows of each warning. So
// if no warning comes back after a pause, the episodes between the pauses can be
// played apart, and each once for all the cohorts that have it.

// An episode is a part of a history, with what UEs did in it.
type episode struct {
	*history
	cohorts int                          // that have yet to use it
	played  map[lte.Duration]*node.Crowd // by paging occasion
}

type episodeKey struct {
	last     *span
	settings *ue.Settings
}

type episodeSet map[episodeKey]*episode

// of returns the episodes of a cohort. Its whole history is one under loss, if a
// warning comes back, or if a trigger names earlier warnings.
func (set episodeSet) of(c *cohort) []*episode {
	var episodes []*episode
	seen := map[cbs.Reference]bool{}
	apart := c.lossy == nil
	for _, last := range episodesUntil(c.cell.span) {
		key := episodeKey{last, c.cell.cfg.Crowd.Settings}
		if set[key] == nil {
			set[key] = &episode{history: historyUntil(last)}
		}
		episodes = append(episodes, set[key])
		apart = apart && !set[key].hasTrigger
		for ref := range set[key].warnings {
			apart = apart && !seen[ref]
			seen[ref] = true
		}
	}
	if !apart {
		episodes = []*episode{{history: historyUntil(c.cell.span)}}
	}
	for _, e := range episodes {
		e.cohorts++
	}
	return episodes
}

// outcome returns what a UE with a paging occasion did. play is called for the first that asks.
func (e *episode) outcome(occasion lte.Duration, play func(*node.Crowd)) *node.Crowd {
	crowd := e.played[occasion]
	if crowd != nil {
		return crowd
	}
	crowd = &node.Crowd{}
	play(crowd)
	if e.cohorts > 1 {
		if e.played == nil {
			e.played = map[lte.Duration]*node.Crowd{}
		}
		e.played[occasion] = crowd
	}
	return crowd
}

// release lets go of the outcomes once no cohort needs them.
func (e *episode) release() {
	e.cohorts--
	if e.cohorts == 0 {
		e.played = nil
	}
}
