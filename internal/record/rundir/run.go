// Package rundir writes and reads the files of a run: events.jsonl,
// trace.pcapng, the UEs' text logs, summary.json and JUnit XML.
package rundir

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/pwslab/pwslab/internal/record/pcap"
	"github.com/pwslab/pwslab/node"
)

// The names of the files in a run's folder.
const (
	EventsFile  = "events.jsonl"
	CaptureFile = "trace.pcapng"
	SummaryFile = "summary.json"
	ReportFile  = "report.html"
	UEFolder    = "ue"
)

// Options says how to write a run.
type Options struct {
	// UEs are those that get a text log.
	UEs []node.Name
	// Append keeps what the folder holds and adds to it, as a daemon does.
	// Otherwise the files of an earlier run are removed.
	Append bool
}

// Run writes the events of one run. It is not safe for concurrent use. After
// an error every method returns that error, and the files end with whole records.
type Run struct {
	events, trace *recordFile
	capture       *pcap.Writer
	ues           *ueLogs
	err           error
}

// Open creates dir if need be, and the run's files in it.
func Open(dir string, o Options) (*Run, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, writeError(dir, err)
	}
	if !o.Append {
		if err := removeStale(dir); err != nil {
			return nil, err
		}
	}
	ues, err := openUELogs(filepath.Join(dir, UEFolder), o)
	if err != nil {
		return nil, err
	}
	events, err := openRecords(filepath.Join(dir, EventsFile), wholeLines)
	if err != nil {
		return nil, err
	}
	trace, err := openRecords(filepath.Join(dir, CaptureFile), wholeBlocks)
	if err != nil {
		return nil, errors.Join(err, events.close())
	}
	return &Run{events: events, trace: trace, capture: pcap.NewWriter(trace), ues: ues}, nil
}

// Write logs one event, which it does not keep. An event that fails
// [node.Event.Validate] is an error; the events before it are saved.
func (r *Run) Write(e *node.Event) error {
	if r.err != nil {
		return r.err
	}
	if err := e.Validate(); err != nil {
		return r.refuse(err)
	}
	r.addLine(e)
	r.err = r.addRest(e)
	return r.flushIfDue()
}

// writeAll is Write for each event. If many have bytes to capture, two cores share the work.
func (r *Run) writeAll(events []node.Event) error {
	if r.err != nil {
		return r.err
	}
	var invalid error
	captured := 0
	for i := range events {
		invalid = events[i].Validate()
		if invalid != nil {
			events = events[:i]
			break
		}
		if len(events[i].Bytes) > 0 {
			captured++
		}
	}
	addRest := func() {
		for i := 0; i < len(events) && r.err == nil; i++ {
			r.err = r.addRest(&events[i])
		}
	}
	var beside sync.WaitGroup
	if captured > len(events)/4 {
		beside.Go(addRest)
	} else {
		addRest()
	}
	for i := range events {
		r.addLine(&events[i])
	}
	beside.Wait()
	if r.err == nil && invalid != nil {
		return r.refuse(invalid)
	}
	return r.flushIfDue()
}

func (r *Run) refuse(invalid error) error {
	r.err = errors.Join(fmt.Errorf("cannot write %s: %w", EventsFile, invalid), r.Flush())
	return r.err
}

// addLine adds an event to the event log.
func (r *Run) addLine(e *node.Event) { r.events.pending = append(e.AppendJSON(r.events.pending), '\n') }

// addRest adds an event to its UE's log and to the capture.
func (r *Run) addRest(e *node.Event) error {
	r.ues.add(e)
	return r.capture.Write(e)
}

func (r *Run) flushIfDue() error {
	if r.err == nil && len(r.events.pending) >= flushSize {
		r.err = r.flushLog()
	}
	if r.err == nil && r.ues.due() {
		r.err = r.ues.flush()
	}
	return r.err
}

func (r *Run) flushLog() error {
	return cmp.Or(r.events.flush(), r.capture.Flush(), r.trace.flush())
}

// Flush hands all that was written to the operating system.
func (r *Run) Flush() error {
	if r.err == nil {
		r.err = cmp.Or(r.flushLog(), r.ues.flush())
	}
	return r.err
}

// Close flushes and closes the files. It may be called again.
func (r *Run) Close() error {
	return cmp.Or(r.Flush(), r.events.close(), r.trace.close())
}

// removeStale removes an earlier run's files and nothing else, so that no old
// report or UE log passes for this run's.
func removeStale(dir string) error {
	for _, name := range []string{SummaryFile, ReportFile, EventsFile, CaptureFile} {
		path := filepath.Join(dir, name)
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			continue // a pipe or a device that the user put there
		}
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return writeError(path, err)
		}
	}
	return removeUELogs(filepath.Join(dir, UEFolder))
}
