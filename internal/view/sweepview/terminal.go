package sweepview

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/pwslab/pwslab/internal/view/terminal"
	"github.com/pwslab/pwslab/internal/view/wording"
)

// Bounds on what a terminal shows.
const (
	printedWarnings = 4
	printedRows     = 40
	printedLabel    = 24 // characters
)

// Print writes the main figures of each combination, and where the files are.
func (r *Results) Print(w io.Writer, dir string) error {
	style := terminal.StyleOf(w)
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n%s\n", style.Bold(wording.Safe(r.Name)), r.extent())
	all, warnings := r.series(printedWarnings)
	for i := range all {
		heading := style.Bold(wording.Safe(all[i].warning))
		if r.Seeds > 1 {
			heading += style.Dim(": the median over the seeds, and their range")
		}
		fmt.Fprintf(&b, "\n%s\n", heading)
		r.printTable(&b, &all[i])
	}
	if warnings > len(all) {
		fmt.Fprintf(&b, "\n… and %s\n", wording.Count(warnings-len(all), "more warning"))
	}
	b.WriteString("\n")
	for _, note := range r.notes() {
		fmt.Fprintf(&b, "note    %s\n", wording.Safe(note))
	}
	fmt.Fprintf(&b, "Files   %s%s\n", wording.Safe(filepath.Join(dir, PageFile)), style.Dim(", and beside it "+CSVFile))
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *Results) printTable(b *strings.Builder, s *series) {
	table := tabwriter.NewWriter(b, 0, 0, 2, ' ', 0)
	measures := s.andOvershoot(reach95, alerted)
	row := r.axisNames()
	for _, m := range measures {
		row = append(row, m.column)
	}
	fmt.Fprintln(table, "  "+strings.Join(row, "\t"))
	labels := r.labelsOf(printedLabel)
	for combination, outcomes := range s.outcomes[:min(len(s.outcomes), printedRows)] {
		row = labels(combination)
		for _, m := range measures {
			row = append(row, m.over(outcomes).String())
		}
		fmt.Fprintln(table, "  "+strings.Join(row, "\t"))
	}
	_ = table.Flush() // into memory
	if more := len(s.outcomes) - printedRows; more > 0 {
		fmt.Fprintf(b, "  … and %s\n", wording.Count(more, "more combination"))
	}
}
