package remote_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/service/remote"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// shardedLab is the MMEs and the CBC of a scenario, to which a test adds shards.
type shardedLab struct {
	*testing.T
	file, folder string
	whole        *model.Network
}

func newShardedLab(t *testing.T, text string) *shardedLab {
	l := &shardedLab{T: t, folder: t.TempDir()}
	l.file = filepath.Join(l.folder, "test.yaml")
	must(t, os.WriteFile(l.file, []byte(text), 0o644))
	l.whole = l.scenario().Network
	placeMMEs(t, l.whole)
	for _, name := range []node.Name{"mme-a", "cbc"} {
		start(t, l.folder, daemon.Config{Network: l.whole, Name: string(name), Nodes: []node.Name{name}, Role: l.whole.Role(name)})
	}
	return l
}

func (l *shardedLab) scenario() *model.Scenario {
	s, err := scenario.Load(l.file)
	must(l.T, err)
	return s
}

// shard starts one, on the port that it had before if it had one.
func (l *shardedLab) shard(index, count int) (stop func()) {
	cfg := daemon.Config{Role: node.RoleENB, Shard: model.Shard{Index: index, Count: count}}
	must(l.T, cfg.Load(l.file))
	must(l.T, cfg.Choose(""))
	cfg.Network.MMEs = l.whole.MMEs
	cfg.Control.Addr = addressOf(l.folder, cfg.Name)
	return start(l.T, l.folder, cfg)
}

func (l *shardedLab) run(o play.Options) *summary.Summary {
	return run(l.T, discover(l.T, l.folder), l.scenario(), o)
}

// withoutTimes leaves what does not depend on the subframe in which a warning was sent, or on its serial number.
func withoutTimes(w *summary.Warning) string {
	reached := func(d *lte.Duration) bool { return d != nil }
	r := w.Reach
	return fmt.Sprintf("cells %d of %d, failed %v, UEs %d of %d, reach %t %t %t %t, why not %+v", w.Cells, w.CellsInArea, w.FailedCells,
		w.UEsAlerted, w.UEsInArea, reached(r.P50), reached(r.P95), reached(r.P99), reached(r.P100), w.WhyNot)
}

func TestShardsGiveTheSummaryOfOneProcess(t *testing.T) {
	t.Parallel()
	const text = `
network:
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1}, {name: asleep, cell: north-2-cell-1, state: "off"}, {name: deaf, cell: north-3-cell-1, log: alerts}]
  fleets:
    - {name: north, enbs: 10, enbs_per_tac: 5, ues_per_cell: 1500}
    - {name: south, enbs: 2, ues_per_cell: 7, opt_out: [4375]}
    - {name: west, enbs: 3, cells_per_enb: 1, ues_per_cell: 2, log: alerts}
warnings:
  storm: {message_id: 4375, text: A severe storm is coming. Stay indoors and keep away from windows until the all-clear is given on the radio., repeat: 1s, broadcasts: 0}
  quake: {type: earthquake, area: {tacs: [2]}}
steps:
  - fault: {node: north-7, kind: silent}
  - fault: {node: north-8-cell-2, kind: pws_failure}
  - fault: {node: north-9-cell-1, kind: lost_segment}
  - fault: {node: west-2-cell-1, kind: lost_segment}
  - fault: {node: deaf, kind: loss, rate: 1}
  - warn: storm
  - warn: quake
  - wait: 3s
`
	testenv.OnTheWallClock(t, func() string {
		l := newShardedLab(t, text)
		for i := range 3 {
			l.shard(i+1, 3)
		}
		want, err := play.Run(t.Context(), l.scenario(), play.Options{})
		must(t, err)
		if storm := want.Warnings["storm"]; storm.UEsAlerted != 25*1500+4+1 || len(storm.WhyNot) < 5 {
			t.Fatalf("one process gives %s", withoutTimes(storm))
		}
		for range 2 { // the second run finds what the first has left
			got := l.run(play.Options{})
			nodetest.Equal(t, "network", got.Network, want.Network)
			for name, w := range want.Warnings {
				if withoutTimes(got.Warnings[name]) != withoutTimes(w) {
					return fmt.Sprintf("%s:\n got %s\nwant %s\n%q", name, withoutTimes(got.Warnings[name]), withoutTimes(w), got.Notices)
				}
			}
		}
		return ""
	})
}

// Each crowd is one UE, beside a logged twin with its paging occasion. So the log tells when each UE alerted.
func TestACrowdInAShardAlertsInTheSubframeOfALoggedUE(t *testing.T) {
	t.Parallel()
	const network = `
network:
  radio: {paging_cycle: 640ms}
  mmes: [{name: mme-a}]
  fleets: [{name: north, enbs: 7, ues_per_cell: 1}]
`
	n, err := scenario.ParseNetwork("test", []byte(network))
	must(t, err)
	text := network + "  ues:\n"
	for i, c := range n.Cells() {
		imsi := model.IMSIOf(model.SpreadIMSI(c.Crowd.First) + 1000*model.UEIDs)
		text += fmt.Sprintf("    - {name: twin-%d, cell: %s, imsi: %q, log: alerts}\n", i, c.Name, imsi)
	}
	l := newShardedLab(t, text+`
warnings: {storm: {message_id: 4375, text: Stay indoors., repeat: 1s, broadcasts: 0}}
steps:
  - warn: storm
  - expect: {event: alert, count: 21, within: 60s}
`)
	l.shard(1, 2)
	l.shard(2, 2)
	var delays []lte.Duration
	storm := l.run(play.Options{Event: func(e *node.Event) {
		if e.Type == node.Alert {
			delays = append(delays, e.Delay, e.Delay)
		}
	}}).Warnings["storm"]
	slices.Sort(delays)
	nodetest.Equal(t, "UEs alerted, and in the area", []int{storm.UEsAlerted, storm.UEsInArea}, []int{42, 42})
	nodetest.Equal(t, "reach", storm.Reach, summary.Reach{P50: &delays[20], P95: &delays[39], P99: &delays[41], P100: &delays[41]})
	histogram := make([]int, len(storm.Latency.Histogram))
	for _, d := range delays {
		histogram[d/storm.Latency.BinWidth]++
	}
	nodetest.Equal(t, "histogram", storm.Latency.Histogram, histogram)
}

// Of two shards, the second has north-2 and north-4, with 600 UEs and the witness.
const twoShards = `
network:
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  ues: [{name: witness, cell: north-2-cell-1, log: alerts}]
  fleets: [{name: north, enbs: 4, ues_per_cell: 100}]
warnings: {storm: {message_id: 4375, text: Stay indoors., repeat: 1s, broadcasts: 0, report: true}}
steps:
  - warn: storm
  - expect: {event: alert, within: 60s}
  - wait: 4s
`

func atStep(step int, f func()) play.Options {
	return play.Options{Event: func(e *node.Event) {
		if e.Type == node.Step && e.Step == step {
			f()
		}
	}}
}

func TestTheUEsOfADeadShardCountAsNotAlerted(t *testing.T) {
	t.Parallel()
	l := newShardedLab(t, twoShards)
	l.shard(1, 2)
	result := l.run(atStep(3, l.shard(2, 2)))
	storm := result.Warnings["storm"]
	nodetest.Equal(t, "UEs alerted, and in the area", []int{storm.UEsAlerted, storm.UEsInArea}, []int{601, 1201})
	if why := storm.WhyNot; len(why) == 0 || why[0].Cause != summary.Unknown || storm.Reach.P95 != nil {
		t.Errorf("got %s", withoutTimes(storm))
	}
	if !strings.Contains(strings.Join(result.Notices, "\n"), "the unnamed UEs of enbs-2-of-2 count as not alerted") {
		t.Errorf("notices: %q", result.Notices)
	}
}

func TestAShardThatComesBackIsReloadedAndCountedOnce(t *testing.T) {
	t.Parallel()
	testenv.OnTheWallClock(t, func() string {
		l := newShardedLab(t, twoShards)
		l.shard(1, 2)
		stop := l.shard(2, 2)
		result := l.run(atStep(3, func() {
			stop()
			l.shard(2, 2)
		}))
		storm := result.Warnings["storm"]
		if storm.UEsAlerted != 1201 || storm.WhyNot != nil || !slices.Contains(result.Notices, "enbs-2-of-2 has restarted") {
			return fmt.Sprintf("got %s\n%q", withoutTimes(storm), result.Notices)
		}
		return ""
	})
}

func TestARunIsRefusedUnlessEachENBRunsOnce(t *testing.T) {
	t.Parallel()
	l := newShardedLab(t, twoShards)
	l.shard(1, 2)
	_, err := remote.Stage(t.Context(), discover(t, l.folder), l.scenario())
	if !errors.Is(err, remote.ErrLacks) || !strings.Contains(err.Error(), "the lab lacks enbs-2-of-2; start every shard") {
		t.Errorf("with a shard missing: %v", err)
	}
	l.shard(2, 2)
	l.shard(3, 3)
	_, err = remote.Stage(t.Context(), discover(t, l.folder), l.scenario())
	if err == nil || !strings.Contains(err.Error(), "both enbs-1-of-2 and enbs-3-of-3 run north-3") {
		t.Errorf("with shards that overlap: %v", err)
	}
}

func TestOnlyTheScenariosCrowdsAreCounted(t *testing.T) {
	t.Parallel()
	l := newShardedLab(t, twoShards)
	l.shard(1, 1)
	for _, c := range []struct {
		old, changed    string
		alerted, inArea int
	}{
		{"enbs: 4", "enbs: 2", 601, 601},
		{"ues_per_cell: 100", "ues_per_cell: 10", 1, 121},
	} {
		s, err := scenario.Parse("test", []byte(strings.NewReplacer(c.old, c.changed, "wait: 4s", "wait: 2s").Replace(twoShards)), nil)
		must(t, err)
		storm := run(t, discover(t, l.folder), s, play.Options{}).Warnings["storm"]
		nodetest.Equal(t, c.changed, []int{storm.UEsAlerted, storm.UEsInArea}, []int{c.alerted, c.inArea})
	}
}
