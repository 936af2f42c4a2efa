package enb

import (
	"encoding/binary"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/srb"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/s1ap"
)

// maxDRBs is the number of logical channels that data radio bearers have (TS 36.331 6.3.2).
const maxDRBs = 8

// contextSetup is an Initial Context Setup under way (TS 36.413 8.3.1). It takes
// three RRC procedures in a row: security mode, capability enquiry and reconfiguration.
type contextSetup struct {
	admitted        []s1ap.ERABID
	refused         s1ap.ERABList
	nas             []dedicated.DedicatedInfoNAS
	knowsCapability bool
	diagnostics     *s1ap.CriticalityDiagnostics
}

func (e *ENB) setUpContext(a *association, m *s1ap.InitialContextSetupRequest, diagnostics *s1ap.CriticalityDiagnostics) {
	c := e.addressed(a, m.MMEUES1APID, m.ENBUES1APID)
	if c == nil {
		return
	}
	if c.setup != nil || c.hasSRB2 {
		cause := s1ap.Cause{Protocol: new(s1ap.CauseProtocolMessageNotCompatibleWithReceiverState)}
		c.tell(&s1ap.InitialContextSetupFailure{MMEUES1APID: c.mmeID, ENBUES1APID: c.id, Cause: cause, CriticalityDiagnostics: diagnostics})
		return
	}
	c.setup = admit(m.ERABToBeSetupListCtxtSUReq)
	c.setup.knowsCapability = m.UERadioCapability != nil
	c.setup.diagnostics = diagnostics
	switch {
	case c.link == nil:
		c.failSetup(s1ap.CauseRadioNetworkRadioConnectionWithUeLost)
	case len(c.setup.admitted) == 0:
		c.failSetup(s1ap.CauseRadioNetworkInvalidQosCombination)
	default:
		c.startSecurity(m)
	}
}

// admit sorts the E-RABs by TS 36.413 8.3.1.4.
func admit(list s1ap.ERABToBeSetupListCtxtSUReq) *contextSetup {
	s := &contextSetup{}
	for _, item := range list {
		erab := item.ERABToBeSetupItemCtxtSUReq
		if erab == nil {
			continue
		}
		same := 0
		for _, other := range list {
			same += bit(other.ERABToBeSetupItemCtxtSUReq != nil && other.ERABToBeSetupItemCtxtSUReq.ERABID == erab.ERABID)
		}
		switch qos := &erab.ERABlevelQoSParameters; {
		case same > 1:
			s.refuse(erab.ERABID, s1ap.CauseRadioNetworkMultipleERABIDInstances)
		case guaranteed(qos.QCI) && qos.GbrQosInformation == nil:
			s.refuse(erab.ERABID, s1ap.CauseRadioNetworkInvalidQosCombination)
		case erab.ERABID < 0 || erab.ERABID > 15:
			s.refuse(erab.ERABID, s1ap.CauseRadioNetworkUnknownERABID)
		case len(s.admitted) == maxDRBs:
			s.refuse(erab.ERABID, s1ap.CauseRadioNetworkRadioResourcesNotAvailable)
		default:
			s.admitted = append(s.admitted, erab.ERABID)
			if erab.NASPDU != nil {
				s.nas = append(s.nas, dedicated.DedicatedInfoNAS(*erab.NASPDU))
			}
		}
	}
	return s
}

// guaranteed reports whether a QCI is that of a bearer with a guaranteed bit rate (TS 23.203 6.1.7.2).
func guaranteed(qci s1ap.QCI) bool { return qci >= 1 && qci <= 4 || qci >= 65 && qci <= 67 }

func (s *contextSetup) refuse(id s1ap.ERABID, cause s1ap.CauseRadioNetwork) {
	s.refused = append(s.refused, s1ap.ERABItemIEs{ERABItem: &s1ap.ERABItem{ERABID: id, Cause: s1ap.Cause{RadioNetwork: &cause}}})
}

// chooseIntegrity takes EIA0 only if the MME allows nothing else, as for an
// emergency attach without authentication (TS 33.401 15.2.2.1). The first bit stands for EIA1.
func chooseIntegrity(supported s1ap.IntegrityProtectionAlgorithms) nas.EIA {
	for _, a := range []nas.EIA{nas.EIA2, nas.EIA1, nas.EIA3} {
		if len(supported.Bytes) > 0 && supported.Bytes[0]&(0x80>>(a-1)) != 0 {
			return a
		}
	}
	return nas.EIA0
}

// startSecurity follows TS 36.331 5.3.4. The command is the first message that is protected.
func (c *connection) startSecurity(m *s1ap.InitialContextSetupRequest) {
	var key security.KeNB
	copy(key[:], m.SecurityKey.Bytes)
	algorithm := chooseIntegrity(m.UESecurityCapabilities.IntegrityProtectionAlgorithms)
	if err := c.bearers.Secure(algorithm, key); err != nil {
		c.failSetup(s1ap.CauseRadioNetworkEncryptionAndOrIntegrityProtectionAlgorithmsNotSupported)
		return
	}
	c.send(srb.SRB1, encodeSecurityMode(c.begin(awaitSecurityMode), algorithm))
}

func (c *connection) securityCompleted() {
	if c.setup.knowsCapability {
		c.reconfigure()
	} else {
		c.send(srb.SRB1, encodeEnquiry(c.begin(awaitCapability)))
	}
}

// capabilityReceived gives the capabilities to the MME to keep (TS 36.413 8.9).
func (c *connection) capabilityReceived(m *dedicated.UECapabilityInformation) {
	if capability, err := encodeRadioCapability(m); err == nil {
		c.tell(&s1ap.UECapabilityInfoIndication{MMEUES1APID: c.mmeID, ENBUES1APID: c.id, UERadioCapability: capability})
	}
	c.reconfigure()
}

func (c *connection) reconfigure() {
	c.send(srb.SRB1, encodeReconfiguration(c.begin(awaitReconfiguration), c.setup.admitted, c.setup.nas))
}

// reconfigurationCompleted answers the MME. There is no user plane, so the tunnels end at the loopback address.
func (c *connection) reconfigurationCompleted() {
	s := c.setup
	c.setup = nil
	c.step = awaitNothing
	c.hasSRB2 = true
	c.tell(&s1ap.InitialContextSetupResponse{
		MMEUES1APID: c.mmeID, ENBUES1APID: c.id, ERABFailedToSetupListCtxtSURes: s.refused, CriticalityDiagnostics: s.diagnostics,
		ERABSetupListCtxtSURes: ies.Map(s.admitted, func(id s1ap.ERABID) s1ap.ERABSetupItemCtxtSUResIEs {
			item := &s1ap.ERABSetupItemCtxtSURes{ERABID: id, TransportLayerAddress: s1ap.BitString{Bytes: []byte{127, 0, 0, 1}, Len: 32}}
			binary.BigEndian.PutUint32(item.GTPTEID[:], uint32(c.id)<<4|uint32(id))
			return s1ap.ERABSetupItemCtxtSUResIEs{ERABSetupItemCtxtSURes: item}
		}),
	})
	c.watchInactivity()
}

// failSetup follows TS 36.413 8.3.1.3. It is for the MME to release the UE then.
func (c *connection) failSetup(cause s1ap.CauseRadioNetwork) {
	c.tell(&s1ap.InitialContextSetupFailure{
		MMEUES1APID: c.mmeID, ENBUES1APID: c.id, Cause: s1ap.Cause{RadioNetwork: &cause}, CriticalityDiagnostics: c.setup.diagnostics,
	})
	c.setup = nil
	c.step = awaitNothing
	c.awaitRelease()
}
