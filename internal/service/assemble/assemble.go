// Package assemble puts a run together: the scenario, the stage on which it is
// played, and the services around that. The run command and package lab both
// go through it, so a run is the same whoever starts it.
package assemble

import (
	"context"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// Options describes a run. The zero value runs in virtual time and writes no file.
type Options struct {
	// Dir, Event and Progress are those of [play.Options].
	Dir      string
	Event    func(*node.Event)
	Progress func(done, total lte.Duration)
	// Seed, if set, replaces the scenario's.
	Seed *uint64

	// Live, if set, runs on the wall clock, and sends the CBCs' alarms as traps.
	// Its Notice also hears of traps that were not sent.
	Live *live.Options
	// Console, if set, wraps the stage of a live run to show it.
	Console func(*model.Scenario, play.NewStage) play.NewStage
	// Attach, if set, gives the stage of a lab that is already running. Live then has no effect.
	Attach func(context.Context, *model.Scenario) (play.NewStage, error)
}

// Run is a run that is ready to be played, once.
type Run struct {
	scenario *model.Scenario
	options  play.Options
}

// New prepares a run. It refuses a live one with a step that could send a real alert to real equipment.
func New(ctx context.Context, s *model.Scenario, o Options) (*Run, error) {
	s = new(*s) // the caller's may be played again, with another seed
	if o.Seed != nil {
		s.Seed = *o.Seed
	}
	stage, err := o.stage(ctx, s)
	if err != nil {
		return nil, err
	}
	return &Run{s, play.Options{Dir: o.Dir, Stage: stage, Event: o.Event, Progress: o.Progress}}, nil
}

// stage returns nil for virtual time.
func (o *Options) stage(ctx context.Context, s *model.Scenario) (play.NewStage, error) {
	if o.Attach != nil {
		return o.Attach(ctx, s)
	}
	if o.Live == nil {
		return nil, nil
	}
	stage, err := live.Stage(s, *o.Live)
	if err != nil {
		return nil, err
	}
	if o.Console != nil {
		stage = o.Console(s, stage)
	}
	return withTraps(stage, o.Live.Notice), nil
}

// Play is [play.Run].
func (r *Run) Play(ctx context.Context) (*summary.Summary, error) {
	return play.Run(ctx, r.scenario, r.options)
}
