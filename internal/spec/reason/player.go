package reason

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// player plays one step. The rules for an event apply in the order of the
// text, and each of their actions is in turn an event.
type player struct {
	*Model
	state
	departure
	step       Step
	queue      []*Link
	mayRelease bool
	verified   bool
}

// maxEvents ends a step whose rules go round in a circle.
const maxEvents = 500

func (p *player) play() {
	stimulus := p.step.Stimulus
	if stimulus.IsWait() {
		p.wait()
		return
	}
	p.verified = p.verifies(stimulus.Message)
	switch stimulus.Event.Kind {
	case logic.SwitchOn:
		p.on = true
	case logic.NewArea:
		p.area++
	case logic.UserAsks:
		p.emergency = p.emergency || stimulus.Emergency
	default:
	}
	if stimulus.Event.Kind == logic.Receive && !p.connected {
		return
	}
	p.happen(linkOf(stimulus.Event, nil))
	switch stimulus.Event.Kind {
	case logic.Wrap: // the message with the last COUNT asks for an answer
		if p.connected {
			p.happen(linkOf(logic.Term{Kind: logic.Receive, Name: stimulus.Message.Name}, p.step.Links[0]))
		}
	case logic.SwitchOff:
		p.powerDown()
	case logic.LosePower:
		p.powerDown()
		p.on = true
		p.happen(linkOf(logic.Term{Kind: logic.SwitchOn}, p.step.Links[0]))
	default:
	}
}

func (p *player) verifies(m Message) bool {
	switch {
	case m.Name == "" || m.Protection == Plain || m.Protection == BadMAC:
		return false
	case m.Protection == OldContext:
		return p.has(logic.PreviousContext)
	}
	return m.Name == SecurityModeCommand || p.has(logic.Context)
}

// powerDown forgets what is not stored. The tester does not look at what the UE sends as it goes.
func (p *player) powerDown() {
	p.state = state{
		name: deregistered, items: setMember(p.items, logic.PartialContext, false),
		area: p.area, registered: p.registered, forbidden: p.forbidden, now: p.now,
	}
	p.step.Sent = nil
}

func (p *player) wait() {
	start, pause := p.now, p.step.Pause
	end := start + horizon
	if pause > 0 {
		end = start + pause
	}
	for range maxEvents {
		next, ok := p.nextTimer()
		if !ok || next.due > end {
			break
		}
		p.now, p.spread = max(p.now, next.due), next.spread
		p.happen(linkOf(logic.Term{Kind: logic.Expire, Name: next.name}, next.start))
		if pause == 0 && (len(p.step.Sent) > 0 || next.name == p.step.Event.Name) {
			break
		}
	}
	if pause > 0 {
		p.now, p.spread = end, 0
	}
	p.step.Elapsed = logic.Range{Least: p.now - start, Most: p.now - start + p.spread}
	// From here on, times count from what the tester has just seen.
	p.timers = slices.Clone(p.timers)
	for i := range p.timers {
		p.timers[i].spread = max(p.timers[i].spread-p.spread, 0)
	}
	p.spread = 0
}

// happen plays an event and all that follows from it.
func (p *player) happen(event *Link) {
	p.step.Links = append(p.step.Links, event)
	p.queue = append(p.queue, event)
	for len(p.queue) > 0 && len(p.step.Links) < maxEvents {
		next := p.queue[0]
		p.queue = p.queue[1:]
		p.handle(next)
	}
}

func (p *player) handle(event *Link) {
	at := &moment{link: event, before: p.state, counters: &p.state}
	if event.Kind == logic.Receive {
		at.message, at.verified = p.step.Message, p.verified
	}
	p.step.moments = append(p.step.moments, at)
	rules := p.byTrigger[keyOf(event.Term)]
	if p.begin(at, rules) {
		forbidden := p.actions(at, rules, func(a logic.Action) bool { return a.Negated })
		p.step.Links = append(p.step.Links, forbidden...)
		p.apply(at, rules, forbidden)
		p.end(at)
	}
	if p.force != nil && event.Cause == nil {
		forced := &Link{Action: *p.force, Cause: event}
		p.force = nil
		p.act(forced, at)
	}
	after := p.state
	at.counters = &after
}

// begin does what precedes the rules of an event, and reports whether they apply.
func (p *player) begin(at *moment, rules []*rule) bool {
	switch event := at.link; event.Kind {
	case logic.Receive:
		return p.judge(at, rules)
	case logic.Initiate:
		return p.initiate(at)
	case logic.Expire:
		p.stop(event.Name)
	case logic.Release:
		p.connected, p.secured = false, false
		p.queue = append(p.queue, p.deferred...)
		p.deferred = nil
	default:
	}
	return true
}

// end does what follows the rules of an event.
func (p *player) end(at *moment) {
	switch event := at.link; {
	case event.Kind == logic.Expire:
		p.setCount(logic.Expiries, p.count(logic.Expiries)+1)
	case event.Kind == logic.Receive && (isReject(event.Name) || event.Name == DetachAccept):
		p.procedure, p.request = "", ""
		p.step.ThenRelease = p.step.ThenRelease || p.mayRelease
	}
	if at.link.Kind == logic.Receive && p.step.ThenRelease {
		release := linkOf(logic.Term{Kind: logic.Release}, at.link)
		p.step.Links = append(p.step.Links, release)
		p.queue = slices.Insert(p.queue, 0, release)
	}
}

// judge applies the rules that decide what becomes of a message, and reports whether it is processed.
func (p *player) judge(at *moment, rules []*rule) bool {
	isDiscarded := false
	for _, verdict := range p.actions(at, rules, isVerdict) {
		p.step.Links = append(p.step.Links, verdict)
		isDiscarded = isDiscarded || verdict.Kind == logic.Discard
		at.refused = at.refused || verdict.Kind == logic.Refuse
		at.abnormal = at.abnormal || verdict.Kind == logic.MarkAbnormal
	}
	if p.force != nil && isVerdict(*p.force) {
		return false
	}
	p.secured = p.secured || at.verified && !isDiscarded && !at.refused
	return !isDiscarded
}

func isVerdict(a logic.Action) bool {
	return !a.Negated && (a.Kind == logic.Discard || a.Kind == logic.Refuse || a.Kind == logic.MarkAbnormal)
}

// initiate starts a procedure, and reports whether nothing forbids that.
func (p *player) initiate(at *moment) bool {
	event := at.link
	bans := p.actions(at, p.prohibitions, func(a logic.Action) bool { return a.Covers(event.Term) })
	if len(bans) > 0 && event.Source != nil { // one without a source is forced
		p.step.Links = append(slices.DeleteFunc(p.step.Links, func(l *Link) bool { return l == event }), bans...)
		return false
	}
	if p.procedure == event.Name {
		return false
	}
	if slices.Contains(p.standard.Background.Procedures, event.Name) {
		p.procedure, p.request, p.nameBefore = event.Name, "", p.name
		p.setCount(logic.Expiries, 0)
	}
	return true
}

// actions returns the wanted actions of the rules that hold.
func (p *player) actions(at *moment, rules []*rule, wanted func(logic.Action) bool) []*Link {
	var links []*Link
	for _, r := range rules {
		if !slices.ContainsFunc(r.actions, wanted) || !p.holds(at, r.when) {
			continue
		}
		for _, action := range r.actions {
			if wanted(action) && !p.omits(action) {
				links = append(links, &Link{action, r.source, at.link})
			}
		}
	}
	return links
}

func (p *player) omits(action logic.Action) bool {
	return slices.ContainsFunc(p.omit, func(t logic.Term) bool { return t.Covers(action.Term) })
}

// apply carries out the actions of the rules that hold. What several rules ask for is done once.
func (p *player) apply(at *moment, rules []*rule, forbidden []*Link) {
	var done []logic.Term
	for _, r := range rules {
		if !p.holds(at, r.when) {
			continue
		}
		for _, action := range r.actions {
			isForbidden := slices.ContainsFunc(forbidden, func(l *Link) bool { return l.Covers(action.Term) })
			if action.Negated || isVerdict(action) || isForbidden || p.omits(action) || slices.Contains(done, action.Term) {
				continue
			}
			done = append(done, action.Term)
			p.act(&Link{action, r.source, at.link}, at)
		}
	}
}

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
			p.procedure, p.request, p.name = "", "", p.nameBefore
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
			p.step.Links = append(p.step.Links, &Link{include, link.Source, link.Cause})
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
	if main, _, _ := strings.Cut(p.name, "."); !logic.IsWithin(link.Name, main) {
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
