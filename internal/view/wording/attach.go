package wording

import (
	"strings"

	"github.com/pwslab/pwslab/node"
)

// signal words a NAS or an RRC message.
func signal(e event, verb, preposition string) Phrase {
	tone := Plain
	if IsRefusal(e.Message) || e.Reason != "" {
		tone = Warn
	}
	return tone.say("%s %s%s%s", verb, Safe(e.Message), Prefixed(" "+preposition+" ", e.peer()), e.because())
}

// IsRefusal reports whether a NAS or an RRC message of that name ends a procedure without success.
func IsRefusal(message string) bool {
	return strings.HasSuffix(message, "Reject") || strings.HasSuffix(message, "Failure") || strings.HasSuffix(message, "Status")
}

func (e event) signalling() node.Signalling {
	if e.Signalling == nil {
		return node.Signalling{}
	}
	return *e.Signalling
}

func emmState(e event) Phrase {
	spaced := strings.NewReplacer("_", " ").Replace
	s := e.signalling()
	substate := ""
	if s.Substate != "" && s.Substate != "normal_service" {
		substate = " (" + Safe(spaced(s.Substate)) + ")"
	}
	if s.State == node.StateRegistered || s.State == node.StateDeregistered {
		return Plain.say("is %s%s%s", s.State, substate, e.because())
	}
	return Plain.say("enters the EMM state %s%s%s", Safe(spaced(s.State)), substate, e.because())
}

func rrcState(e event) Phrase {
	if e.signalling().State == node.StateConnected {
		return Plain.say("is connected in %s", Safe(e.Cell))
	}
	return Plain.say("is idle%s", e.because())
}
