package mme

import (
	"crypto/subtle"
	"encoding/binary"
	"slices"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/s1ap"
)

// strangerCause sends a handset that is not ours to look for another cell. It
// only shuns this tracking area for a while (5.5.1.2.5), whereas #3, #6, #7 and #8
// would disable its USIM, and #11 would be written to it.
const strangerCause = nas.NoSuitableCellsInTrackingArea

// closeToWrap is the COUNT from which the MME makes new keys (4.4.3.5).
const closeToWrap = security.MaxCount - 1024

// identified takes the answer to the MME's IDENTITY REQUEST (5.4.4).
func (c *connection) identified(id nas.Identity) {
	if !c.needsIdentity {
		return
	}
	answered[*nas.IdentityRequest](c)
	c.needsIdentity, c.gaveIMSI = false, true
	c.claim(c.m.subscriber(id.IMSI)) // if that is the same UE, a failed authentication stays failed (5.4.2.5)
	if c.ue == nil {
		c.turnAway(strangerCause)
	}
	c.holdIfAt(c.request)
}

func (c *connection) needsNewKeys() bool {
	if c.ue.unauthenticated() { // such a context serves only an emergency
		_, attach := c.request.(*nas.AttachRequest)
		return attach && !c.isEmergency()
	}
	_, detach := c.request.(*nas.DetachRequest)
	return !detach && max(c.ue.current.Sent, c.ue.current.Received) >= closeToWrap
}

func (u *ue) unauthenticated() bool { return u.current != nil && u.current.Integrity() == nas.EIA0 }

func (m *MME) random() (r nas.RAND) {
	binary.BigEndian.PutUint64(r[:], m.rand.Uint64())
	binary.BigEndian.PutUint64(r[8:], m.rand.Uint64())
	return r
}

// authenticate follows 5.4.2.2.
func (c *connection) authenticate() {
	vector, err := c.m.cfg.HSS.Vector(c.ue.imsi, c.m.random(), c.tai.PLMN)
	if err != nil {
		c.notice("the HSS gave no vector: " + err.Error())
		c.reject(nas.NetworkFailure)
		return
	}
	c.ue.spoiled = false
	c.askEMM(c.authenticationRequest(vector))
}

// authenticationRequest gives the challenge an eKSI that neither side has in use (5.4.2.2, 5.4.2.4).
func (c *connection) authenticationRequest(vector security.Vector) *nas.AuthenticationRequest {
	c.challenge = &vector
	var used []nas.KSI
	switch request := c.request.(type) {
	case *nas.AttachRequest:
		used = append(used, request.KSI)
	case *nas.TrackingAreaUpdateRequest:
		used = append(used, request.KSI)
	case *nas.DetachRequest:
		used = append(used, request.KSI)
	}
	for _, context := range c.ue.contexts() {
		used = append(used, context.KSI)
	}
	var ksi nas.KSI
	for slices.Contains(used, ksi) {
		ksi++
	}
	return &nas.AuthenticationRequest{KSI: ksi, RAND: vector.RAND, AUTN: vector.AUTN}
}

// contexts returns the UE's security contexts, the newest first.
func (u *ue) contexts() []*security.Context {
	return slices.DeleteFunc([]*security.Context{u.partial, u.current, u.old}, func(c *security.Context) bool { return c == nil })
}

// takeChallenge returns the challenge that the UE has just answered, or nil if none was open.
func (c *connection) takeChallenge() *security.Vector {
	challenge := c.challenge
	c.challenge = nil
	answered[*nas.AuthenticationRequest](c)
	return challenge
}

// checkResponse follows 5.4.2.4. A second answer to a repeated challenge is ignored.
func (c *connection) checkResponse(response *nas.AuthenticationResponse) {
	challenge := c.takeChallenge()
	switch {
	case challenge == nil:
	case subtle.ConstantTimeCompare(response.RES, challenge.XRES) == 1:
		c.ue.partial = security.NewContext(nas.Downlink, c.challengeKSI, challenge.KASME)
		c.ue.genuine = true
		c.authenticated, c.failed, c.resynced = true, false, false
		c.prove()
	default:
		c.authenticationFailed()
	}
}

// challengeRefused follows 5.4.2.7 c, d and e. After one resynchronisation, a second is a failure.
func (c *connection) challengeRefused(failure *nas.AuthenticationFailure) {
	challenge := c.takeChallenge()
	if challenge == nil {
		return
	}
	synch := failure.Cause == nas.SynchFailure && c.m.cfg.HSS.Resynchronise(c.ue.imsi, challenge.RAND, *failure.AUTS) == nil
	switch {
	case c.ue.spoiled: // the challenge was meant to be refused
	case synch && !c.resynced:
		c.resynced = true
	default:
		c.authenticationFailed()
	}
}

// authenticationFailed first makes sure of the IMSI, since the GUTI may be a stranger's (5.4.2.5).
func (c *connection) authenticationFailed() {
	c.failed = true
	c.needsIdentity = !c.gaveIMSI && !c.verified
}

func (c *connection) isEmergency() bool {
	if request, ok := c.request.(*nas.AttachRequest); ok {
		return request.Type == nas.EmergencyAttach
	}
	return c.ue.emergency && c.ue.registered
}

// goOnUnauthenticated admits an emergency with the null algorithms if that is allowed, and nothing else (5.4.3.2).
func (c *connection) goOnUnauthenticated() {
	switch {
	case c.isEmergency() && c.m.allowsEIA0():
		c.commandSecurity(nil)
	case c.ue.imsi == "":
		c.reject(nas.UEIdentityCannotBeDerived)
	default:
		c.finish(&nas.AuthenticationReject{}, s1ap.CauseNasAuthenticationFailure)
	}
}

func (m *MME) allowsEIA0() bool { return slices.Contains(m.cfg.Integrity, nas.EIA0) }

// algorithms returns the first of the MME's algorithms that the UE has too.
func (m *MME) algorithms(capability nas.Capability) (nas.EIA, nas.EEA, bool) {
	i := slices.IndexFunc(m.cfg.Integrity, func(a nas.EIA) bool { return a != nas.EIA0 && a <= nas.EIA3 && capability.HasEIA(a) })
	e := slices.IndexFunc(m.cfg.Ciphering, func(a nas.EEA) bool { return a <= nas.EEA3 && capability.HasEEA(a) })
	if i < 0 || e < 0 {
		return 0, 0, false
	}
	return m.cfg.Integrity[i], m.cfg.Ciphering[e], true
}

// command is a SECURITY MODE COMMAND that has yet to be completed.
type command struct {
	base     *security.Context // whose key and counts it uses
	selected security.Context  // base with the algorithms
	hashed   bool              // it carried HASH-MME
}

func newCommand(base *security.Context, msg *nas.SecurityModeCommand) (*command, error) {
	cmd := &command{base: base, selected: *base}
	return cmd, cmd.selected.Select(msg.Integrity, msg.Ciphering)
}

// context returns a copy of the commanded context, with the counts as they are now.
func (cmd *command) context() *security.Context {
	context := cmd.selected
	context.Sent, context.Received = cmd.base.Sent, cmd.base.Received
	return &context
}

// capabilities returns what the UE last said of its algorithms.
func (c *connection) capabilities() (nas.Capability, nas.Octets) {
	switch request := c.request.(type) {
	case *nas.AttachRequest:
		return request.UENetworkCapability, request.MSNetworkCapability
	case *nas.TrackingAreaUpdateRequest:
		if request.UENetworkCapability != nil {
			return request.UENetworkCapability, request.MSNetworkCapability
		}
	}
	return c.ue.capability, c.ue.msCapability
}

// securityModeCommand follows 5.4.3.2. Without a context it selects the null algorithms.
func (c *connection) securityModeCommand(base *security.Context) (msg *nas.SecurityModeCommand, possible bool) {
	capability, msCapability := c.capabilities()
	msg = &nas.SecurityModeCommand{ReplayedCapability: capability.Replay(msCapability)}
	if c.ue.imsi == "" { // a stranger is asked for nothing that would name it in the log
		return msg, true
	}
	msg.IMEISVRequest = new(uint8(1))
	switch request := c.request.(type) {
	case *nas.AttachRequest:
		msg.ReplayedAdditionalCapability = request.AdditionalSecurityCapability
		msg.HashMME = c.hashIfUnprotected()
	case *nas.TrackingAreaUpdateRequest:
		msg.ReplayedAdditionalCapability = request.AdditionalSecurityCapability
		msg.HashMME = c.hashIfUnprotected()
	}
	if base == nil {
		return msg, true
	}
	msg.KSI = base.KSI
	msg.Integrity, msg.Ciphering, possible = c.m.algorithms(capability)
	return msg, possible
}

func (c *connection) hashIfUnprotected() nas.Octets {
	if !c.unprotected {
		return nil
	}
	return security.HashMME(c.requestPlain)
}

// localContext has a key that the UE does not share, which the null algorithms never use.
func (m *MME) localContext(ksi nas.KSI) *security.Context {
	first, second := m.random(), m.random()
	return security.NewContext(nas.Downlink, ksi, security.KASME(append(first[:], second[:]...)))
}

func (c *connection) commandSecurity(base *security.Context) {
	msg, possible := c.securityModeCommand(base)
	if !possible { // 5.5.1.2.7 j
		c.reject(nas.UESecurityCapabilitiesMismatch)
		return
	}
	if base == nil {
		base = c.m.localContext(0)
	}
	c.command, _ = newCommand(base, msg) // algorithms chose among the known ones
	c.askEMM(msg)
}

// takeIntoUse follows 5.4.3.4.
func (c *connection) takeIntoUse(next *security.Context, count security.Count) {
	u := c.ue
	if c.command.base != u.current {
		u.old = u.current
	}
	u.current, u.partial = next, nil
	u.capability, u.msCapability = c.capabilities()
	c.mayReplay = c.command.hashed
	c.command = nil
	c.authenticated, c.failed, c.needsIdentity, c.verified, c.secured = false, false, false, true, true
	c.keyCount = count
	answered[*nas.SecurityModeCommand](c)
	c.prove()
}

// securityModeComplete goes on with the request that the UE really sent, if another had arrived (5.4.3.4).
func (c *connection) securityModeComplete(complete *nas.SecurityModeComplete) {
	mayReplay := c.mayReplay
	c.mayReplay = false
	if !mayReplay || complete.ReplayedMessage == nil {
		return
	}
	in := &uplink{verified: true, count: c.keyCount}
	in.decode(complete.ReplayedMessage)
	if in.message != nil && c.request != nil && nas.Name(in.message) == nas.Name(c.request) {
		c.handle(in)
	}
}

// securityModeRejected aborts the procedure that needed the command (5.4.3.5).
func (c *connection) securityModeRejected() {
	if c.command == nil {
		return
	}
	c.command = nil
	if _, own := c.question.(*nas.SecurityModeCommand); own {
		c.finish(nil, s1ap.CauseNasUnspecified)
	}
}
