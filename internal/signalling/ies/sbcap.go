package ies

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// SBc converts for one SBc-AP link. TS 29.168 orders a three-digit MNC as S1AP
// does, but some peers follow NAS (TS 24.008 10.5.1.3).
type SBc struct{ NASOrder bool }

// Other returns the converter for the other order of the MNC.
func (c SBc) Other() SBc { return SBc{NASOrder: !c.NASOrder} }

func (c SBc) plmn(p lte.PLMN) sbcap.PLMNidentity {
	if c.NASOrder {
		return p.NASOctets()
	}
	return sbcap.PLMNidentity(p)
}

func (c SBc) fromPLMN(p sbcap.PLMNidentity) lte.PLMN {
	if c.NASOrder {
		return lte.PLMNFromNAS(p)
	}
	return lte.PLMN(p)
}

// ECGI converts a cell identity.
func (c SBc) ECGI(e lte.ECGI) sbcap.EUTRANCGI {
	return sbcap.EUTRANCGI{PLMNidentity: c.plmn(e.PLMN), CellID: sbcap.CellIdentity(e.Cell)}
}

// FromECGI is the inverse of [SBc.ECGI].
func (c SBc) FromECGI(e sbcap.EUTRANCGI) lte.ECGI {
	return lte.ECGI{PLMN: c.fromPLMN(e.PLMNidentity), Cell: lte.CellID(e.CellID)}
}

// TAI converts a tracking area identity.
func (c SBc) TAI(t lte.TAI) sbcap.TAI {
	return sbcap.TAI{PLMNidentity: c.plmn(t.PLMN), TAC: t.TAC.Octets()}
}

// FromTAI is the inverse of [SBc.TAI].
func (c SBc) FromTAI(t sbcap.TAI) lte.TAI {
	return lte.TAI{PLMN: c.fromPLMN(t.PLMNidentity), TAC: lte.TACFromOctets(t.TAC)}
}

// TAIs converts a List of TAIs.
func (c SBc) TAIs(tais []lte.TAI) sbcap.ListOfTAIs {
	return Map(tais, func(t lte.TAI) sbcap.ListOfTAIsItem { return sbcap.ListOfTAIsItem{Tai: c.TAI(t)} })
}

// FromTAIs is the inverse of [SBc.TAIs].
func (c SBc) FromTAIs(list sbcap.ListOfTAIs) []lte.TAI {
	return Map(list, func(item sbcap.ListOfTAIsItem) lte.TAI { return c.FromTAI(item.Tai) })
}

// SBcEAI converts an emergency area identity.
func SBcEAI(e lte.EAI) sbcap.EmergencyAreaID { return e.Octets() }

// ENB converts an eNB identity.
func (c SBc) ENB(g lte.GlobalENBID) sbcap.GlobalENBID {
	ids := spread(g)
	return sbcap.GlobalENBID{PLMNidentity: c.plmn(g.PLMN), ENBID: sbcap.ENBID{
		MacroENBID: ids[lte.Macro], HomeENBID: ids[lte.Home],
		ShortMacroENBID: ids[lte.ShortMacro], LongMacroENBID: ids[lte.LongMacro],
	}}
}

// FromENB is the inverse of [SBc.ENB].
func (c SBc) FromENB(g sbcap.GlobalENBID) lte.GlobalENBID {
	return enbIDs{
		lte.Macro: g.ENBID.MacroENBID, lte.Home: g.ENBID.HomeENBID,
		lte.ShortMacro: g.ENBID.ShortMacroENBID, lte.LongMacro: g.ENBID.LongMacroENBID,
	}.gather(c.fromPLMN(g.PLMNidentity))
}

// Area builds a Warning Area List from the one list that is not empty, or returns nil.
func (c SBc) Area(cells []lte.ECGI, tais []lte.TAI, eais []lte.EAI) *sbcap.WarningAreaList {
	if len(cells)+len(tais)+len(eais) == 0 {
		return nil
	}
	return &sbcap.WarningAreaList{
		CellIDList: Map(cells, c.ECGI), TrackingAreaListForWarning: Map(tais, c.TAI), EmergencyAreaIDList: Map(eais, SBcEAI),
	}
}

// AreaToS1 passes a Warning Area List on to S1AP. An alternative from a later
// release goes on as it came, for the eNB to judge.
func (c SBc) AreaToS1(area *sbcap.WarningAreaList) *s1ap.WarningAreaList {
	if area == nil {
		return nil
	}
	return &s1ap.WarningAreaList{
		CellIDList:                 Map(area.CellIDList, func(e sbcap.EUTRANCGI) s1ap.EUTRANCGI { return S1ECGI(c.FromECGI(e)) }),
		TrackingAreaListforWarning: Map(area.TrackingAreaListForWarning, func(t sbcap.TAI) s1ap.TAI { return S1TAI(c.FromTAI(t)) }),
		EmergencyAreaIDList:        Map(area.EmergencyAreaIDList, func(e sbcap.EmergencyAreaID) s1ap.EmergencyAreaID { return s1ap.EmergencyAreaID(e) }),
		Unknown:                    area.Unknown,
	}
}

// OrderHint is the advice for a peer whose identities make sense only in the other order of the MNC.
func OrderHint(c SBc) string {
	const problem = "its identities are known only with the digits of the MNC in the other order; "
	if c.NASOrder {
		return problem + "remove `mnc_order: nas` from this peer"
	}
	return problem + "if this peer orders a 3-digit MNC the NAS way, give it `mnc_order: nas`"
}
