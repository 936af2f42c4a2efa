package scenario

import (
	"errors"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/cellplan"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxLoggedPlan is the most cells of a plan that are logged unless it says otherwise. A plan with a population is not.
const maxLoggedPlan = 1000

// cellPlan is a plan that has been read, and not yet added to the network.
type cellPlan struct {
	rawPlan
	at    *value
	file  string
	rows  []cellplan.Row
	plmns []lte.PLMN // that the rows name
	sites []site
}

// site is an eNB of a plan.
type site struct {
	id   lte.GlobalENBID
	rows []*cellplan.Row
}

func (l *loader) readPlan(f field[brief[rawPlan]]) *cellPlan {
	p := &cellPlan{rawPlan: f.Value.long, at: f.Node}
	if !f.Given() {
		return p
	}
	relative, data := l.read(f.Value.main(p.File), "cell plan")
	p.file = l.display(relative)
	rows, notes, err := cellplan.ReadWithPopulation(p.file, data, p.populationHeading())
	if wrong, ok := errors.AsType[*sheet.Error](err); ok {
		yamltree.FailAt(model.Position{File: wrong.File, Line: wrong.Line, Column: wrong.Column}, "%v", wrong.Err)
	}
	f.Check(err)
	for _, note := range notes {
		l.notice(f.Node, "%s", note)
	}
	p.rows = rows
	unpeopled := slices.IndexFunc(rows, func(row cellplan.Row) bool { return row.Population == nil })
	if unpeopled >= 0 && p.Population.Given() && !p.UEsPerCell.Given() {
		l.notice(p.cell(&rows[unpeopled], ""), "this is the first row without a population; such cells have no UEs, unless cell_plan has ues_per_cell")
	}
	reaches := func(row cellplan.Row) bool { return row.Radius > 0 }
	if rows[0].At != nil && !p.Radius.Given() && !slices.ContainsFunc(rows, reaches) {
		l.notice(f.Node, "%s: every radius is 0, so a shape chooses only the cells that stand in it; add a column radius, or give cell_plan a radius", p.file)
	}
	for i := range rows {
		if plmn := rows[i].PLMN; plmn != nil && !slices.Contains(p.plmns, *plmn) {
			p.plmns = append(p.plmns, *plmn)
			if len(p.plmns) == maxPLMNs {
				p.cell(&rows[i], "").Failf("the plan names more than %d PLMNs; keep the rows of fewer operators", maxPLMNs-1)
			}
		}
	}
	return p
}

func (p *cellPlan) populationHeading() string {
	heading := strings.TrimSpace(p.Population.Value)
	if p.Population.Given() && heading == "" {
		p.Population.Failf("population is empty; give the heading of a column")
	}
	return heading
}

// uesIn returns the number of UEs in a row's cell.
func (p *cellPlan) uesIn(row *cellplan.Row) int {
	if row.Population != nil {
		return *row.Population
	}
	return p.uesPerCell()
}

func (p *cellPlan) ues() (total int64) {
	for i := range p.rows {
		total += int64(p.uesIn(&p.rows[i]))
	}
	return total
}

// cell returns a text of a row as a value, so that a mistake points into the plan.
func (p *cellPlan) cell(row *cellplan.Row, text string) *value {
	return &value{Position: model.Position{File: p.file, Line: row.Line, Column: 1}, Kind: yamltree.Scalar, Text: text}
}

func (p *cellPlan) log() model.LogLevel {
	if len(p.rows) > maxLoggedPlan || p.Population.Given() {
		return p.Log.Or(model.LogNone)
	}
	return p.Log.Or(model.LogAll)
}

// reservePlan groups the rows by eNB, and keeps those ids from being allocated.
func (b *networkBuilder) reservePlan() {
	p, index := b.plan, map[lte.GlobalENBID]int{}
	for i := range p.rows {
		row := &p.rows[i]
		id := lte.GlobalENBID{PLMN: b.net.PLMN, Kind: lte.Macro, ID: row.ENB}
		if row.PLMN != nil {
			id.PLMN = *row.PLMN
		}
		at, ok := index[id]
		if !ok {
			at, index[id], p.sites = len(p.sites), len(p.sites), append(p.sites, site{id: id})
			b.own(p.cell(row, ""), id, node.Name(row.ENBName))
		}
		p.sites[at].rows = append(p.sites[at].rows, row)
	}
}

func (b *networkBuilder) addPlan() {
	p := b.plan
	if len(p.sites) == 0 {
		return
	}
	log := p.log()
	settings := b.settingsOfGroup(&p.rawGroup)
	e := model.ENB{Fleet: planFleet, MMEs: b.joined(p.MMEs), Radio: radioOf(p.Radio, b.radio), Quiet: log == model.LogNone, Endpoint: endpointOf(p.rawEndpoint)}
	e.Tolerate = p.faults()
	for _, s := range p.sites {
		at := p.cell(s.rows[0], s.rows[0].ENBName)
		e.Name, e.ID, e.Cells = newName(at), s.id, make([]model.Cell, len(s.rows))
		for j, row := range s.rows {
			name := p.cell(row, row.Name)
			c := model.Cell{Name: newName(name), ECGI: s.id.Cell(row.Cell), TAC: row.TAC}
			if row.EAI != nil {
				c.EAIs = []lte.EAI{*row.EAI}
			}
			if row.At != nil {
				c.Coverage = &geo.Circle{Centre: *row.At, Radius: row.Radius}
				if row.Radius == 0 {
					c.Coverage.Radius = geo.Metres(p.Radius.Value)
				}
			}
			c.Crowd.Count = p.uesIn(row)
			if p.Positions.Value && c.Crowd.Count > 0 && (c.Coverage == nil || c.Coverage.Radius == 0) {
				name.Failf("with positions, the UEs of %s are spread over its coverage; give it lat, lon and a radius", quote(c.Name))
			}
			b.claim(name, &c)
			e.Cells[j] = c
		}
		e.Elsewhere = b.dealer.elsewhere(&e)
		if e.Elsewhere && !b.dealer.hasHome(e.Cells) {
			for _, row := range s.rows {
				b.skipCrowd(p.uesIn(row))
			}
			continue
		}
		b.addMember(at, e, &p.rawGroup, settings, log)
	}
}

// planFleet is the fleet that the eNBs of a cell plan belong to.
const planFleet = "cell-plan"
