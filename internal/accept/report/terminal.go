package report

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/terminal"
)

// Progress prints a line for each case. On a terminal it also shows the one that is running.
type Progress struct {
	Out     io.Writer
	running bool
}

func (p *Progress) wipe() {
	if p.running {
		fmt.Fprint(p.Out, "\r\x1b[K")
		p.running = false
	}
}

// Notice is [accept.Options.Notice].
func (p *Progress) Notice(text string) {
	p.wipe()
	fmt.Fprintln(p.Out, terminal.StyleOf(p.Out).Dim(textfile.Printable(text)))
}

// Begin is [accept.Options.Begin].
func (p *Progress) Begin(index, total int, name string) {
	if terminal.IsTTY(p.Out) {
		fmt.Fprintf(p.Out, "%s %-14s %s", counter(index, total), "…", textfile.Printable(name))
		p.running = true
	}
}

// End is [accept.Options.End].
func (p *Progress) End(index, total int, r *accept.Result) {
	p.wipe()
	style := terminal.StyleOf(p.Out)
	paint := map[accept.Verdict]func(string) string{
		accept.Pass: style.Good, accept.Fail: style.Bad, accept.Inconclusive: style.Bold, accept.NotApplicable: style.Dim,
	}[r.Verdict]
	count := counter(index, total)
	fmt.Fprintf(p.Out, "%s %s %-34s %s\n", count, paint(fmt.Sprintf("%-14s", r.Verdict.Words())), textfile.Printable(r.Name), textfile.Printable(r.Clause))
	for _, line := range details(r) {
		fmt.Fprintf(p.Out, "%*s %s\n", len(count), "", textfile.Printable(line))
	}
}

func counter(index, total int) string {
	return fmt.Sprintf("%*d/%d", len(fmt.Sprint(total)), index, total)
}

func details(r *accept.Result) (lines []string) {
	if r.Verdict != accept.Pass {
		lines = append(lines, r.Reason)
	}
	if len(r.Remarks) > 0 {
		remark := "remark: " + r.Remarks[0].AsRemark()
		if more := len(r.Remarks) - 1; more > 0 {
			remark += fmt.Sprintf(" (and %d more)", more)
		}
		lines = append(lines, remark)
	}
	for _, problem := range r.Unstopped {
		if problem != r.Reason {
			lines = append(lines, "take care: "+problem)
		}
	}
	return lines
}

// PrintSummary ends a run.
func PrintSummary(w io.Writer, dir string, r *accept.Report) {
	style := terminal.StyleOf(w)
	paint := style.Bad
	if r.Passed {
		paint = style.Good
	}
	var counts []string
	for _, v := range accept.Verdicts {
		counts = append(counts, fmt.Sprint(r.Count(v), " ", v.Words()))
	}
	fmt.Fprintf(w, "\n%s  %s\n", paint(strings.ToUpper(outcome(r))), strings.Join(counts, ", "))
	fmt.Fprintln(w, "Report:", textfile.Printable(filepath.Join(dir, PageFile)))
	if i := slices.IndexFunc(r.Cases, func(c accept.Result) bool { return c.Verdict == accept.Fail || c.Verdict == accept.Inconclusive }); i >= 0 {
		fmt.Fprintln(w, "To run a case again:", textfile.Printable(rerun(dir, r, &r.Cases[i])))
	}
}

func outcome(r *accept.Report) string {
	switch {
	case r.Passed:
		return "passed"
	case r.Count(accept.Fail) > 0:
		return "failed"
	}
	return "inconclusive"
}

// PrintList prints what --list tells.
func PrintList(w io.Writer, cases []accept.Listed) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	applying := 0
	for _, c := range cases {
		remark := "does not apply: " + c.Reason
		if c.Applies {
			remark = withoutClause(c.Title, c.Clause)
			applying++
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", textfile.Printable(c.Name), textfile.Printable(c.Clause), textfile.Printable(remark))
	}
	fmt.Fprintf(table, "\n%d of %d cases apply.\n", applying, len(cases))
	return table.Flush()
}

// PrintPlan prints what --plan tells.
func PrintPlan(w io.Writer, settings []accept.Setting) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, s := range settings {
		fmt.Fprintf(table, "%s\t%s\n", textfile.Printable(s.Name), textfile.Printable(s.Value))
	}
	return table.Flush()
}

// withoutClause shortens a title that stands beside its clause.
func withoutClause(title, clause string) string {
	if before, rest, found := strings.Cut(title, ": "); found && clause != "" && (strings.HasPrefix(before, "TS ") || strings.HasSuffix(clause, before)) {
		return rest
	}
	return title
}
