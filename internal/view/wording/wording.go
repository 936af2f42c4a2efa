// Package wording says events and figures in words, for the terminal, the report and the console.
//
// A new type of event needs one entry in the table in events.go. All text that
// comes from users or peers is escaped, so the words are safe to print.
package wording

import (
	"cmp"
	"fmt"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Tone tells a view how to mark a phrase. The values are also the pages' CSS classes.
type Tone string

// The tones.
const (
	Plain  Tone = "plain"
	Strong Tone = "strong" // an order to send or stop a warning
	Good   Tone = "good"
	Warn   Tone = "warn"
	Bad    Tone = "bad"
)

// Phrase is an event in words. It reads well after the name of the event's node: "cbc" "stops flood".
type Phrase struct {
	Text string
	Tone Tone
}

// maxWarnings bounds what a [Describer] remembers, since a console may run for months.
const maxWarnings = 1000

// Describer words the events of one run or lab. It remembers the warnings'
// names, which the events of cells and UEs do not carry. The zero value is ready to use.
type Describer struct {
	warnings map[cbs.Reference]submission
	order    []cbs.Reference // oldest first
}

type submission struct {
	name  string
	at    lte.Time
	timed bool // at is known
}

// Describe words an event. It must be given the submitted event of a warning to name that warning later.
func (d *Describer) Describe(e *node.Event) Phrase {
	known := d.warnings[e.Reference()]
	if e.Type == node.Submitted && e.Request != node.Stop {
		known = submission{name: cmp.Or(e.Warning, known.name), at: e.At, timed: true}
		d.remember(e.Reference(), known)
	}
	words := phrases[e.Type]
	if words == nil { // a log from a later release
		return Phrase{Safe(e.Type), Plain}
	}
	return words(event{e, known})
}

// Name gives a name to a warning whose submission was not seen.
func (d *Describer) Name(warning cbs.Reference, name string) {
	if _, ok := d.warnings[warning]; !ok {
		d.remember(warning, submission{name: name})
	}
}

func (d *Describer) remember(warning cbs.Reference, s submission) {
	if d.warnings == nil {
		d.warnings = map[cbs.Reference]submission{}
	}
	if _, ok := d.warnings[warning]; !ok {
		d.order = append(d.order, warning)
	}
	d.warnings[warning] = s
	if len(d.order) > maxWarnings {
		delete(d.warnings, d.order[0])
		d.order = d.order[1:]
	}
}

// event is what an entry of the table is given.
type event struct {
	*node.Event
	submission submission
}

func (e event) peer() string { return Safe(e.Peer) }

func (e event) warning() string {
	if name := cmp.Or(e.Warning, e.submission.name); name != "" {
		return Safe(name)
	}
	return fmt.Sprintf("warning %d", e.MessageID)
}

// request is "flood" or "the stop of flood".
func (e event) request() string {
	if e.Request == node.Stop {
		return "the stop of " + e.warning()
	}
	return e.warning()
}

// because is the cause or the reason after a colon, or nothing.
func (e event) because() string { return Prefixed(": ", Safe(cmp.Or(e.Cause, e.Reason))) }
