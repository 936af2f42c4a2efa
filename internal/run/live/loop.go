// Package live drives nodes on the wall clock, over real SCTP associations.
//
// One goroutine, the loop, owns every core of the process. Associations are read
// and written beside it, so the loop never waits for a peer.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/agenda"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// ErrStopped is the answer of a loop that has been closed.
var ErrStopped = errors.New("the node has stopped")

// arrivalsBuffer spares most readers a wait. The other queues have no buffer, since what they take must run.
const arrivalsBuffer = 1024

// Options says how to reach other nodes. What is set here overrides the network.
type Options struct {
	Transport sctp.Transport
	// DeadPeer is that of [sctp.Config].
	DeadPeer time.Duration
	// Listen is where an MME listens for a protocol.
	Listen map[node.Protocol]Address
	// UDPPort is the MMEs'. An MME takes 0 for any that is free.
	UDPPort *uint16
	// AllowRealAlerts lets any message identifier go to real equipment.
	AllowRealAlerts bool
	// NotBefore is the least time to start at, should the wall clock have been set back.
	NotBefore lte.Time
	// Notice, if set, is told what the links log as notices: where they listen and dial, and what fails.
	Notice func(line string)
}

// Address is a host and an SCTP port. No host means all, and port 0 any that is free.
type Address struct {
	Host string
	Port uint16
}

// Loop is a host on the wall clock. The goroutine that calls Run is the loop;
// others may use only Call, Epoch and Permit.
type Loop struct {
	*host.Host
	opts   Options
	net    *model.Network
	agenda agenda.Agenda
	epoch  time.Time
	zero   time.Time // the epoch on the monotonic clock
	timer  *time.Timer

	// The loop serves its three queues equally, and each in order. inputs has dials and
	// new associations. arrivals has at most one message of each link, so every link gets
	// one turn before any gets a second. urgent has SBc-AP and Call, so that a warning
	// does not wait behind a whole fleet.
	inputs, arrivals, urgent chan func()

	ctx   context.Context // ends with Close
	stop  context.CancelFunc
	group sync.WaitGroup // has every goroutine but the loop, and every link

	stack   sctp.Stack
	links   map[*link]struct{}
	dialers map[node.Name][]*dialer
	servers map[node.Name]*server
	local   localLinks
	guard   guard.Guard
	names   names
}

// New starts the nodes, listens, and begins to dial. Without an Epoch, time 0 is now.
func New(h host.Options, o Options) (*Loop, error) {
	if _, err := sctp.Choose(cmp.Or(o.Transport, sctp.UDP)); err != nil {
		return nil, err // before any node has logged a start
	}
	now := time.Now()
	if h.Epoch.IsZero() {
		h.Epoch = now.Truncate(time.Millisecond)
	}
	varySerials(&h)
	l := &Loop{
		opts: o, net: h.Network, epoch: h.Epoch, zero: now.Add(-max(now.Sub(h.Epoch), lte.Duration(o.NotBefore).Std())),
		timer: time.NewTimer(0), inputs: make(chan func()), arrivals: make(chan func(), arrivalsBuffer), urgent: make(chan func()),
		links:   map[*link]struct{}{},
		dialers: map[node.Name][]*dialer{}, servers: map[node.Name]*server{}, guard: guard.New(h.Network, o.AllowRealAlerts),
	}
	if h.Daemon {
		l.agenda.Run(l.wall())
	}
	emit := h.Emit
	h.Emit = func(e *node.Event, logged bool) {
		// What the guard withholds is logged as a notice, and not as sent.
		if e.Type != node.Send || l.guard.PermitMessage(e.Protocol, e.Peer, e.Bytes) == nil {
			emit(e, logged)
		}
	}
	l.ctx, l.stop = context.WithCancel(context.Background())
	l.Host = host.New(h, &l.agenda, l.changed)
	if err := l.open(h.Daemon); err != nil {
		return nil, errors.Join(err, l.Close())
	}
	return l, nil
}

func (l *Loop) open(daemon bool) error {
	routes := map[routeKey]*route{}
	for _, n := range l.Nodes() {
		if err := l.addServer(n, daemon); err != nil {
			return err
		}
		if err := l.addDialers(n, routes); err != nil {
			return err
		}
	}
	if err := l.openLocal(); err != nil {
		return err
	}
	for _, n := range l.Nodes() {
		l.changed(n)
	}
	return nil
}

// changed is called when a node has gone down or come up, or a link of it was cut or healed.
func (l *Loop) changed(n *host.Node) {
	if s := l.servers[n.Name()]; s != nil {
		s.update()
	}
	for _, d := range l.dialers[n.Name()] {
		d.wait = 0
		d.dial()
	}
	l.connectLocal(time.Millisecond)
}

// Epoch returns the wall time of time 0.
func (l *Loop) Epoch() time.Time { return l.epoch }

func (l *Loop) wall() lte.Time { return lte.Time(time.Since(l.zero) / time.Millisecond) }

func (l *Loop) after(d time.Duration, f func()) { l.agenda.At(l.Now().Add(lte.DurationOf(d)), f) }

// Run lets time pass up to and including until, or until done is true. Timers
// see the time that they asked for, however late they run, so air times stay on
// the grid. An input is handled after all timers that the wall clock has passed.
func (l *Loop) Run(ctx context.Context, until lte.Time, done func() bool) error {
	const longestSleep = 100 * lte.Subframe // done may show progress
	l.agenda.Run(l.Now())
	for l.local.closing > 0 && ctx.Err() == nil {
		l.await(ctx, l.wall().Add(longestSleep), l.Now())
	}
	for ctx.Err() == nil && l.Now() < until && !done() {
		worked := l.agenda.Step(min(l.wall(), until))
		if !worked && l.Now() < until {
			worked = l.local.deliver()
		}
		if !worked && l.Now() < until {
			l.await(ctx, min(l.agenda.Next(), until, l.Now().Add(longestSleep)), until)
		}
		l.agenda.Run(l.Now())
	}
	return context.Cause(ctx)
}

// await handles the next input and those that wait behind it within the same
// millisecond, or gives up at wake. The clock never goes beyond until.
func (l *Loop) await(ctx context.Context, wake, until lte.Time) {
	l.timer.Reset(max(time.Until(l.zero.Add(lte.Duration(wake).Std())), 0))
	var input func()
	select {
	case input = <-l.inputs:
	case input = <-l.arrivals:
	case input = <-l.urgent:
	case <-l.timer.C:
	case <-ctx.Done():
	}
	for input != nil {
		l.agenda.Run(min(l.wall(), until))
		input()
		l.agenda.Run(l.Now())
		input = nil
		if l.wall() == l.Now() {
			select {
			case input = <-l.inputs:
			case input = <-l.arrivals:
			case input = <-l.urgent:
			default:
			}
		}
	}
}

// post hands f to the loop, or reports that the loop has stopped.
func (l *Loop) post(f func()) bool { return l.postTo(l.inputs, f) }

// queueFor returns the usual queue, unless the protocol is an urgent one.
func (l *Loop) queueFor(protocol node.Protocol, usual chan<- func()) chan<- func() {
	if protocol == node.SBcAP {
		return l.urgent
	}
	return usual
}

func (l *Loop) postTo(queue chan<- func(), f func()) bool {
	select {
	case queue <- f: // much cheaper than the select below
		return true
	default:
	}
	select {
	case queue <- f:
		return true
	case <-l.ctx.Done():
		return false
	}
}

func (l *Loop) spawn(f func()) { l.group.Go(f) }

// Call runs f on the loop and waits for it. f must not block. If Call returns
// an error, f has not run and never will.
func (l *Loop) Call(ctx context.Context, f func(*host.Host)) error {
	ran := make(chan struct{})
	select {
	case l.urgent <- func() { f(l.Host); close(ran) }:
		<-ran
		return nil
	case <-l.ctx.Done():
		return ErrStopped
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Awaited is [host.Host.Awaited], with the reason if a dial has failed.
func (l *Loop) Awaited() string {
	if l.Attaching() {
		return l.Host.Awaited()
	}
	m := l.FirstMissing()
	if m == nil {
		return l.Host.Awaited()
	}
	for _, d := range l.dialers[m.Node] {
		if d.peer == m.Peer && d.failure != "" && m.Procedure == "" {
			return m.String() + ": " + d.failure
		}
	}
	return m.String()
}

// Permit is [guard.Guard.Permit].
func (l *Loop) Permit(a *model.Action) error { return l.guard.Permit(a) }

func (l *Loop) notice(from, peer node.Name, reason string) {
	l.Emit(node.Event{Node: from, Type: node.Notice, Peer: peer, Reason: reason})
	if l.opts.Notice != nil {
		l.opts.Notice(fmt.Sprintf("%s: %s", from, reason))
	}
}

// Close stops the nodes, shuts their associations down, and waits for that.
// A peer that does not answer gets closeWithin.
func (l *Loop) Close() error {
	const closeWithin = time.Second
	if l.ctx.Err() != nil {
		return nil
	}
	l.stop()
	l.Stop("this node has stopped")
	for _, s := range l.servers {
		s.update()
	}
	l.closeLocal()
	for k := range l.links {
		k.Close()
	}
	abort := time.AfterFunc(closeWithin, func() {
		for k := range l.links {
			k.conn.Abort()
		}
	})
	defer abort.Stop()
	l.group.Wait()
	return nil
}
