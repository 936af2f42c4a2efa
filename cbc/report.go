package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// A report is a Write-Replace Warning Indication or a Stop Warning Indication.
type report struct {
	cbs.Reference
	kind  node.Request
	list  sbcap.ProtocolIEID
	cells []lte.ECGI        // that scheduled or cancelled it
	empty []lte.GlobalENBID // that answered without a list
}

func reportOf(c ies.SBc, m sbcap.Message) (r report, ok bool) {
	var areas ies.AreaReport
	switch m := m.(type) {
	case *sbcap.WriteReplaceWarningIndication:
		r = report{Reference: referenceOf(m.MessageIdentifier, m.SerialNumber), kind: node.Write, list: sbcap.IDBroadcastScheduledAreaList}
		areas, r.empty = c.FromScheduled(m.BroadcastScheduledAreaList), ies.Map(m.BroadcastEmptyAreaList, c.FromENB)
	case *sbcap.StopWarningIndication:
		r = report{Reference: referenceOf(m.MessageIdentifier, m.SerialNumber), kind: node.Stop, list: sbcap.IDBroadcastCancelledAreaList}
		areas, r.empty = c.FromCancelled(m.BroadcastCancelledAreaList), ies.Map(m.BroadcastEmptyAreaList, c.FromENB)
	default:
		return r, false
	}
	areas.Each(func(cell ies.CellReport) { r.cells = append(r.cells, cell.Cell) })
	return r, true
}

// The identifiers that belong to public warning (TS 23.041 9.4.1.2.2), and EU-Info.
const firstPWS, lastPWS cbs.MessageID = 4352, 6400

// judge finds values that cannot be right. Reports reach every CBC, so another's warning is no error.
func (c *CBC) judge(m *mme, r erroneous.SBcAPResult, rep report) erroneous.SBcAPResult {
	var bad sbcap.ProtocolIEID
	switch b := c.byReference[rep.Reference]; {
	case b != nil && c.strangers(b, rep.cells):
		bad = rep.list
		if other, _ := reportOf(m.Other(), r.Message); !c.strangers(b, other.cells) {
			c.env.Emit(node.Event{Type: node.Notice, Peer: m.name, Reason: ies.OrderHint(m.SBc)})
		}
	case b != nil || rep.Reference == (cbs.Reference{}): // the zero identity is that of a Stop-All
		return r
	case rep.MessageID < firstPWS || rep.MessageID > lastPWS:
		bad = sbcap.IDMessageIdentifier
	case c.cfg.Sole && slices.ContainsFunc(c.broadcasts, func(b *broadcast) bool { return b.Warning.MessageID == rep.MessageID }):
		bad = sbcap.IDSerialNumber
	default:
		return r
	}
	r = r.NotUnderstood(bad)
	if reply, ok := r.Reply.(*sbcap.ErrorIndication); ok {
		reply.Cause = new(sbcap.CauseParameterValueInvalid)
	}
	return r
}

// strangers reports whether there are cells and none of them can be the broadcast's.
func (c *CBC) strangers(b *broadcast, cells []lte.ECGI) bool {
	plan := c.cfg.Plan
	return len(cells) > 0 && slices.ContainsFunc(b.cells, func(s cellState) bool { return s.has(touched) }) &&
		!slices.ContainsFunc(cells, func(id lte.ECGI) bool {
			_, known := plan.byECGI[id]
			// A plan may lack cells of a tracking area, but not when the order named each cell or the network is another.
			return known || slices.Contains(b.Warning.Area.Cells, id) ||
				len(b.Warning.Area.Cells) == 0 && slices.ContainsFunc(plan.cells, func(p Cell) bool { return p.ECGI.PLMN == id.PLMN })
		})
}

// confirm notes what the cells say. Where that is not what is wanted, the next retry puts it right.
func (c *CBC) confirm(m *mme, rep report) {
	b := c.byReference[rep.Reference]
	if b == nil {
		return
	}
	e := b.event(node.Confirmed, rep.kind)
	e.Peer, e.Cells = m.name, len(rep.cells)
	if rep.kind == node.Write {
		const maxNamed = 100
		// An eNB of the tracking area that has no cell in the warning's area has not failed.
		failed := filter(rep.empty, func(id lte.GlobalENBID) bool {
			cells := c.cfg.Plan.byENB[id]
			return len(cells) == 0 || slices.ContainsFunc(cells, func(i cellIndex) bool { return b.cells[i].has(owesWrite) })
		})
		e.Failed, e.FailedENBs = len(failed), ies.Map(failed[:min(len(failed), maxNamed)], c.cfg.Plan.enbName)
	}
	c.env.Emit(e)

	var cells []cellIndex
	if len(rep.cells) > 0 {
		cells = c.cfg.Plan.cellsOf(Area{Cells: rep.cells})
	}
	if rep.kind == node.Write {
		c.scheduled(m, b, cells)
		c.cellAlarms(m, rep.cells, false)
	} else {
		c.stopped(m, b, cells, rep.empty)
	}
}

func (c *CBC) scheduled(m *mme, b *broadcast, cells []cellIndex) {
	rivals := c.rivals(b)
	for _, i := range cells {
		s := &b.cells[i]
		if s.has(cancelled) && b.cancelledVia != m { // two MMEs, so no telling which came first
			*s |= doubted
			c.armRetry(b)
		}
		*s &^= owesWrite | cancelled
		stray := !s.has(wanted) && s.has(touched)
		if stray {
			*s |= owesStop | doubted
			c.armRetry(b)
		}
		for _, o := range rivals { // which this one has replaced
			if o.cells[i].has(wanted) {
				o.cells[i] |= owesWrite | doubted
				c.armRetry(o)
			} else if !stray {
				o.cells[i] &^= owesStop
			}
		}
	}
}

// awaitCancellation notes which cells an accepted stop reaches. An indication
// does not tell which stop it answers, so while an earlier one for other cells
// is unanswered, no answer is trusted.
func (r *request) awaitCancellation() {
	if r.stopsOf == r.madeAt {
		for _, i := range r.target.cells {
			r.cells[i] |= stopAsked
		}
		return
	}
	r.stopsOf = r.madeAt
	unanswered := slices.ContainsFunc(r.cells, func(s cellState) bool { return s.has(stopAsked) && s.has(owesStop) })
	for _, i := range r.target.cells {
		if unanswered && !r.cells[i].has(stopAsked) {
			r.cells[i] |= doubted
		}
	}
	for i := range r.cells {
		r.cells[i] &^= stopAsked
	}
	r.awaitCancellation()
}

// stopped takes an eNB's answer for all its cells that were asked: those that it leaves out had nothing to stop.
func (c *CBC) stopped(m *mme, b *broadcast, cells []cellIndex, enbs []lte.GlobalENBID) {
	plan := c.cfg.Plan
	for _, i := range cells {
		b.cells[i] |= stopAsked
		if b.cells[i].has(wanted) {
			b.cells[i] |= owesWrite | cancelled
			b.cancelledVia = m
			c.armRetry(b)
		}
		enbs = append(enbs, plan.cells[i].ENB)
	}
	for _, enb := range slices.Compact(enbs) {
		for _, i := range plan.byENB[enb] {
			if b.cells[i].has(stopAsked) {
				b.cells[i] &^= owesStop | stopAsked
			}
		}
	}
	c.checkStopped(b)
}
