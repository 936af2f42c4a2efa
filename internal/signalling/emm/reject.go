package emm

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

// procedure is a set of the procedures that the network can end with an EMM cause.
type procedure uint8

const (
	attach        procedure = 1 << iota // 5.5.1.2.5
	update                              // 5.5.3.2.5
	service                             // 5.6.1.5
	networkDetach                       // 5.5.2.3.2

	requests = attach | update | service
)

// rejection is what the three reject messages and the network's DETACH REQUEST have in common.
type rejection struct {
	ends         procedure
	cause        nas.EMMCause
	t3346, t3402 *nas.GPRSTimer
	protected    bool
}

func rejectionOf(in inbound) (rejection, bool) {
	switch m := in.message.(type) {
	case *nas.AttachReject:
		return rejection{attach, m.Cause, m.T3346, m.T3402, in.protected}, true
	case *nas.TrackingAreaUpdateReject:
		return rejection{update, m.Cause, m.T3346, nil, in.protected}, true
	case *nas.ServiceReject:
		return rejection{service, m.Cause, m.T3346, nil, in.protected}, true
	}
	return rejection{}, false
}

func (r rejection) is(procedures procedure, causes ...nas.EMMCause) bool {
	return r.ends&procedures != 0 && slices.Contains(causes, r.cause)
}

func (u *UE) requestUnderWay() procedure {
	switch u.state {
	case registeredInitiated:
		return attach
	case updateInitiated:
		return update
	case serviceInitiated:
		return service
	}
	return 0
}

func (u *UE) rejected(r rejection) {
	if r.ends != u.requestUnderWay() {
		u.notInThisState()
		return
	}
	if !r.cause.Known() {
		r.cause = nas.ProtocolError // 9.9.3.9
	}
	reason := "rejected with " + r.cause.String()
	u.challenge.reset()
	u.attempts.service = 0
	switch { // 5.3.6
	case r.t3402 != nil && r.protected:
		u.registration.setT3402(r.t3402)
	case r.t3402 != nil:
		u.registration.setT3402(nil)
	}
	if !r.protected && r.restricts() {
		u.startT3247() // 5.3.7b
	}
	if !u.applyCause(r, reason) {
		u.rejectedAbnormally(r, reason)
	}
}

// restricts reports whether the cause is one of those in 5.3.7b.
func (r rejection) restricts() bool {
	return r.is(requests, nas.IllegalUE, nas.IllegalME, nas.EPSServicesNotAllowed, nas.EPSAndNonEPSServicesNotAllowed,
		nas.PLMNNotAllowed, nas.TrackingAreaNotAllowed, nas.RoamingNotAllowedInTrackingArea, nas.EPSServicesNotAllowedInPLMN,
		nas.NoSuitableCellsInTrackingArea, nas.RedirectionTo5GCNRequired, nas.ServiceOptionNotAuthorizedInPLMN)
}

// applyCause does what the procedure's clause says for the cause. It returns false for an abnormal case.
func (u *UE) applyCause(r rejection, reason string) bool {
	const all = requests | networkDetach
	staysRegistered := false
	switch {
	case r.is(all, nas.IllegalUE, nas.IllegalME, nas.EPSServicesNotAllowed, nas.EPSAndNonEPSServicesNotAllowed):
		u.forget(roamingNotAllowed)
		u.restrictions.usimInvalid = true
	case r.is(attach, nas.IMEINotAccepted) && u.emergency: // 5.5.1.2.5A
		u.restrictions.usimInvalid = true
	case r.is(update|service, nas.UEIdentityCannotBeDerived):
		u.forget(notUpdated)
	case r.is(update|service, nas.ImplicitlyDetached, nas.NoEPSBearerContextActivated):
	case r.is(requests, nas.PLMNNotAllowed, nas.EPSServicesNotAllowedInPLMN, nas.ServiceOptionNotAuthorizedInPLMN) &&
		!r.protected && u.isAtHome(): // 5.3.7b item 3
		u.forget(roamingNotAllowed)
		u.forbidArea(false)
	case r.is(all, nas.PLMNNotAllowed), r.is(requests, nas.ServiceOptionNotAuthorizedInPLMN):
		u.forget(roamingNotAllowed)
		u.forbidPLMN(r.protected, true)
	case r.is(all&^service, nas.EPSServicesNotAllowedInPLMN):
		u.forget(roamingNotAllowed)
		u.forbidPLMN(r.protected, false)
	case r.is(update|service, nas.RoamingNotAllowedInTrackingArea, nas.NoSuitableCellsInTrackingArea):
		staysRegistered = true
		u.registration.status = roamingNotAllowed
		u.registration.areas = slices.DeleteFunc(u.registration.areas, func(tai lte.TAI) bool { return tai == u.lastTAI })
		u.forbidArea(r.protected)
	case r.is(all, nas.TrackingAreaNotAllowed, nas.RoamingNotAllowedInTrackingArea, nas.NoSuitableCellsInTrackingArea):
		u.forget(roamingNotAllowed)
		u.forbidArea(r.protected)
	case r.is(networkDetach, nas.NotAuthorizedForCSG):
		u.registration.status = roamingNotAllowed
		u.barCell()
	case r.is(requests, nas.SevereNetworkFailure):
		u.forget(notUpdated)
		u.avoidPLMN()
	case r.is(requests, nas.Congestion):
		return u.backOff(r, reason)
	default:
		return false
	}
	if r.deletesEquivalentPLMNs() {
		u.registration.equivalent = nil
	}
	u.attempts.attach = 0
	u.attempts.update = 0
	u.timers.t3411.Stop()
	u.timers.t3402.Stop()
	u.awaitRelease() // 5.3.1.2.1 a, d, e and f
	if staysRegistered {
		u.enter(registered, reason)
	} else {
		u.enterDeregistered(reason)
	}
	return true
}

func (r rejection) deletesEquivalentPLMNs() bool {
	const all = requests | networkDetach
	return r.is(all&^service, nas.RoamingNotAllowedInTrackingArea) ||
		r.is(all, nas.IllegalUE, nas.IllegalME, nas.EPSAndNonEPSServicesNotAllowed, nas.PLMNNotAllowed,
			nas.EPSServicesNotAllowedInPLMN, nas.ServiceOptionNotAuthorizedInPLMN, nas.SevereNetworkFailure)
}

// backOff is cause #22. Without a usable value of T3346, that is an abnormal case.
func (u *UE) backOff(r rejection, reason string) bool {
	if r.t3346 == nil {
		return false
	}
	wait, active := r.t3346.Duration()
	if !active || wait == 0 {
		return false
	}
	if !r.protected {
		wait = u.uniform(minT3346, maxT3346)
	}
	u.start(&u.timers.t3346, wait, nil)
	if r.ends != service {
		u.attempts.attach = 0
		u.attempts.update = 0
		u.registration.status = notUpdated
	}
	if r.ends == attach {
		u.enterDeregistered(reason)
	} else {
		u.enter(registered, reason)
	}
	return true
}

// rejectedAbnormally is case d of 5.5.1.2.6 and 5.5.3.2.6, and case e of 5.6.1.6.
// It includes #25 and #31, since no cell is a CSG cell and the UE knows no 5G.
func (u *UE) rejectedAbnormally(r rejection, reason string) {
	hopeless := r.is(requests, nas.SemanticallyIncorrectMessage, nas.InvalidMandatoryInformation,
		nas.MessageTypeNonExistent, nas.IENonExistent, nas.ProtocolError)
	switch {
	case !hopeless || u.emergency:
	case r.ends == attach:
		u.attempts.attach = maxAttempts
	case r.ends == update:
		u.attempts.update = maxAttempts
	}
	if r.is(requests, nas.NotAuthorizedForCSG, nas.RedirectionTo5GCNRequired) {
		u.awaitRelease() // 5.3.1.2.1 a
	}
	u.abortProcedure(reason)
}
