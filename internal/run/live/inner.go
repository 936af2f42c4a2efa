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

// inner has the links whose two ends are both in this process, as in a run. They
// are real associations, on free ports of the loopback address.
type inner struct {
	needed bool
	ends   map[node.Protocol]*meeting

	stale    bool // a look for missing links is due
	dialling map[pair]bool
	failure  string

	dials, messages lockstep
	closing         int // ends that have yet to hear that their twin has closed
}

type pair struct{ node, mme *host.Node }

// land handles one hop's worth of arrivals, if they are all there.
func (in *inner) land() bool { return in.messages.land() || in.dials.land() }

func (l *Loop) openInner() error {
	if !l.inner.needed {
		return nil
	}
	transport, err := sctp.Choose(cmp.Or(l.opts.Transport, sctp.UDP))
	if err != nil {
		return err
	}
	l.inner.ends, l.inner.dialling = map[node.Protocol]*meeting{}, map[pair]bool{}
	for _, protocol := range []node.Protocol{node.S1AP, node.SBcAP} {
		cfg := l.config(&model.MME{}, protocol, transport)
		cfg.Bind, cfg.UDPPort, cfg.MaxPerPeer = []string{localhost}, 0, maxInner
		listener, err := l.stack.Listen(cfg)
		if err != nil {
			return err
		}
		cfg.UDPPort = listener.Addr().UDPPort
		m := &meeting{cfg: cfg, listener: listener, accepted: map[source]chan sctp.Conn{}}
		l.inner.ends[protocol] = m
		l.spawn(m.accept)
	}
	return nil
}

func (l *Loop) closeInner() {
	for _, m := range l.inner.ends {
		_ = m.listener.Close() // it has no error to give
	}
	l.inner.dials.abandon()
}

// rejoin makes every inner link that can be made, eNBs' before CBCs' as in virtual time.
func (l *Loop) rejoin(delay time.Duration) {
	in := &l.inner
	if !in.needed || in.stale {
		return
	}
	in.stale = true
	l.after(delay, func() {
		in.stale = false
		for _, n := range l.Nodes() {
			for _, name := range n.MMEs() {
				if p := (pair{n, l.Node(name)}); p.mme != nil && p.wanted() && !in.dialling[p] {
					l.join(p)
				}
			}
		}
	})
}

func (p pair) wanted() bool {
	return !p.node.Linked(p.mme.Name()) && p.node.Reaches(p.mme.Name()) && p.mme.Reaches(p.node.Name())
}

func (l *Loop) join(p pair) {
	in, protocol := &l.inner, protocolOf(p.node)
	in.dialling[p] = true
	arrival := in.dials.add()
	l.spawn(func() {
		near, far, err := in.ends[protocol].dial(l.ctx, &l.stack)
		joined := func() {
			delete(in.dialling, p)
			if err == nil {
				l.joined(p, l.newLink(p.node, protocol, near), l.newLink(p.mme, protocol, far))
				return
			}
			if in.failure != err.Error() {
				in.failure = err.Error()
				l.notice(p.node.Name(), p.mme.Name(), in.failure)
			}
			l.rejoin(firstWait)
		}
		if !l.post(func() { arrival.arrive(joined) }) && err == nil {
			near.Abort()
			far.Abort()
		}
	})
}

func (l *Loop) joined(p pair, near, far *link) {
	if !p.wanted() {
		near.Close()
		far.Close()
		return
	}
	near.pairWith(far)
	far.pairWith(near)
	far.connect(p.node.Name())
	near.connect(p.mme.Name())
	l.servers[p.mme.Name()].joined(p.node.Name())
}

// maxInner is as many associations as a listener takes.
const maxInner = 50_000

// A meeting gives both ends of an association to the goroutine that dialled it.
type meeting struct {
	cfg      sctp.Config
	listener sctp.Listener

	mu       sync.Mutex
	accepted map[source]chan sctp.Conn
}

type source struct{ port, udpPort uint16 }

func (m *meeting) slot(a sctp.Addr) chan sctp.Conn {
	m.mu.Lock()
	defer m.mu.Unlock()
	from := source{a.Port, a.UDPPort}
	if m.accepted[from] == nil {
		m.accepted[from] = make(chan sctp.Conn, 1)
	}
	return m.accepted[from]
}

func (m *meeting) accept() {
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

// discard ends an association that nobody came for.
func discard(slot chan sctp.Conn) {
	select {
	case conn := <-slot:
		conn.Abort()
	default:
	}
}

var errNotAccepted = errors.New("the association was not accepted")

func (m *meeting) dial(ctx context.Context, stack *sctp.Stack) (near, far sctp.Conn, err error) {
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
