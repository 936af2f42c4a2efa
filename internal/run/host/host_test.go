package host_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/agenda"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

const network = `
network:
  mmes: [{name: mme}]
  enbs: [{name: enb, cells: [{name: cell}]}]
  ues: [{name: ue, cell: cell}]
warnings:
  flood: {message_id: 4371, text: Flood., broadcasts: 3}
steps:
  - warn: flood
`

// A bench drives one host by hand: links exist only once the test makes them, and take 1 ms.
type bench struct {
	*host.Host
	t       *testing.T
	clock   agenda.Agenda
	warn    *model.Action
	events  []node.Event
	changed []node.Name
}

func newBench(t *testing.T, o host.Options) *bench {
	t.Helper()
	s, err := scenario.Parse("bench.yaml", []byte(network), nil)
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t, warn: s.Steps[0].Action}
	o.Network = s.Network
	o.Emit = func(e *node.Event, _ bool) { b.events = append(b.events, *e) }
	b.Host = host.New(o, &b.clock, func(n *host.Node) { b.changed = append(b.changed, n.Name()) })
	return b
}

// newLinkedBench returns a bench at 100 ms, with its links set up and no events kept.
func newLinkedBench(t *testing.T) *bench {
	t.Helper()
	b := newBench(t, host.Options{})
	b.link("enb")
	b.link("cbc")
	b.wait(100)
	b.events = nil
	return b
}

type wire struct {
	clock *agenda.Agenda
	to    *host.Port
}

func (w *wire) Send(pdu []byte) { w.clock.At(w.clock.Now()+1, func() { w.to.Receive(pdu) }) }
func (w *wire) Close()          { w.clock.At(w.clock.Now()+1, func() { w.to.Lost("closed") }) }

// link connects a node to the MME.
func (b *bench) link(name node.Name) {
	n := b.Node(name)
	up, down := &wire{clock: &b.clock}, &wire{clock: &b.clock}
	up.to = b.Node("mme").Connect(n.Kind().Over, name, down)
	down.to = n.Connect(n.Kind().Over, "mme", up)
}

func (b *bench) wait(d lte.Duration) { b.clock.Run(b.Now().Add(d)) }

func (b *bench) do(a *model.Action) host.Result {
	b.t.Helper()
	result, err := b.Do(a)
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

func (b *bench) fault(name node.Name, f model.Fault) {
	b.t.Helper()
	f.Node = name
	b.do(&model.Action{Fault: &f})
}

func (b *bench) heal(name, peer node.Name) {
	b.t.Helper()
	b.do(&model.Action{Heal: &model.Target{Node: name, Peer: peer}})
}

// of returns a node's events of some types.
func (b *bench) of(name node.Name, types ...node.Type) []node.Event {
	return slices.DeleteFunc(slices.Clone(b.events), func(e node.Event) bool { return e.Node != name || !slices.Contains(types, e.Type) })
}

// expect checks a node's events of some types, each given as "milliseconds type".
func (b *bench) expect(name node.Name, types []node.Type, want ...string) {
	b.t.Helper()
	var got []string
	for _, e := range b.of(name, types...) {
		got = append(got, fmt.Sprintf("%d %s", e.At, e.Type))
	}
	nodetest.Equal(b.t, string(name), got, want)
}

var (
	messages = []node.Type{node.Send, node.Recv}
	answers  = []node.Type{node.Accepted, node.Refused, node.Timeout}
)

func TestSetupWaitsForEachLinkAndForS1Setup(t *testing.T) {
	b := newBench(t, host.Options{})
	nodetest.Equal(t, "at first", b.FirstMissing(), &host.Missing{Node: "enb", Peer: "mme"})
	b.link("enb")
	nodetest.Equal(t, "linked", b.FirstMissing(), &host.Missing{Node: "enb", Peer: "mme", Procedure: "S1 Setup"})
	b.wait(2)
	nodetest.Equal(t, "answered", b.Awaited(), "cbc has no link with mme")
	b.link("cbc")
	nodetest.Equal(t, "at last", b.Awaited(), "")
}

func TestAWarningReachesTheUEAndIsTargeted(t *testing.T) {
	b := newLinkedBench(t)
	started := b.do(b.warn).Started
	b.wait(10 * lte.Second)
	alerts := b.of("ue", node.Alert)
	if len(started) != 1 || len(alerts) != 1 || alerts[0].Serial != *started[0].Serial || alerts[0].Text != "Flood." {
		t.Fatalf("started %v, alerted %v", started, alerts)
	}
	b.expect(node.Lab, []node.Type{node.Targeted}, "100 "+string(node.Targeted))
	b.expect("cbc", answers, "102 accepted")
}

func TestActionsNeedANodeThatIsHereAndUp(t *testing.T) {
	b := newBench(t, host.Options{Local: func(name node.Name) bool { return name == "cbc" }})
	for _, a := range []*model.Action{{Restart: "mme"}, {PowerOff: "ue"}, {Heal: &model.Target{Node: "enb", Peer: "mme"}}} {
		if _, err := b.Do(a); !errors.Is(err, host.ErrNotHere) {
			t.Errorf("%+v: got %v", a, err)
		}
	}
	b.fault("cbc", model.Fault{Kind: model.Down})
	if _, err := b.Do(b.warn); !errors.Is(err, host.ErrDown) {
		t.Errorf("warn: got %v", err)
	}
}

func TestADownENBLosesItsLinksAndItsUEs(t *testing.T) {
	b := newLinkedBench(t)
	b.fault("enb", model.Fault{Kind: model.Down})
	if b.Node("enb").Connect(node.S1AP, "mme", &wire{}) != nil {
		t.Error("it took a link while down")
	}
	b.wait(100)
	b.heal("enb", "")
	b.expect("mme", []node.Type{node.LinkDown}, "101 link_down")
	b.expect("ue", []node.Type{node.Detached, node.Camped}, "100 detached", "200 camped")
	nodetest.Equal(t, "told to the driver", b.changed, []node.Name{"enb", "enb"})
}

func TestACutLinkStaysCutOverARestart(t *testing.T) {
	b := newLinkedBench(t)
	b.fault("enb", model.Fault{Kind: model.Cut, Target: model.Target{Peer: "mme"}})
	b.do(&model.Action{Restart: "enb"})
	nodetest.Equal(t, "links", b.Node("enb").Links(), []host.LinkState{{Peer: "mme", Protocol: node.S1AP, Cut: true}})
	nodetest.Equal(t, "the MME reaches it", b.Node("mme").Reaches("enb"), false)
	b.heal("mme", "enb")
	nodetest.Equal(t, "healed from the other end", b.Node("enb").Reaches("mme"), true)
}

func TestASlowLinkDelaysEachWayOnce(t *testing.T) {
	b := newLinkedBench(t)
	b.fault("cbc", model.Fault{Kind: model.Slow, Delay: 50, Target: model.Target{Peer: "mme"}})
	b.do(b.warn)
	b.wait(lte.Second)
	b.expect("cbc", answers, "202 accepted")
}

func TestMessagesKeepTheirOrderWhenADelayEnds(t *testing.T) {
	b := newLinkedBench(t)
	send := func(octet byte) {
		b.do(&model.Action{Send: &model.Send{From: "cbc", To: "mme", Bytes: []byte{octet}}})
	}
	b.fault("mme", model.Fault{Kind: model.Silent})
	b.fault("cbc", model.Fault{Kind: model.Slow, Delay: 50, Target: model.Target{Peer: "mme"}})
	send(1)
	b.heal("cbc", "mme")
	send(2)
	b.wait(lte.Second)
	var got []byte
	for _, e := range b.of("mme", node.Recv) {
		got = append(got, e.Bytes...)
	}
	nodetest.Equal(t, "octets", got, []byte{1, 2})
	b.expect("mme", messages, "151 recv", "151 recv")
}

func TestASilentNodeLogsWhatItIgnores(t *testing.T) {
	b := newLinkedBench(t)
	b.fault("mme", model.Fault{Kind: model.Silent})
	b.do(b.warn)
	b.wait(100)
	b.expect("mme", messages, "101 recv")
}

func TestTimersEndWithTheirInstance(t *testing.T) {
	for restart, want := range map[bool]bool{false: true, true: false} {
		b := newLinkedBench(t)
		b.fault("mme", model.Fault{Kind: model.Silent})
		b.do(b.warn)
		if restart {
			b.do(&model.Action{Restart: "cbc"})
		}
		b.wait(lte.Minute)
		nodetest.Equal(t, fmt.Sprint("timed out, with restart ", restart), len(b.of("cbc", node.Timeout)) > 0, want)
	}
}

func TestARefusingMMEPassesNothingOn(t *testing.T) {
	b := newLinkedBench(t)
	cause := sbcap.CauseTrackingAreaNotValid.String()
	b.fault("mme", model.Fault{Kind: model.Refuse, Cause: cause})
	b.do(b.warn)
	b.wait(100)
	b.expect("enb", messages)
	b.expect("cbc", answers, "102 refused")
	nodetest.Equal(t, "cause", b.of("cbc", node.Refused)[0].Cause, cause)
}

func TestAMiscountingENBLogsTheCountThatWasAsked(t *testing.T) {
	for kind, sent := range map[model.FaultKind]int{model.ExtraBroadcast: 4, model.MissingBroadcast: 2} {
		b := newLinkedBench(t)
		b.fault("enb", model.Fault{Kind: kind})
		b.do(b.warn)
		b.wait(lte.Minute)
		var got []int
		for _, e := range b.of("cell", node.BroadcastStart, node.BroadcastEnd) {
			got = append(got, e.Broadcasts)
		}
		nodetest.Equal(t, string(kind), got, []int{3, sent})
	}
}

func TestACBCKeepsWarningsWhileDownAndForgetsThemAtARestart(t *testing.T) {
	b := newLinkedBench(t)
	first := b.do(b.warn).Started[0]
	b.fault("cbc", model.Fault{Kind: model.Down})
	b.heal("cbc", "")
	nodetest.Equal(t, "after down", len(b.Node("cbc").Orders()), 1)
	b.do(&model.Action{Restart: "cbc"})
	nodetest.Equal(t, "after restart", len(b.Node("cbc").Orders()), 0)
	if second := b.do(b.warn).Started[0]; *second.Serial == *first.Serial {
		t.Errorf("the serial number %v is used again", *first.Serial)
	}
}

func TestATravellerRemembersWhatItShowed(t *testing.T) {
	from, to := newLinkedBench(t), newLinkedBench(t)
	from.do(from.warn)
	from.wait(10 * lte.Second)
	to.wait(10 * lte.Second)
	traveller, err := from.Depart("ue")
	if err != nil {
		t.Fatal(err)
	}
	if to.Arrive(traveller) == nil {
		t.Error("a second UE of one name was let in")
	}
	_, err = to.Depart("ue")
	if err := errors.Join(err, to.Arrive(traveller)); err != nil {
		t.Fatal(err)
	}
	to.do(to.warn)
	to.wait(10 * lte.Second)
	if len(to.of("ue", node.Alert)) != 0 || len(to.of("ue", node.Duplicate)) == 0 {
		t.Errorf("got %v, want only duplicates", to.of("ue", node.Alert, node.Duplicate))
	}
	nodetest.Equal(t, "UEs left behind", len(from.UENames()), 0)
}
