package sweepview

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

// reached is an outcome in which 95% had the warning after so long, or never for 0.
func reached(ms lte.Duration) Outcome {
	o := Outcome{Warning: "w", UEsInArea: 100000, UEsAlerted: 99999}
	if ms > 0 {
		o.Reach = summary.Reach{P95: &ms}
	}
	return o
}

// resultsOf has one axis, and for each of its values the times of the seeds.
func resultsOf(values []string, times ...[]lte.Duration) *Results {
	r := &Results{Axes: []Axis{{"warnings.w.text", values}}, Seeds: len(times[0])}
	for combination, seeds := range times {
		for seed, ms := range seeds {
			r.Runs = append(r.Runs, Run{Number: len(r.Runs) + 1, Combination: combination, Seed: uint64(seed + 1), Passed: true, Outcomes: []Outcome{reached(ms)}})
		}
	}
	return r
}

func TestASeedThatNeverReachedAShareCountsAsTheWorst(t *testing.T) {
	r := resultsOf([]string{"a", "b", "c", "d"},
		[]lte.Duration{4000, 1000, 3000, 2000}, []lte.Duration{1000, 0, 1000, 1000}, []lte.Duration{1000, 0, 0, 1000}, []lte.Duration{0, 0, 0, 0})
	s := r.seriesOf("w")
	for i, want := range []string{
		"3.000 s (1.000 s to 4.000 s)", "1.000 s (1.000 s to never; never in 1 of 4)", "never (1.000 s to never; never in 2 of 4)", "never",
	} {
		if got := reach95.over(s.outcomes[i]).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := alerted.over(s.outcomes[0]).String(); got != "99.99%" {
		t.Errorf("all but one are shown as %s", got)
	}
	if got := notAlerted.over(s.outcomes[0]).String(); got != "0.01%" {
		t.Errorf("the one is shown as %s", got)
	}
	p := r.plotOf(&s, reach95)
	points := p.Panels[0].Lines[0].Points
	top := p.Ticks[len(p.Ticks)-1].At
	if !p.Never || points[0].High < top || points[1].High >= top || points[1].Nevers != "1" || points[2].Y >= top || points[3].Low >= top {
		t.Errorf("the scale ends at %v, and the points are %+v", top, points)
	}
	if path := p.Panels[0].Lines[0].Path; strings.Count(path, "L") != 1 {
		t.Errorf("the line %s joins medians that were never reached", path)
	}
}

func TestARunThatNeverSentAWarningReachedNobody(t *testing.T) {
	r := resultsOf([]string{"a"}, []lte.Duration{1000, 1000})
	r.Runs[1].Outcomes = nil
	outcomes := r.seriesOf("w").outcomes[0]
	if time, share := reach95.over(outcomes).middle(), alerted.over(outcomes).middle(); time != "never" || share != "0%" {
		t.Errorf("got %s and %s", time, share)
	}
	if rows := bytes.Count(r.CSV(), []byte("\n")); rows != 3 {
		t.Errorf("the CSV file has %d lines", rows)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	values := []string{"=1+1", "<script>x</script>", "a\x1b[2J\tb", "001-01", "-0.5", `"Flut, Überschwemmung"`}
	r := resultsOf(values, slices.Repeat([][]lte.Duration{{0}}, len(values))...)
	r.Name, r.Description, r.Runs[0].Outcomes[0].Warning = values[1], values[1], "@"+values[1]

	file, marked := bytes.CutPrefix(r.CSV(), []byte("\uFEFF"))
	rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil || !marked {
		t.Fatal(err, marked)
	}
	for i, want := range []string{"'=1+1", values[1], `a\x1b[2J\tb`, "'001-01", "-0.5", values[5]} {
		if row := rows[i+1]; row[0] != want || row[slices.Index(rows[0], "reach_p95_ms")] != "" {
			t.Errorf("got %q, want %q first, and no time", row, want)
		}
	}
	if got := rows[1][2]; got != "'@"+values[1] {
		t.Errorf("the warning is %q", got)
	}
	page, err := r.Page()
	if err != nil || bytes.Contains(page, []byte("<script")) || !bytes.Contains(page, []byte("&lt;script&gt;")) {
		t.Errorf("the page holds markup of the user's; error: %v", err)
	}
	var printed bytes.Buffer
	if err := r.Print(&printed, "out"); err != nil || bytes.ContainsRune(printed.Bytes(), 0x1b) {
		t.Errorf("the terminal gets %q; error: %v", &printed, err)
	}
}

func TestEachCombinationHasItsPlaceInAPlot(t *testing.T) {
	r := &Results{Seeds: 1, Axes: []Axis{{"x", []string{"1", "2"}}, {"y", []string{"a", "b", "c"}}, {"z", []string{"p", "q"}}}}
	for i := range r.Planned() {
		r.Runs = append(r.Runs, Run{Number: i + 1, Combination: i, Passed: true, Outcomes: []Outcome{reached(lte.Duration(1 + i/2))}})
	}
	s := r.seriesOf("w")
	panel := r.plotOf(&s, reach95).Panels[1]
	if got, want := panel.Title+"; "+panel.Lines[2].Points[1].Title, "z = q; x = 2, y = c, z = q: 0.006 s, over 1 seed"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := r.idleAxes(); !slices.Equal(got, []string{"z changed no figure"}) {
		t.Errorf("the notes are %q", got)
	}
}
