package mme

import (
	"bytes"
	"slices"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/s1ap"
)

// procedure is how far a connection's EMM procedures have come. Clause numbers
// in the emm files are those of TS 24.301.
//
// A message from the UE only changes this state, in handle. What the MME sends
// next follows from the state alone, in advance. So a hold just leaves advance out.
type procedure struct {
	asked        bool        // the UE has made a request on this connection
	request      nas.Message // the one that has yet to be accepted
	requestPlain []byte
	unprotected  bool // the request was not verified

	question nas.Message // of the MME, not yet answered
	replies  []nas.Message
	closing  *s1ap.CauseNas // the connection is to be released after the replies

	needsIdentity bool
	gaveIMSI      bool
	challenge     *security.Vector
	challengeKSI  nas.KSI
	resynced      bool
	authenticated bool // by a challenge on this connection, whose context is not yet in use
	failed        bool // the last authentication
	command       *command
	mayReplay     bool           // the command that was just completed carried HASH-MME
	verified      bool           // the UE has shown that it has the current context
	secured       bool           // secure exchange of NAS messages is established (4.4.2.3)
	keyCount      security.Count // from which KeNB is derived (TS 33.401 7.2.5.2)

	pdn        *nas.PDNConnectivityRequest // of the attach
	pdnReject  nas.Message                 // the answer to it, if it cannot be granted
	attaching  bool                        // ATTACH ACCEPT has been sent
	detaching  bool                        // DETACH REQUEST has been sent
	reallocate bool
	lingering  bool // the connection serves only a tracking area update
}

// claim notes who the UE says it is.
func (c *connection) claim(u *ue) {
	if u == c.ue {
		return
	}
	c.leave()
	c.ue = u
	c.challenge, c.command = nil, nil
	c.authenticated, c.failed, c.verified, c.secured, c.attaching, c.detaching = false, false, false, false, false, false
	if u != nil {
		u.latest = c
	}
}

// prove notes that the claim is true. Only now does the UE's earlier connection end (5.5.1.2.7 f).
func (c *connection) prove() {
	u := c.ue
	if u.proved == c {
		return
	}
	if u.registered && !c.m.isRegistered(u) {
		c.m.deregister(u)
	}
	if u.proved != nil {
		u.proved.release(s1ap.CauseNasNormalRelease)
	}
	u.proved = c
	u.paging.Stop()
}

// leave parts the UE from the connection.
func (c *connection) leave() {
	u := c.ue
	if u == nil {
		return
	}
	if u.latest == c {
		u.latest = nil
	}
	if u.proved != c {
		return
	}
	u.proved = nil
	u.idleSince = c.m.env.Now()
	if c.detaching && u.detach != nil { // 5.5.2.3.5 a, b
		c.m.deregister(u)
	}
	if u.imsi == "" && !u.registered { // nothing could find this context again
		c.m.freeGUTI(u, u.guti)
		c.m.freeGUTI(u, u.offered)
	}
}

func (c *connection) handle(in *uplink) {
	if in.verified && !c.verified {
		c.verified = true
		c.keyCount = in.count
		c.prove()
	}
	if in.fault != nil {
		c.handleFault(in.fault)
		return
	}
	switch msg := in.message.(type) {
	case *nas.AttachRequest, *nas.TrackingAreaUpdateRequest, *nas.DetachRequest,
		*nas.ServiceRequest, *nas.ExtendedServiceRequest, *nas.ControlPlaneServiceRequest:
		c.requested(in)
	case *nas.AuthenticationResponse:
		c.checkResponse(msg)
	case *nas.AuthenticationFailure:
		c.challengeRefused(msg)
	case *nas.SecurityModeComplete:
		c.securityModeComplete(msg)
	case *nas.SecurityModeReject:
		c.securityModeRejected()
	case *nas.AttachComplete:
		c.attachComplete(msg)
	case *nas.TrackingAreaUpdateComplete:
		answered[*nas.TrackingAreaUpdateAccept](c)
		c.m.confirmGUTI(c.ue)
	case *nas.GUTIReallocationComplete:
		answered[*nas.GUTIReallocationCommand](c)
		c.m.confirmGUTI(c.ue)
		c.reallocate = false
	case *nas.DetachAccept:
		c.detachAccepted()
	case nas.ESMMessage:
		c.handleESM(msg)
	case *nas.IdentityResponse, *nas.EMMStatus: // the first is already handled, and the second asks for nothing (5.7)
	default:
		c.reply(&nas.EMMStatus{Cause: nas.MessageTypeNonExistent})
	}
}

// handleFault follows clause 7, and for a request 5.5.1.2.7 b, 5.5.3.2.7 b and 5.6.1.7 b.
func (c *connection) handleFault(fault *nas.Error) {
	if reject := rejectOf(fault.Message, nas.InvalidMandatoryInformation); reject != nil {
		c.finish(reject, s1ap.CauseNasNormalRelease)
	} else if reject := esmRejectOf(fault.Message, nas.ESMInvalidMandatoryInformation); reject != nil {
		c.reply(reject)
	} else if status := fault.Status(); status != nil {
		c.reply(status)
	}
}

// rejectOf returns the reject for a request, or nil for a message that has none.
func rejectOf(request nas.Message, cause nas.EMMCause) nas.Message {
	switch request.(type) {
	case *nas.AttachRequest:
		return &nas.AttachReject{Cause: cause}
	case *nas.TrackingAreaUpdateRequest:
		return &nas.TrackingAreaUpdateReject{Cause: cause}
	case *nas.ServiceRequest, *nas.ExtendedServiceRequest, *nas.ControlPlaneServiceRequest:
		return &nas.ServiceReject{Cause: cause}
	}
	return nil
}

// maxReplies bounds what a UE can pile up during a hold.
const maxReplies = 8

func (c *connection) reply(message nas.Message) {
	if len(c.replies) < maxReplies {
		c.replies = append(c.replies, message)
	}
}

// finish ends all procedures with a last message, which may be nil, and a release.
func (c *connection) finish(last nas.Message, cause s1ap.CauseNas) {
	c.dropQuestion()
	c.closing = &cause
	if last != nil {
		c.replies = append(c.replies[:min(len(c.replies), maxReplies-1)], last)
	}
}

func (c *connection) reject(cause nas.EMMCause) {
	c.finish(rejectOf(c.request, cause), s1ap.CauseNasNormalRelease)
}

// requested starts a procedure of the UE's, which aborts any other.
func (c *connection) requested(in *uplink) {
	repeated := bytes.Equal(in.plain, c.requestPlain)
	switch question := c.question.(type) {
	case *nas.AttachAccept, *nas.TrackingAreaUpdateAccept:
		if repeated { // 5.5.1.2.7 d, 5.5.3.2.7 d
			c.reply(question)
			return
		}
	case *nas.NetworkDetachRequest:
		if !endsDetach(in.message, question) {
			return
		}
	case nil:
	default:
		if repeated { // 5.5.1.2.7 e, 5.5.3.2.7 e
			return
		}
	}
	if c.asked && !in.verified {
		c.claim(c.sender(in.message))
	}
	c.dropQuestion()
	c.asked = true
	c.request, c.requestPlain, c.unprotected = in.message, slices.Clone(in.plain), !in.verified
	c.replies, c.closing = nil, nil
	c.needsIdentity, c.gaveIMSI, c.resynced, c.failed, c.lingering = false, false, false, false, false
	if in.verified && !c.hasBearer {
		c.keyCount = in.count
	}
	switch msg := in.message.(type) {
	case *nas.AttachRequest:
		c.attachRequested(msg)
	case *nas.TrackingAreaUpdateRequest:
		c.updateRequested(msg)
	case *nas.DetachRequest:
		c.detachRequested(msg)
	default:
		c.serviceRequested()
	}
}

// advance sends whatever is due.
func (c *connection) advance() {
	for !c.released && !c.held() {
		switch {
		case len(c.replies) > 0:
			reply := c.replies[0]
			c.replies = c.replies[1:]
			c.send(reply)
		case c.closing != nil:
			c.release(*c.closing)
		case c.question != nil || !c.step():
			return
		}
	}
}

// step takes the next step of the open procedures, and reports whether there was one.
func (c *connection) step() bool {
	requested := c.request != nil
	switch {
	case c.needsIdentity:
		c.askEMM(&nas.IdentityRequest{Type: nas.IdentityIMSI})
	case c.ue == nil || !requested && !c.verified:
		return false
	case c.failed || c.ue.imsi == "" && !c.verified:
		c.goOnUnauthenticated()
	case c.authenticated && c.ue.partial != nil:
		c.commandSecurity(c.ue.partial)
	case !c.verified || c.needsNewKeys():
		c.authenticate()
	case requested:
		c.accept()
	case c.ue.detach != nil:
		c.askEMM(c.ue.detach)
	case c.reallocate:
		c.reallocate = false
		c.ask(c.reallocationCommand(), tAnswer, 5, func() {})
	case c.lingering:
		c.release(s1ap.CauseNasNormalRelease)
	default:
		return false
	}
	return true
}

// accept answers the request of a UE whose security is settled.
func (c *connection) accept() {
	switch request := c.request.(type) {
	case *nas.AttachRequest:
		c.acceptAttach()
	case *nas.TrackingAreaUpdateRequest:
		c.acceptUpdate(request)
	case *nas.DetachRequest:
		c.acceptDetach(request)
	default:
		c.acceptService()
	}
}
