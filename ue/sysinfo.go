package ue

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/scheduler"
)

// serving is what the UE has learnt of its cell.
type serving struct {
	plmn            lte.PLMN
	tac             lte.TAC
	cell            lte.CellID
	cycle, occasion lte.Duration
	t300            lte.Duration
}

// decodeServing returns nil if SIB2 cannot be read. A UE in connected state
// may take any occasion of the cycle (TS 36.331 5.2.1.3), so it keeps its own.
func decodeServing(sib1 *rrc.SystemInformationBlockType1, sib2 *rrc.SystemInformationBlockType2, imsi lte.IMSI) *serving {
	if sib2 == nil {
		return nil
	}
	pcch := sib2.RadioResourceConfigCommon.PcchConfig
	radio := scheduler.Radio{PagingCycle: scheduler.PagingCycles()[pcch.DefaultPagingCycle], NB: scheduler.NBs()[pcch.NB]}
	if sib1.TddConfig != nil {
		radio.Duplex = scheduler.TDD
	}
	access := &sib1.CellAccessRelatedInfo
	var digits []byte
	for _, d := range slices.Concat(access.PlmnIdentityList[0].PlmnIdentity.Mcc, rrc.MCC(access.PlmnIdentityList[0].PlmnIdentity.Mnc)) {
		digits = append(digits, '0'+byte(d))
	}
	plmn, _ := lte.ParsePLMN(string(digits)) // without an MCC the zero PLMN serves as well
	return &serving{
		plmn: plmn, tac: lte.TAC(access.TrackingAreaCode), cell: lte.CellID(access.CellIdentity),
		cycle: radio.PagingCycle, occasion: radio.PagingOccasion(imsi.UEID()),
		t300: t300Values[sib2.UeTimersAndConstants.T300],
	}
}

// windowOf finds a warning SIB's SI window (TS 36.331 5.2.3).
func windowOf(sib1 *rrc.SystemInformationBlockType1, sib lte.SIB) (w node.Window, listed bool) {
	length := scheduler.SIWindows()[sib1.SiWindowLength]
	for n, entry := range sib1.SchedulingInfoList {
		if slices.Contains(entry.SibMappingInfo, rrc.SIBTypeSibType10+rrc.SIBType(sib-lte.SIB10)) {
			return node.Window{Period: scheduler.SIPeriods()[entry.SiPeriodicity], Offset: lte.Duration(n) * length, Length: length}, true
		}
	}
	return node.Window{}, false
}
