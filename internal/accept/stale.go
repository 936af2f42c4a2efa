package accept

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// An MME may hold back an area indication until a timer for a missing eNB runs out.
// It then reaches the CBC of a later case, for which it must count neither way.

// isStale reports whether an event is an area indication for a warning that no eNB of this case had been sent by then.
func (t *trial) isStale(e *node.Event) bool {
	if !t.fromDevice(e) || e.MessageID == 0 || !slices.Contains(model.FeatureIndications.Info().Signs, e.Message) {
		return false
	}
	return !slices.ContainsFunc(t.events, func(request node.Event) bool {
		return t.fromDevice(&request) && request.Protocol == node.S1AP && request.Reference() == e.Reference() && request.At <= e.At
	})
}

// hideStale keeps stale indications from the case's expectations.
func (t *trial) hideStale() {
	for _, step := range t.Scenario.Steps {
		if x := step.Expect; x != nil {
			other := x.Except
			x.Except = func(e *node.Event) bool { return t.isStale(e) || other != nil && other(e) }
		}
	}
}

// setStaleAside turns stale indications into remarks, so that nothing else judges them.
func (t *trial) setStaleAside(r *Result) {
	var current []node.Event
	for _, e := range t.events {
		if !t.isStale(&e) {
			current = append(current, e)
			continue
		}
		late := Finding{Message: e.Message, Want: "none", Got: "one for a warning that no eNB got in this case, which was not judged", At: e.At, Bytes: e.Bytes}
		r.Remarks = appendNew(r.Remarks, []Finding{late})
	}
	t.events = current
}
