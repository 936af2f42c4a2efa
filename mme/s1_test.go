package mme_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

var (
	foreign     = lte.PLMN{0x13, 0xF0, 0x14} // 310-41
	unknownPLMN = s1ap.Cause{Misc: new(s1ap.CauseMiscUnknownPLMN)}
)

// reached names the eNBs that a warning for those tracking areas goes to.
func (n *network) reached(tacs ...lte.TAC) string {
	n.write(warning(tacs...))
	return n.asked()
}

func TestTS36413_8_7_3_Setup(t *testing.T) {
	n := newMME(t)
	l := nodetest.Connect(n.MME, node.S1AP, "enb")
	l.Give(t, restartOf(1))
	nodetest.Equal(t, "too early", *nodetest.One[*s1ap.ErrorIndication](t, l).Cause.Protocol, s1ap.CauseProtocolMessageNotCompatibleWithReceiverState)
	l.Give(t, &s1ap.ENBConfigurationUpdate{})
	nodetest.One[*s1ap.ENBConfigurationUpdateFailure](t, l)
	nodetest.None(t, n.cbc)

	m := setupRequest(macro(1), 1, 1)
	m.SupportedTAs, m.ENBname = append(m.SupportedTAs, supported(foreign, 2)...), new(s1ap.ENBname("not_printable"))
	l.Give(t, m)
	nodetest.Equal(t, "response", nodetest.One[*s1ap.S1SetupResponse](t, l), &s1ap.S1SetupResponse{
		MMEname: new(s1ap.MMEname("mme-a")), RelativeMMECapacity: 50, ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs: s1ap.ServedPLMNs{{0x13, 0x40, 0x01}}, ServedGroupIDs: s1ap.ServedGroupIDs{{0x80, 1}}, ServedMMECs: s1ap.ServedMMECs{{2}},
		}},
	})
	nodetest.Equal(t, "eNBs", n.ENBs(), []mme.ENB{{Name: "enb", ID: macro(1), TAIs: []lte.TAI{tai(1)}}})

	for _, id := range []lte.GlobalENBID{macro(1), macro(2)} {
		l.Give(t, setupRequest(id, 5))
		nodetest.One[*s1ap.S1SetupResponse](t, l)
		nodetest.Equal(t, "overwritten", n.ENBs(), []mme.ENB{{Name: "enb", ID: id, TAIs: []lte.TAI{tai(5)}}})
	}

	l.Give(t, setupRequest(lte.GlobalENBID{PLMN: foreign}, 1))
	nodetest.Equal(t, "failure", nodetest.One[*s1ap.S1SetupFailure](t, l), &s1ap.S1SetupFailure{Cause: unknownPLMN, TimeToWait: new(s1ap.TimeToWaitV10s)})
	nodetest.Equal(t, "eNBs", n.ENBs(), nil)
}

func TestTS36413_9_2_1_37_KindsOfENBIDAreApart(t *testing.T) {
	n := newMME(t)
	for kind := range lte.ENBKind(4) {
		n.enbs = append(n.enbs, n.join(lte.GlobalENBID{PLMN: plmn, Kind: kind}, 1))
	}
	n.enbs = append(n.enbs, n.join(lte.GlobalENBID{PLMN: plmn, Kind: lte.Home, ID: 1<<28 - 1}, 1))

	// A kind from a later release, marked ignore, must not be taken for macro eNB 0.
	later := setupRequest(macro(0), 1)
	later.GlobalENBID.ENBID = s1ap.ENBID{Unknown: &s1ap.UnknownAlternative{Index: 4, Value: []byte{0}}}
	l := nodetest.Connect(n.MME, node.S1AP, "later")
	l.Give(t, bytes.Replace(nodetest.Encode(t, later), []byte{0, 59, 0x00}, []byte{0, 59, 0x40}, 1))
	nodetest.One[*s1ap.S1SetupFailure](t, l)
	nodetest.Equal(t, "reached", n.reached(1), "0 0 0 0 268435455")
}

func TestAReconnectingENBReplacesItsOldAssociation(t *testing.T) {
	n := newNetwork(t)
	old := n.enbs[0]
	n.enbs[0] = n.join(macro(1), 1)
	nodetest.Equal(t, "closed", old.Closed, true)
	nodetest.Equal(t, "reached", n.reached(1), "1 2")
	n.LinkDown(old)
	nodetest.Equal(t, "reached", n.reached(), "1 2 3")
	nodetest.None(t, old)
}

func TestENBsLeaveInAnyOrder(t *testing.T) {
	for _, order := range [][]int{{0, 1, 2}, {2, 1, 0}, {1, 0, 2}, {0, 2, 1}} {
		n := newMME(t)
		n.enbs = []link{n.join(macro(0), 1, 2), n.join(macro(1), 2, 1), n.join(macro(2), 3, 1, 2)}
		for i, gone := range order[:2] {
			n.LinkDown(n.enbs[gone])
			for _, tacs := range [][]lte.TAC{nil, {1}, {2}} {
				n.Write(warning(tacs...))
				for id, l := range n.enbs {
					nodetest.Equal(t, "asked", len(nodetest.Take[s1ap.Message](t, l)) == 1, slices.Contains(order[i+1:], id))
				}
			}
		}
	}
}

func TestTS36413_8_7_4_ENBConfigurationUpdate(t *testing.T) {
	n := newNetwork(t)
	l := n.enbs[1]
	l.Give(t, &s1ap.ENBConfigurationUpdate{ENBname: new(s1ap.ENBname("new"))})
	nodetest.One[*s1ap.ENBConfigurationUpdateAcknowledge](t, l)
	l.Give(t, &s1ap.ENBConfigurationUpdate{SupportedTAs: supported(foreign, 3)})
	nodetest.Equal(t, "cause", nodetest.One[*s1ap.ENBConfigurationUpdateFailure](t, l).Cause, unknownPLMN)
	nodetest.Equal(t, "unchanged", n.reached(2), "2")

	l.Give(t, &s1ap.ENBConfigurationUpdate{SupportedTAs: supported(plmn, 3)})
	nodetest.One[*s1ap.ENBConfigurationUpdateAcknowledge](t, l)
	nodetest.Equal(t, "replaced", []string{n.reached(1), n.reached(2), n.reached(3)}, []string{"1", "", "2 3"})
}

func TestTS36413_8_7_5_MMEConfigurationUpdate(t *testing.T) {
	n := newNetwork(t)
	n.SetCapacity(0)
	for _, l := range n.enbs {
		nodetest.Equal(t, "capacity", *nodetest.One[*s1ap.MMEConfigurationUpdate](t, l).RelativeMMECapacity, 0)
	}
	n.enbs[0].Give(t, &s1ap.MMEConfigurationUpdateAcknowledge{})
	n.enbs[1].Give(t, &s1ap.MMEConfigurationUpdateFailure{Cause: unknownPLMN, TimeToWait: new(s1ap.TimeToWaitV60s)})
	n.LinkDown(n.enbs[2])
	n.Run(lte.Minute - 1)
	nodetest.Equal(t, "while waiting", n.asked(), "")
	n.Run(1)
	nodetest.Equal(t, "repeated", n.asked(), "2")
}

func TestTS36413_8_7_1_ResetKeepsTheSetup(t *testing.T) {
	n := newNetwork(t)
	n.Reset()
	for _, l := range n.enbs {
		nodetest.One[*s1ap.Reset](t, l)
		l.Give(t, ies.Reset()) // the two cross
		nodetest.One[*s1ap.ResetAcknowledge](t, l)
		l.Give(t, &s1ap.ResetAcknowledge{})
	}
	nodetest.Equal(t, "reached", n.reached(1, 3), "1 2 3")
}

func TestTS36413_10_3_4_1_UESignallingIsNotServed(t *testing.T) {
	n := newNetwork(t)
	l := n.enbs[0]
	l.Give(t, &s1ap.InitialUEMessage{}) // criticality ignore
	nodetest.None(t, l)
	l.Give(t, &s1ap.HandoverCancel{Cause: unknownPLMN}) // reject
	m := nodetest.One[*s1ap.ErrorIndication](t, l)
	nodetest.Equal(t, "cause", *m.Cause.Protocol, s1ap.CauseProtocolAbstractSyntaxErrorReject)
	nodetest.Equal(t, "procedure", *m.CriticalityDiagnostics.ProcedureCode, 4)
	nodetest.Equal(t, "reached", n.reached(1), "1 2")
}
