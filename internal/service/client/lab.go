package client

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// Lab is the daemons of one network. It takes each order to the daemon that runs its subject.
type Lab struct {
	Daemons []*Client
	// Guessed says that the addresses are only the default ones, so it is no error if nothing answers at one.
	Guessed bool
}

// Close ends idle connections.
func (l *Lab) Close() {
	for _, c := range l.Daemons {
		c.Close()
	}
}

// Answer is what one daemon said, or why it did not.
type Answer[T any] struct {
	Client *Client
	Value  T
	Err    error
}

// ErrNoLab says that no daemon was found.
var ErrNoLab = errors.New("no running lab found: run this in the folder that holds lab-data, or give --state, --config or --api")

// AskAll asks every daemon at once. In a guessed lab, those that cannot be
// reached are left out, and if that leaves none the error is [ErrNoLab].
func AskAll[T any](ctx context.Context, l *Lab, ask func(context.Context, *Client) (T, error)) ([]Answer[T], error) {
	answers := make([]Answer[T], len(l.Daemons))
	var wg sync.WaitGroup
	for i, c := range l.Daemons {
		wg.Go(func() {
			answers[i].Client = c
			answers[i].Value, answers[i].Err = ask(ctx, c)
		})
	}
	wg.Wait()
	answers = slices.DeleteFunc(answers, func(a Answer[T]) bool { return l.Guessed && errors.Is(a.Err, ErrUnreachable) })
	if len(answers) == 0 {
		return nil, ErrNoLab
	}
	return answers, nil
}

// Find returns the daemon that runs a node, a cell or a UE now. It does not wait for daemons that hang.
func (l *Lab) Find(ctx context.Context, name node.Name) (*Client, error) {
	for _, c := range l.Daemons {
		if c.card.Daemon == string(name) {
			return c, nil
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	answers, err := AskAll(ctx, l, func(ctx context.Context, c *Client) (bool, error) {
		state, err := c.State(ctx, name, api.Page{Limit: 1})
		here := err == nil && (state.Total != api.Totals{} || state.Daemon.Name == string(name))
		if here {
			cancel()
		}
		return here, err
	})
	for _, a := range answers {
		if a.Value {
			return a.Client, nil
		}
		err = errors.Join(err, a.Err)
	}
	if err == nil {
		err = api.Problemf(api.NotHere, "no daemon of the lab runs %q; `pwslab ctl status` lists what they run", name)
	}
	return nil, err
}

// Do carries out a step where it belongs. A link is cut or healed at both ends that can be reached, and slowed at one.
func (l *Lab) Do(ctx context.Context, step model.ActionSpec) (*api.Reply, error) {
	if step.Move != nil {
		return l.move(ctx, step)
	}
	if who := step.AtMME(); step.Page != nil && step.Page.From == nil || who != nil && who.From == nil {
		return l.atAnyMME(ctx, step)
	}
	var (
		told    []*Client
		missing error
		reply   *api.Reply
	)
	for _, name := range subjects(step) {
		c, err := l.Find(ctx, name)
		if err == nil && !slices.Contains(told, c) {
			var r *api.Reply
			r, err = c.Do(ctx, step)
			if err == nil {
				told = append(told, c)
				reply = r
			} else if !errors.Is(err, ErrUnreachable) {
				return nil, err
			}
		}
		missing = errors.Join(missing, err)
		if reply != nil && step.Fault != nil && step.Fault.Kind == model.Slow {
			break
		}
	}
	if reply == nil {
		return nil, missing
	}
	if errors.Is(missing, ErrUnreachable) {
		reply.Detail = "only one end was told: " + missing.Error()
	}
	return reply, nil
}

// subjects names the nodes, cells or UEs whose daemons must be told of a step.
func subjects(s model.ActionSpec) []node.Name {
	switch {
	case s.Fault != nil:
		return targetNames(s.Fault.TargetSpec)
	case s.Heal != nil:
		return targetNames(*s.Heal)
	case s.Send != nil:
		return []node.Name{s.Send.From}
	case s.Kill != nil:
		return []node.Name{*cmp.Or(s.Kill.From, new(model.MainCBC))}
	case s.Connect != nil:
		return []node.Name{s.Connect.UE}
	case s.Release != nil:
		return []node.Name{*cmp.Or(s.Release.From, &s.Release.UE)}
	case s.Page != nil:
		return []node.Name{nameOrEmpty(s.Page.From)}
	case s.AtMME() != nil:
		return []node.Name{nameOrEmpty(s.AtMME().From)}
	case s.Detach != nil:
		return []node.Name{*cmp.Or(s.Detach.From, &s.Detach.UE)}
	}
	return []node.Name{nameOrEmpty(cmp.Or(s.Restart, s.PowerOn, s.PowerOff))}
}

func targetNames(t model.TargetSpec) []node.Name {
	if len(t.Link) > 0 {
		return t.Link
	}
	return []node.Name{nameOrEmpty(t.Node)}
}

func nameOrEmpty(name *node.Name) node.Name {
	if name == nil {
		return ""
	}
	return *name
}

// atAnyMME asks every daemon, since only an MME knows whether the UE is registered with it. It is enough that one takes the step.
func (l *Lab) atAnyMME(ctx context.Context, step model.ActionSpec) (*api.Reply, error) {
	answers, err := AskAll(ctx, l, func(ctx context.Context, c *Client) (*api.Reply, error) { return c.Do(ctx, step) })
	for _, a := range answers {
		if a.Err == nil {
			return a.Value, nil
		}
		if err == nil || api.ProblemOf(err).Code == api.NotHere {
			err = a.Err
		}
	}
	return nil, err
}

func (l *Lab) move(ctx context.Context, step model.ActionSpec) (*api.Reply, error) {
	m := step.Move
	from, err := l.Find(ctx, m.UE)
	if err != nil {
		return nil, err
	}
	to, err := l.Find(ctx, m.To)
	if err != nil {
		return nil, err
	}
	if from == to {
		return from.Do(ctx, step)
	}
	if err := Carry(ctx, m.UE, from, to, func(t *api.Traveller) { t.Place(m.To, m.At) }); err != nil {
		return nil, err
	}
	return &api.Reply{Outcome: api.Done}, nil
}

// Carry takes a UE from one daemon to another, changed on the way. If it cannot arrive, it is put back.
func Carry(ctx context.Context, ue node.Name, from, to *Client, change func(*api.Traveller)) error {
	ctx = context.WithoutCancel(ctx) // an interruption must not leave the UE nowhere
	t, err := from.Depart(ctx, ue)
	if err != nil {
		return err
	}
	moved := *t
	moved.Shown = slices.Clone(t.Shown)
	change(&moved)
	time.Sleep(2 * time.Millisecond) // so that merged logs, which count milliseconds, show the departure first
	err = to.Arrive(ctx, &moved)
	if err != nil {
		if back := from.Arrive(ctx, t); back != nil {
			return fmt.Errorf("%w; %s is lost until %s restarts: %w", err, ue, from.Name(), back)
		}
	}
	return err
}
