package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/testkit/double"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// A testBench is a daemon that pwslab accept knows only by its bench file.
type testBench struct {
	*testing.T
	dir  string
	port uint16 // the MME's UDP port
}

func newTestBench(t *testing.T) *testBench {
	return &testBench{T: t, dir: t.TempDir(), port: uint16(sparePort(t))}
}

func (b *testBench) write(name, format string, args ...any) {
	must(b, os.WriteFile(filepath.Join(b.dir, name), fmt.Appendf(nil, format, args...), 0o666))
}

func (b *testBench) daemon(args ...string) {
	spawn(b, b.dir, nil, append(args, "--transport", "udp", "--udp-port", fmt.Sprint(b.port), "--out", "device", "--state", "state", "--quiet")...)
	tail(b, filepath.Join(b.dir, "device", "events.jsonl"), "control API at", 1)
}

// mme starts an MME, behind a fault unless that is nil, and writes a bench with more keys.
func (b *testBench) mme(fault double.Fault, more string, flags ...string) *testBench {
	b.daemon(append([]string{"mme", "--s1-listen", "127.0.0.1:36412", "--sbc-listen", "127.0.0.1:29168"}, flags...)...)
	if fault != nil {
		b.port = double.Start(b, b.port, fault)
	}
	b.write("bench.yaml", "device: {role: mme, name: Vendor MME 4.2, address: 127.0.0.1, transport: udp, udp_port: %d}\n%s", b.port, more)
	return b
}

func (b *testBench) enb(deviceKeys, more string, flags ...string) *testBench {
	b.daemon(append([]string{"enb"}, flags...)...)
	b.write("bench.yaml", "device: {role: enb, transport: udp, udp_port: %d, %s}\npeers: {mmes: [{bind: 127.0.0.1}]}\n%s", b.port, deviceKeys, more)
	return b
}

func (b *testBench) command(cases ...string) *exec.Cmd {
	cmd := exec.Command("pwslab", append([]string{"accept", "bench.yaml", "--out", "out"}, cases...)...)
	cmd.Dir = b.dir
	return cmd
}

func (b *testBench) accept(cases ...string) *accept.Report {
	b.Helper()
	out, err := b.command(cases...).CombinedOutput()
	b.Logf("%s", out)
	return b.report(err)
}

// report reads acceptance.json, and checks the exit status against it.
func (b *testBench) report(ended error) (r *accept.Report) {
	b.Helper()
	data, err := os.ReadFile(filepath.Join(b.dir, "out", "acceptance.json"))
	must(b, err)
	must(b, json.Unmarshal(data, &r))
	fine := r.Count(accept.Pass) > 0 && r.Count(accept.Fail)+r.Count(accept.Inconclusive) == 0
	if exit, failed := errors.AsType[*exec.ExitError](ended); fine != (ended == nil) || failed && exit.ExitCode() != statusFailed {
		b.Errorf("the run ended with %v, which does not fit its verdicts", ended)
	}
	return r
}

func (b *testBench) wantAllPass(atLeast int, cases ...string) {
	b.Helper()
	if r := b.accept(cases...); !r.Passed || r.Count(accept.Pass) < atLeast {
		b.Errorf("%d cases passed; want at least %d, and all that apply", r.Count(accept.Pass), atLeast)
	}
	b.wantNothingOnTheAir()
}

func (b *testBench) want(v accept.Verdict, reason string, cases ...string) *accept.Report {
	b.Helper()
	r := b.accept(cases...)
	for _, c := range r.Cases {
		if c.Verdict != v || !strings.Contains(c.Reason, reason) {
			b.Errorf("%s: %s (%s); want %s (%s)", c.Name, c.Verdict, c.Reason, v, reason)
		}
	}
	return r
}

// wantNothingOnTheAir reads the device's own log, which the suite never sees.
func (b *testBench) wantNothingOnTheAir() {
	b.Helper()
	log, err := os.ReadFile(filepath.Join(b.dir, "device", "events.jsonl"))
	must(b, err)
	type broadcast struct {
		Node      string `json:"node"`
		MessageID int    `json:"message_id"`
		Serial    int    `json:"serial"`
		SIB       int    `json:"sib"`
	}
	onAir := map[broadcast]bool{}
	for line := range strings.Lines(string(log)) {
		var e struct {
			broadcast
			Event string `json:"event"`
		}
		_ = json.Unmarshal([]byte(line), &e) // the last line may be half written
		if !slices.Contains([]int{0, 4355, 4380, 4381, 4393, 4394, 4398, 4399}, e.MessageID) {
			b.Errorf("the device got a real alert: %s", line)
		}
		switch e.Event {
		case "broadcast_start":
			onAir[e.broadcast] = true
		case "broadcast_end":
			delete(onAir, e.broadcast)
		}
	}
	if len(onAir) > 0 {
		b.Errorf("still on the air: %+v", onAir)
	}
}

// together runs tests all at once, whatever -parallel says, since they mostly wait.
func together(t *testing.T, tests map[string]func(*testBench)) {
	testenv.Long(t)
	t.Parallel()
	var group sync.WaitGroup
	for name, test := range tests {
		group.Go(func() { t.Run(name, func(t *testing.T) { test(newTestBench(t)) }) })
	}
	group.Wait()
}

const threeCells = `id: 411, cells: [{name: north, id: 5, tac: 40, eai: [7]}, {name: east, id: 6, tac: 40, eai: [8]}, {name: west, id: 9, tac: 41, eai: [8]}]`

// site starts an eNB with three cells and a UE, and gives its bench more keys.
func (b *testBench) site(deviceKeys, more string) *testBench {
	b.write("site.yaml", `radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms}
mmes: [{name: mme-a}]
enbs: [{name: site, %s}]
ues: [{name: phone, cell: north}]
`, threeCells)
	return b.enb(deviceKeys, more, "--config", "site.yaml")
}

const (
	ctlHooks = `hooks:
  restart: {command: [pwslab, ctl, --state, state, restart, site]}
  fail_cell: {command: [pwslab, ctl, --state, state, fault, "{cell}", pws_failure]}
  restore_cell: {command: [pwslab, ctl, --state, state, heal, "{cell}"]}
`
	airCapture = "air: {capture: device/trace.pcapng, paging_cycle: 320ms, primary_paging_cycles: 4, sib10_period: 80ms, sib11_period: 160ms}\n"
)

func TestAcceptOurOwnDaemons(t *testing.T) {
	together(t, map[string]func(*testBench){
		"a plain MME": func(b *testBench) { b.mme(nil, "plmn: 001-01\ntacs: [1, 2, 3, 7]\n").wantAllPass(30) },
		"a plain eNB": func(b *testBench) { b.enb("", "").wantAllPass(35) },
		"an MME with other identities": func(b *testBench) {
			bench := "plmn: 310-410\ntacs: [98, 500, 2, 1]\nallow_stop_all: true\npeers: {first_enb_id: 9000}\n"
			b.mme(nil, bench, "--plmn", "310-410").wantAllPass(15, "sbcap")
		},
		"an eNB with hooks": func(b *testBench) {
			b.site(threeCells, ctlHooks+airCapture+"allow_stop_all: true\n").
				wantAllPass(7, "area-forms", "kill-part", "kill-all", "replace", "failure-and-restart", "restart-indication", "air-interface")
		},
		"an eNB whose cells are learnt": func(b *testBench) {
			b.site("", "").wantAllPass(4, "area-cell", "area-tracking-area", "kill-part", "setup")
		},
		"an eNB whose id and PLMN are learnt": func(b *testBench) {
			b.enb("cells: [{id: 1, tac: 7}]", "", "--id", "411", "--tac", "7", "--plmn", "310-410").wantAllPass(2, "area-cell", "area-tracking-area")
		},
		"an eNB with two MMEs": func(b *testBench) {
			b.daemon("enb", "--mme", "127.0.0.1:36412", "--mme", "127.0.0.1:36413")
			b.write("bench.yaml", "device: {role: enb, transport: udp, udp_port: %d}\npeers: {mmes: [{bind: 127.0.0.1}, {bind: 127.0.0.1, s1_port: 36413}]}", b.port)
			b.wantAllPass(2, "several-mmes", "area-cell")
		},
		"an MME that no CBC can reach": func(b *testBench) {
			r := b.mme(nil, "setup_timeout: 10s\n", "--sbc-listen", "127.0.0.1:29169").accept("routing-by-tai", "setup", "period-4096")
			if r.Count(accept.Inconclusive) != 2 || r.Cases[1].Verdict != accept.Pass || !strings.Contains(r.Cases[2].Reason, "not tried") {
				b.Errorf("want only S1 judged, and SBc-AP awaited once, got %+v", r.Cases)
			}
		},
		"an eNB that lacks a cell of its bench": func(b *testBench) {
			b.enb("id: 1, cells: [{id: 1}, {id: 2}]", "").want(accept.Fail, "wants the cells 0x101, 0x102; got the cells 0x101", "content-concurrent")
		},
		"an eNB that loses a segment": func(b *testBench) {
			b.site(threeCells, airCapture)
			runIn(b.T, b.dir, "pwslab", "ctl", "--state", "state", "fault", "site", "lost_segment")
			b.want(accept.Fail, "TS 36.331 5.2.1.4", "air-interface")
		},
		"a capture of another day": func(b *testBench) {
			b.write("old.jsonl", `{"t_ms": 5, "node": "ue", "event": "sib10", "message_id": 4355, "serial": 1}`)
			b.site(threeCells, strings.Replace(airCapture, "device/trace.pcapng", "old.jsonl", 1)).want(accept.Inconclusive, "no SIB of this run's warning", "air-interface")
		},
		"a hook that fails": func(b *testBench) {
			b.site(threeCells, "hooks: {restart: {command: [pwslab, no-such-command]}}\n").
				want(accept.Inconclusive, "the hook restart failed", "restart-indication")
		},
		"an MME of another PLMN": func(b *testBench) {
			b.mme(nil, "", "--plmn", "310-410").want(accept.Inconclusive, "unknown-PLMN; check plmn and tacs", "setup", "routing-by-tai")
		},
		"Ctrl-C": func(b *testBench) {
			run := b.site(threeCells, "").command("schedule-concurrent-endless", "setup")
			must(b, run.Start())
			tail(b, filepath.Join(b.dir, "device", "events.jsonl"), `"broadcast_start"`, 3)
			must(b, run.Process.Signal(os.Interrupt))
			if r := b.report(run.Wait()); r.Count(accept.Inconclusive) != 2 || len(r.Cases[0].Unstopped) > 0 {
				b.Errorf("want two inconclusive cases and nothing left on the air, got %+v", r.Cases)
			}
			tail(b, filepath.Join(b.dir, "device", "events.jsonl"), `"reason":"killed"`, 3)
		},
	})
}

func TestAcceptCatchesTheFaultsOfOtherMMEs(t *testing.T) {
	tests := map[string]func(*testBench){}
	for _, row := range []struct {
		name, testCase, clause string
		fault                  double.Fault
	}{
		{"M1", "failure-relayed", "TS 29.168 4.4.1 and 4.5.3.6", double.MisorderedIndications},
		{"M1", "restart-relayed", "TS 29.168 4.4.1 and 4.5.3.6", double.MisorderedIndications},
		{"M2", "cell-lists", "TS 29.168 4.4.9 (ITU-T X.691)", double.AlignedCellIdentities},
		{"M3", "report-forms", "TS 29.168 4.3.3C.1", double.OnlyCellReports},
		{"M4", "setup-unknown-plmn", "TS 36.413 9.4 (ITU-T X.691)", double.TimeToWaitWithoutExtensionBit},
		{"M5", "stop-all", "TS 29.168 4.3.4.3.8", double.StopAllAsPlainKill},
		{"M6", "mapping-to-s1ap", "TS 29.168 4.3.3.2", double.NoLaterIEs},
		{"M6", "period-4096", "TS 29.168 4.4.5", double.Period4096},
		{"M7", "unknown-tracking-areas", "TS 29.168 4.3.4.3.6", double.NoUnknownOrEmptyLists},
		{"M7", "empty-area-lists", "TS 29.168 4.3.3C.1", double.NoUnknownOrEmptyLists},
		{"M8", "indications-to-every-cbc", "TS 23.041 6", double.IndicationsOnlyToAsker()},
		{"M9", "sbc-error-no-identity", "TS 29.168 4.5.3.5", double.DiagnosticsWithoutIEs},
		{"M9", "sbc-error-tolerated-request", "TS 29.168 4.5.3.4.3", double.DiagnosticsCutShort},
		{"M10", "sbc-error-undecodable", "TS 29.168 4.5.5", double.AnswersErrorIndications},
		{"M10", "setup-id-kinds", "TS 36.413 9.2.1.37", double.OnlyMacroIDs},
	} {
		tests[row.name+" "+row.testCase] = func(b *testBench) {
			r := b.mme(row.fault, "allow_stop_all: true\n").want(accept.Fail, "", row.testCase)
			if !slices.ContainsFunc(r.Cases[0].Failures, func(f accept.Finding) bool { return f.Clause == row.clause }) {
				b.Errorf("no failure names %s: %+v", row.clause, r.Cases[0].Failures)
			}
			guide, err := os.ReadFile(filepath.Join(testenv.Root(b), "docs", "accept.md"))
			must(b, err)
			if want := fmt.Sprintf("| `%s` | %s |", row.testCase, row.clause); !strings.Contains(string(guide), want) {
				b.Errorf("docs/accept.md lacks the row %s", want)
			}
		}
	}
	tests["other causes are a remark"] = func(b *testBench) {
		for _, c := range b.mme(double.OtherCauses, "").want(accept.Pass, "", "sbc-error-refused-request", "sbc-error-no-identity").Cases {
			if len(c.Remarks) == 0 {
				b.Errorf("%s has no remark", c.Name)
			}
		}
	}
	tests["an optional feature that is not declared"] = func(b *testBench) {
		b.mme(double.NoIndications, "").want(accept.Inconclusive, "indications: true", "empty-area-lists")
	}
	tests["an optional feature that is declared"] = func(b *testBench) {
		b.mme(double.NoIndications, "features: {indications: true}\n").want(accept.Fail, "got none", "empty-area-lists")
	}
	tests["an MME that falls silent after S1 Setup"] = func(b *testBench) {
		answered := map[int]bool{}
		silent := func(m *double.Message) {
			if m.FromMME && (m.Name != "S1SetupResponse" || answered[m.Link]) {
				m.PDU = nil
			}
			answered[m.Link] = answered[m.Link] || m.FromMME
		}
		b.mme(silent, "answer_timeout: 3s\n").want(accept.Fail, "got none", "error-in-error-indication", "error-ignore-request", "error-reject-response", "answer-at-once")
	}
	together(t, tests)
}
