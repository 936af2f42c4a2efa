package emm

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

// updateStatus is the EPS update status (5.1.3.3).
type updateStatus uint8

const (
	updated           updateStatus = iota + 1 // EU1
	notUpdated                                // EU2
	roamingNotAllowed                         // EU3
)

// registration is what the network has told the UE.
type registration struct {
	status      updateStatus
	guti        *nas.GUTI
	lastVisited *nas.TAI
	areas       []lte.TAI
	equivalent  []lte.PLMN
	t3402       lte.Duration
	t3412       lte.Duration // 0 if it is deactivated
}

func (r *registration) isEquivalent(plmn lte.PLMN) bool { return slices.Contains(r.equivalent, plmn) }

// setT3402 falls back on the default if the value is absent or deactivated (5.3.6).
func (r *registration) setT3402(value *nas.GPRSTimer) {
	r.t3402 = defaultT3402
	if value == nil {
		return
	}
	if d, active := value.Duration(); active {
		r.t3402 = d
	}
}

// setT3412 keeps the present value if the message has none (5.5.3.2.4).
func (r *registration) setT3412(value *nas.GPRSTimer, extended *nas.GPRSTimer3) {
	var active bool
	switch {
	case extended != nil:
		r.t3412, active = extended.Duration()
	case value != nil:
		r.t3412, active = value.Duration()
	default:
		return
	}
	if !active {
		r.t3412 = 0
	}
}

// storeIdentity takes whichever of a GUTI and a TAI list a message has.
func (u *UE) storeIdentity(guti *nas.GUTI, areas nas.TAIList) {
	if guti != nil {
		u.registration.guti = new(*guti)
	}
	if areas == nil {
		return
	}
	u.registration.areas = areas.TAIs()
	if !u.emergency {
		u.restrictions.allow(u.registration.areas) // 5.3.2
	}
}

// markUpdated is the end that an attach and a tracking area update have in common.
func (u *UE) markUpdated(equivalent nas.PLMNList) {
	r := &u.registration
	r.status = updated
	r.lastVisited = new(nas.TAI(u.lastTAI))
	r.equivalent = nil
	if equivalent != nil {
		r.equivalent = append(slices.Clone(equivalent), u.lastTAI.PLMN)
	}
	// A network that leaves the cell out of its list would otherwise get updates without end.
	if !slices.Contains(r.areas, u.lastTAI) {
		r.areas = append(r.areas, u.lastTAI)
	}
	u.attempts.attach = 0
	u.attempts.update = 0
	u.attempts.service = 0
	u.updateDue = noUpdate
}

// forget deletes the GUTI, the last visited registered TAI, the TAI list and the eKSI.
func (u *UE) forget(status updateStatus) {
	r := &u.registration
	r.status = status
	r.guti = nil
	r.lastVisited = nil
	r.areas = nil
	u.deleteKSI()
}

func (u *UE) inRegisteredArea() bool {
	return u.cell != nil && slices.Contains(u.registration.areas, u.cell.TAI)
}

func (u *UE) isUpdated() bool { return u.registration.status == updated && u.inRegisteredArea() }

// Identity implements [access.NAS].
func (u *UE) Identity() (lte.STMSI, bool) {
	if u.registration.guti == nil {
		return lte.STMSI{}, false
	}
	return lte.GUTI(*u.registration.guti).STMSI(), true
}

// mobileIdentity is the identity of an attach or a detach (5.5.1.2.2, 5.5.2.2.1).
func (u *UE) mobileIdentity() nas.Identity {
	switch {
	case u.registration.guti != nil:
		return nas.Identity{GUTI: u.registration.guti}
	case u.restrictions.usimInvalid:
		return nas.Identity{IMEI: u.imei()}
	}
	return nas.Identity{IMSI: u.cfg.IMSI}
}

// reallocateGUTI is 5.4.1.3.
func (u *UE) reallocateGUTI(m *nas.GUTIReallocationCommand) {
	switch u.state {
	case updateInitiated, deregisteredInitiated: // 5.5.3.2.6 g, 5.5.2.2.4 e
	case deregistered:
		u.notInThisState()
	default:
		u.storeIdentity(&m.GUTI, m.TAIList)
		u.send(&nas.GUTIReallocationComplete{})
	}
}

// identify is 5.4.4.3. An identity that the UE lacks is sent as "no identity" (5.4.4.5).
func (u *UE) identify(m *nas.IdentityRequest) {
	var id nas.Identity
	switch {
	case m.Type == nas.IdentityIMEI:
		id.IMEI = u.imei()
	case m.Type == nas.IdentityIMEISV:
		id.IMEISV = u.imeisv()
	case m.Type != nas.IdentityTMSI && !u.restrictions.usimInvalid:
		id.IMSI = u.cfg.IMSI
	}
	u.send(&nas.IdentityResponse{Identity: id})
}
