package scenario

import (
	"encoding/hex"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func sent(t *testing.T, to, value string) node.Bytes {
	t.Helper()
	return load(t, step("send: {from: mme-a, to: "+to+", value: "+value+"}")).Steps[0].Action.Send.Bytes
}

func TestSendValue(t *testing.T) {
	const want = "002b000f000002006f00021112007000023000" // a Kill Request for 4370, serial 0x3000
	for _, value := range []string{
		`{initiatingMessage: {procedureCode: 43, criticality: reject, value: {protocolIEs: [
      {id: 111, criticality: reject, value: 1112}, {id: 112, criticality: reject, value: 3000}]}}}`,
		`{initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [{id: MessageIdentifier, value: 4370}, {id: serial_number, value: 12288}]}}}`,
		`{initiatingMessage: {procedureCode: 43, value: {protocolIEs: [{id: 111, value: 0x1112}, {id: 112, value: {_raw: "30 00"}}]}}}`,
		`'{"initiatingMessage": {"procedureCode": 43, "criticality": "reject", "value": {"protocolIEs": [` +
			`{"id": 111, "criticality": "reject", "value": "1112"}, {"id": 112, "criticality": "reject", "value": "3000"}]}}}'`,
	} {
		same(t, value, hex.EncodeToString(sent(t, "enb-1", value)), want)
	}
}

// Every vector's value, read as YAML, must give the bytes that its JSON gives.
func TestSendValueReadsTheVectors(t *testing.T) {
	count := 0
	for _, name := range []string{"real.jsonl", "generated.jsonl"} {
		data, err := os.ReadFile(testenv.Shared(t, "vectors", name))
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			var v struct {
				Protocol node.Protocol
				Value    json.RawMessage
			}
			if err := json.Unmarshal([]byte(line), &v); err != nil {
				t.Fatal(err)
			}
			if v.Protocol != node.S1AP && v.Protocol != node.SBcAP || len(line) > 20_000 && !testenv.IsLong() {
				continue
			}
			want, _ := codec.FromJSON(codec.Protocol(v.Protocol), v.Value)
			got, err := encodeText(v.Value, v.Protocol)
			count++
			if err != nil || string(got) != string(want) {
				t.Errorf("%.300s: got %.40x, %v", v.Value, got, err)
			}
		}
	}
	if count == 0 {
		t.Error("no vector was tried")
	}
}

func encodeText(text []byte, p node.Protocol) ([]byte, error) {
	root, err := yamltree.Parse("value", text)
	if err != nil {
		return nil, err
	}
	return x697Value{root}.Encode(p)
}

func TestMatch(t *testing.T) {
	kill := &node.Event{Node: "mme-a", Type: node.Send, Protocol: node.S1AP, Peer: "enb-1", Message: "KillRequest", MessageID: 4370, Serial: 0x3000,
		Bytes: sent(t, "enb-1", `{initiatingMessage: {procedureCode: 43, value: {protocolIEs: [{id: 111, value: 4370}, {id: 112, value: 30AB},
      {id: 113, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 257}]}}, {id: 999, criticality: ignore, value: 0102}]}}}`)}
	stop := &node.Event{Node: "mme-a", Type: node.Send, Protocol: node.SBcAP, Peer: "cbc",
		Bytes: sent(t, "cbc", `{successfulOutcome: {procedureCode: 1, value: {protocolIEs: [{id: 5, value: 4370}, {id: 1, value: 4}]}}}`)}
	cut := &node.Event{Node: "mme-a", Type: node.Send, Protocol: node.S1AP, Bytes: kill.Bytes[:9]}
	sib1 := &node.Event{At: 80, Node: "ue-1", Type: node.SIB1, Scheduled: []lte.SIB{10, 11}}
	alert := &node.Event{Node: "ue-1", Type: node.Alert, Kind: node.KindCMAS, Language: "en"}
	rejected := &node.Event{Node: "cbc", Type: node.Refused, Cause: "unspecifed-error"}
	camped := &node.Event{Node: "ue-1", Type: node.Camped, Cell: "bay"}
	refused := &node.Event{Node: "cbc", Type: node.Refused, Reason: "the area touches no cell: it lies at sea"}

	for _, c := range []struct {
		fields string
		event  *node.Event
		differ string // "" for a match
	}{
		{"node: mme-a, message: kill-request, serial: 0x3000, cause: absent", kill, ""},
		{"node: enb-1, event: recv, message_id: 4371", kill, `node "enb-1" "mme-a"; event "recv" "send"; message_id 4371 4370`},
		{"cause: unknown-PLMN", kill, `cause "unknown-PLMN" absent`},
		{"scheduled: [10, 11], t_ms: 80", sib1, ""},
		{"scheduled: [11, 10]", sib1, ""},
		{"event: alert, kind: cmas, type: absent, language: EN", alert, ""},
		{"event: refused, cause: 12", rejected, ""},
		{"event: refused, cause: unspecified-error", rejected, ""},
		{"event: refused, cause: 0x04", rejected, `cause "tracking-area-not-valid" "unspecifed-error"`},
		{"scheduled: []", sib1, "scheduled [] [10,11]"},
		{"node: ue-1", camped, `event any but bookkeeping "camped"`},
		{"event: camped, cell: bay", camped, ""},
		{"event: refused, reason: touches no cell", refused, ""},
		{"event: refused, reason: expired", refused, `reason "expired" "the area touches no cell: it lies at sea"`},

		{"ies: {MessageIdentifier: 4370, SerialNumber: 30ab, KillAllWarningMessages: absent, 999: '0102'}", kill, ""},
		{"ies: {MessageIdentifier: 1112, Cause: tracking-area-not-valid}", stop, ""},
		{"ies: {Message-Identifier: 0x1112, WarningAreaList: present}", kill, ""},
		{"ies: {MessageIdentifier: 4371}", stop, `ies.Message-Identifier "1113" "1112"`},
		{"ies: {WarningAreaList: {cellIDList: [{cell-ID: '00001010', iE-Extensions: absent}]}}", kill, ""},
		{"ies: {WarningAreaList: {cellIDList: [{cell-ID: 258}]}}", kill, `ies.WarningAreaList.cellIDList[0].cell-ID "00001020" "00001010"`},
		{"ies: {WarningAreaList: {cellIDList: [{}, {}]}}", kill, "ies.WarningAreaList.cellIDList a list of 2 a list of 1"},
		{"ies: {SerialNumber: absent}", kill, `ies.SerialNumber absent "30ab"`},
		{"ies: {SerialNumber: 1}", stop, `ies.Serial-Number "0001" absent`},
		{"ies: {Cause: {misc: unspecified}}", stop, `ies.Cause {"misc":"unspecified"} impossible in sbcap`},
		{"ies: {Cause: absent}", sib1, "ies a message absent"},
		{"ies: {Cause: absent}", cut, "ies a message that decodes …"},
	} {
		x := load(t, step("expect: {"+c.fields+"}")).Steps[0].Expect
		var all []string
		for _, d := range x.Differences(c.event) {
			all = append(all, d.Field+" "+d.Want+" "+d.Got)
		}
		got := strings.Join(all, "; ")
		if start, open := strings.CutSuffix(c.differ, "…"); open && strings.HasPrefix(got, start) {
			got = c.differ
		}
		same(t, c.fields, got, c.differ)
		same(t, c.fields, x.Match(c.event), c.differ == "")
	}
}
