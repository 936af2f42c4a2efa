package report

import (
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/testkit/webtest"
)

// Hostile checks that markup and escapes stay text. No scenario could hold these names, but a log may.
func Hostile(t *testing.T, b *webtest.Browser) {
	const hostile = "</script></title><!--<img src=x onerror=alert(1)>\"'&amp;\x1b[31m\u202e"
	const shown = `</script></title><!--<img src=x onerror=alert(1)>"'&amp;\x1b[31m`
	dir := crowd(t, 2, 9, hostile)
	draw(t, dir)
	b.Open("file://" + filepath.Join(dir, rundir.ReportFile))
	b.Click(`.row[data-event="send"]`)
	for _, place := range []string{"h1", ".description", ".reach h2", ".failed-cells", ".steps code", ".steps pre", ".violations", "#notices li",
		".handset select", ".screen p", ".lanes b", ".lanes small", ".row", ".ue-name", ".map title", ".inspector p"} {
		b.Until(`[...document.querySelectorAll('` + place + `')].some((e) => e.textContent.includes(` + "String.raw`" + shown + "`))")
	}
	b.Shows(".inspector .problem", "These bytes do not decode")
	b.Press(kb.Escape)
	for what, expression := range map[string]string{
		"no element came from a text":          `!document.querySelector("img") && document.scripts.length == 3`,
		"the title is whole":                   `document.title.includes("onerror")`,
		"no escape reached the page":           `!document.querySelector("main").textContent.includes("\x1b")`,
		"Hebrew runs from right to left":       `document.querySelector(".screen p").matches(":dir(rtl)")`,
		"the map joins across the date line":   `[...document.querySelectorAll(".map .coverage")].length == 2`,
		"a failed cell has a shape of its own": `document.querySelector(".map path.failed")`,
	} {
		if b.Eval("!!("+expression+")") != "true" {
			t.Errorf("not true: %s", what)
		}
	}

	b.Click(".steps > .fail > button")
	b.Shows(".row.moment:focus", "step 1 failed")
	b.Click(".violations button")
	b.Shows(".air:focus .mark.violation", "rhythm")

	b.Resize(390, 800)
	b.Until(`document.querySelector(".air svg").clientWidth < 390 && document.documentElement.scrollWidth <= 390`)
}
