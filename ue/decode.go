package ue

import (
	"bytes"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
)

// Cache lets UEs on one goroutine share work. Those that receive the same octets
// share one decoding of them, and one joining of the segments.
// The zero Cache is ready for use.
type Cache struct {
	bcch map[string]*bcch
	pcch map[string]*rrc.Paging
}

// maxCached bounds the messages in a Cache, which starts afresh when it is full.
const maxCached = 1 << 13

// decodeBCCH may be called on a nil Cache.
func (c *Cache) decodeBCCH(octets []byte) *bcch {
	if c == nil {
		return decodeBCCH(octets)
	}
	m := c.bcch[string(octets)]
	if m == nil {
		if c.bcch == nil || len(c.bcch) == maxCached {
			c.bcch = map[string]*bcch{}
		}
		m = decodeBCCH(bytes.Clone(octets))
		c.bcch[string(octets)] = m
	}
	return m
}

// decodePaging may be called on a nil Cache. A paging with records is for a few UEs, and is not kept.
func (c *Cache) decodePaging(octets []byte) *rrc.Paging {
	if c == nil {
		return decodePaging(octets)
	}
	p := c.pcch[string(octets)]
	if p != nil {
		return p
	}
	p = decodePaging(octets)
	if p != nil && p.PagingRecordList == nil {
		if c.pcch == nil || len(c.pcch) == maxCached {
			c.pcch = map[string]*rrc.Paging{}
		}
		c.pcch[string(octets)] = p
	}
	return p
}

// decodePaging returns nil if the message is no paging.
func decodePaging(octets []byte) *rrc.Paging {
	m, err := rrc.DecodePCCHMessage(octets)
	if err != nil || m.Message.C1 == nil {
		return nil
	}
	return m.Message.C1.Paging
}

// bcch is what a UE takes from a BCCH-DL-SCH message. It is empty if that cannot be read.
type bcch struct {
	sib1      *rrc.SystemInformationBlockType1
	scheduled []lte.SIB      // the warning SIBs that SIB1 lists
	windows   [3]node.Window // of SIB10, SIB11 and SIB12

	sib2     *rrc.SystemInformationBlockType2
	segments []segment
}

func decodeBCCH(octets []byte) *bcch {
	b := &bcch{}
	m, err := rrc.DecodeBCCHDLSCHMessage(octets)
	if err != nil || m.Message.C1 == nil {
		return b
	}
	if sib1 := m.Message.C1.SystemInformationBlockType1; sib1 != nil {
		b.takeSIB1(sib1)
	}
	if si := m.Message.C1.SystemInformation; si != nil && si.CriticalExtensions.SystemInformationR8 != nil {
		b.takeSI(si.CriticalExtensions.SystemInformationR8.SibTypeAndInfo)
	}
	return b
}

func (b *bcch) takeSIB1(sib1 *rrc.SystemInformationBlockType1) {
	b.sib1 = sib1
	b.scheduled = []lte.SIB{}
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		if window, listed := windowOf(sib1, sib); listed {
			b.windows[sib-lte.SIB10] = window
			b.scheduled = append(b.scheduled, sib)
		}
	}
}

func (b *bcch) takeSI(blocks []rrc.SystemInformationR8IEsSibTypeAndInfoItem) {
	if len(blocks) > 0 {
		b.sib2 = blocks[0].Sib2
	}
	for i := range blocks {
		switch block := &blocks[i]; {
		case block.Sib10 != nil:
			b.segments = append(b.segments, segmentOfSIB10(block.Sib10))
		case block.Sib11 != nil:
			b.segments = append(b.segments, segmentOfSIB11(block.Sib11))
		case block.Sib12V920 != nil:
			b.segments = append(b.segments, segmentOfSIB12(block.Sib12V920))
		}
	}
}

func segmentOfSIB10(sib *rrc.SystemInformationBlockType10) segment {
	return segment{
		Reference: cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifier), Serial: cbs.SerialNumber(sib.SerialNumber)},
		sib:       lte.SIB10,
		kind:      cbs.WarningTypeFromOctets(sib.WarningType).Kind(),
	}
}

func segmentOfSIB11(sib *rrc.SystemInformationBlockType11) segment {
	return segment{
		Reference: cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifier), Serial: cbs.SerialNumber(sib.SerialNumber)},
		sib:       lte.SIB11,
		number:    int(sib.WarningMessageSegmentNumber),
		last:      sib.WarningMessageSegmentType == rrc.SystemInformationBlockType11WarningMessageSegmentTypeLastSegment,
		contents:  sib.WarningMessageSegment,
		dcs:       sib.DataCodingScheme,
	}
}

func segmentOfSIB12(sib *rrc.SystemInformationBlockType12R9) segment {
	s := segment{
		Reference: cbs.Reference{MessageID: cbs.MessageID(sib.MessageIdentifierR9), Serial: cbs.SerialNumber(sib.SerialNumberR9)},
		sib:       lte.SIB12,
		number:    int(sib.WarningMessageSegmentNumberR9),
		last:      sib.WarningMessageSegmentTypeR9 == rrc.SystemInformationBlockType12R9WarningMessageSegmentTypeR9LastSegment,
		contents:  sib.WarningMessageSegmentR9,
		dcs:       sib.DataCodingSchemeR9,
	}
	if sib.WarningAreaCoordinatesSegmentR15 != nil {
		s.coordinates = *sib.WarningAreaCoordinatesSegmentR15
	}
	return s
}
