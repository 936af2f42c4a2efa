package host

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A daemon may run for months, so its cells keep their history only while [Options.Counting] says so.

// counting reports whether someone counts what crowds and unlogged UEs receive.
func (h *Host) counting() bool {
	return h.opts.Crowds || h.opts.Counting != nil && h.opts.Counting()
}

// record adds what a cell with a crowd sends from now on to its history.
func (s *hostedCell) record() {
	h := s.node.host
	if s.cfg.Crowd.Count == 0 || !h.opts.Crowds && h.opts.Counting == nil {
		return
	}
	if !h.counting() {
		s.span = nil
	}
	s.span = h.spans.next(s, h.Now())
}

// ForgetCrowds drops the history of all cells.
func (h *Host) ForgetCrowds() {
	for _, n := range h.nodes {
		n.eachCell(func(s *hostedCell) {
			s.span = nil
			s.record()
		})
	}
}

// CountCrowds prepares to work out what the crowds of some cells have received between two times.
// They count as having shown nothing before. The key of a cell is as in [Options.CrowdKey].
//
// The function that it returns does the work, until yield returns false. It need not run where the host may be used.
func (h *Host) CountCrowds(keys map[node.Name]string, since, until lte.Time) func(yield func(*node.Crowd) bool) {
	cohorts := h.cohorts(func(cell node.Name) (string, bool) {
		key, wanted := keys[cell]
		return key, wanted
	})
	copies := newSpanSet(until)
	for _, c := range cohorts {
		c.cell = &hostedCell{node: c.cell.node, cfg: c.cell.cfg, span: c.cell.span.between(since, until, &copies)}
	}
	cohorts = slices.DeleteFunc(cohorts, func(c *cohort) bool { return c.cell.span == nil })
	return func(yield func(*node.Crowd) bool) { replayAll(cohorts, until, yield) }
}

// between copies a part of a history, from when the cell was first on the air in it. It returns nil if the cell never was.
func (last *span) between(since, until lte.Time, copies *spanSet) (copied *span) {
	var part []span
	for e := last; e != nil; e = e.before {
		if e.from <= until {
			part = append(part, *e)
		}
		if e.from <= since {
			break
		}
	}
	for _, e := range slices.Backward(part) {
		if copied != nil || e.schedule != nil {
			e.before = copied
			e.from = max(e.from, since)
			e.episode = nil
			copied = copies.share(e)
		}
	}
	return copied
}

// tells reports whether a UE that does not log a paging or a SIB emits it all the same, for a tally.
// A daemon's has to be sent, so it leaves out the repeats while the cell's schedule stays the same, as a crowd does.
func (u *handset) tells(e *node.Event) bool {
	if u.host.opts.Crowds {
		return true
	}
	r := reception{typ: e.Type, warning: e.Reference(), etws: e.ETWS, cmas: e.CMAS}
	if e.Type == node.SIB1 || !u.host.counting() || slices.Contains(u.told, r) {
		return false
	}
	u.told = append(u.told, r)
	return true
}
