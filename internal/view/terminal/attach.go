package terminal

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/node"
)

// registrations follows which UEs are registered, so that the timeline tells
// only of changes. A service request, for one, leaves that state and returns.
type registrations map[node.Name]bool

// changed reports whether an emm_state event makes its UE registered, or ends that.
func (r registrations) changed(e *node.Event) bool {
	was := r[e.Node]
	switch {
	case e.Signalling == nil:
	case e.State == node.StateRegistered:
		r[e.Node] = true
	case e.State == node.StateDeregistered:
		delete(r, e.Node)
	}
	return r[e.Node] != was
}

// classifySignalling gives rows only to what the UEs' users would notice, and to refusals.
func (t *Timeline) classifySignalling(e *node.Event, key rowKey) (rowKey, grouping) {
	switch {
	case e.Type == node.EMMState && t.registered.changed(e):
		key.variant = e.State
		if !t.started {
			t.setupCompleted = e.At
			return key, hidden // the row of setup counts them
		}
	case e.Type == node.RRCState && t.started && e.Signalling != nil && len(t.rows) < maxRadioRows:
		key.variant = e.State + e.Reason
	case e.Message != "" && !wording.Folded(e):
		key.variant = e.Message + e.Cause
	default:
		return key, hidden
	}
	return key, counted
}

// attachedAtSetup words the UEs that had registered when the steps began.
func (t *Timeline) attachedAtSetup() string {
	switch t.attached {
	case 0:
		return ""
	case 1:
		return ", and 1 UE has attached"
	}
	return fmt.Sprintf(", and %s have attached", wording.Count(t.attached, "UE"))
}
