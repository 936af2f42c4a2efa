// Package daemon runs a CBC, an MME or eNBs as a long-lived process.
package daemon

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"os"

	"golang.org/x/sync/errgroup"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Config describes a daemon.
type Config struct {
	// Country, if set before the network is loaded or assumed, takes the place of its profile.
	Country *profile.Country
	// Shard, if set before the network is loaded, is the part of its eNBs to build and run.
	Shard   model.Shard
	Network *model.Network
	// Warnings are those that the network's file defines.
	Warnings []*model.Warning
	// Name is the node's or the fleet's, with the shard if there is one.
	Name string
	// Nodes run here. They are all of one Role.
	Nodes []node.Name
	Role  node.Role
	// Out is the folder of the event log, the capture and the UEs' logs, or empty.
	Out      string
	Rotation rundir.Rotation
	// Reopen, which may be nil, tells when those files are to be opened again.
	Reopen <-chan os.Signal
	// Terminal gets a line for what matters. It may be nil.
	Terminal io.Writer
	Links    live.Options
	Control  Control
	Hooks
}

func (c *Config) local() map[node.Name]bool {
	local := make(map[node.Name]bool, len(c.Nodes))
	for _, name := range c.Nodes {
		local[name] = true
	}
	return local
}

// Hooks are where services plug in.
type Hooks struct {
	// Observers see every event, as [host.Options.Emit] does. They are called
	// on the loop, must not block, and may not keep the pointer.
	Observers []func(e *node.Event, logged bool)
	// Store, Shown and Counting are those of [host.Options].
	Store    func(cbc node.Name) host.Store
	Shown    func(ue node.Name) []ue.Shown
	Counting func() bool
	// Services run until their context ends, and the loop outlives them. An error ends the daemon.
	Services []func(context.Context, *live.Loop) error
}

// Run serves until ctx ends, which is no error, and leaves whole files.
func Run(ctx context.Context, cfg Config) (err error) {
	files, err := openFiles(&cfg)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, files.close()) }()
	epoch := files.epoch
	if cfg.Terminal != nil {
		defer openJournal(&cfg).close()
	}
	release, err := plugIn(&cfg, files)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, release()) }()

	local := cfg.local()
	// Or UEs would take the first warnings of a CBC that has no state for those of its last life.
	firstCode := rand.N[uint16](cbs.MaxCode + 1)
	loop, err := live.New(host.Options{
		Network: cfg.Network, Epoch: epoch, Daemon: true, FirstCode: firstCode, Store: cfg.Store, Shown: cfg.Shown,
		Counting: cfg.Counting,
		Local:    func(name node.Name) bool { return local[name] },
		Emit: func(e *node.Event, logged bool) {
			for _, observe := range cfg.Observers {
				observe(e, logged)
			}
		},
	}, cfg.Links)
	if err != nil {
		return err
	}
	for _, notice := range cfg.Network.Notices {
		loop.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: notice})
	}
	return errors.Join(serve(ctx, loop, cfg.Services), loop.Close())
}

// serve runs the loop until all services have returned.
func serve(ctx context.Context, loop *live.Loop, services []func(context.Context, *live.Loop) error) error {
	group, running := errgroup.WithContext(ctx)
	group.Go(func() error { <-running.Done(); return nil })
	for _, service := range services {
		group.Go(func() error {
			if err := service(running, loop); running.Err() == nil || !errors.Is(err, context.Canceled) {
				return err
			}
			return nil
		})
	}
	needed, release := context.WithCancel(context.WithoutCancel(ctx))
	go func() { _ = group.Wait(); release() }()
	_ = loop.Run(needed, lte.Never, func() bool { return false }) // it can only say that it was released
	return group.Wait()
}
