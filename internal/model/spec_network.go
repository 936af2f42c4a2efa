package model

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// NetworkSpec describes the small network that a daemon assumes when it has no
// file: the main CBC, one pool of MMEs, and at most one eNB.
type NetworkSpec struct {
	PLMN    lte.PLMN
	MMEs    []node.Name
	ENB     *ENBSpec
	Country *profile.Country // may be nil
}

// ENBSpec describes a macro eNB with one cell and one UE. With the ID 7 these are "cell-7" and "ue-7".
type ENBSpec struct {
	Name node.Name
	ID   uint32
	TAC  uint16
}

// Network checks the spec, and builds the network with the defaults that a file would get.
func (s NetworkSpec) Network() (*Network, error) {
	const mmes Key = "mmes"
	if len(s.MMEs) > MaxMMEs {
		return nil, mistakef(mmes.item(MaxMMEs), "a network has at most %d MMEs", MaxMMEs)
	}
	n := &Network{PLMN: s.PLMN, SetupTimeout: DefaultSetupTimeout, CBCs: []CBC{NewCBC(MainCBC)}}
	n.SetCountry(s.Country)
	for i, text := range s.MMEs {
		name, err := n.declare(mmes.item(i), text, Member{Index: int32(i), Role: node.RoleMME})
		if err != nil {
			return nil, err
		}
		m := NewMME(name)
		m.PLMNs = []lte.PLMN{s.PLMN}
		m.Pool = "main"
		m.GroupID = 1
		m.Code = uint8(i + 1)
		n.MMEs = append(n.MMEs, m)
	}
	if s.ENB != nil {
		if err := n.addENB("enb", s.ENB); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func (n *Network) addENB(at Key, s *ENBSpec) error {
	name, err := n.declare(at.Child("name"), s.Name, Member{Role: node.RoleENB})
	if err != nil {
		return err
	}
	if most := uint32(1)<<lte.Macro.Bits() - 1; s.ID > most {
		return mistakef(at.Child("id"), "id cannot be %d; use 0 to %d", s.ID, most)
	}
	cell, err := n.declare(at, node.Name(fmt.Sprint("cell-", s.ID)), Member{Role: node.RoleCell})
	if err != nil {
		return err
	}
	ue, err := n.declare(at, node.Name(fmt.Sprint("ue-", s.ID)), Member{Role: node.RoleUE})
	if err != nil {
		return err
	}
	e := ENB{Name: name, ID: lte.GlobalENBID{PLMN: n.PLMN, Kind: lte.Macro, ID: lte.ENBID(s.ID)}, Radio: scheduler.DefaultRadio()}
	e.Cells = []Cell{{Name: cell, ECGI: e.ID.Cell(1), TAC: lte.TAC(s.TAC)}}
	for i := range n.MMEs {
		e.MMEs = append(e.MMEs, n.MMEs[i].Name)
	}
	n.ENBs = []ENB{e}
	n.UEs = []UE{{Name: ue, Cell: cell, IMSI: IMSIOf(FirstIMSI(n.PLMN)), State: Idle, Log: LogAll}}
	n.NoteVisit(&n.UEs[0], cell)
	return nil
}

// declare checks a new name, and registers it.
func (n *Network) declare(at Key, text node.Name, m Member) (node.Name, error) {
	name, err := CheckName(at, string(text))
	if err != nil {
		return "", err
	}
	if !n.Register(name, m) {
		return "", NameTaken(at, name, "")
	}
	return name, nil
}

// NameTaken is the mistake of using a name twice. Where tells of its first use, as in " on line 3", or is empty.
func NameTaken(at Key, name node.Name, where string) error {
	if where == "" && name == MainCBC {
		where = " by the CBC that is always present"
	}
	return mistakef(at, "the name %s is already taken%s; every node, cell and UE needs its own", quote(name), where)
}
