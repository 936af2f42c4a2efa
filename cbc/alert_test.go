package cbc_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
)

// submit returns what an alert stopped, and the serial numbers of its warnings, which have those texts.
func (r *rig) submit(a cbc.Alert, texts ...string) string {
	r.Helper()
	for i, text := range texts {
		w := alert(text, cbc.Area{})
		w.Name = fmt.Sprintf("%s/%d", a.Source, i+1)
		a.Warnings = append(a.Warnings, w)
	}
	stopped, err := r.Submit(a)
	if err != nil {
		r.Fatal(err)
	}
	r.accept(r.a)
	result := fmt.Sprint("stops ", stopped)
	for _, w := range a.Warnings {
		status, _ := r.Warning(w.Name)
		result += fmt.Sprintf(" %04X", uint16(status.Serial))
	}
	return result
}

func update(source string, references ...string) cbc.Alert {
	return cbc.Alert{Source: source, References: references}
}

// TS 23.041 9.4.1.2.1
func TestAnUpdateContinuesTheSerialNumbersThatItReplaces(t *testing.T) {
	d := &disk{}
	r := start(t, 4, cbc.Config{Store: d})
	nodetest.Equal(t, "new", r.submit(update("a"), "north", "south"), "stops [] 4010 4020")
	nodetest.Equal(t, "reordered", r.submit(update("b", "a"), "south", "north"), "stops [a/1 a/2] 4020 4010")
	nodetest.Equal(t, "one changed, one added", r.submit(update("c", "a", "b"), "SOUTH", "north", "east"), "stops [b/1 b/2] 4021 4010 4030")

	r = start(t, 4, cbc.Config{Saved: d.records})
	if _, err := r.Submit(cbc.Alert{Source: "a", Warnings: []cbc.Warning{alert("north", cbc.Area{})}}); !errors.Is(err, cbc.ErrDuplicate) {
		t.Errorf("the first alert again, after a restart: %v", err)
	}
	nodetest.Equal(t, "a cancellation of the first", r.submit(update("d", "a")), "stops []")
}

// CAP 1.2, 3.2.1
func TestOnlyAnActualAlertStopsAnActualOne(t *testing.T) {
	test := func(a cbc.Alert) cbc.Alert {
		a.Test = true
		return a
	}
	d := &disk{}
	r := start(t, 4, cbc.Config{Store: d})
	r.submit(update("real"), "flood")
	nodetest.Equal(t, "a test's update", r.submit(test(update("drill", "real")), "flood"), "stops [] 4020")

	r = start(t, 4, cbc.Config{Saved: d.records})
	if _, err := r.Submit(test(update("x", "real"))); !errors.Is(err, cbc.ErrInvalid) {
		t.Errorf("a test's cancellation: %v", err)
	}
	nodetest.Equal(t, "a test of both", r.submit(test(update("y", "real", "drill"))), "stops [drill/1]")
	nodetest.Equal(t, "an actual alert under a test's source", r.submit(update("drill", "real"), "flood"), "stops [real/1] 4010")
}
