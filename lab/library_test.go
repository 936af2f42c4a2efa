package lab_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lab"
)

func load(t testing.TB, path string) *lab.Scenario {
	t.Helper()
	s, err := lab.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func builtIn(t testing.TB, path string) *lab.Scenario {
	return load(t, filepath.Join(testenv.Root(t), "scenarios", path))
}

func TestEveryBuiltInScenarioPasses(t *testing.T) {
	t.Parallel()
	stems := map[string]bool{}
	for _, source := range scenario.BuiltIn() {
		if stems[source.Stem] {
			t.Errorf("two scenarios are named %s, so one could not be run by its name", source.Stem)
		}
		stems[source.Stem] = true
		t.Run(source.Name(), func(t *testing.T) {
			t.Parallel()
			builtIn(t, source.Path).Test(t, lab.Options{})
		})
	}
	if !stems["etws-earthquake"] {
		t.Error("the README's scenario is not built in")
	}
}

func TestTheSharedExamplesPassUnchanged(t *testing.T) {
	t.Parallel()
	for name, ues := range map[string]int{"etws-earthquake": 1, "cmas-duplicate": 1, "mme-failover": 1, "national": 1_020_000} {
		for warning, w := range load(t, testenv.Shared(t, "examples", name+".yaml")).Test(t, lab.Options{}).Warnings {
			if w.UEsAlerted != ues || w.UEsInArea != ues {
				t.Errorf("%s: %s alerted %d of %d UEs; want %d", name, warning, w.UEsAlerted, w.UEsInArea, ues)
			}
		}
	}
}

func TestTheSameScenarioAndSeedGiveTheSameBytes(t *testing.T) {
	t.Parallel()
	s, err := lab.Parse("busy.yaml", []byte(`
network:
  cbc: {response_timeout: 1s, retry_interval: 3s}
  mmes: [{name: a, pool: p}, {name: b, pool: p}]
  fleets: [{name: f, enbs: 4, enbs_per_tac: 2, ues_per_cell: 1, log: all, bounds: [[50, 8], [51, 9]]}]
warnings:
  quake: {type: earthquake, text: Take cover., report: true}
  advice: {message_id: 4370, text: Stay out., broadcasts: 0, report: true}
steps:
  - fault: {node: f-1-cell-1-ue-1, kind: loss, rate: 0.5}
  - fault: {node: a, kind: slow, delay: 2s}
  - warn: quake
  - warn: advice
  - wait: 3s
  - restart: f-2
  - wait: 10s
`))
	if err != nil {
		t.Fatal(err)
	}
	run := func(seed uint64) fs.FS {
		dir := t.TempDir()
		s.Test(t, lab.Options{Dir: dir, Seed: &seed})
		return os.DirFS(dir)
	}
	same := func(a, b fs.FS, name string) bool {
		x, err := fs.ReadFile(a, name)
		y, _ := fs.ReadFile(b, name)
		return err == nil && bytes.Equal(x, y)
	}
	first, second := run(1), run(1)
	for _, name := range []string{"events.jsonl", "summary.json", "trace.pcapng", "report.html", "ue/f-1-cell-1-ue-1.log"} {
		if !same(first, second, name) {
			t.Errorf("%s differs between two runs", name)
		}
	}
	if same(first, run(2), "events.jsonl") {
		t.Error("another seed loses the same receptions")
	}
}
