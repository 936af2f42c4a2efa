// Package access is the boundary inside a UE between the access stratum, which
// is RRC (TS 36.331), and the non-access stratum, which is EMM (TS 24.301).
//
// RRC never calls the [NAS] from within a call that the NAS made: even a
// connection that fails at once is reported from a timer. The NAS may call
// [RRC] from within any call.
package access

import "github.com/pwslab/pwslab/lte"

// RRC is what the NAS asks of the access stratum.
type RRC interface {
	// Establish sets up a connection that carries a first NAS message (TS 36.331
	// 5.3.3). [NAS.Established] or [NAS.Released] follows. A connection that
	// exists, or is being set up, is aborted first.
	Establish(Request)
	// Send sends a NAS message. It waits while the connection is being set up,
	// and is dropped if there is none.
	Send(pdu []byte)
	// Abort releases the connection locally. What was sent on an established
	// connection still arrives. No Released follows.
	Abort()
}

// NAS is what the access stratum and the UE's user tell the non-access stratum.
// It starts switched off, in no cell.
type NAS interface {
	// PowerOn switches the UE on. CellChanged follows when it has found a cell.
	PowerOn()
	// PowerOff switches it off. The NAS may send a last message, with Establish or
	// Send. RRC delivers that, ends the connection, and calls nothing until PowerOn.
	PowerOff()
	// PowerCut takes the battery out: the NAS sends nothing and stores nothing.
	PowerCut()
	// CellChanged says that the UE camps on a cell, of which it has read SIB1, or,
	// with nil, that it has lost coverage. Any connection has been reported as
	// Released with [Failed] just before, since there is no handover. The NAS
	// decides whether the cell gives normal or limited service. Warnings are
	// received in both (TS 23.041 9.1.3.1).
	CellChanged(*Cell)

	// Established says that the connection is set up, and its first message sent.
	Established()
	// Receive hands over a NAS message, which nobody changes afterwards.
	Receive(pdu []byte)
	// BearersUp says that the radio bearers of the user plane are set up, which
	// completes a service request (TS 24.301 5.6.1.4). It comes before Receive of
	// the NAS messages in the same reconfiguration.
	BearersUp()
	// Released says that the connection has ended, or could not be set up.
	Released(Release)
	// Paged says that an idle UE was paged by the S-TMSI of Identity, or by its IMSI.
	Paged(byIMSI bool)

	// Identity returns the S-TMSI to which the UE answers paging, if it has one.
	Identity() (lte.STMSI, bool)
	// KeNB derives the key of the access stratum for the present connection
	// (TS 33.401 7.2.6.2, A.3), if there is a current security context.
	KeNB() ([32]byte, bool)

	// Connect is the user's wish for a connection. A registered UE makes a service
	// request, and one that its user detached attaches again. With emergency, a UE
	// that is not registered makes an emergency attach. The error says why nothing is done.
	Connect(emergency bool) error
	// Detach is the user's wish to detach without switching off. The UE stays
	// deregistered until Connect or the next PowerOn. The error says why nothing is done.
	Detach() error
	// Status returns the state, as in the last emm_state event.
	Status() Status
}

// Status is the state of the NAS.
type Status struct {
	State, Substate string
	// Busy says that a procedure is under way.
	Busy bool
}

// Cell is what SIB1 tells the NAS about a cell.
type Cell struct {
	TAI lte.TAI
	ID  lte.CellID
}

// Cause is why a connection is wanted (TS 24.301 annex D).
type Cause uint8

// The causes, in the order of EstablishmentCause in TS 36.331.
const (
	Emergency Cause = iota
	HighPriorityAccess
	MTAccess
	MOSignalling
	MOData
)

// Request asks for a connection. TS 24.301 5.3.1.1 says when it has which identity.
type Request struct {
	Cause Cause
	STMSI *lte.STMSI
	// RegisteredMME lets the eNB find the UE's MME if there is no S-TMSI.
	RegisteredMME *lte.GUMMEI
	NAS           []byte
}

// Release is how a connection ended.
type Release uint8

// The ways in which a connection ends (TS 36.331 5.3.12).
const (
	// Normal is a release by the network with the cause "other".
	Normal Release = iota
	// LoadBalancing is a release with the cause "load balancing TAU required".
	LoadBalancing
	// Failed is "RRC connection failure": the radio link was lost, or the UE left the cell.
	Failed
	// NotEstablished says that the connection was rejected or not answered. The first message was not sent.
	NotEstablished
)
