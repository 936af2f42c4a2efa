package live

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// ErrRealAlert refuses what could reach real handsets.
var ErrRealAlert = errors.New("use a test identifier (4355, 4380, 4381, 4393, 4394, 4398, 4399), or pass --allow-real-alerts")

// A guard keeps real alerts from real equipment. It is on where the network has any.
type guard struct {
	net *model.Network
	on  bool
}

func newGuard(n *model.Network, allow bool) guard {
	return guard{n, !allow && (slices.ContainsFunc(n.CBCs, func(c model.CBC) bool { return c.External }) ||
		slices.ContainsFunc(n.MMEs, func(m model.MME) bool { return m.External }) ||
		slices.ContainsFunc(n.ENBs, func(e model.ENB) bool { return e.External }))}
}

// Permit refuses an action that could send anything but a test identifier to real equipment.
func (l *Loop) Permit(a *model.Action) error { return l.guard.permit(a) }

// permit does not look at areas: real equipment may serve cells that the network does not list.
func (g guard) permit(a *model.Action) error {
	if !g.on {
		return nil
	}
	switch {
	case a.Warn != nil:
		return g.permitID(a.Warn.From, a.Warn.Warning.MessageID)
	case a.Update != nil:
		return g.permitID(a.Update.From, a.Update.Warning.MessageID)
	case a.Kill != nil && a.Kill.All:
		return g.refuse(g.behind(a.Kill.From), stopAll)
	case a.Kill != nil && a.Kill.Warning != nil && a.Kill.Warning.MessageID != 0: // one from CAP has only a name
		return g.permitID(a.Kill.From, a.Kill.Warning.MessageID)
	case a.CAP != nil:
		orders, err := orders.Plan(a.CAP.XML, g.net, nil)
		if err != nil {
			return nil //nolint:nilerr // the CBC will refuse it, and send nothing
		}
		for _, o := range orders.Warnings {
			if err := g.permitID(a.CAP.To, o.MessageID); err != nil {
				return err
			}
		}
	case a.Send != nil:
		protocol, _ := g.net.Link(a.Send.From, a.Send.To)
		if g.real(a.Send.To) {
			return g.refuse(a.Send.To, realAlertIn(protocol, a.Send.Bytes))
		} else if protocol == node.SBcAP && g.net.MME(a.Send.To) != nil {
			return g.refuse(g.behind(a.Send.To), realAlertIn(protocol, a.Send.Bytes))
		}
	}
	return nil
}

func (g guard) permitID(from node.Name, id cbs.MessageID) error {
	return g.refuse(g.behind(from), realIdentifier(id))
}

func (guard) refuse(equipment node.Name, what string) error {
	if equipment == "" || what == "" {
		return nil
	}
	return fmt.Errorf("%s would go to %s, which is real equipment and can reach real handsets; %w", what, equipment, ErrRealAlert)
}

// behind names real equipment that a request from a CBC or an MME can get to, or is empty.
func (g guard) behind(from node.Name) node.Name {
	isCBC := g.net.CBC(from) != nil
	for i := range g.net.MMEs {
		if m := &g.net.MMEs[i]; isCBC && m.External {
			return m.Name
		}
	}
	for i := range g.net.ENBs {
		if e := &g.net.ENBs[i]; e.External && (isCBC || slices.Contains(e.MMEs, from)) {
			return e.Name
		}
	}
	return ""
}

// real takes a peer that the network does not list for real equipment too.
func (g guard) real(peer node.Name) bool {
	e := g.net.Endpoint(peer)
	return e == nil || e.External
}

// withheld says why a message may not go to a peer, or is empty. It is the last
// line: whatever a step, the control API or another CBC has caused passes here.
func (l *Loop) withheld(protocol node.Protocol, peer node.Name, pdu []byte) string {
	if l.guard.on && l.guard.real(peer) {
		if err := l.guard.refuse(peer, realAlertIn(protocol, pdu)); err != nil {
			return "withheld: " + err.Error()
		}
	}
	return ""
}

const (
	stopAll    = "a stop of all warnings"
	unreadable = "a request whose message identifier cannot be read"
)

func realIdentifier(id cbs.MessageID) string {
	if id.IsTest() {
		return ""
	}
	return fmt.Sprintf("message identifier %d", id)
}

// realAlertIn says what in a PDU could start or stop a real alert, or is empty.
// Another decoder may make sense of what ours cannot, so doubt counts against it.
func realAlertIn(protocol node.Protocol, pdu []byte) string {
	write, stop := uint8(s1ap.HeaderOf(&s1ap.WriteReplaceWarningRequest{}).Code), uint8(s1ap.HeaderOf(&s1ap.KillRequest{}).Code)
	pduType, identifier, all := &schema.S1AP, uint16(s1ap.IDMessageIdentifier), uint16(s1ap.IDKillAllWarningMessages)
	if protocol == node.SBcAP {
		write, stop = uint8(sbcap.HeaderOf(&sbcap.WriteReplaceWarningRequest{}).Code), uint8(sbcap.HeaderOf(&sbcap.StopWarningRequest{}).Code)
		pduType, identifier, all = &schema.SBCAP, uint16(sbcap.IDMessageIdentifier), uint16(sbcap.IDStopAllIndicator)
	}
	if !initiates(pdu, write) && !initiates(pdu, stop) {
		return ""
	}
	frame, err := ap.ReadFrame(pduType, pdu)
	if err != nil {
		return unreadable
	}
	for _, ie := range slices.Concat(frame.IEs, frame.Extensions) {
		switch id := uint16(ie.ID); {
		case id == all:
			return stopAll
		case id != identifier:
		case len(ie.Value) != 2:
			return unreadable
		default:
			if what := realIdentifier(cbs.MessageID(ie.Value[0])<<8 | cbs.MessageID(ie.Value[1])); what != "" {
				return what
			}
		}
	}
	return ""
}
