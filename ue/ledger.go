package ue

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// An entry is something that a UE keeps about a warning for a while.
type entry interface {
	reference() cbs.Reference
	expired(now lte.Time) bool
}

// A ledger keeps entries, and finds those of one warning however many it has.
// Expired entries are removed in batches, so its readers must skip them.
type ledger[T entry] struct {
	entries []T                   // oldest first
	index   map[cbs.Reference][]T // nil while there are few, as in most UEs
	sweepAt int
}

// fewEntries is how many entries are searched without an index.
const fewEntries = 8

// candidates returns the entries of a warning, oldest first, and perhaps a few others.
func (l *ledger[T]) candidates(ref cbs.Reference) []T {
	if l.index == nil {
		return l.entries
	}
	return l.index[ref]
}

func (l *ledger[T]) add(e T, now lte.Time) {
	if len(l.entries) >= max(l.sweepAt, fewEntries) {
		l.sweep(now)
	}
	l.entries = append(l.entries, e)
	if l.index != nil {
		l.index[e.reference()] = append(l.index[e.reference()], e)
	}
}

func (l *ledger[T]) sweep(now lte.Time) {
	l.entries = slices.DeleteFunc(l.entries, func(e T) bool { return e.expired(now) })
	l.sweepAt = 2 * len(l.entries)
	l.index = nil
	if l.sweepAt <= fewEntries {
		return
	}
	l.index = make(map[cbs.Reference][]T, l.sweepAt)
	for _, e := range l.entries {
		l.index[e.reference()] = append(l.index[e.reference()], e)
	}
}

// unexpired returns a copy of the entries that still hold.
func (l *ledger[T]) unexpired(now lte.Time) []T {
	return slices.DeleteFunc(slices.Clone(l.entries), func(e T) bool { return e.expired(now) })
}
