package live

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// What may wait for one peer. A national fleet's restart indications must fit,
// and so must a few messages of the largest size.
const (
	maxQueuedMessages = 1 << 16
	maxQueuedBytes    = 4 * sctp.MaxMessageSize
)

var errBacklog = fmt.Errorf("the peer does not keep up: more than %d messages or %d MiB wait for it", maxQueuedMessages, maxQueuedBytes>>20)

// A link is an association with its reader and its writer. It is a [host.StreamWire] and a [host.LimitedWire].
type link struct {
	loop *Loop
	conn sctp.Conn
	out  outbox

	// The rest belongs to the loop.
	node      *host.Node
	protocol  node.Protocol
	peer      node.Name
	port      *host.Port // nil until the peer has a name
	ended     bool
	receive   func(sctp.Message)
	onEnd     func()
	*localEnd // nil unless both ends are in this process
}

// newLink takes over conn. The caller sets receive, or calls connect.
func (l *Loop) newLink(n *host.Node, protocol node.Protocol, conn sctp.Conn) *link {
	k := &link{loop: l, conn: conn, node: n, protocol: protocol}
	k.out.ready.L = &k.out.mu
	k.receive = k.deliver
	l.links[k] = struct{}{}
	l.spawn(k.read)
	l.spawn(k.write)
	return k
}

func (k *link) deliver(m sctp.Message) {
	k.port.ReceiveSCTP(node.Stream(m.Stream), uint32(m.PPID), m.Data)
}

// connect gives the link to its node, or ends it if the node will not have it.
func (k *link) connect(peer node.Name) bool {
	k.peer = peer
	k.port = k.node.Connect(k.protocol, peer, k)
	if k.port == nil {
		k.Close()
	}
	return k.port != nil
}

// read takes one message at a time, so what the loop has no time for stays with
// the peer, under SCTP's flow control.
func (k *link) read() {
	for {
		m, err := k.conn.Receive()
		if err != nil {
			k.loop.postFor(k.protocol, func() { k.lost(k.out.cause(err)) })
			k.out.close(nil)
			return
		}
		k.loop.postFor(k.protocol, func() {
			if !k.ended {
				k.receive(m)
			}
		})
	}
}

func (k *link) write() {
	for m := k.out.take(); m.Data != nil; m = k.out.take() {
		// The reader is told of any other failure, after what the peer has still sent.
		if err := k.conn.SendOn(m.Stream, m.Data); errors.Is(err, sctp.ErrMessageSize) {
			k.out.close(err)
			k.conn.Abort()
		}
	}
	_ = k.conn.Close() // it can only say that a peer which has gone missed something
	k.loop.post(func() { delete(k.loop.links, k) })
}

func (k *link) Streams() int { return k.conn.Streams() }

func (k *link) CheckSize(pdu []byte) error { return sctp.CheckSize(k.conn, pdu) }

func (k *link) Send(pdu []byte) { k.SendOn(0, pdu) }

// SendOn queues a message. It drops a peer for which too much waits.
func (k *link) SendOn(stream node.Stream, pdu []byte) {
	l := k.loop
	if err := l.guard.PermitMessage(k.protocol, k.peer, pdu); err != nil {
		l.after(0, func() { l.notice(k.node.Name(), k.peer, "withheld: "+err.Error()) })
		return
	}
	if queued := k.out.put(sctp.Message{Stream: uint16(stream), Data: pdu}); queued {
		if k.localEnd != nil {
			k.other.expect(stream)
		}
		return
	}
	if wasOpen := k.out.close(errBacklog); wasOpen {
		l.spawn(k.conn.Abort)
	}
}

// Close ends the association after what was sent.
func (k *link) Close() {
	if k.ended {
		return
	}
	k.out.close(nil)
	k.end()
	if k.localEnd != nil {
		k.other.expectClose()
	}
}

func (k *link) lost(cause error) {
	if k.ended {
		return
	}
	reason := cause.Error()
	if errors.Is(cause, io.EOF) {
		reason = "closed by the peer"
	}
	k.end()
	switch {
	case k.localEnd != nil:
		k.afterMessages(func() { k.port.Lost(reason) })
	case k.port != nil:
		k.port.Lost(reason)
	}
}

func (k *link) end() {
	k.ended = true
	if k.localEnd != nil {
		k.expectNothing()
	}
	if k.onEnd != nil {
		k.onEnd()
	}
}

// An outbox is the bounded queue between the loop and a writer.
type outbox struct {
	mu     sync.Mutex
	ready  sync.Cond
	queue  []sctp.Message
	bytes  int
	closed bool
	reason error // why it was given up, if it was
}

// put reports false if the outbox is full or closed.
func (o *outbox) put(m sctp.Message) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed || len(o.queue) == maxQueuedMessages || o.bytes+len(m.Data) > maxQueuedBytes {
		return false
	}
	o.queue = append(o.queue, m)
	o.bytes += len(m.Data)
	o.ready.Signal()
	return true
}

// take waits for a message. It returns one without data once the outbox is closed and empty.
func (o *outbox) take() (m sctp.Message) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for len(o.queue) == 0 && !o.closed {
		o.ready.Wait()
	}
	if len(o.queue) > 0 {
		m = o.queue[0]
		o.queue[0] = sctp.Message{}
		o.queue = o.queue[1:]
		o.bytes -= len(m.Data)
	}
	return m
}

// close makes put fail from now on. With a reason it also drops what waits. It reports whether it was open.
func (o *outbox) close(reason error) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.closed {
		return false
	}
	o.closed = true
	o.reason = reason
	if reason != nil {
		o.queue = nil
		o.bytes = 0
	}
	o.ready.Signal()
	return true
}

// cause prefers our own reason for an association's end to the transport's.
func (o *outbox) cause(err error) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.reason != nil {
		return o.reason
	}
	return err
}
