package model

import (
	"cmp"
	"reflect"
	"strings"

	"github.com/pwslab/pwslab/node"
)

// Action checks an action. The keys of its mistakes start with the action's own, as in "fault.delay".
func (v *Validator) Action(s ActionSpec) (*Action, error) {
	if count := givenKeys(s); count != 1 {
		return nil, mistakef("", "an action has one key, such as warn, kill or fault, and this has %d", count)
	}
	var (
		a   Action
		err error
	)
	switch {
	case s.Warn != nil:
		a.Warn, err = v.warn("warn", s.Warn)
	case s.Update != nil:
		a.Update, err = v.update("update", s.Update)
	case s.Kill != nil:
		a.Kill, err = v.kill("kill", s.Kill)
	case s.CAP != nil:
		a.CAP, err = v.cap("cap", s.CAP)
	case s.Fault != nil:
		a.Fault, err = v.fault("fault", s.Fault)
	case s.Heal != nil:
		a.Heal, err = v.target("heal", s.Heal)
	case s.Restart != nil:
		a.Restart, err = v.steered("restart", *s.Restart, NodeRoles()|node.RoleUE)
	case s.Move != nil:
		a.Move, err = v.move("move", s.Move)
	case s.PowerOn != nil:
		a.PowerOn, err = v.steered("power_on", *s.PowerOn, node.RoleUE)
	case s.PowerOff != nil:
		a.PowerOff, err = v.steered("power_off", *s.PowerOff, node.RoleUE)
	case s.Send != nil:
		a.Send, err = v.send("send", s.Send)
	case s.Connect != nil:
		a.Connect, err = v.connect("connect", s.Connect)
	case s.Release != nil:
		a.Release, err = v.ueStep("release", s.Release.UE, s.Release.From, s.Release.From != nil)
	case s.Page != nil:
		a.Page, err = v.page("page", s.Page)
	case s.Detach != nil:
		a.Detach, err = v.detach("detach", s.Detach)
	case s.Hold != nil:
		a.Hold, err = v.hold("hold", s.Hold)
	case s.Resume != nil:
		a.Resume, err = v.resume("resume", s.Resume)
	case s.SendNAS != nil:
		a.SendNAS, err = v.sendNAS("send_nas", s.SendNAS)
	case s.NASCount != nil:
		a.NASCount, err = v.nasCount("nas_count", s.NASCount)
	case s.ReallocateGUTI != nil:
		a.ReallocateGUTI, err = v.atMME("reallocate_guti", s.ReallocateGUTI)
	}
	if err != nil {
		return nil, err
	}
	return &a, nil
}

// givenKeys counts the keys of a spec that were not left out.
func givenKeys[S ActionSpec | WarningSpec](spec S) (count int) {
	fields := reflect.ValueOf(spec)
	for i := range fields.NumField() {
		if !fields.Field(i).IsZero() {
			count++
		}
	}
	return count
}

// steered resolves the name of something that an action acts on. If that is a
// UE of a crowd and the network is not yet running, the crowd becomes individuals.
func (v *Validator) steered(at Key, text node.Name, roles node.Role) (node.Name, error) {
	trimmed := strings.TrimSpace(string(text))
	if roles&node.RoleUE != 0 && !v.running && v.net.Role(node.Name(trimmed)) == 0 {
		if cell := v.net.crowdOf(trimmed); cell != nil {
			if len(v.net.UEs)+cell.Crowd.Count > MaxUEs {
				return "", mistakef(at, "naming a UE of a crowd makes all in its cell individuals, and the limit is %d; lower ues_per_cell", MaxUEs)
			}
			v.net.disband(cell)
		}
	}
	name, err := v.net.Resolve(at, text, roles)
	if err != nil {
		return "", err
	}
	if v.net.IsExternal(name) {
		return "", mistakef(at, "%s is external equipment, which pwslab cannot steer; name a node that it runs", quote(name))
	}
	return name, nil
}

// sender resolves the key "from" of the action at a key.
func (v *Validator) sender(at Key, from *node.Name, fallback node.Name) (node.Name, error) {
	if from != nil {
		return v.steered(at.Child("from"), *from, node.RoleCBC|node.RoleMME)
	}
	if fallback == MainCBC && len(v.net.CBCs) == 0 {
		return "", mistakef(at, "the network has no CBC (cbc: none); add from, with an MME that pwslab runs")
	}
	if v.net.IsExternal(fallback) {
		return "", mistakef(at, "%s is external equipment, which pwslab cannot steer; add from, with a CBC or an MME that it runs", quote(fallback))
	}
	return fallback, nil
}

// submit makes w the current version of its warning, and notes where it went.
func (v *Validator) submit(at Key, w *Warning, from *node.Name, fallback node.Name) (*Warn, error) {
	sender, err := v.sender(at, from, fallback)
	if err != nil {
		return nil, err
	}
	v.current[w.Name] = w
	v.through[w.Name] = sender
	return &Warn{From: sender, Warning: w}, nil
}

func (v *Validator) warn(at Key, s *WarnSpec) (*Warn, error) {
	w, err := v.definedWarning(at.Child("warning"), s.Warning)
	if err != nil {
		return nil, err
	}
	return v.submit(at, w, s.From, MainCBC)
}

func (v *Validator) update(at Key, s *UpdateSpec) (*Warn, error) {
	old, err := v.definedWarning(at.Child("warning"), s.Warning)
	if err != nil {
		return nil, err
	}
	if s.From == nil && givenKeys(s.WarningSpec) == 0 {
		return nil, mistakef(at, "this update changes nothing; add the keys to change, such as text, area or repeat")
	}
	w, err := v.updated(at, old, &s.WarningSpec)
	if err != nil {
		return nil, err
	}
	return v.submit(at, w, s.From, cmp.Or(v.through[old.Name], MainCBC))
}

func (v *Validator) kill(at Key, s *KillSpec) (*Kill, error) {
	if s.Warning == nil && !s.All {
		return nil, mistakef(at, "kill needs a warning, or all: true")
	}
	k := &Kill{All: s.All}
	var err error
	if s.Warning != nil {
		k.Warning, err = v.ResolveWarning(at.Child("warning"), *s.Warning)
		if err != nil {
			return nil, err
		}
	}
	k.From, err = v.sender(at, s.From, cmp.Or(v.lastSender(k.Warning), MainCBC))
	if err != nil {
		return nil, err
	}
	if s.Area != nil {
		region, err := v.Area(at.Child("area"), *s.Area)
		if err != nil {
			return nil, err
		}
		k.Area = &region.Area
	}
	return k, nil
}

// lastSender returns the node that a warning last went through, or "".
func (v *Validator) lastSender(w *Warning) node.Name {
	switch {
	case w == nil:
		return ""
	case v.current[w.Name] == nil: // a CAP message made it
		return v.lastCAP
	}
	return v.through[w.Name]
}

func (v *Validator) cap(at Key, s *CAPSpec) (*CAP, error) {
	if len(v.net.CBCs) == 0 {
		return nil, mistakef(at, "only a CBC takes CAP messages, and the network has none (cbc: none)")
	}
	c := &CAP{To: MainCBC, File: s.File}
	if s.To != nil {
		var err error
		c.To, err = v.steered(at.Child("to"), *s.To, node.RoleCBC)
		if err != nil {
			return nil, err
		}
	} else if v.net.IsExternal(c.To) {
		return nil, mistakef(at, "%s is external equipment, which pwslab cannot steer; add to, with a CBC that it runs", quote(c.To))
	}
	v.lastCAP = c.To
	return c, nil
}

func (v *Validator) move(at Key, s *MoveSpec) (*Move, error) {
	if s.At != nil {
		if err := CheckPosition(at.Child("at"), *s.At); err != nil {
			return nil, err
		}
	}
	ue, err := v.steered(at.Child("ue"), s.UE, node.RoleUE)
	if err != nil {
		return nil, err
	}
	cell, err := v.steered(at.Child("to"), s.To, node.RoleCell)
	if err != nil {
		return nil, err
	}
	if !v.running {
		v.net.NoteVisit(v.net.UE(ue), cell)
	}
	return &Move{UE: ue, To: cell, At: s.At}, nil
}

func (v *Validator) send(at Key, s *SendSpec) (*Send, error) {
	from, err := v.steered(at.Child("from"), s.From, NodeRoles())
	if err != nil {
		return nil, err
	}
	to, err := v.net.Resolve(at.Child("to"), s.To, NodeRoles())
	if err != nil {
		return nil, err
	}
	protocol, err := v.net.ResolveLink(at.Child("to"), from, to)
	if err != nil {
		return nil, err
	}
	at, err = exactlyOne(at, "send", "hex and value", at.childIf(s.Hex != nil, "hex"), at.childIf(s.Value != nil, "value"))
	if err != nil {
		return nil, err
	}
	message := s.Hex
	if s.Value != nil {
		message, err = s.Value.Encode(protocol)
		if err != nil {
			return nil, err
		}
	}
	switch {
	case len(message) == 0:
		return nil, mistakef(at, "SCTP cannot carry an empty message; give at least one octet")
	case len(message) > maxMessage:
		return nil, mistakef(at, "this message has %d octets, and the limit is %d; shorten it", len(message), maxMessage)
	}
	return &Send{From: from, To: to, Bytes: message}, nil
}
