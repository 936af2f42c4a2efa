package pcap_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/record/pcap"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
)

var start = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

func encode(t *testing.T, p codec.Protocol, format string, args ...any) []byte {
	t.Helper()
	pdu, err := codec.FromJSON(p, fmt.Appendf(nil, format, args...))
	if err != nil {
		t.Fatal(err)
	}
	return pdu
}

func contents(t *testing.T, text string) []byte {
	t.Helper()
	_, pages, err := cbs.Encode(text, "en")
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

// request is a Write-Replace Warning Request, padded with an unknown IE.
func request(t *testing.T, p node.Protocol, text string, padding int) []byte {
	t.Helper()
	procedure, ids := 36, []int{111, 112, 9999, 118, 119}
	if p == node.SBcAP {
		procedure, ids = 0, []int{5, 11, 9999, 3, 16}
	}
	values := []string{"1113", "4000", strings.Repeat("00", padding), "01", fmt.Sprintf("%x", contents(t, text))}
	for i, id := range ids {
		values[i] = fmt.Sprintf(`{"id":%d,"criticality":"ignore","value":%q}`, id, values[i])
	}
	return encode(t, codec.Protocol(p), `{"initiatingMessage":{"procedureCode":%d,"criticality":"reject","value":{"protocolIEs":[%s]}}}`,
		procedure, strings.Join(values, ","))
}

// segments are a UE's events for the three segments of a text, in the given order.
func segments(t *testing.T, ue node.Name, sib node.Type, serial int, text string, order ...int) (events []node.Event) {
	t.Helper()
	pages := contents(t, text)
	item, suffix := "sib11", ""
	if sib == node.SIB12 {
		item, suffix = "sib12-v920", "-r9"
	}
	for _, n := range order {
		kind, scheme := "notLastSegment", ""
		if n == 2 {
			kind = "lastSegment"
		}
		if n == 0 {
			scheme = `,"dataCodingScheme@":"01"`
		}
		block := fmt.Sprintf(`{"messageIdentifier@":"1100","serialNumber@":"%04x","warningMessageSegmentType@":%q,`+
			`"warningMessageSegmentNumber@":%d,"warningMessageSegment@":"%x"%s}`, serial, kind, n, pages[n*len(pages)/3:(n+1)*len(pages)/3], scheme)
		events = append(events, node.Event{Node: ue, Cell: "cell", Type: sib, Bytes: encode(t, codec.BCCHDLSCH,
			`{"message":{"c1":{"systemInformation":{"criticalExtensions":{"systemInformation-r8":{"sib-TypeAndInfo":[{%q:%s}]}}}}}}`,
			item, strings.ReplaceAll(block, "@", suffix))})
	}
	return events
}

// write captures the events a millisecond apart.
func write(t *testing.T, from time.Time, events []node.Event) []byte {
	t.Helper()
	var b bytes.Buffer
	w := pcap.NewWriter(&b)
	for i, e := range events {
		e.Wall = from.Add(time.Duration(i) * time.Millisecond)
		if err := w.Write(&e); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// dissect returns the fields of the packets that match, and fails if tshark faults any packet.
func dissect(t *testing.T, file []byte, filter string, flags ...string) []string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trace.pcapng")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	const severityError = 0x800000
	const faulty = `_ws.malformed || _ws.expert.severity == "error"`
	cmd := exec.Command(testenv.Tool(t, "tshark"), append([]string{"-r", path, "-Y", filter + " || " + faulty,
		"-o", "ip.check_checksum:true", "-o", "udp.check_checksum:true", "-o", "sctp.checksum:CRC 32c",
		"-T", "fields", "-E", "separator=|", "-e", "_ws.expert.severity"}, flags...)...)
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+t.TempDir())
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for line := range strings.Lines(string(out)) {
		severities, fields, _ := strings.Cut(strings.TrimSpace(line), "|")
		if strings.Contains(severities, strconv.Itoa(severityError)) {
			t.Errorf("tshark finds an error in %s", fields)
		}
		lines = append(lines, strings.ReplaceAll(fields, `\r`, ""))
	}
	return lines
}

func TestMessagesAppearOnceAndWhole(t *testing.T) {
	t.Parallel()
	small, huge := request(t, node.SBcAP, "Small", 1), request(t, node.S1AP, "Huge", 300_000)
	events := []node.Event{
		{Node: "cbc", Type: node.Send, Peer: "mme", Protocol: node.SBcAP, Bytes: small},
		{Node: "mme", Type: node.Recv, Peer: "cbc", Protocol: node.SBcAP, Bytes: small},
		{Node: "mme", Type: node.Recv, Peer: "other\x1b", Protocol: node.SBcAP, Bytes: small},
		{Node: "mme", Type: node.Send, Peer: "enb", Protocol: node.S1AP, Bytes: huge},
		{Node: "enb", Type: node.Recv, Peer: "mme", Protocol: node.S1AP, Bytes: huge},
		{Node: "mme", Type: node.Send, Peer: "enb-2", Protocol: node.S1AP, Bytes: request(t, node.S1AP, "Next", 1)},
	}
	if len(huge) <= 256<<10 {
		t.Fatalf("a message of %d octets would fit one packet", len(huge))
	}
	file := write(t, start, events)
	if !bytes.Equal(file, write(t, start, events)) {
		t.Error("the same events gave other bytes")
	}
	file = append(file, write(t, start.Add(time.Second), events[:1])...) // a daemon's second start
	got := dissect(t, file, "s1ap || sbcap", "-N", "n", "-e", "frame.time_epoch", "-e", "frame.comment", "-e", "ip.dst_host",
		"-e", "sbc-ap.WarningMessageContents.decoded_page", "-e", "s1ap.WarningMessageContents.decoded_page")
	want := []string{
		"1767225600.000000000|cbc -> mme|mme|Small|",
		`1767225600.002000000|other\x1b -> mme|mme|Small|`,
		"1767225600.003000000|mme -> enb|enb||Huge",
		"1767225600.005000000|mme -> enb-2|enb-2||Next",
		"1767225601.000000000|cbc -> mme|mme|Small|",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSegmentsAreReassembledPerUE(t *testing.T) {
	t.Parallel()
	events := []node.Event{{Node: "ue-1", Cell: "cell", Type: node.Paging, SFN: 1023, Subframe: 9,
		Bytes: encode(t, codec.PCCH, `{"message":{"c1":{"paging":{"etws-Indication":"true"}}}}`)}}
	want := []string{"cell -> ue-1|1023|9|"}
	for i, sib := range []node.Type{node.SIB11, node.SIB12} {
		serial := 16 * (i + 1)
		a, b := segments(t, "ue-1", sib, serial, "Shared", 0, 1, 2), segments(t, "ue-2", sib, serial, "Shared", 0, 1, 2)
		events = append(events, a[0], b[0], a[1], b[1], a[2], b[2])
		events = append(events, segments(t, "mid-way", sib, serial+1, "Mid-way", 2, 0, 1)...)
		events = append(events, segments(t, "again", sib, serial+2, "Again", 0, 1, 2, 1, 2, 0, 2, 0, 1)...)
		events = append(events, segments(t, "lossy", sib, serial+3, "Lossy", 0, 2, 0, 2, 1)...)
		events = append(events, segments(t, "updated", sib, serial+4, strings.Repeat("Old ", 50), 1, 2)...)
		events = append(events, segments(t, "updated", sib, serial+5, "New", 0, 1, 2)...)
		events = append(events, segments(t, "zero-last", sib, serial+6, "Zero last", 1, 2, 0)...)
		want = append(want, "cell -> ue-1|0|0|Shared", "cell -> ue-2|0|0|Shared", "cell -> mid-way|0|0|Mid-way",
			"cell -> again|0|0|Again", "cell -> again|0|0|Again", "cell -> again|0|0|Again",
			"cell -> lossy|0|0|Lossy", "cell -> updated|0|0|New", "cell -> zero-last|0|0|Zero last")
	}
	// Segment 0 names the coding scheme after its octets, so where it comes last only a second pass can read them.
	got := dissect(t, write(t, start, events), "lte-rrc.etws_Indication || lte-rrc.warningMessageSegment.decoded_page", "-2",
		"-e", "frame.comment", "-e", "gsmtap.frame_nr", "-e", "gsmtap.sub_slot", "-e", "lte-rrc.warningMessageSegment.decoded_page")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
