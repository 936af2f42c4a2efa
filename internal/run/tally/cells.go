package tally

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// cellIndex finds a cell's place in [model.Network.Cells]. Cells mostly come
// in that order, so it looks beside the last one first: a country's map of names
// does not fit in a processor's cache.
type cellIndex struct {
	cells  []*model.Cell
	last   int
	byName map[node.Name]int // made when it is first needed
}

func (x *cellIndex) find(name node.Name) (place int, ok bool) {
	for _, i := range [...]int{x.last, x.last + 1, 0} {
		if i < len(x.cells) && x.cells[i].Name == name {
			x.last = i
			return i, true
		}
	}
	if x.byName == nil {
		x.byName = make(map[node.Name]int, len(x.cells))
		for i, c := range x.cells {
			x.byName[c.Name] = i
		}
	}
	x.last, ok = x.byName[name]
	return x.last, ok
}

// of is find for a cell that the network has.
func (x *cellIndex) of(name node.Name) int {
	place, _ := x.find(name)
	return place
}

// ueNamed returns nil for a UE that the network does not list. UEs receive in the
// same order again and again, so it too tries the likely one before the map.
func (t *Tally) ueNamed(name node.Name) *ue {
	last := t.lastUE
	switch {
	case last == nil:
		t.lastUE = t.ues[name]
	case last.name == name:
	case last.next != nil && last.next.name == name:
		t.lastUE = last.next
	default:
		last.next = t.ues[name]
		t.lastUE = last.next
	}
	return t.lastUE
}
