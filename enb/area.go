package enb

import (
	"math"
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
)

// members is a list that builds a set once it is searched often. One eNB looks up
// only a few cells, but thousands of eNBs may share the list through a [Cache].
type members[T comparable] struct {
	list    []T
	set     map[T]struct{}
	lookups int
}

func (m *members[T]) has(item T) bool {
	const scansPerIndex = 32 // about what it costs to build the set
	m.lookups++
	if m.lookups < scansPerIndex {
		return slices.Contains(m.list, item)
	}
	if m.set == nil {
		m.set = make(map[T]struct{}, len(m.list))
		for _, item := range m.list {
			m.set[item] = struct{}{}
		}
	}
	_, ok := m.set[item]
	return ok
}

// area is a Warning Area List. Without a list it is every cell.
type area struct {
	cells members[lte.ECGI]
	tais  members[lte.TAI]
	eais  members[lte.EAI]
}

func areaOf(m s1ap.Message) (a area) {
	var l *s1ap.WarningAreaList
	switch m := m.(type) {
	case *s1ap.WriteReplaceWarningRequest:
		l = m.WarningAreaList
	case *s1ap.KillRequest:
		l = m.WarningAreaList
	}
	if l != nil {
		a.cells.list = ies.Map(l.CellIDList, ies.FromS1ECGI)
		a.tais.list = ies.Map(l.TrackingAreaListforWarning, ies.FromS1TAI)
		a.eais.list = ies.Map(l.EmergencyAreaIDList, ies.FromS1EAI)
	}
	return a
}

func (a *area) holds(c *cell) bool {
	switch {
	case a.cells.list != nil:
		return a.cells.has(c.ECGI)
	case a.tais.list != nil:
		return a.tais.has(c.tai())
	case a.eais.list != nil:
		return slices.ContainsFunc(c.EAIs, a.eais.has)
	default:
		return true
	}
}

// add lists a cell in the form that the request used. A cell outside the
// requested emergency areas is listed under its own.
func (a *area) add(report *ies.AreaReport, c *cell, broadcasts int) {
	item := ies.CellReport{Cell: c.ECGI, Broadcasts: uint16(min(broadcasts, math.MaxUint16))}
	switch {
	case a.tais.list != nil:
		report.TAIs = ies.AddToGroup(report.TAIs, c.tai(), item)
	case a.eais.list != nil:
		outside := !a.holds(c)
		for _, eai := range c.EAIs {
			if outside || a.eais.has(eai) {
				report.EAIs = ies.AddToGroup(report.EAIs, eai, item)
			}
		}
	default:
		report.Cells = append(report.Cells, item)
	}
}
