package check_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/node"
)

// lasting is like scenario, with warnings that go on for minutes.
func lasting(radio string, steps ...string) string {
	return strings.NewReplacer(
		"repeat: 10s, broadcasts: 2", "repeat: 10s, broadcasts: 40",
		"repeat: 5s, broadcasts: 2", "repeat: 100s, broadcasts: 3",
	).Replace(scenario(radio, steps...))
}

var longRuns = map[string]string{
	"one endless warning":  lasting("", "warn: fire", "wait: 10m"),
	"long periods":         lasting("", "warn: flood", "wait: 6m", "warn: quake", "wait: 8m"),
	"a second joins late":  lasting("", "warn: fire", "wait: 4m", "warn: flood", "warn: quake", "wait: 6m", "kill: fire", "wait: 2m"),
	"bursts that queue":    lasting("repeat_mode: burst", "warn: fire", "wait: 3m", "warn: flood", "wait: 8m"),
	"moves and a restart":  lasting("", "warn: fire", "warn: quake", "wait: 3m", "move: {ue: ue, to: b}", "wait: 4m", "restart: ue", "wait: 4m"),
	"a time of heavy loss": lasting("", "warn: flood", "warn: fire", "wait: 2m", "fault: {node: ue, kind: loss, rate: 0.5}", "wait: 3m", "heal: ue", "wait: 4m"),
}

// spoil makes one random change to an event of the UE.
func spoil(log entries, random *rand.Rand) entries {
	log = slices.Clone(log)
	i := random.IntN(len(log))
	for log[i].Node != "ue" || log[i].Type == node.Camped || log[i].Type == node.Detached {
		i = (i + 1) % len(log)
	}
	e := &log[i]
	switch random.IntN(5) {
	case 0:
		return slices.Delete(log, i, i+1)
	case 1:
		return slices.Insert(log, i, *e)
	case 2:
		e.Serial++
	case 3:
		e.Segment = (e.Segment + 1) % 3
		e.ETWS = !e.ETWS
	default:
		if e.Type == node.Duplicate {
			e.Type = node.Alert
		}
		e.Scheduled = nil
	}
	return log
}

func TestForgettingChangesNoVerdict(t *testing.T) {
	for name, text := range longRuns {
		t.Run(name, func(t *testing.T) {
			log := play(t, text)
			random := rand.New(rand.NewPCG(1, 2))
			failed := 0
			for trial := range 24 {
				edited := log
				if trial > 0 {
					edited = spoil(log, random)
				}
				whole := paperlog.Checker(edited, check.Options{})
				forgetful := paperlog.Checker(edited, check.Options{ForgetAfter: 10 + trial})
				if trial == 0 && forgetful.Kept() > whole.Kept()*3/4 {
					t.Errorf("it keeps %d of %d events", forgetful.Kept(), whole.Kept())
				}
				want := whole.Finish()
				if diff := cmp.Diff(want, forgetful.Finish()); diff != "" {
					t.Fatalf("trial %d: %s", trial, diff)
				}
				if !want[0].Passed() {
					failed++
				}
			}
			if failed < 6 {
				t.Errorf("only %d changes broke a rule", failed)
			}
		})
	}
}

func TestWhatIsKeptDoesNotGrowWithTheLog(t *testing.T) {
	const forgetAfter = 1000
	log := play(t, lasting("", "warn: fire", "wait: 1h"))
	if kept := paperlog.Checker(log, check.Options{ForgetAfter: forgetAfter}).Kept(); kept > 2*forgetAfter {
		t.Errorf("it keeps %d of %d events", kept, len(log))
	}
}
