package tally_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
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

func TestAWarningThatNoCellBroadcastIsNotDelivered(t *testing.T) {
	w := count(t, network, sent, []node.Event{event(102, "cbc", node.Accepted)}).Warnings()["flood"]
	nodetest.Equal(t, "delivered", w.Delivered, false)
	nodetest.Equal(t, "failed cells", w.CellsFailed, 3)
}

func TestMergedPartsEqualTheWhole(t *testing.T) {
	whole := count(t, network, sent, north, south).Warnings()

	merged := count(t, network, sent, north)
	if err := merged.Merge(count(t, network, sent, south)); err != nil {
		t.Fatal(err)
	}
	nodetest.Equal(t, "merged", merged.Warnings(), whole)

	data, err := json.Marshal(count(t, network, sent, north))
	if err != nil {
		t.Fatal(err)
	}
	merged = count(t, network, sent, south)
	if err := merged.MergeJSON(data); err != nil {
		t.Fatal(err)
	}
	nodetest.Equal(t, "merged from JSON", merged.Warnings(), whole)
}

func TestATallyOfAnotherNetworkIsRefused(t *testing.T) {
	other := count(t, "{mmes: [{name: mme}], enbs: [{name: enb, cells: [{name: north}]}]}", sent)
	counted := count(t, network)
	if err := counted.Merge(other); err == nil || !strings.Contains(err.Error(), "another network") {
		t.Errorf("got %v", err)
	}
	nodetest.Equal(t, "warnings", len(counted.Warnings()), 0)
}

func TestMergedPartsHaveTheCausesOfTheWhole(t *testing.T) {
	start := func(cell node.Name) node.Event {
		e := event(160, cell, node.BroadcastStart)
		e.SIB, e.Segments = lte.SIB12, 1
		return e
	}
	suppressed := event(400, "ue-north", node.Suppressed)
	suppressed.Reason = node.SuppressedLanguage
	common := append(slices.Clone(sent), node.Event{At: 102, Node: "cbc", Type: node.Accepted, Peer: "mme", Request: node.Write, Warning: "flood"})
	first := []node.Event{{At: 103, Node: "west", Type: node.Fault, Kind: "pws_failure"}, start("north")}
	second := []node.Event{start("south")}
	end := []node.Event{{At: 9000, Node: node.Lab, Type: node.RunEnd}}

	whole := count(t, network, common, first, second, []node.Event{suppressed}, end).Warnings()
	var causes []string
	for _, s := range whole["flood"].WhyNot {
		causes = append(causes, fmt.Sprint(s.Names, " ", s.Cause))
	}
	nodetest.Equal(t, "causes", causes, []string{"[ue-west] cell_failed", "[ue-south] paging_missed", "[ue-north] other_language"})

	parts := [][][]node.Event{{common, first, {suppressed}, end}, {common, second, end}}
	for i := range parts {
		data, err := json.Marshal(count(t, network, parts[i]...))
		if err != nil {
			t.Fatal(err)
		}
		merged := count(t, network, parts[1-i]...)
		if err := merged.MergeJSON(data); err != nil {
			t.Fatal(err)
		}
		nodetest.Equal(t, "merged", merged.Warnings(), whole)
	}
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
