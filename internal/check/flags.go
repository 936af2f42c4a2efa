package check

import (
	"iter"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/lte"
)

// trial is a case with its unknowns chosen.
type trial struct {
	*Case
	offset, d lte.Duration
	// amongOthers says that other warnings may account for further pagings.
	amongOthers bool
}

func (t trial) primary(i int) lte.Duration { return t.offset + lte.Duration(i)*t.PagingCycle }

// secondary is equation [8].
func (t trial) secondary(k int) lte.Duration {
	return t.offset + ceilDiv(lte.Duration(k)*t.Repeat-t.d, t.PagingCycle)*t.PagingCycle
}

func (t trial) lastPrimary() lte.Duration   { return t.primary(t.PrimaryPagings - 1) }
func (t trial) lastSecondary() lte.Duration { return t.secondary(t.Broadcasts) }

func (t trial) owed(due lte.Duration) bool { return due+t.slack() < t.End }

func entriesFrom(list []Entry, at lte.Duration) []Entry {
	return list[sort.Search(len(list), func(i int) bool { return list[i].At >= at }):]
}

// paged returns the time of the paging that meets a due time.
func (t trial) paged(due lte.Duration) (lte.Duration, bool) {
	if rest := entriesFrom(t.Pagings, due-t.slack()); len(rest) > 0 && rest[0].At <= due+t.slack() {
		return rest[0].At, true
	}
	return due + t.slack(), false
}

func (t trial) isDue(at lte.Duration) bool {
	cycle := floorDiv(at-t.offset+t.PagingCycle/2, t.PagingCycle)
	due := t.offset + cycle*t.PagingCycle
	if cycle < 0 || abs(at-due) > t.slack() {
		return false
	}
	if cycle < lte.Duration(t.PrimaryPagings) {
		return true
	}
	return t.Broadcasts > 0 && due < t.roundEnd(int(min(lte.Duration(t.Broadcasts), (cycle*t.PagingCycle+t.d)/t.Repeat)))
}

// roundEnd returns the first paging occasion after round k of the secondary pagings.
func (t trial) roundEnd(k int) lte.Duration {
	end := t.secondary(k) + t.PagingCycle
	if k < t.Broadcasts && t.SecondaryPagings > 1 {
		end = max(end, min(t.secondary(k)+lte.Duration(t.SecondaryPagings)*t.PagingCycle, t.secondary(k+1)))
	}
	return end
}

// missedIn returns the first paging of round k that is owed and not logged.
func (t trial) missedIn(k int) (due lte.Duration, missed bool) {
	end := t.roundEnd(k)
	for due = t.secondary(k); due < end && t.owed(due); due += t.PagingCycle {
		if _, ok := t.paged(due); !ok {
			return due, true
		}
	}
	return t.secondary(k), false
}

// pagedAtTheEnd reports whether a long round of paging may have made the UE read a SIB1 just after the text left it.
func (t trial) pagedAtTheEnd(sib1 lte.Duration) bool {
	leaves := t.offset - t.d + lte.Duration(t.Broadcasts)*t.Repeat
	paging := t.lastSecondary() - t.PagingCycle
	latestDelay := t.PagingCycle - 1
	steps := t.steps()
	if i, _ := slices.BinarySearch(steps, t.d+1); i < len(steps) {
		latestDelay = steps[i] - 1
	}
	earliest := leaves - (latestDelay - t.d) - lte.Duration(sib1Period)
	return paging < t.roundEnd(t.Broadcasts-1) && sib1+t.slack() >= max(paging, earliest)
}

// lacking returns the segments that are missing before secondary paging k [14].
func (t trial) lacking(k int) segmentSet {
	from, to := t.secondary(k-1), t.secondary(k)
	if !t.owed(to) || to-from <= max(lte.Duration(t.Segments)*t.SIB11Period, t.room)+t.spread() {
		return 0
	}
	return t.lackingBetween(from, to)
}

func (k *Case) lackingBetween(from, to lte.Duration) segmentSet {
	lacking := allSegments(k.Segments)
	for _, e := range entriesFrom(k.SIB11s, from-k.slack()+1) {
		if e.At >= to+k.slack() || lacking == 0 {
			break
		}
		lacking &^= segmentSet(0).with(e.Value)
	}
	return lacking
}

// listings holds until when SIB1 may list each SIB: the last paging for it, as logged.
type listings struct{ primary, secondary lte.Duration }

func (t trial) listings() listings {
	l := listings{-Unknown, -Unknown}
	if t.PrimaryPagings > 0 {
		l.primary, _ = t.paged(t.lastPrimary())
	}
	if t.Broadcasts > 0 {
		l.secondary, _ = t.paged(t.lastSecondary())
	}
	return l
}

// mayPrecede reports whether jitter alone may have put SIB1 i after the paging
// that was due then. Only a further SIB1 shows that it is not the one that the
// paging made the UE read.
func (t trial) mayPrecede(i int, due lte.Duration) bool {
	at := t.SIB1s[i].At
	return at <= due+t.slack() && i+1 < len(t.SIB1s) && t.SIB1s[i+1].At <= at+lte.Duration(sib1Period)+t.slack()
}

// dueType returns the type that SIB1 i should have [6]. In the subframe of a last
// paging two types are right, and it returns the logged one if that is among them.
func (t trial) dueType(i int, until listings) int {
	e := t.SIB1s[i]
	primary, secondary := sib1Lists(e.Value)
	if primary {
		primary = e.At <= until.primary || t.PrimaryPagings > 0 && t.mayPrecede(i, t.lastPrimary())
	} else {
		leaves := t.lastPrimary() - t.d
		atEdge := t.PrimaryPagings > 1 && t.PagingCycle-t.d <= edge &&
			e.At >= leaves-t.slack() && e.At <= t.lastPrimary()-t.PagingCycle+edge+t.slack()
		primary = t.PrimaryPagings > 0 && e.At < t.lastPrimary()-t.slack() && !atEdge
	}
	if secondary {
		secondary = e.At <= until.secondary || t.Broadcasts > 0 && t.mayPrecede(i, t.lastSecondary())
	} else {
		secondary = t.Broadcasts > 0 && e.At < t.lastSecondary()-t.slack() && e.At < t.SIB11Leaves-t.slack()
		secondary = secondary && (t.SecondaryPagings <= 1 || !t.pagedAtTheEnd(e.At))
	}
	return sib1Type(primary, secondary)
}

func (t trial) lateSIB10(e Entry) bool {
	return t.PrimaryPagings == 0 || e.At > t.lastPrimary()+t.slack()
}

// flags yields the flags that depend on the unknowns, and reports whether it got to the end.
func (t trial) flags(yield func(Flag) bool) bool {
	each := func(rule Rule, from, to int, set func(int) bool) bool {
		for i := from; i < to; i++ {
			if set(i) && !yield(Flag{rule, i}) {
				return false
			}
		}
		return true
	}
	missed := func(due lte.Duration) bool {
		_, ok := t.paged(due)
		return !ok && t.owed(due)
	}
	rounds := 0
	if t.Broadcasts > 0 {
		rounds = t.Broadcasts + 1
	}
	until := t.listings()
	return each(SecondaryPaging, 0, rounds, func(k int) bool {
		_, missed := t.missedIn(k)
		return missed
	}) &&
		each(PrimaryPaging, 0, t.PrimaryPagings, func(i int) bool { return missed(t.primary(i)) }) &&
		(t.amongOthers || each(StrayPaging, 0, len(t.Pagings), func(i int) bool { return !t.isDue(t.Pagings[i].At) })) &&
		each(SIB1, 0, len(t.SIB1s), func(i int) bool { return t.dueType(i, until) != t.SIB1s[i].Value }) &&
		each(Segments, 1, rounds, func(k int) bool { return t.lacking(k) != 0 }) &&
		each(SIB11End, 0, len(t.SIB11s), func(i int) bool { return rounds == 0 || t.SIB11s[i].At > t.lastSecondary()+t.slack() }) &&
		each(SIB10, -1, len(t.SIB10s), func(i int) bool {
			if i < 0 {
				return t.PrimaryPagings > 0 && len(t.SIB10s) == 0 && t.owed(t.lastPrimary())
			}
			return t.lateSIB10(t.SIB10s[i]) || i > 0 && !t.inStep(t.SIB10s[i].At-t.SIB10s[i-1].At, t.SIB10Period)
		})
}

func periodsIn(gap, period lte.Duration) lte.Duration { return (gap + period/2) / period }

// inStep reports whether a gap is a whole number of periods, give or take the
// window. Zero periods are a repeat in the window, which takes another subframe.
func (k *Case) inStep(gap, period lte.Duration) bool {
	return abs(offStep(gap, period)) <= k.play() && (gap > 0 || k.Tolerance > 0)
}

// dueSegment returns the number that SIB11 i should have, going by the one before.
func (k *Case) dueSegment(i int) int {
	before, j := k.SIB11s[i-1], periodsIn(k.SIB11s[i].At-k.SIB11s[i-1].At, k.SIB11Period)
	return int(mod(lte.Duration(before.Value)+j, lte.Duration(k.Segments)))
}

// follows reports whether a SIB11 has a number that follows from the one before.
// Under a wide tolerance their gap may stand for several numbers of periods.
func (k *Case) follows(before, e Entry) bool {
	gap := e.At - before.At
	least := ceilDiv(gap-k.play(), k.SIB11Period)
	j := least + mod(lte.Duration(e.Value-before.Value)-least, lte.Duration(k.Segments))
	return j*k.SIB11Period <= gap+k.play()
}

// rhythmFlags yields the flags of [15], which depend on no unknown.
func (k *Case) rhythmFlags() iter.Seq[Flag] {
	return func(yield func(Flag) bool) {
		for i, e := range k.SIB11s {
			if k.Broadcasts == 0 {
				return
			}
			wrong := e.Value < 0 || e.Value >= k.Segments ||
				i > 0 && (!k.inStep(e.At-k.SIB11s[i-1].At, k.SIB11Period) || !k.follows(k.SIB11s[i-1], e))
			if wrong && !yield(Flag{SIB11Rhythm, i}) {
				return
			}
		}
	}
}
