package sctp

import transport "github.com/pwslab/pwslab/internal/sctp"

// Message is one whole message from the peer.
type Message struct {
	Data   []byte // belongs to the caller
	PPID   PPID
	Stream uint16
}

// Conn is an association. Its methods may be called concurrently. Call
// [Conn.Close] or [Conn.Abort] when done, even if the association has ended.
type Conn struct{ conn transport.Conn }

// Send queues a copy of a message on stream 0. It blocks while the send buffer
// is full. If the peer takes nothing for [Config.DeadPeer], the association
// ends with [ErrStalled].
func (c *Conn) Send(message []byte) error { return c.conn.Send(message) }

// SendOn is Send on one of the streams. Messages keep their order only within a stream.
func (c *Conn) SendOn(stream uint16, message []byte) error { return c.conn.SendOn(stream, message) }

// Streams returns how many streams it can send on: 1 to 16, as the peer allows.
func (c *Conn) Streams() int { return c.conn.Streams() }

// Receive waits for the next message on any stream. After the last one, its
// error says why the association ended: io.EOF if the peer shut it down in order.
//
// A peer that is alive but sends nothing keeps Receive waiting. To bound the
// wait, abort the association: context.AfterFunc(ctx, conn.Abort).
func (c *Conn) Receive() (Message, error) {
	m, err := c.conn.Receive()
	return Message{Data: m.Data, PPID: PPID(m.PPID), Stream: m.Stream}, err
}

// Close delivers what is queued and shuts the association down. If that takes
// longer than [Config.DeadPeer], it aborts. An error means that messages may be lost.
func (c *Conn) Close() error { return c.conn.Close() }

// Abort ends the association at once, and tells the peer.
func (c *Conn) Abort() { c.conn.Abort() }

// LocalAddr returns this end's address.
func (c *Conn) LocalAddr() Addr { return Addr(c.conn.LocalAddr()) }

// RemoteAddr returns the peer's address.
func (c *Conn) RemoteAddr() Addr { return Addr(c.conn.RemoteAddr()) }

// Transport returns the transport in use, which is never [Auto].
func (c *Conn) Transport() Transport { return Transport(c.conn.Transport()) }

// Listener accepts associations on one SCTP port.
type Listener struct{ listener transport.Listener }

// Accept waits for an association. Its only error is [ErrClosed].
func (l *Listener) Accept() (*Conn, error) {
	conn, err := l.listener.Accept()
	if err != nil {
		return nil, err
	}
	return &Conn{conn}, nil
}

// Close stops listening. Associations that were accepted stay open.
func (l *Listener) Close() error { return l.listener.Close() }

// Addr returns the listener's address, with the ports that are really in use.
func (l *Listener) Addr() Addr { return Addr(l.listener.Addr()) }

// Transport returns the transport in use, which is never [Auto].
func (l *Listener) Transport() Transport { return Transport(l.listener.Transport()) }
