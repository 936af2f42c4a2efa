// Package orders turns a CAP file into orders for a CBC. A run, a daemon and
// the dry run all go through [Plan], so they cannot disagree.
package orders

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/cap"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
)

// Type is what a message asks of the CBC.
type Type = cap.MsgType

// The types. Whatever the type, a CBC stops the warnings whose Source is among
// the References, and then starts the Warnings.
const (
	Alert  = cap.TypeAlert
	Update = cap.TypeUpdate // with unknown references it is a new alert
	Cancel = cap.TypeCancel // with unknown references it is to be refused
)

// Orders is what a file comes to. The orders of several alerts in one envelope
// are joined, and each warning keeps the Source of its own alert.
type Orders struct {
	// Type is Alert where there is nothing to stop, and so also where all is refused.
	Type Type
	// Source is the message's key, "sender,identifier", which CAP 1.2 3.2.1 makes
	// unique. Its time is left out because references often misquote it.
	Source     string
	References []string // keys like Source
	Warnings   []Order
	Refusals   []Refusal
	Notes      []string // what was assumed in order to read the file

	messages []fileMessage
}

// messageKey tells messages apart. A test cannot pass for a real message by taking its identifier.
type messageKey struct {
	source string
	test   bool
}

// fileMessage is one of a file's messages, without its warnings.
type fileMessage struct {
	messageKey
	identifier string
	references []string
}

// Refusal is a message, or one of its infos, that will not be broadcast.
type Refusal struct {
	Name   string `json:"name"` // of the warning, or the bare identifier for a whole message
	Reason string `json:"reason"`
}

// Plan reads a CAP file. With a nil network, areas are not judged and the
// orders are only for show. With a nil now, times count from when each alert
// was sent; otherwise an expired one is refused. An error is a [*cap.ParseError].
func Plan(xml []byte, net *model.Network, now *time.Time) (*Orders, error) {
	var settings profile.Settings
	if net != nil {
		settings = net.CAP
	}
	return planWith(xml, settings, net, now)
}

// Preview is [Plan] with settings and no network.
func Preview(xml []byte, settings profile.Settings) (*Orders, error) {
	return planWith(xml, settings, nil, nil)
}

func planWith(xml []byte, settings profile.Settings, net *model.Network, now *time.Time) (*Orders, error) {
	alerts, err := cap.Parse(xml)
	if err != nil {
		return nil, err
	}
	var clock time.Time
	if now != nil {
		clock = *now
	}
	o := &Orders{Type: Alert}
	var sources []string
	seen := map[messageKey]bool{}
	for _, alert := range alerts {
		key := messageKey{alert.Sender + "," + alert.Identifier, !strings.EqualFold(alert.Status, "Actual")}
		if seen[key] {
			o.Refusals = append(o.Refusals, Refusal{alert.Identifier, "the file holds this message twice"})
			continue
		}
		seen[key] = true
		sources = append(sources, key.source)
		first := len(o.Warnings)
		plan := cap.Map(alert, settings, clock, func(w cap.Warning) error { return o.add(w, key, net) })
		o.shareCells(first)
		o.addMessage(plan, key)
		o.Notes = append(o.Notes, alert.Notes...)
	}
	o.Source, o.Notes = strings.Join(sources, " "), slices.Compact(o.Notes)
	o.dropSuperseded()
	if o.Type == Cancel && len(o.Warnings) > 0 {
		o.Type = Update
	}
	return o, nil
}

// Alerts returns what to submit to a CBC: one for each message that starts or stops something.
func (o *Orders) Alerts() (alerts []cbc.Alert) {
	warnings := map[messageKey][]cbc.Warning{}
	for _, w := range o.Warnings {
		warnings[w.message] = append(warnings[w.message], w.Warning.Warning)
	}
	for _, m := range o.messages {
		alert := cbc.Alert{Source: m.source, Test: m.test, References: m.references, Warnings: warnings[m.messageKey]}
		if len(alert.Warnings)+len(alert.References) > 0 {
			alerts = append(alerts, alert)
		}
	}
	return alerts
}

// addMessage takes a message's refusals and references.
func (o *Orders) addMessage(plan cap.Plan, key messageKey) {
	m := fileMessage{messageKey: key, identifier: plan.Identifier}
	if stops := o.refuse(plan); stops {
		m.references = referencesOf(plan, key.source)
		if plan.Type == Update || plan.Type == Cancel && o.Type == Alert {
			o.Type = plan.Type
		}
	}
	if key.test && len(m.references) > 0 {
		o.Notes = append(o.Notes, "A message whose status is Test or Exercise stops only tests and exercises.")
	}
	o.messages = append(o.messages, m)
}

func referencesOf(plan cap.Plan, source string) (keys []string) {
	for _, r := range plan.References {
		if key := cmp.Or(r.Sender, plan.Sender) + "," + r.Identifier; key != source || plan.Type == Cancel {
			keys = append(keys, key)
		}
	}
	return keys
}

// add makes an order of a warning. Its error is a refusal.
func (o *Orders) add(w cap.Warning, message messageKey, net *model.Network) error {
	order := newOrder(w, message)
	if net != nil {
		if err := order.place(w, net); err != nil {
			return err
		}
	}
	o.Warnings = append(o.Warnings, order)
	return nil
}

// refuse takes a message's refusals, and reports whether it may stop those that
// it references. An Update that cannot go out must not take the old warning off
// the air, unless the cause is that the danger has passed, lessened or moved away.
func (o *Orders) refuse(plan cap.Plan) (stops bool) {
	faulty := false
	for _, r := range plan.Refusals {
		o.Refusals = append(o.Refusals, Refusal{r.Name, r.Err.Error()})
		passed := r.Over || errors.Is(r.Err, cap.ErrExpired) || errors.Is(r.Err, cap.ErrUnmatched) || errors.Is(r.Err, cap.ErrNoCell)
		faulty = faulty || !passed
	}
	return !faulty || len(plan.Warnings) > 0
}

// dropSuperseded lists the references, and refuses the warnings that another message of the same file updates or cancels.
func (o *Orders) dropSuperseded() {
	supersededBy := map[messageKey]string{}
	for _, m := range o.messages {
		for _, source := range m.references {
			test, actual := messageKey{source, true}, messageKey{source, false}
			if supersededBy[test] == "" {
				supersededBy[test] = m.identifier
				o.References = append(o.References, source)
			}
			if !m.test {
				supersededBy[actual] = cmp.Or(supersededBy[actual], m.identifier)
			}
		}
	}
	o.Warnings = slices.DeleteFunc(o.Warnings, func(w Order) bool {
		by := supersededBy[w.message]
		if by != "" {
			o.Refusals = append(o.Refusals, Refusal{w.Name, fmt.Sprintf("the message %q in the same file supersedes it", by)})
		}
		return by != ""
	})
}
