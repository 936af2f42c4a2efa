package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/assemble"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/terminal"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

type runFlags struct {
	out, junit string
	seed       uint64
	verbose    bool
	set        setFlag
	live       liveFlags
	attach     attachFlags
}

func newRunCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run SCENARIO...",
		Short: "Run scenarios: files, folders, or names of built-in ones",
		Long: `Run plays each scenario and writes its event log, capture, summary and report to
DIR/<file name without extension>/. One scenario is shown with its timeline;
of several, only those that fail are.`,
		Example: `  pwslab run etws-earthquake
  pwslab run etws-earthquake --live
  pwslab run etws-earthquake --set network.radio.paging_cycle=640ms
  pwslab run my-scenarios/ --out results --junit results/junit.xml`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeScenarios,
		RunE:              f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "out", "write the runs' files under `DIR`")
	flags.Uint64Var(&f.seed, "seed", 0, "use seed `N` in place of the scenario's")
	flags.StringVar(&f.junit, "junit", "", "write the verdicts to `FILE` as JUnit XML")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show the timeline of every scenario")
	f.set.add(cmd)
	f.live.add(cmd)
	f.attach.add(cmd)
	return cmd
}

// run goes on after a bad scenario, so that one mistake does not hide the other verdicts.
func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.live.check(cmd); err != nil {
		return err
	}
	sources, err := f.set.find(args)
	if err != nil {
		return err
	}
	var (
		folders      rundir.FileNames
		summaries    []*summary.Summary
		bad, stopped []error
		passed       int
	)
	for _, source := range sources {
		s, err := f.play(cmd, source, filepath.Join(f.out, folders.For(source.Stem)), f.verbose || len(sources) == 1)
		switch {
		case s == nil:
			s = &summary.Summary{File: source.Path, Error: err.Error()}
			bad = append(bad, err)
		case err != nil:
			stopped = append(stopped, err)
		case s.Passed:
			passed++
		}
		summaries = append(summaries, s)
		if len(stopped) > 0 || cmd.Context().Err() != nil {
			break
		}
	}
	if len(sources) > 1 {
		fmt.Fprintf(cmd.OutOrStdout(), "\n%d passed, %d failed. Files are in %s\n", passed, len(summaries)-passed, f.out)
	}
	if f.junit != "" {
		stopped = append(stopped, rundir.WriteJUnit(f.junit, summaries))
	}
	if err := errors.Join(stopped...); err != nil {
		return failure{errors.Join(append(bad, err)...)}
	}
	if len(bad) == 0 && passed < len(sources) {
		return errFailed
	}
	return errors.Join(bad...)
}

// options returns what the flags say of every run.
func (f *runFlags) options(cmd *cobra.Command) (o assemble.Options, err error) {
	if err := f.attach.check(cmd); err != nil {
		return o, err
	}
	if cmd.Flags().Changed("seed") {
		o.Seed = &f.seed
	}
	if f.attach.on {
		o.Attach = f.attach.stage
	}
	if f.live.on {
		err = f.live.configure(&o, cmd.ErrOrStderr())
	}
	return o, err
}

// play returns no summary if the scenario could not begin.
func (f *runFlags) play(cmd *cobra.Command, source scenario.Source, dir string, full bool) (*summary.Summary, error) {
	s, err := source.Load()
	if err != nil {
		return nil, err
	}
	o, err := f.options(cmd)
	if err != nil {
		return nil, err
	}
	var timeline terminal.Timeline
	progress := terminal.NewProgress(cmd.ErrOrStderr(), source.Stem)
	o.Dir = dir
	o.Event = timeline.Add
	o.Progress = func(done, total lte.Duration) { progress.Set(int64(done), int64(total)) }
	run, err := assemble.New(cmd.Context(), s, o)
	if err != nil {
		return nil, err
	}
	result, err := run.Play(cmd.Context())
	progress.Close()
	if result == nil {
		if !errors.Is(err, play.ErrExternal) && !errors.Is(err, context.Canceled) {
			err = failure{err}
		}
		return nil, err
	}
	return result, errors.Join(err, show(cmd.OutOrStdout(), source, result, &timeline, dir, full))
}

func show(w io.Writer, source scenario.Source, s *summary.Summary, timeline *terminal.Timeline, dir string, full bool) error {
	if s.Passed && !full {
		_, err := fmt.Fprintln(w, terminal.StyleOf(w).Good("pass"), textfile.Printable(source.Path))
		return err
	}
	if !full {
		fmt.Fprintf(w, "%s %s\n\n", terminal.StyleOf(w).Bad("FAIL"), textfile.Printable(source.Path))
	}
	err := errors.Join(terminal.PrintTitle(w, s.Name, s.Description), timeline.Print(w), terminal.PrintSummary(w, s, dir))
	if !full {
		fmt.Fprintln(w)
	}
	return err
}

// completeScenarios leaves it to the shell to offer files where no built-in name fits.
func completeScenarios(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return slices.DeleteFunc(builtInNames(), func(name string) bool { return !strings.HasPrefix(name, typed) }), cobra.ShellCompDirectiveDefault
}
