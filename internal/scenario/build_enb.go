package scenario

import (
	"cmp"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// addENBs adds the eNBs that are listed one by one. Those without an id get one
// after all the given ids are known.
func (b *networkBuilder) addENBs(enbs []field[rawENB]) {
	n := b.net
	for i, f := range enbs {
		r := f.Value
		e := model.ENB{
			Name:     b.declare(r.Name.Node, node.RoleENB, i, 0),
			ID:       lte.GlobalENBID{PLMN: lte.PLMN(r.PLMN.Or(plmn(n.PLMN))), Kind: r.IDType.Value.kind()},
			MMEs:     b.joined(r.MMEs),
			Radio:    radioOf(r.Radio, b.radio),
			Loss:     r.Radio.Value.Loss.Or(b.loss),
			Tolerate: r.faults(),
			Endpoint: endpointOf(r.rawEndpoint),
		}
		if r.ID.Given() {
			e.ID.ID = lte.ENBID(r.ID.Uint(0, 1<<e.ID.Kind.Bits()-1))
			b.own(r.ID.Node, e.ID, e.Name)
		}
		e.Elsewhere = b.dealer.elsewhere(&e)
		n.ENBs = append(n.ENBs, e)
	}
	for i, f := range enbs {
		e := &n.ENBs[i]
		if !f.Value.ID.Given() {
			e.ID = b.enbIDs.allocate(f.Node, e.ID.PLMN, e.ID.Kind)
		}
		b.addCells(i, f)
	}
}

// own keeps an eNB's id from being given to another.
func (b *networkBuilder) own(at *value, id lte.GlobalENBID, name node.Name) {
	if other, taken := b.owners[id]; taken {
		at.Failf("%s already has the %s id %d; give each eNB its own, or leave id out", quote(other), id.Kind, id.ID)
	}
	b.owners[id] = name
	b.enbIDs.reserve(id)
}

// maxCellsPerENB is maxnoofCellineNB of TS 36.413.
const maxCellsPerENB = 256

func (b *networkBuilder) addCells(index int, f field[rawENB]) {
	e, cells := &b.net.ENBs[index], f.Value.Cells
	room := min(1<<e.ID.Kind.CellBits(), maxCellsPerENB)
	switch {
	case len(cells) == 0 && !e.External:
		f.Failf("the eNB %s has no cell; add cells: [{name: ...}]", quote(e.Name))
	case len(cells) > room && e.ID.Kind == lte.Home:
		cells[1].Failf("a home eNB has one cell, whose identity is the eNB's id; use another id_type for more")
	case len(cells) > room:
		cells[room].Failf("a %s eNB has at most %d cells", e.ID.Kind, room)
	}
	for j, local := range localIDs(e.ID, cells) {
		r := cells[j].Value
		c := model.Cell{
			Name: b.declare(r.Name.Node, node.RoleCell, index, j),
			ECGI: e.ID.Cell(local),
			TAC:  lte.TAC(r.TAC.Or(1)),
		}
		if len(r.EAI.Value) > 0 {
			c.EAIs = distinct(r.EAI, func(f field[lte.EAI]) lte.EAI { return f.Value })
		}
		if r.At.Given() {
			c.Coverage = &geo.Circle{Centre: r.At.Value, Radius: geo.Metres(r.Radius.Value)}
		} else if r.Radius.Given() {
			r.Radius.Failf("a radius needs a centre; add at: [lat, lon]")
		}
		b.claim(cmp.Or(r.ID.Node, cells[j].Node), &c)
		e.Cells = append(e.Cells, c)
	}
}

// claim keeps a cell's identity and tracking area from being given to another.
func (b *networkBuilder) claim(at *value, c *model.Cell) {
	if other, taken := b.ecgis[c.ECGI]; taken {
		at.Failf("the cells %s and %s have the same identity, %v; change the id of one, or of its eNB", quote(other), quote(c.Name), c.ECGI)
	}
	b.ecgis[c.ECGI], b.tacs.taken[c.TAC] = c.Name, true
}

// localIDs returns each cell's number within its eNB.
func localIDs(enb lte.GlobalENBID, cells []field[rawCell]) []uint32 {
	ids, room := make([]uint32, len(cells)), uint32(1)<<enb.Kind.CellBits()
	if enb.Kind == lte.Home {
		// No bit is left for the cell, so an id can only say that it is the first or the eNB's own.
		for _, c := range cells {
			if id := numberOr(c.Value.ID, 0, 1<<enb.Kind.Bits()-1, 0); id > 1 && id != int(enb.ID) {
				c.Value.ID.Failf("the identity of a home eNB's cell is the eNB's id; leave this id out")
			}
		}
		return ids
	}
	taken := map[uint32]bool{}
	for i, c := range cells {
		if c.Value.ID.Given() {
			ids[i] = uint32(c.Value.ID.Uint(0, uint64(room-1)))
			taken[ids[i]] = true
		}
	}
	next := uint32(1)
	for i, c := range cells {
		if !c.Value.ID.Given() {
			for taken[next%room] {
				next++
			}
			ids[i], taken[next%room] = next%room, true
		}
	}
	return ids
}

// addUEs adds the UEs that are listed one by one. Their cells are resolved once all cells exist.
func (b *networkBuilder) addUEs(ues []field[rawUE]) {
	n := b.net
	owners := map[lte.IMSI]node.Name{}
	var given []lte.IMSI
	for i, f := range ues {
		r := f.Value
		u := model.UE{
			Name: b.declare(r.Name.Node, node.RoleUE, i, 0), IMSI: lte.IMSI(r.IMSI.Value),
			State: r.State.Or(model.Idle), Log: r.Log.Or(model.LogAll), At: optionalPoint(r.At),
			Settings: b.settingsOfUE(&r.rawHandset, r.FixTime),
		}
		if r.FixTime.Given() && !r.At.Given() {
			b.notice(r.FixTime.Node, "fix_time has no effect until the UE has a position; without at, it shows warnings at once")
		}
		u.Attach = r.Attach.Value
		u.Stranger = !r.Subscribed.Or(true)
		if r.IMSI.Given() {
			if other, taken := owners[u.IMSI]; taken {
				r.IMSI.Failf("%s already has the IMSI %s; give each UE its own, or leave imsi out", quote(other), u.IMSI)
			}
			owners[u.IMSI], given = u.Name, append(given, u.IMSI)
		}
		n.UEs = append(n.UEs, u)
	}
	b.imsis = newIMSIs(n.PLMN, given)
	for i := range n.UEs {
		if n.UEs[i].IMSI == "" {
			n.UEs[i].IMSI = model.IMSIOf(b.imsis.allocate())
		}
		n.UEs[i].Defects = defectsOf(ues[i].Value.Defects, &n.UEs[i])
		n.UEs[i].SIM = simOf(ues[i].Value.SIM, &n.UEs[i])
	}
}
