package logfile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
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
	rows, err := l.timeRows(t, clock)
	if err != nil {
		return err
	}
	var e Entry
	for _, r := range rows {
		current.Row = t.ReadRow(r.index, current.Row)
		e = Entry{Line: current.Row[0].Line}
		e.At = r.at
		e.Wall = clock.wallTime(current.Row)
		known, err := l.fill(&e, current, t)
		if err := l.deliver(&e, known, err, take); err != nil {
			return err
		}
	}
	return nil
}

// timedRow is all that is kept of a row until its turn comes.
type timedRow struct {
	at    lte.Time
	index int
}

// timeRows returns the rows in time order, as people sort a sheet by any column.
func (l *Log) timeRows(t *sheet.Table, clock *clock) ([]timedRow, error) {
	rows := make([]timedRow, 0, t.Len())
	for i, r := range t.Rows() {
		at, err := clock.read(r)
		if err == nil {
			rows = append(rows, timedRow{at, i})
		} else if err := l.bad(err); err != nil {
			return nil, err
		}
	}
	if err := clock.finish(rows); err != nil {
		return nil, err
	}
	byTime := func(a, b timedRow) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.index, b.index)) }
	if !slices.IsSortedFunc(rows, byTime) {
		l.Notes = append(l.Notes, l.Name+": the rows are not in time order, and were sorted")
		slices.SortFunc(rows, byTime)
	}
	return rows, nil
}

func findColumns(t *sheet.Table, fields []string) (*row, error) {
	if t.Header == nil && t.Len() > 0 && strings.HasPrefix(t.Row(0)[0].Text, "<") {
		return nil, t.Errorf(sheet.Field{}, "not a log, but XML or HTML; give JSON Lines, CSV or the capture itself")
	}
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
