package tally

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// maxMembersNamed bounds the UEs of fleets and cell plans that are named for one cause.
const maxMembersNamed = 100

// unfollowed is the cause for crowds of which no event tells anything.
var unfollowed = cause{summary.Unknown, "they may have alerted unseen, since their daemon did not count them"}

// WhyNot explains the UEs that have not shown a warning so far. It is empty for an unknown name.
func (t *Tally) WhyNot(name string) []summary.Silence {
	w := t.byName[name]
	if w == nil {
		return nil
	}
	var all silences
	t.explainCells(w, &all)
	for i, m := range w.UEs {
		if m&(inArea|near) == 0 || m&reached != 0 {
			continue
		}
		s := all.of(t.whySilent(w, i), m&inArea == 0)
		u := &t.net.UEs[i]
		if strings.HasPrefix(string(u.Name), string(u.Cell)+"-ue-") {
			s.addMember(u.Name, t.enbOf(t.cells.of(u.Cell)).Fleet)
		} else {
			s.addListed(u.Name)
		}
	}
	return all.sorted()
}

// explainCells adds the cells that never broadcast a warning, and the crowds of all cells.
func (t *Tally) explainCells(w *warning, all *silences) {
	unseen := map[string]int{} // by fleet
	for i := range t.net.ENBs {
		enb := &t.net.ENBs[i]
		crowds := 0
		for j := range enb.Cells {
			c := &enb.Cells[j]
			switch cell := t.cells.of(c.Name); {
			case w.Cells[cell]&reached != 0:
				crowds += c.Crowd.Count
			case w.Cells[cell]&inArea != 0:
				s := all.of(t.whyNotBroadcast(w, cell, enb), false)
				s.Cells++
				s.add(enb.Fleet, c.Crowd.Count)
			}
		}
		unseen[enb.Fleet] += crowds
	}
	for _, c := range w.CrowdCauses {
		all.of(c.cause, false).add(c.Fleet, c.UEs)
	}
	for fleet, ues := range unseen {
		if rest := ues - w.CrowdsSeen[fleet]; rest > 0 {
			all.of(unfollowed, false).add(fleet, rest)
		}
	}
}

// whySilent returns the cause for a named UE that has not shown a warning.
func (t *Tally) whySilent(w *warning, index int) cause {
	f := t.finding(w, index)
	cell := int(w.LastCells[index])
	u := t.ues[t.net.UEs[index].Name]
	switch {
	case f.Code != "" && f.Code != summary.LeftCell:
		return f.cause
	case w.Cells[cell]&reached == 0:
		return t.whyNotBroadcast(w, cell, t.enbOf(cell))
	case f.Code != "" || u.cell != cell:
		return cause{Code: summary.LeftCell}
	}
	return cause{Code: summary.ArrivedLate}
}

// silences groups UEs by cause.
type silences []*silence

type silence struct {
	summary.Silence
	cause   cause
	members int // how many of Names belong to fleets and cell plans
}

func (all *silences) of(c cause, notCounted bool) *silence {
	for _, s := range *all {
		if s.cause == c && s.NotCounted == notCounted {
			return s
		}
	}
	s := &silence{Silence: summary.Silence{Cause: c.Code, Reason: c.words(), NotCounted: notCounted}, cause: c}
	*all = append(*all, s)
	return s
}

func (s *silence) add(fleet string, ues int) {
	s.UEs += ues
	if fleet == "" || ues == 0 {
		return
	}
	if s.Fleets == nil {
		s.Fleets = map[string]int{}
	}
	s.Fleets[fleet] += ues
}

func (s *silence) addListed(name node.Name) {
	s.UEs++
	s.Names = append(s.Names, name)
}

func (s *silence) addMember(name node.Name, fleet string) {
	s.add(fleet, 1)
	if s.members < maxMembersNamed {
		s.members++
		s.Names = append(s.Names, name)
	}
}

// sorted puts the counted UEs first, and both parts in the order of the path.
func (all *silences) sorted() (list []summary.Silence) {
	part := func(s *silence) int {
		if s.NotCounted {
			return 1
		}
		return 0
	}
	slices.SortFunc(*all, func(a, b *silence) int {
		return cmp.Or(part(a)-part(b), a.cause.place()-b.cause.place(), cmp.Compare(a.Reason, b.Reason))
	})
	for _, s := range *all {
		list = append(list, s.Silence)
	}
	return list
}
