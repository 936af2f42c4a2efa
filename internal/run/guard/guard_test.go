package guard_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

const (
	presidential = 4370
	monthlyTest  = 4380
)

// network has one external eNB, behind mme-a. Nothing is dialled: the guard only reads the model.
func network(t *testing.T) *model.Network {
	t.Helper()
	n, err := scenario.ParseNetwork("test", []byte(`
cbcs: [{name: cbc-1}]
mmes: [{name: mme-a, pool: a}, {name: mme-b, pool: b}]
enbs:
  - {name: real, external: true, mmes: [mme-a], cells: [{name: cell-1, tac: 1}]}
  - {name: simulated, mmes: [mme-b], cells: [{name: cell-2, tac: 2}]}
`))
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// wantRefusal checks that err is a refusal that says want, or is nil if want is empty.
func wantRefusal(t *testing.T, name string, err error, want string) {
	t.Helper()
	switch {
	case want == "" && err != nil:
		t.Errorf("%s: refused: %v", name, err)
	case want != "" && (!errors.Is(err, guard.ErrRealAlert) || !strings.Contains(err.Error(), want)):
		t.Errorf("%s: got %v, want a refusal with %q", name, err, want)
	}
}

func TestAnUnknownProtocolIsRefused(t *testing.T) {
	g := guard.New(network(t), false)
	pdu := []byte{0x20, 0x11, 0x00} // the start of a response, which is harmless in S1AP
	wantRefusal(t, "S1AP", g.PermitMessage(node.S1AP, "real", pdu), "")
	wantRefusal(t, "unknown", g.PermitMessage("x2ap", "real", pdu), `protocol "x2ap"`)
	wantRefusal(t, "none", g.PermitMessage("", "real", pdu), `protocol ""`)
	wantRefusal(t, "to a simulated node", g.PermitMessage("x2ap", "simulated", pdu), "")
}

func TestMessagesToRealEquipment(t *testing.T) {
	must := func(pdu []byte, err error) []byte {
		if err != nil {
			t.Fatal(err)
		}
		return pdu
	}
	kill := must(s1ap.Encode(&s1ap.KillRequest{MessageIdentifier: presidential}))
	killTest := must(s1ap.Encode(&s1ap.KillRequest{MessageIdentifier: monthlyTest}))
	write := must(sbcap.Encode(&sbcap.WriteReplaceWarningRequest{MessageIdentifier: presidential}))
	stopAll := must(sbcap.Encode(&sbcap.StopWarningRequest{MessageIdentifier: monthlyTest, StopAllIndicator: new(sbcap.StopAllIndicator(0))}))

	g := guard.New(network(t), false)
	wantRefusal(t, "a real identifier", g.PermitMessage(node.S1AP, "real", kill), "message identifier 4370 would go to real")
	wantRefusal(t, "a test identifier", g.PermitMessage(node.S1AP, "real", killTest), "")
	wantRefusal(t, "a truncated request", g.PermitMessage(node.S1AP, "real", killTest[:5]), "cannot be read")
	wantRefusal(t, "a simulated peer", g.PermitMessage(node.S1AP, "simulated", kill), "")
	wantRefusal(t, "an unlisted peer", g.PermitMessage(node.SBcAP, "stranger", write), "message identifier 4370")
	wantRefusal(t, "a stop of all", g.PermitMessage(node.SBcAP, "stranger", stopAll), "a stop of all warnings")
	wantRefusal(t, "allowed", guard.New(network(t), true).PermitMessage(node.S1AP, "real", kill), "")

	send := func(to node.Name) *model.Action {
		return &model.Action{Send: &model.Send{From: "cbc-1", To: to, Bytes: write}}
	}
	wantRefusal(t, "sent to the real eNB's MME", g.Permit(send("mme-a")), "would go to real")
	wantRefusal(t, "sent to another MME", g.Permit(send("mme-b")), "")
}

func TestActionsThatCanReachRealEquipment(t *testing.T) {
	warn := func(from node.Name, id cbs.MessageID) *model.Warn {
		return &model.Warn{From: from, Warning: &model.Warning{Warning: cbc.Warning{MessageID: id}}}
	}
	g := guard.New(network(t), false)
	wantRefusal(t, "from the CBC", g.Permit(&model.Action{Warn: warn("cbc-1", presidential)}), "would go to real")
	wantRefusal(t, "a test", g.Permit(&model.Action{Warn: warn("cbc-1", monthlyTest)}), "")
	wantRefusal(t, "from its MME", g.Permit(&model.Action{Update: warn("mme-a", presidential)}), "would go to real")
	wantRefusal(t, "from another MME", g.Permit(&model.Action{Warn: warn("mme-b", presidential)}), "")
	wantRefusal(t, "kill all", g.Permit(&model.Action{Kill: &model.Kill{From: "cbc-1", All: true}}), "a stop of all warnings")
}

func TestATriggerIsJudgedByTheWarningsThatItNames(t *testing.T) {
	naming := func(ids ...cbs.MessageID) []byte {
		var trigger cbs.Trigger
		for _, id := range ids {
			trigger.Warnings = append(trigger.Warnings, cbs.Reference{MessageID: id})
		}
		contents, _ := trigger.Encode()
		return contents
	}
	g := guard.New(network(t), false)
	for want, contents := range map[string][]byte{
		"":                                    naming(monthlyTest),
		"trigger for message identifier 4370": naming(monthlyTest, presidential),
		"trigger that cannot be read":         naming(monthlyTest)[:4],
	} {
		overS1, _ := s1ap.Encode(&s1ap.WriteReplaceWarningRequest{MessageIdentifier: 4400, WarningMessageContents: contents})
		wantRefusal(t, "S1AP", g.PermitMessage(node.S1AP, "real", overS1), want)
		overSBc, _ := sbcap.Encode(&sbcap.WriteReplaceWarningRequest{MessageIdentifier: 4400, WarningMessageContent: contents})
		wantRefusal(t, "SBc-AP", g.PermitMessage(node.SBcAP, "stranger", overSBc), want)
	}
	kill, _ := s1ap.Encode(&s1ap.KillRequest{MessageIdentifier: 4400})
	wantRefusal(t, "its stop", g.PermitMessage(node.S1AP, "real", kill), "")
}
