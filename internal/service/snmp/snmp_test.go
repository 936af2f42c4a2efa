package snmp_test

import (
	"errors"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/internal/testkit/snmptest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// send queues the alarms and closes at once, so Close must flush them.
func send(t *testing.T, config snmp.Config, alarms ...snmp.Alarm) *snmp.Sender {
	t.Helper()
	config.OnError = func(err error) { t.Error(err) }
	sender, err := snmp.NewSender(config)
	if err != nil {
		t.Fatal(err)
	}
	defer sender.Close()
	for _, a := range alarms {
		if err := sender.Send(a); err != nil {
			t.Fatal(err)
		}
	}
	return sender
}

func TestSnmptrapdReadsEveryAlarmByTheMIB(t *testing.T) {
	receiver := snmptest.Start(t)
	var alarms []snmp.Alarm
	for _, kind := range []snmp.Kind{snmp.MMETimeout, snmp.LinkDown, snmp.CellFailure} {
		alarms = append(alarms,
			snmp.Alarm{Kind: kind, Node: "cbc", Peer: "mme-a", Cell: "Zürich-1", Detail: "no answer in 5s"},
			snmp.Alarm{Kind: kind, Cleared: true, Node: "cbc", Peer: "mme-a"})
	}
	send(t, snmp.Config{Target: receiver.Addr, Community: "wrong"}, snmp.Alarm{Kind: snmp.LinkDown})
	sender := send(t, snmp.Config{Target: receiver.Addr}, alarms...)
	for _, want := range alarms {
		if got := receiver.Next(t); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	if err := sender.Send(alarms[0]); !errors.Is(err, snmp.ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
	if err := sender.Send(snmp.Alarm{Kind: "fire"}); !errors.Is(err, snmp.ErrKind) {
		t.Errorf("an unknown kind: %v", err)
	}

	send(t, snmp.Config{Target: receiver.Addr}, alarms[0], snmp.Alarm{Kind: snmp.LinkDown, Peer: "a\nb", Detail: "x" + strings.Repeat("é", 200)})
	if got := receiver.Wait(t, snmp.LinkDown, false); got.Peer != `a\nb` || got.Detail != "x"+strings.Repeat("é", 125)+"..." {
		t.Errorf("awkward texts arrived as %+v", got)
	}
}

func TestTargets(t *testing.T) {
	for target, valid := range map[string]bool{
		"nms.example": true, "nms.example:1162": true, "::1": true, "[::1]": true, "[::1]:162": true,
		"": false, ":162": false, "host:0": false, "host:70000": false, "udp://host:162": false, "a b": false,
	} {
		if err := (snmp.Config{Target: target}).Validate(); (err == nil) != valid {
			t.Errorf("%q: %v", target, err)
		}
	}
}
