package sctp

import (
	"io"
	"net"
	"sync"
	"time"

	"github.com/pion/logging"
	pion "github.com/pion/sctp"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

const (
	// packetSize passes any IPv6 path, with room for the UDP header.
	packetSize = 1280 - 40 - 8
	// pion has one port number for both ends, and a read buffer of this size.
	pionPort       = 5000
	pionPacketSize = 8192
	// Bounds of the retransmission timeout, in milliseconds. RFC 9260's second
	// would make one lost packet miss a warning's deadline.
	rtoMin = 250
	rtoMax = 1000
	// pipeSize bounds the octets that wait for pion; more are dropped.
	pipeSize = 2 << 20
	// packetOverhead is charged for each of those packets, so that small ones count.
	packetOverhead = 64
)

// startEngine makes a pion association that is established from the start. Its
// own handshake keeps state for every INIT, rejects the address parameters that
// real peers send, and offers extensions that S1AP has no use for.
func startEngine(p *pipe, ours, theirs wire.Offer) (*pion.Association, error) {
	asInit := func(o wire.Offer) []byte { return wire.TLV(uint16(wire.Init)<<8, o.Append(nil)) }
	return pion.ClientWithOptions(
		pion.WithNetConn(p),
		pion.WithSNAP(asInit(ours), asInit(theirs)),
		pion.WithEnableInterleaving(false),
		pion.WithLoggerFactory(&logging.DefaultLoggerFactory{Writer: io.Discard}),
		pion.WithMTU(packetSize),
		pion.WithMaxMessageSize(MaxMessageSize),
		pion.WithMaxReceiveBufferSize(receiveWindow),
		pion.WithMaxReassemblyQueueEntries(maxFragments),
		pion.WithRTOMin(rtoMin),
		pion.WithRTOMax(rtoMax),
	)
}

// pipe is the net.Conn that pion takes for the network.
type pipe struct {
	a     *association
	ready chan struct{}

	mu     sync.Mutex
	queue  [][]byte
	queued int

	scratch []wire.Chunk // for Write, which only one goroutine calls
}

// push queues chunks for pion, in packets that fit its buffer. It never waits.
func (p *pipe) push(chunks []wire.Chunk) {
	for len(chunks) > 0 {
		n := 1
		size := wire.HeaderSize + chunks[0].Size()
		for ; n < len(chunks) && size+chunks[n].Size() <= pionPacketSize; n++ {
			size += chunks[n].Size()
		}
		p.mu.Lock()
		if size <= pionPacketSize && p.queued < pipeSize {
			p.queue = append(p.queue, wire.Header{Source: pionPort, Destination: pionPort}.Packet(chunks[:n]...))
			p.queued += size + packetOverhead
		}
		p.mu.Unlock()
		nudge(p.ready)
		chunks = chunks[n:]
	}
}

// Read returns all that came before the end, and then fails.
func (p *pipe) Read(b []byte) (int, error) {
	for {
		ended := isClosed(p.a.ended)
		if packet := p.pop(); packet != nil {
			return copy(b, packet), nil
		}
		if ended {
			return 0, io.EOF
		}
		select {
		case <-p.ready:
		case <-p.a.ended:
		}
	}
}

func (p *pipe) pop() []byte {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.queue) == 0 {
		return nil
	}
	packet := p.queue[0]
	p.queue[0] = nil
	p.queue = p.queue[1:]
	p.queued -= len(packet) + packetOverhead
	return packet
}

// Write sends a packet of pion's with the real ports and tag.
func (p *pipe) Write(b []byte) (int, error) {
	_, chunks, err := wire.Parse(b, p.scratch[:0])
	if err != nil {
		return 0, err
	}
	defer clear(chunks)
	p.scratch = chunks
	switch c := &chunks[len(chunks)-1]; c.Type {
	case wire.Heartbeat: // it lacks its mandatory parameter, and we send our own
		return len(b), nil
	case wire.Abort:
		p.a.abort(violation("its fragments cannot be reassembled"))
	case wire.ShutdownAck, wire.ShutdownComplete:
		p.a.allAcked.Store(true)
	case wire.Sack:
		if ack, ok := wire.ParseAck(c.Value); ok {
			wire.SetWindow(c.Value, p.a.intake.acknowledged(ack))
		}
	case wire.Data:
		// A delayed SACK would pass for a long round trip, and slow all recovery.
		if c.Flags&wire.FlagEnd != 0 {
			c.Flags |= wire.FlagImmediate
		}
	}
	if first := chunks[0].Type; len(chunks) == 1 && first == wire.Sack || first == wire.Data {
		p.a.sendSoon(chunks...)
	} else {
		p.a.send(chunks...) // the socket may close right after it
	}
	return len(b), nil
}

// Close is pion's sign that the shutdown is complete.
func (p *pipe) Close() error {
	p.a.end(io.EOF)
	return nil
}

// pion uses the rest of net.Conn only in its own handshake and abort.

func (*pipe) LocalAddr() net.Addr              { return nil }
func (*pipe) RemoteAddr() net.Addr             { return nil }
func (*pipe) SetDeadline(time.Time) error      { return nil }
func (*pipe) SetReadDeadline(time.Time) error  { return nil }
func (*pipe) SetWriteDeadline(time.Time) error { return nil }
