package derive_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/emm"
	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/derive"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/scenarios"
)

var update = flag.Bool("update", false, "write scenarios/derived anew")

var loaded struct {
	sync.Once
	*spec.Standard
}

func ts24301(t *testing.T) *spec.Standard {
	path := testenv.Shared(t, "spec-text", "ts24301-v16.8.0.txt")
	loaded.Do(func() { loaded.Standard = must(spec.Load(path)) })
	return loaded.Standard
}

// defects gives each requirement the departures from it.
var defects = map[string][]emm.DefectName{
	"S1": {"keeps_deleted_key"}, "S2": {"keeps_old_context"}, "S3": {"keeps_context_in_emergency"}, "S4": {"keeps_stored_context"},
	"S5": {"accepts_replay"}, "S6": {"accepts_plain_before_security"}, "S7": {"accepts_bad_mac"}, "S8": {"accepts_plain_after_security"},
	"S9": {"accepts_unciphered"}, "S10": {"ignores_separation_bit"}, "S11": {"ignores_sqn"}, "S12": {"ignores_hash_mme"},
	"S13": {"trusts_plain_t3402", "ignores_t3402"}, "S14": {"trusts_plain_reject"}, "S15": {"trusts_plain_authentication_reject"},
	"S16": {"accepts_eia0"}, "S17": {"accepts_plain_attach_reject_25"}, "S18": {"trusts_plain_attach_t3346"},
	"S19": {"accepts_plain_update_reject_25"}, "S20": {"trusts_plain_update_t3346"},
	"S21": {"accepts_plain_service_reject_25"}, "S22": {"trusts_plain_service_t3346"},
	"W1": {"sends_after_wrap_around"}, "W2": {"keeps_key_after_wrap_around"}, "W3": {"releases_at_null_wrap_around"},
}

// failures runs procedures against a UE with a defect, or with none, and returns the files that fail.
func failures(t testing.TB, procedures []derive.Procedure, defect emm.DefectName) (files []string) {
	for _, p := range procedures {
		text := p.YAML
		if defect != "" {
			text = bytes.Replace(text, []byte("attach: true"), fmt.Appendf(nil, "attach: true, defects: [%s]", defect), 1)
		}
		if !must(must(lab.Parse(p.File, text)).Run(t.Context(), lab.Options{})).Passed {
			files = append(files, p.File)
		}
	}
	return files
}

// judge checks that the correct UE passes, and that each defect of the requirement fails.
func judge(t *testing.T, result derive.Result) {
	t.Helper()
	if len(result.Procedures) == 0 {
		t.Errorf("%s: %s", result.ID, result.Missing)
		return
	}
	if files := failures(t, result.Procedures, ""); len(files) > 0 {
		t.Errorf("the correct UE fails %v", files)
	}
	for _, defect := range defects[result.ID] {
		if len(failures(t, result.Procedures, defect)) == 0 {
			t.Errorf("%s passes all of %s", defect, result.ID)
		}
	}
}

// library returns the built-in procedures of a requirement.
func library(id string) (procedures []derive.Procedure) {
	for _, path := range must(fs.Glob(scenarios.FS(), "derived/"+id+"-*.yaml")) {
		procedures = append(procedures, derive.Procedure{File: filepath.Base(path), YAML: must(fs.ReadFile(scenarios.FS(), path))})
	}
	return procedures
}

func TestTheLibraryIsCurrent(t *testing.T) {
	results := deriveAll(ts24301(t), must(derive.ReadRequirements("testdata/requirements.yaml"))...)
	dir := filepath.Join(testenv.Root(t), "scenarios", "derived")
	if *update {
		if err := derive.Write(dir, results); err != nil {
			t.Fatal(err)
		}
	}
	count := 0
	for _, result := range results {
		if len(result.Procedures) == 0 || len(result.LeftOut) > 0 {
			t.Errorf("%s: %s %q", result.ID, result.Missing, result.LeftOut)
		}
		for _, p := range result.Procedures {
			count++
			if shipped, _ := os.ReadFile(filepath.Join(dir, p.File)); !bytes.Equal(shipped, p.YAML) {
				t.Errorf("scenarios/derived/%s is out of date; run this test with -update", p.File)
			}
		}
	}
	if files := must(os.ReadDir(dir)); len(files) != count {
		t.Errorf("scenarios/derived has %d files, and %d are derived", len(files), count)
	}
}

// The correct UE passes them in the test of the whole library.
func TestEachDefectFailsItsRequirement(t *testing.T) {
	for n := 1; n <= 22; n++ {
		id := fmt.Sprint("S", n)
		for _, defect := range defects[id] {
			fails := func(p derive.Procedure) bool { return len(failures(t, []derive.Procedure{p}, defect)) > 0 }
			if !slices.ContainsFunc(library(id), fails) {
				t.Errorf("%s passes all of %s", defect, id)
			}
		}
	}
	if named := len(defects) + 1; named != len(emm.Defects) { // S13 has two
		t.Errorf("%d defects have a requirement, of %d", named, len(emm.Defects))
	}
}

func TestTheGuideHasTheMatrix(t *testing.T) {
	testenv.Long(t)
	guide := string(must(os.ReadFile(filepath.Join(testenv.Root(t), "docs", "spec-results.md"))))
	for n := 1; n <= 22; n++ {
		id := fmt.Sprint("S", n)
		for _, defect := range defects[id] {
			var own string
			var others []string
			for k := 1; k <= 22; k++ {
				other := fmt.Sprint("S", k)
				switch failed := len(failures(t, library(other), defect)); {
				case k == n:
					own = fmt.Sprintf("%d of %d", failed, len(library(id)))
				case failed > 0:
					others = append(others, fmt.Sprintf("%s (%d)", other, failed))
				}
			}
			if row := fmt.Sprintf("| `%s` | %s | %s | %s |\n", defect, id, own, strings.Join(others, ", ")); !strings.Contains(guide, row) {
				t.Errorf("docs/spec-results.md lacks the row\n%s", row)
			}
		}
	}
}

func TestWrapAround(t *testing.T) {
	testenv.Long(t)
	for _, result := range deriveAll(ts24301(t), must(derive.ReadRequirements("testdata/wraparound.yaml"))...) {
		judge(t, result)
	}
}

// standardWording takes a requirement's words from the sentences of a clause that match a pattern.
// The context is what such a sentence inherits from its list or its cause block.
func standardWording(t *testing.T, standard *spec.Standard, id, clause, pattern, context string) derive.Wording {
	for _, shall := range must(standard.Shalls(clause)) {
		if !regexp.MustCompile(pattern).MatchString(shall.Text) {
			continue
		}
		when, then := []string{context}, shall.Text
		if span := prose.Split(shall.Text)[0]; span.Role == prose.Condition {
			when, then = append(when, span.Text(shall.Text)), strings.TrimLeft(shall.Text[len(span.Text(shall.Text)):], ", ")
		}
		return derive.Wording{ID: id, When: strings.Trim(strings.Join(when, ", "), ", "), Then: then}
	}
	t.Fatalf("%s: no sentence of %s matches %s", id, clause, pattern)
	return derive.Wording{}
}

func TestTheRequirementsAsTheStandardWordsThem(t *testing.T) {
	testenv.Long(t)
	standard := ts24301(t)
	var wordings []derive.Wording
	for i, r := range []struct{ clause, pattern, context string }{
		{"4.4.2.1", "no key", ""}, {"4.4.2.1", "^When a partial", ""}, {"4.4.2.1", "null.*emergency", ""}, {"4.4.2.1", "USIM.*invalid", ""},
		{"4.4.3.2", "at most", ""}, {"4.4.4.2", "^Except", ""}, {"4.4.4.2", "^Once", ""}, {"4.4.4.2", "^If any", ""}, {"4.4.5", "^Once", ""},
		{"5.4.2.6", "separation", ""}, {"5.4.2.6", "SQN", ""}, {"5.4.3.3", "Replayed NAS", ""}, {"5.3.6", "ATTACH REJECT", ""},
		{"5.3.7b", "start timer T3247", ""}, {"5.4.2.5", "start timer T3247", "on an AUTHENTICATION REJECT"}, {"5.4.3.3", "EIA0.*only if", ""},
		{"5.5.1.2.5", "#25.*discard", ""}, {"5.5.1.2.5", "T3346.*random", ""}, {"5.5.3.2.5", "#25.*discard", ""}, {"5.5.3.2.5", "T3346.*random", ""},
		{"5.6.1.5", "#25.*discard", ""}, {"5.6.1.5", "T3346.*random", ""},
	} {
		w := standardWording(t, standard, fmt.Sprint("S", i+1), r.clause, r.pattern, r.context)
		if w.ID == "S13" { // its second half is a sentence without "shall"
			w.Then += " Otherwise it shall use the default."
		}
		wordings = append(wordings, w)
	}
	for _, result := range deriveAll(standard, wordings...) {
		judge(t, result)
	}
}

func TestTheCorrectUEPassesWhatClauses4And5Give(t *testing.T) {
	testenv.Long(t)
	standard := ts24301(t)
	results := must(derive.Derive(standard, derive.Find(standard, []string{"4", "5"}), derive.MostForFound))
	testable, procedures := passAll(t, results)
	t.Logf("%d requirements, %d testable, %d procedures", len(results), testable, procedures)
	if testable < 150 {
		t.Errorf("only %d requirements give procedures", testable)
	}
}

func passAll(t *testing.T, results []derive.Result) (testable, procedures int) {
	for _, result := range results {
		testable += min(len(result.Procedures), 1)
		procedures += len(result.Procedures)
		if files := failures(t, result.Procedures, ""); len(files) > 0 {
			t.Errorf("the correct UE fails %v", files)
		}
	}
	return testable, procedures
}

func TestTheTestPurposesOfTS36523(t *testing.T) {
	testenv.Long(t)
	var wordings []derive.Wording
	for line := range bytes.Lines(must(os.ReadFile(testenv.Shared(t, "nas", "yardsticks", "test-purposes.jsonl")))) {
		var purpose struct{ With, When, Then string }
		if err := json.Unmarshal(line, &purpose); err != nil {
			t.Fatal(err)
		}
		wordings = append(wordings, derive.Wording{ID: fmt.Sprint("line", len(wordings)+1), State: purpose.With, When: purpose.When, Then: purpose.Then})
	}
	results := deriveAll(ts24301(t), wordings...)
	testable, procedures := passAll(t, results)
	whole := slices.DeleteFunc(results, func(r derive.Result) bool { return len(r.Procedures) == 0 || len(r.LeftOut) > 0 })
	t.Logf("%d purposes, %d testable (%d with every word of state and condition understood), %d procedures", len(wordings), testable, len(whole), procedures)
	if testable < 50 {
		t.Errorf("only %d purposes give procedures", testable)
	}
}
