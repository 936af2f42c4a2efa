package host

import (
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// Unlike page or release, the steps that test a UE fail if they cannot be done:
// a message that was never sent must not pass for one that the UE discarded.

var errUnproved = errors.New("no UE with this IMSI has shown that it has the scenario's keys, so it may be a stranger's handset; let it attach first")

// mmesFor returns the MMEs here that a step may concern, and the UE's IMSI.
func (h *Host) mmesFor(s *model.AtMME) (mmes []*mme.MME, imsi lte.IMSI, err error) {
	u := h.net.UE(s.UE)
	if u == nil {
		return nil, "", fmt.Errorf("%s is %w", s.UE, ErrNotHere)
	}
	if s.From != nil {
		n, err := h.sender(*s.From)
		if err != nil {
			return nil, "", err
		}
		return []*mme.MME{n.MME()}, u.IMSI, nil
	}
	for spec := range h.net.NodesOf(node.RoleMME) {
		if n := h.byName[spec.Name]; n != nil && n.Up() {
			mmes = append(mmes, n.MME())
		}
	}
	if len(mmes) == 0 {
		return nil, "", fmt.Errorf("every MME is down or %w", ErrNotHere)
	}
	return mmes, u.IMSI, nil
}

// hold begins or ends a hold at each MME, since the UE may turn to any.
func (h *Host) hold(s *model.AtMME, at string, resume bool) error {
	mmes, imsi, err := h.mmesFor(s)
	for _, m := range mmes {
		if resume && at == "" {
			err = errors.Join(err, m.Resume(imsi))
		} else {
			err = errors.Join(err, m.Hold(imsi, at))
		}
	}
	return err
}

// onConnection does something at the MME to which the UE is connected.
func (h *Host) onConnection(s *model.AtMME, do func(*mme.MME, lte.IMSI) error) error {
	mmes, imsi, err := h.mmesFor(s)
	if err != nil {
		return err
	}
	for _, m := range mmes {
		switch {
		case !m.Connected(imsi):
		case h.exposed && !m.Authenticated(imsi):
			return errUnproved
		default:
			return do(m, imsi)
		}
	}
	return fmt.Errorf("%s: %w", s.UE, mme.ErrNotConnected)
}

func (h *Host) sendNAS(s *model.SendNASSpec) error {
	return h.onConnection(&s.AtMME, func(m *mme.MME, imsi lte.IMSI) error { return m.Send(imsi, s.Probe()) })
}

func (h *Host) raiseCount(s *model.NASCountSpec) error {
	return h.onConnection(&s.AtMME, func(m *mme.MME, imsi lte.IMSI) error { return m.RaiseCount(imsi, security.Count(s.Downlink)) })
}
