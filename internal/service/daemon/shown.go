package daemon

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/store"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// A shownKeeper lets nobody learn of an alert before it is saved, so that no crash
// makes a UE alert twice. It holds back the events from an alert on, and one write serves all the alerts among them.
//
// The held events are saved along with what was shown, and removed once they are in
// the logs. After a crash in between, the next start adds what the logs lack.
type shownKeeper struct {
	file      *store.Shown
	logs      *rundir.Continuous // may be nil
	observers []func(*node.Event, bool)
	host      *host.Host
	changed   map[node.Name][]ue.Shown
	held      []heldEvent
	owed      []string // the lines of alerts that the logs could not take
	wake      chan struct{}
}

// maxOwed bounds the alerts that are saved again with each write while the logs fail.
const maxOwed = 10_000

type heldEvent struct {
	node.Event
	logged bool
}

func openShown(path string, cfg *Config, files *files) (*shownKeeper, error) {
	file, err := store.OpenShown(path, files.epoch)
	if err != nil {
		return nil, err
	}
	k := &shownKeeper{file: file, logs: files.logs, changed: map[node.Name][]ue.Shown{}, wake: make(chan struct{}, 1)}
	if err := k.completeLogs(cfg, files.epoch); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return k, nil
}

// completeLogs adds the events that a crash has kept from the logs.
func (k *shownKeeper) completeLogs(cfg *Config, epoch time.Time) error {
	lines := k.file.Unlogged()
	if len(lines) == 0 {
		return nil
	}
	var events []*node.Event
	for _, line := range lines {
		e, err := rundir.Line{Text: []byte(line)}.Event()
		if err != nil {
			return err
		}
		if k.logs != nil && epochOf(e).Equal(epoch) { // or else they belong to another log
			events = append(events, e)
			cfg.Links.NotBefore = max(cfg.Links.NotBefore, e.At)
		}
	}
	if len(events) > 0 {
		if err := k.logs.Complete(events); err != nil {
			return err
		}
	}
	k.confirmLogged(events)
	return nil
}

// confirmLogged removes the saved lines, if the logs have them. If not, the alerts
// among the events stay saved. The logs report their own failures.
func (k *shownKeeper) confirmLogged(events []*node.Event) {
	if k.logs == nil || k.logs.Sync() == nil {
		k.owed = nil
		_ = k.file.Save(nil, nil) // lines that stay do no harm, since the logs have them
		return
	}
	for _, e := range events {
		if e.Type == node.Alert && len(k.owed) < maxOwed {
			k.owed = append(k.owed, string(e.AppendJSON(nil)))
		}
	}
}

// unlogged returns the held events that are for the logs, and the lines to save.
// It first has the logs write all earlier events.
func (k *shownKeeper) unlogged() (events []*node.Event, lines []string) {
	if k.logs == nil {
		return nil, nil
	}
	if k.logs.Flush() == nil {
		k.owed = nil
	}
	lines = slices.Clone(k.owed)
	for i := range k.held {
		if k.held[i].logged {
			events = append(events, &k.held[i].Event)
			lines = append(lines, string(k.held[i].AppendJSON(nil)))
		}
	}
	return events, lines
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
		if err := l.Call(context.WithoutCancel(ctx), k.save); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-k.wake:
		}
	}
}

// save saves, and passes on what was held. A full disk does not hold an alert back.
func (k *shownKeeper) save(h *host.Host) {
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
	events, lines := k.unlogged()
	err := k.file.Save(k.changed, lines)
	clear(k.changed)
	for i := range k.held {
		k.pass(&k.held[i].Event, k.held[i].logged)
	}
	k.held = nil
	if len(lines) > 0 {
		k.confirmLogged(events)
	}
	if err != nil {
		h.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: "after a restart UEs may alert again: " + err.Error()})
	}
}

func (k *shownKeeper) close() error {
	if k.host != nil {
		k.save(k.host)
	}
	return k.file.Close()
}

// A savedLoop holds no event back from a caller.
type savedLoop struct {
	*live.Loop
	keeper *shownKeeper // may be nil
}

func (l savedLoop) Call(ctx context.Context, f func(*host.Host)) error {
	return l.Loop.Call(ctx, func(h *host.Host) {
		l.keeper.save(h)
		f(h)
		l.keeper.save(h)
	})
}
