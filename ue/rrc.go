package ue

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// receivePaging follows TS 36.331 5.3.2.3. Until the new SIB1 comes, the old schedule holds.
func (u *UE) receivePaging(bytes []byte) {
	p := u.cfg.Cache.decodePaging(bytes)
	if p == nil {
		return
	}
	etws := p.EtwsIndication != nil
	v890 := p.NonCriticalExtension
	cmas := v890 != nil && v890.NonCriticalExtension != nil && v890.NonCriticalExtension.CmasIndicationR9 != nil
	u.emitRadio(&node.Event{Type: node.Paging, ETWS: etws, CMAS: cmas}, bytes)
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
	m := u.cfg.Cache.decodeBCCH(bytes)
	if m.sib1 != nil && u.serving == nil {
		u.readServing(m.sib1)
	}
	if m.sib1 == nil || u.serving == nil {
		u.sib1At = scheduler.NextSIB1(u.now)
		return
	}
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		l := u.listener(sib)
		fetch := u.fetchETWS && sib != lte.SIB12 || u.fetchCMAS && sib == lte.SIB12
		l.window = m.windows[sib-lte.SIB10]
		l.reading = slices.Contains(m.scheduled, sib) && (l.reading || fetch)
	}
	u.sib1At = lte.Never
	u.fetchETWS = false
	u.fetchCMAS = false
	u.emitRadio(&node.Event{Type: node.SIB1, Scheduled: m.scheduled}, bytes)
}

// receiveSI takes only the SIB that its SIB1 put in this window.
func (u *UE) receiveSI(sib lte.SIB, bytes []byte) {
	segments := u.cfg.Cache.decodeBCCH(bytes).segments
	for i := range segments {
		switch s := &segments[i]; {
		case s.sib != sib:
		case sib == lte.SIB10:
			u.receiveSIB10(s, bytes)
		case sib == lte.SIB11:
			u.receiveSIB11(s, bytes)
		default:
			u.receiveSIB12(s, bytes)
		}
	}
}

// receiveSIB10 follows TS 36.331 5.2.2.17.
func (u *UE) receiveSIB10(s *segment, bytes []byte) {
	u.listener(lte.SIB10).reading = false
	u.emitRadio(&node.Event{Type: node.SIB10, MessageID: s.MessageID, Serial: s.Serial, WarningType: s.kind.String()}, bytes)
	u.upper.primary(s.Reference, s.kind)
}

// receiveSIB11 follows TS 36.331 5.2.2.18.
func (u *UE) receiveSIB11(s *segment, bytes []byte) {
	u.emitSegment(node.SIB11, s, bytes)
	m, hadAll := u.assemblies.addSIB11(s, u.now)
	u.listener(lte.SIB11).reading = !hadAll
	if m != nil {
		u.upper.secondary(m)
	}
}

// receiveSIB12 follows TS 36.331 5.2.2.19. The UE keeps reading, since more warnings may share the SIB.
func (u *UE) receiveSIB12(s *segment, bytes []byte) {
	u.emitSegment(node.SIB12, s, bytes)
	if m := u.assemblies.addSIB12(s, u.now); m != nil {
		u.upper.text(node.KindCMAS, m)
	}
}

func (u *UE) emitSegment(typ node.Type, s *segment, bytes []byte) {
	u.emitRadio(&node.Event{Type: typ, MessageID: s.MessageID, Serial: s.Serial, Segment: s.number, Last: s.last}, bytes)
}
