package console

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestGuard(t *testing.T) {
	t.Parallel()
	l := newLab(t, "")
	token := l.console.guard().Token
	if link := l.console.Link(); strings.Contains(link, token) || !strings.HasSuffix(link, "/#key="+keyOf(token)) {
		t.Errorf("the link is %s", link)
	}
	client := client.NewClient(api.Card{Addresses: []string{l.console.listener.Addr().String()}}, token)
	defer client.Close()
	if health, err := client.Health(t.Context(), false); err != nil || !health.OK {
		t.Errorf("its health is %v, %v", health, err)
	}
	for _, c := range []struct {
		path, header, value string
		want                int
	}{
		{"/healthz", "Authorization", "", 200},
		{"/", "Authorization", "", 200},
		{"/api/identifiers", "Origin", l.url(), 200},
		{"/api/identifiers", "Authorization", "Bearer " + token, 200},
		{"/api/identifiers", "Authorization", "", 401},
		{"/api/feed", "Authorization", "Bearer " + keyOf(""), 401},
		{"/api/identifiers", "Origin", "http://elsewhere.example", 403},
		{"/", "Host", "elsewhere.example", 403},
	} {
		resp := l.request(http.MethodGet, c.path, "", c.header, c.value)
		resp.Body.Close()
		if resp.StatusCode != c.want || resp.Header.Get("Content-Security-Policy") != policy {
			t.Errorf("%+v: got %s with %v", c, resp.Status, resp.Header)
		}
	}
}

func TestBadOrdersNameTheirCause(t *testing.T) {
	t.Parallel()
	l := newLab(t, "")
	for _, c := range [][3]string{
		{"/api/warnings", `{"text":"x"}`, "no running lab"},
		{"/api/actions", `{}`, "either fault or heal"},
		{"/api/actions", `{"send":{}}`, "unknown field"},
		{"/api/cap", strings.Repeat("x", maxBody+1), "larger than 8 MiB"},
		{"/api/measure", `{"text":"` + strings.Repeat("a", 15*93+1) + `"}`, `"pages":16,"max_pages":15,"ucs2":false,"problem":"text too long`},
	} {
		if _, answer := l.post(c[0], c[1]); !strings.Contains(answer, c[2]) {
			t.Errorf("%s: want %q in %s", c[0], c[2], answer)
		}
	}
}

func TestAFleetIsCutToSizeAndCountedWhole(t *testing.T) {
	t.Parallel()
	enbs := 30
	if testenv.IsLong() {
		enbs = 300 // more than a page of state
	}
	l := newLab(t, fmt.Sprintf("fleets: [{name: north, enbs: %d}]", enbs))
	l.startAll("north")
	p := l.awaitSetup(enbs)
	if len(p.Nodes) != 3+maxOfFleet || len(p.Groups) != 1 || p.Groups[0].Nodes != enbs-maxOfFleet {
		t.Errorf("%d nodes and the groups %v", len(p.Nodes), p.Groups)
	}
	for _, order := range [][2]string{
		{"/api/actions", `{"fault":{"node":"north-20","kind":"silent"}}`},
		{"/api/warnings", `{"type":"tsunami","text":"Two SIBs, one count."}`},
	} {
		if status, answer := l.post(order[0], order[1]); status != http.StatusOK {
			t.Fatal(answer)
		}
	}
	l.await("all but three cells broadcast", func(p *snapshot) bool {
		return len(p.Warnings) == 1 && p.Warnings[0].Delivery == broadcast && p.Warnings[0].Reach.Cells == 3*enbs-3
	})
}

func TestSkewDoesNotTurnTimeBack(t *testing.T) {
	c := newConsole(Options{})
	c.watchers = []*watcher{{client: &client.Client{}, mark: 200}}
	for _, e := range []*node.Event{
		{At: 100, Node: "mme", Type: node.Recv, Peer: "cbc", Bytes: []byte{1}},
		{At: 100, Node: "mme", Type: node.Send, Peer: "cbc", Bytes: []byte{2}},
		{At: 101, Node: "cbc", Type: node.Send, Peer: "mme", Bytes: []byte{1}},
		{At: 101, Node: "cbc", Type: node.Recv, Peer: "mme", Bytes: []byte{2}},
		{At: 300, Node: "cbc", Type: node.Timeout},
	} {
		c.merger.Add(merge.Entry[string]{Source: string(e.Node), At: e.At, Event: e})
	}
	c.publish()
	var got []string
	for _, r := range c.history.after(0) {
		var e node.Event
		must(t, json.Unmarshal(r.event, &e))
		got = append(got, fmt.Sprint(int(e.At), " ", e.Node, " ", e.Type))
	}
	if want := []string{"101 cbc send", "101 mme recv", "101 mme send", "101 cbc recv"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestALongSessionStaysBounded(t *testing.T) {
	t.Parallel()
	var h history
	var all responses
	h.add(&node.Event{Node: "cbc", Type: node.Timeout})
	for i := range bufferEvents + 500 {
		e := &node.Event{At: lte.Time(i), Node: node.Name(fmt.Sprint("ue-", i%100)), Type: node.SIB12}
		if h.admits(e, true) {
			h.add(e)
		}
		e.Node = "ue-0"
		h.add(e)
		all.add(&node.Event{At: e.At, Type: node.Accepted, Request: node.Write, Serial: cbs.SerialNumber(i / 20)})
	}
	if kept := h.after(0); len(kept) != bufferEvents+1 || kept[0].seq != 1 || len(h.ues) != maxUEs || len(all) != maxRemembered {
		t.Errorf("%d events from number %d, %d UEs and %d warnings", len(kept), kept[0].seq, len(h.ues), len(all))
	}
	for range 20 {
		h.add(&node.Event{Type: node.Send, Protocol: node.SBcAP, Bytes: make([]byte, 1<<20)})
	}
	if n := len(h.network.records); n != 7 {
		t.Errorf("%d messages of 1 MiB are kept", n)
	}
	d := api.Daemon{Name: "cbc", Boot: "a"}
	if !h.isNew(d, 5) || h.isNew(d, 5) || !h.isNew(api.Daemon{Name: "cbc", Boot: "b"}, 1) {
		t.Error("a replayed backlog is not told from a restart")
	}
}
