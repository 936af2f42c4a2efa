package check

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
)

// Explain turns the flags of a solution, from whichever engine, into violations.
// A case with an error gives a result with that error.
func (k *Case) Explain(s Solution) Result {
	if k.Err != nil {
		return Result{UE: k.UE, Events: len(k.ue.received), Err: k.Err}
	}
	f, t := &findings{ue: k.ue}, trial{Case: k, offset: s.Offset, d: s.Delay}
	for _, flag := range s.Flags {
		if !f.full() {
			t.explain(f, flag)
		}
	}
	for i := range k.strays {
		f.wrong(StrayPaging, &k.strays[i], "no paging"+flagNames(k.text == sib12, k.text != sib12), k.strays[i].String())
	}
	k.judgeDrift(f, sib10, k.SIB10s, k.SIB10Period)
	k.judgeDrift(f, k.text, k.SIB11s, k.SIB11Period)
	k.checker.judgeRepeats(f, false)

	r := f.result()
	r.Notes = slices.Concat(k.notes, k.windowAdvice(), r.Notes)
	if !k.Empty() {
		k.checker.leaveOpen(&r, t.cutShort("the request"))
		r.Delay = &Delay{FirstPaging: k.Zero.Add(s.Offset), Min: s.Delay, Max: k.PagingCycle - 1}
		steps := k.steps()
		if i := slices.IndexFunc(steps, func(d lte.Duration) bool { return d > s.Delay }); i >= 0 {
			r.Delay.Max = steps[i] - 1
		}
	}
	return r
}

// wrong records an entry that should not be as it is.
func (k *Case) wrong(f *findings, rule Rule, e Entry, due, seen string) {
	f.add(Violation{Rule: rule, Line: e.Line, At: k.Zero.Add(e.At), Due: due, Seen: seen})
}

func (t trial) time(d lte.Duration) ms { return ms(t.Zero.Add(d)) }

// rule returns the rule under which a flag is reported: for CMAS, a rule for SIB11 becomes its SIB12 counterpart.
func (t trial) rule(r Rule) Rule {
	if t.text != sib12 {
		return r
	}
	switch r {
	case SecondaryPaging:
		return CMASPaging
	case Segments:
		return SIB12Segments
	case SIB11Rhythm:
		return SIB12Rhythm
	case SIB11End:
		return SIB12End
	default:
		return r
	}
}

func (t trial) explain(f *findings, flag Flag) {
	i, rule := flag.Index, t.rule(flag.Rule)
	wrong := func(e Entry, due, seen string) { t.wrong(f, rule, e, due, seen) }
	missing := func(at lte.Duration, format string, args ...any) {
		f.missing(rule, t.time(at), fmt.Sprintf(format, args...))
	}
	gap := func(list []Entry, sib kind, period lte.Duration) {
		wrong(list[i], fmt.Sprintf("a multiple of %d ms since the %s at %d ms", period, sib, t.time(list[i-1].At)),
			fmt.Sprintf("%d ms", list[i].At-list[i-1].At))
	}
	switch flag.Rule {
	case PrimaryPaging:
		missing(t.primary(i), "primary paging %d of %d at %d ms", i+1, t.PrimaryPagings, t.time(t.primary(i)))
	case SecondaryPaging:
		due, _ := t.missedIn(i)
		missing(due, "secondary paging %d of %d at %d ms", i+1, t.Broadcasts+1, t.time(due))
	case StrayPaging:
		wrong(t.Pagings[i], t.nextPaging(t.Pagings[i].At), "a paging")
	case Segments:
		missing(t.secondary(i), "%s %s between the pagings at %d and %d ms", t.text, t.lacking(i), t.time(t.secondary(i-1)), t.time(t.secondary(i)))
	case SIB11Rhythm:
		switch e := t.SIB11s[i]; {
		case e.Value < 0 || e.Value >= t.Segments:
			wrong(e, fmt.Sprintf("a segment from 0 to %d", t.Segments-1), fmt.Sprintf("segment %d", e.Value))
		case !t.inStep(e.At-t.SIB11s[i-1].At, t.SIB11Period):
			gap(t.SIB11s, t.text, t.SIB11Period)
		default:
			wrong(e, fmt.Sprintf("%s segment %d, after segment %d at %d ms", t.text, t.dueSegment(i), t.SIB11s[i-1].Value, t.time(t.SIB11s[i-1].At)),
				fmt.Sprintf("segment %d", e.Value))
		}
	case SIB11End:
		due := fmt.Sprintf("no %s after the last secondary paging, at %d ms", t.text, t.time(t.lastSecondary()))
		if t.Broadcasts == 0 {
			due = fmt.Sprintf("no %s, as no text was requested", t.text)
		}
		wrong(t.SIB11s[i], due, fmt.Sprintf("segment %d", t.SIB11s[i].Value))
	case SIB1:
		e := t.SIB1s[i]
		wrong(e, "a SIB1 listing "+t.listing(t.dueType(i, t.listings())), "a SIB1 listing "+t.listing(e.Value))
	case SIB10:
		switch {
		case i < 0:
			missing(t.lastPrimary(), "a SIB10 by the last primary paging, at %d ms", t.time(t.lastPrimary()))
		case t.PrimaryPagings == 0:
			wrong(t.SIB10s[i], "no SIB10, as no primary notification was requested", "a SIB10")
		case t.lateSIB10(t.SIB10s[i]):
			wrong(t.SIB10s[i], fmt.Sprintf("no SIB10 after the last primary paging, at %d ms", t.time(t.lastPrimary())), "a SIB10")
		default:
			gap(t.SIB10s, sib10, t.SIB10Period)
		}
	default:
	}
}

func (t trial) listing(sib1Type int) string {
	var l listing
	primary, secondary := sib1Lists(sib1Type)
	if primary {
		l |= 1 << sib10
	}
	if secondary {
		l |= 1 << t.text
	}
	return l.String()
}

// nextPaging says when a paging is next due after a stray one.
func (t trial) nextPaging(at lte.Duration) string {
	cycle := max(0, floorDiv(at-t.offset, t.PagingCycle)+1)
	if cycle < lte.Duration(t.PrimaryPagings) {
		return fmt.Sprintf("no paging until %d ms", t.time(t.primary(int(cycle))))
	}
	if t.Broadcasts > 0 {
		if k := floorDiv((cycle-1)*t.PagingCycle+t.d, t.Repeat) + 1; k <= lte.Duration(t.Broadcasts) {
			return fmt.Sprintf("no paging until %d ms", t.time(t.secondary(int(max(k, 0)))))
		}
	}
	return "no more paging"
}
