package enb

import (
	"fmt"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// MaxConcurrent is how many warnings a cell sends in SIB12 at once.
const MaxConcurrent = 256

// A command is one thing that can happen to a cell's schedule. The zero command lets time pass.
type command struct {
	write  *order
	reason string // if set, stop the warning ref (or all warnings) and log this reason
	ref    cbs.Reference
	all    bool
}

// A transition is a command's result. It depends on nothing but the schedule
// and the time, so cells with one history can share it.
type transition struct {
	schedule *scheduler.Schedule
	next     lte.Time // the schedule's NextChange
	events   []node.Event

	affected  bool // the cell has the written warning, or stopped something
	duplicate bool
	made      int // broadcasts made of what was stopped
}

func apply(old *scheduler.Schedule, now lte.Time, c command) *transition {
	t := &transition{schedule: old.Clone()}
	t.report(t.schedule.Advance(now), node.EndDone)
	switch {
	case c.write != nil:
		t.write(c.write)
	case c.reason != "":
		stopped := t.schedule.Stop(func(b *scheduler.Broadcast) bool { return c.all || b.Reference() == c.ref })
		t.report(stopped, c.reason)
		t.affected = len(stopped) > 0
		for _, o := range stopped {
			if o.SIB != lte.SIB10 || len(stopped) == 1 {
				t.made = o.Made
			}
		}
	}
	t.next = t.schedule.NextChange()
	return t
}

// write applies the rules for duplicates and replacement of TS 36.413 8.12.1.2.
// A secondary notification that follows its primary is not a duplicate.
func (t *transition) write(o *order) {
	var hasPrimary, hasText bool
	concurrent := 0
	for b := range t.schedule.Running() {
		same := b.Reference() == o.Reference
		hasPrimary = hasPrimary || same && b.SIB == lte.SIB10
		hasText = hasText || same && (b.SIB != lte.SIB10 || b.WithText)
		concurrent += bit(b.SIB == lte.SIB12)
	}
	primary := o.primary
	text := o.text
	if hasText && text != nil {
		primary = nil
		text = nil
	}
	if hasPrimary {
		primary = nil
	}
	if text != nil && text.SIB == lte.SIB12 && concurrent >= MaxConcurrent {
		t.notice(text, node.NotBroadcast+fmt.Sprintf("the cell already sends %d concurrent warnings", MaxConcurrent))
		text = nil
	}
	if primary == nil && text == nil {
		t.duplicate = hasPrimary || hasText
		t.affected = t.duplicate
		return
	}

	// Only ETWS is replaced. A cell has one SIB10, even for a concurrent request.
	t.report(t.schedule.Stop(func(b *scheduler.Broadcast) bool {
		return b.Reference() != o.Reference && (b.SIB == lte.SIB10 && primary != nil || b.SIB != lte.SIB12 && !o.concurrent)
	}), node.EndReplaced)
	t.affected = true
	if primary != nil {
		t.schedule.Start(primary)
	}
	if text != nil {
		t.schedule.Start(text)
		if need := t.schedule.Radio().PassTime(text.SIB, len(text.Messages)); text.Period > 0 && need > text.Period {
			t.notice(text, fmt.Sprintf("paging and %d segments take %v, more than the repetition period of %v; the last period is stretched",
				len(text.Messages), need, text.Period))
		}
	}
}

func (t *transition) notice(b *scheduler.Broadcast, reason string) {
	t.events = append(t.events, node.Event{Type: node.Notice, MessageID: b.MessageID, Serial: b.Serial, Reason: reason})
}

func (t *transition) report(outcomes []scheduler.Outcome, reason string) {
	for _, o := range outcomes {
		e := node.Event{SIB: o.SIB, MessageID: o.MessageID, Serial: o.Serial}
		if o.Over {
			e.Type = node.BroadcastEnd
			e.Broadcasts = o.Made
			e.Reason = reason
		} else {
			e.Type = node.BroadcastStart
			e.Broadcasts = o.Count
			e.Segments = len(o.Messages)
			e.Repeat = o.Period
		}
		t.events = append(t.events, e)
	}
}
