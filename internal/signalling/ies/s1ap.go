// Package ies converts between the identities of package lte and the
// information elements of S1AP and SBc-AP, for the cores.
package ies

import (
	"strings"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
)

// Map converts each item of a list. An empty list gives nil, which is an absent IE.
func Map[A, B any](list []A, f func(A) B) []B {
	if len(list) == 0 {
		return nil
	}
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

// S1ECGI converts a cell identity.
func S1ECGI(e lte.ECGI) s1ap.EUTRANCGI {
	return s1ap.EUTRANCGI{PLMNidentity: s1ap.PLMNidentity(e.PLMN), CellID: s1ap.CellIdentity(e.Cell)}
}

// FromS1ECGI is the inverse of [S1ECGI].
func FromS1ECGI(e s1ap.EUTRANCGI) lte.ECGI {
	return lte.ECGI{PLMN: lte.PLMN(e.PLMNidentity), Cell: lte.CellID(e.CellID)}
}

// S1TAI converts a tracking area identity.
func S1TAI(t lte.TAI) s1ap.TAI {
	return s1ap.TAI{PLMNidentity: s1ap.PLMNidentity(t.PLMN), TAC: t.TAC.Octets()}
}

// FromS1TAI is the inverse of [S1TAI].
func FromS1TAI(t s1ap.TAI) lte.TAI {
	return lte.TAI{PLMN: lte.PLMN(t.PLMNidentity), TAC: lte.TACFromOctets(t.TAC)}
}

// S1EAI converts an emergency area identity.
func S1EAI(e lte.EAI) s1ap.EmergencyAreaID { return e.Octets() }

// FromS1EAI is the inverse of [S1EAI].
func FromS1EAI(e s1ap.EmergencyAreaID) lte.EAI { return lte.EAIFromOctets(e) }

// enbIDs holds the alternatives of ENB-ID, indexed by lte.ENBKind.
type enbIDs [4]*uint32

func spread(g lte.GlobalENBID) (ids enbIDs) {
	ids[g.Kind] = new(uint32(g.ID))
	return ids
}

func (ids enbIDs) gather(plmn lte.PLMN) lte.GlobalENBID {
	for kind, id := range ids {
		if id != nil {
			return lte.GlobalENBID{PLMN: plmn, Kind: lte.ENBKind(kind), ID: lte.ENBID(*id)}
		}
	}
	return lte.GlobalENBID{PLMN: plmn}
}

// S1ENB converts an eNB identity.
func S1ENB(g lte.GlobalENBID) s1ap.GlobalENBID {
	ids := spread(g)
	return s1ap.GlobalENBID{PLMNidentity: s1ap.PLMNidentity(g.PLMN), ENBID: s1ap.ENBID{
		MacroENBID: ids[lte.Macro], HomeENBID: ids[lte.Home],
		ShortMacroENBID: ids[lte.ShortMacro], LongMacroENBID: ids[lte.LongMacro],
	}}
}

// FromS1ENB is the inverse of [S1ENB].
func FromS1ENB(g s1ap.GlobalENBID) lte.GlobalENBID {
	return enbIDs{
		lte.Macro: g.ENBID.MacroENBID, lte.Home: g.ENBID.HomeENBID,
		lte.ShortMacro: g.ENBID.ShortMacroENBID, lte.LongMacro: g.ENBID.LongMacroENBID,
	}.gather(lte.PLMN(g.PLMNidentity))
}

// PrintableName fits a name into the PrintableString of ENBname and MMEname.
func PrintableName(name string) string {
	const longest = 150
	name = strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || strings.ContainsRune(" '()+,-./:=?", r) {
			return r
		}
		return '-'
	}, name)
	if name == "" {
		return "-"
	}
	return name[:min(len(name), longest)]
}

// TimesToWait lists the values of Time To Wait in the order of their enumeration.
func TimesToWait() []lte.Duration {
	return []lte.Duration{lte.Second, 2 * lte.Second, 5 * lte.Second, 10 * lte.Second, 20 * lte.Second, lte.Minute}
}

// FromTimeToWait converts a Time To Wait, if there is one that this release knows.
func FromTimeToWait(t *s1ap.TimeToWait) (wait lte.Duration, ok bool) {
	if times := TimesToWait(); t != nil && int(*t) < len(times) {
		return times[*t], true
	}
	return 0, false
}

// Reset is an operator's Reset of the whole interface.
func Reset() *s1ap.Reset {
	return &s1ap.Reset{Cause: s1ap.Cause{Misc: new(s1ap.CauseMiscOmIntervention)}, ResetType: s1ap.ResetType{S1Interface: new(s1ap.ResetAll)}}
}

// ResetAcknowledge answers a Reset. It repeats the listed UE connections in
// order, unknown ones included, and drops empty items (TS 36.413 8.7.1.2).
func ResetAcknowledge(reset *s1ap.Reset, diagnostics *s1ap.CriticalityDiagnostics) *s1ap.ResetAcknowledge {
	ack := &s1ap.ResetAcknowledge{CriticalityDiagnostics: diagnostics}
	for _, item := range reset.ResetType.PartOfS1Interface {
		if c := item.UEAssociatedLogicalS1ConnectionItem; c != nil && (c.MMEUES1APID != nil || c.ENBUES1APID != nil) {
			ack.UEAssociatedLogicalS1ConnectionListResAck = append(ack.UEAssociatedLogicalS1ConnectionListResAck,
				s1ap.UEAssociatedLogicalS1ConnectionItemResAck{UEAssociatedLogicalS1ConnectionItem: &s1ap.UEAssociatedLogicalS1ConnectionItem{
					MMEUES1APID: c.MMEUES1APID, ENBUES1APID: c.ENBUES1APID,
				}})
		}
	}
	return ack
}
