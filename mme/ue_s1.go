package mme

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// releaseGuard is how long a released connection waits for UE Context Release Complete.
const releaseGuard = 10 * lte.Second

// connection is a UE-associated logical S1 connection, and the NAS signalling connection on it.
type connection struct {
	m     *MME
	enb   *enb
	id    s1ap.MMEUES1APID
	enbID s1ap.ENBUES1APID
	tai   lte.TAI
	stmsi *lte.STMSI // as the eNB gave it
	ue    *ue        // who the UE says it is; nil until that is known

	hasBearer bool // Initial Context Setup has been asked for
	released  bool
	timer     node.Timer // for the UE's answer, or the end of the release
	procedure
}

func servesUE(m s1ap.Message) bool {
	switch m.(type) {
	case *s1ap.InitialUEMessage, *s1ap.UplinkNASTransport, *s1ap.NASNonDeliveryIndication,
		*s1ap.InitialContextSetupResponse, *s1ap.InitialContextSetupFailure, *s1ap.UECapabilityInfoIndication,
		*s1ap.UEContextReleaseRequest, *s1ap.UEContextReleaseComplete:
		return true
	}
	return false
}

func (m *MME) receiveForUE(e *enb, message s1ap.Message) {
	switch msg := message.(type) {
	case *s1ap.InitialUEMessage:
		m.connect(e, msg)
	case *s1ap.UplinkNASTransport:
		if c := m.find(e, msg.MMEUES1APID, msg.ENBUES1APID); c != nil {
			c.locate(msg.TAI)
			c.receive(msg.NASPDU)
		}
	case *s1ap.NASNonDeliveryIndication: // the procedure's timer sends it again
		m.find(e, msg.MMEUES1APID, msg.ENBUES1APID)
	case *s1ap.UECapabilityInfoIndication:
		m.find(e, msg.MMEUES1APID, msg.ENBUES1APID)
	case *s1ap.InitialContextSetupResponse:
		m.find(e, msg.MMEUES1APID, msg.ENBUES1APID)
	case *s1ap.InitialContextSetupFailure:
		if c := m.find(e, msg.MMEUES1APID, msg.ENBUES1APID); c != nil {
			c.release(s1ap.CauseNasUnspecified)
		}
	case *s1ap.UEContextReleaseRequest:
		if c := m.find(e, msg.MMEUES1APID, msg.ENBUES1APID); c != nil {
			c.releaseWith(knownCause(msg.Cause))
		}
	case *s1ap.UEContextReleaseComplete: // the last message draws no Error Indication (TS 36.413 10.6)
		if c := e.connections[msg.ENBUES1APID]; c != nil && c.id == msg.MMEUES1APID {
			c.forget()
		}
	}
}

// knownCause returns a cause that can be sent back, whatever the eNB's was.
func knownCause(cause s1ap.Cause) s1ap.Cause {
	if cause.Unknown != nil || cause == (s1ap.Cause{}) {
		return s1ap.Cause{Nas: new(s1ap.CauseNasNormalRelease)}
	}
	return cause
}

func (m *MME) connect(e *enb, msg *s1ap.InitialUEMessage) {
	if old := e.connections[msg.ENBUES1APID]; old != nil { // the eNB has given its number to another
		old.forget()
	}
	m.lastID++
	for m.connections[m.lastID] != nil {
		m.lastID++
	}
	c := &connection{m: m, enb: e, id: m.lastID, enbID: msg.ENBUES1APID}
	if s := msg.STMSI; s != nil {
		c.stmsi = &lte.STMSI{Code: s.MMEC[0], MTMSI: lte.MTMSI(binary.BigEndian.Uint32(s.MTMSI[:]))}
	}
	if e.connections == nil {
		e.connections = map[s1ap.ENBUES1APID]*connection{}
	}
	e.connections[c.enbID] = c
	m.connections[c.id] = c
	c.locate(msg.TAI)
	c.receive(msg.NASPDU)
	if !c.asked && !c.held() {
		c.release(s1ap.CauseNasUnspecified)
	}
}

func (c *connection) locate(tai s1ap.TAI) { c.tai = ies.FromS1TAI(tai) }

// find returns the connection that a pair of identities names. If there is none,
// it tells the eNB, and both forget whatever had either identity (TS 36.413 10.6).
func (m *MME) find(e *enb, id s1ap.MMEUES1APID, enbID s1ap.ENBUES1APID) *connection {
	c := e.connections[enbID]
	if c != nil && c.id == id {
		return c
	}
	cause := s1ap.CauseRadioNetworkUnknownMmeUeS1apId
	if other := m.connections[id]; other != nil && other.enb == e {
		cause = s1ap.CauseRadioNetworkUnknownPairUeS1apId
	}
	m.env.Emit(node.Event{Type: node.ProtocolError, Protocol: node.S1AP, Peer: e.link.Peer(), Reason: "no UE has this pair of S1AP identities"})
	peer.SendUE(m.env, e.link, enbID, &s1ap.ErrorIndication{MMEUES1APID: &id, ENBUES1APID: &enbID, Cause: &s1ap.Cause{RadioNetwork: &cause}})
	m.forgetEither(e, &id, &enbID)
	return nil
}

func (m *MME) forgetEither(e *enb, id *s1ap.MMEUES1APID, enbID *s1ap.ENBUES1APID) {
	if id != nil && m.connections[*id] != nil && m.connections[*id].enb == e {
		m.connections[*id].forget()
	}
	if enbID != nil && e.connections[*enbID] != nil {
		e.connections[*enbID].forget()
	}
}

// unknownToENB handles an Error Indication that says that the eNB has no such UE (TS 36.413 10.6).
func (m *MME) unknownToENB(e *enb, msg *s1ap.ErrorIndication) {
	if e == nil || msg.Cause == nil || msg.Cause.RadioNetwork == nil {
		return
	}
	switch *msg.Cause.RadioNetwork {
	case s1ap.CauseRadioNetworkUnknownMmeUeS1apId, s1ap.CauseRadioNetworkUnknownEnbUeS1apId, s1ap.CauseRadioNetworkUnknownPairUeS1apId:
		m.forgetEither(e, msg.MMEUES1APID, msg.ENBUES1APID)
	}
}

// resetConnections follows TS 36.413 8.7.1.2.2.
func (m *MME) resetConnections(e *enb, reset s1ap.ResetType) {
	if reset.S1Interface != nil {
		e.forgetConnections()
	}
	for _, part := range reset.PartOfS1Interface {
		if item := part.UEAssociatedLogicalS1ConnectionItem; item != nil {
			m.forgetEither(e, item.MMEUES1APID, item.ENBUES1APID)
		}
	}
}

// forgetConnections leaves the eNB's UEs idle. They stay registered.
func (e *enb) forgetConnections() {
	for _, enbID := range slices.Sorted(maps.Keys(e.connections)) {
		e.connections[enbID].forget()
	}
}

func (c *connection) forget() {
	c.end()
	c.timer.Stop()
	delete(c.enb.connections, c.enbID)
	delete(c.m.connections, c.id)
}

// end aborts the connection's procedures, as after a failure of the lower layers.
func (c *connection) end() {
	if c.released {
		return
	}
	c.released = true
	c.leave()
}

func (c *connection) release(cause s1ap.CauseNas) { c.releaseWith(s1ap.Cause{Nas: &cause}) }

func (c *connection) releaseWith(cause s1ap.Cause) {
	if c.released {
		return
	}
	c.end()
	c.timer.Start(c.m.env, releaseGuard, c.forget)
	pair := &s1ap.UES1APIDPair{MMEUES1APID: c.id, ENBUES1APID: c.enbID}
	c.sendS1(&s1ap.UEContextReleaseCommand{UES1APIDs: s1ap.UES1APIDs{UES1APIDPair: pair}, Cause: cause})
}

// Release ends a subscriber's connection. The UE stays registered.
func (m *MME) Release(imsi lte.IMSI) error {
	u := m.byIMSI[imsi]
	if u.connection() == nil {
		return ErrNotConnected
	}
	for u.connection() != nil {
		u.connection().release(s1ap.CauseNasNormalRelease)
	}
	return nil
}

func (c *connection) sendS1(m s1ap.Message) { peer.SendUE(c.m.env, c.enb.link, c.enbID, m) }

func (c *connection) transport(pdu []byte) {
	c.sendS1(&s1ap.DownlinkNASTransport{MMEUES1APID: c.id, ENBUES1APID: c.enbID, NASPDU: pdu})
}

// setUpBearer gives the eNB the key and the default bearer, with a NAS message
// if pdu is not nil (TS 36.413 8.3.1). No user plane is behind the tunnel's address.
func (c *connection) setUpBearer(pdu []byte) {
	c.hasBearer = true
	c.secured = true
	u := c.ue
	bearer := &s1ap.ERABToBeSetupItemCtxtSUReq{
		ERABID:                 s1ap.ERABID(defaultBearer),
		ERABlevelQoSParameters: s1ap.ERABLevelQoSParameters{QCI: s1ap.QCI(qciOf(u.emergency)), AllocationRetentionPriority: priorityOf(u.emergency)},
		TransportLayerAddress:  s1ap.BitString{Bytes: []byte{127, 0, 0, 1}, Len: 32},
	}
	binary.BigEndian.PutUint32(bearer.GTPTEID[:], u.number)
	if pdu != nil {
		bearer.NASPDU = new(s1ap.NASPDU(pdu))
	}
	key := u.current.KASME.KeNB(c.keyCount & security.MaxCount)
	// The lists of S1AP start at algorithm 1, and those of NAS at 0.
	algorithms := func(octet byte) s1ap.BitString { return s1ap.BitString{Bytes: []byte{octet << 1 & 0xE0, 0}, Len: 16} }
	capabilities := s1ap.UESecurityCapabilities{EncryptionAlgorithms: algorithms(u.capability[0]), IntegrityProtectionAlgorithms: algorithms(u.capability[1])}
	if u.unauthenticated() { // the eNB must choose the null algorithms (TS 33.401 15.2.2.1)
		capabilities = s1ap.UESecurityCapabilities{EncryptionAlgorithms: algorithms(0), IntegrityProtectionAlgorithms: algorithms(0)}
	}
	const bitRate = 100_000_000
	c.sendS1(&s1ap.InitialContextSetupRequest{
		MMEUES1APID: c.id, ENBUES1APID: c.enbID,
		UEaggregateMaximumBitrate:  s1ap.UEAggregateMaximumBitrate{UEaggregateMaximumBitRateDL: bitRate, UEaggregateMaximumBitRateUL: bitRate},
		ERABToBeSetupListCtxtSUReq: s1ap.ERABToBeSetupListCtxtSUReq{{ERABToBeSetupItemCtxtSUReq: bearer}},
		UESecurityCapabilities:     capabilities,
		SecurityKey:                s1ap.BitString{Bytes: key[:], Len: 256},
	})
}

func priorityOf(emergency bool) s1ap.AllocationAndRetentionPriority {
	if emergency {
		return s1ap.AllocationAndRetentionPriority{PriorityLevel: 1, PreEmptionCapability: s1ap.PreEmptionCapabilityMayTriggerPreEmption}
	}
	return s1ap.AllocationAndRetentionPriority{PriorityLevel: 9, PreEmptionVulnerability: s1ap.PreEmptionVulnerabilityPreEmptable}
}
