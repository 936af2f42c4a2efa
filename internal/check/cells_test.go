package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// scenario has one UE, which is paged at 219 ms into each cycle, and texts of three segments.
func scenario(radio string, steps ...string) string {
	return fmt.Sprintf(`name: test
network:
  mmes: [{name: mme}]
  enbs: [{name: enb, radio: {segment_size: 30, %s}, cells: [{name: a, tac: 1}, {name: b, tac: 1}]}]
  ues: [{name: ue, cell: a, imsi: "001010123456789"}]
warnings:
  quake: {type: earthquake, text: Take cover., repeat: 10s, broadcasts: 2}
  tsunami: {type: tsunami, text: Run., repeat: 10s, broadcasts: 2}
  flood: {message_id: 4371, serial: 0x4000, text: Go up., repeat: 5s, broadcasts: 2}
  fire: {message_id: 4372, serial: 0x4000, text: Go down., repeat: 5s, broadcasts: 0}
steps: [%s]
`, radio, strings.Join(steps, ", "))
}

var (
	quake      = scenario("", "warn: quake", "wait: 25s")
	killed     = scenario("", "warn: quake", "wait: 11s", "kill: quake", "wait: 15s")
	replaced   = scenario("", "warn: quake", "wait: 6s", "warn: tsunami", "wait: 25s")
	flood      = scenario("", "warn: flood", "wait: 15s")
	concurrent = scenario("", "warn: flood", "warn: fire", "wait: 15s", "kill: fire", "wait: 3s")
	bursts     = scenario("repeat_mode: burst", "warn: flood", "wait: 15s")
	queued     = scenario("repeat_mode: burst", "warn: flood", "warn: fire", "wait: 15s")
	moving     = scenario("", "warn: quake", "wait: 6s", "move: {ue: ue, to: b}", "wait: 19s")
	lossy      = scenario("", "fault: {node: ue, kind: loss, rate: 0.5}", "warn: quake", "wait: 6s", "heal: ue", "wait: 19s")
	slowPaging = scenario("paging_cycle: 2560ms", "warn: quake", "wait: 25s")
)

// inserted puts a changed copy of an event in its place in time.
func inserted(typ node.Type, n int, change func(*logfile.Entry)) func(entries) entries {
	return func(log entries) entries {
		log = copied(typ, n, change)(log)
		slices.SortStableFunc(log, func(a, b logfile.Entry) int { return int(a.At - b.At) })
		return log
	}
}

func dropped(gone func(logfile.Entry) bool) func(entries) entries {
	return func(log entries) entries { return slices.DeleteFunc(log, gone) }
}

func TestEachRuleBeyondThePaper(t *testing.T) {
	for name, c := range map[string]struct {
		scenario string
		edit     func(entries) entries
		want     []check.Rule
	}{
		"paging outside the occasion": {quake, changed(node.Paging, 4, later(1)), []check.Rule{check.SecondaryPaging, check.StrayPaging, check.PagingOccasion}},
		"every paging in another UE's occasion": {quake, changed(node.Camped, 0, func(e *logfile.Entry) { e.IMSI = "001010123456790" }),
			[]check.Rule{check.PrimaryPaging, check.SecondaryPaging, check.StrayPaging, check.PagingOccasion}},
		"SIB11 outside its window":  {quake, changed(node.SIB11, -1, later(20)), []check.Rule{check.Segments, check.SIB11Rhythm, check.SIWindow}},
		"SIB11 later in its window": {quake, changed(node.SIB11, -1, later(19)), nil},
		"SIB11 in SIB1's subframe":  {quake, changed(node.SIB11, -1, later(5)), []check.Rule{check.SIWindow}},
		"SIB1 in another subframe":  {quake, changed(node.SIB1, -1, later(-1)), []check.Rule{check.SIWindow}},
		"no SIB1 after a paging":    {quake, without(node.SIB1, -1), []check.Rule{check.SIB1}},
		"a wrong last segment":      {quake, changed(node.SIB11, -1, func(e *logfile.Entry) { e.Last = !e.Last }), []check.Rule{check.SIB11Rhythm}},
		"a wrong count":             {quake, changed(node.BroadcastEnd, -2, func(e *logfile.Entry) { e.Broadcasts++ }), []check.Rule{check.BroadcastCount}},
		"shown twice":               {quake, changed(node.Duplicate, -1, func(e *logfile.Entry) { e.Type = node.Alert }), []check.Rule{check.AlertOnce}},
		"never shown":               {quake, changed(node.Alert, -1, func(e *logfile.Entry) { e.Type = node.Duplicate }), []check.Rule{check.AlertOnce}},
		"shown unreceived":          {quake, inserted(node.Alert, -1, func(e *logfile.Entry) { e.Serial++ }), []check.Rule{check.AlertOnce}},
		"a late primary":            {quake, changed(node.Alert, 0, func(e *logfile.Entry) { e.At = 4081 }), []check.Rule{check.PrimaryLatency}},
		"a primary just in time":    {quake, changed(node.Alert, 0, func(e *logfile.Entry) { e.At = 4080 }), nil},
		"no SIB10 for 4 s": {slowPaging, dropped(func(e logfile.Entry) bool { return e.Type == node.SIB10 && e.At < 4080 }),
			[]check.Rule{check.SIB10, check.PrimaryLatency}},
		"SIB11 after a Kill":       {killed, inserted(node.SIB11, -1, later(960)), []check.Rule{check.SIB11End}},
		"no paging after a Kill":   {killed, without(node.Paging, -1), []check.Rule{check.SecondaryPaging}},
		"the replaced one goes on": {replaced, inserted(node.SIB11, 0, later(9600)), []check.Rule{check.SIB11End}},
		"a missed CMAS paging":     {flood, without(node.Paging, 1), []check.Rule{check.CMASPaging}},
		"the wrong flag":           {flood, changed(node.Paging, 1, func(e *logfile.Entry) { e.ETWS = true }), []check.Rule{check.StrayPaging}},
		"a lost SIB12":             {flood, without(node.SIB12, 7), []check.Rule{check.SIB12Segments}},
		"SIB12 after the end":      {flood, inserted(node.SIB12, -1, later(960)), []check.Rule{check.SIB12End}},
		"interleaved warnings":     {concurrent, changed(node.SIB12, 7, func(e *logfile.Entry) { e.MessageID ^= 4371 ^ 4372 }), []check.Rule{check.SIB12Rhythm}},
		"a warning starves": {concurrent, func(log entries) entries {
			for i := range log {
				if e := &log[i]; e.Type == node.SIB12 && e.At < 6000 {
					e.MessageID = 4371
				}
			}
			return log
		}, []check.Rule{check.SIB12Rhythm}},
		"a segment between bursts": {bursts, inserted(node.SIB12, 2, later(960)), []check.Rule{check.Burst}},
		"a queued burst is left out": {queued, dropped(func(e logfile.Entry) bool { return e.Type == node.SIB12 && e.At > 11000 }),
			[]check.Rule{check.SIB12Segments}},
		"no SIB1 in the new cell": {moving, without(node.SIB1, 4), []check.Rule{check.SIB1}},
		"the old cell is heard":   {moving, inserted(node.SIB11, 0, later(9600)), []check.Rule{check.ServingCell}},
		"loss excuses any gap": {lossy, dropped(func(e logfile.Entry) bool {
			return e.Node == "ue" && e.At > 100 && e.At < 6000 && e.Type.IsRadio() && e.Type != node.SIB10 && e.Type != node.SIB11
		}), nil},
		"but only until healed": {lossy, without(node.Paging, -1), []check.Rule{check.SecondaryPaging}},
		"nothing is owed after the run's end": {quake, func(log entries) entries {
			log = dropped(func(e logfile.Entry) bool { return e.At > 10000 && e.Type != node.RunEnd })(log)
			return changed(node.RunEnd, 0, func(e *logfile.Entry) { e.At = 10459 })(log)
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			log := play(t, c.scenario)
			if failed := failures(log, check.Options{}); len(failed) > 0 {
				t.Fatalf("before the edit: %+v", failed)
			}
			r := paperlog.Checker(c.edit(log), check.Options{}).Finish()[0]
			if r.Err != nil || !slices.Equal(r.Broken(), c.want) {
				t.Errorf("want %v, got %v %v", c.want, r.Err, r.Violations)
			}
		})
	}
}

// The scheduler is held to the published rules too, with nothing but the UE's events to go by.
func TestOurOwnLogsMeetThePublishedRules(t *testing.T) {
	spec := paperlog.Default()
	spec.Broadcasts = 2
	for wait := range 128 {
		log := play(t, scenario("", fmt.Sprintf("wait: %dms", 1+80*wait), "warn: quake", "wait: 25s"))
		radio := dropped(func(e logfile.Entry) bool { return !e.Type.IsRadio() })(slices.Clone(log))
		expect(t, judge(spec, radio, 0))
		k := paperlog.Checker(log, check.Options{}).Cases()[0]
		expect(t, k.Explain(k.Solve()))
		if k.Request != spec.Request {
			t.Fatalf("the cell's events give %+v", k.Request)
		}
	}
}

func BenchmarkOwnLog(b *testing.B) {
	for _, size := range sizes {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			const eventsPerSecond = 4.6
			wait := lte.Duration(float64(size)/eventsPerSecond) * lte.Second
			measure(b, logOf(b, scenario("", "warn: fire", fmt.Sprintf("wait: %dms", wait))), check.Options{}, 0)
		})
	}
}
