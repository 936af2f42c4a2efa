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

// A link is an association with its queues. It is a [host.StreamWire] and a [host.LimitedWire].
type link struct {
	loop   *Loop
	conn   sctp.Conn
	out    outbox
	queue  chan<- func() // the loop's, for what arrives
	posted chan struct{} // full while a message waits for the loop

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
	k.queue = l.queueFor(protocol, l.arrivals)
	k.posted = make(chan struct{}, 1)
	k.out.startWriter = func() { l.spawn(k.write) }
	k.receive = k.deliver
	l.links[k] = struct{}{}
	l.group.Add(1)
	conn.Serve(k.arrived, k.finished)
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

// arrived posts one message at a time, so what the loop has no time for stays with
// the peer, under SCTP's flow control. It runs off the loop.
func (k *link) arrived(m sctp.Message) {
	select {
	case k.posted <- struct{}{}:
	case <-k.loop.ctx.Done():
		return
	}
	k.loop.postTo(k.queue, func() {
		<-k.posted
		if !k.ended {
			k.receive(m)
		}
	})
}

// finished follows the last message. It runs off the loop.
func (k *link) finished(err error) {
	defer k.loop.group.Done()
	k.loop.postTo(k.queue, func() { k.lost(k.out.cause(err)) })
	k.out.close(nil)
}

// write runs while the outbox has work, so an idle link has no goroutine.
func (k *link) write() {
	m, closed := k.out.take()
	for m.Data != nil {
		_ = k.conn.SendOn(m.Stream, m.Data) // finished is told why it failed, after what the peer has still sent
		m, closed = k.out.take()
	}
	if closed {
		_ = k.conn.Close() // it can only say that a peer which has gone missed something
		k.loop.post(func() { delete(k.loop.links, k) })
	}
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
	startWriter func()

	mu      sync.Mutex
	writing bool // a writer is running
	queue   []sctp.Message
	bytes   int
	closed  bool
	reason  error // why it was given up, if it was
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
	o.needWriter()
	return true
}

// needWriter needs o.mu.
func (o *outbox) needWriter() {
	if !o.writing {
		o.writing = true
		o.startWriter()
	}
}

// take returns the next message. If there is none, it returns one without data, and the writer must leave.
func (o *outbox) take() (m sctp.Message, closed bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.queue) == 0 {
		o.writing = false
		return m, o.closed
	}
	m = o.queue[0]
	o.queue[0] = sctp.Message{}
	o.queue = o.queue[1:]
	o.bytes -= len(m.Data)
	return m, o.closed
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
	o.needWriter()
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
