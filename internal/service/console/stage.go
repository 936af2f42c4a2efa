package console

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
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
		api, err := server.Guard{}.Listen("127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		defer func() {
			if api != nil {
				_ = api.Close() // nothing was served
			}
		}()
		c := newConsole(Options{Listen: s.Listen, Lab: client.Where{APIs: []string{api.Addr().String()}}})
		c.own = true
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
				return nil, errors.Join(context.Cause(ctx), stage.end())
			}
		}

		apiServer, emit := server.NewServer(server.Options{Name: "the run", Network: o.Network, Warnings: s.Scenario.Warnings}), o.Emit
		o.Emit = func(e *node.Event, logged bool) {
			emit(e, logged)
			if !stage.over {
				apiServer.Observe(e, logged)
			}
			stage.over = stage.over || e.Type == node.RunEnd
		}
		stage.Stage, err = inner(ctx, o)
		if err != nil {
			return nil, errors.Join(err, stage.end())
		}
		loop, ok := stage.Stage.(server.Loop)
		if !ok {
			return nil, errors.Join(errors.New("a console needs a live run"), stage.Close())
		}
		listener := api
		api = nil
		stage.group.Go(func() error { return server.Serve(serving, listener, apiServer.Handler(loop)) })
		return stage, nil
	}
}

type shownStage struct {
	play.Stage
	console *Console
	stop    context.CancelFunc
	group   errgroup.Group
	over    bool // what follows the end of the run is not part of it
}

// Close keeps the network answering until the last events and its last state have reached the page.
func (s *shownStage) Close() error {
	var err error
	if watched, _ := s.progress(); watched {
		err = errors.Join(
			s.Run(context.Background(), s.Now().Add(5*lte.Second), func() bool { _, told := s.progress(); return told }),
			s.Run(context.Background(), s.Now().Add(lte.DurationOf(4*updateEvery)), func() bool { return false }))
	}
	return errors.Join(err, s.end(), s.Stage.Close())
}

func (s *shownStage) progress() (watched, told bool) {
	s.console.mu.Lock()
	defer s.console.mu.Unlock()
	return s.console.pages > 0, s.console.history.ended
}

func (s *shownStage) end() error {
	s.stop()
	return s.group.Wait()
}
