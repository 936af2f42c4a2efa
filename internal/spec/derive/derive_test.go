package derive_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/derive"
	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/explain"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/lab"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func smallText() string { return string(must(os.ReadFile("../testdata/small.txt"))) }

func parse(text string) *spec.Standard { return must(spec.New(must(document.Parse([]byte(text))))) }

func deriveAll(standard *spec.Standard, wordings ...derive.Wording) []derive.Result {
	var requirements []derive.Requirement
	for _, w := range wordings {
		requirements = append(requirements, derive.Understand(standard, w))
	}
	return must(derive.Derive(standard, requirements, derive.MostForGiven))
}

// first returns the first procedure of a requirement, or else its missing link.
func first(text, when, then string) string {
	result := deriveAll(parse(text), derive.Wording{ID: "R", When: when, Then: then})[0]
	if len(result.Procedures) == 0 {
		return "missing: " + result.Missing
	}
	must(lab.Parse("R-1.yaml", result.Procedures[0].YAML))
	return string(result.Procedures[0].YAML)
}

func TestProceduresFollowTheText(t *testing.T) {
	const reject, backOff = "the UE receives a plain ATTACH REJECT with cause #3", "the UE shall start T3247"
	const limit, longWait = "the attach attempt counter is equal to 3", "the UE shall start T3402"
	for _, c := range []struct{ name, old, edited, when, then, want string }{
		{"a range in a sentence", "", "", reject, backOff, "Verdict: ATTACH REQUEST after 20m to 40m"},
		{"another range", "20 minutes", "25 minutes", reject, backOff, "message: AttachRequest, for: 24m45s"},
		{"a counter and the timer table", "", "", limit, longWait, "Verdict: ATTACH REQUEST after 7m12s"},
		{"another value in the table", "Default 7 min.", "9 min", limit, longWait, "Verdict: ATTACH REQUEST after 9m12s"},
		{"the sentence that shows it is gone", "When T3247 expires, the UE shall start the attach procedure.", "", reject, backOff,
			`missing: no chain of rules leads from "start T3247" to a message`},
		{"the sentence that asks for it is gone", "start T3247 with", "sleep for", reject, backOff, `missing: no sentence of the standard makes the UE "start T3247"`},
		{"the sentence that causes it is gone", "increment the attach attempt counter and ", "", limit, longWait, "missing: no chain of rules leads from what the network"},
		{"an unknown condition", "", "", "the moon is full", backOff, `missing: the condition "the moon is full" is not understood`},
		{"an unknown action", "", "", reject, "the UE shall hum a tune", `missing: the action "hum a tune" is not understood`},
		{"an option that the UE lacks", "", "", "the UE is in N1 mode", backOff, `missing: the condition depends on "N1 mode"`},
		{"silence needs a control", "", "", "the UE receives a plain IDENTITY REQUEST", "the UE shall discard it",
			"protection: protected}\n  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !strings.Contains(smallText(), c.old) {
				t.Fatalf("the text has no %q", c.old)
			}
			if got := first(strings.Replace(smallText(), c.old, c.edited, 1), c.when, c.then); !strings.Contains(got, c.want) {
				t.Errorf("want %q in:\n%s", c.want, got)
			}
		})
	}
}

func TestAFileOfRequirementsIsChecked(t *testing.T) {
	for text, want := range map[string]string{
		"[]":                                  "0 requirements",
		"- {id: A, when: x}":                  "then",
		"- {id: A, when: x, then: y, wen: z}": `did you mean "when"`,
		"- {id: ../A, when: x, then: y}":      "cannot start a file's name",
		"- {id: A, when: x, then: y}\n- {id: a, when: x, then: y}": "given twice",
		"- id: A\n  when: cause #22 comes\n  then: y":              "put the text in quotes",
	} {
		if _, err := derive.ParseRequirements("r.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWriteReplacesOnlyWhatItDerived(t *testing.T) {
	dir := t.TempDir()
	results := deriveAll(parse(smallText()), derive.Wording{ID: "R", When: "T3411 expires", Then: "the UE shall start the attach procedure"})
	put := func(name string, data []byte) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, data, 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	stale, other, own := put("R-9.yaml", results[0].Procedures[0].YAML), put("Q-1.yaml", results[0].Procedures[0].YAML), put("R-8.yaml", []byte("mine"))
	if err := derive.Write(dir, results); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]bool{stale: false, other: true, own: true, filepath.Join(dir, "R-1.yaml"): true} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
	edited := put("R-1.yaml", []byte("mine"))
	if err := derive.Write(dir, results); err == nil || string(must(os.ReadFile(edited))) != "mine" {
		t.Errorf("a user's file was overwritten: %v", err)
	}
}

func FuzzDocument(f *testing.F) {
	f.Add(smallText(), "T3411 expires", "the UE shall start the attach procedure")
	f.Add(smallText(), "a plain ATTACH REJECT with cause #3 (see 4.1), unless in case b", "If not, it shall stop T3410 only if: \"x\"; otherwise be ignored")
	f.Fuzz(func(_ *testing.T, text, when, then string) {
		prose.Label(when)
		doc, err := document.Parse([]byte(text + "\n" + when + ", " + then))
		if err != nil {
			return
		}
		standard := must(spec.New(doc))
		_, _ = explain.Explain(standard, when, 1) // most words name no event
		requirements := append(derive.Find(standard, nil), derive.Understand(standard, derive.Wording{ID: "R", State: then, When: when, Then: then}))
		_, _ = derive.Derive(standard, requirements, 1) // nor need the text be about attach
	})
}
