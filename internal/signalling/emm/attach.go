package emm

import (
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/nas"
)

// startAttach is 5.5.1.2.2.
func (u *UE) startAttach() {
	u.timers.t3402.Stop()
	u.timers.t3411.Stop()

	m := u.cfg.Equipment.Attach
	m.KSI = u.currentKSI()
	m.Identity = u.mobileIdentity()
	m.LastVisitedTAI = u.registration.lastVisited
	m.ESM = u.connectivityRequest()
	if m.Identity.GUTI == nil {
		m.OldGUTIType = nil
	}
	if u.emergency {
		m.Type = nas.EmergencyAttach
	}
	u.contexts.invalidateStored() // 4.4.2.1
	u.capability = m.UENetworkCapability.Replay(m.MSNetworkCapability)
	u.request = u.sendRequest(&m, u.signallingCause())
	u.enter(registeredInitiated, "")
}

// signallingCause is that of annex D for an attach, an update or a detach.
func (u *UE) signallingCause() access.Cause {
	if u.emergency {
		return access.Emergency
	}
	return access.MOSignalling
}

// attachAccepted is 5.5.1.2.4.
func (u *UE) attachAccepted(m *nas.AttachAccept) {
	repeated := u.state == registered && u.connection.accepted == registeredInitiated
	if u.state != registeredInitiated && !repeated {
		u.notInThisState()
		return
	}
	u.storeIdentity(m.GUTI, m.TAIList)
	u.registration.setT3412(&m.T3412, m.T3412Extended)
	u.registration.setT3402(m.T3402)
	answer := u.activateDefaultBearer(m.ESM)
	if answer == nil { // 5.5.1.2.6 j
		u.wantsDetach = true
		u.startDetach()
		return
	}
	u.markUpdated(m.EquivalentPLMNs)
	u.connection.accepted = registeredInitiated
	u.send(&nas.AttachComplete{ESM: answer})
	if u.state != deregistered { // a NAS COUNT that is used up ends the procedure
		u.enter(registered, "")
	}
}

func (u *UE) t3410Expired() {
	u.releaseLocally()
	u.attachFailed("T3410 expired")
}

// attachFailed is the end of cases b, c and d in 5.5.1.2.6.
func (u *UE) attachFailed(reason string) {
	if !u.emergency {
		u.attempts.attach.increment()
	}
	switch {
	case u.attempts.attach == maxAttempts:
		u.forget(notUpdated)
		u.registration.equivalent = nil
		u.startT3402()
	case !u.emergency:
		u.start(&u.timers.t3411, t3411, nil)
	}
	u.enterDeregistered(reason)
}
