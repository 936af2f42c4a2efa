package ue_test

import (
	"testing"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

// trigger names warnings that have the identifier 4370.
func trigger(serial s1ap.SerialNumber, shared bool, named ...cbs.SerialNumber) *request {
	t := cbs.Trigger{SharedArea: shared}
	for _, s := range named {
		t.Warnings = append(t.Warnings, cbs.Reference{MessageID: 4370, Serial: s})
	}
	m := cmas(serial)
	m.MessageIdentifier = 4400
	m.WarningMessageContents, _ = t.Encode()
	return m
}

// walkedIn is a UE that stored the warning 0x4000, and entered its area after the broadcast.
func walkedIn(t *testing.T, cfg ue.Config) *world {
	cfg.At = &outside
	w := newWorld(t, cfg).settle(0).send(lastingCircle(t)).wait(lte.Minute)
	w.ue.Locate(w.Now(), centre)
	nodetest.Equal(t, "before any trigger", w.wait(lte.Minute).alerts(), "")
	return w
}

func TestTS23041_9_1_3_4_2_OnlyATriggerThatNamesTheWarningCounts(t *testing.T) {
	w := walkedIn(t, ue.Config{})
	nodetest.Equal(t, "another update number", w.send(trigger(1, false, 0x4001)).wait(5000).alerts(), "")
	cut := trigger(2, false, 0x4000)
	cut.WarningMessageContents = cut.WarningMessageContents[:5]
	nodetest.Equal(t, "cut short", w.send(cut).wait(5000).alerts(), "")
	nodetest.Equal(t, "in another PLMN", w.enter(3).send(trigger(3, false, 0x4000)).wait(5000).alerts(), "")
	nodetest.Equal(t, "among others", w.enter(1).send(trigger(4, false, 0x4001, 0x4000)).wait(5000).alerts(), "cmas")
	nodetest.Equal(t, "stored afterwards", len(w.ue.Stored()), 0)

	w = walkedIn(t, ue.Config{Settings: &ue.Settings{OptOut: []cbs.MessageID{4400}}})
	nodetest.Equal(t, "triggers switched off", w.send(trigger(1, false, 0x4000)).wait(5000).alerts(), "")
}

func TestTS23041_8_2_ARepeatOfAStoredWarningIsNoDuplicate(t *testing.T) {
	w := newWorld(t, ue.Config{At: &outside}).settle(0).send(repeated(lastingCircle(t), 10, 0)).wait(lte.Minute)
	w.expect("980 suppressed cmas", node.Alert, node.Suppressed, node.Duplicate)
	w.ue.Locate(w.Now(), centre)
	nodetest.Equal(t, "alerts", w.wait(lte.Minute).alerts(), "cmas")
}

func TestATriggerCanPoolTheAreas(t *testing.T) {
	elsewhere := repeated(cmas(0x4010), 10, 1)
	elsewhere.WarningAreaCoordinates, _, _ = geo.EncodeCoordinates(geo.Area{Circles: []geo.Circle{{Centre: geo.Point{Lat: 50, Lon: 11}, Radius: 5000}}})
	for shared, want := range map[bool]string{false: "cmas", true: "cmas cmas"} {
		w := walkedIn(t, ue.Config{}).send(elsewhere).wait(lte.Minute)
		nodetest.Equal(t, "alerts", w.send(trigger(1, shared, 0x4000, 0x4010)).wait(5000).alerts(), want)
	}
}

func TestTheMaximumWaitTime(t *testing.T) {
	const unsaid = -1
	for _, c := range []struct {
		at           geo.Point
		fix, maxWait lte.Duration
		want         string
	}{
		{centre, 0, 0, "980 alert cmas Run"},
		{outside, 0, 0, "980 suppressed cmas"},
		{centre, 3000, 5000, "980 suppressed cmas, 3980 alert cmas Run"},
		{outside, 5000, 5000, "980 suppressed cmas, 5980 suppressed cmas"},
		{outside, 5001, 5000, "980 suppressed cmas, 5980 alert cmas Run"},
		{outside, 1, 0, "980 alert cmas Run"},
		{outside, lte.Minute, unsaid, "980 suppressed cmas, 30980 alert cmas Run"},
	} {
		m := lastingCircle(t)
		if c.maxWait != unsaid {
			m.WarningAreaCoordinates, _ = geo.WithMaxWait(m.WarningAreaCoordinates, time.Duration(c.maxWait)*time.Millisecond)
		}
		w := newWorld(t, ue.Config{At: &c.at, Settings: &ue.Settings{FixTime: c.fix}}).settle(0).send(m).wait(2 * lte.Minute)
		w.expect(c.want, node.Alert, node.Suppressed)
	}
}

func TestAFixOutlastsACellChangeButNotPowerOff(t *testing.T) {
	waiting := func() *world {
		cfg := ue.Config{At: &centre, Settings: &ue.Settings{FixTime: 20 * lte.Second}}
		return newWorld(t, cfg).settle(0).send(lastingCircle(t)).wait(15 * lte.Second)
	}
	nodetest.Equal(t, "in another cell", waiting().enter(1).wait(lte.Minute).alerts(), "cmas")
	w := waiting()
	w.ue.AbandonFix(w.Now())
	nodetest.Equal(t, "switched off", w.wait(lte.Minute).alerts(), "")
}

func TestWhatWasStoredOutlivesTheUE(t *testing.T) {
	stored := walkedIn(t, ue.Config{}).ue.Stored()
	// A UE that is unable to determine its location shows it too.
	for at, want := range map[*geo.Point]string{&centre: "cmas", &outside: "", nil: "cmas"} {
		w := newWorld(t, ue.Config{At: at, Stored: stored}).settle(0).wait(lte.Minute)
		nodetest.Equal(t, "alerts", w.send(trigger(1, false, 0x4000)).wait(5000).alerts(), want)
	}
}

func TestTS23041_9_4_1_2_1_AStoredWarningKeepsItsScope(t *testing.T) {
	inOneCell := repeated(lastingCircle(t), 10, 0)
	inOneCell.SerialNumber = 0xC000
	brief := repeated(new(*inOneCell), 10, 1)
	w := newWorld(t, ue.Config{At: &outside}).settle(0).send(brief).wait(lte.Minute)
	w.ue.Locate(w.Now(), centre)
	nodetest.Equal(t, "a trigger in another cell", w.enter(1).send(trigger(1, false, 0xC000)).wait(5000).alerts(), "")
	nodetest.Equal(t, "in its own", w.enter(0).send(trigger(2, false, 0xC000)).wait(5000).alerts(), "cmas")

	// The fix comes at 5980 ms: before the UE has read the new cell's SIB1, or long after.
	for _, moveAt := range []lte.Duration{5979, 2000} {
		w = newWorld(t, ue.Config{At: &centre, Settings: &ue.Settings{FixTime: 5000}}).settle(0).send(inOneCell).wait(moveAt)
		nodetest.Equal(t, "alerts in the new cell", w.enter(1).wait(lte.Minute).alerts(), "cmas")
	}
}
