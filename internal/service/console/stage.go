package console

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/run/tally"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Staging is the Stage of [play.Options].
type Staging = func(context.Context, host.Options) (play.Stage, error)

// Show describes the console of a live run.
type Show struct {
	Scenario *model.Scenario
	// Listen is a loopback host:port.
	Listen string
	// Announce is given the link.
	Announce func(link string)
	// Await holds the run until a page is open.
	Await bool
}

// Around returns a staging whose network is shown on a console until the stage closes.
func (s Show) Around(inner Staging) Staging {
	return func(ctx context.Context, o host.Options) (play.Stage, error) {
		apiListener, err := server.Guard{}.Listen("127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		served := false
		defer func() {
			if !served {
				_ = apiListener.Close() // it has no connections to lose
			}
		}()
		c := newConsole(Options{Listen: s.Listen, Lab: client.Where{APIs: []string{apiListener.Addr().String()}}})
		c.own = true
		c.run = tally.New(o.Network)
		if c.listen() != nil {
			return nil, fmt.Errorf("the console cannot listen on %s, which is taken or no loopback address; give --console=127.0.0.1:PORT", s.Listen)
		}
		serving, stop := context.WithCancel(context.WithoutCancel(ctx))
		stage := &shownStage{console: c, stop: stop}
		stage.group.Go(func() error { return c.Serve(serving) })
		s.Announce(c.Link())
		if s.Await {
			select {
			case <-c.opened:
			case <-ctx.Done():
				return nil, errors.Join(context.Cause(ctx), stage.stopServing())
			}
		}

		// The console follows the run through a control API, as it follows a daemon.
		apiServer := server.NewServer(server.Options{Name: "the run", Network: o.Network, Warnings: s.Scenario.Warnings})
		emit := o.Emit
		o.Emit = func(e *node.Event, logged bool) {
			emit(e, logged)
			if !stage.over {
				c.count(e)
				apiServer.Observe(e, logged)
			}
			stage.over = stage.over || e.Type == node.RunEnd
		}
		stage.Stage, err = inner(ctx, o)
		if err != nil {
			return nil, errors.Join(err, stage.stopServing())
		}
		loop, ok := stage.Stage.(server.Loop)
		if !ok {
			return nil, errors.Join(errors.New("a console needs a live run"), stage.Close())
		}
		served = true
		stage.group.Go(func() error { return server.Serve(serving, apiListener, apiServer.Handler(loop)) })
		return stage, nil
	}
}

type shownStage struct {
	play.Stage
	console *Console
	stop    context.CancelFunc
	group   errgroup.Group
	over    bool // the run has ended, and the closing of its links is not to be shown
}

// Close keeps the network answering until its last events and its last state have reached the page.
func (s *shownStage) Close() error {
	const patience = 5 * lte.Second
	var eventsErr, stateErr error
	if s.console.hasPages() {
		eventsErr = s.Run(context.Background(), s.Now().Add(patience), s.console.hasRunEnd)
		stateErr = s.Run(context.Background(), s.Now().Add(lte.DurationOf(4*updateEvery)), func() bool { return false })
	}
	return errors.Join(eventsErr, stateErr, s.stopServing(), s.Stage.Close())
}

func (s *shownStage) stopServing() error {
	s.stop()
	return s.group.Wait()
}

func (c *Console) hasPages() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.pages > 0
}

func (c *Console) hasRunEnd() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.history.ended
}
