package bind_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/scenario"
)

func bindToUE(t *testing.T, hooks, steps string) (*bind.Case, error) {
	t.Helper()
	bench, err := scenario.ParseBench("bench.yaml", []byte(`
device: {role: ue, imsi: "001010000000077", sim: {k: 000102030405060708090a0b0c0d0e0f, opc: 0f0e0d0c0b0a09080706050403020100}}
hooks: {`+hooks+`}`))
	if err != nil {
		t.Fatal(err)
	}
	s, err := scenario.Parse("case.yaml", []byte(`
network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: near, tac: 4}, {name: far, tac: 9}]}]
  ues: [{name: ue-1, cell: near, attach: true}]
steps:`+steps), nil)
	if err != nil {
		t.Fatal(err)
	}
	return bind.Bind(s, bench)
}

const ueSteps = `
  - hold: ue-1
  - move: {ue: ue-1, to: far}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest}
  - expect: {node: ue-1, event: emm_state}
  - expect_no: {node: mme-a, event: nas_recv, for: 24s, clause: TS 24.301 5.5.3.2.6}
`

func TestAUECaseOpensWithAnAttachAndLeavesTheUserToHooks(t *testing.T) {
	c, err := bindToUE(t, "power_on: {prompt: a}, power_off: {prompt: b}, move: {prompt: c}", ueSteps)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for i, s := range c.Scenario.Steps {
		line, _, _ := strings.Cut(s.Text, ":")
		for _, call := range c.Hooks[s.Action] {
			line = fmt.Sprint("hook ", call.Name, " ", call.Area)
		}
		if c.Checks[i].Standing == bind.Shall {
			line += fmt.Sprint(" decides in ", s.Expect.Within)
		}
		got = append(got, line)
	}
	want := []string{
		"hook power_off 0", "wait", "hook move 1", "hook power_on 0", "expect", "release", "wait",
		"hold", "hook move 2", "expect", "expect_no decides in 24s",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	net := c.Scenario.Network
	if u := net.UEs[0]; u.IMSI != "001010000000077" || u.Card().K[1] != 1 || !net.IsExternal("enb-1") || len(c.Unseen) != 1 {
		t.Errorf("the UE is %+v, and unseen are %q", u, c.Unseen)
	}
}

func TestAUECaseSaysWhyItDoesNotApply(t *testing.T) {
	for steps, want := range map[string]string{
		ueSteps: "it needs the hook move",
		"\n  - expect_no: {node: mme-a, event: nas_recv}": "a silent one would pass",
		"\n  - restart: mme-a":                            "neither the MME's nor the user's",
	} {
		if _, err := bindToUE(t, "", steps); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
