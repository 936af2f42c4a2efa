package mme

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func servesSBc(m sbcap.Message) bool {
	switch m.(type) {
	case *sbcap.WriteReplaceWarningRequest, *sbcap.StopWarningRequest, *sbcap.ErrorIndication:
		return true
	}
	return false
}

// refuse5GS judges the extensions that are meant for a PWS-IWF as not supported
// (TS 29.168 4.5.3.4.3). Test Flag 5GS has the criticality reject, so a test for
// 5G does not go out as a real warning here. The others are normally ignored.
func refuse5GS(r erroneous.SBcAPResult) erroneous.SBcAPResult {
	judged := r.NotUnderstood(sbcap.IDTestFlag5GS, sbcap.IDListOf5GSTAIs, sbcap.IDWarningAreaList5GS, sbcap.IDGlobalRANNodeID, sbcap.IDRATSelector5GS)
	if judged.Proceed && judged.Diagnostics == nil {
		return r // nothing worth a line in the log
	}
	return judged
}

// receiveSBc answers at once, without waiting for eNBs (TS 29.168 4.3.3.2).
func (m *MME) receiveSBc(from cbc, pdu []byte) {
	r := refuse5GS(erroneous.TolerantSBcAP(pdu, servesSBc, m.cfg.Tolerate))
	if !peer.HandleErrorsSBc(m.env, from.link, r) {
		return
	}
	switch req := r.Message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		to := m.route(from, req.ListOfTAIs, req.GlobalENBID)
		peer.SendSBc(m.env, from.link, &sbcap.WriteReplaceWarningResponse{
			MessageIdentifier: req.MessageIdentifier, SerialNumber: req.SerialNumber,
			Cause: to.cause, CriticalityDiagnostics: r.Diagnostics, UnknownTrackingAreaList: to.unknown,
		})
		m.write(from.SBc, req, to)
	case *sbcap.StopWarningRequest:
		to := m.route(from, req.ListOfTAIs, nil)
		peer.SendSBc(m.env, from.link, &sbcap.StopWarningResponse{
			MessageIdentifier: req.MessageIdentifier, SerialNumber: req.SerialNumber,
			Cause: to.cause, CriticalityDiagnostics: r.Diagnostics, UnknownTrackingAreaList: to.unknown,
		})
		m.stop(from.SBc, req, to)
	}
}

// Write distributes a request that came from no CBC, and returns the cause that a CBC would have got.
func (m *MME) Write(req *sbcap.WriteReplaceWarningRequest) sbcap.Cause {
	to := m.route(cbc{}, req.ListOfTAIs, req.GlobalENBID)
	m.write(ies.SBc{}, req, to)
	return to.cause
}

// Stop is [MME.Write] for a stop.
func (m *MME) Stop(req *sbcap.StopWarningRequest) sbcap.Cause {
	to := m.route(cbc{}, req.ListOfTAIs, nil)
	m.stop(ies.SBc{}, req, to)
	return to.cause
}

type routing struct {
	enbs    []*enb
	cause   sbcap.Cause
	unknown sbcap.ListOfTAIs
}

// route chooses eNBs. The Warning Area List plays no part: it is for the eNB alone.
func (m *MME) route(from cbc, list sbcap.ListOfTAIs, only *sbcap.GlobalENBID) routing {
	if only != nil {
		if e := m.enbs.byID[from.FromENB(*only)]; e != nil {
			return routing{enbs: []*enb{e}}
		}
		return routing{cause: sbcap.CauseParameterValueInvalid} // so that the CBC tries another MME of the pool
	}
	if list == nil {
		return routing{enbs: slices.Clone(m.enbs.all)}
	}
	enbs, unknown := m.enbs.serving(from.FromTAIs(list))
	if len(enbs) > 0 {
		return routing{enbs: enbs, unknown: from.TAIs(unknown)}
	}
	if others, _ := m.enbs.serving(from.Other().FromTAIs(list)); len(others) > 0 && from.link != nil {
		m.env.Emit(node.Event{Type: node.Notice, Peer: from.link.Peer(), Reason: ies.OrderHint(from.SBc)})
	}
	return routing{cause: sbcap.CauseTrackingAreaNotValid} // and no list (TS 29.168 4.3.4.3.6)
}

func (m *MME) write(c ies.SBc, req *sbcap.WriteReplaceWarningRequest, to routing) {
	const longestPeriod = 4095 // SBc-AP once allowed 4096 (TS 29.168 4.4.5)
	out := &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier:                 s1ap.MessageIdentifier(req.MessageIdentifier),
		SerialNumber:                      s1ap.SerialNumber(req.SerialNumber),
		WarningAreaList:                   c.AreaToS1(req.WarningAreaList),
		RepetitionPeriod:                  s1ap.RepetitionPeriod(min(req.RepetitionPeriod, longestPeriod)),
		ExtendedRepetitionPeriod:          (*s1ap.ExtendedRepetitionPeriod)(req.ExtendedRepetitionPeriod),
		NumberofBroadcastRequest:          s1ap.NumberofBroadcastRequest(req.NumberOfBroadcastsRequested),
		WarningType:                       (*s1ap.WarningType)(req.WarningType),
		WarningSecurityInfo:               (*s1ap.WarningSecurityInfo)(req.WarningSecurityInformation),
		DataCodingScheme:                  (*s1ap.DataCodingScheme)(req.DataCodingScheme),
		WarningMessageContents:            s1ap.WarningMessageContents(req.WarningMessageContent),
		ConcurrentWarningMessageIndicator: (*s1ap.ConcurrentWarningMessageIndicator)(req.ConcurrentWarningMessageIndicator),
		WarningAreaCoordinates:            s1ap.WarningAreaCoordinates(req.WarningAreaCoordinates),
	}
	m.deliver(keyOf(node.Write, out.MessageIdentifier, out.SerialNumber), out, req.OmcId, to, req.SendWriteReplaceWarningIndication != nil)
}

func (m *MME) stop(c ies.SBc, req *sbcap.StopWarningRequest, to routing) {
	out := &s1ap.KillRequest{
		MessageIdentifier:      s1ap.MessageIdentifier(req.MessageIdentifier),
		SerialNumber:           s1ap.SerialNumber(req.SerialNumber),
		WarningAreaList:        c.AreaToS1(req.WarningAreaList),
		KillAllWarningMessages: (*s1ap.KillAllWarningMessages)(req.StopAllIndicator),
	}
	m.deliver(keyOf(node.Stop, out.MessageIdentifier, out.SerialNumber), out, req.OmcId, to, req.SendStopWarningIndication != nil)
}
