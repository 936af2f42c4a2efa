package daemon

import (
	"context"
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/node"
)

// traps sends the alarms of the CBCs that have an snmp target.
type traps struct {
	senders  map[node.Name]*snmp.Sender
	failures chan error // a few, since one cause fails every trap
}

func openTraps(net *model.Network, local func(node.Name) bool) (*traps, error) {
	t := &traps{map[node.Name]*snmp.Sender{}, make(chan error, 4)}
	for i := range net.CBCs {
		c := &net.CBCs[i]
		if c.SNMP.Target == "" || c.External || !local(c.Name) {
			continue
		}
		sender, err := snmp.NewSender(snmp.Config{Target: c.SNMP.Target, Community: c.SNMP.Community, OnError: t.fail})
		if err != nil {
			return nil, errors.Join(err, t.close())
		}
		t.senders[c.Name] = sender
	}
	return t, nil
}

func (t *traps) fail(err error) {
	select {
	case t.failures <- fmt.Errorf("an alarm was not sent: %w", err):
	default:
	}
}

func (t *traps) observe(e *node.Event, _ bool) {
	if e.Type != node.Alarm && e.Type != node.AlarmCleared || t.senders[e.Node] == nil {
		return
	}
	if err := t.senders[e.Node].Send(snmp.Alarm{
		Kind: snmp.Kind(e.Kind), Cleared: e.Type == node.AlarmCleared,
		Node: string(e.Node), Peer: string(e.Peer), Cell: string(e.Cell), Detail: e.Reason,
	}); err != nil {
		t.fail(err)
	}
}

// report logs the traps that fail.
func (t *traps) report(ctx context.Context, l *live.Loop) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case failure := <-t.failures:
			if err := notice(ctx, l, node.Lab, failure.Error()); err != nil {
				return err
			}
		}
	}
}

func (t *traps) close() error {
	for _, s := range t.senders {
		s.Close()
	}
	return nil
}

// A Stager is the Stage of [play.Options].
type Stager = func(context.Context, host.Options) (play.Stage, error)

// WithTraps makes a live run send its CBCs' alarms as a daemon does. At its end, failed hears of traps that were not sent.
func WithTraps(inner Stager, failed func(error)) Stager {
	return func(ctx context.Context, o host.Options) (play.Stage, error) {
		t, err := openTraps(o.Network, func(node.Name) bool { return true })
		if err != nil {
			return nil, err
		}
		s, emit := &trapStage{traps: t, failed: failed}, o.Emit
		o.Emit = func(e *node.Event, logged bool) {
			if !s.over {
				t.observe(e, logged)
			}
			emit(e, logged)
		}
		s.Stage, err = inner(ctx, o)
		if err != nil {
			return nil, errors.Join(err, t.close())
		}
		return s, nil
	}
}

type trapStage struct {
	play.Stage
	traps  *traps
	failed func(error)
	over   bool // links that go down with the run are no alarm
}

func (s *trapStage) Close() error {
	s.over = true
	err := errors.Join(s.Stage.Close(), s.traps.close())
	if len(s.traps.failures) > 0 {
		s.failed(<-s.traps.failures)
	}
	return err
}
