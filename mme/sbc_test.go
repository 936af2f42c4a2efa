package mme_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func TestTS29168_4_3_3_Routing(t *testing.T) {
	for name, c := range map[string]struct {
		tacs    []lte.TAC
		asked   string
		cause   sbcap.Cause
		unknown []lte.TAC
	}{
		"no list":      {asked: "1 2 3"},
		"one area":     {tacs: []lte.TAC{2}, asked: "2"},
		"each once":    {tacs: []lte.TAC{1, 2, 1}, asked: "1 2"},
		"some unknown": {tacs: []lte.TAC{8, 3, 9}, asked: "3", unknown: []lte.TAC{8, 9}},
		"all unknown":  {tacs: []lte.TAC{8, 9}, cause: 4},
	} {
		t.Run(name, func(t *testing.T) {
			n := newNetwork(t)
			m := warning(c.tacs...)
			m.WarningAreaList = sbc.Area([]lte.ECGI{macro(1).Cell(1)}, nil, nil) // plays no part
			nodetest.Equal(t, "response", n.write(m), &response{MessageIdentifier: 4370, SerialNumber: 1, Cause: c.cause, UnknownTrackingAreaList: tais(c.unknown...)})
			nodetest.Equal(t, "asked", n.asked(), c.asked)
			n.cbc.Give(t, stop(c.tacs...))
			nodetest.Equal(t, "stop response", nodetest.One[*sbcap.StopWarningResponse](t, n.cbc),
				&sbcap.StopWarningResponse{MessageIdentifier: 4370, SerialNumber: 1, Cause: c.cause, UnknownTrackingAreaList: tais(c.unknown...)})
			nodetest.Equal(t, "asked to stop", n.asked(), c.asked)

			nodetest.Equal(t, "without a CBC", []sbcap.Cause{n.Write(m), n.Stop(stop(c.tacs...))}, []sbcap.Cause{c.cause, c.cause})
			nodetest.Equal(t, "requests", len(strings.Fields(n.asked())), 2*len(strings.Fields(c.asked)))
			nodetest.None(t, n.cbc)
		})
	}
}

func TestTS29168_4_3_3_2_GlobalENBIDChoosesOneENB(t *testing.T) {
	n := newNetwork(t)
	m := warning(1)
	m.GlobalENBID = new(sbc.ENB(macro(2)))
	nodetest.Equal(t, "cause", n.write(m).Cause, 0)
	m.GlobalENBID = new(sbc.ENB(lte.GlobalENBID{PLMN: plmn, Kind: lte.Home, ID: 2}))
	nodetest.Equal(t, "not connected", n.write(m).Cause, 2)
	nodetest.Equal(t, "asked", n.asked(), "2")
}

func TestTS29168_4_4_5_IEsGoOnToS1AP(t *testing.T) {
	n := newNetwork(t)
	m := warning(3)
	m.WarningAreaList, m.OmcId = sbc.Area(nil, nil, []lte.EAI{0x010203}), []byte("omc")
	m.RepetitionPeriod, m.ExtendedRepetitionPeriod, m.NumberOfBroadcastsRequested = 4096, new(sbcap.ExtendedRepetitionPeriod(131071)), 65535
	m.WarningType, m.WarningSecurityInformation, m.DataCodingScheme = &sbcap.WarningType{3, 0x80}, &sbcap.WarningSecurityInformation{49: 1}, new(sbcap.DataCodingScheme(0x48))
	m.WarningMessageContent, m.WarningAreaCoordinates = make([]byte, 9600), make([]byte, 1024)
	m.ConcurrentWarningMessageIndicator = new(sbcap.ConcurrentWarningMessageIndicatorTrue)
	n.write(m)
	nodetest.Equal(t, "request", nodetest.One[*s1ap.WriteReplaceWarningRequest](t, n.enbs[2]), &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier: 4370, SerialNumber: 1, WarningAreaList: &s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{{1, 2, 3}}},
		RepetitionPeriod: 4095, ExtendedRepetitionPeriod: new(s1ap.ExtendedRepetitionPeriod(131071)), NumberofBroadcastRequest: 65535,
		WarningType: &s1ap.WarningType{3, 0x80}, WarningSecurityInfo: &s1ap.WarningSecurityInfo{49: 1}, DataCodingScheme: new(s1ap.DataCodingScheme(0x48)),
		WarningMessageContents: make([]byte, 9600), WarningAreaCoordinates: make([]byte, 1024),
		ConcurrentWarningMessageIndicator: new(s1ap.ConcurrentWarningMessageIndicatorTrue),
	})

	all := stop(3)
	all.StopAllIndicator, all.WarningAreaList = new(sbcap.StopAllIndicatorTrue), sbc.Area(nil, []lte.TAI{tai(3)}, nil)
	n.cbc.Give(t, all)
	nodetest.Equal(t, "kill", nodetest.One[*s1ap.KillRequest](t, n.enbs[2]), &s1ap.KillRequest{
		MessageIdentifier: 4370, SerialNumber: 1, KillAllWarningMessages: new(s1ap.KillAllWarningMessagesTrue),
		WarningAreaList: &s1ap.WarningAreaList{TrackingAreaListforWarning: s1ap.TAIListforWarning{ies.S1TAI(tai(3))}},
	})
}

func TestAPeerMayOrderItsMNCTheNASWay(t *testing.T) {
	n := newNetwork(t)
	asNAS := sbcap.PLMNidentity{0x13, 0x00, 0x14}
	m := warning(3)
	m.ListOfTAIs[0].Tai.PLMNidentity = asNAS
	m.WarningAreaList = &sbcap.WarningAreaList{CellIDList: []sbcap.EUTRANCGI{{PLMNidentity: asNAS}}}
	nodetest.Equal(t, "cause", n.write(m).Cause, 4)
	if notices := n.Take(node.Notice); len(notices) != 1 || !strings.Contains(notices[0].Reason, "mnc_order: nas") {
		t.Errorf("notices: %v", notices)
	}

	n.cbc = nodetest.Connect(n.MME, node.SBcAP, "nas")
	nodetest.Equal(t, "cause", n.write(m).Cause, 0)
	nodetest.Equal(t, "in S1AP", nodetest.One[*s1ap.WriteReplaceWarningRequest](t, n.enbs[2]).WarningAreaList.CellIDList[0].PLMNidentity, s1ap.PLMNidentity(plmn))
	n.enbs[2].Give(t, failureOf(3))
	nodetest.Equal(t, "on the way back", nodetest.One[*sbcap.PWSFailureIndication](t, n.cbc).FailedCellList[0].PLMNidentity, asNAS)
}

func TestTS29168_4_5_ARequestCutShort(t *testing.T) {
	n := newNetwork(t)
	whole := nodetest.Encode(t, warning(1))
	for length := range whole {
		n.cbc.Give(t, whole[:length])
		nodetest.Equal(t, "cause", *nodetest.One[*sbcap.ErrorIndication](t, n.cbc).Cause, 13)
	}
	nodetest.Equal(t, "asked", n.asked(), "")
	nodetest.Equal(t, "afterwards", n.write(warning(1)).Cause, 0)
}

// FuzzReceive sends a request from the CBC, and then two messages from an eNB.
func FuzzReceive(f *testing.F) {
	cause := s1ap.Cause{Misc: new(s1ap.CauseMiscUnspecified)}
	reload := warning()
	reload.GlobalENBID, reload.WarningAreaList = new(sbc.ENB(macro(1))), sbc.Area([]lte.ECGI{macro(1).Cell(1)}, nil, nil)
	requests := []any{warning(1, 9), stop(1), reload, &sbcap.ErrorIndication{Cause: new(sbcap.Cause(13))}}
	answers := []any{
		completed(ies.AreaReport{Cells: cellOf(1)}), cancelled(ies.AreaReport{TAIs: inTA(1, 1)}), restartOf(1), failureOf(1),
		setupRequest(macro(2), 1, 2), &s1ap.ENBConfigurationUpdate{SupportedTAs: supported(plmn, 3, 1)}, ies.Reset(),
		&s1ap.ErrorIndication{CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{ProcedureCode: new(s1ap.ProcedureCode(36))}},
		&s1ap.MMEConfigurationUpdateFailure{Cause: cause, TimeToWait: new(s1ap.TimeToWaitV1s)}, &s1ap.InitialUEMessage{},
	}
	for i, m := range answers {
		f.Add(nodetest.Encode(f, requests[i%len(requests)]), nodetest.Encode(f, m), nodetest.Encode(f, answers[(i+1)%len(answers)]))
	}
	f.Fuzz(func(t *testing.T, fromCBC, first, second []byte) {
		n := newNetwork(t)
		n.SetCapacity(1)
		n.cbc.GiveAnything(t, fromCBC)
		n.asked()
		n.enbs[0].GiveAnything(t, first)
		n.enbs[0].GiveAnything(t, second)
		n.Run(6 * lte.Second)
		n.asked()
		nodetest.Take[sbcap.Message](t, n.cbc)
		nodetest.NothingUnsent(t, &n.Env)
		for _, l := range n.enbs {
			n.LinkDown(l)
		}
		nodetest.Equal(t, "eNBs left", n.ENBs(), nil)
		nodetest.Equal(t, "areas left", n.Write(warning(1, 2, 3)), 4)
	})
}
