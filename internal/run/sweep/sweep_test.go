package sweep

import (
	"bytes"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/view/sweepview"
)

// planning describes a sweep of the built-in scenario, which has 200 UEs and three rounds of paging.
func planning(t testing.TB, seeds int, set []string, vary ...string) Options {
	t.Helper()
	sources, err := scenario.Find([]string{"planning"})
	if err != nil {
		t.Fatal(err)
	}
	o := Options{Source: sources[0], Seeds: seeds, Jobs: runtime.GOMAXPROCS(0)}
	o.Source.Overrides, err = scenario.ParseOverrides("--set", set)
	if err != nil {
		t.Fatal(err)
	}
	o.Axes, err = ParseAxes(vary, o.Source.Overrides)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func run(t testing.TB, o Options) *sweepview.Results {
	t.Helper()
	s, err := New(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	results, err := s.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestValuesAreCutAtCommasOutsideBracketsAndQuotes(t *testing.T) {
	for list, want := range map[string][]string{
		"1, 2 ,3":                      {"1", "2", "3"},
		`"Go, now",'It''s, late',Run`:  {`"Go, now"`, `'It''s, late'`, "Run"},
		`"a \", b",c`:                  {`"a \", b"`, "c"},
		"Don't,Won't":                  {"Don't", "Won't"},
		`[1, 2],{a: [3, 4], b: "],"},`: {"[1, 2]", `{a: [3, 4], b: "],"}`, ""},
		"a [b,c":                       {"a [b", "c"},
	} {
		if got := split(list); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", list, got, want)
		}
	}
}

// Without loss, 95% are paged within 0.95 T of the start at 80 ms, and then wait up to a period for SIB12.
func TestTheTimeTo95PercentFollowsThePagingCycle(t *testing.T) {
	results := run(t, planning(t, 1, []string{"network.radio.sib12_period=80ms"}, "network.radio.paging_cycle=320ms,640ms,1280ms,2560ms"))
	for i, cycle := range []float64{320, 640, 1280, 2560} {
		got, paged := float64(*results.Runs[i].Outcomes[0].Reach.P95), 80+0.95*cycle
		if got < paged-0.02*cycle || got > paged+0.02*cycle+100 {
			t.Errorf("a cycle of %v ms gives %v ms, want just over %v", cycle, got, paged)
		}
	}
}

// The UEs that miss all three rounds are binomial. Losses that seeds or UEs had in common would change their variance.
func TestSeedsAreIndependentTrials(t *testing.T) {
	const seeds, ues = 60, 200
	results := run(t, planning(t, seeds, nil, "network.radio.loss=0.6"))
	p := 0.6 * 0.6 * 0.6
	var sum, squares float64
	for i, r := range results.Runs {
		if r.Seed != uint64(i+1) {
			t.Fatalf("run %d has the seed %d", i, r.Seed)
		}
		z := (float64(ues-r.Outcomes[0].UEsAlerted) - ues*p) / math.Sqrt(ues*p*(1-p))
		sum += z
		squares += z * z
	}
	if math.Abs(sum) > 4*math.Sqrt(seeds) || squares < 29 || squares > 104 { // chi-squared, at 0.03% on each side
		t.Errorf("the standard scores add up to %.1f, and their squares to %.1f", sum, squares)
	}
}

func TestTheResultsDoNotDependOnTheNumberOfJobs(t *testing.T) {
	var files [][]byte
	for _, jobs := range []int{1, 5} {
		o := planning(t, 2, nil, "network.radio.loss=0,30%", "network.radio.secondary_paging_cycles=1,always")
		o.Jobs = jobs
		files = append(files, run(t, o).CSV())
	}
	if !bytes.Equal(files[0], files[1]) || bytes.Count(files[0], []byte("\n")) != 1+8 {
		t.Errorf("one job gives\n%s\nand five give\n%s", files[0], files[1])
	}
}

func TestAnInterruptedSweepKeepsItsRunsAndHasTriedEachCombination(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	o := planning(t, 10, nil, "network.radio.loss=0,0.1,0.2")
	o.Jobs = 1
	o.Progress = func(done, _ int64) {
		if done == 4 {
			interrupt()
		}
	}
	s, err := New(ctx, o)
	if err != nil {
		t.Fatal(err)
	}
	results, err := s.Run(ctx)
	var got []string
	for _, r := range results.Runs {
		got = append(got, results.Values(r.Combination)[0]+"/"+strconv.FormatUint(r.Seed, 10))
	}
	if want := []string{"0/1", "0/2", "0.1/1", "0.2/1"}; !errors.Is(err, context.Canceled) || !slices.Equal(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
	if page, err := results.Page(); err != nil || !bytes.Contains(page, []byte("Incomplete: 4 of 30 runs")) {
		t.Errorf("the page does not say that it is incomplete; error: %v", err)
	}
}

// Each iteration is 300 runs of 200 UEs.
func BenchmarkSweep(b *testing.B) {
	for _, log := range []string{"none", "alerts", "all"} {
		b.Run("log="+log, func(b *testing.B) {
			o := planning(b, 10, []string{"network.fleets.town.log=" + log},
				"network.radio.loss=0,5%,10%,20%,30%", "network.radio.paging_cycle=640ms,1280ms,2560ms", "network.radio.segment_size=200,20")
			for b.Loop() {
				if err := run(b, o).Write(b.TempDir()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
