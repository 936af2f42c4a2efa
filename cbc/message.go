package cbc

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/sbcap"
)

func referenceOf(id sbcap.MessageIdentifier, serial sbcap.SerialNumber) cbs.Reference {
	return cbs.Reference{MessageID: cbs.MessageID(id), Serial: cbs.SerialNumber(serial)}
}

func writeMessage(c ies.SBc, w *Warning, t *target) *sbcap.WriteReplaceWarningRequest {
	m := &sbcap.WriteReplaceWarningRequest{
		MessageIdentifier:           sbcap.MessageIdentifier(w.MessageID),
		SerialNumber:                sbcap.SerialNumber(*w.Serial),
		ListOfTAIs:                  c.TAIs(t.tais),
		WarningAreaList:             c.Area(t.area.Cells, t.area.TAIs, t.area.EAIs),
		RepetitionPeriod:            sbcap.RepetitionPeriod(min(w.Repeat, maxPlainRepeat) / lte.Second),
		NumberOfBroadcastsRequested: sbcap.NumberOfBroadcastsRequested(w.Broadcasts),
	}
	if w.Repeat > maxPlainRepeat {
		m.ExtendedRepetitionPeriod = new(sbcap.ExtendedRepetitionPeriod(w.Repeat / lte.Second))
	}
	if w.Type != nil {
		m.WarningType = new(sbcap.WarningType(w.Type.Octets()))
	}
	if len(w.Contents) > 0 {
		m.DataCodingScheme = new(sbcap.DataCodingScheme(w.DCS))
		m.WarningMessageContent = w.Contents
	}
	if len(w.Coordinates) > 0 {
		m.WarningAreaCoordinates = w.Coordinates
	}
	if w.Concurrent {
		m.ConcurrentWarningMessageIndicator = new(sbcap.ConcurrentWarningMessageIndicator)
	}
	if w.Report {
		m.SendWriteReplaceWarningIndication = new(sbcap.SendWriteReplaceWarningIndication)
	}
	if t.enb != nil {
		m.GlobalENBID = new(c.ENB(*t.enb))
	}
	return m
}

func stopMessage(c ies.SBc, w *Warning, t *target, all bool) *sbcap.StopWarningRequest {
	m := &sbcap.StopWarningRequest{
		MessageIdentifier: sbcap.MessageIdentifier(w.MessageID),
		SerialNumber:      sbcap.SerialNumber(*w.Serial),
		ListOfTAIs:        c.TAIs(t.tais),
		WarningAreaList:   c.Area(t.area.Cells, t.area.TAIs, t.area.EAIs),
	}
	if w.Report {
		m.SendStopWarningIndication = new(sbcap.SendStopWarningIndication)
	}
	if all {
		m.StopAllIndicator = new(sbcap.StopAllIndicator)
	}
	return m
}

func (p *Plan) wholeNetwork() addresser {
	return addresser{Plan: p, reaches: func(cellIndex) bool { return true }}
}

// WriteRequests returns the messages that start a warning, for handing to an
// MME without a CBC. The warning must have a serial number.
func (p *Plan) WriteRequests(w Warning) []*sbcap.WriteReplaceWarningRequest {
	return ies.Map(p.wholeNetwork().targets(w.Area), func(t target) *sbcap.WriteReplaceWarningRequest {
		return writeMessage(ies.SBc{}, &w, &t)
	})
}

// StopRequests is [Plan.WriteRequests] for stopping the warning in its area, or all warnings there.
func (p *Plan) StopRequests(w Warning, all bool) []*sbcap.StopWarningRequest {
	return ies.Map(p.wholeNetwork().targets(w.Area), func(t target) *sbcap.StopWarningRequest {
		return stopMessage(ies.SBc{}, &w, &t, all)
	})
}
