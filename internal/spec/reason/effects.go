package reason

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// act changes the state as an action says, and queues it as an event.
func (p *player) act(link *Link, at *moment) {
	if link.Kind == logic.Send && slices.ContainsFunc(p.step.Sent, func(s Sent) bool { return s.Name == link.Name }) {
		return // two clauses describe the same message
	}
	p.step.Links = append(p.step.Links, link)
	if link.AfterRelease {
		p.deferred = append(slices.Clip(p.deferred), link)
		return
	}
	p.queue = append(p.queue, link)
	switch link.Kind {
	case logic.Send:
		p.send(link)
	case logic.Include:
		if n := len(p.step.Sent); n > 0 && slices.Contains(visible, link.Name) {
			p.step.Sent[n-1].Includes = append(p.step.Sent[n-1].Includes, link.Name)
		}
	case logic.Start:
		p.start(link, at)
	case logic.Stop:
		p.stop(link.Name)
	case logic.UseSentValue, logic.UseDefault:
		p.sentValues = setMember(p.sentValues, link.Name, link.Kind == logic.UseSentValue)
	case logic.Enter:
		p.enter(link)
	case logic.Abort:
		if p.procedure != "" && (link.Name == "" || link.Name == p.procedure) {
			p.procedure, p.request = "", ""
		}
	case logic.Increment:
		p.setCount(link.Name, p.count(link.Name)+1)
	case logic.Reset, logic.SetCounter:
		value, _ := strconv.Atoi(link.Value) // 0 for a reset
		p.setCount(link.Name, value)
	case logic.Store, logic.Validate:
		p.set(link.Name, true)
	case logic.Delete, logic.Invalidate:
		p.set(link.Name, false)
	case logic.TakeIntoUse:
		p.takeIntoUse(link.Name == logic.NullContext)
	case logic.ReleaseLocally:
		if p.connected {
			p.connected = false
			p.queue = append(p.queue, linkOf(logic.Term{Kind: logic.Release}, link))
		}
	default:
	}
}

// send notes a message, with what it shows of the UE's state.
func (p *player) send(link *Link) {
	if !p.connected {
		p.connected = true
		p.queue = append(p.queue, linkOf(logic.Term{Kind: logic.Connect}, link))
	}
	if p.procedure != "" && p.request == "" {
		p.request = link.Name
	}
	choose := func(item, with, without string) string {
		if p.has(item) {
			return with
		}
		return without
	}
	var shown []string
	switch link.Name {
	case AttachRequest:
		shown = []string{choose(logic.GUTI, logic.GUTI, "IMSI"), choose(logic.Context, logic.KeySetID, NoKey)}
	case TrackingAreaRequest:
		shown = []string{choose(logic.Context, logic.KeySetID, NoKey)}
	case IdentityResponse:
		shown = p.step.Message.Indicates
	}
	sent := Sent{Name: link.Name, Cause: link.Value, Link: link}
	for _, name := range shown {
		include := logic.Action{Literal: logic.Literal{Term: logic.Term{Kind: logic.Include, Name: name}}}
		if !p.omits(include) {
			sent.Includes = append(sent.Includes, name)
			p.step.Links = append(p.step.Links, &Link{Action: include, Source: link.Source, Cause: link.Cause})
		}
	}
	p.step.Sent = append(p.step.Sent, sent)
}

// start starts a timer whose value is known: from the message, the sentence or the timer table.
func (p *player) start(link *Link, at *moment) {
	switch {
	case link.SentValue && slices.Contains(at.message.Carries, link.Name), slices.Contains(p.sentValues, link.Name):
		link.Range = logic.Range{Least: SentTimerValue, Most: SentTimerValue}
	case link.Range == logic.Range{}:
		link.Range = p.standard.Vocabulary.TimerValues[link.Name]
	}
	p.stop(link.Name)
	if value := link.Range; value.Least > 0 {
		p.timers = append(slices.Clip(p.timers), timer{link.Name, p.now + value.Least, p.spread + value.Most - value.Least, link})
	}
}

func (p *player) enter(link *Link) {
	if mainState(link.Name) != mainState(p.name) {
		p.queue = append(p.queue, linkOf(logic.Term{Kind: logic.Leave, Name: p.name}, link))
	}
	p.name = link.Name
	if !strings.HasSuffix(link.Name, "-INITIATED") {
		p.procedure, p.request = "", ""
	}
}

func (p *player) takeIntoUse(isNull bool) {
	p.hadContext = p.has(logic.Context)
	p.set(logic.PreviousContext, p.hadContext)
	p.set(logic.PartialContext, false)
	p.set(logic.Context, true)
	p.nullIntegrity = isNull
}
