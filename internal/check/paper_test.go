package check_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

type entries = []logfile.Entry

func judge(spec paperlog.Spec, log entries, tolerance lte.Duration) check.Result {
	return paperlog.Checker(log, check.Options{Given: spec.Given(), Tolerance: tolerance}).Finish()[0]
}

func TestCorrectLogsPassAndTellTheirDelay(t *testing.T) {
	startsWithSIB := 0
	for seed := range uint64(3000) {
		spec := paperlog.Random(seed)
		log := spec.Log()
		r := judge(spec, log, 0)
		if !r.Passed() {
			t.Fatalf("seed %d, %+v: %v %v", seed, spec, r.Err, r.Violations)
		}
		if want := spec.Start.Add(spec.Delay); r.Delay.FirstPaging != want {
			t.Errorf("seed %d: first paging at %d, want %d", seed, r.Delay.FirstPaging, want)
		}
		// Primary pagings can hide the secondary ones that tell the delay.
		if spec.PrimaryPagings == 0 && (spec.Delay < r.Delay.Min || spec.Delay > r.Delay.Max) {
			t.Errorf("seed %d: delay %+v, want %d in it", seed, *r.Delay, spec.Delay)
		}
		if log[0].Type != node.Paging {
			startsWithSIB++
		}
	}
	if startsWithSIB < 100 {
		t.Errorf("only %d logs start with a SIB", startsWithSIB)
	}
}

func TestToleranceCoversJitterAndNoMore(t *testing.T) {
	for seed := range uint64(1000) {
		spec := paperlog.Random(seed)
		log := paperlog.Jitter(spec.Log(), 3, seed)
		if r := judge(spec, log, 3); !r.Passed() {
			t.Fatalf("seed %d, %+v: %v %v", seed, spec, r.Err, r.Violations)
		}
		if r := judge(spec, log, 0); r.Passed() && len(log) > 12 {
			t.Errorf("seed %d: jitter passes without a tolerance", seed)
		}
		log[nth(log, node.Paging, 1)].At += 20
		if r := judge(spec, log, 3); !slices.Contains(r.Broken(), check.StrayPaging) {
			t.Errorf("seed %d: a paging 20 ms late breaks %v", seed, r.Broken())
		}
	}
}

// A gap of 480 ms may then be one period of 320 ms or two.
func TestAWideToleranceLeavesTheNumberOfPeriodsOpen(t *testing.T) {
	spec := paperlog.Default()
	log := changed(node.SIB11, -1, later(80))(changed(node.SIB11, -2, later(-80))(spec.Log()))
	expect(t, judge(spec, log, 80))
	expect(t, judge(spec, copied(node.SIB11, -1, later(320))(log), 80), "sib11_rhythm")
}

// A UE that reads every SIB1 has one just before each last paging, at 4059 and 30939 ms.
func TestJitterMaySwapASIB1AndTheLastPaging(t *testing.T) {
	spec := paperlog.Default()
	for n, sibs := range map[int][]lte.SIB{3: {10, 11}, -1: {11}} {
		early := copied(node.SIB1, n, func(e *logfile.Entry) { e.At, e.Scheduled = e.At-4, sibs })
		expect(t, judge(spec, early(spec.Log()), 5))
		expect(t, judge(spec, early(spec.Log()), 0), "sib1")
		expect(t, judge(spec, changed(node.SIB1, n, listing(sibs...))(spec.Log()), 5), "sib1")
	}
}

// nth returns the index of event n of a type, counting from 0, or from the end if n is negative.
func nth(log entries, typ node.Type, n int) int {
	var found []int
	for i := range log {
		if log[i].Type == typ {
			found = append(found, i)
		}
	}
	return found[(n+len(found))%len(found)]
}

func without(typ node.Type, n int) func(entries) entries {
	return func(log entries) entries { return slices.Delete(log, nth(log, typ, n), nth(log, typ, n)+1) }
}

func changed(typ node.Type, n int, change func(*logfile.Entry)) func(entries) entries {
	return func(log entries) entries {
		change(&log[nth(log, typ, n)])
		return log
	}
}

// copied adds a changed copy of an event at the end of the log.
func copied(typ node.Type, n int, change func(*logfile.Entry)) func(entries) entries {
	return func(log entries) entries {
		e := log[nth(log, typ, n)]
		change(&e)
		return append(log, e)
	}
}

func later(by lte.Duration) func(*logfile.Entry) {
	return func(e *logfile.Entry) { e.At = e.At.Add(by) }
}

func listing(sibs ...lte.SIB) func(*logfile.Entry) {
	return func(e *logfile.Entry) { e.Scheduled = sibs }
}

// The default log has pagings at 219, 1499, 2779, 4059, 10459, 20699 and 30939 ms.
func TestEachPublishedRule(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(entries) entries
		want []string
	}{
		"9 primary paging": {without(node.Paging, 1), []string{
			"line 6: 1499 ms: primary_paging [9] PagPNinc: due: primary paging 2 of 4 at 1499 ms; seen: none"}},
		"10 secondary paging": {without(node.Paging, 5), []string{
			"20699 ms: secondary_paging [10] PagSNinc: due: secondary paging 3 of 4 at 20699 ms; seen: none"}},
		"11 stray paging": {copied(node.Paging, 3, later(2560)), []string{
			"6619 ms: stray_paging [11] Paginc: due: no paging until 10459 ms; seen: a paging"}},
		"14 segments": {without(node.SIB11, -2), []string{
			"segments [14] PagSNSegmentinc: due: SIB11 segment 0 between the pagings at 20699 and 30939 ms"}},
		"15 gap": {changed(node.SIB11, -1, later(1)), []string{
			"sib11_rhythm [15] SIB11TimeLoginc: due: a multiple of 320 ms since the SIB11 at 21240 ms; seen: 321 ms"}},
		"15 number": {copied(node.SIB11, -1, later(320)), []string{
			"sib11_rhythm [15] SIB11TimeLoginc: due: SIB11 segment 2, after segment 1 at 21560 ms; seen: segment 1"}},
		"16 end": {copied(node.SIB11, -1, later(9600)), []string{
			"31160 ms: sib11_end [16] SIB11afterpaginc: due: no SIB11 after the last secondary paging, at 30939 ms"}},
		"6 stale": {changed(node.SIB1, 3, listing(10, 11)), []string{
			"sib1 [6]: due: a SIB1 listing [11]; seen: a SIB1 listing [10, 11]"}},
		"6 early": {changed(node.SIB1, 2, listing(11)), []string{
			"sib1 [6]: due: a SIB1 listing [10, 11]; seen: a SIB1 listing [11]"}},
		"SIB10 gap":  {changed(node.SIB10, -1, later(80)), []string{"sib10: due: a multiple of 160 ms"}},
		"SIB10 late": {copied(node.SIB10, -1, later(1280)), []string{"sib10: due: no SIB10 after the last primary paging, at 4059 ms"}},
		"SIB10 absent": {func(log entries) entries {
			return slices.DeleteFunc(log, func(e logfile.Entry) bool { return e.Type == node.SIB10 })
		}, []string{"sib10: due: a SIB10 by the last primary paging"}},
		"a paging without a flag is not ours": {copied(node.Paging, 3, func(e *logfile.Entry) { e.At, e.ETWS = 7000, false }), nil},
	} {
		t.Run(name, func(t *testing.T) {
			spec := paperlog.Default()
			expect(t, judge(spec, c.edit(spec.Log()), 0), c.want...)
		})
	}
}

// Enough periods tell the delay, and so which paging was the first [12, 13].
func TestAFaultInTheFirstPagingIsPutThere(t *testing.T) {
	spec := paperlog.Default()
	spec.Broadcasts = 20
	expect(t, judge(spec, without(node.Paging, 0)(spec.Log()), 0), ": 219 ms: secondary_paging", ": 219 ms: primary_paging")
	expect(t, judge(spec, changed(node.Paging, 0, later(-50))(spec.Log()), 0),
		"line 1: 169 ms: stray_paging", ": 219 ms: secondary_paging", ": 219 ms: primary_paging")
}

// expect wants one violation for each text, in order.
func expect(t *testing.T, r check.Result, want ...string) {
	t.Helper()
	if r.Err != nil || !slices.EqualFunc(r.Violations, want, func(v check.Violation, text string) bool { return strings.Contains(v.String(), text) }) {
		t.Errorf("error %v, violations:\n%v\nwant:\n%s", r.Err, r.Violations, strings.Join(want, "\n"))
	}
}

// Forty periods of 3 s pin the delay to within 40 ms.
func TestSIB10MayLeaveEarlyOnlyAtTheEdge(t *testing.T) {
	spec := paperlog.Default()
	spec.Repeat, spec.Broadcasts = 3*lte.Second, 40
	for delay, want := range map[lte.Duration][]string{1279: nil, 1265: nil, 1239: {"sib1"}, 600: {"sib1"}} {
		spec.Delay = delay
		expect(t, judge(spec, changed(node.SIB1, 2, listing(11))(spec.Log()), 0), want...)
	}
}

func TestAForeignCMASLogIsHeldToTheRulesForSIB11(t *testing.T) {
	spec := paperlog.Default()
	spec.PrimaryPagings = 0
	log := spec.Log()
	for i := range log {
		e := &log[i]
		e.ETWS, e.CMAS = false, e.ETWS
		if e.Type == node.SIB11 {
			e.Type = node.SIB12
		}
		e.Scheduled = slices.Repeat([]lte.SIB{12}, len(e.Scheduled))
	}
	expect(t, judge(spec, log, 0))
	expect(t, judge(spec, without(node.SIB12, 4)(without(node.Paging, -1)(log)), 0), "sib12_segments", "cmas_paging")
}

func TestALogThatCannotBeJudgedIsAnError(t *testing.T) {
	spec := paperlog.Default()
	idle := entries{{Event: node.Event{Node: "ue", Type: node.Paging}}, {Event: node.Event{Node: "ue", Type: node.SIB1}}}
	if r := judge(spec, idle, 0); !errors.Is(r.Err, check.ErrNothing) || r.Passed() {
		t.Errorf("an idle UE gives %v", r.Err)
	}
	r := paperlog.Checker(spec.Log(), check.Options{Given: check.Given{PagingCycle: &spec.PagingCycle}}).Finish()[0]
	if !errors.Is(r.Err, check.ErrParameters) || !strings.Contains(r.Err.Error(), "--primary-paging-cycles, --sib10-period, --repeat, --broadcasts, --sib11-period") {
		t.Errorf("missing flags give %v", r.Err)
	}
}

func TestParseRule(t *testing.T) {
	for text, want := range map[string]check.Rule{"Stray-Paging": check.StrayPaging, "PagSNinc": check.SecondaryPaging, "sib1": check.SIB1, "paging": "", "": ""} {
		if got, err := check.ParseRule(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}
