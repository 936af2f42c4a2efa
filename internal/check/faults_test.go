package check_test

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/scenarios"
)

// caughtBy lists, for each fault, the rules of which it must break at least one.
var caughtBy = map[mutate.Kind][]check.Rule{
	mutate.MissedPaging:      {check.PrimaryPaging, check.SecondaryPaging, check.CMASPaging},
	mutate.ExtraPaging:       {check.StrayPaging},
	mutate.ShiftedPaging:     {check.StrayPaging},
	mutate.LostSegment:       {check.Segments, check.SIB12Segments},
	mutate.MisorderedSegment: {check.SIB11Rhythm, check.SIB12Rhythm},
	mutate.WrongSIPeriod:     {check.SIB11Rhythm, check.SIB12Rhythm, check.SIWindow},
	mutate.StaleSIB1:         {check.SIB1},
	mutate.ExtraBroadcast:    {check.StrayPaging, check.SIB11End, check.BroadcastCount},
	mutate.MissingBroadcast:  {check.SecondaryPaging, check.Segments, check.BroadcastCount},
}

func caught(kind mutate.Kind, broken []check.Rule) bool {
	return slices.ContainsFunc(broken, func(r check.Rule) bool { return slices.Contains(caughtBy[kind], r) })
}

// tryFaults puts each fault into a log, and counts those that found a place.
func tryFaults(t *testing.T, log entries, o check.Options, seed uint64, tried map[mutate.Kind]int) {
	t.Helper()
	for _, kind := range mutate.Kinds() {
		m, err := mutate.Apply(log, kind, "", seed)
		if errors.Is(err, mutate.ErrNoPlace) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		tried[kind]++
		o.UE = m.UE
		var broken []check.Rule
		for _, r := range paperlog.Checker(m.Entries, o).Finish() {
			broken = r.Broken()
		}
		if !caught(kind, broken) {
			t.Errorf("seed %d: %s of %s breaks %v, want one of %v\n%v", seed, kind, m.UE, broken, caughtBy[kind], m.Changes)
		}
	}
}

func enoughTried(t *testing.T, tried map[mutate.Kind]int, least int) {
	t.Helper()
	t.Log("faults tried:", tried)
	for _, kind := range mutate.Kinds() {
		if tried[kind] < least {
			t.Errorf("%s found a place in only %d logs", kind, tried[kind])
		}
	}
}

func TestEveryBugOfARunningENBBreaksItsRule(t *testing.T) {
	for _, kind := range mutate.Kinds() {
		name := "bugs/bug-" + strings.ReplaceAll(string(kind), "_", "-") + ".yaml"
		yaml, err := fs.ReadFile(scenarios.FS(), name)
		if err != nil {
			t.Fatal(err)
		}
		failed := failures(play(t, string(yaml)), check.Options{})
		if len(failed) != 1 || !caught(kind, failed[0].Broken()) {
			t.Errorf("%s: %+v", name, failed)
		}
	}
}

func TestAWrongPeriodShowsWithOneSegmentToo(t *testing.T) {
	for wait := range 8 {
		yaml := scenario("", fmt.Sprintf("wait: %dms", 1+320*wait), "fault: {node: enb, kind: wrong_si_period}", "warn: quake", "wait: 25s")
		failed := failures(play(t, strings.Replace(yaml, "segment_size: 30", "segment_size: 200", 1)), check.Options{})
		if len(failed) != 1 || !slices.Equal(failed[0].Broken(), []check.Rule{check.Segments}) {
			t.Errorf("wait %d: %+v", wait, failed)
		}
	}
}

func TestEveryFaultInAForeignLogBreaksItsRule(t *testing.T) {
	const logs = 1000
	tried := map[mutate.Kind]int{}
	for seed := range uint64(logs) {
		spec := paperlog.Random(seed)
		tryFaults(t, spec.Log(), check.Options{Given: spec.Given()}, seed, tried)
	}
	enoughTried(t, tried, logs/2)
}
