package live

import (
	"context"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/run/virtual"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
)

// The options that a live loop would get are played in virtual time, so nothing is dialled.
func TestSerialNumbersVaryOnlyTowardsExternalEquipment(t *testing.T) {
	const runs = 10
	for _, c := range []struct{ external, from string }{{"false", "cbc"}, {"true", "cbc"}, {"true", "mme-a"}} {
		seen := map[cbs.SerialNumber]bool{}
		for range runs {
			network, err := scenario.ParseNetwork("net", []byte("{mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: cell-1}], external: "+c.external+"}]}"))
			if err != nil {
				t.Fatal(err)
			}
			chosen := host.Options{Network: network}
			varySerials(&chosen)
			s, err := scenario.Parse("run", []byte(`{network: {mmes: [{name: mme-a}]}, warnings: {w: {type: test}}, steps: [warn: {warning: w, from: `+c.from+`}]}`), nil)
			if err != nil {
				t.Fatal(err)
			}
			_, err = play.Run(t.Context(), s, play.Options{
				Stage: func(_ context.Context, h host.Options) (play.Stage, error) {
					h.FirstCode = chosen.FirstCode
					h.FirstUpdate = chosen.FirstUpdate
					return virtual.New(h), nil
				},
				Event: func(e *node.Event) {
					if e.Type == node.Submitted {
						seen[e.Serial] = true
					}
				},
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		if c.external == "true" && len(seen) < runs/2 || c.external == "false" && len(seen) != 1 {
			t.Errorf("%+v: %d runs had %d serial numbers", c, runs, len(seen))
		}
	}
}
