package ue_test

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

func TestTS23041_8_2_DuplicateWindow(t *testing.T) {
	for cell, window := range map[int]lte.Duration{0: 24 * lte.Hour, 4: lte.Hour, 5: lte.Hour} {
		w := newWorld(t, ue.Config{}).settle(cell).send(etws(0x4000)).wait(window - 10*lte.Second)
		nodetest.Equal(t, "at first", w.alerts(), "primary secondary")
		nodetest.Equal(t, "within the window", w.send(etws(0x4000)).wait(12*lte.Second).alerts(), "")
		nodetest.Equal(t, "after it", w.send(etws(0x4000)).wait(lte.Minute).alerts(), "primary secondary")
		nodetest.Equal(t, "remembered", len(w.ue.Shown()), 2)
	}
}

func TestTS23041_9_4_1_2_1_Scope(t *testing.T) {
	// Alerts in the first cell, its neighbour, another tracking area, another network, and the first again.
	for serial, want := range map[s1ap.SerialNumber][]string{
		0x0000: {"cmas", "cmas", "cmas", "cmas", ""},
		0x4000: {"cmas", "", "", "cmas", ""},
		0x8000: {"cmas", "", "cmas", "cmas", ""},
		0xC000: {"cmas", "cmas", "cmas", "cmas", ""},
	} {
		w := newWorld(t, ue.Config{}).send(repeated(cmas(serial), 10, 0))
		var got []string
		for _, cell := range []int{0, 1, 2, 3, 0} {
			got = append(got, w.enter(cell).wait(5000).alerts())
		}
		nodetest.Equal(t, "alerts", got, want)
	}
}

func TestTS23041_9_1_3_4_4_PrimaryAndSecondary(t *testing.T) {
	w := newWorld(t, ue.Config{}).settle(0)
	nodetest.Equal(t, "are checked apart", w.send(primary(1)).wait(lte.Minute).send(secondary(1)).wait(lte.Minute).alerts(), "primary secondary")
	nodetest.Equal(t, "a late primary", w.send(secondary(2)).wait(lte.Minute).send(primary(2)).wait(lte.Minute).alerts(), "secondary")

	// SIB11 takes the earlier window, and a text of one segment is complete in it.
	short := secondary(3)
	short.WarningMessageContents = []byte{1}
	w = newWorld(t, ue.Config{}).settle(0).send(short).send(primary(3)).wait(1000)
	w.expect("340 sib11.0, 360 alert primary, 360 alert secondary", node.SIB11, node.Alert)

	w = newWorld(t, ue.Config{}).lose(func(at lte.Time) bool { return at%160 == 40 }).settle(0).send(short).send(primary(3)).wait(1000)
	w.expect("500 alert secondary", node.Alert) // SIB10 is waited for one period only
}

func TestTS23041_9_1_3_4_2_WhatIsNotShown(t *testing.T) {
	byType, byIdentifier, trigger := etws(1), secondary(1), cmas(1)
	byType.WarningType = &s1ap.WarningType{0x07, 0x80}
	byIdentifier.MessageIdentifier, trigger.MessageIdentifier = 4355, 4400
	for m, want := range map[*request]string{
		byType:       "340 suppressed primary, 1000 suppressed secondary",
		byIdentifier: "980 suppressed secondary",
		trigger:      "980 suppressed cmas",
	} {
		newWorld(t, ue.Config{}).settle(0).send(m).wait(1400).expect(want, node.Alert, node.Suppressed)
	}
}

var centre, outside = geo.Point{Lat: 48, Lon: 11}, geo.Point{Lat: 49, Lon: 11}

// lastingCircle is a warning for 5 km round the centre, on the air for 10 s.
func lastingCircle(t testing.TB) *request {
	m := repeated(cmas(0x4000), 10, 1)
	var err error
	m.WarningAreaCoordinates, _, err = geo.EncodeCoordinates(geo.Area{Circles: []geo.Circle{{Centre: centre, Radius: 5000}}})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTS23041_9_1_3_4_2_Coordinates(t *testing.T) {
	warn := func(at *geo.Point, m *request) *world {
		return newWorld(t, ue.Config{At: at}).settle(0).send(m).wait(lte.Minute)
	}
	nodetest.Equal(t, "inside", warn(&centre, lastingCircle(t)).alerts(), "cmas")
	nodetest.Equal(t, "no position", warn(nil, lastingCircle(t)).alerts(), "cmas")
	unreadable := cmas(1)
	unreadable.WarningAreaCoordinates = []byte{0xFF}
	nodetest.Equal(t, "unreadable", warn(&outside, unreadable).alerts(), "cmas")

	for pause, want := range map[lte.Duration]string{23 * lte.Hour: "cmas", 24 * lte.Hour: ""} {
		w := warn(&outside, lastingCircle(t))
		w.expect("980 suppressed cmas", node.Alert, node.Suppressed)
		nodetest.Equal(t, "still outside", w.wait(pause).send(trigger(1, false, 0x4000)).wait(5000).alerts(), "")
		w.ue.Locate(w.Now(), centre)
		nodetest.Equal(t, "walked in", w.wait(5000).alerts(), "")
		nodetest.Equal(t, "on a trigger", w.send(trigger(2, false, 0x4000)).wait(5000).alerts(), want)
		nodetest.Equal(t, "on the next", w.send(trigger(3, false, 0x4000)).wait(5000).alerts(), "")
	}
}

func TestWhatWasShownOutlivesTheUE(t *testing.T) {
	shown := newWorld(t, ue.Config{}).settle(0).send(cmas(0x4000)).wait(lte.Minute).ue.Shown()
	kept := slices.Clone(shown)
	w := newWorld(t, ue.Config{Shown: shown}).settle(0)
	nodetest.Equal(t, "alerts", w.send(cmas(0x4000)).wait(25*lte.Hour).alerts(), "")
	nodetest.Equal(t, "alerts", w.send(cmas(0x4001)).wait(lte.Minute).alerts(), "cmas")
	nodetest.Equal(t, "the caller's slice", shown, kept)
}
