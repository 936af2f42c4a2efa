package emm

import (
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/nas"
)

// updateReason is a reason of 5.5.3.2.2 that does not follow from the update status and the TAI list.
type updateReason uint8

const (
	noUpdate      updateReason = iota
	periodic                   // b
	loadBalancing              // e
	recovery                   // i, or there is no key for a SERVICE REQUEST
)

func (u *UE) needsUpdate() bool { return u.updateDue != noUpdate || !u.isUpdated() }

// t3412Expired is 5.3.5.
func (u *UE) t3412Expired() {
	switch {
	case u.emergency:
		u.enterDeregistered("T3412 expired in an emergency session")
	case u.updateDue == noUpdate:
		u.updateDue = periodic
	}
}

func (u *UE) startUpdate() { u.startUpdateFor(u.signallingCause()) }

// startUpdateFor is 5.5.3.2.2.
func (u *UE) startUpdateFor(cause access.Cause) {
	if u.registration.guti == nil {
		u.enterDeregistered("the network gave no GUTI")
		u.start(&u.timers.t3411, t3411, nil)
		return
	}
	u.timers.t3402.Stop()
	u.timers.t3411.Stop()

	m := u.cfg.Equipment.Update
	m.KSI = u.currentKSI()
	m.OldGUTI = *u.registration.guti
	m.LastVisitedTAI = u.registration.lastVisited
	m.BearerStatus = new(u.bearers.active)
	m.Active = u.wantsBearer
	if u.updateDue == periodic && u.isUpdated() {
		m.Type = nas.PeriodicUpdating
		m.UENetworkCapability = nil // 8.2.29.7
	} else {
		u.capability = m.UENetworkCapability.Replay(m.MSNetworkCapability)
	}
	u.wantsBearer = false
	u.updateWaits = !m.Active && !u.connection.requested
	u.request = u.sendRequest(&m, cause)
	u.enter(updateInitiated, "")
}

// updateAccepted is 5.5.3.2.4.
func (u *UE) updateAccepted(m *nas.TrackingAreaUpdateAccept) {
	repeated := u.state == registered && u.connection.accepted == updateInitiated
	if u.state != updateInitiated && !repeated {
		u.notInThisState()
		return
	}
	u.challenge.forgetAnswer()
	u.storeIdentity(m.GUTI, m.TAIList)
	u.registration.setT3412(m.T3412, m.T3412Extended)
	u.registration.setT3402(m.T3402)
	u.markUpdated(m.EquivalentPLMNs)
	u.connection.accepted = updateInitiated
	u.enter(registered, "")
	if m.GUTI != nil {
		u.send(&nas.TrackingAreaUpdateComplete{})
	}
	if u.updateWaits && !u.connection.hasBearers {
		u.awaitRelease() // 5.3.1.2.1 b
	}
	if m.BearerStatus != nil {
		u.keepBearers(*m.BearerStatus)
	}
}

func (u *UE) t3430Expired() {
	u.releaseLocally()
	u.updateFailed("T3430 expired")
}

// updateFailed is the end of cases b, c and d in 5.5.3.2.6.
func (u *UE) updateFailed(reason string) {
	u.attempts.update.increment()
	if u.attempts.update == maxAttempts || !u.inRegisteredArea() {
		u.registration.status = notUpdated
	}
	if u.attempts.update == maxAttempts {
		u.registration.equivalent = nil
		u.startT3402()
	} else {
		u.start(&u.timers.t3411, t3411, nil)
	}
	u.enter(registered, reason)
}
