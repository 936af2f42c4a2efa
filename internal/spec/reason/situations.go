package reason

import (
	"slices"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

func event(kind logic.Kind) Stimulus { return Stimulus{Event: logic.Term{Kind: kind}} }

func userAsks(procedure string) Stimulus {
	return Stimulus{Event: logic.Term{Kind: logic.UserAsks, Name: procedure}}
}

func send(m Message) Stimulus {
	return Stimulus{Event: logic.Term{Kind: logic.Receive, Name: m.Name}, Message: m}
}

func askIdentity(kind string, protection Protection) Message {
	return Message{Name: IdentityRequest, Protection: protection, Indicates: []string{kind}}
}

// prepareSituations plays the preambles: the prefixes of the ordinary procedures.
// Of the situations in which a test works, the first is used.
func (m *Model) prepareSituations() []*Run {
	var (
		on           = event(logic.SwitchOn)
		off          = event(logic.SwitchOff)
		authenticate = send(Message{Name: AuthenticationRequest, Protection: Plain})
		secure       = send(Message{Name: SecurityModeCommand})
		emergency    = []Stimulus{userAsks(detach), send(Message{Name: DetachAccept}), {Event: userAsks(attach).Event, Emergency: true}}
		unprotected  = []Stimulus{
			send(Message{Name: SecurityModeCommand, Indicates: []string{"EIA0"}}),
			send(Message{Name: AttachAccept, Carries: []string{logic.GUTI}}),
		}
	)
	var runs []*Run
	for _, s := range []struct {
		name    string
		start   Start
		stimuli []Stimulus
	}{
		{"attached and connected", Connected, nil},
		{"attached and idle", Idle, nil},
		{"switched off", Off, nil},
		{"attaching", Off, []Stimulus{on}},
		{"attaching, and authenticated", Off, []Stimulus{on, authenticate}},
		{"attaching, and secured", Off, []Stimulus{on, authenticate, secure}},
		{"switched off after an attach", Idle, []Stimulus{off}},
		{"attaching with a stored context", Idle, []Stimulus{off, on}},
		{"updating its tracking area", Idle, []Stimulus{event(logic.NewArea)}},
		{"updating its tracking area, and authenticated", Idle, []Stimulus{event(logic.NewArea), authenticate}},
		{"asking for service", Idle, []Stimulus{userAsks(serviceRequest)}},
		{"detaching", Connected, []Stimulus{userAsks(detach)}},
		{"attached, and authenticated anew", Connected, []Stimulus{send(Message{Name: AuthenticationRequest})}},
		{"attaching in an emergency", Connected, emergency},
		{"attached in an emergency, under EIA0", Connected, slices.Concat(emergency, unprotected)},
	} {
		if run := m.doAll(&Run{Start: s.start, Situation: s.name, state: m.startState(s.start)}, s.stimuli...); run != nil {
			run.Preamble = len(run.Steps)
			runs = append(runs, run)
		}
	}
	return runs
}

func (m *Model) startState(start Start) state {
	switch start {
	case Off:
		return state{name: deregistered, items: []string{logic.USIM}, registered: -1}
	case Idle:
		return m.do(&Run{state: m.startState(Connected)}, event(logic.Release)).state
	default:
		return state{
			on: true, name: "EMM-REGISTERED.NORMAL-SERVICE", connected: true, steady: true, secured: true,
			items: []string{logic.USIM, logic.GUTI, logic.Context, logic.Updated},
		}
	}
}
