package model

import (
	"cmp"
	"strings"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func (v *Validator) target(at Key, s *TargetSpec) (*Target, error) {
	at, err := exactlyOne(at, at, "node and link", at.childIf(s.Node != nil, "node"), at.childIf(s.Link != nil, "link"))
	if err != nil {
		return nil, err
	}
	if s.Node != nil {
		name, err := v.steered(at, *s.Node, NamedRoles())
		return &Target{Node: name}, err
	}
	var ends [2]node.Name
	if len(s.Link) != len(ends) {
		return nil, mistakef(at, "a link is named by its two ends, such as [enb-1, mme-a]")
	}
	if t := v.radioLink(s.Link); t != nil {
		return t, nil
	}
	for i, text := range s.Link {
		ends[i], err = v.net.Resolve(at.item(i), text, NodeRoles())
		if err != nil {
			return nil, err
		}
	}
	if _, err := v.net.ResolveLink(at, ends[0], ends[1]); err != nil {
		return nil, err
	}
	if v.net.IsExternal(ends[0]) && v.net.IsExternal(ends[1]) {
		return nil, mistakef(at, "both ends are external equipment, which pwslab cannot steer; name a link of a node that it runs")
	}
	return &Target{Node: ends[0], Peer: ends[1]}, nil
}

func (v *Validator) fault(at Key, s *FaultSpec) (*Fault, error) {
	kind, err := Choose(at.Child("kind"), "kind", string(s.Kind), s.Kind.Choices())
	if err != nil {
		return nil, err
	}
	target, err := v.target(at, &s.TargetSpec)
	if err != nil {
		return nil, err
	}
	f := &Fault{Target: *target, Kind: FaultKind(kind), Delay: lte.Duration(valueOr(s.Delay, 0)), Rate: float64(valueOr(s.Rate, 0))}
	role := roleLink
	if f.Peer == "" {
		role = v.net.Role(f.Node)
	}
	if err := cmp.Or(checkFaultValues(at, s), checkFaultKeys(at, s, f.Kind, role)); err != nil {
		return nil, err
	}
	// Only a node can refuse, and it refuses requests of one protocol.
	protocols := []node.Protocol{node.S1AP}
	if role == node.RoleMME {
		protocols = []node.Protocol{node.SBcAP}
	}
	if s.Cause != nil {
		f.Cause, err = CauseName(at.Child("cause"), *s.Cause, protocols)
		if err != nil {
			return nil, err
		}
	}
	if s.IE != nil {
		f.IE, err = IEName(at.Child("ie"), *s.IE, protocols)
		if err != nil {
			return nil, err
		}
	}
	breaks := at.Child("breaks")
	switch {
	case s.Breaks != nil && len(s.Breaks) == 0:
		return nil, mistakef(breaks, "%s is an empty list; give at least one, or remove the key", breaks)
	case s.Breaks != nil && v.running:
		return nil, mistakef(breaks.item(0), "breaks is judged at the end of a scenario; remove it here")
	}
	return f, nil
}

func checkFaultValues(at Key, s *FaultSpec) error {
	delay := at.Child("delay")
	if s.Delay != nil && *s.Delay == 0 {
		return mistakef(delay, "%s cannot be zero; use 1ms or more", delay)
	}
	if s.Rate != nil && !(*s.Rate >= 0 && *s.Rate <= 1) {
		return mistakef(at.Child("rate"), "rate cannot be %v; use 0 to 1, such as 0.3 or 30%%", *s.Rate)
	}
	return s.Delay.check(delay)
}

// checkFaultKeys checks that the target can have this kind of fault, and that the spec has just the keys of that kind.
func checkFaultKeys(at Key, s *FaultSpec, kind FaultKind, role node.Role) error {
	target := "a link"
	if role != roleLink {
		target = DescribeRoles(role)
	}
	if kind.targets()&role == 0 {
		return mistakef(at.Child("kind"), "%s is not a fault of %s; use one of %s", kind, target, strings.Join(faultsOf(role), ", "))
	}
	refusingMME := kind == Refuse && role == node.RoleMME
	for _, k := range []struct {
		name                   string
		given, allowed, needed bool
		belongsTo, example     string
	}{
		{"delay", s.Delay != nil, kind == Slow, kind == Slow, "slow", "delay: 8s"},
		{"rate", s.Rate != nil, kind == Loss, kind == Loss, "loss", "rate: 0.3"},
		{"cause", s.Cause != nil, kind == Refuse, refusingMME, "refuse", "cause: mme-capacity-exceeded"},
		{"ie", s.IE != nil, refusingMME, false, "refuse at an MME", ""},
	} {
		key := at.Child(k.name)
		if k.given && !k.allowed {
			return mistakef(key, "%s belongs to the fault %s; remove it", key, k.belongsTo)
		}
		if !k.given && k.needed {
			return mistakef(at, "the fault %s of %s needs more, such as %s", kind, target, k.example)
		}
	}
	return nil
}
