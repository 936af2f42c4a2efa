package lte

import "fmt"

// GUMMEI identifies an MME worldwide (TS 23.003 2.8.1).
type GUMMEI struct {
	PLMN    PLMN
	GroupID uint16
	Code    uint8
}

func (g GUMMEI) String() string { return fmt.Sprintf("%s/%d/%d", g.PLMN, g.GroupID, g.Code) }

// MTMSI is the number by which one MME knows a UE.
type MTMSI uint32

// GUTI is the temporary identity that an MME gives a UE (TS 23.003 2.8).
type GUTI struct {
	MME   GUMMEI
	MTMSI MTMSI
}

// STMSI returns the short form of the identity.
func (g GUTI) STMSI() STMSI { return STMSI{Code: g.MME.Code, MTMSI: g.MTMSI} }

func (g GUTI) String() string { return fmt.Sprintf("%s/0x%08X", g.MME, uint32(g.MTMSI)) }

// STMSI identifies a UE within a pool of MMEs, in paging and in connection setup (TS 23.003 2.9).
type STMSI struct {
	Code  uint8 // of the MME
	MTMSI MTMSI
}

func (s STMSI) String() string { return fmt.Sprintf("%d/0x%08X", s.Code, uint32(s.MTMSI)) }
