package ue

import (
	"bytes"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// assemblyLife is how long an incomplete warning is kept (TS 36.331 5.2.2.18, 5.2.2.19).
const assemblyLife = 3 * lte.Hour

// A segment is the content of one warning SIB. UEs with one [Cache] share it.
type segment struct {
	cbs.Reference
	sib         lte.SIB
	kind        cbs.WarningKind // in SIB10, which has none of the rest
	number      int
	last        bool
	contents    []byte
	coordinates []byte
	dcs         *[1]byte
	joined      *message // the latest that began with this segment
}

// A message is a warning text with all its segments joined.
type message struct {
	cbs.Reference
	dcs         cbs.DCS
	contents    []byte
	coordinates []byte

	parts   []*segment
	decoded *decodedText // nil until it is needed
}

type decodedText struct {
	text, language string
	err            error
}

// join returns the message that the segments make.
func join(parts []*segment) *message {
	first := parts[0]
	if first.joined != nil && slices.Equal(first.joined.parts, parts) {
		return first.joined
	}
	m := &message{Reference: first.Reference, dcs: cbs.DCSGSM7, parts: slices.Clone(parts)}
	if first.dcs != nil {
		m.dcs = cbs.DCS(first.dcs[0])
	}
	for _, s := range parts {
		m.contents = append(m.contents, s.contents...)
		m.coordinates = append(m.coordinates, s.coordinates...)
	}
	first.joined = m
	return m
}

func (m *message) decode() *decodedText {
	if m.decoded == nil {
		d, err := cbs.Decode(m.dcs, m.contents)
		m.decoded = &decodedText{d.Text, d.Language, err}
	}
	return m.decoded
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

// An assembly collects the segments of one warning, once for each time that it is repeated.
type assembly struct {
	cbs.Reference
	begun    lte.Time
	have     segmentSet
	count    int // known once the last segment has come
	segments []*segment
}

func (a *assembly) reference() cbs.Reference { return a.Reference }

// expired reports whether the assembly holds nothing that is still of use.
func (a *assembly) expired(now lte.Time) bool { return a.have == 0 || now.Sub(a.begun) >= assemblyLife }

// add returns the message when s completes it.
func (a *assembly) add(s *segment, now lte.Time) *message {
	if a.expired(now) {
		*a = assembly{Reference: s.Reference, begun: now, segments: a.segments}
	}
	if s.number >= len(a.segments) {
		a.segments = append(a.segments, make([]*segment, s.number+1-len(a.segments))...)
	}
	a.segments[s.number] = s
	a.have |= 1 << s.number
	if s.last {
		a.count = s.number + 1
	}
	if !a.have.complete(a.count) {
		return nil
	}
	a.have = 0
	return join(a.segments[:a.count])
}

// assemblies holds one SIB11 warning and any number of SIB12 ones.
type assemblies struct {
	sib11 assembly
	sib12 ledger[*assembly]

	// The UE reads SIB11 until it has had every segment since it was last paged.
	count       int
	sincePaging segmentSet
}

func (as *assemblies) addSIB11(s *segment, now lte.Time) (m *message, hadAll bool) {
	if a := &as.sib11; a.Reference != s.Reference || a.have != 0 && a.expired(now) {
		a.have = 0
		as.count = 0
		as.sincePaging = 0
	}
	m = as.sib11.add(s, now)
	if s.last {
		as.count = s.number + 1
	}
	as.sincePaging |= 1 << s.number
	return m, as.sincePaging.complete(as.count)
}

func (as *assemblies) addSIB12(s *segment, now lte.Time) *message {
	for _, a := range as.sib12.candidates(s.Reference) {
		if a.Reference == s.Reference {
			return a.add(s, now)
		}
	}
	a := &assembly{Reference: s.Reference}
	as.sib12.add(a, now)
	return a.add(s, now)
}
