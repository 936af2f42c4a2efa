// Package node is the interface between a core and its driver.
//
// A core (CBC, MME or eNB) is a state machine with no goroutine, socket or
// clock of its own. Bytes, link changes and timers go in; bytes, timers and
// events come out. A driver never calls one core from two goroutines at once,
// and never from within a call that the core made.
package node

import "github.com/pwslab/pwslab/lte"

// Name is the name of a node, cell or UE, unique in a network.
type Name string

// Lab is the name under which a run logs its own events.
const Lab Name = "lab"

// Protocol is the application protocol of a link.
type Protocol string

// The protocols between nodes.
const (
	S1AP  Protocol = "s1ap"
	SBcAP Protocol = "sbcap"
)

// RRC is the protocol of the link between an eNB and a UE that has a connection.
const RRC Protocol = "rrc"

// The logical channels of such a link. They are the protocol of rrc_send and rrc_recv events.
const (
	ULCCCH Protocol = "ul-ccch"
	DLCCCH Protocol = "dl-ccch"
	ULDCCH Protocol = "ul-dcch"
	DLDCCH Protocol = "dl-dcch"
)

// Core is a node's protocol logic.
type Core interface {
	// LinkUp tells of a new association. It is a new Link even if the peer is an old one.
	LinkUp(Link)
	// LinkDown tells that an association has ended.
	LinkDown(Link)
	// Receive hands over one whole message, which nobody changes afterwards.
	Receive(Link, []byte)
}

// Link is one SCTP association or one UE's radio connection, as a core sees it. Links are comparable.
type Link interface {
	Protocol() Protocol
	Peer() Name
	// Send queues a message, which nobody may change afterwards. It never blocks.
	Send([]byte)
	// Close ends the association. LinkDown follows.
	Close()
}

// Clock is a driver's time.
type Clock interface {
	Now() lte.Time
	// At calls f once, with Now at t, or at the present if t has passed.
	// Calls due at one time are made in the order in which they were asked for.
	At(t lte.Time, f func())
}

// Env is what a driver offers to a core.
type Env interface {
	Clock
	// Emit logs an event. The driver fills in the time, and the node if it is empty.
	Emit(Event)
}
