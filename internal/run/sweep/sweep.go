// Package sweep runs a scenario in virtual time for each combination of some values, and for several seeds.
package sweep

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/view/sweepview"
)

// Limits, far above real use.
const (
	maxCombinations = 10_000
	maxRuns         = 1_000_000
)

// Options describes a sweep.
type Options struct {
	// Source has the overrides that all runs share.
	Source scenario.Source
	// Axes have their values as they were typed.
	Axes []sweepview.Axis
	// Seeds is how many seeds each combination is run with. They count up from the scenario's.
	Seeds int
	// Jobs is how many runs are played at once.
	Jobs int
	// RunsDir, if set, gets a numbered folder with the files of each run.
	RunsDir string
	// Progress, if set, is told of each finished run. Its calls do not overlap.
	Progress func(done, total int64)
}

// Sweep is a sweep whose every combination is a valid scenario.
type Sweep struct {
	Options
	plan sweepview.Results // without runs
}

// New checks every combination, so that a mistake in the last does not wait for the runs of the others.
func New(ctx context.Context, o Options) (*Sweep, error) {
	switch {
	case o.Seeds < 1 || o.Seeds > maxRuns:
		return nil, fmt.Errorf("--seeds cannot be %d; use 1 to %d", o.Seeds, maxRuns)
	case o.Jobs < 1:
		return nil, fmt.Errorf("--jobs cannot be %d; use 1 or more", o.Jobs)
	}
	combinations := 1
	for _, axis := range o.Axes {
		combinations *= len(axis.Values)
		if combinations > maxCombinations || int64(combinations)*int64(o.Seeds) > maxRuns {
			return nil, fmt.Errorf("a sweep has at most %d combinations and %d runs; give fewer values or seeds", maxCombinations, maxRuns)
		}
	}
	o.Source = o.Source.Cached()
	s := &Sweep{Options: o, plan: sweepview.Results{File: filepath.Base(o.Source.Path), Seeds: o.Seeds}}
	for _, axis := range o.Axes {
		shown := sweepview.Axis{Path: axis.Path}
		for _, value := range axis.Values {
			shown.Values = append(shown.Values, scenario.Override{Value: value}.Text())
		}
		s.plan.Axes = append(s.plan.Axes, shown)
	}
	for _, fixed := range o.Source.Overrides {
		s.plan.Fixed = append(s.plan.Fixed, fixed.String())
	}
	for combination := range combinations {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		loaded, err := s.load(combination)
		if err != nil {
			return nil, err
		}
		if external := loaded.Network.External(); len(external) > 0 {
			return nil, fmt.Errorf("%s: %s is external equipment, and a sweep runs in virtual time", loaded.File, external[0].Name)
		}
		s.note(loaded)
	}
	return s, nil
}

func (s *Sweep) note(loaded *model.Scenario) {
	const maxNotices = 20
	s.plan.Name = loaded.Name
	s.plan.Description = loaded.Description
	for _, notice := range loaded.Notices {
		if len(s.plan.Notices) < maxNotices && !slices.Contains(s.plan.Notices, notice) {
			s.plan.Notices = append(s.plan.Notices, notice)
		}
	}
}

func (s *Sweep) load(combination int) (*model.Scenario, error) {
	source := s.Source
	source.Overrides = slices.Clone(source.Overrides)
	for i, place := range s.plan.Choices(combination) {
		axis := s.Axes[i]
		source.Overrides = append(source.Overrides, scenario.Override{Flag: varyFlag, Path: axis.Path, Value: axis.Values[place]})
	}
	return source.Load()
}

// Run plays the runs. If ctx ends or a run cannot be finished, it returns the
// runs that were, with the error. All combinations get one seed before any gets
// the next, so that a part of a sweep can still be compared.
func (s *Sweep) Run(ctx context.Context) (*sweepview.Results, error) {
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	results := s.plan
	combinations, total := results.Combinations(), results.Planned()
	var (
		next    atomic.Int64
		lock    sync.Mutex
		workers sync.WaitGroup
	)
	for range min(s.Jobs, total) {
		workers.Go(func() {
			for ctx.Err() == nil {
				job := int(next.Add(1)) - 1
				if job >= total {
					return
				}
				run, err := s.play(ctx, job%combinations, job/combinations)
				if err != nil {
					abort(err)
					return
				}
				lock.Lock()
				results.Runs = append(results.Runs, run)
				if s.Progress != nil {
					s.Progress(int64(len(results.Runs)), int64(total))
				}
				lock.Unlock()
			}
		})
	}
	workers.Wait()
	slices.SortFunc(results.Runs, func(a, b sweepview.Run) int { return a.Number - b.Number })
	if len(results.Runs) == total {
		return &results, nil
	}
	return &results, context.Cause(ctx)
}

// play plays a combination with the seed that is repeat after the scenario's.
func (s *Sweep) play(ctx context.Context, combination, repeat int) (sweepview.Run, error) {
	number := combination*s.Seeds + repeat + 1
	loaded, err := s.load(combination)
	if err != nil {
		return sweepview.Run{}, err
	}
	loaded.Seed += uint64(repeat)
	var o play.Options
	if s.RunsDir != "" {
		o.Dir = filepath.Join(s.RunsDir, strconv.Itoa(number))
	}
	outcome, err := play.Run(ctx, loaded, o)
	if err != nil {
		return sweepview.Run{}, fmt.Errorf("run %d: %w", number, err)
	}
	return sweepview.NewRun(number, combination, outcome), nil
}
