package host

import (
	crand "crypto/rand"
	"hash/fnv"
	"math/rand/v2"

	"github.com/pwslab/pwslab/node"
)

// newRand returns the random numbers of a node or a UE in one of its starts.
// They follow from the seed, except where strangers may see them: an MME's
// challenges and temporary identities must not be predictable there.
func (h *Host) newRand(name node.Name, start int) *rand.Rand {
	if h.exposed {
		if h.unpredictable == nil {
			var seed [32]byte
			_, _ = crand.Read(seed[:]) // it never fails
			h.unpredictable = rand.New(rand.NewChaCha8(seed))
		}
		return h.unpredictable
	}
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return rand.New(rand.NewPCG(h.opts.Seed+uint64(start)<<32, hash.Sum64()))
}

func (in *instance) Rand() *rand.Rand {
	if in.random == nil {
		in.random = in.node.host.newRand(in.node.name, in.node.starts)
	}
	return in.random
}
