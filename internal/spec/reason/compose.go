package reason

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// sendable are the messages that the tester can compose.
var sendable = []string{
	IdentityRequest, "GUTI REALLOCATION COMMAND", AuthenticationRequest, SecurityModeCommand, DetachRequest,
	AttachAccept, "TRACKING AREA UPDATE ACCEPT", DetachAccept, "ATTACH REJECT", "TRACKING AREA UPDATE REJECT", "SERVICE REJECT",
	AuthenticationReject, "EMM INFORMATION",
}

// settable are the optional parts and the values that the tester can give each message.
var settable = map[string][]string{
	IdentityRequest:               {"IMEI", "IMSI", "IMEISV"},
	AuthenticationRequest:         {logic.AUTNMAC, logic.SQN, logic.SeparationBit},
	SecurityModeCommand:           {"EIA0", "IMEISV", logic.HashMME, logic.Capabilities},
	DetachRequest:                 {ReattachRequired, ReattachNotRequired, "EMM cause"},
	AttachAccept:                  {logic.GUTI, "T3402"},
	"TRACKING AREA UPDATE ACCEPT": {logic.GUTI, "T3402"},
	"ATTACH REJECT":               {"EMM cause", "T3346", "T3402"},
	"TRACKING AREA UPDATE REJECT": {"EMM cause", "T3346"},
	"SERVICE REJECT":              {"EMM cause", "T3346"},
}

// visible are the parts of the UE's messages that the tester can check.
var visible = []string{"AUTS", "IMEISV", ReplayedContainer}

// neutralCause is for a reject of which no cause is asked: "network failure" has no rules of its own.
const neutralCause = "#17"

func isReject(message string) bool { return strings.HasSuffix(message, " REJECT") }

// compose returns the messages that might satisfy a case. The run decides which do.
func compose(c logic.Case, preferPlain bool) []Message {
	trigger, _ := c.Trigger()
	var messages []Message
	for _, name := range sendable {
		// Clause 4.4.4.2 leaves the security mode command to its own procedure.
		if name != trigger.Name && (trigger.Name != "" || name == SecurityModeCommand) {
			continue
		}
		if m, ok := fill(Message{Name: name, Protection: protectionFor(c, preferPlain)}, c); ok {
			messages = append(messages, withDefaults(m, c)...)
		}
	}
	return messages
}

func protectionFor(c logic.Case, preferPlain bool) Protection {
	has := func(kind logic.Kind, negated bool) bool {
		return slices.Contains(c, logic.Literal{Term: logic.Term{Kind: kind}, Negated: negated})
	}
	switch {
	case has(logic.Protected, true):
		return Plain
	case has(logic.Replayed, false):
		return Replayed
	case has(logic.Verified, true):
		return BadMAC
	case has(logic.Ciphered, true):
		return Unciphered
	case has(logic.Secured, true), preferPlain:
		return Plain
	}
	return Protected
}

// fill gives a message the attributes of a case, if it can have them.
func fill(m Message, c logic.Case) (Message, bool) {
	for _, l := range c {
		part := l.Name
		switch {
		case l.Negated:
			continue
		case l.Kind == logic.Cause:
			m.Cause, part = l.Name, "EMM cause"
		case l.Kind == logic.Carries:
			m.Carries = append(m.Carries, part)
		case l.Kind == logic.Indicates:
			m.Indicates = append(m.Indicates, part)
		case l.Kind == logic.Flawed:
			m.Flaw = part
		default:
			continue
		}
		if !slices.Contains(settable[m.Name], part) {
			return m, false
		}
	}
	return m, true
}

// withDefaults adds what a message cannot do without, in each way that there is.
func withDefaults(m Message, c logic.Case) []Message {
	carry := func(part string) {
		unwanted := logic.Literal{Term: logic.Term{Kind: logic.Carries, Name: part}, Negated: true}
		if slices.Contains(settable[m.Name], part) && !slices.Contains(m.Carries, part) && !slices.Contains(c, unwanted) {
			m.Carries = append(m.Carries, part)
		}
	}
	carry(logic.GUTI)
	if m.Flaw == logic.HashMME {
		carry(logic.HashMME)
	}
	if m.Cause == "#22" { // congestion comes with its back-off time
		carry("T3346")
	}
	if m.Cause == "" && isReject(m.Name) && m.Name != AuthenticationReject {
		m.Cause = neutralCause
	}
	var values []string
	switch {
	case len(m.Indicates) > 0:
	case m.Name == IdentityRequest:
		values = []string{"IMEI", "IMSI"}
	case m.Name == DetachRequest && m.Cause != "":
		values = []string{ReattachNotRequired}
	case m.Name == DetachRequest:
		values = []string{ReattachRequired, ReattachNotRequired}
	}
	if values == nil {
		return []Message{m}
	}
	var messages []Message
	for _, value := range values {
		m.Indicates = []string{value}
		messages = append(messages, m)
	}
	return messages
}

// canSend reports whether a network would have the occasion and the keys for a message.
func (s *state) canSend(m Message) bool {
	request, _, isAnswer := strings.Cut(strings.Replace(m.Name, " ACCEPT", " REJECT", 1), " REJECT")
	authenticated := s.has(logic.PartialContext)
	switch {
	case !s.connected:
		return false
	case m.Name == SecurityModeCommand && m.Protection != OldContext:
		return m.Protection != Plain && m.Protection != Unciphered && (authenticated || s.emergency && slices.Contains(m.Indicates, "EIA0"))
	case m.Name == AuthenticationReject && !authenticated, m.Name != AuthenticationReject && isAnswer && s.request != request+" REQUEST":
		return false
	case m.Protection == OldContext:
		return s.hadContext
	}
	return m.Protection == Plain || s.has(logic.Context) && (m.Protection == Protected || !s.nullIntegrity)
}
