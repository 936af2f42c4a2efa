package host

import (
	"hash/fnv"
	"math/rand/v2"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// losses tells which subframes one UE misses. That depends only on the seed, the
// UE's name and the subframe, so a UE that looks ahead sees the same losses later.
type losses struct {
	rate float64
	seed uint64
}

func newLosses(rate float64, seed uint64, ue node.Name) losses {
	name := fnv.New64a()
	name.Write([]byte(ue))
	return losses{rate, name.Sum64() ^ seed}
}

func (l losses) misses(at lte.Time) bool {
	var random rand.PCG
	random.Seed(l.seed, uint64(at))
	const bits = 53 // of a float64
	return float64(random.Uint64()%(1<<bits))/(1<<bits) < l.rate
}

// A receiver decides which subframes a UE misses.
type receiver interface{ misses(at lte.Time) bool }

// lossyAir leaves out what a receiver misses.
type lossyAir struct {
	node.Air
	receiver receiver
}

func (a lossyAir) hear(at lte.Time, bytes []byte) (lte.Time, []byte) {
	if bytes != nil && a.receiver.misses(at) {
		return at, nil
	}
	return at, bytes
}

func (a lossyAir) SIB1(at lte.Time) []byte {
	_, bytes := a.hear(at, a.Air.SIB1(at))
	return bytes
}

func (a lossyAir) Paging(first lte.Time) (lte.Time, []byte) { return a.hear(a.Air.Paging(first)) }

func (a lossyAir) SI(w node.Window, after lte.Time) (lte.Time, []byte) {
	return a.hear(a.Air.SI(w, after))
}
