package enb

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// request is what a Write-Replace Warning Request asks of each cell. It is comparable.
type request struct {
	cbs.Reference
	period      lte.Duration
	count       int
	concurrent  bool
	primary     bool
	warningType s1ap.WarningType
	dcs         s1ap.DataCodingScheme
	contents    string // empty when no text is to be sent
	coordinates string
	segmentSize int
}

// readRequest applies TS 36.413 8.12.1.2 and 8.12.1.3.
func readRequest(m *s1ap.WriteReplaceWarningRequest, segmentSize int) request {
	r := request{
		Reference:   cbs.Reference{MessageID: cbs.MessageID(m.MessageIdentifier), Serial: cbs.SerialNumber(m.SerialNumber)},
		period:      lte.Duration(m.RepetitionPeriod) * lte.Second,
		count:       int(m.NumberofBroadcastRequest),
		concurrent:  m.ConcurrentWarningMessageIndicator != nil,
		segmentSize: segmentSize,
	}
	if m.ExtendedRepetitionPeriod != nil {
		r.period = lte.Duration(*m.ExtendedRepetitionPeriod) * lte.Second
	}
	if m.WarningType != nil {
		r.primary = true
		r.warningType = *m.WarningType
	}
	timed := r.count == 1 || r.period > 0 && (r.count > 0 || r.concurrent)
	if timed && m.DataCodingScheme != nil {
		r.dcs = *m.DataCodingScheme
		r.contents = string(m.WarningMessageContents)
		if r.concurrent {
			r.coordinates = string(m.WarningAreaCoordinates)
		}
	}
	return r
}

// An order is a request with its SI messages encoded. Either broadcast may be nil.
type order struct {
	cbs.Reference
	concurrent    bool
	primary, text *scheduler.Broadcast
}

func (r *request) encode() *order {
	o := &order{Reference: r.Reference, concurrent: r.concurrent}
	if r.primary {
		// Warning Security Information is not passed on: its SIB10 field is now a dummy.
		sib10 := &rrc.SystemInformationBlockType10{
			MessageIdentifier: uint16(r.MessageID), SerialNumber: uint16(r.Serial), WarningType: r.warningType,
		}
		o.primary = &scheduler.Broadcast{
			SIB: lte.SIB10, MessageID: r.MessageID, Serial: r.Serial, Count: 1, WithText: r.contents != "",
			Messages: [][]byte{encodeSI(block{Sib10: sib10})},
		}
	}
	if r.contents == "" {
		return o
	}
	o.text = &scheduler.Broadcast{SIB: lte.SIB11, MessageID: r.MessageID, Serial: r.Serial, Period: r.period, Count: r.count}
	if r.concurrent {
		o.text.SIB = lte.SIB12
	}
	layout := scheduler.Radio{SegmentSize: r.segmentSize}.Layout(o.text.SIB, len(r.contents), len(r.coordinates))
	for n := range layout.Segments {
		contents := slice(r.contents, n, layout.ContentsSize)
		coordinates := slice(r.coordinates, n, layout.CoordinatesSize)
		o.text.Messages = append(o.text.Messages, encodeSI(r.segment(n, n == layout.Segments-1, contents, coordinates)))
	}
	return o
}

func slice(s string, n, size int) []byte {
	return []byte(s[min(n*size, len(s)):min((n+1)*size, len(s))])
}

func (r *request) segment(n int, last bool, contents, coordinates []byte) block {
	var dcs *[1]byte
	if n == 0 {
		dcs = &[1]byte{byte(r.dcs)}
	}
	if !r.concurrent {
		return block{Sib11: &rrc.SystemInformationBlockType11{
			MessageIdentifier: uint16(r.MessageID), SerialNumber: uint16(r.Serial),
			WarningMessageSegmentType:   rrc.SystemInformationBlockType11WarningMessageSegmentType(bit(last)),
			WarningMessageSegmentNumber: uint8(n), WarningMessageSegment: contents, DataCodingScheme: dcs,
		}}
	}
	sib12 := &rrc.SystemInformationBlockType12R9{
		MessageIdentifierR9: uint16(r.MessageID), SerialNumberR9: uint16(r.Serial),
		WarningMessageSegmentTypeR9:   rrc.SystemInformationBlockType12R9WarningMessageSegmentTypeR9(bit(last)),
		WarningMessageSegmentNumberR9: uint8(n), WarningMessageSegmentR9: contents, DataCodingSchemeR9: dcs,
	}
	if len(coordinates) > 0 {
		sib12.WarningAreaCoordinatesSegmentR15 = &coordinates
	}
	return block{Sib12V920: sib12}
}
