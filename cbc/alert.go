package cbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
)

// ErrDuplicate tells that an [Alert] has been taken before. Nothing is sent again.
var ErrDuplicate = errors.New("this alert has been received before")

// Alert is a message from an alerting authority, such as one in CAP.
type Alert struct {
	// Source identifies it, for duplicates and for later references.
	Source string
	// References are the sources of earlier alerts, whose warnings are to stop.
	References []string
	// Warnings are to start. An alert without any is a cancellation.
	Warnings []Warning
	// Test marks a test or an exercise, which stops only the warnings of other such alerts (CAP 1.2, 3.2.1).
	Test bool
}

// maxFormerSources bounds what a record remembers of an alert that is extended again and again.
const maxFormerSources = 256

// Submit carries out all of an alert or none of it, and returns the names of
// the warnings that it stopped. An update whose references are unknown is a
// new alert; such a cancellation is refused with [ErrUnknown].
//
// A warning without a serial number continues that of the stopped warning with
// its Message Identifier, as in [CBC.Update].
func (c *CBC) Submit(a Alert) (stopped []string, err error) {
	if slices.ContainsFunc(c.broadcasts, func(b *broadcast) bool { return b.Warning.Test == a.Test && b.cameFrom(a.Source) }) {
		return nil, ErrDuplicate
	}
	referenced := filter(c.broadcasts, func(b *broadcast) bool { return slices.ContainsFunc(a.References, b.cameFrom) })
	earlier := filter(referenced, func(b *broadcast) bool { return b.Warning.Test || !a.Test })
	references := strings.Join(a.References, " ")
	switch {
	case len(a.Warnings)+len(earlier) > 0:
	case len(referenced) > 0:
		return nil, fmt.Errorf("%w: the alert is a test or an exercise, and cannot stop the actual alert %q", ErrInvalid, references)
	default:
		return nil, fmt.Errorf("%w: the alert refers to %q, which this CBC has not broadcast", ErrUnknown, references)
	}
	if err := c.checkNew(a.Warnings...); err != nil {
		return nil, err
	}
	running := filter(earlier, func(b *broadcast) bool { return b.Ended == nil && slices.Contains(a.References, b.Warning.Source) })
	for _, b := range running {
		c.stop(b, Area{})
		stopped = append(stopped, b.Warning.Name)
	}
	// An actual alert never takes a test's serial number, which handsets may have seen.
	running = filter(running, func(b *broadcast) bool { return b.Warning.Test == a.Test })
	for i, old := range c.predecessors(a.Warnings, running) {
		w := a.Warnings[i]
		w.Source = a.Source
		w.Test = a.Test
		if old != nil {
			w.Serial = new(c.continueSerial(old, w))
		}
		c.start(w)
	}
	return stopped, c.commit()
}

func (b *broadcast) cameFrom(source string) bool {
	return source != "" && (source == b.Warning.Source || slices.Contains(b.FormerSources, source))
}

// predecessors returns for each warning the one whose serial number it
// continues, or nil. Warnings of the same content are paired first, so that an
// update which reorders its infos alerts nobody twice.
func (c *CBC) predecessors(warnings []Warning, stopped []*broadcast) []*broadcast {
	paired := make([]*broadcast, len(warnings))
	free := slices.Clone(stopped)
	pair := func(fits func(old, next *Warning) bool) {
		for i := range warnings {
			next := &warnings[i]
			if paired[i] != nil || next.Serial != nil {
				continue
			}
			// A warning that has ended long ago may have been forgotten to make room.
			j := slices.IndexFunc(free, func(b *broadcast) bool { return fits(&b.Warning, next) && c.byReference[b.reference()] == b })
			if j >= 0 {
				paired[i] = free[j]
				free = slices.Delete(free, j, j+1)
			}
		}
	}
	pair(func(old, next *Warning) bool { return old.sameContent(next) && old.Area.equal(next.Area) })
	pair((*Warning).sameContent)
	pair(func(old, next *Warning) bool { return old.MessageID == next.MessageID })
	return paired
}

// continueSerial returns the serial number for w. If that is old's, w will take over its record.
func (c *CBC) continueSerial(old *broadcast, w Warning) cbs.SerialNumber {
	serial := c.updateSerial(&old.Warning, w)
	if serial == *old.Warning.Serial {
		recent := old.FormerSources[max(0, len(old.FormerSources)+1-maxFormerSources):]
		old.FormerSources = slices.Concat(recent, []string{old.Warning.Source})
	}
	return serial
}
