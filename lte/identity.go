// Package lte holds the identities and quantities that all nodes share
// (TS 23.003, TS 36.413 9.2).
package lte

import (
	"fmt"
	"strconv"
	"strings"
)

// TAC is a tracking area code.
type TAC uint16

// Octets returns the code as it is sent.
func (t TAC) Octets() [2]byte { return [2]byte{byte(t >> 8), byte(t)} }

// TACFromOctets is the inverse of [TAC.Octets].
func TACFromOctets(b [2]byte) TAC { return TAC(b[0])<<8 | TAC(b[1]) }

// TAI is a tracking area identity.
type TAI struct {
	PLMN PLMN
	TAC  TAC
}

func (t TAI) String() string { return fmt.Sprintf("%s/%d", t.PLMN, t.TAC) }

// EAI is an emergency area identity, 24 bits.
type EAI uint32

// MaxEAI is the largest emergency area identity.
const MaxEAI EAI = 1<<24 - 1

// Octets returns the identity as it is sent.
func (e EAI) Octets() [3]byte { return [3]byte{byte(e >> 16), byte(e >> 8), byte(e)} }

// EAIFromOctets is the inverse of [EAI.Octets].
func EAIFromOctets(b [3]byte) EAI { return EAI(b[0])<<16 | EAI(b[1])<<8 | EAI(b[2]) }

// CellID is the 28-bit cell identity, whose top bits are the eNB's id.
type CellID uint32

const cellIDBits = 28

// ECGI identifies a cell worldwide.
type ECGI struct {
	PLMN PLMN
	Cell CellID
}

func (e ECGI) String() string { return fmt.Sprintf("%s/0x%07X", e.PLMN, uint32(e.Cell)) }

// ENBKind tells how many bits an eNB's id has (TS 36.413 9.2.1.37).
type ENBKind uint8

// The kinds of eNB id.
const (
	Macro ENBKind = iota
	Home
	ShortMacro
	LongMacro
)

// Bits returns the length of an id of this kind.
func (k ENBKind) Bits() int {
	switch k {
	case Home:
		return 28
	case ShortMacro:
		return 18
	case LongMacro:
		return 21
	default:
		return 20
	}
}

// CellBits returns how many bits of a cell identity are left to number the cells.
func (k ENBKind) CellBits() int { return cellIDBits - k.Bits() }

func (k ENBKind) String() string {
	switch k {
	case Home:
		return "home"
	case ShortMacro:
		return "short_macro"
	case LongMacro:
		return "long_macro"
	default:
		return "macro"
	}
}

// ENBID is the number of an eNB.
type ENBID uint32

// GlobalENBID identifies an eNB. Equal numbers of different kinds are different eNBs.
type GlobalENBID struct {
	PLMN PLMN
	Kind ENBKind
	ID   ENBID
}

// Cell returns the identity of the eNB's cell with that local number.
func (g GlobalENBID) Cell(local uint32) ECGI {
	return ECGI{PLMN: g.PLMN, Cell: CellID(uint32(g.ID)<<g.Kind.CellBits() | local)}
}

func (g GlobalENBID) String() string { return fmt.Sprintf("%s/%s/%d", g.PLMN, g.Kind, g.ID) }

// IMSI is a subscriber identity: 6 to 15 decimal digits.
type IMSI string

// ParseIMSI checks the form of an IMSI.
func ParseIMSI(s string) (IMSI, error) {
	if len(s) < 6 || len(s) > 15 || !allDigits(s) {
		return "", fmt.Errorf("IMSI %q is not 6 to 15 digits, such as 001010123456789", s)
	}
	return IMSI(s), nil
}

// UEID is the number that places a UE's paging occasion (TS 36.304 7.1).
type UEID uint16

// UEID returns the IMSI modulo 1024, or 0 without an IMSI.
func (i IMSI) UEID() UEID {
	n, err := strconv.ParseUint(string(i), 10, 64)
	if err != nil {
		return 0
	}
	return UEID(n % 1024)
}

func allDigits(s string) bool {
	for _, r := range s {
		if r < '0' || r > '9' {
			return false
		}
	}
	return true
}

// BelongsTo reports whether the IMSI was issued by a network, which is then its home network.
func (i IMSI) BelongsTo(p PLMN) bool { return strings.HasPrefix(string(i), p.MCC()+p.MNC()) }
