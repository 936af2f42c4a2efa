package bind

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A table maps one kind of identity from a case's to a device's.
type table[K ~uint16 | ~uint32] struct {
	to    map[K]K
	taken map[K]bool
	last  K // the largest value, which is all ones
}

func newTable[K ~uint16 | ~uint32](last K) table[K] { return table[K]{map[K]K{}, map[K]bool{}, last} }

func (t *table[K]) set(from, to K) {
	t.to[from] = to
	t.taken[to] = true
}

func (t *table[K]) reserve(values ...K) {
	for _, v := range values {
		t.taken[v] = true
	}
}

// of maps an identity. One that was not set stands for something that the device does not have, and stays so.
func (t *table[K]) of(from K) K {
	if to, ok := t.to[from]; ok {
		return to
	}
	to := from
	for range len(t.taken) {
		if t.taken[to] {
			to = (to + 1) & t.last
		}
	}
	t.set(from, to)
	return to
}

func (t *table[K]) describe(format string) (lines []string) {
	for _, from := range slices.Sorted(maps.Keys(t.to)) {
		if t.to[from] != from {
			lines = append(lines, fmt.Sprintf(format, uint32(from), uint32(t.to[from])))
		}
	}
	return lines
}

// identities maps those of a case to those of a device.
type identities struct {
	home, served lte.PLMN // the case's and the device's
	nasOrder     bool     // the device orders a three-digit MNC as NAS does, in SBc-AP
	messageIDs   table[cbs.MessageID]
	tacs         table[lte.TAC]
	eais         table[lte.EAI]
	cells        table[lte.CellID]
	enb          func(lte.GlobalENBID) lte.GlobalENBID // leaves the PLMN as it is
}

func newIdentities(home, served lte.PLMN) *identities {
	return &identities{
		home: home, served: served,
		messageIDs: newTable[cbs.MessageID](0xFFFF),
		tacs:       newTable[lte.TAC](0xFFFF),
		eais:       newTable(lte.MaxEAI),
		cells:      newTable[lte.CellID](1<<lte.Home.Bits() - 1),
		enb:        func(id lte.GlobalENBID) lte.GlobalENBID { return id },
	}
}

// chooseTestIDs gives each message identifier a test identifier of its own (TS 23.041 9.4.1.2.2).
func (m *identities) chooseTestIDs(used []cbs.MessageID) error {
	const etwsTest = 4355
	others := []cbs.MessageID{4381, 4380, 4398, 4394, 4393, 4399}
	for _, id := range used {
		if id.IsTest() {
			m.messageIDs.set(id, id)
		}
	}
	for _, id := range used {
		if _, chosen := m.messageIDs.to[id]; chosen {
			continue
		}
		candidates := others
		if id.IsETWS() {
			candidates = append([]cbs.MessageID{etwsTest}, others...)
		}
		i := slices.IndexFunc(candidates, func(c cbs.MessageID) bool { return !m.messageIDs.taken[c] })
		if i < 0 {
			return fmt.Errorf("it uses more message identifiers than the %d that are kept for tests", len(candidates))
		}
		m.messageIDs.set(id, candidates[i])
	}
	return nil
}

// asTest keeps the flags. A handset that is given another type sounds its alarm, whatever the identifier.
func asTest(t cbs.WarningType) cbs.WarningType {
	return cbs.NewWarningType(cbs.Test, t.UserAlert(), t.Popup())
}

// plmn swaps the case's PLMN with the device's, so that a foreign one stays foreign.
func (m *identities) plmn(p lte.PLMN) lte.PLMN {
	switch p {
	case m.home:
		return m.served
	case m.served:
		return m.home
	}
	return p
}

func (m *identities) ecgi(e lte.ECGI) lte.ECGI {
	return lte.ECGI{PLMN: m.plmn(e.PLMN), Cell: m.cells.of(e.Cell)}
}

func (m *identities) tai(t lte.TAI) lte.TAI {
	return lte.TAI{PLMN: m.plmn(t.PLMN), TAC: m.tacs.of(t.TAC)}
}

func (m *identities) area(a cbc.Area) cbc.Area {
	return cbc.Area{Cells: ies.Map(a.Cells, m.ecgi), TAIs: ies.Map(a.TAIs, m.tai), EAIs: ies.Map(a.EAIs, m.eais.of)}
}

func (m *identities) warning(w *model.Warning) *model.Warning {
	if w == nil {
		return nil
	}
	bound := new(*w)
	bound.MessageID = m.messageIDs.of(w.MessageID)
	bound.Area = m.area(w.Area)
	if w.Type != nil {
		bound.Type = new(asTest(*w.Type))
	}
	return bound
}

// bindNetwork maps all but the PLMNs of a device that is an MME, which are its own already.
func (m *identities) bindNetwork(n *model.Network, device node.Name) {
	n.PLMN = m.served
	for i := range n.MMEs {
		if mme := &n.MMEs[i]; mme.Name != device {
			mme.PLMNs = ies.Map(mme.PLMNs, m.plmn)
		}
	}
	for i := range n.ENBs {
		e := &n.ENBs[i]
		e.ID = m.enb(e.ID)
		e.ID.PLMN = m.plmn(e.ID.PLMN)
		e.Cells = ies.Map(e.Cells, func(c model.Cell) model.Cell {
			c.ECGI = m.ecgi(c.ECGI)
			c.TAC = m.tacs.of(c.TAC)
			c.EAIs = ies.Map(c.EAIs, m.eais.of)
			return c
		})
	}
	for code, region := range n.Geocodes {
		region.Area = m.area(region.Area)
		n.Geocodes[code] = region
	}
}

func (m *identities) describe() (lines []string) {
	if m.home != m.served {
		lines = append(lines, fmt.Sprintf("PLMN %v is %v", m.home, m.served))
	}
	return slices.Concat(lines,
		m.messageIDs.describe("message identifier %d is %d"),
		m.tacs.describe("TAC %d is %d"),
		m.eais.describe("emergency area %d is %d"),
		m.cells.describe("cell 0x%X is 0x%X"))
}
