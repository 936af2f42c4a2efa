package rundir

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/node"
)

// What is kept in memory while the files cannot be written. Beyond maxUnwritten,
// only the events that tell who was warned are kept.
const (
	maxUnwritten      = 16 << 20
	maxUnwrittenVital = 32 << 20
)

// Continuous writes the files of a daemon, which may run for weeks. They rotate,
// other programs may rename or truncate them, and a failed write is tried again.
// It is not safe for concurrent use.
type Continuous struct {
	run           *Run
	rotation      Rotation
	captureHeader []byte

	// carried and last describe the log as far as it is written. toCarry and newest take over when it is flushed.
	carried      carried
	toCarry      []node.Event
	last, newest *node.Event

	failure error // of the last flush
	dropped int
}

// OpenContinuous adds to the files in dir. last is the last event that the log has, or nil.
func OpenContinuous(dir string, ues []node.Name, r Rotation, last *node.Event) (*Continuous, error) {
	run, err := Open(dir, Options{UEs: ues, Append: true})
	if err != nil {
		return nil, err
	}
	if err := run.capture.Flush(); err != nil {
		return nil, cmp.Or(err, run.Close())
	}
	c := &Continuous{run: run, rotation: r, captureHeader: slices.Clone(run.trace.pending), carried: carried{}, last: last, newest: &node.Event{}}
	if run.trace.size == 0 && run.trace.flush() != nil {
		run.trace.pending = nil // the first flush that succeeds writes it
	}
	return c, nil
}

// Write logs one event, which it does not keep. It fails only for an event that no log can hold.
func (c *Continuous) Write(e *node.Event) error {
	if err := e.Validate(); err != nil {
		return fmt.Errorf("cannot write %s: %w", EventsFile, err)
	}
	unwritten := len(c.run.events.pending) + len(c.run.trace.pending) + c.run.ues.pending
	if c.failure != nil && (unwritten > maxUnwrittenVital || unwritten > maxUnwritten && !isVital(e)) {
		c.dropped++
		return nil
	}
	c.run.ues.add(e)
	err := c.addToLog(e)
	if c.failure == nil && len(c.run.events.pending) >= c.batchSize() {
		_ = c.Flush() // the daemon's next Flush reports a failure
	}
	return err
}

// batchSize keeps a burst of events from taking a small file far beyond its bound.
func (c *Continuous) batchSize() int {
	if c.rotation.Size == 0 {
		return flushSize
	}
	return int(min(flushSize, c.rotation.Size/8))
}

func isVital(e *node.Event) bool {
	return e.Type == node.Alert || e.Type == node.Submitted || e.Type == node.Accepted || isCarried(e)
}

func (c *Continuous) addToLog(e *node.Event) error {
	c.run.events.pending = append(e.AppendJSON(c.run.events.pending), '\n')
	c.newest.At = e.At
	c.newest.Wall = e.Wall
	if isCarried(e) {
		c.toCarry = append(c.toCarry, *e)
	}
	return c.run.capture.Write(e)
}

// Flush hands all that was written to the operating system. What it cannot write stays for the next call.
func (c *Continuous) Flush() error {
	c.failure = cmp.Or(c.flushEvents(), c.run.ues.flushRotating(c.rotation), c.flushCapture())
	return c.failure
}

func (c *Continuous) flushEvents() error {
	if len(c.run.events.pending) == 0 {
		return nil
	}
	var header func() []byte
	if c.last != nil {
		header = func() []byte { return c.carried.header(c.last) }
	}
	if err := c.run.events.flushRotating(c.rotation, header); err != nil {
		return err
	}
	for _, e := range c.toCarry {
		c.carried.add(e)
	}
	c.toCarry = nil
	c.last = new(*c.newest)
	return nil
}

func (c *Continuous) flushCapture() error {
	if err := c.run.capture.Flush(); err != nil {
		return err
	}
	return c.run.trace.flushRotating(c.rotation, func() []byte { return slices.Clone(c.captureHeader) })
}

// Sync is Flush, and returns once the event log is on the disk.
func (c *Continuous) Sync() error { return cmp.Or(c.Flush(), c.run.events.sync()) }

// Reopen lets go of files that were renamed or removed, and makes new ones.
func (c *Continuous) Reopen() error {
	return cmp.Or(c.Flush(), c.run.events.prepare(Rotation{}), c.run.trace.prepare(Rotation{}))
}

// TakeDropped returns how many events found no room in memory since the last call.
func (c *Continuous) TakeDropped() int {
	dropped := c.dropped
	c.dropped = 0
	return dropped
}

// Complete writes those of the given events that the files lack. An earlier process
// meant to log them in this order, so each file has some first part of them.
func (c *Continuous) Complete(events []*node.Event) error {
	isBehind := func(e *node.Event) bool { return c.last != nil && e.At < c.last.At }
	if len(events) == 0 || isBehind(events[len(events)-1]) { // the log has gone on after them
		return nil
	}
	asJSON := func(e *node.Event) []byte { return append(e.AppendJSON(nil), '\n') }
	for _, e := range lacking(c.run.events.path, events, asJSON) {
		if isBehind(e) {
			continue
		}
		if err := c.addToLog(e); err != nil {
			return err
		}
	}
	byUE := map[node.Name][]*node.Event{}
	for _, e := range events {
		if c.run.ues.byName[e.Node] != nil {
			byUE[e.Node] = append(byUE[e.Node], e)
		}
	}
	for name, own := range byUE {
		for _, e := range lacking(c.run.ues.byName[name].path, own, func(e *node.Event) []byte { return AppendText(nil, e, 0) }) {
			c.run.ues.add(e)
		}
	}
	return nil
}

// lacking returns the events after the one whose line ends the log at path.
func lacking(path string, events []*node.Event, line func(*node.Event) []byte) []*node.Event {
	last, _ := LastLine(path) // a log that cannot be read has none of them
	for i, e := range slices.Backward(events) {
		if bytes.Equal(bytes.TrimSpace(line(e)), last) {
			return events[i+1:]
		}
	}
	return events
}

// Close flushes and closes the files.
func (c *Continuous) Close() error {
	return cmp.Or(c.Flush(), c.run.events.close(), c.run.trace.close())
}
