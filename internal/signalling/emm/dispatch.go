package emm

import "github.com/pwslab/pwslab/nas"

// dispatch hands an admitted message to its procedure.
func (u *UE) dispatch(in inbound) {
	if r, isReject := rejectionOf(in); isReject {
		u.rejected(r)
		return
	}
	switch m := in.message.(type) {
	case *nas.AuthenticationRequest:
		u.authenticate(m)
	case *nas.AuthenticationReject:
		u.authenticationRejected(in.protected)
	case *nas.SecurityModeCommand:
		u.changeSecurityMode(m, in.pdu)
	case *nas.IdentityRequest:
		u.identify(m)
	case *nas.GUTIReallocationCommand:
		u.reallocateGUTI(m)
	case *nas.AttachAccept:
		u.attachAccepted(m)
	case *nas.TrackingAreaUpdateAccept:
		u.updateAccepted(m)
	case *nas.NetworkDetachRequest:
		u.detachedByNetwork(m)
	case *nas.DetachAccept:
		u.detachAccepted()
	case nas.ESMMessage:
		u.receiveESM(m)
	case *nas.EMMInformation, *nas.EMMStatus: // 5.4.5.3, 5.7
	default:
		u.send(&nas.EMMStatus{Cause: nas.MessageTypeNonExistent}) // 7.4: not implemented
	}
}

// notInThisState is the answer of 7.4.
func (u *UE) notInThisState() { u.send(&nas.EMMStatus{Cause: nas.MessageTypeNotCompatible}) }

// answerFault gives the answer of 7.2 to 7.7 to a message that could not be decoded.
func (u *UE) answerFault(fault *nas.Error) {
	answer := fault.Status()
	if m, isESM := fault.Message.(nas.ESMMessage); isESM && fault.Fault == nas.InvalidMandatory {
		if own := u.answerInvalidESM(m); own != nil {
			answer = own
		}
	}
	if answer != nil {
		u.send(answer)
	}
}
