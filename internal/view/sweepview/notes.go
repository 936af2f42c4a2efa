package sweepview

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/internal/view/wording"
)

// extent says how much was run.
func (r *Results) extent() string {
	runs := wording.Count(r.Planned(), "run")
	if len(r.Runs) < r.Planned() {
		runs = "Incomplete: " + wording.Number(len(r.Runs)) + " of " + runs
	}
	return fmt.Sprintf("%s (%s, each with %s)", runs, wording.Count(r.Combinations(), "combination"), wording.Count(r.Seeds, "seed"))
}

// notes says what a reader must know so as not to misread the figures.
func (r *Results) notes() (notes []string) {
	failed, early := 0, ""
	sent := false
	for i := range r.Runs {
		run := &r.Runs[i]
		if !run.Passed {
			failed++
		}
		if run.Error != "" && early == "" {
			early = fmt.Sprintf("run %d ended early: %s", run.Number, run.Error)
		}
		sent = sent || len(run.Outcomes) > 0
	}
	if failed > 0 {
		notes = append(notes, fmt.Sprintf("a step or a log check failed in %s; they count like the others, and the column passed tells which they are", wording.Count(failed, "run")))
	}
	if early != "" {
		notes = append(notes, early)
	}
	switch {
	case len(r.Runs) == 0:
	case !sent:
		notes = append(notes, "no run sent a warning")
	case r.Seeds == 1:
		notes = append(notes, "one seed shows no spread; where there is loss, give --seeds")
	}
	if sent && len(r.Runs) == r.Planned() {
		notes = append(notes, r.idleAxes()...)
	}
	return append(notes, r.Notices...)
}

// idleAxes names the axes that made no difference, as when each eNB has a value of its own. It needs all runs.
func (r *Results) idleAxes() (notes []string) {
	stride := len(r.Runs) // between runs that differ in this axis alone
	for _, axis := range r.Axes {
		stride /= len(axis.Values)
		matters := slices.ContainsFunc(r.Runs, func(run Run) bool {
			i := run.Number - 1
			first := i - i/stride%len(axis.Values)*stride
			return !reflect.DeepEqual(run.Outcomes, r.Runs[first].Outcomes)
		})
		if !matters && len(axis.Values) > 1 {
			notes = append(notes, axis.Path+" changed no figure")
		}
	}
	return notes
}

// axisNames returns the last key of each path, or the whole path where those are alike.
func (r *Results) axisNames() []string {
	last := func(a Axis) string { return a.Path[strings.LastIndexByte(a.Path, '.')+1:] }
	names := make([]string, len(r.Axes))
	for i, axis := range r.Axes {
		names[i] = last(axis)
		if slices.ContainsFunc(r.Axes, func(other Axis) bool { return other.Path != axis.Path && last(other) == names[i] }) {
			names[i] = axis.Path
		}
		names[i] = wording.Safe(names[i])
	}
	return names
}

// clip shortens a text to the width of so many Latin letters.
func clip(text string, most int) string {
	text = wording.Safe(text)
	if uniseg.StringWidth(text) <= most {
		return text
	}
	kept := 0
	for g := uniseg.NewGraphemes(text); g.Next() && g.Width() < most; most -= g.Width() {
		_, kept = g.Positions()
	}
	return text[:kept] + "…"
}

// labels returns an axis's values in at most so many characters. If some must be cut, each gets its number.
func (a Axis) labels(most int) []string {
	cut := slices.ContainsFunc(a.Values, func(v string) bool { return clip(v, most) != wording.Safe(v) })
	labels := make([]string, len(a.Values))
	for i, value := range a.Values {
		if cut {
			value = fmt.Sprintf("%d: %s", i+1, value)
		}
		labels[i] = clip(value, most)
	}
	return labels
}

// labelsOf returns a function that labels the values of a combination.
func (r *Results) labelsOf(most int) func(combination int) []string {
	all := make([][]string, len(r.Axes))
	for i, axis := range r.Axes {
		all[i] = axis.labels(most)
	}
	return func(combination int) []string {
		labels := make([]string, len(all))
		for i, place := range r.Choices(combination) {
			labels[i] = all[i][place]
		}
		return labels
	}
}
