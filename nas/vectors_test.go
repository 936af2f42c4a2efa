package nas_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/nas"
)

// tsharkFields says where a field of the vectors is in our JSON.
var tsharkFields = map[string]string{
	"ksi": "ksi", "imsi": "imsi", "imeisv": "imeisv", "rand": "rand", "autn": "autn", "res": "res", "auts": "auts",
	"mac": "mac", "short_mac": "short_mac", "hash_mme": "hash_mme", "apn": "apn", "tac": "tac", "qci": "qci", "ipv4": "ipv4",
	"sequence_number": "sequence_number", "short_sequence_number": "sequence_number", "bearer_id": "bearer", "pti": "pti",
	"mme_group_id": "mme_group_id", "mme_code": "mme_code", "m_tmsi": "m_tmsi", "switch_off": "switch_off", "active_flag": "active",
	"emm_cause": "cause", "esm_cause": "cause", "eea": "ciphering", "eia": "integrity", "security_header_type": "header",
	"attach_type": "type", "detach_type": "type", "identity_type": "type", "update_type": "type",
	"attach_result": "result", "update_result": "result", "pdn_type": "pdn_type",
}

var codeNames = map[string][]string{
	"security_header_type": {"0", "integrity", "ciphered", "integrity_new_context", "ciphered_new_context"},
	"attach_type":          {1: "eps", 2: "combined"},
	"attach_result":        {1: "eps", 2: "combined"},
	"detach_type":          {1: "eps reattach_required", 2: "reattach_not_required", 3: "combined"},
	"identity_type":        {1: "imsi"},
	"update_type":          {0: "ta", 1: "combined", 3: "periodic"},
	"update_result":        {1: "combined"},
	"pdn_type":             {1: "ipv4", 3: "ipv4v6"},
	"eea":                  {"eea0", "eea1", "eea2"},
	"eia":                  {"eia0", "eia1", "eia2"},
	"switch_off":           {"0", "true"},
	"active_flag":          {"0", "true"},
}

// firstScalars returns the first scalar that each key has in a JSON text.
func firstScalars(text []byte) map[string]string {
	found := map[string]string{}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var previous json.Token
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		key, isKey := previous.(string)
		previous = token
		if _, nested := token.(json.Delim); isKey && !nested {
			found[key] = cmp.Or(found[key], fmt.Sprint(token))
			previous = nil
		}
	}
	return found
}

func TestVectorsDecodeAsTsharkDoesAndEncodeBack(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "nas", "nas-vectors.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(text) {
		var v struct {
			Hex                nas.Octets
			Direction, Message string
			Fields             map[string]json.RawMessage
		}
		if err := json.Unmarshal(line, &v); err != nil {
			t.Fatal(err)
		}
		t.Run(v.Message, func(t *testing.T) {
			direction := map[string]nas.Direction{"ul": nas.Uplink, "dl": nas.Downlink}[v.Direction]
			pdu, err := nas.ReadPDU(v.Hex)
			if err != nil {
				t.Fatal(err)
			}
			m, err := nas.Decode(pdu.Body, direction)
			if err != nil {
				t.Fatalf("%x: %v", v.Hex, err)
			}
			if !strings.EqualFold(nas.Name(m), strings.ReplaceAll(v.Message, " ", "")) {
				t.Errorf("%x is named %s", v.Hex, nas.Name(m))
			}
			pdu.Body, err = nas.Encode(m)
			if err != nil || !bytes.Equal(pdu.Octets(), v.Hex) {
				t.Errorf("%x came back as %x, %v", v.Hex, pdu.Octets(), err)
			}
			value, err := nas.ToJSON(v.Hex)
			if err != nil {
				t.Fatal(err)
			}
			if back, err := nas.FromJSON(value); err != nil || !bytes.Equal(back, v.Hex) {
				t.Errorf("%s came back as %x, %v", value, back, err)
			}
			if bytes.Contains(value, []byte(`"ignored"`)) {
				t.Errorf("an IE is ignored in %s", value)
			}
			if complete, ok := m.(*nas.SecurityModeComplete); ok && complete.ReplayedMessage != nil {
				replayed, _ := nas.ToJSON(complete.ReplayedMessage) // tshark looks inside
				value = append(value, replayed...)
			}
			compareFields(t, v.Fields, value)
		})
	}
}

func compareFields(t *testing.T, fields map[string]json.RawMessage, value []byte) {
	ours := firstScalars(value)
	if ours["pdn_type"] == "" {
		ours["pdn_type"] = ours["type"] // that of the PDN address
	}
	for field, raw := range fields {
		want, got := strings.Trim(string(raw), `"`), ours[tsharkFields[field]]
		code, _ := strconv.Atoi(want)
		switch {
		case field == "emm_type" || field == "esm_type" || field == "security_header_type" && code == 12:
			continue // the name says it
		case field == "guti_mcc":
			want, got = fmt.Sprintf("%03d", code), ours["plmn"][:3]
		case field == "guti_mnc":
			want, got = fmt.Sprintf("%02d", code), ours["plmn"][4:]
		case codeNames[field] != nil:
			want = codeNames[field][code]
		}
		if got == "" {
			got = "0"
		}
		if !strings.Contains(" "+want+" ", " "+got+" ") {
			t.Errorf("%s is %s, and tshark says %s, in %s", field, got, want, value)
		}
	}
}
