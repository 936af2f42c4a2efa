package check

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/lte"
)

func (g Given) over(under Given) Given {
	return Given{
		PagingCycle: cmp.Or(g.PagingCycle, under.PagingCycle), Repeat: cmp.Or(g.Repeat, under.Repeat),
		SIB10Period: cmp.Or(g.SIB10Period, under.SIB10Period), SIB11Period: cmp.Or(g.SIB11Period, under.SIB11Period),
		PrimaryPagings: cmp.Or(g.PrimaryPagings, under.PrimaryPagings), Broadcasts: cmp.Or(g.Broadcasts, under.Broadcasts),
		Segments: cmp.Or(g.Segments, under.Segments), SIWindow: cmp.Or(g.SIWindow, under.SIWindow),
		SecondaryPagings: cmp.Or(g.SecondaryPagings, under.SecondaryPagings),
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
	if cell.settings.Loss > 0 {
		beyond("%s has loss", cell.name)
	}
	cell.resolve(c.horizon(), ms(k.Tolerance))
	g = Given{PagingCycle: &cell.settings.PagingCycle, PrimaryPagings: new(0), Broadcasts: new(0),
		SIB10Period: &cell.settings.SIB10Period, SIB11Period: new(lte.Duration(cell.period(k.text)))}
	broadcasts := cell.during(nil, span{s.from, cell.horizon})
	if len(broadcasts) > 0 && k.Empty() {
		k.Zero = lte.Time(broadcasts[0].start)
		if broadcasts[0].start+cell.cycle() >= cell.horizon {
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
		g.Repeat = new(lte.Duration(b.repeat))
		g.Broadcasts = &b.count
		g.Segments = &b.segments
		g.SecondaryPagings = &cell.settings.SecondaryPagingCycles
		g.SIB11Period = new(lte.Duration(cell.period(b.kind)))
		k.SIB11Leaves = lte.Time(b.unlisted).Sub(k.Zero)
		if b.kind == sib12 && k.text != sib12 && !k.Empty() {
			beyond("%s has ETWS events while %s is on the air", k.UE, b)
		}
	}
	return g, err
}

// parameter returns what was given, else what the messages told, and else adds the flag to lacking.
func parameter[T ~int | ~int64](k *Case, lacking *[]string, flag string, given *T, told T, source string) T {
	switch {
	case given != nil:
		return *given
	case told == 0:
		*lacking = append(*lacking, flag)
	default:
		k.notes = append(k.notes, flag+" is taken from "+fmt.Sprintf(source, told))
	}
	return told
}

// schedulingIn returns the periods of the warning SIBs and the length of their windows, as far as SIB1's bytes tell them.
func (c *Checker) schedulingIn(received receptions) (periods [warningSIBs]ms, window ms) {
	for i := range received {
		for sib, p := range c.layouts.get(received[i].layout).places {
			periods[sib] = cmp.Or(periods[sib], p.period)
			window = cmp.Or(window, p.length)
		}
	}
	return periods, window
}

// complete sets the request, from g and from what the messages themselves tell.
func (k *Case) complete(g Given, received receptions, seen listing) error {
	periods, window := k.checker.schedulingIn(received)
	return k.completeWith(g, received, seen, periods, window)
}

func (k *Case) completeWith(g Given, received receptions, seen listing, periods [warningSIBs]ms, window ms) error {
	var lacking []string
	duration := func(flag string, given *lte.Duration, told ms) lte.Duration {
		return parameter(k, &lacking, flag, given, lte.Duration(told), "SIB1: %d ms")
	}
	number := func(flag string, given *int, told int) int {
		return parameter(k, &lacking, flag, given, told, "the last segment: %d")
	}
	segments := 0
	for i := range received {
		r := &received[i]
		if r.kind == k.text && r.last {
			segments = cmp.Or(segments, int(r.segment)+1)
		}
	}

	k.Request = Request{PagingCycle: duration("--paging-cycle", g.PagingCycle, 0)}
	k.findWindow(g.SIWindow, window)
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
		k.Repeat = duration("--repeat", g.Repeat, 0)
		k.Broadcasts = number("--broadcasts", g.Broadcasts, 0)
		k.Segments = number("--segments", g.Segments, segments)
		k.SIB11Period = duration("--sib11-period", g.SIB11Period, periods[k.text])
		if g.SecondaryPagings != nil {
			k.SecondaryPagings = *g.SecondaryPagings
		}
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
	case k.SIWindow < 0 || k.SIWindow > longestWindow:
		problem = "--si-window must be from 1ms to 40ms"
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
