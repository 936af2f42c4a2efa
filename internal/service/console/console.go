// Package console serves the live dashboard of a lab. It follows the control
// API of every daemon, merges their events, and passes the page's orders on.
package console

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"path/filepath"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/run/tally"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/lte"
)

// DefaultAddress is where a console listens unless told otherwise.
const DefaultAddress = "127.0.0.1:8780"

const (
	updateEvery = 100 * time.Millisecond // the page
	searchEvery = time.Second            // for daemons that have come or moved

	maxSkew    = 5 * lte.Subframe // between the daemons' clocks
	maxWaiting = 10_000           // events of one daemon that wait for the others'
)

// Options describes a console.
type Options struct {
	// Listen is host:port. Any but a loopback address needs a token.
	Listen string
	// Hosts are those of [server.Guard].
	Hosts []string
	// Lab says where the daemons are. They need not have started. Their token guards the console too.
	Lab client.Where
}

// Console is one dashboard, for any number of pages.
type Console struct {
	opts     Options
	listener net.Listener
	boot     string        // new with each start, so that a page can tell a restart
	own      bool          // it shows a run in this process, and so ignores the token of any lab
	opened   chan struct{} // closed once a page follows
	open     sync.Once

	mu        sync.Mutex
	token     string
	problem   string // why no daemon is known
	watchers  []*watcher
	shown     *selection
	merger    merge.Merger[string] // by the daemon's name
	latest    lte.Time             // of the events that the merger has passed on
	history   history
	tally     *tally.Recent
	run       *tally.Tally // of a run in this process, whose whole network is known; else nil
	responses responses
	snapshot  json.RawMessage
	changed   chan struct{} // closed by the next update
	pages     int           // that are following the feed
}

// New listens. A token file that is named but missing is written, as a daemon would.
func New(o Options) (c *Console, err error) {
	c = newConsole(o)
	if o.Lab.Token == "" && o.Lab.TokenFile != "" {
		if _, err := api.EnsureToken(o.Lab.TokenFile); err != nil {
			return nil, err
		}
	}
	c.token, err = c.tokenOf(o.Lab)
	if err != nil {
		return nil, err
	}
	addresses, err := client.Expand(o.Lab.APIs)
	if err != nil {
		return nil, err
	}
	for _, address := range addresses {
		if _, err := api.Dialable(address); err != nil {
			return nil, err
		}
	}
	return c, c.listen()
}

func newConsole(o Options) *Console {
	return &Console{
		opts: o, boot: rand.Text(), opened: make(chan struct{}), changed: make(chan struct{}),
		shown: newSelection(nil), merger: merge.Merger[string]{Skew: maxSkew, Limit: maxWaiting}, tally: tally.NewRecent(maxRemembered),
	}
}

func (c *Console) listen() (err error) {
	c.listener, err = c.guard().Listen(c.opts.Listen)
	return err
}

func (c *Console) tokenOf(w client.Where) (string, error) {
	if w.Token != "" || c.own {
		return w.Token, nil
	}
	token, err := api.ReadToken(cmp.Or(w.TokenFile, filepath.Join(cmp.Or(w.Folder, api.DefaultFolder), "token")))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return token, err
}

// Link returns the address to open. Where there is a token, it carries the console's key.
func (c *Console) Link() string {
	address := c.listener.Addr().String()
	if len(c.opts.Hosts) > 0 {
		address = c.opts.Hosts[0]
	}
	if dialable, err := api.Dialable(address); err == nil {
		address = dialable
	}
	if token := c.guard().Token; token != "" {
		return "http://" + address + "/#key=" + keyOf(token)
	}
	return "http://" + address + "/"
}

// Serve runs until ctx ends.
func (c *Console) Serve(ctx context.Context) error {
	var wg sync.WaitGroup
	defer wg.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	wg.Go(func() { every(ctx, searchEvery, func() { c.search(ctx, &wg) }) })
	wg.Go(func() { every(ctx, updateEvery, c.publish) })
	return server.Serve(ctx, c.listener, c.handler())
}

// every calls f at once, and then again after each pause until ctx ends.
func every(ctx context.Context, d time.Duration, f func()) {
	f()
	for pause(ctx, d) {
		f()
	}
}

// pause waits, and reports whether ctx is still alive.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

// search gives each daemon a watcher. A token that appears later guards the console
// before it is sent to any daemon, and stays in force if its file is removed.
func (c *Console) search(ctx context.Context, wg *sync.WaitGroup) {
	where := c.opts.Lab
	token, err := c.tokenOf(where)
	where.Token = cmp.Or(token, c.guard().Token)
	var lab *client.Lab
	if c.own {
		lab = &client.Lab{Daemons: []*client.Client{client.NewClient(api.Card{Addresses: where.APIs}, "")}}
	} else if err == nil {
		lab, err = client.Discover(where)
	}
	if token, _ := c.tokenOf(where); token != where.Token {
		return // the token file has just changed; the next search uses it
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.token = where.Token
	c.problem = client.ErrNoLab.Error()
	if err != nil {
		c.problem = err.Error()
		return
	}
	old := map[string]*watcher{}
	for _, w := range c.watchers {
		old[w.key] = w
	}
	c.watchers = nil
	for _, found := range lab.Daemons {
		w := old[found.Name()]
		delete(old, found.Name())
		if w == nil {
			w = &watcher{console: c, key: found.Name(), name: found.Name(), guessed: lab.Guessed, stateWanted: make(chan struct{}, 1)}
			var watching context.Context
			watching, w.stop = context.WithCancel(ctx)
			wg.Go(func() { w.run(watching) })
		}
		w.next = found
		c.watchers = append(c.watchers, w)
	}
	for _, w := range old {
		w.stop()
		c.shown = newSelection(c.watchers)
	}
}

// publish moves the events that are in order to the history, takes a snapshot, and wakes the feeds.
func (c *Console) publish() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for entry := range c.merger.Until(c.horizon().Add(-maxSkew) - 1) {
		e := entry.Event
		// Hide the clocks' skew, so that time does not run backwards on the page. A radio event keeps its subframe.
		if e.At < c.latest && c.latest.Sub(e.At) <= maxSkew && !e.Type.IsRadio() {
			e.At = c.latest
		}
		c.latest = max(c.latest, e.At)
		c.history.add(e)
	}
	if c.pages > 0 {
		c.snapshot = c.takeSnapshot()
	}
	close(c.changed)
	c.changed = make(chan struct{})
}
