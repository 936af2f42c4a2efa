package live

import (
	"slices"
	"testing"
	"testing/synctest"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestSBcAPDoesNotWaitBehindAFleet(t *testing.T) {
	network, err := scenario.ParseNetwork("lab.yaml", []byte("mmes: [{name: mme-a}]"))
	if err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		l, err := New(host.Options{Network: network, Emit: func(*node.Event, bool) {}, Local: func(node.Name) bool { return false }}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer l.Close()
		var handled []node.Protocol
		arrive := func(protocol node.Protocol) {
			l.postTo(l.queueFor(protocol, l.arrivals), func() { handled = append(handled, protocol) })
		}
		const fleet = 500
		for range fleet {
			arrive(node.S1AP)
		}
		go arrive(node.SBcAP)
		synctest.Wait()
		if err := l.Run(t.Context(), lte.Never, func() bool { return len(handled) > fleet }); err != nil {
			t.Fatal(err)
		}
		// Each turn goes to either queue by chance.
		if place := slices.Index(handled, node.SBcAP); place > 50 {
			t.Errorf("SBc-AP waited behind %d messages", place)
		}
	})
}
