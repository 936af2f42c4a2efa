package derive_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/spec/derive"
	"github.com/pwslab/pwslab/lab"
)

const (
	askedForIdentity = "the UE receives an IDENTITY REQUEST"
	answers          = "the UE shall send IDENTITY RESPONSE"
)

func TestWhatIsNotCheckedIsSaid(t *testing.T) {
	const reject = "the UE receives a plain ATTACH REJECT with cause #3"
	standard := parse(smallText())
	for _, c := range []struct{ name, state, when, then, want string }{
		{"all is checked", "", askedForIdentity, answers, ""},
		{"the text's own value", "", reject, "the UE shall start T3247 with a value between 20 minutes and 40 minutes", ""},
		{"an unknown state", "the UE is on Mars", askedForIdentity, answers, `only in part understood: "the ue is on mars"`},
		{"a second action", "", askedForIdentity, answers + " and start T3411", `not checked: "start T3411"`},
		{"an unknown action", "", askedForIdentity, answers + " and shall hum a tune", `not checked: "hum a tune"`},
		{"a number", "", askedForIdentity, answers + " 7 times", `not checked: "7"`},
		{"another value", "", reject, "the UE shall start T3247 with a value of 5 seconds", "not checked: the value 5s for T3247; the procedure uses 20m to 40m"},
		{"a narrowed prohibition", "", askedForIdentity, "the UE shall not send IDENTITY RESPONSE", `"not send IDENTITY RESPONSE" holds only in some cases`},
		{"a narrowed rejection", "", askedForIdentity, "the UE shall discard it", `"discard the message" holds only in some cases`},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := deriveAll(standard, derive.Wording{ID: "R", State: c.state, When: c.when, Then: c.then})[0]
			if len(result.Procedures) == 0 {
				t.Fatal(result.Missing)
			}
			if notices := strings.Join(result.Notices(), "\n"); !strings.Contains(notices, c.want) || c.want == "" && notices != "" {
				t.Errorf("got the notices %q, want %q", notices, c.want)
			}
			for _, p := range result.Procedures {
				must(lab.Parse(p.File, p.YAML))
				if !strings.Contains(string(p.YAML), c.want) {
					t.Errorf("want %q in:\n%s", c.want, p.YAML)
				}
			}
		})
	}
}

func TestASentenceOfTheTextGetsNoticesToo(t *testing.T) {
	standard := parse(strings.Replace(smallText(), "an IDENTITY RESPONSE message.", "an IDENTITY RESPONSE message and shall hum a tune, unless the moon is full.", 1))
	result := must(derive.Derive(standard, derive.Find(standard, []string{"3.1"}), 1))[0]
	if want := []string{`only in part understood: "the moon is full"`, `not checked: "hum a tune"`}; !slices.Equal(result.Notices(), want) {
		t.Errorf("got %q, want %q", result.Notices(), want)
	}
}

func TestAProcedureRestsOnTheRightSentence(t *testing.T) {
	const identification, start = "## 3.1 Identification procedure\n", "### 3.2.2 Refusal\n"
	const retold = "## 3.0 Abnormal cases\nOn receiving an IDENTITY REQUEST message, the UE shall send an IDENTITY RESPONSE message.\n"
	for _, c := range []struct{ name, before, added, when, then, want string }{
		{"a prohibition cites why it is kept", "", "", askedForIdentity, "the UE shall not send IDENTITY RESPONSE", "accept: {clause: TS 24.301 2,"},
		{"an abnormal case only retells", identification, retold, askedForIdentity, answers, "accept: {clause: TS 24.301 3.1,"},
		{"examples start no timer", start, "On receiving an IDENTITY REQUEST message, the UE shall start any paused timers (e.g. T3402, T3411).\n",
			askedForIdentity, "the UE shall start T3402", "missing: no sentence of the standard makes the UE"},
		{"another timer expires in the same wait", start, "When the UE sends an ATTACH REQUEST message, the UE shall start T3430 with 15 seconds.\n",
			"T3430 expires", "the UE shall start T3411", "missing: no sentence of the standard makes the UE"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := first(strings.Replace(smallText(), c.before, c.added+c.before, 1), c.when, c.then); !strings.Contains(got, c.want) {
				t.Errorf("want %q in:\n%s", c.want, got)
			}
		})
	}
}
