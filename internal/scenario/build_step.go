package scenario

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// ReadYAML checks that a step is one key before it reads that key.
func (r *rawStep) ReadYAML(n *value) {
	kinds := yamltree.Keys[rawStep]()
	if len(n.Pairs) == 0 {
		n.Failf("a step is one key with its value, such as wait: 10s; use one of %s", strings.Join(kinds, ", "))
	}
	if _, ok := yamltree.Pick(n.Pairs[0].Key.Text, kinds); !ok {
		yamltree.UnknownKey(n.Pairs[0], "step", kinds)
	}
	if len(n.Pairs) > 1 {
		first, second := n.Pairs[0].Key, n.Pairs[1].Key
		second.Failf(`a step has one key, and this has both %s and %s; start a new step with "- ", or put %[2]s inside %[1]s`,
			first.Text, textfile.Excerpt(second.Text))
	}
	yamltree.DecodeKeys(n, r)
}

func (l *loader) step(f field[rawStep]) model.Step {
	r, only := &f.Value, f.Pairs[0]
	kind, _ := yamltree.Pick(only.Key.Text, yamltree.Keys[rawStep]())
	s := model.Step{At: f.Position, Text: kind + ": " + only.Value.String()}
	switch {
	case r.Wait.Given():
		s.Wait = new(lte.Duration(r.Wait.Value))
		l.runTime += *s.Wait
	case r.Expect.Given(), r.ExpectNo.Given():
		s.Expect = l.expectation(only.Value, r.ExpectNo.Given())
		l.runTime += s.Expect.Within
	default:
		s.Action = l.action(r)
	}
	if l.runTime > maxRunTime {
		f.Failf("the steps up to here take more than %dh; shorten them", maxRunTime/lte.Hour)
	}
	return s
}

func (l *loader) action(r *rawStep) *model.Action {
	a := &model.Action{}
	switch {
	case r.Warn.Given():
		w := r.Warn.Value
		a.Warn = l.submit(l.warning(w.main(w.long.Warning)), l.sender(r.Warn.Node, w.long.From, mainCBC))
	case r.Update.Given():
		a.Update = l.update(r.Update)
	case r.Kill.Given():
		a.Kill = l.kill(r.Kill)
	case r.CAP.Given():
		a.CAP = l.capStep(r.CAP)
	case r.Fault.Given():
		a.Fault = l.fault(r.Fault)
	case r.Heal.Given():
		a.Heal = new(l.target(r.Heal.Node, r.Heal.Value.rawTarget))
	case r.Restart.Given():
		a.Restart = l.actor(r.Restart.Node, linked|node.RoleUE)
	case r.Move.Given():
		m := r.Move.Value
		a.Move = &model.Move{UE: l.actor(m.UE.Node, node.RoleUE), To: l.actor(m.To.Node, node.RoleCell), At: optionalPoint(m.At)}
		if !l.running {
			l.net.Watch(l.net.UE(a.Move.UE), a.Move.To)
		}
	case r.PowerOn.Given():
		a.PowerOn = l.actor(r.PowerOn.Node, node.RoleUE)
	case r.PowerOff.Given():
		a.PowerOff = l.actor(r.PowerOff.Node, node.RoleUE)
	case r.Send.Given():
		a.Send = l.send(r.Send)
	}
	return a
}

// actor resolves a name that a step acts on. A UE of a crowd is given a life of
// its own, unless the network is already running.
func (l *loader) actor(v *value, roles node.Role) node.Name {
	if text := strings.TrimSpace(v.Text); roles&node.RoleUE != 0 && !l.running && l.net.Role(node.Name(text)) == 0 {
		if cell, _ := l.net.CrowdMember(text); cell != nil {
			if len(l.net.UEs)+cell.Crowd.Count > maxUEs {
				v.Failf("naming a UE of a crowd makes all in its cell individuals, and the limit is %d; lower ues_per_cell", maxUEs)
			}
			l.net.Disband(cell)
		}
	}
	name := resolveName(l.net, v, roles)
	if isExternal(l.net, name) {
		v.Failf("%s is external equipment, which pwslab cannot steer; name a node that it runs", quote(name))
	}
	return name
}

// isExternal reports whether a node, or the eNB of a cell, is real equipment.
func isExternal(n *model.Network, name node.Name) bool {
	if _, e := n.Cell(name); e != nil {
		return e.External
	}
	e := n.Endpoint(name)
	return e != nil && e.External
}

func (l *loader) sender(step *value, from field[string], fallback node.Name) node.Name {
	if from.Given() {
		return l.actor(from.Node, node.RoleCBC|node.RoleMME)
	}
	if isExternal(l.net, fallback) {
		step.Failf("%s is external equipment, which pwslab cannot steer; add from, with a CBC or an MME that it runs", quote(fallback))
	}
	return fallback
}

// warningName returns the name of the warning that a value refers to, or "".
func (l *loader) warningName(v *value) string {
	text := v.Word("the name of a warning")
	if l.current[text] != nil {
		return text
	}
	var found string
	for _, name := range l.warnings {
		if strings.EqualFold(name, text) {
			if found != "" {
				v.Failf("%s could be %s or %s; write it in the same letter case", quote(text), quote(found), quote(name))
			}
			found = name
		}
	}
	return found
}

// warning returns the current version of the warning that a value names.
func (l *loader) warning(v *value) *model.Warning {
	w := l.current[l.warningName(v)]
	if w == nil && len(l.warnings) == 0 {
		v.Failf("unknown warning %s; define it under warnings", quote(v.Text))
	} else if w == nil {
		v.Failf("unknown warning %s; %s", quote(v.Text), yamltree.Hint(v.Text, slices.Values(l.warnings)))
	}
	return w
}

var capName = regexp.MustCompile(`^.+/\d+$`)

// anyWarning is like warning, but also takes one that a CAP message makes, of which only the name is known.
func (l *loader) anyWarning(v *value) *model.Warning {
	if name := strings.TrimSpace(v.Text); l.warningName(v) == "" && l.takesCAP && capName.MatchString(name) {
		return &model.Warning{Warning: cbc.Warning{Name: name}}
	}
	return l.warning(v)
}

func (l *loader) submit(w *model.Warning, from node.Name) *model.Warn {
	l.current[w.Name], l.through[w.Name] = w, from
	return &model.Warn{From: from, Warning: w}
}

func (l *loader) update(f field[rawUpdate]) *model.Warn {
	r := &f.Value
	old := l.warning(r.Warning.Node)
	if len(f.Pairs) == 1 {
		f.Failf("this update changes nothing; add the keys to change, such as text, area or repeat")
	}
	return l.submit(l.updated(old, f.Node, &r.rawWarning), l.sender(f.Node, r.From, cmp.Or(l.through[old.Name], mainCBC)))
}

func (l *loader) kill(f field[brief[rawKill]]) *model.Kill {
	r := f.Value.long
	k, from := &model.Kill{All: r.All.Value}, mainCBC
	if name := f.Value.main(r.Warning); name != nil {
		k.Warning = l.anyWarning(name)
		from = cmp.Or(l.through[k.Warning.Name], from)
		if l.current[k.Warning.Name] == nil {
			from = cmp.Or(l.lastCAP, from)
		}
	} else if !k.All {
		f.Failf("kill needs a warning, or all: true")
	}
	k.From = l.sender(f.Node, r.From, from)
	if r.Area.Given() {
		k.Area = new(l.region(r.Area).Area)
	}
	return k
}

func (l *loader) capStep(f field[brief[rawCAP]]) *model.CAP {
	r := f.Value.long
	file := f.Value.main(r.File)
	c := &model.CAP{To: mainCBC, File: file.Text}
	if r.To.Given() {
		c.To = l.actor(r.To.Node, node.RoleCBC)
	} else if isExternal(l.net, c.To) {
		f.Failf("%s is external equipment, which pwslab cannot steer; add to, with a CBC that it runs", quote(c.To))
	}
	_, c.XML = l.read(file, "CAP message")
	l.lastCAP = c.To
	return c
}

func (l *loader) send(f field[rawSend]) *model.Send {
	r := f.Value
	s := &model.Send{From: l.actor(r.From.Node, linked), To: resolveName(l.net, r.To.Node, linked), Bytes: node.Bytes(r.Hex.Value)}
	protocol := l.link(r.To.Node, s.From, s.To)
	at := exactlyOne(f.Node, "send", "hex and value", r.Hex.Node, r.Value.Node)
	if r.Value.Given() {
		s.Bytes = encodeValue(at, protocol)
	}
	if len(s.Bytes) == 0 {
		at.Failf("SCTP cannot carry an empty message; give at least one octet")
	} else if len(s.Bytes) > maxMessage {
		at.Failf("this message has %d octets, and the limit is %d; shorten it", len(s.Bytes), maxMessage)
	}
	return s
}

func (l *loader) link(at *value, a, b node.Name) node.Protocol {
	protocol, ok := l.net.Link(a, b)
	if !ok {
		at.Failf("%s and %s have no link; links join an MME with a CBC, or with an eNB that has it among its mmes", quote(a), quote(b))
	}
	return protocol
}
