package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/minizinc"
	"github.com/pwslab/pwslab/internal/record/export"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/node"
)

func newExportCommand() *cobra.Command {
	var (
		input       logFlags
		judge       judgeFlags
		format, out string
		senders     []string
	)
	formats := []string{"csv", "text", "dzn", "mzn"}
	cmd := &cobra.Command{
		Use:   "export LOG",
		Short: "Convert a log to CSV, aligned text or MiniZinc data",
		Long: `Export converts any log that check reads.

  csv   a row for each event; no cell becomes a formula in a spreadsheet
  text  aligned columns, for people
  dzn   one UE's log as MiniZinc data, with the names of the published model
  mzn   the same with pwslab's model of the rules, ready for "minizinc FILE"

For dzn and mzn, a log without cell events takes the same flags as in check.`,
		Example: `  pwslab export out/etws-earthquake/events.jsonl --format csv --out events.csv
  pwslab export out/etws-earthquake/events.jsonl --format dzn --ue ue-1`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeLog,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(formats, format) {
				return fmt.Errorf("unknown format %q: use one of %s", format, strings.Join(formats, ", "))
			}
			log, err := input.open(cmd, args[0])
			if err != nil {
				return err
			}
			defer log.Close()
			if format == "dzn" || format == "mzn" {
				checker, err := judge.read(cmd, log, input.ue)
				if err != nil {
					return err
				}
				return exportCase(cmd, log, checker, format == "mzn", out)
			}
			var sent []*logfile.Log
			for _, path := range senders {
				sender, err := logfile.Open(path, cmd.InOrStdin())
				if err != nil {
					return err
				}
				defer sender.Close()
				sent = append(sent, sender)
			}
			events, err := export.Select(log, node.Name(input.ue), sent...)
			printLogNotes(cmd, log.Notes...)
			if err != nil {
				return err
			}
			if format == "csv" {
				return writeLog(cmd, log, out, events.CSV)
			}
			return writeLog(cmd, log, out, events.Text)
		},
	}
	input.add(cmd, "export only this UE's events")
	judge.add(cmd)
	cmd.Flags().StringVar(&format, "format", "csv", strings.Join(formats, ", "))
	cmd.Flags().StringVarP(&out, "out", "o", "", "write to this file instead of stdout")
	cmd.Flags().StringArrayVar(&senders, "sender-log", nil, "the `log` of a CBC's daemon, from which alerts get their warning's name and delay")
	completeLogFlag(cmd, "format", formats...)
	return cmd
}

func exportCase(cmd *cobra.Command, log *logfile.Log, checker *check.Checker, withModel bool, out string) error {
	data, notes, err := minizinc.Export(checker, withModel)
	if err != nil {
		return fmt.Errorf("%s: %w", log.Name, err)
	}
	for _, note := range notes {
		printLogNotes(cmd, log.Name+": "+note)
	}
	return writeLog(cmd, log, out, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
