package erroneous_test

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// capture puts each PDU into an SCTP packet of one DATA chunk.
func capture(t *testing.T, p codec.Protocol, pdus [][]byte) *bytes.Buffer {
	const linkTypeSCTP = 248
	ppid := map[codec.Protocol]uint32{codec.S1AP: 18, codec.SBcAP: 24}[p]
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	err := w.WriteFileHeader(65535, linkTypeSCTP)
	for i := 0; err == nil && i < len(pdus); i++ {
		var packet []byte
		// Ports, tag, checksum; chunk type, flags and length, TSN, stream, PPID.
		for _, word := range []uint32{1<<16 | 2, 1, 0, 3<<16 | uint32(16+len(pdus[i])), uint32(i), uint32(i), ppid} {
			packet = binary.BigEndian.AppendUint32(packet, word)
		}
		packet = append(append(packet, pdus[i]...), make([]byte, -len(pdus[i])&3)...)
		err = w.WritePacket(gopacket.CaptureInfo{CaptureLength: len(packet), Length: len(packet)}, packet)
	}
	if err != nil {
		t.Fatal(err)
	}
	return &file
}

var pdmlField = regexp.MustCompile(`<field name="(?:s1ap|sbc.?ap)\.(\w+)"[^>]* show="([^"]*)"`)

// readReplies has tshark dissect PDUs, each into "kind/code label=value ...".
func readReplies(t *testing.T, p codec.Protocol, pdus [][]byte) (lines []string) {
	cmd := exec.Command(testenv.Tool(t, "tshark"), "-r", "-", "-T", "pdml")
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = capture(t, p, pdus), &stderr
	out, err := cmd.Output()
	packets := strings.Split(string(out), "<packet>")[1:]
	if err != nil || len(packets) != len(pdus) {
		t.Fatalf("tshark read %d of %d packets: %v: %s", len(packets), len(pdus), err, &stderr)
	}
	cause, kind := "protocol", "S1AP_PDU"
	if p == codec.SBcAP {
		cause, kind = "Cause", "SBC_AP_PDU"
	}
	for _, packet := range packets {
		fields := map[string][]string{}
		for _, m := range pdmlField.FindAllStringSubmatch(packet, -1) {
			fields[m[1]] = append(fields[m[1]], m[2])
		}
		codes := fields["procedureCode"] // the PDU's own comes first
		if len(codes) == 0 || strings.Contains(packet, "_ws.malformed") {
			t.Fatalf("tshark cannot read a reply:\n%s", packet)
		}
		line := strings.Join(fields[kind], ",") + "/" + codes[0]
		fields["procedureCode"] = codes[1:]
		for _, f := range [][2]string{
			{"cause", cause}, {"procedure", "procedureCode"}, {"trigger", "triggeringMessage"}, {"criticality", "procedureCriticality"},
			{"ie", "iE_ID"}, {"marked", "iECriticality"}, {"error", "typeOfError"}, {"ue", "MME_UE_S1AP_ID"}, {"warning", "Message_Identifier"},
		} {
			if values := fields[f[1]]; len(values) > 0 {
				line += " " + f[0] + "=" + strings.Join(values, ",")
			}
		}
		lines = append(lines, line)
	}
	return lines
}
