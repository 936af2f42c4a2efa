package emm

import (
	"math/rand/v2"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// Config describes a UE and its USIM.
type Config struct {
	IMSI lte.IMSI
	Keys security.Credentials
	// SQN is the highest sequence number that the USIM has accepted.
	SQN security.SQN
	// Equipment is nil for the usual handset.
	Equipment *Equipment
	Defects   []DefectName
	// Quiet leaves the nas_send and nas_recv events out.
	Quiet bool
}

// UE is the non-access stratum of one UE. It implements [access.NAS].
type UE struct {
	cfg    Config
	env    node.Env
	rrc    access.RRC
	random *rand.Rand

	usim     usim
	contexts contextStore
	admit    func(pdu []byte) (inbound, error)
	process  func(inbound)

	state    state
	reported access.Status
	cell     *access.Cell
	lastTAI  lte.TAI // of the last cell, kept while there is no coverage
	searched bool    // for a cell, since the UE was switched on

	registration registration
	restrictions restrictions
	connection   connection
	challenge    challenge
	timers       timers
	bearers      bearers

	attempts struct{ attach, update, service, detach attempts }

	// request is the plain ATTACH REQUEST or TRACKING AREA UPDATE REQUEST that was sent last.
	request []byte
	// capability is what the network was told last, as a SECURITY MODE COMMAND replays it.
	capability nas.Capability

	emergency   bool // attaching or attached for emergency bearer services
	updateDue   updateReason
	wantsBearer bool // the user has data to send
	wantsDetach bool // the user asked for it, and has not asked to connect since
	answersPage bool // the service request under way answers a paging
	updateWaits bool // the update under way asked for no bearer, so its connection is to end with it
}

var _ access.NAS = (*UE)(nil)

// attempts counts the failures of a procedure in a row.
type attempts uint8

const maxAttempts attempts = 5

func (a *attempts) increment() { *a = min(*a+1, maxAttempts) }

// New returns a UE that is switched off. It passes over defects that [Defects] does not list.
func New(cfg Config, env node.Env, rrc access.RRC) *UE {
	if cfg.Equipment == nil {
		cfg.Equipment = &usualEquipment
	}
	u := &UE{cfg: cfg, env: env, rrc: rrc, random: node.RandOf(env), state: null}
	u.usim = &milenageUSIM{keys: cfg.Keys, highest: cfg.SQN}
	u.contexts = &nativeContexts{}
	u.admit = u.checkSecurity
	u.process = u.dispatch
	u.registration = registration{status: notUpdated, t3402: defaultT3402}
	u.reported = u.Status()
	for _, defect := range Defects {
		defect.installIf(u)
	}
	return u
}

// proceed starts the procedure that is due, if nothing holds it back.
func (u *UE) proceed() {
	if u.state == registered && u.timers.t3346.Running() && u.cell != nil && !u.inRegisteredArea() {
		u.registration.status = notUpdated // 5.3.9
	}
	u.report("")
	if u.timers.t3440.Running() || !u.hasService() {
		return
	}
	switch {
	case u.state == deregistered && !u.wantsDetach && !u.backsOff():
		u.startAttach()
	case u.state != registered:
	case u.wantsDetach && !u.maySignalDetach():
		u.enterDeregistered("its user detached it")
	case u.wantsDetach:
		u.startDetach()
	case u.needsUpdate() && !u.backsOff():
		u.startUpdate()
	case u.wantsBearer && u.whyNoServiceRequest() == nil:
		u.startServiceRequest(access.MOData)
	}
}

// CellChanged implements [access.NAS].
func (u *UE) CellChanged(cell *access.Cell) {
	if u.state == null {
		return
	}
	u.searched = true
	u.cell = nil
	if cell != nil {
		u.cell = new(*cell)
		if cell.TAI != u.lastTAI {
			u.enterTrackingArea(cell.TAI)
		}
	}
	u.proceed()
}

// enterTrackingArea lets a UE that was waiting to try again do so at once (5.5.1.1, 5.5.3.1).
func (u *UE) enterTrackingArea(tai lte.TAI) {
	previous := u.lastTAI
	u.lastTAI = tai
	if tai.PLMN != previous.PLMN && previous != (lte.TAI{}) && !u.registration.isEquivalent(tai.PLMN) {
		u.registration.t3402 = defaultT3402 // 5.3.6
		u.timers.t3346.Stop()               // 5.3.9
		u.timers.t3325.Stop()
	}
	switch u.state {
	case registeredInitiated: // 5.5.1.2.6 e
		u.enterDeregistered("a new tracking area was entered")
	case updateInitiated: // 5.5.3.2.6 e
		u.registration.status = notUpdated
		u.enter(registered, "a new tracking area was entered")
	}
	if u.state == deregistered || !u.isUpdated() {
		u.attempts.attach = 0
		u.attempts.update = 0
		u.timers.t3411.Stop()
		u.timers.t3402.Stop()
	}
}
