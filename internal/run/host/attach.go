package host

import (
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// The steps connect, release, page and detach do not fail if the UE or the MME
// has no reason to act. They log why, and the expectations after them judge.

// ErrNoAttach is the error of such a step for a UE that does not attach.
var ErrNoAttach = errors.New("does not attach")

func (h *Host) modem(name node.Name) (*modem, error) {
	u, err := h.ue(name)
	if err != nil {
		return nil, err
	}
	if u.modem == nil {
		return nil, fmt.Errorf("%s %w", name, ErrNoAttach)
	}
	return u.modem, nil
}

// noticeIf logs why a step did nothing.
func (m *modem) noticeIf(step string, err error) {
	if err != nil {
		m.handset.emit(node.Event{Type: node.Notice, Reason: step + " does nothing: " + err.Error()})
	}
}

func (h *Host) connect(s *model.UEStep) error {
	m, err := h.modem(s.UE)
	if err != nil {
		return err
	}
	m.active = true
	m.leaving = false
	switch {
	case s.Emergency:
		m.noticeIf("connect", m.nas.Connect(true))
	case m.on && m.nas.Status().Busy, m.releasing && m.rrc.Connected(): // the user waits for the end of that
		m.resume = true
	case !m.hasBearer || !m.rrc.Connected():
		m.noticeIf("connect", m.nas.Connect(false))
	}
	return nil
}

func (h *Host) release(s *model.UEStep) error {
	m, err := h.modem(s.UE)
	if err == nil {
		m.active = false
		m.resume = false
		m.releasing = m.rrc.Connected()
	}
	switch {
	case s.From != "":
		return h.atMMEs(s, "release", releaseAtMME)
	case err != nil:
		return err
	case m.radio() != nil && m.handset.cell.node.Up():
		m.handset.cell.node.ENB().Release(&m.radio().enb)
	}
	return nil
}

func (h *Host) detach(s *model.UEStep) error {
	if s.From != "" {
		return h.atMMEs(s, "detach", detachAtMME)
	}
	m, err := h.modem(s.UE)
	if err != nil {
		return err
	}
	m.leaving = true
	m.resume = false
	m.noticeIf("detach", m.nas.Detach())
	return nil
}

// atMMEs gives a step to the MME that it names, or else to each one that runs here.
func (h *Host) atMMEs(s *model.UEStep, name string, do func(*Node, lte.IMSI, *model.UEStep) error) error {
	u := h.net.UE(s.UE)
	if u == nil {
		return fmt.Errorf("%s is %w", s.UE, ErrNotHere)
	}
	var mmes []*Node
	for spec := range h.net.NodesOf(node.RoleMME) {
		if n := h.byName[spec.Name]; n != nil && (s.From == "" || s.From == n.name) {
			mmes = append(mmes, n)
		}
	}
	if s.From != "" {
		if _, err := h.sender(s.From); err != nil {
			return err
		}
	} else if len(mmes) == 0 {
		return fmt.Errorf("the MMEs are %w", ErrNotHere)
	}
	var refusals []node.Event
	for _, n := range mmes {
		err := errors.New("the MME is down")
		if n.Up() {
			err = do(n, u.IMSI, s)
		}
		if err != nil {
			refusals = append(refusals, node.Event{Node: n.name, Type: node.Notice, Peer: s.UE, Reason: name + " does nothing: " + err.Error()})
		}
	}
	if len(refusals) == len(mmes) {
		for _, e := range refusals {
			h.Emit(e)
		}
	}
	return nil
}

// page puts a record on the air, and lets the UEs that listen in that occasion know.
func (s *hostedCell) page(p enb.Page) {
	if len(s.ues) == 0 || s.schedule == nil {
		return
	}
	at := s.transmitter().Page(s.node.host.Now(), p)
	radio := s.schedule.Radio()
	for _, u := range s.ues {
		if at != lte.Never && u.camped && lte.Duration(at)%radio.PagingCycle == radio.PagingOccasion(u.cfg.IMSI.UEID()) {
			u.retune()
		}
	}
}

// hides reports whether an event is an MME's about a UE whose own signalling is not logged.
func (h *Host) hides(e *node.Event) bool {
	if !e.Type.IsSignalling() {
		return false
	}
	u := h.net.UE(e.Peer)
	return u != nil && u.Log != model.LogAll
}
