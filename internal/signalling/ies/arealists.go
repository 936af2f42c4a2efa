package ies

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

type (
	taiGroup = Group[lte.TAI]
	eaiGroup = Group[lte.EAI]
)

// S1Completed builds a Broadcast Completed Area List, which is absent when empty.
func S1Completed(r AreaReport) *s1ap.BroadcastCompletedAreaList {
	if r.Len() == 0 {
		return nil
	}
	return &s1ap.BroadcastCompletedAreaList{
		CellIDBroadcast: toS1[s1ap.CellIDBroadcastItem](r.Cells),
		TAIBroadcast: Map(r.TAIs, func(g taiGroup) s1ap.TAIBroadcastItem {
			return s1ap.TAIBroadcastItem{TAI: S1TAI(g.Key), CompletedCellinTAI: toS1[s1ap.CompletedCellinTAIItem](g.Cells)}
		}),
		EmergencyAreaIDBroadcast: Map(r.EAIs, func(g eaiGroup) s1ap.EmergencyAreaIDBroadcastItem {
			return s1ap.EmergencyAreaIDBroadcastItem{EmergencyAreaID: S1EAI(g.Key), CompletedCellinEAI: toS1[s1ap.CompletedCellinEAIItem](g.Cells)}
		}),
	}
}

// FromS1Completed is the inverse of [S1Completed].
func FromS1Completed(l *s1ap.BroadcastCompletedAreaList) AreaReport {
	if l == nil {
		return AreaReport{}
	}
	return AreaReport{
		Cells: fromS1(l.CellIDBroadcast),
		TAIs: Map(l.TAIBroadcast, func(i s1ap.TAIBroadcastItem) taiGroup {
			return taiGroup{FromS1TAI(i.TAI), fromS1(i.CompletedCellinTAI)}
		}),
		EAIs: Map(l.EmergencyAreaIDBroadcast, func(i s1ap.EmergencyAreaIDBroadcastItem) eaiGroup {
			return eaiGroup{FromS1EAI(i.EmergencyAreaID), fromS1(i.CompletedCellinEAI)}
		}),
	}
}

// S1Cancelled builds a Broadcast Cancelled Area List, which is absent when empty.
func S1Cancelled(r AreaReport) *s1ap.BroadcastCancelledAreaList {
	if r.Len() == 0 {
		return nil
	}
	return &s1ap.BroadcastCancelledAreaList{
		CellIDCancelled: toS1Counted[s1ap.CellIDCancelledItem](r.Cells),
		TAICancelled: Map(r.TAIs, func(g taiGroup) s1ap.TAICancelledItem {
			return s1ap.TAICancelledItem{TAI: S1TAI(g.Key), CancelledCellinTAI: toS1Counted[s1ap.CancelledCellinTAIItem](g.Cells)}
		}),
		EmergencyAreaIDCancelled: Map(r.EAIs, func(g eaiGroup) s1ap.EmergencyAreaIDCancelledItem {
			return s1ap.EmergencyAreaIDCancelledItem{EmergencyAreaID: S1EAI(g.Key), CancelledCellinEAI: toS1Counted[s1ap.CancelledCellinEAIItem](g.Cells)}
		}),
	}
}

// FromS1Cancelled is the inverse of [S1Cancelled].
func FromS1Cancelled(l *s1ap.BroadcastCancelledAreaList) AreaReport {
	if l == nil {
		return AreaReport{}
	}
	return AreaReport{
		Cells: fromS1Counted(l.CellIDCancelled),
		TAIs: Map(l.TAICancelled, func(i s1ap.TAICancelledItem) taiGroup {
			return taiGroup{FromS1TAI(i.TAI), fromS1Counted(i.CancelledCellinTAI)}
		}),
		EAIs: Map(l.EmergencyAreaIDCancelled, func(i s1ap.EmergencyAreaIDCancelledItem) eaiGroup {
			return eaiGroup{FromS1EAI(i.EmergencyAreaID), fromS1Counted(i.CancelledCellinEAI)}
		}),
	}
}

// Scheduled builds a Broadcast Scheduled Area List, which is absent when empty.
func (c SBc) Scheduled(r AreaReport) *sbcap.BroadcastScheduledAreaList {
	if r.Len() == 0 {
		return nil
	}
	return &sbcap.BroadcastScheduledAreaList{
		CellIdBroadcastList: toSBc[sbcap.CellIdBroadcastListItem](c, r.Cells),
		TAIBroadcastList: Map(r.TAIs, func(g taiGroup) sbcap.TAIBroadcastListItem {
			return sbcap.TAIBroadcastListItem{TAI: c.TAI(g.Key), ScheduledCellinTAI: toSBc[sbcap.ScheduledCellinTAIItem](c, g.Cells)}
		}),
		EmergencyAreaIDBroadcastList: Map(r.EAIs, func(g eaiGroup) sbcap.EmergencyAreaIDBroadcastListItem {
			return sbcap.EmergencyAreaIDBroadcastListItem{EmergencyAreaID: SBcEAI(g.Key), ScheduledCellinEAI: toSBc[sbcap.ScheduledCellinEAIItem](c, g.Cells)}
		}),
	}
}

// FromScheduled is the inverse of [SBc.Scheduled].
func (c SBc) FromScheduled(l *sbcap.BroadcastScheduledAreaList) AreaReport {
	if l == nil {
		return AreaReport{}
	}
	return AreaReport{
		Cells: fromSBc(c, l.CellIdBroadcastList),
		TAIs: Map(l.TAIBroadcastList, func(i sbcap.TAIBroadcastListItem) taiGroup {
			return taiGroup{c.FromTAI(i.TAI), fromSBc(c, i.ScheduledCellinTAI)}
		}),
		EAIs: Map(l.EmergencyAreaIDBroadcastList, func(i sbcap.EmergencyAreaIDBroadcastListItem) eaiGroup {
			return eaiGroup{lte.EAIFromOctets(i.EmergencyAreaID), fromSBc(c, i.ScheduledCellinEAI)}
		}),
	}
}

// Cancelled builds SBc-AP's Broadcast Cancelled Area List, which is absent when empty.
func (c SBc) Cancelled(r AreaReport) *sbcap.BroadcastCancelledAreaList {
	if r.Len() == 0 {
		return nil
	}
	return &sbcap.BroadcastCancelledAreaList{
		CellIDCancelledList: toSBcCounted[sbcap.CellIDCancelledItem](c, r.Cells),
		TAICancelledList: Map(r.TAIs, func(g taiGroup) sbcap.TAICancelledListItem {
			return sbcap.TAICancelledListItem{TAI: c.TAI(g.Key), CancelledCellinTAI: toSBcCounted[sbcap.CancelledCellinTAIItem](c, g.Cells)}
		}),
		EmergencyAreaIDCancelledList: Map(r.EAIs, func(g eaiGroup) sbcap.EmergencyAreaIDCancelledItem {
			return sbcap.EmergencyAreaIDCancelledItem{EmergencyAreaID: SBcEAI(g.Key), CancelledCellinEAI: toSBcCounted[sbcap.CancelledCellinEAIItem](c, g.Cells)}
		}),
	}
}

// FromCancelled is the inverse of [SBc.Cancelled].
func (c SBc) FromCancelled(l *sbcap.BroadcastCancelledAreaList) AreaReport {
	if l == nil {
		return AreaReport{}
	}
	return AreaReport{
		Cells: fromSBcCounted(c, l.CellIDCancelledList),
		TAIs: Map(l.TAICancelledList, func(i sbcap.TAICancelledListItem) taiGroup {
			return taiGroup{c.FromTAI(i.TAI), fromSBcCounted(c, i.CancelledCellinTAI)}
		}),
		EAIs: Map(l.EmergencyAreaIDCancelledList, func(i sbcap.EmergencyAreaIDCancelledItem) eaiGroup {
			return eaiGroup{lte.EAIFromOctets(i.EmergencyAreaID), fromSBcCounted(c, i.CancelledCellinEAI)}
		}),
	}
}
