package model

import (
	"iter"
	"slices"
	"sync"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// lookup holds a network's indexes, each built when it is first needed.
type lookup struct {
	names  lazy[map[node.Name]Member]
	folded lazy[map[string][]node.Name]
	ecgis  lazy[map[lte.ECGI]Member]
	cells  lazy[[]*Cell]
	areas  lazy[areaIndex]
	index  lazy[*geo.Index]
}

type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(build func() T) T {
	l.once.Do(func() { l.value = build() })
	return l.value
}

// Member locates something that has a name. A cell has the index of its eNB.
type Member struct {
	Index int32
	Cell  uint16
	Role  node.Role
}

// Members yields all that has a name, in the order of the network's lists.
func (n *Network) Members() iter.Seq2[node.Name, Member] {
	return func(yield func(node.Name, Member) bool) {
		more := true
		add := func(name node.Name, role node.Role, index, cell int) {
			more = more && yield(name, Member{int32(index), uint16(cell), role})
		}
		for _, k := range Kinds {
			for i := 0; i < k.count(n) && more; i++ {
				member := k.node(n, i)
				add(member.Name, k.Role, i, 0)
				for j := range member.Cells {
					add(member.Cells[j].Name, node.RoleCell, i, j)
				}
			}
		}
		for i := 0; i < len(n.UEs) && more; i++ {
			add(n.UEs[i].Name, node.RoleUE, i, 0)
		}
	}
}

func (n *Network) names() map[node.Name]Member {
	return n.lookup.names.get(func() map[node.Name]Member {
		names := make(map[node.Name]Member, 4*len(n.ENBs)+len(n.UEs))
		for name, m := range n.Members() {
			names[name] = m
		}
		return names
	})
}

// Role returns what bears a name, or 0 if nothing does. The UEs of a crowd have no names.
func (n *Network) Role(name node.Name) node.Role {
	if name == node.Lab {
		return node.RoleLab
	}
	return n.names()[name].Role
}

func named[T any](n *Network, name node.Name, roles node.Role, list []T) *T {
	if m := n.names()[name]; m.Role&roles != 0 {
		return &list[m.Index]
	}
	return nil
}

// CBC returns the CBC of that name, or nil.
func (n *Network) CBC(name node.Name) *CBC { return named(n, name, node.RoleCBC, n.CBCs) }

// MME returns the MME of that name, or nil.
func (n *Network) MME(name node.Name) *MME { return named(n, name, node.RoleMME, n.MMEs) }

// ENB returns the eNB of that name, or nil.
func (n *Network) ENB(name node.Name) *ENB { return named(n, name, node.RoleENB, n.ENBs) }

// UE returns the UE of that name, or nil.
func (n *Network) UE(name node.Name) *UE { return named(n, name, node.RoleUE, n.UEs) }

// Cell returns the cell of that name and its eNB, or nils.
func (n *Network) Cell(name node.Name) (*Cell, *ENB) { return n.cell(n.names()[name]) }

// CellByECGI returns the cell with that identity and its eNB, or nils.
func (n *Network) CellByECGI(id lte.ECGI) (*Cell, *ENB) {
	return n.cell(n.lookup.ecgis.get(func() map[lte.ECGI]Member {
		ecgis := make(map[lte.ECGI]Member, len(n.Cells()))
		for i := range n.ENBs {
			for j := range n.ENBs[i].Cells {
				ecgis[n.ENBs[i].Cells[j].ECGI] = Member{int32(i), uint16(j), node.RoleCell}
			}
		}
		return ecgis
	})[id])
}

func (n *Network) cell(m Member) (*Cell, *ENB) {
	if m.Role != node.RoleCell {
		return nil, nil
	}
	e := &n.ENBs[m.Index]
	return &e.Cells[m.Cell], e
}

// Cells lists the cells of all eNBs in order. The list is shared.
func (n *Network) Cells() []*Cell {
	return n.lookup.cells.get(func() []*Cell {
		var cells []*Cell
		for i := range n.ENBs {
			for j := range n.ENBs[i].Cells {
				cells = append(cells, &n.ENBs[i].Cells[j])
			}
		}
		return cells
	})
}

// Index finds cells by their coverage. Its positions are those of [Network.Cells].
func (n *Network) Index() *geo.Index {
	return n.lookup.index.get(func() *geo.Index {
		coverage := make([]geo.Circle, len(n.Cells()))
		for i, c := range n.Cells() {
			coverage[i].Radius = -1
			if c.Coverage != nil {
				coverage[i] = *c.Coverage
			}
		}
		return geo.NewIndex(coverage)
	})
}

// TAI returns the cell's tracking area.
func (c *Cell) TAI() lte.TAI { return lte.TAI{PLMN: c.ECGI.PLMN, TAC: c.TAC} }

// areaIndex gives the positions in [Network.Cells] of the cells of each area.
type areaIndex struct {
	ecgis map[lte.ECGI]int
	tais  map[lte.TAI][]int
	eais  map[lte.EAI][]int
}

func (n *Network) areas() areaIndex {
	return n.lookup.areas.get(func() areaIndex {
		x := areaIndex{make(map[lte.ECGI]int, len(n.Cells())), map[lte.TAI][]int{}, map[lte.EAI][]int{}}
		for i, c := range n.Cells() {
			x.ecgis[c.ECGI], x.tais[c.TAI()] = i, append(x.tais[c.TAI()], i)
			for _, eai := range c.EAIs {
				x.eais[eai] = append(x.eais[eai], i)
			}
		}
		return x
	})
}

// Positions lists, rising, where in [Network.Cells] the cells are that an area's lists name.
func (n *Network) Positions(area cbc.Area) (found []int) {
	x := n.areas()
	for _, ecgi := range area.Cells {
		if i, ok := x.ecgis[ecgi]; ok {
			found = append(found, i)
		}
	}
	for _, tai := range area.TAIs {
		found = append(found, x.tais[tai]...)
	}
	for _, eai := range area.EAIs {
		found = append(found, x.eais[eai]...)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// CellsIn lists the cells of an area, in the order of [Network.Cells].
func (n *Network) CellsIn(area cbc.Area) (cells []*Cell) {
	all := n.Cells()
	if area.Everywhere() {
		return slices.Clone(all)
	}
	for _, i := range n.Positions(area) {
		cells = append(cells, all[i])
	}
	return cells
}

// Pools lists the names of the MMEs' pools, in the order of their first members.
func (n *Network) Pools() []string {
	var pools []string
	for i := range n.MMEs {
		if !slices.Contains(pools, n.MMEs[i].Pool) {
			pools = append(pools, n.MMEs[i].Pool)
		}
	}
	return pools
}
