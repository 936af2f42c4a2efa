package logfile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// aliases are the further headings that a field may have.
var aliases = map[string][]string{
	"node":       {"ue"},
	"message_id": {"message_identifier"},
	"serial":     {"serial_number"},
	"segment":    {"segment_number"},
	"last":       {"last_segment"},
}

// Fields lists the fields of all events, those of the radio first.
func Fields() []string {
	var all []string
	for _, typ := range append([]node.Type{node.Paging, node.SIB1, node.SIB10, node.SIB11}, node.Types()...) {
		for _, name := range typ.Fields() {
			if !slices.Contains(all, name) {
				all = append(all, name)
			}
		}
	}
	return all
}

// row finds a table's values by the names of fields.
type row struct {
	sheet.Row
	columns map[string]int
}

func (r *row) value(name string) (sheet.Field, bool) {
	i, ok := r.columns[name]
	if !ok {
		return sheet.Field{}, false
	}
	f := r.At(i)
	f.Text = strings.TrimPrefix(f.Text, "'") // a spreadsheet's mark for text
	return f, true
}

func (l *Log) readCSV(r io.Reader, take func(*Entry)) error {
	data, err := textfile.ReadAll(r, maxInMemory)
	if err != nil {
		return fmt.Errorf("%s: %w", l.Name, err)
	}
	fields := append([]string{"node", "event"}, Fields()...)
	t, err := sheet.Read(l.Name, data, slices.Concat(fields, timeHeadings, aliases["node"]))
	if err != nil {
		return err
	}
	current, err := findColumns(t, fields)
	if err != nil {
		return err
	}
	clock, err := newClock(t)
	if err != nil {
		return err
	}
	l.Notes = append(l.Notes, t.Notes...)
	entries := make([]Entry, 0, len(t.Rows))
	for _, current.Row = range t.Rows {
		e, known := Entry{Line: current.Row[0].Line}, false
		err = clock.read(&e.Event, current.Row)
		if err == nil {
			known, err = l.fill(&e, current, t)
		}
		if err != nil {
			if err := l.bad(err); err != nil {
				return err
			}
		} else if known {
			entries = append(entries, e)
		}
	}
	if err := clock.finish(entries); err != nil {
		return err
	}
	// People sort a sheet by any column.
	byTime := func(a, b Entry) int { return cmp.Compare(a.At, b.At) }
	if !slices.IsSortedFunc(entries, byTime) {
		l.Notes = append(l.Notes, l.Name+": the rows are not in time order, and were sorted")
		slices.SortStableFunc(entries, byTime)
	}
	for i := range entries {
		take(&entries[i])
	}
	return nil
}

func findColumns(t *sheet.Table, fields []string) (*row, error) {
	if t.Header == nil {
		return nil, t.Errorf(sheet.Field{}, "not a log: neither JSON Lines, nor a capture, nor CSV with a header such as t_ms,node,event")
	}
	r := &row{columns: map[string]int{}}
	for _, name := range fields {
		i, err := t.Column(append([]string{name}, aliases[name]...)...)
		switch {
		case err != nil:
			return nil, err
		case i >= 0:
			r.columns[name] = i
		case name == "node" || name == "event":
			return nil, t.Errorf(t.Header[0], "the header has no column %q", name)
		}
	}
	return r, nil
}
