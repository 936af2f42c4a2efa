package scenario

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

var largeCount = regexp.MustCompile(`(?i)(enbs|cell)["']?: *["']?\+?(\d[\d_]{3}|0x)`)

func step(text string) string    { return small + "steps:\n- " + text }
func warning(keys string) string { return small + "warnings:\n  w: {" + keys + "}" }
func network(keys string) string { return "network:\n  mmes: [{name: mme-a}]\n  " + keys }

func aliasBomb() string {
	text := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 10; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	return text
}

// In each text, ^ stands where the error must point; without one, any place will do.
var mistakes = []struct{ text, want string }{
	// The file.
	{"^", "the file is empty"},
	{small + "^stpes: []", `unknown key "stpes"; did you mean "steps"?`},
	{small + "seed: 1\n^Seed: 2", "given twice, first on line 2"},
	{"network:\n^\tmmes: []", "indented with a tab…plain spaces"},
	{"name:^\u00a0x\n" + small, "no-break space follows this colon"},
	{"name: ^a\tb\n" + small, "a tab stands within this value"},
	{"name: ^\"a\tb\tc\"\n" + small, "a tab stands within this value"},
	{"name: [TEST] ^Flood\n" + small, "put the text in quotes"},
	{small + "^name:Flood", "put a space after the colon"},
	{"name: Caf^\xe9\n" + small, "not UTF-8"},
	{small + "^---\nname: x", "second YAML document"},
	{"^name: x", "network is missing"},
	{"network: ^absent.yaml", "cannot read the network file absent.yaml"},
	{"network: ^s.yaml", "in a circle"},

	// Limits.
	{"name: " + strings.Repeat("x", 16<<20), "larger than 16 MiB"},
	{"name: " + strings.Repeat("[", 20_000), "nested more than 64 deep"},
	{strings.Repeat("- ", 20_000) + "x", "nested more than 64 deep"},
	{step("send: {from: cbc, to: mme-a, hex: ^" + strings.Repeat("ab", 4<<20+1) + "}"), "4194305 octets, and the limit is 4194304"},
	{aliasBomb(), "aliases expanded…2000000 values"},
	{network("fleets: [{name: f, enbs: ^1000001}]"), "use 1 to 1000000"},
	{network("fleets: [^{name: f, enbs: 1000000, cells_per_enb: 7}]"), "7000000 cells, and the limit is 6000000"},
	{network("fleets: [^{name: f, enbs: 100000, ues_per_cell: 10, log: all}]"), "logged UEs…use log: none"},

	// The network.
	{network("ues: [{name: ^../../x, cell: c}]"), "looks like a path"},
	{network(`ues: [{name: ^'a\b', cell: c}]`), "looks like a path"},
	{network("ues: [{name: ^/tmp/x, cell: c}]"), "looks like a path"},
	{network(`ues: [{name: ^"a\0b", cell: c}]`), "control character"},
	{network("fleets: [{name: ^../f, enbs: 1}]"), "looks like a path"},
	{network("enbs: [{name: ^mme-a}]"), "already taken on line 2"},
	{network("enbs: [{name: e, cells: [{name: harbour}]}]\n  ues: [{name: u, cell: ^harbor}]"), `unknown cell "harbor"; did you mean "harbour"?`},
	{network("enbs: [{name: e, id: ^0x100000}]"), "use 0 to 1048575"},
	{network("plmn: ^1-1x"), "PLMN"},
	{network("radio: {paging_cycle: ^1s}"), "1280ms|1.28s"},
	{network("cap: {etws: true, repeat: ^1500ms}"), "whole seconds"},
	{network("cap: {default_message_id: ^4352}"), "belongs to ETWS"},
	{network("cap: {too_long: ^cut}"), "refuse, shorten"},

	// Warnings.
	{warning("message_id: 4370, text: x, repeat: ^10"), "no unit; write 10s for seconds or 10ms"},
	{warning("message_id: 4370, text: x, repeat: ^1500ms"), "use whole seconds"},
	{warning("message_id: 4352, text: x, broadcasts: ^0"), "only a concurrent warning"},
	{warning("message_id: 4370, text: x, repeat: ^0s, broadcasts: 2"), "goes out once"},
	{warning("message_id: 4370, text: ^" + strings.Repeat("a", 1396)), "1395"},
	{warning("message_id: 4370, text: ^" + strings.Repeat("a", 615) + "’"), "615…U+2019"},
	{warning("message_id: 4370, text: Run, ^now"), "put text with commas in quotes"},
	{warning("type: test, area: {cells: [^ue-1]}"), `"ue-1" is a UE…a cell`},
	{warning("type: test, area: {cells: ^[]}"), "empty list"},
	{warning("type: test, area: {circle: ^[10, 10, 500]}"), "touches no cell"},

	// Steps.
	{step("^wiat: 1s"), `did you mean "wait"?`},
	{step("warn: ^w"), "define it under warnings"},
	{step("fault: {node: ue-1, kind: ^silent}"), "not a fault of a UE; use one of loss"},
	{step("fault: {node: mme-a, kind: refuse, cause: ^mme-capacity-exceded}"), `did you mean "mME-capacity-exceeded"?`},
	{step("fault: {node: bay, kind: missed_paging, breaks: ^primery_paging}"), `did you mean "primary_paging"?`},
	{step("send: {from: cbc, to: ^enb-1, hex: 00}"), "have no link"},
	{step("send: {from: cbc, to: mme-a, value: {^initiatingMesage: {}}}"), `did you mean "initiatingMessage"?`},
	{step("send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: 2, value: ^{}}}}"), `"protocolIEs" is missing`},

	// Expectations that could never match.
	{step("expect_no: {node: ^ue-2}"), `did you mean "ue-1"?`},
	{step("expect_no: {event: ^alret}"), `did you mean "alert"?`},
	{step("expect_no: {event: alert, ^txet: x}"), `did you mean "text"?`},
	{step("expect_no: {event: alert, ^segment: 1}"), "alert events have no field segment"},
	{step("expect_no: {node: mme-a, event: ^alert}"), "never logs alert"},
	{step("expect_no: {event: alert, kind: ^primery}"), `did you mean "primary"?`},
	{step("expect_no: ^{node: mme-a, kind: slow}"), "add event: fault"},
	{step("expect_no: {node: ue-1, kind: ^loss}"), "unknown kind"},
	{step("expect_no: {event: ^run_end}"), "after the last step"},
	{step("expect_no: {event: alert, ^within: 1s}"), "takes for"},
	{step("expect_no: {message: ^KilRequest}"), `did you mean "KillRequest"?`},
	{step("expect_no: {node: cbc, message: ^KillRequest}"), "sbcap, which has no message KillRequest"},
	{step("expect_no: {event: send, cause: ^unknown-PLNM}"), `did you mean "unknown-PLMN"?`},
	{step("expect_no: {event: send, ies: {^SerialNumbr: 1}}"), "unknown IE…did you mean"},
	{step("expect_no: {message: KillResponse, ies: {^WarningType: absent}}"), "KillResponse has no IE"},
	{step("expect_no: {node: enb-1, ies: {Cause: {^msic: unspecified}}}"), `did you mean "misc"?`},
	{step("expect_no: {node: enb-1, ies: {SerialNumber: ^'300000'}}"), "takes 4 hex digits, not 6"},
	{step("expect_no: {node: enb-1, ies: {RepetitionPeriod: ^5000}}"), "from 0 to 4095"},
	{step("expect_no: {node: enb-1, ies: {DataCodingScheme: ^15}}"), `could be decimal or hex; write 0xf for the number, or "15"`},
	{step("expect_no: {node: enb-1, ies: {SupportedTAs: [{tAC: ^1234}]}}"), "could be decimal or hex"},
	{step("expect_no: {kind: primary, ^text: Go.}"), "a primary alert has no text"},
	{step("expect_no: {event: alert, ^type: tsunami, kind: cmas}"), "a cmas alert has no type"},
	{step("expect_no: {event: alert, language: ^en-GB}"), "two-letter code"},
	{step("expect_no: {message: S1SetupResponse, ^serial: 1}"), "S1SetupResponse has no serial"},
	{step("expect_no: {node: enb-1, message: WriteReplaceWarningResponse, ^cause: unspecified}"), "has no cause"},
	{step("expect_no: {node: cbc, cause: ^19}"), "0 to 18"},
	{step("expect_no: {node: enb-1, cause: ^4}"), "unknown cause"},
	{network("fleets: [{name: f, enbs: 1}]\nsteps:\n- expect_no: {node: ^f-1}"), "logs nothing"},
}

func TestMistakesNameTheirPlaceCauseAndRemedy(t *testing.T) {
	for _, m := range mistakes {
		place := `\d+:\d+`
		before, after, marked := strings.Cut(m.text, "^")
		if marked {
			place = fmt.Sprintf("%d:%d", 1+strings.Count(before, "\n"), len(before)-strings.LastIndex(before, "\n"))
		}
		cause := strings.NewReplacer("…", ".*", `\|`, "|").Replace(regexp.QuoteMeta(m.want))
		_, err := LoadFS(files("s.yaml", before+after), "s.yaml")
		if err == nil || !regexp.MustCompile(`^s\.yaml:`+place+`: .*(`+cause+`)`).MatchString(err.Error()) {
			t.Errorf("%.200q\n got %.300v\nwant s.yaml:%s: %s", strings.TrimPrefix(m.text, small), err, place, m.want)
		}
	}
}

func TestMistakesInACellPlanPointIntoIt(t *testing.T) {
	for plan, want := range map[string]string{
		"name,enb,cell\na,1,1\n../b,1,2\n":  `cells.csv:3:1: the name "../b" looks like a path`,
		"name,enb,cell\nmme-a,1,1\n":        `cells.csv:2:1: the name "mme-a" is already taken on line 2 of s.yaml`,
		"name,enb,cell,tac\na,1,1,999999\n": "cells.csv:2:",
	} {
		_, err := LoadFS(files("s.yaml", network("cell_plan: cells.csv"), "cells.csv", plan), "s.yaml")
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
