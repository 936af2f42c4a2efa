package mme

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func (m *MME) servesS1(message s1ap.Message) bool {
	switch message.(type) {
	case *s1ap.S1SetupRequest, *s1ap.ErrorIndication,
		*s1ap.WriteReplaceWarningResponse, *s1ap.KillResponse, *s1ap.PWSRestartIndication, *s1ap.PWSFailureIndication,
		*s1ap.Reset, *s1ap.ResetAcknowledge, *s1ap.ENBConfigurationUpdate,
		*s1ap.MMEConfigurationUpdateAcknowledge, *s1ap.MMEConfigurationUpdateFailure:
		return true
	}
	return m.cfg.HSS != nil && servesUE(message)
}

func (m *MME) receiveS1(link node.Link, pdu []byte) {
	e := m.enbs.byLink[link]
	r := erroneous.TolerantS1AP(pdu, m.servesS1, m.cfg.Tolerate)
	switch r.Message.(type) {
	case *s1ap.S1SetupRequest, *s1ap.ErrorIndication:
	default:
		if e == nil {
			r = r.Refuse(erroneous.WrongState, "S1 Setup has not completed")
		}
	}
	if r.Ignored(s1ap.IDGlobalENBID) { // the sender marked it "ignore"; without it, this would look like eNB 0
		r = r.Refuse(erroneous.SemanticError, "the Global eNB ID is not understood")
	}
	if !peer.HandleErrorsS1(m.env, link, r) {
		return // a faulty response counts as none, and its delivery times out
	}
	switch msg := r.Message.(type) {
	case *s1ap.S1SetupRequest:
		peer.SendS1(m.env, link, m.setUp(link, msg, r.Diagnostics))
	case *s1ap.ENBConfigurationUpdate:
		peer.SendS1(m.env, link, m.updateConfiguration(e, msg, r.Diagnostics))
	case *s1ap.MMEConfigurationUpdateAcknowledge, *s1ap.MMEConfigurationUpdateFailure:
		e.updates.Handle(m.env, link, msg)
	case *s1ap.Reset:
		m.resetConnections(e, msg.ResetType)
		peer.SendS1(m.env, link, ies.ResetAcknowledge(msg, r.Diagnostics))
	case *s1ap.WriteReplaceWarningResponse:
		m.answered(e, keyOf(node.Write, msg.MessageIdentifier, msg.SerialNumber), ies.FromS1Completed(msg.BroadcastCompletedAreaList))
	case *s1ap.KillResponse:
		m.answered(e, keyOf(node.Stop, msg.MessageIdentifier, msg.SerialNumber), ies.FromS1Cancelled(msg.BroadcastCancelledAreaList))
	case *s1ap.ErrorIndication:
		m.rejected(e, msg.CriticalityDiagnostics)
		m.unknownToENB(e, msg)
	case *s1ap.PWSRestartIndication:
		e.noteCells(msg.ECGIListForRestart, false)
		m.relayRestart(msg)
	case *s1ap.PWSFailureIndication:
		e.noteCells(msg.PWSfailedECGIList, true)
		m.relayFailure(msg)
	default:
		m.receiveForUE(e, msg)
	}
}

// served returns the eNB's tracking areas in the networks that this MME serves.
func (m *MME) served(supported s1ap.SupportedTAs) (tais []lte.TAI) {
	for _, ta := range supported {
		for _, plmn := range ta.BroadcastPLMNs {
			tai := lte.TAI{PLMN: lte.PLMN(plmn), TAC: lte.TACFromOctets(ta.TAC)}
			if slices.Contains(m.cfg.PLMNs, tai.PLMN) && !slices.Contains(tais, tai) {
				tais = append(tais, tai)
			}
		}
	}
	return tais
}

func (m *MME) unknownPLMN() (s1ap.Cause, *s1ap.TimeToWait) {
	times := ies.TimesToWait()
	i, _ := slices.BinarySearch(times, m.cfg.TimeToWait)
	return s1ap.Cause{Misc: new(s1ap.CauseMiscUnknownPLMN)}, new(s1ap.TimeToWait(min(i, len(times)-1)))
}

// setUp overwrites all that was known of the eNB (TS 36.413 8.7.3).
func (m *MME) setUp(link node.Link, req *s1ap.S1SetupRequest, diagnostics *s1ap.CriticalityDiagnostics) s1ap.Message {
	tais := m.served(req.SupportedTAs)
	id := ies.FromS1ENB(req.GlobalENBID)
	e := m.enbs.byLink[link]
	if e != nil && (e.id != id || len(tais) == 0) {
		m.drop(e)
	}
	if len(tais) == 0 {
		cause, wait := m.unknownPLMN()
		return &s1ap.S1SetupFailure{Cause: cause, TimeToWait: wait, CriticalityDiagnostics: diagnostics}
	}
	switch old := m.enbs.byID[id]; {
	case old == nil:
		m.enbs.add(link, id, tais)
	case old.link == link:
		m.enbs.setTAIs(old, tais)
		old.updates.Cancel()
		old.forgetConnections()
	default: // it has reconnected before its old association timed out
		m.drop(old)
		old.link.Close()
		m.enbs.add(link, id, tais)
	}
	return &s1ap.S1SetupResponse{
		MMEname: new(s1ap.MMEname(ies.PrintableName(string(m.cfg.Name)))),
		ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs:    ies.Map(m.cfg.PLMNs, func(p lte.PLMN) s1ap.PLMNidentity { return s1ap.PLMNidentity(p) }),
			ServedGroupIDs: s1ap.ServedGroupIDs{{byte(m.cfg.GroupID >> 8), byte(m.cfg.GroupID)}},
			ServedMMECs:    s1ap.ServedMMECs{{m.cfg.Code}},
		}},
		RelativeMMECapacity:    s1ap.RelativeMMECapacity(m.cfg.Capacity),
		CriticalityDiagnostics: diagnostics,
	}
}

// updateConfiguration follows TS 36.413 8.7.4. After a failure the old data stays in force.
func (m *MME) updateConfiguration(e *enb, req *s1ap.ENBConfigurationUpdate, diagnostics *s1ap.CriticalityDiagnostics) s1ap.Message {
	if req.SupportedTAs != nil {
		tais := m.served(req.SupportedTAs)
		if len(tais) == 0 {
			cause, wait := m.unknownPLMN()
			return &s1ap.ENBConfigurationUpdateFailure{Cause: cause, TimeToWait: wait, CriticalityDiagnostics: diagnostics}
		}
		m.enbs.setTAIs(e, tais)
	}
	return &s1ap.ENBConfigurationUpdateAcknowledge{CriticalityDiagnostics: diagnostics}
}

// toEveryCBC sends an indication, which concerns all CBCs (TS 23.041 clause 6).
func (m *MME) toEveryCBC(build func(ies.SBc) sbcap.Message) {
	for _, c := range m.cbcs {
		peer.SendSBc(m.env, c.link, build(c.SBc))
	}
}

func relayCells(c ies.SBc, cells []s1ap.EUTRANCGI) []sbcap.EUTRANCGI {
	return ies.Map(ies.Map(cells, ies.FromS1ECGI), c.ECGI)
}

// relayRestart lets earlier answers go first, or they would confirm cells that have since lost their warnings.
func (m *MME) relayRestart(in *s1ap.PWSRestartIndication) {
	m.flush()
	m.toEveryCBC(func(c ies.SBc) sbcap.Message {
		return &sbcap.PWSRestartIndication{
			RestartedCellList: relayCells(c, in.ECGIListForRestart),
			GlobalENBID:       c.ENB(ies.FromS1ENB(in.GlobalENBID)),
			ListOfTAIsRestart: ies.Map(in.TAIListForRestart, func(t s1ap.TAI) sbcap.ListOfTAIsRestartItem {
				return sbcap.ListOfTAIsRestartItem{Tai: c.TAI(ies.FromS1TAI(t))}
			}),
			ListOfEAIsRestart: ies.Map(ies.Map(in.EmergencyAreaIDListForRestart, ies.FromS1EAI), ies.SBcEAI),
		}
	})
}

func (m *MME) relayFailure(in *s1ap.PWSFailureIndication) {
	m.flush()
	m.toEveryCBC(func(c ies.SBc) sbcap.Message {
		return &sbcap.PWSFailureIndication{FailedCellList: relayCells(c, in.PWSfailedECGIList), GlobalENBID: c.ENB(ies.FromS1ENB(in.GlobalENBID))}
	})
}
