package terminal

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/record/summary"
)

// Bounds on the lists of a summary. summary.json has the rest.
const (
	maxSteps      = 40
	maxChecks     = 5
	maxViolations = 5
	maxWarnings   = 12
	maxNotices    = 10
)

type page struct {
	strings.Builder
	Style
}

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// detail writes text of several lines under a verdict.
func (p *page) detail(text string) {
	for line := range strings.Lines(text) {
		p.line("        %s", safe(strings.TrimRight(line, "\r\n")))
	}
}

func (p *page) rest(n int, noun string) {
	if n > 0 {
		p.line("        %s", p.Dim("… and "+count(n, "more "+noun)+" in "+rundir.SummaryFile))
	}
}

// PrintTitle writes the heading that stands above a run's timeline.
func PrintTitle(w io.Writer, name, description string) error {
	p := page{Style: StyleOf(w)}
	p.line("%s", p.Bold(safe(name)))
	if description != "" {
		for _, line := range wrap(safe(strings.Join(strings.Fields(description), " ")), lineWidth) {
			p.line("%s", p.Dim(line))
		}
	}
	_, err := io.WriteString(w, p.String()+"\n")
	return err
}

// PrintSummary writes the verdicts, who got each warning how fast, and which
// files are in dir. Each part begins with a blank line.
func PrintSummary(w io.Writer, s *summary.Summary, dir string) error {
	p := page{Style: StyleOf(w)}
	if len(s.Steps)+len(s.Checks) > 0 {
		p.line("")
		p.steps(s)
		p.checks(s.Checks)
	}
	p.warnings(s.Warnings)
	if len(s.Notices) > 0 {
		p.line("")
	}
	for _, notice := range s.Notices[:min(len(s.Notices), maxNotices)] {
		p.line("  %s  %s", p.paint(warn, "note"), safe(notice))
	}
	p.rest(len(s.Notices)-maxNotices, "notice")
	p.line("")
	p.verdict(s)
	p.files(dir)
	_, err := io.WriteString(w, p.String())
	return err
}

func (p *page) steps(s *summary.Summary) {
	passed, failed, hidden := 0, 0, 0
	for _, step := range s.Steps {
		shown := &passed // failures have an allowance of their own
		if step.Verdict == summary.Fail {
			shown = &failed
		}
		*shown++
		if *shown > maxSteps {
			hidden++
			continue
		}
		switch step.Verdict {
		case summary.Fail:
			p.line("  %s  %s %s", p.Bad("FAIL"), safe(step.Text), p.Dim(fmt.Sprintf("(%s:%d)", safe(s.File), step.Line)))
			p.detail(step.Detail)
		case summary.Skipped:
			p.line("  %s", p.Dim("skip  "+safe(step.Text)))
		default:
			p.line("  %s  %s", p.Good("pass"), safe(step.Text))
		}
	}
	p.rest(hidden, "step")
}

func (p *page) checks(checks []summary.Check) {
	var clean []string
	shown := 0
	for _, c := range checks {
		if c.Passed && len(c.Violations) == 0 {
			clean = append(clean, string(c.UE))
			continue
		}
		shown++
		if shown > maxChecks {
			continue
		}
		mark, what := p.Bad("FAIL"), "log check"+prefixed(" of ", safe(c.UE))
		if c.Passed {
			mark, what = p.Good("pass"), what+", with the violations that were expected"
		}
		p.line("  %s  %s", mark, what)
		p.detail(c.Detail)
		for _, v := range c.Violations[:min(len(c.Violations), maxViolations)] {
			p.line("        %s at %s: %s", safe(v.Rule), seconds(v.At), safe(v.Text))
		}
		p.rest(len(c.Violations)-maxViolations, "violation")
	}
	p.rest(shown-maxChecks, "log check")
	if len(clean) > 0 {
		p.line("  %s  log check of %s", p.Good("pass"), some(clean, len(clean)))
	}
}

func (p *page) warnings(warnings map[string]*summary.Warning) {
	names := slices.SortedFunc(maps.Keys(warnings), func(a, b string) int {
		return cmp.Or(cmp.Compare(warnings[a].Submitted, warnings[b].Submitted), cmp.Compare(a, b))
	})
	if len(names) > 0 {
		p.line("")
	}
	for _, name := range names[:min(len(names), maxWarnings)] {
		w := warnings[name]
		p.line("  %s: %s", p.Bold(safe(name)), p.reach(w))
		if w.ExternalENBs > 0 {
			p.line("        what %s broadcast cannot be seen from here", count(w.ExternalENBs, "external eNB"))
		}
		if w.CellsFailed > 0 {
			p.line("        %s%s", p.paint(warn, count(w.CellsFailed, "cell")+" failed"), prefixed(": ", some(w.FailedCells, w.CellsFailed)))
		}
	}
	p.rest(len(names)-maxWarnings, "warning")
}

func (p *page) reach(w *summary.Warning) string {
	if !w.Delivered && w.ExternalENBs > 0 {
		return "delivery unknown; no cell of this run broadcast it"
	}
	if !w.Delivered && w.UEsAlerted == 0 {
		return p.Bad("NOT DELIVERED.") + " No cell broadcast it; an MME's acceptance only means that it took the request."
	}
	cells := count(w.Cells, "cell")
	if w.CellsInArea > w.Cells {
		cells = number(w.Cells) + " of " + count(w.CellsInArea, "cell")
	}
	if w.UEsInArea == 0 && w.UEsAlerted == 0 {
		return "broadcast in " + cells + "; no UE is in its area"
	}
	if w.UEsAlerted == 0 && w.Type == cbs.Test.String() {
		return "broadcast in " + cells + "; a UE does not show a test"
	}
	share := good
	if w.UEsAlerted < w.UEsInArea {
		share = warn
	}
	s := p.paint(share, number(w.UEsAlerted)+" of "+count(w.UEsInArea, "UE")+" alerted") + " in " + cells
	switch l := w.Latency; {
	case w.UEsAlerted == 1:
		s += ", after " + seconds(l.Max)
	case w.UEsAlerted > 1 && l.P50 == l.Max:
		s += ", all within " + seconds(l.Max)
	case w.UEsAlerted > 1:
		s += fmt.Sprintf("; half within %s, 95%% within %s, all within %s", seconds(l.P50), seconds(l.P95), seconds(l.Max))
	}
	return s
}

func (p *page) verdict(s *summary.Summary) {
	passed, badChecks := 0, 0
	for _, step := range s.Steps {
		if step.Verdict == summary.Pass {
			passed++
		}
	}
	for _, c := range s.Checks {
		if !c.Passed {
			badChecks++
		}
	}
	word, clock := p.Bad("FAILED"), "virtual"
	if s.Passed {
		word = p.Good("PASSED")
	}
	if s.Live {
		clock = "real"
	}
	tally := number(passed) + " of " + count(len(s.Steps), "step") + " passed"
	if badChecks > 0 {
		tally += ", " + count(badChecks, "log check") + " failed"
	}
	p.line("%s  %s, in %s of %s time", p.Bold(word), tally, seconds(s.Duration-s.Start), clock)
	if s.Error != "" {
		p.detail("The run ended early: " + s.Error)
	}
}

// files names only what is there, since a full disk may have left some out.
func (p *page) files(dir string) {
	if dir == "" {
		return
	}
	var found []string
	for _, name := range []string{rundir.ReportFile, rundir.EventsFile, rundir.SummaryFile, rundir.CaptureFile, rundir.UEFolder + "/"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			found = append(found, name)
		}
	}
	if len(found) > 0 {
		p.line("Files   %s%s", safe(filepath.Join(dir, found[0])), p.Dim(prefixed(", and beside it ", strings.Join(found[1:], ", "))))
	}
}
