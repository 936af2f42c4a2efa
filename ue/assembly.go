package ue

import (
	"bytes"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// assemblyLife is how long an incomplete warning is kept (TS 36.331 5.2.2.18, 5.2.2.19).
const assemblyLife = 3 * lte.Hour

type segment struct {
	cbs.Reference
	number      int
	last        bool
	contents    []byte
	coordinates []byte
	dcs         *[1]byte
}

// A message is a warning text with all its segments joined.
type message struct {
	cbs.Reference
	dcs         cbs.DCS
	contents    []byte
	coordinates []byte
}

func (m *message) equal(o *message) bool {
	return m.Reference == o.Reference && m.dcs == o.dcs && bytes.Equal(m.contents, o.contents) && bytes.Equal(m.coordinates, o.coordinates)
}

// segmentSet has a bit for each of the 64 segment numbers.
type segmentSet uint64

// complete reports whether the set holds the first count segments. A count of 0 is not yet known.
func (s segmentSet) complete(count int) bool {
	all := segmentSet(1)<<count - 1
	return count > 0 && s&all == all
}

type assembly struct {
	cbs.Reference
	begun    lte.Time
	have     segmentSet
	count    int // known once the last segment has come
	segments []segment
}

// add returns the message when s completes it.
func (a *assembly) add(s *segment) *message {
	if s.number >= len(a.segments) {
		a.segments = append(a.segments, make([]segment, s.number+1-len(a.segments))...)
	}
	a.segments[s.number] = *s
	a.have |= 1 << s.number
	if s.last {
		a.count = s.number + 1
	}
	if !a.have.complete(a.count) {
		return nil
	}
	m := &message{Reference: a.Reference, dcs: cbs.DCSGSM7}
	if dcs := a.segments[0].dcs; dcs != nil {
		m.dcs = cbs.DCS(dcs[0])
	}
	for _, s := range a.segments[:a.count] {
		m.contents = append(m.contents, s.contents...)
		m.coordinates = append(m.coordinates, s.coordinates...)
	}
	return m
}

func (a *assembly) expired(now lte.Time) bool { return now.Sub(a.begun) >= assemblyLife }

// assemblies holds one SIB11 warning and any number of SIB12 ones.
type assemblies struct {
	sib11 *assembly
	sib12 []*assembly

	// The UE reads SIB11 until it has had every segment since it was last paged.
	current     cbs.Reference
	count       int
	sincePaging segmentSet
}

func (as *assemblies) addSIB11(s *segment, now lte.Time) (m *message, hadAll bool) {
	if as.current != s.Reference || as.sib11 != nil && as.sib11.expired(now) {
		as.current = s.Reference
		as.count = 0
		as.sincePaging = 0
		as.sib11 = nil
	}
	if as.sib11 == nil {
		as.sib11 = &assembly{Reference: s.Reference, begun: now}
	}
	m = as.sib11.add(s)
	if m != nil {
		as.sib11 = nil
	}
	if s.last {
		as.count = s.number + 1
	}
	as.sincePaging |= 1 << s.number
	return m, as.sincePaging.complete(as.count)
}

func (as *assemblies) addSIB12(s *segment, now lte.Time) *message {
	as.sib12 = slices.DeleteFunc(as.sib12, func(a *assembly) bool { return a.expired(now) })
	i := slices.IndexFunc(as.sib12, func(a *assembly) bool { return a.Reference == s.Reference })
	if i < 0 {
		i = len(as.sib12)
		as.sib12 = append(as.sib12, &assembly{Reference: s.Reference, begun: now})
	}
	m := as.sib12[i].add(s)
	if m != nil {
		as.sib12 = slices.Delete(as.sib12, i, i+1)
	}
	return m
}
