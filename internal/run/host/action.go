package host

import (
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// Errors of [Host.Do], beside those of package cbc.
var (
	ErrNotHere = errors.New("not in this process")
	ErrDown    = errors.New("down")
)

// Result is what an action started, stopped or refused.
type Result struct {
	// Started are the warnings, with their serial numbers.
	Started []*model.Warning `json:"started,omitempty"`
	// The rest is of a CAP message.
	Stopped   []string  `json:"stopped,omitempty"`
	Refused   []Refusal `json:"refused,omitempty"`
	Duplicate bool      `json:"duplicate,omitempty"`
}

// Do carries out an action now. With [cbc.ErrNotSaved] the result is valid too.
func (h *Host) Do(a *model.Action) (Result, error) {
	result, err := h.do(a)
	for _, w := range result.Started {
		h.emit(new(Targeted(w)), false)
	}
	return result, err
}

// Targeted returns the event that tells a tally where a warning is meant to go. The warning must have a serial number.
func Targeted(w *model.Warning) node.Event {
	return node.Event{Node: node.Lab, Type: node.Targeted, Facts: &node.Facts{Target: &node.Target{
		Warning: w.Name, MessageID: w.MessageID, Serial: *w.Serial, Text: w.Text, Language: w.Language,
		Cells: w.Area.Cells, TAIs: w.Area.TAIs, EAIs: w.Area.EAIs, Shapes: w.Shapes,
	}}}
}

func (h *Host) do(a *model.Action) (Result, error) {
	switch {
	case a.Warn != nil:
		return h.warn(a.Warn, (*cbc.CBC).Warn, h.bypassWarn)
	case a.Update != nil:
		return h.warn(a.Update, (*cbc.CBC).Update, func(n *Node, w cbc.Warning) (cbs.SerialNumber, error) {
			return 0, fmt.Errorf("%w %q: %s keeps no warnings; kill it and warn anew", cbc.ErrUnknown, w.Name, n.name)
		})
	case a.CAP != nil:
		return h.cap(a.CAP)
	case a.Kill != nil:
		return Result{}, h.kill(a.Kill)
	case a.Fault != nil:
		return Result{}, h.fault(a.Fault)
	case a.Heal != nil:
		return Result{}, h.heal(a.Heal)
	case a.Restart != "":
		return Result{}, h.restart(a.Restart)
	case a.Move != nil:
		return Result{}, h.move(a.Move)
	case a.PowerOn != "":
		return Result{}, h.power(a.PowerOn, true)
	case a.PowerOff != "":
		return Result{}, h.power(a.PowerOff, false)
	case a.Send != nil:
		return Result{}, h.send(a.Send)
	case a.Connect != nil:
		return Result{}, h.connect(a.Connect)
	case a.Release != nil:
		return Result{}, h.release(a.Release)
	case a.Page != nil:
		return Result{}, h.atMMEs(a.Page, "page", pageAtMME)
	case a.Detach != nil:
		return Result{}, h.detach(a.Detach)
	case a.Hold != nil:
		return Result{}, h.hold(&a.Hold.AtMME, a.Hold.At, false)
	case a.Resume != nil:
		return Result{}, h.hold(&a.Resume.AtMME, a.Resume.Until, true)
	case a.SendNAS != nil:
		return Result{}, h.sendNAS(a.SendNAS)
	case a.NASCount != nil:
		return Result{}, h.raiseCount(a.NASCount)
	case a.ReallocateGUTI != nil:
		return Result{}, h.onConnection(a.ReallocateGUTI, (*mme.MME).ReallocateGUTI)
	}
	return Result{}, errors.New("the action is empty")
}

func (h *Host) node(name node.Name) (*Node, error) {
	if n := h.byName[name]; n != nil {
		return n, nil
	}
	return nil, fmt.Errorf("%s is %w", name, ErrNotHere)
}

// sender returns a CBC or an MME that is up.
func (h *Host) sender(name node.Name) (*Node, error) {
	n, err := h.node(name)
	switch {
	case err != nil:
		return nil, err
	case n.Role()&(node.RoleCBC|node.RoleMME) == 0:
		return nil, fmt.Errorf("%s is %s %s; name a CBC or an MME", name, n.kind.Article, n.kind.Noun)
	case !n.Up():
		return nil, fmt.Errorf("%s is %w", name, ErrDown)
	}
	return n, nil
}

func (h *Host) warn(
	order *model.Warn,
	viaCBC func(*cbc.CBC, cbc.Warning) (cbs.SerialNumber, error),
	viaMME func(*Node, cbc.Warning) (cbs.SerialNumber, error),
) (Result, error) {
	n, err := h.sender(order.From)
	if err != nil {
		return Result{}, err
	}
	w := *order.Warning
	var serial cbs.SerialNumber
	if f, ok := n.factory.(*cbcFactory); ok {
		f.orders++
		serial, err = viaCBC(f.core, w.Warning)
	} else {
		serial, err = viaMME(n, w.Warning)
	}
	if err != nil && !errors.Is(err, cbc.ErrNotSaved) {
		return Result{}, err
	}
	w.Serial = &serial
	return Result{Started: []*model.Warning{&w}}, err
}

func (h *Host) bypassWarn(n *Node, w cbc.Warning) (cbs.SerialNumber, error) {
	if w.Serial == nil {
		w.Serial = new(h.bypassSerial(&w))
	}
	n.emit(w.Submitted(node.Write))
	for _, request := range h.cellPlan().WriteRequests(w) {
		n.bypass(&w, func() sbcap.Cause { return n.MME().Write(request) })
	}
	return *w.Serial, nil
}

func (h *Host) bypassSerial(w *cbc.Warning) (s cbs.SerialNumber) {
	for range cbs.MaxCode + 1 {
		h.bypassCode--
		s = w.SerialWithCode(h.opts.FirstCode+h.bypassCode) + cbs.SerialNumber(h.opts.FirstUpdate)
		if h.opts.Reserved == nil || !h.opts.Reserved(w.MessageID, s) {
			break
		}
	}
	return s
}

// bypass gives a request straight to an MME, without a CBC. The MME's faults apply as they would to a CBC's request.
func (n *Node) bypass(w *cbc.Warning, request func() sbcap.Cause) {
	if n.faults.silent {
		return
	}
	n.instance.inbox.add(n.instance, n.faults.delay, func() {
		var cause sbcap.Cause
		if r, refusing := n.faults.refusal.(*mmeRefusal); refusing {
			cause = r.cause
		} else {
			cause = request()
		}
		if cause != sbcap.CauseMessageAccepted {
			n.emit(node.Event{Type: node.Notice, MessageID: w.MessageID, Serial: *w.Serial, Reason: model.RefusedNotice + cause.String()})
		}
	})
}

func (h *Host) kill(k *model.Kill) error {
	n, err := h.sender(k.From)
	if err != nil {
		return err
	}
	var (
		w    cbc.Warning
		area cbc.Area
	)
	if k.Warning != nil {
		w = k.Warning.Warning
	}
	if k.Area != nil {
		area = *k.Area
	} else if k.All || n.CBC() == nil {
		area = w.Area
	}
	switch core := n.CBC(); {
	case core != nil && k.All:
		return core.KillAll(w, area)
	case core != nil:
		return core.Kill(w, area)
	case w.Serial == nil && !k.All:
		return fmt.Errorf("%w %q: it has not been sent and has no serial, so there is nothing to stop", cbc.ErrUnknown, w.Name)
	case w.Serial == nil:
		w.Serial = new(cbs.SerialNumber)
	}
	w.Area = area
	n.emit(w.Submitted(node.Stop))
	for _, request := range h.cellPlan().StopRequests(w, k.All) {
		n.bypass(&w, func() sbcap.Cause { return n.MME().Stop(request) })
	}
	return nil
}

func (h *Host) move(m *model.Move) error {
	u, err := h.ue(m.UE)
	if err != nil {
		return err
	}
	to := h.cell(m.To)
	if to == nil {
		return fmt.Errorf("%s is %w", m.To, ErrNotHere)
	}
	u.move(to, m)
	u.emitPlace()
	return nil
}

func (h *Host) power(name node.Name, on bool) error {
	u, err := h.ue(name)
	if err != nil {
		return err
	}
	u.power(on)
	u.emitPlace()
	return nil
}

func (h *Host) send(s *model.Send) error {
	n, err := h.node(s.From)
	if err != nil {
		return err
	}
	p := n.port(s.To)
	if p == nil {
		return fmt.Errorf("the link from %s to %s is %w", s.From, s.To, ErrDown)
	}
	if err := p.checkSize(s.Bytes); err != nil {
		return fmt.Errorf("%s cannot send this to %s: %w", s.From, s.To, err)
	}
	p.send(s.Bytes)
	return nil
}
