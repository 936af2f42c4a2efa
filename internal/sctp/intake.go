package sctp

import (
	"bytes"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	pion "github.com/pion/sctp"

	"github.com/pwslab/pwslab/internal/sctp/wire"
)

const (
	// The receive window counts octets only. These two bound what a stream of tiny
	// messages or fragments can hold: past the first the peer must wait, and past
	// the second it is aborted. They also keep stream sequence numbers from
	// wrapping, on which pion would acknowledge a message and drop it.
	maxUnread    = 4096
	maxFragments = 3 * maxUnread
	// With many messages unread, the window allows for messages this small, so
	// that the peer slows down before it reaches maxUnread.
	manyUnread   = 256
	smallMessage = 16

	// maxPayload is the most that pion can take in one DATA chunk.
	maxPayload = pionPacketSize - wire.HeaderSize - wire.TLVSize - wire.DataHeaderSize
	// maxTails is a window's worth of larger chunks, and as many again in flight.
	maxTails = 2 * receiveWindow / maxPayload
)

// intake guards pion's receiving side.
//
// A peer with jumbo frames, or on loopback, sends chunks larger than pion can
// read, and a chunk cannot be split without renumbering all that follow. So the
// tail of such a chunk waits here, a secret marker and the TSN go through pion
// in its place, and the tail is put back when the message is complete.
type intake struct {
	opened [maxStreams]bool // used only on the socket's goroutine

	mu         sync.Mutex
	streams    [maxStreams]sequence
	delivering int // readers that wait for the owner
	ackedTSN   uint32
	shutBeats  int // heartbeats for which the window has been shut; 0 if open
	marker     []byte
	tails      map[uint32][]byte // by TSN; nil once put back, until acknowledged
}

// sequence follows the stream sequence numbers of one stream.
type sequence struct {
	admitted, read uint16 // the next of each
	unordered      bool   // such messages have no number, so the count is lost
}

// unread returns how many messages lie before the given number.
func (s *sequence) unread(next uint16) int {
	if s.unordered {
		return 0
	}
	return int(int16(next - s.read))
}

func (in *intake) start(firstTSN uint32) { in.ackedTSN = firstTSN - 1 }

// admit decides whether pion gets a DATA chunk, and in what form. The peer will
// repeat one that is held back.
func (a *association) admit(c wire.Chunk) (wire.Chunk, bool) {
	f, ok := wire.ParseFragment(c.Value)
	switch {
	case !ok:
		a.abort(violation("a DATA chunk has no user data"))
		return c, false
	case f.Stream >= maxStreams:
		a.abort(violation(fmt.Sprintf("it sent on stream %d, and has only %d", f.Stream, maxStreams)))
		return c, false
	case !a.intake.opened[f.Stream]:
		_, _ = a.openStream(f.Stream) // fails only once nobody is receiving
	}
	c, ok, err := a.intake.admit(c, f)
	if err != nil {
		a.abort(err)
	}
	return c, ok
}

func (in *intake) admit(c wire.Chunk, f wire.Fragment) (_ wire.Chunk, ok bool, _ error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	isNew := int32(f.TSN-in.ackedTSN) > 0
	s := &in.streams[f.Stream]
	s.unordered = s.unordered || c.Flags&wire.FlagUnordered != 0
	if isNew && s.unread(f.Sequence) >= maxUnread {
		return c, false, nil
	}
	if isNew && s.unread(f.Sequence) >= s.unread(s.admitted) {
		s.admitted = f.Sequence + 1
	}
	if len(f.Payload) <= maxPayload {
		return c, true, nil
	}
	if in.tails == nil {
		in.marker = []byte(rand.Text())
		in.tails = map[uint32][]byte{}
	}
	head := maxPayload - len(in.marker) - 4
	if _, held := in.tails[f.TSN]; isNew && !held {
		if f.TSN-in.ackedTSN > maxTails/4 {
			return c, false, nil
		}
		if len(in.tails) >= maxTails {
			return c, false, errOversize
		}
		in.tails[f.TSN] = bytes.Clone(f.Payload[head:])
	}
	f.Payload = f.Payload[:head]
	c.Value = binary.BigEndian.AppendUint32(append(f.Append(nil), in.marker...), f.TSN)
	return c, true, nil
}

// restore puts the tails back into a message. It needs in.mu.
func (in *intake) restore(msg []byte) []byte {
	if len(in.tails) == 0 {
		return msg
	}
	var whole []byte
	for {
		head, rest, found := bytes.Cut(msg, in.marker)
		whole = append(whole, head...)
		if !found {
			return whole
		}
		tsn := binary.BigEndian.Uint32(rest)
		whole = append(whole, in.tails[tsn]...)
		msg = rest[4:]
		in.tails[tsn] = nil
		if int32(tsn-in.ackedTSN) <= 0 {
			delete(in.tails, tsn)
		}
	}
}

// acknowledged notes a SACK that pion sends, and returns the window to put in it.
func (in *intake) acknowledged(ack wire.Ack) uint32 {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.ackedTSN = ack.CumulativeTSN
	for tsn, tail := range in.tails {
		if tail == nil && int32(tsn-in.ackedTSN) <= 0 {
			delete(in.tails, tsn)
		}
	}
	if ack.Window > 0 || ack.Gaps > 0 {
		in.shutBeats = 0
	} else {
		in.shutBeats = max(in.shutBeats, 1)
	}
	for _, s := range in.streams {
		if unread := s.unread(s.admitted); unread >= manyUnread {
			ack.Window = min(ack.Window, uint32(max(maxUnread-unread, 0))*smallMessage)
		}
	}
	return ack.Window
}

// jammed reports, once a heartbeat, whether the window stays full with no
// message complete. It would never open again.
func (in *intake) jammed() bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.shutBeats > 0 && in.delivering == 0 {
		in.shutBeats++
	}
	return in.shutBeats > maxMissedBeats
}

// take completes a message that pion has released. done follows its delivery.
func (in *intake) take(stream uint16, data []byte) []byte {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.streams[stream].read++
	in.delivering++
	return in.restore(data)
}

func (in *intake) done() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.delivering--
	in.shutBeats = 0
}

// openStream starts a reader for a stream. Most peers use only stream 0, so the
// others wait for their first chunk.
func (a *association) openStream(id uint16) (*pion.Stream, error) {
	a.intake.opened[id] = true
	s, err := a.engine.OpenStream(id, 0)
	if err == nil {
		a.goRead(func() { a.readStream(s, id) })
	}
	return s, err
}

func (a *association) readStream(s *pion.Stream, id uint16) {
	var buf []byte // empty, so that the first read gives the size
	for {
		n, ppid, err := s.ReadSCTP(buf)
		if errors.Is(err, io.ErrShortBuffer) {
			buf = make([]byte, n)
			continue
		}
		if err != nil {
			return
		}
		data := a.intake.take(id, buf[:n])
		if len(data) > MaxMessageSize {
			a.abort(errOversize)
			return
		}
		a.deliver(Message{data, PPID(ppid), id})
		a.intake.done()
		buf = nil
	}
}
