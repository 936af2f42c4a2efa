// Package play plays a scenario's steps on a stage, judges them, and writes the run's files.
package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/tally"
	"github.com/pwslab/pwslab/internal/run/virtual"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// Stage is a running network. It passes events to the Emit of its
// [host.Options] in time order, and only from within its methods or its making.
type Stage interface {
	Now() lte.Time
	// Run lets time pass up to and including until, or to the end of the first
	// millisecond after which done is true. What is due now happens in any case.
	Run(ctx context.Context, until lte.Time, done func() bool) error
	// Awaited tells a person what setup still waits for. It is empty once the network is set up.
	Awaited() string
	Do(*model.Action) (host.Result, error)
	// Emit logs an event of the lab at the present.
	Emit(node.Event)
	// EmitCrowdAlerts is [host.Host.EmitCrowdAlerts].
	EmitCrowdAlerts()
	// Close ends the stage. Events that it still passes on are dropped.
	Close() error
}

// partial is the stage of an attached run, whose log may lack earlier events.
type partial interface {
	Excuse(*summary.Summary)
	Notices() []string
}

// NewStage starts a network.
type NewStage = func(context.Context, host.Options) (Stage, error)

// Options says how to play.
type Options struct {
	// Dir gets the run's files. If it is empty, none are written.
	Dir string
	// Stage makes a stage on the wall clock. If it is nil, time is virtual.
	Stage NewStage
	// Event sees each logged event, and may not keep the pointer.
	Event func(*node.Event)
	// Progress is told how much of the scenario's longest possible time has passed.
	Progress func(done, total lte.Duration)

	// The rest serves a run that judges a device.

	// Act, if set, carries out the actions of steps that it takes, in place of the
	// stage. The time that it lets pass is added to that of the expectations after it.
	Act func(context.Context, Stage, *model.Action) (taken bool, err error)
	// Judged is told what each expectation saw.
	Judged func(Judgement)
	// CleanUp runs after the last step, even of an interrupted run. What it does is still logged.
	CleanUp func(Stage)
}

// Judgement is what an expectation saw between two times.
type Judgement struct {
	Step         int // an index into the scenario's steps
	Since, Until lte.Time
	// Events are those that an expect claimed, or the first that an expect_no did not want.
	Events []node.Event
}

// ErrExternal refuses real equipment in virtual time.
var ErrExternal = errors.New("is external equipment, which needs the wall clock; run with --live")

type player struct {
	Options
	scenario *model.Scenario
	stage    Stage
	log      *log
	tally    *tally.Tally
	summary  *summary.Summary
	watch    *watch
	sent     map[string]*model.Warning // by name, as last sent

	abort       context.CancelCauseFunc
	done, total lte.Duration
}

// Run plays a scenario. Failed verdicts are no error. If the run began but
// could not be finished, both the summary and the error say why.
func Run(ctx context.Context, s *model.Scenario, o Options) (*summary.Summary, error) {
	if external := s.Network.External(); len(external) > 0 && o.Stage == nil {
		return nil, fmt.Errorf("%s: %s %w", s.File, external[0].Name, ErrExternal)
	}
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	p := &player{Options: o, scenario: s, tally: tally.New(s.Network), sent: map[string]*model.Warning{}, abort: abort}
	p.summary = &summary.Summary{
		Format: summary.Format, Name: s.Name, Description: s.Description, File: filepath.Base(s.File),
		Seed: s.Seed, Live: o.Stage != nil, Notices: s.Notices, Overrides: s.Overrides,
	}
	var err error
	p.log, err = openLog(s.Network, o.Dir, o.Stage == nil)
	if err != nil {
		return nil, err
	}
	p.watch = newWatch(s.Steps, 0, 0)
	options := host.Options{
		Network: s.Network, Seed: s.Seed, Emit: p.emit, Crowds: true, CrowdKey: p.tally.CrowdKey,
		SoleCBC: soleCBC(s), Reserved: statedSerials(s),
	}
	if o.Stage == nil {
		p.stage = virtual.New(options)
	} else {
		p.stage, err = o.Stage(ctx, options)
		if err != nil {
			return nil, errors.Join(err, p.log.close())
		}
	}
	p.summary.Start = p.stage.Now()
	err = p.steps(ctx)
	if o.CleanUp != nil {
		p.watch = &watch{}
		o.CleanUp(p.stage)
	}
	err = p.finish(err)
	return p.summary, err
}

// soleCBC reports whether no warning can enter the network except through its only CBC.
func soleCBC(s *model.Scenario) bool {
	if len(s.Network.CBCs) == 0 {
		return false
	}
	only := s.Network.CBCs[0].Name
	for _, step := range s.Steps {
		switch a := step.Action; {
		case a == nil:
		case a.Warn != nil && a.Warn.From != only, a.Update != nil && a.Update.From != only,
			a.Kill != nil && a.Kill.From != only, a.Send != nil && a.Send.From == only:
			return false
		}
	}
	return len(s.Network.CBCs) == 1 && len(s.Network.External()) == 0
}

func (p *player) emit(e *node.Event, logged bool) {
	if p.log.closed {
		return
	}
	p.tally.Label(e)
	p.tally.Add(e)
	if !logged {
		return
	}
	if err := p.log.write(e); err != nil {
		p.abort(err)
	}
	p.watch.see(e)
	if p.Event != nil {
		p.Event(e)
	}
}

// finish leaves readable files whatever ended the run.
func (p *player) finish(failure error) error {
	s := p.summary
	s.Duration = p.stage.Now()
	s.Checks = p.log.judge(p.scenario.Violations, s.Duration)
	if attached, ok := p.stage.(partial); ok {
		attached.Excuse(s)
	}
	if failure != nil {
		s.Error = failure.Error()
	}
	s.Passed = s.Error == ""
	for _, step := range s.Steps {
		s.Passed = s.Passed && step.Passed
	}
	for _, c := range s.Checks {
		s.Passed = s.Passed && c.Passed
	}
	p.stage.Emit(node.Event{Node: node.Lab, Type: node.RunEnd, Passed: s.Passed, Reason: s.Error})
	p.stage.EmitCrowdAlerts()
	if attached, ok := p.stage.(partial); ok {
		s.Notices = append(s.Notices, attached.Notices()...)
	}
	s.Warnings = p.tally.Warnings()
	s.Network = p.tally.Network()
	s.Notices = append(wording.Undelivered(s.Warnings), s.Notices...)

	if err := cmp.Or(p.log.close(), p.stage.Close()); err != nil && failure == nil {
		failure = err
		s.Error = err.Error()
		s.Passed = false
	}
	if errors.Is(failure, errSetup) {
		failure = nil // a verdict on the network, not a fault of the run
	}
	return cmp.Or(failure, writeResults(p.Dir, s))
}
