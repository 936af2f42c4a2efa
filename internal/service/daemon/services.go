package daemon

import (
	"context"
	"errors"
	"slices"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/store"
	"github.com/pwslab/pwslab/internal/service/traps"
	"github.com/pwslab/pwslab/node"
)

// Control says how a daemon is steered, and where it keeps its state.
type Control struct {
	// Addr is the API's host:port. If it is empty, the node's control key counts, and then Default.
	Addr string
	// Default is given up for a free port if it is busy. With no address at all there is no API.
	Default string
	// Advertise are further addresses by which the API is reached.
	Advertise []string
	Token     string
	TokenFile string
	State     string // a folder
}

// plugIn adds to cfg.Hooks before any node starts. Times count from the
// epoch of the event log. release is called after the nodes have stopped.
func plugIn(cfg *Config, files *files) (release func() error, err error) {
	var closers []func() error
	closeAll := func() (err error) {
		for _, f := range slices.Backward(closers) {
			err = errors.Join(err, f())
		}
		return err
	}
	defer func() {
		if err != nil {
			_ = closeAll() // the first error is the one to tell
		}
	}()

	var keeper *shownKeeper
	path := store.Path(cfg.Control.State, cfg.Name)
	switch {
	case cfg.Control.State == "":
	case cfg.Role == node.RoleCBC:
		warnings, err := store.OpenWarnings(path, files.epoch)
		if err != nil {
			return nil, err
		}
		closers, cfg.Store = append(closers, warnings.Close), func(node.Name) host.Store { return warnings }
	case cfg.Role == node.RoleENB:
		keeper, err = openShown(path, cfg, files)
		if err != nil {
			return nil, err
		}
		closers = append(closers, keeper.close)
	}

	alarms, err := traps.Open(cfg.Network, func(name node.Name) bool { return slices.Contains(cfg.Nodes, name) })
	if err != nil {
		return nil, err
	}
	closers = append(closers, alarms.Close)
	cfg.Observers = append(cfg.Observers, alarms.Observe)
	cfg.Services = append(cfg.Services, logTrapFailures(alarms))

	api, err := openAPI(cfg)
	if err != nil {
		return nil, err
	}
	if api != nil {
		closers, cfg.Observers = append(closers, api.close), append(cfg.Observers, api.Observe)
		cfg.Counting = api.Counting
		cfg.Services = append(cfg.Services, func(ctx context.Context, l *live.Loop) error { return api.serve(ctx, savedLoop{l, keeper}) })
	}
	if keeper != nil {
		keeper.hookInto(&cfg.Hooks)
	}
	return closeAll, nil
}

func notice(ctx context.Context, l *live.Loop, from node.Name, reason string) error {
	return l.Call(ctx, func(h *host.Host) { h.Emit(node.Event{Node: from, Type: node.Notice, Reason: reason}) })
}
