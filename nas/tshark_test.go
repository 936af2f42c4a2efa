package nas

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// samples are values for the IEs that cannot be all zeros.
var samples = map[string]string{
	"guti": "f600f110000101c0000001", "old_guti": "f600f110000101c0000001", "additional_guti": "f600f110000101c0000001",
	"identity": "0910100000000010", "ms_identity": "f4c0000001", "imeisv": "0310000000000000f1",
	"esm": "0201dc", "tai_list": "2000f1100001", "apn": "03736f73", "address": "010a000002", "pco": "80", "extended_pco": "80",
	"container": "8904", "supported_codecs": "040100", "classmark3": "0000000000", "emergency_numbers": "030111f2",
	"extended_emergency_numbers": "000211f200", "cli": "8121", "tft": "40", "replayed_message": "074a", "nbifom": "010101",
	"ciphering_key_data":     strings.Repeat("00", 18) + "01" + strings.Repeat("00", 13),
	"lcs_client_identity":    "3003800100",
	"transaction_identifier": "00", "universal_time": "52101000000000", "full_name": "8141", "short_name": "8141",
}

// withEveryIE returns a message that has all the IEs of its table that tshark can judge.
func withEveryIE(t *testing.T, m Message) []byte {
	for _, e := range m.elements(nil) {
		if e.name == "ss_code" || e.name == "lcs_indicator" {
			continue // tshark 4.0 complains after either, even alone and as 8.2.9 has it
		}
		content := make(Octets, e.size)
		if sample, ok := samples[e.name]; ok {
			_ = content.UnmarshalText([]byte(sample)) // they are hex
		}
		if err := e.read(content); err != nil {
			t.Fatalf("%s: %s: %v", Name(m), e.name, err)
		}
	}
	b, err := Encode(m)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// TestTsharkFindsEveryIE checks the identifiers, formats and order of clause 8: tshark reports any octets that its own tables leave over.
func TestTsharkFindsEveryIE(t *testing.T) {
	tshark := testenv.Tool(t, "tshark")
	const userLink = 147
	var capture []byte
	words := func(all ...uint32) {
		for _, w := range all {
			capture = binary.LittleEndian.AppendUint32(capture, w)
		}
	}
	words(0xA1B2C3D4, 4<<16|2, 0, 0, 65535, userLink)
	for _, create := range catalogue {
		b := withEveryIE(t, create())
		if m, err := decodeEither(b); err != nil || m.extra().Ignored != nil {
			t.Errorf("%x does not decode in full: %v", b, err)
		}
		words(0, 0, uint32(len(b)), uint32(len(b)))
		capture = append(capture, b...)
	}
	cmd := exec.Command(tshark, "-r", "-", "-o", `uat:user_dlts:"User 0 (DLT=147)","nas-eps_plain","0","","0",""`,
		"-T", "fields", "-e", "_ws.col.Info", "-e", "_ws.expert.message")
	cmd.Stdin = bytes.NewReader(capture)
	out, err := cmd.Output()
	lines := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if err != nil || len(lines) != len(catalogue) {
		t.Fatalf("%v: %s", err, out)
	}
	for i, line := range lines {
		name := Name(catalogue[i]())
		info, complaint, _ := strings.Cut(line, "\t")
		if !strings.HasPrefix(strings.ToLower(strings.ReplaceAll(info, " ", "")), strings.ToLower(name)) || complaint != "" {
			t.Errorf("%s: tshark says %s", name, line)
		}
	}
}
