package scenario

import (
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

func (r *rawFleet) size() (enbs, cellsPerENB int) {
	return numberOr(r.ENBs, 1, maxENBs, 0), numberOr(r.CellsPerENB, 1, maxCellsPerENB, 3)
}

func (r *rawGroup) uesPerCell() int { return numberOr(r.UEsPerCell, 0, maxPerCell, 0) }

// counted reports whether the group's UEs can be crowds, which only listen.
func (r *rawGroup) counted(log model.LogLevel) bool {
	return log == model.LogNone && !r.Attach.Value && !r.Positions.Value
}

// count checks the size of the whole network before any of it is made, and then makes room.
func (b *networkBuilder) count(r *rawNetwork) {
	b.total.ues = int64(len(r.UEs))
	for _, e := range r.ENBs {
		b.grow(e.Node, 1, len(e.Value.Cells), 0, &rawGroup{MMEs: e.Value.MMEs}, model.LogAll)
	}
	b.grow(b.plan.at, len(b.plan.sites), len(b.plan.rows), b.plan.ues(), &b.plan.rawGroup, b.plan.log())
	for _, f := range r.Fleets {
		enbs, cells := f.Value.size()
		b.grow(f.Node, enbs, enbs*cells, int64(enbs*cells)*int64(f.Value.uesPerCell()), &f.Value.rawGroup, f.Value.Log.Or(model.LogNone))
	}
	n := b.net
	n.ENBs = slices.Grow(n.ENBs, n.Shard.Room(b.total.enbs))
	n.UEs = slices.Grow(n.UEs, n.Shard.Room(b.total.ues))
	n.ReserveNames(n.Shard.Room(b.total.enbs + b.total.cells + b.total.ues))
}

func (b *networkBuilder) grow(at *value, enbs, cells int, ues int64, group *rawGroup, log model.LogLevel) {
	t := &b.total
	t.enbs += int64(enbs)
	t.cells += int64(cells)
	t.links += int64(enbs) * int64(len(b.joined(group.MMEs)))
	if group.counted(log) {
		t.crowd += ues
	} else {
		t.ues += ues
	}
	individuals, remedy := "logged UEs", "use log: none"
	if group.Attach.Value {
		individuals, remedy = "UEs that attach or are logged", "let fewer attach"
	} else if group.Positions.Value {
		individuals, remedy = "UEs that have positions or are logged", "use fewer, or leave positions out"
	}
	for _, limit := range []struct {
		have, most   int64
		what, remedy string
	}{
		{t.enbs, maxENBs, "eNBs", "use fewer"},
		{t.cells, maxCells, "cells", "use fewer"},
		{t.links, maxLinks, "S1 links", "name fewer MMEs under mmes"},
		{t.ues, model.MaxUEs, individuals, remedy},
		{t.crowd, maxCrowdUEs, "UEs", "lower ues_per_cell"},
	} {
		if limit.have > limit.most {
			at.Failf("this makes %d %s, and the limit is %d; %s", limit.have, limit.what, limit.most, limit.remedy)
		}
	}
}

// The second cell of the eNB "north-1" is "north-1-cell-2".
const cellInfix = "-cell-"

func (b *networkBuilder) addFleet(f field[rawFleet]) {
	n := b.net
	r := &f.Value
	enbs, perENB := r.size()
	perTAC := numberOr(r.ENBsPerTAC, 1, maxENBs, 50)
	settings := b.settingsOfGroup(&r.rawGroup)
	log := r.Log.Or(model.LogNone)
	e := model.ENB{
		Fleet: string(newName(r.Name.Node)), MMEs: b.joined(r.MMEs), Radio: radioOf(r.Radio, b.radio),
		Quiet: log == model.LogNone, Tolerate: r.faults(), Endpoint: endpointOf(r.rawEndpoint),
	}
	var (
		sites  []geo.Point
		radius geo.Metres
		tac    lte.TAC
	)
	if r.Bounds.Given() {
		sites, radius = geo.Spread(geo.Bounds(r.Bounds.Value), enbs*perENB)
	}
	if r.Positions.Value && !r.Bounds.Given() {
		r.Positions.Failf("the UEs can have positions only if their cells do; add bounds to the fleet")
	}
	uesPerCell := r.uesPerCell()
	for i := range enbs {
		if i%perTAC == 0 {
			tac = b.tacs.allocate(f.Node)
		}
		e.Name = node.Name(e.Fleet + "-" + strconv.Itoa(i+1))
		e.ID = b.enbIDs.allocate(f.Node, n.PLMN, lte.Macro)
		e.Elsewhere = b.dealer.elsewhere(&e)
		if e.Elsewhere && !b.dealer.isHome(e.Name) {
			for range perENB {
				b.skipCrowd(uesPerCell)
			}
			continue
		}
		e.Cells = make([]model.Cell, perENB)
		for j := range e.Cells {
			c := &e.Cells[j]
			c.Name = e.Name + cellInfix + node.Name(strconv.Itoa(j+1))
			c.ECGI = e.ID.Cell(uint32(j+1) % maxCellsPerENB)
			c.TAC = tac
			if sites != nil {
				c.Coverage = &geo.Circle{Centre: sites[i*perENB+j], Radius: radius}
			}
			c.Crowd.Count = uesPerCell
		}
		b.addMember(r.Name.Node, e, &r.rawGroup, settings, log)
	}
}

// addMember adds an eNB of a fleet or a cell plan, and as many UEs as the crowds of its cells count.
func (b *networkBuilder) addMember(at *value, e model.ENB, group *rawGroup, settings *ue.Settings, log model.LogLevel) {
	n := b.net
	e.Loss = group.Radio.Value.Loss.Or(b.loss)
	index := int32(len(n.ENBs))
	n.ENBs = append(n.ENBs, e)
	b.enter(at, e.Name, model.Member{Index: index, Role: node.RoleENB})
	for j := range e.Cells {
		c := &e.Cells[j]
		b.enter(at, c.Name, model.Member{Index: index, Cell: uint16(j), Role: node.RoleCell})
		if c.Crowd.Count == 0 {
			continue
		}
		c.Crowd.First = b.imsis.allocateCrowd(c.Crowd.Count)
		c.Crowd.Settings = settings
		if group.counted(log) {
			continue
		}
		ues := c.Crowd.UEs(c.Name, log)
		c.Crowd = model.Crowd{}
		if group.Positions.Value {
			position(ues, c)
		}
		for _, u := range ues {
			u.Attach = group.Attach.Value
			b.enter(at, u.Name, model.Member{Index: int32(len(n.UEs)), Role: node.RoleUE})
			n.UEs = append(n.UEs, u)
		}
	}
}

// checkNames refuses the clashes that the table of names cannot show: with the
// UEs of a crowd, and with fleets, which a daemon is started by.
func (b *networkBuilder) checkNames(fleets []field[rawFleet]) {
	names := b.declared
	for _, f := range fleets {
		name := newName(f.Value.Name.Node)
		if role := b.net.Role(name); role&model.NodeRoles() != 0 {
			f.Value.Name.Failf("the name %s is already taken by %s; give the fleet its own", quote(name), model.DescribeRoles(role))
		}
		names = append(names, declaration{name + "-1", f.Value.Name.Node})
	}
	for _, d := range names {
		if b.net.InCrowd(d.name) {
			d.at.Failf("the name %s is already taken by a UE of a fleet; choose another", quote(d.name))
		}
	}
}
