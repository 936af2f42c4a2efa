package mme

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
)

// A warningArea is a request's Warning Area List. The MME does not route by it,
// but needs it to tell an eNB that failed from one that has no cell in the area.
// Both answer without a list of cells (TS 36.413 8.12.1.2).
type warningArea struct {
	list *s1ap.WarningAreaList // nil for every cell
	// owners has each eNB of the asked kinds that a listed cell could belong to. It is made when first needed.
	owners map[lte.GlobalENBID]bool
	kinds  []lte.ENBKind
}

func areaOf(request s1ap.Message) warningArea {
	if write, ok := request.(*s1ap.WriteReplaceWarningRequest); ok {
		return warningArea{list: write.WarningAreaList}
	}
	return warningArea{}
}

// concerns reports whether an eNB has a cell in the area. S1 Setup does not tell
// its emergency areas, so for those only an eNB that has reported a failed cell is taken to have one.
func (a *warningArea) concerns(e *enb) bool {
	switch l := a.list; {
	case l == nil:
		return true
	case l.CellIDList != nil:
		return a.hasCellOf(e.id)
	case l.TrackingAreaListforWarning != nil:
		return slices.ContainsFunc(l.TrackingAreaListforWarning, func(t s1ap.TAI) bool { return slices.Contains(e.tais, ies.FromS1TAI(t)) })
	}
	return len(e.failedCells) > 0
}

// hasCellOf goes by the leftmost bits of a cell identity, which are its eNB's (TS 36.413 9.2.1.38).
func (a *warningArea) hasCellOf(id lte.GlobalENBID) bool {
	if a.owners == nil {
		a.owners = map[lte.GlobalENBID]bool{}
	}
	if !slices.Contains(a.kinds, id.Kind) {
		a.kinds = append(a.kinds, id.Kind)
		for _, item := range a.list.CellIDList {
			cell := ies.FromS1ECGI(item)
			a.owners[lte.GlobalENBID{PLMN: cell.PLMN, Kind: id.Kind, ID: lte.ENBID(cell.Cell >> id.Kind.CellBits())}] = true
		}
	}
	return a.owners[id]
}

// noteCells takes cells that an eNB has reported as failed, or as restarted.
func (e *enb) noteCells(cells []s1ap.EUTRANCGI, failed bool) {
	const most = 256 // maxnoofCellsineNB
	for _, cell := range ies.Map(cells, ies.FromS1ECGI) {
		e.failedCells = slices.DeleteFunc(e.failedCells, func(c lte.ECGI) bool { return c == cell })
		if failed && len(e.failedCells) < most {
			e.failedCells = append(e.failedCells, cell)
		}
	}
}
