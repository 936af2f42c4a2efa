package daemon

import (
	"context"
	"time"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/store"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// A shownKeeper lets nobody learn of an alert before it is saved, so that no crash
// makes a UE alert twice. It holds back the events from an alert on, and one write serves all the alerts among them.
type shownKeeper struct {
	file      *store.Shown
	observers []func(*node.Event, bool)
	host      *host.Host
	changed   map[node.Name][]ue.Shown
	held      []heldEvent
	wake      chan struct{}
}

type heldEvent struct {
	node.Event
	logged bool
}

func openShown(path string, epoch time.Time) (*shownKeeper, error) {
	file, err := store.OpenShown(path, epoch)
	return &shownKeeper{file: file, changed: map[node.Name][]ue.Shown{}, wake: make(chan struct{}, 1)}, err
}

// hookInto puts the keeper before all observers.
func (k *shownKeeper) hookInto(h *Hooks) {
	k.observers, h.Observers = h.Observers, []func(*node.Event, bool){k.observe}
	h.Shown, h.Services = k.file.Take, append(h.Services, k.run)
}

func (k *shownKeeper) observe(e *node.Event, logged bool) {
	// A UE that restarts forgets, and one that moves may come from another daemon.
	if e.Type == node.Alert || e.Type == node.Restart || e.Type == node.Camped && e.Reason == "move" {
		k.changed[e.Node] = nil
		select {
		case k.wake <- struct{}{}:
		default:
		}
	}
	if len(k.changed) > 0 {
		k.held = append(k.held, heldEvent{*e, logged})
	} else {
		k.pass(e, logged)
	}
}

func (k *shownKeeper) pass(e *node.Event, logged bool) {
	for _, observe := range k.observers {
		observe(e, logged)
	}
}

func (k *shownKeeper) run(ctx context.Context, l *live.Loop) error {
	for {
		if err := l.Call(context.WithoutCancel(ctx), k.settle); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-k.wake:
		}
	}
}

// settle saves, and passes on what was held. A full disk does not hold an alert back.
func (k *shownKeeper) settle(h *host.Host) {
	if k == nil {
		return
	}
	k.host = h
	if len(k.changed) == 0 {
		return
	}
	for name := range k.changed {
		k.changed[name] = h.Shown(name)
	}
	err := k.file.Save(k.changed)
	clear(k.changed)
	for i := range k.held {
		k.pass(&k.held[i].Event, k.held[i].logged)
	}
	k.held = nil
	if err != nil {
		h.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: "after a restart UEs may alert again: " + err.Error()})
	}
}

func (k *shownKeeper) close() error {
	if k.host != nil {
		k.settle(k.host)
	}
	return k.file.Close()
}

// A settledLoop holds no event back from a caller.
type settledLoop struct {
	*live.Loop
	keeper *shownKeeper // may be nil
}

func (l settledLoop) Call(ctx context.Context, f func(*host.Host)) error {
	return l.Loop.Call(ctx, func(h *host.Host) {
		l.keeper.settle(h)
		f(h)
		l.keeper.settle(h)
	})
}
