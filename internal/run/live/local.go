package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// localLinks are the links whose two ends are both in this process, as in a run.
// They are real associations, on free ports of the loopback address.
type localLinks struct {
	needed    bool
	listeners map[node.Protocol]*localListener

	scheduled bool // connectLocal is about to look for missing links
	dialling  map[pair]bool
	failure   string // of the last dial

	dials, messages lockstep
	closing         int // ends that have yet to hear that the other end has closed
}

// A pair is a node and a peer that it dials.
type pair struct{ node, peer *host.Node }

// deliver handles one hop's worth of arrivals, if they are all there.
func (local *localLinks) deliver() bool { return local.messages.deliver() || local.dials.deliver() }

func (l *Loop) openLocal() error {
	if !l.local.needed {
		return nil
	}
	transport, err := sctp.Choose(cmp.Or(l.opts.Transport, sctp.UDP))
	if err != nil {
		return err
	}
	l.local.listeners = map[node.Protocol]*localListener{}
	l.local.dialling = map[pair]bool{}
	for _, protocol := range model.ProtocolNames() {
		cfg := l.config(protocol, transport, 0, 0)
		cfg.Bind = []string{localhost}
		cfg.UDPPort = 0
		cfg.MaxPerPeer = maxLocal
		listener, err := l.stack.Listen(cfg)
		if err != nil {
			return err
		}
		cfg.UDPPort = listener.Addr().UDPPort
		m := &localListener{cfg: cfg, listener: listener, accepted: map[source]chan sctp.Conn{}}
		l.local.listeners[protocol] = m
		l.spawn(m.accept)
	}
	return nil
}

func (l *Loop) closeLocal() {
	for _, m := range l.local.listeners {
		_ = m.listener.Close() // it has no error to give
	}
	l.local.dials.abandon()
}

// connectLocal makes every local link that can be made, eNBs' before CBCs' as in virtual time.
func (l *Loop) connectLocal(delay time.Duration) {
	local := &l.local
	if !local.needed || local.scheduled {
		return
	}
	local.scheduled = true
	l.after(delay, func() {
		local.scheduled = false
		for _, n := range l.Nodes() {
			for _, name := range n.Dials() {
				if p := (pair{n, l.Node(name)}); p.peer != nil && p.wanted() && !local.dialling[p] {
					l.dialLocal(p)
				}
			}
		}
	})
}

func (p pair) wanted() bool {
	return !p.node.Linked(p.peer.Name()) && p.node.Reaches(p.peer.Name()) && p.peer.Reaches(p.node.Name())
}

func (l *Loop) dialLocal(p pair) {
	local := &l.local
	protocol := p.node.Kind().Over
	local.dialling[p] = true
	arrival := local.dials.add()
	l.spawn(func() {
		near, far, err := local.listeners[protocol].dial(l.ctx, &l.stack)
		joined := func() {
			delete(local.dialling, p)
			if err == nil {
				l.linkLocal(p, l.newLink(p.node, protocol, near), l.newLink(p.peer, protocol, far))
				return
			}
			if local.failure != err.Error() {
				local.failure = err.Error()
				l.notice(p.node.Name(), p.peer.Name(), local.failure)
			}
			l.connectLocal(firstWait)
		}
		if !l.post(func() { arrival.arrive(joined) }) && err == nil {
			near.Abort()
			far.Abort()
		}
	})
}

func (l *Loop) linkLocal(p pair, near, far *link) {
	if !p.wanted() {
		near.Close()
		far.Close()
		return
	}
	near.pairWith(far)
	far.pairWith(near)
	far.connect(p.node.Name())
	near.connect(p.peer.Name())
	l.servers[p.peer.Name()].enbReady(p.node.Name())
}

// maxLocal is as many associations as a listener takes.
const maxLocal = 50_000

// A localListener gives both ends of an association to the goroutine that dialled it.
type localListener struct {
	cfg      sctp.Config
	listener sctp.Listener

	mu       sync.Mutex
	accepted map[source]chan sctp.Conn
}

type source struct{ port, udpPort uint16 }

func (m *localListener) slot(a sctp.Addr) chan sctp.Conn {
	m.mu.Lock()
	defer m.mu.Unlock()
	from := source{a.Port, a.UDPPort}
	if m.accepted[from] == nil {
		m.accepted[from] = make(chan sctp.Conn, 1)
	}
	return m.accepted[from]
}

func (m *localListener) accept() {
	for {
		conn, err := m.listener.Accept()
		if err != nil {
			break
		}
		slot := m.slot(conn.RemoteAddr())
		discard(slot)
		slot <- conn
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, slot := range m.accepted {
		discard(slot)
	}
}

// discard ends an association that no dial has collected.
func discard(slot chan sctp.Conn) {
	select {
	case conn := <-slot:
		conn.Abort()
	default:
	}
}

var errNotAccepted = errors.New("the association was not accepted")

func (m *localListener) dial(ctx context.Context, stack *sctp.Stack) (near, far sctp.Conn, err error) {
	near, err = stack.Dial(ctx, m.cfg, m.cfg.Bind, m.listener.Addr().Port)
	if err != nil {
		return nil, nil, err
	}
	from := near.LocalAddr()
	select {
	case far = <-m.slot(from):
		m.mu.Lock()
		defer m.mu.Unlock()
		delete(m.accepted, source{from.Port, from.UDPPort})
		return near, far, nil
	case <-ctx.Done():
	case <-time.After(cmp.Or(m.cfg.DeadPeer, sctp.DefaultDeadPeer)):
	}
	near.Abort()
	return nil, nil, fmt.Errorf("%w on %v", errNotAccepted, m.listener.Addr())
}
