package live

import (
	"math/rand/v2"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/run/host"
)

// varySerials lets allocated serial numbers begin at random where there is real
// equipment. A real handset ignores one that it has seen in the last 24 hours (TS 23.041 8.2).
func varySerials(h *host.Options) {
	if len(h.Network.External()) > 0 {
		h.FirstCode = rand.N[uint16](cbs.MaxCode + 1)
		h.FirstUpdate = rand.N[uint8](cbs.MaxUpdate + 1)
	}
}
