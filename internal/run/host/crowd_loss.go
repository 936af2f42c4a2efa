package host

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Under loss, each UE of a crowd misses the subframes that it would miss if it
// were logged. One of them is played, and stands for all with its paging occasion
// that miss the same ones of the subframes that it listened to.

// maxBatch bounds the UEs of one paging occasion that are held in memory.
const maxBatch = 1 << 15

// A lossTrace is the receiver of the UE that is played. It notes the subframes that the UE asks for.
type lossTrace struct {
	losses
	asked []lte.Time
	until lte.Time // the last subframe that was played; the UE only looked ahead at later ones
}

func (t *lossTrace) misses(at lte.Time) bool {
	t.asked = append(t.asked, at)
	return t.losses.misses(at)
}

// wrap returns what the UE hears of a cell. Without a trace that is everything.
func (t *lossTrace) wrap(air node.Air) node.Air {
	if t == nil {
		return air
	}
	return lossyAir{air, t}
}

// listened returns the subframes that decided what the UE did, in order.
func (t *lossTrace) listened() []lte.Time {
	slices.Sort(t.asked)
	end, _ := slices.BinarySearch(t.asked, t.until+1)
	return slices.Compact(t.asked[:end])
}

// A batch is UEs with one paging occasion.
type batch struct {
	id  lte.UEID // of the first
	ues []losses
}

// replayLossy calls listen for one UE of each group that fares alike, and then emit for the group.
func (c *cohort) replayLossy(occasionOf func(lte.UEID) lte.Duration, listen func(*node.Crowd, *lossTrace), emit func(*node.Crowd)) {
	play := func(b *batch) {
		for groups := [][]losses{b.ues}; len(groups) > 0; {
			alike := groups[len(groups)-1]
			groups = groups[:len(groups)-1]
			crowd := &node.Crowd{Cell: c.cell.cfg.Name, UEID: b.id}
			trace := &lossTrace{losses: alike[0]}
			listen(crowd, trace)
			for _, at := range trace.listened() {
				same := keepAlike(alike, at)
				if same < len(alike) {
					groups = append(groups, alike[same:])
					alike = alike[:same]
				}
			}
			crowd.UEs = len(alike)
			emit(crowd)
		}
		b.ues = b.ues[:0]
	}

	var batches []*batch
	var byID [model.UEIDs]*batch
	byOccasion := map[lte.Duration]*batch{}
	for _, cell := range c.lossy {
		for i := range cell.Crowd.Count {
			id := lte.UEID(model.SpreadIMSI(cell.Crowd.First+uint64(i)) % model.UEIDs)
			if byID[id] == nil {
				occasion := occasionOf(id)
				if byOccasion[occasion] == nil {
					byOccasion[occasion] = &batch{id: id}
					batches = append(batches, byOccasion[occasion])
				}
				byID[id] = byOccasion[occasion]
			}
			b := byID[id]
			if len(b.ues) == maxBatch {
				play(b)
			}
			b.ues = append(b.ues, newLosses(c.cell.loss(), c.host.opts.Seed, model.CrowdUEName(cell.Name, i)))
		}
	}
	for _, b := range batches {
		play(b)
	}
}

// keepAlike moves the UEs that fare like the first in a subframe to the front, and counts them.
func keepAlike(ues []losses, at lte.Time) int {
	missed := ues[0].misses(at)
	same := 1
	for i := 1; i < len(ues); i++ {
		if ues[i].misses(at) == missed {
			ues[i], ues[same] = ues[same], ues[i]
			same++
		}
	}
	return same
}
