package play_test

import (
	stdcmp "cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/labtest"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func played(t *testing.T, yaml string, event func(*node.Event)) *summary.Summary {
	t.Helper()
	s, err := scenario.Parse("test.yaml", []byte(yaml), nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := play.Run(t.Context(), s, play.Options{Event: event})
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range result.Steps {
		if !step.Passed {
			t.Fatal(step.Text, step.Detail)
		}
	}
	return result
}

// The UE u, in the cell c, has its paging occasion 509 ms into each cycle.
const oneUE = `
network:
  cbc: {response_timeout: 1s}
  mmes: [{name: m}]
  enbs:
    - {name: e, cells: [{name: c, tac: 1, at: [50, 8], radius: 3000}]}
    - {name: other, cells: [{name: near, tac: 1, at: [50.5, 8], radius: 3000}, {name: far, tac: 2, at: [51, 8], radius: 3000}]}
  ues: [{name: u, cell: c, imsi: "001010000000050", at: [50.02, 8], log: LOG}]
warnings:
  w: {message_id: 4371, area: {tacs: [1]}, WARNING}
  twin: {message_id: 4371, serial: 0x4110, text: Twin.}
  quake: {type: earthquake}
steps: [STEPS, {wait: END}]
`

func TestWhyNotGivesTheFirstCauseAlongThePath(t *testing.T) {
	t.Parallel()
	const warn = "{warn: w}"
	long := "text: " + strings.Repeat("Leave now. ", 60)
	for _, c := range []struct {
		steps, warning, end string
		cause               summary.Cause
		words               string
		notCounted          bool
	}{
		{steps: "{fault: {node: m, kind: silent}}, {fault: {node: u, kind: loss, rate: 100%}}, " + warn, cause: summary.NoMMEAccepted, words: "no response"},
		{steps: "{fault: {node: m, kind: refuse, cause: mme-capacity-exceeded}}, " + warn, cause: summary.NoMMEAccepted, words: "m: refused with"},
		{steps: "{fault: {node: m, kind: silent}}, " + warn, end: "500ms", cause: summary.NoMMEAccepted, words: "none had answered"},
		{steps: "{fault: {node: m, kind: silent}}, {warn: {warning: w, from: m}}", cause: summary.NoMMEAccepted, words: "m had the fault silent"},
		{steps: "{fault: {node: e, kind: down}}, {wait: 1s}, " + warn, cause: summary.CellFailed, words: "eNB was down"},
		{steps: "{fault: {node: e, kind: silent}}, " + warn, cause: summary.CellFailed, words: "eNB was silent"},
		{steps: "{fault: {node: e, kind: refuse}}, " + warn, cause: summary.CellFailed, words: "eNB refused"},
		{steps: "{fault: {node: e, kind: slow, delay: 1m}}, " + warn, cause: summary.CellFailed, words: "too slow"},
		{steps: "{fault: {node: c, kind: pws_failure}}, " + warn, cause: summary.CellFailed, words: "PWS failure"},
		{steps: "{fault: {link: [e, m], kind: cut}}, " + warn, cause: summary.CellFailed, words: "was cut"},
		{steps: warn + ", {wait: 200ms}, {fault: {node: c, kind: pws_failure}}", cause: summary.CellFailed, words: "broke off"},
		{steps: "{fault: {link: [e, m], kind: cut}}, {wait: 1s}, {heal: {link: [e, m]}}, " + warn, cause: summary.NotBroadcast}, // before S1 Setup
		{steps: "{power_off: u}, " + warn, cause: summary.SwitchedOff, notCounted: true},
		{steps: warn + ", {wait: 200ms}, {power_off: u}", cause: summary.SwitchedOff},
		{steps: warn + ", {move: {ue: u, to: far}}", cause: summary.LeftCell},
		{steps: warn + ", {wait: 200ms}, {move: {ue: u, to: far}}", cause: summary.LeftCell},
		{steps: "{move: {ue: u, to: far}}, " + warn + ", {wait: 1m}, {move: {ue: u, to: c}}", cause: summary.ArrivedLate, notCounted: true},
		{steps: "{fault: {node: u, kind: loss, rate: 100%}}, " + warn, cause: summary.PagingMissed, words: "fault loss"},
		{steps: warn + ", {wait: 520ms}, {fault: {node: u, kind: loss, rate: 100%}}", cause: summary.SegmentsLost, words: "fault loss"},
		{steps: "{fault: {node: e, kind: lost_segment}}, " + warn, warning: long, cause: summary.SegmentsLost, words: "lost_segment"},
		{steps: warn + ", {kill: w}", cause: summary.Stopped},
		{steps: warn + ", {wait: 200ms}, {kill: w}", cause: summary.Stopped},
		{steps: "{fault: {node: u, kind: loss, rate: 100%}}, " + warn + ", {wait: 200ms}, {kill: w}", cause: summary.Stopped}, // before its occasion
		{steps: warn + ", {wait: 200ms}, {warn: quake}", warning: "type: tsunami", cause: summary.Replaced},
		{steps: warn, end: "20ms", cause: summary.RunEnded},
		{steps: warn, end: "300ms", cause: summary.RunEnded},
		{steps: warn, warning: long, end: "1s", cause: summary.RunEnded},
		{steps: warn, warning: "type: test", cause: summary.TestMessage},
		{steps: warn, warning: "text: Here., area: {circle: [50, 8, 500]}", cause: summary.OutsideShape, notCounted: true},
		{steps: "{move: {ue: u, to: far}}, " + warn, warning: "text: Here., area: {circle: [50, 8, 5000]}", cause: summary.CellNotInArea, notCounted: true},
		{steps: "{warn: twin}, {wait: 1m}, " + warn, warning: "text: Again., serial: 0x4110", cause: summary.Duplicate, words: "UE had shown"},
		{steps: "{warn: twin}, {wait: 4s}, " + warn, warning: "text: Again., serial: 0x4110", cause: summary.Duplicate, words: "cell was broadcasting"},
	} {
		yaml := oneUE
		if strings.Contains(c.warning, "area:") {
			yaml = strings.Replace(yaml, "area: {tacs: [1]}, ", "", 1)
		}
		if strings.Contains(c.warning, "type:") {
			yaml = strings.Replace(yaml, "w: {message_id: 4371, ", "w: {", 1)
		}
		for _, log := range []string{"all", "none"} {
			fill := strings.NewReplacer("LOG", log, "STEPS", c.steps, "WARNING", stdcmp.Or(c.warning, "text: Leave."), "END", stdcmp.Or(c.end, "20s"))
			t.Run(string(c.cause), func(t *testing.T) {
				var got []summary.Silence
				for _, s := range played(t, fill.Replace(yaml), nil).Warnings["w"].WhyNot {
					if s.UEs > 0 {
						got = append(got, s)
					}
				}
				want := []summary.Silence{{Cause: c.cause, UEs: 1, Names: []node.Name{"u"}, NotCounted: c.notCounted}}
				if !cmp.Equal(got, want, cmpopts.IgnoreFields(summary.Silence{}, "Reason", "Cells")) || !strings.Contains(got[0].Reason, c.words) {
					t.Errorf("%s with log %s: want %s (%s), got %+v", c.steps, log, c.cause, c.words, got)
				}
			})
		}
	}
}

func TestACountedFleetHasTheCausesOfItsFullLog(t *testing.T) {
	t.Parallel()
	const yaml = `
network:
  mmes: [{name: m}]
  fleets:
    - {name: f, enbs: 4, cells_per_enb: 1, ues_per_cell: 30, log: LOG}
    - {name: g, enbs: 1, cells_per_enb: 1, ues_per_cell: 20, log: LOG}
warnings:
  w: {message_id: 4371, text: Leave.}
  test: {type: test}
  last: {message_id: 4372, text: Too late.}
steps:
  - fault: {node: f-1, kind: silent}
  - fault: {node: f-2, kind: lost_segment}
  - fault: {node: f-3, kind: shifted_paging}
  - warn: w
  - wait: 1s
  - kill: w
  - wait: 5s
  - warn: test
  - wait: 20s
  - warn: last
  - wait: 700ms
`
	counted := played(t, strings.ReplaceAll(yaml, "LOG", "none"), nil).Warnings
	logged := played(t, strings.ReplaceAll(yaml, "LOG", "all"), nil).Warnings
	if diff := cmp.Diff(logged, counted, cmpopts.IgnoreFields(summary.Silence{}, "Names")); diff != "" {
		t.Errorf("-logged +counted:\n%s", diff)
	}
	want := []summary.Silence{
		{Cause: summary.CellFailed, Reason: "the cell failed (its eNB was silent)", UEs: 30, Fleets: map[string]int{"f": 30}, Cells: 1},
		{Cause: summary.TestMessage, Reason: "a UE does not show a test", UEs: 110, Fleets: map[string]int{"f": 90, "g": 20}},
	}
	if diff := cmp.Diff(want, counted["test"].WhyNot); diff != "" {
		t.Error(diff)
	}
}

func TestUnderChaosEachSilentUEHasOneKnownCause(t *testing.T) {
	t.Parallel()
	forSeeds(t, 60, 1000, labtest.ChaosScenario, func(s *model.Scenario) (problems []string) {
		result, err := play.Run(t.Context(), s, play.Options{})
		if err != nil {
			return []string{err.Error()}
		}
		for name, w := range result.Warnings {
			explained := 0
			for _, silence := range w.WhyNot {
				if !silence.NotCounted {
					explained += silence.UEs
				}
				if silence.Cause == summary.Unknown {
					problems = append(problems, fmt.Sprintf("%s: %+v", name, silence))
				}
			}
			if explained != w.UEsInArea-w.UEsAlerted {
				problems = append(problems, fmt.Sprintf("%s: %d of %d alerted, and %d are explained", name, w.UEsAlerted, w.UEsInArea, explained))
			}
		}
		return problems
	})
}

func TestWhatAHandsetWithholdsIsExplainedForUEsAndCrowds(t *testing.T) {
	t.Parallel()
	warnings := played(t, `
network:
  profile: us
  mmes: [{name: m}]
  fleets:
    - {name: plain, enbs: 1, ues_per_cell: 10}
    - {name: tired, enbs: 1, ues_per_cell: 20, opt_out: [4371], language: es}
  ues: [{name: u, cell: plain-1-cell-1, opt_out: [4371]}]
warnings:
  extreme: {message_id: 4371, text: Leave.}
  spanish: {message_id: 4383, text: Salga., language: es}
  test: {message_id: 4398, text: Test.}
steps: [{warn: extreme}, {warn: spanish}, {warn: test}, {wait: 20s}]`, nil).Warnings
	u := []node.Name{"u"}
	for name, want := range map[string]summary.Silence{
		"extreme": {Cause: summary.NotListened, Reason: "the identifier is not listened to (the user has opted out)", UEs: 61, Names: u, Fleets: map[string]int{"tired": 60}},
		"spanish": {Cause: summary.OtherLanguage, Reason: "it is in another language than the UE's", UEs: 31, Names: u, Fleets: map[string]int{"plain": 30}},
		"test":    {Cause: summary.NotListened, Reason: "the identifier is not listened to (it is off by default)", UEs: 91, Names: u, Fleets: map[string]int{"plain": 30, "tired": 60}},
	} {
		if diff := cmp.Diff([]summary.Silence{want}, warnings[name].WhyNot); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

// A UE says once why it withholds an identifier and serial number, even if a second warning has them too.
func TestASecondWarningWithOneSerialIsWithheldForTheSameCause(t *testing.T) {
	t.Parallel()
	got := played(t, `
network:
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 1, ues_per_cell: 10, opt_out: [4371]}]
  ues: [{name: u, cell: f-1-cell-1, opt_out: [4371]}]
warnings:
  first: {message_id: 4371, serial: 0x4010, text: Leave.}
  second: {message_id: 4371, serial: 0x4010, text: Leave.}
steps: [{warn: first}, {wait: 1m}, {warn: second}, {wait: 5s}]`, nil).Warnings["second"].WhyNot
	if len(got) != 1 || got[0].Cause != summary.NotListened || got[0].UEs != 31 {
		t.Errorf("want 31 UEs that do not listen, got %+v", got)
	}
}
