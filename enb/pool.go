package enb

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
)

func (e *ENB) hasMME() bool {
	return slices.ContainsFunc(e.associations, func(a *association) bool { return a.ready })
}

// selectMME is the NAS node selection function (TS 36.300 19.2.1.7). A UE goes
// to the MME that its identity names. If that is not to be had, the MMEs of its
// PLMN take turns. It returns nil if there is none.
func (e *ENB) selectMME(plmn lte.PLMN, stmsi *lte.STMSI, registered *lte.GUMMEI) *association {
	var pool []*association
	for _, a := range e.associations {
		switch {
		case !a.ready:
		case stmsi != nil && a.serves(plmn, nil, &stmsi.Code):
			return a
		case stmsi == nil && registered != nil && a.serves(registered.PLMN, &registered.GroupID, &registered.Code):
			return a
		case a.serves(plmn, nil, nil):
			pool = append(pool, a)
		}
	}
	if len(pool) == 0 {
		return nil
	}
	if !e.balancing {
		// Each eNB starts at another place, or all would send their first UE to one MME.
		e.balancing = true
		for range uint8(e.cfg.ID.ID - 1) {
			nextTurn(pool)
		}
	}
	return nextTurn(pool)
}

// nextTurn gives each MME turns in proportion to its Relative MME Capacity, and
// spreads them evenly. An MME of capacity 0 gets one only if all have that.
func nextTurn(pool []*association) *association {
	spare := slices.ContainsFunc(pool, func(a *association) bool { return a.capacity > 0 })
	var next *association
	total := 0
	for _, a := range pool {
		if spare && a.capacity == 0 {
			continue
		}
		share := cmp.Or(int(a.capacity), math.MaxUint8)
		total += share
		a.credit += share
		if next == nil || a.credit > next.credit || a.credit == next.credit && a.mme.name < next.mme.name {
			next = a
		}
	}
	next.credit -= total
	return next
}

// serves reports whether the MME has a GUMMEI with that PLMN and, unless they are nil, that group and code.
func (a *association) serves(plmn lte.PLMN, group *uint16, code *uint8) bool {
	return slices.ContainsFunc(a.gummeis, func(item s1ap.ServedGUMMEIsItem) bool {
		return slices.Contains(item.ServedPLMNs, s1ap.PLMNidentity(plmn)) &&
			(group == nil || slices.Contains(item.ServedGroupIDs, s1Group(*group))) &&
			(code == nil || slices.Contains(item.ServedMMECs, s1ap.MMECode{*code}))
	})
}

// configurationUpdated follows TS 36.413 8.7.5.2.
func (a *association) configurationUpdated(m *s1ap.MMEConfigurationUpdate) {
	if m.ServedGUMMEIs != nil {
		a.gummeis = m.ServedGUMMEIs
	}
	if m.RelativeMMECapacity != nil {
		a.capacity = *m.RelativeMMECapacity
	}
}

// registeredMME reads the UE's word. It leaves out the PLMN if that is the one it has selected.
func registeredMME(m *dedicated.RegisteredMME, selected lte.PLMN) *lte.GUMMEI {
	if m == nil {
		return nil
	}
	g := &lte.GUMMEI{PLMN: selected, GroupID: m.Mmegi, Code: uint8(m.Mmec)}
	if m.PlmnIdentity != nil {
		var text []byte
		for _, d := range slices.Concat(m.PlmnIdentity.Mcc, dedicated.MCC(m.PlmnIdentity.Mnc)) {
			text = append(text, '0'+byte(d))
		}
		g.PLMN, _ = lte.ParsePLMN(string(text)) // without an MCC it is the zero PLMN, which no MME serves
	}
	return g
}

func s1Group(group uint16) s1ap.MMEGroupID { return s1ap.MMEGroupID{byte(group >> 8), byte(group)} }

func s1STMSI(id lte.STMSI) *s1ap.STMSI {
	s := &s1ap.STMSI{MMEC: s1ap.MMECode{id.Code}}
	binary.BigEndian.PutUint32(s.MTMSI[:], uint32(id.MTMSI))
	return s
}
