package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/minizinc"
	"github.com/pwslab/pwslab/node"
)

func newCheckCommand() *cobra.Command {
	var (
		input  logFlags
		judge  judgeFlags
		asJSON bool
		engine string
	)
	cmd := &cobra.Command{
		Use:   "check LOG",
		Short: "Judge what UEs received against what their cells owed them",
		Long: `Check names each place where a UE's log breaks a rule of warning scheduling:
the rule, the line, the time, and what was due against what was seen.

LOG is JSON Lines, CSV, or a pcap or pcapng file with LTE RRC; "-" is stdin.
A log of a run tells the requests and the radio settings itself. Any other is
judged warning by warning, against the request that the flags describe.

Exit status: 0 no violation, 1 a violation, 2 the log could not be judged,
or only in part.`,
		Example: `  pwslab check out/etws-earthquake/events.jsonl
  pwslab check ue.csv --paging-cycle 1280ms --primary-paging-cycles 4 --repeat 10s \
    --broadcasts 3 --segments 2 --sib10-period 160ms --sib11-period 320ms --tolerance 2ms`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeLog,
		RunE: func(cmd *cobra.Command, args []string) error {
			if engine != "native" && engine != "minizinc" {
				return fmt.Errorf("unknown engine %q: use native or minizinc", engine)
			}
			log, err := input.open(cmd, args[0])
			if err != nil {
				return err
			}
			defer log.Close()
			checker, err := judge.read(cmd, log, input.ue)
			if err != nil {
				return err
			}
			report := check.Report{File: log.Name, Notes: log.Notes, Place: log.Place}
			if engine == "native" {
				report.Results = checker.Finish()
			} else {
				report.Results, err = minizinc.Judge(cmd.Context(), checker)
				if err != nil {
					return err
				}
			}
			return printReport(cmd, &report, input.ue, asJSON)
		},
	}
	input.add(cmd, "judge only this UE")
	judge.add(cmd)
	cmd.Flags().Var(warningFlag{&judge.warning}, "warning", "of several warnings, judge only this one: an identifier, or 4370/0x3000")
	cmd.Flags().BoolVar(&judge.partial, "partial", false, "pass a log that ends early, if it is right as far as it goes")
	cmd.Flags().BoolVar(&asJSON, "json", false, "write the result as JSON")
	cmd.Flags().StringVar(&engine, "engine", "native", "native, or minizinc for the published rules alone")
	completeLogFlag(cmd, "engine", "native", "minizinc")
	return cmd
}

func printReport(cmd *cobra.Command, report *check.Report, ue string, asJSON bool) error {
	unjudged := report.Err()
	if len(report.Results) == 0 && ue != "" {
		return fmt.Errorf("%s: %w", report.File, check.NoEventsOf(node.Name(ue)))
	}
	write := report.WriteText
	if asJSON {
		write = report.WriteJSON
	} else if unjudged != nil && len(report.Results) <= 1 {
		return unjudged
	}
	if err := write(cmd.OutOrStdout()); err != nil {
		return failure{err}
	}
	if errors.Is(unjudged, check.ErrBeyondPaper) && cmd.Flags().Changed("engine") {
		return fmt.Errorf("%w; the MiniZinc model covers no more, so use --engine native", unjudged)
	}
	if unjudged == nil && report.Violations() > 0 {
		return errFailed
	}
	if unjudged == nil && report.Incomplete() {
		return fmt.Errorf("%s: only a part of what was due could be judged; with --partial, that is enough to pass", report.File)
	}
	return unjudged
}
