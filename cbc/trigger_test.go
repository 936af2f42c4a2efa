package cbc_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

func fenced(name string, serial cbs.SerialNumber, area cbc.Area) cbc.Warning {
	w := alert(name, area)
	w.Serial = &serial
	w.Coordinates = []byte{1}
	return w
}

// triggers lets time pass while MME a accepts all, and describes the requests about triggers.
func (r *rig) triggers(d lte.Duration) (lines []string) {
	for end := r.env.Now().Add(d); ; r.env.Run(lte.Second) {
		for _, m := range r.accept(r.a) {
			at := lte.Duration(r.env.Now()) / lte.Second
			switch m := m.(type) {
			case stop:
				if m.MessageIdentifier == 4400 {
					lines = append(lines, fmt.Sprintf("%d: stop %x", at, uint16(m.SerialNumber)))
				}
			case write:
				if m.MessageIdentifier == 4400 {
					t, _ := cbs.DecodeTrigger(m.WarningMessageContent)
					lines = append(lines, fmt.Sprintf("%d: %x names %d in %d cells", at, uint16(m.SerialNumber), len(t.Warnings), len(m.WarningAreaList.CellIDList)))
				}
			}
		}
		if r.env.Now() >= end {
			return lines
		}
	}
}

func withTriggers(t *testing.T, cfg cbc.Config) *rig {
	cfg.TriggerInterval = 30 * lte.Second
	cfg.NameCells = true
	return start(t, 8, cfg)
}

func TestTriggersFollowTheAreaAndEndWithTheWarning(t *testing.T) {
	r := withTriggers(t, cbc.Config{})
	w := fenced("flood", 0x4010, cells(0, 1, 2))
	r.warn(w)
	r.warn(alert("no coordinates", cells(0, 1, 2)))
	nodetest.Equal(t, "live", r.triggers(61*lte.Second), []string{"30: 4001 names 1 in 3 cells", "60: 4002 names 1 in 3 cells"})
	nodetest.Equal(t, "kill", r.Kill(w, cells(2)), nil)
	nodetest.Equal(t, "in part of its area", r.triggers(30*lte.Second), []string{"61: stop 4002", "90: 4003 names 1 in 2 cells"})
	nodetest.Equal(t, "kill", r.Kill(w, cbc.Area{}), nil)
	nodetest.Equal(t, "stopped", r.triggers(lte.Hour), []string{"91: stop 4003"})
	nodetest.Equal(t, "warnings", len(r.Warnings()), 2)
	for _, e := range r.env.Take(node.Submitted) {
		if e.MessageID == 4400 {
			t.Errorf("a trigger counts as a warning: %+v", e)
		}
	}
}

func TestTriggersEndWhenTheWarningExpires(t *testing.T) {
	r := withTriggers(t, cbc.Config{})
	w := fenced("flood", 0x4010, cells(0))
	w.Broadcasts = 6
	w.Delay = 5 * lte.Second
	r.warn(w)
	nodetest.Equal(t, "requests", r.triggers(lte.Hour), []string{"35: 4001 names 1 in 1 cells"})
}

func TestWarningsOfOneAreaShareATrigger(t *testing.T) {
	r := withTriggers(t, cbc.Config{})
	for n := range cbs.SerialNumber(21) {
		r.warn(fenced(fmt.Sprint("w", n), 0x4000+n, cells(0, 1)))
	}
	r.warn(fenced("elsewhere", 0x4100, cells(2)))
	nodetest.Equal(t, "requests", r.triggers(31*lte.Second),
		[]string{"30: 4001 names 20 in 2 cells", "30: 4002 names 1 in 2 cells", "30: 4003 names 1 in 1 cells"})
}

func TestTriggersDoNotPileUp(t *testing.T) {
	r := start(t, 8, cbc.Config{TriggerInterval: 3 * lte.Second})
	r.warn(fenced("flood", 0x4010, cells(0)))
	nodetest.Equal(t, "requests", r.triggers(7*lte.Second), []string{"3: 4001 names 1 in 1 cells", "6: stop 4001", "6: 4002 names 1 in 1 cells"})
}

func TestTriggersOutlastARestartAndAreNotSaved(t *testing.T) {
	d := &disk{}
	r := withTriggers(t, cbc.Config{Store: d})
	r.warn(fenced("flood", 0x4010, cells(0)))
	r.triggers(40 * lte.Second)
	for _, record := range d.records {
		nodetest.Equal(t, "saved", record.Warning.Name, "flood")
	}
	d.records[0].Start = lte.Time(-40 * lte.Second) // as a daemon reads it 40 s later
	r = withTriggers(t, cbc.Config{Saved: d.records[:1], FirstCode: 1})
	nodetest.Equal(t, "requests", r.triggers(21*lte.Second), []string{"20: 4011 names 1 in 1 cells"})
}

func TestATriggerThatWaitsIsNotSentAfterTheStop(t *testing.T) {
	r := withTriggers(t, cbc.Config{})
	w := fenced("flood", 0x4010, cells(0))
	r.warn(w)
	r.triggers(29 * lte.Second)
	r.LinkDown(r.a)
	r.LinkDown(r.b)
	r.env.Run(2 * lte.Second)
	nodetest.Equal(t, "kill", r.Kill(w, cbc.Area{}), nil)
	r.a = nodetest.Connect(r.CBC, node.SBcAP, "a")
	nodetest.Equal(t, "requests", r.triggers(lte.Minute), []string{"31: stop 4001"})
	nodetest.Equal(t, "to the other MME", len(nodetest.Take[sbcap.Message](t, r.b)), 0)
}
