package main

import (
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/accept/hook"
	"github.com/pwslab/pwslab/internal/accept/report"
	"github.com/pwslab/pwslab/internal/scenario"
)

type acceptFlags struct {
	out, junit         string
	list, plan, asJSON bool
}

func newAcceptCommand() *cobra.Command {
	var f acceptFlags
	cmd := &cobra.Command{
		Use:   "accept BENCH [CASE...]",
		Short: "Judge someone else's device by the conformance library",
		Long: `Accept plays the peers of the device that BENCH describes, and judges it by what
they send and receive. It sends test warnings only, and stops them after each case.

A bench is a YAML file such as:

  device: {role: mme, name: Vendor MME 4.2, address: 192.0.2.10}
  plmn: 001-01
  tacs: [1, 2, 3, 7]

A CASE is a scenario's or a folder's name, or a file. With none, all cases for
the device's role are run. The run writes DIR/acceptance.html, DIR/acceptance.json
and a folder for each case.

Exit status: 0 if some case passed and none failed or was inconclusive, else 1;
2 for wrong input.`,
		Example: `  pwslab accept bench.yaml
  pwslab accept bench.yaml --plan
  pwslab accept bench.yaml routing-by-tai --out again`,
		Args: cobra.MinimumNArgs(1),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return []cobra.Completion{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
			}
			return completeScenarios(cmd, args, typed)
		},
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "out/acceptance", "write the report and the cases' files under `DIR`")
	flags.StringVar(&f.junit, "junit", "", "write the verdicts to `FILE` as JUnit XML")
	flags.BoolVar(&f.list, "list", false, "run nothing, and tell which cases apply")
	flags.BoolVar(&f.plan, "plan", false, "run nothing, and tell what the device must be set up with; for a CBC, write DIR/cell-plan.csv")
	flags.BoolVar(&f.asJSON, "json", false, "print the list, the plan or the report as JSON")
	return cmd
}

func (f *acceptFlags) run(cmd *cobra.Command, args []string) error {
	if f.list && f.plan {
		return errors.New("--list and --plan each print their own answer; give one of them")
	}
	bench, err := scenario.LoadBench(args[0])
	if err != nil {
		return err
	}
	suite, err := accept.NewSuite(bench, args[1:])
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	switch {
	case f.list && f.asJSON:
		return report.WriteJSON(out, suite.List())
	case f.list:
		return report.PrintList(out, suite.List())
	case f.plan:
		return f.printPlan(out, suite)
	}
	return f.play(cmd, suite)
}

func (f *acceptFlags) printPlan(out io.Writer, suite *accept.Suite) error {
	files, err := suite.WritePlan(f.out)
	if err != nil {
		return failure{err}
	}
	settings := slices.Concat(files, suite.Plan())
	if f.asJSON {
		return report.WriteJSON(out, settings)
	}
	return report.PrintPlan(out, settings)
}

func (f *acceptFlags) play(cmd *cobra.Command, suite *accept.Suite) error {
	if err := os.MkdirAll(f.out, 0o777); err != nil { // before the device has been tested in vain
		return failure{err}
	}
	progress := &report.Progress{Out: cmd.OutOrStdout()}
	if f.asJSON {
		progress.Out = cmd.ErrOrStderr()
	}
	result := suite.Run(cmd.Context(), accept.Options{
		Dir: f.out, Version: version(), Hooks: &hook.Runner{In: cmd.InOrStdin(), Out: cmd.ErrOrStderr()},
		Notice: progress.Notice, Begin: progress.Begin, End: progress.End,
	})
	err := report.Write(f.out, result)
	if f.junit != "" {
		err = errors.Join(err, report.WriteJUnit(f.junit, result))
	}
	if f.asJSON {
		err = errors.Join(err, report.WriteJSON(cmd.OutOrStdout(), result))
	}
	report.PrintSummary(progress.Out, f.out, result)
	switch {
	case err != nil:
		return failure{err}
	case !result.Passed:
		return errFailed
	}
	return nil
}
