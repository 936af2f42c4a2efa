package logfile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// quietTime is longer than a cell goes on paging, or a UE reading, after the last broadcast has ended.
const quietTime = 30 * lte.Second

// EachJudgeable is Each for a checker. If the beginning of a daemon's log has been
// rotated away, it is not known what a UE had received by then. So the events of
// a cell and its UEs are held back until that cell has been quiet for a while.
// It reports whether the log is such a one.
func (l *Log) EachJudgeable(take func(*Entry)) (continued bool, err error) {
	var c *continuation
	first := true
	err = l.Each(func(e *Entry) {
		if first {
			first = false
			c = newContinuation(e, take)
		}
		if c == nil {
			take(e)
		} else {
			c.add(e)
		}
	})
	if c != nil {
		l.Notes = append(l.Notes, c.note(l.Name))
	}
	return c != nil, err
}

type continuation struct {
	take    func(*Entry)
	from    lte.Time
	line    int
	waiting map[node.Name]*waitingCell
	// heldBack has the last camped event of each UE that is in a waiting cell.
	heldBack map[node.Name]node.Event
	skipped  int
}

type broadcastKey struct {
	sib lte.SIB
	cbs.Reference
}

type waitingCell struct {
	onAir      map[broadcastKey]bool
	quietSince lte.Time
}

// newContinuation returns nil unless the entry begins a continued log.
func newContinuation(first *Entry, take func(*Entry)) *continuation {
	carried, continued := rundir.Carried(first.JSON)
	if !continued {
		return nil
	}
	c := &continuation{take: take, from: first.At, line: first.Line, waiting: map[node.Name]*waitingCell{}, heldBack: map[node.Name]node.Event{}}
	for _, e := range carried {
		if e.Type == node.CellConfig {
			c.waiting[e.Node] = &waitingCell{onAir: map[broadcastKey]bool{}, quietSince: e.At.Add(-quietTime)}
			c.pass(e)
		}
	}
	for _, e := range carried {
		switch cell := c.waiting[e.Node]; {
		case cell != nil:
			cell.follow(&e)
		case e.Type == node.Camped:
			c.heldBack[e.Node] = e
		case e.Type == node.Fault:
			c.pass(e)
		}
	}
	return c
}

func (c *continuation) pass(e node.Event) { c.take(&Entry{Event: e, Line: c.line}) }

func (w *waitingCell) follow(e *node.Event) {
	key := broadcastKey{e.SIB, e.Reference()}
	switch e.Type {
	case node.BroadcastStart:
		w.onAir[key] = true
	case node.BroadcastEnd:
		delete(w.onAir, key)
		w.quietSince = e.At
	}
}

// isWaiting reports whether a cell's events are still held back at that time.
func (c *continuation) isWaiting(name node.Name, at lte.Time) bool {
	cell := c.waiting[name]
	if cell == nil {
		return false
	}
	since := cell.quietSince.Add(quietTime)
	if len(cell.onAir) > 0 || at < since {
		return true
	}
	delete(c.waiting, name)
	for _, ue := range slices.Sorted(maps.Keys(c.heldBack)) {
		if camped := c.heldBack[ue]; camped.Cell == name {
			delete(c.heldBack, ue)
			camped.At = max(camped.At, since, c.from)
			camped.Reason = "start"
			c.pass(camped)
		}
	}
	return false
}

func (c *continuation) add(e *Entry) {
	c.line = e.Line
	camped, isHeldBack := c.heldBack[e.Node]
	switch {
	case e.Type == node.CellConfig: // its eNB has started again
		delete(c.waiting, e.Node)
	case c.isWaiting(e.Node, e.At):
		c.waiting[e.Node].follow(&e.Event)
		return
	case e.Type == node.Camped && c.isWaiting(e.Cell, e.At):
		c.heldBack[e.Node] = e.Event
		if !isHeldBack {
			c.pass(node.Event{At: e.At, Node: e.Node, Type: node.Detached})
		}
		return
	case e.Type == node.Camped || e.Type == node.Detached:
		delete(c.heldBack, e.Node)
	case e.Type == node.Fault || e.Type == node.Heal:
	case isHeldBack && c.isWaiting(camped.Cell, e.At):
		c.skipped++
		return
	}
	c.take(e)
}

func (c *continuation) note(name string) string {
	note := fmt.Sprintf("%s: the log before %d ms is in no file that was read", name, c.from)
	if c.skipped == 0 {
		return note
	}
	return fmt.Sprintf("%s, so a UE is judged only once its cell has been quiet for %v; %d events before that are not judged", note, quietTime, c.skipped)
}
