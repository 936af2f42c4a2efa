package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/testkit/double"
	"github.com/pwslab/pwslab/node"
)

// mmeWithPPID starts an MME that sends one protocol with another payload protocol identifier.
func (b *testBench) mmeWithPPID(faulty node.Protocol, ppid uint32) *testBench {
	b.mme(nil, "")
	port := double.StartWithPPID(b, b.port, faulty, ppid)
	b.write("bench.yaml", "device: {role: mme, address: 127.0.0.1, transport: udp, udp_port: %d}\n", port)
	return b
}

func TestAcceptGivesNoPassThatWasNotEarned(t *testing.T) {
	together(t, map[string]func(*testBench){
		"TS 29.168 4.1.3: SBc-AP with PPID 0": func(b *testBench) {
			b.mmeWithPPID(node.SBcAP, 0).want(accept.Fail, "TS 29.168 4.1.3 wants 24; got 0", "routing-by-tai")
			b.want(accept.Pass, "", "setup-unknown-plmn")
		},
		"TS 36.412 7: S1AP with its PPID in the wrong byte order": func(b *testBench) {
			b.mmeWithPPID(node.S1AP, 18<<24).want(accept.Fail, "TS 36.412 7 wants 18; got 301989888", "setup-unknown-plmn")
		},
		"a response that names another warning": func(b *testBench) {
			b.mme(double.OtherSerialInResponses, "").want(accept.Fail, "TS 29.168 4.3.4.2.2 wants those of the request", "routing-by-tai")
		},
		"an indication that is left over from an earlier case": func(b *testBench) {
			r := b.mme(double.LeftOverIndication, "").want(accept.Pass, "", "sbc-error-refused-request", "sbc-error-undecodable")
			if remarks := r.Cases[0].Remarks; len(remarks) != 1 || !strings.Contains(remarks[0].Got, "not judged") {
				b.Errorf("want a remark on the indication, got %+v", remarks)
			}
		},
		"a refusal that does not decode is two faults": func(b *testBench) {
			both := func(m *double.Message) {
				double.OnlyMacroIDs(m)
				if m.Reply != nil {
					m.Reply = m.Reply[:len(m.Reply)-1]
				}
			}
			failures := b.mme(both, "").want(accept.Fail, "does not decode", "setup-id-kinds").Cases[0].Failures
			if !slices.ContainsFunc(failures, func(f accept.Finding) bool { return f.Clause == "TS 36.413 9.2.1.37" }) {
				b.Errorf("the refusal itself is not among %+v", failures)
			}
		},
		"a faulty answer is not also an unwanted one": func(b *testBench) {
			for _, f := range b.mme(double.DiagnosticsWithoutIEs, "").want(accept.Fail, "", "sbc-error-no-identity").Cases[0].Failures {
				if f.Want == "none" {
					b.Errorf("a failure is counted twice: %s", f.AsFailure())
				}
			}
		},
		"a stop that is refused": func(b *testBench) {
			b.mme(double.RefusesStops, "").want(accept.Inconclusive, "did not confirm the stop", "routing-by-tai")
		},
		"an Error Indication after the watch for one": func(b *testBench) {
			b.mme(double.ErrorBeforeEachResetAcknowledge, "answer_timeout: 1m\n").want(accept.Inconclusive, "a larger margin", "error-in-error-indication")
		},
		"an Error Indication beside the right answer": func(b *testBench) {
			r := b.mme(double.ErrorBeforeEachResetAcknowledge, "").want(accept.Pass, "", "reset-from-enb")
			if remarks := r.Cases[0].Remarks; len(remarks) != 1 || !strings.HasPrefix(remarks[0].AsRemark(), "ErrorIndication") {
				b.Errorf("want a remark on the Error Indication, got %+v", remarks)
			}
		},
	})
}
