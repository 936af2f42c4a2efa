package nas_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/nas"
)

func octets(text string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

const attachRequest = "0741 71 08 0910100000000010 02f070 0004 0201d011"

// Each is written from the tables of clauses 8 and 9.
var forms = []struct{ name, hex, json string }{
	{"8.2.4 an IMSI and an ESM message", attachRequest,
		`{"message":"AttachRequest","type":"eps","ksi":7,"identity":{"imsi":"001010000000001"},"ue_network_capability":"f070","esm":{"message":"PDNConnectivityRequest","pti":1,"request_type":"initial","pdn_type":"ipv4"}}`},
	{"8.2.11.1 a three-digit MNC", "0745 19 0b f6 130014 8001 02 c0000001",
		`{"message":"DetachRequest","type":"eps","switch_off":true,"ksi":1,"identity":{"guti":{"plmn":"310-410","mme_group_id":32769,"mme_code":2,"m_tmsi":3221225473}}}`},
	{"8.2.11.2 the network's detach", "0745 02 5307", `{"message":"DetachRequest","type":"reattach_not_required","cause":7}`},
	{"8.2.25 a service request", "c7 23 abcd", `{"message":"ServiceRequest","ksi":1,"sequence_number":3,"short_mac":"abcd"}`},
	{"9.9.2.3 an even number of digits", "0756 04 011010f5", `{"message":"IdentityResponse","identity":{"imsi":"001015"}}`},
	{"9.9.2.3 no identity", "0756 03 000000", `{"message":"IdentityResponse","identity":{}}`},
	{"9.9.3.16 timers", "0744 16 5f0122 1601e0", `{"message":"AttachReject","cause":22,"t3346":"2m","t3402":"deactivated"}`},
	{"9.9.3.16 a timer in an unusual unit", "074b 16 5f011e", `{"message":"TrackingAreaUpdateReject","cause":22,"t3346":30}`},
	{"9.9.3.33 the three kinds of list", "0749 00 5419 01 00f110 0001 0005 21 00f110 0007 41 00f110 0009 00f220 000a",
		`{"message":"TrackingAreaUpdateAccept","result":"ta","tai_list":[{"tais":[{"plmn":"001-01","tac":1},{"plmn":"001-01","tac":5}]},{"coding":1,"tais":[{"plmn":"001-01","tac":7},{"plmn":"001-01","tac":8}]},{"coding":2,"tais":[{"plmn":"001-01","tac":9},{"plmn":"002-02","tac":10}]}]}`},
	{"7.6.1 unknown IEs of each format", "0744 16 d1 5f0122 3302abcd 7d0001ff 160121",
		`{"message":"AttachReject","cause":22,"t3346":"2m","t3402":"1m","ignored":[{"place":1,"hex":"d1"},{"place":3,"hex":"3302abcd"},{"place":4,"hex":"7d0001ff"}]}`},
	{"7.6.2 out of sequence", "0744 16 160121 5f0122", `{"message":"AttachReject","cause":22,"t3402":"1m","ignored":[{"place":2,"hex":"5f0122"}]}`},
	{"7.6.3 repeated", "0744 16 5f0122 5f0123", `{"message":"AttachReject","cause":22,"t3346":"2m","ignored":[{"place":2,"hex":"5f0123"}]}`},
	{"7.7.1 incorrect, then cut short", "0744 16 5f00 1605", `{"message":"AttachReject","cause":22,"ignored":[{"place":1,"hex":"5f00"},{"place":2,"hex":"1605"}]}`},
	{"9.1 protected", "17 01020304 05 0754", `{"message":"AuthenticationReject","security":{"header":"integrity","mac":"01020304","sequence_number":5}}`},
	{"9.1 ciphered", "27 01020304 05 9a3b", `{"message":"SecurityProtectedNASMessage","security":{"header":"ciphered","mac":"01020304","sequence_number":5},"body":"9a3b"}`},
}

func TestOctetsAndJSON(t *testing.T) {
	for _, f := range forms {
		t.Run(f.name, func(t *testing.T) {
			if got, err := nas.ToJSON(octets(f.hex)); string(got) != f.json {
				t.Errorf("got  %s, %v\nwant %s", got, err, f.json)
			}
			if got, err := nas.FromJSON([]byte(f.json)); !bytes.Equal(got, octets(f.hex)) {
				t.Errorf("got %x, %v; want %s", got, err, f.hex)
			}
		})
	}
}

func TestClause7Answers(t *testing.T) {
	for _, c := range []struct {
		name, hex string
		fault     nas.Fault
		status    string
	}{
		{"7.2 no type", "07", nas.TooShort, ""},
		{"7.2 no ESM type", "0201", nas.TooShort, ""},
		{"another protocol", "0524", nas.OtherProtocol, ""},
		{"7.4 unknown type", "077f", nas.UnknownType, "076061"},
		{"7.4 a type of the other direction", attachRequest, nas.UnknownType, "076061"},
		{"7.4 an EMM type under ESM", "520354", nas.UnknownType, "5203e861"},
		{"7.5 a mandatory IE is missing", "0744", nas.InvalidMandatory, "076060"},
		{"7.5 a mandatory IE is incorrect", "0750 0b f1 00f110 0001 01 00000001", nas.InvalidMandatory, "076060"},
		{"7.5 comprehension required", "0754 0501ff", nas.InvalidMandatory, "076060"},
		{"7.5 a faulty status", "0760", nas.InvalidMandatory, ""},
		{"7.7.2 #39 without T3442", "074e27", nas.ConditionalIE, "076064"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := nas.Decode(octets(c.hex), nas.Downlink)
			fault, ok := errors.AsType[*nas.Error](err)
			if !ok || fault.Fault != c.fault {
				t.Fatalf("got %#v, want fault %d", err, c.fault)
			}
			var status []byte
			if m := fault.Status(); m != nil {
				status, _ = nas.Encode(m)
			}
			if !bytes.Equal(status, octets(c.status)) {
				t.Errorf("the answer is %x, want %q", status, c.status)
			}
		})
	}
}

func TestBadJSONNamesTheCause(t *testing.T) {
	for text, want := range map[string]string{
		`[]`:                                     "is a JSON object",
		`{}`:                                     `needs "message"`,
		`{"message":"Attach"}`:                   `"Attach" is not a NAS message`,
		`{"message":"AttachReject"}`:             "AttachReject needs cause",
		`{"message":"AttachReject","cause":300}`: "cause: this number 300 is of the wrong kind or out of range",
		`{"message":"AttachReject","cause":3,"t3347":"2m"}`:             `unknown field "t3347"`,
		`{"message":"AttachReject","cause":3,"t3346":"61s"}`:            "cannot be 1m1s",
		`{"message":"IdentityRequest","type":"name"}`:                   "is not imsi, imei, imeisv, tmsi",
		`{"message":"IdentityRequest","type":9}`:                        "type 9 does not fit in 3 bits",
		`{"message":"AuthenticationResponse","res":"00"}`:               "res: has 1 octet(s), and takes 4 to 255",
		`{"message":"IdentityResponse","identity":{"imsi":"12"}}`:       "an IMSI is 6 to 15 digits",
		`{"message":"AttachComplete","esm":{"message":"DetachAccept"}}`: "not one of ESM",
	} {
		if _, err := nas.FromJSON([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestReplayedCapability_9_9_3_36(t *testing.T) {
	for _, c := range [][3]string{
		{"f070", "", "f070"},
		{"f070 0080 10", "", "f070"},
		{"f070 c0c0 10", "", "f070 c040"},
		{"f070", "e5e034", "f070 0000 70"},
	} {
		if got := nas.Capability(octets(c[0])).Replay(octets(c[1])); !bytes.Equal(got, octets(c[2])) {
			t.Errorf("%s with %q: got %x, want %s", c[0], c[1], got, c[2])
		}
	}
}

// FuzzDecode checks that what decodes also encodes, to a message that decodes the same, and so through JSON.
func FuzzDecode(f *testing.F) {
	for _, form := range forms {
		f.Add(octets(form.hex))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		for _, d := range []nas.Direction{nas.Uplink, nas.Downlink} {
			if _, err := nas.Decode(b, d); err != nil && !errors.As(err, new(*nas.Error)) {
				t.Fatalf("untyped error %v", err)
			}
		}
		_, _ = nas.FromJSON(b)
		value, err := nas.ToJSON(b)
		if err != nil {
			return
		}
		again, err := nas.FromJSON(value)
		if err != nil {
			t.Fatalf("%s: %v", value, err)
		}
		if second, err := nas.ToJSON(again); !bytes.Equal(second, value) {
			t.Fatalf("%s came back as %s, %v", value, second, err)
		}
	})
}

func BenchmarkAttachRequest(b *testing.B) {
	pdu := octets(attachRequest)
	b.ReportAllocs()
	for b.Loop() {
		m, _ := nas.Decode(pdu, nas.Uplink)
		if _, err := nas.Encode(m); err != nil {
			b.Fatal(err)
		}
	}
}

func Example() {
	b, _ := nas.Encode(&nas.AttachReject{Cause: nas.Congestion, T3346: new(nas.GPRSTimer(0x22))})
	fmt.Printf("%x\n", b)

	m, _ := nas.Decode(b, nas.Downlink)
	if reject, ok := m.(*nas.AttachReject); ok {
		fmt.Println(reject.Cause, reject.T3346)
	}
	// Output:
	// 0744165f0122
	// #22 congestion 2m
}
