package reason

import (
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// moment is an event, with all that its rules can ask about.
type moment struct {
	link     *Link
	before   state
	counters *state // counters are read as they change, since "increment it; if it is 5" means the new value
	message  Message
	verified bool

	refused, abnormal bool
}

func (m *Model) holds(at *moment, c logic.Case) bool {
	for _, l := range c {
		if m.isTrue(at, l.Term) == l.Negated {
			return false
		}
	}
	return true
}

func (m *Model) isTrue(at *moment, t logic.Term) bool {
	s := &at.before
	switch t.Kind {
	case logic.InState:
		return logic.IsWithin(s.name, t.Name)
	case logic.Running:
		return s.isRunning(t.Name)
	case logic.Ongoing:
		return s.procedure == t.Name
	case logic.Needed:
		// Whether the user still wants service is not known.
		return t.Name == attach && logic.IsWithin(s.name, deregistered) || t.Name != attach && t.Name != serviceRequest && !s.has(logic.Updated)
	case logic.CounterIs, logic.CounterBelow:
		limit, _ := strconv.Atoi(t.Value) // 0 for what is no number
		count := at.counters.count(t.Name)
		if t.Name == logic.Expiries {
			count = len(slices.DeleteFunc(slices.Clone(s.expired), func(name string) bool { return name != at.link.Name }))
		}
		return (count >= limit) == (t.Kind == logic.CounterIs)
	case logic.Holds:
		return s.has(t.Name)
	case logic.Connected:
		return s.connected
	case logic.Secured:
		return s.secured || at.secures()
	case logic.NullIntegrity:
		return s.nullIntegrity
	case logic.Emergency:
		return s.emergency
	case logic.Covered:
		return slices.ContainsFunc(m.byTrigger[keyOf(at.link.Term)], func(r *rule) bool {
			return r.source.Clause == t.Name && !slices.ContainsFunc(r.when, isCovered) && m.holds(at, r.when)
		})
	default:
	}
	if t.IsAttribute() {
		return at.link.Kind == logic.Receive && at.describes(t)
	}
	return t.Covers(at.link.Term)
}

// secures reports whether the message establishes secure exchange (TS 24.301 4.4.2.3).
func (at *moment) secures() bool { return at.verified && at.message.Protection != Unciphered }

func isCovered(l logic.Literal) bool { return l.Kind == logic.Covered }

func (at *moment) describes(t logic.Term) bool {
	m := &at.message
	switch t.Kind {
	case logic.Cause:
		return m.Cause == t.Name
	case logic.Carries:
		return slices.Contains(m.Carries, t.Name) || t.Name == "EMM cause" && m.Cause != ""
	case logic.Indicates:
		return slices.Contains(m.Indicates, t.Name)
	case logic.Flawed:
		return m.Flaw == t.Name
	case logic.Protected:
		return m.Protection != Plain
	case logic.Verified:
		return at.verified
	case logic.Ciphered:
		return m.Protection != Plain && m.Protection != Unciphered
	case logic.Replayed:
		return m.Protection == Replayed
	case logic.Accepted:
		return !at.refused
	default:
		return t.Kind == logic.Abnormal && at.abnormal
	}
}
