package prose_test

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/spec/prose"
)

func TestLabel(t *testing.T) {
	for _, c := range []struct {
		text                string
		conditions, actions []string
	}{
		{"", nil, nil},
		{"Lamps come in three colours.", nil, nil},
		{"If the lamp is red, the UE shall stop.", []string{"If the lamp is red"}, []string{"the UE shall stop"}},
		{"The UE shall stop when the lamp (see 4.1, e.g. case b) is red. It may go on.", []string{"when the lamp (see 4.1, e.g. case b) is red"}, []string{"The UE shall stop", "It may go on"}},
		{"When the lamp is red the UE shall stop the bell, if running, and send a card.",
			[]string{"When the lamp is red", "if running"}, []string{"the UE shall stop the bell", "send a card"}},
		{"A UE that has a bell shall ring it.", []string{"A UE that has a bell"}, []string{"shall ring it"}},
		{`The UE shall show "stop if red".`, nil, []string{`The UE shall show "stop if red"`}},
		{"The UE shall stop if: a) the lamp is red; or b) the bell rings.", []string{"if", "the lamp is red", "the bell rings"}, []string{"The UE shall stop"}},
	} {
		got := prose.Label(c.text)
		if !slices.Equal(got.Conditions, c.conditions) || !slices.Equal(got.Actions, c.actions) {
			t.Errorf("%q: got %q", c.text, got)
		}
	}
}
