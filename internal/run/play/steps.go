package play

import (
	"context"
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

var errSetup = errors.New("the network was not set up")

func never() bool { return false }

// steps plays all steps, failed or not. After an error the rest are skipped.
func (p *player) steps(ctx context.Context) error {
	steps := p.scenario.Steps
	for i := range steps {
		p.total += longest(&steps[i])
		p.summary.Steps = append(p.summary.Steps, summary.Step{Step: i + 1, Line: steps[i].At.Line, Text: steps[i].Text, Verdict: summary.Skipped})
	}
	timeout := p.scenario.Network.SetupTimeout
	if err := p.stage.Run(ctx, p.stage.Now().Add(timeout), func() bool { return p.stage.Awaited() == "" }); err != nil {
		return stopped(err)
	}
	if awaited := p.stage.Awaited(); awaited != "" {
		return fmt.Errorf("%w within %v: %s", errSetup, timeout, awaited)
	}
	for i := range steps {
		result := &p.summary.Steps[i]
		p.stage.Emit(node.Event{Node: node.Lab, Type: node.Step, Step: result.Step, Text: result.Text})
		at, problem, err := p.step(ctx, i)
		if err != nil {
			return stopped(err)
		}
		result.At = at
		result.Detail = problem
		result.Passed = problem == ""
		result.Verdict = summary.Pass
		if !result.Passed {
			result.Verdict = summary.Fail
		}
		p.stage.Emit(node.Event{Node: node.Lab, Type: node.Verdict, Step: result.Step, Text: result.Text, Passed: result.Passed, Reason: problem})
		p.done += longest(&steps[i])
	}
	return nil
}

func stopped(cause error) error {
	if errors.Is(cause, context.Canceled) {
		return fmt.Errorf("interrupted: %w", cause)
	}
	return cause
}

func longest(s *model.Step) lte.Duration {
	switch {
	case s.Wait != nil:
		return *s.Wait
	case s.Expect != nil:
		return s.Expect.Within
	}
	return 0
}

// step returns the time that decided it, and what was wrong, if anything.
func (p *player) step(ctx context.Context, i int) (at lte.Time, problem string, err error) {
	steps := p.scenario.Steps
	now := p.stage.Now()
	switch s := &steps[i]; {
	case s.Wait != nil:
		waiting := newWatch(steps, i+1, now)
		p.watch = waiting
		err = p.run(ctx, now.Add(*s.Wait), never)
		p.watch = newWatch(steps, i+1, p.stage.Now())
		p.watch.noteHidden(waiting)
	case s.Action != nil:
		// Actions in a row happen at one instant, so the expectations after them see what all of them caused.
		if i == 0 || steps[i-1].Action == nil {
			next := i
			for next < len(steps) && steps[next].Action != nil {
				next++
			}
			p.watch = newWatch(steps, next, now)
		}
		if err := p.actOrDelegate(ctx, s.Action); err != nil {
			problem = err.Error()
		}
		err = p.run(ctx, now, never)
	default:
		x := p.watch.of(s.Expect)
		at, problem, err = p.expect(ctx, x)
		if p.Judged != nil && err == nil {
			p.Judged(Judgement{Step: i, Since: x.since, Until: p.stage.Now(), Events: x.deciding})
		}
		return at, problem, err
	}
	return p.stage.Now(), problem, err
}

func (p *player) run(ctx context.Context, until lte.Time, done func() bool) error {
	if p.Progress == nil {
		return p.stage.Run(ctx, until, done)
	}
	from := p.stage.Now()
	return p.stage.Run(ctx, until, func() bool {
		p.Progress(p.done+p.stage.Now().Sub(from), p.total)
		return done()
	})
}

func (p *player) expect(ctx context.Context, x *expectation) (at lte.Time, problem string, err error) {
	if x.None {
		err = p.run(ctx, p.stage.Now().Add(x.Within), never)
	} else {
		err = p.run(ctx, max(x.deadline, p.stage.Now()), x.met)
	}
	at, problem = x.judge(p.stage.Now())
	return at, problem, err
}
