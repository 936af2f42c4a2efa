package enb_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

func pagingFlags(t *testing.T, air node.Air) (flags string) {
	at, bytes := air.Paging(89)
	if at == lte.Never {
		return ""
	}
	m, err := rrc.DecodePCCHMessage(bytes)
	if err != nil {
		t.Fatal(err)
	}
	p := m.Message.C1.Paging
	if p.EtwsIndication != nil {
		flags = "etws"
	}
	if x := p.NonCriticalExtension; x != nil && x.NonCriticalExtension.CmasIndicationR9 != nil {
		flags += "cmas"
	}
	return flags
}

func TestTS36413_8_12_1_WhatGoesOnTheAir(t *testing.T) {
	for name, c := range map[string]struct {
		request      *request
		sibs, paging string
	}{
		"type":                 {warning(1, primary), "10/1", "etws"},
		"type and text":        {warning(1, primary, text), "10/1 11/1", "etws"},
		"text":                 {warning(1, text), "11/1", "etws"},
		"text and CWM":         {warning(1, text, cwm), "12/1", "cmas"},
		"type and CWM":         {warning(1, primary, cwm), "10/1", "etws"},
		"type, text and CWM":   {warning(1, primary, text, cwm), "10/1 12/1", "etwscmas"},
		"nothing":              {warning(1), "", ""},
		"only CWM":             {warning(1, cwm), "", ""},
		"only the scheme":      {warning(1, dcs), "", ""},
		"only contents":        {warning(1, contents, cwm), "", ""},
		"P=0 N=0":              {warning(1, text, timed(0, 0)), "", ""},
		"P=0 N=0 CWM":          {warning(1, text, cwm, timed(0, 0)), "", ""},
		"P=0 N=1":              {warning(1, text, timed(0, 1)), "11/1", "etws"},
		"P=0 N=1 CWM":          {warning(1, text, cwm, timed(0, 1)), "12/1", "cmas"},
		"P=0 N=2":              {warning(1, text, timed(0, 2)), "", ""},
		"P=0 N=2 CWM":          {warning(1, text, cwm, timed(0, 2)), "", ""},
		"P=5 N=0":              {warning(1, text, timed(5, 0)), "", ""},
		"P=5 N=0 CWM":          {warning(1, text, cwm, timed(5, 0)), "12/1", "cmas"},
		"type despite P and N": {warning(1, primary, text, timed(0, 0)), "10/1", "etws"},
	} {
		t.Run(name, func(t *testing.T) {
			s := setUpSite(t)
			want := "1 2 3"
			if c.sibs == "" {
				want = ""
			}
			nodetest.Equal(t, "completed", s.write(c.request), want)
			nodetest.Equal(t, "running", s.running(), everywhere(c.sibs))
			nodetest.Equal(t, "paging", pagingFlags(t, s.air(0)), c.paging)
		})
	}
}

func TestTS36413_8_12_1_2_ExtendedPeriodVoidsThePlainOne(t *testing.T) {
	s := setUpSite(t)
	m := warning(1, text, cwm, timed(0, 2))
	m.ExtendedRepetitionPeriod = new(s1ap.ExtendedRepetitionPeriod(4096))
	s.write(m)
	s.Run(3 * lte.Hour)
	nodetest.Equal(t, "history", s.history(), []string{"80 broadcast_start 12/1", "8192080 broadcast_end 12/1 done"})
}

func TestTS36413_8_12_1_2_ADuplicateChangesNothing(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, primary, text, in(cells(1, 2))))
	s.Run(5 * lte.Second) // SIB10 is over
	s.mme = s.join("mate")
	nodetest.Equal(t, "the running area", s.write(warning(1, primary, text, timed(60, 9), in(cells(1)))), "1 2")
	s.Run(lte.Minute)
	nodetest.Equal(t, "history", s.history(), []string{
		"80 broadcast_start 10/1", "80 broadcast_start 11/1", "3920 broadcast_end 10/1 done", "30080 broadcast_end 11/1 done",
	})
	nodetest.Equal(t, "once over, it is new", s.write(warning(1, text, in(eais(10, 30)))), "EA10: 1 2 EA30: 3")
	nodetest.Equal(t, "by emergency area", s.write(warning(1, text, in(eais(30)))), "EA30: 3 EA10: 1 2 EA20: 2")
}

func TestTS36413_8_12_1_2_ADuplicateDoesNotRestartATextThatEndedBeforeItsPrimary(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, primary, text, timed(0, 1)))
	s.Run(3 * lte.Second)
	nodetest.Equal(t, "completed", s.write(warning(1, primary, text, timed(0, 1))), "1 2 3")
	nodetest.Equal(t, "running", s.running(), everywhere("10/1"))
}

func TestTS36413_8_12_1_2_SecondWarning(t *testing.T) {
	for name, c := range map[string]struct {
		first, second *request
		running       [3]string
	}{
		"replaces in its area":        {warning(1, primary, text), warning(2, text, in(cells(2))), [3]string{"10/1 11/1", "11/2", "10/1 11/1"}},
		"a primary replaces a text":   {warning(1, text), warning(2, primary), everywhere("10/2")},
		"an update joins":             {warning(1, text, cwm), warning(2, text, cwm), everywhere("12/1 12/2")},
		"CMAS leaves ETWS":            {warning(1, primary, text), warning(2, text, cwm), everywhere("10/1 11/1 12/2")},
		"ETWS leaves CMAS":            {warning(1, text, cwm), warning(2, text), everywhere("12/1 11/2")},
		"there is one SIB10":          {warning(1, primary, text), warning(2, primary, cwm), everywhere("11/1 10/2")},
		"a secondary follows":         {warning(1, primary), warning(1, primary, text), everywhere("10/1 11/1")},
		"one not sent replaces none":  {warning(1, text), warning(2, text, timed(0, 0)), everywhere("11/1")},
		"the same one in a new place": {warning(1, text, in(cells(1))), warning(1, text, in(cells(3))), [3]string{"11/1", "", "11/1"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := setUpSite(t)
			s.write(c.first)
			s.Run(lte.Second)
			s.write(c.second)
			nodetest.Equal(t, "running", s.running(), c.running)
		})
	}
}

func TestTS36413_9_2_1_46_TheAnswerMirrorsTheArea(t *testing.T) {
	foreign := cells(1)
	foreign.CellIDList[0].PLMNidentity = s1ap.PLMNidentity{0x00, 0x01, 0x10} // 001-001
	for _, c := range []struct {
		area                 *s1ap.WarningAreaList
		completed, cancelled string
	}{
		{cells(3, 1, 9), "1 3", "1x2 3x2"},
		{tacs(1, 9), "TA1: 1 2", "TA1: 1x2 2x2"},
		{eais(20, 30), "EA20: 2 EA30: 3", "EA20: 2x2 EA30: 3x2"},
		{cells(9), "", ""},
		{foreign, "", ""},
	} {
		s := setUpSite(t)
		nodetest.Equal(t, "completed", s.write(warning(1, text, cwm, in(c.area))), c.completed)
		s.Run(15 * lte.Second)
		nodetest.Equal(t, "cancelled", s.kill(killOf(1, c.area)), c.cancelled)
	}
}

func TestTS36413_8_12_2_Kill(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, primary, text))
	s.write(warning(2, text, cwm, timed(1, 0)))
	s.Run(2 * lte.Second)
	nodetest.Equal(t, "unknown", s.kill(killOf(9, nil)), "")
	nodetest.Equal(t, "in part", s.kill(killOf(1, cells(1))), "1x1")
	nodetest.Equal(t, "running", s.running(), [3]string{"12/2", "10/1 11/1 12/2", "10/1 11/1 12/2"})
	nodetest.Equal(t, "the rest", s.kill(killOf(1, nil)), "2x1 3x1")
	nodetest.Equal(t, "again", s.kill(killOf(1, nil)), "")
	s.Run(19 * lte.Hour)
	nodetest.Equal(t, "overflow", s.kill(killOf(2, cells(3))), "3x65535")

	all := killOf(9, tacs(1, 2))
	all.KillAllWarningMessages = new(s1ap.KillAllWarningMessagesTrue)
	nodetest.Equal(t, "all", s.kill(all), "TA1: 1x0 2x0")
	nodetest.Equal(t, "running", s.running(), everywhere(""))
}

func TestReplaceThenKillNeedsNoRestart(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, text))
	s.Run(lte.Second)
	s.write(warning(2, text))
	s.Run(lte.Second)
	s.kill(killOf(2, nil))
	nodetest.Equal(t, "history", s.history(), []string{
		"80 broadcast_start 11/1", "1000 broadcast_end 11/1 replaced", "1040 broadcast_start 11/2", "2000 broadcast_end 11/2 killed",
	})
}

func TestNotices(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(0, text, timed(1, 2), in(cells(1))))
	nodetest.Equal(t, "a period too short", len(s.Take(node.Notice)), 1)
	for serial := range s1ap.SerialNumber(enb.MaxConcurrent) {
		s.write(warning(1+serial, text, cwm, in(cells(1))))
	}
	nodetest.Equal(t, "a full cell", s.write(warning(999, text, cwm)), "2 3")
	nodetest.Equal(t, "notices", len(s.Take(node.Notice)), 1)
}

// country is a number of eNBs of three cells that share a cache.
func country(t nodetest.T, env *nodetest.Env, enbs int) (links []*nodetest.Link) {
	cache := &enb.Cache{}
	for n := range enbs {
		cfg := enb.Config{ID: lte.GlobalENBID{PLMN: plmn, ID: lte.ENBID(n)}, Radio: scheduler.DefaultRadio(), Cache: cache}
		for i := range uint32(3) {
			cfg.Cells = append(cfg.Cells, enb.Cell{ECGI: cfg.ID.Cell(i)})
		}
		l := nodetest.Connect(enb.New(cfg, env), node.S1AP, "mme")
		l.Give(t, setupResponse)
		l.Sent = nil
		links = append(links, l)
	}
	return links
}

// cellOfEach names cell 1 of the first eNBs.
func cellOfEach(enbs int) *s1ap.WarningAreaList {
	area := &s1ap.WarningAreaList{}
	for n := range enbs {
		area.CellIDList = append(area.CellIDList, ies.S1ECGI(lte.GlobalENBID{PLMN: plmn, ID: lte.ENBID(n)}.Cell(1)))
	}
	return area
}

func TestENBsThatShareACacheAnswerForThemselves(t *testing.T) {
	area := cellOfEach(3000) // past 16 KiB, so it is fragmented
	area.CellIDList = area.CellIDList[50:]
	pdu := nodetest.Encode(t, warning(1, text, cwm, in(area)))
	for n, l := range country(t, &nodetest.Env{}, 100) {
		l.Give(t, pdu)
		var want []ies.CellReport
		if n >= 50 {
			want = []ies.CellReport{{Cell: lte.ECGI{PLMN: plmn, Cell: lte.CellID(n<<8 | 1)}}}
		}
		nodetest.Equal(t, "cells", ies.FromS1Completed(nodetest.One[*response](t, l).BroadcastCompletedAreaList).Cells, want)
	}
}

// BenchmarkCountry gives every eNB a request and a Kill that list a fifth as many cells as there are eNBs.
func BenchmarkCountry(b *testing.B) {
	for _, enbs := range []int{2000, 20000} {
		b.Run(fmt.Sprint(enbs), func(b *testing.B) {
			env, area := &nodetest.Env{}, cellOfEach(enbs*4096/20000)
			links := country(b, env, enbs)
			pdus := [][]byte{nodetest.Encode(b, warning(1, text, cwm, in(area))), nodetest.Encode(b, killOf(1, area))}
			env.Run(lte.Minute)
			for b.Loop() {
				for _, pdu := range pdus {
					for _, l := range links {
						l.Sent = l.Sent[:0]
						l.Give(b, pdu)
					}
				}
				env.Run(lte.Minute)
				env.Events = env.Events[:0]
			}
		})
	}
}
