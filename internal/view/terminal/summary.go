package terminal

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/summary"
)

// Bounds on the lists of a summary. summary.json has the rest.
const (
	maxSteps      = 40
	maxChecks     = 5
	maxViolations = 5
	maxWarnings   = 12
	maxCauses     = 20
	maxNotices    = 10
)

// printer collects lines, so that they are written at once.
type printer struct {
	strings.Builder
	Style
}

func (p *printer) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// detail writes text of several lines under a verdict.
func (p *printer) detail(text string) {
	for line := range strings.Lines(text) {
		p.line("        %s", wording.Safe(strings.TrimRight(line, "\r\n")))
	}
}

// rest says how many items were left out, if any.
func (p *printer) rest(n int, noun string) {
	if n > 0 {
		p.line("        %s", p.Dim("… and "+wording.Count(n, "more "+noun)+" in "+rundir.SummaryFile))
	}
}

// PrintTitle writes the heading that stands above a run's timeline.
func PrintTitle(w io.Writer, name, description string) error {
	p := printer{Style: StyleOf(w)}
	p.line("%s", p.Bold(wording.Safe(name)))
	if description != "" {
		for _, line := range wrap(wording.Safe(strings.Join(strings.Fields(description), " ")), lineWidth) {
			p.line("%s", p.Dim(line))
		}
	}
	_, err := io.WriteString(w, p.String()+"\n")
	return err
}

// PrintSummary writes the verdicts, who got each warning how fast, and which
// files are in dir. Each part begins with a blank line.
func PrintSummary(w io.Writer, s *summary.Summary, dir string) error {
	p := printer{Style: StyleOf(w)}
	if len(s.Steps)+len(s.Checks) > 0 {
		p.line("")
		p.steps(s)
		p.checks(s.Checks)
	}
	if a := s.Network.Attach; a != nil {
		p.line("")
		p.line("  Registered at the end: %s of %s", wording.Number(a.Registered), wording.Count(a.UEs, "UE"))
	}
	p.warnings(s.Warnings)
	if len(s.Notices) > 0 {
		p.line("")
	}
	for _, notice := range s.Notices[:min(len(s.Notices), maxNotices)] {
		p.line("  %s  %s", p.paint(warn, "note"), wording.Safe(notice))
	}
	p.rest(len(s.Notices)-maxNotices, "notice")
	p.line("")
	p.verdict(s)
	p.files(dir)
	_, err := io.WriteString(w, p.String())
	return err
}

func (p *printer) steps(s *summary.Summary) {
	passed, failed, hidden := 0, 0, 0
	for _, step := range s.Steps {
		shown := &passed // failures are counted apart, so that passes cannot push them out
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
			p.line("  %s  %s %s", p.Bad("FAIL"), wording.Safe(step.Text), p.Dim(fmt.Sprintf("(%s:%d)", wording.Safe(s.File), step.Line)))
			p.detail(step.Detail)
		case summary.Skipped:
			p.line("  %s", p.Dim("skip  "+wording.Safe(step.Text)))
		default:
			p.line("  %s  %s", p.Good("pass"), wording.Safe(step.Text))
		}
	}
	p.rest(hidden, "step")
}

func (p *printer) checks(checks []summary.Check) {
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
		mark := p.Bad("FAIL")
		what := "log check" + wording.Prefixed(" of ", wording.Safe(c.UE))
		if c.Passed {
			mark = p.Good("pass")
			what += ", with the violations that were expected"
		}
		p.line("  %s  %s", mark, what)
		p.detail(c.Detail)
		for _, v := range c.Violations[:min(len(c.Violations), maxViolations)] {
			p.line("        %s at %s: %s", wording.Safe(v.Rule), wording.Seconds(v.At), wording.Safe(v.Text))
		}
		p.rest(len(c.Violations)-maxViolations, "violation")
	}
	p.rest(shown-maxChecks, "log check")
	if len(clean) > 0 {
		p.line("  %s  log check of %s", p.Good("pass"), wording.List(clean, len(clean)))
	}
}

func (p *printer) warnings(warnings map[string]*summary.Warning) {
	names := wording.Warnings(warnings, maxWarnings)
	if len(names) > 0 {
		p.line("")
	}
	for _, name := range names {
		w := warnings[name]
		if w.Continues != "" {
			p.line("  %s: continues %s with the same serial number and text, and is counted with it", p.Bold(wording.Safe(name)), wording.Safe(w.Continues))
			continue
		}
		p.line("  %s: %s", p.Bold(wording.Safe(name)), p.reach(w))
		if w.ExternalENBs > 0 {
			p.line("        what %s broadcast cannot be seen from here", wording.Count(w.ExternalENBs, "external eNB"))
		}
		if w.CellsFailed > 0 {
			p.line("        %s%s", p.paint(warn, wording.Count(w.CellsFailed, "cell")+" failed"), wording.Prefixed(": ", wording.List(w.FailedCells, w.CellsFailed)))
		}
		if w.Overshoot != nil {
			phrase := wording.Overshoot(w.Overshoot)
			p.line("        %s", p.paint(sgrOfTone[phrase.Tone], phrase.Text))
		}
		for _, s := range w.WhyNot[:min(len(w.WhyNot), maxCauses)] {
			phrase := wording.Silence(s)
			p.line("        %s", p.paint(sgrOfTone[phrase.Tone], phrase.Text))
		}
		p.rest(len(w.WhyNot)-maxCauses, "cause")
	}
	p.rest(len(warnings)-maxWarnings, "warning")
}

func (p *printer) reach(w *summary.Warning) string {
	if !w.Delivered && w.ExternalENBs > 0 {
		return "delivery unknown; no cell of this run broadcast it"
	}
	if !w.Delivered && w.UEsAlerted == 0 {
		return p.Bad("NOT DELIVERED.") + " No cell broadcast it; an MME's acceptance only means that it took the request."
	}
	cells := wording.Count(w.Cells, "cell")
	if w.CellsInArea > w.Cells {
		cells = wording.Number(w.Cells) + " of " + wording.Count(w.CellsInArea, "cell")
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
	s := p.paint(share, wording.Number(w.UEsAlerted)+" of "+wording.Count(w.UEsInArea, "UE")+" alerted") + " in " + cells
	return s + delays(w)
}

// delays says how long it took to reach half, 95% and all of the UEs in the area.
func delays(w *summary.Warning) string {
	r := w.Reach
	switch {
	case w.UEsAlerted == 0:
		return ""
	case r.P50 == nil:
		return "; half never reached, 95% never reached"
	case r.P95 == nil:
		return fmt.Sprintf("; half within %s, 95%% never reached", wording.Seconds(*r.P50))
	case r.P100 == nil:
		return fmt.Sprintf("; half within %s, 95%% within %s, 100%% never reached", wording.Seconds(*r.P50), wording.Seconds(*r.P95))
	case w.UEsAlerted == 1:
		return ", after " + wording.Seconds(*r.P100)
	case *r.P50 == *r.P100:
		return ", all within " + wording.Seconds(*r.P100)
	}
	return fmt.Sprintf("; half within %s, 95%% within %s, all within %s", wording.Seconds(*r.P50), wording.Seconds(*r.P95), wording.Seconds(*r.P100))
}

func (p *printer) verdict(s *summary.Summary) {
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
	word := p.Bad("FAILED")
	if s.Passed {
		word = p.Good("PASSED")
	}
	clock := "virtual"
	if s.Live {
		clock = "real"
	}
	counts := wording.Number(passed) + " of " + wording.Count(len(s.Steps), "step") + " passed"
	if badChecks > 0 {
		counts += ", " + wording.Count(badChecks, "log check") + " failed"
	}
	p.line("%s  %s, in %s of %s time", p.Bold(word), counts, wording.Seconds(s.Duration-s.Start), clock)
	if s.Error != "" {
		p.detail("The run ended early: " + s.Error)
	}
}

// files names only what is there, since a full disk may have left some out.
func (p *printer) files(dir string) {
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
		p.line("Files   %s%s", wording.Safe(filepath.Join(dir, found[0])), p.Dim(wording.Prefixed(", and beside it ", strings.Join(found[1:], ", "))))
	}
}
