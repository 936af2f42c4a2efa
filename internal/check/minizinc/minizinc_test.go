package minizinc_test

import (
	"errors"
	"flag"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/minizinc"
	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

var logs = flag.Int("logs", 0, "how many seeded logs both engines judge (default 9, or 240 in a long run)")

// seeded returns a checker for log i. A third of the logs are correct, and the
// others have one fault or two. Some have jitter, SI messages all over their windows, or an early end.
func seeded(t *testing.T, i int) (c *check.Checker, correct bool) {
	t.Helper()
	seed, kinds := uint64(i), mutate.Kinds()
	spec := paperlog.Random(seed)
	log, o, correct := spec.Log(), check.Options{Given: spec.Given()}, true
	if i%4 == 3 {
		log, o.Given.SIWindow = paperlog.Scatter(log, 10, seed), new(lte.Duration(10))
	}
	for fault := range i % 3 {
		m, err := mutate.Apply(log, kinds[(i/3+4*fault+i%3)%len(kinds)], "", seed)
		if err == nil {
			log, correct = m.Entries, false
		} else if !errors.Is(err, mutate.ErrNoPlace) {
			t.Fatal(err)
		}
	}
	if i%7 == 5 {
		o.Tolerance = 2
		log = paperlog.Jitter(log, o.Tolerance, seed)
	}
	if i%7 == 6 && correct { // a gap may stand for several numbers of periods
		o.Tolerance = min(spec.SIB11Period/2, spec.PagingCycle/4-1)
		log = paperlog.Jitter(log, o.Tolerance, seed)
	}
	if i%11 == 10 {
		log = log[:len(log)*2/3+1]
		log[len(log)-1].Type = node.RunEnd
	}
	if i%5 == 3 { // with nothing to say so
		log, o.Partial = log[:len(log)*3/4+1], true
	}
	return paperlog.Checker(log, o), correct
}

// The engines must agree on the delay and on every single violation, not just on the verdict.
func TestTheEnginesAgree(t *testing.T) {
	testenv.Tool(t, "minizinc")
	n := *logs
	if n == 0 {
		n = 9
		if testenv.IsLong() {
			n = 240
		}
	}
	failed := 0
	for i := range n {
		c, correct := seeded(t, i)
		theirs, err := minizinc.Judge(t.Context(), c)
		if err != nil {
			t.Fatalf("log %d: %v", i, err)
		}
		if diff := cmp.Diff(c.Finish(), theirs); diff != "" {
			t.Errorf("log %d (-native +minizinc):\n%s", i, diff)
		}
		if !theirs[0].Passed() {
			failed++
			if correct {
				t.Errorf("log %d is correct, but has %v", i, theirs[0].Violations)
			}
		}
	}
	t.Logf("%d logs pass and %d fail", n-failed, failed)
	if failed < n/3 {
		t.Errorf("only %d of %d logs fail", failed, n)
	}
}

func caseOf(spec paperlog.Spec) *check.Case {
	return paperlog.Checker(spec.Log(), check.Options{Given: spec.Given()}).Cases()[0]
}

func TestWhatGecodeCannotHoldIsRefused(t *testing.T) {
	spec := paperlog.Default()
	spec.Repeat, spec.Broadcasts = 24*lte.Hour, 30
	if _, err := minizinc.Solve(t.Context(), caseOf(spec)); !errors.Is(err, minizinc.ErrTooLong) {
		t.Errorf("got %v", err)
	}
}

func TestWithoutMiniZinc(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := minizinc.Solve(t.Context(), caseOf(paperlog.Default())); !errors.Is(err, minizinc.ErrNotInstalled) {
		t.Errorf("got %v", err)
	}
}

func ExampleData() {
	spec := paperlog.Default()
	spec.PrimaryPagings, spec.Broadcasts, spec.Segments = 2, 1, 2
	fmt.Print(string(minizinc.Data(caseOf(spec))))
	// Output:
	// % The log of ue. Times are milliseconds since t_ms 219; segments count from 0.
	// dPC = 1280;
	// ndPC = 2;
	// rPer = 10000;
	// nBR = 2;
	// nSeg = 2;
	// siPer = 320;
	// sib10Per = 160;
	// nPagLog = 3;
	// nSIB1Log = 3;
	// nSIB10Log = 1;
	// nSIB11Log = 4;
	// PagLog = [0, 1280, 10240];
	// SIB1TimeLog = [6, 1286, 10246];
	// SIB1TypeLog = [1, 2, 0];
	// SIB10TimeLog = [41];
	// SIB11TimeLog = [221, 541, 1501, 1821];
	// SIB11SegmentLog = [1, 0, 1, 0];
}
