package logfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// jsonValues matches the start of JSON that is not one event a line: an array, or an indented object.
var jsonValues = regexp.MustCompile(`^(\[\s*[{\]]|\{[ \t]*[\r\n]\s*")`)

// readJSONValues reads events that stand in arrays or follow each other, however they are laid out.
func (l *Log) readJSONValues(r io.Reader, take func(*Entry)) error {
	data, err := textfile.ReadAll(r, maxInMemory)
	if err != nil {
		return fmt.Errorf("%s: %w", l.Name, err)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return fmt.Errorf("%s:%w", l.Name, err)
	}
	var o object
	var compact bytes.Buffer
	table := &sheet.Table{Name: l.Name}
	line, open := 1, 0
	for {
		rest := strings.TrimLeft(text, " \t\n,[]")
		between := text[:len(text)-len(rest)]
		line += strings.Count(between, "\n")
		open += strings.Count(between, "[") - strings.Count(between, "]")
		at := sheet.Field{Line: line}
		if rest == "" && open > 0 {
			return l.bad(table.Errorf(at, "the file ends before the ] that closes its JSON array"))
		} else if rest == "" {
			return nil
		}
		var value json.RawMessage
		if err := json.NewDecoder(strings.NewReader(rest)).Decode(&value); errors.Is(err, io.ErrUnexpectedEOF) {
			return l.bad(table.Errorf(at, "the file ends in the middle of the event that starts here"))
		} else if err != nil {
			return table.Errorf(at, "the event that starts here is not JSON: %w", err)
		}
		compact.Reset()
		_ = json.Compact(&compact, value) // it is valid
		e := Entry{Line: line, JSON: compact.Bytes()}
		known, err := l.parseLine(&e, &o, table)
		if fault, ok := errors.AsType[*sheet.Error](err); ok {
			fault.Column = 1 // it was counted in the compact form
		}
		if err := l.deliver(&e, known, err, take); err != nil {
			return err
		}
		line += bytes.Count(value, []byte("\n"))
		text = rest[len(value):]
	}
}

// notAnEvent says what an object without a time is, where its keys tell.
func (o *object) notAnEvent() error {
	has := func(key string) bool {
		_, ok := o.value(key)
		return ok
	}
	switch {
	case has("_source") || has("layers") || has("index"):
		return errors.New("this is a packet as tshark describes it, not an event; give the capture itself")
	case has("format") && has("scenario"):
		return errors.New("this is a run's summary, not its log; give the run's folder or its events.jsonl")
	}
	for i, v := range o.values {
		if strings.HasPrefix(v.Text, "[") && strings.Contains(v.Text, `"t_ms"`) {
			return fmt.Errorf("the events stand under the key %q of one object; give that array alone, as jq writes it", excerpt(o.keys[i]))
		}
	}
	return errNoEvent
}
