package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// A span is a stretch of time in which a cell followed one schedule.
type span struct {
	before   *span
	from     lte.Time
	schedule *scheduler.Schedule // nil: the eNB is down
	bugs     bugs
	everBugs bugs     // of this span and those before it
	plmn     lte.PLMN // decides the duplicate window
	// episode is the same span in a chain that begins where the cell's last pause ended.
	// Cells share it even if they differed before that. It is nil within such a chain.
	episode *span
}

// lastRead is how long after the last paging of a broadcast every UE has read SIB1, and stopped listening.
const lastRead = 8 * lte.Frame

// pausedAt reports whether the cell's UEs are by then doing nothing but wait for a paging.
// After a scheduling bug that is not certain, as they may never have heard of a broadcast's end.
func (e *span) pausedAt(t lte.Time) bool {
	settled := t.Add(-lastRead)
	return e.schedule != nil && e.everBugs == 0 && e.from <= settled && e.schedule.Idle(settled)
}

// spanSet lets cells share a span if theirs begin at the same instant and are equal.
type spanSet struct {
	now             lte.Time
	known, episodes map[span]*span
}

func newSpanSet(now lte.Time) spanSet {
	return spanSet{now: now, known: map[span]*span{}, episodes: map[span]*span{}}
}

func (set *spanSet) next(s *hostedCell, now lte.Time) *span {
	if set.known == nil || set.now != now {
		*set = newSpanSet(now)
	}
	key := span{before: s.span, from: now, schedule: s.schedule, bugs: s.bugs, everBugs: s.bugs, plmn: s.cfg.ECGI.PLMN}
	if s.span != nil {
		key.everBugs |= s.span.everBugs
	}
	return set.share(key)
}

// share returns the set's span that equals one without an episode.
func (set *spanSet) share(key span) *span {
	e := set.known[key]
	if e == nil {
		e = new(key)
		set.known[key] = e
		e.episode = set.inEpisode(key)
	}
	return e
}

func (set *spanSet) inEpisode(key span) *span {
	switch {
	case key.before == nil:
	case key.schedule != nil && key.before.pausedAt(key.from):
		key.before = nil
	default:
		key.before = key.before.episode
	}
	e := set.episodes[key]
	if e == nil {
		e = new(key)
		set.episodes[key] = e
	}
	return e
}

// A history is a chain of spans, ready to be played.
type history struct {
	spans []*span // the earliest first
	// warnings numbers those that were on the air at some time.
	warnings   map[cbs.Reference]int
	hasTrigger bool // a geo-fencing trigger, which no UE shows, was on the air too
}

func historyUntil(last *span) *history {
	h := &history{warnings: map[cbs.Reference]int{}}
	for e := last; e != nil; e = e.before {
		h.spans = append(h.spans, e)
		if e.schedule == nil {
			continue
		}
		for b := range e.schedule.Running() {
			ref := b.Reference()
			_, known := h.warnings[ref]
			if ref.MessageID == cbs.GeofencingTrigger {
				h.hasTrigger = true
			} else if !known {
				h.warnings[ref] = len(h.warnings)
			}
		}
	}
	slices.Reverse(h.spans)
	return h
}

// episodesUntil returns the last span of each episode of a chain, the earliest first.
func episodesUntil(last *span) []*span {
	ends := []*span{last.episode}
	for e := last; e.before != nil; e = e.before {
		if e.episode.before == nil {
			ends = append(ends, e.before.episode)
		}
	}
	slices.Reverse(ends)
	return ends
}
