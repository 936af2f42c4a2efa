package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
)

const (
	// maxListed bounds a list of one request, which keeps it near 30 KB.
	maxListed = 4096
	// Up to fewCells go in one list of cells, even if some make up whole tracking
	// areas. Naming those by TAI would take a second request.
	fewCells = 256
)

// A target is the addressing of one request.
type target struct {
	tais  []lte.TAI // List of TAIs, which chooses eNBs
	area  Area      // Warning Area List, which chooses their cells
	enb   *lte.GlobalENBID
	cells []cellIndex // the cells of the plan that it reaches
}

// An addresser splits areas into targets for one pool.
type addresser struct {
	*Plan
	reaches   func(cellIndex) bool
	nameCells bool
}

func (c *CBC) addresser(p *pool) addresser {
	plan := c.cfg.Plan
	return addresser{plan, func(i cellIndex) bool { return slices.Contains(plan.cells[i].Pools, p.name) }, c.cfg.NameCells}
}

// targets keeps the form in which the area was given.
func (a addresser) targets(area Area) []target {
	if area.Everywhere() {
		return []target{{cells: filter(a.all, a.reaches)}}
	}
	targets := a.byTAIs(filter(area.TAIs, func(t lte.TAI) bool { return a.mayReach(a.byTAI[t]) }))
	for eais := range slices.Chunk(filter(area.EAIs, func(e lte.EAI) bool { return a.mayReach(a.byEAI[e]) }), maxListed) {
		cells, unknown := a.resolve(Area{EAIs: eais})
		t := target{area: Area{EAIs: eais}, cells: filter(cells, a.reaches)}
		if tais, _ := a.group(t.cells); unknown.Everywhere() && len(tais) <= maxListed {
			t.tais = tais
		}
		targets = append(targets, t)
	}
	if len(area.Cells) > 0 {
		cells, unknown := a.resolve(Area{Cells: area.Cells})
		targets = append(targets, a.byCells(cells)...)
		for ids := range slices.Chunk(unknown.Cells, maxListed) {
			targets = append(targets, target{area: Area{Cells: ids}})
		}
	}
	return targets
}

// mayReach is true of an area that the plan lacks: only the MMEs can tell.
func (a addresser) mayReach(cells []cellIndex) bool {
	return len(cells) == 0 || slices.ContainsFunc(cells, a.reaches)
}

// byTAIs puts the TAIs in the Warning Area List as well. Without that, an eNB
// would also broadcast in its cells of other tracking areas.
func (a addresser) byTAIs(all []lte.TAI) (targets []target) {
	for tais := range slices.Chunk(all, maxListed) {
		area := Area{TAIs: tais}
		targets = append(targets, target{tais: tais, area: area, cells: filter(a.cellsOf(area), a.reaches)})
	}
	return targets
}

func (a addresser) group(cells []cellIndex) (tais []lte.TAI, groups map[lte.TAI][]cellIndex) {
	groups = map[lte.TAI][]cellIndex{}
	for _, i := range cells {
		tai := a.cells[i].tai()
		groups[tai] = append(groups[tai], i)
		if len(groups[tai]) == 1 {
			tais = append(tais, tai)
		}
	}
	return tais, groups
}

// byCells names whole tracking areas by TAI, and lists the other cells area by area.
func (a addresser) byCells(cells []cellIndex) []target {
	cells = filter(cells, a.reaches)
	tais, groups := a.group(cells)
	whole := filter(tais, func(t lte.TAI) bool { return len(groups[t]) == len(filter(a.byTAI[t], a.reaches)) })
	if a.nameCells || len(whole) < len(tais) && len(cells) <= fewCells {
		whole = nil
	}
	var rest []cellIndex
	for _, tai := range without(tais, whole) {
		rest = append(rest, groups[tai]...)
	}
	targets := a.byTAIs(whole)
	for part := range slices.Chunk(rest, maxListed) {
		targets = append(targets, a.list(part))
	}
	return targets
}

func (a addresser) list(cells []cellIndex) target {
	tais, _ := a.group(cells)
	return target{tais: tais, area: Area{Cells: ies.Map(cells, a.ecgi)}, cells: cells}
}
