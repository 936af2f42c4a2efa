package mme_test

import (
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

type (
	link       = *nodetest.Link
	request    = sbcap.WriteReplaceWarningRequest
	response   = sbcap.WriteReplaceWarningResponse
	indication = sbcap.WriteReplaceWarningIndication
)

var (
	plmn = lte.PLMN{0x13, 0x40, 0x01} // 310-410
	sbc  ies.SBc
)

// network is an MME with one CBC, and eNBs 1 in tracking area 1, 2 in 1 and 2, and 3 in 3.
type network struct {
	*mme.MME
	nodetest.Env
	t    nodetest.T
	cbc  link
	enbs []link
}

func newMME(t nodetest.T) *network {
	n := &network{t: t}
	n.MME = mme.New(mme.Config{
		Name: "mme_a", PLMNs: []lte.PLMN{plmn}, GroupID: 0x8001, Code: 2, Capacity: 50,
		NASOrder: func(cbc node.Name) bool { return cbc == "nas" },
	}, &n.Env)
	n.cbc = nodetest.Connect(n.MME, node.SBcAP, "cbc")
	return n
}

func newNetwork(t nodetest.T) *network {
	n := newMME(t)
	n.enbs = []link{n.join(macro(1), 1), n.join(macro(2), 1, 2), n.join(macro(3), 3)}
	return n
}

func macro(id int) lte.GlobalENBID { return lte.GlobalENBID{PLMN: plmn, ID: lte.ENBID(id)} }

func supported(p lte.PLMN, tacs ...lte.TAC) s1ap.SupportedTAs {
	return ies.Map(tacs, func(c lte.TAC) s1ap.SupportedTAsItem {
		return s1ap.SupportedTAsItem{TAC: c.Octets(), BroadcastPLMNs: s1ap.BPLMNs{s1ap.PLMNidentity(p)}}
	})
}

func setupRequest(id lte.GlobalENBID, tacs ...lte.TAC) *s1ap.S1SetupRequest {
	return &s1ap.S1SetupRequest{GlobalENBID: ies.S1ENB(id), SupportedTAs: supported(id.PLMN, tacs...)}
}

func (n *network) join(id lte.GlobalENBID, tacs ...lte.TAC) link {
	l := nodetest.Connect(n.MME, node.S1AP, node.Name(fmt.Sprint(id.ID)))
	l.Give(n.t, setupRequest(id, tacs...))
	nodetest.One[*s1ap.S1SetupResponse](n.t, l)
	return l
}

func tai(tac lte.TAC) lte.TAI { return lte.TAI{PLMN: plmn, TAC: tac} }

func tais(tacs ...lte.TAC) sbcap.ListOfTAIs { return sbc.TAIs(ies.Map(tacs, tai)) }

// warning asks for indications.
func warning(tacs ...lte.TAC) *request {
	return &request{MessageIdentifier: 4370, SerialNumber: 1, ListOfTAIs: tais(tacs...),
		SendWriteReplaceWarningIndication: new(sbcap.SendWriteReplaceWarningIndicationTrue)}
}

func stop(tacs ...lte.TAC) *sbcap.StopWarningRequest {
	return &sbcap.StopWarningRequest{MessageIdentifier: 4370, SerialNumber: 1, ListOfTAIs: tais(tacs...),
		SendStopWarningIndication: new(sbcap.SendStopWarningIndicationTrue)}
}

func (n *network) write(m *request) *response {
	n.t.Helper()
	n.cbc.Give(n.t, m)
	return nodetest.One[*response](n.t, n.cbc)
}

// asked names an eNB once for each message that it was sent.
func (n *network) asked() string {
	var names []string
	for _, l := range n.enbs {
		for range nodetest.Take[s1ap.Message](n.t, l) {
			names = append(names, string(l.Peer()))
		}
	}
	return strings.Join(names, " ")
}

func (n *network) traces() []string {
	return ies.Map(n.Take(node.Trace), func(e node.Event) string {
		return fmt.Sprintf("%d %s: asked %d, answered %d, failed %d %v", e.At, e.Request, e.Asked, e.Answered, e.Failed, e.FailedENBs)
	})
}

// cellOf reports cell 1 of each eNB.
func cellOf(enbs ...int) []ies.CellReport {
	return ies.Map(enbs, func(id int) ies.CellReport { return ies.CellReport{Cell: macro(id).Cell(1)} })
}

func inTA(tac lte.TAC, enbs ...int) []ies.Group[lte.TAI] {
	return []ies.Group[lte.TAI]{{Key: tai(tac), Cells: cellOf(enbs...)}}
}

func completed(r ies.AreaReport) *s1ap.WriteReplaceWarningResponse {
	return &s1ap.WriteReplaceWarningResponse{MessageIdentifier: 4370, SerialNumber: 1, BroadcastCompletedAreaList: ies.S1Completed(r)}
}

func cancelled(r ies.AreaReport) *s1ap.KillResponse {
	return &s1ap.KillResponse{MessageIdentifier: 4370, SerialNumber: 1, BroadcastCancelledAreaList: ies.S1Cancelled(r)}
}

func restartOf(id int) *s1ap.PWSRestartIndication {
	return &s1ap.PWSRestartIndication{
		ECGIListForRestart: s1ap.ECGIListForRestart{ies.S1ECGI(macro(id).Cell(1))}, GlobalENBID: ies.S1ENB(macro(id)),
		TAIListForRestart: s1ap.TAIListForRestart{ies.S1TAI(tai(1))}, EmergencyAreaIDListForRestart: s1ap.EmergencyAreaIDListForRestart{{1, 2, 3}},
	}
}

func failureOf(id int) *s1ap.PWSFailureIndication {
	return &s1ap.PWSFailureIndication{PWSfailedECGIList: s1ap.PWSfailedECGIList{ies.S1ECGI(macro(id).Cell(1))}, GlobalENBID: ies.S1ENB(macro(id))}
}
