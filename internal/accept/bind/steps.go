package bind

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
)

// A group is the actions that happen at one instant, or a wait, and the expectations that see what follows.
type group struct{ causes, expectations []model.Step }

func groupsOf(steps []model.Step) (groups []group) {
	for i, s := range steps {
		startsGroup := i == 0 || s.Wait != nil || s.Action != nil && steps[i-1].Action == nil
		if startsGroup {
			groups = append(groups, group{})
		}
		g := &groups[len(groups)-1]
		if s.Expect != nil {
			g.expectations = append(g.expectations, s)
		} else {
			g.causes = append(g.causes, s)
		}
	}
	return groups
}

func (b *binder) bindSteps() error {
	if b.role.steps != nil {
		return b.role.steps(b)
	}
	s := b.Scenario
	groups := b.withoutMissingSBcAP(groupsOf(s.Steps))
	s.Steps = nil
	s.Warnings = ies.Map(s.Warnings, b.ids.warning)
	if len(groups) > 0 && len(groups[0].causes) > 0 {
		// An association is up at our end a little before the device has taken it into use.
		b.Pause(groups[0].causes[0].At, b.bench.Margin/2)
	}
	for _, g := range groups {
		if err := b.bindGroup(g); err != nil {
			return err
		}
	}
	for len(s.Steps) > 0 && s.Steps[len(s.Steps)-1].Wait != nil {
		s.Steps = s.Steps[:len(s.Steps)-1]
		b.Checks = b.Checks[:len(s.Steps)]
	}
	b.findIdle()
	for i, check := range b.Checks {
		if check.Standing == Shall && !s.Steps[i].Expect.None {
			return nil
		}
	}
	return fmt.Errorf("it expects nothing that %s must send, so a silent one would pass", b.role.name.Noun())
}

func (b *binder) bindGroup(g group) error {
	if !slices.ContainsFunc(g.causes, func(s model.Step) bool { return !b.testsPeer(s.Action) }) && len(g.causes) > 0 {
		return nil
	}
	redials := false
	for _, s := range g.causes {
		if s.Action == nil {
			b.Add(s, Check{})
			continue
		}
		if b.isAboutHiddenUE(s.Action) {
			continue
		}
		a, err := b.action(s.Action)
		if err != nil {
			return fmt.Errorf("%w (line %d)", err, s.At.Line)
		}
		s.Action = a
		b.Add(s, Check{})
		redials = redials || b.relinks(a)
	}
	b.bindExpectations(g.expectations, redials)
	return nil
}

// testsPeer reports whether an action tests another node: it makes the device
// send chosen bytes, or is about a node that the bound network no longer has.
func (b *binder) testsPeer(a *model.Action) bool {
	if a == nil {
		return false
	}
	return a.Send != nil && a.Send.From == b.Device || slices.ContainsFunc(namesIn(a), func(n node.Name) bool { return b.removed[n] })
}

func (b *binder) isAboutHiddenUE(a *model.Action) bool {
	name := namesIn(a)[0]
	return b.hidden[name] && b.net.Role(name) == 0
}

// namesIn lists whom an action names, first the one that acts or is acted on.
func namesIn(a *model.Action) []node.Name {
	switch {
	case a.Warn != nil:
		return []node.Name{a.Warn.From}
	case a.Update != nil:
		return []node.Name{a.Update.From}
	case a.Kill != nil:
		return []node.Name{a.Kill.From}
	case a.CAP != nil:
		return []node.Name{a.CAP.To}
	case a.Fault != nil:
		return []node.Name{a.Fault.Node, a.Fault.Peer}
	case a.Heal != nil:
		return []node.Name{a.Heal.Node, a.Heal.Peer}
	case a.Move != nil:
		return []node.Name{a.Move.UE, a.Move.To}
	case a.Send != nil:
		return []node.Name{a.Send.From, a.Send.To}
	}
	return []node.Name{a.Restart + a.PowerOn + a.PowerOff} // at most one is set
}

// relinks reports whether links must come up again after an action, which takes time that is not the device's to answer in.
func (b *binder) relinks(a *model.Action) bool {
	waitsForDevice := model.KindOf(b.role.kind).Dials != 0 && len(b.Hooks[a]) == 0 // a node of ours may have been down
	return a.Restart != "" || a.Heal != nil && (a.Heal.Peer != "" || waitsForDevice)
}

func (b *binder) action(original *model.Action) (*model.Action, error) {
	a := new(*original)
	if b.role.action != nil {
		if taken, err := b.role.action(b, a); taken {
			return a, err
		}
	}
	names := namesIn(a)
	onLink := (a.Fault != nil || a.Heal != nil) && names[1] != ""
	switch {
	case names[0] == "":
		return nil, errors.New("it steers a UE's signalling, and only warnings and the management of S1 are judged")
	case b.testsPeer(a):
		return nil, fmt.Errorf("it needs %s to act at the same instant as its peer, which cannot be caused from outside", names[0])
	case onLink || a.Send != nil:
		if _, linked := b.net.Link(names[0], names[1]); !linked {
			return nil, b.needsLink(names[0], names[1])
		}
	case names[0] == b.Device || b.hidden[names[0]]:
		return a, b.delegate(a, names[0])
	case a.CAP != nil:
		return nil, errors.New("a CAP message chooses its own message identifiers, which are not those for tests")
	}
	return a, b.bindIdentities(a)
}

func (b *binder) needsLink(x, y node.Name) error {
	return fmt.Errorf("it needs a link between %s and %s; under peers, list a further MME that the device connects to", x, y)
}

func (b *binder) bindIdentities(a *model.Action) error {
	if mme := b.net.MME(namesIn(a)[0]); mme != nil && !b.reachesDevice(mme.Name) {
		return b.needsLink(mme.Name, b.Device)
	}
	switch {
	case a.Warn != nil:
		a.Warn = &model.Warn{From: a.Warn.From, Warning: b.ids.warning(a.Warn.Warning)}
	case a.Update != nil:
		a.Update = &model.Warn{From: a.Update.From, Warning: b.ids.warning(a.Update.Warning)}
	case a.Kill != nil:
		a.Kill = new(*a.Kill)
		a.Kill.Warning = b.ids.warning(a.Kill.Warning)
		if a.Kill.Area != nil {
			a.Kill.Area = new(b.ids.area(*a.Kill.Area))
		}
	case a.Send != nil:
		protocol, _ := b.net.Link(a.Send.From, a.Send.To)
		pdu, err := rewriteMessage(protocol, a.Send.Bytes, b.ids.value)
		a.Send = &model.Send{From: a.Send.From, To: a.Send.To, Bytes: pdu}
		return err
	}
	return nil
}

func (b *binder) reachesDevice(name node.Name) bool {
	_, linked := b.net.Link(name, b.Device)
	return linked
}

// delegate hands an action on the device, or on one of its cells, to the bench's hooks.
func (b *binder) delegate(a *model.Action, target node.Name) error {
	var calls []HookCall
	switch {
	case a.Restart != "":
		calls = []HookCall{{Name: model.HookRestart}}
	case a.Fault != nil && a.Fault.Kind == model.PWSFailure:
		calls = b.cellCalls(model.HookFailCell, target)
	case a.Heal != nil:
		calls = b.cellCalls(model.HookRestoreCell, target)
	}
	if len(calls) == 0 {
		return fmt.Errorf("it needs a fault or an order inside %s, which cannot be caused from outside", b.role.name.Noun())
	}
	needed := []model.HookName{calls[0].Name}
	if calls[0].Name == model.HookFailCell {
		needed = append(needed, model.HookRestoreCell)
	}
	for _, name := range needed {
		if _, ok := b.bench.Hooks[name]; !ok {
			return fmt.Errorf("it needs the hook %s in the bench", name)
		}
	}
	b.Hooks[a] = calls
	return nil
}

func (b *binder) cellCalls(hook model.HookName, target node.Name) (calls []HookCall) {
	if cell := b.cells.played[target]; cell != nil {
		return []HookCall{{Name: hook, Cell: cell}}
	}
	if e := b.bench.Device.ENB; e != nil && target == b.Device {
		for i := range e.Cells {
			calls = append(calls, HookCall{Name: hook, Cell: &e.Cells[i]})
		}
	}
	return calls
}

// findIdle spares a device the CBCs that no step names, so that an MME without SBc-AP is still judged on S1.
func (b *binder) findIdle() {
	named := map[node.Name]bool{b.Device: true}
	for _, s := range b.Scenario.Steps {
		if s.Expect != nil {
			named[s.Expect.Node] = true
		} else if s.Action != nil {
			for _, name := range namesIn(s.Action) {
				named[name] = true
			}
		}
	}
	for _, c := range b.net.CBCs {
		if !named[c.Name] {
			b.Idle = append(b.Idle, c.Name)
		}
	}
}
