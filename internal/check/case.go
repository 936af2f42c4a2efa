package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Why a UE cannot be judged by the paper's rules.
var (
	ErrNothing     = errors.New("nothing to check")
	ErrParameters  = errors.New("the request is not fully described")
	ErrBeyondPaper = errors.New("the log is not that of one undisturbed request")
)

// maxRepeat is the longest Extended Repetition Period (TS 36.413 9.2.1.75).
const maxRepeat = 131071 * lte.Second

// AlwaysPaged is a number of secondary pagings that outlasts any repetition period.
const AlwaysPaged = 1_000_000

// Request holds the parameters of the paper's rules.
type Request struct {
	PagingCycle    lte.Duration // T
	PrimaryPagings int          // n; 0 without a primary notification
	Repeat         lte.Duration // P
	Broadcasts     int          // N; 0 without a secondary notification
	Segments       int          // m
	SIB10Period    lte.Duration
	SIB11Period    lte.Duration // S
	// SecondaryPagings is the cycles of each round of paging but the last. The paper has one, and 0 stands for that.
	SecondaryPagings int
}

// Given holds those parameters of a [Request] that the user has stated.
type Given struct {
	PagingCycle, Repeat, SIB10Period, SIB11Period, SIWindow *lte.Duration
	PrimaryPagings, SecondaryPagings, Broadcasts, Segments  *int
}

// Entry is a radio event of a [Case].
type Entry struct {
	At lte.Duration // since Case.Zero
	// Value is the number of a segment, or the paper's type of a SIB1:
	// 1 lists both, 2 SIB11 only, 3 SIB10 only, 0 neither.
	Value int
	Line  int
}

// Unknown stands for a time of a [Case] that the log does not tell.
const Unknown = lte.Duration(never)

// Case is one request as one UE saw it, in the paper's terms. A log with only
// CMAS in it is a case too, with SIB12 in the place of SIB11.
type Case struct {
	UE node.Name
	// Err says why the UE cannot be judged. Request is then not valid.
	Err error

	Request
	Tolerance lte.Duration
	// SIWindow is 0 where it is not known, which allows one subframe.
	SIWindow lte.Duration
	// Zero is the time of the UE's first paging or SIB of the warning.
	Zero lte.Time
	// End is when the run or the log ended, and SIB11Leaves when the cell had to drop SIB11 from SIB1.
	End, SIB11Leaves               lte.Duration
	Pagings, SIB1s, SIB10s, SIB11s []Entry

	text    kind // sib11 or sib12
	ue      *ue
	checker *Checker
	notes   []string
	strays  receptions // pagings with the flag of the other warning system

	given    Given        // by the user, or else by the cell
	warnings []*warning   // set if they are to be judged apart
	room     lte.Duration // that all segments need, where they share their windows
}

// Cases returns every fully logged UE as a case of the paper, in the order of their first events.
func (c *Checker) Cases() []*Case {
	var cases []*Case
	for _, u := range c.judged() {
		k := c.caseOf(u)
		if k.Err == nil && k.SecondaryPagings > 1 {
			k.Err = fmt.Errorf("%w: a round of paging lasts several cycles, and the paper's lasts one", ErrBeyondPaper)
		}
		cases = append(cases, k)
	}
	return cases
}

func (c *Checker) caseOf(u *ue) *Case {
	sorted := *u
	if !slices.IsSortedFunc(u.received, func(a, b reception) int { return cmp.Compare(a.at, b.at) }) {
		sorted.received = slices.Clone(u.received)
		sorted.received.sort()
	}
	received := sorted.received
	k := &Case{UE: u.name, Tolerance: c.Options.Tolerance, End: Unknown, SIB11Leaves: Unknown, ue: &sorted, checker: c}
	seen := k.survey(received)
	k.fill(received, seen)

	var known Given
	if c.knowsCells(u) {
		known, k.Err = k.fromCell()
	}
	if given := c.Options.Given; given != (Given{}) || !c.knowsCells(u) {
		k.given = given.over(known)
		k.Err = k.complete(k.given, received, seen)
		if k.Empty() {
			k.Err = fmt.Errorf("%w: %s has no flagged paging and no warning SIB", ErrNothing, u.name)
		}
		if warnings := warningsIn(received); len(warnings) > 1 || len(warnings) == 1 && !c.Options.Warning.has(warnings[0].id) {
			k.warnings = warnings
			k.Err = fmt.Errorf("%w: %s received %s", ErrBeyondPaper, u.name, counted(len(warnings), "warning"))
		}
		k.SIB11Leaves = Unknown
	} else if k.Err == nil {
		k.Err = k.complete(known, received, 0)
	}
	k.findEnd()
	return k
}

// Empty reports whether the UE received no paging or SIB of a warning.
func (k *Case) Empty() bool { return len(k.Pagings)+len(k.SIB1s)+len(k.SIB10s)+len(k.SIB11s) == 0 }

// survey returns the SIBs of which the log has any trace, and picks the one that carries the text.
func (k *Case) survey(received receptions) (seen listing) {
	for i := range received {
		r := &received[i]
		seen |= r.listed
		if r.kind < warningSIBs {
			seen |= 1 << r.kind
		}
	}
	k.text = sib11
	if seen == 1<<sib12 {
		k.text = sib12
		k.notes = append(k.notes, "the log is of a CMAS warning, so SIB12 is held to the rules for SIB11")
	} else if seen.has(sib12) {
		k.notes = append(k.notes, "only ETWS is judged: SIB1 lists SIB12 too, but the log has none")
	}
	return seen
}

func (k *Case) fill(received receptions, seen listing) {
	started := false
	for i := range received {
		r := &received[i]
		var list *[]Entry
		e := Entry{Value: int(r.segment), Line: r.line}
		switch r.kind {
		case paging:
			own, other := r.etws, r.cmas && !seen.has(sib12)
			if k.text == sib12 {
				own, other = r.cmas, r.etws
			}
			if other {
				k.strays = append(k.strays, *r)
			}
			if own {
				list = &k.Pagings
			}
		case sib1:
			// A SIB1 from before the warning says nothing about it.
			e.Value = sib1Type(r.listed.has(sib10), r.listed.has(k.text))
			if started || e.Value != 0 {
				list = &k.SIB1s
			}
		case sib10:
			list = &k.SIB10s
		case k.text:
			list = &k.SIB11s
		}
		if list == nil {
			continue
		}
		if !started {
			started = true
			k.Zero = lte.Time(r.at)
		}
		e.At = lte.Time(r.at).Sub(k.Zero)
		*list = append(*list, e)
	}
}

func sib1Type(primary, secondary bool) int {
	switch {
	case primary && secondary:
		return 1
	case secondary:
		return 2
	case primary:
		return 3
	}
	return 0
}

func sib1Lists(sib1Type int) (primary, secondary bool) {
	return sib1Type == 1 || sib1Type == 3, sib1Type == 1 || sib1Type == 2
}
