package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/spec/derive"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

const maxProcedures = 1000 // of one requirement

type deriveFlags struct {
	out             string
	clauses         []string
	most            int
	missing, asJSON bool
}

func newSpecDeriveCommand() *cobra.Command {
	var flags deriveFlags
	cmd := &cobra.Command{
		Use:   "derive SPEC [REQUIREMENTS] --out DIR",
		Short: "Write scenarios that test a UE against TS 24.301",
		Long: `Derive writes DIR/ID-1.yaml and so on for each requirement: a scenario for each
way of bringing its condition about. For a requirement that yields none it names
the missing link, and the exit status is 1. REQUIREMENTS is a YAML list:

  - id: S15
    state: before security activation      # optional
    when: the UE receives an AUTHENTICATION REJECT message without integrity protection
    then: the UE shall start timer T3247

Without it, each sentence in which the UE shall do something is a requirement.`,
		Example: `  pwslab spec derive 24301-g80.zip requirements.yaml --out derived
  pwslab spec derive 24301-g80.zip --clause 5.5.1 --out derived`,
		Args: cobra.RangeArgs(1, 2),
		RunE: flags.derive,
	}
	cmd.Flags().StringVarP(&flags.out, "out", "o", "", "the folder for the scenarios")
	cmd.Flags().StringSliceVar(&flags.clauses, "clause", nil, "without REQUIREMENTS: look only in these clauses")
	cmd.Flags().IntVar(&flags.most, "most", 0, fmt.Sprintf("scenarios for one requirement (default %d, or %d without REQUIREMENTS)", derive.MostForGiven, derive.MostForFound))
	cmd.Flags().BoolVar(&flags.missing, "missing", false, "without REQUIREMENTS: also list those that yield nothing, with the missing link")
	cmd.Flags().BoolVar(&flags.asJSON, "json", false, "print the outcome of every requirement as JSON")
	return cmd
}

func (f *deriveFlags) derive(cmd *cobra.Command, args []string) error {
	areGiven := len(args) == 2
	switch {
	case f.out == "":
		return errors.New("give the folder for the scenarios with --out")
	case areGiven && len(f.clauses) > 0:
		return errors.New("--clause chooses where to look for requirements, so it cannot go with a file of them")
	case f.most < 0 || f.most > maxProcedures:
		return fmt.Errorf("--most is %d; give 1 to %d", f.most, maxProcedures)
	}
	results, err := f.results(args)
	if err != nil {
		return err
	}
	if err := derive.Write(f.out, results); err != nil {
		return err
	}
	if f.asJSON {
		err = printJSON(cmd.OutOrStdout(), results)
	} else {
		err = f.print(cmd.OutOrStdout(), results, areGiven || f.missing)
	}
	if err != nil {
		return failure{err}
	}
	if testable, _ := countProcedures(results); testable == 0 || areGiven && testable < len(results) {
		return errFailed
	}
	return nil
}

func (f *deriveFlags) results(args []string) ([]derive.Result, error) {
	var wordings []derive.Wording
	if len(args) == 2 {
		var err error
		wordings, err = derive.ReadRequirements(args[1])
		if err != nil {
			return nil, err
		}
	}
	standard, err := loadStandard(args[0], f.clauses)
	if err != nil {
		return nil, err
	}
	var requirements []derive.Requirement
	for _, wording := range wordings {
		requirements = append(requirements, derive.Understand(standard, wording))
	}
	most := derive.MostForGiven
	if wordings == nil {
		requirements, most = derive.Find(standard, f.clauses), derive.MostForFound
	}
	if f.most > 0 {
		most = f.most
	}
	results, err := derive.Derive(standard, requirements, most)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", args[0], err)
	}
	return results, nil
}

func countProcedures(results []derive.Result) (testable, procedures int) {
	for _, result := range results {
		testable += min(len(result.Procedures), 1)
		procedures += len(result.Procedures)
	}
	return testable, procedures
}

func (f *deriveFlags) print(w io.Writer, results []derive.Result, withMissing bool) error {
	out := bufio.NewWriter(w)
	for _, result := range results {
		switch {
		case len(result.Procedures) > 0:
			fmt.Fprintf(out, "%-16s %3d  %s\n", result.ID, len(result.Procedures), textfile.Printable(result.Procedures[0].Title))
			for _, notice := range result.Notices() {
				fmt.Fprintf(out, "%-16s      %s\n", "", notice)
			}
		case withMissing:
			fmt.Fprintf(out, "%-16s %3d  missing link: %s\n", result.ID, 0, textfile.Printable(textfile.Clip(result.Missing, 300, "…")))
		}
	}
	testable, procedures := countProcedures(results)
	fmt.Fprintf(out, "\nRequirements: %d, of which %d give procedures. Procedures: %d, in %s\n", len(results), testable, procedures, textfile.Printable(f.out))
	if !withMissing && testable < len(results) {
		fmt.Fprint(out, "--missing tells which link is missing for each of the others.\n")
	}
	return out.Flush()
}
