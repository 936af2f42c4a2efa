// Package logfile reads event logs, ours and other people's: JSON Lines, CSV
// as spreadsheets save it, and captures that hold LTE RRC.
package logfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxInMemory bounds what cannot be streamed: a pipe, a CSV file and a JSON array.
const maxInMemory = 1 << 30

// Format is a kind of file. It follows from the contents, not from the name.
type Format uint8

// The formats.
const (
	JSONLines Format = iota
	CSV
	Capture
)

// Entry is an event and its place in the file.
type Entry struct {
	node.Event
	// Line counts lines, or the packets of a capture, from 1.
	Line int
	// JSON is the line as it stands in a JSON Lines file.
	JSON []byte
}

// Log is a file that can be read any number of times.
type Log struct {
	Name   string
	Format Format
	// SkipBad turns an entry that cannot be read from an error into a note.
	SkipBad bool
	// Notes tells what the last reading assumed or passed over.
	Notes []string
	// LastPacket is the time of a capture's last packet, whatever that holds.
	LastPacket lte.Time

	open   func() (io.Reader, error)
	file   io.Closer
	passed []passedOver
	// laidOut marks JSON that is not one event a line.
	laidOut bool
	skipped int
}

// Open opens a log; "-" is stdin. Of a run's or a daemon's folder, it opens the event log with its rotated parts.
func Open(path string, stdin io.Reader) (*Log, error) {
	if path == "-" {
		return fromStream("stdin", stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() {
		l := newLog(path, io.NewSectionReader(file, 0, info.Size()))
		l.file = file
		return l, nil
	}
	defer file.Close()
	if err == nil && info.IsDir() {
		return openFolder(path)
	}
	return fromStream(path, file)
}

func openFolder(dir string) (*Log, error) {
	events, err := rundir.OpenEventLog(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: this is a folder; name a file", dir)
	}
	if err != nil {
		return nil, err
	}
	l := logOf(events.Name, events.Reader)
	l.file = events
	return l, nil
}

func fromStream(name string, r io.Reader) (*Log, error) {
	data, err := textfile.ReadAll(r, maxInMemory)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return New(name, data), nil
}

// New returns the log that data holds; name is for messages.
func New(name string, data []byte) *Log {
	return newLog(name, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

func newLog(name string, data *io.SectionReader) *Log {
	return logOf(name, func() (io.Reader, error) { return io.NewSectionReader(data, 0, data.Size()), nil })
}

func logOf(name string, open func() (io.Reader, error)) *Log {
	var head []byte
	if r, err := open(); err == nil { // reading the entries reports a fault
		head, _ = io.ReadAll(io.LimitReader(r, 4096))
	}
	return &Log{Name: name, Format: formatOf(head), laidOut: jsonValues.Match(asciiOf(head)), open: open}
}

// asciiOf returns enough of the start of a text to tell its format, in whichever Unicode encoding it is.
func asciiOf(head []byte) []byte {
	return bytes.TrimLeft(bytes.ReplaceAll(head, []byte{0}, nil), "\xEF\xBB\xBF\xFE\xFF \t\r\n")
}

func formatOf(head []byte) Format {
	if isCapture(head) {
		return Capture
	}
	// A damaged first line must not make a table of JSON Lines.
	text := asciiOf(head)
	if len(text) == 0 || text[0] == '{' || jsonValues.Match(text) || bytes.Contains(text, []byte(`"event":`)) {
		return JSONLines
	}
	return CSV
}

// Close releases the file.
func (l *Log) Close() error {
	if l.file == nil {
		return nil
	}
	return l.file.Close()
}

// Each hands every event to take, in the order of the file. The entry is valid
// only during the call, but for the slices in its event. An error names the
// file and the place.
func (l *Log) Each(take func(*Entry)) error {
	l.Notes = nil
	l.passed = nil
	l.skipped = 0
	r, err := l.open()
	if err != nil {
		return err
	}
	read := [...]func(io.Reader, func(*Entry)) error{l.readJSON, l.readCSV, l.readCapture}[l.Format]
	if l.laidOut {
		read = l.readJSONValues
	}
	err = read(r, take)
	if l.skipped > maxSkipNotes {
		l.Notes = append(l.Notes, fmt.Sprintf("%s: %d more entries cannot be read (skipped)", l.Name, l.skipped-maxSkipNotes))
	}
	for _, t := range l.passed {
		note := fmt.Sprintf("%s: passed over: %s", l.Place(t.first), t.what)
		if t.count > 1 {
			note += fmt.Sprintf(" (and %d more like it)", t.count-1)
		}
		l.Notes = append(l.Notes, note)
	}
	return err
}

// All returns every event.
func (l *Log) All() ([]Entry, error) {
	// Counting first spares the copies of a growing slice, whose entries are large.
	count := 0
	_ = l.Each(func(*Entry) { count++ }) // the second reading reports a fault
	entries := slices.Grow([]Entry(nil), count)
	err := l.Each(func(e *Entry) {
		e.JSON = slices.Clone(e.JSON)
		entries = append(entries, *e)
	})
	return entries, err
}

// Place names a line or a packet of the file.
func (l *Log) Place(line int) string {
	if l.Format == Capture {
		return fmt.Sprintf("%s: packet %d", l.Name, line)
	}
	return fmt.Sprintf("%s:%d", l.Name, line)
}

// deliver hands on an entry of a known type, unless reading it gave an error.
func (l *Log) deliver(e *Entry, known bool, err error, take func(*Entry)) error {
	if err != nil {
		return l.bad(err)
	}
	if known {
		take(e)
	}
	return nil
}

// maxSkipNotes is how many entries that cannot be read are named. The rest are counted.
const maxSkipNotes = 10_000

// bad deals with an entry that cannot be read.
func (l *Log) bad(err error) error {
	if !l.SkipBad {
		return err
	}
	l.skipped++
	if l.skipped <= maxSkipNotes {
		l.Notes = append(l.Notes, err.Error()+" (skipped)")
	}
	return nil
}

// passedOver counts entries that are sound but say nothing about warnings.
type passedOver struct {
	what         string
	first, count int
}

// maxPassedOver is how many kinds of such entries get a note of their own.
const maxPassedOver = 20

func (l *Log) passOver(line int, what string) {
	i := slices.IndexFunc(l.passed, func(t passedOver) bool { return t.what == what })
	switch {
	case i >= 0:
		l.passed[i].count++
	case len(l.passed) < maxPassedOver:
		l.passed = append(l.passed, passedOver{what, line, 1})
	case len(l.passed) == maxPassedOver:
		l.passed = append(l.passed, passedOver{"an entry of yet another kind", line, 1})
	default:
		l.passed[maxPassedOver].count++
	}
}

var errNoEvent = errors.New("an event needs t_ms, node and event")

// excerpt keeps a quoted value from filling the screen.
func excerpt(s string) string { return textfile.Clip(s, 40, "...") }
