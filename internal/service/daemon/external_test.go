package daemon_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// external is the site's network with one node marked as real equipment.
func (s *site) external(name node.Name) string {
	if name == "cbc" {
		return s.yaml + "cbc: {external: true}\n"
	}
	return strings.Replace(s.yaml, fmt.Sprintf("name: %s,", name), fmt.Sprintf("name: %s, external: true,", name), 1)
}

func (s *site) scenario(external node.Name, steps string) *lab.Scenario {
	yaml := "network:\n  " + strings.ReplaceAll(strings.TrimSpace(s.external(external)), "\n", "\n  ") + `
warnings:
  drill: {message_id: 4381, text: Exercise., report: true}
  flood: {message_id: 4371, text: Flood.}
steps:` + steps
	parsed, err := lab.Parse("external.yaml", []byte(yaml))
	check(s.T, err)
	return parsed
}

func TestARunJudgesAnExternalENB(t *testing.T) {
	s := newSite(t, oneENB)
	enb := s.start("enb-1")
	got := s.scenario("enb-1", `
- warn: drill
- expect: {node: mme-a, event: recv, peer: enb-1, message: WriteReplaceWarningResponse}
- expect: {node: cbc, event: confirmed, cells: 1}
- restart: mme-a
- expect: {node: mme-a, event: send, peer: enb-1, message: S1SetupResponse}`).Test(t, lab.Options{Live: &lab.Live{}})
	enb.await(`"alert"`, "Exercise.")
	w := got.Warnings["drill"]
	nodetest.Equal(t, "unseen eNBs, and claims", []int{w.ExternalENBs, w.Cells, w.CellsFailed, w.UEsInArea}, []int{1, 0, 0, 0})
}

func TestARunJudgesAnExternalMME(t *testing.T) {
	s := newSite(t, oneENB)
	s.start("mme-a")
	s.scenario("mme-a", `
- warn: flood
- expect: {node: cbc, event: accepted, peer: mme-a}
- expect: {node: ue-1, event: alert, text: Flood.}`).Test(t, lab.Options{Live: &lab.Live{AllowRealAlerts: true}})
}

func TestARunJudgesAnExternalCBC(t *testing.T) {
	s := newSite(t, oneENB)
	cbc, done := s.start("cbc"), make(chan struct{})
	go func() {
		defer close(done)
		s.scenario("cbc", `
- expect: {node: mme-a, event: recv, peer: cbc, message_id: 4371, within: 30s}
- expect: {node: ue-1, event: alert, text: Flood., within: 30s}`).Test(t, lab.Options{Live: &lab.Live{}})
	}()
	defer func() { <-done }()
	cbc.await(`"link_up"`)
	cbc.warn("cbc", flood)
}

func TestAMissingPeerFailsTheSetupWithItsCause(t *testing.T) {
	s := newSite(t, oneENB+"setup_timeout: 1500ms\n")
	got, err := s.scenario("mme-a", "\n- warn: drill").Run(t.Context(), lab.Options{Live: &lab.Live{DeadPeer: sctp.MinDeadPeer}})
	check(t, err)
	if got.Passed || !strings.Contains(got.Error, "enb-1 has no link with mme-a: peer unreachable") {
		t.Errorf("passed %v: %s", got.Passed, got.Error)
	}
}

func TestARealAlertIsRefusedBeforeTheRun(t *testing.T) {
	s := newSite(t, oneENB)
	request := fmt.Sprintf("%x", nodetest.Encode(t, &s1ap.WriteReplaceWarningRequest{MessageIdentifier: 4370}))
	for _, c := range []struct {
		external node.Name
		step     string
	}{
		{"enb-1", "warn: flood"},
		{"enb-1", "warn: {warning: flood, from: mme-a}"},
		{"mme-a", "warn: flood"},
		{"mme-a", "kill: flood"},
		{"mme-a", "kill: {warning: drill, all: true}"},
		{"mme-a", "warn: drill\n- update: {warning: drill, message_id: 4370}"},
		{"enb-1", "send: {from: mme-a, to: enb-1, hex: " + request + "}"},
		{"enb-1", "send: {from: mme-a, to: enb-1, hex: " + request[:len(request)-2] + "}"},
		{"enb-1", `send: {from: cbc, to: mme-a, hex: "00000009000001000500021112"}`},
	} {
		_, err := s.scenario(c.external, "\n- "+c.step).Run(t.Context(), lab.Options{Live: &lab.Live{}})
		if !errors.Is(err, guard.ErrRealAlert) || !strings.HasPrefix(err.Error(), "external.yaml:") || !strings.Contains(err.Error(), string(c.external)) {
			t.Errorf("%s towards %s: %v", c.step, c.external, err)
		}
	}
}

func TestTheWireWithholdsWhatAnotherCBCSends(t *testing.T) {
	for _, allow := range []bool{false, true} {
		t.Run(fmt.Sprint("allow=", allow), func(t *testing.T) {
			s := newSite(t, oneENB)
			cbc := s.start("cbc") // its network has no real equipment
			s.yaml = s.external("enb-1")
			mme := s.start("mme-a", func(c *daemon.Config) { c.Links.AllowRealAlerts = allow })
			listed, stranger := s.join(1, ""), s.join(2, "stranger")
			cbc.await(`"link_up"`)
			alert := cbc.warn("cbc", flood)
			cbc.await(`"accepted"`)
			cbc.warn("cbc", "{message_id: 4380, text: Test.}")
			for _, enb := range []sctp.Conn{listed, stranger} {
				m, err := s1ap.Decode(next(t, enb, "WriteReplaceWarningRequest"))
				check(t, err)
				nodetest.Equal(t, "the real alert arrived", m.(*s1ap.WriteReplaceWarningRequest).MessageIdentifier == 4371, allow)
			}
			nodetest.Equal(t, "logged as sent", mme.count(`"send"`, `"s1ap"`, `"message_id":4371`) > 0, allow)
			nodetest.Equal(t, "logged as withheld", mme.count("withheld: message identifier 4371") == 2, !allow)
			nodetest.Equal(t, "permitted", mme.loop.Permit(&model.Action{Warn: &model.Warn{From: "mme-a", Warning: alert}}) == nil, allow)
		})
	}
}
