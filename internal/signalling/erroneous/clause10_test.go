package erroneous_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/s1ap"
)

func TestTS36413(t *testing.T)     { run(t, codec.S1AP, s1apCases) }
func TestTS29168_4_5(t *testing.T) { run(t, codec.SBcAP, sbcapCases) }

func run(t *testing.T, p codec.Protocol, cases []testCase) {
	t.Parallel()
	var answered []testCase
	var replies [][]byte
	for _, c := range cases {
		c.protocol = p
		t.Run(c.name, func(t *testing.T) {
			proceed, problem, sent := c.receive(t, c.bytes(t))
			if proceed != c.proceed || (sent != nil) != (c.reply != "") || (problem == "") != strings.HasPrefix(c.name, "well formed") {
				t.Fatalf("proceed %t, problem %q, sent %x", proceed, problem, sent)
			}
			if sent != nil {
				answered, replies = append(answered, c), append(replies, sent)
			}
		})
	}
	t.Run("tshark", func(t *testing.T) {
		for i, got := range readReplies(t, p, replies) {
			if got != answered[i].reply {
				t.Errorf("%s:\n got %s\nwant %s", answered[i].name, got, answered[i].reply)
			}
		}
	})
}

func receiveS1AP(t *testing.T, value string) erroneous.S1APResult {
	t.Helper()
	return erroneous.S1AP(testCase{protocol: codec.S1AP, pdu: value}.bytes(t), nil)
}

func Test10_3_4_2_AnIgnoredIEIsAsIfNotReceived(t *testing.T) {
	for _, r := range []erroneous.S1APResult{
		receiveS1AP(t, kill(ie(113, "ignore", `{"_ext_0":"00"}`))),
		receiveS1AP(t, kill(ie(113, "ignore", `{"cellIDList":`+cells+`}`))).NotUnderstood(s1ap.IDWarningAreaList),
	} {
		m := r.Message.(*s1ap.KillRequest)
		if !r.Proceed || m.WarningAreaList != nil || m.SerialNumber != 0x4010 || !r.Ignored(s1ap.IDWarningAreaList) || r.Ignored(s1ap.IDSerialNumber) {
			t.Errorf("%+v in %+v", m, r)
		}
		if want := "KillRequest: IE 113 WarningAreaList (ignore) is not understood"; r.Problem != want {
			t.Errorf("got %q, want %q", r.Problem, want)
		}
	}
}

func Test9_2_1_21_AtMost256IEsAreReported(t *testing.T) {
	r := receiveS1AP(t, request(43, append(slices.Repeat([]string{unknownIE("notify")}, 300), mi)...))
	ies := r.Reply.(*s1ap.ErrorIndication).CriticalityDiagnostics.IEsCriticalityDiagnostics
	if len(ies) != 256 || ies[0].IEID != s1ap.IDSerialNumber || !strings.HasSuffix(r.Problem, "; and 297 more") {
		t.Errorf("%d IEs, the first %+v; %s", len(ies), ies[0], r.Problem)
	}
}

// FuzzReceive lets two nodes answer each other. A reply must be faultless, so the
// exchange ends with it.
func FuzzReceive(f *testing.F) {
	for _, c := range s1apCases {
		c.protocol = codec.S1AP
		f.Add(c.bytes(f), false, uint16(112), false)
	}
	for _, c := range sbcapCases {
		c.protocol = codec.SBcAP
		f.Add(c.bytes(f), true, uint16(11), true)
	}
	f.Fuzz(func(t *testing.T, pdu []byte, sbc bool, outside uint16, refuse bool) {
		peer := testCase{protocol: codec.S1AP}
		if sbc {
			peer.protocol = codec.SBcAP
		}
		node := peer
		node.outside = []ap.ID{ap.ID(outside)}
		if refuse {
			node.logical = new(erroneous.SemanticError)
		}
		proceed, problem, sent := node.receive(t, pdu)
		if !proceed && problem == "" || strings.Contains(problem, "\n") {
			t.Fatalf("proceed %t with problem %q", proceed, problem)
		}
		if sent == nil {
			return
		}
		if proceed, problem, again := peer.receive(t, sent); !proceed || problem != "" || again != nil {
			t.Fatalf("the reply %x is faulty: %s", sent, problem)
		}
	})
}
