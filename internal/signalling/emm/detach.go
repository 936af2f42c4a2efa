package emm

import "github.com/pwslab/pwslab/nas"

// sendDetachRequest is 5.5.2.2.1.
func (u *UE) sendDetachRequest(switchOff bool) {
	m := &nas.DetachRequest{Type: nas.EPSDetach, SwitchOff: switchOff, KSI: u.currentKSI(), Identity: u.mobileIdentity()}
	if u.connection.secured {
		u.send(m)
	} else {
		u.sendRequest(m, u.signallingCause())
	}
}

// maySignalDetach is 5.2.3.2.2: a UE that is not updated detaches without a word, unless it only backs off.
func (u *UE) maySignalDetach() bool {
	return u.substate() != attemptingToUpdate || u.timers.t3346.Running() && u.inRegisteredArea()
}

func (u *UE) startDetach() {
	u.attempts.detach = 0
	u.sendDetachRequest(false)
	u.enter(deregisteredInitiated, "")
}

// t3421Expired is 5.5.2.2.4 c.
func (u *UE) t3421Expired() {
	u.attempts.detach.increment()
	if u.attempts.detach == maxAttempts || u.cell == nil {
		u.releaseLocally()
		u.enterDeregistered("T3421 expired")
		return
	}
	u.sendDetachRequest(false)
	u.startGuard()
}

// detachAccepted is 5.5.2.2.2.
func (u *UE) detachAccepted() {
	if u.state != deregisteredInitiated {
		u.notInThisState()
		return
	}
	u.enterDeregistered("its user detached it")
}

// detachedByNetwork is 5.5.2.3.2.
func (u *UE) detachedByNetwork(m *nas.NetworkDetachRequest) {
	reattach := m.Type == nas.ReattachRequired
	// The UE is not attached for the non-EPS services that these two take away.
	onlyNonEPS := m.Type == nas.NetworkIMSIDetach || !reattach && m.Cause != nil && *m.Cause == nas.IMSIUnknownInHSS
	if onlyNonEPS {
		if u.state != registeredInitiated && u.state != updateInitiated { // 5.5.1.2.6 g, 5.5.3.2.6 f
			u.send(&nas.DetachAccept{})
		}
		return
	}
	collidesWithAttach := u.state == registeredInitiated
	u.timers.t3440.Stop()
	u.send(&nas.DetachAccept{})
	if !reattach {
		u.detachedForGood(m.Cause)
		return
	}
	u.timers.t3346.Stop()
	u.timers.t3411.Stop()
	u.timers.t3402.Stop()
	u.enterDeregistered("the network asked it to attach again")
	if collidesWithAttach {
		u.releaseLocally() // 5.5.1.2.6 g
	} else {
		u.awaitRelease()
	}
}

func (u *UE) detachedForGood(cause *nas.EMMCause) {
	reason := "the network detached it"
	if cause != nil {
		reason += " with " + cause.String()
		if u.applyCause(rejection{ends: networkDetach, cause: *cause, protected: true}, reason) {
			return
		}
	}
	u.forget(notUpdated) // 5.5.2.3.4 b
	u.registration.equivalent = nil
	u.timers.t3411.Stop()
	u.startT3402()
	u.enterDeregistered(reason)
}
