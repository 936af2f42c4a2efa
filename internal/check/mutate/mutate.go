// Package mutate puts one known fault into a correct log, for testing analyzers.
package mutate

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Kind names a fault. A running eNB has scheduling bugs of the same names.
type Kind string

// The faults.
const (
	MissedPaging      Kind = "missed_paging"
	ExtraPaging       Kind = "extra_paging"
	ShiftedPaging     Kind = "shifted_paging"
	LostSegment       Kind = "lost_segment"
	MisorderedSegment Kind = "misordered_segment"
	WrongSIPeriod     Kind = "wrong_si_period"
	StaleSIB1         Kind = "stale_sib1"
	ExtraBroadcast    Kind = "extra_broadcast"
	MissingBroadcast  Kind = "missing_broadcast"
)

type fault struct {
	kind  Kind
	needs string
	apply func(*editor) bool // changes nothing if it reports false
}

var faults = []fault{
	{MissedPaging, "a flagged paging", (*editor).missPaging},
	{ExtraPaging, "a flagged paging", (*editor).addPaging},
	{ShiftedPaging, "two flagged pagings", (*editor).shiftPaging},
	{LostSegment, "a segment of SIB11 or SIB12 between two pagings", (*editor).loseSegment},
	{MisorderedSegment, "a text of several segments, with three of them received", (*editor).misorderSegments},
	{WrongSIPeriod, "two receptions of SIB11 or SIB12", (*editor).changePeriod},
	{StaleSIB1, "a SIB1 that lists other SIBs than the one before", (*editor).keepSIB1},
	{ExtraBroadcast, "a text that runs to its end, with the SIB1 after that", (*editor).addBroadcast},
	{MissingBroadcast, "a text that runs to its end after the primary pagings, with the SIB1 after that", (*editor).dropBroadcast},
}

// Kinds lists the faults.
func Kinds() []Kind {
	kinds := make([]Kind, len(faults))
	for i, f := range faults {
		kinds[i] = f.kind
	}
	return kinds
}

// ErrNoPlace reports a log that lacks what a fault would change.
var ErrNoPlace = errors.New("the log has no place for this fault")

// ParseKind reads a fault's name in any case, with hyphens or underscores.
func ParseKind(s string) (Kind, error) {
	var names []string
	for _, f := range faults {
		if sheet.Key(s) == sheet.Key(string(f.kind)) {
			return f.kind, nil
		}
		names = append(names, string(f.kind))
	}
	return "", fmt.Errorf("unknown fault %q: use one of %s", s, strings.Join(names, ", "))
}

// Change is one edit of the log.
type Change struct {
	// Line is that of the original log, or for a new event that of the event it was copied from.
	Line int      `json:"line"`
	At   lte.Time `json:"t_ms"`
	What string   `json:"what"`
}

// Mutant is a log with a fault.
type Mutant struct {
	Kind    Kind            `json:"fault"`
	UE      node.Name       `json:"ue"`
	Changes []Change        `json:"changes"`
	Entries []logfile.Entry `json:"-"`
}

// Apply puts a fault into the events of one UE, which the seed picks unless it
// is named. It leaves log as it is.
func Apply(log []logfile.Entry, kind Kind, ue node.Name, seed uint64) (*Mutant, error) {
	i := slices.IndexFunc(faults, func(f fault) bool { return f.kind == kind })
	if i < 0 {
		_, err := ParseKind(string(kind))
		return nil, err
	}
	const roomForAdded = 128
	own := append(make([]logfile.Entry, 0, len(log)+roomForAdded), log...)
	ed := &editor{log: own, rand: rand.New(rand.NewPCG(seed, 0)), removed: map[*logfile.Entry]bool{}}
	sortByTime(ed.log)
	stays := ed.stays()
	if ue != "" {
		stays = slices.DeleteFunc(stays, func(s *stay) bool { return s.ue != ue })
		if len(stays) == 0 {
			return nil, fmt.Errorf("the log has no radio events of %q, or only under a loss fault", ue)
		}
	}
	for _, ed.stay = range shuffled(ed, stays) {
		if faults[i].apply(ed) {
			return &Mutant{Kind: kind, UE: ed.ue, Changes: ed.changes, Entries: ed.result()}, nil
		}
	}
	return nil, fmt.Errorf("%w: %s needs %s", ErrNoPlace, kind, faults[i].needs)
}

func sortByTime(log []logfile.Entry) {
	slices.SortStableFunc(log, func(a, b logfile.Entry) int { return cmp.Compare(a.At, b.At) })
}

// Write writes the log as JSON Lines. Lines that were read so and not changed keep their bytes.
func (m *Mutant) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	for i := range m.Entries {
		_, _ = out.Write(m.Entries[i].AppendJSON(out.AvailableBuffer())) // Flush reports a fault
	}
	return out.Flush()
}
