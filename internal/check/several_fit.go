package check

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// ownFlags yields the flags that a warning sets whatever others are on the air.
func (t trial) ownFlags(yield func(Flag) bool) {
	alone := t
	alone.amongOthers = true
	alone.flags(yield)
}

// starts lists the times that the warning's first paging can have, the earliest first.
func (w *warning) starts() []lte.Duration {
	from, to := w.first-w.lead(), w.first+w.PagingCycle+w.slack()
	var starts []lte.Duration
	near := entriesFrom(w.Pagings, from)
	for _, p := range near {
		if p.At > to {
			break
		}
		starts = append(starts, p.At)
	}
	// The first paging may be lost or misplaced, so the next ones too tell where the cycles lie.
	if len(near) == 0 {
		near = w.Pagings[max(len(w.Pagings)-1, 0):] // the log may end before it
	}
	for _, p := range near[:min(len(near), 3)] {
		for at := from + mod(p.At-from, w.PagingCycle); at <= to; at += w.PagingCycle {
			starts = append(starts, at)
		}
	}
	if len(starts) == 0 {
		return []lte.Duration{w.first}
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// bestTrials returns the trials of a request with the fewest flags, and that
// number. It returns none if all have more than limit.
func (w *warning) bestTrials(k *Case, limit int) (best []trial, flags int) {
	steps := k.steps()
	for _, offset := range w.starts() {
		for _, d := range steps {
			t, n := trial{Case: k, offset: offset, d: d}, 0
			t.ownFlags(func(Flag) bool {
				n++
				return n <= limit
			})
			if n < limit {
				best, limit = nil, n
			}
			if n == limit {
				best = append(best, t)
			}
		}
	}
	return best, limit
}

// otherRequest looks for a repetition period other than the stated one, and a
// number of broadcasts, under which the warning has no flag.
func (w *warning) otherRequest() []trial {
	const pagingsTried = 16
	near := entriesFrom(w.Pagings, w.first-w.lead())
	near = near[:min(len(near), pagingsTried)]
	var periods []lte.Duration
	for i, first := range near {
		for _, second := range near[i+1:] {
			gap := second.At - first.At
			for p := ceilDiv(gap-w.PagingCycle, lte.Second) * lte.Second; p < gap+w.PagingCycle && first.At <= w.first+w.PagingCycle; p += lte.Second {
				periods = append(periods, max(p, lte.Second))
			}
		}
	}
	slices.Sort(periods)
	for _, period := range slices.Compact(periods) {
		least := int((w.last-w.first)/period) + 1
		for n := least; n <= min(least+1, maxBroadcasts); n++ {
			k := *w.Case
			k.Repeat, k.Broadcasts = period, n
			if trials, _ := w.bestTrials(&k, 0); len(trials) > 0 {
				return trials
			}
		}
	}
	return nil
}

// losesSegment reports whether a segment is missing in a period in which the others
// came again and again, which no other request explains.
func (t trial) losesSegment() bool {
	for k := 1; k <= t.Broadcasts; k++ {
		received := len(entriesFrom(t.SIB11s, t.secondary(k-1))) - len(entriesFrom(t.SIB11s, t.secondary(k)))
		if received >= 2*t.Segments && t.lacking(k) != 0 {
			return true
		}
	}
	return false
}

// fit finds the best trials of each warning. One set of flags describes all, so
// where it fits some warning, another that fits other values may be right too.
func (s *several) fit() {
	var misfits []*warning
	for _, w := range s.warnings {
		flags := 0
		for limit := 0; len(w.choices) == 0; limit = 16*limit + 4 {
			w.choices, flags = w.bestTrials(w.Case, limit)
		}
		if flags > 0 {
			misfits = append(misfits, w)
		}
	}
	someFit := len(misfits) < len(s.warnings)
	for _, w := range misfits {
		// A cell stretches a broadcast until every UE can have had all of its last period.
		if w.shared && w.room+w.SIB11Period+lte.Duration(sib1Period) > w.Repeat {
			s.partly[w.text] = true
			s.unseen = append(s.unseen, fmt.Sprintf("the pagings and the end of %s are not judged: the turns of all warnings may not fit into its period", label(w.id)))
			s.warnings = slices.DeleteFunc(s.warnings, func(other *warning) bool { return other == w })
			continue
		}
		if !someFit || w.Broadcasts == 0 || w.choices[0].losesSegment() {
			continue
		}
		if trials := w.otherRequest(); trials != nil {
			w.choices = trials
			s.unseen = append(s.unseen, fmt.Sprintf("%s does not fit the flags, but would fit --repeat %ds --broadcasts %d; judge it alone with --warning %[1]s",
				label(w.id), trials[0].Repeat/lte.Second, trials[0].Broadcasts))
		}
	}
}

// choose takes for each warning the trial that explains most of what the others leave
// unexplained. A paging that stays so weighs more each time, which lets two warnings
// trade places. If that does not help, the first choice stands.
func (s *several) choose() {
	const plainPasses, passes = 2, 16
	var plain []trial
	for pass := range passes {
		for _, w := range s.warnings {
			if pass > 0 {
				s.claim(w, -1)
			}
			best := 0
			for i, t := range w.choices {
				if gain := s.gain(w, t); i == 0 || gain > best {
					w.chosen, best = t, gain
				}
			}
			s.claim(w, +1)
			if pass == plainPasses-1 {
				plain = append(plain, w.chosen)
			}
		}
		if plain != nil && !s.weighStrays() {
			return
		}
	}
	for i, w := range s.warnings {
		s.claim(w, -1)
		w.chosen = plain[i]
		s.claim(w, +1)
	}
}

// weighStrays adds to the weight of each unexplained paging, and reports whether there is one.
func (s *several) weighStrays() (found bool) {
	for text := range s.paged {
		for i, n := range s.paged[text] {
			if n == 0 && !s.partly[text] {
				s.weight[text][i]++
				found = true
			}
		}
	}
	return found
}

func (s *several) claim(w *warning, by int) {
	s.eachPaging(w, w.chosen, func(i int) { s.paged[w.text][i] += by })
	s.eachListing(w, w.chosen, func(sib kind, i int, _ bool) { s.listed[sib][i] += by })
}

func (s *several) gain(w *warning, t trial) (gain int) {
	s.eachPaging(w, t, func(i int) {
		if s.paged[w.text][i] == 0 {
			gain += 1 + s.weight[w.text][i]
		}
	})
	s.eachListing(w, t, func(sib kind, i int, must bool) {
		switch lists := listing(s.sib1s[i].Value).has(sib); {
		case lists && s.listed[sib][i] == 0:
			gain++
		case !lists && must:
			gain--
		}
	})
	if t.owed(t.lastPaging()) {
		return 2*gain + 1 // among equals, one that ends within the log
	}
	return 2 * gain
}

// over returns the time after which a warning explains nothing, as another has replaced it.
func (w *warning) over() lte.Duration {
	if w.successor == nil {
		return Unknown
	}
	return w.successor.first + w.PagingCycle
}

// eachPaging visits the pagings that are due in a trial.
func (s *several) eachPaging(w *warning, t trial, visit func(i int)) {
	until := min(t.lastPaging()+t.slack(), w.over())
	for i := len(t.Pagings) - len(entriesFrom(t.Pagings, t.offset-t.slack())); i < len(t.Pagings) && t.Pagings[i].At <= until; i++ {
		if t.isDue(t.Pagings[i].At) {
			visit(i)
		}
	}
}

// eachListing visits the SIB1s that may list a SIB for a trial, and tells which must.
// Another warning's paging can make the UE read SIB1 in the cycle before the first
// paging or the last, when the log does not show whether the SIB was on the air.
func (s *several) eachListing(w *warning, t trial, visit func(sib kind, i int, must bool)) {
	each := func(sib kind, last lte.Duration) {
		until, _ := t.paged(last)
		until = min(max(until, last+t.slack()), w.over())
		surely := min(last-t.PagingCycle-lte.Duration(sib1Period), t.End) - t.slack()
		for i := len(s.sib1s) - len(entriesFrom(s.sib1s, t.offset-t.PagingCycle-t.slack())); i < len(s.sib1s) && s.sib1s[i].At <= until; i++ {
			visit(sib, i, s.sib1s[i].At > t.offset+t.slack() && s.sib1s[i].At < surely)
		}
	}
	if t.PrimaryPagings > 0 {
		each(sib10, t.lastPrimary())
	}
	if t.Broadcasts > 0 {
		each(t.text, t.lastSecondary())
	}
}
