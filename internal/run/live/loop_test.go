package live_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const pool = `
network:
  mmes: [{name: mme-a, pool: p}, {name: mme-b, pool: p}]
  fleets: [{name: f, enbs: 20, cells_per_enb: 1, log: all}]
warnings:
  first: {message_id: 4371, text: First.}
  second: {message_id: 4372, text: Second.}
steps:
  - warn: first
  - expect: {node: f-1, event: recv}
  - fault: {node: mme-a, kind: down}
  - warn: second
  - expect: {node: mme-b, event: trace}
  - heal: mme-a
  - expect: {event: recv, message: S1SetupResponse, count: 20}
  - restart: mme-b
  - expect: {event: recv, message: S1SetupResponse, count: 20}
`

func TestARunKeepsTheOrderOfVirtualTime(t *testing.T) {
	t.Parallel()
	s, err := scenario.Parse("pool.yaml", []byte(pool), nil)
	if err != nil {
		t.Fatal(err)
	}
	record := func(lines *[]string) play.Options {
		var last lte.Time
		return play.Options{Event: func(e *node.Event) {
			if e.At < last {
				t.Errorf("time goes back from %d to %d", last, e.At)
			}
			last = e.At
			if slices.Contains([]node.Type{node.Send, node.Recv, node.Step, node.Verdict}, e.Type) {
				*lines = append(*lines, fmt.Sprintln(e.Node, e.Type, e.Peer, e.Message, e.MessageID, e.Step, e.Passed))
			}
		}}
	}
	var got, want []string
	if result, err := play.Run(t.Context(), s, record(&want)); err != nil || !result.Passed {
		t.Fatal(result, err)
	}
	runLive(t, s, live.Options{}, record(&got))
	nodetest.Equal(t, "messages", got, want)
}

func TestCallAfterClose(t *testing.T) {
	network, err := scenario.ParseNetwork("test", []byte("{mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: cell-1}]}], ues: [{name: ue-1, cell: cell-1}]}"))
	if err != nil {
		t.Fatal(err)
	}
	l, err := live.New(host.Options{Network: network, Emit: func(*node.Event, bool) {}}, live.Options{})
	err = errors.Join(err, l.Close())
	if err != nil {
		t.Fatal(err)
	}
	if err := l.Call(t.Context(), func(*host.Host) { t.Error("it ran") }); !errors.Is(err, live.ErrStopped) {
		t.Errorf("got %v", err)
	}
}
