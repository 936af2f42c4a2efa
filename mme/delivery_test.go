package mme_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func TestTS29168_4_3_3C_AnswersAreMergedForEveryCBC(t *testing.T) {
	n := newNetwork(t)
	n.enbs = append(n.enbs, n.join(macro(4), 1), n.join(macro(5), 1))
	other, gone := nodetest.Connect(n.MME, node.SBcAP, "other"), nodetest.Connect(n.MME, node.SBcAP, "gone")
	n.LinkDown(gone)
	n.write(warning())
	nodetest.None(t, other)
	byEAI := []ies.Group[lte.EAI]{{Key: 7, Cells: cellOf(5)}}
	for i, r := range []ies.AreaReport{{TAIs: inTA(1, 1)}, {TAIs: inTA(1, 2)}, {}, {Cells: cellOf(4)}, {EAIs: byEAI}} {
		n.enbs[i].Give(t, completed(r))
	}
	for _, l := range []link{n.cbc, other} {
		m := nodetest.One[*indication](t, l)
		nodetest.Equal(t, "scheduled", sbc.FromScheduled(m.BroadcastScheduledAreaList), ies.AreaReport{Cells: cellOf(4), TAIs: inTA(1, 1, 2), EAIs: byEAI})
		nodetest.Equal(t, "empty", ies.Map(m.BroadcastEmptyAreaList, sbc.FromENB), []lte.GlobalENBID{macro(3)})
	}
	n.Run(lte.Minute)
	nodetest.None(t, n.cbc, other, gone)
	nodetest.Equal(t, "trace", n.traces(), []string{"0 write: asked 5, answered 5, failed 1 [3]"})
}

func TestTS29168_4_3_3D_StopIndicationHasCounts(t *testing.T) {
	n := newNetwork(t)
	n.cbc.Give(t, stop(1))
	n.cbc.Sent = nil
	report := ies.AreaReport{EAIs: []ies.Group[lte.EAI]{{Key: 7, Cells: []ies.CellReport{{Cell: macro(1).Cell(1), Broadcasts: 12}}}}}
	n.enbs[0].Give(t, cancelled(report))
	n.enbs[1].Give(t, cancelled(ies.AreaReport{}))
	m := nodetest.One[*sbcap.StopWarningIndication](t, n.cbc)
	nodetest.Equal(t, "cancelled", sbc.FromCancelled(m.BroadcastCancelledAreaList), report)
	nodetest.Equal(t, "empty", ies.Map(m.BroadcastEmptyAreaList, sbc.FromENB), []lte.GlobalENBID{macro(2)})
	nodetest.Equal(t, "nothing to stop is no failure", n.traces(), []string{"0 stop: asked 2, answered 2, failed 0 []"})
}

func TestTS29168_4_3_3C_NoIndicationUnlessAskedFor(t *testing.T) {
	n := newNetwork(t)
	m := warning(3)
	m.SendWriteReplaceWarningIndication = nil
	n.write(m)
	n.enbs[2].Give(t, completed(ies.AreaReport{Cells: cellOf(3)}))
	n.Run(lte.Minute)
	nodetest.None(t, n.cbc)
	nodetest.Equal(t, "trace", n.traces(), []string{"0 write: asked 1, answered 1, failed 0 []"})
}

func TestASilentENBHoldsUpNobody(t *testing.T) {
	n := newNetwork(t)
	n.write(warning(1))
	n.enbs[1].Give(t, completed(ies.AreaReport{Cells: cellOf(2)}))
	scheduled := func() []ies.CellReport {
		n.Run(100)
		return sbc.FromScheduled(nodetest.One[*indication](t, n.cbc).BroadcastScheduledAreaList).Cells
	}
	nodetest.Equal(t, "at once", scheduled(), cellOf(2))
	n.Run(lte.Minute)
	n.enbs[0].Give(t, completed(ies.AreaReport{Cells: cellOf(1)}))
	nodetest.Equal(t, "late", scheduled(), cellOf(1))
	nodetest.Equal(t, "trace", n.traces(), []string{"5000 write: asked 2, answered 1, failed 1 [1]"})
}

func TestWhenNoCellSucceedsTheCBCHearsIt(t *testing.T) {
	n := newNetwork(t)
	n.write(warning(1))
	n.LinkDown(n.enbs[0])
	n.enbs[1].Give(t, &s1ap.ErrorIndication{CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{ProcedureCode: new(s1ap.ProcedureCode(36))}})
	nodetest.Equal(t, "indication", nodetest.One[*indication](t, n.cbc), &indication{MessageIdentifier: 4370, SerialNumber: 1})
	n.Run(lte.Minute)
	nodetest.Equal(t, "trace", n.traces(), []string{"0 write: asked 2, answered 0, failed 2 [1 2]"})
}

func TestAnENBsAnswersReachTheCBCInTheirOrder(t *testing.T) {
	n := newNetwork(t)
	n.write(warning())
	n.enbs[0].Give(t, completed(ies.AreaReport{Cells: cellOf(1)}))
	n.Run(lte.Second)
	n.cbc.Give(t, stop())
	n.cbc.Sent = nil
	n.enbs[0].Give(t, cancelled(ies.AreaReport{Cells: cellOf(1)}))
	n.enbs[1].Give(t, completed(ies.AreaReport{Cells: cellOf(2)})) // slow
	n.enbs[1].Give(t, cancelled(ies.AreaReport{Cells: cellOf(2)}))
	n.enbs[1].Give(t, restartOf(2))
	var heard []string
	for _, m := range nodetest.Take[sbcap.Message](t, n.cbc) {
		heard = append(heard, sbcap.Name(m))
	}
	nodetest.Equal(t, "order", heard, []string{"StopWarningIndication", "WriteReplaceWarningIndication", "StopWarningIndication", "PWSRestartIndication"})
}

func TestTS29168_4_3_3E_RestartAndFailureGoToEveryCBC(t *testing.T) {
	n := newNetwork(t)
	cbcs := []link{n.cbc, nodetest.Connect(n.MME, node.SBcAP, "other")}
	cells := []sbcap.EUTRANCGI{{PLMNidentity: sbcap.PLMNidentity(plmn), CellID: 0x101}}
	id := sbcap.GlobalENBID{PLMNidentity: sbcap.PLMNidentity(plmn), ENBID: sbcap.ENBID{MacroENBID: new(uint32(1))}}
	n.enbs[0].Give(t, restartOf(1))
	n.enbs[0].Give(t, failureOf(1))
	nodetest.None(t, n.enbs...)
	for _, l := range cbcs {
		nodetest.Equal(t, "relayed", nodetest.Take[sbcap.Message](t, l), []sbcap.Message{
			&sbcap.PWSRestartIndication{RestartedCellList: cells, GlobalENBID: id,
				ListOfTAIsRestart: sbcap.ListOfTAIsRestart{{Tai: sbc.TAI(tai(1))}}, ListOfEAIsRestart: sbcap.ListOfEAIsRestart{{1, 2, 3}}},
			&sbcap.PWSFailureIndication{FailedCellList: cells, GlobalENBID: id},
		})
	}
}

func TestIndicationsKeepWithinTheirListSizes(t *testing.T) {
	n := newMME(t)
	for id := range 602 {
		n.enbs = append(n.enbs, n.join(macro(id), 1))
	}
	n.write(warning())
	n.enbs[0].Give(t, completed(ies.AreaReport{Cells: cellOf(0)}))
	n.enbs[1].Give(t, completed(ies.AreaReport{Cells: make([]ies.CellReport, 65535)}))
	for _, l := range n.enbs[2:] {
		l.Give(t, completed(ies.AreaReport{}))
	}
	var cells, empty int
	for _, m := range nodetest.Take[*indication](t, n.cbc) {
		cells += len(sbc.FromScheduled(m.BroadcastScheduledAreaList).Cells)
		empty += len(m.BroadcastEmptyAreaList)
	}
	nodetest.Equal(t, "cells and empty eNBs", []int{cells, empty}, []int{65536, 600})
}

// BenchmarkCountry sets up eNBs in one tracking area, takes a warning to them and back, and loses them.
func BenchmarkCountry(b *testing.B) {
	for _, enbs := range []int{2000, 20000} {
		b.Run(fmt.Sprint(enbs), func(b *testing.B) {
			for b.Loop() {
				n := newMME(b)
				for id := range enbs {
					n.enbs = append(n.enbs, n.join(macro(id), 1))
				}
				n.write(warning(1))
				for id, l := range n.enbs {
					l.Give(b, completed(ies.AreaReport{TAIs: inTA(1, id, id, id)}))
				}
				for _, l := range n.enbs {
					n.LinkDown(l)
				}
			}
		})
	}
}
