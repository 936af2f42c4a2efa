package play_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/summary"
)

// Each fleet has twice the UEs of the one before, so a count tells which fleets alerted.
const mixedFleets = `
network:
  profile: us
  cbc: {trigger_interval: 4s}
  mmes: [{name: a}]
  fleets:
    - {name: as-sold, ues_per_cell: 1, GROUP}
    - {name: spanish, ues_per_cell: 2, language: es, GROUP}
    - {name: opted-out, ues_per_cell: 4, opt_out: [4370-4378], GROUP}
    - {name: testers, ues_per_cell: 8, channels: [4355, 4398], GROUP}
    - {name: not-at-home, ues_per_cell: 16, usim_ignores: home, GROUP}
    - {name: not-abroad, ues_per_cell: 32, usim_ignores: visited, GROUP}
warnings:
  national: {message_id: 4370, text: Stay in.}
  flood: {message_id: 4371, text: Go uphill., area: {circle: {at: [47, 8], radius: 50km}}}
  spanish: {message_id: 4384, language: es, text: Suba.}
  test: {message_id: 4398, text: A test.}
  drill: {message_id: 4355, type: tsunami, text: A drill.}
  unlisted: {message_id: 919, text: Nobody listens.}
steps: [{warn: flood}, {warn: national}, {warn: spanish}, {wait: 3s}, {warn: test}, {warn: drill}, {warn: unlisted}, {wait: 12s}]
`

func TestCountedFleetsHaveTheSettingsOfLoggedOnes(t *testing.T) {
	t.Parallel()
	run := func(log string) *summary.Summary {
		group := "enbs: 1, cells_per_enb: 1, bounds: [[47, 8], [47.1, 8.1]], log: " + log
		s, err := scenario.Parse("fleets.yaml", []byte(strings.ReplaceAll(mixedFleets, "GROUP", group)), nil)
		if err != nil {
			t.Fatal(err)
		}
		result, err := play.Run(t.Context(), s, play.Options{})
		if failed := failedVerdicts(result, err); len(failed) > 0 {
			t.Fatal(failed)
		}
		return result
	}
	logged, counted := run("all"), run("none")
	alerted := map[string]int{}
	for name, w := range counted.Warnings {
		alerted[name] = w.UEsAlerted
		if other := logged.Warnings[name]; w.UEsAlerted != other.UEsAlerted || !cmp.Equal(w.Latency, other.Latency) {
			t.Errorf("%s: counted %+v, logged %+v", name, w, other)
		}
	}
	want := map[string]int{"national": 47, "flood": 43, "spanish": 2, "test": 8, "drill": 8, "unlisted": 0}
	if diff := cmp.Diff(want, alerted); diff != "" {
		t.Error(diff)
	}
}
