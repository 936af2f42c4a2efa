package terminal

import (
	"fmt"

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
	s1, sbc        map[[2]node.Name]bool // links, by their ends
	unlogged       bool                  // an MME has asked more eNBs than have logged links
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
	others   []node.Name // the first few other nodes that more counts
	again    bool        // some node is counted twice
}

// Add takes the next event, which it does not keep.
func (t *Timeline) Add(e *node.Event) {
	if t.byKey == nil {
		t.byKey, t.warnings = map[rowKey]*row{}, map[warningID]submission{}
		t.s1, t.sbc = map[[2]node.Name]bool{}, map[[2]node.Name]bool{}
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
			r.add(e)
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
	switch ends := [2]node.Name{min(e.Node, e.Peer), max(e.Node, e.Peer)}; {
	case t.started:
		return false
	case e.Type == node.LinkUp:
		if e.Protocol == node.SBcAP {
			t.sbc[ends] = true
		}
	case e.Type == node.Recv && e.Message == "S1SetupResponse":
		t.s1[ends] = true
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
		crowd := e.Asked > len(t.s1) // nothing else tells of unlogged eNBs
		t.unlogged = t.unlogged || crowd
		if e.Failed == 0 && !crowd {
			return key, hidden
		}
		key.variant = fmt.Sprint(e.Node, e.Request)
	case node.Notice:
		if e.Node == node.Lab || !t.started {
			return key, hidden // a live run prints these as they come
		}
		key.variant = e.Reason
	case node.Send:
		if e.Message != "S1SetupFailure" && e.Message != "ErrorIndication" {
			return key, hidden
		}
		key.variant = e.Message + e.Cause
	case node.LinkUp, node.LinkDown:
		key.variant = string(e.Protocol)
	case node.Undelivered, node.Retry:
		key.variant = e.Pool
	case node.ProtocolError, node.Interrupted, node.Reload, node.Camped, node.Detached:
	default:
		return key, hidden
	}
	return key, counted
}
