package wording

import (
	"slices"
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

// IsRefusal reports whether a message of that name ends a procedure without success.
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

// ueProcedures start the names of the S1AP messages that are about one UE.
var ueProcedures = []string{"InitialUE", "InitialContext", "UplinkNAS", "DownlinkNAS", "NASNonDelivery", "UEContext", "UECapability", "ERAB", "Paging"}

// AboutUE reports whether an event is a part of some UE's connection or registration, on any interface.
func AboutUE(e *node.Event) bool {
	if e.Type != node.Send && e.Type != node.Recv {
		return e.Type.IsSignalling()
	}
	return e.Protocol == node.S1AP && slices.ContainsFunc(ueProcedures, func(p string) bool { return strings.HasPrefix(e.Message, p) })
}

// Folded reports whether an event is a step of a UE's signalling that views show
// only on request, so that the warning stays the story. What remains is that a
// UE is registered or deregistered, connected or idle, and that it was refused.
func Folded(e *node.Event) bool {
	switch {
	case !AboutUE(e), e.Type == node.RRCState:
		return false
	case e.Type == node.EMMState:
		return e.Signalling == nil || e.State != node.StateRegistered && e.State != node.StateDeregistered
	}
	received := e.Type == node.NASRecv || e.Type == node.RRCRecv || e.Type == node.Recv
	return !received || !IsRefusal(e.Message)
}
