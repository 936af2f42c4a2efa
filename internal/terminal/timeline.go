package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Bounds on a timeline's length, and so on its memory.
const (
	maxRows      = 60
	maxRadioRows = 30 // from here on, paging and SIBs give way to weightier events
	maxTextLines = 8
	lineWidth    = 100
)

// Timeline condenses a run's events into a screenful. Like events of many
// nodes share a row, and of what a UE reads again and again it shows the
// first. The zero value is ready to use.
type Timeline struct {
	rows     []*row
	byKey    map[rowKey]*row
	warnings map[warningID]submission
	// round counts what was done to the network; each round has its own rows.
	round   int
	leftOut int

	started        bool
	s1Links, sbc   int
	setupCompleted lte.Time
}

type warningID struct {
	id     cbs.MessageID
	serial cbs.SerialNumber
}

type submission struct {
	name string
	at   lte.Time
}

type rowKey struct {
	round   int
	typ     node.Type
	warning warningID
	variant string
}

type row struct {
	at, last lte.Time
	who      node.Name
	what     string
	quote    string
	tone     tone
	more     int
	others   bool // more counts events of other nodes too
}

// Add takes the next event, which it does not keep.
func (t *Timeline) Add(e *node.Event) {
	if t.byKey == nil {
		t.byKey, t.warnings = map[rowKey]*row{}, map[warningID]submission{}
	}
	if t.setup(e) {
		return
	}
	key, grouping := t.classify(e)
	if grouping == hidden {
		return
	}
	if r := t.byKey[key]; r != nil {
		if grouping == counted {
			r.more, r.last, r.others = r.more+1, e.At, r.others || e.Node != r.who
		}
		return
	}
	if grouping == firstOnly && len(t.rows) >= maxRadioRows {
		return
	}
	if len(t.rows) >= maxRows {
		t.leftOut++
		return
	}
	if e.Type == node.Submitted && e.Request != node.Stop {
		t.warnings[warningID{e.MessageID, e.Serial}] = submission{safe(e.Warning), e.At}
	}
	r := &row{at: e.At, who: e.Node}
	r.what, r.tone = t.describe(e)
	if e.Type == node.Alert {
		r.quote = e.Text
	}
	t.rows, t.byKey[key] = append(t.rows, r), r
}

// setup counts the links that come up before the first step.
func (t *Timeline) setup(e *node.Event) bool {
	t.started = t.started || e.Type == node.Step || e.Type == node.Submitted
	switch {
	case t.started:
		return false
	case e.Type == node.LinkUp:
		if e.Protocol == node.SBcAP {
			t.sbc++
		}
	case e.Type == node.Recv && e.Message == "S1SetupResponse":
		t.s1Links++
	default:
		return e.Type == node.Camped
	}
	t.setupCompleted = e.At
	return true
}

type grouping int

const (
	hidden grouping = iota
	firstOnly
	counted
)

func (t *Timeline) classify(e *node.Event) (rowKey, grouping) {
	key := rowKey{round: t.round, typ: e.Type, warning: warningID{e.MessageID, e.Serial}}
	switch e.Type {
	case node.Submitted, node.Fault, node.Heal, node.Restart:
		t.round++
		key.round = t.round
	case node.Paging:
		key.variant = indications(e)
		return key, firstOnly
	case node.SIB1:
		key.variant = sibList(e.Scheduled)
		return key, firstOnly
	case node.SIB10, node.SIB11, node.SIB12:
		key.round = 0
		return key, firstOnly
	case node.Duplicate:
		return key, firstOnly
	case node.Alert, node.Suppressed:
		key.variant = e.Kind
	case node.BroadcastStart, node.BroadcastEnd:
		key.variant = fmt.Sprint(e.SIB, e.Reason)
	case node.Accepted, node.Refused, node.Timeout, node.LateResponse:
		key.variant = fmt.Sprint(e.Peer, e.Request, e.Cause, e.Reason)
	case node.Alarm, node.AlarmCleared:
		if e.Kind != node.AlarmCellFailure {
			return key, hidden // the time-out or the lost link has its own row
		}
	case node.Trace:
		if e.Failed == 0 {
			return key, hidden
		}
	case node.Send:
		if e.Message != "S1SetupFailure" && e.Message != "ErrorIndication" {
			return key, hidden
		}
		key.variant = e.Message + e.Cause
	case node.LinkUp, node.LinkDown:
		key.variant = string(e.Protocol)
	case node.Undelivered, node.Retry:
		key.variant = e.Pool
	case node.ProtocolError, node.Reload, node.Camped, node.Detached:
	default:
		return key, hidden
	}
	return key, counted
}

// Print writes the timeline.
func (t *Timeline) Print(w io.Writer) error {
	style, rows := StyleOf(w), t.rows
	if t.sbc+t.s1Links > 0 {
		// Both ends log an SBc-AP link.
		what := fmt.Sprintf("%s and %s are up", count((t.sbc+1)/2, "SBc-AP link"), count(t.s1Links, "logged S1 link"))
		at := 0
		for at < len(rows) && rows[at].at < t.setupCompleted {
			at++
		}
		rows = append(append(rows[:at:at], &row{at: t.setupCompleted, who: "setup", what: what}), rows[at:]...)
	}
	timeWidth, whoWidth := 0, 0
	for _, r := range rows {
		timeWidth = max(timeWidth, len(seconds(r.at)))
		whoWidth = min(24, max(whoWidth, uniseg.StringWidth(safe(r.who))))
	}
	indent := strings.Repeat(" ", timeWidth+whoWidth+6)
	var b strings.Builder
	for _, r := range rows {
		fmt.Fprintf(&b, "  %s  %s  %s%s\n", style.Dim(fmt.Sprintf("%*s", timeWidth, seconds(r.at))),
			pad(safe(r.who), whoWidth), style.paint(r.tone, r.what), style.Dim(r.repeats()))
		for _, line := range quote(r.quote, lineWidth-len(indent)-2) {
			fmt.Fprintf(&b, "%s%s %s\n", indent, style.Dim("│"), style.Bold(line))
		}
	}
	if t.leftOut > 0 {
		fmt.Fprintf(&b, "  %s\n", style.Dim("… and "+count(t.leftOut, "later event")+": see the report"))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *row) repeats() string {
	if r.more == 0 {
		return ""
	}
	s := " (+" + number(r.more) + " alike"
	if !r.others {
		s = " (" + number(r.more+1) + " times"
	}
	if r.last > r.at {
		s += ", until " + seconds(r.last)
	}
	return s + ")"
}

// quote lays out an alert's text.
func quote(text string, width int) (lines []string) {
	for paragraph := range strings.Lines(text) {
		lines = append(lines, wrap(safe(strings.TrimRight(paragraph, "\r\n")), width)...)
	}
	if len(lines) > maxTextLines {
		return append(lines[:maxTextLines-1], "… and "+count(len(lines)-maxTextLines+1, "more line"))
	}
	return lines
}
