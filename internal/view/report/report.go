// Package report draws report.html, one self-contained page, from a run's
// events.jsonl and summary.json.
//
// The log is streamed twice: once to choose the nodes that are shown, and once
// to gather their events. Both passes keep a bounded amount, and the page says
// what was left out.
package report

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// maxSize is the greatest size of a report, in bytes.
const maxSize = 4_900_000

// ErrInput marks the errors of a folder that does not hold a readable run.
var ErrInput = errors.New("cannot draw a report")

// limits say how much a page holds.
type limits struct {
	lanes         int // CBCs, MMEs and eNBs, each
	ues           int
	networkEvents int
	ueEvents      int // shared evenly
	messageBytes  int // of decoded messages
	items         int // steps, warnings, checks, violations and notices, each
	corners       int // of one warning's area
	mapCells      int
	text          int // characters of any one text
}

// newLimits returns the limits at 1/divisor of their full size.
func newLimits(divisor int) limits {
	part := func(n int) int { return max(1, n/divisor) }
	return limits{
		lanes: part(12), ues: part(200), networkEvents: part(3000), ueEvents: part(12000), messageBytes: part(1 << 20),
		items: part(200), corners: part(4000), mapCells: part(2000), text: part(16 << 10),
	}
}

func (l limits) clip(text string) string { return textfile.Clip(text, l.text, "…") }

// data is what the page's script gets.
type data struct {
	Summary   *summary.Summary         `json:"summary"`
	Unjudged  bool                     `json:"unjudged,omitempty"` // the log has no summary, as a daemon's has not
	Totals    totals                   `json:"totals"`
	Headings  map[cbs.MessageID]string `json:"headings"`
	Lanes     []lane                   `json:"lanes"`
	UEs       []node.Name              `json:"ues"`
	Events    []web.Event              `json:"events"`
	Messages  []web.Message            `json:"messages"` // an event's "pdu" is an index
	Thinned   []thinned                `json:"thinned"`
	Omissions []string                 `json:"omissions"`
}

type lane struct {
	Name  node.Name   `json:"name"`
	Role  string      `json:"role"`
	Cells []node.Name `json:"cells,omitempty"` // of an eNB
}

// thinned is the time from which only a UE's important events are kept.
type thinned struct {
	UE node.Name `json:"ue"`
	At lte.Time  `json:"t_ms"`
}

func (d *data) omit(format string, args ...any) {
	d.Omissions = append(d.Omissions, message.NewPrinter(language.English).Sprintf(format, args...))
}

// Write draws dir/report.html. The same files give the same bytes.
func Write(dir string) error {
	// The limits suit names and texts of any usual length. Should a page
	// still come out too large, all of them shrink.
	for divisor := 1; divisor <= 256; divisor *= 4 {
		d, err := collect(dir, newLimits(divisor))
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%w: %w; name the folder of one run or one daemon", ErrInput, err)
		}
		if err != nil {
			return fmt.Errorf("%w: %w", ErrInput, err)
		}
		page, err := render(d)
		if err != nil {
			return err
		}
		if len(page) <= maxSize {
			return rundir.WriteFile(filepath.Join(dir, rundir.ReportFile), page)
		}
	}
	return fmt.Errorf("%w: the names in %s are too long for a page of 5 MB", ErrInput, dir)
}

func collect(dir string, l limits) (*data, error) {
	log, err := rundir.OpenEventLog(dir)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	s, err := rundir.ReadSummary(dir)
	unjudged := errors.Is(err, fs.ErrNotExist)
	if unjudged {
		s, err = describeDaemon(dir, log)
	}
	if err != nil {
		return nil, err
	}
	d := &data{Summary: s, Unjudged: unjudged, Lanes: []lane{}, UEs: []node.Name{}, Events: []web.Event{}, Thinned: []thinned{}}
	c, err := choose(log, d, l)
	if err != nil {
		return nil, err
	}
	d.trimSummary(l)
	return d, gather(log, d, c, l)
}
