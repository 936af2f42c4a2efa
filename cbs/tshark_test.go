package cbs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// warningRequest wraps contents in the least S1AP that Wireshark needs, by hand,
// so that this test does not rest on the project's codecs.
func warningRequest(dcs DCS, contents []byte) []byte {
	sized := func(b []byte) []byte {
		if len(b) < 128 {
			return append([]byte{byte(len(b))}, b...)
		}
		return append([]byte{0x80 | byte(len(b)>>8), byte(len(b))}, b...)
	}
	n := len(contents) - 1
	return append([]byte{0, 36, 0}, sized(slices.Concat(
		[]byte{0, 0, 2, 0, 118, 0x40, 1, byte(dcs), 0, 119, 0x40},
		sized(append([]byte{byte(n >> 8), byte(n)}, contents...)),
	))...)
}

func TestWiresharkReadsThePages(t *testing.T) {
	tshark, text2pcap := testenv.Tool(t, "tshark"), testenv.Tool(t, "text2pcap")
	texts := []string{string(basicTable[:]) + "\f^{}\\[~]|€", "“Evacuate” 地震です שלום"}
	for text := range awkwardTexts() {
		// Wireshark 4.0 stops at a NUL, and takes UCS2 literally, without pairs.
		if !strings.ContainsAny(text, "\x00🌊") {
			texts = append(texts, text)
		}
	}
	var dump bytes.Buffer
	for _, text := range texts {
		dcs, contents, err := Encode(text, "en")
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&dump, "000000 % x\n", warningRequest(dcs, contents))
	}
	pipe := func(in []byte, program string, args ...string) []byte {
		cmd := exec.Command(program, args...)
		cmd.Stdin = bytes.NewReader(in)
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v", program, err)
		}
		return out
	}
	capture := pipe(dump.Bytes(), text2pcap, "-q", "-S", "36412,36412,18", "-", "-")
	var packets []struct {
		Source struct {
			Layers struct {
				Pages []string `json:"s1ap.WarningMessageContents.decoded_page"`
			}
		} `json:"_source"`
	}
	out := pipe(capture, tshark, "-n", "-r", "-", "-T", "json", "-e", "s1ap.WarningMessageContents.decoded_page")
	if err := json.Unmarshal(out, &packets); err != nil || len(packets) != len(texts) {
		t.Fatalf("%d packets, %v", len(packets), err)
	}
	for i, packet := range packets {
		var got string
		for _, page := range packet.Source.Layers.Pages {
			got += strings.TrimSuffix(page, "\r") // seven octets hold eight septets
		}
		if got != texts[i] {
			t.Errorf("Wireshark shows %q\nwant            %q", got, texts[i])
		}
	}
}
