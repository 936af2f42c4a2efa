package mme

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// The network's timers (TS 24.301 10.2, 10.3, 5.3.5).
const (
	t3412           nas.GPRSTimer = 0x49           // periodic updating, 54 minutes
	t3413                         = 6 * lte.Second // paging; more than twice the longest paging cycle
	tAnswer                       = 6 * lte.Second // T3422, T3450, T3460 and T3470
	t3489                         = 4 * lte.Second // ESM information
	mobileReachable               = 58 * lte.Minute
	implicitDetach                = mobileReachable + 58*lte.Minute
)

// Errors of the methods that act on one UE.
var (
	ErrNotRegistered = errors.New("the UE is not registered")
	ErrNotConnected  = errors.New("the UE has no connection")
)

// ue is the EMM context of a subscriber. Only a UE that has proved who it is can change it.
type ue struct {
	imsi   lte.IMSI // empty for an emergency attach of one who is no subscriber
	name   node.Name
	number uint32 // gives it its address

	registered bool
	emergency  bool
	tai        lte.TAI
	idleSince  lte.Time
	guti       lte.GUTI // zero if it has none
	offered    lte.GUTI // sent but not yet confirmed; both are valid (5.4.1.6)

	capability   nas.Capability
	msCapability nas.Octets
	current      *security.Context
	partial      *security.Context // authenticated, and not yet taken into use

	proved *connection // on which it last proved who it is
	latest *connection // on which anybody last claimed to be it

	paging node.Timer
	detach *nas.NetworkDetachRequest // to be sent as soon as it is connected
	trial
}

// mobility is the MME's state for serving UEs.
type mobility struct {
	rand        *rand.Rand
	byIMSI      map[lte.IMSI]*ue
	byTMSI      map[lte.MTMSI]*ue
	connections map[s1ap.MMEUES1APID]*connection
	lastID      s1ap.MMEUES1APID
	lastNumber  uint32
	// revise, if set, changes each message of the MME's own before it is sent.
	// It stands for the choices of another operator.
	revise func(nas.Message)
}

func newMobility(env node.Env) mobility {
	return mobility{
		rand:   node.RandOf(env),
		byIMSI: map[lte.IMSI]*ue{}, byTMSI: map[lte.MTMSI]*ue{}, connections: map[s1ap.MMEUES1APID]*connection{},
	}
}

func (m *MME) newUE(imsi lte.IMSI, name node.Name) *ue {
	m.lastNumber++
	return &ue{imsi: imsi, name: name, number: m.lastNumber}
}

// subscriber returns the context of an IMSI, or nil if the HSS does not know it.
func (m *MME) subscriber(imsi lte.IMSI) *ue {
	if m.cfg.HSS == nil {
		return nil
	}
	if u := m.byIMSI[imsi]; u != nil {
		return u
	}
	name, known := m.cfg.HSS.Lookup(imsi)
	if !known {
		return nil
	}
	u := m.newUE(imsi, name)
	m.byIMSI[imsi] = u
	return u
}

// holder returns the UE to which this MME gave a GUTI, or nil.
func (m *MME) holder(g lte.GUTI) *ue {
	if g.MME.GroupID != m.cfg.GroupID || !slices.Contains(m.cfg.PLMNs, g.MME.PLMN) {
		return nil
	}
	return m.holderOfSTMSI(g.STMSI())
}

func (m *MME) holderOfSTMSI(s lte.STMSI) *ue {
	if s.Code != m.cfg.Code {
		return nil
	}
	return m.byTMSI[s.MTMSI]
}

// freshGUTI returns a GUTI that nobody has. One that is still on offer is offered
// again, since the UE may have taken it.
func (m *MME) freshGUTI(u *ue, plmn lte.PLMN) lte.GUTI {
	if u.offered.MME.PLMN == plmn && u.hasOffer() {
		return u.offered
	}
	for {
		tmsi := lte.MTMSI(m.rand.Uint32() | 0xC0000000) // TS 23.003 2.8.2.1.2
		if m.byTMSI[tmsi] == nil {
			return lte.GUTI{MME: lte.GUMMEI{PLMN: plmn, GroupID: m.cfg.GroupID, Code: m.cfg.Code}, MTMSI: tmsi}
		}
	}
}

func (u *ue) hasOffer() bool { return u.offered != lte.GUTI{} }

func (m *MME) offerGUTI(u *ue, g *nas.GUTI) {
	if g == nil {
		return
	}
	if u.offered.MTMSI != u.guti.MTMSI {
		m.freeGUTI(u, u.offered)
	}
	u.offered = lte.GUTI(*g)
	if m.byTMSI[g.MTMSI] == nil {
		m.byTMSI[g.MTMSI] = u
	}
}

func (m *MME) confirmGUTI(u *ue) {
	if !u.hasOffer() {
		return
	}
	if u.offered.MTMSI != u.guti.MTMSI {
		m.freeGUTI(u, u.guti)
	}
	u.guti, u.offered = u.offered, lte.GUTI{}
}

func (m *MME) freeGUTI(u *ue, g lte.GUTI) {
	if m.byTMSI[g.MTMSI] == u {
		delete(m.byTMSI, g.MTMSI)
	}
}

// deregister keeps a subscriber's GUTI and security context for its next attach (4.4.2.1).
func (m *MME) deregister(u *ue) {
	u.registered = false
	u.detach = nil
	u.paging.Stop()
}

// silentFor reports whether a UE has been idle for so long. The mobile reachable
// and implicit detach timers (5.3.5) send nothing when they expire, so they need not run.
func (m *MME) silentFor(u *ue, d lte.Duration) bool {
	return u.proved == nil && !u.held && m.env.Now().Sub(u.idleSince) >= d
}

func (m *MME) isRegistered(u *ue) bool {
	if u == nil || !u.registered {
		return false
	}
	if u.emergency {
		period, _ := t3412.Duration()
		return !m.silentFor(u, period)
	}
	return !m.silentFor(u, implicitDetach)
}

// connection returns the UE's newest connection, or nil.
func (u *ue) connection() *connection {
	if u == nil {
		return nil
	}
	if u.latest != nil {
		return u.latest
	}
	return u.proved
}

// Registered reports whether a subscriber is attached to this MME.
func (m *MME) Registered(imsi lte.IMSI) bool { return m.isRegistered(m.byIMSI[imsi]) }

// Connected reports whether a subscriber has a signalling connection with this MME.
func (m *MME) Connected(imsi lte.IMSI) bool { return m.byIMSI[imsi].connection() != nil }
