package cbc_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

type (
	write = *sbcap.WriteReplaceWarningRequest
	stop  = *sbcap.StopWarningRequest
)

var (
	plmn = lte.PLMN{0x00, 0xF1, 0x10}
	sbc  ies.SBc
)

func enb(n int) lte.GlobalENBID { return lte.GlobalENBID{PLMN: plmn, ID: lte.ENBID(n)} }
func tai(n int) lte.TAI         { return lte.TAI{PLMN: plmn, TAC: lte.TAC(n)} }

// cell n is on eNB n/2, in tracking area n/4 + 1.
func cell(n int) lte.ECGI { return enb(n / 2).Cell(uint32(n % 2)) }

func cells(numbers ...int) cbc.Area { return cbc.Area{Cells: ies.Map(numbers, cell)} }

// rig is a CBC with MMEs a and b in one pool.
type rig struct {
	*testing.T
	*cbc.CBC
	env  *nodetest.Env
	a, b *nodetest.Link
}

func start(t *testing.T, size int, cfg cbc.Config) *rig {
	plan := make([]cbc.Cell, size)
	for n := range plan {
		plan[n] = cbc.Cell{Name: node.Name(fmt.Sprint("cell-", n)), ECGI: cell(n), TAC: tai(n/4 + 1).TAC, ENB: enb(n / 2), Pools: []string{"p"}}
	}
	cfg.Plan, cfg.MMEs = cbc.NewPlan(plan), []cbc.MME{{Name: "a", Pool: "p"}, {Name: "b", Pool: "p"}}
	r := &rig{T: t, env: &nodetest.Env{}}
	r.CBC = cbc.New(cfg, r.env)
	r.a, r.b = nodetest.Connect(r.CBC, node.SBcAP, "a"), nodetest.Connect(r.CBC, node.SBcAP, "b")
	t.Cleanup(func() {
		if err := r.CheckInvariants(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func alert(name string, area cbc.Area) cbc.Warning {
	return cbc.Warning{Name: name, MessageID: 4370, Concurrent: true, Contents: []byte(name), Repeat: 10 * lte.Second, Broadcasts: 100, Area: area}
}

func (r *rig) warn(w cbc.Warning) cbs.SerialNumber {
	r.Helper()
	serial, err := r.Warn(w)
	if err != nil {
		r.Fatal(err)
	}
	return serial
}

// accept answers and returns all that an MME has been sent.
func (r *rig) accept(l *nodetest.Link) []sbcap.Message {
	messages := nodetest.Take[sbcap.Message](r, l)
	for _, m := range messages {
		switch m := m.(type) {
		case write:
			l.Give(r, &sbcap.WriteReplaceWarningResponse{MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber})
		case stop:
			l.Give(r, &sbcap.StopWarningResponse{MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber})
		}
	}
	return messages
}

func (r *rig) sent(what string, l *nodetest.Link, want ...string) {
	r.Helper()
	nodetest.Equal(r, what, ies.Map(r.accept(l), describe), want)
}

func describe(m sbcap.Message) string {
	area := func(tais sbcap.ListOfTAIs, list *sbcap.WarningAreaList) string {
		if list == nil {
			return fmt.Sprintf("%d TAIs", len(tais))
		}
		return fmt.Sprintf("%d TAIs, area of %d cells and %d TAIs", len(tais), len(list.CellIDList), len(list.TrackingAreaListForWarning))
	}
	if m, ok := m.(stop); ok {
		return "stop: " + area(m.ListOfTAIs, m.WarningAreaList)
	}
	return fmt.Sprintf("write %d: %s", m.(write).NumberOfBroadcastsRequested, area(m.(write).ListOfTAIs, m.(write).WarningAreaList))
}

func TestAnAreaIsNamedByTAIWhereItCanBe(t *testing.T) {
	var most, odd []int
	for n := range 10_000 {
		most = append(most, n+1)
		if n%2 == 1 {
			odd = append(odd, n)
		}
	}
	for name, c := range map[string]struct {
		cfg  cbc.Config
		area cbc.Area
		want []string
	}{
		"everywhere":       {area: cbc.Area{}, want: []string{"write 100: 0 TAIs"}},
		"a whole area":     {area: cells(0, 1, 2, 3), want: []string{"write 100: 1 TAIs, area of 0 cells and 1 TAIs"}},
		"unless forbidden": {cbc.Config{NameCells: true}, cells(0, 1, 2, 3), []string{"write 100: 1 TAIs, area of 4 cells and 0 TAIs"}},
		"a few more":       {area: cells(0, 1, 2, 3, 4), want: []string{"write 100: 2 TAIs, area of 5 cells and 0 TAIs"}},
		"an unknown cell":  {area: cells(99_999), want: []string{"write 100: 0 TAIs, area of 1 cells and 0 TAIs"}},
		"many whole areas": {area: cells(most...), want: []string{
			"write 100: 2499 TAIs, area of 0 cells and 2499 TAIs", "write 100: 2 TAIs, area of 4 cells and 0 TAIs"}},
		"too many cells": {area: cells(odd...), want: []string{
			"write 100: 2048 TAIs, area of 4096 cells and 0 TAIs", "write 100: 452 TAIs, area of 904 cells and 0 TAIs"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, 12_000, c.cfg)
			r.warn(alert("w", c.area))
			r.sent("requests", r.a, c.want...)
		})
	}
}

func TestNoLiveSerialIsAllocatedTwiceAndTheLimitIsStated(t *testing.T) {
	r := start(t, 0, cbc.Config{})
	used := map[cbs.SerialNumber]bool{}
	for i := range cbc.MaxLive {
		serial := r.warn(alert(fmt.Sprint(i), cbc.Area{}))
		if used[serial] || serial.Scope() != cbs.ScopePLMN || i <= cbs.MaxCode && serial.Update() != 0 {
			t.Fatalf("warning %d got %v", i, serial)
		}
		used[serial] = true
		r.accept(r.a)
	}
	if _, err := r.Warn(alert("one more", cbc.Area{})); !errors.Is(err, cbc.ErrTooMany) {
		t.Fatal(err)
	}
	r.env.Run(lte.Hour)
	if serial := r.warn(alert("later", cbc.Area{})); used[serial] {
		t.Errorf("handsets would take %v for a duplicate", serial)
	}
	r.env.Run(26 * lte.Hour)
	r.warn(alert("next day", cbc.Area{}))
	nodetest.Equal(t, "warnings remembered", len(r.Warnings()), 1)
}

func TestWhatSBcAPCannotCarryIsRefused(t *testing.T) {
	r := start(t, 0, cbc.Config{})
	for _, w := range []cbc.Warning{
		{}, {Name: "w", Repeat: 1500}, {Name: "w", Repeat: cbc.MaxRepeat + lte.Second},
		{Name: "w", Contents: make([]byte, 9601)}, {Name: "w", Coordinates: make([]byte, 1025)},
	} {
		if _, err := r.Warn(w); !errors.Is(err, cbc.ErrInvalid) {
			t.Errorf("%+v: %v", w, err)
		}
	}
	if err := r.Kill(cbc.Warning{Name: "w"}, cbc.Area{}); !errors.Is(err, cbc.ErrUnknown) {
		t.Error(err)
	}
	nodetest.None(t, r.a, r.b)
}

// disk is a Store that notes whether anything was sent before it was saved.
type disk struct {
	records []cbc.Record
	saving  func()
	err     error
}

func (d *disk) Delete([]cbc.Record) error { return nil }
func (d *disk) Save(records []cbc.Record) error {
	if d.saving != nil {
		d.saving()
	}
	for _, r := range records {
		d.records = append(slices.DeleteFunc(d.records, func(o cbc.Record) bool { return *o.Warning.Serial == *r.Warning.Serial }), r)
	}
	return d.err
}

func TestAWarningIsSavedBeforeItIsSent(t *testing.T) {
	d := &disk{}
	r := start(t, 8, cbc.Config{Store: d})
	d.saving = func() { nodetest.None(t, r.a) }
	r.warn(alert("w", cbc.Area{}))
	nodetest.Equal(t, "records", len(d.records), 1)
	r.sent("requests", r.a, "write 100: 0 TAIs")

	d.err = errors.New("disk full")
	if _, err := r.Warn(alert("x", cbc.Area{})); !errors.Is(err, cbc.ErrNotSaved) || !errors.Is(err, d.err) {
		t.Fatal(err)
	}
	r.sent("a full disk holds no warning back", r.a, "write 100: 0 TAIs")
}

func TestARestartedCBCFinishesWhatItBegan(t *testing.T) {
	d := &disk{}
	r := start(t, 8, cbc.Config{Store: d})
	live := r.warn(alert("live", cells(0, 1, 4)))
	r.warn(alert("stopped", cbc.Area{}))
	r.accept(r.a)
	_ = r.Kill(cbc.Warning{Name: "stopped"}, cbc.Area{})
	_ = r.Kill(cbc.Warning{Name: "live"}, cells(4))
	r.accept(r.a)
	r.warn(alert("unanswered", cbc.Area{}))
	_ = r.Kill(cbc.Warning{Name: "unanswered"}, cbc.Area{})

	for i := range d.records {
		d.records[i].Start -= 25_000
	}
	slices.Reverse(d.records)
	r = start(t, 8, cbc.Config{Saved: d.records})
	r.sent("after the restart", r.a, "write 98: 1 TAIs, area of 2 cells and 0 TAIs", "stop: 0 TAIs")
	if serial := r.warn(alert("new", cbc.Area{})); serial.Code() == live.Code() {
		t.Errorf("%v is in use", serial)
	}
}

// Found by chaos: a parked stop once held back every later start.
func TestAStopThatNoMMETakesDoesNotHoldBackTheStart(t *testing.T) {
	r := start(t, 8, cbc.Config{})
	r.warn(alert("w", cbc.Area{TAIs: []lte.TAI{tai(1)}}))
	r.accept(r.a)
	if _, err := r.Update(alert("w", cbc.Area{TAIs: []lte.TAI{tai(2)}})); err != nil {
		t.Fatal(err)
	}
	nodetest.Equal(t, "requests", len(nodetest.Take[sbcap.Message](t, r.a)), 2)
}

// Found by chaos: of two stops for one warning a silent MME lost the first, and the answer to the second was taken for it.
func TestARequestThatMayNotHaveBeenAnsweredGoesAgain(t *testing.T) {
	r := start(t, 8, cbc.Config{})
	serial := r.warn(alert("w", cbc.Area{}))
	r.accept(r.a)
	_ = r.Kill(cbc.Warning{Name: "w"}, cells(0))
	_ = r.Kill(cbc.Warning{Name: "w"}, cells(4, 5))
	r.a.Give(t, &sbcap.StopWarningResponse{MessageIdentifier: 4370, SerialNumber: sbcap.SerialNumber(serial)})
	r.env.Run(5 * lte.Second)
	r.sent("at the pool mate", r.b, "stop: 1 TAIs, area of 1 cells and 0 TAIs", "stop: 1 TAIs, area of 2 cells and 0 TAIs")
}

func TestRestartedCellsThatThePlanLacksAreReloaded(t *testing.T) {
	r := start(t, 0, cbc.Config{})
	r.warn(alert("everywhere", cbc.Area{}))
	r.warn(alert("here", cbc.Area{TAIs: []lte.TAI{tai(1), tai(2)}}))
	r.warn(alert("elsewhere", cbc.Area{TAIs: []lte.TAI{tai(3)}}))
	r.accept(r.a)
	r.env.Run(31 * lte.Second)
	restart := &sbcap.PWSRestartIndication{
		RestartedCellList: ies.Map(cells(0, 1).Cells, sbc.ECGI), GlobalENBID: sbc.ENB(enb(0)),
		ListOfTAIsRestart: sbcap.ListOfTAIsRestart{{Tai: sbc.TAI(tai(1))}},
	}
	r.b.Give(t, restart)
	r.a.Give(t, restart)
	r.sent("reloads", r.b, "write 97: 0 TAIs, area of 2 cells and 0 TAIs", "write 97: 0 TAIs, area of 0 cells and 1 TAIs")
	nodetest.None(t, r.a)
}

func TestCellsAreKnownOnlyByIndication(t *testing.T) {
	r := start(t, 4, cbc.Config{})
	w := alert("w", cells(0, 1, 2))
	w.Report = true
	serial := r.warn(w)
	r.accept(r.a)
	status, _ := r.Warning("w")
	nodetest.Equal(t, "accepted is not delivered", []any{status.State, status.Cells, *status.Confirmed}, []any{cbc.Accepted, 3, 0})

	r.a.Give(t, &sbcap.WriteReplaceWarningIndication{MessageIdentifier: 4370, SerialNumber: sbcap.SerialNumber(serial),
		BroadcastScheduledAreaList: sbc.Scheduled(ies.AreaReport{Cells: []ies.CellReport{{Cell: cell(0)}, {Cell: cell(1)}}})})
	r.a.Give(t, &sbcap.PWSFailureIndication{FailedCellList: sbcap.FailedCellList{sbc.ECGI(cell(1))}, GlobalENBID: sbc.ENB(enb(0))})
	nodetest.Equal(t, "cells", r.Cells("w"), []cbc.CellStatus{
		{Cell: "cell-0", State: cbc.Scheduled}, {Cell: "cell-1", State: cbc.Failed}, {Cell: "cell-2", State: cbc.Unconfirmed}})
	r.env.Run(30 * lte.Second)
	r.sent("the retry goes through the next MME", r.b, "write 97: 1 TAIs, area of 2 cells and 0 TAIs")
}

func TestTheFlagsOfACellFollowThePackageComment(t *testing.T) {
	r := start(t, 1, cbc.Config{})
	w := alert("w", cells(0))
	w.Report = true
	listed := ies.AreaReport{Cells: []ies.CellReport{{Cell: cell(0)}}}

	serial := sbcap.SerialNumber(r.warn(w))
	nodetest.Equal(t, "started", r.Flags("w", 0), "everWanted wanted writeUnconfirmed")
	r.accept(r.a)
	r.a.Give(t, &sbcap.WriteReplaceWarningIndication{MessageIdentifier: 4370, SerialNumber: serial, BroadcastScheduledAreaList: sbc.Scheduled(listed)})
	nodetest.Equal(t, "start confirmed", r.Flags("w", 0), "everWanted wanted")
	if err := r.Kill(w, cbc.Area{}); err != nil {
		t.Fatal(err)
	}
	nodetest.Equal(t, "stopped", r.Flags("w", 0), "everWanted stopUnconfirmed")
	r.accept(r.a)
	nodetest.Equal(t, "stop accepted", r.Flags("w", 0), "everWanted stopUnconfirmed stopAsked")
	r.a.Give(t, &sbcap.StopWarningIndication{MessageIdentifier: 4370, SerialNumber: serial, BroadcastCancelledAreaList: sbc.Cancelled(listed)})
	nodetest.Equal(t, "stop confirmed", r.Flags("w", 0), "everWanted")
}

func FuzzReceive(f *testing.F) {
	id, serial := sbcap.MessageIdentifier(4370), sbcap.SerialNumber(0x4010)
	report := ies.AreaReport{Cells: []ies.CellReport{{Cell: cell(0)}}, TAIs: []ies.Group[lte.TAI]{{Key: tai(1), Cells: []ies.CellReport{{Cell: cell(1)}}}}}
	seeds := []sbcap.Message{
		&sbcap.WriteReplaceWarningResponse{MessageIdentifier: id, SerialNumber: serial, UnknownTrackingAreaList: sbc.TAIs([]lte.TAI{tai(9)})},
		&sbcap.StopWarningResponse{MessageIdentifier: id, SerialNumber: serial, Cause: sbcap.CauseTrackingAreaNotValid},
		&sbcap.WriteReplaceWarningIndication{MessageIdentifier: id, SerialNumber: serial, BroadcastScheduledAreaList: sbc.Scheduled(report)},
		&sbcap.StopWarningIndication{MessageIdentifier: id, SerialNumber: serial, BroadcastCancelledAreaList: sbc.Cancelled(report),
			BroadcastEmptyAreaList: sbcap.BroadcastEmptyAreaList{sbc.ENB(enb(1))}},
		&sbcap.PWSRestartIndication{RestartedCellList: ies.Map(cells(0, 77).Cells, sbc.ECGI), GlobalENBID: sbc.ENB(enb(0)),
			ListOfTAIsRestart: sbcap.ListOfTAIsRestart{{Tai: sbc.TAI(tai(1))}}},
		&sbcap.PWSFailureIndication{FailedCellList: ies.Map(cells(1, 77).Cells, sbc.ECGI), GlobalENBID: sbc.ENB(enb(0))},
		&sbcap.ErrorIndication{Cause: new(sbcap.CauseSemanticError), CriticalityDiagnostics: &sbcap.CriticalityDiagnostics{ProcedureCode: new(sbcap.ProcedureCode)}},
	}
	for i, m := range seeds {
		f.Add(nodetest.Encode(f, m), nodetest.Encode(f, seeds[(i+2)%len(seeds)]))
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		r := start(t, 8, cbc.Config{Sole: true})
		w := alert("w", cbc.Area{})
		w.Report = true
		r.warn(w)
		for i, pdu := range [][]byte{first, second, first} {
			r.a.Sent = nil
			r.a.GiveAnything(t, pdu)
			_ = r.Kill(w, cells(i))
			r.env.Run(4 * lte.Second)
		}
		r.env.Run(lte.Minute)
		nodetest.NothingUnsent(t, r.env)
	})
}
