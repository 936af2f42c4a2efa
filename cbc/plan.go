package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Cell is a cell as a CBC knows it.
type Cell struct {
	Name    node.Name
	ECGI    lte.ECGI
	TAC     lte.TAC
	EAIs    []lte.EAI
	ENB     lte.GlobalENBID
	ENBName node.Name
	// Pools are those that its eNB has joined.
	Pools []string
}

func (c *Cell) tai() lte.TAI { return lte.TAI{PLMN: c.ECGI.PLMN, TAC: c.TAC} }

// Plan is a list of cells with its indexes. It never changes, so CBCs may share one.
type Plan struct {
	cells  []Cell
	all    []cellIndex
	byECGI map[lte.ECGI]cellIndex
	byTAI  map[lte.TAI][]cellIndex
	byEAI  map[lte.EAI][]cellIndex
	byENB  map[lte.GlobalENBID][]cellIndex
}

type cellIndex int32

// NewPlan indexes the cells, which it keeps.
func NewPlan(cells []Cell) *Plan {
	p := &Plan{
		cells: cells, all: make([]cellIndex, len(cells)), byECGI: make(map[lte.ECGI]cellIndex, len(cells)),
		byTAI: map[lte.TAI][]cellIndex{}, byEAI: map[lte.EAI][]cellIndex{}, byENB: map[lte.GlobalENBID][]cellIndex{},
	}
	for n := range cells {
		i := cellIndex(n)
		c := &cells[n]
		p.all[i] = i
		p.byECGI[c.ECGI] = i
		p.byTAI[c.tai()] = append(p.byTAI[c.tai()], i)
		p.byENB[c.ENB] = append(p.byENB[c.ENB], i)
		for _, eai := range c.EAIs {
			p.byEAI[eai] = append(p.byEAI[eai], i)
		}
	}
	return p
}

// resolve returns an area's cells, which the caller must not change, and the
// identities that the plan lacks. If it lacks none, unknown is the zero Area.
func (p *Plan) resolve(a Area) (cells []cellIndex, unknown Area) {
	if a.Everywhere() {
		return p.all, Area{}
	}
	for _, id := range a.Cells {
		if i, ok := p.byECGI[id]; ok {
			cells = append(cells, i)
		} else {
			unknown.Cells = append(unknown.Cells, id)
		}
	}
	cells, unknown.TAIs = collect(cells, p.byTAI, a.TAIs)
	cells, unknown.EAIs = collect(cells, p.byEAI, a.EAIs)
	slices.Sort(cells)
	return slices.Compact(cells), unknown
}

func collect[K comparable](cells []cellIndex, index map[K][]cellIndex, keys []K) (_ []cellIndex, unknown []K) {
	for _, key := range keys {
		cells = append(cells, index[key]...)
		if len(index[key]) == 0 {
			unknown = append(unknown, key)
		}
	}
	return cells, unknown
}

func (p *Plan) cellsOf(a Area) []cellIndex {
	cells, _ := p.resolve(a)
	return cells
}

func (p *Plan) ecgi(i cellIndex) lte.ECGI { return p.cells[i].ECGI }

// name is a cell's name, or its identity if the plan lacks it.
func (p *Plan) name(id lte.ECGI) node.Name {
	if i, ok := p.byECGI[id]; ok {
		return p.cells[i].Name
	}
	return node.Name(id.String())
}

func (p *Plan) enbName(id lte.GlobalENBID) node.Name {
	if cells := p.byENB[id]; len(cells) > 0 {
		return p.cells[cells[0]].ENBName
	}
	return node.Name(id.String())
}

func filter[T any](list []T, keep func(T) bool) (kept []T) {
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func setOf[T comparable](list []T) map[T]bool {
	set := make(map[T]bool, len(list))
	for _, item := range list {
		set[item] = true
	}
	return set
}

// without returns the items that are not among the others.
func without[T comparable](list, others []T) []T {
	set := setOf(others)
	return filter(list, func(item T) bool { return !set[item] })
}
