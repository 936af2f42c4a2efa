package model

import (
	"iter"
	"maps"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Spellings returns the name itself if something bears it, or else the names that differ from it only in case.
func (n *Network) Spellings(name string) []node.Name {
	if n.Role(node.Name(name)) != 0 {
		return []node.Name{node.Name(name)}
	}
	return n.lookup.folded.get(func() map[string][]node.Name {
		folded := map[string][]node.Name{string(node.Lab): {node.Lab}}
		for name := range n.Members() {
			key := strings.ToLower(string(name))
			folded[key] = append(folded[key], name)
		}
		return folded
	})[strings.ToLower(name)]
}

func (n *Network) NamesOf(roles node.Role) iter.Seq[node.Name] {
	return func(yield func(node.Name) bool) {
		for name, m := range n.Members() {
			if m.Role&roles != 0 && !yield(name) {
				return
			}
		}
	}
}

const ueInfix = "-ue-"

func UEName(cell node.Name, number int) node.Name {
	return cell + ueInfix + node.Name(strconv.Itoa(number))
}

// SplitUEName is the inverse of UEName. The number is 0 for a name of another form.
func SplitUEName(name string) (cell string, number int) {
	digits := strings.LastIndexByte(name, '-') + 1
	end := digits - len(ueInfix)
	number, err := strconv.Atoi(name[digits:])
	if end < 0 || err != nil || !strings.EqualFold(name[end:digits], ueInfix) || strconv.Itoa(number) != name[digits:] {
		return "", 0
	}
	return name[:end], number
}

// CrowdMember returns the cell in whose crowd a name lies, and its number there; or nil.
func (n *Network) CrowdMember(name string) (*Cell, int) {
	cellName, number := SplitUEName(name)
	if number == 0 {
		return nil, 0
	}
	for _, spelling := range n.Spellings(cellName) {
		if cell, _ := n.Cell(spelling); cell != nil && number <= cell.Crowd.Count {
			return cell, number
		}
	}
	return nil, 0
}

// Disband turns a cell's crowd into UEs with names.
func (n *Network) Disband(cell *Cell) {
	names := n.names()
	for _, u := range cell.Crowd.Members(cell.Name, LogNone) {
		names[u.Name] = Member{Index: int32(len(n.UEs)), Role: node.RoleUE}
		n.UEs = append(n.UEs, u)
		if folded := n.lookup.folded.value; folded != nil {
			key := strings.ToLower(string(u.Name))
			folded[key] = append(folded[key], u.Name)
		}
	}
	cell.Crowd = Crowd{}
}

func (c Crowd) Members(cell node.Name, log LogLevel) []UE {
	ues := make([]UE, c.Count)
	for i := range ues {
		ues[i] = UE{Name: UEName(cell, i+1), Cell: cell, IMSI: IMSIOf(c.FirstIMSI + uint64(i)), State: Idle, Log: log}
	}
	return ues
}

func IMSIOf(n uint64) lte.IMSI {
	digits := strconv.FormatUint(n, 10)
	return lte.IMSI(strings.Repeat("0", max(IMSIDigits-len(digits), 0)) + digits)
}

// Enter gives a member its name, and reports whether the name was free.
func (n *Network) Enter(name node.Name, m Member) bool {
	names := n.names()
	before := len(names)
	names[name] = m
	return len(names) > before
}

// ReserveNames makes room for that many more calls of [Network.Enter].
func (n *Network) ReserveNames(count int) {
	names := make(map[node.Name]Member, len(n.names())+count)
	maps.Copy(names, n.names())
	n.lookup.names.value = names
}

// IMSIDigits is the length of the IMSIs that are allocated.
const IMSIDigits = 15
