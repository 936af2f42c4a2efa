package tally_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/run/tally"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

const network = `
mmes: [{name: mme}]
enbs: [{name: enb, cells: [{name: north}, {name: south}, {name: west}]}]
ues: [{name: ue-north, cell: north}, {name: ue-south, cell: south}, {name: ue-west, cell: west}]
`

// A warning goes to every cell at 100 ms. The cell west never broadcasts it.
var (
	sent = []node.Event{
		{At: 100, Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: "flood", MessageID: 4371, Serial: 1},
		{At: 100, Node: node.Lab, Type: node.Targeted, Facts: &node.Facts{Target: &node.Target{Warning: "flood", MessageID: 4371, Serial: 1}}},
	}
	north = []node.Event{event(102, "north", node.BroadcastStart), event(400, "ue-north", node.Alert)}
	south = []node.Event{event(500, "south", node.BroadcastStart), event(900, "ue-south", node.Alert), event(5000, "ue-south", node.Alert)}
)

func event(at lte.Time, name node.Name, typ node.Type) node.Event {
	return node.Event{At: at, Node: name, Type: typ, MessageID: 4371, Serial: 1}
}

func count(t *testing.T, network string, lists ...[]node.Event) *tally.Tally {
	t.Helper()
	net, err := scenario.ParseNetwork("test", []byte(network))
	if err != nil {
		t.Fatal(err)
	}
	counted := tally.New(net)
	for _, events := range lists {
		for i := range events {
			counted.Add(&events[i])
		}
	}
	return counted
}

func TestUEsThatGotNothingCountAndOthersCountOnce(t *testing.T) {
	w := count(t, network, sent, north, south).Warnings()["flood"]
	nodetest.Equal(t, "cells that broadcast, and in the area", []int{w.Cells, w.CellsInArea}, []int{2, 3})
	nodetest.Equal(t, "failed cells", w.FailedCells, []node.Name{"west"})
	nodetest.Equal(t, "UEs alerted, and in the area", []int{w.UEsAlerted, w.UEsInArea}, []int{2, 3})
	nodetest.Equal(t, "the longest latency", w.Latency.Max, 800)
}

func TestAWarningThatGoesOnUnchangedUnderANewNameIsCountedAsOne(t *testing.T) {
	update := func(stop, write lte.Time, text string) map[string]*summary.Warning {
		end := event(write, "north", node.BroadcastEnd)
		return count(t, network, sent, north, []node.Event{
			{At: stop, Node: "cbc", Type: node.Submitted, Request: node.Stop, Warning: "flood", MessageID: 4371, Serial: 1},
			{At: write, Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: "longer", MessageID: 4371, Serial: 1, Text: text},
			{At: write, Node: node.Lab, Type: node.Targeted, Facts: &node.Facts{Target: &node.Target{Warning: "longer", MessageID: 4371, Serial: 1}}},
			end, event(460, "north", node.BroadcastStart),
		}, south).Warnings()
	}
	both := update(450, 450, "")
	for name, continues := range map[string]string{"flood": "", "longer": "flood"} {
		w := both[name]
		nodetest.Equal(t, name+" continues", w.Continues, continues)
		nodetest.Equal(t, name+": UEs alerted, and in the area", []int{w.UEsAlerted, w.UEsInArea}, []int{2, 3})
		nodetest.Equal(t, name+": the longest latency, from the first submission", w.Latency.Max, 800)
	}
	nodetest.Equal(t, "another text continues", update(450, 450, "Other.")["longer"].Continues, "")
	nodetest.Equal(t, "a later warning continues", update(440, 450, "")["longer"].Continues, "")
}

func TestAWarningThatNoCellBroadcastIsNotDelivered(t *testing.T) {
	w := count(t, network, sent, []node.Event{event(102, "cbc", node.Accepted)}).Warnings()["flood"]
	nodetest.Equal(t, "delivered", w.Delivered, false)
	nodetest.Equal(t, "failed cells", w.CellsFailed, 3)
}

func TestWhatALostDaemonDidIsUnknown(t *testing.T) {
	accepted := node.Event{At: 102, Node: "cbc", Type: node.Accepted, Peer: "mme", Request: node.Write, Warning: "flood"}
	start := event(160, "south", node.BroadcastStart)
	start.SIB, start.Segments = lte.SIB12, 1
	end := node.Event{At: 9000, Node: node.Lab, Type: node.RunEnd}
	causes := func(lists ...[]node.Event) (all []string) {
		for _, s := range count(t, network, lists...).Warnings()["flood"].WhyNot {
			all = append(all, fmt.Sprint(s.Names, " ", s.Cause))
		}
		return all
	}
	unseen := func(at lte.Time, typ node.Type) node.Event {
		return node.Event{At: at, Node: "enb", Type: typ, Kind: string(tally.Unseen)}
	}
	nodetest.Equal(t, "lost before the warning, and found again",
		causes([]node.Event{unseen(10, node.Fault), unseen(20, node.Heal)}, sent, []node.Event{accepted, start, end}),
		[]string{"[ue-north ue-west] not_broadcast", "[ue-south] paging_missed"})
	nodetest.Equal(t, "lost after it", causes(sent, []node.Event{accepted, start, unseen(3000, node.Fault), end}),
		[]string{"[ue-north ue-south ue-west] unknown"})
}

func TestAWatcherKnowsWhatUEsWithheld(t *testing.T) {
	recent := tally.NewRecent(1)
	add := func(name node.Name, typ node.Type, reason string) {
		e := event(1, name, typ)
		e.Reason = reason
		recent.Add(&e)
	}
	add("north", node.BroadcastStart, "")
	add("walker", node.Suppressed, node.SuppressedOutside)
	add("walker", node.Alert, "")
	add("walker", node.Duplicate, "")
	add("deaf", node.Suppressed, node.SuppressedOptedOut)
	nodetest.Equal(t, "causes", recent.WhyNot(sent[0].Reference()), []summary.Silence{
		{Cause: summary.NotListened, Reason: "the identifier is not listened to (the user has opted out)", UEs: 1, Names: []node.Name{"deaf"}},
	})
}
