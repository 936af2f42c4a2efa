package enb

import (
	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/srb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// RadioLink is the link with one UE, whose protocol is [node.RRC]. It comes up
// when the UE wants a connection, and goes down when the connection ends.
type RadioLink interface {
	node.Link
	// Cell returns the index in [Config.Cells] of the UE's cell.
	Cell() int
	// Active stands for traffic on the user plane, which is not simulated. The
	// eNB releases a UE that has none.
	Active() bool
}

// Inactivity is how long a UE keeps its bearers without signalling, unless its link is active.
const Inactivity = lte.Second

// rejectWait is the waitTime of an RRCConnectionReject, in seconds.
const rejectWait = 1

// A step is the uplink message that a connection waits for.
type step uint8

const (
	awaitRequest step = iota
	awaitSetupComplete
	awaitNothing
	awaitSecurityMode
	awaitCapability
	awaitReconfiguration
)

// A connection is a UE's context: its RRC connection (TS 36.331 5.3) and its
// UE-associated logical S1-connection (TS 36.413 8.3). The latter can outlast the former.
type connection struct {
	enb  *ENB
	cell *cell

	link        RadioLink // nil once the radio connection has ended
	bearers     srb.Bearers
	step        step
	transaction dedicated.RRCTransactionIdentifier // of the last request
	cause       dedicated.EstablishmentCause
	stmsi       *lte.STMSI
	hasSRB2     bool

	mme       *association // nil before the first NAS message, and after the release
	id        s1ap.ENBUES1APID
	mmeID     s1ap.MMEUES1APID
	hasMMEID  bool
	early     [][]byte      // NAS messages that came before the MME's id
	setup     *contextSetup // while that procedure is under way
	releasing bool          // the MME has been asked to release it
	timer     node.Timer    // for inactivity, and then for the MME's answer
}

func (e *ENB) radioUp(link node.Link) {
	radio, ok := link.(RadioLink)
	if !ok || !e.cells[radio.Cell()].Attach {
		link.Close()
		return
	}
	if e.connections == nil {
		e.connections = map[node.Link]*connection{}
	}
	e.connections[link] = &connection{enb: e, cell: &e.cells[radio.Cell()], link: radio, bearers: srb.New(nas.Downlink)}
}

func (e *ENB) radioDown(link node.Link) {
	if c := e.connections[link]; c != nil {
		delete(e.connections, link)
		c.link = nil
		c.abandon(s1ap.CauseRadioNetworkRadioConnectionWithUeLost)
	}
}

// Release asks the MME to release a UE, as after [Inactivity].
func (e *ENB) Release(link RadioLink) {
	if c := e.connections[link]; c != nil {
		c.requestRelease(s1ap.CauseRadioNetworkUserInactivity)
	}
}

// receive ignores what it cannot read or does not expect (TS 36.331 5.7).
func (c *connection) receive(pdu []byte) {
	in, ok := c.bearers.Unwrap(pdu)
	if !ok {
		return
	}
	if in.Bearer == srb.SRB0 {
		c.receiveRequest(in.RRC)
		return
	}
	decoded, err := dedicated.DecodeULDCCHMessage(in.RRC)
	if err != nil || decoded.Message.C1 == nil {
		return
	}
	switch m := decoded.Message.C1; {
	case m.SecurityModeFailure != nil: // it is not protected
		if c.awaits(awaitSecurityMode, m.SecurityModeFailure.RrcTransactionIdentifier) {
			c.bearers.Unsecure()
			c.failSetup(s1ap.CauseRadioNetworkFailureInRadioInterfaceProcedure)
		}
	case !c.bearers.Intact(&in) && (c.step != awaitSecurityMode || m.UlInformationTransfer == nil):
		// Only a NAS message that crossed the SecurityModeCommand may be unprotected.
	case m.UlInformationTransfer != nil:
		c.receiveNAS(m.UlInformationTransfer)
	case m.RrcConnectionSetupComplete != nil && c.awaits(awaitSetupComplete, m.RrcConnectionSetupComplete.RrcTransactionIdentifier):
		c.setupCompleted(m.RrcConnectionSetupComplete)
	case m.SecurityModeComplete != nil && c.awaits(awaitSecurityMode, m.SecurityModeComplete.RrcTransactionIdentifier):
		c.securityCompleted()
	case m.UeCapabilityInformation != nil && c.awaits(awaitCapability, m.UeCapabilityInformation.RrcTransactionIdentifier):
		c.capabilityReceived(m.UeCapabilityInformation)
	case m.RrcConnectionReconfigurationComplete != nil &&
		c.awaits(awaitReconfiguration, m.RrcConnectionReconfigurationComplete.RrcTransactionIdentifier):
		c.reconfigurationCompleted()
	}
}

func (c *connection) awaits(s step, transaction dedicated.RRCTransactionIdentifier) bool {
	return c.step == s && c.transaction == transaction
}

// begin starts a transaction that waits for a step.
func (c *connection) begin(s step) dedicated.RRCTransactionIdentifier {
	c.step = s
	c.transaction = (c.transaction + 1) % 4
	return c.transaction
}

func (c *connection) send(bearer srb.ID, rrc []byte) { c.link.Send(c.bearers.Wrap(bearer, rrc)) }

// receiveRequest follows TS 36.331 5.3.3. Without an MME the eNB has no use for the UE.
func (c *connection) receiveRequest(rrc []byte) {
	m, err := dedicated.DecodeULCCCHMessage(rrc)
	if err != nil || c.step != awaitRequest || m.Message.C1 == nil || m.Message.C1.RrcConnectionRequest == nil {
		return
	}
	request := m.Message.C1.RrcConnectionRequest.CriticalExtensions.RrcConnectionRequestR8
	if request == nil {
		return
	}
	if !c.enb.hasMME() {
		c.send(srb.SRB0, encodeReject(rejectWait))
		c.closeRadio()
		return
	}
	c.cause = request.EstablishmentCause
	if id := request.UeIdentity.STMSI; id != nil {
		c.stmsi = &lte.STMSI{Code: uint8(id.Mmec), MTMSI: lte.MTMSI(id.MTMSI)}
	}
	c.send(srb.SRB0, encodeSetup(c.begin(awaitSetupComplete)))
}

func (c *connection) setupCompleted(m *dedicated.RRCConnectionSetupComplete) {
	c1 := m.CriticalExtensions.C1
	if c1 == nil || c1.RrcConnectionSetupCompleteR8 == nil {
		return
	}
	complete := c1.RrcConnectionSetupCompleteR8
	c.step = awaitNothing
	registered := registeredMME(complete.RegisteredMME, c.cell.ECGI.PLMN)
	if a := c.enb.selectMME(c.cell.ECGI.PLMN, c.stmsi, registered); a != nil {
		c.open(a, complete.DedicatedInfoNAS)
	} else {
		c.releaseRadio(dedicated.ReleaseCauseOther)
	}
}

func (c *connection) receiveNAS(m *dedicated.ULInformationTransfer) {
	c1 := m.CriticalExtensions.C1
	if c1 == nil || c1.UlInformationTransferR8 == nil {
		return
	}
	if pdu := c1.UlInformationTransferR8.DedicatedInfoType.DedicatedInfoNAS; pdu != nil {
		c.forwardNAS(*pdu)
	}
}

func (c *connection) sendNAS(pdu []byte) {
	bearer := srb.SRB1
	if c.hasSRB2 {
		bearer = srb.SRB2
	}
	c.send(bearer, encodeTransfer(pdu))
	c.watchInactivity()
}

// watchInactivity starts the timer anew. Until a UE has bearers, it is for the MME to release it.
func (c *connection) watchInactivity() {
	if c.hasSRB2 && !c.releasing {
		c.timer.Start(c.enb.env, Inactivity, func() {
			if !c.link.Active() {
				c.requestRelease(s1ap.CauseRadioNetworkUserInactivity)
			}
		})
	}
}

// releaseRadio follows TS 36.331 5.3.8.
func (c *connection) releaseRadio(cause dedicated.ReleaseCause) {
	if c.link != nil {
		c.send(srb.SRB1, encodeRelease(c.begin(awaitNothing), cause))
		c.closeRadio()
	}
}

func (c *connection) closeRadio() {
	delete(c.enb.connections, c.link)
	c.link.Close()
	c.link = nil
}
