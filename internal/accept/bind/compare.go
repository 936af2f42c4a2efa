package bind

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/asnvalue"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// This file compares values as the standards do, where a scenario compares them as pwslab writes them.

var (
	// areaReports may list their cells singly, by tracking area or by emergency area, as the sender likes.
	areaReports = []*schema.Type{
		&schema.S1AP_BroadcastCompletedAreaList, &schema.S1AP_BroadcastCancelledAreaList,
		&schema.SBCAP_BroadcastScheduledAreaList, &schema.SBCAP_BroadcastCancelledAreaList,
	}
	// openLists tell of the device's own configuration, which may hold more than a case uses.
	openLists = []*schema.Type{
		&schema.S1AP_SupportedTAs, &schema.S1AP_BPLMNs, &schema.S1AP_ServedGUMMEIs, &schema.S1AP_ServedPLMNs,
		&schema.S1AP_TAIListForRestart, &schema.S1AP_EmergencyAreaIDListForRestart,
	}
	// orderedLists are the only ones whose order a standard fixes (TS 36.413 8.7.1.2).
	orderedLists = []*schema.Type{&schema.S1AP_UEAssociatedLogicalS1ConnectionListResAck}
)

const absent = `"` + asnvalue.Absent + `"`

func (b *binder) bindIE(m model.Match, choice model.Choice, exact bool) model.Match {
	m.Readings = slices.Clone(m.Readings)
	for i, r := range m.Readings {
		pattern := without(rewrite(r.Type, r.Pattern, b.ids.value), choice)
		r = asnvalue.FromJSON(pattern).Reading(r)
		plain := r.Compare
		r.Compare = func(path string, got value) []model.Difference { return plain(path, align(r.Type, pattern, got)) }
		if slices.Contains(areaReports, r.Type) && len(cellsIn(pattern)) > 0 {
			r.Compare = b.cells.comparison(pattern, exact)
		}
		m.Readings[i] = r
	}
	return m
}

// without takes the members that are choices out of a pattern.
func without(pattern value, choice model.Choice) value {
	if items := itemsOf(pattern); items != nil {
		for i := range items {
			items[i] = without(items[i], choice)
		}
		return marshal(items)
	}
	members := membersOf(pattern)
	if members == nil {
		return pattern
	}
	for name, member := range members {
		members[name] = without(member, choice)
		if choice.Has(name) {
			delete(members, name)
		}
	}
	return marshal(members)
}

func fits(pattern, got value) bool { return len(asnvalue.FromJSON(pattern).Compare("", got)) == 0 }

// align puts the lists of a value into the pattern's order, and cuts open lists down to what the pattern has.
func align(t *schema.Type, pattern, got value) value {
	if t == nil || got == nil {
		return got
	}
	if members := membersOf(got); members != nil {
		for name, wanted := range membersOf(pattern) {
			if members[name] != nil {
				members[name] = align(memberType(t, name, members), wanted, members[name])
			}
		}
		return marshal(members)
	}
	rest := itemsOf(got)
	wanted := itemsOf(pattern)
	if rest == nil || wanted == nil || slices.Contains(orderedLists, t) {
		return got
	}
	aligned := make([]value, len(wanted))
	for i, w := range wanted {
		if j := slices.IndexFunc(rest, func(g value) bool { return fits(w, align(t.Elem, w, g)) }); j >= 0 {
			aligned[i] = align(t.Elem, w, rest[j])
			rest = slices.Delete(rest, j, j+1)
		}
	}
	for i := range aligned {
		if aligned[i] == nil && len(rest) > 0 {
			aligned[i] = rest[0]
			rest = rest[1:]
		}
	}
	aligned = slices.DeleteFunc(aligned, func(v value) bool { return v == nil })
	if !slices.Contains(openLists, t) {
		aligned = append(aligned, rest...)
	}
	return marshal(aligned)
}

// cellsIn returns the entries of an area report by their cell, whatever its form.
func cellsIn(report value) map[lte.CellID]value {
	cells := map[lte.CellID]value{}
	members := membersOf(report)
	if id, ok := bitsOf(membersOf(members["eCGI"])["cell-ID"], lte.Home.Bits()); ok {
		cells[lte.CellID(id)] = report
		return cells
	}
	for _, part := range slices.AppendSeq(itemsOf(report), maps.Values(members)) {
		maps.Copy(cells, cellsIn(part))
	}
	return cells
}

// comparison compares area reports by their cells. A pattern that has all cells
// of the case's eNB wants all of the device's. Any other says nothing of extra cells.
func (c cellRoles) comparison(pattern value, exact bool) func(string, value) []model.Difference {
	wanted := cellsIn(pattern)
	ignored := c.extra
	if len(wanted) == len(c.played)+len(c.missing) {
		ignored = nil
		for _, id := range c.extra {
			wanted[id] = value("{}")
		}
	}
	for _, id := range c.missing {
		delete(wanted, id)
	}
	return func(path string, report value) (all []model.Difference) {
		got := cellsIn(report)
		for _, id := range ignored {
			delete(got, id)
		}
		if listCells(got) != listCells(wanted) {
			return []model.Difference{{Field: path, Want: listCells(wanted), Got: listCells(got)}}
		}
		for _, id := range slices.Sorted(maps.Keys(wanted)) {
			for _, d := range asnvalue.FromJSON(wanted[id]).Compare(fmt.Sprintf("%s[cell 0x%X]", path, uint32(id)), got[id]) {
				all = append(all, model.Difference{Field: d.Path, Want: d.Want, Got: d.Got})
			}
		}
		if exact && len(got) > 0 && formOf(report) != formOf(pattern) {
			all = append(all, model.Difference{Field: path, Want: formOf(pattern), Got: formOf(report)})
		}
		return all
	}
}

func listCells(cells map[lte.CellID]value) string {
	if len(cells) == 0 {
		return "no cell"
	}
	var ids []string
	for _, id := range slices.Sorted(maps.Keys(cells)) {
		ids = append(ids, fmt.Sprintf("0x%X", uint32(id)))
	}
	return "the cells " + strings.Join(ids, ", ")
}

func formOf(report value) string {
	return "the form " + strings.Join(slices.Sorted(maps.Keys(membersOf(report))), " and ")
}

// namesMissingEAI reports whether an IE lists the emergency areas of a restarted cell, and the device's cells have none.
func (b *binder) namesMissingEAI(m model.Match) bool {
	inAny := func(c model.Cell) bool { return len(c.EAIs) > 0 }
	e := b.bench.Device.ENB
	return e != nil && m.Readings[0].Type == &schema.S1AP_EmergencyAreaIDListForRestart && !slices.ContainsFunc(e.Cells, inAny)
}

const messageAccepted = "0"

// isRefusal reports whether an IE is the Cause with which an SBc-AP response refuses a request.
func isRefusal(m model.Match, message string) bool {
	refuses := func(r model.Reading) bool {
		return r.Type == &schema.SBCAP_Cause && string(r.Pattern) != messageAccepted && string(r.Pattern) != absent
	}
	return message != "ErrorIndication" && slices.ContainsFunc(m.Readings, refuses)
}

// anyRefusal leaves the cause to the device, but not whether to refuse (TS 29.168 4.3.3.3).
func anyRefusal(m model.Match) model.Match {
	i := slices.IndexFunc(m.Readings, func(r model.Reading) bool { return r.Protocol == node.SBcAP })
	r := m.Readings[i]
	r.Compare = func(path string, got value) []model.Difference {
		if string(got) != messageAccepted {
			return nil
		}
		return []model.Difference{{Field: path, Want: "any cause but 0", Got: "0 (message-accepted)"}}
	}
	m.Readings = []model.Reading{r}
	return m
}
