package orders

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/cap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
)

// shareCells gives each cell to one of a message's ETWS warnings, which begin
// at that index. A cell carries only one at a time (TS 36.413 8.12.1.2), so
// without this the last info would silence a graver one, or the local language.
func (o *Orders) shareCells(first int) {
	var etws []*Order
	for i := first; i < len(o.Warnings); i++ {
		if o.Warnings[i].Type != nil {
			etws = append(etws, &o.Warnings[i])
		}
	}
	if len(etws) < 2 {
		return
	}
	left := map[string]string{} // why, by name
	etws = withoutRepeatedAreas(etws, left)
	slices.SortFunc(etws, func(a, b *Order) int { return cmp.Or(precedence(a, b), b.info.Info-a.info.Info) })
	taken := map[lte.ECGI][]*Order{}
	for _, w := range etws {
		if rival := w.yieldCells(taken); rival != nil && len(w.Cells) == 0 {
			left[w.Name] = displacedBy(rival)
		}
	}
	kept := slices.DeleteFunc(o.Warnings[first:], func(w Order) bool {
		why := left[w.Name]
		if why != "" {
			o.Refusals = append(o.Refusals, Refusal{w.Name, why})
		}
		return why != ""
	})
	o.Warnings = o.Warnings[:first+len(kept)]
}

// precedence is negative if a has the better claim to a cell.
func precedence(a, b *Order) int {
	switch {
	case a.info.Additional == b.info.Additional:
		return cmp.Compare(b.info.Gravity, a.info.Gravity)
	case a.info.Additional:
		return 1
	}
	return -1
}

// yieldsTo reports whether o must leave a cell to a warning that has precedence.
// One in the local language that starts at another time replaces it, or is replaced, in due course.
func (o *Order) yieldsTo(other *Order) bool { return o.info.Additional || o.Delay == other.Delay }

func displacedBy(rival *Order) string {
	return fmt.Sprintf("%v: ETWS carries only one info in a cell, and this one would replace info %d", cap.ErrNotBroadcast, rival.info.Info)
}

// withoutRepeatedAreas keeps the first of several warnings of equal precedence for the very same area.
func withoutRepeatedAreas(etws []*Order, left map[string]string) (kept []*Order) {
	slices.SortStableFunc(etws, precedence)
	for _, w := range etws {
		if i := slices.IndexFunc(kept, func(k *Order) bool { return w.yieldsTo(k) && w.sameArea(k) }); i >= 0 {
			left[w.Name] = displacedBy(kept[i])
		} else {
			kept = append(kept, w)
		}
	}
	return kept
}

// sameArea compares the cells, or without a network what the infos say.
func (o *Order) sameArea(other *Order) bool {
	if o.Cells != nil {
		return slices.Equal(o.Cells, other.Cells)
	}
	a, b := &o.info, &other.info
	return slices.EqualFunc(a.Area.Polygons, b.Area.Polygons, slices.Equal) &&
		slices.Equal(a.Area.Circles, b.Area.Circles) && slices.Equal(a.Geocodes, b.Geocodes)
}

// yieldCells gives up the cells that are taken, and takes the rest. It returns a warning to which it lost one, or nil.
func (o *Order) yieldCells(taken map[lte.ECGI][]*Order) (rival *Order) {
	var cells []*model.Cell
	var ids []lte.ECGI
	for _, c := range o.Cells {
		if i := slices.IndexFunc(taken[c.ECGI], o.yieldsTo); i >= 0 {
			rival = taken[c.ECGI][i]
			continue
		}
		taken[c.ECGI] = append(taken[c.ECGI], o)
		cells = append(cells, c)
		ids = append(ids, c.ECGI)
	}
	if rival != nil {
		o.Why = append(o.Why, fmt.Sprintf("It leaves %d of its cells to another info, such as %d, as a cell carries only one ETWS warning.",
			len(o.Cells)-len(cells), rival.info.Info))
		o.Cells = cells
		o.Area.Cells = ids
		o.Nationwide = false
	}
	return rival
}
