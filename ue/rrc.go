package ue

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/scheduler"
)

// receivePaging follows TS 36.331 5.3.2.3. Until the new SIB1 comes, the old schedule holds.
func (u *UE) receivePaging(bytes []byte) {
	m, err := rrc.DecodePCCHMessage(bytes)
	if err != nil || m.Message.C1 == nil || m.Message.C1.Paging == nil {
		return
	}
	p := m.Message.C1.Paging
	etws := p.EtwsIndication != nil
	v890 := p.NonCriticalExtension
	cmas := v890 != nil && v890.NonCriticalExtension != nil && v890.NonCriticalExtension.CmasIndicationR9 != nil
	u.emitRadio(node.Event{Type: node.Paging, ETWS: etws, CMAS: cmas}, bytes)
	if u.cfg.Listener != nil && p.PagingRecordList != nil {
		u.cfg.Listener.Paged(p.PagingRecordList)
	}
	if !etws && !cmas {
		return
	}
	if etws {
		u.assemblies.sincePaging = 0
	}
	u.fetchETWS = u.fetchETWS || etws
	u.fetchCMAS = u.fetchCMAS || cmas
	u.sib1At = scheduler.NextSIB1(u.now)
}

func (u *UE) receiveSIB1(bytes []byte) {
	sib1 := decodeSIB1(bytes)
	if sib1 != nil && u.serving == nil {
		u.readServing(sib1)
	}
	if sib1 == nil || u.serving == nil {
		u.sib1At = scheduler.NextSIB1(u.now)
		return
	}
	scheduled := []lte.SIB{}
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		l := u.listener(sib)
		window, listed := windowOf(sib1, sib)
		fetch := u.fetchETWS && sib != lte.SIB12 || u.fetchCMAS && sib == lte.SIB12
		l.window = window
		l.reading = listed && (l.reading || fetch)
		if listed {
			scheduled = append(scheduled, sib)
		}
	}
	u.sib1At = lte.Never
	u.fetchETWS = false
	u.fetchCMAS = false
	u.emitRadio(node.Event{Type: node.SIB1, Scheduled: scheduled}, bytes)
}

// receiveSI takes only the SIB that its SIB1 put in this window.
func (u *UE) receiveSI(sib lte.SIB, bytes []byte) {
	blocks := decodeSI(bytes)
	for i := range blocks {
		switch b := &blocks[i]; {
		case b.Sib10 != nil && sib == lte.SIB10:
			u.receiveSIB10(b.Sib10, bytes)
		case b.Sib11 != nil && sib == lte.SIB11:
			u.receiveSIB11(b.Sib11, bytes)
		case b.Sib12V920 != nil && sib == lte.SIB12:
			u.receiveSIB12(b.Sib12V920, bytes)
		}
	}
}

// receiveSIB10 follows TS 36.331 5.2.2.17.
func (u *UE) receiveSIB10(sib *rrc.SystemInformationBlockType10, bytes []byte) {
	ref := cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifier), Serial: cbs.SerialNumber(sib.SerialNumber)}
	kind := cbs.WarningTypeFromOctets(sib.WarningType).Kind()
	u.listener(lte.SIB10).reading = false
	u.emitRadio(node.Event{Type: node.SIB10, MessageID: ref.MessageID, Serial: ref.Serial, WarningType: kind.String()}, bytes)
	u.upper.primary(ref, kind)
}

// receiveSIB11 follows TS 36.331 5.2.2.18.
func (u *UE) receiveSIB11(sib *rrc.SystemInformationBlockType11, bytes []byte) {
	s := segment{
		Reference: cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifier), Serial: cbs.SerialNumber(sib.SerialNumber)},
		number:    int(sib.WarningMessageSegmentNumber),
		last:      sib.WarningMessageSegmentType == rrc.SystemInformationBlockType11WarningMessageSegmentTypeLastSegment,
		contents:  sib.WarningMessageSegment,
		dcs:       sib.DataCodingScheme,
	}
	u.emitSegment(node.SIB11, &s, bytes)
	m, hadAll := u.assemblies.addSIB11(&s, u.now)
	u.listener(lte.SIB11).reading = !hadAll
	if m != nil {
		u.upper.secondary(m)
	}
}

// receiveSIB12 follows TS 36.331 5.2.2.19. The UE keeps reading, since more warnings may share the SIB.
func (u *UE) receiveSIB12(sib *rrc.SystemInformationBlockType12R9, bytes []byte) {
	s := segment{
		Reference: cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifierR9), Serial: cbs.SerialNumber(sib.SerialNumberR9)},
		number:    int(sib.WarningMessageSegmentNumberR9),
		last:      sib.WarningMessageSegmentTypeR9 == rrc.SystemInformationBlockType12R9WarningMessageSegmentTypeR9LastSegment,
		contents:  sib.WarningMessageSegmentR9,
		dcs:       sib.DataCodingSchemeR9,
	}
	if sib.WarningAreaCoordinatesSegmentR15 != nil {
		s.coordinates = *sib.WarningAreaCoordinatesSegmentR15
	}
	u.emitSegment(node.SIB12, &s, bytes)
	if m := u.assemblies.addSIB12(&s, u.now); m != nil {
		u.upper.text(node.KindCMAS, m)
	}
}

func (u *UE) emitSegment(typ node.Type, s *segment, bytes []byte) {
	u.emitRadio(node.Event{Type: typ, MessageID: s.MessageID, Serial: s.Serial, Segment: s.number, Last: s.last}, bytes)
}
