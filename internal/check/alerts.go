package check

import (
	"fmt"
	"maps"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func (k warningKey) name() string {
	return [...]string{"primary notification", "secondary notification", "CMAS warning"}[k.kind] + " " + label(k.id)
}

func (n *reaction) key() warningKey { return warningKey{n.kind, n.id} }

// reactionAfter returns the UE's first reaction to a warning in the minute from t, or nil.
func (u *ue) reactionAfter(t ms, key warningKey) *reaction {
	for i := sort.Search(len(u.reactions), func(i int) bool { return u.reactions[i].at >= t }); i < len(u.reactions); i++ {
		switch n := &u.reactions[i]; {
		case n.at > t+ms(lte.Minute):
			return nil
		case n.typ != node.Restart && n.key() == key:
			return n
		}
	}
	return nil
}

// scoped names a warning within the area in which its serial number is unique (TS 23.041 9.4.1.2.1).
type scoped struct {
	warningKey
	plmn lte.PLMN
	tac  lte.TAC
	cell node.Name
}

func (c *Checker) scope(u *ue, stay int, key warningKey) scoped {
	s := scoped{warningKey: key}
	if stay > 0 && u.stays[stay].arrival == away {
		stay--
	}
	if stay < 0 {
		return s
	}
	var tac lte.TAC
	if cell := c.cellOf(&u.stays[stay]); cell != nil {
		s.plmn = cell.settings.PLMN
		tac = cell.settings.TAC
	}
	switch key.id.Serial.Scope() {
	case cbs.ScopePLMN:
	case cbs.ScopeTrackingArea:
		s.tac = tac
	default:
		s.cell = u.stays[stay].cell
	}
	return s
}

// memory is how long a shown warning counts as a duplicate (TS 23.041 8.2).
func memory(plmn lte.PLMN) ms {
	if mcc := plmn.MCC(); mcc == "440" || mcc == "441" {
		return ms(lte.Hour)
	}
	return ms(24 * lte.Hour)
}

// judgeRepeats finds a warning that is shown twice. In a log that holds the
// UE's whole history it also finds a new one that is dropped as a duplicate.
func (c *Checker) judgeRepeats(f *findings, wholeHistory bool) {
	if len(f.ue.reactions) == 0 {
		return
	}
	slack := 2 * ms(c.Options.Tolerance)
	type showing struct {
		*reaction
		where scoped
	}
	latest := map[scoped]showing{} // by PLMN only: a UE need not remember each cell
	known := map[scoped]ms{}
	for i := range f.ue.reactions {
		n := &f.ue.reactions[i]
		if n.typ == node.Restart {
			clear(latest)
			clear(known)
			continue
		}
		where := c.scope(f.ue, n.stay, n.key())
		network, remembered := scoped{warningKey: where.warningKey, plmn: where.plmn}, memory(where.plmn)
		isKnown := func(k kind) bool {
			s := where
			s.kind = k
			at, ok := known[s]
			return ok && n.at-at <= remembered+slack
		}
		v := Violation{Rule: AlertOnce, Line: n.line, At: lte.Time(n.at)}
		switch n.typ {
		case node.Alert:
			if before, ok := latest[network]; ok && before.where == where && n.at-before.at < remembered-slack {
				v.Due, v.Seen = fmt.Sprintf("no alert for the %s, shown at %d ms (line %d)", n.key().name(), before.at, before.line), "a second alert"
				f.add(v)
			}
			latest[network] = showing{n, where}
			known[where] = n.at
		case node.Suppressed:
			known[where] = n.at
		default:
			// A primary that comes after its secondary is not shown (TS 23.041 9.1.3.4.4).
			if wholeHistory && !isKnown(n.kind) && (n.kind != sib10 || !isKnown(sib11)) {
				v.Due, v.Seen = fmt.Sprintf("an alert for the %s, which is new", n.key().name()), "a duplicate"
				f.add(v)
				known[where] = n.at
			}
		}
	}
}

// completion is the moment at which a UE first had all of a broadcast.
type completion struct {
	warningKey
	at   ms
	stay int
}

func (v *stayJudge) noteCompletion(b *broadcast, h *broadcastView) {
	var have segmentSet
	for _, r := range h.received {
		have = have.with(int(r.segment))
		if have != allSegments(b.segments) {
			continue
		}
		// A secondary notification may be held back until its primary has come.
		end := r.at
		if b.kind == sib11 {
			end += v.cell.cycle() + 2*v.cell.period(sib10)
		}
		if b.kind != sib11 && end+v.tolerance < v.until || v.owes(r.at, end) {
			v.completions = append(v.completions, completion{b.warningKey, r.logged, v.index})
		}
		return
	}
}

// judgeShown finds a whole warning that the UE did nothing with, and an alert for one that it never had.
func (c *Checker) judgeShown(f *findings, whole []completion) {
	if len(whole) == 0 && len(f.ue.reactions) == 0 {
		return
	}
	u, slack := f.ue, 2*ms(c.Options.Tolerance)
	// Where segments are lost or misnumbered, the UE cannot be blamed for the outcome.
	if slices.ContainsFunc(f.list, func(v Violation) bool { return v.Rule != AlertOnce && v.Rule != PrimaryLatency }) {
		return
	}
	lastNotice, noticed := map[warningKey]ms{}, map[scoped]bool{}
	for i := range u.reactions {
		if n := &u.reactions[i]; n.typ != node.Restart {
			lastNotice[n.key()], noticed[c.scope(u, n.stay, n.key())] = n.at, true
		}
	}
	for _, w := range whole {
		where := c.scope(u, w.stay, w.warningKey)
		if at, ok := lastNotice[w.warningKey]; !noticed[where] && (!ok || at < w.at-slack) {
			f.missing(AlertOnce, w.at, fmt.Sprintf("an alert for the %s, which was whole at %d ms", w.name(), w.at))
			noticed[where] = true
		}
	}

	assemblies := maps.Clone(u.forgotten.assemblies).with(u.received)
	for i := range u.reactions {
		n := &u.reactions[i]
		if a := assemblies[n.key()]; n.typ == node.Alert && (!a.whole || a.at > n.at+slack) {
			f.add(Violation{Rule: AlertOnce, Line: n.line, At: lte.Time(n.at),
				Due: fmt.Sprintf("no alert for the %s until all of it has been received", n.key().name()), Seen: "an alert"})
		}
	}
}

// An assembly tells whether a UE has had all of a warning, and since when.
type assembly struct {
	have, need segmentSet
	whole      bool
	at         ms
}

type assemblies map[warningKey]assembly

// with adds receptions, like append. The map may be nil.
func (as assemblies) with(received receptions) assemblies {
	if as == nil {
		as = assemblies{}
	}
	for i := range received {
		r := &received[i]
		if r.kind >= warningSIBs {
			continue
		}
		if a := as[warningKey{r.kind, r.id}]; !a.whole {
			a.have = a.have.with(int(r.segment))
			if r.last {
				a.need = allSegments(int(r.segment) + 1)
			}
			a.whole = a.need != 0 && a.have&a.need == a.need
			a.at = r.logged
			as[warningKey{r.kind, r.id}] = a
		}
	}
	return as
}
