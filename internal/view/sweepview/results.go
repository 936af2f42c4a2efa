// Package sweepview holds the results of a sweep, and shows them as CSV, as a page of plots and on a terminal.
package sweepview

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/summary"
)

// The files of a sweep.
const (
	CSVFile    = "sweep.csv"
	PageFile   = "sweep.html"
	RunsFolder = "runs"
)

// Axis is a path of a scenario, with the values that it is given in turn.
type Axis struct {
	Path   string
	Values []string
}

// Results is what a sweep has found.
type Results struct {
	File, Name, Description string
	Axes                    []Axis
	Fixed                   []string // the overrides of every run
	Seeds                   int      // for each combination
	Notices                 []string
	Runs                    []Run // those that were finished, by number
}

// Combinations returns how many there are. They are numbered from 0, and the last axis changes fastest.
func (r *Results) Combinations() int {
	n := 1
	for _, axis := range r.Axes {
		n *= len(axis.Values)
	}
	return n
}

// Planned returns the number of runs of the whole sweep.
func (r *Results) Planned() int { return r.Combinations() * r.Seeds }

// Choices returns the place of a combination's value on each axis.
func (r *Results) Choices(combination int) []int {
	places := make([]int, len(r.Axes))
	for i, axis := range slices.Backward(r.Axes) {
		places[i] = combination % len(axis.Values)
		combination /= len(axis.Values)
	}
	return places
}

// Values returns a combination's value on each axis.
func (r *Results) Values(combination int) []string {
	values := make([]string, len(r.Axes))
	for i, place := range r.Choices(combination) {
		values[i] = r.Axes[i].Values[place]
	}
	return values
}

// Run is what is kept of one run.
type Run struct {
	Number      int // from 1
	Combination int
	Seed        uint64
	Passed      bool
	Error       string    // why it ended early
	Outcomes    []Outcome // in the order of their submission
}

// Outcome is how far one warning got in one run.
type Outcome struct {
	Warning                         string
	UEsInArea, UEsAlerted           int
	CellsInArea, Cells, CellsFailed int
	Reach                           summary.Reach
	Overshoot                       *summary.Overshoot
	WhyNot                          string // such as "paging_missed=3 segments_lost=1"
}

// NewRun keeps the figures of a summary, and none of its lists.
func NewRun(number, combination int, s *summary.Summary) Run {
	run := Run{Number: number, Combination: combination, Seed: s.Seed, Passed: s.Passed, Error: s.Error}
	names := slices.SortedFunc(maps.Keys(s.Warnings), func(a, b string) int {
		return cmp.Or(cmp.Compare(s.Warnings[a].Submitted, s.Warnings[b].Submitted), cmp.Compare(a, b))
	})
	for _, name := range names {
		w := s.Warnings[name]
		run.Outcomes = append(run.Outcomes, Outcome{
			Warning: name, UEsInArea: w.UEsInArea, UEsAlerted: w.UEsAlerted,
			CellsInArea: w.CellsInArea, Cells: w.Cells, CellsFailed: w.CellsFailed,
			Reach: w.Reach, Overshoot: w.Overshoot, WhyNot: causes(w.WhyNot),
		})
	}
	return run
}

// causes counts the silent UEs of the area by cause.
func causes(whyNot []summary.Silence) string {
	var order []summary.Cause
	ues := map[summary.Cause]int{}
	for _, s := range whyNot {
		if s.NotCounted || s.UEs == 0 {
			continue
		}
		if ues[s.Cause] == 0 {
			order = append(order, s.Cause)
		}
		ues[s.Cause] += s.UEs
	}
	words := make([]string, len(order))
	for i, cause := range order {
		words[i] = string(cause) + "=" + strconv.Itoa(ues[cause])
	}
	return strings.Join(words, " ")
}

// A series is the outcomes of one warning, by combination and then by seed.
// A run that never sent the warning has an empty outcome, which reached nobody.
type series struct {
	warning  string
	outcomes [][]*Outcome
	fenced   bool // some outcome has an overshoot
}

// series returns those of the first warnings, and the number of all.
func (r *Results) series(most int) (all []series, warnings int) {
	seen := map[string]bool{}
	for i := range r.Runs {
		for j := range r.Runs[i].Outcomes {
			name := r.Runs[i].Outcomes[j].Warning
			if !seen[name] && len(all) < most {
				all = append(all, r.seriesOf(name))
			}
			seen[name] = true
		}
	}
	return all, len(seen)
}

func (r *Results) seriesOf(warning string) series {
	s := series{warning: warning, outcomes: make([][]*Outcome, r.Combinations())}
	for i := range r.Runs {
		run := &r.Runs[i]
		outcome := &Outcome{}
		if j := slices.IndexFunc(run.Outcomes, func(o Outcome) bool { return o.Warning == warning }); j >= 0 {
			outcome = &run.Outcomes[j]
		}
		s.outcomes[run.Combination] = append(s.outcomes[run.Combination], outcome)
		s.fenced = s.fenced || outcome.Overshoot != nil
	}
	return s
}
