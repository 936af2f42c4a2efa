package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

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

// Request holds the parameters of the paper's rules.
type Request struct {
	PagingCycle    lte.Duration // T
	PrimaryPagings int          // n; 0 without a primary notification
	Repeat         lte.Duration // P
	Broadcasts     int          // N; 0 without a secondary notification
	Segments       int          // m
	SIB10Period    lte.Duration
	SIB11Period    lte.Duration // S
}

// Given holds those parameters of a [Request] that the user has stated.
type Given struct {
	PagingCycle, Repeat, SIB10Period, SIB11Period *lte.Duration
	PrimaryPagings, Broadcasts, Segments          *int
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
	// Err says why there is no case. All else is then void.
	Err error

	Request
	Tolerance lte.Duration
	// Zero is the time of the UE's first sign of the warning.
	Zero lte.Time
	// End is when the run ended, and SIB11Leaves when the cell had to drop SIB11 from SIB1.
	End, SIB11Leaves               lte.Duration
	Pagings, SIB1s, SIB10s, SIB11s []Entry

	text    kind // sib11 or sib12
	ue      *ue
	checker *Checker
	notes   []string
	strays  receptions // pagings with the flag of the other warning system
}

// Cases returns every fully logged UE as a case of the paper, in the order of their first events.
func (c *Checker) Cases() []*Case {
	var cases []*Case
	for _, u := range c.judged() {
		cases = append(cases, c.caseOf(u))
	}
	return cases
}

func (c *Checker) caseOf(u *ue) *Case {
	k := &Case{UE: u.name, Tolerance: c.Options.Tolerance, End: Unknown, SIB11Leaves: Unknown, ue: u, checker: c}
	received := slices.Clone(u.received)
	received.sort()
	seen := k.survey(received)
	k.fill(received, seen)

	var known Given
	if c.knowsCells(u) {
		known, k.Err = k.fromCell()
	}
	if given := c.Options.Given; given != (Given{}) || !c.knowsCells(u) {
		if k.Err = k.complete(given.over(known), received, seen); k.empty() {
			k.Err = fmt.Errorf("%w: %s has no flagged paging and no warning SIB", ErrNothing, u.name)
		}
		k.SIB11Leaves = Unknown
	} else if k.Err == nil {
		k.Err = k.complete(known, received, 0)
	}
	if c.ended {
		k.End = lte.Duration(c.horizon() - ms(k.Zero))
	}
	return k
}

func (k *Case) empty() bool { return len(k.Pagings)+len(k.SIB1s)+len(k.SIB10s)+len(k.SIB11s) == 0 }

// survey returns the SIBs of which the log has any trace, and picks the one that carries the text.
func (k *Case) survey(received receptions) (seen listing) {
	warnings := map[identity]bool{}
	for i := range received {
		r := &received[i]
		if seen |= r.listed; r.kind < warningSIBs {
			seen |= 1 << r.kind
			warnings[r.id] = true
		}
	}
	if k.text = sib11; seen == 1<<sib12 {
		k.text = sib12
		k.notes = append(k.notes, "the log is of a CMAS warning, so SIB12 is held to the rules for SIB11")
	} else if seen.has(sib12) {
		k.notes = append(k.notes, "only ETWS is judged: CMAS beside it needs the cell's events")
	}
	if len(warnings) > 1 {
		k.notes = append(k.notes, fmt.Sprintf("the log holds %d warnings, and is judged as one request", len(warnings)))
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
			if e.Value = sib1Type(r.listed.has(sib10), r.listed.has(k.text)); started || e.Value != 0 {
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
			started, k.Zero = true, lte.Time(r.at)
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

func (g Given) over(under Given) Given {
	return Given{
		PagingCycle: cmp.Or(g.PagingCycle, under.PagingCycle), Repeat: cmp.Or(g.Repeat, under.Repeat),
		SIB10Period: cmp.Or(g.SIB10Period, under.SIB10Period), SIB11Period: cmp.Or(g.SIB11Period, under.SIB11Period),
		PrimaryPagings: cmp.Or(g.PrimaryPagings, under.PrimaryPagings), Broadcasts: cmp.Or(g.Broadcasts, under.Broadcasts),
		Segments: cmp.Or(g.Segments, under.Segments),
	}
}

// fromCell returns what the cell's events say of the request, and an error if
// they show more than the paper covers.
func (k *Case) fromCell() (g Given, err error) {
	beyond := func(format string, args ...any) {
		err = cmp.Or(err, fmt.Errorf("%w: %s", ErrBeyondPaper, fmt.Sprintf(format, args...)))
	}
	c, s := k.checker, &k.ue.stays[0]
	if len(k.ue.stays) > 1 || s.arrival == away {
		beyond("%s does not stay in one cell", k.UE)
	}
	if len(k.ue.losses) > 0 {
		beyond("%s has a loss fault", k.UE)
	}
	cell := c.cellOf(s)
	if cell == nil {
		return g, err
	}
	cell.resolve(c.horizon(), ms(k.Tolerance))
	g = Given{PagingCycle: &cell.settings.PagingCycle, PrimaryPagings: new(0), Broadcasts: new(0),
		SIB10Period: &cell.settings.SIB10Period, SIB11Period: new(lte.Duration(cell.period(k.text)))}
	broadcasts := cell.during(nil, span{s.from, cell.horizon})
	if len(broadcasts) > 0 && k.empty() {
		if k.Zero = lte.Time(broadcasts[0].start); broadcasts[0].start+cell.cycle() >= cell.horizon {
			return g, err // the run ended before the UE's first paging
		}
	}
	for i, b := range broadcasts {
		switch {
		case i > 1 || i == 1 && (b.start != broadcasts[0].start || b.kind+broadcasts[0].kind != sib10+sib11):
			beyond("%s has several requests", cell.name)
		case b.stopped():
			beyond("%s is %s", b, b.reason)
		case b.start < s.from+sib1Gap && s.arrival != present:
			beyond("%s enters %s during the broadcast", k.UE, cell.name)
		case b.kind != sib10 && (b.count == 0 || !cell.fits(b)):
			beyond("%s is endless, sent in bursts or stretched", b)
		}
		if b.kind == sib10 {
			g.PrimaryPagings = &cell.settings.PrimaryPagingCycles
			continue
		}
		g.Repeat, g.Broadcasts, g.Segments = new(lte.Duration(b.repeat)), &b.count, &b.segments
		g.SIB11Period, k.SIB11Leaves = new(lte.Duration(cell.period(b.kind))), lte.Time(b.unlisted).Sub(k.Zero)
		if b.kind == sib12 && k.text != sib12 && !k.empty() {
			beyond("%s has ETWS events while %s is on the air", k.UE, b)
		}
	}
	return g, err
}

// complete sets the request, from g and from what the messages themselves tell.
func (k *Case) complete(g Given, received receptions, seen listing) error {
	var lacking []string
	duration := func(flag string, given *lte.Duration, told ms) lte.Duration {
		switch {
		case given != nil:
			return *given
		case told == 0:
			lacking = append(lacking, flag)
		default:
			k.notes = append(k.notes, fmt.Sprintf("%s is taken from SIB1: %d ms", flag, told))
		}
		return lte.Duration(told)
	}
	number := func(flag string, given *int, told int) int {
		switch {
		case given != nil:
			return *given
		case told == 0:
			lacking = append(lacking, flag)
		default:
			k.notes = append(k.notes, fmt.Sprintf("%s is taken from the last segment: %d", flag, told))
		}
		return told
	}
	var periods [warningSIBs]ms
	segments := 0
	for i := range received {
		r := &received[i]
		for sib, p := range k.checker.layouts.get(r.layout).places {
			periods[sib] = cmp.Or(periods[sib], p.period)
		}
		if r.kind == k.text && r.last {
			segments = cmp.Or(segments, int(r.segment)+1)
		}
	}

	k.Request = Request{PagingCycle: duration("--paging-cycle", g.PagingCycle, 0)}
	if g.PrimaryPagings != nil || seen.has(sib10) {
		k.PrimaryPagings = number("--primary-paging-cycles", g.PrimaryPagings, 0)
	}
	if k.PrimaryPagings > 0 || g.PrimaryPagings == nil && seen.has(sib10) {
		k.SIB10Period = duration("--sib10-period", g.SIB10Period, periods[sib10])
	}
	isZero := func(n *int) bool { return n != nil && *n == 0 }
	if k.text == sib12 && isZero(g.Broadcasts) {
		return fmt.Errorf("%w: a warning that runs until it is killed needs the cell's events", ErrBeyondPaper)
	}
	secondary := !isZero(g.Broadcasts) && !isZero(g.Segments) && (seen.has(k.text) || g.Broadcasts != nil)
	if secondary && !seen.has(k.text) && (g.Repeat == nil || *g.Repeat == 0) {
		secondary = false // the usual parameters of a primary notification alone: no period, one broadcast
	}
	if secondary {
		k.Repeat, k.Broadcasts = duration("--repeat", g.Repeat, 0), number("--broadcasts", g.Broadcasts, 0)
		k.Segments, k.SIB11Period = number("--segments", g.Segments, segments), duration("--sib11-period", g.SIB11Period, periods[k.text])
	}
	if len(lacking) > 0 {
		return fmt.Errorf("%w: the log has no cell events for %s, so give %s", ErrParameters, k.UE, strings.Join(lacking, ", "))
	}
	return k.validate(secondary)
}

func (k *Case) validate(secondary bool) error {
	limit := lte.Duration(hyperframe)
	var problem string
	switch {
	case k.PagingCycle < 20 || k.PagingCycle > limit:
		problem = "--paging-cycle must be from 20ms to 10.24s, such as 1280ms"
	case k.Tolerance < 0 || 4*k.Tolerance >= k.PagingCycle:
		problem = "--tolerance must be less than a quarter of the paging cycle"
	case k.PrimaryPagings < 0 || k.PrimaryPagings > maxBroadcasts:
		problem = "--primary-paging-cycles must be from 0 to 65535"
	case k.PrimaryPagings > 0 && (k.SIB10Period < 1 || k.SIB10Period > limit):
		problem = "--sib10-period must be from 1ms to 10.24s, such as 160ms"
	case !secondary:
	case k.Repeat == 0:
		problem = "with --repeat 0 nothing says when the text must end; only a log with cell events can be judged then"
	case k.Repeat < lte.Second || k.Repeat > maxRepeat:
		problem = "--repeat must be from 1s to 131071s; a number without a unit counts milliseconds"
	case k.Broadcasts < 1 || k.Broadcasts > maxBroadcasts:
		problem = "--broadcasts must be from 0 to 65535"
	case k.Segments < 1 || k.Segments > maxSegments:
		problem = "--segments must be from 0 to 64"
	case k.SIB11Period < 1 || k.SIB11Period > limit:
		problem = "--sib11-period must be from 1ms to 10.24s, such as 320ms"
	case k.PagingCycle+lte.Duration(k.Segments)*k.SIB11Period > k.Repeat:
		k.notes = append(k.notes, "a paging cycle and all segments do not fit into a period, so [14] binds only pagings that leave room for them")
	}
	if problem != "" {
		return fmt.Errorf("%w: %s", ErrParameters, problem)
	}
	return nil
}
