package enb_test

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

var overload = s1ap.Cause{Misc: new(s1ap.CauseMiscControlProcessingOverload)}

func supported(codes ...lte.TAC) s1ap.SupportedTAs {
	return ies.Map(codes, func(c lte.TAC) s1ap.SupportedTAsItem {
		return s1ap.SupportedTAsItem{TAC: c.Octets(), BroadcastPLMNs: s1ap.BPLMNs{s1ap.PLMNidentity(plmn)}}
	})
}

// after wants nothing on a link until a pause is over, and then an M.
func after[M any](s *site, l *nodetest.Link, pause lte.Duration) M {
	s.t.Helper()
	s.Run(pause - 1)
	nodetest.None(s.t, l)
	s.Run(1)
	return nodetest.One[M](s.t, l)
}

func TestTS36413_8_7_3_Setup(t *testing.T) {
	s := newSite(t)
	l := nodetest.Connect(s.ENB, node.S1AP, "mme")
	want := &s1ap.S1SetupRequest{
		GlobalENBID: s1ap.GlobalENBID{PLMNidentity: s1ap.PLMNidentity(plmn), ENBID: s1ap.ENBID{MacroENBID: new(uint32(7))}},
		ENBname:     new(s1ap.ENBname("enb-a")), SupportedTAs: supported(1, 2), DefaultPagingDRX: s1ap.PagingDRXV128,
	}
	nodetest.Equal(t, "request", nodetest.One[*s1ap.S1SetupRequest](t, l), want)

	l.Give(t, warning(1, text))
	nodetest.Equal(t, "too early", *nodetest.One[*s1ap.ErrorIndication](t, l).Cause.Protocol, s1ap.CauseProtocolMessageNotCompatibleWithReceiverState)
	nodetest.Equal(t, "running", s.running(), everywhere(""))

	nodetest.Equal(t, "repeated", after[*s1ap.S1SetupRequest](s, l, 10*lte.Second), want)
	l.Give(t, setupResponse)
	s.Run(lte.Hour)
	nodetest.None(t, l)
	if answered, accepted := s.Setup(l); !answered || !accepted {
		t.Errorf("answered %t, accepted %t", answered, accepted)
	}
}

func TestTS36413_8_7_3_3_TimeToWaitOutlivesTheAssociation(t *testing.T) {
	for value, seconds := range []lte.Duration{1, 2, 5, 10, 20, 60, 10} { // the last is of a later release
		s := newSite(t)
		l := nodetest.Connect(s.ENB, node.S1AP, "mme")
		failure := &s1ap.S1SetupFailure{Cause: overload, TimeToWait: new(s1ap.TimeToWait(value))}
		l.Sent = nil
		l.Give(t, failure)
		if answered, accepted := s.Setup(l); !answered || accepted {
			t.Errorf("answered %t, accepted %t", answered, accepted)
		}
		after[*s1ap.S1SetupRequest](s, l, seconds*lte.Second)

		l.Give(t, failure)
		s.LinkDown(l)
		s.join("another")
		after[*s1ap.S1SetupRequest](s, nodetest.Connect(s.ENB, node.S1AP, "mme"), seconds*lte.Second)
		nodetest.None(t, l)
	}
}

func TestTS36413_8_7_1_ResetLeavesWarnings(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, text))
	s.Reset()
	reset := nodetest.One[*s1ap.Reset](t, s.mme)
	s.mme.Give(t, reset) // the two cross
	nodetest.Equal(t, "acknowledge", nodetest.One[*s1ap.ResetAcknowledge](t, s.mme), &s1ap.ResetAcknowledge{})
	s.mme.Give(t, &s1ap.ResetAcknowledge{})
	nodetest.None(t, s.mme)

	items := []*s1ap.UEAssociatedLogicalS1ConnectionItem{{ENBUES1APID: new(s1ap.ENBUES1APID(9))}, {}, {MMEUES1APID: new(s1ap.MMEUES1APID(2))}}
	reset.ResetType = s1ap.ResetType{PartOfS1Interface: ies.Map(items, func(i *s1ap.UEAssociatedLogicalS1ConnectionItem) s1ap.UEAssociatedLogicalS1ConnectionItemRes {
		return s1ap.UEAssociatedLogicalS1ConnectionItemRes{UEAssociatedLogicalS1ConnectionItem: i}
	})}
	s.mme.Give(t, reset)
	nodetest.Equal(t, "list", nodetest.One[*s1ap.ResetAcknowledge](t, s.mme).UEAssociatedLogicalS1ConnectionListResAck,
		s1ap.UEAssociatedLogicalS1ConnectionListResAck{{UEAssociatedLogicalS1ConnectionItem: items[0]}, {UEAssociatedLogicalS1ConnectionItem: items[2]}})
	s.LinkDown(s.mme)
	nodetest.Equal(t, "running", s.running(), everywhere("11/1"))
}

func TestTS36413_8_7_4_OneUpdateAtATime(t *testing.T) {
	type update = *s1ap.ENBConfigurationUpdate
	s := setUpSite(t)
	s.SetTAC(5, "3")
	nodetest.Equal(t, "first", nodetest.One[update](t, s.mme).SupportedTAs, supported(1, 5))
	s.SetTAC(6, "3")
	nodetest.Equal(t, "unanswered, it is resent unchanged", after[update](s, s.mme, 10*lte.Second).SupportedTAs, supported(1, 5))
	s.mme.Give(t, &s1ap.ENBConfigurationUpdateAcknowledge{})
	nodetest.Equal(t, "second", nodetest.One[update](t, s.mme).SupportedTAs, supported(1, 6))

	s.mme.Give(t, &s1ap.ENBConfigurationUpdateFailure{Cause: overload, TimeToWait: new(s1ap.TimeToWaitV20s)})
	s.SetTAC(7, "3")
	nodetest.Equal(t, "after Time To Wait", after[update](s, s.mme, 20*lte.Second).SupportedTAs, supported(1, 7))
	s.mme.Give(t, &s1ap.ENBConfigurationUpdateFailure{Cause: overload})
	s.Run(lte.Hour)
	nodetest.Equal(t, "the new area", s.write(warning(1, text, in(tacs(2, 7)))), "TA7: 3")

	late := nodetest.Connect(s.ENB, node.S1AP, "late")
	s.SetTAC(8)
	nodetest.One[*s1ap.S1SetupRequest](t, late)
	late.Give(t, setupResponse)
	nodetest.Equal(t, "changed during setup", nodetest.One[update](t, late).SupportedTAs, supported(8))
	s.Shutdown()
	s.Run(lte.Hour)
	nodetest.None(t, late)
}

func TestTS36413_8_7_5_MMEConfigurationUpdate(t *testing.T) {
	s := setUpSite(t)
	s.mme.Give(t, &s1ap.MMEConfigurationUpdate{MMEname: new(s1ap.MMEname("new"))})
	nodetest.One[*s1ap.MMEConfigurationUpdateAcknowledge](t, s.mme)
}

func TestTS36413_8_12_3_RestartIsToldOnceToEachMME(t *testing.T) {
	s := setUpSite(t, func(c *enb.Config) { c.Restarted = true })
	for _, l := range []*nodetest.Link{s.mme, s.join("mate")} {
		nodetest.Equal(t, "indication", nodetest.One[*s1ap.PWSRestartIndication](t, l), &s1ap.PWSRestartIndication{
			ECGIListForRestart: s1ap.ECGIListForRestart(cells(1, 2, 3).CellIDList), GlobalENBID: ies.S1ENB(id),
			TAIListForRestart:             s1ap.TAIListForRestart(tacs(1, 2).TrackingAreaListforWarning),
			EmergencyAreaIDListForRestart: s1ap.EmergencyAreaIDListForRestart{{0, 0, 10}, {0, 0, 20}, {0, 0, 30}},
		})
	}
	s.LinkDown(s.mme)
	nodetest.None(t, s.join("mme"))
}

func TestTS36413_8_12_4_Failure(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, text, cwm))
	s.Run(lte.Second)
	s.Fail("1")
	away := s.join("away")
	for _, l := range []*nodetest.Link{s.mme, away} {
		nodetest.Equal(t, "failed", s1ap.ECGIList(nodetest.One[*s1ap.PWSFailureIndication](t, l).PWSfailedECGIList), cells(1).CellIDList)
	}
	nodetest.Equal(t, "history", s.history(), []string{"80 broadcast_start 12/1", "1000 broadcast_end 12/1 failed"})
	nodetest.Equal(t, "while failed", s.write(warning(2, text, cwm)), "2 3")

	s.LinkDown(away)
	s.Recover()
	for _, l := range []*nodetest.Link{s.mme, s.join("away")} {
		nodetest.Equal(t, "restarted", s1ap.ECGIList(nodetest.One[*s1ap.PWSRestartIndication](t, l).ECGIListForRestart), cells(1).CellIDList)
	}
	nodetest.Equal(t, "reloaded", s.write(warning(1, text, cwm, in(cells(1)))), "1")
}

// withUnknownIE is a Kill Request for 4370/1 with IE 999.
func withUnknownIE(criticality string) []byte {
	pdu, _ := hex.DecodeString(strings.ReplaceAll("002b0014 000003 006f00021112 007000020001 03e7"+criticality+"0100", " ", ""))
	return pdu
}

func TestTS36413_10_FaultyRequests(t *testing.T) {
	s := setUpSite(t)
	s.write(warning(1, text))
	whole := nodetest.Encode(t, warning(2, primary, text, in(cells(1))))
	for n := range whole {
		s.mme.Give(t, slices.Clone(whole[:n]))
		nodetest.Equal(t, "cut short", *nodetest.One[*s1ap.ErrorIndication](t, s.mme).Cause.Protocol, s1ap.CauseProtocolTransferSyntaxError)
	}
	s.mme.Give(t, withUnknownIE("00"))
	nodetest.Equal(t, "reject", *nodetest.One[*s1ap.ErrorIndication](t, s.mme).Cause.Protocol, s1ap.CauseProtocolAbstractSyntaxErrorReject)
	nodetest.Equal(t, "running", s.running(), everywhere("11/1"))

	s.mme.Give(t, withUnknownIE("80"))
	nodetest.Equal(t, "notify", nodetest.One[*s1ap.KillResponse](t, s.mme).CriticalityDiagnostics.IEsCriticalityDiagnostics[0].IEID, 999)
	nodetest.Equal(t, "running", s.running(), everywhere(""))
	s.mme.Give(t, withUnknownIE("40"))
	nodetest.Equal(t, "ignore", nodetest.One[*s1ap.KillResponse](t, s.mme).CriticalityDiagnostics, nil)
	nodetest.Equal(t, "closed", s.mme.Closed, false)
}

// FuzzReceive sends two messages, a pause apart, and lets a UE listen.
func FuzzReceive(f *testing.F) {
	geofenced := warning(3, text, cwm, timed(1, 0), in(eais(10)))
	geofenced.WarningAreaCoordinates = pattern(300)
	seeds := []any{
		warning(1, primary, text, in(cells(1, 2))), killOf(1, tacs(1)), geofenced, withUnknownIE("80"), warning(2, text, timed(0, 1)),
		ies.Reset(), setupResponse, &s1ap.S1SetupFailure{Cause: overload, TimeToWait: new(s1ap.TimeToWaitV1s)},
		&s1ap.ErrorIndication{Cause: &overload}, &s1ap.MMEConfigurationUpdate{},
		&s1ap.ENBConfigurationUpdateFailure{Cause: overload, TimeToWait: new(s1ap.TimeToWaitV1s)},
	}
	for i, m := range seeds {
		f.Add(nodetest.Encode(f, m), uint16(500*i), nodetest.Encode(f, seeds[(i+1)%len(seeds)]))
	}
	f.Fuzz(func(t *testing.T, first []byte, pause uint16, second []byte) {
		s := setUpSite(t)
		u := s.listener(0, "", nil)
		s.retune = func(cell int) {
			if cell == 0 {
				u.Retune(s.Now(), s.air(0))
			}
		}
		s.SetTAC(9, "3")
		for _, pdu := range [][]byte{first, second} {
			s.mme.GiveAnything(t, pdu)
			s.Run(lte.Duration(pause))
		}
		u.Run(s.Now())
		nodetest.NothingUnsent(t, &s.Env)
	})
}
