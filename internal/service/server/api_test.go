package server_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// http sends "METHOD PATH" with headers given as name, value.
func (d *daemon) http(t *testing.T, request, body string, headers ...string) (status int, answer string) {
	t.Helper()
	method, path, _ := strings.Cut(request, " ")
	req := got(http.NewRequestWithContext(t.Context(), method, "http://"+d.address+path, strings.NewReader(body)))(t)
	for i := 0; i < len(headers); i += 2 {
		req.Header.Set(headers[i], headers[i+1])
	}
	req.Host, req.Close = req.Header.Get("Host"), true
	resp, err := (&http.Transport{}).RoundTrip(req)
	must(t, err)
	defer resp.Body.Close()
	return resp.StatusCode, string(got(io.ReadAll(resp.Body))(t))
}

// alert is sent at the start of virtual time.
func alert(identifier, kind, more string) string {
	return fmt.Sprintf(`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>%s</identifier><sender>s</sender>
<sent>2000-01-01T00:00:00+00:00</sent><status>Actual</status><msgType>%s</msgType><scope>Public</scope>%s</alert>`, identifier, kind, more)
}

func info(more string) string { return "<info><event>Flood</event>" + more + "</info>" }

// The transcript calls every route, and each answer must fit the OpenAPI file.
func TestTranscript(t *testing.T) {
	d, spec := start(t, twoPools, server.Guard{}, nil), readSpec(t)
	traveller := `{"ue": {"name": "ue-1", "cell": "cell-2", "imsi": "001010000000001", "state": "idle", "log": "all"}, "shown": [], "epoch": "2000-01-01T00:00:00Z"}`
	for _, c := range []struct {
		request, body string
		status        int
		want          string
	}{
		{"GET /healthz", "", 200, `"ok":true`},
		{"GET /readyz", "", 200, `"ok":true`},
		{"GET /v1/hello?nonce=1", "", 200, `{"daemon":"all"}`},
		{"GET /v1/openapi.yaml", "", 200, "openapi: 3.1.0"},
		{"GET /v1/network?offset=3&limit=1", "", 200, `"total":6,"nodes":[{"name":"mme-c","role":"mme","pool":"west","here":true`},

		{"POST /v1/warnings?name=drill", "", 200, `{"pool":"west","request":"write","state":"accepted","mme":"mme-c"}`},
		{"POST /v1/warnings", "message_id: 4371\ntext: Flood.\nbroadcasts: 0", 200, `"name":"warning-1"`},
		{"PATCH /v1/warnings/warning-1", `{"text": "Ebb."}`, 200, `"serial":16417,"text":"Ebb."`},
		{"PUT /v1/warnings/warning-1", `{"message_id": 4371, "text": "Dry.", "area": {"tacs": [2]}}`, 200, `"serial":16418`},
		{"GET /v1/warnings/drill?limit=1", "", 200, `"cell_states":[{"cell":"cell-1","state":"scheduled"}],"cell_counts":{"scheduled":2}`},
		{"POST /v1/kill", `{"warning": "warning-1"}`, 200, `"request":"stop","state":"accepted"`},
		{"POST /v1/actions", "kill: {warning: drill, area: {tacs: 2}}", 200, `"cells":1`},

		{"POST /v1/cap", alert("a", "Alert", info("")), 200, `"outcome":"accepted"`},
		{"POST /v1/cap", alert("a", "Alert", info("")), 409, `{"outcome":"duplicate"}`},
		{"PATCH /v1/warnings/a%2F1", `{"repeat": "30s"}`, 200, `"text":"Flood"`},
		{"POST /v1/cap", alert("b", "Cancel", "<references>s,a,2000-01-01T00:00:00+00:00</references>"), 200, `"stopped":[{"name":"a/1"`},
		{"POST /v1/cap", alert("c", "Alert", info("<expires>2000-01-01T00:00:00+00:00</expires>")), 422, "expire"},
		{"POST /v1/cap", alert("d", "Alert", info("<effective>2001-01-01T00:00:00+00:00</effective>")), 202, `"outcome":"delayed"`},
		{"POST /v1/cap", alert("e", "Alert", info("")+info("<area><circle>50,50 1</circle></area>")), 207, `"refused":[{"name":"e/2"`},
		{"POST /v1/cap?name=x.xml", "<alert", 422, `"name":"x.xml"`},

		{"POST /v1/faults", `{"node": "mme-a", "kind": "silent"}`, 200, `"done"`},
		{"POST /v1/warnings?wait=0s", "{message_id: 4372, text: A., area: {tacs: 1}}", 202, `"outcome":"pending"`},
		{"POST /v1/warnings", "{message_id: 4372, text: B., area: {tacs: 1}}", 200, `"mme":"mme-b"`},
		{"POST /v1/faults", `{"link": ["cbc", "mme-c"], "kind": "cut"}`, 200, `"done"`},
		{"POST /v1/warnings", "{message_id: 4372, text: C.}", 207, `"outcome":"partial"`},
		{"POST /v1/warnings", "{message_id: 4372, text: D., area: {tacs: 2}}", 502, `"reason":"mme-c: its link is down"`},
		{"GET /readyz", "", 503, "cbc has no link with mme-c"},
		{"GET /v1/state?name=cbc", "", 200, `"alarms":[{"kind":"mme_timeout","peer":"mme-a"},{"kind":"link_down","peer":"mme-c"}]`},
		{"GET /v1/state", "", 200, `{"peer":"mme-c","protocol":"sbcap","up":false,"cut":true}`},
		{"GET /v1/state?name=cell-1", "", 200, `"event":"alert"`},
		{"GET /metrics", "", 200, `pwslab_alarms{kind="link_down"} 1`},
		{"POST /v1/kill", `{"all": true}`, 207, `{"pool":"east","request":"stop","state":"accepted","mme":"mme-b"}`},
		{"POST /v1/heal", `{"link": ["mme-c", "cbc"]}`, 200, `"done"`},
		{"GET /v1/events", "", 200, `"event":"heal"`},
		{"POST /v1/crowds", `{"since_ms": 0, "until_ms": 9, "groups": [{"cells": ["cell-1", "nowhere"]}]}`, 200, `{"done":true}`},
		{"POST /v1/crowds", `{"since_ms": 9, "until_ms": 0}`, 400, "in that order"},
		{"POST /v1/crowds", `{"boot": "earlier"}`, 400, "has restarted"},

		{"DELETE /v1/ues/ue-1", "", 200, `{"message_id":4381,"serial":16400,"cmas":true,`},
		{"DELETE /v1/ues/ue-1", "", 404, `"not_here"`},
		{"POST /v1/ues", strings.Replace(traveller, "001010000000001", "x", 1), 400, "IMSI"},
		{"POST /v1/ues", traveller, 200, `"done"`},
		{"GET /v1/state?name=cell-2", "", 200, `"ues":2}`},

		{"POST /v1/warnings", "message_id: 4371\ntxet: x", 400, `did you mean \"text\"?","line":2,"column":1`},
		{"POST /v1/warnings", "", 400, "send the warning's keys"},
		{"POST /v1/warnings?from=enb-1", "type: test", 400, "is an eNB"},
		{"POST /v1/warnings?wait=soon", "type: test", 400, "such as 5s"},
		{"POST /v1/warnings?nmae=x", "type: test", 400, "no parameter"},
		{"PUT /v1/warnings/nothing", "type: test", 404, `"unknown_warning"`},
		{"PATCH /v1/warnings/drill", "null", 400, "changes nothing"},
		{"POST /v1/kill", `{"warning": "drill", "aera": {}}`, 400, "aera"},
		{"POST /v1/kill", `{"warning": "drill", "area": {"tacs": []}}`, 400, "area"},
		{"POST /v1/kill", `{"warning": "other", "from": "", "area": {"tacs": [1], "cells": [], "polygon": ""},
			"definition": {"message_id": 4380, "serial": 1, "text": "T.", "type": "", "dcs": null}}`, 200, `"name":"other"`},
		{"POST /v1/faults", `{"node": "ue-1", "kind": "silent"}`, 400, "not a fault of"},
		{"POST /v1/faults", `{`, 400, "not JSON"},
		{"POST /v1/heal", ``, 400, `"invalid"`},
		{"POST /v1/actions", "cap: alert.xml", 400, `"invalid"`},
		{"POST /v1/actions", "wait: 1s", 400, "takes time"},
		{"GET /v1/state?limit=-1", "", 400, "whole number"},
		{"GET /v1/events?after=99999999", "", 400, "pass boot"},
		{"POST /v1/actions", strings.Repeat(" ", 2<<20+1), 413, `"too_large"`},
		{"POST /v1/faults", `{"node": "cbc", "kind": "down"}`, 200, `"done"`},
		{"POST /v1/warnings?name=drill", "", 503, "cbc is down"},
	} {
		d.locked(func() { d.pass(lte.Second) })
		status, answer := d.http(t, c.request, c.body)
		if status != c.status || !strings.Contains(answer, c.want) {
			t.Errorf("%s %.80s\ngives %d %.900s\nwant %d with %s", c.request, c.body, status, answer, c.status, c.want)
		}
		spec.judge(t, c.request, status, answer)
	}
	spec.allUsed(t)
}

type fullDisk struct{}

func (fullDisk) Save([]cbc.Record) error   { return errors.New("no space left") }
func (fullDisk) Delete([]cbc.Record) error { return nil }
func (fullDisk) Records() []cbc.Record     { return nil }

func TestAnUnsavedWarningIsNotAcknowledged(t *testing.T) {
	d := start(t, twoPools, server.Guard{}, fullDisk{})
	status, answer := d.http(t, "POST /v1/warnings?name=drill", "")
	var reply api.Reply
	must(t, json.Unmarshal([]byte(answer), &reply))
	if status != 507 || reply.Outcome != api.Unsaved || len(reply.Started) != 1 || !strings.Contains(reply.Detail, "no space left") {
		t.Errorf("got %d %s", status, answer)
	}
}

func TestStateOfAFleetIsBounded(t *testing.T) {
	d := start(t, "{network: {mmes: [{name: m}], fleets: [{name: f, enbs: 2000}]}, steps: [{wait: 1s}]}", server.Guard{}, nil)
	s := got(d.State(t.Context(), "", api.Page{Limit: 10}))(t)
	m := s.Nodes[0]
	if s.Total != (api.Totals{Nodes: 2002, Cells: 6000, Linked: 2002}) || len(s.Nodes) != 10 || len(s.Cells) != 10 ||
		m.ENBCount != 2000 || len(m.ENBs) != 10 || m.LinksUp != 2001 || len(m.Links) != 10 {
		t.Errorf("got %+v, and an MME with %d of %d eNBs and %d of %d links", s.Total, len(m.ENBs), m.ENBCount, len(m.Links), m.LinksUp)
	}
}

func TestAUEThatCannotArriveIsPutBack(t *testing.T) {
	d := start(t, twoPools, server.Guard{}, nil)
	err := client.Carry(t.Context(), "ue-1", d.Client, d.Client, func(u *api.Traveller) { u.Place("nowhere", nil) })
	if ues := got(d.State(t.Context(), "ue-1", api.Page{}))(t).UEs; !errors.Is(err, host.ErrNotHere) || len(ues) != 1 || ues[0].Cell != "cell-1" {
		t.Errorf("got %v and %+v", err, ues)
	}
}

func TestStreamResumesAndTellsOfGaps(t *testing.T) {
	d := start(t, twoPools, server.Guard{}, nil)
	emit := func(n int, reason string) {
		d.locked(func() {
			for d.held = true; n > 0; n-- {
				d.sim.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: reason})
			}
		})
	}
	emit(0, "")
	feed := client.Feed{New: true}
	read := func() (events, gap int) {
		must(t, d.Events(t.Context(), &feed, func(item *api.Item) error {
			gap += int(item.Gap)
			if item.Event != nil {
				events++
			}
			return nil
		}))
		return events, gap
	}
	for _, n := range []int{0, 300, 1} {
		emit(n, "short")
		if events, gap := read(); events != n || gap != 0 {
			t.Errorf("read %d events and a gap of %d, want %d and none", events, gap, n)
		}
	}

	// A reader that stalls holds nothing up. It learns how much it has missed.
	const flood = 1000
	feed.Follow, feed.Mark = true, 0
	seen, missed := 0, 0
	err := d.Events(t.Context(), &feed, func(item *api.Item) error {
		if item.Daemon != nil {
			emit(flood, strings.Repeat("x", 40<<10))
		} else {
			missed += int(item.Gap)
			if item.Event != nil {
				seen++
			}
		}
		if seen+missed == flood {
			return io.EOF
		}
		return nil
	})
	if !errors.Is(err, io.EOF) || missed == 0 || seen == 0 {
		t.Errorf("saw %d and missed %d: %v", seen, missed, err)
	}
}
