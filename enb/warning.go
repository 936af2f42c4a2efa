package enb

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// writeReplace answers at once: the list names cells that have resources for the broadcast (TS 36.413 9.2.1.54).
func (e *ENB) writeReplace(m *s1ap.WriteReplaceWarningRequest, a *area) *s1ap.WriteReplaceWarningResponse {
	o := e.cfg.Cache.order(e.env.Now(), readRequest(m, e.cfg.Radio.SegmentSize))
	var (
		report    ies.AreaReport
		others    []*cell
		duplicate bool
	)
	for i := range e.cells {
		c := &e.cells[i]
		if c.failed || !a.holds(c) {
			others = append(others, c)
			continue
		}
		if t := c.do(command{write: o}); t.affected {
			a.add(&report, c, 0)
			duplicate = duplicate || t.duplicate
		}
	}
	// The answer to a duplicate describes the broadcast that is running (TS 36.413 8.12.1.2).
	for _, c := range others {
		if duplicate && c.running(o.Reference) {
			a.add(&report, c, 0)
		}
	}
	return &s1ap.WriteReplaceWarningResponse{
		MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCompletedAreaList: ies.S1Completed(report),
	}
}

// kill follows TS 36.413 8.12.2.2.
func (e *ENB) kill(m *s1ap.KillRequest, a *area) *s1ap.KillResponse {
	cmd := command{
		reason: node.EndKilled,
		ref:    cbs.Reference{MessageID: cbs.MessageID(m.MessageIdentifier), Serial: cbs.SerialNumber(m.SerialNumber)},
		all:    m.KillAllWarningMessages != nil,
	}
	var report ies.AreaReport
	for i := range e.cells {
		c := &e.cells[i]
		if !a.holds(c) {
			continue
		}
		switch t := c.do(cmd); {
		case !t.affected:
		case cmd.all:
			a.add(&report, c, 0)
		default:
			a.add(&report, c, t.made)
		}
	}
	return &s1ap.KillResponse{
		MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCancelledAreaList: ies.S1Cancelled(report),
	}
}
