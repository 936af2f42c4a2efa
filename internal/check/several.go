package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// Selection picks warnings by their identifier and, if that is set, their serial number.
type Selection struct {
	MessageID cbs.MessageID
	Serial    *cbs.SerialNumber
}

func (s *Selection) has(id cbs.Reference) bool {
	return s == nil || s.MessageID == id.MessageID && (s.Serial == nil || *s.Serial == id.Serial)
}

// warning is one of several in a log without cell events. Its case has its own
// SIBs, all pagings with its flag, and times that count as the log's do.
type warning struct {
	*Case
	id          cbs.Reference
	received    []*reception
	first, last lte.Duration // its SIBs
	round       lte.Duration // one turn of it and of each warning that shares its windows
	shared      bool
	successor   *warning // the ETWS warning that replaces it

	choices []trial // that leave the fewest of its own flags
	chosen  trial
}

func (w *warning) overlaps(other *warning) bool {
	return w.first <= other.last && other.first <= w.last
}

// warningsIn sorts the warning SIBs by system, identifier and serial number, in the order of their first receptions.
func warningsIn(received receptions) []*warning {
	var warnings []*warning
	known := map[warningKey]*warning{}
	// A log may leave the identifier out of some SIBs. They go with their neighbours.
	var current [warningSIBs]cbs.Reference
	for _, r := range slices.Backward(received) {
		if r.kind < warningSIBs {
			current[textOf(r.kind)] = cmp.Or(r.id, current[textOf(r.kind)])
		}
	}
	for i := range received {
		r := &received[i]
		if r.kind >= warningSIBs {
			continue
		}
		text := textOf(r.kind)
		current[text] = cmp.Or(r.id, current[text])
		key := warningKey{text, current[text]}
		w := known[key]
		if w == nil {
			w = &warning{Case: &Case{text: text}, id: key.id, first: lte.Duration(r.at)}
			known[key] = w
			warnings = append(warnings, w)
		}
		w.received = append(w.received, r)
		w.last = lte.Duration(r.at)
	}
	return warnings
}

// textOf returns the SIB that carries the text in the warning system of a SIB.
func textOf(sib kind) kind { return max(sib, sib11) }

func entryOf(r *reception) Entry {
	return Entry{At: lte.Duration(r.at), Value: int(r.segment), Line: r.line}
}

// several judges a log of several warnings, each by the published rules. The pagings
// and SIB1s name no warning, so each of them must be explained by at least one.
type several struct {
	*findings
	whole     *Case
	warnings  []*warning           // those that are judged
	pagings   [warningSIBs][]Entry // by the SIB of the text
	sib1s     []Entry              // each value is a listing
	periods   [warningSIBs]ms
	window    ms
	end       lte.Duration
	marksLast bool // the log tells which segments are last ones

	// How many of the chosen trials explain each paging, and each listing in a SIB1.
	paged, listed [warningSIBs][]int
	weight        [warningSIBs][]int // of each paging, beyond 1
	// partly marks the systems of which some warning is not judged, so that nothing in them is stray.
	partly [warningSIBs]bool

	notes, unseen []string
}

func (k *Case) judgeApart() Result {
	s := &several{findings: &findings{ue: k.ue}, whole: k}
	s.gather()
	for _, w := range k.warnings {
		s.describe(w)
	}
	s.relate(k.warnings)
	if err := s.pick(k.warnings); err != nil {
		return Result{UE: k.UE, Events: len(k.ue.received), Err: err}
	}
	s.judgeOrder(k.warnings)
	s.fit()
	s.choose()
	for _, w := range s.warnings {
		s.judgeWarning(w)
	}
	s.judgeStrays()
	s.judgeSIB1s()
	k.checker.judgeRepeats(s.findings, false)

	r := s.result()
	r.Notes = slices.Concat([]string{fmt.Sprintf("the log holds %s, and each is judged apart", counted(len(k.warnings), "warning"))}, s.notes, r.Notes)
	k.checker.leaveOpen(&r, s.unseen...)
	return r
}

func (s *several) gather() {
	received, c := s.ue.received, s.whole.checker
	s.periods, s.window = c.schedulingIn(received)
	for i := range received {
		r := &received[i]
		s.marksLast = s.marksLast || r.last && r.kind != sib10
		if r.kind == sib1 {
			s.sib1s = append(s.sib1s, Entry{At: lte.Duration(r.at), Value: int(r.listed), Line: r.line})
		}
		if r.kind == paging && r.etws {
			s.pagings[sib11] = append(s.pagings[sib11], entryOf(r))
		}
		if r.kind == paging && r.cmas {
			s.pagings[sib12] = append(s.pagings[sib12], entryOf(r))
		}
	}
	for sib := range warningSIBs {
		s.paged[sib] = make([]int, len(s.pagings[sib]))
		s.weight[sib] = make([]int, len(s.pagings[sib]))
		s.listed[sib] = make([]int, len(s.sib1s))
	}
	all := Case{checker: c, Tolerance: s.whole.Tolerance, End: Unknown, SIB1s: s.sib1s, Pagings: slices.Concat(s.pagings[:]...)}
	slices.SortFunc(all.Pagings, func(a, b Entry) int { return cmp.Compare(a.At, b.At) })
	all.findEnd()
	s.end = all.End
}

// describe completes the case of a warning. What its own SIBs tell outranks the flags, which are for all.
func (s *several) describe(w *warning) {
	*w.Case = Case{UE: s.whole.UE, Tolerance: s.whole.Tolerance, End: s.end, SIB11Leaves: Unknown,
		Pagings: s.pagings[w.text], text: w.text, ue: s.ue, checker: s.whole.checker}
	g := s.whole.given
	var seen listing
	highest, whole := 0, false
	var own receptions
	for _, r := range w.received {
		own = append(own, *r)
		seen |= 1 << r.kind
		if r.kind == sib10 {
			w.SIB10s = append(w.SIB10s, entryOf(r))
			continue
		}
		w.SIB11s = append(w.SIB11s, entryOf(r))
		highest, whole = max(highest, int(r.segment)), whole || r.last
	}
	if whole {
		g.Segments = nil
	} else if g.Segments == nil && s.marksLast {
		g.Segments = new(min(highest+2, maxSegments)) // at least the last one is yet to come
	}
	if !seen.has(sib10) {
		g.PrimaryPagings = nil
	}
	if !seen.has(w.text) {
		g.Broadcasts = nil
	}
	if w.text == sib12 && s.periods[sib12] > 0 && len(s.pagings[sib11]) > 0 {
		g.SIB11Period = nil
	}
	w.Err = w.completeWith(g, own, seen, s.periods, s.window)
}

// relate finds which warnings share windows, and which replace others.
func (s *several) relate(warnings []*warning) {
	var previous *warning
	for i, w := range warnings {
		w.round += lte.Duration(w.Segments) * w.SIB11Period
		if w.text == sib11 {
			if previous != nil && previous.last < w.first {
				previous.successor = w
				previous.End = min(previous.End, w.first-w.lead())
			}
			previous = w
			continue
		}
		for _, later := range warnings[i+1:] {
			if later.first > w.last+w.round {
				break
			}
			if later.text == sib12 {
				w.shared, later.shared = true, true
				w.round += lte.Duration(later.Segments) * later.SIB11Period
				later.round += lte.Duration(w.Segments) * w.SIB11Period
			}
		}
	}
	for _, w := range warnings {
		if w.shared {
			w.room = w.PagingCycle + 2*w.round
		}
	}
}

// lead is the longest time from a warning's first paging to its first SIB: a cycle
// until all UEs are paged, the turns of others, and the wait for a window.
func (w *warning) lead() lte.Duration {
	return w.PagingCycle + w.round + max(w.SIB10Period, w.SIB11Period) + w.play()
}

// pick keeps the warnings that were asked for and can be judged. It is an error if there are none.
func (s *several) pick(warnings []*warning) error {
	var first error
	for _, w := range warnings {
		switch {
		case !s.whole.checker.Options.Warning.has(w.id):
			s.partly[w.text] = true
			s.notes = append(s.notes, label(w.id)+" is left out, so no paging with its flag counts as stray")
		case w.Err != nil:
			s.partly[w.text] = true
			s.unseen = append(s.unseen, fmt.Sprintf("%s is not judged: %v", label(w.id), w.Err))
			first = cmp.Or(first, w.Err)
		default:
			s.warnings = append(s.warnings, w)
		}
	}
	if len(s.warnings) > 0 {
		return nil
	}
	return cmp.Or(first, fmt.Errorf("%w: %s received no SIB of the warning that --warning names", ErrNothing, s.whole.UE))
}

// judgeWarning reports what the chosen trial of a warning leaves unexplained.
func (s *several) judgeWarning(w *warning) {
	before := len(s.list)
	w.chosen.ownFlags(func(f Flag) bool {
		w.chosen.explain(s.findings, f)
		return !s.full()
	})
	if len(s.list) == before {
		s.judgeEachPaging(w)
	}
	w.judgeDrift(s.findings, sib10, w.SIB10s, w.SIB10Period)
	w.judgeDrift(s.findings, w.text, w.SIB11s, w.SIB11Period)
	for i := before; i < len(s.list); i++ {
		s.list[i].Due += ", for " + label(w.id)
	}
	note := fmt.Sprintf("%s: first paging at %d ms", label(w.id), w.chosen.offset)
	if w.Broadcasts > 0 {
		note += fmt.Sprintf(", %s in %s every %d ms", counted(w.Segments, "segment"), w.text, w.SIB11Period)
	}
	if w.successor != nil && w.End < s.end && !w.chosen.owed(w.chosen.lastPaging()) {
		note += ", judged until " + label(w.successor.id) + " replaces it"
	} else {
		s.unseen = append(s.unseen, w.chosen.cutShort(label(w.id)))
	}
	s.notes = append(append(s.notes, note), w.windowAdvice()...)
}

// judgeEachPaging applies [14] to the pagings of other CMAS warnings too, as any
// of them makes the UE read SIB12 (TS 36.331 5.2.2.5).
func (s *several) judgeEachPaging(w *warning) {
	if !w.shared {
		return
	}
	pagings := entriesFrom(w.Pagings, w.first)
	for i := 1; i < len(pagings) && pagings[i].At <= w.last; i++ {
		from, to := pagings[i-1].At, pagings[i].At
		if lacking := w.lackingBetween(from, to); lacking != 0 && to-from > 2*w.round+w.play() {
			s.missing(SIB12Segments, ms(to), fmt.Sprintf("SIB12 %s between the pagings at %d and %d ms", lacking, from, to))
		}
	}
}

// mayBeNew reports whether a paging or listing may be of a warning whose SIBs came after the log's end.
func (s *several) mayBeNew(at lte.Duration) bool {
	if at < s.end-s.warnings[len(s.warnings)-1].lead() {
		return false
	}
	const what = "the log ends too soon to tell which warning its last paging or SIB1 is for"
	if !s.whole.checker.ended && !slices.Contains(s.unseen, what) {
		s.unseen = append(s.unseen, what)
	}
	return true
}

func (s *several) judgeStrays() {
	for text, pagings := range s.pagings {
		for i, e := range pagings {
			if s.paged[text][i] == 0 && !s.partly[text] && !s.mayBeNew(e.At) {
				flag := flagNames(kind(text) == sib11, kind(text) == sib12)
				s.warnings[0].wrong(s.findings, StrayPaging, e, "no paging"+flag+", as none is due for any warning", "a paging"+flag)
			}
		}
	}
}

// lingers reports whether SIB1 i goes on listing a SIB of a known warning, with no paging that announces a new one.
func (s *several) lingers(sib kind, i int) bool {
	text := textOf(sib)
	before := len(s.pagings[text]) - len(entriesFrom(s.pagings[text], s.sib1s[i].At+1))
	return i > 0 && s.listed[sib][i-1] > 0 && listing(s.sib1s[i-1].Value).has(sib) && before > 0 && s.paged[text][before-1] > 0
}

func (s *several) judgeSIB1s() {
	needed := make([]listing, len(s.sib1s))
	for _, w := range s.warnings {
		s.eachListing(w, w.chosen, func(sib kind, i int, must bool) {
			if must {
				needed[i] |= 1 << sib
			}
		})
	}
	for i, e := range s.sib1s {
		seen, due := listing(e.Value), needed[i]
		for sib := range warningSIBs {
			if seen.has(sib) && (s.listed[sib][i] > 0 || s.partly[textOf(sib)] || !s.lingers(sib, i) && s.mayBeNew(e.At)) {
				due |= 1 << sib
			}
		}
		if due != seen {
			s.warnings[0].wrong(s.findings, SIB1, e, "a SIB1 listing "+due.String(), "a SIB1 listing "+seen.String())
		}
	}
}
