package play_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/summary"
)

// patchwork sends warnings to overlapping areas, with gaps that are about as long as
// a broadcast and its last paging. So some cells pause, some just fail to, and some warnings are cut short.
func patchwork(seed uint64, log string) string {
	random := rand.New(rand.NewPCG(seed, 0))
	var warnings, steps strings.Builder
	for i := range 12 {
		kind := []string{"message_id: 4371", "message_id: 4372", "type: tsunami"}[random.IntN(3)]
		south, west := 45+0.2*random.Float64(), 5+0.2*random.Float64()
		fmt.Fprintf(&warnings, "  w%d: {%s, text: %s, repeat: 3s, broadcasts: 1, area: {polygon: [[%f, %f], [%f, %[5]f], [%[6]f, %f]]}}\n",
			i, kind, strings.Repeat("Run. ", 1+random.IntN(60)), south, west, south+0.25, west+0.25)
		fmt.Fprintf(&steps, "  - warn: w%d\n", i)
		if random.IntN(4) == 0 {
			fmt.Fprintf(&steps, "  - wait: %dms\n  - kill: w%d\n", 100+random.IntN(1500), i)
		}
		fmt.Fprintf(&steps, "  - wait: %dms\n", 1000+random.IntN(5000))
	}
	return fmt.Sprintf(`network:
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 9, cells_per_enb: 1, ues_per_cell: 8, log: %s, bounds: [[45, 5], [45.4, 5.4]]}]
warnings:
%ssteps:
%s`, log, &warnings, &steps)
}

func TestCrowdsThatShareEpisodesCountAsTheirLoggedUEsDo(t *testing.T) {
	t.Parallel()
	alerted, missed := 0, 0
	for seed := range seeds(10, 200) {
		logged, counted := played(t, patchwork(seed, "alerts"), nil), played(t, patchwork(seed, "none"), nil)
		if diff := cmp.Diff(logged.Warnings, counted.Warnings, cmpopts.IgnoreFields(summary.Silence{}, "Names")); diff != "" {
			t.Fatalf("seed %d: the summaries differ (-logged +counted):\n%s", seed, diff)
		}
		for _, w := range counted.Warnings {
			alerted += w.UEsAlerted
			missed += len(w.WhyNot)
		}
	}
	if alerted == 0 || missed == 0 {
		t.Errorf("%d UEs alerted, and %d groups did not", alerted, missed)
	}
}
