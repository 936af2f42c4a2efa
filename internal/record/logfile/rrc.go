package logfile

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
)

const otherSIBs irrelevant = "system information without SIB1 or a warning"

// pagingEvents completes e from its bytes.
func pagingEvents(e node.Event) ([]node.Event, error) {
	m, err := rrc.DecodePCCHMessage(e.Bytes)
	if err != nil {
		return nil, fmt.Errorf("not a PCCH message: %w", err)
	}
	if m.Message.C1 == nil || m.Message.C1.Paging == nil {
		return nil, otherTraffic
	}
	p := m.Message.C1.Paging
	e.Type = node.Paging
	e.ETWS = p.EtwsIndication != nil
	if v890 := p.NonCriticalExtension; v890 != nil && v890.NonCriticalExtension != nil {
		e.CMAS = v890.NonCriticalExtension.CmasIndicationR9 != nil
	}
	return []node.Event{e}, nil
}

// systemInformationEvents returns a copy of base for SIB1 or each warning SIB in its bytes.
func systemInformationEvents(base node.Event) ([]node.Event, error) {
	m, err := rrc.DecodeBCCHDLSCHMessage(base.Bytes)
	if err != nil {
		return nil, fmt.Errorf("not a BCCH-DL-SCH message: %w", err)
	}
	c1 := m.Message.C1
	if c1 != nil && c1.SystemInformationBlockType1 != nil {
		base.Type = node.SIB1
		base.Scheduled = scheduled(c1.SystemInformationBlockType1)
		return []node.Event{base}, nil
	}
	if c1 == nil || c1.SystemInformation == nil || c1.SystemInformation.CriticalExtensions.SystemInformationR8 == nil {
		return nil, otherSIBs
	}
	var events []node.Event
	add := func(typ node.Type, message, serial uint16, segment uint8, last bool) {
		e := base
		e.Type = typ
		e.MessageID = cbs.MessageID(message)
		e.Serial = cbs.SerialNumber(serial)
		e.Segment = int(segment)
		e.Last = last
		events = append(events, e)
	}
	for _, block := range c1.SystemInformation.CriticalExtensions.SystemInformationR8.SibTypeAndInfo {
		if s := block.Sib10; s != nil {
			add(node.SIB10, s.MessageIdentifier, s.SerialNumber, 0, false)
			events[len(events)-1].WarningType = (cbs.WarningType(s.WarningType[0]) << 8).Kind().String()
		}
		if s := block.Sib11; s != nil {
			add(node.SIB11, s.MessageIdentifier, s.SerialNumber, s.WarningMessageSegmentNumber,
				s.WarningMessageSegmentType == rrc.SystemInformationBlockType11WarningMessageSegmentTypeLastSegment)
		}
		if s := block.Sib12V920; s != nil {
			add(node.SIB12, s.MessageIdentifierR9, s.SerialNumberR9, s.WarningMessageSegmentNumberR9,
				s.WarningMessageSegmentTypeR9 == rrc.SystemInformationBlockType12R9WarningMessageSegmentTypeR9LastSegment)
		}
	}
	if len(events) == 0 {
		return nil, otherSIBs
	}
	return events, nil
}

func scheduled(sib1 *rrc.SystemInformationBlockType1) []lte.SIB {
	sibs := []lte.SIB{}
	for _, entry := range sib1.SchedulingInfoList {
		for _, t := range entry.SibMappingInfo {
			if t >= rrc.SIBTypeSibType10 && t <= rrc.SIBTypeSibType12V920 {
				sibs = append(sibs, lte.SIB10+lte.SIB(t-rrc.SIBTypeSibType10))
			}
		}
	}
	slices.Sort(sibs)
	return sibs
}
