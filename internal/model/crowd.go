package model

import (
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Crowd stands for the UEs of a fleet's cell that nothing logs and no step
// names. They are idle and do not know where they are. They have consecutive
// numbers, from which [SpreadIMSI] makes their IMSIs.
type Crowd struct {
	Count    int
	First    uint64       // the number of the first
	Settings *ue.Settings // of each of them
}

// UEIDs is how many values UE_ID has: it is the IMSI modulo 1024 (TS 36.304 7.1).
const UEIDs = 1024

// SpreadIMSI maps consecutive numbers to IMSIs whose paging occasions lie all
// over the cycle, as those of real subscribers do. It permutes each block of [UEIDs] numbers.
func SpreadIMSI(n uint64) uint64 {
	const stride = 105 // of all odd numbers, it spreads 5 to 100 UEs most evenly over cycles of 32 to 256 frames
	return n - n%UEIDs + n%UEIDs*stride%UEIDs
}

// The third UE in the crowd of the cell "bay" is "bay-ue-3".
const ueInfix = "-ue-"

// CrowdUEName returns the name of a UE in a cell's crowd, which counts from 0.
func CrowdUEName(cell node.Name, i int) node.Name {
	return cell + ueInfix + node.Name(strconv.Itoa(i+1))
}

// UEs lists the crowd of a cell as individuals.
func (c Crowd) UEs(cell node.Name, log LogLevel) []UE {
	ues := make([]UE, c.Count)
	for i := range ues {
		ues[i] = UE{Name: CrowdUEName(cell, i), Cell: cell, IMSI: IMSIOf(SpreadIMSI(c.First + uint64(i))), State: Idle, Log: log, Settings: c.Settings}
	}
	return ues
}

// splitUEName returns "bay" and 3 for "bay-ue-3" in any letter case. The number is 0 for a name of another form.
func splitUEName(name string) (cell string, number int) {
	digits := strings.LastIndexByte(name, '-') + 1
	end := digits - len(ueInfix)
	number, err := strconv.Atoi(name[digits:])
	if end < 0 || err != nil || !strings.EqualFold(name[end:digits], ueInfix) || strconv.Itoa(number) != name[digits:] {
		return "", 0
	}
	return name[:end], number
}

// InCrowd reports whether a UE of some crowd has exactly this name.
func (n *Network) InCrowd(name node.Name) bool {
	cellName, number := splitUEName(string(name))
	cell, _ := n.Cell(node.Name(cellName))
	return cell != nil && number <= cell.Crowd.Count && strings.HasPrefix(string(name), cellName+ueInfix)
}

// crowdOf returns the cell whose crowd has a UE of this name in any letter case, or nil.
func (n *Network) crowdOf(text string) *Cell {
	cellName, number := splitUEName(text)
	if number == 0 {
		return nil
	}
	for _, name := range n.spellings(cellName) {
		if cell, _ := n.Cell(name); cell != nil && number <= cell.Crowd.Count {
			return cell
		}
	}
	return nil
}

// disband turns a cell's crowd into individuals.
func (n *Network) disband(cell *Cell) {
	for _, u := range cell.Crowd.UEs(cell.Name, LogNone) {
		n.Register(u.Name, Member{Index: int32(len(n.UEs)), Role: node.RoleUE})
		n.UEs = append(n.UEs, u)
	}
	cell.Crowd = Crowd{}
}

// imsiDigits is the length of the IMSIs that are allocated.
const imsiDigits = 15

// IMSIOf writes a number as an IMSI of full length.
func IMSIOf(n uint64) lte.IMSI {
	digits := strconv.FormatUint(n, 10)
	return lte.IMSI(strings.Repeat("0", max(imsiDigits-len(digits), 0)) + digits)
}

// IMSINumber is the inverse of [IMSIOf]. It reports false for an IMSI that is shorter.
func IMSINumber(imsi lte.IMSI) (uint64, bool) {
	n, err := strconv.ParseUint(string(imsi), 10, 64)
	return n, err == nil && len(imsi) == imsiDigits
}

// FirstIMSI returns the number of the first IMSI that is allocated in a PLMN.
func FirstIMSI(plmn lte.PLMN) uint64 {
	prefix := plmn.MCC() + plmn.MNC()
	zero, _ := IMSINumber(lte.IMSI(prefix + strings.Repeat("0", imsiDigits-len(prefix))))
	return zero + 1
}
