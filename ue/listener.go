package ue

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/rrc"
)

// Listener is told what a UE hears that concerns its connection and its
// registration. Warnings depend on neither: a UE reads its paging occasion in
// every cycle while it is connected (TS 36.331 5.2.1.3), and also in limited
// service (TS 23.041 9.1.3.1). A Listener must not call the UE.
type Listener interface {
	// Camped is called once the UE has read SIB1 and SIB2 of a cell.
	Camped(ServingCell)
	// Paged is called with the records of each paging that has any.
	Paged([]rrc.PagingRecord)
}

// ServingCell is what a UE needs to know of a cell to connect to it.
type ServingCell struct {
	TAI  lte.TAI
	ID   lte.CellID
	T300 lte.Duration // how long to wait for a connection
	SI   []byte       // the message that held SIB2
}

// t300Values lists the values of t300 in the order of their ASN.1 enumeration.
var t300Values = [...]lte.Duration{100, 200, 300, 400, 600, 1000, 1500, 2000}

// readServing learns the cell from its SIB1 and SIB2.
func (u *UE) readServing(sib1 *rrc.SystemInformationBlockType1) {
	si := u.air.SIB2()
	u.serving = decodeServing(sib1, u.cfg.Cache.decodeBCCH(si).sib2, u.cfg.IMSI)
	if s := u.serving; s != nil && u.cfg.Listener != nil {
		u.cfg.Listener.Camped(ServingCell{TAI: lte.TAI{PLMN: s.plmn, TAC: s.tac}, ID: s.cell, T300: s.t300, SI: si})
	}
}
