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

// An indication is a Write-Replace Warning Indication or a Stop Warning Indication.
type indication struct {
	cbs.Reference
	kind  node.Request
	list  sbcap.ProtocolIEID
	cells []lte.ECGI        // that scheduled or cancelled it
	empty []lte.GlobalENBID // that answered without a list
}

func indicationOf(c ies.SBc, m sbcap.Message) (r indication, ok bool) {
	var areas ies.AreaReport
	switch m := m.(type) {
	case *sbcap.WriteReplaceWarningIndication:
		r = indication{Reference: referenceOf(m.MessageIdentifier, m.SerialNumber), kind: node.Write, list: sbcap.IDBroadcastScheduledAreaList}
		areas = c.FromScheduled(m.BroadcastScheduledAreaList)
		r.empty = ies.Map(m.BroadcastEmptyAreaList, c.FromENB)
	case *sbcap.StopWarningIndication:
		r = indication{Reference: referenceOf(m.MessageIdentifier, m.SerialNumber), kind: node.Stop, list: sbcap.IDBroadcastCancelledAreaList}
		areas = c.FromCancelled(m.BroadcastCancelledAreaList)
		r.empty = ies.Map(m.BroadcastEmptyAreaList, c.FromENB)
	default:
		return r, false
	}
	areas.Each(func(cell ies.CellReport) { r.cells = append(r.cells, cell.Cell) })
	return r, true
}

// The identifiers that belong to public warning (TS 23.041 9.4.1.2.2), and EU-Info.
const firstPWS, lastPWS cbs.MessageID = 4352, 6400

// checkIndication finds values that cannot be right. Indications reach every
// CBC, so one about the warning of another CBC is no error.
func (c *CBC) checkIndication(m *mme, r erroneous.SBcAPResult, in indication) erroneous.SBcAPResult {
	var bad sbcap.ProtocolIEID
	switch b := c.byReference[in.Reference]; {
	case b != nil && c.allForeign(b, in.cells):
		bad = in.list
		if other, _ := indicationOf(m.Other(), r.Message); !c.allForeign(b, other.cells) {
			c.env.Emit(node.Event{Type: node.Notice, Peer: m.name, Reason: ies.OrderHint(m.SBc)})
		}
	case b != nil || in.Reference == (cbs.Reference{}): // the zero reference is that of a Stop-All
		return r
	case !c.cfg.Sole: // another CBC may use any identifier: several countries warn on 919
		return r
	case in.MessageID < firstPWS || in.MessageID > lastPWS:
		bad = sbcap.IDMessageIdentifier
	case slices.ContainsFunc(c.broadcasts, func(b *broadcast) bool { return b.Warning.MessageID == in.MessageID }):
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

// allForeign reports whether cells are listed and none of them can be in the warning's area.
func (c *CBC) allForeign(b *broadcast, cells []lte.ECGI) bool {
	plan := c.cfg.Plan
	return len(cells) > 0 && slices.ContainsFunc(b.cells, func(s cellState) bool { return s.has(everWanted) }) &&
		!slices.ContainsFunc(cells, func(id lte.ECGI) bool {
			_, known := plan.byECGI[id]
			// A cell that the plan lacks may still be in the area if the order named it,
			// or if the order named no cells and the cell is in one of the plan's networks.
			return known || slices.Contains(b.Warning.Area.Cells, id) ||
				len(b.Warning.Area.Cells) == 0 && slices.ContainsFunc(plan.cells, func(p Cell) bool { return p.ECGI.PLMN == id.PLMN })
		})
}

// confirm notes what the cells say. Where that is not what is wanted, the next retry puts it right.
func (c *CBC) confirm(m *mme, in indication) {
	b := c.byReference[in.Reference]
	if b == nil {
		return
	}
	e := b.event(node.Confirmed, in.kind)
	e.Peer = m.name
	e.Cells = len(in.cells)
	if in.kind == node.Write {
		const maxNamed = 100
		// An eNB of the tracking area that has no cell in the warning's area has not failed.
		failed := filter(in.empty, func(id lte.GlobalENBID) bool {
			cells := c.cfg.Plan.byENB[id]
			return len(cells) == 0 || slices.ContainsFunc(cells, func(i cellIndex) bool { return b.cells[i].has(writeUnconfirmed) })
		})
		e.Failed = len(failed)
		e.FailedENBs = ies.Map(failed[:min(len(failed), maxNamed)], c.cfg.Plan.enbName)
	}
	c.env.Emit(e)

	var cells []cellIndex
	if len(in.cells) > 0 {
		cells = c.cfg.Plan.cellsOf(Area{Cells: in.cells})
	}
	if in.kind == node.Write {
		c.scheduled(m, b, cells)
		c.cellAlarms(m, in.cells, false)
	} else {
		c.stopped(m, b, cells, in.empty)
	}
}

// scheduled notes that cells have confirmed the broadcast.
func (c *CBC) scheduled(m *mme, b *broadcast, cells []cellIndex) {
	conflicting := c.conflicting(b)
	for _, i := range cells {
		s := &b.cells[i]
		if s.has(cancelled) && b.cancelledVia != m { // the two indications came through different MMEs, so their order is unknown
			*s |= uncertain
			c.retryPromptly(b)
		}
		*s &^= writeUnconfirmed | cancelled
		unwanted := !s.has(wanted) && s.has(everWanted)
		if unwanted {
			*s |= stopUnconfirmed | uncertain
			c.retryPromptly(b)
		}
		for _, o := range conflicting { // the cell has replaced these by b
			if o.cells[i].has(wanted) {
				o.cells[i] |= writeUnconfirmed | uncertain
				c.retryPromptly(o)
			} else if !unwanted {
				o.cells[i] &^= stopUnconfirmed
			}
		}
	}
}

// awaitCancellation notes which cells an accepted stop reaches. An indication
// does not tell which stop it answers, so while an earlier one for other cells
// is unanswered, no answer is trusted.
func (r *request) awaitCancellation() {
	if r.stopsQueuedAt == r.queuedAt {
		for _, i := range r.target.cells {
			r.cells[i] |= stopAsked
		}
		return
	}
	r.stopsQueuedAt = r.queuedAt
	unanswered := slices.ContainsFunc(r.cells, func(s cellState) bool { return s.has(stopAsked) && s.has(stopUnconfirmed) })
	for _, i := range r.target.cells {
		if unanswered && !r.cells[i].has(stopAsked) {
			r.cells[i] |= uncertain
		}
	}
	for i := range r.cells {
		r.cells[i] &^= stopAsked
	}
	r.awaitCancellation()
}

// stopped notes that cells have confirmed a stop. An eNB's answer counts for all
// of its cells that were asked: those that it leaves out had nothing to stop.
func (c *CBC) stopped(m *mme, b *broadcast, cells []cellIndex, enbs []lte.GlobalENBID) {
	plan := c.cfg.Plan
	for _, i := range cells {
		b.cells[i] |= stopAsked
		if b.cells[i].has(wanted) {
			b.cells[i] |= writeUnconfirmed | cancelled
			b.cancelledVia = m
			c.retryPromptly(b)
		}
		enbs = append(enbs, plan.cells[i].ENB)
	}
	for _, enb := range slices.Compact(enbs) {
		for _, i := range plan.byENB[enb] {
			if b.cells[i].has(stopAsked) {
				b.cells[i] &^= stopUnconfirmed | stopAsked
			}
		}
	}
	c.checkStopped(b)
}
