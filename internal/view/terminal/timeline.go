package terminal

import (
	"fmt"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Bounds on a timeline's length, and so on its memory.
const (
	maxRows      = 60
	maxRadioRows = 30 // from here on, paging and SIBs get no new rows, which leaves room for other events
	maxTextLines = 8
	lineWidth    = 100
)

// Timeline condenses a run's events into a screenful. The same event at many
// nodes takes one row. Of the pagings and SIBs that UEs read repeatedly, only
// the first is shown. The zero value is ready to use.
type Timeline struct {
	rows  []*row
	byKey map[rowKey]*row
	words wording.Describer
	// round goes up with each order, fault or restart. Events of different rounds do not share a row.
	round   int
	leftOut int

	started        bool
	links          map[node.Protocol]map[link]bool // that came up during setup
	unlogged       bool                            // an MME has asked more eNBs than have logged links
	setupCompleted lte.Time
	registered     registrations
	attached       int // UEs, when the steps began
}

// link is the names of two nodes, the lesser first.
type link [2]node.Name

// Events with the same rowKey share a row.
type rowKey struct {
	round   int
	typ     node.Type
	warning cbs.Reference
	variant string
	listed  uint32  // in a SIB1
	flags   [2]bool // of a paging
}

type row struct {
	at, last lte.Time
	who      node.Name
	phrase   wording.Phrase
	quote    string
	more     int         // further events in this row
	others   []node.Name // the first few other nodes of those events
	again    bool        // some node has two events in this row
}

// Add takes the next event, which it does not keep.
func (t *Timeline) Add(e *node.Event) {
	if t.byKey == nil {
		t.byKey = map[rowKey]*row{}
		t.registered = registrations{}
		t.links = map[node.Protocol]map[link]bool{}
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
	r := &row{at: e.At, who: e.Node, phrase: t.words.Describe(e)}
	if e.Type == node.Alert {
		r.quote = e.Text
	}
	t.rows = append(t.rows, r)
	t.byKey[key] = r
}

// setup counts the links that come up before the first step. It reports whether the event needs no row of its own.
func (t *Timeline) setup(e *node.Event) bool {
	if !t.started {
		t.attached = len(t.registered)
	}
	t.started = t.started || e.Type == node.Step || e.Type == node.Submitted
	switch {
	case t.started:
		return false
	case e.Type == node.LinkUp:
		if e.Protocol != node.S1AP { // an S1 link is of use only after S1 Setup
			t.addLink(e.Protocol, e)
		}
	case e.Type == node.Recv && e.Message == "S1SetupResponse":
		t.addLink(node.S1AP, e)
	default:
		return e.Type == node.Camped
	}
	t.setupCompleted = e.At
	return true
}

func (t *Timeline) addLink(p node.Protocol, e *node.Event) {
	if t.links[p] == nil {
		t.links[p] = map[link]bool{}
	}
	t.links[p][link{min(e.Node, e.Peer), max(e.Node, e.Peer)}] = true
}

// grouping says what becomes of the events that have one rowKey.
type grouping int

const (
	hidden    grouping = iota // they get no row
	firstOnly                 // the row shows the first
	counted                   // the row shows the first, and how many followed
)

// classify says which row an event belongs in. A type that is not named here is counted.
func (t *Timeline) classify(e *node.Event) (rowKey, grouping) {
	key := rowKey{round: t.round, typ: e.Type, warning: e.Reference()}
	if e.Type.IsSignalling() {
		return t.classifySignalling(e, key)
	}
	switch e.Type {
	case node.Submitted, node.Fault, node.Heal, node.Restart:
		t.round++
		key.round = t.round
	case node.Paging:
		key.flags = [2]bool{e.ETWS, e.CMAS}
		return key, firstOnly
	case node.SIB1:
		for _, sib := range e.Scheduled {
			key.listed = key.listed<<8 | uint32(sib)
		}
		return key, firstOnly
	case node.SIB10, node.SIB11, node.SIB12:
		key.round = 0
		return key, firstOnly
	case node.Duplicate:
		return key, firstOnly
	case node.Alert, node.Suppressed:
		key.variant = e.Kind + "\x00" + e.Warning + "\x00" + e.Reason
	case node.BroadcastStart, node.BroadcastEnd:
		key.variant = fmt.Sprint(e.SIB, e.Reason)
	case node.Accepted, node.Refused, node.Timeout, node.LateResponse:
		key.variant = fmt.Sprint(e.Peer, e.Request, e.Cause, e.Reason)
	case node.Alarm, node.AlarmCleared:
		if e.Kind == node.AlarmMMETimeout || e.Kind == node.AlarmLinkDown {
			return key, hidden // the time-out or the lost link has its own row
		}
		key.variant = e.Kind
	case node.ProtocolError:
		key.variant = e.Reason
	case node.Trace:
		unlogged := e.Asked > len(t.links[node.S1AP]) // nothing else tells of unlogged eNBs
		t.unlogged = t.unlogged || unlogged
		if e.Failed == 0 && !unlogged {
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
	case node.Recv, node.Confirmed, node.CellConfig, node.Step, node.Verdict, node.RunEnd:
		return key, hidden
	}
	return key, counted
}
