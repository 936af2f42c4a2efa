package host

import (
	"hash/fnv"
	"math/rand/v2"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// lossyAir loses receptions at random. Whether one is lost depends only on the
// seed and the subframe, so a UE that looks ahead sees the same losses later.
type lossyAir struct {
	node.Air
	rate float64
	seed uint64
}

func newLossyAir(air node.Air, rate float64, seed uint64, ue node.Name) lossyAir {
	name := fnv.New64a()
	name.Write([]byte(ue))
	return lossyAir{air, rate, name.Sum64() ^ seed}
}

func (a lossyAir) hear(at lte.Time, bytes []byte) (lte.Time, []byte) {
	if rand.New(rand.NewPCG(a.seed, uint64(at))).Float64() < a.rate {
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
