package report

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/summary"
)

// totals are counted before the summary's lists are cut.
type totals struct {
	Steps        int    `json:"steps"`
	StepsPassed  int    `json:"steps_passed"`
	Checks       int    `json:"checks"`
	ChecksPassed int    `json:"checks_passed"`
	MMEs         int    `json:"mmes"`
	Seed         uint64 `json:"seed,string"` // JavaScript's numbers have 53 bits
}

// trimSummary cuts the summary's lists to size, keeping failures first.
func (d *data) trimSummary(l limits) {
	s := d.Summary
	d.Totals = totals{Steps: len(s.Steps), Checks: len(s.Checks), MMEs: len(s.Network.MMEs), Seed: s.Seed}
	s.Network.CBCs, s.Network.MMEs, s.Network.Fleets = nil, nil, nil
	s.Name, s.Description, s.Error = l.clip(s.Name), l.clip(s.Description), l.clip(s.Error)
	s.Notices = first(d, s.Notices, l.items, "notices")
	for i := range s.Notices {
		s.Notices[i] = l.clip(s.Notices[i])
	}
	d.trimSteps(l)
	d.trimChecks(l)
	d.trimWarnings(l)
}

// first returns the first n of a list, and notes if there are more.
func first[T any](d *data, list []T, n int, what string) []T {
	if len(list) > n {
		d.omit("%d of %d %s are shown; summary.json has all.", n, len(list), what)
	}
	return append([]T{}, list[:min(n, len(list))]...)
}

// rank sorts the items for which first is true before the others.
func rank(first bool) int {
	if first {
		return 0
	}
	return 1
}

func (d *data) trimSteps(l limits) {
	steps := d.Summary.Steps
	for i := range steps {
		step := &steps[i]
		step.Text, step.Detail = l.clip(step.Text), l.clip(step.Detail)
		if step.Verdict == summary.Pass {
			d.Totals.StepsPassed++
		}
	}
	slices.SortStableFunc(steps, func(a, b summary.Step) int { return rank(a.Verdict == summary.Fail) - rank(b.Verdict == summary.Fail) })
	d.Summary.Steps = first(d, steps, l.items, "steps")
	slices.SortStableFunc(d.Summary.Steps, func(a, b summary.Step) int { return a.Step - b.Step })
}

func (d *data) trimChecks(l limits) {
	var checks []summary.Check
	cut := 0
	for _, c := range d.Summary.Checks {
		if c.Passed {
			d.Totals.ChecksPassed++
		}
		if !c.Passed || len(c.Violations) > 0 {
			checks = append(checks, c)
		}
	}
	slices.SortStableFunc(checks, func(a, b summary.Check) int { return rank(!a.Passed) - rank(!b.Passed) })
	checks = first(d, checks, l.items, "log checks with findings")
	for i := range checks {
		c := &checks[i]
		keep := min(len(c.Violations), max(3, l.items/len(checks)))
		cut += len(c.Violations) - keep
		c.Detail = l.clip(c.Detail)
		c.Violations = c.Violations[:keep]
	}
	if cut > 0 {
		d.omit("%d later violations are left out; summary.json has all.", cut)
	}
	d.Summary.Checks = checks
}

func (d *data) trimWarnings(l limits) {
	s := d.Summary
	if len(s.Warnings) > l.items {
		d.omit("%d of %d warnings are shown; summary.json has all.", l.items, len(s.Warnings))
	}
	kept := map[string]*summary.Warning{}
	coarse := false
	d.Headings = map[cbs.MessageID]string{}
	for _, name := range wording.Warnings(s.Warnings, l.items) {
		w := s.Warnings[name]
		w.Text = l.clip(w.Text)
		supplyReach(w)
		trimWhyNot(w, l)
		coarse = simplify(&w.Shapes, l.corners) || coarse
		kept[name] = w
		d.Headings[w.MessageID] = w.MessageID.Category()
	}
	s.Warnings = kept

	n := &s.Network
	n.Map = n.Map[:min(len(n.Map), l.mapCells)]
	for i := range n.Map {
		unshown := func(name string) bool { return kept[name] == nil }
		n.Map[i].Broadcast = slices.DeleteFunc(n.Map[i].Broadcast, unshown)
		n.Map[i].Failed = slices.DeleteFunc(n.Map[i].Failed, unshown)
	}
	if n.PlacedCells > len(n.Map) {
		d.omit("The map shows a sample of %d of %d cells, with failed ones first.", len(n.Map), n.PlacedCells)
	}
	if coarse && len(n.Map) > 0 {
		d.omit("The map draws a warning's area with fewer corners or shapes than it has.")
	}
}

// trimWhyNot cuts the names, which the page follows with how many more there are.
func trimWhyNot(w *summary.Warning, l limits) {
	for i := range w.WhyNot {
		s := &w.WhyNot[i]
		s.Reason = l.clip(s.Reason)
		s.Names = s.Names[:min(len(s.Names), l.items)]
	}
}

// simplify brings an area down to about limit corners, and reports whether it had more.
func simplify(area *geo.Area, limit int) bool {
	corners := len(area.Circles)
	for _, p := range area.Polygons {
		corners += len(p)
	}
	for _, hole := range slices.Concat(area.Holes...) {
		corners += len(hole)
	}
	if corners <= limit {
		return false
	}
	area.Circles = area.Circles[:min(len(area.Circles), limit)]
	area.Polygons = area.Polygons[:min(len(area.Polygons), limit)]
	area.Holes = area.Holes[:min(len(area.Holes), limit)]
	thin := func(rings []geo.Polygon) {
		for i, p := range rings {
			var fewer geo.Polygon
			for j := 0; j < len(p); j += max(1, min(corners/limit+1, len(p)/4)) {
				fewer = append(fewer, p[j])
			}
			rings[i] = fewer
		}
	}
	thin(area.Polygons)
	for _, holes := range area.Holes {
		thin(holes)
	}
	return true
}
