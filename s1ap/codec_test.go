package s1ap_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/s1ap"
)

func octets(tb testing.TB, s string) []byte {
	tb.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	check(tb, err)
	return b
}

func mustDecode(tb testing.TB, pdu []byte) s1ap.Message {
	tb.Helper()
	m, err := s1ap.Decode(pdu)
	check(tb, err)
	return m
}

func setupFrom(id s1ap.ENBID, name s1ap.ENBname) *s1ap.S1SetupRequest {
	return &s1ap.S1SetupRequest{
		GlobalENBID:      s1ap.GlobalENBID{PLMNidentity: testPLMN, ENBID: id},
		ENBname:          &name,
		SupportedTAs:     s1ap.SupportedTAs{{TAC: s1ap.TAC{0, 7}, BroadcastPLMNs: s1ap.BPLMNs{testPLMN}}},
		DefaultPagingDRX: s1ap.PagingDRXV128,
	}
}

func TestValueBesideBytes(t *testing.T) {
	const rest = "004000070000 01c000f110 0089400140"
	for _, c := range []struct {
		name  string
		value s1ap.Message
		hex   string
	}{
		{"eNB 0, with _ in its name", setupFrom(s1ap.ENBID{MacroENBID: new(uint32(0))}, "a_b"),
			"00110028 000004 003b0008 0000f110 00000000 003c4005 0100615f62" + rest},
		{"home eNB, with an empty name", setupFrom(s1ap.ENBID{HomeENBID: new(uint32(0xFFFFFFF))}, ""),
			"00110026 000004 003b0009 0000f110 40fffffff0 003c4002 8000" + rest},
		{"long macro eNB, with a name past the root size", setupFrom(s1ap.ENBID{LongMacroENBID: new(uint32(1))}, s1ap.ENBname(strings.Repeat("a", 151))),
			"00110080bf 000004 003b0009 0000f110 8103000008 003c40809a 808097" + strings.Repeat("61", 151) + rest},
		{"unknown procedure", &s1ap.Unknown{Kind: s1ap.SuccessfulOutcome, Code: 200, Criticality: s1ap.CriticalityNotify, Value: []byte{1, 2}},
			"20c880020102"},
		{"failure of a procedure that has none", &s1ap.Unknown{Kind: s1ap.UnsuccessfulOutcome, Code: s1ap.ProcedureKill, Value: []byte{0}},
			"402b000100"},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := octets(t, c.hex)
			if got := mustEncode(t, c.value); !bytes.Equal(got, want) {
				t.Errorf("got %x\nwant %x", got, want)
			}
			if diff := cmp.Diff(c.value, mustDecode(t, want)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestLongListsAndEveryCut(t *testing.T) {
	for _, area := range []*s1ap.WarningAreaList{areaOfTAIs(1), areaOfTAIs(256), areaOfTAIs(257), areaOfCells(3000), areaOfCells(65535)} {
		want := warningTo(area)
		pdu := mustEncode(t, want)
		if got := mustDecode(t, pdu); !reflect.DeepEqual(got, want) {
			t.Errorf("the message of %d octets decodes to another value", len(pdu))
		}
		for n := 0; n < len(pdu); n += 1 + len(pdu)/2000*len(pdu)/2000 {
			if _, err := s1ap.Decode(pdu[:n]); !errors.Is(err, s1ap.ErrTruncated) {
				t.Fatalf("cut to %d of %d octets: %v", n, len(pdu), err)
			}
		}
		buf := make([]byte, 0, 3*len(pdu))
		if n := testing.AllocsPerRun(5, func() { buf, _ = s1ap.Append(buf[:0], want) }); n != 0 || !bytes.Equal(buf, pdu) {
			t.Errorf("Append of %d octets allocates %v times, or differs from Encode", len(pdu), n)
		}
	}
}

func TestFindingsAreReportedAndSurviveARoundTrip(t *testing.T) {
	const id, serial = "006f00021112", "007000024010"
	for _, c := range []struct{ hex, want string }{
		{"002b000f 000002" + id + serial, "[]"},
		{"002b400f 000002" + id + serial, "[]"},
		{"002b0009 000001" + id, "[IE 112 SerialNumber (reject) is missing]"},
		{"002b000f 000002" + serial + id, "[IE 111 MessageIdentifier (reject) is out of order]"},
		{"002b0015 000003" + id + serial + "006f40021113", "[IE 111 MessageIdentifier (ignore) is repeated]"},
		{"002b0014 000003" + id + "03e78001ab" + serial, "[IE 999 (notify) is unknown]"},
		{"002b000f 000002" + id + "007040024010", "[IE 112 SerialNumber (ignore) is marked with another criticality]"},
		{"002b0016 000003" + id + serial + "00714003 8001ab", "[IE 113 WarningAreaList (ignore) is not understood]"},
		{"002b0023 000003" + id + serial + "00714010 200000 4000f1100001 0000 03e70001ab", "[IE 999 (reject) is unknown]"},
	} {
		pdu := octets(t, c.hex)
		m := mustDecode(t, pdu)
		if got := fmt.Sprint(s1ap.Findings(m)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.hex, got, c.want)
		}
		if kill := m.(*s1ap.KillRequest); kill.MessageIdentifier != 0x1112 {
			t.Errorf("%s: identifier %#x", c.hex, kill.MessageIdentifier)
		}
		if again := mustEncode(t, m); !bytes.Equal(again, pdu) {
			t.Errorf("%s became %x", c.hex, again)
		}
	}
}

func TestChangesToAnIrregularMessageAreEncoded(t *testing.T) {
	m := mustDecode(t, octets(t, "002b0019 000004 006f00021112 007000024010 03e74001ab 00bf000100")).(*s1ap.KillRequest)
	m.SerialNumber++
	m.WarningAreaList = areaOfTAIs(1)
	if got, want := mustEncode(t, m), octets(t, "002b0026 000005 006f00021112 007000024011 03e74001ab 00714009200000 0000f1100000 00bf000100"); !bytes.Equal(got, want) {
		t.Errorf("with an IE added: %x", got)
	}
	m.WarningAreaList, m.KillAllWarningMessages = nil, nil
	if got, want := mustEncode(t, m), octets(t, "002b0014 000003 006f00021112 007000024011 03e74001ab"); !bytes.Equal(got, want) {
		t.Errorf("with an IE cleared: %x", got)
	}
}

func TestSequenceAdditionsOfALaterReleaseAreSkipped(t *testing.T) {
	// The message has one addition, and so has the first of its two TAIs.
	got := mustDecode(t, octets(t, "002b0028 800003 006f00021112 007000024010 00714012 200001 8000f1100000 0101aa 0000f1100001 0101bb"))
	want := &s1ap.KillRequest{MessageIdentifier: 0x1112, SerialNumber: 0x4010, WarningAreaList: areaOfTAIs(2)}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestEncodeRefuses(t *testing.T) {
	const prefix = "s1ap: encoding WriteReplaceWarningRequest: "
	both := areaOfCells(1)
	both.TrackingAreaListforWarning = areaOfTAIs(1).TrackingAreaListforWarning
	for want, m := range map[string]*s1ap.WriteReplaceWarningRequest{
		"RepetitionPeriod: 4096 is out of range (0..4095)":                    {RepetitionPeriod: 4096},
		"WarningMessageContents: size 9601 is out of range (1..9600)":         {WarningMessageContents: make([]byte, 9601)},
		"WarningAreaList: ECGIList: size 0 is out of range (1..65535)":        {WarningAreaList: areaOfCells(0)},
		"WarningAreaList: ECGIList: size 65536 is out of range (1..65535)":    {WarningAreaList: areaOfCells(65536)},
		"WarningAreaList: malformed: 0 alternatives are set; set exactly one": {WarningAreaList: &s1ap.WarningAreaList{}},
		"WarningAreaList: malformed: 2 alternatives are set; set exactly one": {WarningAreaList: both},
		"WarningAreaList: cell-ID: 0x10000000 is out of range (28 bits)":      {WarningAreaList: &s1ap.WarningAreaList{CellIDList: s1ap.ECGIList{{CellID: 1 << 28}}}},
	} {
		if got, err := s1ap.Append([]byte("kept"), m); err == nil || err.Error() != prefix+want || string(got) != "kept" {
			t.Errorf("got %.20q, %v; want %s", got, err, want)
		}
	}
}

func TestDecodedMessageDoesNotReferToTheInput(t *testing.T) {
	want := warningTo(nil)
	pdu := mustEncode(t, want)
	got := mustDecode(t, pdu)
	clear(pdu)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
