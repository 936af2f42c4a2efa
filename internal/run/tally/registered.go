package tally

import (
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// registration is what a UE's emm_state events have told.
type registration uint8

const (
	untold registration = iota
	deregistered
	registered // also during a procedure of a registered UE
)

func (t *Tally) emmState(e *node.Event) {
	switch u := t.ues[e.Node]; {
	case u == nil || e.Signalling == nil:
	case e.State == node.StateRegistered:
		u.registration = registered
	case e.State == node.StateDeregistered || u.registration == untold && e.State == "registered_initiated":
		u.registration = deregistered
	}
}

// attach returns nil if no UE has been heard of.
func (t *Tally) attach() *summary.Attach {
	var a summary.Attach
	for _, u := range t.ues {
		if u.registration != untold {
			a.UEs++
		}
		if u.registration == registered {
			a.Registered++
		}
	}
	if a.UEs == 0 {
		return nil
	}
	return &a
}
