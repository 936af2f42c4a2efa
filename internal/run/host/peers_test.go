package host_test

import (
	"encoding/hex"
	"errors"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/node"
)

// narrowWire leads nowhere, and takes messages of up to 50 octets.
type narrowWire struct{ sent int }

var errTooLarge = errors.New("too large")

func (w *narrowWire) Send([]byte) { w.sent++ }
func (*narrowWire) Close()        {}

func (*narrowWire) CheckSize(pdu []byte) error {
	if len(pdu) > 50 {
		return errTooLarge
	}
	return nil
}

func TestAMessageTooLargeForTheWireIsNotLoggedAsSent(t *testing.T) {
	b, w := newBench(t, host.Options{}), &narrowWire{}
	b.Node("cbc").Connect(node.SBcAP, "mme", w)
	b.do(b.warn)
	b.expect("cbc", []node.Type{node.Send, node.Notice}, "0 notice")
	nodetest.Equal(t, "notice", b.of("cbc", node.Notice)[0].Reason, "a message was not sent: too large")
	if _, err := b.Do(&model.Action{Send: &model.Send{From: "cbc", To: "mme", Bytes: make([]byte, 51)}}); !errors.Is(err, errTooLarge) {
		t.Errorf("a send step gave %v", err)
	}
	nodetest.Equal(t, "messages on the wire", w.sent, 0)
}

func TestAnS1SetupFailureIsNamedWithItsCause(t *testing.T) {
	b := newBench(t, host.Options{})
	port := b.Node("enb").Connect(node.S1AP, "mme", &narrowWire{})
	answer := func(timeToWait string) {
		pdu, _ := hex.DecodeString("4011000d000002000240014500414001" + timeToWait)
		port.Receive(pdu)
	}
	answer("60") // without its extension bit
	nodetest.Equal(t, "faulty", b.Awaited(),
		"mme answered the S1 Setup of enb with a faulty message (S1SetupFailure, cause unknown-PLMN); its protocol_error event says more")
	answer("30")
	nodetest.Equal(t, "refused", b.Refused(), "mme has refused the S1 Setup of enb (S1SetupFailure, cause unknown-PLMN)")
	nodetest.Equal(t, "of a sound lab", newLinkedBench(t).Refused(), "")
}
