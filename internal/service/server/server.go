// Package server serves a daemon's control API over HTTP.
package server

import (
	"context"
	"crypto/rand"
	"errors"
	"net"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Loop owns a host.
type Loop interface {
	// Call runs f where the host may be used, and waits for it.
	Call(ctx context.Context, f func(*host.Host)) error
}

// liveLoop is what a [Loop] on real links offers besides.
type liveLoop interface {
	// Permit refuses what must not reach real equipment.
	Permit(*model.Action) error
	// Awaited is that of the host, with the reason.
	Awaited() string
}

// Options describes a server.
type Options struct {
	// Name and Role are the daemon's.
	Name    string
	Role    node.Role
	Network *model.Network
	// Warnings can be sent by name.
	Warnings []*model.Warning
	Guard    Guard
	// Cards, if set, tells where the lab's daemons are.
	Cards func() []api.Card
}

// Server is the API of one daemon. It is made before the host, so that [Server.Observe] misses nothing.
type Server struct {
	opts         Options
	boot         string
	loop         Loop
	backlog      backlog
	metrics      *metrics
	streams      atomic.Int32
	wantUnlogged atomic.Int32
	counters     counters

	// The rest belongs to the loop.
	cells    map[node.Name]cellMemory
	alerts   map[node.Name][]node.Event
	alarms   map[node.Name]map[api.Alarm]bool
	bypassed []model.Warn // what went through an MME, which keeps no warnings
	stopAlls []*stopAll
}

type cellMemory struct {
	settings *node.CellSettings
	lastEnd  *lte.Time
}

// keptAlerts is how many of a UE's alerts the state shows.
const keptAlerts = 4

// NewServer returns a server that has no host yet.
func NewServer(o Options) *Server {
	s := &Server{
		opts: o, boot: rand.Text(),
		cells: map[node.Name]cellMemory{}, alerts: map[node.Name][]node.Event{}, alarms: map[node.Name]map[api.Alarm]bool{},
	}
	s.metrics = newMetrics(s)
	s.counters.linger()
	if o.Role == node.RoleENB {
		s.backlog.extra = extraEvents(o.Network)
	}
	return s
}

// countedTypes are the events of unlogged nodes that a reader gets if it asks: those that say who got a warning, and why not.
var countedTypes = []node.Type{node.BroadcastStart, node.BroadcastEnd, node.Alert, node.Suppressed, node.Fault, node.Heal, node.Restart}

// explainingTypes are the further ones that a tally needs, to give the causes that it would give in a run of its own.
var explainingTypes = []node.Type{node.Camped, node.Paging, node.SIB10, node.SIB11, node.SIB12, node.Duplicate, node.Notice, node.EMMState}

// Observe takes each event of the host, as [host.Options.Emit] does. It never blocks.
func (s *Server) Observe(e *node.Event, logged bool) {
	s.metrics.count(e)
	s.remember(e, logged)
	for _, each := range s.stopAlls {
		each.observe(e)
	}
	switch {
	case e.Facts != nil: // they are few
		s.backlog.add(e, ofFacts)
	case logged:
		s.backlog.add(e, ofLog)
	case slices.Contains(countedTypes, e.Type) && (s.wantUnlogged.Load() > 0 || s.Counting()):
		s.backlog.add(e, ofUnlogged)
	case slices.Contains(explainingTypes, e.Type) && s.Counting():
		s.backlog.add(e, ofCounting)
	}
}

func (s *Server) remember(e *node.Event, logged bool) {
	alarm := api.Alarm{Kind: e.Kind, Peer: e.Peer, Cell: e.Cell}
	switch e.Type {
	case node.CellConfig:
		if logged {
			s.cells[e.Node] = cellMemory{e.CellSettings, s.cells[e.Node].lastEnd}
		}
	case node.BroadcastEnd:
		s.cells[e.Node] = cellMemory{s.cells[e.Node].settings, new(e.At)}
	case node.Alert:
		kept := s.alerts[e.Node]
		s.alerts[e.Node] = slices.Concat(kept[max(0, len(kept)+1-keptAlerts):], []node.Event{*e})
	case node.Alarm:
		if s.alarms[e.Node] == nil {
			s.alarms[e.Node] = map[api.Alarm]bool{}
		}
		s.alarms[e.Node][alarm] = true
	case node.AlarmCleared:
		delete(s.alarms[e.Node], alarm)
	case node.Restart, node.Fault:
		if e.Type == node.Restart || e.Kind == string(model.Down) {
			delete(s.alarms, e.Node)
		}
	}
}

// Handler returns the guarded API of a loop's host. It is called once.
func (s *Server) Handler(loop Loop) http.Handler {
	s.loop = loop
	mux := http.NewServeMux()
	for _, r := range routes() {
		handler := s.handler(r)
		if !r.open {
			handler = s.opts.Guard.Bearer(handler)
		}
		mux.Handle(r.method+" "+r.path, handler)
	}
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		respond(w, api.Problemf(api.NotFound, "there is no %s %s; GET /v1/openapi.yaml lists the routes", r.Method, r.URL.EscapedPath()))
	})
	return s.metrics.instrument(s.opts.Guard.SameSite(mux))
}

// Time-outs.
const (
	headerTimeout = 5 * time.Second
	ioTimeout     = 30 * time.Second
	maxWait       = 5 * time.Minute
)

// Serve answers requests, with time-outs, until ctx ends. It closes the listener.
func Serve(ctx context.Context, l net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: 16 << 10, BaseContext: func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: headerTimeout, ReadTimeout: ioTimeout, WriteTimeout: maxWait + ioTimeout, IdleTimeout: 2 * time.Minute,
	}
	ended := make(chan error, 1)
	go func() { ended <- server.Serve(l) }()
	select {
	case err := <-ended:
		return errors.Join(err, server.Close())
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 250*time.Millisecond)
	defer cancel()
	_ = server.Shutdown(grace) // whoever is left is cut off next
	_ = server.Close()
	if err := <-ended; !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) call(ctx context.Context, f func(*host.Host) error) error {
	ctx, cancel := context.WithTimeout(ctx, api.LoopTimeout)
	defer cancel()
	var inner error
	if err := s.loop.Call(ctx, func(h *host.Host) { inner = f(h) }); err != nil {
		return api.Problemf(api.Unavailable, "%s is stopping or stuck: %v", s.opts.Name, err)
	}
	return inner
}

func (s *Server) daemon(h *host.Host) api.Daemon {
	return api.Daemon{Name: s.opts.Name, Boot: s.boot, Epoch: h.WallTime(0).UTC(), Shard: s.opts.Network.Shard}
}
