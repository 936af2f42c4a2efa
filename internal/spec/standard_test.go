package spec_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/graph"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func small(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/small.txt")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func parse(t *testing.T, text string) *spec.Standard {
	t.Helper()
	doc, err := document.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	standard, err := spec.New(doc)
	if err != nil {
		t.Fatal(err)
	}
	return standard
}

func rulesOf(standard *spec.Standard, clause string) (lines []string) {
	for _, rule := range standard.Rules {
		if clause == "" || rule.Clause == clause {
			var actions []string
			for _, action := range rule.Then {
				actions = append(actions, fmt.Sprint(action.Force, " ", action.Literal))
			}
			lines = append(lines, fmt.Sprintf("%s => %s", rule.When, strings.Join(actions, "; ")))
		}
	}
	return lines
}

func TestSentencesBecomeRules(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"AND and OR", "If T3410 expires or T3411 expires, and T3402 is not running, the UE shall start T3402 and may stop T3247.",
			[]string{"(T3410 expires or T3411 expires) and not T3402 is running => shall start T3402; may stop T3247"}},
		{"OR among actions", "When T3410 expires, the UE shall start T3411 or stop T3402.",
			[]string{"T3410 expires => shall start T3411; may stop T3402"}},
		{"a condition after its action", "The UE shall stop T3411, if running, and start T3402 when T3410 expires.",
			[]string{"T3410 expires => shall stop T3411; shall start T3402"}},
		{"otherwise", "On receiving an ATTACH REJECT message, if it is protected, the UE shall start T3402; otherwise the UE shall start T3411.",
			[]string{"receive ATTACH REJECT and integrity protected => shall start T3402", "receive ATTACH REJECT and not integrity protected => shall start T3411"}},
		{"unless", "When T3410 expires, the UE shall start T3411 unless T3402 is running.",
			[]string{"T3410 expires and not T3402 is running => shall start T3411"}},
		{"only if", "The UE shall accept an IDENTITY REQUEST message only if T3410 is running.",
			[]string{"receive IDENTITY REQUEST and not T3410 is running => shall refuse the message"}},
		{"the passive", "When T3410 expires, T3411 shall be started.", []string{"T3410 expires => shall start T3411"}},
		{"a prohibition", "While T3402 is running, the UE shall not start the attach procedure.",
			[]string{"T3402 is running => shall not initiate attach"}},
		{"the next sentence shares the event", "When T3410 expires, the UE shall stop T3402. If T3247 is running, the UE shall stop T3247. The UE shall start T3411.",
			[]string{"T3410 expires => shall stop T3402", "T3410 expires and T3247 is running => shall stop T3247", "T3410 expires => shall start T3411"}},
		{"a list of actions", "When T3410 expires, the UE shall:\n\t- stop T3402; and\n\t- if T3247 is running, start T3411.",
			[]string{"T3410 expires => shall stop T3402", "T3410 expires and T3247 is running => shall start T3411"}},
		{"a list of conditions", "The UE shall start T3402 if:\n\t- T3410 expires; and\n\t- T3411 is running.",
			[]string{"T3410 expires and T3411 is running => shall start T3402"}},
		{"three things about one counter", "If the attach attempt counter is equal to 5, the UE shall reset the attach attempt counter or set the attach attempt counter to 4.",
			[]string{"the attach attempt counter is 5 => shall reset the attach attempt counter; may set the attach attempt counter to 4"}},
		{"unknown words", "When T3410 expires and the moon is full, the UE shall start T3411.",
			[]string{"T3410 expires and the moon is full => shall start T3411"}},
		{"a case that is no heading", "If case b holds, the UE shall start T3411.", []string{"case b holds => shall start T3411"}},
		{"an unknown alternative", "On expiry of T3410 or egg timer, the UE shall start T3411.",
			[]string{"T3410 expires or on expiry of T3410 or egg timer => shall start T3411"}},
		{"an option", "If the UE does not support N1 mode, the UE shall start T3411.", []string{"not with N1 mode => shall start T3411"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := rulesOf(parse(t, small(t)+"# 9 Under test\n"+c.text), "9")
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestCauseBlocksAndLetteredCasesAreInherited(t *testing.T) {
	standard := parse(t, small(t))
	rules := rulesOf(standard, "")
	for _, want := range []string{
		"receive ATTACH REJECT and (cause #3 or cause #6) => shall enter EMM-DEREGISTERED",
		"receive ATTACH REJECT and (cause #3 or cause #6) and not integrity protected => shall start T3247",
		"receive ATTACH REJECT and (cause #3 or cause #6) and integrity protected => shall delete the GUTI",
		"receive ATTACH REJECT and not (cause #3 or cause #6 or cause #7) => does treat it as an abnormal case",
		"((T3410 expires and attach is under way) or follow 3.2.3 item a or (the connection is released and attach is under way) or follow 3.2.3 item b)" +
			" and the attach attempt counter is 3 => shall start T3402",
	} {
		if !slices.Contains(rules, want) {
			t.Errorf("no rule is %q; there are:\n%s", want, strings.Join(rules, "\n"))
		}
	}
	if got := rulesOf(standard, "3.1"); len(got) != 1 {
		t.Errorf("a note gave a rule: %q", got)
	}
}

func TestEveryBackgroundSentenceIsUnderstood(t *testing.T) {
	standard, err := spec.Load(testenv.Shared(t, "spec-text", "ts24301-v16.8.0.txt"))
	if err != nil {
		t.Fatal(err)
	}
	sentences := map[int]bool{}
	for _, rule := range standard.Rules {
		if rule.Clause != logic.Background {
			continue
		}
		sentences[rule.Sentence] = true
		literals := rule.When.Literals()
		for _, action := range rule.Then {
			literals = append(literals, action.Literal)
		}
		if slices.ContainsFunc(literals, func(l logic.Literal) bool { return l.Kind == logic.Other }) {
			t.Errorf("%q is read as %v", rule.Text, literals)
		}
	}
	if len(sentences) != len(standard.Background.Rules) {
		t.Errorf("%d of %d sentences gave a rule", len(sentences), len(standard.Background.Rules))
	}
}

func TestTheGraphLinksTypedEventsExactly(t *testing.T) {
	g := graph.Build(parse(t, small(t)), nil)
	linked := func(from, to string) bool {
		return slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return g.Nodes[e.From].Label == from && g.Nodes[e.To].Label == to })
	}
	for _, c := range []struct {
		from, to string
		want     bool
	}{
		{"start T3411", "T3411 expires", true},
		{"start T3411", "T3402 expires", false},
		{"increment the attach attempt counter", "the attach attempt counter is 3", true},
		{"reset the attach attempt counter", "the attach attempt counter is 3", false},
		{"reset the attach attempt counter", "the attach attempt counter is below 3", true},
		{"receive IDENTITY REQUEST", "send IDENTITY RESPONSE", true},
	} {
		if linked(c.from, c.to) != c.want {
			t.Errorf("an edge from %q to %q: want %v", c.from, c.to, c.want)
		}
	}
	if got := g.Vocabulary.Timers["T3402"]; got != "7m" {
		t.Errorf("T3402 is %q", got)
	}
}

func TestTheWordFilesGiveTheRulesOfTheirTexts(t *testing.T) {
	testenv.Long(t)
	for word, text := range map[string]string{"24301-g80.docx": "ts24301-v16.8.0.txt", "36413-j20.docx": "ts36413-v19.2.0.txt"} {
		var rules [2][]string
		for i, path := range []string{testenv.Shared(t, "spec-text", text), testenv.Shared(t, "spec-text", "docx", word)} {
			standard, err := spec.Load(path)
			if err != nil {
				t.Fatal(err)
			}
			// The texts spread the ASN.1 of clause 9 differently.
			standard.Rules = slices.DeleteFunc(standard.Rules, func(r logic.Rule) bool { return logic.IsWithin(r.Clause, "9.3") })
			rules[i] = rulesOf(standard, "")
		}
		if diff := cmp.Diff(rules[0], rules[1]); diff != "" || len(rules[0]) < 300 {
			t.Errorf("%s, with %d rules:\n%.2000s", word, len(rules[0]), diff)
		}
	}
}
