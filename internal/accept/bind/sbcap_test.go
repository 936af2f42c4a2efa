package bind_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/run/play"
)

const withoutSBcAP = "device: {role: mme, sbc_port: none}"

func TestAnMMEWithoutSBcAPIsJudgedOnS1(t *testing.T) {
	bench := benchOf(t, withoutSBcAP)
	for _, name := range []string{"reset-from-enb", "enb-configuration-update", "error-undecodable", "error-reject-setup", "error-wrong-state-mme"} {
		c, err := bindCase(t, name, bench)
		if err != nil {
			t.Errorf("%s does not apply: %v", name, err)
			continue
		}
		if !slices.Contains(c.Idle, "cbc") || len(c.Unseen) == 0 {
			t.Errorf("%s: want an idle CBC, and its part listed as unseen; got %v and %q", name, c.Idle, c.Unseen)
		}
		standIn(c, bench)
		result, err := play.Run(t.Context(), c.Scenario, play.Options{})
		if err != nil || !result.Passed {
			t.Errorf("%s: %v, %+v", name, err, result)
		}
	}
}

func TestACaseThatRestsOnAWarningNeedsSBcAP(t *testing.T) {
	for _, name := range []string{"setup-again", "error-notify-response", "error-ignore-indication", "error-reject-response", "sbc-error-undecodable"} {
		if _, err := bindCase(t, name, benchOf(t, withoutSBcAP)); err == nil || !strings.Contains(err.Error(), "it needs SBc-AP") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
