package rundir

import (
	"cmp"

	"github.com/pwslab/pwslab/node"
)

// Events go to the writing goroutine in batches, of which a fixed number circulate.
const (
	batchSize = 256
	batches   = 4
)

// Background writes a [Run] on other goroutines, so that the caller can go on.
// The files get the same bytes. It is not safe for concurrent use.
type Background struct {
	run     *Run
	filling []node.Event
	full    chan []node.Event
	written chan writtenBatch
	err     error
}

type writtenBatch struct {
	events []node.Event
	err    error
}

// InBackground takes over a run until it is closed.
func InBackground(r *Run) *Background {
	b := &Background{run: r, full: make(chan []node.Event, batches), written: make(chan writtenBatch, batches)}
	for range batches - 1 {
		b.written <- writtenBatch{}
	}
	go b.work(b.full)
	return b
}

func (b *Background) work(full <-chan []node.Event) {
	defer close(b.written)
	for events := range full {
		b.written <- writtenBatch{events, b.run.writeAll(events)}
	}
}

// Write is [Run.Write], but an error comes some events later. What e points to must not change afterwards.
func (b *Background) Write(e *node.Event) error {
	b.filling = append(b.filling, *e)
	if len(b.filling) == batchSize {
		b.full <- b.filling
		done := <-b.written
		b.filling = done.events[:0]
		b.err = cmp.Or(b.err, done.err)
	}
	return b.err
}

// Close waits until all is written, and closes the files. It may be called again.
func (b *Background) Close() error {
	if b.full != nil {
		b.full <- b.filling
		close(b.full)
		b.full = nil
		for done := range b.written {
			b.err = cmp.Or(b.err, done.err)
		}
	}
	return cmp.Or(b.err, b.run.Close())
}
