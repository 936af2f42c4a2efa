package scenario

import (
	"math"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/asnvalue"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// defaultWithin is how long an expectation looks unless it says otherwise.
const defaultWithin = 10 * lte.Second

// expecter resolves one expectation. Each key narrows the events that could
// match, and where none is left, the expectation is a mistake.
type expecter struct {
	*loader
	*model.Expectation
	keys      map[string]yamltree.Pair // by their proper spelling
	types     []node.Type
	protocols []node.Protocol
	message   string
}

// eventFields lists the fields of all events but node and event.
func eventFields() []string {
	names := []string{"t_ms"}
	for _, t := range node.Types() {
		for _, name := range t.Fields() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (l *loader) expectation(n *value, none bool) *model.Expectation {
	if len(n.Pairs) == 0 {
		n.Failf("%s needs the fields of an event, such as {node: ue-1, event: alert}", n.Subject())
	}
	x := &expecter{
		loader: l, Expectation: &model.Expectation{None: none, Count: 1, Within: defaultWithin},
		keys: map[string]yamltree.Pair{}, types: node.Types(), protocols: model.ProtocolNames(),
	}
	fields := x.readKeys(n)
	if len(fields) == 0 && x.keys["node"].Key == nil && x.keys["event"].Key == nil && x.keys["ies"].Key == nil {
		n.Failf("%s needs the fields of an event, such as {node: ue-1, event: alert}", n.Subject())
	}
	x.readTiming()
	x.narrowToSubject()
	x.readSource(n)
	x.checkAttaches(n)
	for _, name := range fields {
		x.narrowByField(name)
	}
	ies := x.keys["ies"]
	if ies.Key != nil && !x.narrow(func(t node.Type) bool { return t == node.Send || t == node.Recv }) {
		ies.Key.Failf("ies looks into a message, which only send and recv events have; remove it, or use one of those")
	}
	if x.Event == "" && !x.narrow(x.TakesType) {
		n.Failf("only %s events fit this, and those match only by name; add event: %s", x.typeNames(), x.types[0])
	}
	// These three tell the protocol, on which the names of causes and IEs depend.
	matches := map[string]model.Match{}
	for _, name := range append([]string{"peer", "protocol", "message"}, fields...) {
		if _, done := matches[name]; !done && x.keys[name].Key != nil {
			matches[name] = x.match(name, x.keys[name].Value)
		}
	}
	for _, name := range fields {
		x.Fields = append(x.Fields, matches[name])
	}
	if ies.Key != nil {
		x.IEs = x.ieMatches(ies.Value)
	}
	if p := x.keys["fields"]; p.Key != nil {
		x.NAS = x.nasMatches(p)
	}
	x.Protocols = x.protocols
	x.readStanding(n)
	return x.Expectation
}

// readKeys fills x.keys, and returns those that are further fields, in the order written.
func (x *expecter) readKeys(n *value) (fields []string) {
	own := []string{"node", "event", "ies", "fields", "within", "for", "count", "clause", "choice"}
	known := slices.Concat(own, x.fields.get(eventFields))
	for _, p := range n.Pairs {
		name, ok := spelling.Pick(p.Key.Text, known)
		if p.Key.Is("time") {
			p.Key.Failf("time cannot be matched; use t_ms")
		} else if !ok {
			if event := n.Get("event"); event != nil {
				known = slices.Concat(yamltree.Choose(event, "event", node.Types()).Fields(), []string{"t_ms"}, own)
			}
			yamltree.UnknownKey(p, "field", known)
		}
		if first := x.keys[name].Key; first != nil {
			yamltree.Repeated(p.Key, first)
		}
		x.keys[name] = p
		if !slices.Contains(own, name) {
			fields = append(fields, name)
		}
	}
	return fields
}

func (x *expecter) readTiming() {
	within, wrong, count := x.keys["within"], x.keys["for"], x.keys["count"]
	switch {
	case x.None && within.Key != nil:
		within.Key.Failf("expect_no takes for, not within")
	case x.None && count.Key != nil:
		count.Key.Failf("expect_no fails on the first such event, so it takes no count; remove it")
	case x.None:
		within = wrong
	case wrong.Key != nil:
		wrong.Key.Failf("expect takes within, not for")
	}
	if within.Key != nil {
		x.Within = lte.Duration(readDuration(within.Value))
		x.Timed = true
	}
	if count.Key != nil {
		if count.Value.Is("0") {
			count.Value.Failf("a count of 0 would always pass; use expect_no")
		}
		x.Count = int(count.Value.Uint(1, math.MaxInt32))
	}
}

// narrow keeps the types of event that pass a test, and reports whether any does.
// If none does, it changes nothing.
func (x *expecter) narrow(keep func(node.Type) bool) bool {
	kept := slices.DeleteFunc(slices.Clone(x.types), func(t node.Type) bool { return !keep(t) })
	if len(kept) > 0 {
		x.types = kept
	}
	return len(kept) > 0
}

func (x *expecter) typeNames() string { return strings.Join(texts(x.types...), ", ") }

// readSource reads node and event, and checks that the one can log the other.
func (x *expecter) readSource(at *value) {
	role := node.Role(math.MaxUint8)
	if v := x.keys["node"].Value; v != nil {
		x.Node = resolveName(x.net, v, model.NamedRoles()|node.RoleLab)
		if why := whyUnlogged(x.net, x.Node); why != "" {
			v.Failf("%s logs nothing, so this could never match; %s", quote(x.Node), why)
		}
		role = x.net.Role(x.Node)
		x.narrow(func(t node.Type) bool { return t.Roles()&role != 0 })
		x.limitProtocols(role)
	}
	if v := x.keys["event"].Value; v != nil {
		at = v
		x.Event = yamltree.Choose(v, "event", node.Types())
		if x.Event == node.RunEnd {
			v.Failf("run_end comes after the last step, so this could never match; remove the step")
		}
		if !x.narrow(func(t node.Type) bool { return t == x.Event }) {
			v.Failf("%s is %s and never logs %s, which comes from %s; name such a node, or use one of %s",
				quote(x.Node), model.DescribeRoles(role), x.Event, model.DescribeRoles(x.Event.Roles()), x.typeNames())
		}
	}
	if u := x.net.UE(x.Node); u != nil && !x.narrow(u.Log.Shows) {
		at.Failf("%s has log: %s, which hides %s events; give it log: all", quote(u.Name), u.Log, x.Event)
	}
	if x.Node == "" && !x.narrow(x.loggedAnywhere) {
		at.Failf("nothing in this network logs %s events, so this could never match; that takes %s whose log shows them",
			x.Event, model.DescribeRoles(x.Event.Roles()))
	}
}

// limitProtocols notes the protocol, if a node of that role speaks only one.
func (x *expecter) limitProtocols(role node.Role) {
	if kind := model.KindOf(role); kind != nil && len(kind.Speaks()) == 1 {
		x.protocols = kind.Speaks()
	}
}

// whyUnlogged returns why nothing is logged under a name, or "".
func whyUnlogged(n *model.Network, name node.Name) string {
	e := n.ENB(name)
	if cell, owner := n.Cell(name); cell != nil && (!cell.Watched || n.IsExternal(owner.Name)) {
		e = owner
	}
	switch u := n.UE(name); {
	case n.IsExternal(name), e != nil && n.IsExternal(e.Name):
		return "it is external equipment, so look at what its peer sends and receives"
	case u != nil && behindExternalENB(n, u):
		return "its cell belongs to an external eNB, whose UEs pwslab cannot see, so look at what the MME sends and receives"
	case e != nil && e.Quiet:
		return "give its fleet or cell plan log: alerts or log: all"
	case u != nil && u.Log == model.LogNone:
		return "give it, or its fleet, log: alerts or log: all"
	}
	return ""
}

func behindExternalENB(n *model.Network, u *model.UE) bool {
	_, enb := n.Cell(u.Cell)
	return n.IsExternal(enb.Name)
}

// fullestUELog returns the fullest level that any UE has.
func (l *loader) fullestUELog() model.LogLevel {
	return l.fullest.get(func() model.LogLevel {
		for _, level := range []model.LogLevel{model.LogAll, model.LogAlerts} {
			if slices.ContainsFunc(l.net.UEs, func(u model.UE) bool { return u.Log == level && !behindExternalENB(l.net, &u) }) {
				return level
			}
		}
		return model.LogNone
	})
}

func (l *loader) loggedAnywhere(t node.Type) bool {
	roles := l.loggedRoles.get(func() node.Role {
		roles := node.RoleLab
		for name, m := range l.net.Members() {
			if m.Role != node.RoleUE && roles&m.Role == 0 && whyUnlogged(l.net, name) == "" {
				roles |= m.Role
			}
		}
		return roles
	})
	return t.Roles()&roles != 0 || t.Roles()&node.RoleUE != 0 && l.fullestUELog().Shows(t)
}

func (x *expecter) narrowByField(name string) {
	p := x.keys[name]
	has := func(t node.Type) bool { return name == "t_ms" || slices.Contains(t.Fields(), name) }
	switch {
	case x.narrow(has):
	case x.Event != "":
		p.Key.Failf("%s events have no field %s; they have %s", x.Event, name, strings.Join(append(x.Event.Fields(), "t_ms"), ", "))
	default:
		p.Key.Failf("the field %s is in none of the events that fit the rest (%s); remove it, or name another node", name, x.typeNames())
	}
	if p.Value.Is(absent) && !x.narrow(func(t node.Type) bool { return optional(t, name) }) {
		p.Value.Failf("%s is never absent from %s events; give a value", name, x.typeNames())
	}
}

// absent is the value of a field or an IE that must be missing.
const absent = asnvalue.Absent

// optional reports whether events of a type leave a field out when it is empty.
func optional(t node.Type, field string) bool {
	for name := range (&node.Event{Type: t}).Values() {
		if name == field {
			return false
		}
	}
	return field != "t_ms"
}
