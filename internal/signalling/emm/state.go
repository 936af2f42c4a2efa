package emm

import (
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// state is a main state of 5.1.3.2.2, as the log spells it.
type state string

const (
	null                  state = "null"
	deregistered          state = node.StateDeregistered
	registeredInitiated   state = "registered_initiated"
	registered            state = node.StateRegistered
	deregisteredInitiated state = "deregistered_initiated"
	updateInitiated       state = "tracking_area_updating_initiated"
	serviceInitiated      state = "service_request_initiated"
)

// substate is a substate of 5.1.3.2.3 or 5.1.3.2.4.
type substate string

const (
	normalService      substate = "normal_service"
	limitedService     substate = "limited_service"
	attemptingToAttach substate = "attempting_to_attach"
	attemptingToUpdate substate = "attempting_to_update"
	plmnSearch         substate = "plmn_search"
	noIMSI             substate = "no_imsi"
	noCellAvailable    substate = "no_cell_available"
)

// Status implements [access.NAS].
func (u *UE) Status() access.Status {
	stable := u.state == null || u.state == deregistered || u.state == registered
	return access.Status{State: string(u.state), Substate: string(u.substate()), Busy: !stable}
}

func (u *UE) substate() substate {
	switch {
	case u.state != deregistered && u.state != registered:
		return ""
	case !u.searched:
		return plmnSearch
	case u.cell == nil:
		return noCellAvailable
	case u.state == deregistered && u.restrictions.usimInvalid:
		return noIMSI
	case !u.hasService():
		return limitedService
	case u.state == deregistered && u.backsOff():
		return attemptingToAttach
	case u.state == registered && u.registration.status != updated:
		return attemptingToUpdate
	}
	return normalService
}

// enter changes the main state, and runs the timer that guards the new state's request, if it has one.
func (u *UE) enter(s state, reason string) {
	u.state = s
	u.challenge.suspendedGuard = false
	u.startGuard()
	u.report(reason)
}

// enterDeregistered ends the registration. The GUTI and the current security context stay for the next attach.
func (u *UE) enterDeregistered(reason string) {
	if c := u.contexts.current(); c != nil && c.Integrity() == nas.EIA0 {
		u.deleteKSI() // it is only for an emergency session (4.4.4.1)
	}
	u.contexts.deletePartial()
	u.contexts.store() // 4.4.2.1
	u.challenge.reset()
	u.timers.t3412.Stop()
	u.timers.t3325.Stop()
	u.bearers = bearers{}
	u.attempts.service = 0
	u.emergency = false
	u.wantsBearer = false
	u.updateDue = noUpdate
	u.enter(deregistered, reason)
}

// report logs the state if it has changed.
func (u *UE) report(reason string) {
	status := u.Status()
	if status == u.reported {
		return
	}
	u.reported = status
	u.env.Emit(node.Event{Type: node.EMMState, Reason: reason, Signalling: &node.Signalling{State: status.State, Substate: status.Substate}})
}
