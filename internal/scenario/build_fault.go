package scenario

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/node"
)

// aLink stands beside the roles as a target of faults.
const aLink node.Role = 1 << 7

// Choices lists the kinds.
func (FaultKind) Choices() []string {
	return texts(Silent, Slow, Down, Refuse, PWSFailure, Loss, Cut, MissedPaging, ExtraPaging, ShiftedPaging,
		LostSegment, MisorderedSegment, WrongSIPeriod, StaleSIB1, ExtraBroadcast, MissingBroadcast)
}

// targets returns what a fault of this kind can befall.
func (k FaultKind) targets() node.Role {
	switch k {
	case Silent, Down:
		return linked
	case Slow:
		return linked | aLink
	case Refuse:
		return node.RoleMME | node.RoleENB
	case Loss:
		return node.RoleUE
	case Cut:
		return aLink
	case ExtraBroadcast, MissingBroadcast:
		return node.RoleENB
	default:
		return node.RoleENB | node.RoleCell
	}
}

func faultKinds(targets node.Role) []string {
	return slices.DeleteFunc(FaultKind("").Choices(), func(k string) bool { return FaultKind(k).targets()&targets == 0 })
}

func (l *loader) target(at *value, r rawTarget) Target {
	at = exactlyOne(at, at.Subject(), "node and link", r.Node.Node, r.Link.Node)
	if r.Node.Given() {
		return Target{Node: l.actor(at, anyNamed)}
	}
	ends := r.Link.Value
	if len(ends) != 2 {
		at.Failf("a link is named by its two ends, such as [enb-1, mme-a]")
	}
	t := Target{Node: l.net.resolve(ends[0].Node, linked), Peer: l.net.resolve(ends[1].Node, linked)}
	l.link(at, t.Node, t.Peer)
	if l.net.external(t.Node) && l.net.external(t.Peer) {
		at.Failf("both ends are external equipment, which pwslab cannot steer; name a link of a node that it runs")
	}
	return t
}

func (l *loader) fault(f field[rawFault]) *Fault {
	r := f.Value
	fault := &Fault{Target: l.target(f.Node, r.rawTarget), Kind: r.Kind.Value, Delay: positiveOr(r.Delay, 0), Rate: float64(r.Rate.Value)}
	role, what := aLink, "a link"
	if fault.Peer == "" {
		role = l.net.Role(fault.Node)
		what = describe(role)
	}
	if fault.Kind.targets()&role == 0 {
		r.Kind.Failf("%s is not a fault of %s; use one of %s", fault.Kind, what, strings.Join(faultKinds(role), ", "))
	}
	refusingMME := fault.Kind == Refuse && role == node.RoleMME
	for _, p := range []struct {
		given           *value
		allowed, needed bool
		of, example     string
	}{
		{r.Delay.Node, fault.Kind == Slow, fault.Kind == Slow, "slow", "delay: 8s"},
		{r.Rate.Node, fault.Kind == Loss, fault.Kind == Loss, "loss", "rate: 0.3"},
		{r.Cause.Node, fault.Kind == Refuse, refusingMME, "refuse", "cause: mme-capacity-exceeded"},
		{r.IE.Node, refusingMME, false, "refuse at an MME", ""},
	} {
		if p.given != nil && !p.allowed {
			p.given.Failf("%s belongs to the fault %s; remove it", p.given.Subject(), p.of)
		} else if p.given == nil && p.needed {
			f.Failf("the fault %s of %s needs more, such as %s", fault.Kind, what, p.example)
		}
	}
	protocol := node.S1AP
	if role == node.RoleMME {
		protocol = node.SBcAP
	}
	if r.Cause.Given() {
		fault.Cause = causeName(r.Cause.Node, []node.Protocol{protocol})
	}
	if r.IE.Given() {
		fault.IE = ieName(r.IE.Node, []node.Protocol{protocol})
	}
	for _, rule := range distinct(r.Breaks, func(f field[string]) *value { return f.Node }) {
		l.violation(rule, nil)
	}
	return fault
}

// violation notes that a rule must be broken, in the log of some UE if ue is nil.
func (l *loader) violation(rule, ue *value) {
	if l.running {
		rule.Failf("breaks is judged at the end of a scenario; remove it here")
	}
	v := Violation{At: rule.Position, Rule: ruleName(rule)}
	if ue != nil {
		if v.UE = l.net.resolve(ue, node.RoleUE); l.net.UE(v.UE).Log != LogAll {
			ue.Failf("the rules are judged on full logs; give %s log: all", quote(v.UE))
		}
	} else if l.loggedUEs() != LogAll {
		rule.Failf("the rules are judged on full logs, and no UE has one; add a UE with log: all")
	}
	l.violations = append(l.violations, v)
}
