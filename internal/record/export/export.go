// Package export writes a log as CSV or as aligned text.
package export

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// Selection is a log, or one node's part of it, that has been read through
// once: a fault in it shows before anything is written.
type Selection struct {
	log       *logfile.Log
	only      node.Name
	fields    []string // those that occur
	nodeWidth int
	hasWall   bool
	unicode   bool
	sent      merge.Submissions
}

// Select takes the events of one node, or of all if only is empty.
// An alert that does not name its warning gets the name and the delay from the
// submitted events of this log, or of the senders' logs.
func Select(log *logfile.Log, only node.Name, senders ...*logfile.Log) (*Selection, error) {
	s := &Selection{log: log, only: only}
	for _, sender := range senders {
		if err := sender.Each(func(e *logfile.Entry) { s.sent.Add(&e.Event) }); err != nil {
			return nil, err
		}
	}
	used, events := map[string]bool{}, 0
	wide := func(r rune) bool { return r >= utf8.RuneSelf }
	err := s.each(func(e *logfile.Entry) {
		events++
		s.nodeWidth = max(s.nodeWidth, uniseg.StringWidth(textfile.Printable(string(e.Node))))
		s.hasWall = s.hasWall || !e.Wall.IsZero()
		s.unicode = s.unicode || strings.ContainsFunc(string(e.Node), wide)
		for field, value := range e.Values() {
			used[field] = used[field] || e.Has(field)
			s.unicode = s.unicode || bytes.ContainsFunc(value, wide)
		}
	})
	switch {
	case err != nil:
		return nil, err
	case events == 0 && only != "":
		return nil, fmt.Errorf("%s: the log has no event of %q", log.Name, only)
	case events == 0:
		return nil, fmt.Errorf("%s: the log has no events", log.Name)
	}
	s.fields = slices.DeleteFunc(logfile.Fields(), func(field string) bool { return !used[field] })
	return s, nil
}

func (s *Selection) each(take func(*logfile.Entry)) error {
	var own merge.Submissions
	return s.log.Each(func(e *logfile.Entry) {
		own.Add(&e.Event)
		own.Label(&e.Event)
		s.sent.Label(&e.Event)
		if s.only == "" || e.Node == s.only {
			take(e)
		}
	})
}

// Text writes aligned text, as in the UE logs of a run.
func (s *Selection) Text(w io.Writer) error {
	out := bufio.NewWriter(w)
	var line []byte
	err := s.each(func(e *logfile.Entry) {
		line = rundir.AppendText(line[:0], &e.Event, s.nodeWidth)
		from := 0
		if !s.hasWall {
			from = len("2006-01-02 15:04:05.000 ")
		}
		_, _ = out.Write(line[from:]) // Flush reports a fault
	})
	return errors.Join(err, out.Flush())
}

// CSV writes a row for each event and a column for each field that occurs.
func (s *Selection) CSV(w io.Writer) error {
	if s.unicode { // Excel takes a file without the mark for the local code page
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	header := slices.Concat([]string{"t_ms", "time", "node", "event"}, s.fields)
	out, row := csv.NewWriter(w), make([]string, len(header))
	_ = out.Write(header) // Error reports a fault
	err := s.each(func(e *logfile.Entry) {
		clear(row)
		row[0] = strconv.FormatInt(int64(e.At), 10)
		row[2] = AsText(string(e.Node))
		row[3] = string(e.Type)
		if !e.Wall.IsZero() {
			row[1] = e.Wall.UTC().Format(logfile.WallLayout)
		}
		for field, value := range e.Values() {
			if i := slices.Index(header, field); i >= 0 && e.Has(field) {
				row[i] = cell(value)
			}
		}
		_ = out.Write(row)
	})
	out.Flush()
	return errors.Join(err, out.Error())
}

func cell(value []byte) string {
	var text string
	if value[0] != '"' || json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return AsText(text)
}

// altered matches text that a spreadsheet would run as a formula, or change:
// it drops leading zeros, rounds long numbers, and makes a date of 001-01.
var altered = regexp.MustCompile(`^\s*[=+\-@＝＋－＠]|^['\s]|^(0\d+|\d{12,}|\d+[eE]\d+|\d+([-/:.,]\d+)+)$`)

// AsText makes a field of a CSV file. It marks text that a spreadsheet would alter with an apostrophe, and escapes all controls but the line break.
func AsText(s string) string {
	lines := strings.Split(s, "\n")
	for i := range lines {
		lines[i] = textfile.Printable(lines[i])
	}
	s = strings.Join(lines, "\n")
	if altered.MatchString(s) {
		return "'" + s
	}
	return s
}
