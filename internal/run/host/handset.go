package host

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Why a UE camps on a cell, or leaves it.
const (
	atStart   = "start"
	moved     = "move"
	poweredOn = "power_on"
	cellFound = "cell_found"
	// PoweredOff is the reason in the detached event of a UE that is switched off.
	PoweredOff = "power_off"
	cellLost   = "cell_lost"
)

// A handset is a UE with its timer, its place and its faults.
type handset struct {
	host   *Host
	cfg    model.UE // kept current: Cell, State and At
	core   *ue.UE
	modem  *modem // nil unless it attaches
	cell   *hostedCell
	camped bool
	loss   float64
	due    lte.Time // of the latest timer; earlier ones do nothing when they fire
	wake   func()
	told   []reception // see [handset.tells]
}

func (h *Host) newUE(cfg model.UE, shown []ue.Shown, stored []ue.Stored, s *hostedCell) *handset {
	u := &handset{host: h, cfg: cfg, cell: s, due: lte.Never}
	u.wake = func() {
		if u.due == h.Now() {
			u.core.Run(u.due)
			u.arm()
		}
	}
	if cfg.Attach {
		u.modem = newModem(u)
	}
	u.boot(shown, stored)
	h.ues[cfg.Name] = u
	s.ues = append(s.ues, u)
	return u
}

func (h *Host) addUE(cfg model.UE, s *hostedCell) {
	var shown []ue.Shown
	if h.opts.Shown != nil {
		shown = h.opts.Shown(cfg.Name)
	}
	u := h.newUE(cfg, shown, nil, s)
	u.camp(atStart)
	if u.modem != nil && cfg.State != model.Off {
		h.join(u.modem)
	}
}

func (u *handset) boot(shown []ue.Shown, stored []ue.Stored) {
	cfg := ue.Config{
		Name: u.cfg.Name, IMSI: u.cfg.IMSI, At: u.cfg.At, Shown: shown, Emit: u.emit,
		SearchList: u.host.searchList, Settings: u.cfg.Settings, Stored: stored, Cache: &u.host.ueCache,
	}
	if u.modem != nil {
		cfg.Listener = u.modem
	}
	u.core = ue.New(cfg)
}

func (u *handset) emit(e node.Event) {
	logged := u.cfg.Log == model.LogAll
	switch e.Type {
	case node.Alert, node.Duplicate, node.Suppressed:
		logged = u.cfg.Log != model.LogNone
	case node.EMMState: // which is counted
	default:
		if !logged && (e.Type.IsRadio() && !u.tells(&e) || e.Type.IsSignalling()) {
			return
		}
	}
	e.Node = u.cfg.Name
	u.host.emit(&e, logged)
}

// emitPlace tells the tally where the UE is. Camped and detached events do not
// say enough: a UE can be moved within its cell, or while it is off.
func (u *handset) emitPlace() {
	place := &node.Place{Cell: u.cfg.Cell, Off: u.cfg.State == model.Off, At: u.cfg.At}
	u.host.emit(&node.Event{Node: u.cfg.Name, Type: node.Placed, Facts: &node.Facts{Place: place}}, false)
}

func (u *handset) arm() {
	if next := u.core.Next(); next != u.due {
		u.due = next
		if next != lte.Never {
			u.host.clock.At(next, u.wake)
		}
	}
}

// lossRate combines the UE's loss fault with the loss of its cell. They strike independently.
func (u *handset) lossRate() float64 { return u.loss + float64((1-u.loss)*u.cell.loss()) }

func (u *handset) air() node.Air {
	if rate := u.lossRate(); rate > 0 {
		return lossyAir{u.cell.air(), newLosses(rate, u.host.opts.Seed, u.cfg.Name)}
	}
	return u.cell.air()
}

// camp does nothing unless the UE is on and its cell is on the air.
func (u *handset) camp(reason string) {
	if u.cfg.State == model.Off || u.cell.schedule == nil {
		return
	}
	now := u.host.Now()
	cell := u.cell.cfg.Name
	if reason == atStart {
		u.core.Settle(now, cell, u.cell.air()) // it has long known the cell, whatever the loss
		if u.lossRate() > 0 {
			u.core.Retune(now, u.air())
		}
	} else {
		u.core.Enter(now, cell, u.air())
		u.modem.leaveCell(false)
	}
	u.camped = true
	u.told = nil
	u.emit(node.Event{Type: node.Camped, Cell: cell, IMSI: u.cfg.IMSI, Reason: reason})
	u.arm()
}

func (u *handset) detach(reason string) {
	if u.camped {
		u.camped = false
		u.core.Leave(u.host.Now())
		u.modem.leaveCell(true)
		u.emit(node.Event{Type: node.Detached, Reason: reason})
		u.arm()
	}
}

func (u *handset) retune() {
	switch {
	case u.cell.schedule == nil:
		u.detach(cellLost)
	case !u.camped:
		u.camp(cellFound)
	default:
		u.told = nil
		u.core.Retune(u.host.Now(), u.air())
		u.arm()
	}
}

func (u *handset) power(on bool) {
	switch was := u.cfg.State != model.Off; {
	case on && !was:
		u.cfg.State = model.Idle
		u.modem.switchTo(true)
		u.camp(poweredOn)
	case was && !on:
		u.modem.switchTo(false)
		u.cfg.State = model.Off
		u.core.AbandonFix(u.host.Now())
		u.detach(PoweredOff)
	}
}

// restart is a power cycle that also forgets what was shown. As when the battery is pulled, the UE does not detach.
func (u *handset) restart() {
	u.modem.cutPower()
	u.power(false)
	u.emit(node.Event{Type: node.Restart})
	u.boot(nil, nil)
	u.power(true)
}

func (u *handset) move(to *hostedCell, m *model.Move) {
	if to != u.cell {
		u.cell.remove(u)
		u.cell = to
		u.cfg.Cell = m.To
		to.ues = append(to.ues, u)
		if to.schedule == nil {
			u.detach(cellLost)
		}
		u.camp(moved)
	}
	if m.At != nil {
		u.cfg.At = m.At
		u.core.Locate(u.host.Now(), *m.At)
		u.arm()
	}
}

func (h *Host) ue(name node.Name) (*handset, error) {
	if u := h.ues[name]; u != nil {
		return u, nil
	}
	return nil, fmt.Errorf("%s is %w", name, ErrNotHere)
}

// Shown returns what a UE has shown lately, or nil if it is not here.
func (h *Host) Shown(name node.Name) []ue.Shown {
	if u := h.ues[name]; u != nil {
		return u.core.Shown()
	}
	return nil
}

// Traveller is a UE on its way from one host to another. The times in Shown and Stored count from the Epoch of the host that has it.
type Traveller struct {
	UE     model.UE    `json:"ue"`
	Shown  []ue.Shown  `json:"shown"`
	Loss   float64     `json:"loss,omitempty"`
	Stored []ue.Stored `json:"stored,omitempty"`
}

// Depart takes a UE away, for [Host.Arrive] elsewhere.
func (h *Host) Depart(name node.Name) (Traveller, error) {
	u, err := h.ue(name)
	if err != nil {
		return Traveller{}, err
	}
	u.core.AbandonFix(h.Now())
	u.detach(cellLost)
	if u.modem != nil {
		u.modem.depart()
	}
	u.cell.remove(u)
	delete(h.ues, name)
	return Traveller{u.cfg, u.core.Shown(), u.loss, u.core.Stored()}, nil
}

// Arrive puts a UE in the cell that it names.
func (h *Host) Arrive(t Traveller) error {
	s := h.cell(t.UE.Cell)
	if s == nil {
		return fmt.Errorf("%s is %w", t.UE.Cell, ErrNotHere)
	} else if h.ues[t.UE.Name] != nil {
		return fmt.Errorf("%s is here already", t.UE.Name)
	}
	if known := h.net.UE(t.UE.Name); known != nil {
		t.UE.SIM = known.SIM // no key travels, so the UE attaches anew
	}
	u := h.newUE(t.UE, t.Shown, t.Stored, s)
	u.loss = t.Loss
	u.modem.switchTo(t.UE.State != model.Off)
	u.camp(moved)
	u.emitPlace()
	return nil
}
