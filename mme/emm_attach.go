package mme

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/s1ap"
)

// attachRequested follows 5.5.1.2.3.
func (c *connection) attachRequested(request *nas.AttachRequest) {
	c.attaching, c.detaching = false, false
	c.gaveIMSI = request.Identity.IMSI != ""
	c.pdn, c.pdnReject = readPDNRequest(request.ESM)
	if c.ue != nil && c.ue.imsi == "" && request.Type != nas.EmergencyAttach {
		c.claim(nil) // the GUTI of an emergency attach says nothing of who it is
	}
	switch {
	case c.ue != nil:
	case request.Identity.GUTI != nil:
		c.needsIdentity = true
	case c.gaveIMSI:
		c.turnAway(strangerCause)
	default:
		c.turnAway(nas.IMEINotAccepted)
	}
}

// turnAway rejects a UE that is no subscriber, unless it may make an emergency attach.
func (c *connection) turnAway(cause nas.EMMCause) {
	if request, ok := c.request.(*nas.AttachRequest); ok && request.Type == nas.EmergencyAttach && c.m.allowsEIA0() {
		c.claim(c.m.newUE("", ""))
	} else {
		c.reject(cause)
	}
}

// acceptAttach follows 5.5.1.2.4.
func (c *connection) acceptAttach() {
	c.m.deregister(c.ue) // 5.5.1.2.7 f
	switch {
	case c.pdnReject != nil:
		c.finish(&nas.AttachReject{Cause: nas.ESMFailure, ESM: encodeESM(c.pdnReject)}, s1ap.CauseNasNormalRelease)
	case c.pdn.InformationTransferFlag != nil && *c.pdn.InformationTransferFlag&1 == 1:
		c.askESMInformation()
	default:
		accept := c.attachAccept()
		c.noteAccepted()
		c.askEMM(accept)
		c.request = nil
	}
}

// noteAccepted keeps what the request says of the UE.
func (c *connection) noteAccepted() {
	u := c.ue
	u.emergency = c.isEmergency()
	u.capability, u.msCapability = c.capabilities()
	u.tai = c.tai
}

// emergencySupport says that the network has emergency bearer services (9.9.3.12A).
var emergencySupport = nas.Octets{0x02}

// attachAccept registers the UE in one tracking area, so that each move to another is seen.
func (c *connection) attachAccept() *nas.AttachAccept {
	accept := &nas.AttachAccept{
		Result: nas.AttachedEPSOnly, T3412: t3412, TAIList: nas.NewTAIList(c.tai),
		ESM:  encodeESM(c.defaultBearerRequest()),
		GUTI: new(nas.GUTI(c.m.freshGUTI(c.ue, c.tai.PLMN))),
	}
	if c.isEmergency() {
		accept.NetworkFeatureSupport = emergencySupport
	}
	if request, ok := c.request.(*nas.AttachRequest); ok && request.Type == nas.CombinedAttach {
		accept.Cause = new(nas.CSDomainNotAvailable) // 5.5.1.3.4.3
	}
	return accept
}

func (c *connection) attachComplete(complete *nas.AttachComplete) {
	if !c.attaching { // the answer to a retransmission
		return
	}
	c.attaching = false
	answered[*nas.AttachAccept](c)
	c.m.confirmGUTI(c.ue)
	c.ue.registered = true
	c.ue.tai = c.tai
	answer, _ := nas.Decode(complete.ESM, nas.Uplink) // nil after an error
	if _, accepted := answer.(*nas.ActivateDefaultEPSBearerContextAccept); !accepted {
		c.ue.detach = &nas.NetworkDetachRequest{Type: nas.ReattachRequired} // it has no bearer
	}
}

// detachRequested follows 5.5.2.2.2 and 4.4.4.3.
func (c *connection) detachRequested(request *nas.DetachRequest) {
	c.gaveIMSI = request.Identity.IMSI != ""
	switch {
	case request.SwitchOff:
		if c.verified {
			c.m.deregister(c.ue)
		}
		c.finish(nil, s1ap.CauseNasDetach)
	case !c.verified && !c.m.isRegistered(c.ue):
		c.finish(&nas.DetachAccept{}, s1ap.CauseNasDetach)
	}
}

func (c *connection) acceptDetach(request *nas.DetachRequest) {
	c.request = nil
	if request.Type == nas.IMSIDetach { // from the CS domain, which there is none of
		c.lingering = !c.hasBearer
		c.reply(&nas.DetachAccept{})
		return
	}
	c.m.deregister(c.ue)
	c.finish(&nas.DetachAccept{}, s1ap.CauseNasDetach)
}

// Detach ends a subscriber's registration (TS 24.301 5.5.2.3). An idle UE is
// paged first, and is detached all the same if it does not answer.
func (m *MME) Detach(imsi lte.IMSI, reattach bool) error {
	u := m.byIMSI[imsi]
	if !m.isRegistered(u) {
		return ErrNotRegistered
	}
	u.detach = &nas.NetworkDetachRequest{Type: nas.ReattachNotRequired}
	if reattach {
		u.detach.Type = nas.ReattachRequired
	}
	if u.proved == nil {
		m.page(u, 1)
	} else {
		u.proved.advance()
	}
	return nil
}

// endsDetach reports whether a request of the UE takes the place of the network's detach (5.5.2.3.5 c to f).
func endsDetach(request nas.Message, detach *nas.NetworkDetachRequest) bool {
	switch request.(type) {
	case *nas.DetachRequest:
		return true
	case *nas.AttachRequest:
		return detach.Type == nas.ReattachRequired
	}
	return false
}

func (c *connection) detachAccepted() {
	if !c.detaching || !c.verified {
		return
	}
	c.detaching = false
	c.m.deregister(c.ue)
	c.finish(nil, s1ap.CauseNasDetach)
}
