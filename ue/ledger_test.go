package ue_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

func TestTS23041_8_2_EachOfManyWarningsIsADuplicateFor24Hours(t *testing.T) {
	const warnings = 40
	w := newWorld(t, ue.Config{Cache: &ue.Cache{}}).settle(0)
	sendAll := func() int {
		for i := range s1ap.SerialNumber(warnings) {
			w.send(repeated(cmas(0x4000+i<<4), 5, 1)).wait(10 * lte.Second)
		}
		return strings.Count(w.alerts(), "cmas")
	}
	nodetest.Equal(t, "alerts at first", sendAll(), warnings)
	nodetest.Equal(t, "alerts the second time", sendAll(), 0)
	w.wait(24 * lte.Hour)
	nodetest.Equal(t, "alerts a day later", sendAll(), warnings)
	nodetest.Equal(t, "remembered", len(w.ue.Shown()), warnings)
}
