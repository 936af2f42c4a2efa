package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/run/sweep"
	"github.com/pwslab/pwslab/internal/view/sweepview"
	"github.com/pwslab/pwslab/internal/view/terminal"
)

type sweepFlags struct {
	vary        []string
	set         setFlag
	seeds, jobs int
	out         string
	keepRuns    bool
}

func newSweepCommand() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO",
		Short: "Run a scenario for each combination of some values, and plot who got the warning when",
		Long: `Sweep plays a scenario in virtual time for each combination of the values of
--vary, with several seeds, on all cores. It writes a row for each run and
warning to DIR/sweep.csv, and plots to DIR/sweep.html. After Ctrl-C they hold
the runs that were finished.

A path is the keys of the scenario, joined by dots. An item of a list goes by
its name, or by its number from 1. Failed steps do not fail a sweep.`,
		Example: `  pwslab sweep planning --vary network.radio.loss=0,10%,30% --seeds 10
  pwslab sweep planning --vary network.radio.paging_cycle=640ms,1280ms,2560ms \
    --vary network.radio.secondary_paging_cycles=1,always --set network.radio.loss=20% --seeds 20`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScenarios,
		RunE:              f.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.vary, "vary", nil, "give a value of the scenario several values in turn, as `PATH=A,B,C`; may be repeated")
	f.set.add(cmd)
	flags.IntVar(&f.seeds, "seeds", 1, "run each combination with `N` seeds, counting up from the scenario's")
	flags.StringVar(&f.out, "out", "out", "write the files to `DIR`")
	flags.IntVar(&f.jobs, "jobs", 0, "play `N` runs at once (default one for each core)")
	flags.BoolVar(&f.keepRuns, "keep-runs", false, "write each run's own files too, to DIR/runs/<number>/")
	return cmd
}

func (f *sweepFlags) options(cmd *cobra.Command, args []string) (o sweep.Options, err error) {
	sources, err := f.set.find(args)
	if err != nil {
		return o, err
	}
	if len(sources) != 1 {
		return o, fmt.Errorf("%s holds %d scenarios; name one, such as %s", args[0], len(sources), sources[0].Path)
	}
	o = sweep.Options{Source: sources[0], Seeds: f.seeds, Jobs: runtime.GOMAXPROCS(0)}
	if cmd.Flags().Changed("jobs") {
		o.Jobs = f.jobs
	}
	if f.keepRuns {
		o.RunsDir = filepath.Join(f.out, sweepview.RunsFolder)
	}
	o.Axes, err = sweep.ParseAxes(f.vary, o.Source.Overrides)
	return o, err
}

func (f *sweepFlags) run(cmd *cobra.Command, args []string) error {
	o, err := f.options(cmd, args)
	if err != nil {
		return err
	}
	progress := terminal.NewProgress(cmd.ErrOrStderr(), o.Source.Stem)
	o.Progress = progress.Set
	s, err := sweep.New(cmd.Context(), o)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return failure{err}
	}
	results, stopped := s.Run(cmd.Context())
	progress.Close()
	if stopped != nil {
		stopped = fmt.Errorf("the sweep stopped after %d of %d runs: %w", len(results.Runs), results.Planned(), stopped)
	}
	if len(results.Runs) > 0 { // or else an earlier sweep's files are worth more
		err = results.Write(f.out)
		if err == nil {
			err = results.Print(cmd.OutOrStdout(), f.out)
		}
	}
	if err := errors.Join(stopped, err); err != nil {
		return failure{err}
	}
	return nil
}
