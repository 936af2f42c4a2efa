// Package guard keeps real alerts away from real equipment, which can reach real handsets.
//
// It checks twice. [Guard.Permit] refuses an action before it has any effect.
// [Guard.PermitMessage] sees every message as it leaves, whatever caused it.
package guard

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// ErrRealAlert refuses what could reach real handsets. The countries are those
// in which Android shows a test identifier with its factory settings.
var ErrRealAlert = errors.New("use a test identifier (4355, 4380, 4381, 4393, 4394, 4398, 4399) and no type but test, " +
	"bearing in mind that handsets show some of these in Canada, France, Mexico, Peru, Saudi Arabia, the UAE, Qatar, Oman, Ecuador and the Bahamas; " +
	"or pass --allow-real-alerts")

// Guard judges what may be sent in one network. It is safe for concurrent use.
type Guard struct {
	net      *model.Network
	external []model.Node // empty if the guard permits everything
}

// New returns a guard. It permits everything if real alerts are allowed, or if the network has no external node.
func New(net *model.Network, allowRealAlerts bool) Guard {
	if allowRealAlerts {
		return Guard{net: net}
	}
	return Guard{net: net, external: net.External()}
}

// PermitSteps refuses a scenario with a step that [Guard.Permit] refuses.
func (g Guard) PermitSteps(steps []model.Step) error {
	for _, step := range steps {
		if step.Action == nil {
			continue
		}
		if err := g.Permit(step.Action); err != nil {
			return fmt.Errorf("%v: %w", step.At, err)
		}
	}
	return nil
}

// Permit refuses an action that could send anything but a test to real equipment.
// It ignores areas, since real equipment may serve cells that the network does not list.
func (g Guard) Permit(a *model.Action) error {
	if len(g.external) == 0 {
		return nil
	}
	switch {
	case a.Warn != nil:
		return g.permitWarning(a.Warn.From, a.Warn.Warning)
	case a.Update != nil:
		return g.permitWarning(a.Update.From, a.Update.Warning)
	case a.Kill != nil && a.Kill.All && !g.net.AllowStopAll:
		return refuse(g.downstream(a.Kill.From), stopAll)
	case a.Kill != nil && a.Kill.Warning != nil && a.Kill.Warning.MessageID != 0: // one from CAP has only a name
		return g.permitID(a.Kill.From, a.Kill.Warning.MessageID)
	case a.CAP != nil:
		return g.permitCAP(a.CAP)
	case a.Send != nil:
		return g.permitSend(a.Send)
	}
	return nil
}

// PermitMessage refuses a message to real equipment that could start or stop a
// real alert. A peer that the network does not list counts as real equipment.
func (g Guard) PermitMessage(protocol node.Protocol, peer node.Name, pdu []byte) error {
	if len(g.external) == 0 || !g.isReal(peer) {
		return nil
	}
	return refuse(peer, g.realAlertIn(protocol, pdu))
}

func (g Guard) permitID(from node.Name, id cbs.MessageID) error {
	return refuse(g.downstream(from), g.realIdentifier(id))
}

func (g Guard) permitWarning(from node.Name, w *model.Warning) error {
	return refuse(g.downstream(from), cmp.Or(g.realIdentifier(w.MessageID), realType(w.Type)))
}

func (g Guard) permitCAP(c *model.CAP) error {
	planned, err := orders.Plan(c.XML, g.net, nil)
	if err != nil {
		return nil //nolint:nilerr // the CBC will refuse it, and send nothing
	}
	for _, o := range planned.Warnings {
		if err := g.permitWarning(c.To, o.Warning); err != nil {
			return err
		}
	}
	return nil
}

func (g Guard) permitSend(s *model.Send) error {
	from, known := g.net.Node(s.From)
	protocol, linked := g.net.Link(s.From, s.To)
	if known && !linked {
		// The peer is not listed, so this is a guess. PermitMessage checks again with the protocol of the link.
		protocol = from.Kind.Speaks()[0]
	}
	if g.isReal(s.To) {
		return refuse(s.To, g.realAlertIn(protocol, s.Bytes))
	}
	if to, _ := g.net.Node(s.To); linked && precedes(from.Kind, to.Kind) {
		return refuse(g.downstream(s.To), g.realAlertIn(protocol, s.Bytes))
	}
	return nil
}

func (g Guard) isReal(peer node.Name) bool {
	e := g.net.Endpoint(peer)
	return e == nil || e.External
}

// downstream names real equipment that a warning can get to from a node, or is empty.
// From a CBC it can get anywhere. From another node it gets to the linked nodes of later kinds.
func (g Guard) downstream(name node.Name) node.Name {
	from, known := g.net.Node(name)
	if !known {
		return ""
	}
	for _, n := range g.external {
		if precedes(from.Kind, n.Kind) && (from.Kind.Role == node.RoleCBC || n.Dials(from) || from.Dials(n)) {
			return n.Name
		}
	}
	return ""
}

// precedes reports whether a warning passes through one kind of node before the other.
func precedes(a, b *model.Kind) bool {
	return slices.Index(model.Kinds, a) < slices.Index(model.Kinds, b)
}

// refuse returns nil unless there is both real equipment and something dangerous for it.
func refuse(equipment node.Name, danger string) error {
	if equipment == "" || danger == "" {
		return nil
	}
	return fmt.Errorf("%s would go to %s, which is real equipment and can reach real handsets; %w", danger, equipment, ErrRealAlert)
}
