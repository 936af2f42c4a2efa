package scenario

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// A shard builds all that a file lists one by one, but of fleets and cell plans only
// its own eNBs. The others still take their ids, tracking areas and IMSIs, so
// that each eNB and each UE is the same as in the whole network.

// dealer gives each eNB to a shard.
type dealer struct {
	shard model.Shard
	dealt int
	// homes has the cells of the listed UEs in lower case, and the eNB that each would have in a fleet.
	// Every shard builds those, since a listed UE can be moved to any shard.
	homes map[string]bool
}

func newDealer(shard model.Shard, ues []field[rawUE]) dealer {
	d := dealer{shard: shard, homes: map[string]bool{}}
	if shard.IsWhole() {
		return d
	}
	for _, u := range ues {
		cell := strings.ToLower(strings.TrimSpace(u.Value.Cell.Value))
		d.homes[cell] = true
		if end := strings.LastIndex(cell, cellInfix); end > 0 {
			d.homes[cell[:end]] = true
		}
	}
	return d
}

// elsewhere deals the next eNB, and reports whether it goes to another shard.
func (d *dealer) elsewhere(e *model.ENB) bool {
	if e.External {
		return false
	}
	d.dealt++
	return !d.shard.Has(d.dealt - 1)
}

// isHome reports whether a listed UE starts in a cell, or in a cell of a fleet's eNB.
func (d *dealer) isHome(name node.Name) bool {
	return len(d.homes) > 0 && d.homes[strings.ToLower(string(name))]
}

// hasHome reports whether a listed UE starts in one of some cells.
func (d *dealer) hasHome(cells []model.Cell) bool {
	return slices.ContainsFunc(cells, func(c model.Cell) bool { return d.isHome(c.Name) })
}

// skipCrowd takes the IMSIs of a cell that is not built.
func (b *networkBuilder) skipCrowd(ues int) {
	if ues > 0 {
		b.imsis.allocateCrowd(ues)
	}
}
