package rundir

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pwslab/pwslab/node"
)

// ErrTorn reports a log that ends in the middle of a line, as after a crash.
// All events before that line are good.
var ErrTorn = errors.New("the log ends in the middle of a line")

// MaxLine is the longest line of an event log that is read, in bytes.
const MaxLine = 64 << 20

// Line is one line of an event log, not yet parsed.
type Line struct {
	Number int    // from 1
	Text   []byte // valid until the next line is read
	file   string
}

// Event parses the line.
func (l Line) Event() (*node.Event, error) {
	e := &node.Event{At: -1}
	err := json.Unmarshal(l.Text, e)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return nil, fmt.Errorf("%s:%d: %s cannot be this %s", l.file, l.Number, wrong.Field, wrong.Value)
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%d: not an event, which is one JSON object on a line: %w", l.file, l.Number, err)
	}
	if e.At < 0 || e.Node == "" || e.Type == "" {
		return nil, fmt.Errorf("%s:%d: an event needs t_ms (0 or more), node and event", l.file, l.Number)
	}
	if e.Type == node.CellConfig && e.CellSettings == nil {
		e.CellSettings = &node.CellSettings{}
	}
	return e, nil
}

// ReadLines yields the lines of an event log that are not blank, and stops
// after an error. Errors call the log file.
func ReadLines(r io.Reader, file string) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		in := bufio.NewScanner(withoutBOM(r))
		in.Buffer(make([]byte, flushSize), MaxLine)
		unended := false
		in.Split(func(data []byte, atEOF bool) (int, []byte, error) {
			n, line, err := bufio.ScanLines(data, atEOF)
			if n == 0 {
				line = data
			}
			if cr := bytes.Index(line, []byte("\r{")); cr >= 0 { // lines that end in CR alone
				n, line = cr+1, line[:cr]
			} else if n == 0 {
				return 0, nil, err
			}
			unended = data[n-1] != '\n' && data[n-1] != '\r'
			return n, line, err
		})
		line := Line{file: file}
		for in.Scan() {
			line.Number++
			line.Text = bytes.TrimSpace(in.Bytes())
			if len(line.Text) == 0 {
				continue
			}
			if unended && line.Text[0] == '{' && !json.Valid(line.Text) {
				yield(line, fmt.Errorf("%s:%d: %w", file, line.Number, ErrTorn))
				return
			}
			if !yield(line, nil) {
				return
			}
		}
		if err := in.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(line, fmt.Errorf("%s:%d: the line is longer than %d MB", file, line.Number+1, MaxLine>>20))
		} else if err != nil {
			yield(line, fmt.Errorf("cannot read %s: %w", file, err))
		}
	}
}

// withoutBOM reads a file that begins with a byte order mark as UTF-8. Any other is not copied on its way.
func withoutBOM(r io.Reader) io.Reader {
	in := bufio.NewReader(r)
	head, err := in.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return failingReader{err}
	}
	if string(head) == `{"` {
		return in
	}
	return transform.NewReader(in, unicode.BOMOverride(transform.Nop))
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// ReadEvents yields the events of a log, each of which the caller may keep,
// and stops after an error. Errors read "file:line: cause".
func ReadEvents(r io.Reader, file string) iter.Seq2[*node.Event, error] {
	return func(yield func(*node.Event, error) bool) {
		for line, err := range ReadLines(r, file) {
			var e *node.Event
			if err == nil {
				e, err = line.Event()
			}
			if !yield(e, err) || err != nil {
				return
			}
		}
	}
}
