package emm

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/lte"
)

var errOff = errors.New("it is switched off")

// PowerOn implements [access.NAS].
func (u *UE) PowerOn() {
	if u.state != null {
		return
	}
	u.contexts.load()
	u.enter(deregistered, "")
}

// PowerOff implements [access.NAS].
func (u *UE) PowerOff() {
	if u.state == null {
		return
	}
	if u.state != deregistered {
		if u.hasService() && u.maySignalDetach() {
			u.sendDetachRequest(true)
		}
		u.contexts.store() // 5.5.2.2.1
	}
	u.PowerCut()
}

// PowerCut implements [access.NAS]. Only what annex C puts on the USIM is kept.
func (u *UE) PowerCut() {
	u.timers.stopAtSwitchOff()
	u.restrictions.liftAtSwitchOff()
	u.challenge.reset()
	u.registration.areas = nil
	u.registration.t3402 = defaultT3402
	u.connection = connection{}
	u.bearers = bearers{}
	u.cell = nil
	u.lastTAI = lte.TAI{}
	u.searched = false
	u.attempts.attach = 0
	u.attempts.update = 0
	u.attempts.service = 0
	u.emergency = false
	u.wantsBearer = false
	u.wantsDetach = false
	u.updateDue = noUpdate
	u.enter(null, "")
}

// Connect implements [access.NAS].
func (u *UE) Connect(emergency bool) error {
	switch {
	case u.state == null:
		return errOff
	case u.cell == nil:
		return errors.New("it has no cell")
	case emergency && !u.emergency && !u.hasNormalService():
		u.attachForEmergency()
		return nil
	case u.state == deregistered:
		u.wantsDetach = false
		u.releaseLocally()
		u.proceed()
		if u.state == deregistered {
			return u.errState()
		}
		return nil
	case u.state != registered || !u.hasService():
		return u.errState()
	}
	if err := u.whyNoServiceRequest(); err != nil {
		return err
	}
	u.wantsBearer = true
	u.proceed()
	return nil
}

func (u *UE) hasNormalService() bool {
	attached := u.state == registered || u.state == serviceInitiated || u.state == updateInitiated
	return attached && u.hasService() && u.registration.status == updated && !u.timers.t3346.Running()
}

// attachForEmergency first detaches locally, if need be (5.2.2.3, 5.2.3.2).
func (u *UE) attachForEmergency() {
	u.releaseLocally()
	u.enterDeregistered("it needs emergency service")
	u.emergency = true
	u.wantsDetach = false
	u.startAttach()
}

// Detach implements [access.NAS].
func (u *UE) Detach() error {
	if u.state == null {
		return errOff
	}
	u.wantsDetach = true
	switch {
	case u.state == deregistered || u.state == deregisteredInitiated:
		return u.errState()
	case !u.hasService():
		u.enterDeregistered("its user detached it")
	case u.state == registeredInitiated || u.state == serviceInitiated: // 5.5.1.2.6 f
		u.startDetach()
	default: // an update is finished first (5.5.3.2.6 m)
		u.proceed()
	}
	return nil
}

func (u *UE) errState() error {
	name := strings.TrimSuffix(fmt.Sprintf("%s, %s", u.state, u.substate()), ", ")
	return errors.New("its state is " + name)
}
