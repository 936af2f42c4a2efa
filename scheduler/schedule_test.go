package scheduler_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// With the default radio T is 1280, and the first warning SIB's window opens 20 into its period.
// A request at 100 gives t0 = 160.
func requestAt100(mode scheduler.RepeatMode, broadcasts ...*scheduler.Broadcast) *cell {
	radio := scheduler.DefaultRadio()
	radio.RepeatMode = mode
	c := newCell(radio).runUntil(100)
	for _, b := range broadcasts {
		c.start(b)
	}
	return c
}

func TestSIB10IsListedOneCycleLessThanItIsPaged(t *testing.T) {
	c := requestAt100(scheduler.Continuous, broadcast(lte.SIB10, 1, 1, 0, 1)).runUntil(7000)
	nodetest.Equal(t, "listed", c.listed(lte.SIB10), "160-4000")
	nodetest.Equal(t, "paging", c.etws()+c.cmas(), "160-5280")
	sent := strings.Fields(c.sent(lte.SIB10))
	nodetest.Equal(t, "sent", []string{sent[0], sent[1], sent[len(sent)-1]}, []string{"180:1.0", "340:1.0", "3860:1.0"})
	nodetest.Equal(t, "outcomes", c.outcomes, []string{"160 start 1", "4000 end 1 after 1"})
}

func TestARequestOnABoundaryWaitsForTheNext(t *testing.T) {
	for at, want := range map[lte.Time]string{79: "80-", 80: "160-", 10239: "10240-"} {
		c := newCell(scheduler.DefaultRadio()).runUntil(at).start(broadcast(lte.SIB12, 1, 1, 5000, 0))
		nodetest.Equal(t, "listed", c.runUntil(at+100).listed(lte.SIB12), want)
	}
}

func TestEachPeriodIsPagedAndSoIsTheEnd(t *testing.T) {
	// t0 + NP = 15160 is rounded down to 15120. SFN wraps at 10240.
	c := requestAt100(scheduler.Continuous, broadcast(lte.SIB11, 1, 3, 5000, 3)).runUntil(18000)
	nodetest.Equal(t, "listed", c.listed(lte.SIB11), "160-15120")
	nodetest.Equal(t, "etws", c.etws(), "160-1440 5160-6440 10160-11440 15160-16440")
	nodetest.Equal(t, "cmas", c.cmas(), "")
	sent := strings.Fields(c.sent(lte.SIB11))
	nodetest.Equal(t, "start", sent[:4], []string{"340:1.0", "660:1.1", "980:1.2", "1300:1.0"})
	nodetest.Equal(t, "across the wrap", sent[30:32], []string{"9940:1.0", "10260:1.1"})
	nodetest.Equal(t, "last", sent[46:], []string{"15060:1.1"})
	nodetest.Equal(t, "outcomes", c.outcomes, []string{"160 start 1", "15120 end 1 after 3"})
}

func TestBurstSendsOnePassAfterEachRoundOfPaging(t *testing.T) {
	c := requestAt100(scheduler.Burst, broadcast(lte.SIB12, 1, 2, 4000, 2)).runUntil(10000)
	nodetest.Equal(t, "sent", c.sent(lte.SIB12), "1620:1.0 1940:1.1 5460:1.0 5780:1.1")
	nodetest.Equal(t, "listed", c.listed(lte.SIB12), "160-8160")
	nodetest.Equal(t, "cmas", c.cmas(), "160-1440 4160-5440 8160-9440")
}

func TestOnceLastsUntilTheLastPagedUEHasEverySegment(t *testing.T) {
	// That UE reads SIB1 at 1445, and then the windows at 1620, 1940 and 2260.
	for _, mode := range []scheduler.RepeatMode{scheduler.Continuous, scheduler.Burst} {
		c := requestAt100(mode, broadcast(lte.SIB11, 1, 3, 0, 1)).runUntil(5000)
		nodetest.Equal(t, "listed", c.listed(lte.SIB11), "160-2320")
		nodetest.Equal(t, "etws", c.etws(), "160-1440 2320-3600")
	}
}

func TestTheLastPeriodIsStretched(t *testing.T) {
	// The second period starts at 2160, its last UE reads SIB1 at 3445, and five windows from 3540 end at 4820.
	c := requestAt100(scheduler.Continuous, broadcast(lte.SIB11, 1, 5, 2000, 2)).runUntil(7000)
	nodetest.Equal(t, "listed", c.listed(lte.SIB11), "160-4880")
	nodetest.Equal(t, "etws", c.etws(), "160-1440 2160-3440 4880-6160")
}

func TestStop(t *testing.T) {
	b := broadcast(lte.SIB12, 1, 2, 4000, 0)
	c := requestAt100(scheduler.Continuous, b).runUntil(9610).stop(b).runUntil(14000)
	nodetest.Equal(t, "listed", c.listed(lte.SIB12), "160-9680")
	nodetest.Equal(t, "cmas", c.cmas(), "160-1440 4160-5440 8160-9440 9680-10960")
	if sent := c.sent(lte.SIB12); !strings.HasSuffix(sent, " 9300:1.0") { // and not at 9620
		t.Errorf("sent %s", sent)
	}
	nodetest.Equal(t, "outcomes", c.outcomes, []string{"160 start 1", "9610 end 1 after 3"})

	c = requestAt100(scheduler.Continuous, b).runUntil(159).stop(b).runUntil(3000)
	nodetest.Equal(t, "stopped before t0", c.listed(lte.SIB12)+c.cmas()+c.sent(lte.SIB12), "")
}

func TestTS36413_9_2_1_71_OnlyWholeBroadcastsCount(t *testing.T) {
	for _, c := range []struct {
		mode scheduler.RepeatMode
		at   lte.Time
		made string
	}{
		{scheduler.Continuous, 659, "0"}, {scheduler.Continuous, 660, "1"},
		{scheduler.Continuous, 4499, "1"}, {scheduler.Continuous, 4500, "2"},
		{scheduler.Burst, 1939, "0"}, {scheduler.Burst, 1940, "1"}, {scheduler.Burst, 5779, "1"}, {scheduler.Burst, 5780, "2"},
	} {
		b := broadcast(lte.SIB12, 1, 2, 4000, 5)
		if end := requestAt100(c.mode, b).runUntil(c.at).stop(b).outcomes[1]; !strings.HasSuffix(end, "after "+c.made) {
			t.Errorf("%s: %s, want %s", c.mode, end, c.made)
		}
	}
}

func TestASIBKeepsItsWindowWhenAnEarlierOneEnds(t *testing.T) {
	c := requestAt100(scheduler.Continuous, broadcast(lte.SIB10, 1, 1, 0, 1), broadcast(lte.SIB11, 1, 1, 10000, 1))
	c.runUntil(5000).start(broadcast(lte.SIB12, 2, 1, 10000, 1)).runUntil(6000)
	nodetest.Equal(t, "listings", []scheduler.Listing{c.air[3999].listing, c.air[4000].listing, c.air[6000].listing},
		[]scheduler.Listing{{1, 2, 0}, {0, 2, 0}, {0, 2, 1}})
}

func TestTS36331_5_2_1_5_WarningsTakeTurnsWhole(t *testing.T) {
	c := requestAt100(scheduler.Continuous, broadcast(lte.SIB12, 1, 2, 9000, 0), broadcast(lte.SIB12, 2, 3, 9000, 0))
	c.runUntil(1000).start(broadcast(lte.SIB12, 3, 1, 9000, 0)).runUntil(3600)
	nodetest.Equal(t, "sent", c.sent(lte.SIB12),
		"340:1.0 660:1.1 980:2.0 1300:2.1 1620:2.2 1940:1.0 2260:1.1 2580:3.0 2900:2.0 3220:2.1 3540:2.2")
}

func TestAClonePlaysOnItsOwn(t *testing.T) {
	s := scheduler.New(scheduler.DefaultRadio())
	b := broadcast(lte.SIB12, 1, 3, 9000, 0)
	s.Start(b)
	s.Clone().NextSI(lte.SIB12, 5000)
	s.Clone().Stop(func(*scheduler.Broadcast) bool { return true })
	nodetest.Equal(t, "next", s.NextSI(lte.SIB12, 0), scheduler.Transmission{At: 340, Broadcast: b})
	nodetest.Equal(t, "running", slices.Collect(s.Running()), []*scheduler.Broadcast{b})
}

// BenchmarkCrowdedCell plays 256 warnings of 8 segments, all of them stretched, to their end.
func BenchmarkCrowdedCell(b *testing.B) {
	for b.Loop() {
		s := scheduler.New(scheduler.DefaultRadio())
		for serial := range cbs.SerialNumber(256) {
			s.Start(broadcast(lte.SIB12, serial, 8, 0, 1))
		}
		for t := s.NextChange(); t != lte.Never; t = s.NextChange() {
			s.Advance(t)
		}
	}
}
