package check

import (
	"cmp"
	"fmt"
	"slices"
)

// duePaging is an occasion of the UE in which a broadcast sets its flag.
type duePaging struct {
	at    ms
	b     *broadcast
	round int // -1 for the round that follows a stop
}

func (d duePaging) rule() Rule {
	return [...]Rule{PrimaryPaging, SecondaryPaging, CMASPaging}[d.b.kind]
}

func (d duePaging) String() string {
	flag := flagNames(d.b.kind != sib12, d.b.kind == sib12)
	if d.round < 0 {
		return fmt.Sprintf("a paging%s at %d ms, after the stop of %s", flag, d.at, d.b)
	}
	return fmt.Sprintf("a paging%s at %d ms, in round %d of %s", flag, d.at, d.round, d.b)
}

// findDues lists the flagged occasions within the stay. Each cycle of a round
// of paging holds exactly one occasion of each UE.
func (v *stayJudge) findDues() {
	cycle := v.cell.cycle()
	v.dues = v.dues[:0]
	// Past this many rounds the log cannot hold the pagings, whatever its times claim.
	budget := 1<<20 + 4*len(v.byKind[paging])
	for _, b := range v.broadcasts {
		add := func(start, until ms, round int) {
			if at := v.cell.next(start-1, cycle, v.occasion); at < until && at >= v.from && at <= v.to {
				v.dues = append(v.dues, duePaging{at, b, round})
			}
		}
		step, rounds := b.repeat, ms(b.count)
		switch {
		case b.kind == sib10:
			step = cycle
			rounds = ms(v.cell.settings.PrimaryPagingCycles)
		case b.repeat == 0:
			step = cycle
		case b.count == 0:
			rounds = never
		}
		end := min(v.until+v.tolerance, b.pagingStops)
		first := max(0, floorDiv(v.from-cycle-b.start, step))
		first = min(first, max(rounds-1, 0)) // the last round may be stretched
		left := budget
		for k := first; k < rounds && left > 0 && b.start+k*step <= end; k++ {
			start := b.start + k*step
			add(start, b.pagingStops, int(k))
			left--
			if b.kind == sib10 {
				continue
			}
			// The round's further cycles end where another round begins.
			until := min(start+ms(v.cell.settings.SecondaryPagingCycles)*cycle, b.closing)
			if k+1 < rounds {
				until = min(until, start+step)
			}
			for t := start + cycle*max(1, floorDiv(v.from-start, cycle)-1); t < until && t <= end && left > 0; t += cycle {
				add(t, until, int(k))
				left--
			}
		}
		if b.stopped() {
			add(b.closing, never, -1)
		} else if b.closing != never {
			add(b.closing, never, b.count)
		}
	}
	slices.SortStableFunc(v.dues, func(a, b duePaging) int { return cmp.Compare(a.at, b.at) })
}

func (v *stayJudge) judgePagings() {
	v.findDues()
	pagings := v.byKind[paging]
	for _, d := range v.dues {
		for len(pagings) > 0 && pagings[0].at < d.at {
			pagings = pagings[1:]
		}
		found := false
		for i := 0; i < len(pagings) && pagings[i].at == d.at && !found; i++ {
			found = pagings[i].cmas && d.b.kind == sib12 || pagings[i].etws && d.b.kind != sib12
		}
		if !found && d.at > v.listening && v.owes(d.at, d.at) && !v.full() {
			v.missing(d.rule(), d.at, d.String())
		}
	}

	dues := v.dues
	for i := range v.byKind[paging] {
		r := &v.byKind[paging][i]
		if mod(r.at+v.cell.phase, v.cell.cycle()) != v.occasion {
			v.wrong(PagingOccasion, r, fmt.Sprintf("paging at SFN mod %d = %d, subframe %d", v.cell.cycle()/10, v.occasion/10, v.occasion%10),
				"a paging at "+v.airTime(r.at))
		}
		// Each due paging is used up here, so a second one in the same subframe is stray.
		var etws, cmas bool
		for ; len(dues) > 0 && dues[0].at <= r.at; dues = dues[1:] {
			if dues[0].at == r.at {
				etws, cmas = etws || dues[0].b.kind != sib12, cmas || dues[0].b.kind == sib12
			}
		}
		r.stray = !etws && !cmas
		switch {
		case (etws || !r.etws) && (cmas || !r.cmas):
		case etws || cmas:
			v.wrong(StrayPaging, r, "a paging"+flagNames(etws, cmas), r.String())
		case len(dues) > 0:
			v.wrong(StrayPaging, r, fmt.Sprintf("no flagged paging until %d ms", dues[0].at), r.String())
		default:
			v.wrong(StrayPaging, r, "no more flagged paging", r.String())
		}
	}
}
