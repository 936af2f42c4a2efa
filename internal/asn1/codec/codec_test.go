package codec_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/asn1/codec"
)

func kill(ies string) string {
	return `{"initiatingMessage":{"procedureCode":43,"criticality":"reject","value":{"protocolIEs":[` + ies + `]}}}`
}

func ie(id int, criticality, value string) string {
	return fmt.Sprintf(`{"id":%d,"criticality":%q,"value":%s}`, id, criticality, value)
}

var (
	identifier = ie(111, "reject", `"1112"`)
	serial     = ie(112, "reject", `"4010"`)
)

var irregular = []struct{ name, value, hex string }{
	{"no IEs", kill(""), "002b0003 000000"},
	{"misordered", kill(serial + "," + identifier), "002b000f 000002 007000024010 006f00021112"},
	{"repeated", kill(identifier + "," + ie(111, "notify", `"1113"`)), "002b000f 000002 006f00021112 006f80021113"},
	{"unknown id", kill(ie(999, "ignore", `"abcd"`)), "002b0009 000001 03e74002abcd"},
	{"id of another message", kill(ie(2, "ignore", `""`)), "002b0007 000001 00024000"},
	{"later alternative", kill(ie(113, "ignore", `{"_ext_1":"ab"}`)), "002b000a 000001 00714003 8101ab"},
	{"unknown procedure", `{"successfulOutcome":{"procedureCode":200,"criticality":"notify","value":"0102"}}`, "20c880020102"},
	{"later enumeration value", `{"initiatingMessage":{"procedureCode":15,"criticality":"reject","value":{"protocolIEs":[` +
		ie(2, "ignore", `{"misc":"_ext_2"}`) + `]}}}`, "000f0009 000001 00024002 4820"},
}

func TestIrregularMessagesAreEncodedAsWritten(t *testing.T) {
	for _, c := range irregular {
		t.Run(c.name, func(t *testing.T) {
			want := unhex(t, c.hex)
			if pdu, err := codec.FromJSON(codec.S1AP, []byte(c.value)); !bytes.Equal(pdu, want) {
				t.Errorf("FromJSON: %x, %v", pdu, err)
			}
			if value, err := codec.ToJSON(codec.S1AP, want); string(value) != c.value {
				t.Errorf("ToJSON: %s, %v", value, err)
			}
			if again, decodeErr, encodeErr := throughStructs(codec.S1AP, want); !bytes.Equal(again, want) {
				t.Errorf("through the structs: %x, %v, %v", again, decodeErr, encodeErr)
			}
		})
	}
}

func TestRawValue(t *testing.T) {
	pdu, err := codec.FromJSON(codec.S1AP, []byte(kill(ie(111, "reject", `{"_raw":"AB"}`))))
	if !bytes.Equal(pdu, unhex(t, "002b0008 000001 006f0001ab")) {
		t.Fatalf("%x, %v", pdu, err)
	}
	const want = "initiatingMessage.value(KillRequest).protocolIEs[0].value(MessageIdentifier): cut short"
	if _, err := codec.ToJSON(codec.S1AP, pdu); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestJSONErrorsNameThePathAndTheCause(t *testing.T) {
	const first = "initiatingMessage.value(KillRequest).protocolIEs[0]"
	const cell = first + ".value(WarningAreaList).cellIDList[0]"
	cells := func(s string) string { return kill(ie(113, "ignore", `{"cellIDList":[`+s+`]}`)) }
	for _, c := range []struct{ value, want string }{
		{"", "not JSON at line 1, column 1"},
		{"{\n  \"a\" 1}", "not JSON at line 2, column 7"},
		{"{} {}", "not JSON at line 1, column 4"},
		{strings.Repeat("[", 20000), "not JSON at line 1"},
		{"[]", "invalid value: want an object with exactly one of the keys {initiatingMessage, successfulOutcome, unsuccessfulOutcome}"},
		{kill(ie(111, "reject", `4370`)), first + ".value(MessageIdentifier): invalid value: want a string of hex digits, found 4370"},
		{kill(ie(111, "reject", `"11"`)), first + ".value(MessageIdentifier): malformed: 16 bits take 2 octet(s), not 1"},
		{kill(ie(111, "reject", `"11g2"`)), first + `.value(MessageIdentifier): invalid value: want an even number of hex digits, found the string "11g2"`},
		{kill(ie(111, "refuse", `"1112"`)), first + `.criticality: invalid value: want one of "reject", "ignore", "notify", found the string "refuse"`},
		{kill(ie(65536, "reject", `"00"`)), first + ".id: 65536 is out of range (0..65535)"},
		{kill(ie(999, "reject", `{}`)), first + ".value: invalid value: id 999 is not defined here, so its value must be a string of hex digits"},
		{kill(`{"id":1.5,"criticality":"reject","value":""}`), first + ".id: invalid value: want a whole number in 0..65535, found 1.5"},
		{kill(`{"id":111,"id":112}`), first + `: invalid value: key "id" is given twice`},
		{cells(""), first + ".value(WarningAreaList).cellIDList: size 0 is out of range (1..65535)"},
		{cells(`{"pLMNidentity":"00f110"}`), cell + `: invalid value: key "cell-ID" is missing`},
		{cells(`{"plmn":"00f110"}`), cell + `: invalid value: unknown key "plmn"; the keys here are {pLMNidentity, cell-ID, iE-Extensions}`},
		{cells(`{"pLMNidentity":"00f1","cell-ID":"00000010"}`), cell + ".pLMNidentity: size 2 is out of range (3)"},
		{cells(`{"pLMNidentity":"00f110","cell-ID":"00000001"}`), cell + ".cell-ID: malformed: a bit is set after the first 28; bit strings are left-aligned"},
	} {
		if _, err := codec.FromJSON(codec.S1AP, []byte(c.value)); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%.80s:\n got %v\nwant %s", c.value, err, c.want)
		}
	}
}

func TestX691_19_5_ADefaultValueIsNotSent(t *testing.T) {
	encode := func(offset string) []byte {
		pdu, err := codec.FromJSON(codec.BCCHDLSCH, []byte(`{"message":{"c1":{"systemInformation":{"criticalExtensions":{"systemInformation-r8":
			{"sib-TypeAndInfo":[{"sib5":{"interFreqCarrierFreqList":[{`+offset+`"dl-CarrierFreq":1,"q-RxLevMin":-60,"t-ReselectionEUTRA":1,
			"threshX-High":1,"threshX-Low":1,"allowedMeasBandwidth":"mbw6","presenceAntennaPort1":true,"neighCellConfig":"40"}]}}]}}}}}}`))
		if err != nil {
			t.Fatal(err)
		}
		return pdu
	}
	if absent := encode(""); !bytes.Equal(absent, encode(`"q-OffsetFreq":"dB0",`)) || bytes.Equal(absent, encode(`"q-OffsetFreq":"dB1",`)) {
		t.Error("want the default, and only the default, to be left out")
	}
}

func TestIEs(t *testing.T) {
	// A Write-Replace Warning Indication with an unknown IE and an extension.
	pdu := unhex(t, "00034024 40 0002 000500021112 03e78001ab 0000 001d4010 01 0000f110 00000010 00f110 00000020")
	want := []codec.IE{
		{ID: 5, Name: "Message-Identifier", Type: "Message-Identifier", Criticality: "reject", Value: json.RawMessage(`"1112"`)},
		{ID: 999, Name: "", Type: "", Criticality: "notify", Value: json.RawMessage(`"ab"`)},
		{ID: 29, Name: "Broadcast-Empty-Area-List", Type: "Broadcast-Empty-Area-List", Criticality: "ignore", Value: json.RawMessage(
			`[{"pLMNidentity":"00f110","eNB-ID":{"macroENB-ID":"000010"}},{"pLMNidentity":"00f110","eNB-ID":{"macroENB-ID":"000020"}}]`)},
	}
	got, err := codec.IEs(codec.SBcAP, pdu)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	if _, err := codec.IEs(codec.PCCH, pdu); !errors.Is(err, codec.ErrProtocol) {
		t.Errorf("pcch: %v", err)
	}
}

func TestNames(t *testing.T) {
	for want, names := range map[string][]string{
		"WarningAreaList":           codec.IENames(codec.S1AP),
		"Broadcast-Empty-Area-List": codec.IENames(codec.SBcAP),
		"Test-Flag-5GS":             codec.IENames(codec.SBcAP),
		"unknown-PLMN":              codec.CauseNames(codec.S1AP),
		"tracking-area-not-valid":   codec.CauseNames(codec.SBcAP),
	} {
		if !slices.Contains(names, want) {
			t.Errorf("no %s in %v", want, names)
		}
	}
	if p, err := codec.ParseProtocol("SBc-AP"); p != codec.SBcAP {
		t.Errorf("SBc-AP: %q, %v", p, err)
	}
	if _, err := codec.ParseProtocol("x2ap"); !errors.Is(err, codec.ErrProtocol) {
		t.Errorf("x2ap: %v", err)
	}
}

func TestParseHex(t *testing.T) {
	for _, text := range []string{
		"000aff", "00 0A Ff", "00:0a:ff\r\n", "0x000AFF", "0X00,0x0a,0xff", "{0x0, 0xa,\n0xff,};", `"\x00\x0a\xff"`,
		"00-0A-FF", "\uFEFF00\u00A00a\tff", "000\r\naff", "000a ff",
	} {
		if got, err := codec.ParseHex(text); string(got) != "\x00\x0a\xff" {
			t.Errorf("%q: %x, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		" ":       "there are no digits",
		"0x":      "0x has no digits",
		"00 0g":   `"g" after 1 octet(s) is not a hex digit`,
		"00é":     `"é" after 1 octet(s) is not a hex digit`,
		"000":     "odd number of digits (3)",
		"00 a f1": "the group after 1 octet(s) has an odd number",
		"0 a":     "odd number",
	} {
		if _, err := codec.ParseHex(text); !errors.Is(err, codec.ErrHex) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
