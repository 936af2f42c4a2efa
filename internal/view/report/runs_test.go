package report_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/internal/testkit/webtest"
	"github.com/pwslab/pwslab/internal/view/report"
)

// run plays a scenario, and returns the path of its report.
func run(tb testing.TB, path string) string {
	tb.Helper()
	s, err := scenario.Load(path)
	if err != nil {
		tb.Fatal(err)
	}
	dir := tb.TempDir()
	if _, err := play.Run(tb.Context(), s, play.Options{Dir: dir}); err != nil {
		tb.Fatal(err)
	}
	return filepath.Join(dir, rundir.ReportFile)
}

func builtIn(tb testing.TB, name string) string {
	return filepath.Join(testenv.Root(tb), "scenarios", name+".yaml")
}

func TestPage(t *testing.T) {
	t.Parallel()
	b := webtest.Start(t)
	b.Run(t, "failover", func(t *testing.T) {
		b.Open("file://" + run(t, builtIn(t, "mme-failover")))
		b.Shows("#verdict", "Passed")
		b.Shows(".figure", "2 of 2UEs alerted")
		b.Shows(".screen", "A dam has failed upstream.")
		b.Shows(".legend", "2 cells broadcast it")
		b.Shows(`.row:has(.faulty)`, "time-out: mme-a did not answer")
		b.Shows(".mark.alert text", "cmas alert")

		b.Focus(`.row[tabindex="0"]`)
		b.Press(kb.ArrowDown + kb.ArrowDown + kb.ArrowDown + kb.ArrowDown + kb.Enter)
		b.Shows(".inspector", "cbc → mme-a")
		b.Shows(".inspector .fields", "Repetition-Period")
		b.Shows(".inspector .bytes", "00 00 00")
		b.Press(kb.Escape)
		b.Shows(".row:focus", "WriteReplaceWarningRequest")

		b.Focus(".air")
		b.Press(kb.ArrowRight + "+++++++++")
		b.Shows(".air .tick", "SFN 229")
		b.Press(kb.Enter)
		b.Shows(".inspector .fields", "cmas-Indication-r9")
	})
	b.Run(t, "why not", func(t *testing.T) {
		b.Open("file://" + run(t, filepath.Join("testdata", "half-alerted.yaml")))
		b.Shows("#verdict", "Passed")
		b.Shows(".figure", "never95% reached")
		b.Shows(".why-not tr", "20 UEsThe cell failed (its eNB was silent)in 1 cell · 20 of fleet f")
		b.Until(`document.querySelectorAll(".histogram svg").length == 2`)
		if got := b.Eval(`[...document.querySelectorAll(".reach")].map((card) => card.querySelectorAll(".limit").length).join()`); !strings.Contains(got, "0,1") {
			t.Errorf("the 4 s limit belongs to the ETWS warning alone, but the two have %s", got)
		}
	})
	b.Run(t, "hostile text", func(t *testing.T) { report.Hostile(t, b) })
	for name, want := range map[string][2]string{
		"etws-earthquake":              {".screen", "Primary notification: earthquake"},
		"bugs/bug-lost-segment":        {".mark.violation", "segment 1"},
		"cap/cap-two-languages":        {".screen p:dir(rtl)", "فيضان"},
		"cap/cap-polygon":              {".legend", "the warning's area"},
		"field/accepted-not-delivered": {".reach", "Not delivered"},
		"cbc/pool-down":                {".row", "no MME of pool main accepted flood"},
		"cbc/catch-up":                 {".row", "repeats flood to 1 unconfirmed cell"},
		"cbc/reload-after-restart":     {".row", "reloads flood into 1 restarted cell"},
		"national":                     {"#summarised", "5 of 20,005 nodes"},
	} {
		b.Run(t, name, func(t *testing.T) {
			testenv.Long(t)
			b.Open("file://" + run(t, builtIn(t, name)))
			b.Shows(want[0], want[1])
		})
	}
}

// BenchmarkOpen times a country's report from the start of loading until it has been painted.
func BenchmarkOpen(b *testing.B) {
	for name, path := range map[string]func(testing.TB) string{
		"built-in": func(tb testing.TB) string { return builtIn(tb, "national") },
		"example":  func(tb testing.TB) string { return testenv.Shared(tb, "examples", "national.yaml") },
	} {
		b.Run(name, func(b *testing.B) {
			page, browser := run(b, path(b)), webtest.Start(b)
			info, err := os.Stat(page)
			if err != nil || info.Size() >= 5e6 {
				b.Fatal(info, err)
			}
			for b.Loop() {
				browser.Open("file://" + page)
				browser.Eval(`requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => window.painted = true)))`)
				browser.Until(`window.painted`)
			}
			b.ReportMetric(float64(info.Size())/1e6, "MB")
		})
	}
}
