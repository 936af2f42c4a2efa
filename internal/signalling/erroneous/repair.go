package erroneous

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/asn1/x697"
	"github.com/pwslab/pwslab/s1ap"
)

// A container is a message's protocolIEs or protocolExtensions, with their table.
// Each of its repairs reports whether it changed anything.
type container struct {
	table schema.Set
	ies   []ap.RawIE
}

func (c *container) row(ie ap.RawIE) *schema.Row { return c.table.Find(uint16(ie.ID)) }

func (c *container) drop(unwanted func(ap.RawIE) bool) bool {
	before := len(c.ies)
	c.ies = slices.DeleteFunc(c.ies, unwanted)
	return len(c.ies) < before
}

// dropRepeats keeps a repeat that has another value: nobody can tell which was meant.
func (c *container) dropRepeats() bool {
	first := map[ap.ID][]byte{}
	var kept []ap.RawIE
	for _, ie := range c.ies {
		value, seen := first[ie.ID]
		if !seen && c.row(ie) != nil {
			first[ie.ID] = ie.Value
		}
		if !seen || !bytes.Equal(value, ie.Value) {
			kept = append(kept, ie)
		}
	}
	changed := len(kept) < len(c.ies)
	c.ies = kept
	return changed
}

// sort passes over unknown IEs, which have no place in the order.
func (c *container) sort() bool {
	byRow := func(a, b ap.RawIE) int { return cmp.Compare(c.table.Index(uint16(a.ID)), c.table.Index(uint16(b.ID))) }
	known := slices.DeleteFunc(slices.Clone(c.ies), func(ie ap.RawIE) bool { return c.row(ie) == nil })
	if slices.IsSortedFunc(known, byRow) {
		return false
	}
	slices.SortStableFunc(c.ies, byRow)
	return true
}

func (c *container) realign() (changed bool) {
	for i, ie := range c.ies {
		row := c.row(ie)
		if row == nil {
			continue
		}
		if value, ok := x697.Realign(row.Type, ie.Value); ok {
			c.ies[i].Value = value
			changed = true
		}
	}
	return changed
}

// extendPeriod is for an MME that copies the period from SBc-AP, whose range ends at 4096.
func (c *container) extendPeriod() bool {
	const longest = 4095 // TS 36.413 9.2.1.48
	i := slices.IndexFunc(c.ies, func(ie ap.RawIE) bool { return ie.ID == s1ap.IDRepetitionPeriod })
	extended := c.table.Find(uint16(s1ap.IDExtendedRepetitionPeriod))
	if i < 0 || extended == nil || c.row(c.ies[i]) == nil || len(c.ies[i].Value) != 2 {
		return false
	}
	period := binary.BigEndian.Uint16(c.ies[i].Value)
	value, err := x697.FromJSON(extended.Type, per.Aligned, strconv.AppendUint(nil, uint64(period), 10))
	if period <= longest || err != nil {
		return false
	}
	c.ies[i].Value = binary.BigEndian.AppendUint16(nil, longest)
	if !slices.ContainsFunc(c.ies, func(ie ap.RawIE) bool { return ie.ID == s1ap.IDExtendedRepetitionPeriod }) {
		c.ies = slices.Insert(c.ies, i+1, ap.RawIE{ID: s1ap.IDExtendedRepetitionPeriod, Criticality: extended.Criticality, Value: value})
	}
	return true
}

// areaLimits are the IEs of criticality ignore without which a request would reach more people than it should.
var areaLimits = []string{"WarningAreaList", "Warning-Area-List", "WarningAreaCoordinates", "Warning-Area-Coordinates", "Global-ENB-ID"}

func (c *container) dropUndecodable() bool {
	return c.drop(func(ie ap.RawIE) bool {
		row := c.row(ie)
		if row == nil || ie.Criticality != schema.Ignore || row.Criticality != schema.Ignore || slices.Contains(areaLimits, row.Name) {
			return false
		}
		_, err := x697.ToJSON(row.Type, per.Aligned, ie.Value)
		return err != nil
	})
}
