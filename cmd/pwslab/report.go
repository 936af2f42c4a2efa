package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/report"
)

func newReportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "report DIR",
		Short: "Redraw the HTML report of a run",
		Long: `Report draws DIR/report.html from events.jsonl and summary.json in DIR, as every
run does at its end. Of a daemon's folder, which has no summary, it draws the
messages and the air from all the rotated parts of the log.
The page is one file and loads nothing from the network.`,
		Example: "  pwslab report out/mme-failover",
		Args:    cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := report.Write(args[0]); errors.Is(err, report.ErrInput) {
				return err
			} else if err != nil {
				return failure{err}
			}
			_, err := fmt.Fprintln(cmd.OutOrStdout(), textfile.Printable(filepath.Join(args[0], rundir.ReportFile)))
			return err
		},
	}
}
