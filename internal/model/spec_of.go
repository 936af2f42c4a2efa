package model

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/node"
)

// These functions lead from a checked value back to a spec, so that it can be
// sent to another process that has the same network.

// WarningSpec describes a warning. It gives the text as its octets and the area
// as lists, so that the receiver sends exactly what was encoded here.
func (n *Network) WarningSpec(w *Warning) WarningSpec {
	s := WarningSpec{
		MessageID:   new(uint16(w.MessageID)),
		Serial:      (*uint16)(w.Serial),
		Repeat:      new(Duration(w.Repeat)),
		Broadcasts:  new(w.Broadcasts),
		Area:        n.AreaSpec(w.Area),
		Coordinates: w.Coordinates,
		Concurrent:  new(w.Concurrent),
		Report:      new(w.Report),
	}
	if t := w.Type; t != nil {
		s.Type = new(WarningKind(t.Kind().String()))
		s.UserAlert = new(t.UserAlert())
		s.Popup = new(t.Popup())
	}
	if len(w.Contents) > 0 {
		s.Contents = w.Contents
		s.DCS = new(uint8(w.DCS))
	}
	return s
}

// AreaSpec describes an area of this network. It returns nil for everywhere.
func (n *Network) AreaSpec(a cbc.Area) *AreaSpec {
	if a.Everywhere() {
		return nil
	}
	s := &AreaSpec{}
	for _, id := range a.Cells {
		cell, _ := n.CellByECGI(id)
		s.Cells = append(s.Cells, cell.Name)
	}
	for _, tai := range a.TAIs {
		s.TACs = append(s.TACs, uint16(tai.TAC))
	}
	slices.Sort(s.TACs)
	s.TACs = slices.Compact(s.TACs)
	s.EAIs = append(s.EAIs, a.EAIs...)
	return s
}

// ActionSpec describes an action. It refers to warnings by name, so the
// receiver must know them. A CAP message is not part of a spec.
func (n *Network) ActionSpec(a *Action) ActionSpec {
	var s ActionSpec
	switch {
	case a.Warn != nil:
		s.Warn = new(a.Warn.spec())
	case a.Update != nil:
		s.Update = &UpdateSpec{a.Update.spec(), n.WarningSpec(a.Update.Warning)}
	case a.Kill != nil:
		s.Kill = n.killSpec(a.Kill)
	case a.CAP != nil:
		s.CAP = &CAPSpec{File: a.CAP.File, To: new(a.CAP.To)}
	case a.Fault != nil:
		s.Fault = new(a.Fault.Spec())
	case a.Heal != nil:
		s.Heal = new(a.Heal.Spec())
	case a.Restart != "":
		s.Restart = new(a.Restart)
	case a.Move != nil:
		s.Move = new(MoveSpec(*a.Move))
	case a.PowerOn != "":
		s.PowerOn = new(a.PowerOn)
	case a.PowerOff != "":
		s.PowerOff = new(a.PowerOff)
	case a.Send != nil:
		s.Send = &SendSpec{From: a.Send.From, To: a.Send.To, Hex: a.Send.Bytes}
	case a.Connect != nil:
		s.Connect = &ConnectSpec{UE: a.Connect.UE, Emergency: a.Connect.Emergency}
	case a.Release != nil:
		s.Release = &ReleaseSpec{UE: a.Release.UE, From: a.Release.from()}
	case a.Page != nil:
		s.Page = &PageSpec{UE: a.Page.UE, From: a.Page.from()}
	case a.Detach != nil:
		s.Detach = &DetachSpec{UE: a.Detach.UE, From: a.Detach.from(), Reattach: a.Detach.Reattach}
	default:
		s = ActionSpec{Hold: a.Hold, Resume: a.Resume, SendNAS: a.SendNAS, NASCount: a.NASCount, ReallocateGUTI: a.ReallocateGUTI}
	}
	return s
}

func (w *Warn) spec() WarnSpec { return WarnSpec{Warning: w.Warning.Name, From: new(w.From)} }

func (n *Network) killSpec(k *Kill) *KillSpec {
	s := &KillSpec{From: new(k.From), All: k.All}
	if k.Warning != nil {
		s.Warning = new(k.Warning.Name)
	}
	if k.Area != nil {
		s.Area = n.AreaSpec(*k.Area)
	}
	return s
}

// Spec describes the target.
func (t Target) Spec() TargetSpec {
	if t.Peer != "" {
		return TargetSpec{Link: []node.Name{t.Node, t.Peer}}
	}
	return TargetSpec{Node: new(t.Node)}
}

// Spec describes the fault.
func (f *Fault) Spec() FaultSpec {
	s := FaultSpec{TargetSpec: f.Target.Spec(), Kind: f.Kind}
	switch f.Kind {
	case Slow:
		s.Delay = new(Duration(f.Delay))
	case Loss:
		s.Rate = new(Share(f.Rate))
	}
	if f.Cause != "" {
		s.Cause = new(f.Cause)
	}
	if f.IE != "" {
		s.IE = new(f.IE)
	}
	return s
}
