package daemon_test

import (
	"testing"

	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/node"
)

func TestParseAddress(t *testing.T) {
	for text, want := range map[string]live.Address{
		"mme": {Host: "mme", Port: 9}, "mme:7": {Host: "mme", Port: 7}, ":7": {Port: 7}, "7": {Port: 7}, "127.0.0.1:0": {Host: "127.0.0.1"},
		"::1": {Host: "::1", Port: 9}, "[::1]": {Host: "::1", Port: 9}, "[::1]:7": {Host: "::1", Port: 7},
	} {
		got, err := daemon.ParseAddress(text, 9)
		check(t, err)
		nodetest.Equal(t, text, got, want)
	}
	for _, text := range []string{"", "mme:", "mme:65536", "sctp://mme", "a b", "10.0.0.0/8"} {
		if got, err := daemon.ParseAddress(text, 9); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestAPoolFromFlags(t *testing.T) {
	cfg, specs := daemon.Config{Role: node.RoleCBC}, []string{"one.test", "east=two.test:7"}
	check(t, cfg.Assume(daemon.Sketch{PLMN: plmn, MMEs: specs}))
	check(t, cfg.Locate(specs))
	a, b := cfg.Network.MME("mme-a"), cfg.Network.MME("east")
	nodetest.Equal(t, "MMEs", []any{a.Addresses, a.SBcPort, b.Addresses, b.SBcPort, b.Pool},
		[]any{[]string{"one.test"}, uint16(29168), []string{"two.test"}, uint16(7), a.Pool})
}

func TestChoosingNodes(t *testing.T) {
	s := newSite(t, oneENB+"fleets: [{name: north, enbs: 2}]")
	for name, want := range map[string][]node.Name{"": {"enb-1", "north-1", "north-2"}, "north": {"north-1", "north-2"}, "north-2": {"north-2"}} {
		cfg := s.config("enb-1")
		check(t, cfg.Choose(name))
		nodetest.Equal(t, name, cfg.Nodes, want)
	}
}
