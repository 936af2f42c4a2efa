package scenario_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
)

func TestMistakesAboutPeers(t *testing.T) {
	const rest = ", mmes: [{name: mme-a}]}\nwarnings: {drill: {message_id: 4371, text: Drill.}}\nsteps: [{warn: drill}]\n"
	for keys, want := range map[string]string{
		"cbc: none":                    "the network has no CBC (cbc: none); add from",
		"cbc: none, cbcs: [{name: b}]": "remove it, or remove cbcs",
		"cbc: {tolerate: [ie_ordre]}":  "ie_order",
	} {
		_, err := scenario.Parse("lab.yaml", []byte("network: {"+keys+rest), nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: want an error with %q, got %v", keys, want, err)
		}
	}
}
