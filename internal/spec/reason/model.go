// Package reason finds tests by playing the rules of a standard.
//
// A Model is the rules that concern the UE, and a Run is what they make of
// some stimuli. Nothing in it comes from the simulated UE.
//
// Backwards (backward.go), a condition is traced through the rules that bring
// it about, until only stimuli are left: what the network or the handset's user
// can do. The run of those stimuli confirms that the condition then holds.
//
// Forwards (forward.go), that run is compared with one in which the UE departs
// from the action under test. Both go on with the same probe. The first message
// in which they differ shows the action to the network, and is the verdict. So
// every test that is found can fail.
package reason

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Model is a standard's rules for the UE, ready to be played. It is for one goroutine.
type Model struct {
	standard     *spec.Standard
	byTrigger    map[eventKey][]*rule
	byAction     map[logic.Kind][]*rule
	prohibitions []*rule // that need no event
	situations   []*Run
	remembered   int
}

// rule is one case of a rule of the standard, with the actions that are not optional.
type rule struct {
	order   int
	source  *logic.Source
	when    logic.Case
	actions []logic.Action
}

func (r *rule) link(action logic.Action, at *moment) *Link {
	return &Link{Action: action, Source: r.source, Cause: at.link, when: r.when}
}

// home returns the rule to cite for an action. An abnormal case may retell what a procedure's own clause asks for.
func (r *rule) home(action logic.Action, rules []*rule) *rule {
	if !r.source.IsAbnormal {
		return r
	}
	for _, other := range rules {
		isOrdinary := !other.source.IsAbnormal && other.source.Clause != logic.Background
		if isOrdinary && slices.Equal(other.when, r.when) && slices.Contains(other.actions, action) {
			return other
		}
	}
	return r
}

type eventKey struct {
	kind logic.Kind
	name string // of a message or a timer
}

func keyOf(t logic.Term) eventKey {
	if t.Kind == logic.Receive || t.Kind == logic.Expire {
		return eventKey{t.Kind, t.Name}
	}
	return eventKey{kind: t.Kind}
}

// New prepares the rules of a standard.
func New(standard *spec.Standard) *Model {
	m := &Model{standard: standard, byTrigger: map[eventKey][]*rule{}, byAction: map[logic.Kind][]*rule{}}
	order := 0
	for i := range standard.Rules {
		r := &standard.Rules[i]
		actions := slices.DeleteFunc(slices.Clone(r.Then), func(a logic.Action) bool { return a.Kind == logic.Other || a.Force == logic.May })
		if !r.OfUE || len(actions) == 0 {
			continue
		}
		for _, c := range r.When.Cases(standard.Fixed) {
			order++
			m.add(&rule{order, &r.Source, c, actions})
		}
	}
	// A rule for any message also stands among those for each one.
	anyMessage := m.byTrigger[eventKey{kind: logic.Receive}]
	for _, name := range sendable {
		key := eventKey{logic.Receive, name}
		m.byTrigger[key] = slices.SortedFunc(slices.Values(slices.Concat(m.byTrigger[key], anyMessage)), func(a, b *rule) int { return a.order - b.order })
	}
	m.situations = m.prepareSituations()
	return m
}

func (m *Model) add(r *rule) {
	trigger, ok := r.when.Trigger()
	if !ok {
		if len(r.when) > 0 && r.actions[0].Negated && r.actions[0].Kind == logic.Initiate {
			m.prohibitions = append(m.prohibitions, r)
		}
		return
	}
	m.byTrigger[keyOf(trigger)] = append(m.byTrigger[keyOf(trigger)], r)
	for _, action := range r.actions {
		if !slices.Contains(m.byAction[action.Kind], r) {
			m.byAction[action.Kind] = append(m.byAction[action.Kind], r)
		}
	}
}

// causes returns the rules that have an action, or a prohibition.
func (m *Model) causes(action logic.Literal) []*rule {
	var found []*rule
	for _, r := range m.byAction[action.Kind] {
		if slices.ContainsFunc(r.actions, func(a logic.Action) bool { return a.Negated == action.Negated && action.Covers(a.Term) }) {
			found = append(found, r)
		}
	}
	return found
}
