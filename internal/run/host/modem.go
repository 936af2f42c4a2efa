package host

import (
	"math/rand/v2"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/uerrc"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/ue"
)

// A modem is the part of a handset that attaches: its RRC layer and its NAS. It
// is the [node.Env] of both, and the [ue.Listener] of the handset's core. It
// also plays the user, who may want the UE to stay connected.
type modem struct {
	handset *handset
	rrc     *uerrc.RRC
	nas     access.NAS
	random  *rand.Rand
	on      bool
	gone    bool // to another host, so that its timers do nothing

	serving *ue.ServingCell // nil until the handset has read its cell

	leaving   bool // the user has asked for a detach, so active ends with the connection
	active    bool // the user has traffic, so the eNB does not release the UE
	hasBearer bool // on the latest connection
	releasing bool // a step has asked for the end of that
	resume    bool // the bearer was lost, and the user will ask for it once more

	joining joining
}

func newModem(u *handset) *modem {
	m := &modem{handset: u, random: u.host.newRand(u.cfg.Name, 0), active: u.cfg.State == model.Connected}
	m.rrc = uerrc.New(uerrc.Config{IMSI: u.cfg.IMSI, Dial: m.dial, Quiet: u.cfg.Log != model.LogAll}, m)
	m.nas = newNAS(m)
	m.rrc.Serve(watchedNAS{m.nas, m})
	return m
}

func (m *modem) Now() lte.Time    { return m.handset.host.Now() }
func (m *modem) Rand() *rand.Rand { return m.random }

func (m *modem) At(t lte.Time, f func()) {
	m.handset.host.clock.At(t, func() {
		if !m.gone {
			f()
		}
	})
}

func (m *modem) Emit(e node.Event) {
	m.handset.emit(e)
	if e.Type == node.EMMState || e.Type == node.RRCState {
		m.checkJoinedSoon()
	}
}

func (m *modem) Camped(cell ue.ServingCell) {
	m.serving = &cell
	m.tellCell()
}

func (m *modem) tellCell() {
	if s := m.serving; s != nil && m.on {
		m.rrc.Camp(m.handset.cell.cfg.Name, access.Cell{TAI: s.TAI, ID: s.ID}, s.T300, s.SI)
	}
}

func (m *modem) Paged(records []rrc.PagingRecord) { m.rrc.Paged(records) }

// leaveCell is for a UE that has moved, or, with lost, has no cell any more. A nil modem does nothing.
func (m *modem) leaveCell(lost bool) {
	if m != nil {
		m.serving = nil
		m.rrc.Uncamp(lost)
	}
}

// cutPower leaves the NAS no time to detach, or to store anything. A nil modem does nothing.
func (m *modem) cutPower() {
	if m != nil {
		m.nas.PowerCut()
		m.leaveCell(true)
	}
}

// switchTo is the user's switch. A nil modem does nothing.
func (m *modem) switchTo(on bool) {
	if m != nil {
		m.stopJoining()
		m.power(on)
	}
}

// depart ends the modem. The UE's next host keeps it connected if this one would have.
func (m *modem) depart() {
	m.stopJoining()
	m.rrc.Abort()
	m.gone = true
	switch cfg := &m.handset.cfg; {
	case cfg.State == model.Off:
	case m.active:
		cfg.State = model.Connected
	default:
		cfg.State = model.Idle
	}
}

func (m *modem) power(on bool) {
	if m.on == on {
		return
	}
	m.on = on
	m.hasBearer = false
	m.resume = false
	if on {
		m.rrc.PowerOn()
		m.tellCell()
	} else {
		m.rrc.PowerOff()
	}
}

// watchedNAS shows the modem what RRC tells the NAS.
type watchedNAS struct {
	access.NAS
	modem *modem
}

// Paged stands for traffic that is on its way to the user.
func (w watchedNAS) Paged(byIMSI bool) {
	w.modem.active = true
	w.NAS.Paged(byIMSI)
}

func (w watchedNAS) Established() {
	w.modem.hasBearer = false
	w.modem.releasing = false
	w.NAS.Established()
}

func (w watchedNAS) BearersUp() {
	w.modem.hasBearer = true
	w.modem.resume = false
	w.NAS.BearersUp()
}

// Released lets the user of a lost connection ask for a new one, once the NAS has recovered.
func (w watchedNAS) Released(how access.Release) {
	m := w.modem
	m.active = m.active && !m.leaving
	m.leaving = false
	if m.hasBearer && !m.releasing {
		m.active = m.active && how != access.Normal
		m.resume = m.active
	}
	m.hasBearer = false
	w.NAS.Released(how)
	if m.resume {
		m.At(m.Now(), m.reconnect)
	}
}

func (m *modem) reconnect() {
	if status := m.nas.Status(); m.resume && status.State == node.StateRegistered && !status.Busy && m.rrc.Link() == nil {
		m.resume = m.nas.Connect(false) != nil // a UE that may not ask now tries after its next connection
	}
}
