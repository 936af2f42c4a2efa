package server

import (
	"encoding/json"
	"strconv"
	"sync"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// The backlog's bounds.
const (
	backlogEvents = 1 << 16
	backlogBytes  = 16 << 20
	extraBytes    = backlogBytes / backlogEvents // for each extra event
)

// extraEvents is the further room of a large eNB daemon, all of whose cells and UEs may report at once.
func extraEvents(net *model.Network) int {
	const perCell, perUE = 4, 4 // the start and end of two SIBs; a paging, two SIBs and an alert
	return min(max(perCell*len(net.Cells())+perUE*len(net.UEs)-backlogEvents/2, 0), 4*backlogEvents)
}

// A backlog keeps the latest events as lines of the stream. Adding never waits for a reader.
type backlog struct {
	mu      sync.Mutex
	entries []entry
	last    api.Seq
	bytes   int
	extra   int           // events that it holds beyond the usual bound
	grown   chan struct{} // closed by the next add; nil while nobody waits
	scratch []byte
}

type entry struct {
	line []byte
	part part
}

// A part of the stream is what a reader asks for with one parameter.
type part uint8

const (
	ofLog part = 1 << iota
	ofUnlogged
	ofFacts
	ofCounting
)

func (b *backlog) add(e *node.Event, p part) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.last++
	line := strconv.AppendUint(append(b.scratch[:0], `{"seq":`...), uint64(b.last), 10)
	if p != ofLog {
		line = append(line, `,"unlogged":true`...)
	}
	if e.Facts != nil {
		facts, _ := json.Marshal(e.Facts) // it holds only names and finite numbers
		line = append(append(line, `,"facts":`...), facts...)
	}
	b.scratch = append(e.AppendJSON(append(line, `,"event":`...)), "}\n"...)
	b.entries, b.bytes = append(b.entries, entry{append([]byte(nil), b.scratch...), p}), b.bytes+len(b.scratch)
	for len(b.entries) > backlogEvents+b.extra || b.bytes > backlogBytes+b.extra*extraBytes && len(b.entries) > 1 {
		b.bytes -= len(b.entries[0].line)
		b.entries[0], b.entries = entry{}, b.entries[1:]
	}
	if b.grown != nil {
		close(b.grown)
		b.grown = nil
	}
}

func (b *backlog) latest() api.Seq {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.last
}

// read returns some of the entries in (after, until], and how many before them are no longer kept.
func (b *backlog) read(after, until api.Seq) (entries []entry, lost api.Seq) {
	const batch = 256
	b.mu.Lock()
	defer b.mu.Unlock()
	gone := b.last - api.Seq(len(b.entries))
	if from := max(after, gone); from < until {
		entries = append(entries, b.entries[from-gone:min(until, from+batch)-gone]...)
	}
	return entries, max(after, min(gone, until)) - after
}

// beyond returns a channel that is closed once there is an event after that one.
func (b *backlog) beyond(seq api.Seq) <-chan struct{} {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.last > seq {
		now := make(chan struct{})
		close(now)
		return now
	}
	if b.grown == nil {
		b.grown = make(chan struct{})
	}
	return b.grown
}
