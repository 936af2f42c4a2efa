package console

import (
	"context"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	retryEvery = 500 * time.Millisecond
	// A state is read after events, and now and then without, since time alone ends a warning.
	readSoonest, readLatest = 150 * time.Millisecond, 2 * time.Second
	statePage               = 200
)

// A watcher follows one daemon. Its fields after stop belong to the console's lock.
type watcher struct {
	console *Console
	key     string
	guessed bool // nobody said that there is a daemon
	stale   chan struct{}
	stop    context.CancelFunc

	name         string
	next, client *client.Client // client is nil while the daemon cannot be reached
	failure      string
	since        time.Time // from when no event is missing
	daemon       api.Daemon
	mark         lte.Time // in the console's time
	topology     *api.Topology
	states       []*api.State
}

// The console's time is Unix time in milliseconds, so that the daemons' clocks meet.
func unix(t time.Time) lte.Time { return lte.Time(t.UnixMilli()) }

func (w *watcher) timeOf(t lte.Time) lte.Time { return unix(w.daemon.Epoch) + t }

func (w *watcher) locked(f func()) {
	w.console.mu.Lock()
	defer w.console.mu.Unlock()
	f()
}

func (w *watcher) run(ctx context.Context) {
	feed := client.Feed{Follow: true, Mark: beat, Unlogged: true}
	every(ctx, retryEvery, func() {
		var client *client.Client
		w.locked(func() { client = w.next })
		defer client.Close()
		err := w.follow(ctx, client, &feed)
		w.locked(func() { w.client, w.failure = nil, err.Error() })
	})
}

// follow lasts as long as one connection, and says why that ended.
func (w *watcher) follow(ctx context.Context, client *client.Client, feed *client.Feed) error {
	topology, err := readTopology(ctx, client)
	if err != nil {
		return err
	}
	w.locked(func() {
		w.name, w.topology, w.guessed = client.Name(), topology, false
		w.console.cast = newCast(w.console.watchers)
	})
	var wg sync.WaitGroup
	defer wg.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	wg.Go(func() { w.poll(ctx, client) })
	return client.Events(ctx, feed, func(item *api.Item) error {
		w.locked(func() { w.take(client, item) })
		return nil
	})
}

func readTopology(ctx context.Context, client *client.Client) (*api.Topology, error) {
	all := &api.Topology{}
	for {
		t, err := client.Network(ctx, api.Page{Offset: len(all.Nodes), Limit: api.MaxLimit})
		if err != nil {
			return nil, err
		}
		all.Nodes, all.Warnings = append(all.Nodes, t.Nodes...), t.Warnings
		if len(all.Nodes) >= t.Total || len(t.Nodes) == 0 {
			return all, nil
		}
	}
}

func (w *watcher) take(client *client.Client, item *api.Item) {
	c, e := w.console, item.Event
	switch {
	case item.Daemon != nil:
		w.daemon, w.client, w.failure, w.since = *item.Daemon, client, "", time.Now()
	case item.Now != nil:
		w.mark = w.timeOf(*item.Now)
	case item.Gap > 0:
		w.since = time.Now()
	case e != nil && c.history.isNew(w.daemon, item.Seq):
		e.At = w.timeOf(e.At)
		c.reach.count(e)
		if c.cast.shows(e) && c.history.admits(e, !item.Unlogged) {
			c.merger.add(w.name, e)
		}
		if !e.Type.IsRadio() && c.pages > 0 {
			w.outdate()
		}
	}
}

func (w *watcher) outdate() {
	select {
	case w.stale <- struct{}{}:
	default:
	}
}

// poll reads the daemon's state while a page is open, the less often the longer that takes.
func (w *watcher) poll(ctx context.Context, client *client.Client) {
	for first := true; ; first = false {
		began, wanted := time.Now(), first
		w.locked(func() { wanted = wanted || w.console.pages > 0 })
		if wanted {
			if states, err := w.read(ctx, client); err == nil { // the stream tells of a failure
				w.locked(func() { w.states = states })
			}
		}
		if !pause(ctx, max(readSoonest, 4*time.Since(began))) {
			return
		}
		select {
		case <-ctx.Done():
		case <-w.stale:
		case <-time.After(readLatest):
		}
	}
}

// read gets the first page, and then the nodes on show that this may have cut short.
func (w *watcher) read(ctx context.Context, client *client.Client) ([]*api.State, error) {
	first, err := client.State(ctx, "", api.Page{Limit: statePage})
	if err != nil {
		return nil, err
	}
	states := []*api.State{first}
	var names []node.Name
	w.locked(func() {
		whole := func(m member) bool {
			state, cells := find(states, m.Name)
			return state != nil && len(cells) == m.CellCount
		}
		for _, m := range w.console.cast.members {
			if m.watcher == w && !whole(m) {
				names = append(names, m.Name)
			}
		}
	})
	for _, name := range names {
		s, err := client.State(ctx, name, api.Page{Limit: statePage})
		if err != nil {
			return nil, err
		}
		states = append(states, s)
	}
	return states, nil
}

// find returns the last that a daemon's states say of a node.
func find(states []*api.State, name node.Name) (found *api.NodeState, cells []api.CellState) {
	for _, s := range states {
		for i := range s.Nodes {
			if s.Nodes[i].Name != name {
				continue
			}
			found, cells = &s.Nodes[i], nil
			for _, cell := range s.Cells {
				if cell.ENB == name {
					cells = append(cells, cell)
				}
			}
		}
	}
	return found, cells
}

// settled returns the time before which every daemon has told all. One that lags holds the others up only so long.
func (c *Console) settled() lte.Time {
	const patience = time.Second
	slowest, fastest := lte.Never, lte.Time(0)
	for _, w := range c.watchers {
		switch {
		case w.client != nil:
			slowest, fastest = min(slowest, w.mark), max(fastest, w.mark)
		case w.failure == "": // its backlog may belong before the others'
			return 0
		}
	}
	return max(slowest, fastest.Add(-lte.DurationOf(patience)))
}
