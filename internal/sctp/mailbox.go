package sctp

import (
	"errors"
	"io"
	"sync"
)

// mailbox is what the associations of all transports share: it hands messages
// from reading goroutines to Receive or Serve, and remembers why the association ended.
// It buffers nothing, so a slow owner closes the SCTP receive window.
type mailbox struct {
	messages  chan Message // closed after the end, when the last reader has left
	ended     chan struct{}
	abandoned chan struct{} // closed by Close and Abort: nobody will receive
	abandon   func()
	served    chan struct{} // closed by Serve, which publishes handle
	handle    func(Message)

	mu      sync.Mutex
	readers int
	cause   error
	onEnded func(error) // Serve's
}

func newMailbox() *mailbox {
	m := &mailbox{messages: make(chan Message), ended: make(chan struct{}), abandoned: make(chan struct{}), served: make(chan struct{})}
	m.abandon = sync.OnceFunc(func() { close(m.abandoned) })
	return m
}

func (m *mailbox) Receive() (Message, error) {
	if isClosed(m.abandoned) {
		return Message{}, ErrClosed
	}
	select {
	case msg, ok := <-m.messages:
		if ok {
			return msg, nil
		}
		if !isClosed(m.abandoned) {
			return Message{}, m.err()
		}
	case <-m.abandoned:
	}
	return Message{}, ErrClosed
}

func (m *mailbox) Serve(handle func(Message), ended func(error)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.handle = handle
	m.onEnded = ended
	close(m.served)
	if m.readers == 0 && m.cause != nil {
		go ended(m.cause)
	}
}

// closeIfDone tells the owner of the end, once the last reader has left. It needs m.mu.
func (m *mailbox) closeIfDone() {
	if m.readers > 0 || m.cause == nil {
		return
	}
	close(m.messages)
	if m.onEnded != nil {
		go m.onEnded(m.cause)
	}
}

// goRead runs a reader, unless the association has ended.
func (m *mailbox) goRead(read func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cause != nil {
		return
	}
	m.readers++
	go func() {
		read()
		m.mu.Lock()
		defer m.mu.Unlock()
		m.readers--
		m.closeIfDone()
	}()
}

// deliver waits until the owner takes the message or gives up the association.
func (m *mailbox) deliver(msg Message) {
	if !isClosed(m.served) {
		select {
		case m.messages <- msg:
			return
		case <-m.abandoned:
		case <-m.served:
		}
	}
	if !isClosed(m.abandoned) {
		m.handle(msg)
	}
}

// finish records the end, and reports whether this cause was the first.
func (m *mailbox) finish(cause error) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cause != nil {
		return false
	}
	m.cause = cause
	close(m.ended)
	m.closeIfDone()
	return true
}

func (m *mailbox) err() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.cause
}

// closeError says what kept a shutdown from completing, or nil.
func (m *mailbox) closeError() error {
	if err := m.err(); !errors.Is(err, io.EOF) && !errors.Is(err, ErrClosed) {
		return err
	}
	return nil
}

// sendable says why msg cannot be sent, or nil.
func (m *mailbox) sendable(msg []byte) error {
	if isClosed(m.abandoned) {
		return ErrClosed
	}
	if err := m.err(); err != nil {
		return err
	}
	return checkSize(msg)
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// nudge wakes the goroutine that waits on c, now or next time.
func nudge(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
