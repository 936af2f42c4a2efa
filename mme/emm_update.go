package mme

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

// updateRequested follows 5.5.3.2.4. MMEs exchange no contexts, so a UE that
// comes from another is told to attach.
func (c *connection) updateRequested(request *nas.TrackingAreaUpdateRequest) {
	switch {
	case c.ue == nil || !c.verified && !c.m.isRegistered(c.ue):
		c.reject(nas.UEIdentityCannotBeDerived)
	case c.verified:
		c.used(request.OldGUTI.MTMSI)
	}
}

// used takes a UE's use of the offered GUTI as its confirmation (5.4.1.6 a).
func (c *connection) used(tmsi lte.MTMSI) {
	if tmsi == c.ue.offered.MTMSI {
		c.m.confirmGUTI(c.ue)
	}
}

func (c *connection) acceptUpdate(request *nas.TrackingAreaUpdateRequest) {
	u := c.ue
	switch {
	case !u.registered: // also before ATTACH COMPLETE (5.5.1.2.7 g)
		c.reject(nas.ImplicitlyDetached)
		return
	case request.BearerStatus != nil && !request.BearerStatus.Has(defaultBearer):
		c.m.deregister(u)
		c.reject(nas.NoEPSBearerContextActivated)
		return
	}
	accept := c.updateAccept()
	c.noteAccepted()
	c.send(accept)
	if accept.GUTI != nil {
		c.awaitEMM(accept)
	}
	c.request = nil
	c.lingering = !c.hasBearer
}

// updateAccept has a new GUTI for a UE that has moved, so that it cannot be followed.
func (c *connection) updateAccept() *nas.TrackingAreaUpdateAccept {
	accept := &nas.TrackingAreaUpdateAccept{Result: nas.TAUpdated, T3412: new(t3412), TAIList: nas.NewTAIList(c.tai)}
	if c.tai != c.ue.tai || c.ue.hasOffer() {
		accept.GUTI = new(nas.GUTI(c.m.freshGUTI(c.ue, c.tai.PLMN)))
	}
	request, ok := c.request.(*nas.TrackingAreaUpdateRequest)
	if ok && request.BearerStatus != nil {
		accept.BearerStatus = new(nas.BearerStatus(1 << defaultBearer))
	}
	if ok && (request.Type == nas.CombinedUpdating || request.Type == nas.CombinedUpdatingWithIMSIAttach) {
		accept.Cause = new(nas.CSDomainNotAvailable) // 5.5.3.3.4.3
	}
	return accept
}

// serviceRequested follows 5.6.1.4 and 4.4.4.3.
func (c *connection) serviceRequested() {
	if !c.verified {
		c.reject(nas.UEIdentityCannotBeDerived)
	} else if c.stmsi != nil {
		c.used(c.stmsi.MTMSI)
	}
}

func (c *connection) acceptService() {
	extended, isExtended := c.request.(*nas.ExtendedServiceRequest)
	_, isControlPlane := c.request.(*nas.ControlPlaneServiceRequest)
	switch {
	case !c.ue.registered:
		c.reject(nas.ImplicitlyDetached)
	case isControlPlane:
		c.reject(nas.MessageTypeNonExistent)
	case isExtended && extended.Type < nas.PacketServices:
		c.reject(nas.CSDomainNotAvailable)
	default:
		if !c.hasBearer {
			c.setUpBearer(nil)
		}
		c.request = nil
		c.reallocate = c.ue.hasOffer() // the UE missed it
	}
}

func (c *connection) reallocationCommand() *nas.GUTIReallocationCommand {
	return &nas.GUTIReallocationCommand{GUTI: nas.GUTI(c.m.freshGUTI(c.ue, c.tai.PLMN))}
}

// ReallocateGUTI gives a connected subscriber a new GUTI (TS 24.301 5.4.1).
func (m *MME) ReallocateGUTI(imsi lte.IMSI) error {
	u := m.byIMSI[imsi]
	switch {
	case !m.isRegistered(u):
		return ErrNotRegistered
	case u.proved == nil:
		return ErrNotConnected
	}
	u.proved.reallocate = true
	u.proved.advance()
	return nil
}
