package emm

import (
	"errors"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// maxFailedChallenges in a row show that the network is not genuine (5.4.2.7).
const maxFailedChallenges attempts = 3

// challenge is the state of authentication.
type challenge struct {
	rand  nas.RAND
	res   nas.Octets // of the last good challenge, while T3416 runs
	t3416 node.Timer

	failures attempts
	// retry is T3418 or T3420: the time that the network has for a better challenge.
	retry          node.Timer
	suspendedGuard bool
}

func (c *challenge) forgetAnswer() {
	c.res = nil
	c.t3416.Stop()
}

func (c *challenge) reset() {
	c.forgetAnswer()
	c.retry.Stop()
	c.suspendedGuard = false
}

// authenticate is 5.4.2.3.
func (u *UE) authenticate(m *nas.AuthenticationRequest) {
	if m.KSI >= nas.NoKey {
		u.send(&nas.EMMStatus{Cause: nas.SemanticallyIncorrectMessage}) // 7.8
		return
	}
	c := &u.challenge
	if !c.retry.Running() {
		c.failures = 0
	}
	c.retry.Stop()
	if c.res == nil || c.rand != m.RAND {
		answer, err := u.usim.answer(m, u.lastTAI.PLMN)
		if err != nil {
			u.refuseChallenge(m, err)
			return
		}
		u.contexts.addPartial(security.NewContext(nas.Uplink, m.KSI, answer.KASME))
		c.rand = m.RAND
		c.res = answer.RES[:]
		c.t3416.Start(u.env, t3416, c.forgetAnswer)
	}
	u.resumeGuard()
	u.send(&nas.AuthenticationResponse{RES: c.res})
}

// refuseChallenge is 5.4.2.6, and 5.4.2.7 c, d and e.
func (u *UE) refuseChallenge(m *nas.AuthenticationRequest, why error) {
	failure := &nas.AuthenticationFailure{Cause: nas.MACFailure}
	wait := t3418
	switch {
	case errors.Is(why, errSeparationBit):
		failure.Cause = nas.NonEPSAuthenticationUnacceptable
	case errors.Is(why, errSQN):
		failure.Cause = nas.SynchFailure
		failure.AUTS = new(u.usim.auts(m.RAND))
		wait = t3420
	}
	c := &u.challenge
	c.forgetAnswer()
	c.failures.increment()
	c.suspendedGuard = c.suspendedGuard || u.timers.guard.Running()
	u.timers.guard.Stop()
	u.send(failure)
	if c.failures >= maxFailedChallenges && !u.emergency {
		u.networkFailedAuthentication()
		return
	}
	u.start(&c.retry, wait, (*UE).networkFailedAuthentication)
}

// networkFailedAuthentication is 5.4.2.7 f. An emergency session goes on all the same.
func (u *UE) networkFailedAuthentication() {
	if !u.emergency {
		u.env.Emit(node.Event{Type: node.Notice, Reason: "bars the cell: the network has failed the authentication check"})
		u.releaseLocally()
		u.barCell()
	}
	u.resumeGuard()
}

func (u *UE) resumeGuard() {
	if u.challenge.suspendedGuard {
		u.challenge.suspendedGuard = false
		u.startGuard()
	}
}

// authenticationRejected is 5.4.2.5.
func (u *UE) authenticationRejected(protected bool) {
	if !protected {
		u.startT3247()
	}
	u.forget(roamingNotAllowed)
	u.restrictions.usimInvalid = true
	u.awaitRelease() // 5.3.1.2.1 f
	u.enterDeregistered("the network rejected its authentication")
}
