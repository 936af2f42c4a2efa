package codec_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// seed adds the small vectors while fuzzing, if they are there. A plain test run
// has them in TestVectors already.
func seed(f *testing.F, pick func(vector) []byte) {
	_, err := os.Stat(filepath.Join(testenv.Root(f), "..", "shared", "vectors"))
	if err != nil || flag.Lookup("test.fuzz").Value.String() == "" {
		return
	}
	for _, v := range vectors(f) {
		if len(v.pdu) < 400 {
			f.Add(uint8(slices.Index(codec.Protocols(), v.Protocol)), pick(v))
		}
	}
}

// FuzzDecode holds the generated code and the table-led JSON codec against each
// other.
func FuzzDecode(f *testing.F) {
	for _, c := range irregular {
		f.Add(uint8(0), unhex(f, c.hex))
	}
	seed(f, func(v vector) []byte { return v.pdu })
	f.Fuzz(func(t *testing.T, which uint8, pdu []byte) {
		p := codec.Protocols()[which%4]
		value, jsonErr := codec.ToJSON(p, pdu)
		again, decodeErr, encodeErr := throughStructs(p, pdu)
		_, iesErr := codec.IEs(p, pdu)
		if encodeErr != nil {
			t.Fatalf("decoded, but not encoded: %v", encodeErr)
		}
		if jsonErr != nil {
			// The structs leave a repeated IE undecoded, and RRC has no IEs.
			if decodeErr == nil && which%4 > 1 {
				t.Fatalf("only ToJSON fails: %v", jsonErr)
			}
			return
		}
		if !json.Valid(value) {
			t.Fatalf("not JSON: %s", value)
		}
		if bytes.HasPrefix(value, []byte(`{"_ext_`)) { // a later kind of PDU is no Message
			return
		}
		if decodeErr != nil || iesErr != nil && which%4 < 2 {
			t.Fatalf("ToJSON alone decodes it: %v; %v", decodeErr, iesErr)
		}
		if bytes.Contains(value, []byte(`\ufffd`)) { // a name that is not UTF-8
			return
		}
		if a, b := canonical(t, p, pdu), canonical(t, p, again); !bytes.Equal(a, b) {
			t.Fatalf("through JSON %x, through the structs %x", a, b)
		}
	})
}

func canonical(t *testing.T, p codec.Protocol, pdu []byte) []byte {
	value, err := codec.ToJSON(p, pdu)
	if err == nil {
		pdu, err = codec.FromJSON(p, value)
	}
	if err != nil {
		t.Fatalf("%s: %v", value, err)
	}
	return pdu
}

// FuzzFromJSON wants whatever is encoded to decode, unless it has raw parts.
func FuzzFromJSON(f *testing.F) {
	for _, c := range irregular {
		f.Add(uint8(0), []byte(c.value))
	}
	seed(f, func(v vector) []byte { return v.Value })
	f.Fuzz(func(t *testing.T, which uint8, value []byte) {
		p := codec.Protocols()[which%4]
		pdu, err := codec.FromJSON(p, value)
		if err != nil || bytes.Contains(value, []byte("_raw")) || bytes.Contains(value, []byte("lateNonCritical")) {
			return
		}
		if again := canonical(t, p, pdu); !bytes.Equal(again, pdu) {
			t.Fatalf("%x became %x", pdu, again)
		}
	})
}

func FuzzParseHex(f *testing.F) {
	f.Add("0x00, 0a:FF\n\\x1")
	f.Fuzz(func(t *testing.T, text string) {
		octets, err := codec.ParseHex(text)
		if (err == nil) != (len(octets) > 0) {
			t.Fatalf("%x, %v", octets, err)
		}
		if plain, err := hex.DecodeString(text); err == nil && !bytes.Equal(plain, octets) {
			t.Fatalf("got %x, want %x", octets, plain)
		}
	})
}
