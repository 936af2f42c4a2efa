package cbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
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
}

// Submit carries out all of an alert or none of it, and returns the names of
// the warnings that it stopped. An update whose references are unknown is a
// new alert; such a cancellation is refused with [ErrUnknown].
func (c *CBC) Submit(a Alert) (stopped []string, err error) {
	if a.Source != "" && slices.ContainsFunc(c.broadcasts, func(b *broadcast) bool { return b.Warning.Source == a.Source }) {
		return nil, ErrDuplicate
	}
	earlier := filter(c.broadcasts, func(b *broadcast) bool {
		return b.Warning.Source != "" && slices.Contains(a.References, b.Warning.Source)
	})
	if len(a.Warnings)+len(earlier) == 0 {
		return nil, fmt.Errorf("%w: the alert refers to %q, which this CBC has not broadcast", ErrUnknown, strings.Join(a.References, " "))
	}
	if err := c.checkNew(a.Warnings...); err != nil {
		return nil, err
	}
	for _, b := range earlier {
		if b.Ended == nil {
			c.stop(b, Area{})
			stopped = append(stopped, b.Warning.Name)
		}
	}
	for _, w := range a.Warnings {
		w.Source = a.Source
		c.start(w)
	}
	return stopped, c.commit()
}
