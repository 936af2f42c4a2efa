package emm

import (
	"errors"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/nas"
)

// whyNoServiceRequest returns what keeps a registered UE from asking for its bearers (5.6.1.1, 5.6.1.6).
func (u *UE) whyNoServiceRequest() error {
	switch {
	case u.connection.requested && !u.timers.t3440.Running():
		return errors.New("it is connected")
	case u.emergency:
	case u.timers.t3346.Running():
		return errors.New("T3346 is running")
	case u.timers.t3325.Running():
		return errors.New("T3325 is running")
	}
	if !u.isUpdated() && u.backsOff() {
		return errors.New("it is waiting to repeat its tracking area update")
	}
	return nil
}

// startServiceRequest is 5.6.1.2.1. The message cannot be sent without a key, so then an update asks for the bearers.
func (u *UE) startServiceRequest(cause access.Cause) {
	if u.currentKSI() == nas.NoKey || !u.isUpdated() {
		u.updateDue = recovery
		u.wantsBearer = true
		u.startUpdateFor(cause)
		return
	}
	if u.emergency && cause == access.MOData {
		cause = access.Emergency
	}
	pdu, err := u.contexts.current().ServiceRequest()
	if err != nil {
		panic("emm: " + err.Error()) // currentKSI has ruled out wrap-around
	}
	u.wantsBearer = false
	u.answersPage = cause == access.MTAccess
	u.logSent(&nas.ServiceRequest{}, pdu, pdu)
	u.transmitRequest(pdu, cause)
	u.enter(serviceInitiated, "")
}

// serviceAccepted is 5.6.1.4.1.
func (u *UE) serviceAccepted() {
	u.connection.secured = true // 4.4.2.3
	u.attempts.service = 0
	// The network has heard from the UE, which is all that such an update was for (5.5.3.2.6).
	u.updateDue = noUpdate
	u.timers.t3411.Stop()
	u.enter(registered, "")
}

// t3417Expired is 5.6.1.6 c.
func (u *UE) t3417Expired() {
	u.releaseLocally()
	if !u.answersPage && !u.emergency {
		u.attempts.service.increment()
		if u.attempts.service == maxAttempts {
			u.start(&u.timers.t3325, t3325, nil)
		}
	}
	u.enter(registered, "T3417 expired")
}

// Paged implements [access.NAS] (5.6.2.2).
func (u *UE) Paged(byIMSI bool) {
	switch {
	case u.state == null:
	case byIMSI:
		u.timers.t3346.Stop()
		u.timers.t3411.Stop()
		u.timers.t3402.Stop()
		u.releaseLocally()
		u.forget(notUpdated)
		u.enterDeregistered("it was paged by its IMSI")
		u.proceed()
	case u.state == registered && u.hasService() && !u.connection.requested:
		u.timers.t3346.Stop()
		u.startServiceRequest(access.MTAccess)
	}
}
