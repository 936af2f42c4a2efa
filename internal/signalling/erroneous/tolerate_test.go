package erroneous_test

import (
	"encoding/hex"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func judge(p codec.Protocol, pdu []byte, faults node.Tolerance) (proceed bool, problem, tolerated string) {
	if p == codec.S1AP {
		r := erroneous.TolerantS1AP(pdu, nil, faults)
		return r.Proceed, r.Problem, r.Tolerated
	}
	r := erroneous.TolerantSBcAP(pdu, nil, faults)
	return r.Proceed, r.Problem, r.Tolerated
}

// wantRemedy checks that a refusal names faults, and that it takes just those to accept the message.
func wantRemedy(t *testing.T, p codec.Protocol, pdu []byte) (remedy string) {
	t.Helper()
	proceed, problem, _ := judge(p, pdu, 0)
	_, remedy, _ = strings.Cut(strings.TrimSuffix(problem, "]`"), "`tolerate: [")
	if proceed || remedy == "" {
		t.Fatalf("%x: proceed %t, problem %q", pdu, proceed, problem)
	}
	var faults node.Tolerance
	for name := range strings.SplitSeq(remedy, ", ") {
		faults |= erroneous.ToleranceNamed(name)
	}
	if proceed, _, note := judge(p, pdu, faults); !proceed || !strings.HasSuffix(note, "tolerated ("+remedy+")") {
		t.Errorf("%x with %s: proceed %t, note %q", pdu, remedy, proceed, note)
	}
	if proceed, _, _ := judge(p, pdu, ^faults); proceed {
		t.Errorf("%x is accepted without %s", pdu, remedy)
	}
	return remedy
}

func TestTheMessagesOfRealPeers(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "peers", "messages.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var m struct {
			Protocol codec.Protocol
			Hex      node.Bytes
			Source   string
		}
		if err := json.Unmarshal([]byte(line), &m); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(m.Source, "FAULTY") {
			wantRemedy(t, m.Protocol, m.Hex)
		} else if _, _, note := judge(m.Protocol, m.Hex, node.TolerateAll); note != "" {
			t.Errorf("%s is sound, but was repaired: %s", m.Source, note)
		}
	}
}

func TestOnlyWhatIsCertainIsRepaired(t *testing.T) {
	id, serial := ie(111, "reject", `"1112"`), ie(112, "reject", `"4010"`)
	for _, c := range []struct {
		name, remedy string
		ies          []string
	}{
		{"out of order", "ie_order", []string{serial, id}},
		{"the same twice, and late", "repeated_ie, ie_order", []string{serial, id, serial}},
		{"two values", "", []string{id, serial, ie(112, "reject", `"4020"`)}},
		{"a mandatory IE is missing", "", []string{id}},
		{"a mandatory IE is undecodable", "", []string{id, ie(112, "ignore", `{"_raw":"40"}`)}},
		{"the area is undecodable", "", []string{id, serial, ie(113, "ignore", `{"_raw":"0000"}`)}},
		{"an unknown IE", "", []string{serial, id, unknownIE("reject")}},
	} {
		t.Run(c.name, func(t *testing.T) {
			pdu := testCase{protocol: codec.S1AP, pdu: request(int(s1ap.ProcedureKill), c.ies...)}.bytes(t)
			if c.remedy != "" {
				if got := wantRemedy(t, codec.S1AP, pdu); got != c.remedy {
					t.Errorf("the remedy is %s", got)
				}
			} else if proceed, problem, _ := judge(codec.S1AP, pdu, node.TolerateAll); proceed || strings.Contains(problem, "tolerate") {
				t.Errorf("proceed %t, problem %q", proceed, problem)
			}
		})
	}
}

// If the last cell's identity ends in four zero bits, the padded list decodes, but to a wrong cell.
func TestPaddingThatTheDecoderCannotSee(t *testing.T) {
	pdu, _ := hex.DecodeString("00034026000003000500021113000b00024010001700134000010000f110000010100000f11000001100")
	r := erroneous.TolerantSBcAP(pdu, nil, node.TolerateAlignment)
	got, err := sbcap.Encode(r.Message)
	const want = "00034025000003000500021113000b00024010001700124000010000f1100000101000f11000001100"
	if err != nil || hex.EncodeToString(got) != want || r.Tolerated == "" {
		t.Errorf("read as %x (%v), note %q", got, err, r.Tolerated)
	}
}
