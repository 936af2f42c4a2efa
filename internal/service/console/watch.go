package console

import (
	"context"
	"sync"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	retryEvery = 500 * time.Millisecond
	// The state is read again after an event, but not sooner than readSoonest. It is
	// read after readLatest in any case, since a warning expires without an event.
	readSoonest = 150 * time.Millisecond
	readLatest  = 2 * time.Second
	statePage   = 200
)

// A watcher follows one daemon. The console's lock guards the fields after stop.
type watcher struct {
	console     *Console
	key         string
	guessed     bool // its address is a default, so there may be no daemon
	stateWanted chan struct{}
	stop        context.CancelFunc

	name     string
	next     *client.Client // for the next connection
	client   *client.Client // nil while the daemon cannot be reached
	failure  string
	since    time.Time // from when no event is missing
	daemon   api.Daemon
	mark     lte.Time // all earlier events have come; in the console's time
	topology *api.Topology
	states   []*api.State
}

// The console's time is Unix time in milliseconds, which all daemons share.
func unix(t time.Time) lte.Time { return lte.Time(t.UnixMilli()) }

func (w *watcher) timeOf(t lte.Time) lte.Time { return unix(w.daemon.Epoch) + t }

func (w *watcher) locked(f func()) {
	w.console.mu.Lock()
	defer w.console.mu.Unlock()
	f()
}

func (w *watcher) run(ctx context.Context) {
	feed := client.Feed{Follow: true, Mark: updateEvery, Unlogged: true}
	every(ctx, retryEvery, func() {
		var conn *client.Client
		w.locked(func() { conn = w.next })
		defer conn.Close()
		err := w.follow(ctx, conn, &feed)
		w.locked(func() {
			w.client = nil
			w.failure = err.Error()
		})
	})
}

// follow lasts as long as one connection, and says why that ended.
func (w *watcher) follow(ctx context.Context, conn *client.Client, feed *client.Feed) error {
	topology, err := readTopology(ctx, conn)
	if err != nil {
		return err
	}
	w.locked(func() {
		w.name = conn.Name()
		w.topology = topology
		w.guessed = false
		w.console.shown = newSelection(w.console.watchers)
	})
	var wg sync.WaitGroup
	defer wg.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	wg.Go(func() { w.poll(ctx, conn) })
	return conn.Events(ctx, feed, func(item *api.Item) error {
		w.locked(func() { w.take(conn, item) })
		return nil
	})
}

func readTopology(ctx context.Context, conn *client.Client) (*api.Topology, error) {
	all := &api.Topology{}
	for {
		t, err := conn.Network(ctx, api.Page{Offset: len(all.Nodes), Limit: api.MaxLimit})
		if err != nil {
			return nil, err
		}
		all.Nodes = append(all.Nodes, t.Nodes...)
		all.Warnings = t.Warnings
		if len(all.Nodes) >= t.Total || len(t.Nodes) == 0 {
			return all, nil
		}
	}
}

func (w *watcher) take(conn *client.Client, item *api.Item) {
	c := w.console
	e := item.Event
	switch {
	case item.Daemon != nil:
		w.daemon = *item.Daemon
		w.client = conn
		w.failure = ""
		w.since = time.Now()
	case item.Now != nil:
		w.mark = w.timeOf(*item.Now)
	case item.Gap > 0:
		w.since = time.Now()
	case e != nil && c.history.isNew(w.daemon, item.Seq):
		e.At = w.timeOf(e.At)
		c.tally.Add(e)
		c.responses.add(e)
		if c.shown.shows(e) && c.history.admits(e, !item.Unlogged) {
			c.merger.Add(merge.Entry[string]{Source: w.name, At: e.At, Event: e})
		}
		if !e.Type.IsRadio() && !wording.Folded(e) && c.pages > 0 {
			w.requestState()
		}
	}
}

func (w *watcher) requestState() {
	select {
	case w.stateWanted <- struct{}{}:
	default:
	}
}

// poll reads the daemon's state once, and then again and again while a page is open.
// It spends at most a fifth of the time reading, so that a large daemon is not kept busy.
func (w *watcher) poll(ctx context.Context, conn *client.Client) {
	for first := true; ; first = false {
		began := time.Now()
		wanted := first
		w.locked(func() { wanted = wanted || w.console.pages > 0 })
		if wanted {
			if states, err := w.read(ctx, conn); err == nil { // if the daemon is gone, follow reports it
				w.locked(func() { w.setStates(states) })
			}
		}
		if !pause(ctx, max(readSoonest, 4*time.Since(began))) {
			return
		}
		select {
		case <-ctx.Done():
		case <-w.stateWanted:
		case <-time.After(readLatest):
		}
	}
}

// setStates also learns the names of warnings, whose submitted events may be long past.
func (w *watcher) setStates(states []*api.State) {
	w.states = states
	for _, s := range states {
		for _, n := range s.Nodes {
			for _, warning := range n.Warnings {
				w.console.history.words.Name(cbs.Reference{MessageID: warning.MessageID, Serial: warning.Serial}, warning.Name)
			}
		}
	}
}

// read gets the first page of the state, and then each shown node that is not complete on that page.
func (w *watcher) read(ctx context.Context, conn *client.Client) ([]*api.State, error) {
	first, err := conn.State(ctx, "", api.Page{Limit: statePage})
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
		for _, m := range w.console.shown.members {
			if m.watcher == w && !whole(m) {
				names = append(names, m.Name)
			}
		}
	})
	for _, name := range names {
		s, err := conn.State(ctx, name, api.Page{Limit: statePage})
		if err != nil {
			return nil, err
		}
		states = append(states, s)
	}
	return states, nil
}

// find returns a node and its cells from the last of the states that has the node.
func find(states []*api.State, name node.Name) (found *api.NodeState, cells []api.CellState) {
	for _, s := range states {
		for i := range s.Nodes {
			if s.Nodes[i].Name != name {
				continue
			}
			found = &s.Nodes[i]
			cells = nil
			for _, cell := range s.Cells {
				if cell.ENB == name {
					cells = append(cells, cell)
				}
			}
		}
	}
	return found, cells
}

// horizon returns the time before which the events of all daemons have come. A daemon that lags by over a second is not waited for.
func (c *Console) horizon() lte.Time {
	const patience = time.Second
	slowest, fastest := lte.Never, lte.Time(0)
	for _, w := range c.watchers {
		switch {
		case w.client != nil:
			slowest, fastest = min(slowest, w.mark), max(fastest, w.mark)
		case w.failure == "": // still connecting, and its past events may be the earliest
			return 0
		}
	}
	return max(slowest, fastest.Add(-lte.DurationOf(patience)))
}
