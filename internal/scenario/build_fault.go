package scenario

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// aLink stands beside the roles as a target of faults.
const aLink node.Role = 1 << 7

// faultTargets returns what a fault of this kind can befall.
func faultTargets(k model.FaultKind) node.Role {
	switch k {
	case model.Silent, model.Down:
		return linked
	case model.Slow:
		return linked | aLink
	case model.Refuse:
		return node.RoleMME | node.RoleENB
	case model.Loss:
		return node.RoleUE
	case model.Cut:
		return aLink
	case model.ExtraBroadcast, model.MissingBroadcast:
		return node.RoleENB
	default:
		return node.RoleENB | node.RoleCell
	}
}

func faultKinds(targets node.Role) []string {
	return slices.DeleteFunc(model.FaultKind("").Choices(), func(k string) bool { return faultTargets(model.FaultKind(k))&targets == 0 })
}

func (l *loader) target(at *value, r rawTarget) model.Target {
	at = exactlyOne(at, at.Subject(), "node and link", r.Node.Node, r.Link.Node)
	if r.Node.Given() {
		return model.Target{Node: l.actor(at, anyNamed)}
	}
	ends := r.Link.Value
	if len(ends) != 2 {
		at.Failf("a link is named by its two ends, such as [enb-1, mme-a]")
	}
	t := model.Target{Node: resolveName(l.net, ends[0].Node, linked), Peer: resolveName(l.net, ends[1].Node, linked)}
	l.link(at, t.Node, t.Peer)
	if isExternal(l.net, t.Node) && isExternal(l.net, t.Peer) {
		at.Failf("both ends are external equipment, which pwslab cannot steer; name a link of a node that it runs")
	}
	return t
}

func (l *loader) fault(f field[rawFault]) *model.Fault {
	r := f.Value
	fault := &model.Fault{Target: l.target(f.Node, r.rawTarget), Kind: r.Kind.Value, Delay: positiveOr(r.Delay, 0), Rate: float64(r.Rate.Value)}
	role, what := aLink, "a link"
	if fault.Peer == "" {
		role = l.net.Role(fault.Node)
		what = describe(role)
	}
	if faultTargets(fault.Kind)&role == 0 {
		r.Kind.Failf("%s is not a fault of %s; use one of %s", fault.Kind, what, strings.Join(faultKinds(role), ", "))
	}
	refusingMME := fault.Kind == model.Refuse && role == node.RoleMME
	for _, p := range []struct {
		given           *value
		allowed, needed bool
		of, example     string
	}{
		{r.Delay.Node, fault.Kind == model.Slow, fault.Kind == model.Slow, "slow", "delay: 8s"},
		{r.Rate.Node, fault.Kind == model.Loss, fault.Kind == model.Loss, "loss", "rate: 0.3"},
		{r.Cause.Node, fault.Kind == model.Refuse, refusingMME, "refuse", "cause: mme-capacity-exceeded"},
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
	v := model.Violation{At: rule.Position, Rule: ruleName(rule)}
	if ue != nil {
		v.UE = resolveName(l.net, ue, node.RoleUE)
		if l.net.UE(v.UE).Log != model.LogAll {
			ue.Failf("the rules are judged on full logs; give %s log: all", quote(v.UE))
		}
	} else if l.loggedUEs() != model.LogAll {
		rule.Failf("the rules are judged on full logs, and no UE has one; add a UE with log: all")
	}
	l.violations = append(l.violations, v)
}
