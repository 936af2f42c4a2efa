package enb

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/scheduler"
)

// must is for RRC messages built here from checked values, which cannot be out of range.
func must(bytes []byte, err error) []byte {
	if err != nil {
		panic(err)
	}
	return bytes
}

// encodePaging needs no paging record for a warning: the indications address every UE.
func encodePaging(p scheduler.Paging, records rrc.PagingRecordList) []byte {
	m := rrc.Paging{PagingRecordList: records}
	if p.ETWS {
		m.EtwsIndication = new(rrc.PagingEtwsIndicationTrue)
	}
	if p.CMAS {
		m.NonCriticalExtension = &rrc.PagingV890IEs{NonCriticalExtension: &rrc.PagingV920IEs{
			CmasIndicationR9: new(rrc.PagingV920IEsCmasIndicationR9True),
		}}
	}
	return must(rrc.AppendPCCHMessage(nil, &rrc.PCCHMessage{Message: rrc.PCCHMessageType{C1: &rrc.PCCHMessageTypeC1{Paging: &m}}}))
}

func encodeBCCH(m rrc.BCCHDLSCHMessageTypeC1) []byte {
	return must(rrc.AppendBCCHDLSCHMessage(nil, &rrc.BCCHDLSCHMessage{Message: rrc.BCCHDLSCHMessageType{C1: &m}}))
}

type block = rrc.SystemInformationR8IEsSibTypeAndInfoItem

func encodeSI(blocks ...block) []byte {
	return encodeBCCH(rrc.BCCHDLSCHMessageTypeC1{SystemInformation: &rrc.SystemInformation{
		CriticalExtensions: rrc.SystemInformationCriticalExtensions{
			SystemInformationR8: &rrc.SystemInformationR8IEs{SibTypeAndInfo: blocks},
		},
	}})
}

func digits(s string) (d []rrc.MCCMNCDigit) {
	for _, c := range []byte(s) {
		d = append(d, rrc.MCCMNCDigit(min(c-'0', 9)))
	}
	return d
}

// encodeSIB1 leaves systemInfoValueTag alone: it does not cover warnings (TS 36.331 5.2.1.3).
func encodeSIB1(cell Cell, radio scheduler.Radio, listing scheduler.Listing) []byte {
	sib1 := &rrc.SystemInformationBlockType1{
		CellAccessRelatedInfo: rrc.SystemInformationBlockType1CellAccessRelatedInfo{
			PlmnIdentityList: rrc.PLMNIdentityList{{
				PlmnIdentity:               rrc.PLMNIdentity{Mcc: digits(cell.ECGI.PLMN.MCC()), Mnc: digits(cell.ECGI.PLMN.MNC())},
				CellReservedForOperatorUse: rrc.PLMNIdentityInfoCellReservedForOperatorUseNotReserved,
			}},
			TrackingAreaCode: rrc.TrackingAreaCode(cell.TAC),
			CellIdentity:     rrc.CellIdentity(cell.ECGI.Cell),
			CellBarred:       rrc.SystemInformationBlockType1CellAccessRelatedInfoCellBarredNotBarred,
		},
		CellSelectionInfo:  rrc.SystemInformationBlockType1CellSelectionInfo{QRxLevMin: -65},
		FreqBandIndicator:  7,
		SchedulingInfoList: schedulingInfo(radio, listing),
		SiWindowLength:     rrc.SystemInformationBlockType1SiWindowLength(slices.Index(scheduler.SIWindows(), radio.SIWindow)),
	}
	if cell.Attach {
		sib1.SchedulingInfoList[0].SibMappingInfo = rrc.SIBMappingInfo{rrc.SIBTypeSibType3}
		sib1.NonCriticalExtension = &rrc.SystemInformationBlockType1V890IEs{NonCriticalExtension: &rrc.SystemInformationBlockType1V920IEs{
			ImsEmergencySupportR9: new(rrc.SystemInformationBlockType1V920IEsImsEmergencySupportR9True),
		}}
	}
	if radio.Duplex == scheduler.TDD {
		sib1.FreqBandIndicator = 38
		sib1.TddConfig = &rrc.TDDConfig{
			SubframeAssignment: rrc.TDDConfigSubframeAssignmentSa2, SpecialSubframePatterns: rrc.TDDConfigSpecialSubframePatternsSsp7,
		}
	}
	return encodeBCCH(rrc.BCCHDLSCHMessageTypeC1{SystemInformationBlockType1: sib1})
}

// schedulingInfo lists SIB2, which needs no mapping, and the warning SIBs.
// An empty entry holds a place, so that no SIB changes its window on the air.
func schedulingInfo(radio scheduler.Radio, listing scheduler.Listing) rrc.SchedulingInfoList {
	list := make(rrc.SchedulingInfoList, slices.Max(listing[:])+1)
	for i := range list {
		list[i].SiPeriodicity = rrc.SIPeriodicityR12Rf512
	}
	list[0].SiPeriodicity = rrc.SIPeriodicityR12Rf16
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		if n := listing.Entry(sib); n > 0 {
			list[n] = rrc.SchedulingInfo{
				SiPeriodicity:  rrc.SIPeriodicityR12(slices.Index(scheduler.SIPeriods(), radio.Period(sib))),
				SibMappingInfo: rrc.SIBMappingInfo{rrc.SIBTypeSibType10 + rrc.SIBType(sib-lte.SIB10)},
			}
		}
	}
	return list
}

// encodeSIB2 encodes the paging settings and T300, and SIB3 in the same message
// if UEs can attach. The other fields hold legal values that nothing uses.
func encodeSIB2(cell Cell, radio scheduler.Radio) []byte {
	sib2 := &rrc.SystemInformationBlockType2{TimeAlignmentTimerCommon: rrc.TimeAlignmentTimerInfinity}
	sib2.FreqInfo.AdditionalSpectrumEmission = 1
	common := &sib2.RadioResourceConfigCommon
	common.PcchConfig = rrc.PCCHConfig{
		DefaultPagingCycle: rrc.PCCHConfigDefaultPagingCycle(slices.Index(scheduler.PagingCycles(), radio.PagingCycle)),
		NB:                 rrc.PCCHConfigNB(slices.Index(scheduler.NBs(), radio.NB)),
	}
	common.RachConfigCommon.MaxHARQMsg3Tx = 4
	common.PuschConfigCommon.PuschConfigBasic.NSB = 1
	common.SoundingRSULConfigCommon.Release = &struct{}{}
	common.UplinkPowerControlCommon.P0NominalPUSCH = -85
	common.UplinkPowerControlCommon.P0NominalPUCCH = -107
	if !cell.Attach {
		return encodeSI(block{Sib2: sib2})
	}
	sib2.UeTimersAndConstants.T300 = rrc.UETimersAndConstantsT300Ms2000
	sib3 := &rrc.SystemInformationBlockType3{}
	sib3.CellReselectionInfoCommon.QHyst = rrc.SystemInformationBlockType3CellReselectionInfoCommonQHystDB2
	sib3.IntraFreqCellReselectionInfo.QRxLevMin = -65
	sib3.IntraFreqCellReselectionInfo.NeighCellConfig = 1 // no neighbour has MBSFN subframes
	sib3.IntraFreqCellReselectionInfo.TReselectionEUTRA = 1
	return encodeSI(block{Sib2: sib2}, block{Sib3: sib3})
}
