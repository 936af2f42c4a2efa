package ctl

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// A table holds one page of a list.
type table struct {
	heading []string
	rows    [][]string
	total   int // the length of the whole list
}

func newTable(heading ...string) *table { return &table{heading: heading} }

func (t *table) add(fields ...string) { t.rows = append(t.rows, fields) }

// printTables prints the tables that have rows, with an empty line between them.
func printTables(w io.Writer, tables ...*table) error {
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	gap := ""
	for _, t := range tables {
		if len(t.rows) == 0 {
			continue
		}
		fmt.Fprint(aligned, gap)
		gap = "\n"
		printRow(aligned, t.heading)
		for _, row := range t.rows {
			printRow(aligned, row)
		}
		if more := t.total - len(t.rows); more > 0 {
			fmt.Fprintf(aligned, "… and %d more; see --limit\n", more)
		}
	}
	return aligned.Flush()
}

func printRow(w io.Writer, fields []string) {
	shown := ies.Map(fields, func(field string) string { return cmp.Or(textfile.Printable(field), "-") })
	fmt.Fprintln(w, strings.Join(shown, "\t"))
}
