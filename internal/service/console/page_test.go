package console

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/internal/testkit/webtest"
	"github.com/pwslab/pwslab/node"
)

const markup = "<img src=x onerror=alert(1)>"

const town = `
enbs: [{name: enb-1, cells: [{name: "cell` + markup + `", tac: 1}]}, {name: "enb` + markup + `", cells: [{name: hills, tac: 2}]}]
ues: [{name: "ue` + markup + `", cell: "cell` + markup + `"}]`

// page is a browser on a lab's console.
type page struct {
	*webtest.Browser
	*testLab
}

func (p page) command(name, what string) {
	p.Click(`[data-node="` + name + `"] [data-do=` + what + `]`)
}

func (p page) write(text string) {
	p.Focus("textarea")
	p.Eval(`document.querySelector("textarea").select()`)
	p.Press(text)
}

// expectFailedRequests lets pass what the browser itself notes when a server refuses or has gone.
func (p page) expectFailedRequests(t *testing.T) {
	testenv.Long(t)
	p.Tolerate(func(text string) bool { return strings.HasPrefix(text, "Failed to load resource") })
}

func TestPage(t *testing.T) {
	t.Parallel()
	p := page{webtest.Start(t), newLab(t, town)}
	p.OnLoad(`{
		const send = fetch;
		let lost = false; // the form must survive the loss of its first request
		fetch = (url, options) => !lost && (lost = url.includes("identifiers")) ? Promise.reject(new TypeError()) : send(url, options);
	}`)
	p.Open(p.console.Link())
	p.Shows("#troubles", "Waiting for a lab")
	p.startAll("enb-1", "enb"+markup)
	p.awaitSetup(2)
	p.Run(t, "failover in three clicks", p.failover)
	p.Run(t, "keyboard and hostile text", p.keyboard)
	p.Run(t, "accepted but not delivered", p.undelivered)
	p.Run(t, "a long session", p.longSession)
	p.Run(t, "CAP", p.upload)
	p.Run(t, "a daemon and the console go and come", p.outages)
	p.Run(t, "sign in", p.signIn)
	p.Run(t, "a live run", p.liveRun)
	p.Eval(`window.stop()`)
	p.Tolerate(func(string) bool { return true }) // the servers end before the browser
}

func (p page) failover(*testing.T) {
	p.Until(`location.hash == "" && document.querySelectorAll(".wires .up").length == 6`)
	p.Shows("#size", "1 of 15 pages")
	p.Shows("[name=kind]", "Exercise")
	p.command("mme-a", "silent")
	p.Shows(`[data-node="mme-a"] header`, "silent")
	p.Click("#send")
	for _, fact := range []string{"mme-a did not answer in time", "mme-b accepted it", "Broadcast in 2 cells", "1 UE alerted"} {
		p.Shows(".facts", fact)
	}
	p.Shows(".screen", "A dam has failed")
	p.Shows(`[data-cell="hills"]`, "SIB12 warning-1")
	p.Until(`document.querySelector('.row[data-event="timeout"] .faulty')`)
	p.command("mme-a", "heal")
	p.Shows(`[data-node="mme-a"] header`, "✓ up")
	p.Shows(`[data-node="cbc"] .alarms`, "It clears when mme-a next answers")
}

func (p page) keyboard(t *testing.T) {
	testenv.Long(t)
	p.write("a€ж")
	p.Shows("#size", "3 characters · 1 of 15 pages · UCS2, because of “ж” (U+0436) at 3")
	p.Eval(`document.querySelector("textarea").value = "אש ` + markup + `\x1b[31mж"`)
	p.Press(strings.Repeat(kb.Tab, 4) + kb.Enter)
	for _, place := range []string{".screen p:dir(rtl)", ".warnings .text"} {
		p.Shows(place, markup+`\x1b[31m`)
	}
	p.Focus(`.row[title*="WarningRequest"]`)
	p.Press(kb.Enter)
	p.Shows(".inspector .fields", "Message-Identifier")
	p.Press(kb.Escape)
	p.Focus(".air")
	for _, place := range []string{"#daemons", ".node h3", ".cells", ".lanes", ".row", ".handset figcaption", ".ue-name"} {
		p.Shows(place, markup)
	}
	p.Until(`!document.querySelector("img") && !document.body.innerText.includes("\x1b")`)
	p.Focus(".stop")
	p.Press(kb.Enter)
	p.Shows(".warnings article:first-child", "stopped")
	p.Resize(390, 800)
	p.Until(`document.documentElement.scrollWidth <= 390`)
	p.Resize(1280, 800)
}

func (p page) undelivered(t *testing.T) {
	testenv.Long(t)
	for _, enb := range []string{"enb-1", "enb" + markup} {
		p.command(enb, "silent")
		p.Shows(`[data-node="`+enb+`"] header`, "silent")
	}
	p.Click("#send")
	p.Shows(".warnings article:first-child", "Accepted, but not delivered.")
	p.command("mme-b", "down")
	p.Shows(`[data-node="cbc"] .links`, "link to mme-b down")
}

func (p page) longSession(t *testing.T) {
	testenv.Long(t)
	p.Eval(`Promise.all([import("/sequence.js"), import("/story.js")]).then(([{ Sequence }, { Story }]) => {
		const view = new Sequence(new Story(), { keep: 100 });
		view.setLanes([{ name: "a" }, { name: "b" }]);
		for (let i = 0; i < 3000; i++) {
			view.add({ t_ms: i, event: "send", node: "a", peer: "b", message: "M", pdu: i });
			if (i % 70 == 0) view.draw();
		}
		view.draw();
		window.rows = view.element.querySelectorAll(".row");
	})`)
	p.Until(`window.rows?.length == 100 && rows[0].textContent.includes("2.900 s")`)
}

func (p page) upload(t *testing.T) {
	testenv.Long(t)
	alert, err := os.ReadFile(filepath.Join(testenv.Root(t), "scenarios", "cap", "alerts", "draft.xml"))
	must(t, err)
	must(t, os.WriteFile(p.path("draft.xml"), alert, 0o600))
	p.Upload("#composer [type=file]", p.path("draft.xml"))
	p.Shows("#composer .outcome", "its status is Draft")
}

func (p page) outages(t *testing.T) {
	p.expectFailedRequests(t)
	p.stops["cbc"]()
	p.Shows("#troubles", "cbc cannot be reached")
	p.Shows(`[data-node="cbc"]`, "no contact")
	p.Click("#send")
	p.Shows("#composer .outcome", "Not done: cbc cannot be reached")
	p.start(node.RoleCBC, "cbc") // at another port
	p.Shows(`[data-node="cbc"] header`, "✓ up")

	p.stops["console"]()
	p.Shows("#connection", "Reconnecting")
	p.serve(p.console.listener.Addr().String())
	p.Shows("#connection", "Live")
	p.Until(`document.querySelectorAll(".screen .alert").length == 2 && !document.querySelector("#troubles p")`)
}

func (p page) signIn(t *testing.T) {
	p.expectFailedRequests(t)
	p.Eval(`localStorage.clear()`)
	p.Open(p.url())
	p.Shows("#signin", "This lab has a token")
	p.Press("wrong" + kb.Enter)
	p.Shows("#signin .problem", "not this lab's token")
	p.Upload("#signin [type=file]", p.path("token"))
	p.Shows("#network", "mme-a")
}

func (p page) liveRun(t *testing.T) {
	p.expectFailedRequests(t)
	s, err := scenario.Parse("quick.yaml", []byte(`
network: {mmes: [{name: mme}], enbs: [{name: enb, cells: [{name: bay}]}], ues: [{name: ue, cell: bay}]}
warnings: {flood: {message_id: 4371, text: Flood.}}
steps: [{warn: flood}, {expect: {event: alert}}]`), nil)
	must(t, err)
	stage, err := live.Stage(s, live.Options{})
	must(t, err)
	links := make(chan string)
	show := Show{Scenario: s, Listen: "127.0.0.1:0", Await: true, Announce: func(link string) { links <- link }}
	background(t, func(ctx context.Context) error {
		_, err := play.Run(ctx, s, play.Options{Stage: show.Around(stage)})
		return err
	})
	p.Open(<-links)
	p.Shows("#troubles", "The run has passed")
	p.Shows(".screen", "Flood.")
	p.Shows(`[data-cell="bay"]`, "SIB12 flood")
	p.Shows(".facts", "1 UE alerted")
	p.Until(`!document.querySelector('.row[data-event="link_down"]')`)
}
