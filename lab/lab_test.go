package lab_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/internal/testkit/snmptest"
	"github.com/pwslab/pwslab/lab"
)

func TestLoadPrefersAFileToABuiltInName(t *testing.T) {
	t.Chdir(t.TempDir())
	warnings := func() int {
		s, err := lab.Load("etws-earthquake")
		if err != nil {
			t.Fatal(err)
		}
		return len(s.Test(t, lab.Options{}).Warnings)
	}
	if warnings() == 0 {
		t.Error("the built-in scenario sent no warning")
	}
	if err := os.WriteFile("etws-earthquake", []byte("network: {mmes: [{name: mme-a}]}\nsteps: [{wait: 1s}]\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if n := warnings(); n != 0 {
		t.Errorf("the file has no warning, but the run had %d", n)
	}
}

func TestLoadSaysWhatIsWrongWithAName(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, want := range map[string]string{
		"etws-earthquak": `did you mean "etws-earthquake"?`,
		"scenarios":      "is a folder; name one scenario in it",
		".":              "holds no scenario",
	} {
		if _, err := lab.Load(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %q in it", name, err, want)
		}
	}
}

func TestLiveRunSendsTraps(t *testing.T) {
	traps := snmptest.Start(t)
	s, err := lab.Parse("traps.yaml", fmt.Appendf(nil, `
network: {cbc: {snmp: {target: %q}}, mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: cell-1}]}]}
steps:
  - fault: {node: cell-1, kind: pws_failure}
  - expect: {event: alarm, kind: cell_failure}
  - heal: cell-1
  - expect: {event: alarm_cleared, kind: cell_failure}
`, traps.Addr))
	if err != nil {
		t.Fatal(err)
	}
	s.Test(t, lab.Options{Live: &lab.Live{}})
	for _, cleared := range []bool{false, true} {
		if trap := traps.Next(t); trap.Kind != snmp.CellFailure || trap.Cleared != cleared || trap.Cell != "cell-1" {
			t.Errorf("the trap is %+v, want cleared %v", trap, cleared)
		}
	}
}
