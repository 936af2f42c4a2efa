package scenario

import (
	"fmt"
	"io"
	"path"
	"strings"
	"text/tabwriter"
)

// ListBuiltIn writes a line for each built-in scenario: its name, its folder and its title.
func ListBuiltIn(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, s := range BuiltIn() {
		title, _, err := s.Title()
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", s.Stem, strings.TrimPrefix(path.Dir(s.Path), "."), title)
	}
	return table.Flush()
}
