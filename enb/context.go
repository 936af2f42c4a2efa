package enb

import (
	"maps"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// releaseWait is how long the eNB waits for a UE Context Release Command before
// it releases the UE by itself. The standard sets no timer.
const releaseWait = 5 * lte.Second

const maxENBUES1APID = 1<<24 - 1

func servesUEs(m s1ap.Message) bool {
	switch m.(type) {
	case *s1ap.DownlinkNASTransport, *s1ap.InitialContextSetupRequest, *s1ap.UEContextReleaseCommand, *s1ap.Paging:
		return true
	}
	return serves(m)
}

// open starts the UE-associated logical S1-connection with the UE's first NAS message (TS 36.413 8.6.2.1).
// The UE's GUMMEI is left out: only an eNB that does not select the MME itself may pass it on.
func (c *connection) open(a *association, pdu []byte) {
	e := c.enb
	e.lastUE = e.lastUE%maxENBUES1APID + 1
	for a.byID[e.lastUE] != nil {
		e.lastUE = e.lastUE%maxENBUES1APID + 1
	}
	c.id = e.lastUE
	c.mme = a
	if a.byID == nil {
		a.byID = map[s1ap.ENBUES1APID]*connection{}
		a.byMMEID = map[s1ap.MMEUES1APID]*connection{}
	}
	a.byID[c.id] = c
	m := &s1ap.InitialUEMessage{
		ENBUES1APID: c.id, NASPDU: pdu, TAI: ies.S1TAI(c.cell.tai()), EUTRANCGI: ies.S1ECGI(c.cell.ECGI),
		RRCEstablishmentCause: s1ap.RRCEstablishmentCause(c.cause), // the two enumerations have one order
	}
	if c.stmsi != nil {
		m.STMSI = s1STMSI(*c.stmsi)
	}
	c.tell(m)
}

func (c *connection) tell(m s1ap.Message) { peer.SendUE(c.enb.env, c.mme.link, c.id, m) }

// forwardNAS keeps a message until the MME has answered the first, since it cannot be addressed before.
func (c *connection) forwardNAS(pdu []byte) {
	const maxEarly = 8
	switch {
	case c.mme == nil:
	case c.hasMMEID:
		c.tell(&s1ap.UplinkNASTransport{
			MMEUES1APID: c.mmeID, ENBUES1APID: c.id, NASPDU: pdu, EUTRANCGI: ies.S1ECGI(c.cell.ECGI), TAI: ies.S1TAI(c.cell.tai()),
		})
		c.watchInactivity()
	case len(c.early) < maxEarly:
		c.early = append(c.early, pdu)
	}
}

// addressed returns the connection that a message of the MME names, or nil after
// it has dealt with wrong ids as TS 36.413 10.6 says.
func (e *ENB) addressed(a *association, mmeID s1ap.MMEUES1APID, id s1ap.ENBUES1APID) *connection {
	c, holder := a.byID[id], a.byMMEID[mmeID]
	switch {
	case c != nil && c == holder:
		return c
	case c != nil && holder == nil && !c.hasMMEID:
		c.learn(mmeID)
		return c
	case c == nil && holder == nil:
		e.indicateWrongIDs(a, &mmeID, &id, s1ap.CauseRadioNetworkUnknownEnbUeS1apId)
	default:
		e.indicateWrongIDs(a, &mmeID, &id, s1ap.CauseRadioNetworkUnknownPairUeS1apId)
	}
	return nil
}

func (c *connection) learn(mmeID s1ap.MMEUES1APID) {
	c.mmeID = mmeID
	c.hasMMEID = true
	c.mme.byMMEID[mmeID] = c
	for _, pdu := range c.early {
		c.forwardNAS(pdu)
	}
	c.early = nil
}

func (e *ENB) indicateWrongIDs(a *association, mmeID *s1ap.MMEUES1APID, id *s1ap.ENBUES1APID, cause s1ap.CauseRadioNetwork) {
	e.env.Emit(node.Event{Type: node.ProtocolError, Protocol: node.S1AP, Peer: a.link.Peer(), Reason: "the message names no UE of this eNB: " + cause.String()})
	var stream s1ap.ENBUES1APID
	if id != nil {
		stream = *id
	}
	peer.SendUE(e.env, a.link, stream, &s1ap.ErrorIndication{MMEUES1APID: mmeID, ENBUES1APID: id, Cause: &s1ap.Cause{RadioNetwork: &cause}})
	a.releaseNamed(mmeID, id)
}

// releaseNamed releases locally the connections that have either id.
func (a *association) releaseNamed(mmeID *s1ap.MMEUES1APID, id *s1ap.ENBUES1APID) {
	if id != nil && a.byID[*id] != nil {
		a.byID[*id].end(dedicated.ReleaseCauseOther)
	}
	if mmeID != nil && a.byMMEID[*mmeID] != nil {
		a.byMMEID[*mmeID].end(dedicated.ReleaseCauseOther)
	}
}

// errorIndicated releases a connection that the MME does not know (TS 36.413 10.6).
func (a *association) errorIndicated(m *s1ap.ErrorIndication) {
	if m.Cause == nil || m.Cause.RadioNetwork == nil {
		return
	}
	switch *m.Cause.RadioNetwork {
	case s1ap.CauseRadioNetworkUnknownMmeUeS1apId, s1ap.CauseRadioNetworkUnknownEnbUeS1apId, s1ap.CauseRadioNetworkUnknownPairUeS1apId:
		a.releaseNamed(m.MMEUES1APID, m.ENBUES1APID)
	}
}

// reset follows TS 36.413 8.7.1.2.1.
func (a *association) reset(m *s1ap.Reset) {
	if m.ResetType.S1Interface != nil {
		a.releaseAll(dedicated.ReleaseCauseOther)
	}
	for _, item := range m.ResetType.PartOfS1Interface {
		if ids := item.UEAssociatedLogicalS1ConnectionItem; ids != nil {
			a.releaseNamed(ids.MMEUES1APID, ids.ENBUES1APID)
		}
	}
}

// releaseAll releases every UE of the association locally, in an order that is the same in each run.
func (a *association) releaseAll(cause dedicated.ReleaseCause) {
	for _, id := range slices.Sorted(maps.Keys(a.byID)) {
		a.byID[id].end(cause)
	}
}

// downlinkNAS follows TS 36.413 8.6.2.2 and 8.6.2.4.
func (e *ENB) downlinkNAS(a *association, m *s1ap.DownlinkNASTransport) {
	switch c := e.addressed(a, m.MMEUES1APID, m.ENBUES1APID); {
	case c == nil:
	case c.link != nil:
		c.sendNAS(m.NASPDU)
	default:
		lost := s1ap.CauseRadioNetworkRadioConnectionWithUeLost
		c.tell(&s1ap.NASNonDeliveryIndication{MMEUES1APID: c.mmeID, ENBUES1APID: c.id, NASPDU: m.NASPDU, Cause: s1ap.Cause{RadioNetwork: &lost}})
		c.requestRelease(lost)
	}
}

// abandon tells the MME that the UE cannot be served any more.
func (c *connection) abandon(cause s1ap.CauseRadioNetwork) {
	if c.setup != nil {
		c.failSetup(cause)
	} else {
		c.requestRelease(cause)
	}
}

// requestRelease follows TS 36.413 8.3.2. An MME that has not yet given its id
// cannot be asked, but it may have a release on the way.
func (c *connection) requestRelease(cause s1ap.CauseRadioNetwork) {
	if c.mme == nil || c.releasing {
		return
	}
	if c.hasMMEID {
		c.releasing = true
		c.tell(&s1ap.UEContextReleaseRequest{MMEUES1APID: c.mmeID, ENBUES1APID: c.id, Cause: s1ap.Cause{RadioNetwork: &cause}})
	}
	c.awaitRelease()
}

func (c *connection) awaitRelease() {
	c.timer.Start(c.enb.env, releaseWait, func() { c.end(dedicated.ReleaseCauseOther) })
}

// releaseCommanded follows TS 36.413 8.3.3.
func (e *ENB) releaseCommanded(a *association, m *s1ap.UEContextReleaseCommand, diagnostics *s1ap.CriticalityDiagnostics) {
	var c *connection
	switch ids := m.UES1APIDs; {
	case ids.UES1APIDPair != nil:
		c = e.addressed(a, ids.UES1APIDPair.MMEUES1APID, ids.UES1APIDPair.ENBUES1APID)
	case ids.MMEUES1APID != nil && a.byMMEID[*ids.MMEUES1APID] != nil:
		c = a.byMMEID[*ids.MMEUES1APID]
	case ids.MMEUES1APID != nil:
		e.indicateWrongIDs(a, ids.MMEUES1APID, nil, s1ap.CauseRadioNetworkUnknownMmeUeS1apId)
	}
	if c == nil {
		return
	}
	cause := dedicated.ReleaseCauseOther
	if why := m.Cause.RadioNetwork; why != nil && *why == s1ap.CauseRadioNetworkLoadBalancingTauRequired {
		cause = dedicated.ReleaseCauseLoadBalancingTAUrequired
	}
	c.end(cause)
	peer.SendUE(e.env, a.link, c.id, &s1ap.UEContextReleaseComplete{MMEUES1APID: c.mmeID, ENBUES1APID: c.id, CriticalityDiagnostics: diagnostics})
}

// end releases the radio connection, if there still is one, and forgets the UE.
func (c *connection) end(cause dedicated.ReleaseCause) {
	c.releaseRadio(cause)
	c.timer.Stop()
	delete(c.mme.byID, c.id)
	if c.hasMMEID {
		delete(c.mme.byMMEID, c.mmeID)
	}
	c.mme = nil
}
