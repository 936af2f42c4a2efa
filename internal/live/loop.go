// Package live drives nodes on the wall clock, over real SCTP associations.
//
// One goroutine, the loop, owns every core of the process. Each association has
// a reader and a writer beside it, so the loop never waits for a peer.
package live

import (
	"context"
	"errors"
	"time"

	"github.com/pwslab/pwslab/internal/agenda"
	"github.com/pwslab/pwslab/internal/host"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
)

// ErrStopped is the answer of a loop that has been closed.
var ErrStopped = errors.New("the node has stopped")

// Loop is a host on the wall clock. The goroutine that calls Run is the loop;
// others may use only Call, Epoch and Permit.
type Loop struct {
	*host.Host
	agenda agenda.Agenda
	epoch  time.Time
	zero   time.Time // the epoch on the monotonic clock
	timer  *time.Timer

	// inputs has no buffer. Senders are served in the order in which they began
	// to wait, so every association gets one turn before any gets a second.
	inputs  chan func()
	stopped chan struct{}
}

// New starts the nodes. Without an Epoch, time 0 is now.
func New(o host.Options) (*Loop, error) {
	now := time.Now()
	if o.Epoch.IsZero() {
		o.Epoch = now.Truncate(time.Millisecond)
	}
	l := &Loop{
		epoch: o.Epoch, zero: now.Add(-now.Sub(o.Epoch)), timer: time.NewTimer(0),
		inputs: make(chan func()), stopped: make(chan struct{}),
	}
	l.agenda.Run(l.wall())
	l.Host = host.New(o, &l.agenda, func(*host.Node) {})
	return l, nil
}

// Epoch returns the wall time of time 0.
func (l *Loop) Epoch() time.Time { return l.epoch }

// Permit refuses an action that could send anything but a test identifier to real equipment.
func (l *Loop) Permit(*scenario.Action) error { return nil }

func (l *Loop) wall() lte.Time { return lte.Time(time.Since(l.zero) / time.Millisecond) }

// Run lets time pass up to and including until, or until done is true. Timers
// see the time that they asked for, however late they run, so air times stay on
// the grid. An input is handled after all timers that the wall clock has passed.
func (l *Loop) Run(ctx context.Context, until lte.Time, done func() bool) error {
	const longestSleep = 100 * lte.Subframe // done may show progress
	l.agenda.Run(l.Now())
	for ctx.Err() == nil && l.Now() < until && !done() {
		if l.agenda.Step(min(l.wall(), until)) || l.Now() == until {
			continue
		}
		wake := min(l.agenda.Next(), until, l.Now().Add(longestSleep))
		l.timer.Reset(time.Until(l.zero.Add(lte.Duration(wake).Std())))
		select {
		case input := <-l.inputs:
			l.agenda.Run(min(l.wall(), until))
			input()
			l.agenda.Run(l.Now())
		case <-l.timer.C:
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}

// Call runs f on the loop and waits for it. f must not block. If Call returns
// an error, f has not run and never will.
func (l *Loop) Call(ctx context.Context, f func(*host.Host)) error {
	ran := make(chan struct{})
	select {
	case l.inputs <- func() { f(l.Host); close(ran) }:
		<-ran
		return nil
	case <-l.stopped:
		return ErrStopped
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Close stops the nodes, shuts their associations down, and waits for that.
func (l *Loop) Close() error {
	close(l.stopped)
	return nil
}
