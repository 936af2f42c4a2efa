package enb

import (
	"math"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/ies"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// area is a Warning Area List. Without a list it is every cell.
type area struct{ list s1ap.WarningAreaList }

func areaOf(list *s1ap.WarningAreaList) area {
	if list == nil {
		return area{}
	}
	return area{*list}
}

func (a *area) holds(c *cell) bool {
	switch l := &a.list; {
	case l.CellIDList != nil:
		return slices.ContainsFunc(l.CellIDList, func(e s1ap.EUTRANCGI) bool { return ies.FromS1ECGI(e) == c.ECGI })
	case l.TrackingAreaListforWarning != nil:
		return slices.ContainsFunc(l.TrackingAreaListforWarning, func(t s1ap.TAI) bool { return ies.FromS1TAI(t) == c.tai() })
	case l.EmergencyAreaIDList != nil:
		return slices.ContainsFunc(l.EmergencyAreaIDList, func(e s1ap.EmergencyAreaID) bool { return slices.Contains(c.EAIs, ies.FromS1EAI(e)) })
	default:
		return true
	}
}

// add lists a cell in the form that the request used.
func (a *area) add(report *ies.AreaReport, c *cell, broadcasts int) {
	item := ies.CellReport{Cell: c.ECGI, Broadcasts: uint16(min(broadcasts, math.MaxUint16))}
	switch l := &a.list; {
	case l.TrackingAreaListforWarning != nil:
		report.TAIs = ies.AddToGroup(report.TAIs, c.tai(), item)
	case l.EmergencyAreaIDList != nil:
		for _, eai := range c.EAIs {
			if slices.Contains(l.EmergencyAreaIDList, ies.S1EAI(eai)) {
				report.EAIs = ies.AddToGroup(report.EAIs, eai, item)
			}
		}
	default:
		report.Cells = append(report.Cells, item)
	}
}

// writeReplace answers at once: the list names cells that have resources for the broadcast (TS 36.413 9.2.1.54).
func (e *ENB) writeReplace(m *s1ap.WriteReplaceWarningRequest) *s1ap.WriteReplaceWarningResponse {
	o := e.cfg.Cache.order(e.env.Now(), readRequest(m, e.cfg.Radio.SegmentSize))
	a := areaOf(m.WarningAreaList)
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
		if duplicate && c.running(o.identity) {
			a.add(&report, c, 0)
		}
	}
	return &s1ap.WriteReplaceWarningResponse{
		MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCompletedAreaList: ies.S1Completed(report),
	}
}

// kill follows TS 36.413 8.12.2.2.
func (e *ENB) kill(m *s1ap.KillRequest) *s1ap.KillResponse {
	cmd := command{
		reason: node.EndKilled,
		id:     identity{cbs.MessageID(m.MessageIdentifier), cbs.SerialNumber(m.SerialNumber)},
		all:    m.KillAllWarningMessages != nil,
	}
	a := areaOf(m.WarningAreaList)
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
