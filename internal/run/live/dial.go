package live

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// The wait before a redial doubles between these. Each is shortened at random
// by up to half, so that a fleet does not redial all at once.
const (
	firstWait = 100 * time.Millisecond
	lastWait  = 2 * time.Second
)

// A route is the way to a node in another process. The members of a fleet share
// one, so that a failure is reported once and not by each.
type route struct {
	routeKey
	transport sctp.Transport
	failure   string // of the last dial
}

type routeKey struct {
	peer     node.Name
	protocol node.Protocol
	wanted   sctp.Transport // by the dialling node
}

// A dialer keeps up one node's link with one peer.
type dialer struct {
	*route
	loop  *Loop
	node  *host.Node
	busy  bool // dialling, or linked
	wait  time.Duration
	round int // counts the dials, so that a redial timer from before the latest does nothing
}

func (l *Loop) addDialers(n *host.Node, routes map[routeKey]*route) error {
	for _, peer := range n.Dials() {
		if l.Node(peer) != nil {
			l.local.needed = true
			continue
		}
		key := routeKey{peer, n.Kind().Over, sctp.Transport(l.net.Endpoint(n.Name()).Transport)}
		if routes[key] == nil {
			transport, how, err := l.choose(key.wanted, l.net.Endpoint(peer))
			if err != nil {
				return fmt.Errorf("%s: %w", n.Name(), err)
			}
			routes[key] = &route{routeKey: key, transport: transport}
			cfg, hosts, port := l.target(n.Name(), routes[key])
			l.notice(n.Name(), peer, fmt.Sprintf("%s %s over %s", model.NoticeDials, describe(hosts, port, cfg), how))
		}
		l.dialers[n.Name()] = append(l.dialers[n.Name()], &dialer{route: routes[key], loop: l, node: n})
	}
	return nil
}

func (d *dialer) dial() {
	if d.busy || !d.node.Reaches(d.peer) {
		return
	}
	d.busy = true
	d.round++
	l := d.loop
	cfg, hosts, port := l.target(d.node.Name(), d.route)
	l.spawn(func() {
		conn, err := l.stack.Dial(l.ctx, cfg, hosts, port)
		if !l.postTo(l.queueFor(d.protocol, l.inputs), func() { d.dialled(conn, err) }) && err == nil {
			conn.Abort()
		}
	})
}

func (d *dialer) dialled(conn sctp.Conn, err error) {
	l := d.loop
	if err != nil {
		if failure := err.Error(); d.failure != failure {
			d.failure = failure
			l.notice(d.node.Name(), d.peer, failure)
		}
		d.redial()
		return
	}
	d.failure = ""
	since := l.Now()
	k := l.newLink(d.node, d.protocol, conn)
	k.onEnd = func() {
		// A peer that ends each association at once is not worth a quick redial.
		if l.Now().Sub(since).Std() > lastWait {
			d.wait = 0
		}
		d.redial()
	}
	k.connect(d.peer)
}

func (d *dialer) redial() {
	d.busy = false
	d.wait = min(cmp.Or(2*d.wait, firstWait), lastWait)
	round := d.round
	d.loop.after(d.wait-rand.N(d.wait/2), func() {
		if d.round == round {
			d.dial()
		}
	})
}
