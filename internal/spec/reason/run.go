package reason

import (
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Start is how the UE is before the first step.
type Start uint8

// The starts.
const (
	Off       Start = iota // and never attached
	Idle                   // attached
	Connected              // attached, with a secured connection
)

// Run is a start and the steps since. A further step gives a new run.
type Run struct {
	Start     Start
	Situation string // what the first steps bring about
	Preamble  int    // how many those are
	Steps     []Step
	state     state
	// next remembers the steps that were taken from here, since searches keep meeting the same ones.
	next map[stimulusKey]*Run
}

// Step is a stimulus, and what the rules make the UE do about it.
type Step struct {
	Stimulus
	Sent    []Sent
	Elapsed logic.Range // of a wait
	Links   []*Link     // all that happens, in order

	// Absent are the messages that a UE would send here if it departed from the
	// requirement, within AbsentFor. They are a part of the verdict.
	Absent    []string
	AbsentFor time.Duration

	before  *Run
	moments []*moment
}

// Sent is a message of the UE.
type Sent struct {
	Name, Cause string
	Includes    []string
	Link        *Link

	// Decisive tells that the message, its time or what it Shows is a part of the verdict.
	Decisive bool
	Shows    []string
}

// Link is an event in a chain.
type Link struct {
	logic.Action
	Source *logic.Source // of the rule that brought it about; nil for a stimulus or an expiry
	Cause  *Link
	when   logic.Case // of the rule
}

// Chain returns the events that led to the link, from the stimulus on.
func (l *Link) Chain() []*Link {
	var chain []*Link
	for ; l != nil; l = l.Cause {
		chain = append(chain, l)
	}
	slices.Reverse(chain)
	return chain
}

func linkOf(event logic.Term, cause *Link) *Link {
	return &Link{Action: logic.Action{Literal: logic.Literal{Term: event}}, Cause: cause}
}

func (r *Run) last() *Step { return &r.Steps[len(r.Steps)-1] }

// departure is a way of not doing what an action says.
type departure struct {
	omit  []logic.Term
	force *logic.Action
}

// horizon is the longest that a tester waits for a message.
const horizon = 48 * time.Hour

// do returns the run with a further step, or nil if the tester cannot take it.
func (m *Model) do(r *Run, stimulus Stimulus) *Run {
	if !r.state.allows(stimulus) {
		return nil
	}
	key := stimulus.key()
	if next := r.next[key]; next != nil {
		return next
	}
	next := m.depart(r, stimulus, departure{}, true)
	if m.remembered < maxRemembered {
		m.remembered++
		if r.next == nil {
			r.next = map[stimulusKey]*Run{}
		}
		r.next[key] = next
	}
	return next
}

// maxRemembered bounds the memory of the runs that are kept.
const maxRemembered = 5000

// with returns a copy of the run with other steps.
func (r *Run) with(steps []Step) *Run {
	return &Run{Start: r.Start, Situation: r.Situation, Preamble: r.Preamble, Steps: steps, state: r.state}
}

// depart takes a step in which the UE departs from the rules. If the tester is
// free, it releases the connection after a message that ends a procedure.
func (m *Model) depart(r *Run, stimulus Stimulus, d departure, isFree bool) *Run {
	p := player{Model: m, state: r.state, departure: d, step: Step{Stimulus: stimulus, before: r}, mayRelease: isFree}
	p.play()
	next := r.with(append(slices.Clip(r.Steps), p.step))
	next.state = p.state
	return next
}

// doAll is do for several stimuli.
func (m *Model) doAll(r *Run, stimuli ...Stimulus) *Run {
	for _, stimulus := range stimuli {
		if r == nil {
			break
		}
		r = m.do(r, stimulus)
	}
	return r
}

// Areas is the number of tracking areas that a tester has.
const Areas = 3

func (s *state) allows(stimulus Stimulus) bool {
	switch kind := stimulus.Event.Kind; {
	case kind == logic.SwitchOn || !s.on:
		return kind == logic.SwitchOn && !s.on
	case kind == logic.Receive:
		return s.canSend(stimulus.Message)
	case kind == logic.Wrap:
		return s.secured && s.procedure == ""
	case kind == logic.Release:
		return s.connected
	case kind == logic.Page:
		return !s.connected && s.has(logic.RegisteredArea)
	case kind == logic.NewArea:
		// There is no handover, and what a search for a PLMN finds is beyond this standard.
		return s.area+1 < Areas && !s.connected && !strings.HasSuffix(s.name, ".PLMN-SEARCH")
	case stimulus.Event == userAsks(detach).Event:
		return !s.connected || s.steady
	case kind == logic.UserAsks:
		return !s.connected && (stimulus.Event.Name == attach) == (mainState(s.name) == deregistered) // one step asks for either
	}
	return true
}
