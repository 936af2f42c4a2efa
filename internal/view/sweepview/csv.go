package sweepview

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/record/export"
	"github.com/pwslab/pwslab/lte"
)

var outcomeColumns = []string{
	"warning", "ues_in_area", "ues_alerted", "reach_p50_ms", "reach_p95_ms", "reach_p99_ms", "reach_p100_ms",
	"cells_in_area", "cells", "cells_failed", "why_not", "ues_inside", "missed_inside", "alerted_outside", "ues_unplaced",
}

// CSV returns a row for each run and warning. A run that sent no warning has one row too.
func (r *Results) CSV() []byte {
	var b bytes.Buffer
	out := csv.NewWriter(&b)
	var paths []string
	for _, axis := range r.Axes {
		paths = append(paths, export.AsText(axis.Path))
	}
	_ = out.Write(slices.Concat(paths, []string{"seed"}, outcomeColumns, []string{"passed", "error", "run"})) // a buffer takes everything
	for i := range r.Runs {
		run := &r.Runs[i]
		var before []string
		for _, value := range r.Values(run.Combination) {
			before = append(before, valueField(value))
		}
		before = append(before, strconv.FormatUint(run.Seed, 10))
		after := []string{strconv.FormatBool(run.Passed), export.AsText(run.Error), strconv.Itoa(run.Number)}
		if len(run.Outcomes) == 0 {
			_ = out.Write(slices.Concat(before, make([]string, len(outcomeColumns)), after))
		}
		for j := range run.Outcomes {
			_ = out.Write(slices.Concat(before, run.Outcomes[j].fields(), after))
		}
	}
	out.Flush()
	if utf8.RuneCount(b.Bytes()) < b.Len() { // Excel takes a file without the mark for the local code page
		return append([]byte("\uFEFF"), b.Bytes()...)
	}
	return b.Bytes()
}

// plainNumber matches what a spreadsheet reads as the number that it is.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,10})(\.\d+)?$`)

func valueField(value string) string {
	if plainNumber.MatchString(value) {
		return value
	}
	return export.AsText(value)
}

// fields returns the values of outcomeColumns.
func (o *Outcome) fields() []string {
	reach := func(d *lte.Duration) string {
		if d == nil {
			return ""
		}
		return strconv.FormatInt(int64(*d), 10)
	}
	fields := []string{
		export.AsText(o.Warning), strconv.Itoa(o.UEsInArea), strconv.Itoa(o.UEsAlerted),
		reach(o.Reach.P50), reach(o.Reach.P95), reach(o.Reach.P99), reach(o.Reach.P100),
		strconv.Itoa(o.CellsInArea), strconv.Itoa(o.Cells), strconv.Itoa(o.CellsFailed), o.WhyNot,
	}
	s := o.Overshoot
	if s == nil {
		return append(fields, "", "", "", "")
	}
	return append(fields, strconv.Itoa(s.Inside), strconv.Itoa(s.MissedInside), strconv.Itoa(s.AlertedOutside), strconv.Itoa(s.Unplaced))
}
