package reason

import (
	"slices"
	"strings"
	"time"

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

// maxOffTime is how long it may take to switch a UE off and on.
const maxOffTime = 70 * time.Second

// powerDown forgets what is not stored. The tester does not look at what the UE sends as it goes.
func (p *player) powerDown() {
	lasting := slices.DeleteFunc(slices.Clone(p.timers), func(t timer) bool { return !slices.Contains(p.standard.Background.Lasting, t.name) })
	for i := range lasting {
		lasting[i].due -= maxOffTime
		lasting[i].spread += maxOffTime
	}
	p.state = state{
		name: deregistered, items: setMember(p.items, logic.PartialContext, false),
		area: p.area, registered: p.registered, forbidden: p.forbidden, timers: lasting, now: p.now,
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
	if event.Kind == logic.Initiate && event.Name != detach && p.procedure == "" && strings.HasSuffix(p.name, "-INITIATED") {
		p.name = p.nameBefore // the text names no state for a procedure that is aborted and started again
	}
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
		p.connected, p.steady, p.secured = false, false, false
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
		p.expired = append(slices.Clip(p.expired), event.Name)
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
	p.steady = isDiscarded || !strings.HasSuffix(at.message.Name, " ACCEPT")
	if p.force != nil && isVerdict(*p.force) {
		return false
	}
	p.secured = p.secured || at.secures() && !isDiscarded && !at.refused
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
		p.expired = nil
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
				links = append(links, r.link(action, at))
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
			if action.Negated || isVerdict(action) || isForbidden || p.omits(action) || isSettled(action.Term, done) {
				continue
			}
			done = append(done, action.Term)
			p.act(r.home(action, rules).link(action, at), at)
		}
	}
}

// isSettled reports whether an action has been done. Where two clauses name
// different main states for one event, the earlier clause decides.
func isSettled(action logic.Term, done []logic.Term) bool {
	return slices.ContainsFunc(done, func(t logic.Term) bool {
		return t == action || t.Kind == logic.Enter && action.Kind == logic.Enter && mainState(t.Name) != mainState(action.Name)
	})
}

func mainState(name string) string {
	main, _, _ := strings.Cut(name, ".")
	return main
}
