package mutate_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
)

// Which rule each fault breaks is tested with the checker.

func mutated(t *testing.T, log []logfile.Entry, kind mutate.Kind, seed uint64) (*mutate.Mutant, string) {
	t.Helper()
	m, err := mutate.Apply(log, kind, "", seed)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := m.Write(&out); err != nil {
		t.Fatal(err)
	}
	return m, out.String()
}

func TestOnlyTheLinesThatAreNamedChange(t *testing.T) {
	var original string
	for _, e := range paperlog.Default().Log() {
		original += strings.Replace(string(e.AppendJSON(nil)), "{", `{ "rsrp": -90, `, 1)
	}
	log, err := logfile.New("log", []byte(original)).All()
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range mutate.Kinds() {
		m, text := mutated(t, log, kind, 1)
		if _, again := mutated(t, log, kind, 1); again != text || text == original {
			t.Errorf("%s: the same seed gives another log, or nothing changed", kind)
		}
		named := map[int]bool{}
		for _, c := range m.Changes {
			named[c.Line] = true
		}
		for _, e := range log {
			if !named[e.Line] && !strings.Contains(text, string(e.JSON)+"\n") {
				t.Errorf("%s changed line %d without saying so", kind, e.Line)
			}
		}
	}
}

func TestTheSeedPicksThePlace(t *testing.T) {
	logs := map[string]bool{}
	for seed := range uint64(50) {
		_, text := mutated(t, paperlog.Default().Log(), mutate.MissedPaging, seed)
		logs[text] = true
	}
	if len(logs) != 7 {
		t.Errorf("%d of 7 pagings were ever removed", len(logs))
	}
}

func TestAFaultWithNoPlaceIsAnError(t *testing.T) {
	spec := paperlog.Default()
	spec.Segments = 1
	if _, err := mutate.Apply(spec.Log(), mutate.MisorderedSegment, "", 1); !errors.Is(err, mutate.ErrNoPlace) {
		t.Errorf("got %v", err)
	}
}
