package play_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
)

func TestWarningsThatCouldShareAnIdentityAreCountedApart(t *testing.T) {
	t.Parallel()
	const (
		network  = "network: {mmes: [{name: m}], fleets: [{name: f, enbs: 1, ues_per_cell: 2, log: %s}]}\n"
		together = "[warn: a, warn: b, wait: 15s]"
		inTurn   = "[warn: a, wait: 100ms, warn: b, wait: 15s]"
		cmas     = "message_id: 4370, serial: 0x4010, "
	)
	for _, c := range []struct{ name, a, b, steps, want string }{
		{"a stated serial is not allocated", "message_id: 4370, text: A", cmas + "text: B", together, "3 6/6, 3 6/6"},
		{"nor by an MME", "message_id: 4370, text: A", "message_id: 4370, serial: 0x7FF0, text: B",
			"[warn: {warning: a, from: m}, warn: b, wait: 15s]", "3 6/6, 3 6/6"},
		{"two areas", cmas + "text: A, area: {cells: f-1-cell-1}", cmas + "text: A, area: {cells: [f-1-cell-2, f-1-cell-3]}", together, "1 2/2, 2 4/4"},
		{"a primary and its text", "type: earthquake, serial: 1", "message_id: 4352, serial: 1, text: B", inTurn, "3 6/6, 3 6/6"},
		{"a duplicate at once", cmas + "text: A", cmas + "text: B", together, "3 6/6, 0 0/6"},
		{"a duplicate before the alerts", cmas + "text: A", cmas + "text: B", inTurn, "3 6/6, 0 0/6"},
	} {
		for _, log := range []string{"all", "none"} {
			text := fmt.Sprintf(network+"warnings: {a: {%s}, b: {%s}}\nsteps: %s", log, c.a, c.b, c.steps)
			s, err := scenario.Parse("s.yaml", []byte(text), nil)
			if err != nil {
				t.Fatal(err)
			}
			result, err := play.Run(t.Context(), s, play.Options{})
			if failed := failedVerdicts(result, err); len(failed) > 0 {
				t.Fatal(c.name, failed)
			}
			a, b := result.Warnings["a"], result.Warnings["b"]
			got := fmt.Sprintf("%d %d/%d, %d %d/%d", a.Cells, a.UEsAlerted, a.UEsInArea, b.Cells, b.UEsAlerted, b.UEsInArea)
			if got != c.want {
				t.Errorf("%s, log %s: cells and UEs are %s, want %s", c.name, log, got, c.want)
			}
		}
	}
}
