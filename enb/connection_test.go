package enb_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// TS 36.331 5.3.3, TS 36.413 8.6.2
func TestAConnectionCarriesNASBothWays(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	h.establish(access.Request{Cause: access.MTAccess, STMSI: &lte.STMSI{Code: 1, MTMSI: 0xC0FFEE01}})
	nodetest.Equal(t, "RRC", h.exchanged(), "RRCConnectionRequest RRCConnectionSetup RRCConnectionSetupComplete")
	nodetest.Equal(t, "the first message", nodetest.One[*s1ap.InitialUEMessage](t, s.mme), &s1ap.InitialUEMessage{
		ENBUES1APID: 1, NASPDU: []byte("first"), TAI: ies.S1TAI(lte.TAI{PLMN: plmn, TAC: 1}), EUTRANCGI: ies.S1ECGI(id.Cell(1)),
		RRCEstablishmentCause: s1ap.RRCEstablishmentCauseMtAccess, STMSI: &s1ap.STMSI{MMEC: [1]byte{1}, MTMSI: [4]byte{0xC0, 0xFF, 0xEE, 1}},
	})
	stream := s.mme.Stream

	h.Send([]byte("early")) // it cannot be addressed until the MME has answered
	h.hears("")
	nodetest.None(t, s.mme)
	s.mme.Give(t, downlink(1, "question"))
	h.hears("question")
	up := nodetest.One[*s1ap.UplinkNASTransport](t, s.mme)
	nodetest.Equal(t, "the answer", fmt.Sprintf("%d %d %s", up.MMEUES1APID, up.ENBUES1APID, up.NASPDU), "101 1 early")
	if stream == 0 || s.mme.Stream != stream { // TS 36.412 clause 7
		t.Errorf("the UE's messages took streams %d and %d", stream, s.mme.Stream)
	}
}

// TS 36.413 8.3.1.2, 8.9
func TestContextSetupSecuresTheConnectionAndAddsBearers(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	id := h.connect()
	h.exchanged()
	s.mme.Give(t, contextSetup(id))
	h.hears("bearers, accept")
	nodetest.Equal(t, "RRC", h.exchanged(), "SecurityModeCommand SecurityModeComplete UECapabilityEnquiry UECapabilityInformation "+
		"RRCConnectionReconfiguration RRCConnectionReconfigurationComplete")
	sent := nodetest.Take[s1ap.Message](t, s.mme)
	nodetest.Equal(t, "S1AP", ies.Map(sent, s1ap.Name), []string{"UECapabilityInfoIndication", "InitialContextSetupResponse"})

	second := s.handset()
	known := contextSetup(second.connect())
	known.UERadioCapability = &sent[0].(*s1ap.UECapabilityInfoIndication).UERadioCapability
	second.exchanged()
	s.mme.Give(t, known)
	second.hears("bearers, accept")
	nodetest.Equal(t, "RRC with known capabilities", second.exchanged(),
		"SecurityModeCommand SecurityModeComplete RRCConnectionReconfiguration RRCConnectionReconfigurationComplete")
}

// TS 33.401 7.2.4.2.1, 15.2.2.1
func TestEachIntegrityAlgorithmWorks(t *testing.T) {
	for supported, command := range map[byte]string{0xE0: "020", 0x80: "010", 0x20: "030", 0: "000"} {
		s := setUpSite(t, withAttach)
		h := s.handset()
		m := contextSetup(h.connect())
		m.UESecurityCapabilities.IntegrityProtectionAlgorithms = s1ap.BitString{Bytes: []byte{supported, 0}, Len: 16}
		s.Take()
		s.mme.Give(t, m)
		h.hears("bearers, accept")
		nodetest.Equal(t, "the algorithms in the command", fmt.Sprintf("%x", s.Take(node.RRCRecv)[0].Bytes)[3:], command)
	}
}

// TS 36.331 5.3.4.3, TS 36.413 8.3.1.3
func TestAWrongKeyFailsTheSetup(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	h.key[31]++
	id := h.connect()
	h.exchanged()
	s.mme.Give(t, contextSetup(id))
	h.hears("")
	nodetest.Equal(t, "RRC", h.exchanged(), "SecurityModeCommand SecurityModeFailure")
	failure := nodetest.One[*s1ap.InitialContextSetupFailure](t, s.mme)
	nodetest.Equal(t, "cause", *failure.Cause.RadioNetwork, s1ap.CauseRadioNetworkFailureInRadioInterfaceProcedure)
	s.mme.Give(t, releaseCommand(id, s1ap.CauseRadioNetworkUnspecified))
	h.hears("released")
}

// TS 36.323 5.7
func TestAChangedOrLostMessageDoesNotHarmTheNext(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	h.withBearers()
	h.change = func(pdu []byte) []byte {
		pdu[6] ^= 1
		return pdu
	}
	h.Send([]byte("changed"))
	h.hears("")
	h.change = func([]byte) []byte { return nil }
	h.Send([]byte("lost"))
	h.hears("")
	h.change = nil
	h.Send([]byte("whole"))
	h.hears("")
	nodetest.Equal(t, "what the MME got", string(nodetest.One[*s1ap.UplinkNASTransport](t, s.mme).NASPDU), "whole")
}

// TS 36.413 8.3.1.4
func TestFaultyBearersAreRefused(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	m := contextSetup(h.connect())
	m.UERadioCapability = new(s1ap.UERadioCapability{0})
	m.ERABToBeSetupListCtxtSUReq = s1ap.ERABToBeSetupListCtxtSUReq{erab(5, 9, "kept"), erab(6, 1, "no rate"), erab(7, 9, "twice"), erab(7, 9, "")}
	s.mme.Give(t, m)
	h.hears("bearers, kept")
	r := nodetest.One[*s1ap.InitialContextSetupResponse](t, s.mme)
	refused := ies.Map(r.ERABFailedToSetupListCtxtSURes, func(i s1ap.ERABItemIEs) string {
		return fmt.Sprint(i.ERABItem.ERABID, i.ERABItem.Cause.RadioNetwork)
	})
	nodetest.Equal(t, "set up", len(r.ERABSetupListCtxtSURes), 1)
	nodetest.Equal(t, "refused", refused, []string{"6 invalid-qos-combination", "7 multiple-E-RAB-ID-instances", "7 multiple-E-RAB-ID-instances"})

	m = contextSetup(s.handset().connect())
	m.ERABToBeSetupListCtxtSUReq = s1ap.ERABToBeSetupListCtxtSUReq{erab(6, 1, "")}
	s.mme.Give(t, m)
	nodetest.One[*s1ap.InitialContextSetupFailure](t, s.mme)
}

// TS 36.413 8.3.2, 8.3.3
func TestAnInactiveUEIsReleased(t *testing.T) {
	s := setUpSite(t, withAttach)
	busy, idle := s.handset(), s.handset()
	busy.active = true
	busy.withBearers()
	id := idle.withBearers()
	s.Run(enb.Inactivity)
	request := nodetest.One[*s1ap.UEContextReleaseRequest](t, s.mme)
	nodetest.Equal(t, "the request", fmt.Sprint(request.ENBUES1APID, request.Cause.RadioNetwork), fmt.Sprint(id, " user-inactivity"))
	s.mme.Give(t, releaseCommand(id, s1ap.CauseRadioNetworkUserInactivity))
	nodetest.One[*s1ap.UEContextReleaseComplete](t, s.mme)
	idle.hears("released")

	s.Release(busy.link)
	nodetest.One[*s1ap.UEContextReleaseRequest](t, s.mme)
	busy.hears("")
	s.Run(5 * lte.Second) // the MME does not answer
	busy.hears("released")
}

// TS 36.413 8.6.2.4
func TestAUEThatLeavesIsReported(t *testing.T) {
	s := setUpSite(t, withAttach)
	h := s.handset()
	id := h.connect()
	h.Abort()
	h.hears("")
	nodetest.None(t, s.mme) // the MME has given no id to address it by
	s.mme.Give(t, downlink(id, "late"))
	nodetest.Equal(t, "S1AP", ies.Map(nodetest.Take[s1ap.Message](t, s.mme), s1ap.Name), []string{"NASNonDeliveryIndication", "UEContextReleaseRequest"})
	s.mme.Give(t, releaseCommand(id, s1ap.CauseRadioNetworkRadioConnectionWithUeLost))
	nodetest.One[*s1ap.UEContextReleaseComplete](t, s.mme)
}

// TS 36.413 10.6
func TestWrongIDsAreIndicatedAndReleased(t *testing.T) {
	s := setUpSite(t, withAttach)
	first, second := s.handset(), s.handset()
	first.withBearers()
	second.withBearers()
	s.mme.Give(t, downlink(9, "nobody's"))
	nodetest.Equal(t, "cause", *nodetest.One[*s1ap.ErrorIndication](t, s.mme).Cause.RadioNetwork, s1ap.CauseRadioNetworkUnknownEnbUeS1apId)
	first.hears("")

	s.mme.Give(t, &s1ap.DownlinkNASTransport{MMEUES1APID: 101, ENBUES1APID: 2, NASPDU: []byte("mixed")})
	nodetest.Equal(t, "cause", *nodetest.One[*s1ap.ErrorIndication](t, s.mme).Cause.RadioNetwork, s1ap.CauseRadioNetworkUnknownPairUeS1apId)
	first.hears("released")
	second.hears("released")
}

// TS 36.413 8.7.1.2.1
func TestResetReleasesTheUEsThatItNames(t *testing.T) {
	s := setUpSite(t, withAttach)
	first, second := s.handset(), s.handset()
	first.withBearers()
	second.withBearers()
	part := ies.Reset()
	part.ResetType = s1ap.ResetType{PartOfS1Interface: s1ap.UEAssociatedLogicalS1ConnectionListRes{{
		UEAssociatedLogicalS1ConnectionItem: &s1ap.UEAssociatedLogicalS1ConnectionItem{MMEUES1APID: new(s1ap.MMEUES1APID(101))},
	}}}
	s.mme.Give(t, part)
	first.hears("released")
	second.hears("")
	s.mme.Give(t, ies.Reset())
	second.hears("released")
}

// TS 36.331 5.3.3.8
func TestWithoutAnMMEAUEIsRejectedAndWaits(t *testing.T) {
	s := newSite(t, withAttach)
	h := s.handset()
	h.Establish(access.Request{Cause: access.MOSignalling, NAS: []byte("first")})
	h.hears("not established")
	nodetest.Equal(t, "RRC", h.exchanged(), "RRCConnectionRequest RRCConnectionReject")
	s.mme = s.join("mme")
	h.Establish(access.Request{Cause: access.MOSignalling, NAS: []byte("first")})
	h.hears("")
	s.Run(lte.Second)
	h.hears("established")
}

// pool joins an MME for each capacity. Their codes count from 1.
func (s *site) pool(capacities ...s1ap.RelativeMMECapacity) (mmes []*nodetest.Link) {
	for i, capacity := range capacities {
		l := nodetest.Connect(s.ENB, node.S1AP, node.Name(fmt.Sprint("mme-", i)))
		l.Sent = nil
		served := slices.Clone(setupResponse.ServedGUMMEIs)
		served[0].ServedMMECs = s1ap.ServedMMECs{{byte(i + 1)}}
		l.Give(s.t, &s1ap.S1SetupResponse{ServedGUMMEIs: served, RelativeMMECapacity: capacity})
		mmes = append(mmes, l)
	}
	return mmes
}

func shares(s *site, mmes []*nodetest.Link, ues int, r access.Request) []int {
	for range ues {
		s.handset().establish(r)
	}
	return ies.Map(mmes, func(l *nodetest.Link) int { return len(nodetest.Take[*s1ap.InitialUEMessage](s.t, l)) })
}

// TS 36.413 8.6.2.1. The IE is marked reject, so an MME that does not know it refuses the UE.
func TestAnENBThatSelectsTheMMEKeepsTheGUMMEIToItself(t *testing.T) {
	s := setUpSite(t, withAttach)
	s.handset().establish(access.Request{RegisteredMME: &lte.GUMMEI{PLMN: plmn, GroupID: 1, Code: 1}})
	nodetest.Equal(t, "the GUMMEI", nodetest.One[*s1ap.InitialUEMessage](t, s.mme).GUMMEIID, nil)
}

// TS 36.300 19.2.1.7, TS 36.413 9.2.3.17
func TestTheMMEIsChosenByIdentityAndThenByCapacity(t *testing.T) {
	s := newSite(t, withAttach)
	mmes := s.pool(150, 50, 0)
	nodetest.Equal(t, "new UEs", shares(s, mmes, 8, access.Request{}), []int{6, 2, 0})
	nodetest.Equal(t, "by S-TMSI", shares(s, mmes, 4, access.Request{STMSI: &lte.STMSI{Code: 3}}), []int{0, 0, 4})
	nodetest.Equal(t, "by GUMMEI", shares(s, mmes, 4, access.Request{RegisteredMME: &lte.GUMMEI{PLMN: plmn, GroupID: 1, Code: 2}}), []int{0, 4, 0})
	nodetest.Equal(t, "of another pool", shares(s, mmes, 4, access.Request{RegisteredMME: &lte.GUMMEI{PLMN: plmn, GroupID: 2, Code: 2}}), []int{3, 1, 0})
	abroad := &lte.GUMMEI{PLMN: lte.PLMN{0x13, 0x00, 0x14}, GroupID: 1, Code: 3}
	nodetest.Equal(t, "of another PLMN", shares(s, mmes, 4, access.Request{RegisteredMME: abroad}), []int{3, 1, 0})

	mmes[0].Give(t, &s1ap.MMEConfigurationUpdate{RelativeMMECapacity: new(s1ap.RelativeMMECapacity(0))})
	mmes[0].Sent = nil
	nodetest.Equal(t, "after an update", shares(s, mmes, 4, access.Request{}), []int{0, 4, 0})
	s.LinkDown(mmes[1])
	nodetest.Equal(t, "of an MME that is gone", shares(s, mmes, 4, access.Request{STMSI: &lte.STMSI{Code: 2}}), []int{2, 0, 2})
}

func TestTheUEsOfALostMMEAreSentToItsMate(t *testing.T) {
	s := newSite(t, withAttach)
	mmes := s.pool(255, 255)
	lost, kept := s.handset(), s.handset()
	lost.establish(access.Request{STMSI: &lte.STMSI{Code: 1}})
	kept.establish(access.Request{STMSI: &lte.STMSI{Code: 2}})
	s.LinkDown(mmes[0])
	lost.hears("load balancing")
	kept.hears("")
}

// FuzzConnection gives arbitrary bytes to both ends of a connection, and to the eNB as S1AP, before and after security.
func FuzzConnection(f *testing.F) {
	f.Add([]byte{1, 1, 0x48, 0, 0x20, 0, 0, 0, 0})
	f.Add([]byte{0, 0x40, 0x12, 0xf6, 0xfb, 0xe2, 0xc6})
	f.Add([]byte{1, 0, 0x34, 0x02, 0x20, 0, 0, 0, 0})
	for _, m := range []s1ap.Message{contextSetup(1), downlink(1, "x"), releaseCommand(1, 0), paging(1, 1, 1)} {
		f.Add(nodetest.Encode(f, m))
	}
	f.Fuzz(func(t *testing.T, pdu []byte) {
		for _, secured := range []bool{false, true} {
			s := setUpSite(t, withAttach, func(cfg *enb.Config) {
				tx := enb.NewTransmitter(cfg.Cells[0])
				cfg.Page = func(_ int, p enb.Page) {
					tx.Air(scheduler.New(cfg.Radio)).Paging(tx.Page(0, p))
				}
			})
			h := s.handset()
			if secured {
				h.withBearers()
			} else {
				h.connect()
			}
			s.Receive(h.link, pdu)
			h.link.receive(pdu)
			s.mme.GiveAnything(t, pdu)
			s.Run(lte.Minute)
			nodetest.Take[s1ap.Message](t, s.mme)
			nodetest.NothingUnsent(t, &s.Env)
		}
	})
}
