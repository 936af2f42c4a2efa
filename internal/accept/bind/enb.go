package bind

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// cellRoles tells how the cells of an eNB under test stand to those of the case.
// Its identities are the device's. The zero value is for any other device.
type cellRoles struct {
	// played holds the device's cell for each cell of the case that has one.
	played map[node.Name]*model.Cell
	// missing are the cells of the case for which the device has none left.
	missing []lte.CellID
	// extra are the device's cells that play none of the case's.
	extra []lte.CellID
}

// placeENB makes the device the only eNB, and gives the cells of the case to its cells in order.
func placeENB(b *binder) error {
	own := *b.net.ENB(b.Device)
	device := *b.bench.Device.ENB
	if len(device.Cells) == 0 { // they are yet to be learnt
		device.Cells = []model.Cell{{Name: "cell-1", ECGI: device.ID.Cell(0), TAC: ServedTACs(b.bench)[0]}}
	}
	for _, c := range own.Cells {
		b.hidden[c.Name] = true
	}
	b.keepENBs(func(e *model.ENB) bool { return e.Name == b.Device })
	b.ids.enb = func(id lte.GlobalENBID) lte.GlobalENBID {
		if id.Kind == own.ID.Kind && id.ID == own.ID.ID {
			id.Kind = device.ID.Kind
			id.ID = device.ID.ID
		}
		return id
	}
	if err := b.castCells(own.Cells, device.Cells); err != nil {
		return err
	}
	e := &b.net.ENBs[0]
	e.Endpoint = device.Endpoint
	e.MMEs = nil
	for i, m := range b.net.MMEs {
		if i < len(b.bench.Peers.MMEs) && slices.Contains(own.MMEs, m.Name) {
			e.MMEs = append(e.MMEs, m.Name)
		}
	}
	return nil
}

func (b *binder) castCells(own, device []model.Cell) error {
	b.cells.played = map[node.Name]*model.Cell{}
	free := slices.Clone(device)
	for _, d := range device {
		b.ids.cells.reserve(d.ECGI.Cell)
		b.ids.tacs.reserve(d.TAC)
		b.ids.eais.reserve(d.EAIs...)
	}
	for _, c := range own {
		i := slices.IndexFunc(free, func(d model.Cell) bool { return b.canPlay(&d, &c) })
		if i >= 0 {
			b.cast(new(free[i]), &c)
			free = slices.Delete(free, i, i+1)
		}
	}
	for _, c := range own {
		if b.cells.played[c.Name] == nil {
			b.cells.missing = append(b.cells.missing, b.ids.cells.of(c.ECGI.Cell))
		}
	}
	for _, d := range free {
		b.cells.extra = append(b.cells.extra, d.ECGI.Cell)
	}
	if len(b.uses.selectedEAIs) > 0 && len(b.ids.eais.to) == 0 {
		return errors.New("it needs a cell in an emergency area; give one of the device's cells its eai in the bench")
	}
	if a := b.Scenario.Accept; a != nil && len(b.cells.played) < a.Cells {
		return fmt.Errorf("it needs %d cells, and the eNB is known to have %d that fit", a.Cells, len(b.cells.played))
	}
	return nil
}

// canPlay reports whether every area by which the case selects cells would hold both cells, or neither.
func (b *binder) canPlay(device, own *model.Cell) bool {
	if b.uses.selectsByTAC {
		for from, to := range b.ids.tacs.to {
			if (own.TAC == from) != (device.TAC == to) {
				return false
			}
		}
	}
	for _, eai := range b.uses.selectedEAIs {
		inside := slices.Contains(own.EAIs, eai)
		to, chosen := b.ids.eais.to[eai]
		if chosen && inside != slices.Contains(device.EAIs, to) || !chosen && inside && len(device.EAIs) == 0 {
			return false
		}
	}
	return true
}

func (b *binder) cast(device, own *model.Cell) {
	b.cells.played[own.Name] = device
	b.ids.cells.set(own.ECGI.Cell, device.ECGI.Cell)
	b.ids.tacs.set(own.TAC, cmp.Or(b.ids.tacs.to[own.TAC], device.TAC))
	for _, eai := range own.EAIs {
		if _, chosen := b.ids.eais.to[eai]; !chosen && len(device.EAIs) > 0 {
			b.ids.eais.set(eai, device.EAIs[0])
		}
	}
}
