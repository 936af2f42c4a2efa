package emm

import (
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// connection is the NAS signalling connection (5.3.1). Its zero value is EMM-IDLE.
type connection struct {
	requested   bool
	established bool
	secured     bool // the secure exchange of NAS messages is established (4.4.2.3)
	hasBearers  bool
	// keyCount is the uplink NAS COUNT from which KeNB is derived (TS 33.401 7.2.6.2).
	keyCount security.Count
	// accepted is the state whose request the network has accepted on this connection, and may accept again.
	accepted state
}

// sendRequest sends a message that can begin a connection, and returns it in plain.
// Such a message is never ciphered, except for a DETACH REQUEST on a secured connection (4.4.5).
func (u *UE) sendRequest(m nas.Message, cause access.Cause) []byte {
	plain, pdu := u.protect(m, nas.Integrity)
	u.transmitRequest(pdu, cause)
	return plain
}

func (u *UE) transmitRequest(pdu []byte, cause access.Cause) {
	if c := u.contexts.current(); c != nil {
		u.connection.keyCount = c.Sent - 1
	}
	if u.connection.requested {
		u.rrc.Send(pdu)
		return
	}
	u.connection.requested = true
	request := access.Request{Cause: cause, NAS: pdu}
	if guti := u.registration.guti; guti != nil && u.updateDue != loadBalancing { // 5.3.1.1
		if u.inRegisteredArea() {
			request.STMSI = new(lte.GUTI(*guti).STMSI())
		} else {
			request.RegisteredMME = new(guti.MME)
		}
	}
	u.rrc.Establish(request)
}

// send sends a message on the connection that exists.
func (u *UE) send(m nas.Message) {
	if u.connection.secured {
		u.sendWith(m, nas.Ciphered)
	} else {
		u.sendWith(m, nas.Integrity)
	}
}

func (u *UE) sendWith(m nas.Message, header nas.SecurityHeader) {
	if !u.connection.requested {
		return
	}
	if u.contexts.wrappedAround() { // 4.4.3.5
		u.env.Emit(node.Event{Type: node.Notice, Reason: "releases the connection instead of sending " + nas.Name(m) + ": a NAS COUNT is used up"})
		u.releaseLocally()
		u.abortProcedure("a NAS COUNT is used up")
		return
	}
	_, pdu := u.protect(m, header)
	u.rrc.Send(pdu)
}

// protect encodes a message, protects it if there is a current context (4.4.4.1), and logs it.
func (u *UE) protect(m nas.Message, header nas.SecurityHeader) (plain, pdu []byte) {
	plain = mustEncode(m)
	pdu = plain
	if c := u.contexts.current(); c != nil {
		var err error
		pdu, err = c.Protect(header, plain)
		if err != nil {
			panic("emm: " + err.Error()) // the callers have ruled out wrap-around
		}
	}
	u.logSent(m, pdu, plain)
	return plain, pdu
}

// mustEncode is for the UE's own messages, all of whose values are in range.
func mustEncode(m nas.Message) []byte {
	b, err := nas.Encode(m)
	if err != nil {
		panic("emm: " + err.Error())
	}
	return b
}

// Established implements [access.NAS].
func (u *UE) Established() {
	u.connection.established = true
	u.timers.t3412.Stop() // 5.3.5
}

// BearersUp implements [access.NAS].
func (u *UE) BearersUp() {
	u.connection.hasBearers = true
	u.wantsBearer = false
	if u.state == registered {
		u.timers.t3440.Stop() // 5.3.1.2.1
	}
	if u.state == serviceInitiated {
		u.serviceAccepted()
		u.proceed()
	}
}

// Released implements [access.NAS].
func (u *UE) Released(how access.Release) {
	if c := u.contexts.current(); how == access.NotEstablished && c != nil && c.Sent == u.connection.keyCount+1 {
		c.Sent-- // 4.4.3.1
	}
	u.enterIdle()
	u.abortProcedure("the connection ended")
	if u.state == registered && how == access.Failed { // 5.5.3.2.2 i
		u.updateDue = recovery
	}
	if u.state == registered && how == access.LoadBalancing { // 5.5.3.2.2 e
		u.updateDue = loadBalancing
	}
	// A UE that is changing its cell hears of that first.
	u.env.At(u.env.Now(), u.proceed)
}

// abortProcedure is case b of 5.5.1.2.6, 5.5.2.2.4, 5.5.3.2.6 and 5.6.1.6.
func (u *UE) abortProcedure(reason string) {
	switch u.state {
	case registeredInitiated:
		u.attachFailed(reason)
	case updateInitiated:
		u.updateFailed(reason)
	case serviceInitiated:
		u.enter(registered, reason)
	case deregisteredInitiated:
		u.enterDeregistered(reason)
	}
}

func (u *UE) releaseLocally() {
	if u.connection.requested {
		u.rrc.Abort()
		u.enterIdle()
	}
}

func (u *UE) enterIdle() {
	wasConnected := u.connection.established
	u.connection = connection{}
	u.timers.t3440.Stop()
	u.challenge.forgetAnswer() // 5.4.2.3
	if wasConnected && u.registration.t3412 > 0 && u.state != deregistered && u.state != null {
		u.start(&u.timers.t3412, u.registration.t3412, (*UE).t3412Expired)
	}
}

// awaitRelease gives the network time to end the connection. No procedure starts meanwhile (5.3.1.2.1).
func (u *UE) awaitRelease() {
	if u.connection.requested {
		u.start(&u.timers.t3440, t3440, (*UE).releaseLocally)
	}
}
