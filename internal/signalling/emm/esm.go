package emm

import "github.com/pwslab/pwslab/nas"

const (
	// attachPTI is the only procedure transaction that the UE starts.
	attachPTI   nas.PTI = 1
	reservedPTI nas.PTI = 255

	firstBearer nas.BearerID = 5 // 9.3.2
)

// bearers are the EPS bearer contexts of the UE's one PDN connection.
type bearers struct {
	active        nas.BearerStatus
	defaultBearer nas.BearerID
}

// connectivityRequest is the PDN CONNECTIVITY REQUEST of an attach (6.5.1.2).
func (u *UE) connectivityRequest() nas.ESMContainer {
	m := u.cfg.Equipment.PDN
	m.PTI = attachPTI
	if u.emergency {
		m.RequestType = nas.EmergencyRequest
	}
	return mustEncode(&m)
}

// activateDefaultBearer returns the answer to the ESM message in an ATTACH ACCEPT, or nil if the UE refuses it (6.4.1.3).
func (u *UE) activateDefaultBearer(container nas.ESMContainer) nas.ESMContainer {
	decoded, err := nas.Decode(container, nas.Downlink)
	m, isRequest := decoded.(*nas.ActivateDefaultEPSBearerContextRequest)
	if err != nil || !isRequest || m.PTI != attachPTI || m.Bearer < firstBearer {
		return nil
	}
	u.bearers = bearers{active: 1 << m.Bearer, defaultBearer: m.Bearer}
	return mustEncode(&nas.ActivateDefaultEPSBearerContextAccept{ESMHeader: nas.ESMHeader{Bearer: m.Bearer}})
}

// keepBearers deactivates the other bearers. A UE without its default bearer is detached (6.4.4.6).
func (u *UE) keepBearers(kept nas.BearerStatus) {
	u.bearers.active &= kept
	if u.bearers.defaultBearer != 0 && !u.bearers.active.Has(u.bearers.defaultBearer) {
		u.awaitRelease()
		u.enterDeregistered("it has no bearer left")
	}
}

// receiveESM answers the network's requests, with the checks of 7.3. It ignores all else, as 7.3.1 says.
func (u *UE) receiveESM(message nas.ESMMessage) {
	header := *message.Header()
	bearer := nas.ESMHeader{Bearer: header.Bearer}
	switch m := message.(type) {
	case *nas.ESMInformationRequest:
		u.sendESMInformation(header)
	case *nas.ActivateDefaultEPSBearerContextRequest:
		cause := nas.ESMPTIMismatch
		if header.PTI == 0 || header.PTI == reservedPTI {
			cause = nas.ESMInvalidPTI
		}
		u.send(&nas.ActivateDefaultEPSBearerContextReject{ESMHeader: bearer, Cause: cause})
	case *nas.ActivateDedicatedEPSBearerContextRequest:
		valid := header.Bearer >= firstBearer && header.Bearer != m.LinkedBearer && u.bearers.active.Has(m.LinkedBearer)
		if cause := refusal(header.PTI, valid); cause != 0 {
			u.send(&nas.ActivateDedicatedEPSBearerContextReject{ESMHeader: bearer, Cause: cause})
			return
		}
		u.bearers.active |= 1 << header.Bearer
		u.send(&nas.ActivateDedicatedEPSBearerContextAccept{ESMHeader: bearer})
	case *nas.ModifyEPSBearerContextRequest:
		if cause := refusal(header.PTI, u.bearers.active.Has(header.Bearer)); cause != 0 {
			u.send(&nas.ModifyEPSBearerContextReject{ESMHeader: bearer, Cause: cause})
			return
		}
		u.send(&nas.ModifyEPSBearerContextAccept{ESMHeader: bearer})
	case *nas.DeactivateEPSBearerContextRequest:
		if header.PTI == 0 {
			u.send(&nas.DeactivateEPSBearerContextAccept{ESMHeader: bearer})
			u.keepBearers(^(1 << header.Bearer))
		}
	}
}

// refusal returns the cause with which a request that the UE did not ask for is refused, or 0.
func refusal(pti nas.PTI, validBearer bool) nas.ESMCause {
	switch {
	case pti == reservedPTI:
		return nas.ESMInvalidPTI
	case pti != 0:
		return nas.ESMPTIMismatch
	case !validBearer:
		return nas.ESMInvalidBearerIdentity
	}
	return 0
}

// sendESMInformation is 6.6.1.2.3, with item e of 7.3.1 and 7.3.2.
func (u *UE) sendESMInformation(header nas.ESMHeader) {
	offered := u.state == registeredInitiated && u.cfg.Equipment.PDN.InformationTransferFlag != nil
	switch {
	case header.PTI == 0 || header.PTI == reservedPTI:
	case header.PTI != attachPTI || !offered:
		u.send(&nas.ESMStatus{ESMHeader: header, Cause: nas.ESMPTIMismatch})
	case header.Bearer != 0:
		u.send(&nas.ESMStatus{ESMHeader: header, Cause: nas.ESMInvalidBearerIdentity})
	default:
		m := u.cfg.Equipment.Information
		m.ESMHeader = header
		u.send(&m)
	}
}

// answerInvalidESM returns the answer of 7.5.3, or nil if a status message is the answer.
func (u *UE) answerInvalidESM(m nas.ESMMessage) nas.Message {
	const cause = nas.ESMInvalidMandatoryInformation
	bearer := nas.ESMHeader{Bearer: m.Header().Bearer}
	switch m.(type) {
	case *nas.ActivateDefaultEPSBearerContextRequest:
		return &nas.ActivateDefaultEPSBearerContextReject{ESMHeader: bearer, Cause: cause}
	case *nas.ActivateDedicatedEPSBearerContextRequest:
		return &nas.ActivateDedicatedEPSBearerContextReject{ESMHeader: bearer, Cause: cause}
	case *nas.ModifyEPSBearerContextRequest:
		return &nas.ModifyEPSBearerContextReject{ESMHeader: bearer, Cause: cause}
	case *nas.DeactivateEPSBearerContextRequest:
		u.keepBearers(^(1 << bearer.Bearer))
		return &nas.DeactivateEPSBearerContextAccept{ESMHeader: bearer}
	}
	return nil
}
