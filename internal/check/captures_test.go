package check_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// TS 36.331 5.2.3.
func TestSIMessagesMayBeAnywhereInTheirWindowAndRepeated(t *testing.T) {
	tried := map[mutate.Kind]int{}
	for seed := range uint64(200) {
		spec := paperlog.Random(seed)
		o := check.Options{Given: spec.Given()}
		o.Given.SIWindow = new(lte.Duration(20))
		log := paperlog.Scatter(spec.Log(), 20, seed)
		if r := paperlog.Checker(log, o).Finish()[0]; !r.Passed() {
			t.Fatalf("seed %d: %+v", seed, r)
		}
		tryFaults(t, log, o, seed, tried)
	}
	enoughTried(t, tried, 100)
}

func TestAWindowDoesNotHideAWrongPeriod(t *testing.T) {
	spec := paperlog.Default()
	log := changed(node.SIB11, -1, later(30))(changed(node.SIB11, -2, later(15))(spec.Log()))
	o := check.Options{Given: spec.Given()}
	o.Given.SIWindow = new(lte.Duration(20))
	expect(t, paperlog.Checker(log, o).Finish()[0], "si_window: due: every SIB11 in a window of 20 ms, every 320 ms; seen: places that are 30 ms apart")
}

func TestARepeatShowsThatThereIsAWindow(t *testing.T) {
	spec := paperlog.Default()
	expect(t, judge(spec, copied(node.SIB11, -1, later(10))(spec.Log()), 0))
	other := copied(node.SIB11, -1, func(e *logfile.Entry) { e.At, e.Segment = e.At+10, 2 })
	expect(t, judge(spec, other(copied(node.SIB11, -2, later(10))(spec.Log())), 0), "sib11_rhythm", "sib11_rhythm")
}

func TestALogThatEndsEarlyIsNeitherBlamedNorPassed(t *testing.T) {
	for seed := range uint64(300) {
		spec := paperlog.Random(seed)
		log := spec.Log()
		log = log[:1+int(seed)%nth(log, node.Paging, -1)]
		if r := judge(spec, log, 0); r.Err != nil || len(r.Violations) > 0 || r.Passed() && len(log) < nth(spec.Log(), node.Paging, -2) {
			t.Errorf("seed %d: %+v", seed, r)
		}
	}
	spec := paperlog.Default()
	log := spec.Log()
	log = log[:nth(log, node.Paging, 5)]
	want := []string{"the log ends after 11.1 s of the 30.7 s that the request lasts; what was due later is not judged"}
	if r := judge(spec, log, 0); !slices.Equal(r.Unseen, want) {
		t.Errorf("unseen: %q", r.Unseen)
	}
	if r := paperlog.Checker(log, check.Options{Given: spec.Given(), Partial: true}).Finish()[0]; !r.Passed() || !slices.Contains(r.Notes, want[0]) {
		t.Errorf("accepted in part: %+v", r)
	}
	goesOn := paperlog.Checker(log, check.Options{Given: spec.Given()})
	goesOn.Reach(21000)
	expect(t, goesOn.Finish()[0], "secondary paging 3 of 4")
	expect(t, judge(spec, without(node.Paging, 1)(log), 0), "primary_paging")
	spec.PrimaryPagings = 0
	log = spec.Log()
	expect(t, judge(spec, without(node.Paging, 0)(log[:nth(log, node.Paging, 2)]), 0), "secondary paging 1 of 4")
}

// captured plays warnings so many milliseconds apart, and returns only what the UE received.
func captured(t *testing.T, gaps []int, warnings ...string) entries {
	t.Helper()
	var definitions, steps string
	for i, w := range warnings {
		definitions += fmt.Sprintf("  w%d: {%s}\n", i, w)
		steps += fmt.Sprintf("  - wait: %dms\n  - warn: w%d\n", gaps[i], i)
	}
	log := play(t, "network:\n  mmes: [{name: mme}]\n  enbs: [{name: enb, cells: [{name: c}]}]\n  ues: [{name: ue, cell: c}]\n"+
		"warnings:\n"+definitions+"steps:\n"+steps+"  - wait: 130s\n")
	return slices.DeleteFunc(log, func(e logfile.Entry) bool { return !e.Type.IsRadio() })
}

func cmas(id, pages int, repeat string) string {
	return fmt.Sprintf("message_id: %d, text: %s, repeat: %s, broadcasts: 3", id, strings.Repeat("x", 90*pages), repeat)
}

func etws(id int) string {
	return fmt.Sprintf("message_id: %d, type: earthquake, text: %s, repeat: 20s, broadcasts: 3", id, strings.Repeat("x", 200))
}

func threeTimesEvery20s() check.Options {
	return check.Options{Given: check.Given{PagingCycle: new(lte.Duration(1280)), PrimaryPagings: new(4), Repeat: new(20 * lte.Second), Broadcasts: new(3)}}
}

func TestSeveralWarningsAreJudgedApart(t *testing.T) {
	tried, failed := map[mutate.Kind]int{}, map[mutate.Kind]int{}
	seeds, passed := 60, 0
	if testenv.IsLong() {
		seeds = 400
	}
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 4))
		var gaps []int
		var warnings []string
		for i := range 2 + r.IntN(2) {
			gaps = append(gaps, 1+r.IntN([]int{1, 3000, 30000, 90000}[r.IntN(4)]))
			if r.IntN(4) == 0 {
				warnings = append(warnings, etws(4352+i))
			} else {
				warnings = append(warnings, cmas(4371+i, 1+r.IntN(4), "20s"))
			}
		}
		log := captured(t, gaps, warnings...)
		if result := paperlog.Checker(log, threeTimesEvery20s()).Finish()[0]; !result.Passed() {
			t.Errorf("seed %d, gaps %v: %+v", seed, gaps, result)
			continue
		}
		if result := paperlog.Checker(log[:len(log)*(1+r.IntN(8))/10], threeTimesEvery20s()).Finish()[0]; len(result.Violations) > 0 {
			t.Errorf("seed %d, cut short: %+v", seed, result)
		}
		for _, kind := range mutate.Kinds() {
			m, err := mutate.Apply(log, kind, "", seed)
			if errors.Is(err, mutate.ErrNoPlace) {
				continue
			}
			tried[kind]++
			result := paperlog.Checker(m.Entries, threeTimesEvery20s()).Finish()[0]
			if result.Passed() {
				passed++
				t.Logf("seed %d, gaps %v: %s passes: %.200v %v", seed, gaps, kind, fmt.Sprint(m.Changes), result.Notes)
			}
			if len(result.Violations) > 0 {
				failed[kind]++
			}
		}
	}
	enoughTried(t, tried, seeds*3/4)
	enoughTried(t, failed, seeds/2)
	// Pagings name no warning, so a few changed logs are correct ones for other starting times: about 1 in 100.
	if passed > seeds/8 {
		t.Errorf("%d logs with a fault pass", passed)
	}
}

func TestAWarningWithAnotherRequestIsNotBlamed(t *testing.T) {
	log := captured(t, []int{1, 5000}, cmas(4371, 2, "20s"), cmas(4372, 3, "30s"))
	o := threeTimesEvery20s()
	r := paperlog.Checker(log, o).Finish()[0]
	if len(r.Violations) > 0 || len(r.Unseen) != 1 || !strings.Contains(r.Unseen[0], "would fit --repeat 30s --broadcasts 3; judge it alone with --warning 4372/") {
		t.Errorf("%+v", r)
	}
	o.Warning = &check.Selection{MessageID: 4372}
	if r := paperlog.Checker(log, o).Finish()[0]; !slices.Contains(r.Broken(), check.CMASPaging) {
		t.Errorf("alone, with the wrong period: %+v", r)
	}
	o.Given.Repeat = new(30 * lte.Second)
	if r := paperlog.Checker(log, o).Finish()[0]; !r.Passed() {
		t.Errorf("alone: %+v", r)
	}
}
