package cbc

import (
	"fmt"
	"slices"
	"strings"
)

// CheckInvariants returns the first invariant of the package comment that does not hold.
func (c *CBC) CheckInvariants() error {
	if len(c.broadcasts) != len(c.byReference) {
		return fmt.Errorf("%d broadcasts have %d references", len(c.broadcasts), len(c.byReference))
	}
	for _, p := range c.pools {
		if slices.ContainsFunc(p.open, func(r *request) bool { return r.state == closed }) {
			return fmt.Errorf("the pool %s lists a closed request as open", p.name)
		}
	}
	for _, b := range c.broadcasts {
		if b.shrunkSeq > b.changedSeq || max(b.changedSeq, b.writtenSeq) > c.sequence {
			return fmt.Errorf("%s is marked shrunk %d, changed %d and written %d of %d", b.Warning.Name, b.shrunkSeq, b.changedSeq, b.writtenSeq, c.sequence)
		}
		for i, s := range b.cells {
			if s.has(wanted) && !s.has(everWanted) || s.has(writeUnconfirmed) && !s.has(wanted) {
				return fmt.Errorf("%s in cell %d is %s", b.Warning.Name, i, s.names())
			}
		}
	}
	return nil
}

// Flags names the flags of a warning in one cell.
func (c *CBC) Flags(warning string, cell int) string { return c.named(warning).cells[cell].names() }

func (s cellState) names() string {
	var names []string
	for _, f := range []struct {
		flag cellState
		name string
	}{
		{everWanted, "everWanted"}, {wanted, "wanted"}, {writeUnconfirmed, "writeUnconfirmed"}, {stopUnconfirmed, "stopUnconfirmed"},
		{uncertain, "uncertain"}, {stopAsked, "stopAsked"}, {cancelled, "cancelled"},
	} {
		if s.has(f.flag) {
			names = append(names, f.name)
		}
	}
	return strings.Join(names, " ")
}
