package orders

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func (r Refusal) String() string {
	if r.Name == "" {
		return "refused: " + r.Reason
	}
	return "refused " + r.Name + ": " + r.Reason
}

// shown is a warning as the dry run's JSON has it.
type shown struct {
	Name        string        `json:"name"`
	MessageID   cbs.MessageID `json:"message_id"`
	Type        string        `json:"type,omitempty"`
	Language    string        `json:"language"`
	Text        string        `json:"text"`
	TextSource  string        `json:"text_source"`
	Shortened   bool          `json:"shortened"`
	DCS         uint8         `json:"dcs"`
	Coding      string        `json:"coding"`
	Pages       int           `json:"pages"`
	Delay       lte.Duration  `json:"delay_ms"`
	Repeat      lte.Duration  `json:"repeat_ms"`
	Broadcasts  uint16        `json:"broadcasts"`
	Expires     time.Time     `json:"expires,omitzero"`
	Cells       []node.Name   `json:"cells,omitempty"`
	Nationwide  bool          `json:"nationwide,omitempty"`
	Coordinates node.Bytes    `json:"coordinates,omitempty"`
	Replaces    []string      `json:"replaces,omitempty"`
	Why         []string      `json:"why"`
}

func (o *Order) shown() shown {
	s := shown{
		Name: o.Name, MessageID: o.MessageID, Language: o.Language, Text: o.Text, TextSource: o.TextSource, Shortened: o.Shortened,
		DCS: uint8(o.DCS), Coding: "ucs2", Pages: o.Pages, Delay: o.Delay, Repeat: o.Repeat, Broadcasts: o.Broadcasts,
		Expires: o.Expires, Nationwide: o.Nationwide, Coordinates: o.Coordinates, Why: o.Why,
	}
	if o.DCS.Alphabet() == cbs.GSM7 {
		s.Coding = "gsm7"
	}
	if o.Type != nil {
		s.Type = o.Type.Kind().String()
	}
	for _, c := range o.Cells {
		s.Cells = append(s.Cells, c.Name)
	}
	return s
}

// WriteJSON writes an array with an object for each warning. It holds one
// object at a time, since each repeats the references of its message.
func (o *Orders) WriteJSON(w io.Writer) error {
	references := map[messageKey][]string{}
	for _, m := range o.messages {
		references[m.messageKey] = m.references
	}
	b := bufio.NewWriter(w)
	var object bytes.Buffer
	e := json.NewEncoder(&object)
	e.SetEscapeHTML(false)
	e.SetIndent("  ", "  ")
	before, end := "[\n  ", "[]\n"
	for i := range o.Warnings {
		s := o.Warnings[i].shown()
		s.Replaces = references[o.Warnings[i].message]
		object.Reset()
		if err := e.Encode(s); err != nil {
			return err
		}
		fmt.Fprintf(b, "%s%s", before, bytes.TrimSpace(object.Bytes()))
		before, end = ",\n  ", "\n]\n"
	}
	fmt.Fprint(b, end)
	return b.Flush()
}

// WriteText describes for people what would stop and start.
func (o *Orders) WriteText(w io.Writer) error {
	b := bufio.NewWriter(w)
	if len(o.References) > 0 {
		fmt.Fprintln(b, o.Type)
		writeRow(b, "stops", o.References...)
	}
	for i := range o.Warnings {
		if i > 0 || len(o.References) > 0 {
			fmt.Fprintln(b)
		}
		s := o.Warnings[i].shown()
		fmt.Fprintln(b, "Warning", textfile.Printable(s.Name))
		writeRow(b, "message_id", fmt.Sprintf("%d", s.MessageID))
		if s.Type != "" {
			writeRow(b, "type", s.Type)
		}
		writeRow(b, "language", s.Language)
		writeRow(b, "text", strings.Split(s.Text, "\n")...)
		writeRow(b, "coding", fmt.Sprintf("%s (dcs 0x%02X)", s.Coding, s.DCS))
		writeRow(b, "pages", fmt.Sprint(s.Pages))
		writeRow(b, "timing", s.timing())
		writeRow(b, "cells", s.cells())
		writeRow(b, "why", s.Why...)
	}
	return b.Flush()
}

func writeRow(b *bufio.Writer, label string, lines ...string) {
	for _, line := range lines {
		fmt.Fprintln(b, strings.TrimRight(fmt.Sprintf("  %-11s %s", label, textfile.Printable(line)), " "))
		label = ""
	}
}

func (s *shown) timing() string {
	text := fmt.Sprintf("every %v, %d times", s.Repeat, s.Broadcasts)
	switch s.Broadcasts {
	case 0:
		text = fmt.Sprintf("every %v until cancelled", s.Repeat)
	case 1:
		text = "once"
	}
	if s.Delay > 0 {
		text += fmt.Sprintf(", starting after %v", s.Delay)
	}
	return text
}

func (s *shown) cells() string {
	const most = 8
	switch {
	case s.Nationwide:
		return fmt.Sprintf("all %d", len(s.Cells))
	case s.Cells == nil:
		return "not judged without a network"
	}
	var names []string
	for _, name := range s.Cells[:min(len(s.Cells), most)] {
		names = append(names, string(name))
	}
	if len(s.Cells) > most {
		names = append(names, "...")
	}
	return fmt.Sprintf("%d: %s", len(s.Cells), strings.Join(names, ", "))
}
