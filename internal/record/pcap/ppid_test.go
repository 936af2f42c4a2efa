package pcap_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/node"
)

func TestTheCaptureHasThePPIDAndTheStreamThatCame(t *testing.T) {
	t.Parallel()
	sound := node.Event{Node: "mme", Type: node.Recv, Peer: "cbc", Protocol: node.SBcAP, Bytes: request(t, node.SBcAP, "Drill", 1)}
	odd := sound
	odd.PPID = new(uint32(0))
	odd.Stream = 3
	got := dissect(t, write(t, start, []node.Event{sound, odd}), "sbcap", "-e", "sctp.data_payload_proto_id", "-e", "sctp.data_sid")
	if diff := cmp.Diff([]string{"24|0x0000", "0|0x0003"}, got); diff != "" {
		t.Error(diff)
	}
}
