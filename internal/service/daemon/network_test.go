package daemon_test

import (
	"os"
	"path/filepath"
	"strings"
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

func TestADaemonTakesTheWarningsWhateverTheStepsAre(t *testing.T) {
	load := func(rest string) (*daemon.Config, error) {
		file := filepath.Join(t.TempDir(), "config.yaml")
		if err := os.WriteFile(file, []byte("network: {mmes: [{name: m}]}\n"+rest), 0o600); err != nil {
			t.Fatal(err)
		}
		c := &daemon.Config{}
		return c, c.Load(file)
	}
	for _, steps := range []string{"[{cap: missing.xml}]", "[{wran: drill}]", "[{expect: {node: nobody}}]", "7"} {
		c, err := load("warnings: {drill: {message_id: 4380, text: Drill.}}\nsteps: " + steps)
		if err != nil || len(c.Warnings) != 1 {
			t.Errorf("%s: %d warnings, %v", steps, len(c.Warnings), err)
		}
	}
	if _, err := load("warnings: {drill: {message_id: 4380, text: Drill., area: {cells: [nowhere]}}}"); err == nil || !strings.Contains(err.Error(), "nowhere") {
		t.Errorf("a wrong warning gives %v", err)
	}
}
